//! The pattern view: moving about in it, choosing its columns, and its table of commands.

mod block;
pub mod entry;
pub mod fields;
mod shaping;
#[cfg(test)]
mod tests;

use super::{Args, Command, Editor, Mouse, MouseAction, Part, Reply};
use crate::song::notation::{Scope, parse_choice, parse_note, parse_target, print_cell};
use crate::song::{Cell, Trigger, limits};
use fields::{Field, LINES_ABOVE};

pub static PART: Part = Part {
    commands: &[COMMANDS, shaping::COMMANDS],
    view: Some("pattern"),
    key: entry::key,
    typing: &[
        (
            "z s x d c v g b h n j m",
            "in a note column: a piano, from C",
        ),
        ("q 2 w 3 e r 5 t 6 y 7 u", "the octave above"),
        (
            "a capital letter",
            "the phase or gesture with that initial; again for the next",
        ),
        (
            "digits",
            "in a value column: a value, or >3.99/16 to move over 16 rows",
        ),
        ("1 to 9, 0", "in a Hexapad track: a strike on that pad"),
    ],
    mouse,
    hint,
    tick: follow,
    replaced: |editor| editor.sheet.mark = None,
    ..Part::NONE
};

const VIEW: &str = "pattern";

static COMMANDS: &[Command] = &[
    Command::new("note-off", "end the note in this column", |editor, _| {
        editor.enter(Trigger::Off)
    })
    .keys_in(VIEW, &[("1", ""), ("`", "")]),
    Command::new("clear", "empty this field, or the selection", entry::clear)
        .keys_in(VIEW, &[("Delete", ""), (".", ""), ("Backspace", "")]),
    Command::new(
        "nudge STEPS",
        "nudge this note or value finely, or with Shift coarsely",
        entry::nudge,
    )
    .keys_in(
        VIEW,
        &[("[", "-1"), ("]", "+1"), ("{", "-10"), ("}", "+10")],
    ),
    Command::new(
        "edit-cell",
        "edit all of this cell as text",
        entry::edit_cell,
    )
    .keys_in(VIEW, &[("Enter", "")]),
    Command::new("cell CELL", "replace this cell", entry::set_cell),
    Command::new(
        "value [VALUE]",
        "set the field under the cursor",
        entry::value,
    ),
    Command::new("put PATTERN TRACK ROW CELL", "replace any cell", entry::put),
    Command::new(
        "octave NUMBER",
        "choose the octave of the piano keys",
        |editor, args| {
            editor.sheet.octave = args.relative(editor.sheet.octave, 0..=8)?;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("/", "-1"), ("*", "+1")]),
    Command::new(
        "step ROWS",
        "choose how far the cursor steps after typing",
        |editor, args| {
            editor.sheet.step = args.relative(editor.sheet.step.into(), 0..=64)? as u32;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("(", "-1"), (")", "+1")]),
    Command::new("row NUMBER", "go to a row", row).keys_in(
        VIEW,
        &[
            ("Up", "-1"),
            ("Down", "+1"),
            ("PageUp", "-16"),
            ("PageDown", "+16"),
            ("Home", "0"),
            ("End", "+4096"),
        ],
    ),
    Command::new("field STEPS", "go to the next or last column", field)
        .keys_in(VIEW, &[("Left", "-1"), ("Right", "+1")]),
    Command::new("track TRACK", "go to a track, or by +1 and -1", track)
        .keys_in(VIEW, &[("Tab", "+1"), ("Shift+Tab", "-1")]),
    Command::new(
        "pattern PATTERN",
        "go to a pattern, or by +1 and -1 along the order",
        pattern,
    )
    .keys_in(
        VIEW,
        &[
            ("<", "-1"),
            (">", "+1"),
            ("Ctrl+Left", "-1"),
            ("Ctrl+Right", "+1"),
        ],
    ),
    Command::new(
        "follow",
        "switch between following what plays and staying put",
        |editor, _| {
            editor.sheet.follows = !if editor.deck.is_playing() {
                editor.sheet.following
            } else {
                editor.sheet.follows
            };
            editor.sheet.following = editor.sheet.follows;
            Ok(if editor.sheet.follows {
                "following the playhead"
            } else {
                "staying put"
            }
            .into())
        },
    )
    .keys_in(VIEW, &[("Ctrl+F", "")]),
    Command::new("mark", "begin a selection here, or drop it", |editor, _| {
        editor.sheet.mark = editor
            .sheet
            .mark
            .xor(Some((editor.cursor.row, editor.cursor.track)));
        Ok(String::new())
    })
    .keys_in(VIEW, &[("=", "")]),
    Command::new(
        "select up|down|left|right|all",
        "extend the selection",
        select,
    )
    .keys_in(
        VIEW,
        &[
            ("Shift+Up", "up"),
            ("Shift+Down", "down"),
            ("Shift+Left", "left"),
            ("Shift+Right", "right"),
            ("Ctrl+A", "all"),
        ],
    ),
    Command::new(
        "copy",
        "copy the selection, also to the system's clipboard",
        |editor, _| block::copy(editor, false),
    )
    .keys_in(VIEW, &[("Ctrl+C", "")]),
    Command::new("cut", "copy the selection and empty it", |editor, _| {
        block::copy(editor, true)
    })
    .keys_in(VIEW, &[("Ctrl+X", "")]),
    Command::new(
        "paste [mix|repeat]",
        "paste; mix keeps what is there, and repeat fills the pattern",
        block::paste,
    )
    .keys_in(VIEW, &[("Ctrl+V", "")]),
    Command::new(
        "column PARAM|vel|delay|len|phase|gesture",
        "show or hide a column of this track",
        column,
    ),
    Command::new(
        "note-columns COUNT",
        "give this track columns for chords",
        |editor, args| {
            let now =
                fields::note_columns(editor.song(), editor.cursor.pattern, editor.cursor.track);
            let count = args.relative(now as i64, 1..=limits::COLUMNS as i64)? as usize;
            editor.change_track(|track| track.columns.notes = (count > 1).then_some(count))
        },
    )
    .keys_in(VIEW, &[("|", "+1")]),
    Command::new(
        "collapse",
        "fold this track to a strip, or unfold it",
        |editor, _| editor.change_track(|track| track.columns.collapsed ^= true),
    )
    .keys_in(VIEW, &[("\\", "")]),
    Command::new(
        "scale off|major|minor|dorian|pentatonic [ROOT]",
        "lock typed notes to a scale",
        scale,
    ),
];

