//! The cicada's tuning, level, body and call phases.

use proptest::prelude::*;

use super::call::{MAE, MI, RETRIG};
use super::levels::{Levels, PlateSettings};
use super::*;
use crate::dsp::lanes::{Frame, LaneSet, Portable};
use crate::dsp::spectrum::{Analyser, Spectrum, Window};
use crate::dsp::units::{gain_to_db, note_to_hz};
use crate::models::contract::measure::off_grid;
use crate::models::model::{Articulation, Controls, Model, Onset};
use crate::models::testing::{Player, assert_near, cents, peak, rms, span, spectrum, steepest};
use crate::param::Values;

const RATE_HZ: f32 = 48_000.0;
const E5: f32 = 76.0;
const C7: f32 = 96.0;
const TRIO: [f32; 3] = [64.0, 69.0, E5];
const JITTERY: (usize, f64) = (JITTER, 10.0);
const PLAIN_ONSET: Onset = Onset {
    velocity: 1.0,
    seed: 0,
    articulation: None,
    skip: None,
};

fn hz(note: f32) -> f64 {
    note_to_hz(note.into())
}

fn level_db(samples: &[f32]) -> f64 {
    gain_to_db(rms(samples))
}

/// A cicada with no jitter, unless `changes` gives it some.
fn cicada(rate_hz: f32, changes: &[(usize, f64)]) -> Player {
    Player::new(&INFO, rate_hz, &[&[(JITTER, 0.0)], changes].concat())
}

/// A stretch of one note.
struct Sung {
    samples: Vec<f32>,
    spectrum: Spectrum,
    hz: f64,
}

impl Sung {
    fn of(samples: Vec<f32>, rate_hz: f32, note: f32) -> Self {
        Self {
            spectrum: spectrum(&samples, Window::Hann, 1, rate_hz),
            samples,
            hz: hz(note),
        }
    }

    /// From 0.5 to 2.5 seconds into `phase`.
    fn held(mut player: Player, note: f32, phase: usize) -> Self {
        player
            .start_with(note, Some(Articulation::Phase(phase)))
            .render(0.5);
        Self::of(player.render(2.0), player.rate_hz, note)
    }

    fn mae(changes: &[(usize, f64)], note: f32) -> Self {
        Self::held(cicada(RATE_HZ, changes), note, MAE)
    }

    /// The mean error of the power about harmonics 2 to 8.
    fn cents(&self) -> f64 {
        let (mut sum, mut total) = (0.0, 0.0);
        for (hz, power) in self.spectrum.powers() {
            let harmonic = (hz / self.hz).round();
            if (2.0..=8.0).contains(&harmonic) && off_grid(hz, self.hz) < self.hz / 8.0 {
                sum += power * cents(hz, harmonic * self.hz);
                total += power;
            }
        }
        sum / total
    }

    fn harmonic_share(&self) -> f64 {
        self.spectrum
            .share_where(|hz| off_grid(hz, self.hz) < self.hz / 8.0)
    }

    /// The power that is not on the multiples of this share of the note.
    fn off_grid_db(&self, share: f64) -> f64 {
        self.spectrum.off_grid_db(self.hz * share, 5.0)
    }

    fn centroid_hz(&self) -> f64 {
        let bins = || self.spectrum.powers().filter(|(hz, _)| *hz < 10_000.0);
        let moment: f64 = bins().map(|(hz, power)| hz * power.sqrt()).sum();
        moment / bins().map(|(_, power)| power.sqrt()).sum::<f64>()
    }

    /// The strongest rhythm in the sound's power.
    fn pulse_hz(&self, band_hz: std::ops::Range<f64>) -> f64 {
        let squared: Vec<f32> = self.samples.iter().map(|sample| sample * sample).collect();
        spectrum(&squared, Window::Hann, 1, RATE_HZ)
            .peak(band_hz)
            .unwrap()
            .hz
    }

    /// The geometric over the arithmetic mean of the power about the body's resonance.
    fn flatness(&self) -> f64 {
        let analyser = Analyser::new(4096, Window::Hann, 1, RATE_HZ.into());
        let mut powers = Vec::new();
        for frame in self.samples.windows(4096).step_by(2048) {
            let spectrum = analyser.spectrum(frame);
            let band = &spectrum.amplitudes[spectrum.bins(1400.0..2800.0)];
            powers.resize(band.len(), 0.0);
            powers
                .iter_mut()
                .zip(band)
                .for_each(|(sum, amplitude)| *sum += amplitude * amplitude);
        }
        let count = powers.len() as f64;
        (powers.iter().map(|power| power.ln()).sum::<f64>() / count).exp() * count
            / powers.iter().sum::<f64>()
    }
}

