//! A track's note columns, and the last note that each has played.

use super::NoteId;
use super::clock::Time;
use crate::models::{Articulations, ModelInfo, Playing};
use crate::song::{Arpeggio, Cell, PADS, Shaping, Song, limits};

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
    pub in_pause: Option<AfterPause>,
}

impl ColumnNote {
    pub fn is_held_at(&self, time: Time) -> bool {
        self.sounding && self.until.is_none_or(|until| until > time)
    }
}

/// What is to become of a note that was held as a pause began.
#[derive(Clone, Copy, PartialEq)]
pub enum AfterPause {
    GoesOn,
    /// An edit has taken it away, which may yet be undone.
    Ends,
}

/// How the last note of a cell's column, or of a pad, is being played.
#[derive(Clone, Copy, Default)]
pub struct Manner {
    pub shaping: Option<Shaping>,
    pub arpeggio: Option<Arpeggio>,
}

/// The columns of one track.
#[derive(Clone, Copy)]
pub struct NoteColumns {
    pub played: [Option<ColumnNote>; COLUMNS],
    pub manners: [Manner; KEY_COLUMNS],
    /// The column that began a note last.
    pub latest: usize,
}

impl NoteColumns {
    pub fn manner(&self, column: usize) -> Manner {
        self.manners.get(column).copied().unwrap_or_default()
    }
}

impl Default for NoteColumns {
    fn default() -> Self {
        Self {
            played: [None; COLUMNS],
            manners: [Manner::default(); KEY_COLUMNS],
            latest: 0,
        }
    }
}

/// Whether `cell` has its own event for `column`, so that a launch need not end the note there.
pub fn takes_over(cell: Option<&Cell>, column: usize) -> bool {
    let event = cell.and_then(|cell| cell.events.get(column));
    event.is_some_and(|event| event.trigger.is_some() || event.articulation.is_some())
}

pub fn model_of(song: &Song, track: usize, pitch: u8) -> &'static ModelInfo {
    song.instrument(track).patch_for(pitch, None).1.model
}

/// Whether a note plays a sound file here, and does not go to a MIDI port.
pub fn plays_file(song: &Song, track: usize, pitch: u8, pad: Option<u8>) -> bool {
    let (_, patch) = song.instrument(track).patch_for(pitch, pad);
    patch.model.plays_file && song.tracks[track].midi.output.is_none()
}

/// Whether a note goes on sounding for as long as it is held, so that playing it again takes it up
/// where it was broken off.
pub fn sustains(model: &ModelInfo) -> bool {
    model.playing != Playing::Struck
        && !model.plays_file
        && !matches!(model.articulations, Articulations::Gestures)
}
