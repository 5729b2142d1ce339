//! Runs any model at a multiple of the sample rate, for patches whose overtones would otherwise
//! fold back as aliases.

use super::bank::Bank;
use super::info::ModelInfo;
use super::model::{Articulation, CONTROL_FRAMES, Controls, Onset, Progress};
use crate::dsp::decimator::Decimator;
use crate::dsp::lanes::{self, Frame, Kernel, LaneSet, Simd};

/// The rate that a patch's multiple refers to. A faster sound card needs less oversampling.
const BASE_RATE_HZ: f32 = 48_000.0;
const LARGEST_FACTOR: usize = 4;
/// Output frames by which the decimator is late.
const LATENCY: usize = 16;

/// Eight voices of `model` that sound at `rate_hz`, computed at about `times` 48 kHz.
pub fn oversampled(model: &ModelInfo, rate_hz: f32, times: usize) -> Box<dyn Bank> {
    let factor = (libm::roundf(times as f32 * BASE_RATE_HZ / rate_hz) as usize).min(LARGEST_FACTOR);
    if times < 2 || factor < 2 {
        return (model.bank)(rate_hz);
    }
    Box::new(Oversampled {
        inner: (model.bank)(rate_hz * factor as f32),
        factor,
        input: [Frame::ZERO; LARGEST_FACTOR * CONTROL_FRAMES],
        decimator: Decimator::new(factor, LATENCY, 8.0),
        live: LaneSet::NONE,
    })
}

struct Oversampled {
    inner: Box<dyn Bank>,
    factor: usize,
    input: [Frame; LARGEST_FACTOR * CONTROL_FRAMES],
    decimator: Decimator,
    live: LaneSet,
}

impl Oversampled {
    /// Lets `render` fill the steps of each run of frames, and filters them down.
    fn run(
        &mut self,
        mut at: usize,
        input: &[Frame],
        out: &mut [Frame],
        render: fn(&mut dyn Bank, usize, &[Frame], &mut [Frame]),
    ) {
        for (input, out) in input
            .chunks(CONTROL_FRAMES)
            .zip(out.chunks_mut(CONTROL_FRAMES))
        {
            let held = &mut self.input[..self.factor * input.len()];
            for (steps, frame) in held.chunks_mut(self.factor).zip(input) {
                steps.fill(*frame);
            }
            let steps = self.decimator.input(out.len());
            render(self.inner.as_mut(), at * self.factor, held, steps);
            at += out.len();
            lanes::dispatch_for(self.live, Decimate(self.live), &mut self.decimator, out);
        }
    }
}

impl Bank for Oversampled {
    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.live.insert(lane);
        self.decimator.clear(lane);
        self.inner.start(lane, controls, onset);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        self.inner.adjust(lane, controls);
    }

    fn restrike(&mut self, lane: usize, onset: &Onset) {
        self.inner.restrike(lane, onset);
    }

    fn articulate(&mut self, lane: usize, articulation: Articulation) {
        self.inner.articulate(lane, articulation);
    }

    fn release(&mut self, lane: usize) {
        self.inner.release(lane);
    }

    fn stop(&mut self, lane: usize) {
        self.inner.stop(lane);
    }

    fn pause(&mut self, lane: usize, is_on: bool) {
        self.inner.pause(lane, is_on);
    }

    fn progress(&self, lane: usize) -> Option<Progress> {
        self.inner.progress(lane)
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.inner.is_sounding(lane) || !self.decimator.is_silent(lane)
    }

    fn free(&mut self, lane: usize) {
        self.live.remove(lane);
        self.inner.free(lane);
    }

    fn render(&mut self, at: usize, input: &[Frame], out: &mut [Frame]) {
        self.run(at, input, out, |inner, at, input, steps| {
            inner.render(at, input, steps)
        });
    }

    #[cfg(test)]
    fn render_portable(&mut self, at: usize, input: &[Frame], out: &mut [Frame]) {
        self.run(at, input, out, |inner, at, input, steps| {
            inner.render_portable(at, input, steps)
        });
    }
}

struct Decimate(LaneSet);

impl Kernel<Decimator> for Decimate {
    type Out = [Frame];

    #[inline(always)]
    fn run<S: Simd>(self, decimator: &mut Decimator, out: &mut [Frame]) {
        decimator.output::<S>(self.0, out);
    }
}
