use std::f32::consts::TAU;

use super::burst::{START, hindmarsh_rose};
use super::plate::{PlateMode, SIXTY_DB};
use super::string::{StringLoop, divide};
use super::voice::HEADROOM;
use super::*;
use crate::dsp::lanes::{Lanes, Portable};
use crate::dsp::noise::Noise;
use crate::dsp::spectrum::{Peak, Window};
use crate::dsp::units::{gain_to_db, note_to_hz};
use crate::models::model::Onset;
use crate::models::syrinx::tests::{RATE, assert_smooth, harshest};
use crate::models::testing::*;

const STAGES: [usize; 3] = [TOP_LEVEL, STRING_LEVEL, BOTTOM_LEVEL];

/// A voice of which only the stage with this level is heard.
fn stage(level: usize, rate: f32) -> Player {
    Player::new(
        &INFO,
        rate,
        &STAGES.map(|other| (other, f64::from(other == level))),
    )
}

/// What the mix was before it saturated.
fn unmixed(sound: Vec<f32>) -> Vec<f32> {
    sound
        .into_iter()
        .map(|sample| sample.atanh() / HEADROOM)
        .collect()
}

fn line(sound: &[f32], rate: f32, hz: f64) -> Peak {
    spectrum(sound, Window::Hann, 4, rate)
        .peak(0.94 * hz..1.06 * hz)
        .unwrap()
}

fn decay_s(sound: &[f32], rate: f32, hz: f64) -> f64 {
    let level = |from: f32| line(span(sound, rate, from, from + 0.25), rate, hz).amplitude;
    30.0 / gain_to_db(level(0.1) / level(0.6))
}

/// A tap on a pad, and silence up to `seconds`.
fn mock_hit(height: f32, seconds: f32) -> Vec<f32> {
    let times = (0..(seconds * RATE) as usize).map(|frame| frame as f32 / RATE);
    let hit: Vec<f32> = times
        .map(|t| (TAU * 180.0 * t).sin() * (-t / 0.006).exp())
        .collect();
    let scale = height / peak(&hit) as f32;
    hit.into_iter().map(|sample| sample * scale).collect()
}

fn listen(player: &mut Player, note: f32, pad: &[f32]) -> Vec<f32> {
    player.velocity = 0.0;
    player.start(note).feed(pad)
}

#[test]
fn every_stage_has_its_pitch_and_decay_at_every_rate() {
    for rate in [44_100.0, RATE, 96_000.0] {
        for note in INFO.in_tune.clone().step_by(4) {
            let hz = note_to_hz(note.into());
            let [top, string, bottom] =
                STAGES.map(|level| unmixed(stage(level, rate).start(note.into()).render(2.0)));
            for (sound, decay) in [(top, 1.5), (string, 2.5)] {
                let off = cents(line(&sound, rate, hz).hz, hz);
                let found = decay_s(&sound, rate, hz);
                assert!(
                    off.abs() < 0.1 && (found / decay - 1.0).abs() < 0.03,
                    "{rate} {note}: {off} {found}"
                );
            }
            let octave = line(span(&bottom, rate, 1.0, 2.0), rate, 2.0 * hz).hz;
            assert!(
                (octave - 2.0 * hz - 4.0).abs() < 0.1,
                "{rate} {note}: {octave}"
            );
            let mix = Player::new(&INFO, rate, &[]).start(note.into()).render(2.0);
            assert!(
                cents(line(&mix, rate, hz).hz, hz).abs() < 3.0,
                "{rate} {note}"
            );
        }
    }
}

#[test]
fn the_bottom_plate_can_be_flat() {
    let mut player = stage(BOTTOM_LEVEL, RATE);
    player.values[DETUNE] = -4.0;
    let (sound, hz) = (player.start(60.0).render(2.0), note_to_hz(72.0) - 4.0);
    assert!((line(span(&sound, RATE, 1.0, 2.0), RATE, hz).hz - hz).abs() < 0.1);
}

fn all() -> Lanes<Portable> {
    Lanes::from(0.0).lt(1.0)
}

