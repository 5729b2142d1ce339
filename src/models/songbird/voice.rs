//! Eight songbirds: from notes and gestures to the drive of each side, and the signal chain.

use std::f32::consts::PI;

use super::hiss::Hiss;
use super::labia::{LONGEST_STEP, Labia, LabiaDrive, OVERSAMPLING};
use super::params::*;
use super::raw;
use super::tract::{Tract, TractShape};
use super::tuning::{self, Waveform};
use crate::dsp::decimator::{CUTOFF, Decimator, HalfBand};
use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};
use crate::dsp::ramp::Ramp;
use crate::models::model::{Controls, Model, Onset};
use crate::models::syrinx::{Breath, blend, pitch_hz, sings_with_breath};

/// The samples by which each of the two decimators is late, at its own output rate: 24 frames in all.
const LATENCIES: [usize; 2] = [8, 20];
/// The RMS of a tuned note, and the factor on a raw one.
pub const LEVEL: f32 = 0.15;

/// What one side is to have at the next control point.
#[derive(Clone, Copy, Default)]
struct SideTargets {
    alpha: Frame,
    beta: Frame,
    step: Frame,
    mean: Frame,
    /// The gain at full pressure and envelope.
    level: Frame,
    /// Where a new voice begins: on the limit cycle, so that it speaks at once.
    start: Frame,
}

/// One side of the syrinx.
#[derive(Clone, Copy, Default)]
struct SyrinxSide {
    labia: Labia,
    targets: SideTargets,
    /// α, β, step, mean and gain.
    ramps: [Ramp; 5],
}

impl SyrinxSide {
    #[inline(always)]
    fn aim<S: Simd>(&mut self, loudness: Lanes<S>, mask: Lanes<S>, fresh: Lanes<S>, frames: usize) {
        let SideTargets {
            alpha,
            beta,
            step,
            mean,
            level,
            start,
        } = &self.targets;
        self.labia.x.store_where(fresh, start.load());
        self.labia.v.store_where(fresh, 0.0.into());
        let [shape @ .., gain] = &mut self.ramps;
        for (ramp, target) in shape.iter_mut().zip([alpha, beta, step, mean]) {
            ramp.follow(mask, fresh, target.load(), frames);
        }
        gain.value.store_where(fresh, 0.0.into());
        gain.aim(mask, level.load() * loudness, frames);
    }

    /// Moves the controls on by one output frame.
    #[inline(always)]
    fn advance<S: Simd>(&mut self) -> RunningSide<S> {
        let [alpha, beta, step, mean, gain] = &mut self.ramps;
        RunningSide {
            labia: self.labia,
            drive: LabiaDrive {
                alpha: alpha.advance(),
                beta: beta.advance(),
                step: step.advance(),
            },
            mean: mean.advance(),
            gain: gain.advance(),
        }
    }
}

/// One side for the steps of one output frame, in registers.
#[derive(Clone, Copy)]
struct RunningSide<S> {
    labia: Labia,
    drive: LabiaDrive<S>,
    mean: Lanes<S>,
    gain: Lanes<S>,
}

impl<S: Simd> RunningSide<S> {
    #[inline(always)]
    fn sing(&mut self) -> Lanes<S> {
        (self.labia.step(self.drive) - self.mean) * self.gain
    }
}

pub struct Songbird {
    breath: Breath,
    sides: [SyrinxSide; 2],
    tract: Tract,
    hiss: Hiss,
    half_band: HalfBand,
    decimator: Decimator,
    /// The voices whose second side is running.
    paired: LaneSet,
    rate_hz: f32,
}

impl Songbird {
    /// The formant, where the gesture and the note have moved it to.
    #[inline(always)]
    fn throat_hz<S: Simd>(&self) -> Lanes<S> {
        let smoothed = &self.breath.smoothed;
        let followed = smoothed.get::<S>(FOLLOW) * (smoothed.note::<S>() - FOLLOWED_FROM);
        let (set, shift) = (
            smoothed.get::<S>(THROAT),
            self.breath.curves.throat.load::<S>() + followed,
        );
        let moved = (set * (shift * (1.0 / 12.0)).exp2())
            .clamp(PARAMS[THROAT].min as f32, PARAMS[THROAT].max as f32);
        shift.abs().gt(0.0).select(moved, set)
    }

