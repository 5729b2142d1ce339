//! The delay line of the echo and the reverb.

/// Remembers its last samples. Forgetting them costs nothing, however long it is.
pub struct Line {
    samples: Vec<f32>,
    /// How many samples it has been given since it was last cleared.
    written: usize,
}

impl Line {
    /// For delays of up to `frames`.
    pub fn new(frames: usize) -> Self {
        Self {
            samples: vec![0.0; (frames + 1).next_power_of_two()],
            written: 0,
        }
    }

    pub fn clear(&mut self) {
        self.written = 0;
    }

    /// The sample that was pushed `frames` pushes ago, from 1.
    #[inline(always)]
    pub fn read(&self, frames: usize) -> f32 {
        self.written
            .checked_sub(frames)
            .map_or(0.0, |at| self.samples[at & (self.samples.len() - 1)])
    }

    #[inline(always)]
    pub fn push(&mut self, sample: f32) {
        let at = self.written & (self.samples.len() - 1);
        self.samples[at] = sample;
        self.written += 1;
    }
}
