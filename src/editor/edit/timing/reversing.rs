//! Playing cells backwards: each note begins where it ended, and each move retraces its curve.

use std::collections::BTreeMap;

use super::lifting::{Lifted, LiftedColumns, Surroundings, lay, lift, span};
use crate::editor::edit::endings::{is_ending, is_in_line, is_open, rows_of};
use crate::song::{Cell, Ease, Event, Grid, Move, Target, Trigger};

/// Plays `cells` backwards. `before` gives the value that a parameter has as they begin.
pub fn reverse(
    cells: &mut [Cell],
    around: &Surroundings,
    before: impl Fn(Target) -> f64,
) -> Result<usize, String> {
    let (mut columns, rows) = (lift(cells, around.grid), cells.len() as f64);
    let curves = reversed_curves(&mut columns, rows, around.grid, before);
    for line in columns.values_mut() {
        *line = reversed_line(std::mem::take(line), rows, around.grid);
    }
    if !curves.is_empty() {
        columns.entry(0).or_default().extend(curves);
    }
    cells.fill(Cell::default());
    lay(columns, cells, around)
}

/// A line that says where its notes end has each begin where it ended. In any other, the rows
/// trade places.
fn reversed_line(line: Vec<Lifted>, rows: f64, grid: Grid) -> Vec<Lifted> {
    let mirrored = |it: Lifted| Lifted {
        row: rows as usize - 1 - it.row,
        time: rows - 1.0 - it.time,
        ..it
    };
    let has_ends = |it: &Lifted| is_in_line(&it.event) && !is_open(&it.event);
    if !line.iter().any(has_ends) {
        return line.into_iter().map(mirrored).collect();
    }
    let (voiced, others): (Vec<_>, Vec<_>) = line.into_iter().partition(Lifted::is_voiced);
    let mut laid = Vec::from_iter(others.into_iter().map(mirrored));
    // Each is a note or an end, with the phases that follow it.
    let groups = Vec::from_iter(voiced.chunk_by(|_, next| next.event.trigger.is_none()));
    let is_note = |group: &&&[Lifted]| matches!(group[0].event.trigger, Some(Trigger::Note(_)));
    let mut sounds_until = None;
    for (index, group) in groups.iter().enumerate().rev() {
        let (mut first, next) = (group[0].clone(), groups.get(index + 1));
        if !is_note(&group) {
            // What ends a note from above stays at the top, unless a note now begins there.
            let ends_above = index == 0
                && is_ending(&first.event)
                && laid.iter().all(|it| it.row > 0 || !it.is_voiced());
            first.event.trigger.take_if(|_| !ends_above);
            (first.event.delay, first.event.articulation) = (None, None);
            laid.push(Lifted::at(
                if ends_above {
                    0.0
                } else {
                    (rows - first.time).max(0.0)
                },
                first.event,
            ));
            continue;
        }
        let cut_off = next.map_or(rows, |next| next[0].time);
        let end = first
            .event
            .len
            .map_or(cut_off, |len| cut_off.min(first.time + len.rows(grid)));
        let (start, length) = ((rows - end).max(0.0), end - first.time);
        first.event.slide = next.filter(is_note).and_then(|next| next[0].event.slide);
        if let Some(until) = sounds_until.filter(|until| *until < start) {
            laid.push(Lifted::at(until, Event::of(Trigger::Off)));
        }
        let is_last = !groups[..index].iter().any(|group| is_note(&group));
        if first.event.len.is_some() || is_last && start + length >= rows {
            first.event.len = Some(span(length));
        }
        sounds_until = first.event.len.is_none().then_some(start + length);
        let shift = start - first.time;
        laid.push(Lifted::at(start, first.event));
        laid.extend(
            group[1..]
                .iter()
                .map(|phase| Lifted::at(phase.time + shift, phase.event.clone())),
        );
    }
    laid.extend(sounds_until.map(|until| Lifted::at(until, Event::of(Trigger::Off))));
    laid
}

/// Takes out the changes of each parameter that moves, and returns those that retrace its curve.
fn reversed_curves(
    columns: &mut LiftedColumns,
    rows: f64,
    grid: Grid,
    before: impl Fn(Target) -> f64,
) -> Vec<Lifted> {
    let moves = columns.values().flatten().flat_map(|it| &it.event.moves);
    let moving = moves.filter(|change| change.over.is_some());
    let targets =
        BTreeMap::from_iter(moving.map(|change| (change.target.param().name, change.target)));
    let mut laid = Vec::new();
    for target in targets.into_values() {
        let mut changes = Vec::new();
        for it in columns.values_mut().flatten() {
            let own = it
                .event
                .moves
                .extract_if(.., |change| change.target == target);
            changes.extend(own.map(|change| (it.time, change)));
        }
        changes.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (mut value, mut back) = (before(target), Vec::new());
        for (index, (time, change)) in changes.iter().enumerate() {
            let (wanted, cut_off) = (
                rows_of(change.over, grid),
                changes.get(index + 1).map_or(rows, |next| next.0),
            );
            let length = wanted.min(cut_off - time).max(0.0);
            let ease = match change.ease {
                Ease::In => Ease::Out,
                Ease::Out => Ease::In,
                same => same,
            };
            back.push((
                rows - time - length,
                Move {
                    target,
                    value,
                    over: (length > 0.0).then(|| span(length)),
                    ease,
                },
            ));
            let reached = value + (change.value - value) * change.ease.shape(length / wanted);
            value = if length < wanted {
                target.param().nearest((reached * 1e6).round() / 1e6)
            } else {
                change.value
            };
        }
        back.push((0.0, Move::set(target, value)));
        let within = back.into_iter().rev().filter(|(time, _)| *time < rows);
        laid.extend(within.map(|(time, change)| {
            Lifted::at(
                time.max(0.0),
                Event {
                    moves: vec![change],
                    ..Event::default()
                },
            )
        }));
    }
    laid
}
