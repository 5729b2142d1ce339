//! The state of the synth on one output, kept so that no note or controller is left hanging there.

use std::collections::{BTreeSet, VecDeque};

use midly::{MidiMessage, PitchBend};

use super::wire::{Message, PULSES_PER_BEAT};
use crate::midi::message::{cc, control, note_off};
use crate::midi::route::{self, MidiRoute, RouteOptions};
use crate::midi::voice::SongEncoder;
use crate::midi::{MidiReport, mapping};
use crate::sequencer::{Action, Timed};
use crate::song::Song;

const PULSES_PER_SIXTEENTH: i64 = PULSES_PER_BEAT as i64 / 4;
/// The note-offs that are sent again after a link has dropped.
const RECENT_RELEASES: usize = 32;
/// A song position has 14 bits.
const POSITIONS: i64 = 1 << 14;

#[derive(Default)]
pub struct Synth {
    /// The serial number of its open output.
    pub serial: u64,
    /// The part of that output's name that outlasts a replug.
    pub port: String,
    /// What is to be sent.
    pub queue: Vec<Message>,
    routes: Vec<Option<MidiRoute>>,
    encoder: Option<SongEncoder>,
    /// Channels and keys.
    sounding: BTreeSet<(u8, u8)>,
    /// The keys whose note-offs were the last to go out. A link may drop them before it is seen to fail.
    released: VecDeque<(u8, u8)>,
    /// What would undo the levels and bends that it has been sent.
    undoing: Vec<Message>,
    /// Whether it has been told to start.
    running: bool,
}

/// What puts back the standard controller or the bend that `message` sets.
fn undoing(message: MidiMessage) -> Option<MidiMessage> {
    match message {
        MidiMessage::PitchBend { .. } => Some(MidiMessage::PitchBend {
            bend: PitchBend::mid_raw_value(),
        }),
        MidiMessage::Controller { controller, .. } => mapping::target(controller.into(), None)
            .map(|target| control(controller.into(), mapping::at_power_on(target) as u8)),
        _ => None,
    }
}

impl Synth {
    pub fn new(serial: u64, port: &str) -> Self {
        Self {
            serial,
            port: port.into(),
            ..Self::default()
        }
    }

    /// Routes the tracks that `is_own` picks to this synth, unless they are routed so already.
    pub fn assign_tracks(
        &mut self,
        song: &Song,
        is_own: impl Fn(usize) -> bool,
        beat: f64,
        in_force: &[Timed],
    ) {
        let routing = RouteOptions {
            one_port: true,
            ..RouteOptions::default()
        };
        let routes = match (0..song.tracks.len()).any(&is_own) {
            true => route::plan(song, is_own, routing, &mut MidiReport::default()),
            false => vec![None; song.tracks.len()],
        };
        if self.encoder.is_some() && routes == self.routes {
            return;
        }
        self.release_tracks();
        let mut encoder = SongEncoder::new(song, &routes, beat);
        for timed in in_force {
            encoder.take(song, &Timed { beat, ..*timed });
        }
        (self.encoder, self.routes) = (Some(encoder), routes);
        // A new encoder assumes power-on values, so first reset what the old one changed and it has
        // not.
        let (earlier, first) = (std::mem::take(&mut self.undoing), self.queue.len());
        self.gather();
        let left = earlier
            .into_iter()
            .filter(|message| !self.undoing.contains(message));
        self.queue.splice(first..first, left);
    }

    /// Ends its notes, and leaves it with no tracks.
    pub fn release_tracks(&mut self) {
        self.encoder = None;
        for (channel, key) in std::mem::take(&mut self.sounding) {
            self.released.push_front((channel, key));
            self.queue.push(Message::Channel(channel, note_off(key)));
        }
        self.released.truncate(RECENT_RELEASES);
    }

    /// What ends all that it may have been left with, when its link dropped.
    pub fn clearing(mut self) -> Vec<Message> {
        self.queue.clear();
        self.sounding.extend(self.released.drain(..));
        let channels: BTreeSet<_> = self.sounding.iter().map(|(channel, _)| *channel).collect();
        self.finish();
        let notes_off = |channel| Message::Channel(channel, control(cc::NOTES_OFF, 0));
        self.queue.extend(channels.into_iter().map(notes_off));
        self.queue
    }

    pub fn take(&mut self, song: &Song, timed: &Timed) {
        (self.encoder.iter_mut()).for_each(|encoder| encoder.take(song, timed));
        self.gather();
        if timed.action == Action::End {
            self.stop();
        }
    }

    pub fn advance(&mut self, song: &Song, beat: f64) {
        (self.encoder.iter_mut()).for_each(|encoder| encoder.advance(song, beat));
        self.gather();
    }

    fn gather(&mut self) {
        for sent in self.encoder.iter_mut().flat_map(SongEncoder::sent) {
            let (channel, message) = (sent.channel, sent.message);
            match message {
                MidiMessage::NoteOn { key, .. } => _ = self.sounding.insert((channel, key.into())),
                MidiMessage::NoteOff { key, .. } => {
                    self.sounding.remove(&(channel, key.into()));
                    self.released.truncate(RECENT_RELEASES - 1);
                    self.released.push_front((channel, key.into()));
                }
                _ => {}
            }
            let undo = undoing(message).map(|undo| Message::Channel(channel, undo));
            self.undoing
                .extend(undo.filter(|undo| !self.undoing.contains(undo)));
            self.queue.push(Message::Channel(channel, message));
        }
    }

    /// A device that follows our clock can only start on a sixteenth, so one that joins late is
    /// started on the next.
    pub fn pulse(&mut self, number: i64, playing: bool) {
        if playing && !self.running && number % PULSES_PER_SIXTEENTH == 0 {
            self.running = true;
            let position = (number / PULSES_PER_SIXTEENTH).rem_euclid(POSITIONS) as u16;
            match number {
                0 => self.queue.push(Message::Start),
                _ => self
                    .queue
                    .extend([Message::Position(position), Message::Continue]),
            }
        }
        self.queue.push(Message::Pulse);
    }

    pub fn stop(&mut self) {
        self.queue
            .extend(std::mem::take(&mut self.running).then_some(Message::Stop));
    }

    /// Sends All Sound Off, which also cuts the notes that are dying away.
    pub fn silence(&mut self) {
        let routes = self.routes.iter().flatten();
        let channels: BTreeSet<_> = routes.map(|route| route.channel).collect();
        let cut = |channel| Message::Channel(channel, control(cc::SOUND_OFF, 0));
        self.queue.extend(channels.into_iter().map(cut));
    }

    pub fn finish(&mut self) {
        self.release_tracks();
        self.stop();
        self.queue.append(&mut self.undoing);
    }
}
