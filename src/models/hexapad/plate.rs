//! One mode of a plate. It has the response of Klatt's resonator, but turns a phasor by
//! increments, which keeps pitch and decay in `f32` and keeps the level when the pitch moves.

use crate::dsp::lanes::{Frame, Lanes, Simd};

/// The natural logarithm of the 60 dB by which a decay time is defined.
pub const SIXTY_DB: f32 = 6.907_755;

/// A mode is heard only below this many cycles a frame.
pub const HIGHEST: f32 = 0.45;

#[derive(Clone, Copy, Default)]
pub struct PlateMode {
    real: Frame,
    imaginary: Frame,
    /// The pole, less one.
    pole_real: Frame,
    pole_imaginary: Frame,
}

impl PlateMode {
    pub fn clear(&mut self, lane: usize) {
        (self.real[lane], self.imaginary[lane]) = (0.0, 0.0);
    }

    /// Sets the lanes in `mask` to `cycles` a frame, and to fall 60 dB in `decay_frames`.
    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, mask: Lanes<S>, cycles: Lanes<S>, decay_frames: Lanes<S>) {
        let shrink = exp_minus_one(-SIXTY_DB / decay_frames);
        let (radius, half_sine) = (1.0 + shrink, (0.5 * cycles).sin_turns());
        self.pole_real
            .store_where(mask, shrink - 2.0 * radius * half_sine * half_sine);
        self.pole_imaginary
            .store_where(mask, radius * cycles.sin_turns());
    }

    /// Takes one frame of force. A unit sample rings with amplitude one.
    #[inline(always)]
    pub fn ring<S: Simd>(&mut self, force: Lanes<S>) -> Lanes<S> {
        let (real, imaginary) = (self.real.load() + force, self.imaginary.load::<S>());
        let (a, b) = (self.pole_real.load::<S>(), self.pole_imaginary.load::<S>());
        self.real.store(real + (a * real - b * imaginary));
        self.imaginary.store(imaginary + (b * real + a * imaginary));
        self.imaginary.load()
    }
}

/// eˣ − 1, which keeps its digits when `x` is small.
#[inline(always)]
pub fn exp_minus_one<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let series = x * x.polynomial([1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0]);
    x.abs()
        .lt(0.1)
        .select(series, (x * std::f32::consts::LOG2_E).exp2() - 1.0)
}
