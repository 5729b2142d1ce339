//! The columns and parameters of the cursor's track, and choosing which it shows.

use super::fields::{Field, fields, named, names, note_columns};
use crate::editor::{Args, Editor, Reply};
use crate::param::Param;
use crate::song::notation::{Scope, parse_target};
use crate::song::{Target, limits};

impl Editor {
    pub fn fields(&self, track: usize) -> Vec<Field> {
        fields(self.song(), self.cursor.pattern, track)
    }

    pub fn field(&self) -> Field {
        let fields = self.fields(self.cursor.track);
        fields[self.cursor.field.min(fields.len() - 1)]
    }

    /// What `set` would change by this name.
    pub fn parameter(&self, name: &str) -> Option<&'static Param> {
        Scope::of(self.song(), self.cursor.track)
            .target(name)
            .map(Target::param)
    }

    /// The parameters that `set` changes on the cursor's track.
    pub fn parameters(&self) -> impl Iterator<Item = &'static Param> + use<> {
        let targets = Scope::of(self.song(), self.cursor.track)
            .targets()
            .into_iter();
        (targets.filter(|target| !matches!(target, Target::Midi(_)))).map(Target::param)
    }
}

pub fn toggle_column(editor: &mut Editor, args: &mut Args) -> Reply {
    let song = editor.song();
    let track = editor.cursor.track;
    let name = args.word()?.to_lowercase();
    let name = match named(song, track, &name, 0) {
        Some(field) => field.heading(),
        None => Field::Param(parse_target(&name, &Scope::of(song, track))?).heading(),
    };
    let is_of_notes = named(song, track, &name, 0).is_some_and(|field| field.column().is_some());
    let mut names = names(song, track);
    if is_of_notes && song.tracks[track].hexapad && !names.contains(&name) {
        return Err(format!(
            "a track of pads has no column for `{name}`; `edit-cell` shows it"
        ));
    }
    match names.iter().position(|shown| *shown == name) {
        Some(index) => drop(names.remove(index)),
        None => names.push(name.clone()),
    }
    editor.change_track(|track| track.columns.fields = Some(names))?;
    let mut fields = editor.fields(track).into_iter();
    let shown = fields.position(|field| field.heading() == name);
    editor.cursor.field = shown.unwrap_or(editor.cursor.field);
    Ok(String::new())
}

pub fn set_note_columns(editor: &mut Editor, args: &mut Args) -> Reply {
    let track = editor.cursor.track;
    let now = note_columns(editor.song(), editor.cursor.pattern, track);
    // A script counts on the cursor staying where it has put it.
    let goes_there = args.peek().starts_with('+') && !editor.is_remote();
    let count = args.relative(now as i64, 1..=limits::COLUMNS as i64)? as usize;
    editor.change_track(|track| track.columns.notes = (count > 1).then_some(count))?;
    let mut fields = editor.fields(track).into_iter();
    let added = fields.position(|field| goes_there && field == Field::Note(now));
    editor.cursor.field = added.unwrap_or(editor.cursor.field);
    Ok(String::new())
}
