//! Copying and pasting, within the tracker and as cell notation through the terminal.

use super::endings::{is_ended, joined};
use super::fitting::fitted;
use super::selection::{erase, merge, picked};
use super::state::Clipboard;
use crate::editor::{Args, Editor, Reply, Request};
use crate::song::notation::{Scope, parse_cell, parse_choice, print_cell};
use crate::song::words::counted;
use crate::song::{Cell, Event, limits};

#[derive(Clone, Copy, PartialEq)]
enum PasteMode {
    Replace,
    Mix,
    Repeat,
}

impl Clipboard {
    /// A line for each row, with tabs between tracks.
    fn text(&self) -> String {
        let line = |row: usize| {
            let cells = self.cells.iter().map(|cells| print_cell(&cells[row]));
            cells.collect::<Vec<_>>().join("\t") + "\n"
        };
        let rows = self.cells.first().map_or(0, Vec::len);
        (0..rows).map(line).collect()
    }

    /// Moves copied columns to the note column `to`.
    fn shift(&mut self, to: usize) {
        let Some(fields) = &mut self.fields else {
            return;
        };
        let Some(from) = fields.first().and_then(|field| field.column()) else {
            return;
        };
        for field in fields {
            *field = field.shifted(to as isize - from as isize);
        }
        for cell in self.cells.iter_mut().flatten() {
            let before = cell.events.drain(..from.min(cell.events.len()));
            let moves: Vec<_> = before.flat_map(|event| event.moves).collect();
            cell.events.splice(..0, vec![Event::default(); to]);
            cell.column_mut(0).moves.extend(moves);
        }
    }
}

impl Editor {
    /// Pastes cell notation, with a line for each row and tabs between tracks.
    pub fn paste_text(&mut self, text: &str) -> Reply {
        // Our own copy, back through the terminal, still knows its columns.
        if self.clipboard.text().trim_end() == text.trim_end() {
            return self.paste_block(self.clipboard.clone(), PasteMode::Replace);
        }
        let (song, first) = (self.song(), *self.block().1.start());
        let lines = text.lines().take(limits::ROWS as usize);
        let lines: Vec<Vec<&str>> = lines.map(|line| line.split('\t').collect()).collect();
        let width = lines.iter().map(Vec::len).max().unwrap_or(0);
        let read = |offset: usize| -> Result<Vec<Cell>, String> {
            let scope = Scope::of(song, first + offset);
            let cell = |(line, number): (&Vec<&str>, usize)| {
                parse_cell(line.get(offset).unwrap_or(&""), &scope)
                    .map_err(|error| format!("pasted line {number}: {error}"))
            };
            lines.iter().zip(1..).map(cell).collect()
        };
        let tracks = 0..width.min(song.tracks.len() - first);
        let cells = tracks.map(read).collect::<Result<_, _>>()?;
        self.paste_block(
            Clipboard {
                cells,
                ..Clipboard::default()
            },
            PasteMode::Replace,
        )
    }

    fn paste_block(&mut self, mut copied: Clipboard, how: PasteMode) -> Reply {
        let (song, (rows, tracks), mut dropped) = (self.song().clone(), self.below(), 0);
        let first = *tracks.start();
        let more = (copied.cells.len().checked_sub(1)).ok_or("nothing has been copied")?;
        let tracks = first..=(first + more).min(song.tracks.len() - 1);
        if let Some(column) = self.field().column() {
            copied.shift(column);
        }
        let (top, height) = (*rows.start(), copied.cells[0].len() as u32);
        let end = if how == PasteMode::Repeat {
            rows.end() + 1
        } else {
            top + height
        };
        self.selection.pasted_end = copied.is_ended.then_some(end);
        let run = self.new_run();
        let ended = self.rework_cells(
            (rows.clone(), tracks.clone()),
            run.clone(),
            |track, cells| {
                let copies = &copied.cells[track - first];
                let count = match how {
                    PasteMode::Repeat => cells.len(),
                    _ => copies.len(),
                };
                for (cell, copy) in cells.iter_mut().zip(copies.iter().cycle().take(count)) {
                    let (copy, lost) = fitted(copy, &Scope::of(&song, track));
                    dropped += lost;
                    match (how, &copied.fields) {
                        (PasteMode::Mix, _) => {}
                        (_, Some(fields)) => erase(cell, fields),
                        (_, None) => cell.events.clear(),
                    }
                    merge(cell, copy);
                }
                Ok(())
            },
        );
        self.selection.pasted_end = None;
        let ended = ended?;

        for (track, clips) in tracks
            .zip(&copied.clips)
            .filter(|(track, clips)| song.tracks[*track].hexapad && !clips.is_empty())
        {
            let tops = (top..end).step_by(height as usize);
            let pasted = tops.flat_map(|top| {
                clips
                    .iter()
                    .map(move |clip| clip.moved_to(top + clip.rows.start))
            });
            self.put_clips(
                (track, top..if how == PasteMode::Mix { top } else { end }),
                pasted,
                run.clone(),
            )?;
        }
        self.selection.mark = None;
        Ok(match dropped {
            0 => ended,
            _ => format!(
                "pasted without {} that this instrument lacks",
                counted(dropped, "word")
            ),
        })
    }
}

pub fn copy(editor: &mut Editor, cut: bool) -> Reply {
    let ((rows, tracks), fields) = (editor.block(), editor.selected_fields());
    let mut cells: Vec<_> = (tracks.map(|track| editor.cells_of(track, rows.clone()))).collect();
    if let Some(fields) = &fields {
        (cells.iter_mut().flatten()).for_each(|cell| *cell = picked(cell, fields));
    }
    let is_ended = editor
        .block()
        .1
        .all(|track| is_ended(editor.song(), editor.cursor.pattern, track));
    let (copied, what) = (
        Clipboard {
            cells,
            clips: editor.selected_clips(),
            fields,
            is_ended,
        },
        editor.describe_selection(),
    );
    editor.request(Request::Copy(copied.text()))?;
    let ended = if cut {
        editor.clear_block()?
    } else {
        String::new()
    };
    (editor.clipboard, editor.selection.mark) = (copied, None);
    Ok(joined(
        format!("{} {what}", if cut { "cut" } else { "copied" }),
        ended,
    ))
}

pub fn paste(editor: &mut Editor, args: &mut Args) -> Reply {
    let how = match args.optional() {
        Some(word) => {
            [PasteMode::Mix, PasteMode::Repeat][parse_choice("paste", word, &["mix", "repeat"])?]
        }
        None => PasteMode::Replace,
    };
    editor.paste_block(editor.clipboard.clone(), how)
}
