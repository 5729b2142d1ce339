//! The drum's stages, measured against what their parameters say.

use super::*;
use crate::dsp::spectrum::Window;
use crate::dsp::units::{gain_to_db, hz_to_note, note_to_hz};
use crate::models::model::Onset;
use crate::models::testing::{Player, cents, peak, rms, span, spectrum};

pub const RATE: f32 = 48_000.0;
const RATES: [f32; 3] = [44_100.0, RATE, 96_000.0];

type Changes<'a> = &'a [(usize, f64)];

const SINE: Changes = &[(OVERTONES, 0.0), (CLICK, 0.0), (DROP, 0.0), (BODY, 0.4)];
const HISS: Changes = &[(BODY, 0.0), (CLICK, 0.0), (DROP, 0.0), (NOISE, 0.2)];
const PLATE: Changes = &[(BODY, 0.0), (CLICK, 0.0), (DROP, 0.0), (METAL, 0.1)];

fn drum(rate_hz: f32, stage: Changes, changes: Changes) -> Player {
    Player::new(&INFO, rate_hz, &[stage, changes].concat())
}

fn strike(player: &mut Player, velocity: f32) {
    let onset = Onset {
        velocity,
        ..Onset::plain(2)
    };
    player.bank.restrike(0, &onset);
}

fn strongest_hz(samples: &[f32], rate_hz: f32) -> f64 {
    let lines = spectrum(samples, Window::Hann, 8, rate_hz);
    lines.peak(20.0..20_000.0).unwrap().hz
}

/// The mean frequency of the power, on a scale of octaves.
pub fn brightness_hz(samples: &[f32]) -> f64 {
    // The silence before it puts the strike where the window is open.
    let centred = [&vec![0.0; samples.len()], samples].concat();
    let lines = spectrum(&centred, Window::Hann, 1, RATE);
    let (mut sum, mut power) = (0.0, 0.0);
    for (bin, amplitude) in lines.amplitudes.iter().enumerate().skip(1) {
        sum += amplitude * amplitude * (bin as f64 * lines.bin_hz).log2();
        power += amplitude * amplitude;
    }
    (sum / power).exp2()
}

/// The time to fall 60 dB, from the levels of two tenths of a second, `apart` seconds apart.
fn decay_s(samples: &[f32], rate_hz: f32, from: f32, apart: f32) -> f64 {
    let level = |at| gain_to_db(rms(span(samples, rate_hz, at, at + 0.1)));
    60.0 * f64::from(apart) / (level(from) - level(from + apart))
}

#[test]
fn the_body_settles_on_its_note() {
    for rate_hz in RATES {
        for note in INFO.in_tune.clone().step_by(12).map(f32::from) {
            let mut player = drum(rate_hz, &[], &[(DECAY, 4.0)]);
            player.start(note).render(0.6);
            let hz = strongest_hz(&player.render(0.5), rate_hz);
            let error = cents(hz, note_to_hz(note.into()));
            assert!(error.abs() < 3.0, "{note} at {rate_hz}: {error}");
        }
    }
}

#[test]
fn the_pitch_falls_as_far_and_as_fast_as_it_is_told_and_less_when_struck_softly() {
    let sharp_at = |velocity, drop, at: f32| {
        let mut player = drum(RATE, SINE, &[(DROP, drop), (DROP_TIME, 0.2)]);
        player.velocity = velocity;
        let sound = player.start(81.0).render(0.5);
        hz_to_note(strongest_hz(
            span(&sound, RATE, at - 0.005, at + 0.005),
            RATE,
        )) - 81.0
    };
    for drop in [12.0, -7.0] {
        for at in [0.005, 0.2, 0.4] {
            let (found, told) = (sharp_at(1.0, drop, at), drop * f64::from(-at / 0.2).exp());
            assert!((found - told).abs() < 0.1, "{at} s: {found}, not {told}");
        }
    }
    assert!((5.0..8.0).contains(&sharp_at(0.1, 12.0, 0.005)));
}

#[test]
fn each_stage_decays_in_its_time_and_a_hand_shortens_all() {
    let low_plate = &[PLATE, &[(METAL_HZ, 1500.0), (NOISE_DECAY, 0.02)]].concat()[..];
    for (stage, decay) in [(SINE, DECAY), (HISS, NOISE_DECAY), (low_plate, METAL_DECAY)] {
        for (rate_hz, damp, expected) in [
            (44_100.0, 0.0, 2.0),
            (96_000.0, 0.0, 2.0),
            (RATE, 0.15, 0.85),
        ] {
            let mut player = drum(rate_hz, stage, &[(decay, 2.0), (DAMP, damp)]);
            let found = decay_s(&player.start(60.0).render(0.7), rate_hz, 0.15, 0.45);
            let name = PARAMS[decay].name;
            assert!((found / expected - 1.0).abs() < 0.13, "{name}: {found}");
        }
    }
}

#[test]
fn a_hand_stops_a_cymbal_that_is_ringing() {
    let mut player = drum(RATE, PLATE, &[(METAL_DECAY, 8.0)]);
    let ringing = rms(&player.start(60.0).render(0.3));
    player.values[DAMP] = 1.0;
    player.adjust();
    player.render(0.1);
    assert!(rms(&player.render(0.05)) < 1e-3 * ringing);
}

