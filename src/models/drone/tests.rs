//! The drone's tuning and its way from tone to noise.

use super::turn::{CircleMap, Sines, Turn};
use super::*;
use crate::dsp::units::hz_to_note;
use crate::models::contract::measure::{SteadyTone, assert_in_tune_and_level};
use crate::models::testing::{Player, assert_near, mean, rms};

#[test]
fn is_in_tune_and_level_at_any_kappa() {
    for kappa in [0.0, 0.6, 1.0, 1.5, 2.5, 3.0] {
        assert_in_tune_and_level(&INFO, &[(KAPPA, kappa)], 2.0);
    }
}

#[test]
fn kappa_adds_noise() {
    let noise_db = |kappa| SteadyTone::new(&INFO, 48_000.0, &[(KAPPA, kappa)], 60.0).noise_db();
    assert!(noise_db(0.0) < -60.0);
    for (kappa, db) in [(0.6, -30.7), (1.0, -17.5), (2.5, -1.7)] {
        assert_near(noise_db(kappa), db, 3.0);
    }
}

#[test]
fn never_sticks() {
    for steps in [4.0, 6.0, 8.0, 12.0, 16.0] {
        for kappa in (0..=150).map(|step| f64::from(step) * 0.02) {
            let mut player = Player::new(&INFO, 48_000.0, &[(KAPPA, kappa), (STEPS, steps)]);
            player.start(hz_to_note(240.0) as f32).render(0.9);
            let samples = player.render(0.1);
            let deviation = 2.0 * (rms(&samples).powi(2) - mean(&samples).powi(2)).sqrt();
            assert!(deviation > 0.3, "{kappa} {steps}");
            let (map, mut turn) = (CircleMap::new(kappa, steps), Turn::default());
            let mut sines = Sines::default();
            for _ in 0..240 {
                turn.advance(&map, &mut sines);
                assert!(turn.start + turn.span <= 20.0, "{kappa} {steps}");
            }
        }
    }
}
