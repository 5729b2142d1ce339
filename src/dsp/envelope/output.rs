//! The last stage of a self-oscillating voice: a DC blocker, a linear attack and an exponential
//! release.

use std::f32::consts::TAU;

use super::level::Envelope;
use crate::dsp::lanes::{Frame, Lanes, Simd};

const DC_CUTOFF_HZ: f32 = 10.0;
/// These voices begin in mid-swing, so a quicker attack would click.
const SHORTEST_ATTACK_MS: f32 = 1.0;

/// The output stage of eight voices.
#[derive(Default)]
pub struct OutputStage {
    frames_per_ms: f32,
    pole: f32,
    last_in: Frame,
    last_out: Frame,
    release_frames: Frame,
    envelope: Envelope,
}

impl OutputStage {
    pub fn new(rate_hz: f32) -> Self {
        Self {
            frames_per_ms: rate_hz / 1000.0,
            pole: libm::expf(-TAU * DC_CUTOFF_HZ / rate_hz),
            ..Self::default()
        }
    }

    /// Begins a note from silence. [`OutputStage::set_times`] follows.
    pub fn start(&mut self, lane: usize) {
        self.settle(lane, 0.0);
        self.envelope.clear(lane);
        self.envelope.rise(lane, 1.0);
    }

    /// Puts the DC blocker at rest, as if its input had always been `level`.
    pub fn settle(&mut self, lane: usize, level: f32) {
        (self.last_in[lane], self.last_out[lane]) = (level, 0.0);
    }

    /// Hides a jump of the input to `signal` in the lanes of `mask`.
    #[inline(always)]
    pub fn bridge<S: Simd>(&mut self, mask: Lanes<S>, signal: Lanes<S>) {
        self.last_in.store_where(mask, signal);
    }

    pub fn set_times(&mut self, lane: usize, attack_ms: f32, release_ms: f32) {
        self.release_frames[lane] = release_ms * self.frames_per_ms;
        if self.envelope.is_held(lane) {
            let frames = attack_ms.max(SHORTEST_ATTACK_MS) * self.frames_per_ms;
            self.envelope.rise(lane, frames);
        } else {
            self.release(lane);
        }
    }

    pub fn release(&mut self, lane: usize) {
        self.envelope.decay(lane, self.release_frames[lane]);
    }

    pub fn is_sounding(&self, lane: usize) -> bool {
        self.envelope.is_sounding(lane)
    }

    #[inline(always)]
    pub fn pass<S: Simd>(&mut self, signal: Lanes<S>) -> Lanes<S> {
        let blocked = signal - self.last_in.load() + self.pole * self.last_out.load::<S>();
        self.last_in.store(signal);
        self.last_out.store(blocked);
        self.envelope.apply(blocked)
    }

    #[inline(always)]
    pub fn pass_all<S: Simd>(&mut self, frames: &mut [Frame]) {
        for frame in frames {
            frame.store(self.pass::<S>(frame.load()));
        }
    }
}