#[test]
fn noise_and_metal_are_as_loud_at_every_rate_and_lie_where_they_are_put() {
    for (stage, centre) in [(HISS, NOISE_HZ), (PLATE, METAL_HZ)] {
        let play = |rate_hz, hz| {
            let changes = [(centre, hz), (FOCUS, 2.0), (NOISE_DECAY, 1.0)];
            drum(rate_hz, stage, &changes).start(48.0).render(0.4)
        };
        let usual = rms(&play(RATE, 4000.0));
        for (rate_hz, hz) in [(44_100.0, 4000.0), (96_000.0, 4000.0), (RATE, 1500.0)] {
            let change = gain_to_db(rms(&play(rate_hz, hz)) / usual);
            assert!(change.abs() < 2.5, "{hz} Hz at {rate_hz}: {change} dB");
        }
        for hz in [1500.0, 6000.0] {
            let found = brightness_hz(&play(RATE, hz));
            assert!(cents(found, hz).abs() < 400.0, "{found}, not {hz}");
        }
    }
}

#[test]
fn the_click_is_brief_and_a_harder_beater_is_brighter() {
    let [felt, stick] = [0.0, 1.0].map(|hardness| {
        let mut player = drum(RATE, &[(BODY, 0.0)], &[(HARDNESS, hardness)]);
        let sound = player.start(36.0).render(0.1);
        assert!(peak(span(&sound, RATE, 0.05, 0.1)) < 0.01 * peak(&sound));
        brightness_hz(&sound)
    });
    assert!(stick > 6.0 * felt, "{felt} and {stick}");
}

#[test]
fn a_run_has_its_hits_at_its_gap() {
    for rate_hz in RATES {
        let mut player = drum(rate_hz, HISS, &[(HITS, 5.0), (GAP, 0.02)]);
        let sound = player.start(48.0).render(0.2);
        let levels: Vec<_> = sound.chunks((0.01 * rate_hz) as usize).map(rms).collect();
        let rises = (1..levels.len()).filter(|at| levels[*at] > 2.0 * levels[at - 1]);
        assert_eq!(rises.collect::<Vec<_>>(), [2, 4, 6, 8], "{rate_hz}");
    }
}

#[test]
fn a_swell_is_loudest_after_its_time() {
    let pipe = shapes::NAMES.iter().position(|name| *name == "pipe");
    let whistle = &[SINE, &[(SHAPE, pipe.unwrap() as f64)]].concat()[..];
    for stage in [HISS, whistle] {
        let sound = drum(RATE, stage, &[(SWELL, 0.2)]).start(72.0).render(0.4);
        let levels = sound.chunks(480).map(rms).enumerate();
        let (loudest, _) = levels.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        assert!((18..=21).contains(&loudest), "{loudest}");
    }
}

#[test]
fn grain_makes_the_noise_crackle() {
    let [smooth, beads] = [0.0, 1.0].map(|grain| {
        let mut player = drum(RATE, HISS, &[(GRAIN, grain), (NOISE_DECAY, 8.0)]);
        let sound = player.start(48.0).render(0.2);
        let lulls = sound
            .chunks(48)
            .filter(|part| rms(part) < 0.3 * rms(&sound));
        lulls.count()
    });
    assert!(smooth == 0 && beads > 40, "{smooth} and {beads}");
}

#[test]
fn a_kick_is_as_loud_whatever_phase_of_the_last_it_meets() {
    for step in 0..8 {
        let mut player = drum(RATE, SINE, &[]);
        let first = player.start(33.0).render(0.125 + step as f32 / 440.0);
        strike(&mut player, 1.0);
        let change = gain_to_db(rms(&player.render(0.125)) / rms(&first));
        assert!(change.abs() < 0.5, "{step}: {change} dB");
    }
}

#[test]
fn a_soft_strike_leaves_a_loud_cymbal_ringing() {
    let [left, struck] = [0.0, 0.05].map(|velocity| {
        let mut player = drum(RATE, PLATE, &[(METAL_DECAY, 4.0)]);
        player.start(60.0).render(0.3);
        strike(&mut player, velocity);
        rms(&player.render(0.2))
    });
    assert!(left != struck && gain_to_db(struck / left).abs() < 0.5);
}

#[test]
fn a_pad_plays_each_stage_until_its_voice_is_released() {
    for stage in [SINE, HISS, PLATE] {
        let mut player = drum(RATE, stage, &[(METAL_DECAY, 0.3), (DECAY, 0.3)]);
        player.velocity = 0.0;
        assert_eq!(peak(&player.start(60.0).render(0.2)), 0.0);
        let mut tap = [0.0; 4800];
        tap[..40].fill(0.5);
        tap[100] = f32::NAN;
        assert!((0.02..1.0).contains(&peak(&player.feed(&tap))));
        player.render(0.8);
        assert!(player.bank.is_sounding(0));
        player.bank.release(0);
        player.render(0.1);
        assert!(!player.bank.is_sounding(0));
    }
}
