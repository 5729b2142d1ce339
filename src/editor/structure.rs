//! Commands that change a song's frame: its tracks, their instruments, its patterns and its order.

use std::sync::Arc;

use super::{Args, Command, Editor, Part, Reply};
use crate::models;
use crate::song::notation::{
    Scope, check_cell, parse_meter, parse_target, parse_value, print_value,
};
use crate::song::words::{is_control, suggestion};
use crate::song::{self, Edit, Instrument, Pattern, Song, Target, Track, library, limits};

pub static PART: Part = Part {
    commands: &[COMMANDS],
    ..Part::NONE
};

static COMMANDS: &[Command] = &[
    Command::new(
        "add-track INSTRUMENT [NAME]",
        "add a track that plays an instrument of the song, a model or a preset",
        add_track,
    )
    .keys_in("pattern", &[("Ctrl+T", " ")]),
    Command::new(
        "remove-track [TRACK]",
        "remove this track, with its cells",
        remove_track,
    ),
    Command::new("rename-track NAME", "rename this track", |editor, args| {
        let name = fresh(
            args.rest(),
            editor.song().tracks.iter().map(|track| &track.name),
        )?;
        editor.change_track(|track| track.name = name)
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
    )
    .keys_in("pattern", &[("Ctrl+U", " ")]),
    Command::new(
        "set PARAM [VALUE]",
        "set or read a stored parameter of this instrument, this track or the song, such as tempo",
        set,
    ),
    Command::new("title TEXT", "give the song a title", |editor, args| {
        editor.change_head(|head| head.title = args.rest().into())
    }),
    Command::new(
        "meter COUNT/UNIT",
        "set the song's time signature",
        |editor, args| {
            let meter = parse_meter(args.word()?)?;
            editor.change_head(|head| head.meter = meter)
        },
    ),
    Command::new(
        "seed NUMBER",
        "choose other noise and other luck",
        |editor, args| {
            let seed = args.whole(0..=u32::MAX.into())? as u64;
            editor.change_head(|head| head.seed = seed)
        },
    ),
    Command::new(
        "add-pattern [NAME] [ROWS]",
        "add an empty pattern after this entry of the order",
        |editor, args| add_pattern(editor, args, false),
    )
    .keys_in("pattern", &[("Ctrl+N", "")]),
    Command::new(
        "clone-pattern [NAME]",
        "add a copy of this pattern after this entry of the order",
        |editor, args| add_pattern(editor, args, true),
    )
    .keys_in("pattern", &[("Ctrl+D", "")]),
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
    )
    .keys_in("pattern", &[("Ctrl+W", "")]),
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
        let rows: u64 = song
            .order
            .iter()
            .map(|pattern| u64::from(song.patterns[*pattern].rows))
            .sum();
        for (count, limit, what) in [
            (song.tracks.len(), limits::TRACKS, "tracks"),
            (song.instruments.len(), limits::INSTRUMENTS, "instruments"),
            (song.patterns.len(), limits::PATTERNS, "patterns"),
            (song.order.len(), limits::ORDER, "entries in its order"),
            (rows as usize, limits::SONG_ROWS as usize, "rows"),
        ] {
            if count > limit {
                return Err(format!("a song can have at most {limit} {what}"));
            }
        }
        self.apply(edit);
        Ok(())
    }
}

/// `name`, if it will do as a name beside `taken`.
pub(super) fn fresh<'a>(
    name: &str,
    mut taken: impl Iterator<Item = &'a String>,
) -> Result<String, String> {
    if name.trim().is_empty() || name.chars().count() > 64 || name.contains(is_control) {
        return Err("a name has 1 to 64 printable characters".into());
    }
    if taken.any(|taken| taken.to_lowercase() == name.trim().to_lowercase()) {
        return Err(format!("the name `{name}` is taken"));
    }
    Ok(name.trim().into())
}

/// `stem`, with a number if that is needed to make it new.
pub(super) fn numbered<'a>(stem: &str, taken: impl Iterator<Item = &'a String> + Clone) -> String {
    let short: String = stem
        .trim_end_matches(|letter: char| letter.is_ascii_digit())
        .chars()
        .take(56)
        .collect();
    let names =
        std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{short}{number}")));
    names
        .filter_map(|name| fresh(&name, taken.clone()).ok())
        .next()
        .unwrap_or_default()
}

