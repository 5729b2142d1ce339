//! Delay lines, one for each lane. Each lies in its own stretch of zeroed memory, which is not
//! written until its lane plays.

use super::lanes::{Frame, LANES, LaneSet, Lanes, Simd};

/// The samples that are repeated past a line's end, so that a short run never has to wrap.
/// They also keep the lines from falling on the same cache sets.
const OVERLAP: usize = 24;
/// Added to a small whole number, this leaves it in the low bits of an `f32`.
const WHOLE_BITS: f32 = 8_388_608.0;
const STAIRS: Frame = Frame([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);

/// The eight ages from `first` on, for work along one line.
#[inline(always)]
pub fn ages_from<S: Simd>(first: usize) -> Lanes<S> {
    STAIRS.load::<S>() + first as f32
}

/// Small whole numbers as indices, more cheaply than a cast gives them.
#[inline(always)]
pub fn whole_numbers<S: Simd>(whole: Lanes<S>) -> [u32; LANES] {
    let bits: [u32; LANES] = bytemuck::cast((whole + WHOLE_BITS).frame().0);
    bits.map(|bits| bits ^ WHOLE_BITS.to_bits())
}

/// Eight delay lines. A sample's age is 1 just after it is pushed.
#[derive(Default)]
pub struct Delay {
    samples: Vec<f32>,
    /// One less than the length of a line, which is a power of two.
    wrap: usize,
    /// Where the next sample goes. Older ones lie above it.
    head: usize,
}

impl Delay {
    /// Lines that can be read at least `frames` back.
    pub fn new(frames: usize) -> Self {
        let len = (frames + 2 * OVERLAP).next_power_of_two();
        Self {
            samples: vec![0.0; (len + OVERLAP) * LANES],
            wrap: len - 1,
            head: 0,
        }
    }

    /// The greatest age that may be read.
    pub fn reach(&self) -> f32 {
        (self.wrap - OVERLAP) as f32
    }

    #[inline(always)]
    fn line(&self, lane: usize) -> usize {
        lane * (self.wrap + 1 + OVERLAP)
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, age: usize, sample: f32) {
        let (line, place) = (self.line(lane), (self.head + age) & self.wrap);
        self.samples[line + place] = sample;
        if place < OVERLAP {
            self.samples[line + place + self.wrap + 1] = sample;
        }
    }

    /// Rewrites the eight samples of one line from `age` on.
    pub fn prime(&mut self, lane: usize, age: usize, samples: Frame) {
        let (line, place) = (self.line(lane), (self.head + age) & self.wrap);
        if place >= OVERLAP && place + LANES <= self.wrap {
            return self.samples[line + place..][..LANES].copy_from_slice(&samples.0);
        }
        for (older, sample) in samples.iter().enumerate() {
            self.set(lane, age + older, *sample);
        }
    }

    /// Adds a sample to each of `lanes`.
    #[inline(always)]
    pub fn push(&mut self, lanes: LaneSet, samples: Frame) {
        let stride = self.line(1);
        let from_head = &mut self.samples[self.head..];
        for lane in lanes {
            from_head[lane * stride] = samples[lane];
        }
        if self.head < OVERLAP {
            for lane in lanes {
                from_head[lane * stride + self.wrap + 1] = samples[lane];
            }
        }
        self.head = self.head.wrapping_sub(1) & self.wrap;
    }

    /// Adds `frames` one after another. Eight at a time cost little more than one.
    #[inline(always)]
    pub fn extend<S: Simd>(&mut self, lanes: LaneSet, frames: &[Frame]) {
        for run in frames.chunks(LANES) {
            match <[Frame; LANES]>::try_from(run) {
                Ok([a, b, c, d, e, f, g, h]) if self.head >= OVERLAP + LANES => {
                    let runs = S::to_runs(&[h, g, f, e, d, c, b, a]);
                    self.head -= LANES;
                    for lane in lanes {
                        let newest = self.line(lane) + self.head + 1;
                        self.samples[newest..][..LANES].copy_from_slice(&runs[lane].0);
                    }
                }
                _ => run.iter().for_each(|frame| self.push(lanes, *frame)),
            }
        }
    }

    /// `N` samples of one line, from `age` on.
    #[inline(always)]
    pub fn run<const N: usize>(&self, lane: usize, age: usize) -> &[f32; N] {
        const { assert!(N <= OVERLAP) };
        let first = self.line(lane) + (self.head.wrapping_add(age) & self.wrap);
        &self.samples[first..first + N].as_chunks().0[0]
    }

    /// Silences at least the newest `frames` samples of one line.
    pub fn clear(&mut self, lane: usize, frames: usize) {
        for age in (1..=frames).step_by(LANES) {
            self.prime(lane, age, Frame::ZERO);
        }
    }

    /// `N` samples of every line, from a `whole` age on.
    #[inline(always)]
    pub fn points<S: Simd, const N: usize>(&self, whole: Lanes<S>) -> [Frame; N] {
        const { assert!(N <= OVERLAP) };
        let mut firsts = whole_numbers(whole);
        for (lane, first) in firsts[..S::WIDTH].iter_mut().enumerate() {
            let place = first.wrapping_add(self.head as u32) & self.wrap as u32;
            *first = place + lane as u32 * self.line(1) as u32;
        }
        let mut points = [Frame::ZERO; N];
        for (lane, first) in firsts.into_iter().enumerate().take(S::WIDTH) {
            let run = &self.samples[first as usize..first as usize + N];
            for (point, sample) in points.iter_mut().zip(run) {
                point[lane] = *sample;
            }
        }
        points
    }
}

/// The whole age from which [`lagrange`] needs its points, for an `age` of 2 or more.
#[inline(always)]
pub fn first_point<S: Simd>(age: Lanes<S>) -> Lanes<S> {
    age.floor() - 1.0
}

/// The sample at `age`, by four-point Lagrange interpolation.
#[inline(always)]
pub fn lagrange<S: Simd>(points: &[Frame; 4], age: Lanes<S>) -> Lanes<S> {
    let t = age - age.floor();
    let (outer, inner) = (t * (t - 1.0) * (1.0 / 6.0), (t + 1.0) * (t - 2.0) * 0.5);
    (outer * (t + 1.0) * points[3].load() - outer * (t - 2.0) * points[0].load())
        + (inner * (t - 1.0) * points[1].load() - inner * t * points[2].load::<S>())
}

/// What a tap will read in the next [`Self::FRAMES`] frames if its age stays the same.
/// Fetching that at once costs a fraction of gathering its points in every frame.
pub struct Ahead([Frame; Self::FRAMES + Self::MOST_POINTS - 1]);

impl Ahead {
    pub const FRAMES: usize = 16;
    const MOST_POINTS: usize = 4;

    /// Whether all that a tap will read in some `frames`, from a `whole` age on, is already written.
    #[inline(always)]
    pub fn reaches<S: Simd>(lanes: LaneSet, whole: Lanes<S>, frames: usize) -> bool {
        !whole.lt(frames as f32).has_any(lanes)
    }

    #[inline(always)]
    pub fn fetch<S: Simd>(line: &Delay, whole: Lanes<S>) -> Self {
        let mut runs = [[Frame::ZERO; LANES]; OVERLAP / LANES];
        for (lane, age) in whole_numbers(whole).into_iter().enumerate().take(S::WIDTH) {
            let youngest = (age as usize).wrapping_sub(Self::FRAMES - 1);
            let samples = line.run::<OVERLAP>(lane, youngest).as_chunks().0;
            for (run, samples) in runs.iter_mut().zip(samples) {
                run[lane] = Frame(*samples);
            }
        }
        let mut ahead = Self([Frame::ZERO; _]);
        let (whole_runs, rest) = ahead.0.as_chunks_mut();
        for (points, run) in whole_runs.iter_mut().zip(&runs) {
            *points = S::to_frames(run);
        }
        rest.copy_from_slice(&S::to_frames(&runs[whole_runs.len()])[..rest.len()]);
        ahead
    }

    /// What [`Delay::points`] would give in each of those frames.
    #[inline(always)]
    pub fn points<const N: usize>(&self) -> impl Iterator<Item = &[Frame; N]> {
        self.0[..Self::FRAMES - 1 + N].array_windows().rev()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::lanes::Portable;

    #[test]
    fn a_tap_reads_a_cubic_exactly_wherever_the_line_wraps() {
        let cubic = |time: f32| (time / 100.0 - 1.0).powi(3);
        let mut delay = Delay::new(20);
        let ages = ages_from::<Portable>(1) * 2.3;
        for time in 0..200 {
            for (read, age) in lagrange(&delay.points(first_point(ages)), ages)
                .frame()
                .iter()
                .zip(ages.frame().0)
            {
                assert!(time < 22 || (read - cubic(time as f32 - age)).abs() < 1e-6);
            }
            delay.push(LaneSet::ALL, Frame([cubic(time as f32); LANES]));
        }
    }

    #[test]
    fn runs_of_frames_go_in_and_come_out_as_single_frames_do() {
        let (mut single, mut runs) = (Delay::new(80), Delay::new(80));
        let whole = ages_from::<Portable>(4) * 4.0;
        assert!(
            Ahead::reaches(LaneSet::ALL, whole, 16)
                && !Ahead::reaches(LaneSet::ALL, whole - 1.0, 16)
        );
        let mut frames = (0..).map(|time| ages_from::<Portable>(8 * time).frame());
        for len in [16, 16, 5, 11].repeat(20) {
            let ahead = Ahead::fetch(&runs, whole);
            let run = Vec::from_iter(frames.by_ref().take(len));
            for (frame, points) in run.iter().zip(ahead.points::<4>()) {
                assert_eq!(points, &single.points(whole));
                single.push(LaneSet::ALL, *frame);
            }
            runs.extend::<Portable>(LaneSet::ALL, &run);
        }
    }
}
