//! Made-up recordings to learn from, and the noise to spoil them with.

use std::f64::consts::{PI, TAU};

use crate::dsp::noise::Noise;
use crate::dsp::units::note_to_hz;
use crate::learn::bird::SUNG_HZ;

pub const RATE: f64 = SUNG_HZ;

pub fn silence(seconds: f64) -> Vec<f32> {
    vec![0.0; (seconds * RATE) as usize]
}

pub fn padded(sound: Vec<f32>) -> Vec<f32> {
    [silence(0.1), sound, silence(0.1)].concat()
}

/// A sum of sines, which owes nothing to the models. `voice` gives the note and the amplitude at a
/// share of its length, and `harmonics` the level of each multiple of the pitch.
pub fn tone(
    rate_hz: f64,
    seconds: f64,
    harmonics: &[f64],
    voice: impl Fn(f64) -> (f64, f64),
) -> Vec<f32> {
    let (frames, mut phase) = ((seconds * rate_hz) as usize, 0.0_f64);
    let norm = harmonics.iter().map(|it| it * it).sum::<f64>().sqrt();
    let sample = |frame: usize| {
        let share = frame as f64 / frames as f64;
        let (note, amplitude) = voice(share);
        phase += TAU * note_to_hz(note) / rate_hz;
        let wave: f64 = harmonics
            .iter()
            .zip(1_u8..)
            .map(|(level, number)| level * (f64::from(number) * phase).sin())
            .sum();
        (amplitude * (6.0 * (PI * share).sin()).min(1.0) * wave / norm) as f32
    };
    (0..frames).map(sample).collect()
}

pub fn mix(into: &mut [f32], sound: &[f32], gain: f32) {
    into.iter_mut()
        .zip(sound)
        .for_each(|(sum, sample)| *sum += gain * sample);
}

pub fn add_hiss(sound: &mut [f32], rms: f32) {
    let mut noise = Noise::new(3);
    sound
        .iter_mut()
        .for_each(|sample| *sample += 3_f32.sqrt() * rms * noise.signed());
}

/// Adds mains hum with harmonics, low rumble and an offset.
pub fn add_rumble(sound: &mut [f32], rate_hz: f64) {
    let (mut noise, mut slow) = (Noise::new(8), [0.0; 2]);
    for (sample, frame) in sound.iter_mut().zip(0..) {
        let mains = |number: i32| {
            (TAU * 60.0 * f64::from(number * frame) / rate_hz).sin() / f64::from(number * number)
        };
        slow[0] += 0.01 * (noise.signed() - slow[0]);
        slow[1] += 0.01 * (slow[0] - slow[1]);
        *sample += 0.05 + 4.0 * slow[1] + 0.2 * (1..9).map(mains).sum::<f64>() as f32;
    }
}