/// The song's name for the instrument that `name` means, and the edit that brings it in.
fn instrument(song: &Song, name: &str) -> Result<(String, Edit), String> {
    if let Some(known) = song
        .instruments
        .keys()
        .find(|known| known.to_lowercase() == name.to_lowercase())
    {
        return Ok((known.clone(), Edit::Batch(Vec::new())));
    }
    let instrument = match (models::find(name), library::preset(name)) {
        (Some(model), _) => Instrument::new(model),
        (_, Ok(preset)) => preset,
        (_, Err(error)) if library::Shelf::Instruments.text(name).is_ok() => return Err(error),
        _ => {
            let names = song
                .instruments
                .keys()
                .cloned()
                .chain(models::MODELS.iter().map(|model| model.name.into()));
            return Err(format!(
                "there is no instrument `{name}`{}",
                suggestion(name, names.chain(library::Shelf::Instruments.names()))
            ));
        }
    };
    let name = numbered(
        &song::words::safe_file_name(&name.to_lowercase()),
        song.instruments.keys(),
    );
    Ok((
        name.clone(),
        Edit::Instrument {
            name,
            instrument: Some(Arc::new(instrument)),
            at: None,
        },
    ))
}

fn add_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let (instrument, bring) = instrument(song, args.word()?)?;
    let taken = song.tracks.iter().map(|track| &track.name);
    let name = if args.is_empty() {
        numbered(&instrument, taken)
    } else {
        fresh(args.rest(), taken)?
    };
    let (index, track) = (
        editor.cursor.track + 1,
        Box::new(Track::new(&name, instrument)),
    );
    editor.apply_checked(Edit::Batch(vec![
        bring,
        Edit::InsertTrack {
            index,
            track,
            parts: Vec::new(),
        },
    ]))?;
    (editor.cursor.track, editor.cursor.field) = (index, 0);
    Ok(format!("added the track {name}"))
}

fn remove_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let index = if args.is_empty() {
        editor.cursor.track
    } else {
        args.track(editor.song())?
    };
    if editor.song().tracks.len() == 1 {
        return Err("a song keeps at least one track".into());
    }
    let reply = format!(
        "removed the track {}; Ctrl+Z brings it back",
        editor.song().tracks[index].name
    );
    editor.apply(Edit::RemoveTrack { index });
    Ok(reply)
}

fn move_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, from) = (editor.song(), editor.cursor.track);
    let index = args.relative(from as i64 + 1, 1..=song.tracks.len() as i64)? as usize - 1;
    let parts = song
        .patterns
        .iter()
        .map(|pattern| pattern.parts[from].clone())
        .collect();
    let insert = Edit::InsertTrack {
        index,
        track: Box::new(song.tracks[from].clone()),
        parts,
    };
    editor.apply(Edit::Batch(vec![Edit::RemoveTrack { index: from }, insert]));
    editor.cursor.track = index;
    Ok(String::new())
}

/// `cell` without the words that mean nothing in `scope`, and how many those were.
pub fn fitted(cell: &song::Cell, scope: &Scope) -> (song::Cell, usize) {
    let (mut cell, mut dropped) = (cell.clone(), 0);
    for event in &mut cell.events {
        dropped += usize::from(
            event
                .articulation
                .take_if(|name| !scope.knows(name))
                .is_some(),
        );
        let moves = std::mem::take(&mut event.moves);
        for change in &moves {
            let alone = song::Cell {
                events: vec![song::Event {
                    moves: vec![*change],
                    ..Default::default()
                }],
            };
            event.moves.extend(
                check_cell(&alone, scope)
                    .into_iter()
                    .flat_map(|cell| cell.events)
                    .flat_map(|event| event.moves),
            );
        }
        dropped += moves.len() - event.moves.len();
    }
    (cell, dropped)
}

