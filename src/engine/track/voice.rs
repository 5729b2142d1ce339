//! One voice: a note, or one of its unison copies, from its start until it has died away.

use super::automation::{Automation, NoteSources, differs_by_note};
use super::fader::{FaderContext, VoiceFader};
use super::setup::{PlayContext, TrackSetup};
use super::tape::{Side, tape};
use crate::dsp::noise::hash;
use crate::dsp::units::db_to_gain;
use crate::engine::banks::{Banks, VoiceSlot};
use crate::engine::mix::pan::{Placement, pad_pan};
use crate::models::{
    Articulation, Articulations, Bank, Controls, ModelInfo, Onset, Playing, Progress, Skip,
};
use crate::param::Values;
use crate::sequencer::{Glide, Note, NoteId};
use crate::song::tables::{mix, voicing};
use crate::song::{Ease, Patch, Shape, Shaping, Song};

/// What a voice works with, beside its own state.
pub struct VoiceContext<'a> {
    pub banks: &'a mut Banks,
    pub automation: &'a mut Automation,
    pub context: &'a PlayContext<'a>,
    /// The last voice's patch and parameters, which the next can reuse if no route differs by note.
    pub shared: Option<(usize, Values)>,
}

impl VoiceContext<'_> {
    /// The bank of `slot`, rendered up to this moment.
    fn bank(&mut self, slot: VoiceSlot) -> &mut dyn Bank {
        self.banks.bank_at(slot, self.context.frame)
    }

    pub fn is_pedal_down(&self) -> bool {
        self.automation.moved(mix::SUSTAIN, self.context) >= 0.5
    }
}

/// Where a voice's note is in its life.
#[derive(Clone, Copy, PartialEq)]
pub enum KeyState {
    Down,
    /// Released, and held by the sustain pedal.
    Pedalled,
    Up,
}

pub struct Voice {
    pub id: NoteId,
    pub model: &'static ModelInfo,
    /// Nothing while a held note rests between gestures.
    pub slot: Option<VoiceSlot>,
    pub key: KeyState,
    /// Whether its key was down when the sostenuto pedal went down.
    pub is_latched: bool,
    pub pad: Option<u8>,
    /// Whether its pad's live audio drives it.
    pub listening: bool,
    pub sources: NoteSources,
    /// Its place among the instrument's patches.
    pub patch: usize,
    /// Which side of a stereo sound it plays.
    pub stereo: Option<Side>,
    /// The tempo that it was last told of, if it plays a sound.
    tempo: Option<f64>,
    /// Its patch's choke group, or 0.
    pub choke: u8,
    /// The note that chose the patch.
    kit_note: u8,
    pitch: Glide,
    sliding: bool,
    /// Its last phase or gesture.
    shaping: Option<Shaping>,
    /// Where it stands among its unison copies, from -1 to 1.
    side: f32,
    seed: u64,
    /// What the patch's voicing gives this copy: semitones, a gain and a pan.
    shift: f32,
    level: f32,
    pan: f32,
    /// What makes up for a live strike that was first read too soft.
    correction: f32,
    /// Whether earlier notes still ring in it.
    is_restruck: bool,
    fader: VoiceFader,
}

/// Velocity to the power of 1.5, which spreads a keyboard's range more widely than a straight line.
fn velocity_gain(velocity: u8) -> f32 {
    let share = f32::from(velocity) / 127.0;
    share * share.sqrt()
}

/// A model's own form of an articulation. One that is meant for another model is nothing.
fn articulation<'a>(
    song: &'a Song,
    model: &ModelInfo,
    shaping: Option<Shaping>,
    seconds: Option<f64>,
) -> Option<Articulation<'a>> {
    match (model.articulations, shaping) {
        (Articulations::Phases(phases), Some(Shaping::Phase(phase))) if phase < phases.len() => {
            Some(Articulation::Phase(phase))
        }
        (Articulations::Gestures, _) => {
            let shape = shaping
                .and_then(|shaping| song.gesture(shaping))
                .or(song.gesture(Shaping::BuiltIn(0)))?;
            Some(Articulation::Gesture {
                shape,
                seconds: seconds.map(|seconds| seconds as f32),
            })
        }
        _ => None,
    }
}

