//! The reverb: all-pass diffusers into a feedback network of eight slowly wandering delays,
//! after Jot and Chaigne.

use std::f32::consts::FRAC_1_SQRT_2;

use super::gain::RAMP;
use super::line::Line;
use super::{BLOCK, Format, INAUDIBLE, Stereo, peak};
use crate::models::Values;
use crate::song::tables::global;

const LINES: usize = 8;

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
    diffusers: [[(Line, usize); 4]; 2],
    lines: [Line; LINES],
    rumble: [f32; 2],
    damped: [f32; LINES],
    /// Each delay's wander, in turns.
    phases: [f32; LINES],
    /// The reverb time that the gains are for.
    seconds: f32,
    gains: [f32; LINES],
    seconds_left: f32,
}

impl Reverb {
    pub fn new(format: Format) -> Self {
        let frames = |ms: f32| (ms * format.rate_hz as f32 / 1000.0) as usize + 1;
        Self {
            diffusers: DIFFUSERS_MS.map(|side| side.map(|ms| (Line::new(frames(ms)), frames(ms)))),
            lines: DELAYS_MS.map(|ms| Line::new(frames(ms + 2.0 * WANDER_MS) + 1)),
            rumble: [0.0; 2],
            damped: [0.0; LINES],
            phases: [0.0; LINES],
            seconds: 0.0,
            gains: [0.0; LINES],
            seconds_left: 0.0,
        }
    }

    pub fn is_silent(&self) -> bool {
        self.seconds_left <= 0.0
    }

    pub fn silence(&mut self) {
        self.seconds_left = 0.0;
    }

    /// Adds the reverberation of `input` to `out`.
    pub fn process(&mut self, input: &Stereo, globals: &Values, format: Format, out: &mut Stereo) {
        let heard = peak(input);
        if self.is_silent() {
            if heard < INAUDIBLE {
                return;
            }
            let diffusers = self
                .diffusers
                .as_flattened_mut()
                .iter_mut()
                .map(|(line, _)| line);
            diffusers.chain(&mut self.lines).for_each(Line::clear);
            (self.rumble, self.damped, self.phases) = Default::default();
        }
        if self.seconds != globals.f32(global::REVERB_TIME) {
            self.seconds = globals.f32(global::REVERB_TIME);
            self.gains = DELAYS_MS.map(|ms| libm::exp10f(-3.0 * ms / 1000.0 / self.seconds));
        }
        let diffused = self.diffuse(input, format);
        let wet = self.circulate(
            &diffused,
            format.one_pole(globals.f32(global::REVERB_TONE)),
            format,
        );
        out.as_flattened_mut()
            .iter_mut()
            .zip(wet.as_flattened())
            .for_each(|(out, wet)| *out += wet);
        self.seconds_left = if heard.max(peak(&wet)) < INAUDIBLE {
            self.seconds_left - format.block_seconds() as f32
        } else {
            MEMORY_SECONDS
        };
    }

    fn diffuse(&mut self, input: &Stereo, format: Format) -> Stereo {
        let passing = format.one_pole(LOW_CUT_HZ);
        let mut sides = *input;
        for ((samples, rumble), diffusers) in sides
            .iter_mut()
            .zip(&mut self.rumble)
            .zip(&mut self.diffusers)
        {
            for sample in samples.iter_mut() {
                *rumble += passing * (*sample - *rumble);
                *sample -= *rumble;
            }
            for (line, frames) in diffusers {
                for sample in samples.iter_mut() {
                    let delayed = line.read(*frames);
                    let inner = *sample + DIFFUSION * delayed;
                    line.push(inner);
                    *sample = delayed - DIFFUSION * inner;
                }
            }
        }
        sides
    }

    /// Every delay is longer than a block, so a block is read from all lines before it is written.
    fn circulate(&mut self, input: &Stereo, passing: f32, format: Format) -> Stereo {
        let frames_per_ms = format.rate_hz as f32 / 1000.0;
        let mut taps = [[0.0; BLOCK]; LINES];
        for (index, tap) in taps.iter_mut().enumerate() {
            let delay = |turns: f32| {
                (DELAYS_MS[index] + WANDER_MS * 4.0 * (turns - 0.5).abs()) * frames_per_ms
            };
            let phase = &mut self.phases[index];
            let from = delay(*phase);
            *phase += WANDER_HZ[index] * format.block_seconds() as f32;
            *phase -= f32::from(*phase >= 1.0);
            // In one block a delay wanders by a small part of a frame.
            let (whole, change) = (from as usize, delay(*phase) - from);
            let mut older = self.lines[index].read(whole + 1);
            for frame in 0..BLOCK {
                let newer = self.lines[index].read(whole - frame);
                tap[frame] = newer + (older - newer) * (from - whole as f32 + change * RAMP[frame]);
                older = newer;
            }
        }
        let mut wet = [[0.0; BLOCK]; 2];
        for frame in 0..BLOCK {
            let mut mixed = [0.0; LINES];
            for index in 0..LINES {
                self.damped[index] += passing * (taps[index][frame] - self.damped[index]);
                mixed[index] = self.damped[index] * self.gains[index];
            }
            let tap = self.damped;
            wet[0][frame] = LEVEL * (tap[0] - tap[3] + tap[4] - tap[7]);
            wet[1][frame] = LEVEL * (tap[1] - tap[2] + tap[5] - tap[6]);
            for (index, sample) in hadamard(mixed).into_iter().enumerate() {
                taps[index][frame] = sample + 0.5 * input[index % 2][frame];
            }
        }
        for (line, tap) in self.lines.iter_mut().zip(&taps) {
            tap.iter().for_each(|sample| line.push(*sample));
        }
        wet
    }
}

/// Mixes every line into every other, keeping the energy.
fn hadamard(lines: [f32; LINES]) -> [f32; LINES] {
    let pass = |[a, b, c, d, e, f, g, h]: [f32; LINES]| {
        [a + b, c + d, e + f, g + h, a - b, c - d, e - f, g - h]
    };
    pass(pass(pass(lines))).map(|line| line * (0.5 * FRAC_1_SQRT_2))
}
