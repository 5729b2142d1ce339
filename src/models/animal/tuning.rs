//! The delay that puts the Animal's loop at a pitch, by linear theory.

use std::f32::consts::TAU;

use crate::dsp::filter::warp;
use crate::dsp::lanes::{Lanes, Simd};

const ROUNDS: usize = 8;

/// The settings that the loop's phase depends on.
pub struct Resonators<S> {
    pub ratio: Lanes<S>,
    pub balance: Lanes<S>,
    /// In cycles per frame.
    pub cutoffs: [Lanes<S>; 2],
}

impl<S: Simd> Resonators<S> {
    /// From the parameters `ratio`, `balance`, `cutoff` and `cutoff_ratio`.
    #[inline(always)]
    pub fn new(pitch: Lanes<S>, [ratio, balance, cutoff, cutoff_ratio]: [Lanes<S>; 4]) -> Self {
        Self {
            ratio,
            balance,
            cutoffs: [pitch * cutoff, pitch * cutoff / cutoff_ratio],
        }
    }

    /// The long delay, in frames, with which the two together lag by half a cycle at `pitch`.
    #[inline(always)]
    pub fn linear_delay(&self, pitch: Lanes<S>) -> Lanes<S> {
        let warped = warp(pitch);
        let long = response(warped / warp(self.cutoffs[0]), 1.0 - self.balance);
        let short = response(warped / warp(self.cutoffs[1]), self.balance);
        let lead = 1.0 - 1.0 / self.ratio;
        let mut turns = Lanes::from(0.5);
        for _ in 0..ROUNDS {
            let (cos, sin) = ((turns * lead).cos_turns(), (turns * lead).sin_turns());
            let real = long[0] + short[0] * cos - short[1] * sin;
            let imaginary = long[1] + short[0] * sin + short[1] * cos;
            turns = 0.5 + angle_in_turns(real, imaginary);
        }
        turns / pitch
    }
}

/// `weight / (1 + j relative)`: a low-pass at `relative` times its cutoff.
#[inline(always)]
fn response<S: Simd>(relative: Lanes<S>, weight: Lanes<S>) -> [Lanes<S>; 2] {
    let real = weight / (1.0 + relative * relative);
    [real, -relative * real]
}

/// The argument of a complex number. The series is 4.4.49 of Abramowitz and Stegun.
#[inline(always)]
fn angle_in_turns<S: Simd>(real: Lanes<S>, imaginary: Lanes<S>) -> Lanes<S> {
    let (across, up) = (real.abs(), imaginary.abs());
    let slope = across.min(up) / across.max(up).max(1e-20);
    let series = (slope * slope).polynomial([
        0.002_866_225_7,
        -0.016_165_737,
        0.042_909_615,
        -0.075_289_64,
        0.106_562_64,
        -0.142_089,
        0.199_935_51,
        -0.333_331_47,
        1.0,
    ]);
    let octant = slope * series * (1.0 / TAU);
    let quadrant = up.gt(across).select(0.25 - octant, octant);
    let half = real.lt(0.0).select(0.5 - quadrant, quadrant);
    imaginary.lt(0.0).select(-half, half)
}
