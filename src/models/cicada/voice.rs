//! The cicada's signal chain: tymbals, loudness, body, lids and gate.

use std::f32::consts::LOG2_10;

use super::call::{Call, MAE, Manner, RETRIG};
use super::levels::{Levels, PlateSettings, coarse};
use super::params::*;
use super::rustle::Rustle;
use super::tymbal::{CLICKS_PER_PERIOD, Tymbals};
use crate::dsp::envelope::{Envelope, LaneControls};
use crate::dsp::filter::{BandPass, Resonance};
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Simd};
use crate::dsp::ramp::Ramp;
use crate::models::model::{Articulation, CONTROL_FRAMES, Controls, Model, Onset};

/// C1 to E7.
const LOWEST_NOTE: f32 = 24.0;
const HIGHEST_NOTE: f32 = 100.0;
/// E5. Unless the body follows, it is tuned for this note or the nearest within an octave above
/// the one that is sung.
const BODY_NOTE: f32 = 76.0;
const GATE_RISE_SECONDS: f32 = 0.003;
/// The time over which a parameter or the note reaches a new value.
const GLIDE_SECONDS: f32 = 0.008;
/// -21 dBFS.
const LEVEL: f32 = 0.08913;
/// How much of the clipping's brightness goes past the body.
const BYPASS: f32 = 0.35;

/// The knobs, which glide, in the order in which `adjust` sets them.
#[derive(Clone, Copy)]
enum KnobIndex {
    Note,
    Loudness,
    Follow,
    Closure,
    Ring,
    OutClick,
    BodyQ,
    BodyTune,
    Pair,
    Arch,
    Taper,
    Rustle,
    Cycle,
}
const KNOBS: usize = KnobIndex::Cycle as usize + 1;

/// The gains, which move in every frame.
#[derive(Clone, Copy)]
enum GainIndex {
    Pair,
    OutClick,
    Norm,
    Loudness,
    Body,
    Lids,
}
const GAINS: usize = GainIndex::Lids as usize + 1;

/// Eight cicadas.
#[derive(Default)]
pub struct Cicada {
    rate_hz: f32,
    knobs: LaneControls<KNOBS>,
    /// The knobs' present values, and the control points left until they arrive.
    glided: [Frame; KNOBS],
    glide_left: Frame,
    calls: [Call; LANES],
    /// The frames by which each call is ahead of the sound.
    ahead: [usize; LANES],
    levels: [Levels; LANES],
    gains: [Ramp; GAINS],
    gain_targets: [Frame; GAINS],
    tymbals: Tymbals,
    body_resonance: Resonance,
    body: [BandPass; 3],
    rustle: Rustle,
    gate: Envelope,
    release_frames: Frame,
}

impl Cicada {
    fn trigger(&mut self, lane: usize, phase: usize) {
        self.calls[lane].enter(phase);
        self.ahead[lane] = 0;
        if !self.gate.is_sounding(lane) {
            self.calls[lane].skip();
            self.knobs.begin(lane);
            self.tymbals.reset(lane);
            self.rustle.clear(lane);
            self.body.iter_mut().for_each(|stage| stage.clear(lane));
        }
        self.gate.rise(lane, GATE_RISE_SECONDS * self.rate_hz);
    }

    #[inline(always)]
    fn knob<S: Simd>(&self, knob: KnobIndex) -> Lanes<S> {
        self.glided[knob as usize].load()
    }

    #[inline(always)]
    fn set_gain<S: Simd>(&mut self, gain: GainIndex, mask: Lanes<S>, target: Lanes<S>) {
        self.gain_targets[gain as usize].store_where(mask, target);
    }

    #[inline(always)]
    fn gain<S: Simd>(&mut self, gain: GainIndex) -> Lanes<S> {
        self.gains[gain as usize].advance()
    }

