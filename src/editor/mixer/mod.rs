//! The mixer view: each track's stored level, place and sends.

use super::arrangement::step;
use super::instrument::turned;
use super::{Command, Editor, Part};
use crate::song::Edit;
use crate::song::tables::mix;

const VIEW: &str = "mixer";

/// The parameters that are shown, as indices into the mix table.
pub const COLUMNS: [usize; 8] = [
    mix::VOLUME,
    mix::PAN,
    mix::ECHO,
    mix::REVERB,
    mix::MUTE,
    mix::SOLO,
    mix::LOWPASS,
    mix::HIGHPASS,
];

pub static PART: Part = Part {
    commands: &[COMMANDS],
    view: Some(VIEW),
    hint: |editor| {
        format!(
            "- = turn  _ + coarse  {}",
            mix::PARAMS[COLUMNS[editor.mixer.column]].help
        )
    },
    ..Part::NONE
};

#[derive(Default)]
pub struct State {
    pub column: usize,
}

static COMMANDS: &[Command] = &[
    Command::new("mixer", "show the mixer", |editor, _| editor.show(VIEW)).keys(&[("F10", "")]),
    Command::new(
        "mixer-track PLACE",
        "choose a track, from 1, or by +1 or -1",
        |editor, args| {
            editor.cursor.track = step(args, editor.cursor.track, editor.song().tracks.len())?;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("Up", "-1"), ("Down", "+1")]),
    Command::new(
        "mixer-column PLACE",
        "choose a column of the mixer",
        |editor, args| {
            editor.mixer.column = step(args, editor.mixer.column, COLUMNS.len())?;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("Left", "-1"), ("Right", "+1")]),
    Command::new(
        "turn-mix STEPS",
        "turn the mixer's chosen value by hundredths of its travel",
        |editor, args| {
            turn(editor, args.whole(-100..=100)?);
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("-", "-1"), ("=", "1"), ("_", "-10"), ("+", "10")]),
];

fn turn(editor: &mut Editor, steps: i64) {
    let (index, at) = (editor.cursor.track, COLUMNS[editor.mixer.column]);
    let mut track = Box::new(editor.song().tracks[index].clone());
    track.mix[at] = turned(&mix::PARAMS[at], track.mix[at], steps);
    if *track != editor.song().tracks[index] {
        editor.apply_in_run(
            Edit::Track { index, track },
            Some(format!("mix {index} {at}")),
        );
    }
}