impl Voice {
    /// Copy number `copy` of the `copies` that sing `note`. It is silent until it is started.
    pub fn new(note: &Note, setup: &TrackSetup, copy: usize, copies: usize) -> Self {
        let (index, patch) = setup.instrument.patch_for(note.pitch, note.pad);
        Self {
            id: note.id,
            model: patch.model,
            slot: None,
            key: KeyState::Down,
            is_latched: false,
            pad: note.pad,
            listening: false,
            sources: NoteSources {
                pitch: note.pitch,
                velocity: note.velocity,
                ..NoteSources::default()
            },
            patch: index,
            stereo: None,
            tempo: None,
            choke: 0,
            kit_note: note.pitch,
            pitch: held_at(note.pitch),
            sliding: false,
            shaping: note.shaping,
            side: if copies > 1 {
                2.0 * copy as f32 / (copies - 1) as f32 - 1.0
            } else {
                0.0
            },
            seed: hash(note.seed, copy as u64),
            shift: 0.0,
            level: 0.0,
            pan: 0.0,
            correction: 1.0,
            is_restruck: false,
            fader: VoiceFader::default(),
        }
    }

    /// Reads its patch's voicing, at its start and after an edit. If the patch now has another
    /// model, the voice fades.
    pub fn read_voicing(&mut self, context: &PlayContext) {
        let (setup, speakers) = (context.setup, context.format.speakers);
        let (index, patch) = setup.instrument.patch_for(self.kit_note, self.pad);
        if patch.model != self.model {
            return self.cut();
        }
        let voicing = &patch.voicing;
        let fixed = patch
            .note
            .map_or(0.0, |note| f32::from(note) - f32::from(self.kit_note));
        (self.patch, self.choke) = (index, voicing[voicing::CHOKE] as u8);
        self.shift = fixed
            + voicing.f32(voicing::TRANSPOSE)
            + self.side * voicing.f32(voicing::UNISON_DETUNE) / 100.0;
        self.level = self.model.gain
            * (db_to_gain(voicing[voicing::LEVEL]) / voicing[voicing::UNISON].max(1.0).sqrt())
                as f32;
        self.pan = self.side * voicing.f32(voicing::UNISON_SPREAD)
            + self.pad.map_or(0.0, |pad| pad_pan(pad, speakers))
            + voicing.f32(voicing::PLACE);
    }

