//! Keeps the player's memory to what its songs use.

use std::time::{Duration, Instant};

const TRIM_EVERY: Duration = Duration::from_secs(3);

/// Gives the heap's free pages back to the system. A song's voices are thousands of small blocks,
/// and once they are freed glibc keeps every page that lies below a block in use.
pub struct HeapTrimmer {
    last: Instant,
}

impl HeapTrimmer {
    pub fn new() -> Self {
        let last = Instant::now();
        Self { last }
    }

    pub fn tick(&mut self) {
        if self.last.elapsed() > TRIM_EVERY {
            self.last = Instant::now();
            #[cfg(target_env = "gnu")]
            // SAFETY: it touches no block that is in use.
            unsafe {
                libc::malloc_trim(0);
            }
        }
    }
}
