//! What a stroke does to a note column: it starts, ends, slides or articulates a note.

use super::clock::{ROW, time_of};
use super::columns::{
    COLUMNS, ColumnNote, KEY_COLUMNS, Manner, PAD_COLUMNS, model_of, sustains, takes_over,
};
use super::schedule::{ColumnStroke, Task};
use super::{Action, HeldNote, Note, Sequencer, Stroke};
use crate::models::Playing;
use crate::song::{Cell, Event, Patch, Shaping, Song, Trigger};

/// What an articulation sings on a track that has had no note: E5, the cicada's own pitch.
const FIRST_PITCH: u8 = 76;

impl Sequencer {
    pub(super) fn release(&mut self, track: usize, column: usize) {
        if let Some(played) = &mut self.tracks[track].columns.played[column]
            && std::mem::take(&mut played.sounding)
        {
            let id = played.id;
            self.emit(track, Action::Off(id));
        }
    }

    pub(super) fn release_all(&mut self) {
        for track in 0..self.tracks.len() {
            (0..COLUMNS).for_each(|column| self.release(track, column));
        }
    }

    /// The notes of cells and keys that `track` holds, if striking one again would take it up.
    pub fn held_notes(&self, song: &Song, track: usize) -> impl Iterator<Item = HeldNote> {
        let columns = &self.tracks[track].columns;
        (0..PAD_COLUMNS)
            .chain(KEY_COLUMNS..COLUMNS)
            .filter_map(move |column| {
                let played = columns.played[column].filter(|it| it.is_held_at(self.time))?;
                let Manner { shaping, arpeggio } = columns.manner(column);
                sustains(model_of(song, track, played.pitch)).then(|| HeldNote {
                    id: played.id,
                    column,
                    pitch: played.pitch,
                    velocity: played.velocity,
                    shaping,
                    arpeggio,
                    rows_left: played
                        .until
                        .map(|until| (until - self.time) as f64 / ROW as f64),
                    is_resumed: false,
                })
            })
    }

    /// Releases the notes with no length, which the part that is being left would have ended.
    pub(super) fn release_open(&mut self, track: usize, next: Option<&Cell>) {
        for column in 0..PAD_COLUMNS {
            let played = self.tracks[track].columns.played[column];
            if played.is_some_and(|played| played.until.is_none()) && !takes_over(next, column) {
                self.release(track, column);
            }
        }
    }

    pub(super) fn expire(&mut self, track: usize, column: usize) {
        if self.tracks[track].columns.played[column]
            .is_some_and(|played| played.until == Some(self.time))
        {
            self.release(track, column);
        }
    }

    pub(super) fn strike(&mut self, song: &Song, track: usize, placed: ColumnStroke) {
        let column = placed.column;
        let is_silent = |key| song.tuning(track).is_some_and(|it| it.pitch(key).is_none());
        match placed.stroke.trigger {
            Some(Trigger::Off) => self.release(track, column),
            Some(Trigger::Cut) => self.cut(track, column),
            Some(Trigger::Choke(pad)) => self.cut(track, PAD_COLUMNS + usize::from(pad)),
            Some(Trigger::Note(key)) if is_silent(key) => self.release(track, column),
            Some(Trigger::Note(pitch)) => self.sound(song, track, placed, Some(pitch), None),
            Some(Trigger::Pad(pad)) => self.strike_pad(song, track, placed, pad),
            None => self.sound(song, track, placed, None, None),
        }
    }

    /// A pad chokes others, and has its own column, note and articulation.
    fn strike_pad(&mut self, song: &Song, track: usize, mut placed: ColumnStroke, pad: u8) {
        let Some(setup) = song.tracks[track].pads.get(usize::from(pad)) else {
            return;
        };
        for choked in setup.chokes.pads() {
            self.cut(track, PAD_COLUMNS + usize::from(choked));
        }
        let instrument = song.instrument(track);
        let (_, patch) = instrument.patch_for(setup.note.unwrap_or(FIRST_PITCH), Some(pad));
        let own = (setup.articulation.as_deref()).and_then(|name| song.shaping(patch.model, name));
        placed.stroke.shaping = placed.stroke.shaping.or(own);
        // A pad sends no release, so a voice that sustains is given a beat.
        let rows = match patch.model.playing {
            Playing::Struck => 1,
            _ => song.head.grid.rows_per_beat,
        };
        placed.until = placed.until.or(Some(self.time + time_of(rows.into())));
        placed.column = PAD_COLUMNS + usize::from(pad);
        self.sound(song, track, placed, setup.note, Some(pad));
    }

