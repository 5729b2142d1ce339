//! What is asked of the pads' input, and what it reports.

use std::sync::mpsc::Receiver;
use std::time::Instant;

use crate::dsp::units::gain_to_db;
use crate::pads::Verdict;
use crate::song::PADS;
use crate::transport::{Link, PadFeed};

/// Which input to use, and how.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InputSettings {
    /// Its id, or part of its id or description.
    pub device: Option<String>,
    /// With none, ten or the nearest that the device has.
    pub channels: Option<usize>,
}

/// The rate and channels of an open input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputFormat {
    pub rate_hz: u32,
    pub channels: usize,
}

/// A strike, with the time of its onset.
#[derive(Clone, Copy, Debug)]
pub struct TimedStrike {
    pub at: Instant,
    pub pad: u8,
    pub velocity: u8,
    pub verdict: Verdict,
    /// What the detector calls it, in every verdict on it.
    pub name: Option<u64>,
}

impl TimedStrike {
    /// One from a key or a MIDI pad, which is never corrected.
    pub fn by_hand(at: Instant, pad: u8, velocity: u8) -> Self {
        Self {
            at,
            pad,
            velocity,
            verdict: Verdict::New,
            name: None,
        }
    }
}

/// The peaks of each pad over the last seconds.
#[derive(Clone, Copy, Debug)]
pub struct PadHistory {
    /// Decibels under full scale, in a ring.
    steps: [[u8; PADS]; Self::STEPS],
    next: usize,
}

impl PadHistory {
    pub const STEPS: usize = 256;
    pub const STEP_SECONDS: f64 = 0.01;

    pub fn push(&mut self, peaks: [f32; PADS]) {
        self.steps[self.next] = peaks.map(|peak| (0.5 - gain_to_db(peak.into())) as u8);
        self.next = (self.next + 1) % Self::STEPS;
    }

    /// In dBFS, the oldest first.
    pub fn levels_db(&self, pad: usize) -> impl Iterator<Item = f32> {
        let (newer, older) = self.steps.split_at(self.next);
        older
            .iter()
            .chain(newer)
            .map(move |step| -f32::from(step[pad]))
    }
}

impl Default for PadHistory {
    fn default() -> Self {
        Self {
            steps: [[u8::MAX; PADS]; Self::STEPS],
            next: 0,
        }
    }
}

/// Levels by pad, with full scale at 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct PadMeters {
    /// Falling peaks.
    pub peaks: [f32; PADS],
    pub thresholds: [f32; PADS],
    /// What the thresholds would be if nothing were brushing the pads.
    pub floors: [f32; PADS],
    pub history: PadHistory,
    /// A frame of those that taps are given, and when it was captured.
    pub clock: Option<(u64, Instant)>,
}

/// All channels from now on, in interleaved blocks, until the device is lost.
pub struct InputTap {
    pub format: InputFormat,
    /// Counted from the opening of the device.
    pub first_frame: u64,
    pub blocks: Receiver<Vec<f32>>,
}

pub enum InputEvent {
    /// The device of this name is open, and this feed takes its sound to the output.
    Opened(String, Box<dyn PadFeed>),
    /// No device has opened, or the one that had is gone. It is still being looked for.
    Failed(String),
    Struck(TimedStrike),
    /// Some of the input never arrived, from then on.
    Overrun(Instant),
}

/// The latest state of the input.
#[derive(Clone, Default)]
pub struct InputStatus {
    pub link: Link,
    pub shape: Option<InputFormat>,
    pub meters: PadMeters,
    pub overruns: u64,
}
