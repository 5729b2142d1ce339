//! The window through which the loop is read: fractional delay and low-pass at once. It is
//! symmetric, so it delays every frequency alike, and that is what tunes the voice.

use crate::dsp::delay::{Delay, ages_from};
use crate::dsp::lanes::{Frame, LANES, Lanes, Simd};

const NARROWEST: f32 = 3.0;
/// The widest half-window as a share of the period, at the lowest `bright`.
pub const WIDEST: f32 = 1.0 / 8.0;

/// A raised cosine centred half a period back.
#[derive(Default)]
pub struct LoopKernel {
    /// In frames.
    pub period: f32,
    pub bright: f32,
    /// The age of the first weight, and so the most frames that can be read at once.
    pub youngest: usize,
    /// The weights in use, in runs of eight, and what makes them sum to 1.
    runs: usize,
    scale: f32,
    weights: Vec<f32>,
}

impl LoopKernel {
    /// A kernel with room for periods up to `longest` frames.
    pub fn new(longest: f32) -> Self {
        Self {
            weights: vec![0.0; (2.0 * WIDEST * longest) as usize + 2 * LANES],
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn shape<S: Simd>(&mut self, period: f32, bright: f32) {
        let (centre, half) = (period / 2.0, (period / (2.0 * bright)).max(NARROWEST));
        (self.period, self.bright) = (period, bright);
        self.youngest = (centre - half) as usize + 1;
        let runs = self.weights.as_chunks_mut::<LANES>().0;
        self.runs = ((2.0 * half) as usize / LANES + 1).min(runs.len());
        let mut sum = Lanes::<S>::from(0.0);
        for (index, run) in runs[..self.runs].iter_mut().enumerate() {
            let turns = (ages_from::<S>(self.youngest + index * LANES) - centre) * (0.5 / half);
            let weights = (1.0 + turns.cos_turns()) & turns.lt(0.5);
            *run = weights.frame().0;
            sum += weights;
        }
        self.scale = 1.0 / total(sum);
    }

    /// Reads the next eight frames of one lane of each line, the last first.
    #[inline(always)]
    pub fn read<S: Simd, const N: usize>(&self, lines: [&Delay; N], lane: usize) -> [Frame; N] {
        // Two sums for each line, so that no addition waits for the one before.
        let mut sums = [[Lanes::<S>::from(0.0); 2]; N];
        let runs = self.weights.as_chunks::<LANES>().0;
        for (index, weights) in runs.iter().take(self.runs).enumerate() {
            let age = (self.youngest + index * LANES).wrapping_sub(LANES - 1);
            for (line, sums) in lines.iter().zip(&mut sums) {
                let samples = line.run::<{ 2 * LANES - 1 }>(lane, age);
                for (older, weight) in weights.iter().enumerate() {
                    sums[older % 2] +=
                        *weight * Frame(samples[older..].as_chunks().0[0]).load::<S>();
                }
            }
        }
        let mut read = [Frame::ZERO; N];
        for (read, sums) in read.iter_mut().zip(&sums) {
            read.store((sums[0] + sums[1]) * self.scale);
        }
        read
    }
}

#[inline(always)]
fn total<S: Simd>(lanes: Lanes<S>) -> f32 {
    let [a, b, c, d, e, f, g, h] = lanes.frame().0;
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
