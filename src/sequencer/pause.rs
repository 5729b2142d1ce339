//! Pausing between two rows. The notes end and their tails ring on, but those of sound files wait.
//! What is played by hand is heard. On resuming, the count of beats goes back to where it was, so
//! every move carries on.

use super::clock::{RowClock, Time};
use super::columns::{COLUMNS, ColumnNote, PAD_COLUMNS, sustains, takes_over};
use super::schedule::{ColumnStroke, Task};
use super::state::Pause;
use super::{Action, Sequencer, Stroke, track_seed};
use crate::song::{Cell, Song, Trigger};

/// Whether a note stays held through a pause, in which its voice keeps its place in a sound file.
fn waits(song: &Song, track: usize, played: ColumnNote) -> bool {
    let (_, patch) = song.instrument(track).patch_for(played.pitch, None);
    let is_sent_out = song.tracks[track].midi.output.is_some();
    patch.model.plays_file && !is_sent_out && played.arpeggio_from.is_none()
}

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
                let is_held = played.sounding && played.until.is_none_or(|until| until > self.time);
                let waits = is_held && column < PAD_COLUMNS && waits(song, track, *played);
                played.is_paused = waits || is_held && sustains(song, track, played.pitch);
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
        for (column, played) in state.columns.played[..PAD_COLUMNS].iter_mut().enumerate() {
            let Some(played) = played else { continue };
            let is_left = state.head.launched && played.until.is_none();
            if !std::mem::take(&mut played.is_paused) {
                continue;
            }
            let until = played.until.map(|until| until + length);
            if played.sounding {
                played.until = until;
                until
                    .into_iter()
                    .for_each(|until| self.schedule.add(until, track, Task::Expire(column)));
            } else if !is_left && !takes_over(cell, column) && sustains(song, track, played.pitch) {
                let placed = ColumnStroke {
                    column,
                    stroke: Stroke {
                        trigger: Some(Trigger::Note(played.pitch)),
                        velocity: Some(played.velocity),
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