    /// Moves the knobs of `lanes` one step on, and retunes what depends on them alone.
    #[inline(always)]
    fn glide<S: Simd>(&mut self, lanes: LaneSet) {
        let (mask, left) = (lanes.mask::<S>(), self.glide_left.load::<S>());
        for (glided, target) in self.glided.iter_mut().zip(self.knobs.load::<S>()) {
            let on_the_way = glided.load::<S>() + (target - glided.load()) / left;
            glided.store_where(mask, left.gt(1.0).select(on_the_way, target));
        }
        self.glide_left.store_where(mask, left - 1.0);
        self.tymbals
            .taper
            .store_where(mask, self.knob(KnobIndex::Taper));
        let mut norm = Frame::ZERO;
        for lane in lanes {
            self.tymbals.cycle[lane] = self.knobs.values[KnobIndex::Cycle as usize][lane];
            self.find_levels::<S>(lane);
            norm[lane] = self.levels[lane].norm();
        }
        self.set_gain(GainIndex::Norm, mask, norm.load());
        self.set_gain(GainIndex::Pair, mask, self.knob(KnobIndex::Pair));
        self.set_gain(GainIndex::OutClick, mask, self.knob(KnobIndex::OutClick));
        self.set_gain(GainIndex::Loudness, mask, self.knob(KnobIndex::Loudness));
    }

    /// A note in cycles per frame.
    #[inline(always)]
    fn pitch<S: Simd>(&self, note: Lanes<S>) -> Lanes<S> {
        ((note - 69.0) * (1.0 / 12.0)).exp2() * (440.0 / self.rate_hz)
    }

    #[inline(always)]
    fn for_levels(&self, knob: KnobIndex, lane: usize) -> f32 {
        coarse(self.glided[knob as usize][lane])
    }

    /// Voices mostly share a patch, so a neighbour has often done the work already.
    #[inline(always)]
    fn find_levels<S: Simd>(&mut self, lane: usize) {
        let source = PlateSettings {
            ring: self.for_levels(KnobIndex::Ring, lane),
            out_click: self.for_levels(KnobIndex::OutClick, lane),
            taper: self.for_levels(KnobIndex::Taper, lane),
            pair: self.for_levels(KnobIndex::Pair, lane),
            cycle: self.tymbals.cycle[lane],
        };
        if self.levels[lane].source == source {
            return;
        }
        match self.levels.iter().position(|known| known.source == source) {
            Some(other) => self.levels.copy_within(other..=other, lane),
            None => self.levels[lane].set_source::<S::Full>(source),
        }
    }

    /// Sets the muscle, the plate, the body and the lids from each call's posture. The abdomen is a
    /// Helmholtz resonator, whose frequency goes with the fourth root of its opening over the root
    /// of its volume.
    #[inline(always)]
    fn pose<S: Simd>(&mut self, lanes: LaneSet, glided: LaneSet) {
        let mask = lanes.mask::<S>();
        let mut posture = [Frame::ZERO; 4];
        for (lane, call) in self.calls.iter().enumerate().take(S::WIDTH) {
            for (frame, value) in posture.iter_mut().zip(call.posture) {
                frame[lane] = value;
            }
        }
        let (open, volume) = (posture[1].load::<S>(), posture[2].load::<S>());
        let note = self.knob::<S>(KnobIndex::Note);
        let (pitch, rate) = (
            self.pitch(note),
            (posture[0].load::<S>() * (1.0 / 12.0)).exp2(),
        );
        self.tymbals.drive(mask, pitch, rate);
        self.tymbals.slack.store_where(mask, posture[3].load::<S>());

        // The muscle keeps its pace as the tymbal slackens, so the band sinks through the lines.
        let (arch, mut tautness) = (self.knob::<S>(KnobIndex::Arch), Lanes::from(1.0));
        let arched = arch.gt(0.0).lanes() & lanes;
        if !arched.is_empty() {
            tautness = (arch * posture[3].load() * (-1.0 / 12.0))
                .exp2()
                .max(self.tymbals.slackest::<S>());
        }
        if !(arched.is_empty() && glided.is_empty()) {
            self.tymbals
                .tune(mask, tautness, self.knob(KnobIndex::Ring));
        }

        let fixed = (BODY_NOTE - note).clamp(0.0, 12.0) * (1.0 - self.knob::<S>(KnobIndex::Follow));
        let shape = 3.0 * ((0.4 + 0.6 * open) / (volume * volume)).log2();
        let semitones = fixed + shape + self.knob(KnobIndex::BodyTune);
        let centre = self.pitch(note + semitones) * tautness * CLICKS_PER_PERIOD;
        self.body_resonance
            .tune(mask, centre, self.knob(KnobIndex::BodyQ));

        let mut make_up = (semitones * (1.0 / 12.0)).frame();
        for lane in lanes {
            let body_q = self.for_levels(KnobIndex::BodyQ, lane);
            make_up[lane] = self.levels[lane].make_up::<S::Full>(body_q, make_up[lane]);
        }
        let lids = self.knob::<S>(KnobIndex::Closure) * (open - 1.0) * (LOG2_10 / 20.0);
        let body = (lids + make_up.load()).exp2() * LEVEL;
        self.set_gain(GainIndex::Body, mask, body);
        self.set_gain(GainIndex::Lids, mask, lids.exp2() * (LEVEL * BYPASS));
        let loudness = (2.0 * self.knob::<S>(KnobIndex::Loudness)).min(1.0);
        let rustle = self.knob::<S>(KnobIndex::Rustle) * loudness * lids.exp2().sqrt() * LEVEL;
        self.rustle.tune(lanes, pitch * CLICKS_PER_PERIOD, rustle);
    }

