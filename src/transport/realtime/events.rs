//! Passes on what the sequencer plays: to the deck, to MIDI ports and to the metronome.
//! When a ring is full its message is dropped, so that the sound is never held up.

use std::time::Instant;

use rtrb::Producer;

use super::click::Click;
use super::midi_clock::MidiClock;
use crate::dsp::block::BLOCK;
use crate::engine::EventTap;
use crate::midi::ports::PortEvent;
use crate::sequencer::capture::{Capture, TrackRow};
use crate::sequencer::{Action, Quantum, Sequencer, Timed};
use crate::song::Song;
use crate::transport::clock::StreamClock;
use crate::transport::message::PlayReport;

pub struct EventOutputs {
    reports: Producer<PlayReport>,
    pub midi_clock: MidiClock,
    pub clock: StreamClock,
    /// The frames that have been rendered.
    pub frame: u64,
    pub click: Click,
    pub metronome: bool,
    pub count_in: u32,
    /// The frame of this block at which playing ended, or was handed over.
    pub ended: Option<usize>,
    /// Whether the next row is the first of a run.
    starting: bool,
    capturing: bool,
    /// Whether the capture is told each change of tempo, as that has been bent since it began.
    reports_tempo: bool,
}

impl EventOutputs {
    pub fn new(reports: Producer<PlayReport>, rate_hz: u32) -> Self {
        Self {
            reports,
            midi_clock: MidiClock::default(),
            clock: StreamClock::new(rate_hz),
            frame: 0,
            click: Click::default(),
            metronome: false,
            count_in: 0,
            ended: None,
            starting: false,
            capturing: false,
            reports_tempo: false,
        }
    }

    /// When a frame of this block is heard: after the block that the limiter holds.
    pub fn heard(&self, frame: usize) -> Instant {
        self.clock.instant(self.frame + (BLOCK + frame) as u64)
    }

    pub fn report(&mut self, report: PlayReport) {
        let _ = self.reports.push(report);
    }

    pub fn tell_ports(&mut self, frame: usize, played: PortEvent) {
        self.midi_clock.send(self.heard(frame), played);
    }

    /// Says that playing begins again, with another count of beats.
    pub fn restart(&mut self) {
        (self.starting, self.midi_clock.next) = (true, None);
    }

    /// Begins or ends telling a capture of what is played. It begins with what is in force.
    pub fn set_capturing(&mut self, on: bool, sequencer: &Sequencer) {
        (self.capturing, self.reports_tempo) = (on, sequencer.is_tempo_bent());
        if on {
            self.report(PlayReport::Capturing);
            let tempo = self
                .reports_tempo
                .then(|| sequencer.now(0, Action::Tempo(sequencer.tempo())));
            for timed in sequencer.moves_in_force().chain(tempo) {
                self.report(PlayReport::Event(timed));
            }
        }
    }
}

impl EventTap for EventOutputs {
    fn is_capturing(&self) -> bool {
        self.capturing
    }

    fn pass_on(&mut self, timed: &Timed, frame: usize, sequencer: &Sequencer, song: &Song) {
        let beat_rows = song.head.grid.rows_per_beat;
        self.midi_clock
            .pass_on(timed, self.heard(frame), sequencer.tempo(), song);
        match timed.action {
            Action::Row(place) => {
                if std::mem::take(&mut self.starting) {
                    self.report(PlayReport::Started);
                }
                self.count_in = 0;
                let beats = sequencer.row_beats();
                let seconds = (beats.1 - beats.0) * 60.0 / sequencer.tempo();
                self.report(PlayReport::Row {
                    heard: self.heard(frame),
                    place,
                    beats,
                    seconds,
                });
                for track in 0..song.patterns[place.pattern].parts.len() {
                    let row = sequencer.track_row(track);
                    if row != TrackRow::plain(place) {
                        self.report(PlayReport::Apart(track, row));
                    }
                }
                if self.metronome && place.row.is_multiple_of(beat_rows) {
                    let bar_rows = Quantum::Bar.rows(song, place.pattern);
                    self.click.strike(frame, place.row.is_multiple_of(bar_rows));
                }
            }
            Action::CountIn(rows) => {
                self.count_in = rows;
                if rows.is_multiple_of(beat_rows) {
                    let bar_rows = song.head.meter.rows(song.head.grid);
                    self.click.strike(frame, rows.is_multiple_of(bar_rows));
                }
            }
            Action::End => {
                (self.ended, self.count_in) = (Some(frame), 0);
                self.report(PlayReport::Event(*timed));
            }
            Action::Handover => self.ended = Some(frame),
            Action::Tempo(_)
                if self.capturing && (self.reports_tempo || sequencer.is_tempo_bent()) =>
            {
                self.reports_tempo = true;
                self.report(PlayReport::Event(*timed));
            }
            _ if self.capturing && Capture::wants(timed) => self.report(PlayReport::Event(*timed)),
            _ => {}
        }
    }
}
