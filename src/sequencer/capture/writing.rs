//! Goes through a capture's log, and gives the song with what was played in its order.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::homes::Homes;
use super::log::{Capture, LogEntry, PlayedRow, RESTLESS_ROWS};
use super::sheet::{CaptureSheet, RowTime, plays_or_ends};
use super::transcript::{HeardTrack, Transcript};
use crate::sequencer::moves::owner;
use crate::sequencer::{Action, HeldNote, Place, Spot, Timed, trace_track};
use crate::song::tables::mix;
use crate::song::{Cell, Move, Pattern, Song, Target, Trigger};

/// Where a capture goes in the order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Placing {
    #[default]
    Instead,
    After,
}

impl Capture {
    /// `song` with what was played as new patterns, named from `name`.
    pub fn write_into(&self, song: &Song, name: &str, placing: Placing) -> Result<Song, String> {
        let entries = Vec::from_iter(self.entries());
        let heard = Vec::from_iter(entries.iter().filter_map(|entry| match entry {
            LogEntry::Song(song, _) => Some(song),
            _ => None,
        }));
        if self.rows() == 0 || heard.is_empty() {
            return Err("nothing was played while capturing".into());
        }
        let became = descendants(&heard, song);
        let mut transcript = Transcript::new(Homes::new(song, &heard), heard[0], &became[0]);
        let left_open = match placing {
            Placing::After => transcript.follow_on_from(song),
            Placing::Instead => BTreeSet::new(),
        };
        let mut became = became.iter();
        for (index, entry) in entries.iter().enumerate() {
            match entry {
                LogEntry::Song(song, beat) => {
                    transcript.hear_song(song, became.next().map_or(&[], Vec::as_slice), *beat)
                }
                LogEntry::Begin => transcript.has_begun = true,
                LogEntry::Row(place, beats) => {
                    let after = &entries[index + 1..];
                    transcript.hear_row(&whole_row(*place, *beats, after), &held_notes(after))
                }
                LogEntry::Apart(..) => {}
                LogEntry::Event(timed) => transcript.hear_event(timed),
            }
        }
        if self.is_left {
            transcript.cut_before_the_end();
        }
        transcript.place_hand_notes();
        for (track, column) in left_open {
            let event = transcript.sheet.event(track, 0, column);
            if !plays_or_ends(event) {
                event.trigger = Some(Trigger::Off);
            }
        }
        let written = transcript.into_song(song, name, placing);
        written.check_limits().map(|()| written)
    }
}

/// For each of the songs `heard`, where its tracks have gone in `last`.
fn descendants(heard: &[&Song], last: &Song) -> Vec<Vec<Option<usize>>> {
    let mut all = Vec::new();
    let (mut later, mut became) = (last, Vec::from_iter((0..last.tracks.len()).map(Some)));
    for song in heard.iter().rev() {
        let follow = |track| became[trace_track(song, later, track)?];
        (later, became) = (song, (0..song.tracks.len()).map(follow).collect());
        all.push(became.clone());
    }
    all.reverse();
    all
}

/// A row with what the entries `after` it add. A cell may have changed the swing once it had begun,
/// so only the next row tells when it ended.
fn whole_row(place: Place, mut beats: (f64, f64), after: &[&LogEntry]) -> PlayedRow {
    let mut apart = Vec::new();
    for entry in after {
        match entry {
            LogEntry::Apart(track, row) => apart.push((*track, *row)),
            LogEntry::Row(_, next) if next.0 > beats.0 => {
                beats.1 = next.0;
                break;
            }
            LogEntry::Event(timed) if timed.action == Action::End => break,
            LogEntry::Row(..) => break,
            _ => {}
        }
    }
    PlayedRow {
        place,
        beats,
        apart,
    }
}

/// The notes that were held as a row began, with their tracks, from the entries `after` it.
fn held_notes(after: &[&LogEntry]) -> Vec<(usize, HeldNote)> {
    let own = after
        .iter()
        .take_while(|entry| !matches!(entry, LogEntry::Row(..)));
    let held = |entry: &&LogEntry| match entry {
        LogEntry::Event(Timed {
            track,
            action: Action::Held(held),
            ..
        }) => Some((*track, *held)),
        _ => None,
    };
    own.filter_map(held).collect()
}

impl<'a> Transcript<'a> {
    fn new(homes: Homes, heard: &'a Song, became: &'a [Option<usize>]) -> Self {
        Self {
            heard,
            became,
            tracks: heard.tracks.iter().map(|_| HeardTrack::default()).collect(),
            global_moves: Default::default(),
            bent_tempo: None,
            sheet: CaptureSheet::new(homes.song.head.grid),
            homes,
            by_hand: Vec::new(),
            written: Default::default(),
            has_begun: false,
            beats: None,
            passed: 0,
            is_first_row: false,
        }
    }

