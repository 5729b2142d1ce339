//! Brings oversampled lanes down to the output rate through a windowed-sinc low-pass filter.
//! Only the samples that are kept are computed, and each pair of equal taps is multiplied once.

use std::f64::consts::TAU;

use super::lanes::{Frame, LANES, LaneSet, Lanes, Simd};
use super::spectrum::Window;

/// Where the response is 6 dB down, as a share of the output rate.
pub const CUTOFF: f64 = 0.42;

/// The most output samples in one run.
const LONGEST_RUN: usize = 32;

/// Outputs that are computed side by side, so that no addition waits for the one before.
const ABREAST: usize = 4;

/// Up to this many voices are filtered one by one, with their outputs in the lanes.
const FEW_VOICES: usize = 3;

/// Room for the samples of one voice, at the usual factors. A power of two spares the checks of an
/// index.
const PLACES: usize = 512;

/// The filter and its memory for eight voices. Only every `STRIDE`th tap is other than zero.
pub struct Decimator<const STRIDE: usize = 1> {
    factor: usize,
    /// The taps before the middle one, oldest sample first.
    wing: Box<[f32]>,
    middle: f32,
    /// One filter length of the past, and room for some runs after it.
    samples: Box<[Frame]>,
    oldest: usize,
    /// The samples of one voice, in `factor` rows that take them in turn, so that what a tap reads
    /// for one output lies beside what it reads for the next.
    rows: Box<[f32; PLACES + 2 * LANES]>,
    /// The length of each of those rows.
    row: usize,
    /// Where in `rows` each tap of the wing has its two samples, and where the middle one has its own.
    places: Box<[[usize; 2]]>,
    middle_place: usize,
}

/// Halves the rate cheaply, ahead of a [`Decimator`] that removes the upper half of what is left.
pub type HalfBand = Decimator<2>;

impl<const STRIDE: usize> Decimator<STRIDE> {
    /// For `factor` samples in and one out, which is `latency` output samples late.
    /// `shape` is that of the Kaiser window.
    pub fn new(factor: usize, latency: usize, shape: f64) -> Self {
        let (half, cutoff) = (factor * latency, if STRIDE == 1 { CUTOFF } else { 0.5 });
        let tap = |index: usize| {
            let angle = TAU * cutoff * (half - index) as f64 / factor as f64;
            libm::sin(angle) / angle * Window::Kaiser(shape).at(0.5 * index as f64 / half as f64)
        };
        let wing: Vec<f64> = (STRIDE - 1..half).step_by(STRIDE).map(tap).collect();
        let sum = 1.0 + 2.0 * wing.iter().sum::<f64>();
        let row = 2 * latency + LONGEST_RUN + 2 * LANES;
        let place = |sample: usize| sample % factor * row + sample / factor;
        let places = |early| [early, 2 * half - early].map(place);
        Self {
            rows: Box::new([0.0; _]),
            row,
            places: (STRIDE - 1..half).step_by(STRIDE).map(places).collect(),
            middle_place: place(half),
            factor,
            wing: wing.iter().map(|tap| (tap / sum) as f32).collect(),
            middle: (1.0 / sum) as f32,
            samples: vec![Frame::ZERO; 2 * half + factor * (LONGEST_RUN + ABREAST)].into(),
            oldest: 0,
        }
    }

    /// Forgets what `lane` has been given.
    pub fn clear(&mut self, lane: usize) {
        let past = self.oldest..self.oldest + 2 * STRIDE * self.wing.len();
        self.samples[past]
            .iter_mut()
            .for_each(|frame| frame[lane] = 0.0);
    }

    /// Whether `lane` remembers nothing but silence.
    pub fn is_silent(&self, lane: usize) -> bool {
        let past = &self.samples[self.oldest..][..2 * STRIDE * self.wing.len()];
        past.iter().all(|frame| frame[lane] == 0.0)
    }

    /// Where the samples for a run of `outputs` go, at the high rate. [`Self::output`] follows.
    #[inline(always)]
    pub fn input(&mut self, outputs: usize) -> &mut [Frame] {
        let (past, new) = (2 * STRIDE * self.wing.len(), self.factor * outputs);
        if self.oldest + new > self.factor * LONGEST_RUN {
            self.samples.copy_within(self.oldest..self.oldest + past, 0);
            self.oldest = 0;
        }
        &mut self.samples[self.oldest + past..][..new]
    }

    /// Filters the run of `voices`. Each output is as of the last of its `factor` inputs.
    #[inline(always)]
    pub fn output<S: Simd>(&mut self, voices: LaneSet, out: &mut [Frame]) {
        // The usual factor gets loops of its own, in which every offset is a constant.
        match self.factor {
            2 => self.filter::<S>(2, voices, out),
            factor => self.filter::<S>(factor, voices, out),
        }
    }

    #[inline(always)]
    fn filter<S: Simd>(&mut self, factor: usize, voices: LaneSet, out: &mut [Frame]) {
        if voices.len() > FEW_VOICES || factor * self.row > PLACES {
            return self.filter_all::<S>(factor, out);
        }
        for lane in voices {
            self.filter_one::<S::Full>(factor, lane, out);
        }
        self.oldest += factor * out.len();
    }

