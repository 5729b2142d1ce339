//! A song's chains of effects, and keeping what names them right when they change.

use std::sync::Arc;

use super::notation::Scope;
use super::{Edit, Insert, Song, Target};

/// Whose list of effects is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChainOwner {
    /// The instrument that the track at this index plays.
    Instrument(usize),
    Track(usize),
    Master,
}

impl ChainOwner {
    /// Nothing for the master.
    pub fn track(self) -> Option<usize> {
        match self {
            Self::Instrument(track) | Self::Track(track) => Some(track),
            Self::Master => None,
        }
    }
}

/// A list of effects, and an index into it.
pub type InsertPlace = (ChainOwner, usize);

impl Song {
    pub fn chain(&self, owner: ChainOwner) -> &[Insert] {
        match owner {
            ChainOwner::Instrument(track) => &self.instrument(track).effects,
            ChainOwner::Track(track) => &self.tracks[track].effects,
            ChainOwner::Master => &self.head.effects,
        }
    }

    /// What the sound of a track passes through, in order: its instrument's effects, then its own.
    /// With no track, the master's.
    pub fn inserts(
        &self,
        track: Option<usize>,
    ) -> impl DoubleEndedIterator<Item = (InsertPlace, &Insert)> {
        let owners = match track {
            Some(track) => [
                Some(ChainOwner::Instrument(track)),
                Some(ChainOwner::Track(track)),
            ],
            None => [None, Some(ChainOwner::Master)],
        };
        owners.into_iter().flatten().flat_map(|owner| {
            let inserts = self.chain(owner).iter().enumerate();
            inserts.map(move |(index, insert)| ((owner, index), insert))
        })
    }

    /// The effect that a cell on `track` reaches by `target`. A track's own hides its instrument's.
    pub fn insert_of(&self, track: usize, target: Target) -> Option<(InsertPlace, &Insert)> {
        let Target::Effect(effect, _) = target else {
            return None;
        };
        let mut inserts = self.inserts((!effect.on_master).then_some(track));
        (inserts.rfind(|(_, insert)| insert.effect.name == effect.name))
            .filter(|(_, insert)| insert.effect == effect)
    }

    /// Whether `target` is of an effect that `track` cannot reach.
    pub fn lacks(&self, track: usize, target: Target) -> bool {
        matches!(target, Target::Effect(..)) && self.insert_of(track, target).is_none()
    }

    /// Gives the moves and the columns of `track` the targets that `change` makes of theirs, or
    /// removes them. Returns how many moves it removed. It goes before a change to the chains,
    /// since a column's name is looked up in them.
    pub fn retarget(&mut self, track: usize, change: impl Fn(Target) -> Option<Target>) -> usize {
        let (scope, mut setup) = (Scope::of(self, track), Box::new(self.tracks[track].clone()));
        if let Some(names) = &mut setup.columns.fields {
            names.retain_mut(|name| {
                let Some(old) = scope.target(name) else {
                    return true;
                };
                let new = change(old);
                if let Some(new) = new.filter(|new| *new != old) {
                    *name = new.param().name.into();
                }
                new.is_some()
            });
        }
        let (mut edits, mut removed) = (Vec::new(), 0);
        if *setup != self.tracks[track] {
            edits.push(Edit::Track {
                index: track,
                track: setup,
            });
        }
        for (pattern, each) in self.patterns.iter().enumerate() {
            for (row, old) in each.parts[track].cells() {
                let mut moves = old.events.iter().flat_map(|event| &event.moves);
                if moves.any(|own| change(own.target) != Some(own.target)) {
                    let mut cell = old.clone();
                    for event in &mut cell.events {
                        (event.moves).retain_mut(|own| {
                            change(own.target).map(|new| own.target = new).is_some()
                        });
                    }
                    removed += old.words() - cell.words();
                    edits.push(Edit::Cell {
                        pattern,
                        track,
                        row,
                        cell,
                    });
                }
            }
        }
        Edit::Batch(edits).apply(self);
        removed
    }

    /// Lets `change` work on each effect that listens to the track called `name`, and counts them.
    pub fn change_listeners(&mut self, name: &str, change: impl Fn(&mut Insert)) -> usize {
        let listens = |insert: &Insert| insert.side_chain.as_deref() == Some(name);
        let mut count = 0;
        let mut visit = |chain: &mut Vec<Insert>| {
            for insert in chain.iter_mut().filter(|insert| listens(insert)) {
                change(insert);
                count += 1;
            }
        };
        for instrument in Arc::make_mut(&mut self.instruments).values_mut() {
            if instrument.effects.iter().any(listens) {
                visit(&mut Arc::make_mut(instrument).effects);
            }
        }
        for track in Arc::make_mut(&mut self.tracks) {
            visit(&mut track.effects);
        }
        visit(&mut Arc::make_mut(&mut self.head).effects);
        count
    }

    /// Renames a track. The side chains and snapshots that name it follow.
    pub fn rename_track(&mut self, index: usize, name: &str) {
        let track = &mut Arc::make_mut(&mut self.tracks)[index];
        let old = std::mem::replace(&mut track.name, name.into());
        self.rename_in_snapshots(&old, Some(name));
        self.change_listeners(&old, |insert| insert.side_chain = Some(name.into()));
    }

    /// Gives each route to a track's effect the parameter that it finds there. An instrument is
    /// read before its tracks, when the effect's kind can only be guessed.
    pub(super) fn bind_routes(&mut self) {
        for track in self.tracks.iter().rev() {
            let instruments = Arc::make_mut(&mut self.instruments);
            let instrument = instruments.get_mut(&track.instrument);
            let Some(instrument) = instrument.filter(|_| !track.effects.is_empty()) else {
                continue;
            };
            let instrument = Arc::make_mut(instrument);
            for route in &mut instrument.routes {
                let inserts = instrument.effects.iter().chain(&track.effects);
                let found = Target::among(route.target.param().name, inserts);
                route.target = found.unwrap_or(route.target);
            }
        }
    }
}

impl Edit {
    /// Replaces a list of effects.
    pub fn chain(song: &Song, owner: ChainOwner, effects: Vec<Insert>) -> Self {
        match owner {
            ChainOwner::Instrument(track) => {
                let mut instrument = song.instrument(track).clone();
                Arc::make_mut(&mut instrument).effects = effects;
                Self::Instrument {
                    name: song.tracks[track].instrument.clone(),
                    instrument: Some(instrument),
                    at: None,
                }
            }
            ChainOwner::Track(index) => {
                let mut track = Box::new(song.tracks[index].clone());
                track.effects = effects;
                Self::Track { index, track }
            }
            ChainOwner::Master => {
                let mut head = song.head.clone();
                Arc::make_mut(&mut head).effects = effects;
                Self::Head(head)
            }
        }
    }

    /// Lets `change` work on one effect.
    pub fn insert(song: &Song, (owner, at): InsertPlace, change: impl FnOnce(&mut Insert)) -> Self {
        let mut effects = song.chain(owner).to_vec();
        change(&mut effects[at]);
        Self::chain(song, owner, effects)
    }
}
