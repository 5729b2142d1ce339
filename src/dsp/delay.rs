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

    /// `N` samples of one line, from `age` on.
    #[inline(always)]
    pub fn run<const N: usize>(&self, lane: usize, age: usize) -> [f32; N] {
        const { assert!(N <= OVERLAP) };
        let first = self.line(lane) + (self.head.wrapping_add(age) & self.wrap);
        let mut run = [0.0; N];
        run.copy_from_slice(&self.samples[first..first + N]);
        run
    }

    /// Silences the newest `frames` samples of one line.
    pub fn clear(&mut self, lane: usize, frames: usize) {
        (1..=frames).for_each(|age| self.set(lane, age, 0.0));
    }

    /// `N` samples of every line, from a `whole` age on.
    #[inline(always)]
    pub fn points<S: Simd, const N: usize>(&self, whole: Lanes<S>) -> [Frame; N] {
        const { assert!(N <= OVERLAP) };
        let mut firsts = whole_numbers(whole);
        for (lane, first) in firsts.iter_mut().enumerate() {
            let place = first.wrapping_add(self.head as u32) & self.wrap as u32;
            *first = place + lane as u32 * self.line(1) as u32;
        }
        let mut points = [Frame::ZERO; N];
        for (lane, first) in firsts.into_iter().enumerate() {
            let run = &self.samples[first as usize..first as usize + N];
            for (point, sample) in points.iter_mut().zip(run) {
                point[lane] = *sample;
            }
        }
        points
    }

    /// Reads every line at an `age` of 2 or more, by four-point Lagrange interpolation.
    #[inline(always)]
    pub fn tap<S: Simd>(&self, age: Lanes<S>) -> Lanes<S> {
        lagrange(&self.points::<S, 4>(age.floor() - 1.0), age - age.floor())
    }
}

#[inline(always)]
fn lagrange<S: Simd>(points: &[Frame], t: Lanes<S>) -> Lanes<S> {
    let outer = (t + 1.0) * points[3].load() - (t - 2.0) * points[0].load();
    let inner = (t - 1.0) * points[1].load() - t * points[2].load::<S>();
    outer * (t * (t - 1.0) * (1.0 / 6.0)) + inner * ((t + 1.0) * (t - 2.0) * 0.5)
}

/// What a tap will read in the next [`Self::FRAMES`] frames if its age stays about the same.
/// Fetching that at once costs a fraction of gathering four points in every frame.
#[derive(Default)]
pub struct ReadAhead {
    whole: Frame,
    points: [Frame; Self::FRAMES + 3],
    left: usize,
}

impl ReadAhead {
    pub const FRAMES: usize = 16;

    /// Fetches for a tap at `age`, unless one of `lanes` would read what is not yet written.
    #[inline(always)]
    pub fn fetch<S: Simd>(&mut self, line: &Delay, lanes: LaneSet, age: Lanes<S>) {
        let youngest = age.floor() - Self::FRAMES as f32;
        self.left = 0;
        if (youngest.lt(1.0).lanes() & lanes).is_empty() {
            (self.whole, self.left) = (age.floor().frame(), Self::FRAMES);
            self.points = line.points(youngest);
        }
    }

    /// The same as [`Delay::tap`] in `lanes`. One push follows each call.
    #[inline(always)]
    pub fn tap<S: Simd>(&mut self, line: &Delay, lanes: LaneSet, age: Lanes<S>) -> Lanes<S> {
        let strayed = (age.floor() - self.whole.load()).abs().gt(0.0).lanes() & lanes;
        if self.left == 0 || !strayed.is_empty() {
            self.left = 0;
            return line.tap(age);
        }
        self.left -= 1;
        lagrange(&self.points[self.left..][..4], age - age.floor())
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
        let mut lanes = LaneSet::NONE;
        (0..LANES).for_each(|lane| lanes.insert(lane));
        let ages = ages_from::<Portable>(1) * 2.3;
        for time in 0..200 {
            for (read, age) in delay.tap(ages).frame().iter().zip(ages.frame().0) {
                assert!(time < 22 || (read - cubic(time as f32 - age)).abs() < 1e-6);
            }
            delay.push(lanes, Frame([cubic(time as f32); LANES]));
        }
    }
}
