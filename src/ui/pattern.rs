//! Draws the pattern: a column for each field, and moves along the rows that they span.

use ratatui::layout::Rect;

use super::{Canvas, Role, fit, level, meter_share};
use crate::editor::Editor;
use crate::editor::pattern::fields::{Field, Strip, is_on};
use crate::editor::pattern::has_hidden;
use crate::song::tables::mix;
use crate::song::{Cell, Target};

/// How many entries of the order are searched for a move that reaches into this pattern.
const ENTRIES_BACK: usize = 8;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (song, layout, cursor) = (editor.song(), editor.layout(), editor.cursor);
    let lines = usize::from(area.height).saturating_sub(3);
    let rows = layout.top_row
        ..song.patterns[cursor.pattern]
            .rows
            .min(layout.top_row + lines as u32);
    let rule = "─".repeat(area.width.into());
    canvas.put(area, 0, 0, &rule, Role::Dim);
    canvas.put(area, 0, lines + 2, &rule, Role::Dim);
    let playing = editor
        .playhead()
        .filter(|place| place.pattern == cursor.pattern)
        .map(|place| place.row);
    for (row, y) in rows.clone().zip(2..) {
        let (mark, role) = match row {
            _ if playing == Some(row) => ('▶', Role::Playing),
            _ if row.is_multiple_of(song.meter(cursor.pattern).rows(song.head.grid)) => {
                (' ', Role::Heading)
            }
            _ if row.is_multiple_of(song.head.grid.rows_per_beat) => (' ', Role::Text),
            _ => (' ', Role::Dim),
        };
        canvas.put(
            area,
            0,
            y,
            &format!(
                "{mark} {row:0width$}",
                width = usize::from(layout.gutter) - 3
            ),
            role,
        );
    }
    let grid = Rect {
        x: area.x + layout.gutter,
        width: area.width.saturating_sub(layout.gutter),
        ..area
    };
    for strip in &layout.strips {
        let mut put = |x: isize, y: usize, text: &str, role: Role| {
            usize::try_from(x)
                .ok()
                .map(|x| canvas.put(grid, x, y, text, role));
        };
        put(strip.x, 0, "┬", Role::Dim);
        (1..lines + 2).for_each(|y| put(strip.x, y, "│", Role::Dim));
        put(strip.x, lines + 2, "┴", Role::Dim);
        let name = fit(&title(editor, strip.track), strip.width - 2);
        put(
            strip.x.max(0) + 1,
            0,
            &format!("{} ", name.trim_end()),
            if strip.track == cursor.track {
                Role::Heading
            } else {
                Role::Track(strip.track)
            },
        );
        cells(editor, strip, rows.clone(), playing, &mut put);
    }
    let whole =
        |strip: &Strip| strip.x >= 0 && strip.x + strip.width as isize <= grid.width as isize + 1;
    if layout
        .strips
        .first()
        .is_some_and(|strip| strip.track > 0 || strip.x < 0)
    {
        canvas.put(area, 1, 0, "←", Role::Heading);
    }
    if layout
        .strips
        .last()
        .is_some_and(|strip| strip.track + 1 < song.tracks.len() || !whole(strip))
    {
        canvas.put(
            area,
            usize::from(area.width) - 2,
            lines + 2,
            "→",
            Role::Heading,
        );
    }
}

fn title(editor: &Editor, track: usize) -> String {
    let setup = &editor.song().tracks[track];
    let heard = editor.deck.status().tracks.get(track);
    let on = |switch: usize| heard.map_or(setup.mix, |heard| heard.mix).is_on(switch);
    let state = match heard.map_or(0.0, |heard| meter_share(heard.peak)) {
        _ if on(mix::MUTE) => "mute".into(),
        _ if on(mix::SOLO) => "solo".into(),
        share if share > 0.0 && !editor.terminal.low_bandwidth => level(share).to_string(),
        _ => String::new(),
    };
    if setup.columns.collapsed {
        setup.name.clone()
    } else {
        format!(" {} {} {state}", track + 1, setup.name)
    }
}

