//! Channel messages, and the RPNs and NRPNs that a series of controller messages sets.

use midly::MidiMessage;
use midly::live::LiveEvent;

/// Controller numbers.
pub mod cc {
    pub use crate::song::controllers::{
        MONO, PAN, POLY, RESET, REVERB, SOFT_PEDAL, SOSTENUTO, SOUND_OFF, VOLUME, WHEEL,
    };

    pub const BANK: u8 = 0;
    pub const DATA: u8 = 6;
    pub const EXPRESSION: u8 = 11;
    /// Added to a controller below 32, gives the one with its seven finer bits.
    pub const FINE: u8 = 32;
    pub const BANK_FINE: u8 = BANK + FINE;
    pub const DATA_FINE: u8 = DATA + FINE;
    pub const SUSTAIN: u8 = 64;
    pub const PORTAMENTO: u8 = 65;
    pub const LEGATO: u8 = 68;
    pub const INCREMENT: u8 = 96;
    pub const DECREMENT: u8 = 97;
    pub const NRPN_FINE: u8 = 98;
    pub const NRPN: u8 = 99;
    pub const RPN_FINE: u8 = 100;
    pub const RPN: u8 = 101;
    /// Ours: the phase of the notes that follow.
    pub const PHASE: u8 = 102;

    /// The four mode messages after it end all notes too.
    pub const NOTES_OFF: u8 = 123;
    /// The controllers that [`RESET`] puts back, by the MIDI Association's RP-015.
    pub const RESETTABLE: [u8; 6] = [
        WHEEL, EXPRESSION, SUSTAIN, PORTAMENTO, SOSTENUTO, SOFT_PEDAL,
    ];

    pub fn ends_notes(number: u8) -> bool {
        number == SOUND_OFF || (NOTES_OFF..=POLY).contains(&number)
    }
}

/// Channel 10.
pub const DRUM_CHANNEL: u8 = 9;
/// The release velocity of a keyboard that does not measure it.
pub const OFF_VELOCITY: u8 = 64;
/// The steps of a pitch bend from its centre to either end.
const BEND_STEPS: f64 = 8192.0;

/// How many bytes follow `status`, which does not begin a SysEx.
pub fn data_bytes(status: u8) -> usize {
    match status {
        0xc0..=0xdf | 0xf1 | 0xf3 => 1,
        ..=0xef | 0xf2 => 2,
        _ => 0,
    }
}

/// A channel and its message. A note-on of velocity 0 comes as the note-off that it is.
pub fn parse(bytes: &[u8]) -> Option<(u8, MidiMessage)> {
    let LiveEvent::Midi { channel, message } = LiveEvent::parse(bytes).ok()? else {
        return None;
    };
    let message = match message {
        MidiMessage::NoteOn { key, vel } if vel == 0 => note_off(key.into()),
        other => other,
    };
    Some((channel.into(), message))
}

/// The bytes of a message on `channel`.
pub fn bytes(channel: u8, message: MidiMessage) -> Vec<u8> {
    let (channel, mut bytes) = (channel.into(), Vec::with_capacity(3));
    // Writing to memory cannot fail.
    let _ = LiveEvent::Midi { channel, message }.write(&mut bytes);
    bytes
}

pub fn note_on(key: u8, velocity: u8) -> MidiMessage {
    MidiMessage::NoteOn {
        key: key.into(),
        vel: velocity.clamp(1, 127).into(),
    }
}

pub fn note_off(key: u8) -> MidiMessage {
    release(key, OFF_VELOCITY)
}

pub fn release(key: u8, velocity: u8) -> MidiMessage {
    MidiMessage::NoteOff {
        key: key.into(),
        vel: velocity.into(),
    }
}

pub fn control(number: u8, value: u8) -> MidiMessage {
    MidiMessage::Controller {
        controller: number.into(),
        value: value.into(),
    }
}

/// A parameter that data entry sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    registered: bool,
    pub number: [u8; 2],
}

impl Parameter {
    pub const NONE: Self = Self::registered(127, 127);
    pub const BEND_RANGE: Self = Self::registered(0, 0);
    pub const FINE_TUNING: Self = Self::registered(0, 1);
    pub const COARSE_TUNING: Self = Self::registered(0, 2);
    /// How many member channels an MPE zone has.
    pub const ZONE: Self = Self::registered(0, 6);
    /// Ours: the model that a channel plays.
    pub const MODEL: Self = Self::unregistered(*b"mi");

    pub const fn unregistered(number: [u8; 2]) -> Self {
        Self {
            registered: false,
            number,
        }
    }

    const fn registered(coarse: u8, fine: u8) -> Self {
        Self {
            registered: true,
            number: [coarse, fine],
        }
    }

    /// The controllers and values that select it.
    pub fn selection(self) -> [(u8, u8); 2] {
        let coarse = if self.registered { cc::RPN } else { cc::NRPN };
        [(coarse, self.number[0]), (coarse - 1, self.number[1])]
    }
}

/// A channel's data entry state: the selected RPN or NRPN, and the bend range.
#[derive(Clone, Copy, Debug)]
pub struct DataEntry {
    pub selected: Parameter,
    /// The semitones of a full bend.
    pub bend_range: f64,
}

impl Default for DataEntry {
    fn default() -> Self {
        Self {
            selected: Parameter::NONE,
            bend_range: 2.0,
        }
    }
}

impl DataEntry {
    pub fn follow(&mut self, number: u8, value: u8) {
        let sets_range = self.selected == Parameter::BEND_RANGE;
        match number {
            cc::NRPN_FINE..=cc::RPN => {
                self.selected.registered = number >= cc::RPN_FINE;
                self.selected.number[usize::from(number.is_multiple_of(2))] = value;
            }
            cc::DATA if sets_range => self.bend_range = value.into(),
            cc::DATA_FINE if sets_range => {
                self.bend_range = (self.bend_range.floor() * 100.0 + f64::from(value)) / 100.0;
            }
            cc::RESET => self.selected = Parameter::NONE,
            _ => {}
        }
    }

    /// The pitch bend nearest to `semitones`, with 0 as its centre.
    pub fn bend(&self, semitones: f64) -> i16 {
        let steps = (semitones / self.bend_range * BEND_STEPS).round();
        steps.clamp(-BEND_STEPS, BEND_STEPS - 1.0) as i16
    }

    pub fn semitones(&self, bend: i16) -> f64 {
        let exact = f64::from(bend) / BEND_STEPS * self.bend_range;
        shortest(exact, |semitones| {
            semitones.abs() <= self.bend_range && self.bend(semitones) == bend
        })
    }
}

/// `value` with the fewest digits that `encodes` still accepts.
pub fn shortest(value: f64, encodes: impl Fn(f64) -> bool) -> f64 {
    let whole = [1000.0, 100.0, 10.0].map(|step| (value / step).round() * step);
    let scales = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0));
    let decimal = scales.take(10).map(|scale| (value * scale).round() / scale);
    // Adding zero turns -0 into 0.
    (whole
        .into_iter()
        .chain(decimal)
        .map(|rounded| rounded + 0.0))
    .find(|rounded| encodes(*rounded))
    .unwrap_or(value)
}
