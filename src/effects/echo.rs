//! The tempo-synced delay: echoes that cross from side to side and grow darker.

use super::effect::{Effect, EffectContext};
use crate::dsp::block::{BLOCK, Block, Format, INAUDIBLE, Stereo, peak};
use crate::dsp::block_delay::BlockDelay;
use crate::dsp::filter::low_pass;
use crate::dsp::gain::{RAMP, approach};
use crate::param::{Curve, Param, params};

params! {
    TIME = Param::new("time", 0.0625, 4.0, 0.75, "time between echoes").unit("beats");
    FEEDBACK = Param::new("feedback", 0.0, 0.95, 0.35, "level of each echo against the last").gain();
    TONE = Param::new("tone", 200.0, 20_000.0, 5000.0, "echoes lose what lies above")
        .unit("Hz").curve(Curve::Log);
}

/// The longest time between echoes: four beats at 48 beats a minute.
const LONGEST_SECONDS: f64 = 5.0;

/// A new delay time is faded in over this long, since sliding to it would bend the pitch.
const CHANGE_SECONDS: f32 = 0.03;

pub struct Echo {
    format: Format,
    lines: [BlockDelay; 2],
    darkened: [f32; 2],
    feedback: f32,
    /// The delay in frames, the one being faded to, and the share of the way to it.
    delay: usize,
    next_delay: usize,
    share: f32,
    /// Frames for which what has gone in may still come out.
    frames_left: usize,
}

impl Echo {
    /// The next block of each line, going a `step` further towards the next delay.
    fn read(&self, step: f32) -> Stereo {
        self.lines.each_ref().map(|line| {
            let old = line.read(self.delay);
            if self.delay == self.next_delay {
                return old;
            }
            let new = line.read(self.next_delay);
            std::array::from_fn(|frame| {
                old[frame] + (new[frame] - old[frame]) * (self.share + step * RAMP[frame])
            })
        })
    }
}

impl Effect for Echo {
    fn new(format: Format) -> Self {
        let line = || BlockDelay::new((LONGEST_SECONDS * f64::from(format.rate_hz)) as usize + 1);
        Self {
            format,
            lines: [line(), line()],
            darkened: [0.0; 2],
            feedback: 0.0,
            delay: BLOCK,
            next_delay: BLOCK,
            share: 0.0,
            frames_left: 0,
        }
    }

    fn is_ringing(&self) -> bool {
        self.frames_left > 0
    }

    fn reset(&mut self) {
        self.frames_left = 0;
    }

    /// It works on a left and a right channel, and gives the echoes alone.
    fn process(&mut self, values: &[f64], context: &EffectContext, channels: &mut [Block]) {
        let (format, sides) = (self.format, &mut channels[..2]);
        let input = [0, 1].map(|side| std::mem::take(&mut sides[side]));
        if !self.is_ringing() && peak(&input) < INAUDIBLE {
            return;
        }
        let seconds = (values[TIME] * 60.0 / context.tempo).min(LONGEST_SECONDS);
        let wanted = ((seconds * f64::from(format.rate_hz)).round() as usize).max(BLOCK);
        let feedback = values[FEEDBACK] as f32;
        if !self.is_ringing() {
            self.lines.iter_mut().for_each(BlockDelay::clear);
            (self.darkened, self.feedback, self.next_delay, self.share) =
                ([0.0; 2], feedback, wanted, 1.0);
        }
        if self.share >= 1.0 || self.delay == self.next_delay {
            (self.delay, self.next_delay, self.share) = (self.next_delay, wanted, 0.0);
        }
        self.feedback = approach(self.feedback, feedback, format);
        let step = (format.block_seconds() as f32 / CHANGE_SECONDS).min(1.0 - self.share);
        let passing = format.one_pole(values[TONE] as f32);
        let echoes = low_pass(&self.read(step), passing, &mut self.darkened);
        let mut written = [[0.0; BLOCK]; 2];
        for frame in 0..BLOCK {
            // What is sent leans left, so that even a sound in the middle bounces.
            let (left, right) = (input[0][frame], input[1][frame]);
            written[0][frame] = 0.9 * left + 0.45 * right + self.feedback * echoes[1][frame];
            written[1][frame] = 0.35 * right + self.feedback * echoes[0][frame];
        }
        for side in 0..2 {
            self.lines[side].push(&written[side]);
            sides[side] = echoes[side];
        }
        self.share = if step < 1.0 - self.share {
            self.share + step
        } else {
            1.0
        };
        self.frames_left = if peak(&written) < INAUDIBLE {
            self.frames_left.saturating_sub(BLOCK)
        } else {
            self.delay.max(self.next_delay) + 2 * BLOCK
        };
    }
}
