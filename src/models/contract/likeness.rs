//! Holds the animals' presets to figures of the real animals, at their home notes. The models' pages
//! give the recordings' figures, which were measured in the same way.

use std::ops::Range;

use super::measure::power_db;
use super::presets::{player, preset};
use crate::dsp::spectrum::{Analyser, Spectrum, Window};
use crate::models::model::Articulation;
use crate::models::syrinx::tests::sung;
use crate::models::testing::{assert_near, cents, rms, span};

const RATES_HZ: [f32; 3] = [44_100.0, 48_000.0, 96_000.0];
/// When each syllable of a call begins, in seconds: mae, five retrigs and mi.
const SYLLABLES: [f32; 7] = [0.0, 1.15, 1.75, 2.35, 2.95, 3.55, 4.15];

struct MonoSound {
    samples: Vec<f32>,
    rate_hz: f32,
}

impl MonoSound {
    /// A preset's home note, with its own gesture.
    fn of(name: &str, rate_hz: f32, seed: u64, seconds: f32) -> Self {
        let instrument = preset(name);
        let mut player = player(&instrument.patch, rate_hz);
        player.seed = seed;
        let gesture = (instrument.patch.gesture.as_deref()).map(|name| sung(name, None));
        player.start_with(instrument.home.unwrap().into(), gesture);
        let samples = player.render(seconds);
        Self { samples, rate_hz }
    }

    /// The whole call of `maemi`, from its phases alone.
    fn call(rate_hz: f32, seed: u64) -> Self {
        let instrument = preset("maemi");
        let mut player = player(&instrument.patch, rate_hz);
        player.seed = seed;
        player.start(instrument.home.unwrap().into());
        let mut samples = Vec::new();
        for (times, phase) in SYLLABLES.windows(2).zip([1, 1, 1, 1, 1, 2]) {
            samples.extend(player.render(times[1] - times[0]));
            player.bank.articulate(0, Articulation::Phase(phase));
        }
        samples.extend(player.render(2.4));
        Self { samples, rate_hz }
    }

    fn part(&self, from: f32, to: f32) -> Self {
        let samples = span(&self.samples, self.rate_hz, from, to).to_vec();
        Self { samples, ..*self }
    }

    /// The mean over overlapping frames of at most `seconds`.
    fn spectrum(&self, seconds: f32) -> Spectrum {
        let len = ((seconds * self.rate_hz) as usize).min(self.samples.len()) / 2 * 2;
        let analyser = Analyser::new(len, Window::Hann, 1, self.rate_hz.into());
        let frames = self.samples.windows(len).step_by(len / 2);
        let add = |mut sum: Spectrum, frame: Spectrum| {
            for (sum, amplitude) in sum.amplitudes.iter_mut().zip(frame.amplitudes) {
                *sum = sum.hypot(amplitude);
            }
            sum
        };
        frames
            .map(|frame| analyser.spectrum(frame))
            .reduce(add)
            .unwrap()
    }

    fn centroid_hz(&self) -> f64 {
        let spectrum = self.spectrum(0.1);
        let moment: f64 = spectrum.powers().map(|(hz, power)| hz * power).sum();
        moment / spectrum.powers().map(|bin| bin.1).sum::<f64>()
    }

    /// From a tenth of the power to nine tenths.
    fn band_hz(&self) -> Range<f64> {
        let spectrum = self.spectrum(0.1);
        let total: f64 = spectrum.powers().map(|bin| bin.1).sum();
        let place = |share: f64| {
            let mut below = 0.0;
            let reaches = |bin: &(f64, f64)| {
                below += bin.1;
                below >= share * total
            };
            spectrum.powers().find(reaches).unwrap().0
        };
        place(0.1)..place(0.9)
    }

    /// The strongest rhythm of the envelope within `band_hz`, seen over `seconds` at a time.
    fn rhythm_hz(&self, band_hz: Range<f64>, seconds: f32) -> f64 {
        let samples = self.samples.iter().map(|sample| sample.abs()).collect();
        let envelope = Self { samples, ..*self };
        envelope.spectrum(seconds).peak(band_hz).unwrap().hz
    }

    fn pulse_hz(&self) -> f64 {
        self.rhythm_hz(50.0..1200.0, 0.2)
    }

    fn level_db(&self) -> f64 {
        power_db(rms(&self.samples).powi(2))
    }
}

#[track_caller]
fn assert_within(value: f64, range: Range<f64>, what: &str) {
    assert!(
        range.contains(&value),
        "{what}: {value} is not in {range:?}"
    );
}

