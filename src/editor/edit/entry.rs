//! Typing into the field under the cursor: notes, strikes, phases, gestures and values.

use super::drums::describe_cell;
use super::endings::{hanging, is_in_line, is_open};
use super::fields::{Field, is_on};
use crate::editor::{Args, Editor, Reply};
use crate::param::Curve;
use crate::song::notation::is_unit;
use crate::song::notation::{Scope, check_cell, parse_cell, parse_event, print_cell};
use crate::song::yaml::double_quoted;
use crate::song::{Cell, Edit, Event, Trigger};

/// Whether `letter` can begin a value in `field`.
fn begins_value(field: Field, letter: char) -> bool {
    let is_choice =
        matches!(field, Field::Param(target) if matches!(target.param().curve, Curve::Choice(_)));
    match letter {
        '0'..='9' | '-' | '+' | '.' => true,
        '>' => matches!(field, Field::Param(_)),
        _ => letter.is_alphanumeric() && (is_choice || matches!(field, Field::Mark(_))),
    }
}

impl Editor {
    /// Returns whether `letter` means something in the field under the cursor.
    pub fn type_letter(&mut self, letter: char) -> bool {
        let (field, digit, note) = (
            self.field(),
            self.digit_under(letter),
            self.piano_note(letter),
        );
        let only_plays = self.is_edit_off() || self.is_recording();
        let is_for_selection = self.has_selection() && ".+_".contains(letter);
        let reply = match (field, note) {
            (Field::Note(_), Some(note)) => self.enter(Trigger::Note(note)),
            (Field::Pad(_), _) if let Some(digit) = digit => {
                self.enter(Trigger::Pad((digit + 9) % 10))
            }
            (Field::Pad(_), _) => return false,
            (_, Some(note)) if only_plays => self.enter(Trigger::Note(note)),
            (Field::Note(_), _) if digit == Some(1) && !letter.is_ascii_digit() => {
                self.end_notes(false)
            }
            (Field::Mark(_), _) if letter.is_alphanumeric() => self.begin_value(letter),
            (Field::Articulation(..), _) if letter.is_alphabetic() => {
                self.cycle_articulation(Some(letter), 1)
            }
            _ if letter.is_uppercase() => self.cycle_articulation(Some(letter), 1),
            (Field::Note(_) | Field::Articulation(..), _) => return false,
            _ if is_for_selection || only_plays && letter == '1' => return false,
            _ if begins_value(field, letter) => self.begin_value(letter),
            _ if letter == '_' || note.is_some() => {
                if let Some(note) = note.filter(|_| !self.is_key_repeating()) {
                    self.sound_key(&Event::of(Trigger::Note(note)));
                }
                Err(format!(
                    "{} takes a number; notes go in a note column",
                    field.heading()
                ))
            }
            _ => return false,
        };
        self.say(reply);
        true
    }

    fn begin_value(&mut self, letter: char) -> Reply {
        self.require_edit()?;
        self.prompt(
            &format!("{}: ", self.field().heading()),
            "value ",
            &letter.to_string(),
        );
        self.moved()
    }

    pub fn cell(&self) -> Cell {
        let at = self.cursor;
        (self.song().cell(at.pattern, at.track, at.row).cloned()).unwrap_or_default()
    }

    /// Puts `cell` under the cursor, if it is one that a file could hold.
    pub(super) fn write_cell(&mut self, cell: &Cell, run: Option<String>) -> Reply {
        self.require_edit()?;
        let at = self.cursor;
        let cell = check_cell(cell, &Scope::of(self.song(), at.track))?;
        if print_cell(&cell) != print_cell(&self.cell()) {
            self.apply_in_run(Edit::cell(at.pattern, at.track, at.row, cell), run);
        }
        self.moved()
    }

    pub(super) fn advance(&mut self) -> Reply {
        self.cursor.row =
            (self.cursor.row + self.typing.step) % self.song().patterns[self.cursor.pattern].rows;
        Ok(String::new())
    }

    /// Goes on to the next phase or gesture, among those that begin with `initial` if it is given.
    pub(super) fn cycle_articulation(&mut self, initial: Option<char>, by: i64) -> Reply {
        let all = Scope::of(self.song(), self.cursor.track).articulations();
        let begins = |name: &&str| {
            initial.is_none_or(|initial| name.starts_with(initial.to_ascii_lowercase()))
        };
        let names: Vec<&str> = all.iter().copied().filter(begins).collect();
        if names.is_empty() {
            return Err(if all.is_empty() {
                "this instrument has no phases or gestures".into()
            } else {
                format!("type the first letter of {}", all.join(", "))
            });
        }
        if initial.is_some() && (self.is_recording() || self.is_edit_off()) {
            let names = Vec::from_iter(names.into_iter().map(Box::from));
            if !self.is_key_repeating() {
                let event = self.take_articulation(&names);
                self.sound(&event);
            }
            return Ok(String::new());
        }
        let (mut cell, column) = (self.cell(), self.field().column().unwrap_or(0));
        let event = cell.column_mut(column);
        let now = (names.iter()).position(|name| event.articulation.as_deref() == Some(name));
        let next = now.map_or(0, |now| (now as i64 + by).rem_euclid(names.len() as i64));
        event.articulation = Some(names[next as usize].into());
        self.write_cell(&cell, None)?;
        self.sound(&cell.events[column]);
        Ok(String::new())
    }
}

