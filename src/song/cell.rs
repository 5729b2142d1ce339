//! What one track holds on one row.

use super::{Arpeggio, Span, Target};

/// Events by position. On a note track each position is a note column, and may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub events: Vec<Event>,
}

impl Cell {
    pub fn is_empty(&self) -> bool {
        self.events.iter().all(Event::is_empty)
    }

    /// The event in `column`, after adding empty ones to reach it.
    pub fn column_mut(&mut self, column: usize) -> &mut Event {
        if self.events.len() <= column {
            if self.events.is_empty() {
                self.events.reserve_exact(column + 1);
            }
            self.events.resize_with(column + 1, Event::default);
        }
        &mut self.events[column]
    }

    /// How many moves and marks it holds.
    pub fn words(&self) -> usize {
        self.events.iter().map(Event::words).sum()
    }

    /// Drops the empty events at the end.
    pub fn trim(&mut self) {
        while self.events.pop_if(|event| event.is_empty()).is_some() {}
    }
}

/// All that happens together in one column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Event {
    pub trigger: Option<Trigger>,
    /// A phase or a gesture, in lower case.
    pub articulation: Option<Box<str>>,
    /// `vel=96`, 1 to 127.
    pub velocity: Option<u8>,
    /// `delay=0.5`. It is over -1 row: an event may come just ahead of its row.
    pub delay: Option<Span>,
    /// `len=2`, from the event's own start. It may be zero.
    pub len: Option<Span>,
    /// `slide=2`: the column's sounding note glides to this one. `legato` is a slide of no time.
    pub slide: Option<Span>,
    /// `ratchet=3`: strokes spread over `len`, or over one row.
    pub ratchet: Option<u8>,
    /// `skip=1.5s`: the seconds of its sound file that the note leaves out.
    pub skip: Option<f64>,
    /// `arp=0,3,7`.
    pub arpeggio: Option<Arpeggio>,
    /// `chance=0.5`, 0 to 1.
    pub chance: Option<f32>,
    /// `every=4`, or `every=1:4`.
    pub every: Option<Condition>,
    /// `played=-31t`: where the event was before it was quantised, from where it is now.
    /// It is not heard.
    pub played: Option<Span>,
    pub moves: Vec<Move>,
    pub marks: Vec<Mark>,
}

impl Event {
    /// The velocity of an event that gives none.
    pub const DEFAULT_VELOCITY: u8 = 100;

    /// An event that holds only `trigger`.
    pub fn of(trigger: Trigger) -> Self {
        Self {
            trigger: Some(trigger),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// How many moves and marks it holds.
    pub fn words(&self) -> usize {
        self.moves.len() + self.marks.len()
    }

    /// The number that its first mark of `kind` gives.
    pub fn number(&self, kind: MarkKind) -> Option<u8> {
        let mark = self.marks.iter().find(|mark| mark.kind == kind)?;
        mark.text.parse().ok()
    }
}

/// What starts or ends a sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    /// A MIDI note number.
    Note(u8),
    /// `off`: releases the column's note.
    Off,
    /// `cut`: fades the column's note at once, even one that rings on after `off`.
    Cut,
    /// A strike, with `pad1` as 0.
    Pad(u8),
    /// `choke9`: fades at once what that pad is sounding. It counts from 0, as a strike does.
    Choke(u8),
}

/// Plays an event on the `nth` of every `of` passes through its rows, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub nth: u8,
    pub of: u8,
}

/// `r=3.6` sets a parameter; `r>3.99/16` moves it, and `r>3.99/16:in` does so on a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    pub target: Target,
    pub value: f64,
    /// `None` for a plain set.
    pub over: Option<Span>,
    pub ease: Ease,
}

impl Move {
    pub fn set(target: Target, value: f64) -> Self {
        Self {
            target,
            value,
            over: None,
            ease: Ease::Straight,
        }
    }
}

/// The shape of a move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ease {
    #[default]
    Straight,
    /// `:in` starts slowly.
    In,
    /// `:out` ends slowly.
    Out,
    /// `:smooth` does both.
    Smooth,
}

impl Ease {
    /// The share of the way covered at the share `u` of the time.
    pub fn shape(self, u: f64) -> f64 {
        match self {
            Self::Straight => u,
            Self::In => u * u,
            Self::Out => u * (2.0 - u),
            Self::Smooth => u * u * (3.0 - 2.0 * u),
        }
    }
}

/// Text that stands at a time and is not heard, such as `marker="Verse 2"` or `key=F#m`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub kind: MarkKind,
    pub text: String,
}

/// What a [`Mark`] says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    Marker,
    Lyric,
    Text,
    Cue,
    /// A key signature.
    Key,
    /// A time signature, where it changes inside a pattern.
    Meter,
    /// A MIDI event that has no other word, in hexadecimal.
    Midi,
    /// How a MIDI file spelled the mark before this one, in hexadecimal.
    Bytes,
    /// The velocity with which the event's note is released.
    OffVelocity,
    /// How many steps the event comes after the others of its time. A step is far less than a sample.
    Order,
    /// The same for the end of its note.
    OffOrder,
}

impl Mark {
    pub fn of_number(kind: MarkKind, number: u8) -> Self {
        let text = number.to_string();
        Self { kind, text }
    }

    pub fn of_bytes(kind: MarkKind, bytes: &[u8]) -> Self {
        let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        let text = pairs.join(" ");
        Self { kind, text }
    }

    /// The bytes that its text gives in hexadecimal.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        let byte = |pair| u8::from_str_radix(pair, 16).ok();
        self.text.split_whitespace().map(byte).collect()
    }
}

impl MarkKind {
    /// Each kind, with its word.
    pub const ALL: [(&str, Self); 11] = [
        ("marker", Self::Marker),
        ("lyric", Self::Lyric),
        ("text", Self::Text),
        ("cue", Self::Cue),
        ("key", Self::Key),
        ("meter", Self::Meter),
        ("midi", Self::Midi),
        ("bytes", Self::Bytes),
        ("off_vel", Self::OffVelocity),
        ("order", Self::Order),
        ("off_order", Self::OffOrder),
    ];

    /// Whether it belongs to the track that it is on, and not to the whole song.
    pub fn is_words(self) -> bool {
        !matches!(self, Self::Marker | Self::Cue | Self::Key | Self::Meter)
    }
}
