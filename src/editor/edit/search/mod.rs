//! Finding the next note or word, and replacing words or transposing over a track or the song.

mod finding;
mod replacing;
mod wanted;

use crate::editor::Command;
use finding::{find, next_note};
use replacing::{replace, transpose};

pub static COMMANDS: &[Command] = &[
    Command::new(
        "next-note [STEPS]",
        "go to this track's next note along the order, or with -1 the one before",
        next_note,
    ),
    Command::new(
        "find [WORD] [pattern|track|song]",
        "go to the next cell with a note, a drum, a word or a value; alone, find it again",
        find,
    ),
    Command::new(
        "replace WORD NEW [pattern|track|song]",
        "replace a note, a drum, a word or a value, in the selection or this track; . removes it",
        replace,
    ),
    Command::new(
        "transpose SEMITONES [pattern|track|song]",
        "transpose the selection, or more; kits stay as they are",
        transpose,
    ),
];
