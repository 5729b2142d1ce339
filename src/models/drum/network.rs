//! A feedback delay network: waves that cross a plate by eight paths and scatter at its edge. It
//! has one mode for each two frames of its paths, for the price of a few resonators.
//!
//! It works on sixteen frames at once, which it can because no path is shorter than that.

use std::f32::consts::TAU;

use super::decay::kept;
use crate::dsp::lanes::{Frame, LANES, Simd};

pub const PATHS: usize = LANES;
pub const CHUNK: usize = 16;
pub type Chunk = [f32; CHUNK];

/// Modes at this frequency die twice as fast as the lowest.
const DULL_HZ: f32 = 10_000.0;
/// The root of one eighth: what keeps the energy when each path takes from all eight.
const SCATTERED: f32 = 0.353_553_38;

/// A delay line. Its start is repeated after its end, so that what is read is in one piece.
#[derive(Clone, Copy, Default)]
struct DelayPath {
    /// Where it lies in memory, and how far it has been written.
    start: usize,
    size: usize,
    written: usize,
    delay: usize,
    /// The weights of a wave, and of its neighbours on each side, which dull it.
    weights: [f32; 2],
}

impl DelayPath {
    #[inline(always)]
    fn wrap(&self, at: usize) -> usize {
        if at >= self.size { at - self.size } else { at }
    }
}

#[derive(Clone, Copy)]
pub struct Network {
    /// Each path's share of the whole, shortest first.
    shares: &'static [f32; PATHS],
    paths: [DelayPath; PATHS],
    /// The waves that reach the edge during the next chunk.
    waves: [Chunk; PATHS],
    /// The frames from a wave to the neighbours that dull it: one at 48 kHz.
    reach: usize,
    /// How much of a wave at [`DULL_HZ`] a weight of 1 on those neighbours takes away.
    dulling: f32,
    /// The frames that the paths take together.
    pub frames: f32,
}

impl Network {
    pub fn new(shares: &'static [f32; PATHS], rate_hz: f32) -> Self {
        let reach = ((rate_hz / 48_000.0).round() as usize).max(1);
        let dull = (DULL_HZ * reach as f32 / rate_hz).min(0.5);
        Self {
            shares,
            paths: [DelayPath::default(); PATHS],
            waves: [Chunk::default(); PATHS],
            reach,
            dulling: 2.0 - 2.0 * libm::cosf(TAU * dull),
            frames: 0.0,
        }
    }

    /// How much of each path is repeated.
    #[inline(always)]
    fn repeated(&self) -> usize {
        (CHUNK + 2 * self.reach).next_multiple_of(CHUNK)
    }

    /// Shares `frames` among the paths, in memory from `free` on. Returns where they end.
    pub fn lay_out(&mut self, frames: f32, mut free: usize) -> usize {
        let repeated = self.repeated();
        self.frames = frames.max((CHUNK + self.reach + 1) as f32 / self.shares[0]);
        self.waves = [Chunk::default(); PATHS];
        for (path, share) in self.paths.iter_mut().zip(self.shares) {
            let delay = (share * self.frames) as usize;
            let size = (delay + self.reach).next_multiple_of(CHUNK).max(repeated);
            *path = DelayPath {
                start: free,
                size,
                delay,
                ..DelayPath::default()
            };
            free += size + repeated;
        }
        free
    }

    /// Sets the loss of the low modes.
    #[inline(always)]
    pub fn damp<S: Simd>(&mut self, loss: f32) {
        let mut delays = Frame::ZERO;
        for (delay, path) in delays.iter_mut().zip(&self.paths) {
            *delay = path.delay as f32;
        }
        let kept = kept(delays.load::<S>() * loss);
        let side = ((1.0 - kept) / self.dulling).min(0.25) * kept;
        let (middle, side) = ((kept - 2.0 * side).frame(), side.frame());
        for (index, path) in self.paths.iter_mut().enumerate() {
            path.weights = [middle[index], side[index]];
        }
    }

    /// Takes a chunk, and gives the sound of the chunk after it.
    #[inline(always)]
    pub fn step(&mut self, memory: &mut [f32], input: &Chunk) -> Chunk {
        let (reach, repeated) = (self.reach, self.repeated());
        let mut waves = self.waves;
        // Entering before the scattering, it reaches every path.
        for (wave, input) in waves[1].iter_mut().zip(input) {
            *wave += input;
        }
        hadamard(&mut waves);
        let mut heard = Chunk::default();
        for (index, path) in self.paths.iter_mut().enumerate() {
            let line = &mut memory[path.start..path.start + path.size + repeated];
            let leaving = waves[(index + 3) % PATHS].map(|sample| sample * SCATTERED);
            line[path.written..][..CHUNK].copy_from_slice(&leaving);
            if path.written < repeated {
                line[path.size + path.written..][..CHUNK].copy_from_slice(&leaving);
            }
            path.written = path.wrap(path.written + CHUNK);
            let arriving = &line[path.wrap(path.written + path.size - path.delay - reach)..];
            let [early, middle, late] = [0, reach, 2 * reach].map(|at| &arriving[at..at + CHUNK]);
            // These signs match no row of the scattering. If they did, the sound would go down
            // one path whole, and come back as an echo of itself.
            let sign = if index == 3 || index == 5 { -1.0 } else { 1.0 };
            let mut wave = Chunk::default();
            for frame in 0..CHUNK {
                wave[frame] = path.weights[0] * middle[frame]
                    + path.weights[1] * (early[frame] + late[frame]);
                heard[frame] += sign * wave[frame];
            }
            self.waves[index] = wave;
        }
        heard
    }
}

/// Gives each wave the sum of all, with the signs of a Hadamard matrix.
#[inline(always)]
fn hadamard(waves: &mut [Chunk; PATHS]) {
    for span in [1, 2, 4] {
        for pair in 0..PATHS / 2 {
            let first = pair / span * 2 * span + pair % span;
            let (mut sums, mut differences) = (waves[first], waves[first + span]);
            for (sum, difference) in sums.iter_mut().zip(&mut differences) {
                (*sum, *difference) = (*sum + *difference, *sum - *difference);
            }
            (waves[first], waves[first + span]) = (sums, differences);
        }
    }
}