    /// Gives one voice the samples that [`Self::filter_all`] would.
    #[inline(always)]
    fn filter_one<S: Simd>(&mut self, factor: usize, lane: usize, out: &mut [Frame]) {
        let past = 2 * STRIDE * self.wing.len();
        // It takes four samples of each row at a time, and so may take a few that it does not need.
        let length = (past + factor * out.len()).next_multiple_of(ABREAST * factor);
        let window = &self.samples[self.oldest + factor - 1..][..length];
        for (index, frames) in window.chunks_exact(ABREAST * factor).enumerate() {
            for turn in 0..factor {
                let row = &mut self.rows[(turn * self.row + ABREAST * index) % PLACES..][..ABREAST];
                for (step, sample) in row.iter_mut().enumerate() {
                    *sample = frames[step * factor + turn][lane % LANES];
                }
            }
        }
        for (index, frames) in out.chunks_mut(2 * LANES).enumerate() {
            let first = |place: usize| (place + 2 * LANES * index) % PLACES;
            let at = |place: usize| {
                self.rows[first(place)..][..2 * LANES]
                    .as_chunks::<LANES>()
                    .0
            };
            let mut sums = [Lanes::<S>::from(0.0); 2];
            for (tap, [early, late]) in self.wing.iter().zip(&self.places) {
                let (early, late) = (at(*early), at(*late));
                for (half, sum) in sums.iter_mut().enumerate() {
                    *sum += (Frame(early[half]).load::<S>() + Frame(late[half]).load()) * *tap;
                }
            }
            let (middle, mut filtered) = (at(self.middle_place), [[0.0; LANES]; 2]);
            for half in 0..2 {
                filtered[half] = (sums[half] + Frame(middle[half]).load() * self.middle)
                    .frame()
                    .0;
            }
            for (frame, sample) in frames.iter_mut().zip(filtered.as_flattened()) {
                frame[lane % LANES] = *sample;
            }
        }
    }

    #[inline(always)]
    fn filter_all<S: Simd>(&mut self, factor: usize, out: &mut [Frame]) {
        let (past, span) = (2 * STRIDE * self.wing.len(), (ABREAST - 1) * factor + 1);
        for frames in out.chunks_mut(ABREAST) {
            let mut sums = [Lanes::<S>::from(0.0); ABREAST];
            // All the outputs' windows, which are worked through from both ends to the middle.
            let mut rest = &self.samples[self.oldest + factor - 1..][..past + span];
            for tap in &self.wing {
                if rest.len() < span + 2 * STRIDE {
                    break;
                }
                let early = &rest[STRIDE - 1..][..span];
                let late = &rest[rest.len() - (STRIDE - 1) - span..][..span];
                for (index, sum) in sums.iter_mut().enumerate() {
                    *sum +=
                        (early[index * factor].load::<S>() + late[index * factor].load()) * *tap;
                }
                rest = &rest[STRIDE..rest.len() - STRIDE];
            }
            for (index, sum) in sums.into_iter().enumerate() {
                if let Some(frame) = frames.get_mut(index) {
                    frame.store(sum + rest[index * factor].load() * self.middle);
                }
            }
            self.oldest += factor * frames.len();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::Portable;
    use super::*;

    /// A cosine at `share` of the output rate, decimated by four in uneven runs, once the filter has filled.
    fn decimated(share: f64, voices: LaneSet) -> impl Iterator<Item = (f64, f64)> {
        let (mut first, mut second) = (HalfBand::new(2, 8, 12.5), <Decimator>::new(2, 20, 11.0));
        let mut wave = (-3..).map(|step| (TAU * share * f64::from(step) / 4.0).cos() as f32);
        let mut out = Vec::new();
        for run in [16, 1, 7, 16, 3].repeat(5) {
            first
                .input(2 * run)
                .fill_with(|| Frame([wave.next().unwrap(); 8]));
            first.output::<Portable>(voices, second.input(run));
            let done = out.len();
            out.resize(done + run, Frame::ZERO);
            second.output::<Portable>(voices, &mut out[done..]);
        }
        let frames = (0..)
            .zip(out)
            .map(|(time, frame)| (f64::from(time), f64::from(frame[5])));
        frames.skip(50)
    }

    #[test]
    fn one_voice_gets_the_same_samples_as_among_eight() {
        let mut alone = LaneSet::NONE;
        alone.insert(5);
        assert!(decimated(0.2, alone).eq(decimated(0.2, LaneSet::ALL)));
    }

    #[test]
    fn passes_the_audio_band_late_and_stops_what_would_alias() {
        for share in [0.0, 0.1, 0.33] {
            for (time, sample) in decimated(share, LaneSet::ALL) {
                assert!((sample - (TAU * share * (time - 24.0)).cos()).abs() < 1e-4);
            }
        }
        for share in [0.51, 0.9, 1.7] {
            assert!(decimated(share, LaneSet::ALL).all(|(_, sample)| sample.abs() < 3e-6));
        }
    }
}
