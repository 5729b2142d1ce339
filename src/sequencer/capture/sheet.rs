//! The cells of a capture on one long run of rows, and cutting that into patterns.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::song::{Cell, Clip, Event, Grid, Meter, Move, Pattern, Span, Trigger, limits};

/// A moment of the capture.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowTime {
    pub row: u32,
    /// The share of that row that has passed.
    pub delay: f64,
}

impl RowTime {
    pub fn rows(self) -> f64 {
        f64::from(self.row) + self.delay
    }

    pub fn span(self) -> Option<Span> {
        (self.delay != 0.0).then(|| rounded(self.delay))
    }
}

/// `rows` without the noise that going through beats has added. A cue's 256ths stay exact.
pub fn rounded(rows: f64) -> Span {
    Span::Rows((rows * 1e8).round() / 1e8)
}

pub fn delay_of(event: &Event, grid: Grid) -> f64 {
    event.delay.map_or(0.0, |delay| delay.rows(grid))
}

pub fn plays_or_ends(event: &Event) -> bool {
    event.trigger.is_some() || event.articulation.is_some()
}

/// Both maps go by track and row.
pub struct CaptureSheet {
    grid: Grid,
    cells: BTreeMap<(usize, u32), Cell>,
    moves: BTreeMap<(usize, u32), Vec<(f64, Move)>>,
    /// The first row of each pattern, and its time signature if that is not the song's.
    starts: Vec<(u32, Option<Meter>)>,
    pub rows: u32,
    /// Each is one row of a clip, with its track.
    pub clips: Vec<(usize, Clip)>,
}

impl CaptureSheet {
    pub fn new(grid: Grid) -> Self {
        Self {
            grid,
            cells: BTreeMap::new(),
            moves: BTreeMap::new(),
            starts: Vec::new(),
            rows: 0,
            clips: Vec::new(),
        }
    }

    /// Adds a row that was `row` of its pattern. Swing goes by odd and even rows, so where it
    /// `swings`, an odd row must stay odd.
    pub fn add_row(&mut self, row: u32, meter: Option<Meter>, swings: bool) {
        let breaks = |(first, _): &(u32, _)| {
            let own = self.rows - first;
            row == 0 || own == limits::ROWS || swings && own % 2 != row % 2
        };
        if self.starts.last().is_none_or(breaks) {
            self.starts.push((self.rows, meter));
        }
        self.rows += 1;
    }

    pub fn event(&mut self, track: usize, row: u32, column: usize) -> &mut Event {
        let cell = self.cells.entry((track, row)).or_default();
        cell.column_mut(column.min(limits::COLUMNS - 1))
    }

    pub fn events(&self, track: usize, row: u32) -> impl Iterator<Item = &Event> {
        let cell = self.cells.get(&(track, row));
        cell.into_iter().flat_map(|cell| &cell.events)
    }

    /// Takes out the last note of `pitch` that `track` begins before `time`, with its start. An
    /// `off` is left if it may have ended an earlier one.
    pub fn take_last(
        &mut self,
        track: usize,
        pitch: u8,
        time: RowTime,
    ) -> Option<(RowTime, Event)> {
        let mut cells = self.cells.range((track, 0)..=(track, time.row)).rev();
        let (start, column) = cells.find_map(|(&(_, row), cell)| {
            let column =
                (cell.events.iter()).rposition(|it| it.trigger == Some(Trigger::Note(pitch)))?;
            let delay = delay_of(&cell.events[column], self.grid);
            let start = RowTime { row, delay };
            (start.rows() < time.rows()).then_some((start, column))
        })?;
        let follows = cells.any(|(_, cell)| cell.events.get(column).is_some_and(plays_or_ends));
        let left = Event {
            delay: start.span(),
            ..Event::of(Trigger::Off)
        };
        let event = self.event(track, start.row, column);
        Some((
            start,
            std::mem::replace(event, if follows { left } else { Event::default() }),
        ))
    }

    fn cells_of(&self, track: usize) -> impl Iterator<Item = &Cell> {
        let own = self.cells.range((track, 0)..(track + 1, 0));
        own.map(|(_, cell)| cell)
    }

