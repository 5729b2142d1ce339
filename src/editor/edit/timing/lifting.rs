//! Lifting events off their rows, and laying them down again at new times, where a column has
//! room for one on each row.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::editor::edit::endings::{is_ending, is_in_line, is_open, rows_of};
use crate::editor::edit::entry::overlay;
use crate::editor::edit::fields::note_columns;
use crate::song::{Cell, Event, Grid, Song, Span};

/// The most that an event can come before its row.
const EARLIEST: f64 = -0.99;

/// An event, with the row that it belongs to and its time from the top of the block.
#[derive(Clone)]
pub struct Lifted {
    pub row: usize,
    pub time: f64,
    pub event: Event,
}

/// The events of each column, in order of time.
pub type LiftedColumns = BTreeMap<usize, Vec<Lifted>>;

/// What is known of the track around the cells.
pub struct Surroundings {
    pub grid: Grid,
    /// The first column in which the track has no note anywhere.
    pub spare_column: usize,
    /// By column, the time from the top of the cells at which something below them ends its note.
    pub ends_below: BTreeMap<usize, f64>,
    /// The rows from the top of the cells to the pattern's end.
    pub rows_left: usize,
}

impl Surroundings {
    /// Those of `rows` in a part of `song`.
    pub fn of(song: &Song, pattern: usize, track: usize, rows: Range<u32>) -> Self {
        let widths = (0..song.patterns.len()).map(|pattern| note_columns(song, pattern, track));
        let (grid, pattern) = (song.head.grid, &song.patterns[pattern]);
        let mut ends_below = BTreeMap::new();
        for (row, cell) in pattern.parts[track]
            .cells()
            .filter(|(row, _)| *row >= rows.end)
        {
            for (column, event) in cell
                .events
                .iter()
                .enumerate()
                .filter(|(_, it)| is_in_line(it))
            {
                let time = f64::from(row - rows.start) + rows_of(event.delay, grid);
                ends_below.entry(column).or_insert(time);
            }
        }
        Self {
            grid,
            spare_column: widths.max().unwrap_or(1),
            ends_below,
            rows_left: (pattern.rows - rows.start) as usize,
        }
    }
}

pub fn span(rows: f64) -> Span {
    Span::Rows((rows * 1e6).round() / 1e6)
}

pub fn lift(cells: &[Cell], grid: Grid) -> LiftedColumns {
    let mut columns = LiftedColumns::new();
    for (row, cell) in cells.iter().enumerate() {
        for (column, event) in cell
            .events
            .iter()
            .enumerate()
            .filter(|(_, it)| !it.is_empty())
        {
            let (time, event) = (row as f64 + rows_of(event.delay, grid), event.clone());
            columns
                .entry(column)
                .or_default()
                .push(Lifted { row, time, event });
        }
    }
    columns
        .values_mut()
        .for_each(|line| line.sort_by(|one, other| one.time.total_cmp(&other.time)));
    columns
}

impl Lifted {
    /// At `time`, on the row that has begun by then.
    pub fn at(time: f64, event: Event) -> Self {
        Self {
            row: (time + 1e-6) as usize,
            time,
            event,
        }
    }

    pub fn is_voiced(&self) -> bool {
        is_in_line(&self.event) || self.event.trigger.is_none() && self.event.articulation.is_some()
    }

    /// Puts it in `column`, which is free.
    fn put(mut self, cells: &mut [Cell], column: usize) {
        let delay = (self.time - self.row as f64).max(EARLIEST);
        self.event.delay = Some(span(delay)).filter(|delay| *delay != Span::Rows(0.0));
        *cells[self.row].column_mut(column) = self.event;
    }
}

fn is_free(cell: &Cell, column: usize) -> bool {
    cell.events.get(column).is_none_or(Event::is_empty)
}

/// Gives the note that sounds before `line[index]` a length that ends it there, if it is in `line`.
fn end_by_length(line: &mut [Lifted], index: usize, grid: Grid) -> bool {
    let end = line[index].time;
    let Some(before) = line[..index].iter_mut().rfind(|it| it.is_voiced()) else {
        return false;
    };
    let length = end - before.time;
    if !is_ending(&before.event) && before.event.len.is_none_or(|len| len.rows(grid) > length) {
        before.event.len = Some(span(length));
    }
    true
}

/// Turns each `off` that shares its row with another event of `line` into its note's length.
fn fold_offs(line: &mut [Lifted], grid: Grid) {
    let mut sharing = BTreeMap::<usize, usize>::new();
    for lifted in line.iter().filter(|it| it.is_voiced()) {
        *sharing.entry(lifted.row).or_default() += 1;
    }
    for index in 0..line.len() {
        let count = sharing.entry(line[index].row).or_default();
        if *count > 1 && is_ending(&line[index].event) && end_by_length(line, index, grid) {
            line[index].event.trigger = None;
            *count -= 1;
        }
    }
}

