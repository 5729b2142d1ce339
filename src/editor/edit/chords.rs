//! Entering at the cursor: one note, the notes of a chord on one row, and the `off` that ends them.

use super::endings::is_open;
use super::entry::keep_only_moves;
use super::fields::Field;
use super::state::Chord;
use crate::editor::{Args, Cursor, Editor, Reply};
use crate::song::words::counted;
use crate::song::{Cell, Event, Trigger, limits};

const TRIAD: usize = 3;

fn put(cell: &mut Cell, column: usize, trigger: Option<Trigger>) {
    let event = cell.column_mut(column);
    if !matches!(trigger, Some(Trigger::Note(_) | Trigger::Pad(_))) {
        keep_only_moves(event);
    }
    event.trigger = trigger;
}

impl Editor {
    /// The row that began the note which sounds in `column` as the row `at` begins, in its pattern.
    fn sounding_since(&self, at: Cursor, column: usize) -> Option<u32> {
        let above = self.song().patterns[at.pattern].parts[at.track]
            .cells()
            .rev()
            .skip_while(|(row, _)| *row >= at.row);
        let mut events = above.filter_map(|(row, cell)| Some((row, cell.events.get(column)?)));
        let (row, event) = events.find(|(_, event)| event.trigger.is_some())?;
        is_open(event).then_some(row)
    }

    /// The columns after `column` whose notes began with its own, and still sound at `at`. That
    /// may have been in the pattern before.
    fn rest_of_chord(&self, at: Cursor, column: usize) -> Vec<usize> {
        let song = self.song();
        let is_used = |(row, cell): (u32, &Cell)| {
            row < at.row && cell.events.iter().any(|it| it.trigger.is_some())
        };
        let is_first = !song.patterns[at.pattern].parts[at.track]
            .cells()
            .any(is_used);
        let at = match at
            .entry
            .checked_sub(1)
            .filter(|_| is_first && song.order[at.entry] == at.pattern)
        {
            Some(before) => Cursor {
                pattern: song.order[before],
                row: u32::MAX,
                ..at
            },
            None => at,
        };
        let Some(row) = self.sounding_since(at, column) else {
            return Vec::new();
        };
        let width = song
            .cell(at.pattern, at.track, row)
            .map_or(0, |cell| cell.events.len());
        (column + 1..width)
            .filter(|other| self.sounding_since(at, *other) == Some(row))
            .collect()
    }

    pub(super) fn enter_at_cursor(&mut self, trigger: Trigger) -> Reply {
        let (mut cell, column) = (self.cell(), self.field().column().unwrap_or(0));
        let chord = self
            .keyboard
            .chord
            .take()
            .filter(|chord| chord.cursor == self.cursor);
        let position = match trigger {
            Trigger::Note(_) => return self.enter_note(trigger, chord),
            Trigger::Pad(pad) => {
                (Field::Pad(pad).positions(&cell).next()).unwrap_or(cell.events.len())
            }
            _ => column,
        };
        put(&mut cell, position, Some(trigger));
        self.write_cell(&cell, None)?;
        self.sound(&cell.events[position]);
        self.advance()
    }

    /// Enters a note by itself, or as the next of a `chord`.
    fn enter_note(&mut self, note: Trigger, chord: Option<Chord>) -> Reply {
        let mut chord = chord.unwrap_or_else(|| self.new_chord(None));
        let first = self.field().column().unwrap_or(0);
        let column = (first + chord.count).min(limits::COLUMNS - 1);
        self.cursor.row = chord.row;
        let mut cell = self.cell();
        // A chord replaces the one on its row, and ends what it does not take over of the last.
        if chord.count == 1 && !self.instrument().is_kit() {
            let is_note = |event: &Event| matches!(event.trigger, Some(Trigger::Note(_)));
            for other in column + 1..cell.events.len() {
                if is_note(&cell.events[other]) {
                    put(&mut cell, other, None);
                }
            }
            for other in self
                .rest_of_chord(self.cursor, first)
                .into_iter()
                .filter(|other| *other > column)
            {
                put(&mut cell, other, Some(Trigger::Off));
            }
        }
        put(&mut cell, column, Some(note));
        self.write_cell(&cell, Some(format!("chord {}", chord.version)))?;
        let is_held = self.sound_key(&cell.events[column]);
        chord.count += 1;
        let left = chord
            .room
            .map(|room| room - chord.count)
            .filter(|left| *left > 0);
        if left.is_none() {
            self.advance()?;
        }
        chord.cursor = self.cursor;
        self.keyboard.chord = (left.is_some() || is_held && chord.room.is_none()).then_some(chord);
        Ok(left.map_or(String::new(), |left| format!("chord: {left} more")))
    }

    /// Enters an `off`, for the rest of the chord too unless it `is_alone`.
    pub(super) fn end_notes(&mut self, is_alone: bool) -> Reply {
        if self.is_recording() {
            if !self.is_key_repeating() && !self.goes_on_holding(Trigger::Off) {
                self.take_off();
            }
            return Ok(String::new());
        }
        self.require_edit()?;
        let column = match self.field() {
            Field::Note(column) => column,
            field if self.remote => field.column().unwrap_or(0),
            _ => return Err("an `off` goes in a note column".into()),
        };
        let mut cell = self.cell();
        put(&mut cell, column, Some(Trigger::Off));
        for other in self
            .rest_of_chord(self.cursor, column)
            .into_iter()
            .filter(|_| !is_alone)
        {
            if cell.column_mut(other).trigger.is_none() {
                put(&mut cell, other, Some(Trigger::Off));
            }
        }
        self.write_cell(&cell, None)?;
        self.advance()
    }

    fn new_chord(&self, room: Option<usize>) -> Chord {
        Chord {
            row: self.cursor.row,
            cursor: self.cursor,
            count: 0,
            room,
            version: self.document.version(),
        }
    }

    /// Drops a chord that has not been given all its notes.
    pub fn drop_chord(&mut self) {
        self.keyboard.chord = None;
    }
}

pub fn chord(editor: &mut Editor, args: &mut Args) -> Reply {
    editor.require_edit()?;
    if !matches!(editor.field(), Field::Note(_)) {
        return Err("a chord goes in a note column".into());
    }
    let begun = editor
        .keyboard
        .chord
        .filter(|chord| chord.cursor == editor.cursor && chord.room.is_some());
    let mut chord = begun.unwrap_or(editor.new_chord(Some(TRIAD - 1)));
    let one_more = chord.room.unwrap_or(0) - chord.count + 1;
    let left = args.whole_or(one_more as i64, 1..=16)? as usize;
    chord.room = Some(chord.count + left);
    editor.keyboard.chord = Some(chord);
    editor.stop_following();
    Ok(format!("chord: play {}", counted(left, "note")))
}

pub fn note_off(editor: &mut Editor, args: &mut Args) -> Reply {
    let is_alone = match args.optional() {
        None => false,
        Some("one") => true,
        Some(_) => return Err(args.wrong()),
    };
    editor.end_notes(is_alone)
}