/// Takes out all that belongs to a note or a strike.
pub fn keep_only_moves(event: &mut Event) {
    let old = std::mem::take(event);
    (event.moves, event.marks) = (old.moves, old.marks);
}

/// Empties a field. A note or a strike takes its other words with it.
pub fn clear_field(field: Field, cell: &mut Cell) {
    if matches!(field, Field::Note(_) | Field::Pad(_)) {
        field.events_mut(cell).for_each(keep_only_moves);
    }
    field.erase(cell);
}

pub fn clear(editor: &mut Editor, _: &mut Args) -> Reply {
    if editor.selection.mark.is_some() {
        return editor.clear_block();
    }
    let mut cell = editor.cell();
    clear_field(editor.field(), &mut cell);
    let has_end = |cell: &Cell| {
        cell.events
            .iter()
            .any(|event| is_in_line(event) && !is_open(event))
    };
    let count = |editor: &Editor| hanging(editor.song(), editor.cursor.track).len();
    let hung = has_end(&editor.cell()).then(|| count(editor));
    editor.write_cell(&cell, None)?;
    editor.advance()?;
    Ok(match hung.is_some_and(|hung| count(editor) > hung) {
        true => "nothing ends the note before it now".into(),
        false => String::new(),
    })
}

/// `text` with no space before a unit, as a cell has it.
fn close_up_units(text: &str) -> String {
    let words = text.split(' ').enumerate().map(|(index, word)| {
        let is_joined = index == 0 || word.split(['/', ':']).next().is_some_and(is_unit);
        [if is_joined { "" } else { " " }, word].concat()
    });
    words.collect()
}

pub fn value(editor: &mut Editor, args: &mut Args) -> Reply {
    let (field, text, mut cell) = (editor.field(), args.rest(), editor.cell());
    let words = match field {
        _ if text.is_empty() || text == "." => String::new(),
        Field::Mark(_) => format!("{}={}", field.heading(), double_quoted(text)),
        Field::Note(_) | Field::Articulation(..) => text.to_owned(),
        Field::Pad(pad) => format!("pad{} vel={text}", pad + 1),
        _ if text.starts_with('>') => field.heading() + &close_up_units(text),
        _ => format!("{}={}", field.heading(), close_up_units(text)),
    };
    let typed = parse_event(&words, &Scope::of(editor.song(), editor.cursor.track))?;
    let shown = field.positions(&cell).next();
    field.erase(&mut cell);
    let free = matches!(field, Field::Pad(_)).then_some(cell.events.len());
    let position = field.column().or(shown).or(free).unwrap_or(0);
    overlay(cell.column_mut(position), typed);
    editor.write_cell(&cell, None)?;
    editor.advance()
}

/// Gives `event` the words of `over`, keeping its others.
pub fn overlay(event: &mut Event, over: Event) {
    let mut under = std::mem::take(event);
    let is_replaced = |change: &_| over.moves.iter().any(|other| is_on(change, other.target));
    under.moves.retain(|change| !is_replaced(change));
    *event = Event {
        trigger: over.trigger.or(under.trigger),
        articulation: over.articulation.or(under.articulation),
        velocity: over.velocity.or(under.velocity),
        delay: over.delay.or(under.delay),
        len: over.len.or(under.len),
        slide: over.slide.or(under.slide),
        ratchet: over.ratchet.or(under.ratchet),
        skip: over.skip.or(under.skip),
        arpeggio: over.arpeggio.or(under.arpeggio),
        chance: over.chance.or(under.chance),
        every: over.every.or(under.every),
        played: over.played.or(under.played),
        moves: [under.moves, over.moves].concat(),
        marks: [under.marks, over.marks].concat(),
    };
}

pub fn edit_cell(editor: &mut Editor, _: &mut Args) -> Reply {
    editor.require_edit()?;
    editor.stop_following();
    editor.prompt("cell: ", "cell ", &print_cell(&editor.cell()));
    Ok(String::new())
}

pub fn set_cell(editor: &mut Editor, args: &mut Args) -> Reply {
    let cell = parse_cell(args.rest(), &Scope::of(editor.song(), editor.cursor.track))?;
    editor.write_cell(&cell, None)
}

pub fn put(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let (pattern, track) = (args.pattern(song)?, args.track(song)?);
    let row = args
        .whole(0..=i64::from(song.patterns[pattern].rows) - 1)
        .map_err(|error| format!("row: {error}"))? as u32;
    let place = format!(
        "pattern {}, track {}, row {row}",
        song.patterns[pattern].name, song.tracks[track].name
    );
    let cell = parse_cell(args.rest(), &Scope::of(song, track))
        .map_err(|error| format!("{place}: {error}"))?;
    let text = (!cell.is_empty()).then(|| describe_cell(song, track, &cell));
    editor.apply(Edit::cell(pattern, track, row, cell));
    Ok(format!("{place}: {}", text.as_deref().unwrap_or("empty")))
}
