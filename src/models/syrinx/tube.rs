//! The round trip through a trachea. It is short and is stepped several times a frame, so the
//! eight voices lie side by side in it and one store writes them all.

use crate::dsp::delay::whole_numbers;
use crate::dsp::lanes::{Frame, LANES, Lanes, Simd};

pub struct Tube {
    /// A power of two of them.
    samples: Box<[Frame]>,
    /// Where the next sample goes. Older ones lie above it.
    head: usize,
}

/// Reads a tube at one delay, step after step, by linear interpolation.
pub struct Echo<S> {
    ages: [u32; LANES],
    share: Lanes<S>,
    older: Lanes<S>,
}

impl Tube {
    /// For delays of up to `longest` steps.
    pub fn new(longest: f32) -> Self {
        Self {
            samples: vec![Frame::ZERO; (longest as usize + 3).next_power_of_two()].into(),
            head: 0,
        }
    }

    pub fn clear(&mut self, lane: usize) {
        self.samples.iter_mut().for_each(|frame| frame[lane] = 0.0);
    }

    /// Prepares to read at `delay`, of one step or more, once before each write.
    #[inline(always)]
    pub fn echo<S: Simd>(&self, delay: Lanes<S>) -> Echo<S> {
        let whole = delay.floor();
        let ages = whole_numbers(whole);
        Echo {
            ages,
            share: delay - whole,
            older: self.gather(&ages, self.head + 1),
        }
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, echo: &mut Echo<S>) -> Lanes<S> {
        let newer = self.gather(&echo.ages, self.head);
        newer + echo.share * (std::mem::replace(&mut echo.older, newer) - newer)
    }

    #[inline(always)]
    pub fn write<S: Simd>(&mut self, sample: Lanes<S>) {
        self.samples[self.head].store(sample);
        self.head = self.head.wrapping_sub(1) & (self.samples.len() - 1);
    }

    #[inline(always)]
    fn gather<S: Simd>(&self, ages: &[u32; LANES], from: usize) -> Lanes<S> {
        let mut frame = Frame::ZERO;
        // Knowing that the tube is not empty spares the compiler a check in each lane.
        if let Some(wrap) = self.samples.len().checked_sub(1) {
            for lane in 0..LANES {
                frame[lane] = self.samples[from.wrapping_add(ages[lane] as usize) & wrap][lane];
            }
        }
        frame.load()
    }
}
