//! What the sequencer puts out: the one stream that live play, rendering and export consume.

use super::Glide;
use crate::models::Skip;
use crate::song::{Arpeggio, Shaping, Target, Trigger};

/// Something that happens, and when.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timed {
    /// Quarter notes from the start of the song, with swing applied.
    pub beat: f64,
    /// From the start of playing.
    pub seconds: f64,
    /// The track that it happens on; 0 for what concerns the whole song.
    pub track: usize,
    pub action: Action,
    /// Whether it came from a cue or a restart, and not from a cell.
    pub cued: bool,
}

/// Tells one note from all others that may still be sounding.
pub type NoteId = u32;

/// What can happen. At one time, notes end first, then parameters change, then notes begin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// A row begins. Row 0 is the start of a pattern.
    Row(Place),
    /// A row of the count-in begins, with this many to go, itself included.
    CountIn(u32),
    /// Playing has paused, and every note has had its `Off`.
    Paused,
    /// Another song begins beside this one.
    Handover,
    /// Every note gets exactly one `Off`.
    On(Note),
    Off(NoteId),
    /// An edit has taken away the note of this column, whose `Off` follows. No cell tells a capture so.
    Orphaned(usize),
    /// Fades a note at once, even after its `Off`.
    Cut(NoteId),
    /// The track has been stopped.
    TrackStopped,
    /// The engine's word of a note that is under way: one that was joined in its middle, or, with each
    /// row and move, one that plays a sound file. Its `skip` would take it up from here.
    Sounding {
        note: Note,
        is_one_shot: bool,
    },
    /// The engine's word of a model's note that is held as a row begins.
    Held(HeldNote),
    /// The engine's word of a sound file that a stop or an edit has ended, though no cell says so.
    BrokenOff(Note),
    /// A live strike has proved to have another velocity, or with 0 to be none.
    Correct {
        id: NoteId,
        velocity: u8,
    },
    /// Takes a sounding note to another pitch. No beats is legato.
    Slide {
        id: NoteId,
        pitch: u8,
        beats: f64,
    },
    /// Gives a sounding note a phase or a gesture, and perhaps another velocity.
    Articulate {
        id: NoteId,
        shaping: Shaping,
        fill_seconds: Option<f64>,
        velocity: Option<u8>,
    },
    /// Sets or moves a parameter.
    Move {
        target: Target,
        glide: Glide,
    },
    /// Returns a parameter to the value that the song stores.
    Revert(Target),
    /// The tempo from here on, in beats a minute. A tempo move comes as many small steps.
    Tempo(f64),
    /// The marks of the event at this place in the song.
    Marks {
        pattern: usize,
        row: u32,
        column: usize,
    },
    /// Playing has stopped, and every note has had its `Off`.
    End,
}

/// How a note comes to begin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Entrance {
    #[default]
    Played,
    /// Playing has started in its middle.
    Joined,
    /// A pause had ended it.
    Resumed,
}

/// A note as it begins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Note {
    pub id: NoteId,
    /// As written, before the patch transposes it.
    pub pitch: u8,
    pub velocity: u8,
    /// The pad that was struck, from 0.
    pub pad: Option<u8>,
    /// Its own articulation, or else its patch's gesture.
    pub shaping: Option<Shaping>,
    /// The time that its gesture is stretched over, if it is to fill the note's length.
    pub fill_seconds: Option<f64>,
    /// The note whose place it takes with no rest in between.
    pub follows: Option<NoteId>,
    pub skip: Option<Skip>,
    pub entrance: Entrance,
    /// Seeds its noise.
    pub seed: u64,
}

impl Note {
    /// What a cell would say to play it.
    pub fn trigger(&self) -> Trigger {
        self.pad.map_or(Trigger::Note(self.pitch), Trigger::Pad)
    }
}

/// A note in its middle, with all that a cell would need to play the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeldNote {
    pub id: NoteId,
    pub column: usize,
    pub pitch: u8,
    pub velocity: u8,
    pub shaping: Option<Shaping>,
    pub arpeggio: Option<Arpeggio>,
    pub rows_left: Option<f64>,
    /// Whether it has just begun again after a pause.
    pub is_resumed: bool,
}

/// Where the song as a whole is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The entry of the order. While one pattern loops, the entry that was played last.
    pub entry: usize,
    pub pattern: usize,
    pub row: u32,
    /// How often this pattern has been played before.
    pub pass: u32,
    /// Rows since the start of the song, which chance and noise are hashed with.
    pub count: u64,
    /// Bars since the last launch, or since the start of the song.
    pub bar: u32,
}

/// The row that one track reads. Launches and loops can part it from the song's [`Place`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    pub pattern: usize,
    pub row: u32,
    /// How often these rows have been played before.
    pub pass: u32,
}

impl Place {
    /// The spot of a track that follows the song and has no loop of its own.
    pub fn spot(self) -> Spot {
        Spot {
            pattern: self.pattern,
            row: self.row,
            pass: self.pass,
        }
    }
}

impl Action {
    /// Whether it concerns the whole song, and not the track that it is put on.
    pub fn is_global(&self) -> bool {
        match self {
            Self::Move { target, .. } | Self::Revert(target) => target.is_global(),
            _ => matches!(
                self,
                Self::Row(_)
                    | Self::CountIn(_)
                    | Self::Tempo(_)
                    | Self::Paused
                    | Self::Handover
                    | Self::End
            ),
        }
    }
}
