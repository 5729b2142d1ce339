//! The pattern view's commands, with their keys.

use super::{VIEW, clipboard, entry, fields, motion, nudge, piano, selection};
use crate::editor::Command;
use crate::song::{Trigger, limits};

pub static COMMANDS: &[Command] = &[
    Command::new(
        "note SEMITONES",
        "enter the note that is this far above the octave's C",
        |editor, args| {
            let note = editor.note_above(args.whole(0..=36)? as usize);
            editor.enter(Trigger::Note(note))
        },
    ),
    Command::new("note-off", "end the note in this column", |editor, _| {
        editor.enter(Trigger::Off)
    })
    .keys_in(VIEW, &[("1", ""), ("`", "")]),
    Command::new("clear", "empty this field, or the selection", entry::clear)
        .keys_in(VIEW, &[("Delete", ""), (".", ""), ("Backspace", "")]),
    Command::new(
        "nudge STEPS",
        "nudge this note or value, or the selected columns, finely or coarsely",
        nudge::nudge,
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
    Command::new("row NUMBER", "go to a row", motion::row).keys_in(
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
    Command::new(
        "field STEPS",
        "go to the column to the left or right",
        motion::field,
    )
    .keys_in(VIEW, &[("Left", "-1"), ("Right", "+1")]),
    Command::new(
        "track TRACK",
        "go to a track, or by +1 and -1",
        motion::track,
    )
    .keys_in(VIEW, &[("Tab", "+1"), ("Shift+Tab", "-1")]),
    Command::new(
        "pattern PATTERN",
        "go to a pattern, or by +1 and -1 along the order",
        motion::pattern,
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
        motion::toggle_follow,
    )
    .keys_in(VIEW, &[("Ctrl+F", "")]),
    Command::new(
        "mark",
        "begin a selection here, or drop it",
        selection::mark,
    )
    .keys_in(VIEW, &[("=", "")]),
    Command::new(
        "select up|down|left|right|all|track|column",
        "extend the selection, or select the pattern, this track or this column",
        selection::select,
    )
    .keys_in(
        VIEW,
        &[
            ("Shift+Up", "up"),
            ("Shift+Down", "down"),
            ("Shift+Left", "left"),
            ("Shift+Right", "right"),
            ("Ctrl+A", "all"),
            ("$", "track"),
            ("%", "column"),
        ],
    ),
    Command::new(
        "copy",
        "copy the selection, also to the system's clipboard",
        |editor, _| clipboard::copy(editor, false),
    )
    .keys_in(VIEW, &[("Ctrl+C", "")]),
    Command::new("cut", "copy the selection and empty it", |editor, _| {
        clipboard::copy(editor, true)
    })
    .keys_in(VIEW, &[("Ctrl+X", "")]),
    Command::new(
        "paste [mix|repeat]",
        "paste; mix keeps what is there, and repeat fills the pattern",
        clipboard::paste,
    )
    .keys_in(VIEW, &[("Ctrl+V", "")]),
    Command::new(
        "column PARAM|vel|delay|len|phase|gesture",
        "show or hide a column of this track",
        fields::toggle_column,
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
        "scale SCALE|off [ROOT]",
        "lock typed notes to a scale, such as minor A",
        piano::lock,
    ),
];
