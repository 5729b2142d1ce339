//! An attractor at audio rate. A phase lock adjusts the speed of its time to hold it to the note,
//! which leaves its shape alone.

use std::marker::PhantomData;

use super::system::{ChaoticSystem, Regime};
use crate::dsp::envelope::{Lag, LaneControls, OutputStage, cycles_per_frame};
use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};
use crate::dsp::noise::Noise;
use crate::models::model::{Controls, Model, Onset, ends_with};

/// In cycles per frame. It bounds the steps of integration in one frame.
const HIGHEST_PITCH: f32 = 1.0 / 6.0;
/// The most cycles by which the lock remembers being early or late.
const LOCK_MEMORY: f32 = 2.0;
const SCALE: f32 = 0.6;
/// The share by which the seed moves a note's starting point.
const NUDGE: f32 = 0.01;

/// A model that is one of the systems.
pub trait Attractor: Default + Send + 'static {
    const SYSTEM: ChaoticSystem;
    /// Where `chaos`, `blend`, `lock`, `attack` and `release` are in its table.
    const PARAMS: [usize; 5];
}

/// Eight voices of an attractor.
#[derive(Default)]
pub struct AttractorVoices<A> {
    rate_hz: f32,
    knobs: LaneControls<3>,
    lock: Frame,
    pitch: Lag,
    drive: Lag,
    period: Lag,
    wobble_gain: Lag,
    wander_gain: Lag,
    point: [Frame; 3],
    /// The cycles by which the attractor lags the note.
    lateness: Frame,
    speed: Frame,
    marker: Frame,
    output: OutputStage,
    attractor: PhantomData<A>,
}

impl<A: Attractor> AttractorVoices<A> {
    pub(super) fn place(&mut self, lane: usize, point: [f64; 3]) {
        for (axis, value) in self.point.iter_mut().zip(point) {
            axis[lane] = value as f32;
        }
        (self.lateness[lane], self.speed[lane], self.marker[lane]) = (0.0, 1.0, 0.0);
    }

    fn restart(&mut self, lane: usize) {
        self.place(lane, A::SYSTEM.origin(self.knobs.values[1][lane].into()));
    }

    #[inline(always)]
    pub(super) fn point<S: Simd>(&self) -> [Lanes<S>; 3] {
        let [x, y, z] = &self.point;
        [x.load(), y.load(), z.load()]
    }

    /// Moves each of `lanes` on by its `time`, in as many equal steps as that lane needs.
    #[inline(always)]
    fn integrate<S: Simd>(&mut self, lanes: LaneSet, drive: Lanes<S>, time: Lanes<S>) {
        let mut steps = -(time * (-1.0 / A::SYSTEM.longest_step())).floor();
        let step = time / steps;
        while steps.gt(0.0).has_any(lanes) {
            let moved = A::SYSTEM.step(drive, self.point(), step);
            for (axis, moved) in self.point.iter_mut().zip(moved) {
                axis.store_where(steps.gt(0.0), moved);
            }
            steps -= 1.0;
        }
    }

    /// At the end of each cycle, sets the speed of the next by how late this one was.
    #[inline(always)]
    fn follow_note<S: Simd>(&mut self, lanes: LaneSet, pitch: Lanes<S>) {
        let (before, marker) = (self.marker.load::<S>(), A::SYSTEM.marker(self.point::<S>()));
        let lateness = self.lateness.load::<S>() + pitch;
        self.marker.store(marker);
        self.lateness.store(lateness);
        let ended = before.lt(0.0) & marker.ge(0.0);
        if ended.has_any(lanes) {
            let lateness = (lateness - 1.0).clamp(-LOCK_MEMORY, LOCK_MEMORY);
            let at_crossing = lateness - pitch * (marker / (marker - before)).clamp(0.0, 1.0);
            self.lateness.store_where(ended, lateness);
            self.speed
                .store_where(ended, (at_crossing * self.lock.load()).exp2());
        }
    }

    #[inline(always)]
    fn signal<S: Simd>(&self, regime: &Regime<Lanes<S>>) -> Lanes<S> {
        A::SYSTEM.wobble(regime, self.point()) + A::SYSTEM.wander(regime, self.point())
    }
}

impl<A: Attractor> Model for AttractorVoices<A> {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            output: OutputStage::new(rate_hz),
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.knobs.begin(lane);
        self.output.start(lane);
        self.adjust(lane, controls);
        // Chaos grows this nudge, so that each note and each unison copy has its own noise.
        let [x, y, z] = A::SYSTEM.origin(controls.values[A::PARAMS[0]]);
        let nudge = 1.0 + NUDGE * Noise::new(onset.seed).signed();
        self.place(lane, [x * f64::from(nudge), y, z]);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let [chaos, blend, lock, attack, release] =
            A::PARAMS.map(|index| controls.values.f32(index));
        let pitch = cycles_per_frame(controls.note, self.rate_hz, HIGHEST_PITCH);
        self.knobs.set(lane, [pitch, chaos, blend]);
        self.lock[lane] = lock;
        self.output.set_times(lane, attack, release);
    }

    ends_with!(output);

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, _: usize) {
        let Some(change) = self.knobs.take::<S>(lanes) else {
            return;
        };
        let [pitch, chaos, blend] = self.knobs.load::<S>();
        let regime = A::SYSTEM.regime(chaos);
        self.pitch.aim(&change, pitch);
        self.drive.aim(&change, regime.drive);
        self.period.aim(&change, regime.period);
        self.wobble_gain
            .aim(&change, regime.wobble_scale * (1.0 - blend) * SCALE);
        self.wander_gain
            .aim(&change, regime.wander_scale * blend * SCALE);
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        let share = Lag::share(self.rate_hz);
        for frame in out {
            let pitch = self.pitch.advance::<S>(share);
            let regime = Regime {
                drive: self.drive.advance(share),
                period: self.period.advance(share),
                wobble_scale: self.wobble_gain.advance(share),
                wander_scale: self.wander_gain.advance(share),
            };
            let speed = pitch * regime.period * self.speed.load();
            self.integrate(lanes, regime.drive, speed);
            // The minimum turns NaN into the bound.
            let bound = A::SYSTEM.bound();
            let escaped = self.point[0].load::<S>().abs().min(bound).ge(bound);
            if escaped.has_any(lanes) {
                for lane in escaped.lanes() & lanes {
                    self.restart(lane);
                }
                self.output.bridge(escaped, self.signal(&regime));
            }
            self.follow_note(lanes, pitch);
            frame.store(self.output.pass(self.signal(&regime)));
        }
    }
}