#[test]
fn a_mode_rings_for_as_long_as_its_bandwidth_says() {
    for (bandwidth_hz, decay) in [(2.0, 1.1), (4.0, 0.55)] {
        let mut mode = PlateMode::default();
        let frames = RATE * SIXTY_DB / (0.5 * TAU * bandwidth_hz);
        mode.tune(all(), (440.0 / RATE).into(), frames.into());
        let ring = |frame| mode.ring::<Portable>(f32::from(frame == 0).into()).frame()[0];
        let sound: Vec<f32> = (0..RATE as usize).map(ring).collect();
        assert!((decay_s(&sound, RATE, 440.0) / decay - 1.0).abs() < 0.02);
        assert!((peak(&sound) - 1.0).abs() < 0.01);
    }
}

#[test]
fn the_string_has_the_reference_coefficients() {
    let mut string = StringLoop::default();
    string.tune(all(), 261.625_57.into(), 2.5.into(), 12.0.into(), RATE);
    let (whole, pass) = divide::<Portable>(string.length.load(), string.half_angle.load());
    let found = [whole.frame(), pass.frame(), string.loss, string.gain];
    for (found, reference) in found.into_iter().zip([182.0, -0.0925, 0.20923, 0.98969]) {
        assert!(
            (found[0] - reference).abs() < 2e-5,
            "{} {reference}",
            found[0]
        );
    }
}

#[test]
fn the_source_follows_its_reference_and_stays_on_its_attractor() {
    let first = START.map(Lanes::<Portable>::from);
    let states = std::iter::successors(Some(first), |at| Some(hindmarsh_rose(*at, 0.17.into())));
    let states = states.skip(1).take(200_000);
    let xs: Vec<f32> = states.map(|[x, _]| x.frame()[0]).collect();
    for (found, reference) in xs.iter().zip([3.12717, 4.81185, -1.75462]) {
        assert!((found - reference).abs() < 1e-4);
    }
    assert!(xs.iter().all(|x| (-2.0..5.0).contains(x)));
    assert!((mean(&xs) - 0.78).abs() < 0.05);
    assert!(((rms(&xs).powi(2) - mean(&xs).powi(2)).sqrt() - 1.5).abs() < 0.05);
}

#[test]
fn a_harder_strike_is_louder_and_brighter() {
    let (mut mix, mut top) = (Player::new(&INFO, RATE, &[]), stage(TOP_LEVEL, RATE));
    let mut last_db = f64::NEG_INFINITY;
    for (velocity, level) in [(0.25, 0.0089), (0.5, 0.0194), (1.0, 0.0455)] {
        (mix.velocity, top.velocity) = (velocity, velocity);
        let found = rms(&mix.start(60.0).render(2.0));
        assert!((found / level - 1.0).abs() < 0.1, "{velocity}: {found}");
        let sound = unmixed(top.start(60.0).render(2.0));
        let [first, second] =
            [60.0, 72.0].map(|note| line(&sound, RATE, note_to_hz(note)).amplitude);
        assert!(gain_to_db(second / first) >= last_db + 3.0);
        last_db = gain_to_db(second / first);
    }
}

#[test]
fn the_level_is_the_same_at_every_rate() {
    let levels = [44_100.0, RATE, 96_000.0]
        .map(|rate| rms(&Player::new(&INFO, rate, &[]).start(60.0).render(2.0)));
    assert!(
        levels
            .iter()
            .all(|a| levels.iter().all(|b| gain_to_db(a / b) < 0.5))
    );
}

#[test]
fn a_tap_on_the_pad_rings_every_stage_at_once_and_in_tune() {
    let pad = mock_hit(0.8, 2.0);
    for note in [36.0, 48.0, 60.0, 72.0, 84.0] {
        for level in STAGES {
            let sound = unmixed(listen(&mut stage(level, RATE), note, &pad));
            assert!(
                peak(&sound) > 0.1 && peak(&sound[..4]) > 0.0,
                "{note} {level}: {}",
                peak(&sound)
            );
            let hz = note_to_hz(note.into());
            let off = cents(line(span(&sound, RATE, 0.1, 2.0), RATE, hz).hz, hz);
            assert!(
                level == BOTTOM_LEVEL || off.abs() < 0.1,
                "{note} {level}: {off}"
            );
        }
    }
}

#[test]
fn a_tap_under_the_gate_rings_only_the_top_plate() {
    let pad = mock_hit(0.008, 0.5);
    let [top, string, bottom] =
        STAGES.map(|level| peak(&unmixed(listen(&mut stage(level, RATE), 60.0, &pad))));
    assert!(top > 0.005 && string == 0.0 && bottom == 0.0);
}

