//! The commands that record and that set the pads up.

use super::state::Takes;
use crate::editor::structure::tracks::add_track;
use crate::editor::{Args, Command, Editor, Reply};

/// A command that is a method of [`Takes`].
macro_rules! command {
    ($usage:literal, $help:literal, $method:ident) => {
        Command::new($usage, $help, |editor, args| {
            editor.run_on_takes(args, Takes::$method)
        })
    };
}

pub static RECORDING: &[Command] = &[
    Command::new(
        "record [on|off|song|pattern|cursor]",
        "record what is played; when stopped, loop this pattern, or play from the song's top or the cursor",
        Editor::record,
    )
    .keys(&[("Ctrl+R", "")]),
    command!(
        "arm [on|off]",
        "enter strikes step by step, and record once the song plays",
        arm
    ),
    Command::new(
        "count-in [BARS]",
        "bars that are counted before recording starts",
        Editor::set_count_in,
    ),
    Command::new(
        "metronome [on|off]",
        "click on every beat",
        Editor::switch_metronome,
    ),
    command!(
        "record-mode [overdub|replace]",
        "whether a take adds to what is there or replaces it",
        record_mode
    ),
    command!(
        "punch [FIRST LAST]",
        "record only these rows; with none, all",
        punch
    ),
    command!(
        "record-audio [on|off|FOLDER]",
        "save the pads' raw audio while recording",
        record_audio
    ),
    command!(
        "keep-played [BARS]",
        "keep what was just played with recording off",
        keep_played
    ),
    Command::new("takes", "list the takes", Editor::list_takes),
    Command::new(
        "hear-take [NUMBER]",
        "play a take's patterns once, without the other takes",
        Editor::hear_take,
    ),
    Command::new(
        "keep-take [NUMBER]",
        "keep a take, and drop the others from the rows that it ran through",
        Editor::keep_take,
    ),
    Command::new(
        "drop-take [NUMBER]",
        "take a take out, and put back what it replaced",
        Editor::drop_take,
    ),
];

pub static SETUP: &[Command] = &[
    Command::new(
        "pad-status",
        "say what input the pads are on, and how it fares",
        |editor, _| Ok(editor.takes.station.describe()),
    ),
    command!(
        "pad-track [on|off]",
        "make this track listen to the Hexapad",
        switch_track
    ),
    Command::new(
        "add-pad-track",
        "add a track of plates that listens to the Hexapad",
        add_pad_track,
    ),
    Command::new(
        "pad-input DEVICE|default|off [CHANNELS]",
        "choose the input that the pads are plugged into",
        Editor::choose_input,
    ),
    command!(
        "calibrate [skip|done|cancel]",
        "learn each pad's channel, range, ring and bleed",
        calibrate
    ),
    command!(
        "latency [MS]",
        "measure how late strikes arrive, or say it",
        latency
    ),
    command!(
        "pad-set PAD|all channel|threshold|soft|hard|ring|bleed VALUE",
        "change how a pad is heard on this input",
        set_sensor
    ),
    Command::new(
        "pad PAD [NOTE] [PHASE|GESTURE] [launch PATTERN] [choke PADS] [switch EFFECT] [run COMMAND]",
        "say what a pad plays and does; `none` for nothing",
        Editor::set_pad,
    ),
    command!(
        "pad-scale ROOT SCALE",
        "tune the pads to a scale, such as D3 minor",
        set_scale
    ),
];

fn add_pad_track(editor: &mut Editor, _: &mut Args) -> Reply {
    add_track(editor, &mut Args::new("hexapad", ""))?;
    editor.with_takes(|takes, context| takes.switch_track(context, &["on"]))
}
