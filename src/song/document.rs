//! The song as a whole.

use std::sync::Arc;

use indexmap::IndexMap;

use super::tables::global;
use super::{
    Cell, Grid, Insert, Instrument, Mark, Meter, Pattern, SequelChoice, Snapshot, Track, Tuning,
    limits,
};
use crate::models::gesture::BUILT_IN;
use crate::models::{Articulations, Gesture, ModelInfo};
use crate::param::Values;

/// A piece of music with everything that it needs to play. Cloning one is cheap.
///
/// It has at least one track, one pattern and one entry in its order. Every track names one of
/// its instruments, and every pattern has a part for each track.
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    pub head: Arc<Head>,
    pub instruments: Arc<IndexMap<String, Arc<Instrument>>>,
    /// By name, in lower case.
    pub gestures: Arc<IndexMap<String, Gesture>>,
    pub tracks: Arc<Vec<Track>>,
    pub patterns: Arc<Vec<Arc<Pattern>>>,
    /// Indices into `patterns`.
    pub order: Arc<Vec<usize>>,
}

/// What a song file says before its instruments.
#[derive(Clone, Debug, PartialEq)]
pub struct Head {
    pub title: String,
    pub author: String,
    /// Free text, of any number of lines.
    pub notes: String,
    pub grid: Grid,
    pub meter: Meter,
    /// With none, the notes are in equal temperament.
    pub tuning: Option<Tuning>,
    /// Seeds noise and chance.
    pub seed: u64,
    /// Values for [`global::PARAMS`].
    pub values: Values,
    pub snapshots: IndexMap<String, Snapshot>,
    /// The master chain.
    pub effects: Vec<Insert>,
}

impl Default for Head {
    fn default() -> Self {
        Self {
            title: String::new(),
            author: String::new(),
            notes: String::new(),
            grid: Grid::default(),
            meter: Meter { count: 4, unit: 4 },
            tuning: None,
            seed: 0,
            values: Values::defaults(global::PARAMS),
            snapshots: IndexMap::new(),
            effects: Vec::new(),
        }
    }
}

/// An articulation's name, looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shaping {
    /// An index into the model's phases.
    Phase(usize),
    /// An index into [`BUILT_IN`].
    BuiltIn(usize),
    /// An index into [`Song::gestures`].
    Defined(usize),
}

impl Song {
    /// A song with one track for each of `instruments`, and one empty pattern.
    pub fn new(instruments: impl IntoIterator<Item = (String, Instrument)>) -> Self {
        let instruments: IndexMap<_, _> = instruments
            .into_iter()
            .map(|(name, instrument)| (name, Arc::new(instrument)))
            .collect();
        let tracks: Vec<_> = instruments
            .keys()
            .map(|name| Track::new(name, name))
            .collect();
        Self {
            head: Arc::default(),
            instruments: Arc::new(instruments),
            gestures: Arc::default(),
            patterns: Arc::new(vec![Arc::new(Pattern::new("a", 64, tracks.len()))]),
            tracks: Arc::new(tracks),
            order: Arc::new(vec![0]),
        }
    }

    /// As `==`, but the order of instruments and gestures counts, and shared parts cost nothing.
    pub fn is_same_as(&self, other: &Self) -> bool {
        fn same<T: PartialEq>(one: &Arc<T>, other: &Arc<T>) -> bool {
            Arc::ptr_eq(one, other) || one == other
        }
        let mut patterns = self.patterns.iter().zip(other.patterns.iter());
        self.patterns.len() == other.patterns.len()
            && patterns.all(|(one, other)| same(one, other))
            && same(&self.head, &other.head)
            && same(&self.tracks, &other.tracks)
            && same(&self.order, &other.order)
            && same(&self.instruments, &other.instruments)
            && same(&self.gestures, &other.gestures)
            && self.instruments.keys().eq(other.instruments.keys())
            && self.gestures.keys().eq(other.gestures.keys())
    }

    /// What the track at this index plays.
    pub fn instrument(&self, track: usize) -> &Arc<Instrument> {
        &self.instruments[&self.tracks[track].instrument]
    }

    pub fn cell(&self, pattern: usize, track: usize, row: u32) -> Option<&Cell> {
        self.patterns.get(pattern)?.parts.get(track)?.cell(row)
    }

    /// The marks in one column of a cell.
    pub fn marks(&self, pattern: usize, track: usize, row: u32, column: usize) -> &[Mark] {
        let event = (self.cell(pattern, track, row)).and_then(|cell| cell.events.get(column));
        event.map_or(&[], |event| &event.marks)
    }

