//! The MIDI state that the start of a song leaves for an excerpt. The last value of each controller
//! is not enough: a bank counts with its program, data with its parameter, and a reset undoes both.

use indexmap::IndexMap;

use crate::midi::files::smf::raw;
use crate::midi::files::smf::system::SystemMessage;
use crate::midi::message::{DataEntry, Parameter, cc};
use crate::sequencer::{self, Action, Start};
use crate::song::{Mark, MarkKind, Move, Song, Target, controllers};

/// What one track has sent.
#[derive(Clone, Default)]
pub struct SentSetup {
    /// The last key signature, and the system exclusive messages since the last reset.
    pub marks: Vec<Mark>,
    /// The last program, after the banks that held for it.
    program: Vec<(u8, u8)>,
    entry: DataEntry,
    data: IndexMap<Parameter, Vec<(u8, u8)>>,
    controllers: IndexMap<u8, u8>,
}

/// What each track has sent when the order reaches `entry`.
pub fn before(song: &Song, entry: usize) -> Vec<SentSetup> {
    let mut setups = vec![SentSetup::default(); song.tracks.len()];
    for timed in sequencer::events(song, Start::default()) {
        match timed.action {
            Action::Row(place) if place.entry == entry => break,
            Action::Move {
                target: target @ Target::Midi(number),
                glide,
            } if !is_restated(target) => {
                setups[timed.track].take(number, glide.to.round() as u8);
            }
            Action::Marks {
                pattern,
                row,
                column,
            } => {
                for mark in song.marks(pattern, timed.track, row, column) {
                    take_mark(&mut setups[timed.track].marks, mark);
                }
            }
            _ => {}
        }
    }
    setups
}

/// Whether the value that the sequencer starts with is all there is to know of `target`.
pub fn is_restated(target: Target) -> bool {
    !matches!(target, Target::Midi(_))
        || [Target::WHEEL, Target::SHIFT, Target::GAIN].contains(&target)
        || controllers::pair_of(target).is_some()
}

fn take_mark(marks: &mut Vec<Mark>, mark: &Mark) {
    if mark.kind == MarkKind::Key {
        marks.retain(|old| old.kind != MarkKind::Key);
    } else if is_reset(mark) {
        // Files give the reset of each standard in turn, and a synth obeys those that it knows.
        marks.retain(|old| old.kind == MarkKind::Key || is_reset(old) && old != mark);
    } else if !raw::event(mark).is_some_and(|kind| kind.is_system()) {
        return;
    }
    marks.push(mark.clone());
}

fn is_reset(mark: &Mark) -> bool {
    let message = raw::event(mark).and_then(|kind| SystemMessage::of(&kind));
    matches!(message, Some(SystemMessage::Reset { .. }))
}

impl SentSetup {
    fn take(&mut self, number: u8, value: u8) {
        self.entry.follow(number, value);
        match number {
            _ if Target::Midi(number) == Target::PROGRAM => {
                let bank = |number| Some((number, *self.controllers.get(&number)?));
                let banks = [cc::BANK, cc::BANK_FINE].into_iter().filter_map(bank);
                self.program = banks.chain([(number, value)]).collect();
            }
            cc::DATA | cc::DATA_FINE | cc::INCREMENT | cc::DECREMENT => {
                let data = self.data.entry(self.entry.selected).or_default();
                data.retain(|(old, _)| {
                    number != cc::DATA && (*old != number || number != cc::DATA_FINE)
                });
                data.push((number, value));
            }
            cc::RESET => self.controllers.retain(|own, _| {
                !cc::RESETTABLE.contains(own) && Target::Midi(*own) != Target::AFTERTOUCH
            }),
            cc::NRPN_FINE..=cc::RPN | cc::SOUND_OFF | cc::NOTES_OFF => {}
            _ => {
                self.controllers.shift_remove(&number);
                self.controllers.insert(number, value);
            }
        }
    }

    /// The sets that bring a channel to this state.
    pub fn moves(&self) -> Vec<Move> {
        let mut sets = self.program.clone();
        for (parameter, data) in &self.data {
            sets.extend(parameter.selection().iter().chain(data));
        }
        if !self.data.is_empty() || self.entry.selected != Parameter::NONE {
            sets.extend(self.entry.selected.selection());
        }
        let controllers = self
            .controllers
            .iter()
            .map(|(number, value)| (*number, *value));
        sets.extend(controllers.filter(|set| !self.program.contains(set)));
        let as_move = |(number, value): (u8, u8)| Move::set(Target::Midi(number), value.into());
        sets.into_iter().map(as_move).collect()
    }
}
