//! What each channel has been told, so that curves and tracks that share it say nothing twice.

use std::collections::HashMap;

use midly::{MidiMessage, PitchBend};

use crate::midi::Report;
use crate::midi::mapping::{self, SUSTAIN};
use crate::midi::message::{self, Entry, Parameter, cc};
use crate::midi::route::Address;
use crate::song::Target;

/// After the controllers come the places of pressure and program, as in [`Target::Midi`].
const PRESSURE: u8 = 128;
const PROGRAM: u8 = 129;
const BEND: u8 = 130;

/// A message, and whose it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sent {
    pub track: usize,
    pub beat: f64,
    pub channel: u8,
    pub message: MidiMessage,
}

/// The last value of a controller.
#[derive(Clone, Copy)]
struct Told {
    value: i16,
    track: usize,
    beat: f64,
}

#[derive(Default)]
struct Wire {
    entry: Entry,
    is_declared: bool,
    told: HashMap<u8, Told>,
}

#[derive(Default)]
pub struct Wires {
    wires: HashMap<Address, Wire>,
    pub sent: Vec<Sent>,
    pub report: Report,
}

impl Wires {
    pub fn line(&mut self, track: usize, port: u8, beat: f64) -> Line<'_> {
        Line {
            wires: self,
            track,
            port,
            beat,
        }
    }
}

/// One track's way to the channels of its port, at one moment.
pub struct Line<'a> {
    wires: &'a mut Wires,
    track: usize,
    port: u8,
    beat: f64,
}

impl Line<'_> {
    pub fn report(&mut self) -> &mut Report {
        &mut self.wires.report
    }

    fn wire(&mut self, channel: u8) -> &mut Wire {
        self.wires.wires.entry((self.port, channel)).or_default()
    }

    pub fn send(&mut self, channel: u8, message: MidiMessage) {
        if let MidiMessage::Controller { controller, value } = message {
            self.wire(channel)
                .entry
                .follow(controller.into(), value.into());
        }
        self.wires.sent.push(Sent {
            track: self.track,
            beat: self.beat,
            channel,
            message,
        });
    }

    /// Notes `value`, and says whether to send it. The channel starts with `usual`. A value that
    /// was `written` is repeated, unless it only echoes another track on the channel.
    fn is_news(
        &mut self,
        channel: u8,
        place: u8,
        value: i16,
        usual: Option<i16>,
        written: bool,
    ) -> bool {
        let (track, beat) = (self.track, self.beat);
        let told = &mut self.wire(channel).told;
        let is_news = match told.get(&place) {
            Some(last) => last.value != value || written && last.track == track,
            None => written || usual != Some(value),
        };
        if is_news {
            told.insert(place, Told { value, track, beat });
        }
        is_news
    }

    /// Sets the controller `number`, which stands for `target`.
    pub fn set(&mut self, channel: u8, number: u8, target: Target, value: f64, written: bool) {
        let raw = mapping::encode(target, value);
        let beat = self.beat;
        // A half pedal that was passed on has already said which side the switch is on.
        let is_said = |told: &Told| {
            told.beat == beat && told.value % 127 != 0 && (told.value >= 64) == (raw >= 64)
        };
        if target == SUSTAIN && self.wire(channel).told.get(&number).is_some_and(is_said) {
            return;
        }
        let usual = mapping::at_power_on(target) as i16;
        if !self.is_news(channel, number, raw as i16, Some(usual), written) {
            return;
        }
        if matches!(target, Target::Model(_)) {
            self.send(channel, message::control(number, (raw >> 7) as u8));
            self.send(
                channel,
                message::control(number + cc::FINE, raw as u8 & 0x7f),
            );
        } else {
            self.send(channel, message::control(number, raw as u8));
        }
    }

    /// Sends a controller that means nothing to maemi.
    pub fn pass_on(&mut self, channel: u8, number: u8, value: u8, written: bool) {
        if self.is_news(channel, number, value.into(), None, written) || written {
            self.send(channel, message::control(number, value));
        }
    }

    pub fn program(&mut self, channel: u8, program: u8) {
        if self.is_news(channel, PROGRAM, program.into(), None, true) {
            let program = program.into();
            self.send(channel, MidiMessage::ProgramChange { program });
        }
    }

    pub fn pressure(&mut self, channel: u8, value: u8, written: bool) {
        if self.is_news(channel, PRESSURE, value.into(), Some(0), written) {
            self.send(
                channel,
                MidiMessage::ChannelAftertouch { vel: value.into() },
            );
        }
    }

    /// Returns whether the channel's range reaches that far.
    pub fn bend(&mut self, channel: u8, semitones: f64, written: bool) -> bool {
        let entry = self.wire(channel).entry;
        let steps = entry.bend(semitones);
        if self.is_news(channel, BEND, steps, Some(0), written) {
            let bend = PitchBend::from_int(steps);
            self.send(channel, MidiMessage::PitchBend { bend });
        }
        semitones.abs() <= entry.bend_range
    }

    pub fn select(&mut self, channel: u8, parameter: Parameter) {
        for (number, value) in parameter.selection() {
            self.send(channel, message::control(number, value));
        }
    }

    /// Selects `parameter`, and gives it one or two bytes.
    pub fn enter(&mut self, channel: u8, parameter: Parameter, data: &[u8]) {
        self.select(channel, parameter);
        for (number, value) in [cc::DATA, cc::DATA_FINE].into_iter().zip(data) {
            self.send(channel, message::control(number, *value));
        }
    }

    pub fn declare_bend_range(&mut self, channel: u8, semitones: f64) {
        if !std::mem::replace(&mut self.wire(channel).is_declared, true) {
            let cents = (semitones * 100.0).round() as u32;
            let whole = (cents / 100).min(127);
            let data = [whole as u8, (cents - whole * 100).min(127) as u8];
            self.enter(channel, Parameter::BEND_RANGE, &data);
            self.select(channel, Parameter::NONE);
        }
    }
}