    /// The index of the track called `name`.
    pub fn find_track(&self, name: &str) -> Option<usize> {
        self.tracks.iter().position(|track| track.name == name)
    }

    /// The index of the pattern called `name`.
    pub fn find_pattern(&self, name: &str) -> Option<usize> {
        self.patterns
            .iter()
            .position(|pattern| pattern.name == name)
    }

    /// What a word of a pattern's `then` means.
    pub fn sequel_choice(&self, word: &str) -> Option<SequelChoice> {
        SequelChoice::of(word, self.patterns.iter().map(|pattern| &*pattern.name))
    }

    /// Has the snapshots follow the track `old` to its `new` name, or forget it.
    pub fn rename_in_snapshots(&mut self, old: &str, new: Option<&str>) {
        if self.head.snapshots.is_empty() {
            return;
        }
        for snapshot in Arc::make_mut(&mut self.head).snapshots.values_mut() {
            for names in [&mut snapshot.muted, &mut snapshot.soloed] {
                let was_there = names.extract_if(.., |name| name == old).count() > 0;
                names.extend(new.filter(|_| was_there).map(String::from));
            }
        }
    }

    /// The tuning of the notes of `track`. A kit keeps the pitches that it was given.
    pub fn tuning(&self, track: usize) -> Option<&Tuning> {
        self.head
            .tuning
            .as_ref()
            .filter(|_| !self.instrument(track).is_kit())
    }

    /// The time signature of the pattern at this index.
    pub fn meter(&self, pattern: usize) -> Meter {
        self.patterns[pattern].meter.unwrap_or(self.head.meter)
    }

    /// The bars in a run of patterns. Each pattern begins a new one.
    pub fn bars(&self, patterns: &[usize]) -> u32 {
        let bar_rows = |index: usize| self.meter(index).rows(self.head.grid);
        let each = |index: &usize| self.patterns[*index].rows.div_ceil(bar_rows(*index));
        patterns.iter().map(each).sum()
    }

    /// What the articulation `name` is to `model`. The song's gestures hide built-in ones.
    pub fn shaping(&self, model: &ModelInfo, name: &str) -> Option<Shaping> {
        match model.articulations {
            Articulations::None => None,
            Articulations::Phases(phases) => phases
                .iter()
                .position(|phase| phase.name == name)
                .map(Shaping::Phase),
            Articulations::Gestures => (self.gestures.get_index_of(name).map(Shaping::Defined))
                .or_else(|| {
                    BUILT_IN
                        .iter()
                        .position(|known| known.name == name)
                        .map(Shaping::BuiltIn)
                }),
        }
    }

    /// Says which limit the song is past, if any.
    pub fn check_limits(&self) -> Result<(), String> {
        let parts = self.patterns.iter().flat_map(|pattern| &pattern.parts);
        let cells = parts.flat_map(|part| part.cells()).map(|(_, cell)| cell);
        let events = cells.clone().map(|cell| cell.events.len()).sum();
        let words = cells.map(Cell::words).max().unwrap_or(0);
        let rows = (self.order.iter()).map(|index| self.patterns[*index].rows as usize);
        let sizes = [
            (self.tracks.len(), limits::TRACKS, "tracks"),
            (self.instruments.len(), limits::INSTRUMENTS, "instruments"),
            (self.gestures.len(), limits::GESTURES, "gestures"),
            (self.patterns.len(), limits::PATTERNS, "patterns"),
            (self.order.len(), limits::ORDER, "entries in its order"),
            (events, limits::EVENTS, "events"),
            (words, limits::CELL_WORDS, "moves and marks in one cell"),
            (rows.sum(), limits::SONG_ROWS as usize, "rows"),
        ];
        match sizes.iter().find(|(size, limit, _)| size > limit) {
            Some((size, limit, what)) => Err(format!(
                "the song would have {size} {what}; the limit is {limit}"
            )),
            None => Ok(()),
        }
    }

    /// The curve of `shaping`, if it is a gesture.
    pub fn gesture(&self, shaping: Shaping) -> Option<&Gesture> {
        match shaping {
            Shaping::Phase(_) => None,
            Shaping::BuiltIn(index) => BUILT_IN.get(index).map(|known| &known.gesture),
            Shaping::Defined(index) => self.gestures.get_index(index).map(|(_, gesture)| gesture),
        }
    }
}
