//! Opening, saving and closing the set list.

use std::path::{Path, PathBuf};

use super::state::{NO_SET, SetList, SetSong};
use crate::editor::files::purpose::short_name;
use crate::editor::files::recent;
use crate::editor::{Editor, Reply, Then};
use crate::files::set::{CheckedSet, is_set, print_set, song_source};
use crate::files::{folders, read_text, save_text};

/// What a set list in `folder` calls the song at `source`.
pub fn name_from(folder: Option<&Path>, source: &Path) -> String {
    let near = folder.and_then(|folder| source.strip_prefix(folder).ok());
    near.unwrap_or(source).to_string_lossy().into_owned()
}

impl Editor {
    /// Puts a set in the place of any other, and goes on to its first song.
    pub(in crate::editor) fn open_set(&mut self, path: PathBuf, checked: CheckedSet) -> Reply {
        self.once_set_saved(Box::new(move |editor| {
            // The first song says its own as it opens.
            for (entry, song) in checked.iter().skip(1) {
                let named = |warning| format!("{}: {warning}", entry.song);
                (editor.outbox.warnings).extend(song.warnings.iter().map(named));
            }
            recent::remember(&folders::state(), &path);
            let (name, count) = (short_name(&path), checked.len());
            editor.set = Some(SetList::new(Some(path), checked));
            let going = editor.go_in_set(0)?;
            Ok(match count {
                1 => format!("{name}: its one song is in order; {going}"),
                _ => format!("{name}: all {count} songs are in order; {going}"),
            })
        }))
    }

    /// Takes up a set from a journal, without leaving the song that is open.
    pub(in crate::editor) fn restore_set(
        &mut self,
        path: Option<PathBuf>,
        checked: CheckedSet,
    ) -> u64 {
        let mut set = SetList::new(path, checked);
        set.saved.clear();
        let id = set.id;
        let is_open = |song: &&SetSong| {
            song.checked.opened.path.is_some() && song.checked.opened.path == self.document.path
        };
        let open = set.songs.iter().find(is_open).map(|song| song.id);
        self.set = Some(set);
        open.into_iter().for_each(|id| self.note_visit(id));
        id
    }

    /// Goes on with `then` once no change to the set list would be lost.
    pub(in crate::editor) fn once_set_saved(&mut self, then: Then) -> Reply {
        if !self.set.as_ref().is_some_and(SetList::is_modified) {
            return then(self);
        }
        if self.remote {
            return Err("the set list has unsaved changes; `write-set` it first".into());
        }
        self.ask("Save the set list first?", |editor, yes| {
            if yes {
                editor.write_set(None)?;
            }
            then(editor)
        });
        Ok(String::new())
    }

    /// Saves it, under a new `path` if one is given.
    pub(super) fn write_set(&mut self, path: Option<PathBuf>) -> Reply {
        let set = self.set.as_mut().ok_or(NO_SET)?;
        let path = path.or(set.path.clone());
        let path = path.ok_or("the set list has no file yet; say `write-set FILE`")?;
        if set.songs.is_empty() {
            return Err("not saved: a set needs at least one song".into());
        }
        let is_own =
            set.path.as_ref() == Some(&path) && read_text(&path).is_ok_and(|text| is_set(&text));
        if path.exists() && !is_own {
            return Err(format!("not saved: {} already exists", short_name(&path)));
        }
        let folder = path.with_file_name("");
        let mut songs = set.songs.clone();
        for song in &mut songs {
            if song_source(&folder, &song.entry.song) != song.checked.source {
                song.entry.song = name_from(Some(&folder), &song.checked.source);
            }
        }
        let commented = set.path.as_ref().and_then(|own| read_text(own).ok());
        let text = print_set(songs.iter().map(|song| &song.entry));
        save_text(&text, commented.as_deref(), &path, &folders::state())?;
        recent::remember(&folders::state(), &path);
        (set.songs, set.path) = (songs, Some(path));
        set.saved = set.entries().cloned().collect();
        let reply = format!("saved {}", set.name());
        self.tell_disk();
        Ok(reply)
    }
}