#[test]
fn a_brush_keeps_the_voice_at_a_steady_level() {
    let mut noise = Noise::new(5);
    let gaussian = |_| 0.05 * ((0..12).map(|_| noise.unit()).sum::<f32>() - 6.0);
    let pad: Vec<f32> = (0..8 * RATE as usize).map(gaussian).collect();
    for part in listen(&mut Player::new(&INFO, RATE, &[]), 60.0, &pad).chunks(2 * RATE as usize) {
        assert!((0.03..0.1).contains(&rms(part)), "{}", rms(part));
    }
}

#[test]
fn a_pad_voice_waits_until_it_is_released_and_survives_a_broken_input() {
    let decays = [(TOP_DECAY, 0.2), (STRING_DECAY, 0.2), (BOTTOM_DECAY, 0.2)];
    let mut player = Player::new(&INFO, RATE, &decays);
    listen(&mut player, 60.0, &[f32::NAN, f32::INFINITY]);
    assert_eq!(peak(&player.render(0.5)), 0.0);
    assert!(peak(&player.feed(&mock_hit(0.8, 0.05))) > 0.1);
    player.bank.release(0);
    assert!(peak(&player.render(0.05)) > 0.01);
    player.render(0.5);
    assert!(!player.bank.is_sounding(0));
}

#[test]
fn a_struck_voice_ignores_its_release_and_ends_by_itself() {
    let whole = Player::new(&INFO, RATE, &[]).start(60.0).render(6.0);
    let mut player = Player::new(&INFO, RATE, &[]);
    player.start(60.0).bank.release(0);
    assert!(player.render(6.0) == whole && !player.bank.is_sounding(0));
    let end = whole.iter().rposition(|sample| *sample != 0.0).unwrap();
    assert!(end > 3 * RATE as usize && peak(&whole[end - 4000..]) < 1e-4);
}

#[test]
fn a_second_strike_adds_to_the_first() {
    let alone = unmixed(Player::new(&INFO, RATE, &[]).start(60.0).render(0.5));
    let mut player = Player::new(&INFO, RATE, &[]);
    let gap = player.start(60.0).render(0.2001).len();
    let onset = Onset::plain(1);
    player.bank.restrike(0, &onset);
    for (frame, both) in unmixed(player.render(0.2)).into_iter().enumerate() {
        assert!((both - alone[frame] - alone[frame + gap]).abs() < 1e-3);
    }
}

#[test]
fn any_parameter_or_the_note_may_jump() {
    let dull = || {
        let mut player = Player::new(&INFO, RATE, &[(DAMPING, 100.0), (STRING_LEVEL, 1.0)]);
        player.start(48.0).render(0.3);
        player
    };
    for (at, param) in PARAMS.iter().enumerate() {
        for value in [param.min, param.max] {
            assert_smooth(&mut dull(), param.name, |player| {
                player.values[at] = value;
                player.adjust();
            });
        }
    }
    for note in [36.0, 47.0, 60.0] {
        assert_smooth(&mut dull(), "legato", |player| {
            player.note = note;
            player.adjust();
        });
    }
}

#[test]
fn the_string_slides_without_a_click_and_arrives_in_tune() {
    for to in [53.0, 67.0] {
        let mut player = stage(STRING_LEVEL, RATE);
        (player.values[DAMPING], player.values[STRING_DECAY]) = (100.0, 4.0);
        player.start(60.0).render(0.5);
        let before = harshest(&player.render(0.02));
        let slide = player.sweep(0.3, |player, share| {
            player.note = 60.0 + (to - 60.0) * share
        });
        assert!(
            harshest(&slide) < 3.0 * before + 1e-4,
            "{} {before}",
            harshest(&slide)
        );
        let hz = note_to_hz(player.note.into());
        assert!(cents(line(&player.render(1.0), RATE, hz).hz, hz).abs() < 0.1);
    }
}

#[test]
fn every_note_is_safe_and_dies_away_at_every_rate() {
    for rate in [8000.0, 22_050.0, 192_000.0] {
        let decays = [(TOP_DECAY, 0.1), (STRING_DECAY, 0.1), (BOTTOM_DECAY, 0.1)];
        let mut player = Player::new(&INFO, rate, &decays);
        for note in (0..128).chain([-5000, -60, 200, 5000]) {
            let sound = player.start(note as f32).render(0.25);
            assert!((1e-3..1.0).contains(&peak(&sound)), "{rate} {note}");
            assert!(peak(span(&sound, rate, 0.2, 0.25)) < 0.01, "{rate} {note}");
        }
    }
}
