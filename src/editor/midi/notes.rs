//! A keyboard or a drum pad, played into the cursor's track or into the pad columns.

use std::time::Instant;

use midly::MidiMessage;

use super::state::HeldKey;
use crate::editor::{Editor, Reply};
use crate::midi::kits::pad_of;
use crate::midi::mapping::BEND;
use crate::midi::message::{DRUM_CHANNEL, DataEntry, cc};
use crate::song::Target;

/// Key pressure from this value up is a hand that has taken hold of a cymbal.
const CHOKING_PRESSURE: u8 = 32;

impl Editor {
    /// Takes a message that has been given no job.
    pub(super) fn play_message(&mut self, channel: u8, message: MidiMessage, at: Instant) -> Reply {
        match message {
            MidiMessage::NoteOn { key, vel } => {
                return self.key_down(channel, key.into(), vel.into(), at);
            }
            MidiMessage::NoteOff { key, .. } => {
                let keys = &mut self.midi.keys;
                (keys.held.iter_mut()).for_each(|held| held.is_up |= key == held.key);
            }
            MidiMessage::Controller { controller, value } => match controller.into() {
                cc::SUSTAIN => self.midi.keys.pedal = value >= 64,
                cc::SOUND_OFF | cc::NOTES_OFF => self.let_all_go(),
                number => self.pass_on(Target::Midi(number), value.into()),
            },
            MidiMessage::ChannelAftertouch { vel } => self.pass_on(Target::AFTERTOUCH, vel.into()),
            MidiMessage::ProgramChange { program } => self.pass_on(Target::PROGRAM, program.into()),
            MidiMessage::PitchBend { bend } => {
                let mut entry = DataEntry::default();
                let range = self.song().tracks[self.cursor.track].midi.bend_range;
                entry.bend_range = range.unwrap_or(entry.bend_range);
                self.set_on_track(BEND, entry.semitones(bend.as_int()));
            }
            MidiMessage::Aftertouch { key, vel } => {
                self.press_key(channel, key.into(), vel.into(), at)
            }
        }
        if !self.midi.keys.pedal {
            self.let_go(at, |held| held.is_up);
        }
        Ok(String::new())
    }

    fn is_drum(&self, channel: u8) -> bool {
        (self.pad_track()).is_some_and(|pads| {
            pads == self.cursor.track || channel == DRUM_CHANNEL || self.takes.is_watched
        })
    }

    fn press_key(&mut self, channel: u8, key: u8, pressure: u8, at: Instant) {
        let is_held = self.is_drum(channel) && pressure >= CHOKING_PRESSURE;
        let pad = self.learnt_pad(channel, key).or(pad_of(key));
        if let Some(pad) = pad.filter(|_| is_held) {
            self.choke_pad(pad, at);
        }
    }

    fn key_down(&mut self, channel: u8, key: u8, velocity: u8, at: Instant) -> Reply {
        let track = self.cursor.track;
        if self.is_drum(channel) {
            let pad =
                pad_of(key).ok_or("that key is no pad's drum; `midi-learn pad 1` gives it one")?;

            self.strike_pad(pad, velocity, at);
        } else {
            self.let_go(at, |held| held.key == key);
            self.play_key(track, key, velocity, at);
            let track = self.song().tracks[track].name.clone();
            self.midi.keys.held.push(HeldKey {
                key,
                track,
                is_up: false,
            });
        }
        Ok(String::new())
    }

    fn let_go(&mut self, at: Instant, ends: impl Fn(&HeldKey) -> bool) {
        let held = &mut self.midi.keys.held;
        for HeldKey { key, track, .. } in Vec::from_iter(held.extract_if(.., |held| ends(held))) {
            // A track that has just been renamed is the cursor's.
            let track = self.song().find_track(&track).unwrap_or(self.cursor.track);
            self.play_key(track, key, 0, at);
        }
    }

    pub(super) fn let_all_go(&mut self) {
        self.midi.keys.pedal = false;
        self.let_go(self.deck.now(), |_| true);
    }

    /// What no model understands still reaches an outside synth.
    fn pass_on(&mut self, target: Target, value: u8) {
        if self.song().tracks[self.cursor.track].midi.output.is_some() {
            self.set_on_track(target, value.into());
        }
    }

    /// A wheel moves too fast to be told of on the bottom line.
    fn set_on_track(&mut self, target: Target, value: f64) {
        let _ = self.tweak(self.cursor.track, target, value);
    }
}
