//! The commands that change values as the song plays, and leave the song as it is.

use crate::editor::{Args, Command, Editor, Reply};
use crate::files::set::LONGEST_FADE_BARS;
use crate::song::Target;
use crate::song::notation::{Scope, parse_value, parse_within};
use crate::song::tables::global;
use crate::song::words::suggestion;

pub static TWEAKING: &[Command] = &[
    Command::new(
        "macro NUMBER [VALUE]",
        "choose a macro for the keys, or set it from 0 to 1",
        set_macro,
    ),
    Command::new(
        "turn-macro PERCENT",
        "turn the chosen macro",
        |editor, args| {
            let target = Target::Global(global::MACRO1 + editor.perform.chosen_macro);
            turn(editor, target, args.whole(-100..=100)? as f64 / 100.0)
        },
    ),
    Command::new("turn-tempo BPM", "play faster or slower", |editor, args| {
        turn(
            editor,
            Target::Global(global::TEMPO),
            args.whole(-100..=100)? as f64,
        )
    }),
    Command::new("tap", "tap the tempo", |editor, _| editor.tap()),
    Command::new(
        "nudge-beat back|ahead",
        "shift the beat by 10 ms, to meet other players",
        |editor, args| {
            editor.nudge_beat(match args.word()? {
                "back" => -1.0,
                "ahead" => 1.0,
                _ => return Err(args.wrong()),
            });
            Ok(String::new())
        },
    ),
    Command::new(
        "tweak NAME VALUE [TRACK]",
        "set a parameter, and leave the song as it is",
        tweak,
    ),
    Command::new(
        "ramp PARAM VALUE BARS [TRACK]",
        "tweak a parameter over some bars, from the next quantum",
        ramp,
    ),
    Command::new(
        "snapshot SNAPSHOT [BARS]",
        "bring back mutes, solos and macros on the next quantum; the macros may take some bars",
        |editor, args| {
            let name = args.word()?;
            editor.recall_snapshot(name, args.optional().map_or(Ok(0.0), parse_bars)?)
        },
    ),
    Command::new(
        "revert-tweaks",
        "take back every live tweak",
        |editor, _| editor.revert_tweaks(),
    ),
];

pub fn parse_bars(text: &str) -> Result<f64, String> {
    parse_within("bars", text, 0.0..=LONGEST_FADE_BARS)
}

fn ramp(editor: &mut Editor, args: &mut Args) -> Reply {
    let (name, value, bars) = (args.word()?, args.amount()?, parse_bars(args.word()?)?);
    let track = editor.named_track(args)?;
    let target = parameter(editor, track, name)?;
    let cue = editor.ramp(track, target, parse_value(target.param(), value)?, bars);
    editor.queue(cue)
}

fn set_macro(editor: &mut Editor, args: &mut Args) -> Reply {
    let index = args.whole(1..=global::MACROS as i64)? as usize - 1;
    let target = Target::Global(global::MACRO1 + index);
    match args.amount().ok() {
        Some(value) => editor.tweak(0, target, parse_value(target.param(), value)?),
        None => {
            editor.perform.chosen_macro = index;
            Ok(String::new())
        }
    }
}

fn turn(editor: &mut Editor, target: Target, by: f64) -> Reply {
    editor.tweak(0, target, editor.live_value(0, target) + by)
}

fn tweak(editor: &mut Editor, args: &mut Args) -> Reply {
    let (name, value) = (args.word()?, args.amount()?);
    let track = editor.named_track(args)?;
    let target = parameter(editor, track, name)?;
    editor.tweak(track, target, parse_value(target.param(), value)?)
}

pub fn parameter(editor: &Editor, track: usize, name: &str) -> Result<Target, String> {
    let scope = Scope::of(editor.song(), track);
    scope.target(name).ok_or_else(|| {
        let all = scope.targets();
        let hint = suggestion(name, all.iter().map(|target| target.param().name));
        format!(
            "{} has no parameter `{name}`{hint}",
            editor.song().tracks[track].name
        )
    })
}
