//! What is due in the coming rows, and how a cell's words become such entries.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::clock::{ROW, Time, time_of};
use super::{Cue, Place, Spot};
use crate::dsp::noise::{Noise, hash};
use crate::song::{Event, Move, Shaping, Song, Trigger};

/// The most entries that can wait at once. The audio thread cannot make more room.
const CAPACITY: usize = 1 << 17;

/// The words of an event that play something, with names and times looked up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stroke {
    pub trigger: Option<Trigger>,
    pub shaping: Option<Shaping>,
    pub velocity: Option<u8>,
    pub len_rows: Option<f64>,
    pub slide_rows: Option<f64>,
    /// Releases a stroke that has no length after this long, without stretching its gesture.
    pub hold_seconds: Option<f64>,
}

impl Stroke {
    /// What `event` plays on `track`.
    pub fn of(song: &Song, track: usize, event: &Event) -> Self {
        let grid = song.head.grid;
        let instrument = song.instrument(track);
        let shaping = event.articulation.as_deref().and_then(|name| {
            instrument
                .patches()
                .find_map(|patch| song.shaping(patch.model, name))
        });
        Self {
            trigger: event.trigger,
            shaping,
            velocity: event.velocity,
            len_rows: event.len.map(|len| len.rows(grid)),
            slide_rows: event.slide.map(|slide| slide.rows(grid)),
            hold_seconds: None,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Task {
    /// With the time at which its length runs out.
    Stroke {
        column: usize,
        stroke: Stroke,
        until: Option<Time>,
        seed: u64,
    },
    /// Ends the note in a column, if this is still when it is to end.
    Expire {
        column: usize,
    },
    Move(Move),
    Marks {
        pattern: usize,
        row: u32,
        column: usize,
    },
    Cue(Cue),
    /// Looks at the tempo again.
    Tempo,
}

impl Task {
    fn rank(&self) -> u8 {
        match self {
            Self::Expire { .. } => 0,
            Self::Stroke {
                stroke:
                    Stroke {
                        trigger: Some(Trigger::Off | Trigger::Cut),
                        ..
                    },
                ..
            } => 0,
            Self::Move(_) | Self::Marks { .. } => 1,
            Self::Cue(_) | Self::Tempo => 2,
            Self::Stroke { .. } => 3,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub time: Time,
    /// Orders entries of one time: by rank, then as they were added.
    order: u64,
    pub track: usize,
    pub task: Task,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.time, other.order).cmp(&(self.time, self.order))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Entry {}

/// The seed of the event in `column` of `track`, on the row that `place` counts.
pub fn seed(song: &Song, track: usize, place: Place, column: usize) -> u64 {
    hash(hash(track_seed(song, track), place.count), column as u64)
}

/// A track's own seed. It follows the name, so that adding or moving tracks changes no other.
pub fn track_seed(song: &Song, track: usize) -> u64 {
    song.tracks[track]
        .name
        .bytes()
        .fold(song.head.seed, |seed, byte| hash(seed, byte.into()))
}

/// Whether `chance` and `every` let an event play this time.
pub fn plays(event: &Event, spot: Spot, seed: u64) -> bool {
    event
        .every
        .is_none_or(|every| spot.pass % u32::from(every.of.max(1)) + 1 == u32::from(every.nth))
        && event
            .chance
            .is_none_or(|chance| Noise::new(!seed).unit() < chance)
}

/// Which of a cell's events to take: one with a negative delay is taken a row ahead.
#[derive(Clone, Copy, PartialEq)]
pub enum Which {
    Early,
    Rest,
    All,
}

pub struct Agenda {
    entries: BinaryHeap<Entry>,
    added: u64,
}

impl Agenda {
    pub fn new() -> Self {
        Self {
            entries: BinaryHeap::with_capacity(CAPACITY),
            added: 0,
        }
    }

    pub fn add(&mut self, time: Time, track: usize, task: Task) {
        if self.entries.len() < CAPACITY {
            self.added += 1;
            self.entries.push(Entry {
                time,
                order: u64::from(task.rank()) << 60 | self.added,
                track,
                task,
            });
        }
    }

    pub fn next_time(&self) -> Option<Time> {
        self.entries.peek().map(|entry| entry.time)
    }

    pub fn pop(&mut self) -> Option<Entry> {
        self.entries.pop()
    }

    /// Keeps the entries that `keep` accepts; it may change their track.
    pub fn retain(&mut self, keep: impl FnMut(&mut Entry) -> bool) {
        let mut entries = std::mem::take(&mut self.entries).into_vec();
        entries.retain_mut(keep);
        self.entries = entries.into();
    }

    /// Adds the events of a track's cell, during the row that began at `now`.
    pub fn add_cell(
        &mut self,
        song: &Song,
        track: usize,
        place: Place,
        spot: Spot,
        now: Time,
        which: Which,
    ) {
        let Some(cell) = song.cell(spot.pattern, track, spot.row) else {
            return;
        };
        let row = if which == Which::Early {
            now + ROW
        } else {
            now
        };
        let at = |rows: f64| (row + time_of(rows)).max(now);
        for (column, event) in cell.events.iter().enumerate() {
            let delay = event.delay.map_or(0.0, |delay| delay.rows(song.head.grid));
            if which
                == if delay < 0.0 {
                    Which::Rest
                } else {
                    Which::Early
                }
            {
                continue;
            }
            let seed = seed(song, track, place, column);
            if !plays(event, spot, seed) {
                continue;
            }
            for change in &event.moves {
                self.add(at(delay), track, Task::Move(*change));
            }
            if !event.marks.is_empty() {
                self.add(
                    at(delay),
                    track,
                    Task::Marks {
                        pattern: spot.pattern,
                        row: spot.row,
                        column,
                    },
                );
            }
            let mut stroke = Stroke::of(song, track, event);
            if stroke.trigger.is_none() && stroke.shaping.is_none() {
                continue;
            }
            let strokes = event.ratchet.unwrap_or(1).max(1);
            let step = stroke.len_rows.unwrap_or(1.0) / f64::from(strokes);
            stroke.len_rows = stroke.len_rows.and(Some(step));
            for index in 0..strokes {
                let after = |strokes: u8| at(delay + step * f64::from(strokes));
                let until = stroke.len_rows.and(Some(after(index + 1)));
                let seed = hash(seed, index.into());
                self.add(
                    after(index),
                    track,
                    Task::Stroke {
                        column,
                        stroke,
                        until,
                        seed,
                    },
                );
                stroke.slide_rows = None;
            }
        }
    }
}
