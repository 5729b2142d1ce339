//! The open song, with what takes it back and forth.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::cursor::Cursor;
use crate::files::{Opened, Origin};
use crate::models::SoundFile;
use crate::song::{Edit, Song};

const UNDO_STEPS: usize = 10_000;

struct Step {
    edit: Edit,
    cursor: Cursor,
    /// The version that `edit` leads to.
    version: u64,
    /// The run that it was made in, if any.
    run: String,
    /// The command line that made it, if that reworked cells.
    command: Option<String>,
}

/// A number that no other piece of work has.
pub fn fresh_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

pub struct Document {
    id: u64,
    song: Song,
    /// Where it is saved. A new, shipped or imported song has no place yet.
    pub path: Option<PathBuf>,
    /// Of that file, as it was last read or written.
    pub checksum: Option<u64>,
    /// The text that it was read from, if that may have comments.
    pub commented: Option<Arc<str>>,
    /// What the musician is to be told once it is the open song.
    pub warnings: Vec<String>,
    /// The MIDI file that it came from, which suggests where to save it.
    pub source: Option<PathBuf>,
    /// Whether its file has gone, so that the song is nowhere else.
    is_orphan: bool,
    undo: VecDeque<Step>,
    redo: VecDeque<Step>,
    version: u64,
    versions: u64,
    saved: Option<u64>,
    /// What the last edit was a part of.
    run: Option<String>,
}

impl Document {
    pub fn new(song: Song, path: Option<PathBuf>) -> Self {
        Self {
            song,
            path,
            checksum: None,
            id: fresh_id(),
            commented: None,
            source: None,
            warnings: Vec::new(),
            is_orphan: false,
            undo: VecDeque::new(),
            redo: VecDeque::new(),
            version: 0,
            versions: 0,
            saved: Some(0),
            run: None,
        }
    }

    pub fn opened(opened: Opened) -> Self {
        Self {
            checksum: opened.checksum,
            commented: opened.commented,
            warnings: Vec::from_iter(opened.guess),
            ..Self::new(opened.song, opened.path)
        }
    }

    pub fn song(&self) -> &Song {
        &self.song
    }

    /// The same number means the same song.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn id(&self) -> u64 {
        self.id
    }

    pub fn origin(&self) -> Origin {
        Origin {
            path: self.path.clone().map(Into::into),
            checksum: self.checksum,
        }
    }

    pub fn has_file_of(&self, other: &Self) -> bool {
        self.path.is_some() && self.path == other.path
    }

    /// Whether it has changed since it was read or saved.
    pub fn is_edited(&self) -> bool {
        self.saved != Some(self.version)
    }

    /// Whether no file holds it as it is.
    pub fn is_modified(&self) -> bool {
        self.is_edited() || self.is_orphan
    }

    /// Looks whether its file has gone, and returns whether that is news.
    pub(super) fn check_file(&mut self) -> bool {
        let is_gone = self.path.as_ref().is_some_and(|path| !path.exists());
        let is_news = is_gone && self.checksum.take().is_some();
        self.is_orphan |= is_news;
        is_news
    }

    /// Says which version the file holds, if any.
    pub fn set_saved(&mut self, version: Option<u64>) {
        (self.saved, self.run, self.is_orphan) = (version, None, false);
    }

    pub fn name(&self) -> String {
        match self.path.as_ref().and_then(|path| path.file_name()) {
            Some(name) => name.to_string_lossy().into_owned(),
            None if self.song.head.title.is_empty() => "untitled".into(),
            None => self.song.head.title.clone(),
        }
    }

    /// Edits that follow one another with the same `run` are undone as one. One that changes nothing
    /// makes no step.
    pub(super) fn apply(&mut self, edit: Edit, cursor: Cursor, run: Option<String>) {
        let before = self.song.clone();
        let inverse = edit.apply(&mut self.song);
        if self.song.is_same_as(&before) {
            return;
        }
        let last = self.undo.back_mut().map(|step| &mut step.edit);
        match last.filter(|_| run.is_some() && run == self.run) {
            Some(Edit::Batch(edits)) => edits.insert(0, inverse),
            _ => self.undo.push_back(Step {
                edit: Edit::Batch(vec![inverse]),
                cursor,
                version: self.version,
                run: run.clone().unwrap_or_default(),
                command: None,
            }),
        }
        self.undo
            .drain(..self.undo.len().saturating_sub(UNDO_STEPS));
        self.redo.clear();
        self.versions += 1;
        (self.version, self.run) = (self.versions, run);
    }

    /// Says which command `line` made the last edit. A step that several made keeps only the name.
    pub(super) fn name_step(&mut self, line: &str) {
        if let Some(step) = self.undo.back_mut() {
            let name = line.split(' ').next().filter(|_| step.command.is_some());
            step.command = Some(name.unwrap_or(line).into());
        }
    }

    /// The song as it was before each step of undo, with that step's run, the last first.
    pub(super) fn past(&self) -> impl Iterator<Item = (Song, &str)> {
        self.undo
            .iter()
            .rev()
            .scan(self.song.clone(), |song, step| {
                step.edit.clone().apply(song);
                Some((song.clone(), step.run.as_str()))
            })
    }

    /// Trades each sound file for one that leads to the same place, which is no change to the song.
    pub(super) fn renew_sounds(&mut self, renew: impl FnMut(&SoundFile) -> SoundFile) {
        self.song = self.song.map_sound_files(renew);
    }

    /// Undoes the last step for good, if it is all that has been done since `version`.
    pub(super) fn take_back_to(&mut self, version: u64) {
        if self.undo.back().is_some_and(|step| step.version == version) {
            self.travel(true);
            self.redo.clear();
        }
    }

    /// Undoes a step, or redoes one. Returns where it was made, and by which command.
    pub(super) fn travel(&mut self, back: bool) -> Option<(Cursor, Option<String>)> {
        let (from, to) = if back {
            (&mut self.undo, &mut self.redo)
        } else {
            (&mut self.redo, &mut self.undo)
        };
        let mut step = from.pop_back()?;
        let made = (step.cursor, step.command.clone());
        step.edit = step.edit.apply(&mut self.song);
        std::mem::swap(&mut step.version, &mut self.version);
        to.push_back(step);
        self.run = None;
        Some(made)
    }
}