/// Plays E5 with each phase at its time in seconds, until `end`.
fn call(player: &mut Player, phases: &[(f32, usize)], end: f32) -> Vec<f32> {
    player.start_with(E5, Some(Articulation::Phase(phases[0].1)));
    let mut samples = Vec::new();
    for pair in phases.windows(2) {
        samples.extend(player.render(pair[1].0 - pair[0].0));
        player.bank.articulate(0, Articulation::Phase(pair[1].1));
    }
    samples.extend(player.render(end - phases[phases.len() - 1].0));
    samples
}

#[test]
fn is_in_tune_harmonic_and_level_over_its_range() {
    for note in INFO
        .in_tune
        .clone()
        .step_by(4)
        .chain(64..=76)
        .map(f32::from)
    {
        let song = Sung::mae(&[], note);
        assert_near(song.cents(), 0.0, 0.2);
        assert_near(Sung::mae(&[JITTERY], note).cents(), 0.0, 3.0);
        assert_near(level_db(&song.samples), -21.0, 0.5);
        assert!(
            song.harmonic_share() > 0.7 && peak(&song.samples) < 0.35,
            "{note}"
        );
    }
}

#[test]
fn the_gains_are_those_of_the_reference() {
    let mut levels = Levels::default();
    levels.set_source::<Portable>(PlateSettings {
        ring: 7.0,
        out_click: 0.5,
        taper: 0.0,
        pair: 0.0,
        cycle: 4.0,
    });
    assert_near(levels.norm().into(), 3.555, 0.001);
    for (octaves, db) in [(-1.0, 18.69), (0.0, 1.59), (1.0, 13.9), (2.0, 36.72)] {
        let gain = levels.make_up::<Portable>(1.7, octaves).exp2();
        assert_near(gain_to_db(gain.into()), db, 0.01);
    }
}

#[test]
fn clicks_are_timed_between_frames() {
    for (loudness, note, most_db) in [
        (0.5, E5, -55.0),
        (0.5, C7, -42.0),
        (1.0, E5, -52.0),
        (1.0, C7, -28.0),
    ] {
        let off_db = Sung::mae(&[(LOUDNESS, loudness)], note).off_grid_db(0.25);
        assert!(off_db < most_db, "{note} at {loudness}: {off_db}");
    }
}

#[test]
fn the_body_stays_put_or_follows() {
    for (follow, harmonics, ratio) in [(0.0, [5.0, 4.0, 3.0], 0.8), (1.0, [3.0; 3], 0.5)] {
        let songs = TRIO.map(|note| Sung::mae(&[(FOLLOW, follow)], note));
        for (song, harmonic) in songs.iter().zip(harmonics) {
            assert_near(song.spectrum.strongest_hz() / song.hz, harmonic, 0.01);
        }
        assert_near(songs[0].centroid_hz() / songs[2].centroid_hz(), ratio, 0.04);
    }
}

#[test]
fn the_plate_still_rings_when_the_next_click_comes() {
    let values = Values::defaults(PARAMS).with(JITTER, 0.0);
    let controls = Controls {
        tape: None,
        note: E5,
        values: &values,
        stored: &values,
        trim: 1.0,
    };
    let (mut voice, mut lanes) = (voice::Cicada::new(RATE_HZ), LaneSet::NONE);
    lanes.insert(0);
    voice.start(0, &controls, &PLAIN_ONSET);
    voice.control::<Portable>(lanes, 16);
    let mut frames = [Frame::ZERO; 72];
    voice.plate::<Portable>(lanes, &mut frames);
    let period = frames.map(|frame| frame[0]);
    assert_near(peak(&period[48..]) / peak(&period), 0.31, 0.04);
}

#[test]
fn mi_is_a_rasp_and_mae_is_not() {
    let [mae, mi] = [MAE, MI].map(|phase| Sung::held(cicada(RATE_HZ, &[JITTERY]), E5, phase));
    assert!(mae.flatness() < 0.02 && mi.flatness() > 0.2);
    assert_near(level_db(&mi.samples), -26.4, 1.0);
}