/// The state of the pattern view.
pub struct Sheet {
    pub octave: i64,
    pub step: u32,
    /// A bit for each pitch class that may be typed, from C.
    scale: u32,
    /// Whether the view follows the playhead when playing starts, and whether it does now.
    /// Moving or typing ends that, so that a pattern is edited while another plays.
    pub follows: bool,
    pub following: bool,
    /// The row and track at which the selection began.
    pub mark: Option<(u32, usize)>,
    /// By track, then row.
    clipboard: Vec<Vec<Cell>>,
}

impl Default for Sheet {
    fn default() -> Self {
        Self {
            octave: 4,
            step: 1,
            scale: u32::MAX,
            follows: true,
            following: true,
            mark: None,
            clipboard: Vec::new(),
        }
    }
}

impl Editor {
    /// Brings the cursor and the mark back inside the song.
    pub(super) fn settle_cursor(&mut self) {
        let (song, cursor) = (self.document.song(), &mut self.cursor);
        cursor.entry = cursor.entry.min(song.order.len() - 1);
        cursor.pattern = cursor.pattern.min(song.patterns.len() - 1);
        let inside = |(row, track): (u32, usize)| {
            (
                row.min(song.patterns[cursor.pattern].rows - 1),
                track.min(song.tracks.len() - 1),
            )
        };
        self.sheet.mark = self.sheet.mark.map(inside);
        (cursor.row, cursor.track) = inside((cursor.row, cursor.track));
        cursor.field = cursor
            .field
            .min(fields::fields(song, cursor.pattern, cursor.track).len() - 1);
    }

