//! Pausing between two rows. The notes end and their tails ring on, but those of sound files wait.
//! What is played by hand is heard. On resuming, the count of beats goes back to where it was, so
//! every move carries on.

use super::clock::{RowClock, Time};
use super::columns::{
    AfterPause, COLUMNS, PAD_COLUMNS, model_of, plays_file, sustains, takes_over,
};
use super::schedule::{ColumnStroke, Task};
use super::state::Pause;
use super::{Action, Entrance, Sequencer, Stroke, track_seed};
use crate::song::{Cell, Song, Trigger};

impl Sequencer {
    /// Pauses as the present row ends.
    pub fn pause(&mut self) {
        if self.playing && !self.is_paused() {
            self.pause = Pause::Wanted;
        }
    }

    pub fn is_paused(&self) -> bool {
        matches!(self.pause, Pause::Wanted | Pause::On(_))
    }

    /// Goes on at once. Returns whether the count of beats has jumped for that.
    pub fn resume(&mut self, song: &Song) -> bool {
        let Pause::On(paused) = self.pause else {
            if let Pause::Wanted = self.pause {
                self.pause = Pause::Off;
            }
            return false;
        };
        self.time = self.clock.cue_time(self.now_seconds);
        self.end_paused_orphans();
        self.row_times
            .restart(paused.seconds(paused.beat(paused.next_row())));
        self.clock.go_on_from(&paused, self.now_seconds);
        self.pause = Pause::Ending(self.clock.next_row() - paused.next_row());
        (self.time, self.cued) = (self.clock.next_row(), false);
        self.follow_tempo(song);

        true
    }

    /// `clock` is as it was in the last row that was played.
    pub(super) fn begin_pause(&mut self, song: &Song, clock: RowClock) {
        self.pause = Pause::On(clock);
        for track in 0..self.tracks.len() {
            for column in 0..COLUMNS {
                let Some(played) = &mut self.tracks[track].columns.played[column] else {
                    continue;
                };
                let is_held = played.is_held_at(self.time);
                // Its voice keeps its place in the file, so it stays held.
                let waits = is_held
                    && column < PAD_COLUMNS
                    && played.arpeggio_from.is_none()
                    && plays_file(song, track, played.pitch, None);
                let goes_on = waits || is_held && sustains(model_of(song, track, played.pitch));
                played.in_pause = goes_on.then_some(AfterPause::GoesOn);
                if !waits {
                    self.release(track, column);
                }
            }
        }
        (self.schedule).retain(|entry| !matches!(entry.task, Task::Stroke(_) | Task::Expire(_)));
        self.emit(0, Action::Paused);
    }

    /// Plays again the notes of `track` that a pause of this `length` ended, unless `cell` has
    /// its own. Those that waited are given their new ends.
    pub(super) fn resume_notes(
        &mut self,
        song: &Song,
        track: usize,
        cell: Option<&Cell>,
        length: Time,
    ) {
        let state = &mut self.tracks[track];
        let manners = state.columns.manners;
        for (column, played) in state.columns.played[..PAD_COLUMNS].iter_mut().enumerate() {
            let Some(played) = played else { continue };
            let is_left = state.head.launched && played.until.is_none();
            if played.in_pause.take() != Some(AfterPause::GoesOn) {
                continue;
            }
            let until = played.until.map(|until| until + length);
            if played.sounding {
                played.until = until;
                if let Some(until) = until {
                    self.schedule.add(until, track, Task::Expire(column));
                }
            } else if !is_left && !takes_over(cell, column) {
                let placed = ColumnStroke {
                    column,
                    stroke: Stroke {
                        trigger: Some(Trigger::Note(played.pitch)),
                        velocity: Some(played.velocity),
                        shaping: manners[column].shaping,
                        entrance: Entrance::Resumed,
                        ..Stroke::default()
                    },
                    until,
                    seed: track_seed(song, track),
                };
                self.schedule.add(self.time, track, Task::Stroke(placed));
            }
        }
    }
}
