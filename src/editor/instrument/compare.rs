//! Comparing an instrument with the one in the saved song. Only the sound is switched, so a
//! comparison leaves nothing to undo.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{VIEW, current, hearing, name, store};
use crate::editor::{Args, Command, Editor, Reply};
use crate::song::{Edit, Instrument};

#[derive(Default)]
pub struct State {
    /// The instruments as they were last saved. One that is newer is kept as it was first seen.
    saved: Arc<IndexMap<String, Arc<Instrument>>>,
    /// The version of the song and the track for which the saved one is being heard.
    heard: Option<(u64, usize)>,
}

pub static COMMANDS: &[Command] = &[
    Command::new(
        "compare",
        "switch between hearing this instrument and the saved one",
        compare,
    )
    .keys_in(VIEW, &[("c", "")]),
    Command::new(
        "revert-instrument",
        "go back to this instrument as it was saved",
        |editor, _| {
            let saved = differing(editor)?;
            store(editor, saved, None)
        },
    )
    .keys_in(VIEW, &[("C", "")]),
];

pub fn saved(editor: &Editor) -> Option<&Instrument> {
    editor
        .instrument
        .comparison
        .saved
        .get(name(editor))
        .map(Arc::as_ref)
}

pub fn is_comparing(editor: &Editor) -> bool {
    let now = (editor.document.version(), editor.cursor.track);
    editor.instrument.comparison.heard == Some(now)
}

fn differing(editor: &Editor) -> Result<Instrument, String> {
    let mut saved = saved(editor)
        .filter(|saved| *saved != current(editor))
        .cloned();
    saved
        .iter_mut()
        .for_each(|saved| super::presets::forget_strange_gestures(saved, editor.song()));
    saved.ok_or_else(|| format!("{} has not changed since it was saved", name(editor)))
}

fn compare(editor: &mut Editor, _: &mut Args) -> Reply {
    if !end(editor) {
        let (mut song, instrument) = (editor.song().clone(), Some(Arc::new(differing(editor)?)));
        Edit::Instrument {
            name: name(editor).clone(),
            instrument,
            at: None,
        }
        .apply(&mut song);
        editor.deck.set_song(&song);
        editor.instrument.comparison.heard = Some((editor.document.version(), editor.cursor.track));
        (editor.view, editor.instrument.preset) = (VIEW, None);
    }
    hearing::afresh(editor);
    Ok(String::new())
}

fn remember(editor: &mut Editor) {
    let (instruments, saved) = (
        &editor.document.song().instruments,
        &mut editor.instrument.comparison.saved,
    );
    if !editor.document.is_modified() {
        return saved.clone_from(instruments);
    }
    let name = &editor.document.song().tracks[editor.cursor.track].instrument;
    if !saved.contains_key(name) {
        Arc::make_mut(saved).insert(name.clone(), instruments[name].clone());
    }
}

/// Lets the song's own instrument be heard again. Returns whether the saved one was.
pub fn end(editor: &mut Editor) -> bool {
    remember(editor);
    let was_comparing = is_comparing(editor);
    if editor.instrument.comparison.heard.take().is_some() {
        editor.deck.set_song(editor.document.song());
    }
    was_comparing
}

pub fn forget(editor: &mut Editor) {
    editor.instrument.comparison = State::default();
    remember(editor);
}

/// A comparison ends with an edit, and when the view or the track is left.
pub fn tick(editor: &mut Editor) -> bool {
    remember(editor);
    (editor.view != VIEW || !is_comparing(editor)) && end(editor)
}
