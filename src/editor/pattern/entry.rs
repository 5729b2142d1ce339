//! Typing into the field under the cursor: notes, strikes, phases, gestures and values.

use super::fields::{Field, is_on};
use crate::editor::{Args, Cursor, Editor, Key, Reply};
use crate::models::Param;
use crate::song::notation::{Scope, check_cell, parse_cell, parse_event, print_cell};
use crate::song::{Cell, Edit, Event, Move, Span, Trigger, limits};

/// Most terminals send no key release, so a preview ends by itself.
const PREVIEW_SECONDS: f64 = 0.35;

/// Each layout's two piano rows: from C, and from the C above.
pub static LAYOUTS: [(&str, [&str; 2]); 5] = [
    ("qwerty", ["zsxdcvgbhnjm", "q2w3er5t6y7ui9o0p"]),
    ("qwertz", ["ysxdcvgbhnjm", "q2w3er5t6z7ui9o0p"]),
    ("azerty", ["wsxdcvgbhnj,", "aéz\"er(t-yèuiçoàp"]),
    ("dvorak", [";oqejkixdbhm", "'2,3.p5y6f7gc9r0l"]),
    ("colemak", ["zrxscvdbhknm", "q2w3fp5g6j7lu9y0;"]),
];

pub fn key(editor: &mut Editor, key: Key) -> bool {
    let Some(letter) = key.letter() else {
        return false;
    };
    let reply = match (editor.field(), editor.piano_note(letter)) {
        (Field::Note(_), Some(note)) => editor.enter(Trigger::Note(note)),
        (Field::Pad(_), _) if letter.is_ascii_digit() => {
            editor.enter(Trigger::Pad((letter as u8 - b'0' + 9) % 10))
        }
        (Field::Articulation(..), _) if letter.is_alphabetic() => {
            editor.cycle_articulation(Some(letter), 1)
        }
        (Field::Pad(_), _) => return false,
        _ if letter.is_uppercase() => editor.cycle_articulation(Some(letter), 1),
        (Field::Note(_) | Field::Articulation(..), _) => return false,
        (field, _)
            if letter.is_alphanumeric()
                || letter == '-'
                || letter == '>' && matches!(field, Field::Param(_)) =>
        {
            editor.prompt(
                &format!("{}: ", field.heading()),
                "value ",
                &letter.to_string(),
            );
            Ok(String::new())
        }
        _ => return false,
    };
    editor.sheet.following = false;
    editor.say(reply);
    true
}

