//! What is due in the coming rows, and how the events of a cell are put on that schedule.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::clock::{ROW, Time, time_of};
use super::columns::PAD_COLUMNS;
use super::{Cue, Entrance, Place, Spot, Stroke};
use crate::dsp::noise::{Noise, hash};

use crate::song::{Arpeggio, Condition, Event, MarkKind, Move, Song, Trigger};

/// The most entries that can wait at once. The audio thread cannot make more room.
const CAPACITY: usize = 1 << 17;

/// One step of an event's `order`: a millionth of a row, which is far less than a sample or a tick.
const ORDER_STEP: Time = ROW >> 20;

/// A stroke, with where and until when it plays.
#[derive(Clone, Copy)]
pub struct ColumnStroke {
    pub column: usize,
    pub stroke: Stroke,
    /// The time at which its length runs out.
    pub until: Option<Time>,
    pub seed: u64,
}

/// One step of the `arp` of a column's note.
#[derive(Clone, Copy)]
pub struct ArpeggioStep {
    pub column: usize,
    pub arpeggio: Arpeggio,
    /// When the first was taken, and how many have been.
    pub from: Time,
    pub number: u32,
}

#[derive(Clone, Copy)]
pub enum Task {
    Stroke(ColumnStroke),
    Arpeggio(ArpeggioStep),
    /// Ends the note in this column, if this is still when it is to end.
    Expire(usize),
    Move(Move),
    /// The marks of the event in this column.
    Marks(Spot, usize),
    Cue(Cue),
    /// The next step of a tempo move.
    Tempo,
}

impl Task {
    fn rank(&self) -> u8 {
        match self {
            Self::Expire(_) => 0,
            Self::Stroke(it) if matches!(it.stroke.trigger, Some(Trigger::Off | Trigger::Cut)) => 0,
            // A sound file that is under way has not begun with its first row's moves.
            Self::Stroke(it)
                if it.stroke.entrance == Entrance::Joined && it.stroke.skip.is_some() =>
            {
                0
            }
            Self::Move(_) | Self::Marks(..) => 1,
            Self::Cue(_) | Self::Tempo => 2,
            Self::Stroke { .. } => 3,
            // After the stroke that begins its note, and after whatever replaces it.
            Self::Arpeggio(step) => 4 + u8::from(step.number > 0),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Scheduled {
    pub time: Time,
    /// Orders entries of one time: by rank, then as they were added.
    order: u64,
    pub track: usize,
    pub task: Task,
}

impl Ord for Scheduled {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.time, other.order).cmp(&(self.time, self.order))
    }
}

impl PartialOrd for Scheduled {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Scheduled {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Scheduled {}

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
    let is_its_pass =
        |every: Condition| spot.pass % u32::from(every.of.max(1)) + 1 == u32::from(every.nth);
    let is_lucky = |chance| Noise::new(!seed).unit() < chance;
    event.every.is_none_or(is_its_pass) && event.chance.is_none_or(is_lucky)
}

/// Which of a cell's events to take: one with a negative delay is taken a row ahead.
#[derive(Clone, Copy, PartialEq)]
pub enum WhichEvents {
    Early,
    Rest,
    All,
}

pub struct Schedule {
    entries: BinaryHeap<Scheduled>,
    added: u64,
}

impl Schedule {
    pub fn new() -> Self {
        Self {
            entries: BinaryHeap::with_capacity(CAPACITY),
            added: 0,
        }
    }

    pub fn add(&mut self, time: Time, track: usize, task: Task) {
        if self.entries.len() < CAPACITY {
            self.added += 1;
            self.entries.push(Scheduled {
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

    pub fn pop(&mut self) -> Option<Scheduled> {
        self.entries.pop()
    }

    /// Keeps the entries that `keep` accepts; it may change their track.
    pub fn retain(&mut self, keep: impl FnMut(&mut Scheduled) -> bool) {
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
        which: WhichEvents,
    ) {
        let Some(cell) = song.cell(spot.pattern, track, spot.row) else {
            return;
        };
        let row = now + ROW * Time::from(which == WhichEvents::Early);
        let at = |rows: f64| (row + time_of(rows)).max(now);
        for (column, event) in cell.events.iter().enumerate() {
            let delay = event.delay.map_or(0.0, |delay| delay.rows(song.head.grid));
            let is_taken =
                which == WhichEvents::All || (which == WhichEvents::Early) == (delay < 0.0);
            let seed = seed(song, track, place, column);
            if !is_taken || !plays(event, spot, seed) {
                continue;
            }
            let [late, ends_late] = [MarkKind::Order, MarkKind::OffOrder]
                .map(|kind| ORDER_STEP * Time::from(event.number(kind).unwrap_or(0)));
            let start = at(delay) + late;
            for change in &event.moves {
                self.add(start, track, Task::Move(*change));
            }
            if !event.marks.is_empty() {
                self.add(start, track, Task::Marks(spot, column));
            }
            let is_restruck =
                matches!(event.trigger, Some(Trigger::Note(_))) && event.ratchet > Some(1);
            if let Some(arpeggio) = event.arpeggio.filter(|_| !is_restruck) {
                let column = match event.trigger {
                    Some(Trigger::Pad(pad)) => PAD_COLUMNS + usize::from(pad),
                    _ => column,
                };
                let step = ArpeggioStep {
                    column,
                    arpeggio,
                    from: start,
                    number: 0,
                };
                self.add(step.from, track, Task::Arpeggio(step));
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
                let begins = after(index) + late;
                let until = stroke
                    .len_rows
                    .map(|_| begins.max(after(index + 1) + ends_late));
                let seed = hash(seed, index.into());
                if let (true, Some(arpeggio), Some(Trigger::Note(root))) =
                    (is_restruck, event.arpeggio, event.trigger)
                {
                    stroke.trigger = Some(Trigger::Note(arpeggio.note(root, index.into())));
                }
                let placed = ColumnStroke {
                    column,
                    stroke,
                    until,
                    seed,
                };
                self.add(begins, track, Task::Stroke(placed));
                stroke.slide_rows = None;
            }
        }
    }
}
