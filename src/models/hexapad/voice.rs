//! Eight Hexapad voices: strikes, the tuning of the three stages, their mix, and when a voice ends.

use std::f32::consts::PI;

use super::burst::Burst;
use super::params::*;
use super::plate::{HIGHEST, PlateMode, exp_minus_one};
use super::string::ChaoticString;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Simd};
use crate::dsp::ramp::Ramp;
use crate::models::model::{CONTROL_FRAMES, Controls, Model, Onset};
use crate::models::syrinx::{LOWEST_HZ, SmoothControls, pitch_hz};

/// The highest pitch, and the most of the sample rate that it may be.
const HIGHEST_HZ: f32 = 13_000.0;
const HIGHEST_SHARE: f32 = 0.3;
/// The factor on the mix before it saturates.
pub const HEADROOM: f32 = 0.3;
/// The force of a pad at full scale. It is divided by the sample rate, to be the same at any.
const PAD_FORCE: f32 = 1000.0;
/// A voice is over once it has stayed under this level for this long.
const SILENCE: f32 = 1e-4;
const SILENCE_S: f32 = 0.1;

/// The synthetic strikes: raised cosines whose area is their velocity.
#[derive(Default)]
struct Mallet {
    /// Frames since the strike, and frames that it lasts.
    age: Frame,
    width: Frame,
    velocity: Frame,
}

impl Mallet {
    #[inline(always)]
    fn touching<S: Simd>(&self) -> Lanes<S> {
        self.age.load::<S>().lt(self.width.load())
    }

    #[inline(always)]
    fn next<S: Simd>(&mut self, lanes: LaneSet) -> Lanes<S> {
        let (age, width) = (self.age.load::<S>(), self.width.load::<S>());
        let touching = self.touching::<S>();
        if !touching.has_any(lanes) {
            return 0.0.into();
        }
        self.age.store_where(touching, age + 1.0);
        let per_width = 1.0 / width;
        touching
            & (self.velocity.load() * per_width * (1.0 - ((age + 0.5) * per_width).cos_turns()))
    }
}

pub struct Hexapad {
    smoothed: SmoothControls,
    mallet: Mallet,
    top: [PlateMode; 3],
    burst: Burst,
    string: ChaoticString,
    bottom: PlateMode,
    /// The factor on what the string gives the bottom plate.
    bridge: Frame,
    /// The levels of the top plate's modes, the string and the bottom plate.
    levels: [Frame; 5],
    mix: [Ramp; 5],
    /// The velocities of the strikes that wait for their control point.
    struck: Frame,
    /// The voices that have not met a control point yet.
    fresh: LaneSet,
    /// The voices of live pads, which last until they are released.
    listening: LaneSet,
    /// Frames for which each voice has been silent.
    silent: Frame,
    rate_hz: f32,
}

impl Hexapad {
    #[inline(always)]
    fn pitch_hz<S: Simd>(&self) -> Lanes<S> {
        pitch_hz(
            self.smoothed.note(),
            HIGHEST_HZ.min(HIGHEST_SHARE * self.rate_hz),
        )
    }

    /// Works out the coefficients and levels of the lanes in `mask`.
    #[inline(always)]
    fn tune<S: Simd>(&mut self, mask: Lanes<S>) {
        let (hz, rate_hz, smoothed) = (self.pitch_hz::<S>(), self.rate_hz, &self.smoothed);
        let mut level = HEADROOM * smoothed.get::<S>(TOP_LEVEL);
        for (index, mode) in self.top.iter_mut().enumerate() {
            let harmonic = (index + 1) as f32;
            let cycles = hz * (harmonic / rate_hz);
            let decay = smoothed.get(TOP_DECAY) * (rate_hz / harmonic.sqrt());
            mode.tune(mask, cycles, decay);
            self.levels[index].store_where(mask, cycles.lt(HIGHEST) & level);
            level *= smoothed.get(OVERTONES);
        }

        let burst_s = smoothed.get::<S>(BURST) * 1e-3;
        self.burst.step.store_where(mask, smoothed.get(STEP));
        self.burst.gate.store_where(mask, smoothed.get(GATE));
        self.burst
            .fall
            .store_where(mask, 1.0 + exp_minus_one(-1.0 / (burst_s * rate_hz)));
        self.burst
            .level
            .store_where(mask, 0.5 / (burst_s * hz).max(1.0).sqrt());
        self.string.tuning.tune(
            mask,
            hz,
            smoothed.get(STRING_DECAY),
            smoothed.get(DAMPING),
            rate_hz,
        );
        self.levels[3].store_where(mask, HEADROOM * smoothed.get(STRING_LEVEL));

        let detune = smoothed.get::<S>(DETUNE);
        let cycles = (hz + hz + detune) / rate_hz;
        self.bottom
            .tune(mask, cycles, smoothed.get(BOTTOM_DECAY) * rate_hz);
        self.bridge
            .store_where(mask, (detune * detune + 1.0).sqrt() * (12.0 * PI / rate_hz));
        self.levels[4].store_where(
            mask,
            cycles.lt(HIGHEST) & (HEADROOM * smoothed.get(BOTTOM_LEVEL)),
        );
    }

