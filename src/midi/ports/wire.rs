//! The bytes on a MIDI cable, and the messages among them that matter here.

use midly::MidiMessage;

use crate::midi::message;

pub const PULSES_PER_BEAT: f64 = 24.0;

const POSITION: u8 = 0xf2;
const PULSE: u8 = 0xf8;
const START: u8 = 0xfa;
const CONTINUE: u8 = 0xfb;
const STOP: u8 = 0xfc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    /// With its channel, from 0.
    Channel(u8, MidiMessage),
    Pulse,
    Start,
    Continue,
    Stop,
    /// Sixteenth notes from the start of the song.
    Position(u16),
}

impl Message {
    pub fn bytes(self) -> Vec<u8> {
        match self {
            Self::Channel(channel, message) => message::bytes(channel, message),
            Self::Pulse => vec![PULSE],
            Self::Start => vec![START],
            Self::Continue => vec![CONTINUE],
            Self::Stop => vec![STOP],
            Self::Position(sixteenths) => {
                let [fine, coarse] = [sixteenths, sixteenths >> 7].map(|bits| bits as u8 & 0x7f);
                vec![POSITION, fine, coarse]
            }
        }
    }
}

/// Finds the messages in a stream, however it is cut up. midly's own stream holds a song position
/// back until the next status byte, so that the Continue after it would come first.
#[derive(Default)]
pub struct Parser {
    /// The running status and the data since; empty where data means nothing, as in a SysEx.
    begun: Vec<u8>,
}

impl Parser {
    pub fn take(&mut self, byte: u8) -> Option<Message> {
        match byte {
            PULSE => return Some(Message::Pulse),
            START => return Some(Message::Start),
            CONTINUE => return Some(Message::Continue),
            STOP => return Some(Message::Stop),
            0xf9.. => {}
            0x80..=0xef | POSITION => self.begun = vec![byte],
            0xf0.. => self.begun.clear(),
            _ if self.begun.is_empty() => {}
            _ => self.begun.push(byte),
        }
        match self.begun[..] {
            [POSITION, fine, coarse] => {
                self.begun.clear();
                Some(Message::Position(u16::from(coarse) << 7 | u16::from(fine)))
            }
            [status, ref data @ ..] if data.len() == message::data_bytes(status) => {
                let whole = message::parse(&self.begun);
                self.begun.truncate(1);
                whole.map(|(channel, message)| Message::Channel(channel, message))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::midi::message::{note_off, note_on};

    fn parse(bytes: &[u8]) -> Vec<Message> {
        let mut parser = Parser::default();
        bytes.iter().filter_map(|byte| parser.take(*byte)).collect()
    }

    #[test]
    fn running_status_outlasts_a_pulse_and_not_a_sysex() {
        let bytes = [
            5, 0x92, 60, 0xf8, 100, 0xfe, 60, 0, 0xf0, 1, 2, 0xf7, 61, 9, 0xf2, 2, 1, 0xfb, 3, 4,
        ];
        let expected = [
            Message::Pulse,
            Message::Channel(2, note_on(60, 100)),
            Message::Channel(2, note_off(60)),
            Message::Position(130),
            Message::Continue,
        ];
        assert_eq!(parse(&bytes), expected);
    }

    proptest! {
        #![proptest_config(crate::property::cases(512))]

        #[test]
        fn whatever_is_found_in_noise_is_written_as_it_is_read(bytes: Vec<u8>) {
            let found = parse(&bytes);
            let written: Vec<_> = found.iter().flat_map(|message| message.bytes()).collect();
            prop_assert_eq!(parse(&written), found);
        }
    }
}
