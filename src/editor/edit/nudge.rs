//! Changing notes and values by small steps.

use super::endings::rows_of;
use super::fields::{EventWord, Field, is_on};
use crate::editor::{Args, Editor, Reply};
use crate::param::Param;
use crate::song::{Cell, Event, Move, Song, Span, Trigger, limits};

/// `value` a hundredth of the knob further on for each of `steps`, as a short number.
fn nudged(param: &Param, value: f64, steps: i64) -> f64 {
    let size = param.step().unwrap_or_else(|| {
        let position = param.position(value).min(0.99);
        libm::exp10(libm::log10((param.at(position + 0.01) - param.at(position)).max(1e-3)).round())
    });
    let steps = if param.step().is_some() && param.max - param.min < 16.0 {
        steps.signum()
    } else {
        steps
    };
    (param.nearest(((value / size).round() + steps as f64) * size) * 1e6).round() / 1e6
}

pub fn change_velocity(event: &mut Event, change: impl FnOnce(i64) -> i64) {
    let old = event.velocity.unwrap_or(Event::DEFAULT_VELOCITY);
    event.velocity = Some(change(old.into()).clamp(1, 127) as u8);
}

pub fn nudge(editor: &mut Editor, args: &mut Args) -> Reply {
    let (steps, field, mut cell) = (args.whole(-100..=100)?, editor.field(), editor.cell());
    editor.require_edit()?;
    let run = Some(format!(
        "nudge {:?} {:?}",
        editor.cursor, editor.selection.mark
    ));
    if editor.selection.mark.is_some() {
        return nudge_selection(editor, steps, run);
    }
    if matches!(field, Field::Articulation(..)) {
        return editor.cycle_articulation(None, steps.signum());
    }
    let position = nudge_field(editor.song(), editor.cursor.track, field, &mut cell, steps)?;
    editor.write_cell(&cell, run)?;
    if matches!(field, Field::Note(_)) {
        editor.sound(&cell.events[position]);
    }
    Ok(String::new())
}

/// Nudges what the selected columns hold; of whole cells, their notes and strikes.
fn nudge_selection(editor: &mut Editor, steps: i64, run: Option<String>) -> Reply {
    let (song, pattern) = (editor.song().clone(), editor.cursor.pattern);
    let selected = editor.selected_fields();
    editor.rework_cells(editor.block(), run, |track, cells| {
        let mut fields = selected.clone().unwrap_or_else(|| super::fields::fields(&song, pattern, track));
        fields.retain(|field| selected.is_some() || matches!(field, Field::Note(_) | Field::Pad(_)));
        fields.retain(|field| !matches!(field, Field::Note(_)) || !song.instrument(track).is_kit());
for cell in cells {
            for field in &fields {
                let is_unwritten = matches!(field, Field::Velocity(column)
                    if matches!(cell.events.get(*column), Some(Event { trigger: Some(Trigger::Note(_)), .. })));
                if field.text(cell).is_some() || is_unwritten {
                    // An `off` or a phase has no step to take.
                    let _ = nudge_field(&song, track, *field, cell, steps);
                }
            }
        }
        Ok(())
    })
}

/// Returns the position of the event that it changed.
pub fn nudge_field(
    song: &Song,
    track: usize,
    field: Field,
    cell: &mut Cell,
    steps: i64,
) -> Result<usize, String> {
    let shown = field.positions(cell).next_back();
    if matches!((field, shown), (Field::Pad(_), None)) {
        return Err("there is no strike here".into());
    }
    let position = field.column().or(shown).unwrap_or(0);
    let (grid, event) = (song.head.grid, cell.column_mut(position));
    let shifted = |span: Option<Span>, least: f64, most: f64| {
        let twentieths = (rows_of(span, grid) * 20.0).round() + steps as f64;
        Some(Span::Rows(
            twentieths.clamp(least * 20.0, most * 20.0) / 20.0,
        ))
    };
    match (field, &mut event.trigger) {
        (Field::Note(_), Some(Trigger::Note(note))) => {
            let octave = (steps.abs() >= 10).then_some(12 * steps.signum());
            *note = (i64::from(*note) + octave.unwrap_or(steps)).clamp(0, 127) as u8;
        }
        (Field::Note(_) | Field::Articulation(..), _) => return Err("there is no note here".into()),
        (Field::Velocity(_) | Field::Pad(_), _) => change_velocity(event, |old| old + steps),
        (Field::Delay(_), _) => {
            // A delay stops at the edges of its row, unless it is beyond one already.
            let now = rows_of(event.delay, grid);
            let least = if now < 0.0 { now.min(-0.95) } else { 0.0 };
            let most = if now > 0.95 { limits::SPAN_ROWS } else { 0.95 };
            event.delay = shifted(event.delay, least, most)
        }
        (Field::Len(_), _) => {
            event.len = shifted(event.len.or(Some(Span::Rows(1.0))), 0.0, limits::SPAN_ROWS)
        }
        (Field::Word(_, EventWord::Slide), _) => {
            event.slide = shifted(event.slide, 0.0, limits::SPAN_ROWS)
        }
        (Field::Word(_, EventWord::Ratchet), _) => {
            let strokes = event
                .ratchet
                .unwrap_or(1)
                .saturating_add_signed(steps.signum() as i8);
            event.ratchet = Some(strokes.clamp(1, limits::RATCHET));
        }
        (Field::Word(_, EventWord::Skip), _) => {
            let hundredths = (event.skip.unwrap_or(0.0) * 100.0).round() + steps as f64;
            let most = limits::CLIP_SECONDS;
            event.skip = Some((hundredths / 100.0).clamp(-most, most));
        }
        (Field::Word(_, EventWord::Chance), _) => {
            let percent = (event.chance.unwrap_or(1.0) * 100.0).round() + steps as f32;
            event.chance = Some(percent.clamp(0.0, 100.0) / 100.0);
        }
        (Field::Word(..) | Field::Mark(_), _) => {
            return Err(format!("{} has no steps; type its value", field.heading()));
        }
        (Field::Param(target), _) => {
            let stored = || Move::set(target, crate::sequencer::stored(song, track, target));
            event.moves.extend(shown.is_none().then(stored));
            if let Some(change) = event.moves.iter_mut().rfind(|change| is_on(change, target)) {
                change.value = nudged(target.param(), change.value, steps);
            }
        }
    }
    Ok(position)
}