/// `value` a hundredth of the knob further on for each of `steps`, as a short number.
pub fn nudged(param: &Param, value: f64, steps: i64) -> f64 {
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

impl Editor {
    /// The note that a key of the piano rows plays.
    pub fn piano_note(&self, letter: char) -> Option<u8> {
        let step = LAYOUTS[self.config.layout]
            .1
            .iter()
            .zip([0, 12])
            .find_map(|(row, above)| {
                Some(row.chars().position(|known| known == letter)? + above)
            })?;
        let note = (12 * (self.sheet.octave + 1) + step as i64).min(127) as u8;
        Some(
            (0..=note)
                .rev()
                .find(|note| self.sheet.scale & (1 << (note % 12)) != 0)
                .unwrap_or(note),
        )
    }

    pub fn cell(&self) -> Cell {
        self.song()
            .cell(self.cursor.pattern, self.cursor.track, self.cursor.row)
            .cloned()
            .unwrap_or_default()
    }

    /// Puts `cell` under the cursor, if it is one that a file could hold.
    fn write_cell(&mut self, cell: &Cell, run: Option<String>) -> Reply {
        let Cursor {
            pattern,
            track,
            row,
            ..
        } = self.cursor;
        let cell = check_cell(cell, &Scope::of(self.song(), track))?;
        if print_cell(&cell) != print_cell(&self.cell()) {
            self.apply_in_run(
                Edit::Cell {
                    pattern,
                    track,
                    row,
                    cell,
                },
                run,
            );
        }
        self.sheet.following = false;
        Ok(String::new())
    }

    fn advance(&mut self) -> Reply {
        self.cursor.row =
            (self.cursor.row + self.sheet.step) % self.song().patterns[self.cursor.pattern].rows;
        Ok(String::new())
    }

    fn sound(&mut self, event: &Event) {
        self.deck.preview(self.cursor.track, event, PREVIEW_SECONDS);
    }

    /// Enters a note, a strike or an `off`, and steps on.
    pub fn enter(&mut self, trigger: Trigger) -> Reply {
        if self.record_typed(trigger) {
            return Ok(String::new());
        }
        let mut cell = self.cell();
        let position = match trigger {
            Trigger::Pad(_) => cell
                .events
                .iter()
                .position(|event| event.trigger == Some(trigger))
                .unwrap_or(cell.events.len()),
            _ => self.field().column().unwrap_or(0),
        };
        let event = cell.column_mut(position);
        if matches!(trigger, Trigger::Off | Trigger::Cut) {
            *event = Event {
                moves: std::mem::take(&mut event.moves),
                marks: std::mem::take(&mut event.marks),
                ..Event::default()
            };
        }
        event.trigger = Some(trigger);
        self.write_cell(&cell, None)?;
        self.sound(&cell.events[position]);
        self.advance()
    }

    /// Goes on to the next phase or gesture, among those that begin with `initial` if it is given.
    fn cycle_articulation(&mut self, initial: Option<char>, by: i64) -> Reply {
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
        let (mut cell, column) = (self.cell(), self.field().column().unwrap_or(0));
        let event = cell.column_mut(column);
        let now = names
            .iter()
            .position(|name| event.articulation.as_deref() == Some(name));
        event.articulation = Some(
            names[now.map_or(0, |now| {
                (now as i64 + by).rem_euclid(names.len() as i64) as usize
            })]
            .into(),
        );
        self.write_cell(&cell, None)?;
        self.sound(&cell.events[column]);
        Ok(String::new())
    }
}

/// Empties a field. A note or a strike takes its other words with it.
pub fn clear_field(field: Field, cell: &mut Cell) {
    if matches!(field, Field::Note(_) | Field::Pad(_)) {
        for (_, event) in cell
            .events
            .iter_mut()
            .enumerate()
            .filter(|(position, event)| field.shows(*position, event))
        {
            *event = Event {
                moves: std::mem::take(&mut event.moves),
                marks: std::mem::take(&mut event.marks),
                ..Event::default()
            };
        }
    }
    field.erase(cell);
}

pub fn clear(editor: &mut Editor, _: &mut Args) -> Reply {
    if editor.sheet.mark.is_some() {
        return editor.clear_block();
    }
    let mut cell = editor.cell();
    clear_field(editor.field(), &mut cell);
    editor.write_cell(&cell, None)?;
    editor.advance()
}

pub fn value(editor: &mut Editor, args: &mut Args) -> Reply {
    let (field, text, mut cell) = (editor.field(), args.rest(), editor.cell());
    let words = match field {
        _ if text.is_empty() => String::new(),
        Field::Note(_) | Field::Articulation(..) => text.to_owned(),
        Field::Pad(pad) => format!("pad{} vel={text}", pad + 1),
        _ => format!(
            "{}{}{text}",
            field.heading(),
            if text.starts_with('>') { "" } else { "=" }
        ),
    };
    let typed = parse_event(&words, &Scope::of(editor.song(), editor.cursor.track))?;
    let shown = cell
        .events
        .iter()
        .enumerate()
        .position(|(position, event)| field.shows(position, event));
    field.erase(&mut cell);
    let free = if matches!(field, Field::Pad(_)) {
        cell.events.len()
    } else {
        0
    };
    overlay(
        cell.column_mut(field.column().or(shown).unwrap_or(free)),
        typed,
    );
    editor.write_cell(&cell, None)?;
    editor.advance()
}

/// Gives `event` the words of `over`, keeping its others.
pub fn overlay(event: &mut Event, over: Event) {
    let mut under = std::mem::take(event);
    under
        .moves
        .retain(|change| !over.moves.iter().any(|other| is_on(change, other.target)));
    *event = Event {
        trigger: over.trigger.or(under.trigger),
        articulation: over.articulation.or(under.articulation),
        velocity: over.velocity.or(under.velocity),
        delay: over.delay.or(under.delay),
        len: over.len.or(under.len),
        slide: over.slide.or(under.slide),
        ratchet: over.ratchet.or(under.ratchet),
        chance: over.chance.or(under.chance),
        every: over.every.or(under.every),
        played: over.played.or(under.played),
        moves: [under.moves, over.moves].concat(),
        marks: [under.marks, over.marks].concat(),
    };
}

pub fn nudge(editor: &mut Editor, args: &mut Args) -> Reply {
    let (steps, field, mut cell) = (args.whole(-100..=100)?, editor.field(), editor.cell());
    let shown = cell
        .events
        .iter()
        .enumerate()
        .rposition(|(position, event)| field.shows(position, event));
    let position = match (field, shown) {
        (Field::Articulation(..), _) => return editor.cycle_articulation(None, steps.signum()),
        (Field::Pad(_), None) => return Err("there is no strike here".into()),
        _ => field.column().or(shown).unwrap_or(0),
    };
    let (grid, event) = (editor.song().head.grid, cell.column_mut(position));
    let shifted = |span: Option<Span>, most: f64| {
        Some(Span::Rows(
            ((span.map_or(0.0, |span| span.rows(grid)) * 20.0).round() + steps as f64)
                .clamp(0.0, most * 20.0)
                / 20.0,
        ))
    };
    match (field, &mut event.trigger) {
        (Field::Note(_), Some(Trigger::Note(note))) => {
            *note = (i64::from(*note)
                + if steps.abs() >= 10 {
                    12 * steps.signum()
                } else {
                    steps
                })
            .clamp(0, 127) as u8;
        }
        (Field::Note(_) | Field::Articulation(..), _) => return Err("there is no note here".into()),
        (Field::Velocity(_) | Field::Pad(_), _) => {
            event.velocity = Some(
                (i64::from(event.velocity.unwrap_or(Event::DEFAULT_VELOCITY)) + steps).clamp(1, 127)
                    as u8,
            )
        }
        (Field::Delay(_), _) => event.delay = shifted(event.delay, 0.95),
        (Field::Len(_), _) => {
            event.len = shifted(event.len.or(Some(Span::Rows(1.0))), limits::SPAN_ROWS)
        }
        (Field::Param(target), _) => {
            if shown.is_none() {
                event.moves.push(Move::set(
                    target,
                    crate::sequencer::stored(editor.song(), editor.cursor.track, target),
                ));
            }
            event
                .moves
                .iter_mut()
                .rfind(|change| is_on(change, target))
                .into_iter()
                .for_each(|change| change.value = nudged(target.param(), change.value, steps));
        }
    }
    editor.write_cell(&cell, Some(format!("nudge {:?}", editor.cursor)))?;
    if matches!(field, Field::Note(_)) {
        editor.sound(&cell.events[position]);
    }
    Ok(String::new())
}

pub fn edit_cell(editor: &mut Editor, _: &mut Args) -> Reply {
    editor.sheet.following = false;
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
    let reply = format!(
        "{place}: {}",
        if cell.is_empty() {
            "empty".into()
        } else {
            print_cell(&cell)
        }
    );
    editor.apply(Edit::Cell {
        pattern,
        track,
        row,
        cell,
    });
    Ok(reply)
}
