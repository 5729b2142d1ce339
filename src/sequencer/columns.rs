//! A track's note columns, and the last note that each has played.

use super::NoteId;
use super::clock::Time;
use crate::models::{Articulations, Playing};
use crate::song::{Cell, PADS, Song, limits};

/// After a cell's columns come one for each pad, then one for each key that is played by hand.
pub const PAD_COLUMNS: usize = limits::COLUMNS;
pub const KEY_COLUMNS: usize = PAD_COLUMNS + PADS;
pub const COLUMNS: usize = KEY_COLUMNS + 128;

/// The last note of a column.
#[derive(Clone, Copy)]
pub struct ColumnNote {
    pub id: NoteId,
    pub pitch: u8,
    pub velocity: u8,
    /// When the `arp` that it follows began.
    pub arpeggio_from: Option<Time>,
    pub sounding: bool,
    pub until: Option<Time>,
    /// Whether it was held as a pause began, and is to go on afterwards.
    pub is_paused: bool,
}

/// The columns of one track.
#[derive(Clone, Copy)]
pub struct NoteColumns {
    pub played: [Option<ColumnNote>; COLUMNS],
    /// The column that began a note last.
    pub latest: usize,
}

impl Default for NoteColumns {
    fn default() -> Self {
        Self {
            played: [None; COLUMNS],
            latest: 0,
        }
    }
}

/// Whether `cell` has its own event for `column`, so that a launch need not end the note there.
pub fn takes_over(cell: Option<&Cell>, column: usize) -> bool {
    let event = cell.and_then(|cell| cell.events.get(column));
    event.is_some_and(|event| event.trigger.is_some() || event.articulation.is_some())
}

/// Whether a note of `track` goes on sounding for as long as it is held, so that playing it again
/// takes it up where it was broken off.
pub fn sustains(song: &Song, track: usize, pitch: u8) -> bool {
    let model = song.instrument(track).patch_for(pitch, None).1.model;
    model.playing != Playing::Struck
        && !model.plays_file
        && !matches!(model.articulations, Articulations::Gestures)
}
