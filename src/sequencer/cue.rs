//! What the sequencer can be told: where to start, and what to do while it plays.

use super::{Entrance, Place};
use crate::models::Skip;
use crate::song::{Event, Shaping, Song, Target, Trigger};

/// Which patterns follow one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Course {
    /// The whole order.
    #[default]
    Song,
    /// These entries of the order, both included.
    Range {
        first: usize,
        last: usize,
    },
    Pattern(usize),
}

/// Where and how playing starts. The default plays the song once through.
///
/// Parameters and tempo begin with the values that they would have on the way there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Start {
    pub course: Course,
    /// The entry of the order. For one pattern it only says which of its entries is meant.
    pub entry: usize,
    pub row: u32,
    /// Whether the course starts again at its end.
    pub repeat: bool,
    pub count_in_bars: u32,
    /// Whether one pattern gives way to its `then`, as a launched one does.
    pub launched: bool,
}

impl Start {
    /// The song from its start, over and over.
    pub fn song() -> Self {
        Self {
            repeat: true,
            ..Self::default()
        }
    }

    /// One pattern, over and over.
    pub fn pattern(pattern: usize) -> Self {
        Self {
            course: Course::Pattern(pattern),
            ..Self::song()
        }
    }

    /// One pattern, until its `then` takes over.
    pub fn launch(pattern: usize) -> Self {
        Self {
            launched: true,
            ..Self::pattern(pattern)
        }
    }

    /// On through the order from `pattern`, or a launch of it if it is not in the order.
    pub fn going_on(song: &Song, pattern: usize) -> Self {
        match song.order.iter().position(|listed| *listed == pattern) {
            Some(entry) => Self {
                entry,
                ..Self::song()
            },
            None => Self::launch(pattern),
        }
    }
}

/// What a cue waits for: the next row, beat, bar or pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Quantum {
    /// At once, or on the next row for what can only happen on a row.
    Now,
    Row,
    Beat,
    #[default]
    Bar,
    /// A phrase of so many bars, counted from the last launch or the start of the song.
    Bars(u8),
    /// The end of the pattern.
    Pattern,
}

impl Quantum {
    /// The rows from one such moment to the next, counted from the start of `pattern`.
    pub fn rows(self, song: &Song, pattern: usize) -> u32 {
        match self {
            Self::Now | Self::Row => 1,
            Self::Beat => song.head.grid.rows_per_beat,
            Self::Bar => song.meter(pattern).rows(song.head.grid),
            Self::Bars(bars) => u32::from(bars) * Self::Bar.rows(song, pattern),
            Self::Pattern => song.patterns[pattern].rows,
        }
    }

    /// Whether the row at `place` begins on such a moment.
    pub fn falls_on(self, song: &Song, place: Place) -> bool {
        match self {
            Self::Bars(bars) => {
                Self::Bar.falls_on(song, place) && place.bar.is_multiple_of(bars.into())
            }
            _ => (place.row).is_multiple_of(self.rows(song, place.pattern).max(1)),
        }
    }
}

/// Something to do while playing. A new cue replaces a waiting one on the same subject.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cue {
    /// Loops a pattern on all tracks.
    Launch(usize),
    /// Goes to an entry of the order, and on from there.
    Jump(usize),
    Stop,
    /// Marks the moment at which another song begins beside this one.
    Handover,
    /// Plays a pattern once, on one track or on all that play, while the song moves on underneath.
    /// A fill is placed so that it ends with the pattern that is playing.
    Visit {
        track: Option<usize>,
        pattern: usize,
        is_fill: bool,
    },
    /// Sends one track somewhere.
    Track {
        track: usize,
        to: Lane,
    },
    /// Repeats this many rows while the song moves on underneath; nothing drops back in.
    Loop(Option<u32>),
    /// Tweaks a parameter, leaving the song as it is. A global one ignores `track`.
    Set {
        track: usize,
        target: Target,
        value: f64,
    },
    /// As `Set`, over some rows.
    Ramp {
        track: usize,
        target: Target,
        value: f64,
        rows: f64,
    },
    /// Takes back all tweaks.
    Revert,
    /// Plays this many times as fast as the tempo says.
    Speed(f64),
    /// Plays a note or a strike by hand. A stroke with no length lasts until `off` for its key.
    Play {
        track: usize,
        key: u8,
        stroke: Stroke,
    },
    /// Gives the last strike on a pad another velocity, or with 0 takes it back.
    Correct {
        track: usize,
        pad: u8,
        velocity: u8,
    },
    /// Emits the present move of every moved parameter again, for an engine that is new.
    Restate,
    /// Forgets the cues that are waiting.
    Cancel,
}

