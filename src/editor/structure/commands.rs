//! The table of commands on tracks and patterns, and setting a stored parameter.

use std::sync::Arc;

use super::patterns::{add_pattern, order, remove_pattern, rename_pattern, resize, track_loop};
use super::tracks::{add_track, move_track, remove_instrument, remove_track, use_instrument};
use crate::editor::{Args, Command, Editor, Reply};
use crate::param::Param;
use crate::song;
use crate::song::notation::{Scope, parse_target, parse_value, print_value};
use crate::song::tables::voicing;
use crate::song::words::other_name;
use crate::song::{Edit, Instrument, Target, Track};

pub static COMMANDS: &[Command] = &[
    Command::new(
        "add-track INSTRUMENT [NAME]",
        "add a track that plays an instrument of the song, a model or a preset",
        add_track,
    ),
    Command::new(
        "remove-track [TRACK]",
        "remove this track, with its cells",
        remove_track,
    ),
    Command::new("rename-track NAME", "rename this track", |editor, args| {
        let tracks = &editor.song().tracks;
        let names = tracks.iter().map(|track| &track.name);
        let name = other_name(args.rest(), &tracks[editor.cursor.track].name, names)?;
        let mut song = editor.song().clone();
        song.rename_track(editor.cursor.track, &name);
        let octave = editor.typing().octave;
        editor.apply(Edit::Song(song));
        editor.set_octave(octave);
        Ok(String::new())
    }),
    Command::new(
        "move-track PLACE",
        "put this track at a place from 1, or move it by +1 or -1",
        move_track,
    ),
    Command::new(
        "use INSTRUMENT",
        "choose what this track plays: an instrument of the song, a model or a preset",
        use_instrument,
    ),
    Command::new(
        "remove-instrument [INSTRUMENT]",
        "remove an instrument that no track plays; alone, all of those",
        remove_instrument,
    ),
    Command::new(
        "set PARAM [VALUE]",
        "set or read a stored parameter of this instrument, this track or the song, such as tempo",
        set,
    ),
    Command::new(
        "add-pattern [NAME] [ROWS]",
        "add an empty pattern after this entry of the order",
        |editor, args| add_pattern(editor, args, false),
    ),
    Command::new(
        "clone-pattern [NAME]",
        "add a copy of this pattern after this entry of the order",
        |editor, args| add_pattern(editor, args, true),
    ),
    Command::new(
        "remove-pattern [PATTERN]",
        "remove this pattern, and its entries in the order",
        remove_pattern,
    ),
    Command::new("rename-pattern NAME", "rename this pattern", rename_pattern),
    Command::new("resize ROWS", "make this pattern longer or shorter", resize),
    Command::new(
        "track-loop ROWS|off",
        "repeat this track's first rows until the pattern ends",
        track_loop,
    ),
    Command::new(
        "order [PATTERN] [PATTERN] ...",
        "set the order of the patterns; alone, edit it as text",
        order,
    ),
];

impl Editor {
    /// Changes the cursor's track.
    pub fn change_track(&mut self, change: impl FnOnce(&mut Track)) -> Reply {
        let mut track = Box::new(self.song().tracks[self.cursor.track].clone());
        change(&mut track);
        self.apply(Edit::Track {
            index: self.cursor.track,
            track,
        });
        Ok(String::new())
    }

    pub fn change_head(&mut self, change: impl FnOnce(&mut song::Head)) -> Reply {
        let mut head = self.song().head.clone();
        change(Arc::make_mut(&mut head));
        self.apply(Edit::Head(head));
        Ok(String::new())
    }

    /// Applies an edit that may make the song longer, unless the result could not be opened again.
    pub fn apply_checked(&mut self, edit: Edit) -> Result<(), String> {
        let mut song = self.song().clone();
        edit.clone().apply(&mut song);
        song.check_limits()?;
        self.apply(edit);
        Ok(())
    }
}

fn set(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, track) = (editor.song(), editor.cursor.track);
    let word = args.word()?;
    let (name, start) = word.split_once('=').unwrap_or((word, ""));
    let text = &[start, args.rest()].join(" ").trim().to_owned();
    let target = match (
        parse_target(name, &Scope::of(song, track)),
        crate::param::find(voicing::PARAMS, name),
    ) {
        (Err(_), Some(index)) => return set_voicing(editor, index, text),
        (target, _) => target?,
    };
    let param = target.param();
    let value = if text.is_empty() {
        crate::sequencer::stored(song, track, target)
    } else {
        parse_value(param, text)?
    };
    match target {
        Target::Midi(_) => return Err(format!("{name} can only be set in a cell")),
        _ if text.is_empty() => {}
        Target::Global(index) => drop(editor.change_head(|head| head.values[index] = value)),
        Target::Mix(index) => drop(editor.change_track(|track| track.mix[index] = value)),
        Target::Effect(_, index) => {
            if let Some((place, _)) = song.insert_of(track, target) {
                editor.apply(Edit::insert(song, place, |insert| {
                    insert.values[index.into()] = value
                }));
            }
        }
        Target::Model(_) => {
            let mut instrument = Instrument::clone(song.instrument(track));
            for patch in instrument.patches_mut() {
                if let Some(index) = crate::param::find(patch.model.params, param.name) {
                    patch.values[index] = patch.model.params[index].nearest(value);
                }
            }
            let name = song.tracks[track].instrument.clone();
            editor.apply(Edit::instrument(name, Some(instrument)));
        }
    }
    Ok(describe(param, value, text))
}

/// Sets what the instrument's own patch has beside its model's parameters.
fn set_voicing(editor: &mut Editor, index: usize, text: &str) -> Reply {
    let (param, mut instrument) = (&voicing::PARAMS[index], editor.instrument().clone());
    if text.is_empty() {
        return Ok(describe(param, instrument.patch.voicing[index], text));
    }
    let value = parse_value(param, text)?;
    instrument.patch.voicing[index] = value;
    editor.apply(Edit::instrument(
        editor.instrument_name().clone(),
        Some(instrument),
    ));
    Ok(describe(param, value, text))
}

/// The value as it is stored, and as it was `typed` if that was in decibels.
fn describe(param: &Param, value: f64, typed: &str) -> String {
    let stored = [param.name, &print_value(param, value), param.unit].join(" ");
    match param.is_gain && typed.to_lowercase().ends_with("db") {
        true => format!("{}, which is {typed}", stored.trim_end()),
        false => stored.trim_end().into(),
    }
}
