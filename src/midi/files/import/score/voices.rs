//! Reads the messages of a file's channels, and pairs each note-on with what ends it.

use std::collections::VecDeque;

use midly::MidiMessage;

use super::{FileNote, ScoreReader};
use crate::midi::message::cc;
use crate::midi::route::Address;

impl ScoreReader<'_> {
    pub(super) fn voice(&mut self, track: usize, tick: u64, number: u8, message: MidiMessage) {
        let address = (self.ports[track], number);
        match message {
            MidiMessage::NoteOn { key, vel } => {
                self.begin(track, address, tick, key.into(), vel.into())
            }
            MidiMessage::NoteOff { key, vel } => {
                let held = self.held[track].get_mut(&(address, key.into()));
                if let Some(index) = held.and_then(VecDeque::pop_front) {
                    self.close(track, address, index, tick, Some(vel.into()));
                } else {
                    self.spare
                        .entry((address, key.into()))
                        .or_default()
                        .push_back(tick);
                }
            }
            _ => {
                let channel = self.channel(track, address);
                let before = channel.members;
                channel.hear(tick, message);
                let members = channel.members;
                if members != before {
                    self.open_zone(track, address, members);
                }
                if matches!(message, MidiMessage::Controller { controller, .. } if cc::ends_notes(controller.into()))
                {
                    for step in 0..=if matches!(number, 0 | 15) { members } else { 0 } {
                        self.end_all((address.0, number.abs_diff(step)), tick);
                    }
                }
            }
        }
    }

    fn begin(&mut self, track: usize, address: Address, tick: u64, pitch: u8, velocity: u8) {
        let channel = self.channel(track, address);
        let (step, phase) = (channel.begin_note(tick, pitch), channel.phase);
        let leader = channel.master.filter(|_| !channel.has_program());
        let note = FileNote {
            start: tick,
            end: tick,
            step,
            end_step: 0,
            pitch,
            velocity,
            off_velocity: None,
            phase,
            preset: self
                .channel(track, (address.0, leader.unwrap_or(address.1)))
                .preset(),
        };
        let notes = self.score.notes.entry((track, address)).or_default();
        let held = self.held[track].entry((address, pitch));
        held.or_default().push_back(notes.len());
        notes.push(note);
        self.players.entry(address).or_default().insert(track);
    }

    /// Ends the notes on `address`, whichever track began them. Files that set up a channel on the
    /// tick of its first notes mean those to sound, so such a note waits for a note-off of its own.
    fn end_all(&mut self, address: Address, tick: u64) {
        for track in self.players.remove(&address).unwrap_or_default() {
            let keys = self.held[track].range_mut((address, 0)..=(address, 127));
            let notes = &self.score.notes[&(track, address)];
            let mut held = Vec::new();
            for (_, indices) in keys {
                let older = indices.partition_point(|index| notes[*index].start < tick);
                held.extend(indices.drain(..older));
                if !indices.is_empty() {
                    self.players.entry(address).or_default().insert(track);
                    self.spared.insert((address, tick));
                }
            }
            for index in held {
                self.close(track, address, index, tick, None);
            }
        }
    }

    /// An MPE zone grows up from channel 1, or down from channel 16.
    fn open_zone(&mut self, track: usize, (port, master): Address, members: u8) {
        for step in (1..=members).filter(|_| matches!(master, 0 | 15)) {
            let member = self.channel(track, (port, master.abs_diff(step)));
            member.join_zone(master);
            member.set_drums(false);
        }
    }

    fn close(
        &mut self,
        track: usize,
        address: Address,
        index: usize,
        tick: u64,
        velocity: Option<u8>,
    ) {
        let (notes, channels) = (&mut self.score.notes, &mut self.score.channels);
        if let Some((notes, channel)) = notes
            .get_mut(&(track, address))
            .zip(channels.get_mut(&address))
        {
            let note = &mut notes[index];
            let step = channel
                .order
                .of_release(tick, note.pitch, note.start < tick);
            (note.end, note.end_step, note.off_velocity) = (tick, step, velocity);
        }
    }

    /// Ends the notes that `track` left on: at a note-off in another track, or else with the track.
    pub(super) fn close_the_rest(&mut self, track: usize) {
        for (key @ (address, _), held) in std::mem::take(&mut self.held[track]) {
            for index in held {
                let start = self.score.notes[&(track, address)][index].start;
                let spare = self.spare.entry(key).or_default();
                let off = spare.remove(spare.partition_point(|tick| *tick <= start));
                let off = off.or(self.spared.contains(&(address, start)).then_some(start));
                if off.is_none() {
                    let what = "a note with no note-off ends with its track";
                    self.report.warn_at(track, start, what);
                }
                self.close(track, address, index, off.unwrap_or(self.ends[track]), None);
            }
        }
    }
}