    /// Writes the plate, at an RMS of 1.
    #[inline(always)]
    pub(super) fn plate<S: Simd>(&mut self, lanes: LaneSet, out: &mut [Frame]) {
        let mut frames = out.iter_mut();
        while frames.len() > 0 {
            for lane in self.tymbals.due::<S>().lanes() & lanes {
                self.tymbals.contract(lane);
            }
            // With no call in it, this loop keeps its state in registers.
            for frame in &mut frames {
                let (pair, out_click) =
                    (self.gain(GainIndex::Pair), self.gain(GainIndex::OutClick));
                frame.store(
                    self.tymbals.advance::<S>(lanes, pair, out_click) * self.gain(GainIndex::Norm),
                );
                if self.tymbals.due::<S>().has_any(lanes) {
                    break;
                }
            }
        }
    }
}

/// Leaves -1..1 as it is, and bends what lies beyond to stay under 2. Only the sparse bursts of a
/// low note with a long cycle and a narrow, mistuned body get there.
#[inline(always)]
fn round_off<S: Simd>(signal: Lanes<S>) -> Lanes<S> {
    const KNEE: f32 = 1.8;
    let held = signal.clamp(-1.0 - KNEE, 1.0 + KNEE);
    let over = held - held.clamp(-1.0, 1.0);
    held - over * over.abs() * (0.5 / KNEE)
}

fn phase_of(articulation: Option<Articulation>) -> Option<usize> {
    match articulation? {
        Articulation::Phase(phase) => Some(phase),
        Articulation::Gesture { .. } => None,
    }
}