    fn moved(&mut self) -> Reply {
        self.sheet.following = false;
        Ok(String::new())
    }
}

fn follow(editor: &mut Editor, _: std::time::Instant) -> bool {
    if let Some(place) = editor
        .playhead()
        .filter(|_| editor.sheet.following && editor.line.is_none())
    {
        (editor.cursor.entry, editor.cursor.pattern) = (place.entry, place.pattern);
        editor.settle_cursor();
    }
    false
}

fn row(editor: &mut Editor, args: &mut Args) -> Reply {
    let last = i64::from(editor.song().patterns[editor.cursor.pattern].rows) - 1;
    editor.cursor.row = args.relative(editor.cursor.row.into(), 0..=last)? as u32;
    editor.moved()
}

fn field(editor: &mut Editor, args: &mut Args) -> Reply {
    let steps = args.whole(-100..=100)?;
    for _ in 0..steps.abs() {
        let (track, field, tracks) = (
            editor.cursor.track,
            editor.cursor.field,
            editor.song().tracks.len(),
        );
        (editor.cursor.track, editor.cursor.field) = match steps > 0 {
            true if field + 1 < editor.fields(track).len() => (track, field + 1),
            true if track + 1 < tracks => (track + 1, 0),
            false if field > 0 => (track, field - 1),
            false if track > 0 => (track - 1, editor.fields(track - 1).len() - 1),
            _ => (track, field),
        };
    }
    editor.moved()
}

fn track(editor: &mut Editor, args: &mut Args) -> Reply {
    let count = editor.song().tracks.len();
    editor.cursor.track = match args.rest.trim() {
        "+1" => (editor.cursor.track + 1) % count,
        "-1" => (editor.cursor.track + count - 1) % count,
        _ => args.track(editor.song())?,
    };
    editor.cursor.field = 0;
    Ok(String::new())
}

fn pattern(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, entry) = (editor.song(), editor.cursor.entry);
    (editor.cursor.entry, editor.cursor.pattern) = if ["+1", "-1"].contains(&args.rest.trim()) {
        let entry = args.relative(entry as i64, 0..=song.order.len() as i64 - 1)? as usize;
        (entry, song.order[entry])
    } else {
        let pattern = args.pattern(song)?;
        (
            song.order
                .iter()
                .position(|listed| *listed == pattern)
                .unwrap_or(entry),
            pattern,
        )
    };
    editor.moved()
}

fn select(editor: &mut Editor, args: &mut Args) -> Reply {
    let (row, track) = (editor.cursor.row, editor.cursor.track);
    let (from, to) = match args.word()? {
        "up" => (None, (row.saturating_sub(1), track)),
        "down" => (None, (row + 1, track)),
        "left" => (None, (row, track.saturating_sub(1))),
        "right" => (None, (row, track + 1)),
        "all" => (Some((u32::MAX, usize::MAX)), (0, 0)),
        _ => return Err(args.wrong()),
    };
    editor.sheet.mark = from.or(editor.sheet.mark).or(Some((row, track)));
    (editor.cursor.row, editor.cursor.track) = to;
    editor.moved()
}

fn column(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, track, name) = (
        editor.song(),
        editor.cursor.track,
        args.word()?.to_lowercase(),
    );
    let name = match fields::named(song, track, &name, 0) {
        Some(field) => field.heading(),
        None => parse_target(&name, song.instrument(track))?
            .param()
            .name
            .into(),
    };
    let mut names = fields::names(song, track);
    match names.iter().position(|shown| *shown == name) {
        Some(index) => drop(names.remove(index)),
        None => names.push(name),
    }
    editor.change_track(|track| track.columns.fields = Some(names))
}

