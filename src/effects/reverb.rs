//! The reverb: all-pass diffusers into a feedback network of eight slowly wandering delays,
//! after Jot and Chaigne.

use std::f32::consts::FRAC_1_SQRT_2;

use super::effect::{Effect, EffectContext};
use crate::dsp::block::{BLOCK, Block, Format, INAUDIBLE, Stereo, peak};
use crate::dsp::block_delay::BlockDelay;
use crate::dsp::filter::low_pass;
use crate::dsp::gain::RAMP;
use crate::dsp::lanes::{self, Frame, Kernel, LANES, Lanes, Simd};
use crate::param::{Curve, Param, params};

params! {
    TIME = Param::new("time", 0.2, 20.0, 2.2, "time for the reverb to fall 60 dB")
        .unit("s").curve(Curve::Log);
    TONE = Param::new("tone", 500.0, 20_000.0, 6000.0, "the reverb dies sooner above this")
        .unit("Hz").curve(Curve::Log);
}

const LINES: usize = LANES;

/// No two have a simple ratio, so their echoes do not pile up.
const DELAYS_MS: [f32; LINES] = [31.3, 37.9, 43.7, 51.1, 59.3, 69.7, 81.1, 93.7];
const DIFFUSERS_MS: [[f32; 4]; 2] = [[4.3, 7.1, 11.9, 17.3], [4.9, 6.7, 12.7, 16.1]];
const DIFFUSION: f32 = 0.65;

/// Each delay wanders by this much, which keeps a pure tone from ringing one mode of the network.
const WANDER_MS: f32 = 0.25;
const WANDER_HZ: [f32; LINES] = [0.53, 0.31, 0.67, 0.41, 0.79, 0.23, 0.59, 0.37];

/// Rumble below this is kept out.
const LOW_CUT_HZ: f32 = 90.0;

/// Brings a full send, at the default time, to about the level of the dry sound.
const LEVEL: f32 = 0.6;

/// Longer than any way through the diffusers and the network.
const MEMORY_SECONDS: f32 = 0.2;

pub struct Reverb {
    format: Format,
    diffusers: [[(BlockDelay, usize); 4]; 2],
    lines: [BlockDelay; LINES],
    rumble_passing: f32,
    rumble: [f32; 2],
    damped: Frame,
    /// Each delay's wander, in turns.
    phases: [f32; LINES],
    /// The reverb time that the gains are for.
    seconds: f32,
    gains: [f32; LINES],
    seconds_left: f32,
}

impl Effect for Reverb {
    fn new(format: Format) -> Self {
        let frames = |ms: f32| (ms * format.rate_hz as f32 / 1000.0) as usize + 1;
        Self {
            format,
            diffusers: DIFFUSERS_MS
                .map(|side| side.map(|ms| (BlockDelay::new(frames(ms)), frames(ms)))),
            lines: DELAYS_MS.map(|ms| BlockDelay::new(frames(ms + 2.0 * WANDER_MS) + 1)),
            rumble_passing: format.one_pole(LOW_CUT_HZ),
            rumble: [0.0; 2],
            damped: Frame::ZERO,
            phases: [0.0; LINES],
            seconds: 0.0,
            gains: [0.0; LINES],
            seconds_left: 0.0,
        }
    }

    fn is_ringing(&self) -> bool {
        self.seconds_left > 0.0
    }

    fn reset(&mut self) {
        self.seconds_left = 0.0;
    }

    /// It works on a left and a right channel, and gives the reverberation alone.
    fn process(&mut self, values: &[f64], _: &EffectContext, channels: &mut [Block]) {
        let (format, sides) = (self.format, &mut channels.as_chunks_mut().0[0]);
        let heard = peak(sides);
        if !self.is_ringing() {
            if heard < INAUDIBLE {
                return *sides = Stereo::default();
            }
            let diffusers = self.diffusers.as_flattened_mut().iter_mut();
            let diffusers = diffusers.map(|(line, _)| line);
            diffusers.chain(&mut self.lines).for_each(BlockDelay::clear);
            (self.rumble, self.damped, self.phases) = Default::default();
        }
        if self.seconds != values[TIME] as f32 {
            self.seconds = values[TIME] as f32;
            self.gains = DELAYS_MS.map(|ms| libm::exp10f(-3.0 * ms / 1000.0 / self.seconds));
        }
        let passing = format.one_pole(values[TONE] as f32);
        lanes::dispatch(ReverbPass { passing }, self, sides);
        self.seconds_left = if heard.max(peak(sides)) < INAUDIBLE {
            self.seconds_left - format.block_seconds() as f32
        } else {
            MEMORY_SECONDS
        };
    }
}