/// The edits that take from a track what its instrument does not know, and how many words of its
/// cells that is.
pub(super) fn refit(song: &Song, index: usize) -> (Vec<Edit>, usize) {
    let (scope, mut track) = (Scope::of(song, index), Box::new(song.tracks[index].clone()));
    for pad in &mut track.pads {
        pad.articulation.take_if(|name| !scope.knows(name));
    }
    if let Some(names) = &mut track.columns.fields {
        names.retain(|name| super::pattern::fields::named(song, index, name, 0).is_some());
    }
    let changed = (*track != song.tracks[index]).then_some(Edit::Track { index, track });
    let (mut edits, mut dropped) = (Vec::from_iter(changed), 0);
    for (pattern, each) in song.patterns.iter().enumerate() {
        for (row, old) in each.parts[index].cells() {
            let (cell, lost) = fitted(old, &scope);
            dropped += lost;
            edits.extend((cell != *old).then_some(Edit::Cell {
                pattern,
                track: index,
                row,
                cell,
            }));
        }
    }
    (edits, dropped)
}

fn use_instrument(editor: &mut Editor, args: &mut Args) -> Reply {
    let (mut song, index) = (editor.song().clone(), editor.cursor.track);
    let name = args.rest();
    let (name, bring) = instrument(
        &song,
        Some(name)
            .filter(|name| !name.is_empty())
            .ok_or_else(|| args.wrong())?,
    )?;
    let mut track = Box::new(song.tracks[index].clone());
    (track.instrument, track.columns.fields) = (name.clone(), None);
    let change = Edit::Batch(vec![bring, Edit::Track { index, track }]);
    change.clone().apply(&mut song);
    let (mut edits, dropped) = refit(&song, index);
    edits.insert(0, change);
    editor.apply_checked(Edit::Batch(edits))?;
    Ok(if dropped == 0 {
        format!("the track plays {name}")
    } else {
        format!("{name} lacks {dropped} words of this track; Ctrl+Z brings them back")
    })
}

fn set(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, track) = (editor.song(), editor.cursor.track);
    let word = args.word()?;
    let (name, text) = word.split_once('=').unwrap_or_else(|| (word, args.rest()));
    let target = parse_target(name, song.instrument(track))?;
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
        Target::Model(_) => {
            let mut instrument = Instrument::clone(song.instrument(track));
            for patch in std::iter::once(&mut instrument.patch).chain(instrument.kit.values_mut()) {
                if let Some(index) = models::param::find(patch.model.params, param.name) {
                    patch.values[index] = patch.model.params[index].nearest(value);
                }
            }
            let name = song.tracks[track].instrument.clone();
            editor.apply(Edit::Instrument {
                name,
                instrument: Some(Arc::new(instrument)),
                at: None,
            });
        }
    }
    Ok(format!(
        "{} {} {}",
        param.name,
        print_value(param, value),
        param.unit
    )
    .trim_end()
    .into())
}

fn add_pattern(editor: &mut Editor, args: &mut Args, copy: bool) -> Reply {
    let (song, cursor) = (editor.song(), editor.cursor);
    let (this, taken) = (
        &song.patterns[cursor.pattern],
        song.patterns.iter().map(|pattern| &pattern.name),
    );
    let name = args.optional().map_or_else(
        || Ok(numbered(&this.name, taken.clone())),
        |name| fresh(name, taken.clone()),
    )?;
    let rows = if copy || args.is_empty() {
        this.rows
    } else {
        args.whole(1..=limits::ROWS.into())? as u32
    };
    let pattern = if copy {
        Pattern {
            name: name.clone(),
            ..Pattern::clone(this)
        }
    } else {
        Pattern::new(&name, rows, song.tracks.len())
    };
    let (index, mut order) = (song.patterns.len(), song.order.to_vec());
    order.insert(cursor.entry + 1, index);
    editor.apply_checked(Edit::Batch(vec![
        Edit::InsertPattern {
            index,
            pattern: Arc::new(pattern),
        },
        Edit::Order(Arc::new(order)),
    ]))?;
    (
        editor.cursor.entry,
        editor.cursor.pattern,
        editor.sheet.following,
    ) = (cursor.entry + 1, index, false);
    Ok(format!("added the pattern {name}"))
}

