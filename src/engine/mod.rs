//! Events in, samples out: voices, modulators and the mixer.
//!
//! Everything is computed in blocks of [`BLOCK`] frames, counted from the start of playing, so the
//! samples cannot depend on how a sound card asks for them. Only [`Stock`] and `new` allocate.

mod channel;
mod choir;
mod echo;
mod fader;
mod gain;
mod knobs;
#[cfg(test)]
mod levels;
mod limiter;
mod line;
mod mixer;
mod modulation;
mod pool;
mod reverb;
mod score;
mod shown;
mod stage;
#[cfg(test)]
pub mod tests;
mod tone;
mod voice;

pub use limiter::Limiter;
pub use mixer::{Mixer, Sends, TrackBlock};
pub use score::{Score, Stock};
pub use stage::Stage;

use crate::models::Values;
use crate::song::{PADS, Song};

/// Frames in a block. Moves and modulators take a step once a block.
pub const BLOCK: usize = 32;

pub const MAX_SPEAKERS: usize = 10;

/// One block of one signal.
pub type Block = [f32; BLOCK];

/// A block for each speaker. Only those that the format has are used.
pub type Bus = [Block; MAX_SPEAKERS];

pub const SILENCE: Bus = [[0.0; BLOCK]; MAX_SPEAKERS];

type Stereo = [Block; 2];

/// -100 dBFS: a tail under this has died.
const INAUDIBLE: f32 = 1e-5;

/// What the engine puts out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub rate_hz: u32,
    /// 1 is mono, 2 is stereo, and up to [`MAX_SPEAKERS`] stand in a ring.
    pub speakers: usize,
}

impl Default for Format {
    fn default() -> Self {
        Self {
            rate_hz: 48_000,
            speakers: 2,
        }
    }
}

impl Format {
    /// The sample rates that the models are safe at.
    pub const RATES_HZ: std::ops::RangeInclusive<u32> = 8000..=192_000;

    pub fn block_seconds(self) -> f64 {
        BLOCK as f64 / f64::from(self.rate_hz)
    }

    /// The share of its input that a one-pole low-pass takes in each frame.
    fn one_pole(self, cutoff_hz: f32) -> f32 {
        1.0 - libm::expf(-std::f32::consts::TAU * cutoff_hz / self.rate_hz as f32)
    }
}

/// The largest magnitude in some blocks.
pub fn peak(blocks: &[Block]) -> f32 {
    // Eight maxima side by side are found many at a time.
    let mut peaks = [0.0_f32; 8];
    for samples in blocks.as_flattened().as_chunks::<8>().0 {
        for (peak, sample) in peaks.iter_mut().zip(samples) {
            *peak = if sample.abs() > *peak {
                sample.abs()
            } else {
                *peak
            };
        }
    }
    peaks
        .into_iter()
        .fold(0.0, |most, peak| if peak > most { peak } else { most })
}

/// A level from 0 to 1 for each pad.
type PadLevels = [f32; PADS];

/// What the Hexapad is doing in this block.
#[derive(Default)]
pub struct Pads {
    audio: Option<[Block; PADS]>,
    /// Whether there is audio now, or was in the last block.
    were_heard: bool,
    envelopes: PadLevels,
    velocities: PadLevels,
}

impl Pads {
    /// Takes the next block of the pads' audio, or nothing if there is no input.
    pub fn hear(&mut self, frames: Option<&[[f32; PADS]; BLOCK]>, format: Format) {
        const FALL_SECONDS: f32 = 0.03;
        self.were_heard = self.audio.is_some() || frames.is_some();
        let safe = |sample: f32| {
            if sample.is_finite() {
                sample.clamp(-4.0, 4.0)
            } else {
                0.0
            }
        };
        self.audio = frames.map(|frames| {
            std::array::from_fn(|pad| std::array::from_fn(|frame| safe(frames[frame][pad])))
        });
        let fall = 1.0 - format.block_seconds() as f32 / FALL_SECONDS;
        for (pad, envelope) in self.envelopes.iter_mut().enumerate() {
            let now = self
                .audio
                .as_ref()
                .map_or(0.0, |audio| peak(&audio[pad..=pad]));
            *envelope = (*envelope * fall).max(now.min(1.0));
        }
    }

    pub fn strike(&mut self, pad: u8, velocity: u8) {
        if let Some(last) = self.velocities.get_mut(usize::from(pad)) {
            *last = f32::from(velocity) / 127.0;
        }
    }
}

/// The moment at which a track is asked to do something.
struct Context<'a> {
    format: Format,
    song: &'a Song,
    globals: &'a Values,
    pads: &'a Pads,
    /// In the block.
    frame: usize,
    beat: f64,
    track_voices: usize,
}
