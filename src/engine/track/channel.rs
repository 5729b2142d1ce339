//! What a track from a MIDI file hears of its channel: the volume, pan and reverb beneath its
//! knobs, the wheel, the pressure, the tuning, and the pedals and the mode that its voices go by.

use std::f64::consts::TAU;

use super::setup::PlayContext;
use crate::sequencer::Glide;
use crate::song::Target;
use crate::song::controllers::{
    self, BENEATH_KNOBS, MONO, POLY, PRESSURE, RESET, SOFT_PEDAL, SOSTENUTO, WHEEL,
};
use crate::song::tables::mix;

/// General MIDI 2's depth for a wheel that is fully up.
const VIBRATO_SEMITONES: f64 = 0.5;
const VIBRATO_HZ: f64 = 5.5;
/// The level of an MPE note that is held with no pressure.
const UNPRESSED_GAIN: f64 = 0.5;
const FULL: f64 = 127.0;

#[derive(Default)]
pub struct ChannelControls {
    /// In the order of [`BENEATH_KNOBS`].
    beneath_knobs: [Option<Glide>; BENEATH_KNOBS.len()],
    wheel: Option<Glide>,
    pressure: Option<Glide>,
    shift: Option<Glide>,
    gain: Option<Glide>,
    /// Whether it has been told anything, as most tracks never are.
    is_used: bool,
    is_mono: bool,
    is_soft: bool,
    is_sostenuto: bool,
    /// In cycles.
    phase: f64,
    /// The semitones that the wheel adds in this block.
    vibrato: f64,
}

fn is_heard(number: u8, context: &PlayContext) -> bool {
    controllers::is_heard(&context.track.midi, number)
}

/// The present value of the controller `number`, if it has been set and the track hears it.
fn value(glide: Option<Glide>, number: u8, context: &PlayContext) -> Option<f64> {
    let at_power_on = match number {
        controllers::VOLUME => 100.0,
        controllers::PAN => 64.0,
        controllers::REVERB => 40.0,
        _ => 0.0,
    };
    let glide = glide.filter(|_| is_heard(number, context))?;
    Some(glide.at(context.beat, at_power_on))
}

impl ChannelControls {
    pub fn set(&mut self, target: Target, glide: Option<Glide>) {
        let is_down = glide.is_some_and(|glide| glide.to >= 64.0);
        self.is_used = true;
        match target {
            Target::WHEEL => self.wheel = glide,
            Target::AFTERTOUCH => self.pressure = glide,
            Target::SHIFT => self.shift = glide,
            Target::GAIN => self.gain = glide,
            Target::Midi(SOSTENUTO) => self.is_sostenuto = is_down,
            Target::Midi(SOFT_PEDAL) => self.is_soft = is_down,
            Target::Midi(MONO) => self.is_mono = glide.is_some(),
            Target::Midi(POLY) => self.is_mono = false,
            Target::Midi(RESET) => {
                (self.pressure, self.is_soft, self.is_sostenuto) = (None, false, false)
            }
            _ => {
                for (own, (_, number)) in self.beneath_knobs.iter_mut().zip(BENEATH_KNOBS) {
                    if target == Target::Midi(number) {
                        *own = glide;
                    }
                }
            }
        }
    }

    /// Takes a block's step. Returns whether the pitch changes.
    pub fn advance(&mut self, context: &PlayContext) -> bool {
        if !self.is_used {
            return false;
        }
        let is_member = context.track.midi.mpe_master.is_some();
        let pressure = value(self.pressure.filter(|_| !is_member), PRESSURE, context);
        let wheel = value(self.wheel, WHEEL, context);
        let depth = wheel.unwrap_or(0.0).max(pressure.unwrap_or(0.0)) / FULL;
        let before = self.vibrato;
        if depth > 0.0 {
            self.phase = (self.phase + VIBRATO_HZ * context.format.block_seconds()).fract();
            self.vibrato = VIBRATO_SEMITONES * depth * libm::sin(TAU * self.phase);
        } else {
            (self.phase, self.vibrato) = (0.0, 0.0);
        }
        self.vibrato != before
    }

    /// What the channel makes of `knob`, which is the mix parameter at `index`.
    #[inline]
    pub fn turned(&self, index: usize, knob: f64, context: &PlayContext) -> f64 {
        if !self.is_used {
            return knob;
        }
        let mut controls = self.beneath_knobs.iter().zip(BENEATH_KNOBS);
        let raw = (controls.find(|(_, (own, _))| *own == index))
            .and_then(|(glide, (_, number))| value(*glide, number, context));
        let turned = raw.map_or(knob, |raw| controllers::turned(index, knob, raw));
        match index {
            mix::VOLUME => turned * self.gain(context),
            mix::BEND => {
                knob + (self.vibrato + self.shift.map_or(0.0, |shift| shift.at(context.beat, 0.0)))
            }
            _ => turned,
        }
    }

    /// In an MPE zone, pressure swells a note.
    fn gain(&self, context: &PlayContext) -> f64 {
        let is_member = context.track.midi.mpe_master.is_some();
        let pressure = value(self.pressure.filter(|_| is_member), PRESSURE, context);
        let swell = pressure.map_or(1.0, |raw| {
            UNPRESSED_GAIN + (1.0 - UNPRESSED_GAIN) * raw / FULL
        });
        swell * self.gain.map_or(1.0, |gain| gain.at(context.beat, 1.0))
    }

    pub fn is_mono(&self, context: &PlayContext) -> bool {
        self.is_mono && is_heard(MONO, context)
    }

    pub fn is_sostenuto(&self, context: &PlayContext) -> bool {
        self.is_sostenuto && is_heard(SOSTENUTO, context)
    }

    /// The soft pedal takes a quarter off a note's velocity.
    pub fn softened(&self, velocity: u8, context: &PlayContext) -> u8 {
        let is_soft = self.is_soft && is_heard(SOFT_PEDAL, context);
        velocity - if is_soft { velocity / 4 } else { 0 }
    }
}
