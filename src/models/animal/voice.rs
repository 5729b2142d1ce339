//! The Animal's loop: two taps of one delay line, each low-passed, mixed and folded by the
//! logistic map.

use super::params::*;
use super::tuning::Resonators;
use crate::dsp::delay::{Ahead, Delay, ages_from, first_point, lagrange};
use crate::dsp::envelope::{
    ChangedLanes, LOWEST_HZ, Lag, LaneControls, OutputStage, cycles_per_frame,
};
use crate::dsp::filter::LowPass;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Simd};
use crate::dsp::noise::{LaneNoise, Noise};
use crate::models::model::{Controls, Model, Onset, ends_with};

/// In cycles per frame. Above it the shortest delay would be too long.
const HIGHEST_PITCH: f32 = 0.2;
const SHORTEST_DELAY: f32 = 2.0;
/// The most that a delay changes in a frame. Below 1 a tap never runs backwards, so a leap
/// stretches the wave that is in the loop instead of leaving it on a harmonic.
const DELAY_SLEW: f32 = 0.5;
/// Moves the loop off its unstable rest point.
const NOISE_LEVEL: f32 = 1e-6;
/// The amplitude of the sine with which a note begins.
const PRIMING_SWING: f32 = 0.2;

/// One tap and its low-pass.
#[derive(Default)]
struct Resonator {
    delay: Lag,
    coefficient: Lag,
    weight: Lag,
    filter: LowPass,
}

impl Resonator {
    /// The next frame, while its controls are still gliding.
    #[inline(always)]
    fn glide<S: Simd>(&mut self, line: &Delay, share: f32) -> Lanes<S> {
        let age = self.delay.creep::<S>(share, DELAY_SLEW);
        let tapped = lagrange(&line.points(first_point(age)), age);
        self.filter.pass(self.coefficient.advance(share), tapped) * self.weight.advance(share)
    }

    /// Whether what it reads in the next `frames` is written, and its delay keeps its whole part.
    #[inline(always)]
    fn can_read_ahead<S: Simd>(&self, lanes: LaneSet, share: f32, frames: usize) -> bool {
        let (mut delay, first) = (self.delay, first_point(self.delay.now::<S>()));
        if !delay.is_still::<S>(share, lanes) {
            for _ in 0..frames {
                delay.creep::<S>(share, DELAY_SLEW);
            }
        }
        first_point(delay.now()).is_same(first, lanes) && Ahead::reaches(lanes, first, frames)
    }

    /// Adds the next frames to `mix`, or if it is the `FIRST` begins that. It gives what
    /// [`Self::glide`] would.
    #[inline(always)]
    fn read_ahead<S: Simd, const FIRST: bool>(
        &mut self,
        line: &Delay,
        lanes: LaneSet,
        share: f32,
        mix: &mut [Frame],
    ) {
        let ahead = Ahead::fetch(line, first_point(self.delay.now::<S>()));
        let Self {
            delay,
            coefficient,
            weight,
            filter,
        } = self;
        if delay.is_still::<S>(share, lanes)
            && coefficient.is_still::<S>(share, lanes)
            && weight.is_still::<S>(share, lanes)
        {
            let (age, coefficient, weight) = (delay.now::<S>(), coefficient.now(), weight.now());
            for (frame, points) in mix.iter_mut().zip(ahead.points()) {
                let own = filter.pass(coefficient, lagrange(points, age)) * weight;
                frame.store(if FIRST { own } else { frame.load() + own });
            }
        } else {
            for (frame, points) in mix.iter_mut().zip(ahead.points()) {
                let tapped = lagrange(points, delay.creep::<S>(share, DELAY_SLEW));
                let own = filter.pass(coefficient.advance(share), tapped) * weight.advance(share);
                frame.store(if FIRST { own } else { frame.load() + own });
            }
        }
    }
}

/// Eight Animals.
#[derive(Default)]
pub struct Animal {
    rate_hz: f32,
    knobs: LaneControls<12>,
    line: Delay,
    resonators: [Resonator; 2],
    r: Lag,
    noise: LaneNoise,
    output: OutputStage,
}

impl Animal {
    /// The logistic map of the resonators' `mix`.
    #[inline(always)]
    fn fold<S: Simd>(&mut self, mix: Lanes<S>, share: f32) -> Lanes<S> {
        let held = (mix + NOISE_LEVEL * self.noise.unit::<S>()).clamp(0.0, 1.0);
        self.r.advance::<S>(share) * held * (1.0 - held)
    }

