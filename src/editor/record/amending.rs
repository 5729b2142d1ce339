//! Changes to notes that have already been played: their release, and the detector's second thoughts.

use super::part::PlacedEvent;
use super::played::PlayedNote;
use super::recorder::{OpenNote, Recorder};
use super::section::TakeSection;
use crate::pads::cells;
use crate::song::{Edit, Event, Song, Span, limits};
use crate::transport::Deck;
use crate::transport::clock::seconds_between;

impl Recorder {
    /// Changes a note that has been written, in its take and in the song.
    fn amend(
        &mut self,
        song: &Song,
        open: &OpenNote,
        change: impl Fn(&mut Event),
    ) -> Option<(usize, Edit)> {
        let section = self.section(open.section);
        let is_it = |entry: &&mut PlacedEvent| entry.is_played_as(&open.entry);
        let mut draft = section.draft(song)?;
        change(&mut section.added.iter_mut().rfind(is_it)?.event);
        draft.change(&open.entry, change);
        Some((open.section.0 + 1, draft.edit(song)?))
    }

    pub(super) fn release(
        &mut self,
        song: &Song,
        release: PlayedNote,
        row_seconds: f64,
    ) -> Option<(usize, Edit)> {
        let ends = |played: &PlayedNote| {
            (played.track, played.trigger) == (release.track, release.trigger)
        };
        let len = |played: &PlayedNote| {
            let rows = (seconds_between(played.at, release.at) / row_seconds)
                .clamp(0.0, limits::SPAN_ROWS);
            Some(Span::Ticks(Span::Rows(rows).ticks(song.head.grid).max(1)))
        };
        let index = self.held.iter().position(|held| ends(&held.played));
        let held = index.map(|index| self.held.remove(index));
        let Some(held) = held.or_else(|| self.tapped.take_if(|tapped| ends(&tapped.played))) else {
            let memory = (self.memories.iter_mut()).rfind(|memory| ends(&memory.played))?;
            memory.len = memory.len.or(len(&memory.played));
            return None;
        };
        self.amend(song, &held, |event| event.len = len(&held.played))
    }

    /// Lets go of one note that was held as its song gave way to another, where that happened. A
    /// tap counts if its key `is_down`.
    pub(super) fn release_at_end(
        &mut self,
        song: &Song,
        deck: &Deck,
        is_down: bool,
    ) -> Option<(usize, Edit)> {
        while let Some(open) = self
            .held
            .last()
            .or(self.tapped.as_ref().filter(|_| is_down))
        {
            // The deck knows only the rows of the song that has taken over.
            let rows = deck.rows_after(open.played.at, 0);
            let at = rows.first().map_or(deck.now(), |row| row.at);
            let edit = self.release(song, PlayedNote { at, ..open.played }, self.row_seconds);
            if edit.is_some() {
                return edit;
            }
        }
        None
    }

    /// Gives the detector's `strike` another velocity, wherever it has got to.
    pub fn correct(&mut self, song: &Song, strike: u64, velocity: u8) -> Option<(usize, Edit)> {
        let waiting = self.waiting.iter_mut().map(|(played, _)| played);
        let mut unwritten = self
            .memories
            .iter_mut()
            .map(|memory| &mut memory.played)
            .chain(waiting);
        if let Some(played) = unwritten.rfind(|played| played.strike == Some(strike)) {
            played.velocity = velocity;
        }
        let open = self.take_struck(strike)?;
        let edit = self.amend(song, &open, |event| {
            event.velocity = cells::written_velocity(velocity)
        });
        self.struck.push_back(open);
        edit
    }

    fn take_struck(&mut self, strike: u64) -> Option<OpenNote> {
        let index = self
            .struck
            .iter()
            .rposition(|open| open.played.strike == Some(strike))?;
        self.struck.remove(index)
    }

    /// Takes back the detector's `strike`, wherever it has got to. If it was all that its pass had,
    /// the pass has cleared nothing.
    pub fn withdraw(&mut self, song: &Song, strike: u64) -> Option<(usize, Edit)> {
        self.waiting
            .retain(|(played, _)| played.strike != Some(strike));
        self.memories
            .retain(|memory| memory.played.strike != Some(strike));
        self.timings.retain(|timing| timing.strike != Some(strike));
        let open = self.take_struck(strike)?;
        let section = self.section(open.section);
        section
            .added
            .retain(|entry| !entry.is_played_as(&open.entry));
        let mut draft = section.draft(song)?;
        draft.remove(&open.entry);
        if section.is_empty() {
            section.give_back(&mut draft, 0);
            section.cleared = None;
        }
        self.tapped
            .take_if(|tapped| tapped.section.0 == open.section.0);
        self.takes
            .pop_if(|take| take.sections.iter().all(TakeSection::is_empty));
        Some((open.section.0 + 1, draft.edit(song)?))
    }
}
