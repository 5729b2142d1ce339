//! The trachea, a tube with one echo, and the throat, Xie's circuit stepped by the trapezoid rule.
//! The circuit's states are scaled to pressures, so that its formant can move during a note.

use std::f32::consts::PI;

use super::params::{PARAMS, TRACHEA};
use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};
use crate::dsp::ramp::Ramp;
use crate::models::syrinx::{Tube, TubeTap};

/// The round trip through a millimetre of trachea.
const SECONDS_PER_MM: f32 = 2.0 / 343_000.0;
/// The beak's resistance over its inertance, in radians a second, for each hertz of `beak`. It is
/// near enough to 2π, and makes the default 500 exactly.
const BEAK_RADIANS: f32 = 6.25;
/// The inertance of the glottis over that of the beak.
const COUPLING: f32 = 0.002;

/// The parameters of the tract.
#[derive(Clone, Copy)]
pub struct TractShape<S> {
    pub trachea_mm: Lanes<S>,
    pub reflect: Lanes<S>,
    pub throat_hz: Lanes<S>,
    pub throat_q: Lanes<S>,
    pub beak_hz: Lanes<S>,
}

impl<S: Simd> TractShape<S> {
    /// The square of the tract's gain at `hz`.
    #[inline(always)]
    pub fn power(&self, hz: Lanes<S>) -> Lanes<S> {
        let Self { reflect, .. } = *self;
        let echo = (hz * self.trachea_mm * SECONDS_PER_MM).cos_turns();
        let comb = 1.0 + reflect * (reflect + 2.0 * echo);
        // With s = ju, the throat is s·n / (s²·(s + b) + n·((1 + COUPLING)·s + b)), n = 1 + s/Q.
        let per_hz = 1.0 / self.throat_hz;
        let (u, b) = (
            hz * per_hz,
            self.beak_hz * BEAK_RADIANS / (2.0 * PI) * per_hz,
        );
        let (square, loss) = (u * u, u / self.throat_q);
        let real = b * (1.0 - square) - (1.0 + COUPLING) * u * loss;
        let imaginary = u * ((1.0 + COUPLING) - square) + b * loss;
        let passed = (1.0 - reflect) * (1.0 - reflect) * square * (1.0 + loss * loss);
        passed / (comb * (real * real + imaginary * imaginary))
    }
}

/// The tracts of eight voices.
pub struct Tract {
    pub trachea: Tube,
    /// The echo's delay in steps, its strength, the formant in radians a half step, and 1/Q;
    /// then the share of a sudden pressure that the beak lets out within a step, and what a step
    /// of pressure across the beak adds to its flow.
    ramps: [Ramp; 6],
    /// The trapezoid rule's memory of the cavity's flow and pressure, and of the beak's flow.
    states: [Frame; 3],
    step_rate_hz: f32,
}

impl Tract {
    pub fn new(step_rate_hz: f32) -> Self {
        let longest = PARAMS[TRACHEA].max as f32 * SECONDS_PER_MM * step_rate_hz;
        Self {
            trachea: Tube::new(longest),
            ramps: Default::default(),
            states: Default::default(),
            step_rate_hz,
        }
    }

    pub fn clear(&mut self, lane: usize) {
        self.trachea.clear(lane);
        self.states.iter_mut().for_each(|state| state[lane] = 0.0);
    }

    /// Takes the lanes in `mask` to `shape` over `frames`, and those in `fresh` at once.
    #[inline(always)]
    pub fn aim<S: Simd>(
        &mut self,
        shape: TractShape<S>,
        mask: Lanes<S>,
        fresh: Lanes<S>,
        frames: usize,
    ) {
        let beak = shape.beak_hz * BEAK_RADIANS;
        let beak_pass = 1.0 / (1.0 + 0.5 * beak / self.step_rate_hz);
        let targets = [
            shape.trachea_mm * (SECONDS_PER_MM * self.step_rate_hz),
            shape.reflect,
            shape.throat_hz * (PI / self.step_rate_hz),
            1.0 / shape.throat_q,
            beak_pass,
            beak_pass * beak / self.step_rate_hz,
        ];
        for (ramp, target) in self.ramps.iter_mut().zip(targets) {
            ramp.follow(mask, fresh, target, frames);
        }
    }

    /// Whether [`Self::advance`] would give `lanes` the same again.
    #[inline(always)]
    pub fn is_still<S: Simd>(&self, lanes: LaneSet) -> bool {
        let mut is_still = true;
        for ramp in &self.ramps {
            is_still &= ramp.is_still::<S>(lanes);
        }
        is_still
    }

    /// Moves the shape on by one output frame.
    #[inline(always)]
    pub fn advance<S: Simd>(&mut self, trachea: &Tube, lanes: LaneSet) -> TractCoefficients<S> {
        let turn = self.ramps[2].advance::<S>();
        let lead = turn + self.ramps[3].advance();
        let reflect = self.ramps[1].advance::<S>();
        let beak_pass = self.ramps[4].advance::<S>();
        let leak = COUPLING * beak_pass;
        let solve = 1.0 / (1.0 + turn * lead * (1.0 + leak));
        let [flow, cavity, beak] = &self.states;
        TractCoefficients {
            echo: trachea.echo(lanes, self.ramps[0].advance::<S>()),
            reflect,
            turn: turn + turn,
            lead,
            beak_pass,
            beak_gain: self.ramps[5].advance(),
            solve: [
                solve,
                solve * turn * (1.0 - reflect),
                solve * turn * (1.0 + leak),
                solve * turn * leak,
            ],
            states: [flow.load(), cavity.load(), beak.load()],
        }
    }

    /// Filters one step of the source.
    #[inline(always)]
    pub fn step<S: Simd>(
        &mut self,
        trachea: &mut Tube,
        setting: &mut TractCoefficients<S>,
        source: Lanes<S>,
    ) -> Lanes<S> {
        let wave = source - setting.reflect * trachea.read(&mut setting.echo);
        trachea.write(wave);

        let ([flow, cavity, beak], solve) = (setting.states, setting.solve);
        let now = (solve[0] * flow + solve[1] * wave) - (solve[2] * cavity - solve[3] * beak);
        let across = (cavity - beak) + setting.lead * now;
        setting.states = [
            now + now - flow,
            cavity + setting.turn * now,
            beak + setting.beak_gain * across,
        ];
        for (stored, state) in self.states.iter_mut().zip(setting.states) {
            stored.store(state);
        }
        across * setting.beak_pass
    }
}

/// The tract's coefficients for the steps of one output frame.
pub struct TractCoefficients<S> {
    echo: TubeTap<S>,
    reflect: Lanes<S>,
    /// The formant in radians a step.
    turn: Lanes<S>,
    lead: Lanes<S>,
    beak_pass: Lanes<S>,
    beak_gain: Lanes<S>,
    /// What the last flow, the wave, the cavity and the beak each give to a step's flow.
    solve: [Lanes<S>; 4],
    /// A copy that stays in registers, so that a step does not wait for memory.
    states: [Lanes<S>; 3],
}
