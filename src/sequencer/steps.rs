//! Doing what is due: beginning rows, taking their cells, and obeying cues.

use super::clock::time_of;
use super::columns::{COLUMNS, KEY_COLUMNS};
use super::playheads::{RowStep, TrackPlayhead};
use super::schedule::{ColumnStroke, Task, WhichEvents};
use super::state::Pause;
use super::{Action, Cue, Sequencer, Spot, track_seed};
use crate::dsp::noise::hash;
use crate::song::tables::mix;
use crate::song::{Move, Song, Span, Target, limits};

impl Sequencer {
    /// Does the next thing that is due.
    pub(super) fn step(&mut self, song: &Song) {
        (self.time, self.cued) = (self.next_time(), false);
        if self.time == self.clock.next_row() {
            return self.begin_row(song);
        }
        let Some(entry) = self.schedule.pop() else {
            return;
        };
        let track = entry.track;
        match entry.task {
            Task::Stroke(stroke) => self.strike(song, track, stroke),
            Task::Arpeggio(step) => self.step_arpeggio(track, step),
            Task::Expire(column) => self.expire(track, column),
            Task::Move(change) => self.change(song, track, change),
            Task::Marks(Spot { pattern, row, .. }, column) => self.emit(
                track,
                Action::Marks {
                    pattern,
                    row,
                    column,
                },
            ),
            Task::Cue(cue) => self.obey(song, cue),
            Task::Tempo => self.follow_tempo(song),
        }
    }

    fn begin_row(&mut self, song: &Song) {
        let before = self.clock;
        self.clock.begin_row(song.head.grid.rows_per_beat);
        match self.pause {
            Pause::Wanted => return self.begin_pause(song, before),
            Pause::On(_) => return,
            Pause::Off | Pause::Ending(_) => {}
        }
        if self.count_in_rows > 0 {
            self.emit(0, Action::CountIn(self.count_in_rows));
            self.count_in_rows -= 1;
        } else if self.playing {
            match self.playheads.upcoming(song) {
                Some(step) => self.take(song, step),
                None => self.finish(song),
            }
        }
    }

    fn take(&mut self, song: &Song, step: RowStep) {
        self.emit(0, Action::Row(step.place));
        self.row_times
            .begin_row(self.clock.seconds(self.clock.beat(self.time)));
        if step.wrapped {
            self.revert(song, |moved| !moved.tweak);
        }
        for track in 0..self.tracks.len() {
            let head = self
                .playheads
                .follow(song, step, track, self.tracks[track].head);
            self.tracks[track].head = head;
            let cell = |spot: Spot| song.cell(spot.pattern, track, spot.row);
            if head.launched {
                self.release_open(track, head.heard.and_then(cell));
                if head.heard.is_none() {
                    self.emit(track, Action::TrackStopped);
                }
            }
            if let Pause::Ending(length) = self.pause {
                self.resume_notes(song, track, head.heard.and_then(cell), length);
            }
            if let Some(spot) = head.heard {
                let which = if self.tracks[track].looked_ahead == head.heard {
                    WhichEvents::Rest
                } else {
                    WhichEvents::All
                };
                self.schedule
                    .add_cell(song, track, step.place, spot, self.time, which);
            }
        }
        self.playheads.take(step);
        self.pause = Pause::Off;
        self.playheads.waiting.retain(|(quantum, cue)| {
            let due = step.is_for(song, *quantum, *cue);
            if due {
                self.schedule.add(self.time, 0, Task::Cue(*cue));
            }
            !due
        });
        self.follow_swing(song);
        self.look_ahead(song);
    }

    /// Schedules those events of the next row that have a negative delay.
    fn look_ahead(&mut self, song: &Song) {
        let Some(step) = self.playheads.upcoming(song) else {
            return self
                .tracks
                .iter_mut()
                .for_each(|track| track.looked_ahead = None);
        };
        for (track, state) in self.tracks.iter_mut().enumerate() {
            state.looked_ahead = self.playheads.follow(song, step, track, state.head).heard;
            if let Some(spot) = state.looked_ahead {
                self.schedule.add_cell(
                    song,
                    track,
                    step.place,
                    spot,
                    self.time,
                    WhichEvents::Early,
                );
            }
        }
    }

    fn obey(&mut self, song: &Song, cue: Cue) {
        self.cued = true;
        match cue {
            Cue::Stop => self.finish(song),
            Cue::Set {
                track,
                target,
                value,
            } => {
                let value = target.param().nearest(value);
                self.change(song, track, Move::set(target, value));
            }
            Cue::Ramp {
                track,
                target,
                value,
                rows,
            } => {
                let set = Move::set(target, target.param().nearest(value));
                self.change(
                    song,
                    track,
                    Move {
                        over: Some(Span::Rows(rows)),
                        ..set
                    },
                );
            }
            Cue::Handover => self.hand_over(song),
            Cue::Revert => self.revert(song, |moved| moved.tweak),
            Cue::Speed(speed) => {
                let speed = if speed.is_nan() { 1.0 } else { speed };
                self.speed = speed.clamp(0.05, 20.0);
                self.follow_tempo(song);
            }
            Cue::Restate => self.restate(),
            Cue::Correct {
                track,
                pad,
                velocity,
            } => self.correct(track, pad, velocity),
            Cue::Play { track, key, stroke } => {
                // Values that the song left behind, such as a fade-out, would hide the note.
                if !self.playing {
                    self.revert(song, |moved| !moved.tweak);
                }
                let row_seconds = self.clock.duration_seconds(1.0);
                let held = stroke.hold_seconds.map(|seconds| seconds / row_seconds);
                let end = |rows: f64| self.time + time_of(rows.clamp(0.0, limits::SPAN_ROWS));
                let placed = ColumnStroke {
                    column: KEY_COLUMNS + usize::from(key % 128),
                    stroke,
                    until: stroke.len_rows.or(held).map(end),
                    seed: hash(track_seed(song, track), self.next_id.into()),
                };
                self.strike(song, track, placed);
            }
            // `Playheads` has already dealt with these.
            Cue::Launch(_)
            | Cue::Jump(_)
            | Cue::Track { .. }
            | Cue::Visit { .. }
            | Cue::Loop(_)
            | Cue::Cancel => {}
        }
    }

    /// Keys and pedals play the next song from here on, so no release will come to this one.
    fn hand_over(&mut self, song: &Song) {
        for track in 0..self.tracks.len() {
            (KEY_COLUMNS..COLUMNS).for_each(|column| self.release(track, column));
        }
        self.revert(song, |moved| {
            moved.tweak && moved.target == Target::Mix(mix::SUSTAIN)
        });
        self.emit(0, Action::Handover);
    }

    pub(super) fn finish(&mut self, song: &Song) {
        self.release_all();
        let pedal = Target::Mix(mix::SUSTAIN);
        self.revert(song, |moved| moved.target == pedal);
        self.schedule
            .retain(|entry| matches!(entry.task, Task::Cue(_) | Task::Tempo));
        self.playheads.waiting.clear();
        self.pause = Pause::Off;
        (self.count_in_rows, self.playheads.loop_rows) = (0, None);
        self.tracks
            .iter_mut()
            .for_each(|track| track.head = TrackPlayhead::default());
        if std::mem::take(&mut self.playing) {
            self.emit(0, Action::End);
        }
    }
}
