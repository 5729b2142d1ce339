//! A plain sine, which stands in for a model whose sound is not built yet.

use super::{Controls, Model, Onset};
use crate::dsp::lanes::{Frame, LaneSet, Simd};
use crate::dsp::units::note_to_hz;

#[derive(Default)]
pub struct Sine {
    rate_hz: f32,
    phase: Frame,
    step: Frame,
    gate: Frame,
}

impl Model for Sine {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, _: &Onset) {
        (self.phase[lane], self.gate[lane]) = (0.0, 0.2);
        self.adjust(lane, controls);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        self.step[lane] = note_to_hz(controls.note.into()) as f32 / self.rate_hz;
    }

    fn release(&mut self, lane: usize) {
        self.gate[lane] = 0.0;
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.gate[lane] > 0.0
    }

    fn control<S: Simd>(&mut self, _: LaneSet, _: usize) {}

    #[inline(always)]
    fn render<S: Simd>(&mut self, _: LaneSet, _: &[Frame], out: &mut [Frame]) {
        for frame in out {
            let phase = self.phase.load::<S>() + self.step.load();
            self.phase.store(phase - phase.floor());
            frame.store(phase.sin_turns() * self.gate.load());
        }
    }
}
