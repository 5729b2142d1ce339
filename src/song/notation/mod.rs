//! Cell notation: what song files, the `:` line and the clipboard hold.
//! Whatever is printed here parses back to the same value.

mod parse;
mod print;
mod values;

use indexmap::IndexMap;

pub use parse::{parse_cell, parse_event, parse_target};
pub use print::{print_cell, print_move};
pub use values::*;

use super::{Cell, Ease, Grid, Instrument, MarkKind, Song};
use crate::models::gesture::BUILT_IN;
use crate::models::{Articulations, Gesture};

const MARKS: [(&str, MarkKind); 6] = [
    ("marker", MarkKind::Marker),
    ("lyric", MarkKind::Lyric),
    ("text", MarkKind::Text),
    ("cue", MarkKind::Cue),
    ("key", MarkKind::Key),
    ("meter", MarkKind::Meter),
];

const EASES: [(&str, Ease); 3] = [
    ("in", Ease::In),
    ("out", Ease::Out),
    ("smooth", Ease::Smooth),
];

/// What gives the words of a cell their meaning.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub instrument: &'a Instrument,
    pub gestures: &'a IndexMap<String, Gesture>,
    pub grid: Grid,
}

impl<'a> Scope<'a> {
    /// The scope of the track at this index.
    pub fn of(song: &'a Song, track: usize) -> Self {
        Self {
            instrument: song.instrument(track),
            gestures: &song.gestures,
            grid: song.head.grid,
        }
    }

    /// The phases and gestures that the instrument knows.
    pub fn articulations(&self) -> Vec<&'a str> {
        let mut names = indexmap::IndexSet::new();
        for patch in self.instrument.patches() {
            match patch.model.articulations {
                Articulations::None => {}
                Articulations::Phases(phases) => {
                    names.extend(phases.iter().map(|phase| phase.name))
                }
                Articulations::Gestures => names.extend(gesture_names(self.gestures)),
            }
        }
        names.into_iter().collect()
    }

    /// Whether `name`, in lower case, is among [`Self::articulations`].
    pub fn knows(&self, name: &str) -> bool {
        self.instrument
            .patches()
            .any(|patch| match patch.model.articulations {
                Articulations::None => false,
                Articulations::Phases(phases) => phases.iter().any(|phase| phase.name == name),
                Articulations::Gestures => is_gesture(name, self.gestures),
            })
    }
}

/// The built-in gestures, then those that a song has `defined`.
pub fn gesture_names(defined: &IndexMap<String, Gesture>) -> impl Iterator<Item = &str> {
    (BUILT_IN.iter().map(|known| known.name)).chain(defined.keys().map(String::as_str))
}

/// Whether `name` is among [`gesture_names`].
pub fn is_gesture(name: &str, defined: &IndexMap<String, Gesture>) -> bool {
    defined.contains_key(name) || BUILT_IN.iter().any(|known| known.name == name)
}

/// `cell` as it reads in `scope`, where its parameters may be another model's, or why it does
/// not fit there.
pub fn check_cell(cell: &Cell, scope: &Scope) -> Result<Cell, String> {
    parse_cell(&print_cell(cell), scope)
}