impl Reverb {
    #[inline(always)]
    fn diffuse(&mut self, sides: &mut Stereo) {
        let rumble = low_pass(sides, self.rumble_passing, &mut self.rumble);
        for ((samples, rumble), diffusers) in sides.iter_mut().zip(&rumble).zip(&mut self.diffusers)
        {
            for frame in 0..BLOCK {
                samples[frame] -= rumble[frame];
            }
            for (line, frames) in diffusers {
                let (delayed, mut inner) = (line.read(*frames), [0.0; BLOCK]);
                for frame in 0..BLOCK {
                    inner[frame] = samples[frame] + DIFFUSION * delayed[frame];
                    samples[frame] = delayed[frame] - DIFFUSION * inner[frame];
                }
                line.push(&inner);
            }
        }
    }

    /// The next block of one line of the network.
    #[inline(always)]
    fn tap(&mut self, index: usize, format: Format) -> Block {
        let frames_per_ms = format.rate_hz as f32 / 1000.0;
        let delay =
            |turns: f32| (DELAYS_MS[index] + WANDER_MS * 4.0 * (turns - 0.5).abs()) * frames_per_ms;
        let phase = &mut self.phases[index];
        let from = delay(*phase);
        *phase += WANDER_HZ[index] * format.block_seconds() as f32;
        *phase -= f32::from(*phase >= 1.0);
        // In one block a delay wanders by a small part of a frame.
        let (whole, change) = (from as u32, delay(*phase) - from);
        let line = &self.lines[index];
        let (mut tap, older) = (line.read(whole as usize), line.read(whole as usize + 1));
        for frame in 0..BLOCK {
            tap[frame] +=
                (older[frame] - tap[frame]) * (from - whole as f32 + change * RAMP[frame]);
        }
        tap
    }

    /// Low-passes eight frames of each line, with the lines side by side.
    #[inline(always)]
    fn damp<S: Simd>(&mut self, lines: &[Frame; LINES], passing: f32) -> [Frame; LINES] {
        let (mut frames, mut damped) = (S::to_frames(lines), self.damped.load::<S>());
        for frame in &mut frames {
            damped = (1.0 - passing) * damped + passing * frame.load::<S>();
            frame.store(damped);
        }
        self.damped.store(damped);
        S::to_runs(&frames)
    }
}

/// One block's way through a reverb.
struct ReverbPass {
    passing: f32,
}

impl Kernel<Reverb> for ReverbPass {
    type Out = Stereo;

    /// Every delay is longer than a block, so a block is read from all lines before it is written.
    #[inline(always)]
    fn run<S: Simd>(self, reverb: &mut Reverb, sides: &mut Stereo) {
        let (Self { passing }, format) = (self, reverb.format);
        reverb.diffuse(sides);
        let mut taps = [[0.0; BLOCK]; LINES];
        for (index, tap) in taps.iter_mut().enumerate() {
            *tap = reverb.tap(index, format);
        }
        for run in 0..BLOCK / LANES {
            let part = |block: &Block| Frame(block.as_chunks().0[run]);
            let mut damped = [Frame::ZERO; LINES];
            for (damped, tap) in damped.iter_mut().zip(&taps) {
                *damped = part(tap);
            }
            let damped = reverb.damp::<S>(&damped, passing);
            let mut lines = [Lanes::<S>::from(0.0); LINES];
            for index in 0..LINES {
                lines[index] = damped[index].load::<S>() * reverb.gains[index];
            }
            for (index, line) in hadamard(lines).iter().enumerate() {
                let fed = *line + 0.5 * part(&sides[index % 2]).load::<S>();
                taps[index].as_chunks_mut().0[run] = fed.frame().0;
            }
            for (side, [a, b, c, d]) in sides.iter_mut().zip([[0, 3, 4, 7], [1, 2, 5, 6]]) {
                let wet =
                    damped[a].load::<S>() - damped[b].load() + damped[c].load() - damped[d].load();
                side.as_chunks_mut().0[run] = (LEVEL * wet).frame().0;
            }
        }
        for (line, tap) in reverb.lines.iter_mut().zip(&taps) {
            line.push(tap);
        }
    }
}

/// Mixes every line into every other, keeping the energy.
#[inline(always)]
fn hadamard<S: Simd>(mut lines: [Lanes<S>; LINES]) -> [Lanes<S>; LINES] {
    for _ in 0..3 {
        let [a, b, c, d, e, f, g, h] = lines;
        lines = [a + b, c + d, e + f, g + h, a - b, c - d, e - f, g - h];
    }
    for line in &mut lines {
        *line *= 0.5 * FRAC_1_SQRT_2;
    }
    lines
}