fn cells(
    editor: &Editor,
    strip: &Strip,
    rows: std::ops::Range<u32>,
    playing: Option<u32>,
    put: &mut impl FnMut(isize, usize, &str, Role),
) {
    let (cursor, empty) = (editor.cursor, Cell::default());
    let pattern = &editor.song().patterns[cursor.pattern];
    let cell = |row: u32| pattern.parts[strip.track].cell(row).unwrap_or(&empty);
    let fields: Vec<Field> = strip.fields.iter().map(|(field, _)| *field).collect();
    let (selected_rows, selected_tracks) = editor.block();
    for (row, y) in rows.clone().zip(2..) {
        if has_hidden(cell(row), &fields) {
            put(strip.x + 1, y, "+", Role::Dim);
        } else if row == pattern.loop_rows(strip.track) {
            put(strip.x + 1, y, "↑", Role::Heading);
        }
    }
    for (index, &(field, x)) in strip.fields.iter().enumerate() {
        let width = (field.width() - 1).max(1);
        put(x, 1, &fit(&field.heading(), width), Role::Text);
        let moves = if let Field::Param(target) = field {
            moves(editor, strip.track, target)
        } else {
            Vec::new()
        };
        for (row, y) in rows.clone().zip(2..) {
            let passing = moves.iter().rfind(|(start, ..)| *start <= i64::from(row));
            let (text, mut role) = show(field, field.text(cell(row)), row, passing);
            if (row, strip.track, index) == (cursor.row, cursor.track, cursor.field) {
                role = Role::Cursor;
            } else if editor.sheet.mark.is_some()
                && selected_rows.contains(&row)
                && selected_tracks.contains(&strip.track)
            {
                role = Role::Selection;
            } else if row >= pattern.loop_rows(strip.track) {
                role = Role::Dim;
            } else if playing == Some(row) && !editor.terminal.low_bandwidth {
                role = Role::Playing;
            }
            put(x, y, &fit(&text, width), role);
        }
    }
}

/// A set or a move: its first row, the row that it ends on, and whether it rises.
type Passage = (i64, f64, bool);

fn show(field: Field, text: Option<String>, row: u32, passing: Option<&Passage>) -> (String, Role) {
    match (field, text) {
        (Field::Note(_), Some(note)) if note.len() == 2 => {
            (format!("{}-{}", &note[..1], &note[1..]), Role::Note)
        }
        (Field::Note(_), Some(text)) => (text, Role::Note),
        (Field::Note(_), None) => ("···".into(), Role::Dim),
        (Field::Velocity(_), Some(text)) => (format!("{text:>3}"), Role::Value),
        (Field::Velocity(_), None) => (" ··".into(), Role::Dim),
        (Field::Pad(_), Some(text)) => (
            level(text.parse().unwrap_or(0.0) / 127.0).into(),
            Role::Note,
        ),
        (Field::Articulation(..), Some(text)) => (text, Role::Articulation),
        (Field::Param(_), Some(text)) if text.starts_with('>') => {
            let arrow = if passing.is_some_and(|(.., rises)| *rises) {
                '↗'
            } else {
                '↘'
            };
            (
                format!("{arrow}{}", text[1..].split('/').next().unwrap_or_default()),
                Role::Value,
            )
        }
        (_, Some(text)) => (text, Role::Value),
        (_, None) if passing.is_some_and(|(_, end, _)| f64::from(row) < *end) => {
            ("│".into(), Role::Value)
        }
        (_, None) => ("·".into(), Role::Dim),
    }
}

/// What happens to `target` in this pattern and the few before it, with rows counted from its top.
fn moves(editor: &Editor, track: usize, target: Target) -> Vec<Passage> {
    let (song, cursor) = (editor.song(), editor.cursor);
    let before = if song.order[cursor.entry] == cursor.pattern {
        &song.order[cursor.entry.saturating_sub(ENTRIES_BACK)..cursor.entry]
    } else {
        &[]
    };
    let mut top = -before
        .iter()
        .map(|pattern| i64::from(song.patterns[*pattern].rows))
        .sum::<i64>();
    let (mut value, mut passages) = (crate::sequencer::stored(song, track, target), Vec::new());
    for pattern in before
        .iter()
        .chain([&cursor.pattern])
        .map(|pattern| &song.patterns[*pattern])
    {
        for (row, cell) in pattern.parts[track].cells() {
            for change in cell
                .events
                .iter()
                .flat_map(|event| &event.moves)
                .filter(|change| is_on(change, target))
            {
                let start = top + i64::from(row);
                passages.push((
                    start,
                    start as f64 + change.over.map_or(0.0, |over| over.rows(song.head.grid)),
                    change.value >= value,
                ));
                value = change.value;
            }
        }
        top += i64::from(pattern.rows);
    }
    passages
}
