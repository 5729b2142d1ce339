//! What the events that were skipped have left sounding, where playing starts in the middle.

use std::collections::{BTreeMap, HashMap};

use super::columns::plays_file;
use super::moves::Moves;
use super::{Action, Note, NoteId, Timed};
use crate::models::sample::{self, GATE, LOOP};
use crate::song::tables::voicing;
use crate::song::{Shaping, Song};

/// A note on a sound file, which may still be playing.
pub struct FileNote {
    /// Its `On`.
    pub began: Timed,
    pub note: Note,
    /// Its patch's choke group, or 0.
    choke: u8,
    pub is_one_shot: bool,
}

#[derive(Default)]
pub struct Skipped {
    /// The articulation of each note that is held.
    pub shapings: HashMap<NoteId, Shaping>,
    /// The last note of each track, pad and key.
    pub files: BTreeMap<(usize, Option<u8>, u8), FileNote>,
}

impl Skipped {
    /// `moves` are those in force at `timed`.
    pub fn follow(&mut self, song: &Song, moves: &Moves, timed: &Timed) {
        match timed.action {
            Action::On(note) => {
                (self.shapings).extend(note.shaping.map(|shaping| (note.id, shaping)));
                self.begin(song, moves, timed, note);
            }
            Action::Articulate { id, shaping, .. } => drop(self.shapings.insert(id, shaping)),
            Action::Off(id) => {
                self.shapings.remove(&id);
                (self.files).retain(|_, file| file.note.id != id || file.is_one_shot);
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
        let mut values = patch.values;
        for param in [GATE, LOOP] {
            let moved = moves.find(track, patch.model.params[param].name);
            values[param] = moved.map_or(values[param], |glide| glide.to);
        }
        let file = FileNote {
            began,
            note,
            choke,
            is_one_shot: sample::is_one_shot(&values, index > 0 || note.pad.is_some()),
        };
        self.files.insert((track, note.pad, note.pitch), file);
    }
}