    /// Takes note of the values that the order of `song` may leave moved, and returns the tracks
    /// and columns in which it may leave a note sounding.
    fn follow_on_from(&mut self, song: &Song) -> BTreeSet<(usize, usize)> {
        let mut open = BTreeSet::new();
        let patterns = song.order.iter().map(|index| &song.patterns[*index]);
        for (track, part) in patterns.flat_map(|pattern| pattern.parts.iter().enumerate()) {
            for (column, event) in part.cells().flat_map(|(_, cell)| (0..).zip(&cell.events)) {
                let moved =
                    |change: &Move| (owner(track, change.target), change.target.param().name);
                (self.written).extend(event.moves.iter().map(|change| (moved(change), None)));
                match event.trigger {
                    Some(Trigger::Off | Trigger::Cut) => _ = open.remove(&(track, column)),
                    Some(Trigger::Note(_)) | None if plays_or_ends(event) => {
                        open.insert((track, column));
                    }
                    _ => {}
                }
            }
        }
        open
    }

    fn hear_song(&mut self, song: &'a Song, became: &'a [Option<usize>], beat: f64) {
        let (old, time) = (self.heard, self.time(beat));
        for track in 0..old.tracks.len() {
            let model = |song: &Song, track| song.instrument(track).patch.model;
            let now = trace_track(old, song, track);
            if now.is_none_or(|now| model(song, now) != model(old, track)) {
                self.cut(track, time);
            }
        }
        let mut before = std::mem::take(&mut self.tracks);
        let take =
            |track| trace_track(song, old, track).map(|was| std::mem::take(&mut before[was]));
        let tracks = (0..song.tracks.len()).map(take);
        self.tracks = tracks.map(Option::unwrap_or_default).collect();
        (self.heard, self.became) = (song, became);
        let only_cells_changed = Arc::ptr_eq(&old.head, &song.head)
            && Arc::ptr_eq(&old.tracks, &song.tracks)
            && Arc::ptr_eq(&old.instruments, &song.instruments)
            && Arc::ptr_eq(&old.gestures, &song.gestures);
        for track in (0..song.tracks.len()).filter(|_| !only_cells_changed) {
            self.tracks[track].is_edited = true;
            match time {
                Some(time) if self.tracks[track].home.is_none() => self.settle(track, (time, beat)),
                Some(time) => {
                    self.state_values(track, (time, beat), old.head.grid != song.head.grid)
                }
                None => {}
            }
        }
        time.into_iter().for_each(|time| self.end_idle_solos(time));
    }

    /// A track that goes, or gets another model, falls silent at once.
    fn cut(&mut self, track: usize, time: Option<RowTime>) {
        if let Some((time, home)) = time.zip(self.tracks[track].home) {
            self.end_notes(track, time);
            self.put(home, time, Move::set(Target::Mix(mix::MUTE), 1.0));
        }
        let state = &mut self.tracks[track];
        state.notes.values_mut().for_each(|last| last.until = 0.0);
        state.home = None;
    }

    /// Gives `track` the home that it needs as it is now.
    fn settle(&mut self, track: usize, at: (RowTime, f64)) {
        let others = Vec::from_iter(self.tracks.iter().map(|other| other.home));
        let is_taken = |home| others[track] != Some(home) && others.contains(&Some(home));
        let home = (self.homes).find((self.heard, track), self.became[track], is_taken);
        self.tracks[track].is_edited = false;
        if others[track] != Some(home) {
            let [last, before, _] = self.tracks[track].moved_in;
            self.tracks[track].moved_in = [others[track].map(|_| self.passed), last, before];
            self.end_notes(track, at.0);
            self.tracks[track].home = Some(home);
            self.state_values(track, at, true);
        }
    }

    fn hear_row(&mut self, played: &PlayedRow, held: &[(usize, HeldNote)]) {
        self.passed += 1;
        self.is_first_row = self.beats.is_none();
        if self.has_begun {
            let is_known = played.place.pattern < self.heard.patterns.len();
            let meter = is_known.then(|| self.heard.meter(played.place.pattern));
            let meter = meter.filter(|meter| *meter != self.homes.song.head.meter);
            self.sheet.add_row(played.place.row, meter, self.swings());
            self.beats = Some(played.beats);
        }
        let time = self.time(played.beats.0);
        for track in 0..self.tracks.len() {
            let (mut cell, row) = (self.heard_cell(track, played), played.track(track));
            let own = held.iter().filter(|(of, _)| *of == track && time.is_some());
            let apart = self.learn_held(track, own.map(|(_, held)| held), &cell);
            if row.launched {
                self.release_open(track, row.spot, &mut cell);
            }
            if let Some(time) = time {
                self.write_cell(track, (time, played.beats.0), &mut cell);
                self.write_clips(track, row.spot, time.row);
                apart
                    .into_iter()
                    .for_each(|held| self.take_up_held(track, time, held));
            }
            self.follow_notes(track, &cell);
        }
        time.into_iter().for_each(|time| self.end_idle_solos(time));
    }

