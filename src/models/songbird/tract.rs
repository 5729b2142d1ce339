//! The trachea, a tube with one echo, and the throat, Xie's circuit stepped by the trapezoid rule.
//! The circuit's states are scaled to pressures, so that its formant can move during a note.

use std::f32::consts::PI;

use crate::dsp::lanes::{Frame, Lanes, Simd};
use crate::dsp::ramp::Ramp;
use crate::models::syrinx::Tube;

/// The round trip through a millimetre of trachea.
const SECONDS_PER_MM: f32 = 2.0 / 343_000.0;
/// The beak's resistance over its inertance, in radians a second.
const BEAK: f32 = 500.0;
/// The inertance of the glottis over that of the beak.
const COUPLING: f32 = 0.002;

/// The four parameters of the tract.
#[derive(Clone, Copy)]
pub struct Shape<S> {
    pub trachea_mm: Lanes<S>,
    pub reflect: Lanes<S>,
    pub throat_hz: Lanes<S>,
    pub throat_q: Lanes<S>,
}

impl<S: Simd> Shape<S> {
    /// The square of the tract's gain at `hz`.
    #[inline(always)]
    pub fn power(&self, hz: Lanes<S>) -> Lanes<S> {
        let Self { reflect, .. } = *self;
        let echo = (hz * self.trachea_mm * SECONDS_PER_MM).cos_turns();
        let comb = 1.0 + reflect * (reflect + 2.0 * echo);
        // With s = ju, the throat is s·n / (s²·(s + b) + n·((1 + COUPLING)·s + b)), n = 1 + s/Q.
        let per_hz = 1.0 / self.throat_hz;
        let (u, b) = (hz * per_hz, BEAK / (2.0 * PI) * per_hz);
        let (square, loss) = (u * u, u / self.throat_q);
        let real = b * (1.0 - square) - (1.0 + COUPLING) * u * loss;
        let imaginary = u * ((1.0 + COUPLING) - square) + b * loss;
        let passed = (1.0 - reflect) * (1.0 - reflect) * square * (1.0 + loss * loss);
        passed / (comb * (real * real + imaginary * imaginary))
    }
}

/// The tracts of eight voices.
pub struct Tract {
    trachea: Tube,
    /// The echo's delay in steps, its strength, the formant in radians a half step, and 1/Q.
    ramps: [Ramp; 4],
    /// The trapezoid rule's memory of the cavity's flow and pressure, and of the beak's flow.
    states: [Frame; 3],
    step_rate_hz: f32,
}

impl Tract {
    pub fn new(step_rate_hz: f32) -> Self {
        let longest = super::PARAMS[super::TRACHEA].max as f32 * SECONDS_PER_MM * step_rate_hz;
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
        shape: Shape<S>,
        mask: Lanes<S>,
        fresh: Lanes<S>,
        frames: usize,
    ) {
        let targets = [
            shape.trachea_mm * (SECONDS_PER_MM * self.step_rate_hz),
            shape.reflect,
            shape.throat_hz * (PI / self.step_rate_hz),
            1.0 / shape.throat_q,
        ];
        for (ramp, target) in self.ramps.iter_mut().zip(targets) {
            ramp.value.store_where(fresh, target);
            ramp.aim(mask, target, frames);
        }
    }

    /// Filters the steps of one output frame in place.
    #[inline(always)]
    pub fn filter<S: Simd>(&mut self, steps: &mut [Lanes<S>]) {
        let mut echo = self.trachea.echo(self.ramps[0].advance::<S>());
        let reflect = self.ramps[1].advance::<S>();
        let turn = self.ramps[2].advance::<S>();
        let lead = turn + self.ramps[3].advance();

        let beak_turn = 0.5 * BEAK / self.step_rate_hz;
        let beak_pass = 1.0 / (1.0 + beak_turn);
        let load = COUPLING * beak_pass;
        let solve = 1.0 / (1.0 + turn * lead * (1.0 + load));
        let [mut flow, mut cavity, mut beak] = [
            self.states[0].load::<S>(),
            self.states[1].load(),
            self.states[2].load(),
        ];
        for sample in steps {
            let wave = *sample - reflect * self.trachea.read(&mut echo);
            self.trachea.write(wave);
            let push = (1.0 - reflect) * wave + load * beak - (1.0 + load) * cavity;
            let now = (flow + turn * push) * solve;
            *sample = (cavity - beak + lead * now) * beak_pass;
            flow = now + now - flow;
            cavity += (turn + turn) * now;
            beak += 2.0 * beak_turn * *sample;
        }
        for (state, value) in self.states.iter_mut().zip([flow, cavity, beak]) {
            state.store(value);
        }
    }
}
