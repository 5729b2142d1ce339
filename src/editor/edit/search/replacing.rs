//! Changing every event in reach: replacing words, and transposing.

use super::wanted::{Reach, Wanted, alone};
use crate::editor::edit::endings::joined;
use crate::editor::edit::entry::{clear_field, overlay};
use crate::editor::edit::fields::Field;
use crate::editor::{Args, Editor, Reply};
use crate::song::notation::{Scope, check_cell};
use crate::song::words::counted;
use crate::song::{Edit, Event, Trigger};

/// Lets `change` work on each event in reach. It says whether it did anything, which is counted.
fn change_all(
    editor: &mut Editor,
    reach: &Reach,
    mut change: impl FnMut(usize, &mut Event) -> Result<bool, String>,
) -> Result<(usize, String), String> {
    editor.require_edit()?;
    let (song, mut edits, mut count) = (editor.song(), Vec::new(), 0);
    for (pattern, track) in reach
        .patterns
        .clone()
        .flat_map(|it| reach.tracks.clone().map(move |track| (it, track)))
    {
        let cells = song.patterns[pattern].parts[track].cells();
        for (row, old) in cells.filter(|(row, _)| reach.rows.contains(row)) {
            let place = |cause| {
                format!(
                    "pattern {}, track {}, row {row}: {cause}",
                    song.patterns[pattern].name, song.tracks[track].name
                )
            };
            let mut cell = old.clone();
            for (_, event) in cell
                .events
                .iter_mut()
                .enumerate()
                .filter(|(column, _)| reach.has(*column))
            {
                count += usize::from(change(track, event).map_err(place)?);
            }
            if cell != *old {
                let cell = check_cell(&cell, &Scope::of(song, track)).map_err(place)?;
                edits.push(Edit::cell(pattern, track, row, cell));
            }
        }
    }
    editor.stop_following();
    match edits.is_empty() {
        true => Ok((count, String::new())),
        false => Ok((count, editor.apply_ended(Edit::Batch(edits), None)?)),
    }
}

fn shifted(note: u8, by: i8) -> Result<u8, String> {
    (note.checked_add_signed(by).filter(|note| *note < 128))
        .ok_or_else(|| "a note would leave the range of 128".into())
}

pub fn transpose(editor: &mut Editor, args: &mut Args) -> Reply {
    let (by, wider) = (args.whole(-127..=127)? as i8, args.optional());
    let mut reach = wider.map_or(Ok(Reach::selected(editor)), |word| {
        Reach::named(editor, word)
    })?;
    reach
        .fields
        .iter_mut()
        .for_each(|fields| fields.retain(|field| field.column().is_some()));
    let (song, mut has_kit) = (editor.song().clone(), false);
    let (count, _) = change_all(editor, &reach, |track, event| match &mut event.trigger {
        Some(Trigger::Note(note)) if !song.instrument(track).is_kit() => {
            shifted(*note, by).map(|new| *note = new).map(|()| true)
        }
        other => {
            has_kit |= matches!(other, Some(Trigger::Note(_)));
            Ok(false)
        }
    })?;
    let kits = if has_kit {
        "a kit is not transposed"
    } else {
        ""
    };
    match (count, wider) {
        (0, _) if has_kit => Err(kits.into()),
        (0, _) => Err("no note is selected".into()),
        (_, None) if !editor.has_selection() => Ok(kits.into()),
        _ => Ok(joined(
            format!("transposed {}", counted(count, "note")),
            kits.into(),
        )),
    }
}

pub fn replace(editor: &mut Editor, args: &mut Args) -> Reply {
    let (old, new) = (args.word()?, args.word()?);
    let named = args.optional();
    let reach = match named {
        None if editor.has_selection() => Reach::selected(editor),
        word => Reach::named(editor, word.unwrap_or("track"))?,
    };
    let olds = Wanted::on_tracks(editor, &reach, old)?;
    let news = Vec::from_iter((0..olds.len()).map(|track| Wanted::read(editor, track, new)));
    let (count, ended) = change_all(editor, &reach, |track, event| {
        let Some(fields) = olds[track].as_ref().and_then(|old| old.found_in(event)) else {
            return Ok(false);
        };
        let words = match (news[track].as_ref()?, event.trigger) {
            (Wanted::Words(words), _) => words.clone(),
            (Wanted::Pitch(pitch), Some(Trigger::Note(note)))
                if fields.contains(&Field::Note(0)) =>
            {
                let nearest = ((pitch + 18 - note % 12) % 12) as i8 - 6;
                Event::of(Trigger::Note(shifted(note, nearest)?))
            }
            _ => return Err(format!("`{new}` cannot stand in the place of `{old}`")),
        };
        let mut cell = alone(event);
        match words.is_empty() {
            true => fields
                .iter()
                .for_each(|field| clear_field(*field, &mut cell)),
            false => fields.iter().for_each(|field| field.erase(&mut cell)),
        }
        *event = cell.events.remove(0);
        overlay(event, words);
        Ok(true)
    })?;
    match count {
        0 if named == Some("song") => Err(format!("there is no `{old}` in the song")),
        0 => Err(format!(
            "there is no `{old}` here; add `song` to look everywhere"
        )),
        _ => Ok(joined(format!("replaced {count}"), ended)),
    }
}
