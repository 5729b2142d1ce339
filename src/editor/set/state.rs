//! The set list that is open, and where in it the evening has got to.

use std::path::PathBuf;
use std::sync::Arc;

use crate::editor::document::fresh_id;
use crate::editor::files::job::Job;
use crate::files::Opened;
use crate::files::set::{CheckedSet, CheckedSong, SetEntry, print_set};
use crate::transport::ReadySong;

pub const NO_SET: &str = "no set list is open; `open` one, or begin one with `add-song`";

#[derive(Clone)]
pub struct SetSong {
    /// It stays the same as songs move in the list.
    pub id: u64,
    pub entry: SetEntry,
    pub checked: Arc<CheckedSong>,
}

impl SetSong {
    pub fn new((entry, checked): (SetEntry, CheckedSong)) -> Self {
        Self {
            id: fresh_id(),
            entry,
            checked: Arc::new(checked),
        }
    }
}

/// The next song, while it is made ready on another thread and once it is.
pub enum Standby {
    Coming(Job<(Opened, ReadySong)>),
    Ready(Box<(Opened, ReadySong)>),
}

pub struct SetList {
    pub id: u64,
    pub path: Option<PathBuf>,
    pub songs: Vec<SetSong>,
    /// The place of the song that commands act on.
    pub chosen: usize,
    /// The place of the song that `next-song` goes to.
    pub next: usize,
    /// For each song that has been gone to: its id, and that of its document. The latest is last.
    pub(super) visits: Vec<(u64, u64)>,
    /// What its file holds.
    pub(super) saved: Vec<SetEntry>,
    pub(super) undo: Vec<Vec<SetSong>>,
    /// With the id of its song.
    pub(super) standby: Option<(u64, Standby)>,
}

impl SetList {
    pub fn new(path: Option<PathBuf>, checked: CheckedSet) -> Self {
        Self {
            id: fresh_id(),
            path,
            saved: checked.iter().map(|(entry, _)| entry.clone()).collect(),
            songs: checked.into_iter().map(SetSong::new).collect(),
            chosen: 0,
            next: 0,
            visits: Vec::new(),
            undo: Vec::new(),
            standby: None,
        }
    }

    pub fn name(&self) -> String {
        let file = self.path.as_ref().and_then(|path| path.file_name());
        file.map_or("new set".into(), |name| name.to_string_lossy().into_owned())
    }

    /// The length of all its songs, each played once through.
    pub fn seconds(&self) -> f64 {
        self.songs.iter().map(|song| song.checked.seconds).sum()
    }

    pub fn entries(&self) -> impl Iterator<Item = &SetEntry> {
        self.songs.iter().map(|song| &song.entry)
    }

    pub fn is_modified(&self) -> bool {
        !self.entries().eq(&self.saved)
    }

    pub fn text(&self) -> String {
        print_set(self.entries())
    }

    pub(super) fn place_of(&self, id: u64) -> Option<usize> {
        self.songs.iter().position(|song| song.id == id)
    }

    /// The id of the document that the song at `place` was last open as.
    pub fn document_of(&self, place: usize) -> Option<u64> {
        let id = self.songs.get(place)?.id;
        let visit = self.visits.iter().rfind(|(song, _)| *song == id);
        visit.map(|(_, document)| *document)
    }

    /// The place of the song that is open as the document with this id.
    pub fn playing(&self, document: u64) -> Option<usize> {
        let (song, _) = self.visits.last().filter(|(_, last)| *last == document)?;
        self.place_of(*song)
    }

    pub fn is_next_ready(&self) -> bool {
        matches!(self.standby, Some((_, Standby::Ready(_))))
    }

    /// Takes another list of songs. The one after the last that was gone to stays the next.
    pub(super) fn put(&mut self, songs: Vec<SetSong>) -> Vec<SetSong> {
        let played = self.songs.iter().take(self.next).map(|song| song.id);
        let place = |id| songs.iter().position(|song| song.id == id);
        self.next = played.rev().find_map(place).map_or(0, |place| place + 1);
        self.chosen = self.chosen.min(songs.len().saturating_sub(1));
        self.standby = None;
        std::mem::replace(&mut self.songs, songs)
    }
}