    fn write_cell(&mut self, track: usize, at: (RowTime, f64), cell: &mut Cell) {
        let state = &self.tracks[track];
        let has_note = cell.events.iter().any(plays_or_ends);
        let is_restless = state.moved_in[2].is_some_and(|row| self.passed < row + RESTLESS_ROWS);
        if state.home.is_none() || state.is_edited && (has_note || !is_restless) {
            self.settle(track, at);
        }
        if self.is_first_row {
            self.state_values(track, at, true);
        }
        self.carry_notes(track, cell);
        let Some(home) = self.tracks[track].home else {
            return;
        };
        for (column, event) in (0..)
            .zip(&cell.events)
            .filter(|(_, event)| !event.is_empty())
        {
            *self.sheet.event(home, at.0.row, column) = event.clone();
        }
    }

    fn write_clips(&mut self, track: usize, spot: Option<Spot>, row: u32) {
        if let Some((spot, home)) = spot.zip(self.tracks[track].home)
            && let Some(pattern) = self.heard.patterns.get(spot.pattern)
        {
            let pieces = pattern.parts[track].copy_clips(spot.row..spot.row + 1, row);
            self.sheet.clips.extend(pieces.map(|piece| (home, piece)));
        }
    }

    fn hear_event(&mut self, timed: &Timed) {
        let Timed { track, beat, .. } = *timed;
        // Past the song's tracks lies the one on which instruments are tried out.
        if track >= self.tracks.len() {
            return;
        }
        let time = self.time(beat);
        // What is played by hand during a pause lies past the end of the row.
        let in_row = time.filter(|time| time.delay < 1.0);
        if let (Action::On(_), Some(time)) = (timed.action, in_row)
            && self.tracks[track].is_edited
        {
            self.settle(track, (time, beat));
        }
        match (timed.action, in_row.zip(self.tracks[track].home)) {
            (Action::Move { target, glide }, _) => self.hear_move(track, beat, target, Some(glide)),
            (Action::Revert(target), _) => self.hear_move(track, beat, target, None),
            (Action::Tempo(tempo), _) => self.hear_tempo(beat, tempo),
            (Action::On(note), Some((time, home))) => self.hear_note((track, home), time, note),
            (Action::Articulate { shaping, .. }, Some((time, home))) => {
                self.hear_articulation((track, home), time, shaping)
            }
            (Action::Off(id), _) => time
                .into_iter()
                .for_each(|time| self.hear_release(id, time)),
            (Action::Sounding { note, is_one_shot }, Some((time, home))) => {
                self.hear_sounding((track, home), time, note, is_one_shot)
            }
            (Action::Slide { id, pitch, .. }, Some((time, _))) => self.hear_slide(id, pitch, time),
            (Action::Cut(id), Some((time, _))) => _ = self.hear_cut(id, time),
            (Action::BrokenOff(note), _) => self.break_off(track, note, time),
            (Action::Orphaned(column), _) => self.end_orphan(track, column, time),
            (Action::Correct { id, velocity }, _) => self.hear_correction(id, velocity),
            (Action::End, _) => self.hear_stop(time),
            _ => {}
        }
    }

    /// The next start goes on from the end of this row, with the moves that it states.
    fn hear_stop(&mut self, time: Option<RowTime>) {
        for track in 0..self.tracks.len() {
            time.into_iter()
                .for_each(|time| self.end_notes(track, time));
            let HeardTrack {
                home, is_edited, ..
            } = self.tracks[track];
            self.tracks[track] = HeardTrack {
                home,
                is_edited,
                ..HeardTrack::default()
            };
        }
        self.global_moves.clear();
        self.beats = None;
    }

    fn into_song(mut self, before: &Song, name: &str, placing: Placing) -> Song {
        let song = &mut self.homes.song;
        let solo = mix::PARAMS[mix::SOLO].name;
        let with_clips = BTreeSet::from_iter(self.sheet.clips.iter().map(|(home, _)| *home));
        // A copy is not there to be played live, but only a pad track plays clips.
        for (home, track) in Arc::make_mut(&mut song.tracks)
            .iter_mut()
            .enumerate()
            .skip(before.tracks.len())
        {
            track.hexapad &= with_clips.contains(&home);
        }
        let is_needed = |home| {
            with_clips.contains(&home)
                || self.sheet.has_notes(home)
                || self.written.contains_key(&(home, solo))
        };
        let needed = Vec::from_iter((0..song.tracks.len()).map(is_needed));
        let mut order = match placing {
            Placing::After => song.order.to_vec(),
            Placing::Instead => Vec::new(),
        };
        let mut patterns: Vec<Pattern> = Vec::new();
        for pattern in self.sheet.into_patterns(song.tracks.len()) {
            let known = patterns.iter().position(|known| *known == pattern);
            order.push(song.patterns.len() + known.unwrap_or(patterns.len()));
            patterns.extend(known.is_none().then_some(pattern));
        }
        let names = (1..).map(|number| format!("{name}{number}"));
        let free = names.filter(|name| before.find_pattern(name).is_none());
        let named = |(pattern, name)| Arc::new(Pattern { name, ..pattern });
        Arc::make_mut(&mut song.patterns).extend(patterns.into_iter().zip(free).map(named));
        song.order = Arc::new(order);
        self.homes.into_song(before, &needed)
    }
}
