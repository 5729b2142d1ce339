//! Passes on what the sequencer plays: to the deck, to MIDI ports and to the metronome.
//! A full ring loses the news and never holds up the sound.

use std::time::Instant;

use rtrb::Producer;

use super::click::Click;
use super::clock::StreamClock;
use super::message::Report;
use super::{PortEvent, PortMessage};
use crate::engine::BLOCK;
use crate::sequencer::capture::Capture;
use crate::sequencer::{Action, Quantum, Sequencer, Timed};
use crate::song::tables::mix;
use crate::song::{Song, Target};

const PULSES_PER_BEAT: f64 = 24.0;

pub struct Herald {
    pub reports: Producer<Report>,
    pub ports: Option<Producer<PortEvent>>,
    pub clock: StreamClock,
    /// The frames that have been rendered.
    pub frame: u64,
    pub click: Click,
    pub metronome: bool,
    pub count_in: u32,
    /// The frame of this block at which playing ended.
    pub ended: Option<usize>,
    /// Whether the next row is the first of a run.
    pub starting: bool,
}

impl Herald {
    /// When a frame of this block is heard: after the block that the limiter holds.
    pub fn heard(&self, frame: usize) -> Instant {
        self.clock.instant(self.frame + (BLOCK + frame) as u64)
    }

    pub fn report(&mut self, report: Report) {
        let _ = self.reports.push(report);
    }

    fn send(&mut self, frame: usize, message: PortMessage) {
        let due = self.heard(frame);
        let _ = self
            .ports
            .as_mut()
            .map(|ports| ports.push(PortEvent { due, message }));
    }

    pub fn hear(&mut self, timed: &Timed, frame: usize, sequencer: &Sequencer, song: &Song) {
        let beat_rows = song.head.grid.rows_per_beat;
        match timed.action {
            Action::Row(place) => {
                if std::mem::take(&mut self.starting) {
                    self.report(Report::Started);
                    self.send(frame, PortMessage::Start { beat: timed.beat });
                }
                self.count_in = 0;
                let beats = sequencer.row_beats();
                let seconds = (beats.1 - beats.0) * 60.0 / sequencer.tempo();
                self.report(Report::Row {
                    heard: self.heard(frame),
                    place,
                    beats,
                    seconds,
                });
                for track in 0..song.patterns[place.pattern].parts.len() {
                    let (_, spot) = sequencer.track(track);
                    if spot != Some(place.spot()) {
                        self.report(Report::Apart(track, spot));
                    }
                }
                if self.metronome && place.row.is_multiple_of(beat_rows) {
                    self.click.strike(
                        frame,
                        place
                            .row
                            .is_multiple_of(Quantum::Bar.rows(song, place.pattern)),
                    );
                }
            }
            Action::CountIn(rows) => {
                self.count_in = rows;
                if rows.is_multiple_of(beat_rows) {
                    self.click.strike(
                        frame,
                        rows.is_multiple_of(song.head.meter.rows(song.head.grid)),
                    );
                }
            }
            Action::End => (self.ended, self.count_in) = (Some(frame), 0),
            _ if Capture::wants(timed) => self.report(Report::Event(*timed)),
            _ => {}
        }
        if self.ports.is_some() && concerns_ports(timed, song) {
            self.send(frame, PortMessage::Event(*timed));
        }
    }

    /// Sends the clock pulses of a block that ran between two beats.
    pub fn pulse(&mut self, (from, to): (f64, f64), playing: bool) {
        // Half a frame back, as events are rounded to their frames.
        let early = 0.5 * (to - from) / BLOCK as f64;
        let pulses = [from, to].map(|beat| ((beat - early) * PULSES_PER_BEAT).ceil() as i64);
        for pulse in (pulses[0]..pulses[1]).take(if self.ports.is_some() { BLOCK } else { 0 }) {
            let beat = pulse as f64 / PULSES_PER_BEAT;
            let frame = ((beat - from) / (to - from) * BLOCK as f64).round() as usize;
            self.send(frame, PortMessage::Pulse { beat, playing });
        }
    }
}

fn concerns_ports(timed: &Timed, song: &Song) -> bool {
    match timed.action {
        Action::Move {
            target: Target::Mix(mix::MUTE | mix::SOLO),
            ..
        }
        | Action::Revert(Target::Mix(mix::MUTE | mix::SOLO)) => true,
        action => {
            action.is_global()
                || song
                    .tracks
                    .get(timed.track)
                    .is_some_and(|track| track.midi.output.is_some())
        }
    }
}
