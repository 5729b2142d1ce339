//! Brings chosen tracks and bars of a MIDI file into a song, as new tracks that begin at a given row
//! and play at the song's tempo.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::merge::add_tracks;
use super::outcome::Imported;
use crate::song::words::{Numbering, counted, look_up, unique_name};
use crate::song::{Cell, Edit, Move, Pattern, Song, Span, Trigger, limits};

/// Which of a file is meant, and where it goes.
#[derive(Clone, Debug, Default)]
pub struct Passage {
    /// By name, or by number from 1. With none, all that have notes in the bars.
    pub tracks: Vec<String>,
    /// Counted from 1.
    pub bars: Option<RangeInclusive<u32>>,
    /// The entry of the song's order, and the row in it.
    pub entry: usize,
    pub row: u32,
}

/// `song` with a `passage` of an import on its grid. Nothing that it played is changed.
pub fn insert(song: &Song, imported: Imported, passage: &Passage) -> Result<Imported, String> {
    let (mut guest, mut report) = (imported.song, imported.report);
    let rows = rows_of(&guest, passage.bars.as_ref())?;
    let notes_of = |guest: &Song, track| {
        let cells = cells(guest, track).filter(|(row, _)| rows.contains(row));
        (cells.flat_map(|(_, cell)| &cell.events))
            .filter(|event| matches!(event.trigger, Some(Trigger::Note(_) | Trigger::Pad(_))))
            .count()
    };
    let mut chosen = passage
        .tracks
        .iter()
        .map(|name| find_track(&guest, name))
        .collect::<Result<Vec<_>, _>>()?;
    if chosen.is_empty() {
        chosen.extend((0..guest.tracks.len()).filter(|track| notes_of(&guest, *track) > 0));
    }
    let notes: usize = chosen.iter().map(|track| notes_of(&guest, *track)).sum();
    if notes == 0 {
        return Err("those tracks and bars of the file have no notes".into());
    }
    keep_tracks(&mut guest, &chosen);
    let mut merged = add_tracks(song, &mut guest, &mut report);
    let parts: Vec<_> = (0..guest.tracks.len())
        .map(|track| cut_out(&guest, track, &rows))
        .collect();
    write(&mut merged, passage, song.tracks.len(), parts)?;
    merged.check_limits()?;
    let tracks = counted(guest.tracks.len(), "track");
    report.summary = format!(
        "added {} on {tracks}, at the cursor",
        counted(notes, "note")
    );
    Ok(Imported {
        song: merged,
        report,
    })
}

fn find_track(guest: &Song, name: &str) -> Result<usize, String> {
    let numbered = name
        .parse::<usize>()
        .ok()
        .filter(|number| (1..=guest.tracks.len()).contains(number));
    let names = || guest.tracks.iter().map(|track| track.name.as_str());
    look_up("track", name, names()).or_else(|cause| {
        let known = names().collect::<Vec<_>>().join(", ");
        numbered
            .map(|number| number - 1)
            .ok_or(match cause.contains(&known) {
                true => cause,
                false => format!("{cause} (the file has {known})"),
            })
    })
}

fn keep_tracks(guest: &mut Song, chosen: &[usize]) {
    for index in (0..guest.tracks.len())
        .rev()
        .filter(|index| !chosen.contains(index))
    {
        let name = guest.tracks[index].name.clone();
        guest.change_listeners(&name, |insert| insert.side_chain = None);
        Edit::RemoveTrack { index }.apply(guest);
    }
    let tracks = Arc::clone(&guest.tracks);
    Arc::make_mut(&mut guest.instruments)
        .retain(|name, _| tracks.iter().any(|track| track.instrument == *name));
}

/// The rows of `bars`, counted from the start of `guest`.
fn rows_of(guest: &Song, bars: Option<&RangeInclusive<u32>>) -> Result<Range<u64>, String> {
    let (mut lines, mut end) = (Vec::new(), 0);
    for index in guest.order.iter() {
        let start = end;
        end += u64::from(guest.patterns[*index].rows);
        lines.extend((start..end).step_by(guest.meter(*index).rows(guest.head.grid) as usize));
    }
    let Some(bars) = bars else {
        return Ok(0..end);
    };
    let first = lines.get(bars.start().saturating_sub(1) as usize);
    let first = first.ok_or_else(|| {
        format!(
            "there is no bar {}; the file has {}",
            bars.start(),
            counted(lines.len(), "bar")
        )
    })?;
    Ok(*first..lines.get(*bars.end() as usize).map_or(end, |line| *line))
}