    /// Writes the `forces` on the top plate, which begin as zero, and the `bursts` for the string.
    #[inline(always)]
    fn excite<S: Simd>(
        &mut self,
        lanes: LaneSet,
        pads: &[Frame],
        forces: &mut [Frame],
        bursts: &mut [Frame],
    ) {
        let (pad_force, listening) = (PAD_FORCE / self.rate_hz, self.listening.mask::<S>());
        let mut loudest = Lanes::<S>::from(0.0);
        for pad in pads {
            loudest = pad.load::<S>().abs().max(loudest);
        }
        let is_driven = loudest.gt(0.0) | listening | self.burst.is_open();
        if !is_driven.has_any(lanes) && !self.mallet.touching::<S>().has_any(lanes) {
            return bursts.fill(Frame::ZERO);
        }
        for ((pad, force), burst) in pads.iter().zip(forces).zip(bursts) {
            // A broken input must not leave the plates ringing with NaN.
            let pad = pad.load::<S>().abs().lt(1e3) & pad.load();
            force.store(pad * pad_force + self.mallet.next(lanes));
            burst.store(self.burst.next(lanes, listening, pad));
        }
    }

    /// The next frame of a mode of the top plate, at its level.
    #[inline(always)]
    fn top_mode<S: Simd>(&mut self, index: usize, force: &Frame) -> Lanes<S> {
        self.top[index].ring::<S>(force.load()) * self.mix[index].advance()
    }

    /// Lands the strikes that wait in the lanes of `mask`.
    #[inline(always)]
    fn strike<S: Simd>(&mut self, mask: Lanes<S>) {
        let velocity = self.struck.load::<S>();
        let periods = 0.9 - 0.8 * self.smoothed.get(HARDNESS) * velocity;
        let width = (periods * self.rate_hz / self.pitch_hz() + 0.5)
            .floor()
            .max(2.0);
        self.mallet.age.store_where(mask, 0.0.into());
        self.mallet.width.store_where(mask, width);
        self.mallet.velocity.store_where(mask, velocity);
        for lane in mask.lanes() {
            self.burst
                .strike(lane, std::mem::take(&mut self.struck[lane]));
        }
    }
}

impl Model for Hexapad {
    fn new(rate_hz: f32) -> Self {
        Self {
            smoothed: SmoothControls::new(PARAMS),
            mallet: Mallet::default(),
            top: Default::default(),
            burst: Burst::new(rate_hz),
            string: ChaoticString::new((rate_hz / LOWEST_HZ) as usize),
            bottom: PlateMode::default(),
            bridge: Frame::ZERO,
            levels: Default::default(),
            mix: Default::default(),
            struck: Frame::ZERO,
            fresh: LaneSet::NONE,
            listening: LaneSet::NONE,
            silent: Frame([f32::MAX; LANES]),
            rate_hz,
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.smoothed.turn(lane, controls);
        self.smoothed.arrive(lane);
        self.top.iter_mut().for_each(|mode| mode.clear(lane));
        self.burst.clear(lane);
        self.string.clear(lane);
        self.bottom.clear(lane);
        self.mallet.width[lane] = 0.0;
        self.mallet.age[lane] = 0.0;
        (self.struck[lane], self.silent[lane]) = (onset.velocity, 0.0);
        self.fresh.insert(lane);
        self.listening.remove(lane);
        if onset.velocity <= 0.0 {
            self.listening.insert(lane);
        }
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        self.smoothed.turn(lane, controls);
    }

    fn restrike(&mut self, lane: usize, onset: &Onset) {
        self.struck[lane] = self.struck[lane].max(onset.velocity);
        self.silent[lane] = 0.0;
    }

    fn release(&mut self, lane: usize) {
        self.listening.remove(lane);
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.silent[lane] < SILENCE_S * self.rate_hz
    }

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, frames: usize) {
        let turned = self
            .smoothed
            .glide::<S>(lanes, (frames as f32 / self.rate_hz).into());
        if !turned.is_empty() {
            self.tune(turned.mask::<S>());
        }
        let mask = lanes.mask::<S>();
        let struck = mask & self.struck.load().gt(0.0);
        if !struck.lanes().is_empty() {
            self.strike(struck);
        }
        let fresh = std::mem::take(&mut self.fresh).mask::<S>() & mask;
        self.string.aim(mask, fresh, frames);
        for (ramp, level) in self.mix.iter_mut().zip(&self.levels) {
            ramp.follow(mask, fresh, level.load(), frames);
        }
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, input: &[Frame], out: &mut [Frame]) {
        let (patience, listening) = (SILENCE_S * self.rate_hz, self.listening.mask::<S>());
        let mut forces = [Frame::ZERO; CONTROL_FRAMES];
        self.excite::<S>(lanes, input, &mut forces, out);
        self.string.ring::<S>(lanes, out);
        // Two modes to a loop are as many as the registers hold.
        for (force, frame) in forces.iter().zip(out.iter_mut()) {
            let string = frame.load::<S>();
            let bottom = self.bottom.ring(string * self.bridge.load());
            let mix = string * self.mix[3].advance() + bottom * self.mix[4].advance();
            frame.store(mix + self.top_mode::<S>(0, force));
        }
        for (force, frame) in forces.iter().zip(out.iter_mut()) {
            frame.store(frame.load() + self.top_mode::<S>(1, force) + self.top_mode(2, force));
        }
        let mut silent = self.silent.load::<S>();
        for frame in out {
            let mix = frame.load::<S>();
            let sounding = silent.lt(patience);
            let alive = sounding & (listening | mix.abs().ge(SILENCE));
            silent = alive.select(0.0, silent + 1.0);
            frame.store(sounding & saturate(mix));
        }
        self.silent.store(silent);
    }
}

/// The hyperbolic tangent, by a Padé approximant that keeps its digits near zero.
#[inline(always)]
fn saturate<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let x = x.clamp(-4.9, 4.9);
    let square = x * x;
    x * square.polynomial([1.0, 378.0, 17_325.0, 135_135.0])
        / square.polynomial([28.0, 3150.0, 62_370.0, 135_135.0])
}
