//! Brings oversampled lanes down to the output rate through a windowed-sinc low-pass filter.
//! Only the samples that are kept are computed, and each pair of equal taps is multiplied once.

use std::f64::consts::TAU;

use super::lanes::{Frame, LANES, Lanes, Simd};
use super::spectrum::Window;

/// Where the response is 6 dB down, as a share of the output rate.
pub const CUTOFF: f64 = 0.42;

/// Sums kept apart, so that no addition waits for the one before.
const SUMS: usize = 4;

/// The filter and its memory for eight voices.
pub struct Decimator {
    /// The taps before the middle one, oldest sample first.
    wing: Box<[Frame]>,
    middle: f32,
    /// Each sample is written twice, one filter length apart, so that a window never wraps.
    history: Box<[Frame]>,
    oldest: usize,
}

impl Decimator {
    /// For `factor` samples in and one out, which is `latency` output samples late.
    /// The latency is a multiple of four; `shape` is that of the Kaiser window.
    pub fn new(factor: usize, latency: usize, shape: f64) -> Self {
        debug_assert!(latency.is_multiple_of(SUMS));
        let half = factor * latency;
        let tap = |index: usize| {
            let angle = TAU * CUTOFF * (half - index) as f64 / factor as f64;
            libm::sin(angle) / angle * Window::Kaiser(shape).at(0.5 * index as f64 / half as f64)
        };
        let wing: Vec<f64> = (0..half).map(tap).collect();
        let sum = 1.0 + 2.0 * wing.iter().sum::<f64>();
        Self {
            wing: wing
                .iter()
                .map(|tap| Frame([(tap / sum) as f32; LANES]))
                .collect(),
            middle: (1.0 / sum) as f32,
            history: vec![Frame::ZERO; 2 * (2 * half + 1)].into(),
            oldest: 0,
        }
    }

    /// Forgets what `lane` has been given.
    pub fn clear(&mut self, lane: usize) {
        self.history.iter_mut().for_each(|frame| frame[lane] = 0.0);
    }

    /// Takes one sample at the high rate.
    #[inline(always)]
    pub fn push<S: Simd>(&mut self, sample: Lanes<S>) {
        let (at, len) = (self.oldest, self.history.len() / 2);
        self.history[at].store(sample);
        self.history[at + len].store(sample);
        self.oldest = if at + 1 == len { 0 } else { at + 1 };
    }

    /// The filtered signal as of the last sample pushed.
    #[inline(always)]
    pub fn output<S: Simd>(&self) -> Lanes<S> {
        let half = self.wing.len();
        let window = &self.history[self.oldest..][..=2 * half];
        let mut sums = [Lanes::<S>::from(0.0); SUMS];
        let (mut taps, mut rest) = (&*self.wing, window);
        while let ([a, b, c, d, later @ ..], [e, f, g, h, inner @ .., hh, gg, ff, ee]) =
            (taps, rest)
        {
            sums[0] += (e.load::<S>() + ee.load()) * a.load();
            sums[1] += (f.load::<S>() + ff.load()) * b.load();
            sums[2] += (g.load::<S>() + gg.load()) * c.load();
            sums[3] += (h.load::<S>() + hh.load()) * d.load();
            (taps, rest) = (later, inner);
        }
        (sums[0] + sums[1]) + (sums[2] + sums[3]) + window[half].load() * self.middle
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::Portable;
    use super::*;

    /// A cosine at `share` of the output rate, decimated by four, once the filter has filled.
    fn decimated(share: f64) -> impl Iterator<Item = (f64, f64)> {
        let mut decimator = Decimator::new(4, 24, 12.0);
        let frames = (0..200).map(move |frame| {
            for step in -3..=0 {
                let time = f64::from(4 * frame + step) / 4.0;
                decimator.push::<Portable>(((TAU * share * time).cos() as f32).into());
            }
            let sample = decimator.output::<Portable>().frame()[5];
            (f64::from(frame), f64::from(sample))
        });
        frames.skip(50)
    }

    #[test]
    fn passes_the_audio_band_late_and_stops_what_would_alias() {
        for share in [0.0, 0.1, 0.33] {
            for (time, sample) in decimated(share) {
                assert!((sample - (TAU * share * (time - 24.0)).cos()).abs() < 1e-4);
            }
        }
        for share in [0.51, 0.9, 1.7] {
            assert!(decimated(share).all(|(_, sample)| sample.abs() < 3e-6));
        }
    }
}
