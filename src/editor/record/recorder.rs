//! Gives what is played its place in the song: the nearest row to what was heard at the time,
//! and the ticks from there. It makes edits and takes, and leaves applying them to the editor.

use std::collections::{BTreeSet, VecDeque};
use std::ops::{Range, RangeInclusive};
use std::time::Instant;

use super::part::{PartDraft, PlacedEvent};
use super::played::{PlayedNote, PlayedWords, nearest_row, row_seconds};
use super::take::Take;
use crate::pads::cells;
use crate::song::{Edit, Event, Song, Span, Trigger, limits};
use crate::transport::{Deck, Located};

/// How much of what was not recorded is remembered.
const REMEMBERED: usize = 4096;
/// How many of the last strikes can be corrected, and have their timing shown.
const RECENT: usize = 128;

/// Something played while recording was off.
pub struct Memory {
    pub played: PlayedNote,
    pub track: String,
    /// The pattern, the row and the rows from there, if the song was playing.
    pub heard: Option<(String, u32, f64)>,
    pub len: Option<Span>,
}

/// How a strike lay against the nearest row.
pub struct StrikeTiming {
    pub pad: u8,
    /// Negative if it was early.
    pub late_seconds: f64,
    pub is_on_beat: bool,
    pub strike: Option<u64>,
}

/// The indices of a take, and of one of its sections.
pub type SectionIndex = (usize, usize);

/// A recorded note that may yet be let go or corrected.
pub struct OpenNote {
    pub played: PlayedNote,
    pub section: SectionIndex,
    pub entry: PlacedEvent,
}

#[derive(Default)]
pub struct Recorder {
    pub replace: bool,
    /// The only rows that are recorded.
    pub punch: Option<RangeInclusive<u32>>,
    /// When recording was switched on.
    pub since: Option<Instant>,
    pub takes: Vec<Take>,
    /// Of the last strikes that were played along with the song, the newest last.
    pub timings: VecDeque<StrikeTiming>,
    pub(super) memories: VecDeque<Memory>,
    /// What waits for its row to be heard, and whether it is to be recorded.
    pub(super) waiting: VecDeque<(PlayedNote, bool)>,
    /// The same, of what is no note.
    pub(super) words: VecDeque<PlayedWords>,
    /// The last articulation that was played, with the times of its key's first and last press.
    pub(super) choosing: Option<(Instant, Instant, Box<str>)>,
    /// The grid that notes are pulled to as they are recorded.
    pub(super) grid_rows: Option<f64>,
    pub(super) skips_tweaks: bool,
    /// How long a row lasted when that was last asked.
    pub(super) row_seconds: f64,
    pub(super) held: Vec<OpenNote>,
    /// The last note whose key tells of no release. It may yet prove to have been held.
    pub(super) tapped: Option<OpenNote>,
    pub(super) struck: VecDeque<OpenNote>,
    /// The laps of this recording in which the input or the output had a gap.
    pub(super) damaged_laps: BTreeSet<u64>,
}

fn push_within<T>(list: &mut VecDeque<T>, item: T, most: usize) {
    list.push_back(item);
    list.drain(..list.len().saturating_sub(most));
}

impl Recorder {
    pub fn hear(&mut self, played: PlayedNote, record: bool) {
        self.waiting.push_back((played, record));
    }

    pub fn is_waiting(&self) -> bool {
        !self.waiting.is_empty() || !self.words.is_empty()
    }

    /// The next change that is due, with the number of its take.
    pub fn next_edit(&mut self, song: &Song, deck: &Deck) -> Option<(usize, Edit)> {
        let row_seconds = row_seconds(song, deck);
        self.row_seconds = row_seconds;
        while let Some(&(played, record)) = self.waiting.front() {
            let located = nearest_row(played, row_seconds, deck)?;
            self.waiting.pop_front();
            let located = located.filter(|at| at.fits(song));
            if let (Trigger::Pad(pad), Some(at)) = (played.trigger, located) {
                let timing = StrikeTiming {
                    pad,
                    late_seconds: at.rows * row_seconds,
                    is_on_beat: at.spot.row.is_multiple_of(song.head.grid.rows_per_beat),
                    strike: played.strike,
                };
                push_within(&mut self.timings, timing, RECENT);
            }
            let edit = match located {
                _ if played.track >= song.tracks.len() => None,
                _ if played.velocity == 0 => self.release(song, played, row_seconds),
                Some(at) if record && self.is_punched_in(at.spot.row) => {
                    self.write(song, deck, played, at)
                }
                _ => {
                    self.remember(song, played, located);
                    None
                }
            };
            if edit.is_some() {
                return edit;
            }
        }
        None
    }

    pub(super) fn punched_rows(&self) -> Range<u32> {
        (self.punch.as_ref()).map_or(0..u32::MAX, |rows| *rows.start()..rows.end() + 1)
    }

    pub(super) fn is_punched_in(&self, row: u32) -> bool {
        self.punched_rows().contains(&row)
    }

    fn write(
        &mut self,
        song: &Song,
        deck: &Deck,
        played: PlayedNote,
        at: Located,
    ) -> Option<(usize, Edit)> {
        let (row, track) = (at.spot.row, played.track);
        let section = self.open_section(song, (track, track), at);
        let mut draft = self.make_way(song, deck, (section, track), at);
        let entry = PlacedEvent {
            row,
            column: self.free_column(song, &draft, row),
            event: cells::played(played.trigger, played.velocity, at.rows, song.head.grid),
        };
        if draft.insert(&entry) {
            self.section(section).added.push(entry.clone());
            let open = OpenNote {
                played,
                section,
                entry,
            };
            if played.is_held {
                self.held.retain(|held| {
                    (held.played.track, held.played.trigger) != (track, played.trigger)
                });
                self.held.push(open);
            } else if played.strike.is_some() {
                push_within(&mut self.struck, open, RECENT);
            } else {
                self.tapped = Some(open);
            }
        }
        Some((section.0 + 1, draft.edit(song)?))
    }

    /// The first note column in which a note on `row` cuts no other short.
    pub(super) fn free_column(&self, song: &Song, draft: &PartDraft, row: u32) -> usize {
        let held = self
            .held
            .iter()
            .filter(|held| held.played.track == draft.track);
        let mut busy: Vec<_> = held.map(|held| held.entry.column).collect();
        for (from, cell) in draft.part.cells().take_while(|(from, _)| *from <= row) {
            let lasts = |event: &Event| {
                event
                    .len
                    .is_some_and(|len| f64::from(from) + len.rows(song.head.grid) > f64::from(row))
            };
            let events = cell.events.iter().enumerate();
            busy.extend(
                events
                    .filter(|(_, event)| from == row && !event.is_empty() || lasts(event))
                    .map(|(column, _)| column),
            );
        }
        (0..limits::COLUMNS)
            .find(|column| !busy.contains(column))
            .unwrap_or(0)
    }

    fn remember(&mut self, song: &Song, played: PlayedNote, at: Option<Located>) {
        let heard = at.map(|at| {
            (
                song.patterns[at.spot.pattern].name.clone(),
                at.spot.row,
                at.rows,
            )
        });
        let memory = Memory {
            played,
            track: song.tracks[played.track].name.clone(),
            heard,
            len: None,
        };
        push_within(&mut self.memories, memory, REMEMBERED);
    }
}
