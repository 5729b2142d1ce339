//! A track's filters: a resonant low-pass and a high-pass, each out of the way when it is open.

use std::f32::consts::{PI, SQRT_2};

use super::gain::{Gain, RAMP, approach};
use super::{BLOCK, Bus, Format, MAX_SPEAKERS};
use crate::models::Values;
use crate::song::tables::mix;

/// The low-pass's damping at full resonance: a Q of 10.
const LEAST_DAMPING: f32 = 0.1;

#[derive(Default)]
pub struct Tone {
    low: Section,
    high: Section,
}

impl Tone {
    /// `fresh` says that the track was silent, so the settings hold from the first frame.
    pub fn process(&mut self, mix: &Values, fresh: bool, format: Format, bus: &mut Bus) {
        let (low, high) = (mix[mix::LOWPASS], mix[mix::HIGHPASS]);
        let damping = SQRT_2 + (LEAST_DAMPING - SQRT_2) * mix.f32(mix::RESONANCE);
        if fresh {
            *self = Self::default();
        }
        let on = low < mix::PARAMS[mix::LOWPASS].max;
        self.low
            .process::<false>((low as f32, damping), on, fresh, format, bus);
        let on = high > mix::PARAMS[mix::HIGHPASS].min;
        self.high
            .process::<true>((high as f32, SQRT_2), on, fresh, format, bus);
    }

    /// Whether it would still be heard with no input.
    pub fn is_ringing(&self) -> bool {
        [&self.low, &self.high].iter().any(|section| {
            section
                .states
                .as_flattened()
                .iter()
                .any(|state| state.abs() > 1e-6)
        })
    }
}

/// A trapezoidal state-variable filter on each speaker.
#[derive(Default)]
struct Section {
    /// The cutoff that was last asked for, and its coefficient.
    asked: (f32, f32),
    coefficient: f32,
    damping: f32,
    /// How much of it is heard. Opening it fully fades it out.
    wet: Gain,
    states: [[f32; 2]; MAX_SPEAKERS],
}

impl Section {
    fn process<const HIGH: bool>(
        &mut self,
        (cutoff_hz, damping): (f32, f32),
        on: bool,
        fresh: bool,
        format: Format,
        bus: &mut Bus,
    ) {
        if !on && self.wet.to == 0.0 {
            self.states = Default::default();
            return;
        }
        if self.asked.0 != cutoff_hz {
            self.asked = (
                cutoff_hz,
                libm::tanf(PI * (cutoff_hz / format.rate_hz as f32).min(0.45)),
            );
        }
        if self.wet.to == 0.0 {
            (self.coefficient, self.damping) = (self.asked.1, damping);
            self.wet = Gain::steady(f32::from(fresh));
        }
        self.coefficient = approach(self.coefficient, self.asked.1, format);
        self.damping = approach(self.damping, damping, format);
        self.wet.follow(f32::from(on), format);
        let (g, k) = (self.coefficient, self.damping);
        let scale = 1.0 / (1.0 + g * (g + k));
        let speakers = format.speakers;
        for frame in 0..BLOCK {
            let wet = self.wet.from + (self.wet.to - self.wet.from) * RAMP[frame];
            for ([s1, s2], samples) in self.states.iter_mut().zip(bus.iter_mut()).take(speakers) {
                let x = samples[frame];
                let band = scale * (*s1 + g * (x - *s2));
                let low = *s2 + g * band;
                (*s1, *s2) = (2.0 * band - *s1, 2.0 * low - *s2);
                samples[frame] = x + wet * if HIGH { -k * band - low } else { low - x };
            }
        }
    }
}