/// The cells of `track` as they are played, with their rows from the start.
fn cells(guest: &Song, track: usize) -> impl Iterator<Item = (u64, &Cell)> {
    let rows = guest.order.iter().flat_map(move |index| {
        let pattern = &guest.patterns[*index];
        (0..pattern.rows).map(move |row| pattern.parts[track].cell(row % pattern.loop_rows(track)))
    });
    (0..).zip(rows).filter_map(|(row, cell)| Some((row, cell?)))
}

/// The cells of `track` in `rows`, counted from the first of those. They begin with the values that
/// hold there, leave the tempo and the bars of the song alone, and end their notes.
fn cut_out(guest: &Song, track: usize, rows: &Range<u64>) -> Vec<(u64, Cell)> {
    let (mut opening, mut kept) = (Vec::<Move>::new(), Vec::new());
    for (row, cell) in cells(guest, track).take_while(|(row, _)| *row < rows.end) {
        let mut cell = cell.clone();
        for event in &mut cell.events {
            event.moves.retain(|change| !change.target.is_global());
            event.marks.retain(|mark| mark.kind.is_words());
        }
        if row >= rows.start {
            kept.push((row - rows.start, cell));
            continue;
        }
        for change in cell.events.iter().flat_map(|event| &event.moves) {
            opening.retain(|old| old.target != change.target);
            opening.push(Move::set(change.target, change.value));
        }
    }
    let mut is_ended = [false; limits::COLUMNS];
    for (row, cell) in kept.iter_mut().rev() {
        for (event, is_ended) in cell.events.iter_mut().zip(&mut is_ended) {
            let sounds = matches!(event.trigger, Some(Trigger::Note(_)))
                || event.trigger.is_none() && event.articulation.is_some();
            if sounds && !*is_ended {
                event
                    .len
                    .get_or_insert(Span::Rows((rows.end - rows.start - *row) as f64));
            }
            *is_ended |= sounds || event.trigger.is_some();
        }
    }
    if kept.first().is_none_or(|(row, _)| *row > 0) {
        kept.insert(0, (0, Cell::default()));
    }
    let first = &mut kept[0].1;
    let column = first
        .events
        .iter()
        .position(|event| event.delay.is_none())
        .unwrap_or(first.events.len());
    first
        .column_mut(column.min(limits::COLUMNS - 1))
        .moves
        .splice(0..0, opening);
    kept
}

/// Writes `parts` on the tracks from `first_track` on. A pattern that is played elsewhere too is
/// copied first, and new patterns follow the last.
fn write(
    song: &mut Song,
    passage: &Passage,
    first_track: usize,
    parts: Vec<Vec<(u64, Cell)>>,
) -> Result<(), String> {
    let grid = song.head.grid;
    let end_of = |(row, cell): &(u64, Cell)| {
        let longest = cell
            .events
            .iter()
            .filter_map(|event| event.len)
            .map(|len| len.rows(grid).round() as u64)
            .max();
        row + longest.unwrap_or(1).max(1)
    };
    let end = parts.iter().flatten().map(end_of).max().unwrap_or(0) as i64;
    let mut parts: Vec<_> = parts
        .into_iter()
        .map(|cells| cells.into_iter().peekable())
        .collect();
    let mut entry = passage.entry.min(song.order.len() - 1);
    // The passage's row at which the pattern of `entry` begins.
    let mut start = -i64::from(passage.row);
    while start < end {
        if entry == limits::ORDER {
            return Err(format!(
                "the song would have more than {entry} entries in its order"
            ));
        }
        let old = song.order[entry.min(song.order.len() - 1)];
        let mut pattern = Pattern::clone(&song.patterns[old]);
        let is_new = entry == song.order.len();
        if is_new {
            pattern = Pattern {
                meter: pattern.meter,
                ..Pattern::new(pattern.name, pattern.rows, song.tracks.len())
            };
            Arc::make_mut(&mut song.order).push(old);
        }
        let next = start + i64::from(pattern.rows);
        for (part, cells) in pattern.parts[first_track..].iter_mut().zip(&mut parts) {
            while let Some((row, cell)) = cells.next_if(|(row, _)| (*row as i64) < next) {
                Arc::make_mut(part).set((row as i64 - start) as u32, cell);
            }
        }
        if song.order.iter().filter(|index| **index == old).count() == 1 {
            Arc::make_mut(&mut song.patterns)[old] = Arc::new(pattern);
        } else if is_new || pattern != *song.patterns[old] {
            pattern.name = unique_name(&pattern.name, Numbering::Counted, |name| {
                song.find_pattern(name).is_some()
            });
            Arc::make_mut(&mut song.order)[entry] = song.patterns.len();
            Arc::make_mut(&mut song.patterns).push(Arc::new(pattern));
        }
        (entry, start) = (entry + 1, next);
    }
    Ok(())
}
