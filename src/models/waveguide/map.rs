//! The four maps. Their constants make each alternate between two values, or two chaotic bands, on
//! successive trips round the loop, so the period is two trips.

use std::f32::consts::{PI, TAU};

use crate::dsp::lanes::{Lanes, Simd};

/// Enough iterations to reach the attractor from the starting point.
const SETTLING: usize = 40;

/// In the order of the `map` parameter's choices.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Map {
    #[default]
    DeJong,
    Tinkerbell,
    Circle,
    Standard,
}

impl Map {
    pub const ALL: [Self; 4] = [Self::DeJong, Self::Tinkerbell, Self::Circle, Self::Standard];

    /// The factor that brings the maps to about one level.
    pub fn scale(self) -> f32 {
        match self {
            Self::DeJong => 0.45,
            Self::Tinkerbell => 0.5,
            Self::Circle => 1.4,
            Self::Standard => 0.25,
        }
    }

    #[inline(always)]
    pub fn apply<S: Simd>(self, chaos: Lanes<S>, [x, y]: [Lanes<S>; 2]) -> [Lanes<S>; 2] {
        match self {
            Self::DeJong => [
                ((1.35 / TAU - 0.45 / TAU * chaos) * y).sin_turns() - (x * (2.4 / TAU)).cos_turns(),
                (x * (1.3 / TAU)).sin_turns() - (y * (0.5 / TAU)).cos_turns(),
            ],
            Self::Tinkerbell => [
                (x * x - y * y - (1.1 + 0.4 * chaos) * x + 0.8 * y).clamp(-2.0, 2.0),
                (2.0 * x * y + 0.4 * x + 0.9 * y).clamp(-2.0, 2.0),
            ],
            Self::Circle => [
                (x + 0.02 - (2.4 / TAU + 1.1 / TAU * chaos) * x.sin_turns()).clamp(-2.0, 2.0),
                0.0.into(),
            ],
            Self::Standard => {
                let kicked = 0.2 * y - (2.7 + 0.78 * chaos) * (x * (1.0 / TAU)).sin_turns() + 0.4;
                [(x + kicked).clamp(-PI, PI), kicked]
            }
        }
    }

    /// Two successive points of the attractor, between which a note begins to swing.
    #[inline(always)]
    pub fn swing<S: Simd>(self, chaos: Lanes<S>) -> [[Lanes<S>; 2]; 2] {
        let mut pair = [[0.1.into(), 0.05.into()]; 2];
        for _ in 0..=SETTLING {
            pair = [pair[1], self.apply(chaos, pair[1])];
        }
        pair
    }
}
