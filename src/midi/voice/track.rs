//! One track as MIDI: what sets up its channel, and what its notes and moves become.

use super::Moment;
use super::knobs::Knobs;
use super::note::{Held, Shade};
use super::wires::Line;
use crate::midi::general::PAD_DRUMS;
use crate::midi::mapping::{self, BEND, EXPRESSION, SUSTAIN};
use crate::midi::message::{self, Parameter, cc};
use crate::midi::route::Route;
use crate::models::{ModelInfo, Playing};
use crate::sequencer::{Action, Glide, Note, NoteId};
use crate::song::{Ease, Song, Target};

/// The value of the phase controller for a note that names none.
const NO_PHASE: u8 = 127;

/// What a voice works with.
pub struct Scene<'a> {
    pub song: &'a Song,
    pub track: usize,
    pub knobs: &'a Knobs,
    pub now: Moment,
    pub line: Line<'a>,
}

impl Scene<'_> {
    pub fn value(&self, target: Target) -> f64 {
        self.knobs.value(self.song, target, self.now.beat)
    }

    fn warn(&mut self, what: &str) {
        let name = &self.song.tracks[self.track].name;
        self.line.report().note(format!("track {name}: {what}"));
    }
}

pub struct Voice {
    pub route: Route,
    /// Oldest first. While the track is not `heard`, none of them is on.
    notes: Vec<Held>,
    heard: bool,
    /// That of the latest note, which outlasts it so that its release is not bent back.
    shade: Shade,
    phase: Option<u8>,
    /// The program that waits for any bank select of the first moment.
    program: Option<u8>,
    /// The member channel that is next in turn.
    turn: usize,
}

impl Voice {
    pub fn new(route: Route) -> Self {
        Self {
            program: route.program,
            route,
            notes: Vec::new(),
            heard: true,
            shade: Shade::NONE,
            phase: None,
            turn: 0,
        }
    }

