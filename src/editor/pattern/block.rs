//! The selection, which is whole cells across rows and tracks, and the clipboard.

use std::ops::RangeInclusive;

use super::entry::overlay;
use crate::editor::structure::fitted;
use crate::editor::{Args, Cursor, Editor, Reply, Request};
use crate::song::notation::{Scope, check_cell, parse_cell, print_cell};
use crate::song::{Cell, Edit};

impl Editor {
    /// The selected rows and tracks; with no selection, the cursor's.
    pub fn block(&self) -> (RangeInclusive<u32>, RangeInclusive<usize>) {
        let Cursor { row, track, .. } = self.cursor;
        let (from_row, from_track) = self.sheet.mark.unwrap_or((row, track));
        (
            row.min(from_row)..=row.max(from_row),
            track.min(from_track)..=track.max(from_track),
        )
    }

    fn cells_of(&self, track: usize, rows: RangeInclusive<u32>) -> Vec<Cell> {
        rows.map(|row| {
            self.song()
                .cell(self.cursor.pattern, track, row)
                .cloned()
                .unwrap_or_default()
        })
        .collect()
    }

    /// Lets `change` rework the cells of each track in a block, as one step of undo.
    pub(super) fn rework(
        &mut self,
        (rows, tracks): (RangeInclusive<u32>, RangeInclusive<usize>),
        mut change: impl FnMut(usize, &mut Vec<Cell>) -> Result<(), String>,
    ) -> Reply {
        let (pattern, mut edits) = (self.cursor.pattern, Vec::new());
        for track in tracks {
            let old = self.cells_of(track, rows.clone());
            let mut new = old.clone();
            change(track, &mut new)?;
            new.resize(old.len(), Cell::default());
            for ((row, _), cell) in rows
                .clone()
                .zip(&old)
                .zip(&new)
                .filter(|((_, old), new)| old != new)
            {
                let cell = check_cell(cell, &Scope::of(self.song(), track))
                    .map_err(|error| format!("row {row}: {error}"))?;
                edits.push(Edit::Cell {
                    pattern,
                    track,
                    row,
                    cell,
                });
            }
        }
        if !edits.is_empty() {
            self.apply(Edit::Batch(edits));
        }
        self.sheet.following = false;
        Ok(String::new())
    }

    /// The cursor's row and all below it, on the selected tracks.
    pub(super) fn below(&self) -> (RangeInclusive<u32>, RangeInclusive<usize>) {
        let (rows, tracks) = self.block();
        (
            *rows.start()..=self.song().patterns[self.cursor.pattern].rows - 1,
            tracks,
        )
    }

    pub(super) fn clear_block(&mut self) -> Reply {
        let block = self.block();
        self.sheet.mark = None;
        self.rework(block, |_, cells| {
            cells.clear();
            Ok(())
        })
    }

    /// Pastes cell notation, with a line for each row and tabs between tracks.
    pub(in crate::editor) fn paste_text(&mut self, text: &str) -> Reply {
        let (song, first) = (self.song(), *self.block().1.start());
        let lines: Vec<Vec<&str>> = text
            .lines()
            .take(crate::song::limits::ROWS as usize)
            .map(|line| line.split('\t').collect())
            .collect();
        let width = lines
            .iter()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .min(song.tracks.len() - first);
        let read = |offset: usize| -> Result<Vec<Cell>, String> {
            let scope = Scope::of(song, first + offset);
            let cell = |(line, number): (&Vec<&str>, usize)| {
                parse_cell(line.get(offset).unwrap_or(&""), &scope)
                    .map_err(|error| format!("pasted line {number}: {error}"))
            };
            lines.iter().zip(1..).map(cell).collect()
        };
        let block = (0..width).map(read).collect::<Result<Vec<_>, _>>()?;
        self.paste_block(&block, "")
    }

    fn paste_block(&mut self, block: &[Vec<Cell>], how: &str) -> Reply {
        let (song, (rows, tracks), mut dropped) = (self.song().clone(), self.below(), 0);
        let first = *tracks.start();
        let last = (first
            + block
                .len()
                .checked_sub(1)
                .ok_or("nothing has been copied")?)
        .min(song.tracks.len() - 1);
        self.rework((rows, first..=last), |track, cells| {
            let copied = &block[track - first];
            for (cell, copy) in
                cells
                    .iter_mut()
                    .zip(copied.iter().cycle().take(if how == "repeat" {
                        usize::MAX
                    } else {
                        copied.len()
                    }))
            {
                let (copy, lost) = fitted(copy, &Scope::of(&song, track));
                dropped += lost;
                if how != "mix" {
                    cell.events.clear();
                }
                copy.events
                    .into_iter()
                    .enumerate()
                    .for_each(|(column, event)| overlay(cell.column_mut(column), event));
                cell.trim();
            }
            Ok(())
        })?;
        self.sheet.mark = None;
        Ok(if dropped == 0 {
            String::new()
        } else {
            format!("pasted without {dropped} words that this instrument lacks")
        })
    }
}

pub fn copy(editor: &mut Editor, cut: bool) -> Reply {
    let (rows, tracks) = editor.block();
    let block: Vec<_> = tracks
        .map(|track| editor.cells_of(track, rows.clone()))
        .collect();
    let line = |row: usize| {
        block
            .iter()
            .map(|cells| print_cell(&cells[row]))
            .collect::<Vec<_>>()
            .join("\t")
            + "\n"
    };
    editor.request(Request::Copy((0..block[0].len()).map(line).collect()))?;
    if cut {
        editor.clear_block()?;
    }
    (editor.sheet.clipboard, editor.sheet.mark) = (block, None);
    Ok(format!(
        "{} rows {} to {}",
        if cut { "cut" } else { "copied" },
        rows.start(),
        rows.end()
    ))
}

pub fn paste(editor: &mut Editor, args: &mut Args) -> Reply {
    let how = Some(args.rest())
        .filter(|how| ["", "mix", "repeat"].contains(how))
        .ok_or_else(|| args.wrong())?;
    editor.paste_block(&editor.sheet.clipboard.clone(), how)
}
