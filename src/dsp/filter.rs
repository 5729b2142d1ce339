//! Filters: a first-order low-pass and a resonant band-pass in lanes, and a low-pass for blocks.

use std::f32::consts::TAU;

use super::block::{BLOCK, Stereo};
use super::lanes::{Frame, Lanes, Simd};

/// The highest frequency of a filter, as a share of the sample rate.
const HIGHEST: f32 = 0.45;
/// The corner of the high-pass that takes a DC offset off a pad, live or in a clip.
pub const DC_HZ: f32 = 10.0;

/// The bilinear transform's `tan(π f / fs)` for a frequency in cycles per frame.
#[inline(always)]
pub fn warp<S: Simd>(frequency: Lanes<S>) -> Lanes<S> {
    let half = frequency.min(HIGHEST) * 0.5;
    half.sin_turns() / half.cos_turns()
}

/// A one-pole low-pass over a stereo block, which takes in the share `passing` of each frame.
pub fn low_pass(input: &Stereo, passing: f32, states: &mut [f32; 2]) -> Stereo {
    let (mut out, mut last) = (*input, *states);
    for frame in 0..BLOCK {
        for side in 0..2 {
            last[side] = (1.0 - passing) * last[side] + passing * input[side][frame];
            out[side][frame] = last[side];
        }
    }
    *states = last;
    out
}

/// A first-order Butterworth low-pass.
#[derive(Clone, Copy, Default)]
pub struct LowPass {
    last_in: Frame,
    last_out: Frame,
}

impl LowPass {
    /// The coefficient for a cutoff in cycles per frame.
    #[inline(always)]
    pub fn coefficient<S: Simd>(cutoff: Lanes<S>) -> Lanes<S> {
        let warped = warp(cutoff);
        warped / (1.0 + warped)
    }

    pub fn clear(&mut self, lane: usize) {
        (self.last_in[lane], self.last_out[lane]) = (0.0, 0.0);
    }

    /// Puts the lanes of `mask` at rest, as if their input had always been `level`.
    #[inline(always)]
    pub fn settle<S: Simd>(&mut self, mask: Lanes<S>, level: Lanes<S>) {
        self.last_in.store_where(mask, level);
        self.last_out.store_where(mask, level);
    }

    #[inline(always)]
    pub fn pass<S: Simd>(&mut self, coefficient: Lanes<S>, input: Lanes<S>) -> Lanes<S> {
        let last = self.last_out.load::<S>();
        let output = last + coefficient * (input + self.last_in.load() - (last + last));
        self.last_in.store(input);
        self.last_out.store(output);
        output
    }
}

/// The coefficients of a [`BandPass`].
#[derive(Clone, Copy, Default)]
pub struct Resonance {
    warped: Frame,
    damping: Frame,
    scale: Frame,
}

impl Resonance {
    /// Tunes the lanes of `mask` to a frequency in cycles per frame. The damping is corrected for
    /// the warping, so that the ring time is the same at every sample rate.
    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, mask: Lanes<S>, frequency: Lanes<S>, q: Lanes<S>) {
        let warped = warp(frequency);
        let sine = 2.0 * warped / (1.0 + warped * warped);
        let damping = TAU * frequency.min(HIGHEST) / (q * sine);
        self.warped.store_where(mask, warped);
        self.damping.store_where(mask, damping);
        self.scale
            .store_where(mask, 1.0 / (1.0 + warped * (warped + damping)));
    }
}

/// A trapezoidal state-variable filter with a gain of 1 at its centre.
///
/// That gain is set at the input, so a change of Q leaves what is already ringing as it is.
#[derive(Clone, Copy, Default)]
pub struct BandPass {
    band: Frame,
    low: Frame,
}

impl BandPass {
    pub fn clear(&mut self, lane: usize) {
        (self.band[lane], self.low[lane]) = (0.0, 0.0);
    }

    /// About the amplitude with which it still rings.
    #[inline(always)]
    pub fn ringing<S: Simd>(&self) -> Lanes<S> {
        self.band.load::<S>().abs() + self.low.load::<S>().abs()
    }

    /// The band-passed and the high-passed signal.
    #[inline(always)]
    pub fn pass<S: Simd>(&mut self, resonance: &Resonance, input: Lanes<S>) -> [Lanes<S>; 2] {
        let (warped, damping) = (resonance.warped.load::<S>(), resonance.damping.load::<S>());
        let (band_state, low_state) = (self.band.load::<S>(), self.low.load::<S>());
        let band = (band_state + warped * (damping * input - low_state)) * resonance.scale.load();
        let low = low_state + warped * band;
        self.band.store(band + band - band_state);
        self.low.store(low + low - low_state);
        [band, damping * (input - band) - low]
    }
}
