//! What editing remembers between commands.

use std::time::Instant;

use super::fields::Field;
use crate::editor::cursor::Cursor;
use crate::editor::scale::Scale;
use crate::input::KeyReport;
use crate::song::{Cell, Clip, Trigger};

/// How typed notes go in.
#[derive(Clone, Copy)]
pub struct Typing {
    pub octave: i64,
    /// The rows that the cursor moves on after an entry.
    pub step: u32,
    pub scale: Option<Scale>,
}

impl Default for Typing {
    fn default() -> Self {
        Self {
            octave: 4,
            step: 1,
            scale: None,
        }
    }
}

/// Where the selection began. It ends at the cursor.
#[derive(Default)]
pub struct Selection {
    /// The row and the track.
    pub mark: Option<(u32, usize)>,
    /// The field, if the selection is of single columns and not of whole cells.
    pub mark_field: Option<usize>,
    /// While notes that had an end are being pasted: the row after them.
    pub pasted_end: Option<u32>,
}

#[derive(Clone, Default)]
pub struct Clipboard {
    /// By track, then row.
    pub cells: Vec<Vec<Cell>>,
    /// By track, with rows that count from the first that was copied.
    pub clips: Vec<Vec<Clip>>,
    /// The columns that were copied, which are all that a paste replaces. With none, whole cells.
    pub fields: Option<Vec<Field>>,
    /// Whether the notes had an end where they were copied from.
    pub is_ended: bool,
}

#[derive(Default)]
pub struct Search {
    /// The word, and where it is looked for.
    pub wanted: Option<(String, String)>,
    /// Where it was last found, with the column, which the cursor may be unable to show.
    pub last: Option<(Cursor, usize)>,
}

/// The letter keys, as they are being played.
#[derive(Default)]
pub struct Keyboard {
    /// Whether they only sound.
    pub is_edit_off: bool,
    /// What the terminal has told of the key that is being handled.
    pub report: Option<KeyReport>,
    pub down: Vec<KeyDown>,
    pub run: Option<KeyRun>,
    pub chord: Option<Chord>,
}

/// A key whose release will be told, and the note that it holds on the track of this name.
pub struct KeyDown {
    pub number: u32,
    pub track: String,
    pub note: u8,
}

/// The presses of the last key, from a terminal that tells of nothing else.
#[derive(Clone, Copy)]
pub struct KeyRun {
    pub trigger: Trigger,
    pub track: usize,
    pub last: Instant,
    pub stage: RunStage,
    /// If so, the same key may now play another note.
    pub is_of_song_before: bool,
}

#[derive(Clone, Copy)]
pub enum RunStage {
    Struck,
    /// The last press may have been the first repeat. Either it `is_owed` to the take, or it was
    /// entered at this `cursor` in this `version` of the song.
    Doubtful {
        version: u64,
        cursor: Cursor,
        is_owed: bool,
    },
    Held,
}

/// Notes that are going on one row.
#[derive(Clone, Copy)]
pub struct Chord {
    pub row: u32,
    /// Where the last of them left the cursor. If that moves, the chord is over.
    pub cursor: Cursor,
    pub count: usize,
    /// How many there are to be. With none, as many as come while a key is held.
    pub room: Option<usize>,
    /// The version of the song before it, which names its step of undo.
    pub version: u64,
}
