//! The commands that move about in a pattern and change its cells.

use super::piano::OCTAVES;
use super::{chords, clipboard, columns, entry, keyboard, motion, nudge, piano, selection};
use crate::editor::Command;
use crate::song::Trigger;

pub static COMMANDS: &[Command] = &[
    Command::new(
        "note SEMITONES",
        "enter the note that is this far above the octave's C",
        |editor, args| {
            let note = editor.note_above(args.whole(0..=36)? as usize);
            editor.enter(Trigger::Note(note))
        },
    ),
    Command::new(
        "note-off [one]",
        "end the note in this column, with the rest of its chord or alone",
        chords::note_off,
    ),
    Command::new(
        "chord [COUNT]",
        "put the next three notes on this row; again for one more",
        chords::chord,
    ),
    Command::new(
        "edit [on|off]",
        "whether the keys write, or only play",
        keyboard::switch_edit,
    ),
    Command::new("clear", "empty this field, or the selection", entry::clear),
    Command::new(
        "nudge STEPS",
        "nudge this note or value, or the selected columns, finely or coarsely",
        nudge::nudge,
    ),
    Command::new(
        "edit-cell",
        "edit all of this cell as text",
        entry::edit_cell,
    ),
    Command::new("cell CELL", "replace this cell", entry::set_cell),
    Command::new(
        "value [VALUE]",
        "set the field under the cursor",
        entry::value,
    ),
    Command::new("put PATTERN TRACK ROW CELL", "replace any cell", entry::put),
    Command::new(
        "octave NUMBER",
        "choose the octave of the piano keys on this track",
        |editor, args| {
            editor.set_octave(args.relative(editor.typing().octave, OCTAVES)?);
            Ok(String::new())
        },
    ),
    Command::new(
        "step ROWS",
        "choose how far the cursor steps after typing",
        |editor, args| {
            editor.typing.step = args.relative(editor.typing.step.into(), 0..=64)? as u32;
            Ok(String::new())
        },
    ),
    Command::new("row NUMBER", "go to a row", motion::row),
    Command::new(
        "field STEPS",
        "go to the column to the left or right",
        |editor, args| editor.step_fields(args.whole(-100..=100)?),
    ),
    Command::new(
        "track TRACK",
        "go to a track, or by +1 and -1",
        motion::track,
    ),
    Command::new(
        "pattern PATTERN",
        "go to a pattern, or by +1 and -1 along the order",
        motion::pattern,
    ),
    Command::new(
        "follow",
        "switch between following what plays and staying put",
        motion::toggle_follow,
    ),
    Command::new(
        "mark",
        "begin a selection here, or drop it",
        selection::mark,
    ),
    Command::new(
        "select up|down|left|right|all|track|column",
        "extend the selection, or select the pattern, this track or this column",
        selection::select,
    ),
    Command::new(
        "copy",
        "copy the selection, also to the system's clipboard",
        |editor, _| clipboard::copy(editor, false),
    ),
    Command::new("cut", "copy the selection and empty it", |editor, _| {
        clipboard::copy(editor, true)
    }),
    Command::new(
        "paste [mix|repeat]",
        "paste; mix keeps what is there, and repeat fills the pattern",
        clipboard::paste,
    ),
    Command::new(
        "column COLUMN|PARAM",
        "show or hide the column of a parameter, or of any word of a cell",
        columns::toggle_column,
    ),
    Command::new(
        "note-columns COUNT",
        "give this track columns for chords; +1 adds one and goes to it",
        columns::set_note_columns,
    ),
    Command::new(
        "collapse",
        "fold this track to a strip, or unfold it",
        |editor, _| editor.change_track(|track| track.columns.collapsed ^= true),
    ),
    Command::new(
        "scale SCALE|off [ROOT|SCALE]",
        "lock typed notes to a scale, such as minor A or A minor",
        piano::lock,
    ),
];