    /// Gives the half-band filter the steps of some `frames`. Where all of `lanes` are `PLAIN`, none
    /// has a second side or a tract that moves.
    #[inline(always)]
    fn sing<S: Simd, const PLAIN: bool>(&mut self, lanes: LaneSet, frames: usize) {
        let (paired, mut trachea) = (self.paired & lanes, self.tract.trachea.take());
        let mut setting = self.tract.advance::<S>(&trachea, lanes);
        let all = self
            .half_band
            .input(2 * frames)
            .as_chunks_mut::<OVERSAMPLING>()
            .0;
        for (frame, steps) in all.iter_mut().enumerate() {
            let mut others = [Frame::ZERO; OVERSAMPLING];
            if !PLAIN && !paired.is_empty() {
                let mut second = self.sides[1].advance::<S>();
                for other in &mut others {
                    other.store(paired.mask() & second.sing());
                }
                self.sides[1].labia = second.labia;
            }
            if !PLAIN && frame > 0 {
                setting = self.tract.advance(&trachea, lanes);
            }
            let mut first = self.sides[0].advance::<S>();
            // The tract's work fills the time in which the labia wait for their own last step.
            for (step, other) in steps.iter_mut().zip(&others) {
                let source = if PLAIN {
                    first.sing()
                } else {
                    first.sing() + other.load()
                };
                step.store(self.tract.step(&mut trachea, &mut setting, source));
            }
            self.sides[0].labia = first.labia;
        }
        self.tract.trachea = trachea;
    }

    /// Works out the targets of one side, which sings `note`, for `lanes`.
    #[inline(always)]
    fn tune<S: Simd>(&mut self, side: usize, note: Lanes<S>, lanes: LaneSet) {
        let (smoothed, breath) = (&self.breath.smoothed, &self.breath);
        let per_step = 1.0 / (OVERSAMPLING as f32 * self.rate_hz);
        let bend =
            [&breath.curves.bend, &breath.curves.bend2][side].load::<S>() * smoothed.get(DEPTH);
        let hz = pitch_hz(note + bend, 0.2 * self.rate_hz);
        let cycles = hz * per_step;
        // A second side with a voice of its own keeps the instrument's richness.
        let apart = [LaneSet::NONE, breath.two_voiced][side].mask::<S>();
        let richness = smoothed.get(RICHNESS)
            + apart.select(0.0, breath.curves.richness.load::<S>())
            - smoothed.get(COUPLE) * bend * (1.0 / 48.0);
        let richness = richness.clamp(0.0, tuning::ceiling(cycles));
        // Without the last factor, the scheme runs sharp.
        let step = cycles / tuning::cycle_rate(richness) * (1.0 - PI * PI / 6.0 * cycles * cycles);

        let (hz, richness, throat_hz) =
            (hz.frame(), richness.frame(), self.throat_hz::<S>().frame());
        let [mut height, mut mean, mut least, mut power] = [Frame::ZERO; 4];
        for lane in lanes {
            let waveform = Waveform::of(richness[lane]);
            let tract = TractShape::<S::Full> {
                trachea_mm: smoothed.of(lane, TRACHEA).into(),
                reflect: smoothed.of(lane, REFLECT).into(),
                throat_hz: throat_hz[lane].into(),
                throat_q: smoothed.of(lane, THROAT_Q).into(),
                beak_hz: smoothed.of(lane, BEAK).into(),
            };
            [height[lane], mean[lane], least[lane]] = waveform.outline();
            power[lane] = waveform.power(&tract, hz[lane], CUTOFF as f32 * self.rate_hz);
        }

        let pressure = match side {
            0 => breath.curves.pressure.load::<S>(),
            _ => {
                let shared = smoothed.get::<S>(SIDE2).gt(0.0);
                (shared & breath.curves.pressure.load()).max(breath.curves.pressure2.load())
            }
        };
        let (alpha, beta) = raw::drive(
            smoothed.get(PRESSURE),
            smoothed.get(TENSION),
            pressure,
            bend,
        );
        let gamma = smoothed.get(GAMMA) * ((note - 72.0) * (1.0 / 12.0)).exp2();
        let raw_step = (gamma * per_step).clamp(1e-6, LONGEST_STEP);

        let (rawness, mask) = (smoothed.get::<S>(MODE), lanes.mask::<S>());
        let targets = &mut self.sides[side].targets;
        for (target, tuned, raw) in [
            (&mut targets.alpha, tuning::ALPHA.into(), alpha),
            (
                &mut targets.beta,
                tuning::THRESHOLD + height.load().exp2(),
                beta,
            ),
            (&mut targets.step, step, raw_step),
            (&mut targets.mean, mean.load(), 0.0.into()),
            (
                &mut targets.level,
                LEVEL / power.load().sqrt(),
                LEVEL.into(),
            ),
            (&mut targets.start, least.load(), 0.0.into()),
        ] {
            target.store_where(mask, blend(tuned, raw, rawness));
        }
    }
}