    /// The columns that `track` has used.
    pub fn width(&self, track: usize) -> usize {
        let last = |cell: &Cell| cell.events.iter().rposition(|event| !event.is_empty());
        self.cells_of(track)
            .filter_map(last)
            .max()
            .map_or(0, |last| last + 1)
    }

    pub fn has_notes(&self, track: usize) -> bool {
        let mut events = self.cells_of(track).flat_map(|cell| &cell.events);
        events.any(plays_or_ends)
    }

    /// Ends the note of a column at `time`. What the column would have played later in that row
    /// goes.
    pub fn end_note(&mut self, track: usize, column: usize, time: RowTime) {
        let grid = self.grid;
        let event = self.event(track, time.row, column);
        let rows = time.delay - delay_of(event, grid);
        if !plays_or_ends(event) || rows <= 0.0 {
            *event = Event {
                delay: time.span(),
                marks: std::mem::take(&mut event.marks),
                ..Event::of(Trigger::Off)
            };
        } else if !matches!(event.trigger, Some(Trigger::Off | Trigger::Cut))
            && event.len.is_none_or(|len| len.rows(grid) > rows)
        {
            event.len = Some(rounded(rows));
        }
    }

    /// The columns of `track` with something to play or end after `time`, in its row.
    pub fn columns_after(&self, track: usize, time: RowTime) -> Vec<usize> {
        let events = self.events(track, time.row).zip(0..);
        let is_later =
            |event: &Event| plays_or_ends(event) && delay_of(event, self.grid) > time.delay;
        events
            .filter_map(|(event, column)| is_later(event).then_some(column))
            .collect()
    }

    pub fn add_move(&mut self, track: usize, time: RowTime, change: Move) {
        let (row, delay) = match time.delay < 1.0 {
            true => (time.row, time.delay),
            false => (time.row + 1, 0.0),
        };
        let moves = self.moves.entry((track, row)).or_default();
        if change.over.is_none() {
            moves.retain(|(at, earlier)| (*at, earlier.target) != (delay, change.target));
        }
        moves.push((delay, change));
    }

    /// Each move joins an event of its time if there is one.
    fn place_moves(&mut self) {
        for (place @ (_, row), moves) in std::mem::take(&mut self.moves) {
            let events = &mut self.cells.entry(place).or_default().events;
            for (delay, change) in moves {
                let is_then = |event: &Event| (delay_of(event, self.grid) - delay).abs() < 1e-6;
                let column = (events.iter().position(is_then)).unwrap_or(events.len());
                if column == events.len() && column < limits::COLUMNS {
                    events.push(Event {
                        delay: RowTime { row, delay }.span(),
                        ..Event::default()
                    });
                }
                events[column.min(limits::COLUMNS - 1)].moves.push(change);
            }
        }
    }

    /// The patterns in the order in which they were played, with no names yet.
    pub fn into_patterns(mut self, tracks: usize) -> Vec<Pattern> {
        self.place_moves();
        let firsts = self.starts.iter().map(|(first, _)| *first);
        let ends = firsts.skip(1).chain([self.rows]);
        let empty = |(&(first, meter), end): (&(u32, _), u32)| Pattern {
            meter,
            ..Pattern::new("", end - first, tracks)
        };
        let mut patterns = Vec::from_iter(self.starts.iter().zip(ends).map(empty));
        for ((track, row), cell) in self.cells {
            if row < self.rows {
                let index = self.starts.partition_point(|(first, _)| *first <= row) - 1;
                let part = Arc::make_mut(&mut patterns[index].parts[track]);
                part.set(row - self.starts[index].0, cell);
            }
        }
        for (track, piece) in self.clips {
            let index = self
                .starts
                .partition_point(|(first, _)| *first <= piece.rows.start)
                - 1;
            let part = Arc::make_mut(&mut patterns[index].parts[track]);
            part.add_clip(piece.moved_to(piece.rows.start - self.starts[index].0));
            part.clips.truncate(limits::CLIPS);
        }
        patterns
    }
}