/// What one track plays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lane {
    /// Its part in the pattern that the song is on.
    #[default]
    Song,
    /// Its part in this pattern, over and over.
    Pattern(usize),
    Stopped,
}

impl Cue {
    pub(super) fn replaces(&self, other: &Self) -> bool {
        let steers = |cue: &Self| matches!(cue, Self::Launch(_) | Self::Jump(_));
        match (self, other) {
            (Self::Track { track, .. }, Self::Track { track: other, .. }) => track == other,
            (Self::Visit { track, .. }, Self::Visit { track: other, .. }) => track == other,
            (
                Self::Set { track, target, .. } | Self::Ramp { track, target, .. },
                Self::Set {
                    track: on,
                    target: other,
                    ..
                }
                | Self::Ramp {
                    track: on,
                    target: other,
                    ..
                },
            ) => track == on && target == other,
            (Self::Loop(_), Self::Loop(_))
            | (Self::Stop | Self::Handover, Self::Stop | Self::Handover) => true,
            _ => steers(self) && steers(other),
        }
    }

    /// Whether it can only happen as a row begins.
    pub(super) fn needs_a_row(&self) -> bool {
        matches!(
            self,
            Self::Launch(_)
                | Self::Jump(_)
                | Self::Track { .. }
                | Self::Visit { .. }
                | Self::Loop(_)
                | Self::Restate
        )
    }

    pub(super) fn track_mut(&mut self) -> Option<&mut usize> {
        match self {
            Self::Set { target, .. } | Self::Ramp { target, .. } if target.is_global() => None,
            Self::Visit { track, .. } => track.as_mut(),
            Self::Track { track, .. }
            | Self::Set { track, .. }
            | Self::Ramp { track, .. }
            | Self::Play { track, .. }
            | Self::Correct { track, .. } => Some(track),
            _ => None,
        }
    }

    pub(super) fn pattern_mut(&mut self) -> Option<&mut usize> {
        match self {
            Self::Launch(pattern)
            | Self::Visit { pattern, .. }
            | Self::Track {
                to: Lane::Pattern(pattern),
                ..
            } => Some(pattern),
            _ => None,
        }
    }

    /// Whether what it names is in `song`.
    pub fn fits(mut self, song: &Song) -> bool {
        self.track_mut()
            .is_none_or(|track| *track < song.tracks.len())
            && self
                .pattern_mut()
                .is_none_or(|pattern| *pattern < song.patterns.len())
    }
}

/// The part of an event that plays something, with its names and times looked up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stroke {
    pub trigger: Option<Trigger>,
    pub shaping: Option<Shaping>,
    pub velocity: Option<u8>,
    pub len_rows: Option<f64>,
    pub slide_rows: Option<f64>,
    pub skip: Option<Skip>,
    pub entrance: Entrance,
    /// Releases a stroke that has no length after this long, without stretching its gesture.
    pub hold_seconds: Option<f64>,
}

impl Stroke {
    /// What `event` plays on `track`.
    pub fn of(song: &Song, track: usize, event: &Event) -> Self {
        let grid = song.head.grid;
        let instrument = song.instrument(track);
        let shaping = event.articulation.as_deref().and_then(|name| {
            instrument
                .patches()
                .find_map(|patch| song.shaping(patch.model, name))
        });
        Self {
            trigger: event.trigger,
            shaping,
            velocity: event.velocity,
            len_rows: event.len.map(|len| len.rows(grid)),
            slide_rows: event.slide.map(|slide| slide.rows(grid)),
            skip: event.skip.map(Skip::Seconds),
            entrance: Entrance::Played,
            hold_seconds: None,
        }
    }
}
