//! The drone's voices: each plays the sine of its turn's angle, one turn to a period.

use super::params::*;
use super::turn::{CircleMap, Sines, Turn};
use crate::dsp::envelope::{Lag, LaneControls, OutputStage, cycles_per_frame};
use crate::dsp::lanes::{Frame, LANES, LaneSet, Simd};
use crate::models::model::{Controls, Model, Onset, ends_with};

/// In cycles per frame.
const HIGHEST_PITCH: f32 = 0.45;
const SCALE: f32 = 0.5;

/// Eight drones.
#[derive(Default)]
pub struct Drone {
    rate_hz: f32,
    knobs: LaneControls<1>,
    pitch: Lag,
    phase: Frame,
    maps: [CircleMap; LANES],
    turns: [Turn; LANES],
    sines: Sines,
    starts: Frame,
    spans: Frame,
    /// The point of its turn that each voice has passed last, its angle, and the way to the next.
    passed: Frame,
    angles: Frame,
    rises: Frame,
    output: OutputStage,
}

impl Drone {
    #[inline(never)]
    fn next_turn(&mut self, lane: usize) {
        let turn = &mut self.turns[lane];
        turn.advance(&self.maps[lane], &mut self.sines);
        (self.starts[lane], self.spans[lane]) = (turn.start, turn.span);
        self.phase[lane] -= 1.0;
    }

    /// Looks up the points between which a voice is, in its next turn if that is due.
    #[inline(always)]
    fn pass_point(&mut self, lane: usize) {
        if self.phase[lane] >= 1.0 {
            self.next_turn(lane);
        }
        let passed = (self.phase[lane] * self.spans[lane] + self.starts[lane]) as u32;
        let [from, to] = self.turns[lane].pair(passed as usize);
        (self.passed[lane], self.angles[lane], self.rises[lane]) = (passed as f32, from, to - from);
    }

    /// Writes the angles, which go in a straight line from each point of a turn to the next.
    #[inline(always)]
    fn draw_lines<S: Simd, const GLIDES: bool>(&mut self, lanes: LaneSet, out: &mut [Frame]) {
        let (share, pitch) = (Lag::share(self.rate_hz), self.pitch.now::<S>());
        // Nothing reaches NaN, so the other lanes never arrive.
        let limit = lanes.mask::<S>().select(1.0, f32::NAN);
        let mut frames = out.iter_mut();
        loop {
            // With no call in it, the inner loop keeps all of this in registers.
            let (mut phase, passed) = (self.phase.load::<S>(), self.passed.load::<S>());
            let (span, start) = (self.spans.load::<S>(), self.starts.load::<S>());
            let (angle, rise) = (self.angles.load::<S>(), self.rises.load::<S>());
            let arrived = loop {
                let beyond = phase * span + start - passed;
                let arrived = beyond.max(phase).ge(limit);
                if arrived.any() {
                    break arrived.lanes();
                }
                let Some(frame) = frames.next() else {
                    break LaneSet::NONE;
                };
                frame.store(rise * beyond + angle);
                phase += if GLIDES {
                    self.pitch.advance::<S>(share)
                } else {
                    pitch
                };
            };
            self.phase.store(phase);
            if frames.len() == 0 {
                break;
            }
            arrived.for_each(|lane| self.pass_point(lane));
        }
    }
}

impl Model for Drone {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            output: OutputStage::new(rate_hz),
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, _: &Onset) {
        (self.turns[lane], self.phase[lane]) = (Turn::default(), 1.0);
        self.knobs.begin(lane);
        self.output.start(lane);
        self.adjust(lane, controls);
        self.output.settle(lane, SCALE * self.maps[lane].mean());
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let values = controls.values;
        let pitch = cycles_per_frame(controls.note, self.rate_hz, HIGHEST_PITCH);
        self.knobs.set(lane, [pitch]);
        self.maps[lane] = CircleMap::new(values[KAPPA], values[STEPS]);
        self.output
            .set_times(lane, values.f32(ATTACK), values.f32(RELEASE));
    }

    ends_with!(output);

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, _: usize) {
        if let Some(change) = self.knobs.take::<S>(lanes) {
            self.pitch.aim(&change, self.knobs.values[0].load());
        }
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        match self.pitch.is_still::<S>(Lag::share(self.rate_hz), lanes) {
            true => self.draw_lines::<S, false>(lanes, out),
            false => self.draw_lines::<S, true>(lanes, out),
        }
        for frame in out.iter_mut() {
            frame.store(frame.load::<S>().sin_turns() * SCALE);
        }
        self.output.pass_all::<S>(out);
    }
}
