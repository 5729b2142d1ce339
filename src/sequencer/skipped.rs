//! What the events that were skipped have left sounding, where playing starts in the middle.

use std::collections::BTreeMap;

use super::columns::plays_file;
use super::moves::Moves;
use super::{Action, Note, Timed};
use crate::models::{Skip, sample};
use crate::param::Values;
use crate::song::Song;
use crate::song::tables::voicing;

/// A note on a sound file, which may still be playing.
pub struct FileNote {
    /// Its `On`.
    pub began: Timed,
    pub note: Note,
    /// Its patch's choke group, or 0.
    choke: u8,
    pub is_one_shot: bool,
    /// Its parameters as it began.
    values: Values,
}

impl FileNote {
    /// The seconds of its file that it began with, counted from where a note would begin at `beat`.
    pub fn skipped_seconds(&self, song: &Song, moves: &Moves, beat: f64) -> f64 {
        let (track, note) = (self.began.track, self.note);
        let (_, patch) = song.instrument(track).patch_for(note.pitch, note.pad);
        let sound = patch.file.as_ref().and_then(|file| file.sound());
        let moved = sample::lead(&self.values, &moves.values(track, patch, beat));
        let own = match note.skip {
            Some(Skip::Seconds(seconds)) => seconds,
            _ => 0.0,
        };
        own + moved * sound.map_or(0.0, |sound| sound.seconds())
    }
}

#[derive(Default)]
pub struct Skipped {
    /// The last note of each track, pad and key.
    pub files: BTreeMap<(usize, Option<u8>, u8), FileNote>,
}

impl Skipped {
    /// `moves` are those in force at `timed`.
    pub fn follow(&mut self, song: &Song, moves: &Moves, timed: &Timed) {
        match timed.action {
            Action::On(note) => self.begin(song, moves, timed, note),
            Action::Off(id) => {
                (self.files).retain(|_, file| file.note.id != id || file.is_one_shot)
            }
            Action::Cut(id) => self.files.retain(|_, file| file.note.id != id),
            _ => {}
        }
    }

    fn begin(&mut self, song: &Song, moves: &Moves, &began: &Timed, note: Note) {
        let track = began.track;
        let (index, patch) = song.instrument(track).patch_for(note.pitch, note.pad);
        let choke = patch.voicing[voicing::CHOKE] as u8;
        if choke != 0 {
            (self.files).retain(|_, file| (file.began.track, file.choke) != (track, choke));
        }
        if !plays_file(song, track, note.pitch, note.pad) {
            return;
        }
        let values = moves.values(track, patch, began.beat);
        let file = FileNote {
            began,
            note,
            choke,
            values,
            is_one_shot: sample::is_one_shot(&values, index > 0 || note.pad.is_some()),
        };
        self.files.insert((track, note.pad, note.pitch), file);
    }
}
