//! Measures how far the map pulls a patch's pitch from what linear theory gives. The cutoffs follow
//! the note, so one factor on the delay corrects every note at every sample rate.

use std::f64::consts::PI;

use wide::f64x2;

use super::params::ATTACK;
use super::voice::Animal;
use crate::dsp::denormals::Flush;
use crate::dsp::lanes::Frame;
use crate::dsp::units::hz_to_note;
use crate::models::bank::bank_of;
use crate::models::model::{Controls, Onset};
use crate::param::Values;

const RATE_HZ: f64 = 48_000.0;
const PITCH_HZ: f64 = 240.0;
/// The frames that are analysed, after as many again to settle.
const FRAMES: usize = 16_384;
const BIN_HZ: f64 = RATE_HZ / FRAMES as f64;
/// Lines below this are sub-octaves.
const LOWEST_LINE_HZ: f64 = 0.7 * PITCH_HZ;
const FAINTEST_LINE: f64 = 0.01;

/// The factor that puts the patch's strongest line on the nearest odd harmonic of its note.
pub fn measure(patch: &Values) -> f32 {
    let patch = patch.with(ATTACK, 0.0);
    let mut trim = 1.0;
    for _ in 0..2 {
        let (hz, amplitude) = strongest_line(&render(&patch, trim));
        let harmonic = 2.0 * (hz / (2.0 * PITCH_HZ)).floor() + 1.0;
        let pull = hz / (harmonic * PITCH_HZ);
        if amplitude < FAINTEST_LINE || !(0.8..1.25).contains(&pull) {
            break;
        }
        trim *= pull as f32;
    }
    trim
}

fn render(patch: &Values, trim: f32) -> Vec<f32> {
    let _flush = Flush::begin();
    let controls = Controls::unmoved(hz_to_note(PITCH_HZ) as f32, patch, trim);
    let mut bank = bank_of::<Animal>(RATE_HZ as f32);
    bank.start(0, &controls, &Onset::plain(0));
    let (input, mut out) = ([Frame::ZERO; 256], [Frame::ZERO; 256]);
    let mut samples = Vec::with_capacity(2 * FRAMES);
    while samples.len() < 2 * FRAMES {
        bank.render(0, &input, &mut out);
        samples.extend(out.iter().map(|frame| frame[0]));
    }
    samples.split_off(FRAMES)
}

/// The frequency and amplitude of the strongest line, under a Hann window.
fn strongest_line(samples: &[f32]) -> (f64, f64) {
    let bins = transform(samples);
    let amplitude = |bin: usize| {
        let [real, imaginary] =
            [0, 1].map(|part| 2.0 * bins[bin][part] - bins[bin - 1][part] - bins[bin + 1][part]);
        (real * real + imaginary * imaginary).sqrt() / FRAMES as f64
    };
    let first = (LOWEST_LINE_HZ / BIN_HZ) as usize + 1;
    let (bin, at) =
        (first..FRAMES / 2)
            .map(|bin| (bin, amplitude(bin)))
            .fold(
                (first, 0.0),
                |best, next| if next.1 > best.1 { next } else { best },
            );
    // For this window, three bins place a steady sine exactly.
    let (below, above) = (amplitude(bin - 1), amplitude(bin + 1));
    let shift = 2.0 * (above - below) / (below + 2.0 * at + above);
    ((bin as f64 + shift) * BIN_HZ, at)
}

/// A radix-2 Fourier transform. The trim shapes the sound, so it cannot come from the library's
/// transform, whose last bits depend on the processor.
fn transform(samples: &[f32]) -> Vec<[f64; 2]> {
    let reversed = |index: usize| index.reverse_bits() >> (usize::BITS - FRAMES.ilog2());
    let mut bins: Vec<[f64; 2]> = (0..FRAMES)
        .map(|index| [samples[reversed(index)].into(), 0.0])
        .collect();
    let times = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c];
    let mut twiddles = Vec::with_capacity(FRAMES / 2);
    for half in (0..FRAMES.ilog2()).map(|stage| 1 << stage) {
        let (sin, cos) = libm::sincos(-PI / half as f64);
        let turn = |twiddle: &[f64; 2]| Some(times(*twiddle, [cos, sin]));
        twiddles.clear();
        // Each goes with itself turned by a quarter, for the imaginary part of what it multiplies.
        let each = std::iter::successors(Some([1.0, 0.0]), turn).take(half);
        twiddles.extend(each.map(|[c, d]| [[c, d], [-d, c]].map(f64x2::from)));
        for block in bins.chunks_exact_mut(2 * half) {
            let (evens, odds) = block.split_at_mut(half);
            for ((even, odd), twiddle) in evens.iter_mut().zip(odds).zip(&twiddles) {
                let [real, imaginary] = odd.map(f64x2::splat);
                let turned = real * twiddle[0] + imaginary * twiddle[1];
                *odd = (f64x2::from(*even) - turned).to_array();
                *even = (f64x2::from(*even) + turned).to_array();
            }
        }
    }
    bins
}
