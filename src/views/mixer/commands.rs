//! The mixer view's commands.

use super::fader::{MixerValue, choose_line, line, with_mix};
use super::levels::PeakMeters;
use super::state::{Command, Cx};
use crate::editor::{Args, Reply};
use crate::song::Edit;
use crate::song::notation::{parse_value, print_value};
use crate::song::tables::mix;

pub static COMMANDS: &[Command] = &[
    Command::new("mixer", "show the mixer", |cx, _| {
        cx.state.on_master = false;
        cx.show()
    })
    .keys(&[("F10", "")]),
    Command::new(
        "mixer-track PLACE|master",
        "choose a track, from 1, or by +1 or -1; the master comes after the last",
        |cx, args| {
            let tracks = cx.song().tracks.len();
            let line = match args.peek() {
                "master" => tracks,
                _ => args.place(line(cx), tracks + 1)?,
            };
            choose_line(cx, line);
            Ok(String::new())
        },
    )
    .own_keys(&[
        ("Up", "-1"),
        ("Down", "+1"),
        ("Shift+Tab", "-1"),
        ("Tab", "+1"),
        ("PageUp", "-8"),
        ("PageDown", "+8"),
        ("Home", "1"),
        ("End", "master"),
    ]),
    Command::new(
        "mixer-column PLACE",
        "choose a column of the mixer, or a knob of its effect",
        |cx, args| {
            let mut value = MixerValue::chosen(cx);
            value.column = args.place(value.column, value.columns())?;
            value.choose(cx);
            Ok(String::new())
        },
    )
    .own_keys(&[("Left", "-1"), ("Right", "+1")]),
    Command::new(
        "turn-mix STEPS",
        "turn the mixer's chosen value by hundredths of its travel",
        |cx, args| MixerValue::chosen(cx).turn(cx, args.whole(-100..=100)?),
    )
    .own_keys(&[("-", "-1"), ("=", "1"), ("_", "-10"), ("+", "10")]),
    Command::new(
        "set-mix VALUE|default",
        "set the mixer's chosen value",
        // A fader shows decibels, and a negative number can mean nothing else.
        |cx, args| set_value(cx, args.amount()?, |number| number < 0.0),
    )
    .own_keys(&[("Delete", "default"), ("Backspace", "default")]),
    Command::new(
        "set-shown VALUE|default",
        "set the mixer's chosen value as it is shown: a fader in decibels",
        |cx, args| set_value(cx, args.amount()?, |_| true),
    ),
    Command::new(
        "type-mix",
        "type the mixer's chosen value, or flip it if it is a switch",
        type_value,
    )
    .own_keys(&[("Enter", "")]),
    Command::new("mute [TRACK]", "mute or unmute a track", |cx, args| {
        flip(cx, args, mix::MUTE)
    })
    .own_keys(&[("m", "")]),
    Command::new("solo [TRACK]", "solo or unsolo a track", |cx, args| {
        flip(cx, args, mix::SOLO)
    })
    .own_keys(&[("s", "")]),
    Command::new("hear-all", "take every mute and solo off", hear_all).own_keys(&[("a", "")]),
    Command::new(
        "reset-peaks",
        "forget the highest peaks of the meters",
        |cx, _| {
            cx.state.meters = PeakMeters::default();
            Ok(String::new())
        },
    )
    .own_keys(&[("c", "")]),
];

/// On a fader, `is_decibels` says which bare numbers are decibels; the others are factors.
fn set_value(cx: &mut Cx, typed: &str, is_decibels: fn(f64) -> bool) -> Reply {
    let fader = MixerValue::chosen(cx);
    let (param, is_fader) = (fader.param(), fader.in_decibels(cx.song()).is_some());
    let bare = typed.parse().ok().filter(|_| is_fader);
    let value = match typed {
        "default" => param.default,
        _ if bare.is_some_and(is_decibels) => parse_value(param, &format!("{typed}dB"))?,
        _ => parse_value(param, typed)?,
    };
    fader.set(cx, value, false)?;
    Ok(match (bare, fader.in_decibels(cx.song())) {
        (Some(factor), Some(shown)) if !is_decibels(factor) => {
            format!("{} is a factor of {typed}, which is {shown}", param.name)
        }
        _ => String::new(),
    })
}

fn type_value(cx: &mut Cx, _: &mut Args) -> Reply {
    let fader = MixerValue::chosen(cx);
    let (param, value) = (fader.param(), fader.value(cx.song()));
    if param.step().is_some() {
        return fader.set(cx, 1.0 - value, false);
    }
    let label = match fader.in_decibels(cx.song()) {
        Some(now) => format!("{} in dB (now {now}; -inf is silence): ", param.name),
        None => format!("{} (now {}): ", param.name, print_value(param, value)),
    };
    cx.prompt(&label, "set-shown ", "");
    Ok(String::new())
}

fn flip(cx: &mut Cx, args: &mut Args, switch: usize) -> Reply {
    let song = cx.song();
    let index = if !args.is_empty() {
        args.track(song)?
    } else if cx.is_shown() && cx.state.on_master {
        return Err("the master has no mute or solo".into());
    } else {
        cx.cursor().track
    };
    let value = 1.0 - song.tracks[index].mix[switch];
    let edit = with_mix(song, index, switch, value);
    let (name, state) = (
        mix::PARAMS[switch].name,
        if value > 0.0 { "on" } else { "off" },
    );
    // The cursor's track shows it, but another may be off the screen.
    let reply = match index == cx.cursor().track {
        true => String::new(),
        false => format!("{}'s {name} is {state}", song.tracks[index].name),
    };
    cx.apply(edit);
    Ok(reply)
}

fn hear_all(cx: &mut Cx, _: &mut Args) -> Reply {
    let mut edits = Vec::new();
    for (index, old) in cx.song().tracks.iter().enumerate() {
        let mut track = Box::new(old.clone());
        track.mix = old.mix.with(mix::MUTE, 0.0).with(mix::SOLO, 0.0);
        edits.extend((*track != *old).then_some(Edit::Track { index, track }));
    }
    if !edits.is_empty() {
        cx.apply(Edit::Batch(edits));
    }
    Ok(String::new())
}
