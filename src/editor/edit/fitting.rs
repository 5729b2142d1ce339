//! Fitting cells to an instrument, by leaving out the words that it does not know.

use super::fields;
use crate::editor::Editor;
use crate::song;
use crate::song::notation::{Scope, check_cell};
use crate::song::{Edit, Song, Track};

/// `cell` without the words that mean nothing in `scope`, and how many those were.
pub fn fitted(cell: &song::Cell, scope: &Scope) -> (song::Cell, usize) {
    let (mut cell, mut dropped) = (cell.clone(), 0);
    for event in &mut cell.events {
        let unknown = event.articulation.take_if(|name| !scope.knows(name));
        dropped += usize::from(unknown.is_some());
        let moves = std::mem::take(&mut event.moves);
        for change in &moves {
            let mut alone = song::Cell::default();
            alone.column_mut(0).moves.push(*change);
            let checked = check_cell(&alone, scope)
                .into_iter()
                .flat_map(|cell| cell.events);
            event.moves.extend(checked.flat_map(|event| event.moves));
        }
        dropped += moves.len() - event.moves.len();
    }
    (cell, dropped)
}

/// The edits that take from a track what its instrument does not know, and how many words of its
/// cells that is.
pub fn refit(song: &Song, index: usize) -> (Vec<Edit>, usize) {
    let (scope, mut track) = (Scope::of(song, index), Box::new(song.tracks[index].clone()));
    for pad in &mut track.pads {
        pad.articulation.take_if(|name| !scope.knows(name));
    }
    if let Some(names) = &mut track.columns.fields {
        names.retain(|name| fields::named(song, index, name, 0).is_some());
    }
    let changed = (*track != song.tracks[index]).then_some(Edit::Track { index, track });
    let (mut edits, mut dropped) = (Vec::from_iter(changed), 0);
    for (pattern, each) in song.patterns.iter().enumerate() {
        for (row, old) in each.parts[index].cells() {
            let (cell, lost) = fitted(old, &scope);
            dropped += lost;
            edits.extend((cell != *old).then_some(Edit::cell(pattern, index, row, cell)));
        }
    }
    (edits, dropped)
}

/// `edit`, with the removal of the words that it leaves without meaning on the `affected` tracks,
/// and a reply that says if there were any.
pub fn refitted(editor: &Editor, edit: Edit, affected: impl Fn(&Track) -> bool) -> (Edit, String) {
    let mut song = editor.song().clone();
    edit.clone().apply(&mut song);
    let (mut edits, mut dropped) = (vec![edit], 0);
    for track in (0..song.tracks.len()).filter(|track| affected(&song.tracks[*track])) {
        let (more, lost) = refit(&song, track);
        edits.extend(more);
        dropped += lost;
    }
    let undo = &editor.undo_key;
    let reply = match dropped {
        1 => format!("1 word in the patterns lost its meaning; {undo} brings it back"),
        _ => format!("{dropped} words in the patterns lost their meaning; {undo} brings them back"),
    };
    (
        Edit::Batch(edits),
        if dropped == 0 { String::new() } else { reply },
    )
}
