//! A track's filters: a resonant low-pass and a high-pass, each bypassed when it is fully open.

use std::f32::consts::{PI, SQRT_2};

use super::effect::{Effect, EffectContext};
use crate::dsp::block::{Block, Format, PAIRS, Pair, in_pairs};
use crate::dsp::gain::{Gain, RAMP, approach};
use crate::param::{Curve, Param, params};

params! {
    LOWPASS = Param::new("lowpass", 20.0, 20_000.0, 20_000.0, "removes what lies above; open at the top")
        .unit("Hz").curve(Curve::Log);
    HIGHPASS = Param::new("highpass", 10.0, 10_000.0, 10.0, "removes what lies below; open at the bottom")
        .unit("Hz").curve(Curve::Log);
    RESONANCE = Param::new("resonance", 0.0, 1.0, 0.0, "the peak at the lowpass frequency");
}

/// The low-pass's damping at full resonance: a Q of 10.
const LEAST_DAMPING: f32 = 0.1;

pub struct Tone {
    format: Format,
    low: StateVariable,
    high: StateVariable,
    /// Whether no block has passed since a reset, so that nothing is to be faded in.
    fresh: bool,
}

impl Effect for Tone {
    fn new(format: Format) -> Self {
        Self {
            format,
            low: StateVariable::default(),
            high: StateVariable::default(),
            fresh: true,
        }
    }

    #[inline]
    fn process(&mut self, values: &[f64], _: &EffectContext, channels: &mut [Block]) {
        let (fresh, format) = (std::mem::take(&mut self.fresh), self.format);
        let (low, high) = (values[LOWPASS], values[HIGHPASS]);
        let (low_on, high_on) = (low < PARAMS[LOWPASS].max, high > PARAMS[HIGHPASS].min);
        if low_on || self.low.is_heard() {
            let damping = SQRT_2 + (LEAST_DAMPING - SQRT_2) * values[RESONANCE] as f32;
            self.low.tune(low as f32, damping, low_on, fresh, format);
            self.low.filter::<false>(channels);
        }
        if high_on || self.high.is_heard() {
            self.high.tune(high as f32, SQRT_2, high_on, fresh, format);
            self.high.filter::<true>(channels);
        }
    }

    fn is_ringing(&self) -> bool {
        let states =
            [&self.low, &self.high].map(|section| section.states.as_flattened().as_flattened());
        states.into_iter().flatten().any(|state| state.abs() > 1e-6)
    }

    fn reset(&mut self) {
        *self = Self::new(self.format);
    }
}

/// A trapezoidal state-variable filter on each speaker.
#[derive(Default)]
struct StateVariable {
    /// The cutoff that was last asked for, and its coefficient.
    asked: (f32, f32),
    coefficient: f32,
    damping: f32,
    /// How much of it is heard. Opening it fully fades it out.
    wet: Gain,
    states: [[Pair; 2]; PAIRS],
}

impl StateVariable {
    fn is_heard(&self) -> bool {
        self.wet.to != 0.0
    }

    fn tune(&mut self, cutoff_hz: f32, damping: f32, on: bool, fresh: bool, format: Format) {
        if self.asked.0 != cutoff_hz {
            self.asked = (
                cutoff_hz,
                libm::tanf(PI * (cutoff_hz / format.rate_hz as f32).min(0.45)),
            );
        }
        if !self.is_heard() {
            (self.coefficient, self.damping) = (self.asked.1, damping);
            self.wet = Gain::steady(f32::from(fresh));
        }
        self.coefficient = approach(self.coefficient, self.asked.1, format);
        self.damping = approach(self.damping, damping, format);
        self.wet.follow(f32::from(on), format);
    }

    fn filter<const HIGH: bool>(&mut self, channels: &mut [Block]) {
        let (g, k, Gain { from, to }) = (self.coefficient, self.damping, self.wet);
        let scale = 1.0 / (1.0 + g * (g + k));
        in_pairs(channels, |pair, frames| {
            let [mut s1, mut s2] = self.states[pair];
            for (frame, ramp) in frames.iter_mut().zip(RAMP) {
                let wet = from + (to - from) * ramp;
                for (side, x) in frame.iter_mut().enumerate() {
                    let band = scale * (s1[side] + g * (*x - s2[side]));
                    let low = s2[side] + g * band;
                    (s1[side], s2[side]) = (2.0 * band - s1[side], 2.0 * low - s2[side]);
                    *x += wet * if HIGH { -k * band - low } else { low - *x };
                }
            }
            self.states[pair] = if to == 0.0 {
                Default::default()
            } else {
                [s1, s2]
            };
        });
    }
}
