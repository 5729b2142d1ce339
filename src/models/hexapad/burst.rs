//! The burst that plucks the string: Viator's two-variable Hindmarsh-Rose system under an envelope.
//! It is chaotic only because of its coarse Euler step, so it keeps its own clock at every rate.

use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};

const CLOCK_HZ: f32 = 44_100.0;
/// Where each strike starts the source.
pub const START: [f32; 2] = [0.9, 0.4];
/// An envelope under this is shut.
const SHUT: f32 = 1e-6;

/// One Euler step.
#[inline(always)]
pub fn hindmarsh_rose<S: Simd>([x, y]: [Lanes<S>; 2], step: Lanes<S>) -> [Lanes<S>; 2] {
    let square = x * x;
    [
        x + step * (y - square * x + 3.0 * square + 11.0),
        y + step * (3.0 - 5.0 * square - y),
    ]
}

#[derive(Default)]
pub struct Burst {
    /// The `step` and `gate` parameters.
    pub step: Frame,
    pub gate: Frame,
    /// The factor on the envelope each frame, and on the output.
    pub fall: Frame,
    pub level: Frame,
    envelope: Frame,
    source: [Frame; 2],
    x_before: Frame,
    phase: Frame,
    ticks_per_frame: f32,
    most_ticks: usize,
}

impl Burst {
    pub fn new(rate_hz: f32) -> Self {
        let ticks_per_frame = CLOCK_HZ / rate_hz;
        Self {
            ticks_per_frame,
            most_ticks: ticks_per_frame.ceil() as usize,
            ..Self::default()
        }
    }

    pub fn clear(&mut self, lane: usize) {
        self.envelope[lane] = 0.0;
        self.strike(lane, 0.0);
    }

    pub fn strike(&mut self, lane: usize, velocity: f32) {
        self.envelope[lane] = self.envelope[lane].max(velocity);
        [self.source[0][lane], self.source[1][lane]] = START;
        (self.x_before[lane], self.phase[lane]) = (START[0], 0.0);
    }

    /// The mask of lanes that it still plucks.
    #[inline(always)]
    pub fn is_open<S: Simd>(&self) -> Lanes<S> {
        self.envelope.load::<S>().gt(SHUT)
    }

    /// The next frame, which a pad louder than the gate keeps open. While it is shut the
    /// source rests, except in the mask of lanes that are `listening` to a pad.
    #[inline(always)]
    pub fn next<S: Simd>(
        &mut self,
        lanes: LaneSet,
        listening: Lanes<S>,
        pad: Lanes<S>,
    ) -> Lanes<S> {
        let heard = pad.abs().gt(self.gate.load()) & pad.abs().min(1.0);
        let envelope = self.envelope.load().max(heard);
        let open = envelope.gt(SHUT);
        let running = open | listening;
        if !running.has_any(lanes) {
            return 0.0.into();
        }
        self.envelope.store(open & (envelope * self.fall.load()));

        let mut phase = self.phase.load() + (running & self.ticks_per_frame.into());
        for _ in 0..self.most_ticks {
            let due = phase.ge(1.0);
            let x = self.source[0].load();
            let next = hindmarsh_rose([x, self.source[1].load()], self.step.load());
            let bounded = next[0].abs().lt(20.0);
            for ((state, next), start) in self.source.iter_mut().zip(next).zip(START) {
                state.store_where(due, bounded.select(next, start));
            }
            self.x_before.store_where(due, x);
            phase -= due & 1.0.into();
        }
        self.phase.store(phase);
        let before = self.x_before.load::<S>();
        let source = before + phase * (self.source[0].load() - before);
        open & (source * envelope * self.level.load())
    }
}