#[test]
fn mi_without_scatter_is_a_buzz_three_octaves_down() {
    let mi = Sung::held(cicada(RATE_HZ, &[(SCATTER, 0.0)]), E5, MI);
    assert_near(mi.pulse_hz(20.0..mi.hz / 5.0) * 8.0 / mi.hz, 1.0, 0.01);
    let on_grid = |grid_hz: f64| mi.spectrum.share_where(|hz| off_grid(hz, grid_hz) <= 5.0);
    assert!(on_grid(mi.hz / 8.0) > 0.99 && on_grid(mi.hz / 4.0) < 0.7);
}

#[test]
fn loudness_scales_and_then_brightens() {
    for note in TRIO {
        let songs = [0.25, 0.5, 0.75, 1.0].map(|loudness| Sung::mae(&[(LOUDNESS, loudness)], note));
        let [quiet, plain, _, full] = &songs;
        let mut pairs = quiet.samples.iter().zip(&plain.samples);
        assert!(pairs.all(|(quiet, plain)| (2.0 * quiet - plain).abs() <= 1e-5));
        assert!(songs.iter().map(|song| rms(&song.samples)).is_sorted());
        assert_near(level_db(&full.samples) - level_db(&plain.samples), 2.5, 1.5);
        assert_near(full.centroid_hz() / plain.centroid_hz(), 1.145, 0.085);
    }
}

#[test]
fn closed_lids_lower_the_level_and_keep_the_pitch() {
    for note in TRIO {
        let samples = cicada(RATE_HZ, &[(HOLD, 0.0)]).start(note).render(1.9);
        let open = span(&samples, RATE_HZ, 0.3, 0.8);
        let closed = span(&samples, RATE_HZ, 1.4, 1.9);
        assert_near(level_db(open) - level_db(closed), 13.0, 0.5);
        assert_near(Sung::of(closed.to_vec(), RATE_HZ, note).cents(), 0.0, 0.5);
    }
}

#[test]
fn the_natural_call_has_its_syllables_and_ends() {
    let retrigs = [1.15, 1.75, 2.35, 2.95, 3.55].map(|at| (at, RETRIG));
    let phases = [&[(0.0, MAE)], &retrigs[..], &[(4.15, MI)]].concat();
    let mut player = cicada(RATE_HZ, &[JITTERY, (HOLD, 0.0)]);
    let samples = call(&mut player, &phases, 6.57);
    for (at, _) in retrigs {
        let level = |from: f32, to: f32| level_db(span(&samples, RATE_HZ, at + from, at + to));
        assert_near(level(0.1, 0.3) - level(-0.025, 0.0), 12.5, 1.5);
    }
    assert!(peak(&samples) < 0.25);
    player.bank.release(0);
    player.render(0.07);
    assert_eq!(peak(&player.render(0.1)), 0.0);
}

#[test]
fn a_restrike_is_a_retrig_which_dips_and_recovers() {
    let samples = call(&mut cicada(RATE_HZ, &[]), &[(0.0, MAE), (1.0, RETRIG)], 1.1);
    let sustain_db = level_db(span(&samples, RATE_HZ, 0.5, 1.0));
    let level = |from: f32| level_db(span(&samples, RATE_HZ, from, from + 4.0 / hz(E5) as f32));
    assert!(level(1.005) - sustain_db < -7.0);
    assert_near(level(1.06), sustain_db, 0.5);
    let mut player = cicada(RATE_HZ, &[]);
    player.start(E5).render(1.0);
    player.bank.restrike(0, &PLAIN_ONSET);
    assert!(samples.ends_with(&player.render(0.1)));
}

#[test]
fn any_phase_may_follow_any_while_held_releasing_or_idle() {
    let usual = steepest(&Sung::mae(&[JITTERY], E5).samples);
    for (first, second) in (0..9).map(|pair| (pair / 3, pair % 3)) {
        for (gap, released) in [(0.02, 0.0), (0.5, 0.0), (0.2, 0.03), (0.2, 0.1)] {
            let mut player = cicada(RATE_HZ, &[JITTERY]);
            let mut samples = call(&mut player, &[(0.0, first)], gap);
            player.bank.release(0);
            samples.extend(player.render(released));
            assert_eq!(player.bank.is_sounding(0), released < 0.06);
            player.bank.articulate(0, Articulation::Phase(second));
            samples.extend(player.render(0.4));
            assert!(
                peak(&samples) < 0.25 && steepest(&samples) < 1.5 * usual,
                "{first} {second} {gap}"
            );
            assert!(level_db(&samples[samples.len() - 4800..]) > -28.0);
        }
    }
}