    /// Writes the next frames of the loop.
    #[inline(always)]
    fn circulate<S: Simd>(&mut self, lanes: LaneSet, share: f32, out: &mut [Frame]) {
        let [long, short] = &mut self.resonators;
        if long.can_read_ahead::<S>(lanes, share, out.len())
            && short.can_read_ahead::<S>(lanes, share, out.len())
        {
            long.read_ahead::<S, true>(&self.line, lanes, share, out);
            short.read_ahead::<S, false>(&self.line, lanes, share, out);
            for frame in out.iter_mut() {
                frame.store(self.fold::<S>(frame.load(), share));
            }
            self.line.extend::<S>(lanes, out);
        } else {
            for frame in out.iter_mut() {
                let [long, short] = &mut self.resonators;
                let mix = long.glide::<S>(&self.line, share) + short.glide(&self.line, share);
                frame.store(self.fold(mix, share));
                self.line.push(lanes, *frame);
            }
        }
    }

    /// Fills what the taps can reach with a sine about the map's rest point.
    #[inline(always)]
    fn prime<S: Simd>(&mut self, change: &ChangedLanes<S>, delays: [Lanes<S>; 2]) {
        let [pitch, gain, r, ..] = self.knobs.load::<S>();
        let lives = (gain * r).gt(1.0);
        let rest = ((1.0 - 1.0 / (gain * r)) / gain) & lives;
        let swing = lives & PRIMING_SWING.into();
        for (resonator, delay) in self.resonators.iter_mut().zip(delays) {
            let last_read = rest - swing * (pitch * (delay + 1.0)).sin_turns();
            resonator.filter.settle(change.fresh_mask, last_read);
        }
        let (pitch, rest, swing) = (pitch.frame(), rest.frame(), swing.frame());
        for lane in change.fresh {
            self.output.settle(lane, rest[lane]);
            for age in (1..delays[0].frame()[lane] as usize + 4).step_by(LANES) {
                let sine = (ages_from::<S::Full>(age) * pitch[lane]).sin_turns();
                let past = rest[lane] - swing[lane] * sine;
                self.line.prime(lane, age, past.frame());
            }
        }
    }
}

impl Model for Animal {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            line: Delay::new((rate_hz / LOWEST_HZ) as usize),
            output: OutputStage::new(rate_hz),
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.noise.0[lane] = Noise::new(onset.seed);
        self.knobs.begin(lane);
        self.output.start(lane);
        self.adjust(lane, controls);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let values = controls.values;
        let tuned = if values.is_on(TRACK) {
            values
        } else {
            controls.stored
        };
        let knobs = [
            cycles_per_frame(controls.note, self.rate_hz, HIGHEST_PITCH),
            values.f32(GAIN),
            values.f32(R),
            controls.trim,
            values.f32(RATIO),
            values.f32(BALANCE),
            values.f32(CUTOFF),
            values.f32(CUTOFF_RATIO),
            tuned.f32(RATIO),
            tuned.f32(BALANCE),
            tuned.f32(CUTOFF),
            tuned.f32(CUTOFF_RATIO),
        ];
        self.knobs.set(lane, knobs);
        self.output
            .set_times(lane, values.f32(ATTACK), values.f32(RELEASE));
    }

    ends_with!(output);

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, _: usize) {
        let Some(change) = self.knobs.take::<S>(lanes) else {
            return;
        };
        let [pitch, gain, r, trim, settings @ ..] = self.knobs.load::<S>();
        let ([now @ .., _, _, _, _], [_, _, _, _, tuned @ ..]) = (settings, settings);
        let now = Resonators::new(pitch, now);
        let long = trim * Resonators::new(pitch, tuned).linear_delay(pitch);
        let long = long.clamp(SHORTEST_DELAY, self.line.reach());
        let delays = [long, (long / now.ratio).max(SHORTEST_DELAY)];
        let weights = [gain * (1.0 - now.balance), gain * now.balance];
        for (index, resonator) in self.resonators.iter_mut().enumerate() {
            let coefficient = LowPass::coefficient(now.cutoffs[index]);
            resonator.delay.aim(&change, delays[index]);
            resonator.coefficient.aim(&change, coefficient);
            resonator.weight.aim(&change, weights[index]);
        }
        self.r.aim(&change, r);
        if !change.fresh.is_empty() {
            self.prime(&change, delays);
        }
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        let share = Lag::share(self.rate_hz);
        // The taps of high notes can read only half as far ahead.
        let shortest = first_point(self.resonators[1].delay.now::<S>());
        let far = Ahead::reaches(lanes, shortest, Ahead::FRAMES);
        for run in out.chunks_mut(if far {
            Ahead::FRAMES
        } else {
            Ahead::FRAMES / 2
        }) {
            self.circulate::<S>(lanes, share, run);
        }
        self.output.pass_all::<S>(out);
    }
}
