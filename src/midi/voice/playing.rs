//! What a track's notes become: keys on its channel, or on the members of its MPE zone.

use midly::MidiMessage;

use super::context::EncoderContext;
use super::note::HeldNote;
use super::track::TrackEncoder;
use crate::midi::general::PAD_DRUMS;
use crate::midi::mapping;
use crate::midi::message::{self, cc};
use crate::models::Playing;
use crate::sequencer::{Action, Glide, Note, NoteId};
use crate::song::{Ease, Event, MarkKind, Trigger};

/// The value of the phase controller for a note that names none.
const NO_PHASE: u8 = 127;
/// How long a gesture's last bend and expression outlast its note, so that the release keeps them.
pub const RELEASE_BEATS: f64 = 0.125;

impl TrackEncoder {
    pub fn apply(&mut self, cx: &mut EncoderContext, action: Action) {
        match action {
            Action::On(note) => self.begin(cx, &note),
            Action::Off(id) => _ = self.end_note(cx, id),
            // A synth that ignores the bend still plays the right note.
            Action::Slide { id, pitch, beats } => {
                let Some(mut held) = self.end_note(cx, id) else {
                    return;
                };
                let ((key, detune), beat) = (self.key(cx, pitch), cx.now.beat);
                let from =
                    f64::from(held.key) + held.slid(beat) - f64::from(key) + (held.detune - detune);
                (held.key, held.detune) = (key, detune);
                held.off_velocity = self.off_velocity(cx, Some(Trigger::Note(pitch)));
                held.slide = Some(Glide {
                    from: Some(from),
                    to: 0.0,
                    start_beat: beat,
                    end_beat: beat + beats,
                    ease: Ease::Straight,
                });
                self.add_note(cx, held);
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
                held.shape(cx, shaping, fill_seconds);
                held.velocity = velocity.unwrap_or(held.velocity);
                if held.phase.is_none() {
                    self.bend_and_press(cx, None);
                } else if let Some(mut held) = self.end_note(cx, id) {
                    held.off_velocity = self.off_velocity(cx, None);
                    self.add_note(cx, held);
                }
            }
            Action::Marks {
                pattern,
                row,
                column,
            } => {
                let cell = cx.song.cell(pattern, cx.track, row);
                if let Some(event) = cell.and_then(|cell| cell.events.get(column)) {
                    self.take_marks(cx, event);
                }
            }
            _ => {}
        }
    }

    /// Sends the channel messages among the marks of `event`, and keeps its release velocity.
    fn take_marks(&mut self, cx: &mut EncoderContext, event: &Event) {
        for mark in &event.marks {
            match mark.kind {
                MarkKind::OffVelocity => {
                    let velocity = mark.text.parse().ok();
                    self.off_velocities
                        .extend(velocity.map(|velocity| (event.trigger, velocity)));
                }
                MarkKind::Midi if self.heard => {
                    let parsed = mark.bytes().and_then(|bytes| message::parse(&bytes));
                    if let Some((_, pressure @ MidiMessage::Aftertouch { .. })) = parsed {
                        cx.out.send(self.route.channel, pressure);
                    }
                }
                _ => {}
            }
        }
    }

    fn key(&self, cx: &mut EncoderContext, pitch: u8) -> (u8, f64) {
        let (key, detune) = self.route.key(cx.song, cx.track, pitch);
        if !(0.0..=127.0).contains(&key) {
            cx.warn("a note is tuned or transposed past the keys of MIDI, and gets the nearest");
        }
        (key.clamp(0.0, 127.0) as u8, detune)
    }

    /// The release velocity of the note that `trigger` begins now.
    fn off_velocity(&mut self, cx: &EncoderContext, trigger: Option<Trigger>) -> u8 {
        let marked = self
            .off_velocities
            .iter()
            .position(|(own, _)| *own == trigger);
        (marked.map(|index| self.off_velocities.remove(index).1))
            .or(cx.song.tracks[cx.track].midi.off_velocity)
            .unwrap_or(message::OFF_VELOCITY)
    }