fn scale(editor: &mut Editor, args: &mut Args) -> Reply {
    const SCALES: [(&str, u32); 5] = [
        ("off", 0xfff),
        ("major", 0xab5),
        ("minor", 0x5ad),
        ("dorian", 0x6ad),
        ("pentatonic", 0x295),
    ];
    let (_, steps) = SCALES[parse_choice("scale", args.word()?, &SCALES.map(|(name, _)| name))?];
    let root = args.optional().unwrap_or("C");
    let root = parse_note(&format!("{root}4"))
        .ok_or_else(|| format!("`{root}` is not a note name such as F#"))?
        % 12;
    editor.sheet.scale = steps << root | steps >> (12 - root);
    Ok(String::new())
}

fn mouse(editor: &mut Editor, mouse: Mouse) {
    let layout = editor.layout();
    let x = mouse.x as isize - layout.gutter as isize;
    let under = layout
        .strips
        .iter()
        .rfind(|strip| strip.x <= x)
        .zip(mouse.y.checked_sub(LINES_ABOVE));
    let cursor = &mut editor.cursor;
    match (mouse.action, under) {
        (MouseAction::WheelUp, _) => cursor.row = cursor.row.saturating_sub(3),
        (MouseAction::WheelDown, _) => cursor.row += 3,
        (MouseAction::Press, Some((strip, line))) => {
            (cursor.track, cursor.row) = (strip.track, layout.top_row + u32::from(line));
            cursor.field = strip
                .fields
                .iter()
                .rposition(|(_, at)| *at <= x)
                .unwrap_or(0);
        }
        _ => return,
    }
    editor.sheet.following = false;
}

fn hint(editor: &Editor) -> String {
    let cell = editor.cell();
    if editor.sheet.mark.is_some() {
        return "selecting: Ctrl+C copy, Ctrl+X cut, + _ transpose, Esc drop".into();
    }
    let own = editor.fields(editor.cursor.track);
    match editor.field() {
        Field::Note(_) | Field::Pad(_) if has_hidden(&cell, &own) => {
            format!("Enter edits: {}", print_cell(&cell))
        }
        Field::Note(_) => {
            let keys: Vec<char> = entry::LAYOUTS[editor.config.layout]
                .1
                .iter()
                .flat_map(|row| row.chars().take(12))
                .collect();
            format!(
                "note: {}..{} and {}..{} play, 1 off, / * octave",
                keys[0], keys[11], keys[12], keys[23]
            )
        }
        Field::Velocity(_) => "vel: how hard the note is played, 1 to 127".into(),
        Field::Articulation(_, heading) => {
            format!(
                "{heading}, by its first letter: {}",
                Scope::of(editor.song(), editor.cursor.track)
                    .articulations()
                    .join(" ")
            )
        }
        Field::Delay(_) => "delay: how late it starts, in rows, or ticks as 31t".into(),
        Field::Len(_) => "len: how long it lasts, in rows, or ticks as 480t".into(),
        Field::Pad(pad) => format!("pad {}: digits strike, [ ] change the strength", pad + 1),
        Field::Param(target) => {
            let param = target.param();
            let range = match param.curve {
                crate::models::Curve::Choice(names) => names.join(" or "),
                _ => format!("{} to {} {}", param.min, param.max, param.unit),
            };
            format!("{}: {}, {}", param.name, param.help, range.trim_end())
        }
    }
}

/// Whether `cell` holds more than `fields` show.
pub fn has_hidden(cell: &Cell, fields: &[Field]) -> bool {
    let mut rest = cell.clone();
    fields.iter().for_each(|field| field.erase(&mut rest));
    let twice = |field: &Field| match field {
        Field::Param(target) => {
            cell.events
                .iter()
                .flat_map(|event| &event.moves)
                .filter(|change| fields::is_on(change, *target))
                .count()
                > 1
        }
        _ => {
            cell.events
                .iter()
                .enumerate()
                .filter(|(position, event)| field.shows(*position, event))
                .count()
                > 1
        }
    };
    !rest.is_empty() || fields.iter().any(twice)
}
