//! What is known at one point of the log, while it is gone through. The files beside this one add
//! the methods that write notes and values down.

use std::collections::{BTreeMap, HashMap};

use super::homes::Homes;
use super::sheet::{CaptureSheet, RowTime};
use crate::sequencer::{Glide, NoteId, Spot};
use crate::song::{Cell, Event, Song, Target};

/// Parameters that are away from their stored values, by name.
pub type LiveMoves = BTreeMap<&'static str, (Target, Glide)>;

/// The last note of a column.
pub struct LastCaptured {
    /// Its pitch, velocity and articulation.
    pub event: Event,
    /// The row at which it ends, counted as [`Transcript::passed`] is.
    pub until: f64,
    /// Whether it is on the track's present home.
    pub is_written: bool,
}

/// A track of the song that is being heard.
#[derive(Default)]
pub struct HeardTrack {
    /// The track of the finished song that its cells go to.
    pub home: Option<usize>,
    /// Whether it may need another home, after an edit.
    pub is_edited: bool,
    /// The rows in which it came to its last homes, the latest first.
    pub moved_in: [Option<u64>; 3],
    pub moves: LiveMoves,
    pub notes: BTreeMap<usize, LastCaptured>,
    /// The row that it expects next, and the early events that it has taken from there.
    pub ahead: Option<Spot>,
    pub early: Cell,
}

/// A note or a strike that goes in a column of its own, as one that no cell played does.
#[derive(Default)]
pub struct HandNote {
    pub id: Option<NoteId>,
    /// Whether it lasts until it is let go.
    pub is_held: bool,
    pub home: usize,
    pub event: Event,
    pub start: RowTime,
    pub end: Option<RowTime>,
    /// Whether a `len` would stretch its gesture.
    pub fills: bool,
    /// Whether it ends with `cut`, and not by being let go.
    pub is_cut: bool,
    /// Whether it needs a length in order to be heard.
    pub is_gated: bool,
}

pub struct Transcript<'a> {
    pub heard: &'a Song,
    /// For each track of `heard`, what it has become in the finished song.
    pub became: &'a [Option<usize>],
    pub tracks: Vec<HeardTrack>,
    pub global_moves: LiveMoves,
    /// The tempo as it was played, once that has come to differ from the song's.
    pub bent_tempo: Option<f64>,
    pub homes: Homes,
    pub sheet: CaptureSheet,
    pub by_hand: Vec<HandNote>,
    /// Where the moves written so far leave each parameter of each home; nothing if on its way.
    pub written: HashMap<(usize, &'static str), Option<f64>>,
    /// Whether the rows now count.
    pub has_begun: bool,
    /// The beats of the row that is being written, unless playing has stopped.
    pub beats: Option<(f64, f64)>,
    /// The rows that have begun, also before the capture did.
    pub passed: u64,
    /// Whether the row is the capture's first, or the first after a stop.
    pub is_first_row: bool,
}

impl Transcript<'_> {
    /// Where `beat` is in the capture, if it is in it.
    pub fn time(&self, beat: f64) -> Option<RowTime> {
        let (from, to) = self.beats?;
        let share = ((beat - from) / (to - from)).clamp(0.0, 1.0);
        Some(RowTime {
            row: self.sheet.rows - 1,
            delay: (share * 1e8).round() / 1e8,
        })
    }
}