#[test]
fn the_sample_rate_changes_little() {
    for note in [E5, C7] {
        let songs = [44_100.0, RATE_HZ, 96_000.0]
            .map(|rate_hz| Sung::held(cicada(rate_hz, &[]), note, MAE));
        for (one, other) in songs.iter().zip(songs.iter().cycle().skip(1)) {
            assert_near(level_db(&one.samples), level_db(&other.samples), 0.2);
            assert_near(one.centroid_hz() / other.centroid_hz(), 1.0, 0.02);
            assert_near(one.cents(), other.cents(), 0.2);
        }
    }
}

#[test]
fn a_second_tymbal_fills_the_gaps() {
    let song = Sung::mae(&[(PAIR, 0.8)], E5);
    assert_near(level_db(&song.samples), -21.0, 0.5);
    assert!(song.harmonic_share() > 0.95);
    assert!(Sung::mae(&[(PAIR, 1.0)], E5).off_grid_db(0.5) < -55.0);
}

#[test]
fn the_greengrocer_sings_as_bennet_clark_measured() {
    let patch = [
        JITTERY,
        (FOLLOW, 1.0),
        (RING, 9.3),
        (OUT_CLICK, 0.3),
        (PAIR, 1.0),
        (CYCLE, 12.0),
    ];
    let song = Sung::mae(&patch, 89.0);
    assert_near(song.spectrum.strongest_hz() / 4191.0, 1.0, 0.01);
    assert_near(song.pulse_hz(50.0..600.0) / 233.0, 1.0, 0.01);
    assert_near(level_db(&song.samples), -21.0, 0.5);
}

proptest! {
    #![proptest_config(crate::property::cases(150))]

    #[test]
    fn extreme_patches_stay_bounded(
        at_top: [bool; 11],
        note in prop::sample::select(&[24.0, 64.0, E5, 100.0][..]),
    ) {
        let mut player = cicada(44_100.0, &[]);
        let moved = [
            LOUDNESS, FOLLOW, SPEED, SCATTER, JITTER, RING, OUT_CLICK, BODY_Q, BODY_TUNE, PAIR, CYCLE,
        ];
        for (index, at_top) in moved.into_iter().zip(at_top) {
            player.values[index] = PARAMS[index].at(at_top.into());
        }
        player.values[LOUDNESS] = player.values[LOUDNESS].max(0.5);
        let mut samples = player.start(note).render(0.2);
        player.bank.articulate(0, Articulation::Phase(MI));
        samples.extend(player.render(0.4));
        prop_assert!(peak(&samples) < 2.0 && player.bank.is_sounding(0));
    }
}

#[test]
fn the_level_holds_through_a_glide_and_through_moving_parameters() {
    let glide = cicada(RATE_HZ, &[])
        .start(48.0)
        .sweep(4.0, |player, u| player.note = 48.0 + 48.0 * u);
    let mut sweeps = vec![glide];
    for index in [RING, OUT_CLICK, BODY_Q, BODY_TUNE, PAIR] {
        let turn = |player: &mut Player, u: f32| player.values[index] = PARAMS[index].at(u.into());
        sweeps.push(cicada(RATE_HZ, &[]).start(E5).sweep(2.0, turn));
    }
    for quarter in sweeps
        .iter()
        .flat_map(|samples| samples.chunks(12_000).skip(1))
    {
        assert_near(level_db(quarter), -21.0, 0.5);
    }
}

#[test]
fn a_voice_repeats_its_syllable_until_mi() {
    let patch = [(HOLD, 0.0), (SPEED, 4.0), (CLOSURE, 30.0), (REPEAT, 4.0)];
    let mut player = cicada(RATE_HZ, &patch);
    let samples = player.start(E5).render(1.5);
    let level = |from: f32| level_db(span(&samples, RATE_HZ, from, from + 0.03));
    for start in [0.5, 0.75, 1.0, 1.25] {
        assert_near(level(start + 0.03) - level(start - 0.04), 30.0, 1.0);
    }
    player.bank.articulate(0, Articulation::Phase(MI));
    player.render(0.7);
    assert!(level_db(&player.render(1.0)) < -50.0);
}

#[test]
fn the_level_holds_as_the_ribs_taper_and_the_rustle_adds_its_share() {
    for rate_hz in [44_100.0, 96_000.0] {
        let sound = |changes: &[_]| Sung::held(cicada(rate_hz, changes), 90.0, MAE).samples;
        for taper in [0.5, 1.0] {
            assert_near(level_db(&sound(&[(TAPER, taper)])), -21.0, 0.5);
        }
        assert_near(level_db(&sound(&[(RUSTLE, 1.0)])), -18.0, 0.6);
    }
}