/// `line` with one of `rows` for each note, if those that share a row can be early on the next.
fn spread(line: &[Lifted], rows: usize, grid: Grid) -> Option<Vec<Lifted>> {
    let (mut line, mut free) = (line.to_vec(), 0);
    for index in 0..line.len() {
        if !line[index].is_voiced() {
            continue;
        }
        if line[index].row < free {
            if is_ending(&line[index].event) && end_by_length(&mut line, index, grid) {
                line[index].event.trigger = None;
                continue;
            }
            if free >= rows || line[index].time - (free as f64) < EARLIEST {
                return None;
            }
            line[index].row = free;
        }
        free = line[index].row + 1;
    }
    Some(line)
}

/// Says which notes of `line` must leave its column, since their row is taken, and gives them and
/// the notes before them a length. The last note lasts until `end`.
fn crowded_out(line: &mut [Lifted], end: f64, grid: Grid) -> Result<Vec<bool>, String> {
    let (mut taken, mut moves_out) = (BTreeSet::new(), vec![false; line.len()]);
    let voiced = Vec::from_iter((0..line.len()).filter(|index| line[*index].is_voiced()));
    for (place, &index) in voiced.iter().enumerate() {
        if taken.insert(line[index].row) {
            continue;
        }
        let next = voiced.get(place + 1).copied();
        let is_tied =
            |index: usize| line[index].event.slide.is_some() || line[index].event.trigger.is_none();
        if is_tied(index) || next.is_some_and(is_tied) {
            return Err(
                "a slide or a phase would share a row with its note; there is no room for that"
                    .into(),
            );
        }
        end_by_length(line, index, grid);
        let end = next.map_or(end, |next| line[next].time);
        let (room, event) = ((end - line[index].time).max(0.0), &mut line[index].event);
        if is_open(event) || next.is_some() && rows_of(event.len, grid) > room {
            event.len = Some(span(room));
        }
        moves_out[index] = true;
    }
    Ok(moves_out)
}

/// Lays the columns on `cells`. A column has room for one event on a row. Of two, an `off` becomes
/// its note's length, and a second note is early on the next row. Where the line is too dense for
/// that, the note goes to a spare column with a length of its own. Returns how many did.
pub fn lay(
    columns: LiftedColumns,
    cells: &mut [Cell],
    around: &Surroundings,
) -> Result<usize, String> {
    let mut displaced = Vec::new();
    for (column, mut line) in columns {
        line.iter_mut()
            .for_each(|it| it.row = it.row.min(cells.len() - 1));
        line.sort_by(|one, other| one.time.total_cmp(&other.time));
        fold_offs(&mut line, around.grid);
        let mut line = spread(&line, cells.len(), around.grid).unwrap_or(line);
        let end = around.ends_below.get(&column).copied();
        let moves_out = crowded_out(
            &mut line,
            end.unwrap_or(around.rows_left as f64),
            around.grid,
        )?;
        let taken = BTreeSet::from_iter(line.iter().filter(|it| it.is_voiced()).map(|it| it.row));
        for (lifted, moves_out) in line.into_iter().zip(moves_out) {
            let rest = Event {
                delay: None,
                ..lifted.event.clone()
            };
            let has_place = lifted.is_voiced()
                || !taken.contains(&lifted.row) && is_free(&cells[lifted.row], column);
            match has_place && !moves_out {
                _ if rest.is_empty() => {}
                true => lifted.put(cells, column),
                false => displaced.push((column, lifted)),
            }
        }
    }
    let count = displaced.iter().filter(|(_, it)| it.is_voiced()).count();
    for (column, lifted) in displaced {
        place_aside(lifted, column, cells, around);
    }
    Ok(count)
}

/// Moves join an event of their own time. Anything else takes a column where it ends no note.
fn place_aside(lifted: Lifted, column: usize, cells: &mut [Cell], around: &Surroundings) {
    let (cell, event) = (&mut cells[lifted.row], &lifted.event);
    let is_sure = |event: &Event| event.chance.is_none() && event.every.is_none();
    let is_host = |host: &&mut Event| {
        let time = lifted.row as f64 + rows_of(host.delay, around.grid);
        !host.is_empty() && is_sure(host) && (time - lifted.time).abs() < 1e-6
    };
    if event.trigger.is_none()
        && is_sure(event)
        && let Some(host) = cell.events.iter_mut().find(is_host)
    {
        let mut guest = lifted.event;
        host.moves.append(&mut guest.moves);
        return overlay(
            host,
            Event {
                delay: None,
                ..guest
            },
        );
    }
    let (first, stride) = match is_in_line(event) {
        true => (column + around.spare_column, around.spare_column),
        false => (column, 1),
    };
    let free = (first..)
        .step_by(stride)
        .find(|column| is_free(cell, *column));
    lifted.put(cells, free.unwrap_or(first));
}

/// What a reply says of the `count` notes that had to leave their column.
pub fn describe_moved(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => "a note that shares its row with another went to a new column".into(),
        _ => format!("{count} notes that share a row with another went to a new column"),
    }
}
