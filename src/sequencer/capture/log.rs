//! What was played, in the order in which it was heard.

use std::sync::Arc;

use crate::sequencer::{Action, HeldNote, Note, NoteId, Place, Spot, Timed};
use crate::song::Song;

/// Entries are kept in shared chunks of this many, so that a copy for the journal costs little.
const CHUNK: usize = 1024;

/// A knob that is turned under a held note gives no more than three copies of its track in so many rows.
pub(super) const RESTLESS_ROWS: u64 = 12;

/// What one track did as a row began.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrackRow {
    /// The row that it read.
    pub spot: Option<Spot>,
    /// The row that it expected next, and whose early events it took.
    pub ahead: Option<Spot>,
    pub launched: bool,
}

impl TrackRow {
    /// That of a track which follows the song through a pattern.
    pub fn plain(place: Place) -> Self {
        let (spot, row) = (place.spot(), place.row + 1);
        Self {
            spot: Some(spot),
            ahead: Some(Spot { row, ..spot }),
            launched: false,
        }
    }
}

/// One row as it was played.
#[derive(Clone, Debug)]
pub struct PlayedRow {
    pub place: Place,
    /// The beats at which it began and ended.
    pub beats: (f64, f64),
    /// The tracks that did more than follow the song.
    pub apart: Vec<(usize, TrackRow)>,
}

impl PlayedRow {
    pub fn track(&self, track: usize) -> TrackRow {
        let apart = self.apart.iter().find(|(apart, _)| *apart == track);
        apart.map_or(TrackRow::plain(self.place), |(_, row)| *row)
    }
}

#[derive(Clone)]
pub enum LogEntry {
    /// The song as it was heard from this beat on. A log starts with one.
    Song(Song, f64),
    /// The rows before this only tell which notes and moves were under way.
    Begin,
    Row(Place, (f64, f64)),
    /// It follows its row.
    Apart(usize, TrackRow),
    Event(Timed),
}

/// A performance so far.
#[derive(Clone, Default)]
pub struct Capture {
    chunks: Vec<Arc<Vec<LogEntry>>>,
    /// Counted from [`LogEntry::Begin`].
    rows: Option<u64>,
    /// The notes that are held by hand, or that may be written down in their middle.
    by_hand: Vec<NoteId>,
    /// The rows since the last start or edit, soon after which alone a note is so written.
    calm_rows: u64,
    /// Whether another song has taken over, which ends the backing tracks that were ringing on.
    pub is_left: bool,
}

impl Capture {
    /// Whether a capture needs to be told of `timed`. The notes of cells it reads from the song.
    pub fn wants(timed: &Timed) -> bool {
        match timed.action {
            Action::Move { .. }
            | Action::Revert(_)
            | Action::Off(_)
            | Action::Cut(_)
            | Action::Slide { .. }
            | Action::Orphaned(_)
            | Action::Sounding { .. }
            | Action::Held(_)
            | Action::BrokenOff(_) => true,
            Action::On(_) | Action::Articulate { .. } | Action::Correct { .. } => timed.cued,
            _ => false,
        }
    }

    pub fn rows(&self) -> u64 {
        self.rows.unwrap_or(0)
    }

    /// It grows whenever the log does.
    pub fn size(&self) -> u64 {
        self.chunks.iter().map(|chunk| chunk.len() as u64).sum()
    }

    pub fn add(&mut self, entry: LogEntry) {
        match entry {
            LogEntry::Begin => (self.rows, self.calm_rows) = (Some(0), 0),
            LogEntry::Row(..) => {
                self.rows = self.rows.map(|rows| rows + 1);
                self.calm_rows += 1;
            }
            LogEntry::Event(Timed { action, .. }) => match action {
                Action::On(note) => self.by_hand.push(note.id),
                Action::Sounding { .. } if self.calm_rows > RESTLESS_ROWS + 1 => return,
                Action::Held(held) if self.calm_rows > 1 && !held.is_resumed => return,
                Action::Sounding {
                    note: Note { id, .. },
                    ..
                }
                | Action::Held(HeldNote { id, .. })
                    if !self.by_hand.contains(&id) =>
                {
                    self.by_hand.push(id)
                }
                Action::End => self.calm_rows = 0,
                Action::Off(id) | Action::Slide { id, .. } if !self.by_hand.contains(&id) => return,
                Action::Off(id) => self.by_hand.retain(|other| *other != id),
                _ => {}
            },
            LogEntry::Song(..) => self.calm_rows = 0,
            LogEntry::Apart(..) => {}
        }
        match self.chunks.last_mut().filter(|chunk| chunk.len() < CHUNK) {
            Some(chunk) => Arc::make_mut(chunk).push(entry),
            None => self.chunks.push(Arc::new(vec![entry])),
        }
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &LogEntry> {
        self.chunks.iter().flat_map(|chunk| chunk.iter())
    }
}
