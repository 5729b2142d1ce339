//! Copying, pasting and clearing the cells of the matrix: one track's part in one pattern.

use std::sync::Arc;

use indexmap::IndexSet;

use super::{VIEW, selection};
use crate::editor::structure::fitted;
use crate::editor::{Command, Editor, Reply};
use crate::song::notation::Scope;
use crate::song::{Edit, Part};

pub static COMMANDS: &[Command] = &[
    Command::new(
        "copy-part",
        "copy this track's part of this pattern",
        |editor, _| {
            let (song, cursor) = (editor.song(), editor.cursor);
            let (pattern, track) = (&song.patterns[cursor.pattern], &song.tracks[cursor.track]);
            let reply = format!("copied {} from {}", track.name, pattern.name);
            editor.arrangement.copied = Some(pattern.parts[cursor.track].clone());
            Ok(reply)
        },
    )
    .keys_in(VIEW, &[("y", "")]),
    Command::new(
        "paste-part",
        "put the copied part on this track, in this pattern or the selected ones",
        |editor, _| {
            let copied = editor.arrangement.copied.clone();
            fill(editor, &*copied.ok_or("no part has been copied")?)
        },
    )
    .keys_in(VIEW, &[("p", "")]),
    Command::new(
        "clear-part",
        "empty this track, in this pattern or the selected ones",
        |editor, _| fill(editor, &Part::default()),
    )
    .keys_in(VIEW, &[("Backspace", "")]),
];

/// Gives the cursor's track as much of `source` as fits each selected pattern and its instrument.
fn fill(editor: &mut Editor, source: &Part) -> Reply {
    let (song, track) = (editor.song(), editor.cursor.track);
    let patterns: IndexSet<_> = match &song.order[selection(editor)] {
        [_] => [editor.cursor.pattern].into(),
        several => several.iter().copied().collect(),
    };
    let (mut edits, mut lost) = (Vec::new(), 0);
    for pattern in patterns {
        let (mut part, rows) = (Part::default(), song.patterns[pattern].rows);
        part.loop_rows = source.loop_rows.filter(|loop_rows| *loop_rows <= rows);
        for (row, cell) in source.cells() {
            let (cell, dropped) = fitted(cell, &Scope::of(song, track));
            lost += usize::from(dropped > 0 || row >= rows);
            if row < rows {
                part.set(row, cell);
            }
        }
        if part != *song.patterns[pattern].parts[track] {
            let part = Arc::new(part);
            edits.push(Edit::Part {
                pattern,
                track,
                part,
            });
        }
    }
    if !edits.is_empty() {
        editor.apply_checked(Edit::Batch(edits))?;
    }
    Ok(match lost {
        0 => String::new(),
        _ => format!("{lost} cells did not wholly fit this pattern and instrument"),
    })
}
