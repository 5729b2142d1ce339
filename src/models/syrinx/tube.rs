//! The round trip through a trachea. It is short and is stepped several times a frame, so the
//! eight voices lie side by side in it and one store writes them all.

use crate::dsp::delay::whole_numbers;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Simd};

#[derive(Default)]
pub struct Tube {
    /// A power of two of them.
    samples: Box<[Frame]>,
    /// Where the next sample goes. Older ones lie above it.
    head: usize,
}

/// Reads a tube at one delay, step after step, by linear interpolation.
pub struct TubeTap<S> {
    ages: [u32; LANES],
    /// The age of all the voices, if they have the same. Those of one instrument mostly do.
    common: Option<u32>,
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

    /// Moves it out for a loop of steps, after which it is to be put back. The compiler cannot tell
    /// that a sample is not written over a field, but knows that it is not over a local variable.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        assert!(self.head < self.samples.len());
        std::mem::take(self)
    }

    pub fn clear(&mut self, lane: usize) {
        self.samples.iter_mut().for_each(|frame| frame[lane] = 0.0);
    }

    /// Prepares `lanes` to read at `delay`, of one step or more, once before each write.
    #[inline(always)]
    pub fn echo<S: Simd>(&self, mut lanes: LaneSet, delay: Lanes<S>) -> TubeTap<S> {
        let whole = delay.floor();
        let ages = whole_numbers(whole);
        let first = lanes.next().unwrap_or(0);
        let alike = whole.is_same(whole.frame()[first].into(), lanes);
        let mut echo = TubeTap {
            ages,
            common: alike.then_some(ages[first]),
            share: delay - whole,
            older: delay,
        };
        echo.older = self.gather(&echo, self.head + 1);
        echo
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, echo: &mut TubeTap<S>) -> Lanes<S> {
        let newer = self.gather(echo, self.head);
        newer + echo.share * (std::mem::replace(&mut echo.older, newer) - newer)
    }

    #[inline(always)]
    pub fn write<S: Simd>(&mut self, sample: Lanes<S>) {
        self.samples[self.head].store(sample);
        self.head = self.head.wrapping_sub(1) & (self.samples.len() - 1);
    }

    #[inline(always)]
    fn gather<S: Simd>(&self, echo: &TubeTap<S>, from: usize) -> Lanes<S> {
        let mut frame = Frame::ZERO;
        // Knowing that the tube is not empty spares the compiler a check in each lane.
        if let Some(wrap) = self.samples.len().checked_sub(1) {
            let at = |age: u32| &self.samples[from.wrapping_add(age as usize) & wrap];
            if let Some(age) = echo.common {
                return at(age).load();
            }
            std::hint::cold_path();
            for lane in 0..S::WIDTH {
                frame[lane] = at(echo.ages[lane])[lane];
            }
        }
        frame.load()
    }
}
