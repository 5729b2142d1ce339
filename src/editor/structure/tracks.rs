//! Adding, moving and removing tracks, and choosing what they play.

use crate::editor::edit::endings::{hanging, joined};
use crate::editor::edit::fitting::refit;
use crate::editor::{Args, Editor, Reply};
use crate::song::words::{counted_name, look_up, new_name, suggestion};
use crate::song::{Edit, Song, Track};
use crate::{files, models, song};

/// The song's name for the instrument that `name` means, and the edit that brings it in.
fn instrument(song: &Song, name: &str) -> Result<(String, Edit), String> {
    let is_it = |known: &&String| known.to_lowercase() == name.to_lowercase();
    if let Some(known) = song.instruments.keys().find(is_it) {
        return Ok((known.clone(), Edit::Batch(Vec::new())));
    }
    let instrument = match (models::find(name), files::preset(name)) {
        (Some(model), _) => song::file::starter(model),
        (_, Ok(preset)) => preset,
        (_, Err(error)) if files::Library::Instruments.text(name).is_ok() => return Err(error),
        _ => {
            let models = models::MODELS.iter().map(|model| model.name.into());
            let names = song.instruments.keys().cloned().chain(models);
            let near = suggestion(name, names.chain(files::Library::Instruments.names()));
            return Err(format!("there is no instrument `{name}`{near}"));
        }
    };
    let name = counted_name(
        &song::words::safe_file_name(&name.to_lowercase()),
        song.instruments.keys(),
    );
    Ok((name.clone(), Edit::instrument(name, Some(instrument))))
}

pub fn add_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let (instrument, bring) = instrument(song, args.word()?)?;
    let taken = song.tracks.iter().map(|track| &track.name);
    let name = if args.is_empty() {
        counted_name(&instrument, taken)
    } else {
        new_name(args.rest(), taken)?
    };
    insert_track(editor, name, instrument, bring)
}

/// Adds the track `name` after the cursor's. `bring` gives the song its `instrument`.
pub fn insert_track(editor: &mut Editor, name: String, instrument: String, bring: Edit) -> Reply {
    let index = editor.cursor.track + 1;
    let track = Box::new(Track::new(&name, instrument));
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

pub fn remove_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let index = editor.named_track(args)?;
    if editor.song().tracks.len() == 1 {
        return Err("a song keeps at least one track".into());
    }
    let mut song = editor.song().clone();
    let name = song.tracks[index].name.clone();
    Edit::RemoveTrack { index }.apply(&mut song);
    song.rename_in_snapshots(&name, None);
    // A compressor that was set to duck would squash its own track if it listened to that.
    let listeners = song.change_listeners(&name, |insert| {
        (insert.side_chain, insert.values[insert.effect.info.on()]) = (None, 0.0);
    });
    editor.apply(Edit::Song(song));
    let also = if listeners > 0 {
        ", and switched off what listened to it"
    } else {
        ""
    };
    let undo = &editor.undo_key;
    Ok(format!(
        "removed the track {name}{also}; {undo} brings it back"
    ))
}

pub fn move_track(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, from) = (editor.song(), editor.cursor.track);
    let index = args.relative(from as i64 + 1, 1..=song.tracks.len() as i64)? as usize - 1;
    let parts = Vec::from_iter(song.patterns.iter().map(|each| each.parts[from].clone()));
    let insert = Edit::InsertTrack {
        index,
        track: Box::new(song.tracks[from].clone()),
        parts,
    };
    editor.apply(Edit::Batch(vec![Edit::RemoveTrack { index: from }, insert]));
    editor.cursor.track = index;
    Ok(String::new())
}

pub fn use_instrument(editor: &mut Editor, args: &mut Args) -> Reply {
    let name = Some(args.rest()).filter(|name| !name.is_empty());
    let (name, bring) = instrument(editor.song(), name.ok_or_else(|| args.wrong())?)?;
    play_on_track(editor, name, bring)
}

/// Lets the cursor's track play the instrument `name`, which `bring` gives the song.
pub fn play_on_track(editor: &mut Editor, name: String, bring: Edit) -> Reply {
    let (mut song, index) = (editor.song().clone(), editor.cursor.track);
    let mut track = Box::new(song.tracks[index].clone());
    (track.instrument, track.columns.fields) = (name.clone(), None);
    let change = Edit::Batch(vec![bring, Edit::Track { index, track }]);
    change.clone().apply(&mut song);
    let (mut edits, dropped) = refit(&song, index);
    edits.insert(0, change);
    let was_kit = editor.instrument().is_kit();
    editor.apply_checked(Edit::Batch(edits))?;
    let hangs =
        was_kit && !editor.instrument().is_kit() && !hanging(editor.song(), index).is_empty();
    let warning = if hangs {
        "its strikes are notes now, and nothing ends the last"
    } else {
        ""
    };
    let undo = &editor.undo_key;
    let reply = match dropped {
        0 => format!("the track plays {name}"),
        1 => format!("{name} lacks 1 word of this track; {undo} brings it back"),
        _ => format!("{name} lacks {dropped} words of this track; {undo} brings them back"),
    };
    let deaf = editor.song().unexcited_clips(index).unwrap_or_default();
    Ok(joined(joined(reply, warning.into()), deaf))
}

pub fn remove_instrument(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let player = |name: &str| song.tracks.iter().find(|track| track.instrument == name);
    let mut names: Vec<_> = song.instruments.keys().map(String::as_str).collect();
    if !args.is_empty() {
        names = vec![names[look_up("instrument", args.rest(), names.iter().copied())?]];
        if let Some(track) = player(names[0]) {
            return Err(format!("the track {} plays {}", track.name, names[0]));
        }
    }
    names.retain(|name| player(name).is_none());
    if names.is_empty() {
        return Err("every instrument is played by a track".into());
    }
    let (listed, undo) = (names.join(", "), &editor.undo_key);
    let reply = format!("removed {listed}; {undo} undoes that");
    let removal = |name: &str| Edit::instrument(name.into(), None);
    editor.apply(Edit::Batch(names.into_iter().map(removal).collect()));
    Ok(reply)
}