    fn patch<'a>(&self, setup: &'a TrackSetup) -> Option<(&'a Patch, f32)> {
        let patch = setup.instrument.patches().nth(self.patch)?;
        (patch.model == self.model).then_some((patch, *setup.trims.get(self.patch)?))
    }

    /// Sends its bank the present controls: as a new note if there is an `onset`.
    fn send_controls(&mut self, cx: &mut VoiceContext, onset: Option<&Onset>) {
        let (Some(slot), Some((patch, trim))) = (self.slot, self.patch(cx.context.setup)) else {
            return;
        };
        let (context, setup) = (cx.context, cx.context.setup);
        let mut values = match cx.shared {
            Some((shared, values)) if shared == self.patch => values,
            _ => {
                let values = cx.automation.model_values(patch, &self.sources, context);
                cx.shared = (!differs_by_note(&setup.instrument)).then_some((self.patch, values));
                values
            }
        };
        if let Some(index) = self.model.alternates_by_pad
            && self.pad.is_some_and(|pad| pad % 2 == 1)
        {
            values[index] = -values[index];
        }
        let bend = cx.automation.mix_value(mix::BEND, &self.sources, context);
        let mut pitch = self.pitch.at(context.beat, 0.0);
        if let Some(tuning) = &context.song.head.tuning
            && patch.note.is_none()
            && !setup.instrument.is_kit()
        {
            pitch = tuning.pitch_between(pitch);
        }
        let note = (pitch + bend) as f32 + self.shift;
        let controls = Controls {
            note,
            values: &values,
            stored: &patch.values,
            trim,
            tape: tape(
                patch,
                (self.patch > 0).then_some(self.kit_note),
                self.pad,
                self.stereo,
                context.tempo,
            ),
        };
        self.tempo = controls.tape.map(|tape| tape.tempo);
        let bank = cx.bank(slot);
        match onset {
            Some(onset) => bank.start(slot.lane, &controls, onset),
            None => bank.adjust(slot.lane, &controls),
        }
    }

    pub fn adjust(&mut self, cx: &mut VoiceContext) {
        self.send_controls(cx, None);
    }

    fn onset<'a>(&self, song: &'a Song, seconds: Option<f64>) -> Onset<'a> {
        let articulation = articulation(song, self.model, self.shaping, seconds);
        Onset {
            velocity: velocity_gain(self.sources.velocity),
            seed: self.seed,
            articulation,
            skip: None,
        }
    }

    pub fn start(&mut self, cx: &mut VoiceContext, seconds: Option<f64>, skip: Option<Skip>) {
        self.read_voicing(cx.context);
        let (_, patch) = (cx.context.setup.instrument).patch_for(self.kit_note, self.pad);
        self.slot = cx.banks.take(patch, cx.context.frame);
        self.fader.placement = Placement::default();
        // Until it has been heard, it counts as loud, so that a slow attack is not stolen.
        self.fader.loudness = self.level * velocity_gain(self.sources.velocity);
        self.step_envelopes(cx);
        let onset = self.onset(cx.context.song, seconds);
        self.send_controls(cx, Some(&Onset { skip, ..onset }));
        // A note that skips all of its sound must not take another's voice.
        let slot = self
            .slot
            .filter(|_| skip.is_some() && self.model.plays_file);
        if slot.is_some_and(|slot| !cx.bank(slot).is_sounding(slot.lane)) {
            self.free(cx.banks);
            self.cut();
        }
    }

    /// Whether it sounds for as long as its key or the pedal is down.
    fn is_held(&self) -> bool {
        self.key != KeyState::Up && !self.is_fading() && self.model.playing != Playing::Struck
    }

    /// How far it has come in its sound file at `frame` of the block.
    pub fn progress(&self, banks: &mut Banks, frame: usize) -> Option<Progress> {
        let slot = self.slot.filter(|_| self.model.plays_file)?;
        banks.bank_at(slot, frame).progress(slot.lane)
    }

    /// A note that would take its sound file up at `progress`.
    pub fn note_from(&self, progress: Progress) -> Note {
        Note {
            id: self.id,
            pitch: if self.patch > 0 {
                self.kit_note
            } else {
                self.sources.pitch
            },
            velocity: self.sources.velocity,
            pad: self.pad,
            skip: Some(Skip::Seconds(progress.seconds)),
            ..Note::default()
        }
    }

    /// Starts again on other banks if it is held, or goes on from its place in a sound file.
    /// Returns whether it is still needed.
    pub fn resume(&mut self, cx: &mut VoiceContext, old: &mut Banks) -> bool {
        let skip = self.progress(old, 0).map(|it| Skip::Seconds(it.seconds));
        let goes_on = match self.model.plays_file {
            true => skip.is_some() && !self.is_fading(),
            false => self.is_held(),
        };
        // One that rests between gestures has no lane.
        if goes_on && self.slot.take().is_some() {
            self.start(cx, None, skip);
        }
        goes_on
    }

    /// Makes this voice the one that plays `note`.
    pub fn restrike(&mut self, cx: &mut VoiceContext, note: &Note) {
        (self.id, self.key, self.pitch, self.kit_note) =
            (note.id, KeyState::Down, held_at(note.pitch), note.pitch);
        (self.sources.pitch, self.sources.velocity) = (note.pitch, note.velocity);
        self.sources.retrigger();
        (self.correction, self.is_restruck) = (1.0, true);
        self.seed = hash(note.seed, self.side.to_bits().into());
        self.shaping = note.shaping;
        self.adjust(cx);
        if let Some(slot) = self.slot {
            let onset = self.onset(cx.context.song, note.fill_seconds);
            cx.bank(slot).restrike(slot.lane, &onset);
        }
    }

    /// Brings its note to the level of another velocity, or with 0 takes it back. What else rings
    /// in the voice is spared: it is never cut, and raised by 6 dB at most.
    pub fn correct(&mut self, cx: &mut VoiceContext, velocity: u8) {
        if velocity > 0 {
            let most = if self.is_restruck { 2.0 } else { f32::MAX };
            let ratio = velocity_gain(velocity) / velocity_gain(self.sources.velocity.max(1));
            (self.correction, self.sources.velocity) =
                ((self.correction * ratio).min(most), velocity);
            self.adjust(cx);
        } else if !self.is_restruck {
            self.cut();
        }
    }

    pub fn articulate(
        &mut self,
        cx: &mut VoiceContext,
        shaping: Shaping,
        seconds: Option<f64>,
        velocity: Option<u8>,
    ) {
        self.sources.velocity = velocity.unwrap_or(self.sources.velocity);
        self.shaping = Some(shaping);
        self.sources.retrigger();
        let Some(slot) = self.slot else {
            return self.start(cx, seconds, None);
        };
        self.adjust(cx);
        let song = cx.context.song;
        if let Some(articulation) = articulation(song, self.model, Some(shaping), seconds) {
            cx.bank(slot).articulate(slot.lane, articulation);
        }
    }

    pub fn slide(&mut self, cx: &mut VoiceContext, pitch: u8, beats: f64) {
        let beat = cx.context.beat;
        let from = Some(self.pitch.at(beat, 0.0));
        self.pitch = Glide {
            from,
            start_beat: beat,
            end_beat: beat + beats,
            ..held_at(pitch)
        };
        (self.sources.pitch, self.sliding) = (pitch, true);
        self.adjust(cx);
    }

    pub fn release(&mut self, cx: &mut VoiceContext) {
        self.key = KeyState::Up;
        if let Some(slot) = self.slot.filter(|_| !self.listening) {
            cx.bank(slot).release(slot.lane);
        }
    }

    pub fn cut(&mut self) {
        self.fader.fade.get_or_insert(1.0);
    }

    /// Makes its next block begin at that block's level, with no glide from the last.
    pub fn jump_to_level(&mut self) {
        self.fader.placement = Placement::default();
    }

    pub fn is_fading(&self) -> bool {
        self.fader.fade.is_some()
    }

    /// Whether it can be freed with no fade, as nothing of it has been heard.
    pub fn is_unheard(&self) -> bool {
        self.slot.is_none() || !self.fader.placement.has_begun()
    }

    /// How audible it is, for choosing which voice to steal.
    pub fn audibility(&self) -> f32 {
        match (self.fader.fade, self.key) {
            _ if self.listening => f32::MAX,
            (Some(fade), _) => fade * self.fader.loudness,
            (None, KeyState::Up) => 0.5 * self.fader.loudness,
            (None, _) => self.fader.loudness,
        }
    }

    fn step_envelopes(&mut self, cx: &VoiceContext) {
        let modulators = &cx.context.setup.instrument.modulators;
        for (envelope, modulator) in self.sources.envelopes.iter_mut().zip(modulators) {
            if modulator.shape == Shape::Envelope {
                // A struck note has no end but its own decay.
                let held = self.key != KeyState::Up || self.model.playing == Playing::Struck;
                let seconds = cx.context.format.block_seconds() as f32;
                envelope.advance(&modulator.values, held, seconds);
            }
        }
    }

    /// Takes a block's step. `moving` says that the track's controls have changed.
    #[inline]
    pub fn advance(&mut self, cx: &mut VoiceContext, moving: bool) {
        self.step_envelopes(cx);
        if moving || self.sliding || self.tempo.is_some_and(|tempo| tempo != cx.context.tempo) {
            self.sliding &= cx.context.beat < self.pitch.end_beat;
            self.adjust(cx);
        }
    }

    /// Ends a slide where it was going, as the count of beats is about to start again.
    pub fn end_slide(&mut self) {
        self.pitch = held_at(self.sources.pitch);
    }

    /// Adds its finished block to the track's bus, at a gain and a pan. Returns whether the voice
    /// is still needed.
    #[inline(always)]
    pub fn mix(&mut self, banks: &mut Banks, gain: f32, pan: f32, cx: &mut FaderContext) -> bool {
        let struck = self.model.playing == Playing::Struck;
        if let Some(slot) = self.slot {
            let played = if struck {
                self.correction
            } else {
                velocity_gain(self.sources.velocity)
            };
            let level = self.level * played * gain;
            let (level, pan) = match self.stereo {
                Some(side) => side.place(level, pan + self.pan, cx.format.speakers),
                None => (level, pan + self.pan),
            };
            if self.fader.pass(banks.hear(slot), level, pan, cx) {
                return true;
            }
            self.free(banks);
            if struck {
                return false;
            }
        }
        self.key != KeyState::Up && !self.is_fading()
    }

    pub fn free(&mut self, banks: &mut Banks) {
        self.fader.loudness = 0.0;
        if let Some(slot) = self.slot.take() {
            banks.free(slot);
        }
    }
}

fn held_at(pitch: u8) -> Glide {
    Glide {
        from: None,
        to: pitch.into(),
        start_beat: 0.0,
        end_beat: 0.0,
        ease: Ease::Straight,
    }
}
