//! A track: what it plays, where it stands in the mix, and how it is shown.

use super::Insert;
use super::tables::mix;
use crate::param::Values;

/// How many pads a Hexapad has.
pub const PADS: usize = 10;

/// One line of music through all patterns.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    /// Unique in the song.
    pub name: String,
    /// The name of one of the song's instruments.
    pub instrument: String,
    /// Values for [`mix::PARAMS`].
    pub mix: Values,
    /// They come after its instrument's.
    pub effects: Vec<Insert>,
    /// `input: hexapad`: it shows ten pad columns and listens to the pads.
    pub hexapad: bool,
    /// What each of `pad1` to `pad10` plays.
    pub pads: [Pad; PADS],
    pub midi: MidiVoice,
    pub columns: Columns,
}

impl Track {
    pub fn new(name: impl Into<String>, instrument: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            instrument: instrument.into(),
            mix: Values::defaults(mix::PARAMS),
            effects: Vec::new(),
            hexapad: false,
            pads: Pad::defaults(),
            midi: MidiVoice::default(),
            columns: Columns::default(),
        }
    }
}

/// What a strike on one pad does.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pad {
    /// The note that it plays. With none, its articulation goes to the note that is sounding.
    pub note: Option<u8>,
    /// A phase or a gesture.
    pub articulation: Option<Box<str>>,
    /// The name of a pattern that a live strike launches.
    pub launch: Option<String>,
    /// The pads whose sound it stops.
    pub chokes: PadSet,
    /// The name of an effect that a live strike switches off or on.
    pub switch: Option<String>,
    /// A command that a live strike runs.
    pub command: Option<String>,
}

impl Pad {
    /// A hang's scale on D3.
    pub fn defaults() -> [Self; PADS] {
        [0, 7, 8, 10, 12, 14, 15, 17, 19, 22].map(|step| Self {
            note: Some(50 + step),
            ..Self::default()
        })
    }

    /// Whether a strike changes nothing in the sound of its track.
    pub fn is_silent(&self) -> bool {
        self.note.is_none() && self.articulation.is_none() && self.chokes.is_empty()
    }

    /// Whether a live strike asks something of the editor.
    pub fn has_job(&self) -> bool {
        self.launch.is_some() || self.switch.is_some() || self.command.is_some()
    }
}

/// Some of the pads. It is written as their numbers with commas between, or as `all`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PadSet([bool; PADS]);

impl PadSet {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut set = Self([text.eq_ignore_ascii_case("all"); PADS]);
        if set.is_empty() {
            for word in text.split(',').map(str::trim) {
                let number = word
                    .trim_start_matches("pad")
                    .parse()
                    .ok()
                    .filter(|number| (1..=PADS).contains(number));
                set.0[number
                    .ok_or_else(|| format!("`{word}` is no pad; give 1 to {PADS}, or all"))?
                    - 1] = true;
            }
        }
        Ok(set)
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Each pad, from 0.
    pub fn pads(self) -> impl Iterator<Item = u8> {
        (0..PADS as u8).filter(move |pad| self.0[usize::from(*pad)])
    }
}

impl std::fmt::Display for PadSet {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let numbers = Vec::from_iter(self.pads().map(|pad| (pad + 1).to_string()));
        formatter.write_str(&if numbers.len() == PADS {
            "all".into()
        } else {
            numbers.join(",")
        })
    }
}

/// How a track appears in MIDI.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MidiVoice {
    /// `channel: 1` is 0. With none, one is picked.
    pub channel: Option<u8>,
    /// `port`: which group of sixteen channels it has in a file.
    pub port: Option<u8>,
    /// `program`, from 0, as it is sent.
    pub program: Option<u8>,
    /// `bend_range`: the semitones of a full pitch bend.
    pub bend_range: Option<f64>,
    /// `output`: part of the name of a MIDI port that plays the track in place of its instrument.
    pub output: Option<String>,
    /// `off_vel`: the release velocity of its notes, if not 64.
    pub off_velocity: Option<u8>,
    /// `from_midi`: it follows `cc1` and `cc7`, and an export leaves its events as they are.
    pub from_midi: bool,
    /// `hears`: the other controllers that its instrument follows, as [`super::Target::Midi`] numbers them.
    pub hears: Vec<u8>,
    /// `mpe_master`: the channel of the MPE zone's master, if it is a member. It counts as `channel` does.
    pub mpe_master: Option<u8>,
}

/// How a track is shown in the pattern view.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Columns {
    /// `note_columns`: at least this many note columns.
    pub notes: Option<usize>,
    /// `columns`: the names of the fields shown. With none, those of its model.
    pub fields: Option<Vec<String>>,
    /// `collapsed`: only a narrow strip.
    pub collapsed: bool,
}

impl Columns {
    /// The fields that show a part of an event. Any other shows a parameter.
    pub const OF_EVENTS: [&str; 23] = [
        "vel",
        "phase",
        "gesture",
        "delay",
        "len",
        "slide",
        "ratchet",
        "skip",
        "arp",
        "chance",
        "every",
        "played",
        "marker",
        "lyric",
        "text",
        "cue",
        "key",
        "meter",
        "midi",
        "bytes",
        "off_vel",
        "order",
        "off_order",
    ];
}
