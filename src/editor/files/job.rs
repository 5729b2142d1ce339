//! Long work on a thread of its own, which shows its progress and can be cancelled.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// What a job and its thread share.
#[derive(Default)]
pub struct Progress {
    percent: AtomicU8,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// Notes the `share` that is done, and says whether to go on.
    pub fn reach(&self, share: f64) -> bool {
        self.percent.store((share * 100.0) as u8, Relaxed);
        !self.is_cancelled.load(Relaxed)
    }
}

/// Dropping a job cancels it.
pub struct Job<T> {
    /// What it is doing, such as `rendering song.wav`.
    pub title: String,
    progress: Arc<Progress>,
    outcome: Receiver<Result<T, String>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        title: String,
        work: impl FnOnce(&Progress) -> Result<T, String> + Send + 'static,
    ) -> Self {
        let (progress, (done, outcome)) = (Arc::<Progress>::default(), channel());
        let shared = Arc::clone(&progress);
        std::thread::spawn(move || _ = done.send(work(&shared)));
        Self {
            title,
            progress,
            outcome,
        }
    }

    pub fn percent(&self) -> u8 {
        self.progress.percent.load(Relaxed)
    }

    /// Its outcome, if that comes within `wait_limit`.
    pub fn wait(&self, wait_limit: Duration) -> Option<Result<T, String>> {
        match self.outcome.recv_timeout(wait_limit) {
            Ok(outcome) => Some(outcome),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(format!("{} failed", self.title))),
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.is_cancelled.store(true, Relaxed);
    }
}
