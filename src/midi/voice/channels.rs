//! The last values sent on each channel, so that curves, and tracks that share a channel, do not
//! send a value twice.

use std::collections::HashMap;

use midly::{MidiMessage, PitchBend};

use crate::midi::MidiReport;
use crate::midi::mapping::{self, SUSTAIN};
use crate::midi::message::{self, DataEntry, Parameter, cc};
use crate::midi::route::Address;
use crate::song::Target;

/// The keys under which pressure, program and bend are kept, after the 128 controllers.
const PRESSURE: u8 = 128;
const PROGRAM: u8 = 129;
const BEND: u8 = 130;

/// A message, with the track that sent it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sent {
    pub track: usize,
    pub beat: f64,
    pub channel: u8,
    pub message: MidiMessage,
}

/// The last value of a controller.
#[derive(Clone, Copy)]
struct LastValue {
    value: i16,
    track: usize,
    beat: f64,
}

#[derive(Default)]
struct ChannelState {
    entry: DataEntry,
    is_declared: bool,
    has_played: bool,
    /// Whether a system reset has come since its last note.
    was_reset: bool,
    last_values: HashMap<u8, LastValue>,
}

#[derive(Default)]
pub struct ChannelStates {
    channels: HashMap<Address, ChannelState>,
    pub sent: Vec<Sent>,
    pub report: MidiReport,
}

impl ChannelStates {
    /// Follows a system reset. A channel that has yet to play keeps the range that it is to have.
    /// A file has the reset ahead of all else at its `beat`, so that stays.
    pub fn reset(&mut self, port: u8, beat: f64) {
        for (_, state) in self
            .channels
            .iter_mut()
            .filter(|((own, _), _)| *own == port)
        {
            state.last_values.retain(|_, last| last.beat == beat);
            state.was_reset = true;
            state.entry.selected = Parameter::NONE;
            if state.has_played {
                state.entry = DataEntry::default();
            }
        }
    }

    pub fn writer(
        &mut self,
        track: usize,
        port: u8,
        master: Option<u8>,
        beat: f64,
    ) -> ChannelWriter<'_> {
        ChannelWriter {
            channels: self,
            track,
            port,
            master,
            beat,
        }
    }
}

/// Sends one track's messages to the channels of its port, at one beat.
pub struct ChannelWriter<'a> {
    channels: &'a mut ChannelStates,
    track: usize,
    port: u8,
    /// The channel of its MPE master, whose controllers reach it.
    master: Option<u8>,
    beat: f64,
}

