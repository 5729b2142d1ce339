//! Copying, pasting and clearing the cells of the matrix: one track's part in one pattern.

use std::sync::Arc;

use indexmap::IndexSet;

use super::state::{Command, Cx, selection};
use crate::editor::Reply;
use crate::editor::edit::fitting::fitted;
use crate::song::notation::Scope;
use crate::song::words::counted;
use crate::song::{Edit, Part};

pub static COMMANDS: &[Command] = &[
    Command::new(
        "copy-part",
        "copy this track's part of this pattern",
        |cx, _| {
            let (song, cursor) = (cx.song(), cx.cursor());
            let (pattern, track) = (&song.patterns[cursor.pattern], &song.tracks[cursor.track]);
            let reply = format!("copied {} from {}", track.name, pattern.name);
            cx.state.copied = Some(pattern.parts[cursor.track].clone());
            Ok(reply)
        },
    )
    .own_keys(&[("y", "")]),
    Command::new(
        "paste-part",
        "put the copied part on this track, in this pattern or the selected ones",
        |cx, _| {
            let copied = cx.state.copied.clone();
            fill(cx, &*copied.ok_or("no part has been copied")?)
        },
    )
    .own_keys(&[("p", "")]),
    Command::new(
        "clear-part",
        "empty this track, in this pattern or the selected ones",
        |cx, _| fill(cx, &Part::default()),
    )
    .own_keys(&[("Backspace", "")]),
];

/// Gives the cursor's track as much of `source` as fits each selected pattern and its instrument.
fn fill(cx: &mut Cx, source: &Part) -> Reply {
    let (song, track) = (cx.song(), cx.cursor().track);
    let patterns: IndexSet<_> = match &song.order[selection(cx)] {
        [_] => [cx.cursor().pattern].into(),
        several => several.iter().copied().collect(),
    };
    let (mut edits, mut lost) = (Vec::new(), 0);
    for pattern in patterns {
        let (mut part, rows) = (Part::default(), song.patterns[pattern].rows);
        part.loop_rows = source.loop_rows.filter(|loop_rows| *loop_rows <= rows);
        part.clips = source
            .copy_clips(0..rows, 0)
            .filter(|_| song.tracks[track].hexapad)
            .collect();
        lost += usize::from(part.clips != source.clips);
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
        let ended = cx.apply_ended(Edit::Batch(edits), None)?;
        cx.say(Ok(ended));
    }
    Ok(match lost {
        0 => String::new(),
        _ => format!(
            "{} did not wholly fit this pattern and instrument",
            counted(lost, "cell")
        ),
    })
}