    fn model(&self, scene: &Scene) -> Option<&'static ModelInfo> {
        let model = scene.song.instrument(scene.track).patch.model;
        self.route.named.then_some(model)
    }

    /// Declares its zone, bend range and model, and sends the settings that are not the usual.
    pub fn introduce(&mut self, scene: &mut Scene) {
        let (channel, members) = (self.route.channel, &self.route.members);
        if !members.is_empty() {
            scene
                .line
                .enter(channel, Parameter::ZONE, &[members.len() as u8]);
            scene.line.select(channel, Parameter::NONE);
        }
        let bending = if members.is_empty() {
            &[channel][..]
        } else {
            members
        };
        for (channel, range) in bending.iter().zip(self.route.bend_range.iter().cycle()) {
            scene.line.declare_bend_range(*channel, *range);
        }
        let model = self.model(scene);
        if let Some(model) = model {
            scene
                .line
                .enter(channel, Parameter::MODEL, &mapping::model_code(model));
        }
        for (target, _) in mapping::controllers(model) {
            let is_usual =
                mapping::encode(target, scene.value(target)) == mapping::at_power_on(target);
            if !is_usual && !matches!(target, Target::Global(_)) {
                self.tell(scene, target, false);
            }
        }
        if model.is_some() {
            scene.line.select(channel, Parameter::NONE);
        }
        self.bend_and_press(scene, None);
    }

    pub fn choose_program(&mut self, scene: &mut Scene) {
        if let Some(program) = self.program.take() {
            scene.line.program(self.route.channel, program);
        }
    }

    /// Sends the present value of `target`. One that a cell has `written` is sent even if the
    /// channel has it already.
    pub fn tell(&mut self, scene: &mut Scene, target: Target, written: bool) {
        let (channel, model) = (self.route.channel, self.model(scene));
        let value = scene.value(target);
        let raw = target.param().nearest(value) as u8;
        match target {
            BEND | EXPRESSION => self.bend_and_press(scene, written.then_some(target)),
            Target::PROGRAM => {
                self.program = None;
                scene.line.program(channel, raw);
            }
            Target::AFTERTOUCH => scene.line.pressure(channel, raw, written),
            Target::Midi(number) => scene.line.pass_on(channel, number, raw, written),
            _ if mapping::is_played_out(target) => {}
            _ => match mapping::controller(target, model) {
                Some((target, number)) => scene.line.set(channel, number, target, value, written),
                None => scene.warn(&format!("{} has no controller", target.param().name)),
            },
        }
    }

    pub fn obey(&mut self, scene: &mut Scene, action: Action) {
        match action {
            Action::On(note) => self.begin(scene, &note),
            Action::Off(id) => _ = self.lift(scene, id),
            // A synth that ignores the bend still plays the right note.
            Action::Slide { id, pitch, beats } => {
                let Some(mut held) = self.lift(scene, id) else {
                    return;
                };
                let (key, beat) = (self.key(pitch), scene.now.beat);
                let from = f64::from(held.key) + held.slid(beat) - f64::from(key);
                held.key = key;
                held.slide = Some(Glide {
                    from: Some(from),
                    to: 0.0,
                    start_beat: beat,
                    end_beat: beat + beats,
                    ease: Ease::Straight,
                });
                self.hold(scene, held);
            }
            Action::Articulate {
                id,
                shaping,
                fill_seconds,
                velocity,
            } => {
                let Some(held) = self.notes.iter_mut().find(|held| held.id == id) else {
                    return;
                };
                held.shape(scene, shaping, fill_seconds);
                held.velocity = velocity.unwrap_or(held.velocity);
                if held.phase.is_none() {
                    self.bend_and_press(scene, None);
                } else if let Some(held) = self.lift(scene, id) {
                    self.hold(scene, held);
                }
            }
            _ => {}
        }
    }

    fn key(&self, pitch: u8) -> u8 {
        pitch.saturating_add_signed(self.route.transpose).min(127)
    }

    fn begin(&mut self, scene: &mut Scene, note: &Note) {
        let drum = note.pad.filter(|_| self.route.pads_as_drums);
        let key = drum.map_or(self.key(note.pitch), |pad| PAD_DRUMS[usize::from(pad)]);
        let instrument = scene.song.instrument(scene.track);
        let struck = instrument.patch_for(note.pitch, note.pad).1.model.playing == Playing::Struck;
        let mut held = Held::new(
            note.id,
            key,
            note.velocity,
            self.free_channel(scene),
            struck,
        );
        if let Some(shaping) = note.shaping {
            held.shape(scene, shaping, note.fill_seconds);
        }
        self.hold(scene, held);
    }

    /// The member channel that has rested longest, or the track's only one.
    fn free_channel(&mut self, scene: &mut Scene) -> u8 {
        let members = &self.route.members;
        if members.is_empty() {
            return self.route.channel;
        }
        let member = |turn: usize| members[turn % members.len()];
        let is_free = |turn: &usize| self.notes.iter().all(|held| held.channel != member(*turn));
        let turn = (self.turn..self.turn + members.len())
            .find(is_free)
            .unwrap_or_else(|| {
                scene.warn("more notes sound at once than its MPE zone has channels");
                self.turn
            });
        self.turn = turn + 1;
        member(turn)
    }

    fn hold(&mut self, scene: &mut Scene, held: Held) {
        self.notes.push(held);
        if self.heard {
            self.bend_and_press(scene, None);
            self.strike(scene, self.notes.len() - 1);
        }
    }

    fn strike(&mut self, scene: &mut Scene, index: usize) {
        self.choose_program(scene);
        let held = &self.notes[index];
        let before = std::mem::replace(&mut self.phase, held.phase);
        if held.phase.or(before).is_some() {
            let phase = message::control(cc::PHASE, held.phase.unwrap_or(NO_PHASE));
            scene.line.send(held.channel, phase);
        }
        scene
            .line
            .send(held.channel, message::note_on(held.key, held.velocity));
    }

    fn lift(&mut self, scene: &mut Scene, id: NoteId) -> Option<Held> {
        let held = self
            .notes
            .remove(self.notes.iter().position(|held| held.id == id)?);
        if self.heard {
            scene.line.send(held.channel, message::note_off(held.key));
        }
        Some(held)
    }

    /// Muting ends the notes, and unmuting brings in those that are still held.
    pub fn set_heard(&mut self, scene: &mut Scene, heard: bool) {
        match (std::mem::replace(&mut self.heard, heard), heard) {
            (true, false) => {
                for held in &self.notes {
                    scene.line.send(held.channel, message::note_off(held.key));
                }
            }
            (false, true) => {
                self.notes.retain(|held| !held.struck);
                self.bend_and_press(scene, None);
                (0..self.notes.len()).for_each(|index| self.strike(scene, index));
            }
            _ => {}
        }
    }

    /// Leaves the pedal up.
    pub fn finish(&mut self, scene: &mut Scene) {
        self.choose_program(scene);
        scene
            .line
            .set(self.route.channel, cc::SUSTAIN, SUSTAIN, 0.0, false);
    }

    pub fn is_singing(&self) -> bool {
        self.route.curves && self.heard && self.notes.iter().any(Held::is_moving)
    }

    /// Sends the next point of its gestures and slides.
    pub fn sing(&mut self, scene: &mut Scene) {
        if self.is_singing() {
            self.bend_and_press(scene, None);
        }
    }

    /// Sends bend and expression: the track's own, with what the notes add.
    fn bend_and_press(&mut self, scene: &mut Scene, written: Option<Target>) {
        let (bend, expression) = (scene.value(BEND), scene.value(EXPRESSION));
        let send = |scene: &mut Scene, channel, shade: Shade| {
            if !scene
                .line
                .bend(channel, bend + shade.semitones, written == Some(BEND))
            {
                scene.warn("a bend goes past the bend range");
            }
            let (level, written) = (expression * shade.pressure, written == Some(EXPRESSION));
            scene
                .line
                .set(channel, cc::EXPRESSION, EXPRESSION, level, written);
        };
        let is_zoned = !self.route.members.is_empty();
        let shaded = self.route.curves && self.heard;
        for (index, held) in self.notes.iter_mut().enumerate().filter(|_| shaded) {
            let shade = held.shade(scene);
            if is_zoned {
                send(scene, held.channel, shade);
                scene
                    .line
                    .pressure(held.channel, (shade.pressure * 127.0).round() as u8, false);
            } else if std::mem::replace(&mut self.shade, shade) != shade && index > 0 {
                scene.warn(
                    "its gestures or slides overlap, and the latest bends them all; MPE parts them",
                );
            }
        }
        if !is_zoned {
            send(scene, self.route.channel, self.shade);
        }
    }
}
