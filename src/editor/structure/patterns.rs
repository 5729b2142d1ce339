//! Adding, resizing and removing patterns, and setting their order.

use std::sync::Arc;

use crate::editor::edit::endings::joined;
use crate::editor::{Args, Cursor, Editor, Reply, quoted};
use crate::song;
use crate::song::words::{counted, counted_name, new_name, other_name};
use crate::song::{Edit, Pattern, SequelChoice, Song, Track, limits};

pub fn add_pattern(editor: &mut Editor, args: &mut Args, copy: bool) -> Reply {
    let (song, cursor) = (editor.song(), editor.cursor);
    let this = &song.patterns[cursor.pattern];
    let taken = song.patterns.iter().map(|pattern| &pattern.name);
    let name = args.optional().map_or_else(
        || Ok(counted_name(&this.name, taken.clone())),
        |name| new_name(name, taken.clone()),
    )?;
    let rows = if copy || args.is_empty() {
        this.rows
    } else {
        args.whole(1..=limits::ROWS.into())? as u32
    };
    let mut pattern = match copy {
        true => Pattern::clone(this),
        false => Pattern::new("", rows, song.tracks.len()),
    };
    pattern.name.clone_from(&name);
    let pattern = Arc::new(pattern);
    let (index, mut order) = (song.patterns.len(), song.order.to_vec());
    order.insert(cursor.entry + 1, index);
    let insert = Edit::InsertPattern { index, pattern };
    editor.apply_checked(Edit::Batch(vec![insert, Edit::Order(Arc::new(order))]))?;
    editor.go_to_entry(cursor.entry + 1);
    editor.stop_following();
    Ok(format!("added the pattern {name}"))
}

pub fn remove_pattern(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let index = editor.named_pattern(args)?;
    if song.patterns.len() == 1 {
        return Err("a song keeps at least one pattern".into());
    }
    let mut order = song.order.to_vec();
    order.retain(|entry| *entry != index);
    order.extend(order.is_empty().then_some(usize::from(index == 0)));
    let (name, undo) = (&song.patterns[index].name, &editor.undo_key);
    let reply = format!("removed the pattern {name}; {undo} brings it back");
    let mut edits = relaunch(song, index, None);
    edits.extend([Edit::Order(Arc::new(order)), Edit::RemovePattern { index }]);
    let ended = editor.apply_ended(Edit::Batch(edits), None)?;
    editor.cursor.pattern = editor.song().order[editor.cursor.entry];
    Ok(joined(reply, ended))
}

/// The edits that make the pads and patterns which launch `pattern` launch `name` instead.
fn relaunch(song: &Song, pattern: usize, name: Option<&String>) -> Vec<Edit> {
    let edit = |(index, old): (usize, &Track)| {
        let mut track = Box::new(old.clone());
        let pads = track.pads.iter_mut();
        let launching =
            pads.filter(|pad| pad.launch.as_ref() == Some(&song.patterns[pattern].name));
        launching.for_each(|pad| pad.launch = name.cloned());
        (*track != *old).then_some(Edit::Track { index, track })
    };
    let lead_on = |(index, old): (usize, &Arc<Pattern>)| {
        let mut sequel = old.sequel.clone()?;
        let is_it =
            |word: &String| song.sequel_choice(word) == Some(SequelChoice::Pattern(pattern));
        let renamed = |word: String| {
            if is_it(&word) {
                name.cloned()
            } else {
                Some(word)
            }
        };
        sequel.choices = sequel.choices.into_iter().filter_map(renamed).collect();
        let sequel = Some(sequel).filter(|sequel| !sequel.choices.is_empty());
        let pattern = Arc::new(Pattern {
            sequel,
            ..Pattern::clone(old)
        });
        (pattern.sequel != old.sequel).then_some(Edit::Pattern { index, pattern })
    };
    let of_pads = song.tracks.iter().enumerate().filter_map(edit);
    (of_pads.chain(song.patterns.iter().enumerate().filter_map(lead_on))).collect()
}

pub fn rename_pattern(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, index) = (editor.song(), editor.cursor.pattern);
    let name = other_name(
        args.rest(),
        &song.patterns[index].name,
        song.patterns.iter().map(|pattern| &pattern.name),
    )?;
    let mut edits = relaunch(song, index, Some(&name));
    let mut led_on = song.clone();
    Edit::Batch(edits.clone()).apply(&mut led_on);
    let mut pattern = led_on.patterns[index].clone();
    Arc::make_mut(&mut pattern).name = name;
    edits.push(Edit::Pattern { index, pattern });
    editor.apply(Edit::Batch(edits));
    Ok(String::new())
}

pub fn resize(editor: &mut Editor, args: &mut Args) -> Reply {
    let index = editor.cursor.pattern;
    let mut pattern = Pattern::clone(&editor.song().patterns[index]);
    let rows = args.relative(pattern.rows.into(), 1..=limits::ROWS.into())? as u32;
    let mut dropped = 0;
    for part in pattern.parts.iter_mut().map(Arc::make_mut) {
        part.loop_rows.take_if(|loop_rows| *loop_rows > rows);
        dropped += part.cut_clips(rows..u32::MAX, |_| true).len();
        dropped += (rows..pattern.rows)
            .filter(|row| !part.set(*row, song::Cell::default()).is_empty())
            .count();
    }
    let pattern = Arc::new(Pattern { rows, ..pattern });
    let ended = editor.apply_ended(Edit::Pattern { index, pattern }, None)?;
    let undo = &editor.undo_key;
    let reply = match dropped {
        0 => format!("{rows} rows"),
        _ => format!(
            "{rows} rows; {undo} brings back the {} past them",
            counted(dropped, "cell")
        ),
    };
    Ok(joined(reply, ended))
}

pub fn track_loop(editor: &mut Editor, args: &mut Args) -> Reply {
    let Cursor { pattern, track, .. } = editor.cursor;
    let this = &editor.song().patterns[pattern];
    let mut part = this.parts[track].clone();
    Arc::make_mut(&mut part).loop_rows = match args.peek() {
        "off" => None,
        _ => Some(args.whole(1..=this.rows.into())? as u32),
    };
    editor.apply_ended(
        Edit::Part {
            pattern,
            track,
            part,
        },
        None,
    )
}

pub fn order(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    if args.is_empty() {
        let names = song.order.iter().map(|at| quoted(&song.patterns[*at].name));
        let text = names.collect::<Vec<_>>().join(" ");
        if !editor.remote {
            editor.prompt("order: ", "order ", &text);
        }
        return Ok(text);
    }
    let order = std::iter::from_fn(|| (!args.is_empty()).then(|| args.pattern(song)))
        .collect::<Result<Vec<_>, _>>()?;
    let ended = editor.apply_ended(Edit::Order(Arc::new(order)), None)?;
    editor.cursor.pattern = editor.song().order[editor.cursor.entry];
    Ok(ended)
}
