//! What reaches over several rows: moves, and notes that have a length.

use crate::editor::Editor;
use crate::editor::pattern::fields::{Field, is_on};
use crate::song::Target;

/// How many entries of the order are searched for a move that reaches into this pattern.
const ENTRIES_BACK: usize = 8;

/// A note, a set or a move: its first row, the row that it ends on, and whether it rises.
pub type Passage = (i64, f64, bool);

/// What passes through a field's column in the cursor's pattern, in order.
pub fn passages(editor: &Editor, track: usize, field: Field) -> Vec<Passage> {
    match field {
        Field::Param(target) => moves(editor, track, target),
        Field::Note(column) => notes(editor, track, column),
        _ => Vec::new(),
    }
}

fn notes(editor: &Editor, track: usize, column: usize) -> Vec<Passage> {
    let song = editor.song();
    let cells = song.patterns[editor.cursor.pattern].parts[track].cells();
    let note = cells.filter_map(|(row, cell)| {
        let event = (cell.events.get(column)).filter(|event| event.trigger.is_some())?;
        let rows = event.len.map_or(0.0, |len| len.rows(song.head.grid));
        Some((row.into(), f64::from(row) + rows, false))
    });
    note.collect()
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