fn remove_pattern(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let index = if args.is_empty() {
        editor.cursor.pattern
    } else {
        args.pattern(song)?
    };
    if song.patterns.len() == 1 {
        return Err("a song keeps at least one pattern".into());
    }
    let mut order: Vec<_> = song
        .order
        .iter()
        .copied()
        .filter(|entry| *entry != index)
        .collect();
    order.extend(order.is_empty().then_some(usize::from(index == 0)));
    let reply = format!(
        "removed the pattern {}; Ctrl+Z brings it back",
        song.patterns[index].name
    );
    let mut edits = relaunch(song, index, None);
    edits.extend([Edit::Order(Arc::new(order)), Edit::RemovePattern { index }]);
    editor.apply(Edit::Batch(edits));
    editor.cursor.pattern = editor.song().order[editor.cursor.entry];
    Ok(reply)
}

/// The edits that make the pads which launch `pattern` launch `name` instead.
fn relaunch(song: &Song, pattern: usize, name: Option<&String>) -> Vec<Edit> {
    let edit = |(index, old): (usize, &Track)| {
        let mut track = Box::new(old.clone());
        let launching = track
            .pads
            .iter_mut()
            .filter(|pad| pad.launch.as_ref() == Some(&song.patterns[pattern].name));
        launching.for_each(|pad| pad.launch = name.cloned());
        (*track != *old).then_some(Edit::Track { index, track })
    };
    song.tracks.iter().enumerate().filter_map(edit).collect()
}

fn rename_pattern(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, index) = (editor.song(), editor.cursor.pattern);
    let name = fresh(
        args.rest(),
        song.patterns.iter().map(|pattern| &pattern.name),
    )?;
    let mut edits = relaunch(song, index, Some(&name));
    edits.push(Edit::Pattern {
        index,
        pattern: Arc::new(Pattern {
            name,
            ..Pattern::clone(&song.patterns[index])
        }),
    });
    editor.apply(Edit::Batch(edits));
    Ok(String::new())
}

fn resize(editor: &mut Editor, args: &mut Args) -> Reply {
    let index = editor.cursor.pattern;
    let mut pattern = Pattern::clone(&editor.song().patterns[index]);
    let (rows, mut dropped) = (
        args.relative(pattern.rows.into(), 1..=limits::ROWS.into())? as u32,
        0,
    );
    for part in pattern.parts.iter_mut().map(Arc::make_mut) {
        part.loop_rows.take_if(|loop_rows| *loop_rows > rows);
        dropped += (rows..pattern.rows)
            .filter(|row| !part.set(*row, song::Cell::default()).is_empty())
            .count();
    }
    editor.apply_checked(Edit::Pattern {
        index,
        pattern: Arc::new(Pattern { rows, ..pattern }),
    })?;
    Ok(if dropped == 0 {
        format!("{rows} rows")
    } else {
        format!("{rows} rows; Ctrl+Z brings back the {dropped} cells past them")
    })
}

fn track_loop(editor: &mut Editor, args: &mut Args) -> Reply {
    let super::Cursor { pattern, track, .. } = editor.cursor;
    let this = &editor.song().patterns[pattern];
    let mut part = this.parts[track].clone();
    let off = args.rest.trim() == "off" && args.optional().is_some();
    Arc::make_mut(&mut part).loop_rows = if off {
        None
    } else {
        Some(args.whole(1..=this.rows.into())? as u32)
    };
    editor.apply(Edit::Part {
        pattern,
        track,
        part,
    });
    Ok(String::new())
}

fn order(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    if args.is_empty() {
        let quoted = |name: &String| {
            if name.contains(' ') {
                format!("\"{name}\"")
            } else {
                name.clone()
            }
        };
        let text = song
            .order
            .iter()
            .map(|entry| quoted(&song.patterns[*entry].name))
            .collect::<Vec<_>>()
            .join(" ");
        if !editor.remote {
            editor.prompt("order: ", "order ", &text);
        }
        return Ok(text);
    }
    let order = std::iter::from_fn(|| (!args.is_empty()).then(|| args.pattern(song)))
        .collect::<Result<Vec<_>, _>>()?;
    editor.apply_checked(Edit::Order(Arc::new(order)))?;
    editor.cursor.pattern = editor.song().order[editor.cursor.entry];
    Ok(String::new())
}
