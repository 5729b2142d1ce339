//! The instrument view: turning the knobs of the cursor's instrument, and browsing presets.

mod knobs;
#[cfg(test)]
mod tests;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

pub use knobs::{Knob, knobs, turned};

use super::arrangement::step;
use super::{Args, Command, Editor, Part, Reply};
use crate::song::library::{self, Shelf};
use crate::song::notation::parse_value;
use crate::song::words::safe_file_name;
use crate::song::{Edit, Event, Instrument, Trigger, file};

const VIEW: &str = "instrument";

pub static PART: Part = Part {
    commands: &[COMMANDS],
    view: Some(VIEW),
    hint: |_| "Left Right turn  Enter type  h hear  [ ] presets  u use  r random  s save".into(),
    ..Part::NONE
};

#[derive(Default)]
pub struct State {
    pub knob: usize,
    pub presets: Vec<String>,
    pub preset: Option<usize>,
    throws: u64,
}

static COMMANDS: &[Command] = &[
    Command::new("instrument", "show this track's instrument", |editor, _| {
        editor.instrument.presets = Shelf::Instruments.names();
        editor.show(VIEW)
    })
    .keys(&[("F3", "")]),
    Command::new(
        "knob PLACE",
        "choose a knob of the instrument, from 1, or by +1 or -1",
        |editor, args| {
            editor.instrument.knob =
                step(args, editor.instrument.knob, knobs(current(editor)).len())?;
            Ok(String::new())
        },
    )
    .keys_in(
        VIEW,
        &[
            ("Up", "-1"),
            ("Down", "+1"),
            ("PageUp", "-16"),
            ("PageDown", "+16"),
        ],
    ),
    Command::new(
        "turn-knob STEPS",
        "turn the chosen knob by hundredths of its travel",
        |editor, args| {
            let steps = args.whole(-100..=100)?;
            set(editor, |knob| Ok(turned(knob.param, knob.value, steps)))
        },
    )
    .keys_in(
        VIEW,
        &[("Left", "-1"), ("Right", "1"), ("_", "-10"), ("+", "10")],
    ),
    Command::new(
        "set-knob VALUE|default",
        "give the chosen knob a value",
        |editor, args| {
            let word = args.word()?;
            set(editor, |knob| {
                if word == "default" {
                    Ok(knob.param.default)
                } else {
                    parse_value(knob.param, word)
                }
            })
        },
    )
    .keys_in(VIEW, &[("Enter", " "), ("Delete", "default")]),
    Command::new(
        "hear-instrument",
        "play middle C on this instrument",
        |editor, _| {
            hear(editor, &current(editor).clone());
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("h", "")]),
    Command::new(
        "randomise",
        "move each of the model's knobs by up to a fifth of its travel",
        randomise,
    )
    .keys_in(VIEW, &[("r", "")]),
    Command::new(
        "browse-preset PLACE",
        "hear a preset, from 1, or the one at +1 or -1",
        browse,
    )
    .keys_in(VIEW, &[("[", "-1"), ("]", "+1")]),
    Command::new(
        "use-preset",
        "let this track play the preset that was heard last",
        |editor, _| {
            let state = &editor.instrument;
            let name = state.preset.and_then(|at| state.presets.get(at));
            let line = format!("use {}", name.ok_or("choose a preset with [ and ] first")?);
            editor.run_line(&line)
        },
    )
    .keys_in(VIEW, &[("u", "")]),
    Command::new(
        "save-preset NAME",
        "save this instrument among your presets",
        save,
    )
    .keys_in(VIEW, &[("s", " ")]),
];

fn current(editor: &Editor) -> &Instrument {
    editor.song().instrument(editor.cursor.track)
}

fn store(editor: &mut Editor, instrument: Instrument, knob: Option<usize>) -> Reply {
    if instrument != *current(editor) {
        let name = editor.song().tracks[editor.cursor.track].instrument.clone();
        let run = knob.map(|knob| format!("knob {knob} {name}"));
        editor.apply_in_run(
            Edit::Instrument {
                name,
                instrument: Some(Arc::new(instrument)),
                at: None,
            },
            run,
        );
    }
    Ok(String::new())
}

fn set(editor: &mut Editor, value: impl FnOnce(&Knob) -> Result<f64, String>) -> Reply {
    let mut instrument = current(editor).clone();
    let all = knobs(&instrument);
    let at = editor.instrument.knob.min(all.len() - 1);
    all[at].set(&mut instrument, value(&all[at])?);
    store(editor, instrument, Some(at))
}

fn hear(editor: &mut Editor, instrument: &Instrument) {
    editor
        .deck
        .audition(instrument, &Event::of(Trigger::Note(60)), 1.0);
}

fn randomise(editor: &mut Editor, _: &mut Args) -> Reply {
    let (mut instrument, mut hasher) = (current(editor).clone(), DefaultHasher::new());
    editor.instrument.throws += 1;
    for knob in knobs(&instrument) {
        editor.instrument.throws.hash(&mut hasher);
        if knob.is_of_model() && knob.param.step().is_none() {
            let steps = (hasher.finish() % 41) as i64 - 20;
            knob.set(&mut instrument, turned(knob.param, knob.value, steps));
        }
    }
    hear(editor, &instrument);
    store(editor, instrument, None)
}

fn browse(editor: &mut Editor, args: &mut Args) -> Reply {
    let state = &mut editor.instrument;
    state.presets = Shelf::Instruments.names();
    let first = state.preset.is_none() && args.rest.trim() == "+1";
    let at = if first {
        0
    } else {
        step(args, state.preset.unwrap_or(0), state.presets.len())?
    };
    state.preset = Some(at);
    let name = state.presets.get(at).ok_or("there are no presets")?.clone();
    let preset = library::preset(&name)?;
    hear(editor, &preset);
    Ok(format!("{name}: {}", preset.about))
}

fn save(editor: &mut Editor, args: &mut Args) -> Reply {
    let folder = Shelf::Instruments.folder();
    let path = folder.join(format!("{}.yaml", safe_file_name(args.word()?)));
    if path.exists() {
        return Err(format!("{} exists; choose another name", path.display()));
    }
    std::fs::create_dir_all(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    file::save_instrument(current(editor), &path)?;
    editor.instrument.presets = Shelf::Instruments.names();
    Ok(format!("saved {}", path.display()))
}
