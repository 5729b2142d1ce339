//! The parameters that cells and tweaks have taken away from their stored values.

use crate::param::{self, Values};
use crate::song::{Ease, Move, Patch, Song, Span, Target};

/// A parameter's move from one value to another. A plain set is a move that takes no time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glide {
    /// `None` means the stored value, which differs among the patches of a kit.
    pub from: Option<f64>,
    pub to: f64,
    pub start_beat: f64,
    pub end_beat: f64,
    pub ease: Ease,
}

impl Glide {
    /// The value at `beat`, for a parameter whose stored value is `stored`.
    /// A choice or a stepped value still has to be put through `Param::nearest`.
    pub fn at(&self, beat: f64, stored: f64) -> f64 {
        if beat >= self.end_beat || self.is_set() {
            return self.to;
        }
        let from = self.from.unwrap_or(stored);
        let share = ((beat - self.start_beat) / (self.end_beat - self.start_beat)).max(0.0);
        from + (self.to - from) * self.ease.shape(share)
    }

    /// Whether it takes no time.
    pub fn is_set(&self) -> bool {
        self.end_beat <= self.start_beat
    }
}

/// The value that `song` stores for `target` on `track`. In a kit, that of the first patch with it.
pub fn stored(song: &Song, track: usize, target: Target) -> f64 {
    match target {
        Target::Global(index) => song.head.values[index],
        Target::Mix(index) => song.tracks[track].mix[index],
        Target::Midi(_) => target.param().default,
        Target::Effect(_, index) => (song.insert_of(track, target))
            .map_or(target.param().default, |(_, insert)| {
                insert.values[index.into()]
            }),
        Target::Model(wanted) => (song.instrument(track).patches())
            .find_map(|patch| Some(patch.values[param::find(patch.model.params, wanted.name)?]))
            .unwrap_or(wanted.default),
    }
}

/// The moves that a cell at `beat` needs in order to carry on with `glide`: a set to the value that
/// it has reached, and a move for the rest of its way, if any is left.
pub fn moves_left(song: &Song, track: usize, beat: f64, target: Target, glide: Glide) -> Vec<Move> {
    let reached = glide.at(beat, stored(song, track, target));
    let mut moves = vec![Move::set(target, target.param().nearest(reached))];
    let rows = (glide.end_beat - beat) * f64::from(song.head.grid.rows_per_beat);
    if rows > 0.0 && !glide.is_set() {
        moves.push(Move {
            target,
            value: glide.to,
            over: Some(Span::Rows(rows)),
            ease: glide.ease,
        });
    }
    moves
}

/// The most parameters that can be away from their stored values at once.
const CAPACITY: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Moved {
    /// 0 for a global parameter.
    pub track: usize,
    pub target: Target,
    pub glide: Glide,
    /// Whether a cue did it. Tweaks outlast the end of the song.
    pub tweak: bool,
}

impl Moved {
    fn key(&self) -> (usize, &'static str) {
        key(self.track, self.target)
    }
}

/// A global parameter is the same whichever track moves it.
pub fn owner(track: usize, target: Target) -> usize {
    if target.is_global() { 0 } else { track }
}

fn key(track: usize, target: Target) -> (usize, &'static str) {
    (owner(track, target), target.param().name)
}

/// Sorted by track and name.
pub struct Moves(pub Vec<Moved>);

impl Moves {
    pub fn new() -> Self {
        // The table of controllers is made on first use, which must not be on the audio thread.
        Target::PROGRAM.param();
        Self(Vec::with_capacity(CAPACITY))
    }

    pub fn find(&self, track: usize, name: &str) -> Option<&Glide> {
        let found = self
            .0
            .binary_search_by(|moved| moved.key().cmp(&(track, name)));
        found.ok().map(|index| &self.0[index].glide)
    }

    /// The values of `patch` on `track` at `beat`, without what routes add.
    pub fn values(&self, track: usize, patch: &Patch, beat: f64) -> Values {
        let mut values = patch.values;
        for (index, param) in patch.model.params.iter().enumerate() {
            if let Some(glide) = self.find(track, param.name) {
                values[index] = param.nearest(glide.at(beat, values[index]));
            }
        }
        values
    }

    pub fn glide(&self, track: usize, target: Target) -> Option<&Glide> {
        let (track, name) = key(track, target);
        self.find(track, name)
    }

    pub fn put(&mut self, moved: Moved) {
        match self.0.binary_search_by_key(&moved.key(), Moved::key) {
            Ok(index) => self.0[index] = moved,
            Err(index) if self.0.len() < CAPACITY => self.0.insert(index, moved),
            Err(_) => {}
        }
    }

    /// Follows the tracks to their new indices, and forgets those that have none.
    pub fn renumber(&mut self, new_index: impl Fn(usize) -> Option<usize>) {
        self.0.retain_mut(|moved| {
            moved.target.is_global()
                || new_index(moved.track)
                    .map(|track| moved.track = track)
                    .is_some()
        });
        self.0.sort_unstable_by_key(Moved::key);
    }
}