    fn begin(&mut self, cx: &mut EncoderContext, note: &Note) {
        let drum = note.pad.filter(|_| self.route.pads_as_drums);
        let (key, detune) = drum.map_or_else(
            || self.key(cx, note.pitch),
            |pad| (PAD_DRUMS[usize::from(pad)], 0.0),
        );
        let instrument = cx.song.instrument(cx.track);
        let struck = instrument.patch_for(note.pitch, note.pad).1.model.playing == Playing::Struck;
        let mut held = HeldNote::new(note.id, key, note.velocity, self.free_channel(cx), struck);
        held.detune = detune;
        held.off_velocity = self.off_velocity(cx, Some(note.trigger()));
        if let Some(shaping) = note.shaping {
            held.shape(cx, shaping, note.fill_seconds);
        }
        self.add_note(cx, held);
    }

    /// The member channel that has rested longest, or the track's only one.
    fn free_channel(&mut self, cx: &mut EncoderContext) -> u8 {
        let members = &self.route.members;
        if members.is_empty() {
            return self.route.channel;
        }
        let member = |turn: usize| members[turn % members.len()];
        let is_free = |turn: &usize| self.notes.iter().all(|held| held.channel != member(*turn));
        let turn = (self.turn..self.turn + members.len())
            .find(is_free)
            .unwrap_or_else(|| {
                cx.warn("more notes sound at once than its MPE zone has channels");
                self.turn
            });
        self.turn = turn + 1;
        member(turn)
    }

    fn add_note(&mut self, cx: &mut EncoderContext, held: HeldNote) {
        let channel = held.channel;
        self.releasing.retain(|(own, _)| *own != channel);
        self.notes.push(held);
        if self.heard {
            if cx.out.recover(channel, self.route.program) {
                for (target, _) in mapping::controllers(None) {
                    self.send_value(cx, target, false);
                }
            }
            self.bend_and_press(cx, None);
            self.send_note_on(cx, self.notes.len() - 1);
        }
    }

    fn send_note_on(&mut self, cx: &mut EncoderContext, index: usize) {
        self.choose_program(cx);
        let held = &self.notes[index];
        let before = std::mem::replace(&mut self.phase, held.phase);
        if held.phase.or(before).is_some() {
            let phase = message::control(cc::PHASE, held.phase.unwrap_or(NO_PHASE));
            cx.out.send(held.channel, phase);
        }
        cx.out
            .send(held.channel, message::note_on(held.key, held.velocity));
    }

    fn end_note(&mut self, cx: &mut EncoderContext, id: NoteId) -> Option<HeldNote> {
        let held = self
            .notes
            .remove(self.notes.iter().position(|held| held.id == id)?);
        if self.heard {
            cx.out
                .send(held.channel, message::release(held.key, held.off_velocity));
        }
        // A tuned note keeps its bend, as it would otherwise die away at another pitch.
        let is_last = self.notes.iter().all(|other| other.channel != held.channel);
        if self.route.curves && is_last && held.detune == 0.0 {
            self.releasing
                .push((held.channel, cx.now.beat + RELEASE_BEATS));
        }
        Some(held)
    }

    /// Muting ends the notes, and unmuting brings in those that are still held.
    pub fn set_heard(&mut self, cx: &mut EncoderContext, heard: bool) {
        match (std::mem::replace(&mut self.heard, heard), heard) {
            (true, false) => {
                for held in &self.notes {
                    cx.out.send(held.channel, message::note_off(held.key));
                }
            }
            (false, true) => {
                self.notes.retain(|held| !held.struck);
                self.bend_and_press(cx, None);
                (0..self.notes.len()).for_each(|index| self.send_note_on(cx, index));
            }
            _ => {}
        }
    }
}