impl ChannelWriter<'_> {
    pub fn report(&mut self) -> &mut MidiReport {
        &mut self.channels.report
    }

    fn state(&mut self, channel: u8) -> &mut ChannelState {
        self.channels
            .channels
            .entry((self.port, channel))
            .or_default()
    }

    pub fn send(&mut self, channel: u8, message: MidiMessage) {
        if let MidiMessage::Controller { controller, value } = message {
            self.state(channel)
                .entry
                .follow(controller.into(), value.into());
        }
        self.channels.sent.push(Sent {
            track: self.track,
            beat: self.beat,
            channel,
            message,
        });
    }

    /// Records `value`, and says whether to send it. The channel starts with `usual`. A value that
    /// a cell has `written` is sent even if unchanged, unless another track on the channel sent it
    /// last.
    fn needs_sending(
        &mut self,
        channel: u8,
        place: u8,
        value: i16,
        usual: Option<i16>,
        written: bool,
    ) -> bool {
        let (track, beat) = (self.track, self.beat);
        let master = self
            .master
            .filter(|_| place < PRESSURE && place != cc::EXPRESSION);
        let inherited =
            master.and_then(|master| Some(self.state(master).last_values.get(&place)?.value));
        let last_values = &mut self.state(channel).last_values;
        let needs_sending = match last_values.get(&place) {
            Some(last) => last.value != value || written && last.track == track,
            None => {
                inherited != Some(value) && (written || inherited.is_some() || usual != Some(value))
            }
        };
        if needs_sending {
            last_values.insert(place, LastValue { value, track, beat });
        }
        needs_sending
    }

    /// Sets the controller `number`, which stands for `target`.
    pub fn set(&mut self, channel: u8, number: u8, target: Target, value: f64, written: bool) {
        let raw = mapping::encode(target, value);
        let beat = self.beat;
        // A half-pedal value that was passed on at this beat has already switched the pedal that
        // way.
        let is_said = |last: &LastValue| {
            last.beat == beat && last.value % 127 != 0 && (last.value >= 64) == (raw >= 64)
        };
        if target == SUSTAIN
            && self
                .state(channel)
                .last_values
                .get(&number)
                .is_some_and(is_said)
        {
            return;
        }
        let usual = mapping::at_power_on(target) as i16;
        if !self.needs_sending(channel, number, raw as i16, Some(usual), written) {
            return;
        }
        if matches!(target, Target::Model(_)) {
            self.send(channel, message::control(number, (raw >> 7) as u8));
            let fine = message::control(number + cc::FINE, raw as u8 & 0x7f);
            self.send(channel, fine);
        } else {
            self.send(channel, message::control(number, raw as u8));
        }
    }

    /// Sends a controller that means nothing to maemi.
    pub fn pass_on(&mut self, channel: u8, number: u8, value: u8, written: bool) {
        // Every track of an imported channel has these, which are to be sent once.
        let is_command = written && !matches!(number, cc::WHEEL | cc::SOSTENUTO | cc::SOFT_PEDAL);
        if self.needs_sending(channel, number, value.into(), None, written) || is_command {
            self.send(channel, message::control(number, value));
        }
        if number == cc::RESET {
            let is_reset =
                |place: &u8| cc::RESETTABLE.contains(place) || [PRESSURE, BEND].contains(place);
            self.state(channel)
                .last_values
                .retain(|place, _| !is_reset(place));
        }
    }

    /// Makes `channel` ready for a note: its first gets the `program` and the bend range that a
    /// system reset has undone. Returns whether there has been one since the last note.
    pub fn recover(&mut self, channel: u8, program: Option<u8>) -> bool {
        let state = self.state(channel);
        let is_first = !std::mem::replace(&mut state.has_played, true);
        let was_reset = std::mem::take(&mut state.was_reset);
        if is_first && was_reset {
            let program = program.filter(|_| !state.last_values.contains_key(&PROGRAM));
            if state.is_declared {
                let data = range_data(state.entry.bend_range);
                self.enter_aside(channel, Parameter::BEND_RANGE, data);
            }
            if let Some(program) = program {
                self.program(channel, program, false);
            }
        }
        was_reset
    }

    /// One that a cell has `written` is always sent, as the bank may have changed.
    pub fn program(&mut self, channel: u8, program: u8, written: bool) {
        if self.needs_sending(channel, PROGRAM, program.into(), None, false) || written {
            let program = program.into();
            self.send(channel, MidiMessage::ProgramChange { program });
        }
    }

    pub fn pressure(&mut self, channel: u8, value: u8, written: bool) {
        if self.needs_sending(channel, PRESSURE, value.into(), Some(0), written) {
            let vel = value.into();
            self.send(channel, MidiMessage::ChannelAftertouch { vel });
        }
    }

    /// Returns whether the channel's range reaches that far.
    pub fn bend(&mut self, channel: u8, semitones: f64, written: bool) -> bool {
        let entry = self.state(channel).entry;
        let steps = entry.bend(semitones);
        if self.needs_sending(channel, BEND, steps, Some(0), written) {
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

    /// As [`Self::enter`], and then selects again what was selected.
    pub fn enter_aside(&mut self, channel: u8, parameter: Parameter, data: [u8; 2]) {
        let selected = self.state(channel).entry.selected;
        self.enter(channel, parameter, &data);
        self.select(channel, selected);
    }

    pub fn declare_bend_range(&mut self, channel: u8, semitones: f64) {
        if !std::mem::replace(&mut self.state(channel).is_declared, true) {
            self.enter(channel, Parameter::BEND_RANGE, &range_data(semitones));
            self.select(channel, Parameter::NONE);
        }
    }
}

/// A bend range as semitones and cents.
fn range_data(semitones: f64) -> [u8; 2] {
    let cents = (semitones * 100.0).round() as u32;
    let whole = (cents / 100).min(127);
    [whole as u8, (cents - whole * 100).min(127) as u8]
}