    /// Starts a note, or slides or articulates the one that is held. With no `pitch` it is the last one's.
    fn sound(
        &mut self,
        song: &Song,
        track: usize,
        placed: ColumnStroke,
        pitch: Option<u8>,
        pad: Option<u8>,
    ) {
        let (mut column, stroke, until) = (placed.column, placed.stroke, placed.until);
        let columns = &self.tracks[track].columns;
        if pitch.is_none() {
            if stroke.shaping.is_none() {
                return;
            }
            if pad.is_some() || columns.played[column].is_none() {
                column = columns.played[columns.latest].map_or(column, |_| columns.latest);
            }
        }
        let last = columns.played[column];
        let sounding = last.filter(|last| last.sounding);
        let mut played = ColumnNote {
            id: self.next_id,
            arpeggio_from: None,
            pitch: pitch.or(last.map(|last| last.pitch)).unwrap_or(FIRST_PITCH),
            velocity: (stroke
                .velocity
                .or(last.filter(|_| pitch.is_none()).map(|last| last.velocity)))
            .unwrap_or(Event::DEFAULT_VELOCITY),
            sounding: true,
            in_pause: None,
            until,
        };
        let (_, patch) = song.instrument(track).patch_for(played.pitch, pad);
        let shaping = match sounding {
            Some(held) if pitch.is_none() || stroke.slide_rows.is_some() => {
                let id = held.id;
                played.id = id;
                played.arpeggio_from = held.arpeggio_from.filter(|_| pitch.is_none());
                if let (Some(pitch), Some(rows)) = (pitch, stroke.slide_rows) {
                    let beats = self.clock.beats(rows);
                    self.emit(track, Action::Slide { id, pitch, beats });
                } else if held.until.is_none() && pad.is_some() || until.is_none() {
                    played.until = held.until;
                }
                if let Some(shaping) = stroke.shaping {
                    let action = Action::Articulate {
                        id,
                        shaping,
                        fill_seconds: self.fill_seconds(song, track, shaping, stroke),
                        velocity: stroke.velocity,
                    };
                    self.emit(track, action);
                }
                stroke
                    .shaping
                    .or(self.tracks[track].columns.manner(column).shaping)
            }
            _ => {
                self.release(track, column);
                self.next_id = self.next_id.wrapping_add(1);
                let shaping = stroke.shaping.or_else(|| patch_gesture(song, patch));
                let note = Note {
                    id: played.id,
                    pitch: played.pitch,
                    velocity: played.velocity,
                    pad,
                    shaping,
                    fill_seconds: shaping
                        .and_then(|shaping| self.fill_seconds(song, track, shaping, stroke)),
                    follows: if pitch.is_none() { last } else { sounding }.map(|last| last.id),
                    skip: stroke.skip,
                    entrance: stroke.entrance,
                    seed: placed.seed,
                };
                self.emit(track, Action::On(note));
                shaping
            }
        };
        if let Some(until) = until {
            self.schedule.add(until, track, Task::Expire(column));
        }
        let columns = &mut self.tracks[track].columns;
        (columns.played[column], columns.latest) = (Some(played), column);
        self.keep_manner(track, column, shaping, stroke.entrance);
    }

    /// Gives the last strike on `pad` another velocity, or with 0 takes it back.
    pub(super) fn correct(&mut self, track: usize, pad: u8, velocity: u8) {
        let column = PAD_COLUMNS + usize::from(pad);
        if let Some(ColumnNote { id, .. }) = self.tracks[track].columns.played[column] {
            self.emit(track, Action::Correct { id, velocity });
            if velocity == 0 {
                self.release(track, column);
            }
        }
    }

    fn cut(&mut self, track: usize, column: usize) {
        self.release(track, column);
        if let Some(played) = self.tracks[track].columns.played[column] {
            self.emit(track, Action::Cut(played.id));
        }
    }

    /// A gesture that does not loop fills its note's length, unless the pattern has set `time`.
    fn fill_seconds(
        &self,
        song: &Song,
        track: usize,
        shaping: Shaping,
        stroke: Stroke,
    ) -> Option<f64> {
        let fills = !song.gesture(shaping)?.loops && self.moves.find(track, "time").is_none();
        stroke
            .len_rows
            .filter(|rows| fills && *rows > 0.0)
            .map(|rows| self.clock.duration_seconds(rows))
    }
}

pub(super) fn patch_gesture(song: &Song, patch: &Patch) -> Option<Shaping> {
    song.shaping(patch.model, patch.gesture.as_deref().unwrap_or("flat"))
}
