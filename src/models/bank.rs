//! Runs any [`Model`] on the control grid with the processor's best instructions.

use super::model::{Articulation, CONTROL_FRAMES, Controls, Model, Onset, Progress};
use crate::dsp::lanes::{self, Frame, Kernel, LaneSet, Simd};

/// Eight voices of some model, as the engine holds them. The methods are those of [`Model`].
pub trait Bank: Send {
    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset);
    fn adjust(&mut self, lane: usize, controls: &Controls);
    fn restrike(&mut self, lane: usize, onset: &Onset);
    fn articulate(&mut self, lane: usize, articulation: Articulation);
    fn release(&mut self, lane: usize);
    fn stop(&mut self, lane: usize);
    fn pause(&mut self, lane: usize, is_on: bool);
    fn progress(&self, lane: usize) -> Option<Progress>;
    fn is_sounding(&self, lane: usize) -> bool;

    /// Those of `lanes` that are sounding, for the price of one call.
    fn sounding(&self, lanes: LaneSet) -> LaneSet {
        let mut sounding = LaneSet::NONE;
        for lane in lanes.filter(|lane| self.is_sounding(*lane)) {
            sounding.insert(lane);
        }
        sounding
    }

    /// Stops computing a voice. Its lane holds anything until it is started again.
    fn free(&mut self, lane: usize);

    /// Writes `out`, which begins `at` frames after a control point and may have any length.
    fn render(&mut self, at: usize, input: &[Frame], out: &mut [Frame]);

    /// As `render`, in the way of an ARM processor.
    #[cfg(test)]
    fn render_portable(&mut self, at: usize, input: &[Frame], out: &mut [Frame]);
}

/// Makes a bank of `M`, for `ModelInfo::bank`.
pub fn bank_of<M: Model>(rate_hz: f32) -> Box<dyn Bank> {
    Box::new(OnGrid {
        model: M::new(rate_hz),
        live: LaneSet::NONE,
        told: LaneSet::NONE,
    })
}

struct OnGrid<M> {
    model: M,
    live: LaneSet,
    /// The voices that were told something since their ramps were last aimed.
    told: LaneSet,
}

impl<M> OnGrid<M> {
    fn tell(&mut self, lane: usize) -> &mut M {
        self.told.insert(lane);
        &mut self.model
    }
}

impl<M: Model> Bank for OnGrid<M> {
    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.live.insert(lane);
        self.tell(lane).start(lane, controls, onset);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        self.tell(lane).adjust(lane, controls);
    }

    fn restrike(&mut self, lane: usize, onset: &Onset) {
        self.tell(lane).restrike(lane, onset);
    }

    fn articulate(&mut self, lane: usize, articulation: Articulation) {
        self.tell(lane).articulate(lane, articulation);
    }

    fn release(&mut self, lane: usize) {
        self.tell(lane).release(lane);
    }

    fn stop(&mut self, lane: usize) {
        self.model.stop(lane);
    }

    fn pause(&mut self, lane: usize, is_on: bool) {
        self.model.pause(lane, is_on);
    }

    fn progress(&self, lane: usize) -> Option<Progress> {
        self.model.progress(lane)
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.live.contains(lane) && self.model.is_sounding(lane)
    }

    fn free(&mut self, lane: usize) {
        self.live.remove(lane);
        self.model.free(lane);
    }

    fn render(&mut self, at: usize, input: &[Frame], out: &mut [Frame]) {
        lanes::dispatch_for(self.live, Render { at, input }, self, out);
    }

    #[cfg(test)]
    fn render_portable(&mut self, at: usize, input: &[Frame], out: &mut [Frame]) {
        lanes::run_as_on_arm(self.live, Render { at, input }, self, out);
    }
}

struct Render<'a> {
    at: usize,
    input: &'a [Frame],
}

impl<M: Model> Kernel<OnGrid<M>> for Render<'_> {
    type Out = [Frame];

    #[inline(always)]
    fn run<S: Simd>(self, bank: &mut OnGrid<M>, out: &mut [Frame]) {
        let Self { at, input } = self;
        let mut done = 0;
        while done < out.len() {
            let ahead = CONTROL_FRAMES - (at + done) % CONTROL_FRAMES;
            let due = if ahead == CONTROL_FRAMES {
                bank.live
            } else {
                bank.told & bank.live
            };
            bank.told = LaneSet::NONE;
            if !due.is_empty() {
                bank.model.control::<S>(due, ahead);
            }
            let end = out.len().min(done + ahead);
            bank.model
                .render::<S>(bank.live, &input[done..end], &mut out[done..end]);
            done = end;
        }
    }
}