impl Model for Songbird {
    fn new(rate_hz: f32) -> Self {
        Self {
            breath: Breath::new(rate_hz, PARAMS, [TIME, ATTACK, RELEASE]),
            sides: Default::default(),
            tract: Tract::new(OVERSAMPLING as f32 * rate_hz),
            hiss: Hiss::default(),
            half_band: HalfBand::new(2, LATENCIES[0], 12.5),
            decimator: Decimator::new(2, LATENCIES[1], 11.0),
            paired: LaneSet::NONE,
            rate_hz,
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.breath.start(lane, controls, onset);
        self.tract.clear(lane);
        self.hiss.start(lane, onset.seed);
        self.half_band.clear(lane);
        self.decimator.clear(lane);
        self.paired.remove(lane);
    }

    sings_with_breath!();

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, frames: usize) {
        let [changed, fresh] = self.breath.advance::<S>(lanes, frames);
        let mask = lanes.mask::<S>();

        let side2 = self.breath.smoothed.get::<S>(SIDE2);
        let pressure2 = self.breath.curves.pressure2.load::<S>();
        let has_second = side2.gt(0.0) | pressure2.gt(0.0) | self.breath.two_voiced.mask();
        let (paired, was_paired) = (mask & has_second, self.paired.mask::<S>());
        self.paired = mask.select(paired, was_paired).lanes();
        let (envelope, spread) = (
            self.breath.envelope.load::<S>(),
            (1.0 + side2 * side2).sqrt(),
        );
        let loudness = self.breath.curves.pressure.load::<S>() * envelope / spread;
        let note = self.breath.smoothed.note::<S>();
        let sides = [
            (note, loudness, mask, fresh),
            (
                note + self.breath.smoothed.get(INTERVAL),
                loudness * side2 + pressure2 * envelope / spread,
                paired,
                was_paired.select(0.0, paired),
            ),
        ];
        for (side, (note, loudness, mask, fresh)) in sides.into_iter().enumerate() {
            let retuned = ((changed | fresh) & mask).lanes();
            if !retuned.is_empty() {
                self.tune(side, note, retuned);
            }
            self.sides[side].aim(loudness, mask, fresh, frames);
        }

        let shape = TractShape {
            trachea_mm: self.breath.smoothed.get(TRACHEA),
            reflect: self.breath.smoothed.get(REFLECT),
            throat_hz: self.throat_hz(),
            throat_q: self.breath.smoothed.get(THROAT_Q),
            beak_hz: self.breath.smoothed.get(BEAK),
        };
        self.tract.aim(shape, mask, fresh, frames);
        let level = LEVEL * self.breath.curves.noise.load::<S>() * envelope;
        self.hiss.aim(
            lanes,
            level,
            shape.throat_hz * (1.0 / self.rate_hz),
            self.breath.curves.width.load(),
            frames,
        );
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        let is_plain = (self.paired & lanes).is_empty() && self.tract.is_still::<S>(lanes);
        match is_plain {
            true => self.sing::<S, true>(lanes, out.len()),
            false => self.sing::<S, false>(lanes, out.len()),
        }
        self.half_band
            .output::<S>(lanes, self.decimator.input(out.len()));
        self.decimator.output::<S>(lanes, out);
        self.hiss.add::<S>(lanes, out);
        self.breath.finish::<S>(out);
    }
}