#[test]
fn the_call_has_the_band_and_the_pulse_of_hyalessa() {
    for (seed, rate_hz) in (0..).zip(RATES_HZ) {
        let call = MonoSound::call(rate_hz, seed);
        let band = call.band_hz();
        assert_within(call.centroid_hz(), 4200.0..4700.0, "centroid");
        assert_within(band.end - band.start, 1000.0..1500.0, "width");
        assert_near(call.part(0.0, 4.15).pulse_hz(), 369.0, 8.0);
        // The muscles have slowed by nearly an octave at the end of mi.
        assert_near(call.part(5.9, 6.3).pulse_hz(), 195.0, 15.0);
    }
}

#[test]
fn each_syllable_arches_and_the_call_never_falls_silent() {
    for (seed, rate_hz) in (10..).zip(RATES_HZ) {
        let call = MonoSound::call(rate_hz, seed);
        for times in SYLLABLES.windows(2) {
            let part = |from: f32, to: f32| call.part(times[0] + from, times[0] + to);
            let end = if times[0] == 0.0 { 0.75 } else { 0.34 };
            let top = part(end - 0.2, end - 0.1);
            for foot in [part(0.005, 0.035), part(end - 0.015, end + 0.025)] {
                let arch = cents(top.centroid_hz(), foot.centroid_hz()) / 100.0;
                assert_within(arch, 2.3..5.5, "arch");
                assert_within(top.level_db() - foot.level_db(), -2.0..9.0, "its foot");
            }
            let gap = part(end + 0.08, end + 0.2);
            assert_within(top.level_db() - gap.level_db(), 11.0..18.0, "the gap");
        }
    }
}

#[test]
fn the_lines_lie_in_a_band_of_noise() {
    let spectrum = MonoSound::call(48_000.0, 1).part(1.26, 1.4).spectrum(0.04);
    let mut band = spectrum.amplitudes[spectrum.bins(3700.0..5200.0)].to_vec();
    band.sort_by(f64::total_cmp);
    let (valley, line) = (band[band.len() / 4], band[band.len() - 1]);
    assert_within(
        2.0 * power_db(line / valley),
        15.0..32.0,
        "lines over noise",
    );
}

#[test]
fn each_species_has_its_band_its_pulse_and_its_syllables() {
    for (name, centroid_hz, pulse_hz, syllables_hz) in [
        ("minmin", 4400.0, 369.0, Some(1.65)),
        ("higurashi", 4700.0, 520.0, Some(7.0)),
        ("kumazemi", 5200.0, 293.0, Some(4.0)),
        ("cigale", 4900.0, 260.0, Some(5.5)),
        ("aburazemi", 5800.0, 233.0, None),
        ("greengrocer", 4300.0, 233.0, None),
        ("pharaoh", 1300.0, 143.0, None),
    ] {
        let sound = MonoSound::of(name, 48_000.0, 1, 4.0);
        assert_within(sound.centroid_hz() / centroid_hz, 0.94..1.06, name);
        assert_within(sound.pulse_hz() / pulse_hz, 0.95..1.05, name);
        if let Some(hz) = syllables_hz {
            let found = sound.part(1.0, 4.0).rhythm_hz(1.2..20.0, 3.0);
            assert_within(found / hz, 0.95..1.05, name);
        }
    }
}

#[test]
fn the_crow_keeps_to_its_band_and_rolls() {
    for (seed, rate_hz) in (0..6).zip(RATES_HZ.into_iter().cycle()) {
        let caw = MonoSound::of("crow", rate_hz, seed, 0.35);
        let band = caw.band_hz();
        assert_within(band.start, 1050.0..1400.0, "the band's foot");
        assert_within(band.end, 2400.0..3000.0, "the band's top");
        assert_within(caw.centroid_hz(), 1800.0..2300.0, "centroid");
        assert_within(caw.rhythm_hz(30.0..200.0, 0.1), 55.0..80.0, "flutter");
    }
    let croak = MonoSound::of("raven", 48_000.0, 1, 0.35);
    assert_within(croak.centroid_hz(), 1100.0..1500.0, "the raven");
}

#[test]
fn songbirds_are_at_home_as_high_as_real_ones_sing() {
    for name in ["songbird", "canary", "sparrow", "finch", "thrush", "wild"] {
        let centroid_hz = MonoSound::of(name, 48_000.0, 1, 0.5).centroid_hz();
        assert_within(centroid_hz, 2200.0..5000.0, name);
    }
}