impl Model for Cicada {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.tymbals.seed(lane, onset.seed);
        self.rustle.seed(lane, onset.seed);
        self.gate.clear(lane);
        self.gate.fade(lane, 1.0);
        self.calls[lane].manner = Manner::of(controls.values);
        self.trigger(lane, phase_of(onset.articulation).unwrap_or(MAE));
        self.adjust(lane, controls);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let values = controls.values;
        let knobs = [
            if controls.note > LOWEST_NOTE {
                controls.note.min(HIGHEST_NOTE)
            } else {
                LOWEST_NOTE
            },
            values.f32(LOUDNESS),
            values.is_on(FOLLOW).into(),
            values.f32(CLOSURE),
            values.f32(RING),
            values.f32(OUT_CLICK),
            values.f32(BODY_Q),
            values.f32(BODY_TUNE),
            values.f32(PAIR),
            values.f32(ARCH),
            values.f32(TAPER),
            values.f32(RUSTLE),
            2.0 * libm::roundf(values.f32(CYCLE) / 2.0),
        ];
        self.knobs.set(lane, knobs);
        self.calls[lane].manner = Manner::of(values);
        self.tymbals.uneven[lane] = values.f32(UNEVEN);
        self.tymbals.scatter[lane] = values.f32(SCATTER);
        self.tymbals.jitter_cents[lane] = values.f32(JITTER);
        self.release_frames[lane] = values.f32(RELEASE) * self.rate_hz;
        if !self.gate.is_held(lane) {
            self.release(lane);
        }
    }

    fn restrike(&mut self, lane: usize, onset: &Onset) {
        self.trigger(lane, phase_of(onset.articulation).unwrap_or(RETRIG));
    }

    fn articulate(&mut self, lane: usize, articulation: Articulation) {
        if let Articulation::Phase(phase) = articulation {
            self.trigger(lane, phase);
        }
    }

    fn release(&mut self, lane: usize) {
        self.gate.fade(lane, self.release_frames[lane]);
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.gate.is_sounding(lane)
    }

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, frames: usize) {
        let mut fresh = Lanes::<S>::from(0.0);
        if let Some(change) = self.knobs.take::<S>(lanes) {
            let steps = libm::ceilf(GLIDE_SECONDS * self.rate_hz / CONTROL_FRAMES as f32);
            fresh = change.fresh_mask;
            self.glide_left
                .store_where(change.mask, fresh.select(1.0, steps));
        }
        let gliding = self.glide_left.load::<S>().gt(0.0).lanes() & lanes;
        if !gliding.is_empty() {
            self.glide::<S>(gliding);
        }
        let mut moving = gliding;
        let frame_seconds = 1.0 / self.rate_hz;
        for lane in lanes {
            let behind = frames.saturating_sub(self.ahead[lane]);
            self.ahead[lane] = frames;
            if self.calls[lane].advance(behind as f32 * frame_seconds) {
                moving.insert(lane);
            }
        }
        if !moving.is_empty() {
            self.pose::<S>(moving, gliding);
        }
        let mask = lanes.mask::<S>();
        for (gain, target) in self.gains.iter_mut().zip(&self.gain_targets) {
            gain.follow(mask, fresh, target.load(), frames);
        }
        self.rustle.aim::<S>(lanes, frames);
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        for ahead in &mut self.ahead {
            *ahead = ahead.saturating_sub(out.len());
        }
        self.tymbals.find_ended::<S>(lanes);
        // A loop for each stage lets the processor overlap frames, which one long chain prevents.
        self.plate::<S>(lanes, out);
        let mut bypass = [Frame::ZERO; CONTROL_FRAMES];
        for (frame, bypass) in out.iter_mut().zip(&mut bypass) {
            let plate = frame.load::<S>();
            // The lower half of the loudness only scales; the upper half also flattens the peaks.
            let loudness = 2.0 * self.gain::<S>(GainIndex::Loudness);
            let hot = (loudness - 1.0).max(0.0);
            let excess = 1.5 * hot * plate;
            let clipped =
                loudness.min(1.0) * (1.0 + 1.8 * hot) * plate / (1.0 + excess * excess).sqrt();
            frame.store(clipped);
            bypass.store(hot * self.gain(GainIndex::Lids));
        }
        for (frame, bypass) in out.iter_mut().zip(&bypass) {
            let [first, bright] = self.body[0].pass::<S>(&self.body_resonance, frame.load());
            let [second, _] = self.body[1].pass(&self.body_resonance, first);
            let [third, _] = self.body[2].pass(&self.body_resonance, second);
            frame.store(third * self.gain(GainIndex::Body) + bright * bypass.load());
        }
        self.rustle.add::<S>(lanes, out);
        for frame in out {
            frame.store(round_off(self.gate.apply::<S>(frame.load())));
        }
    }
}
