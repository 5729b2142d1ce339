//! A stream of sound to or from a device, whatever drives it: what is asked for, what was given,
//! and how it fares.

use std::any::Any;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

/// A server that hangs reports no error, so a stream whose callback is this overdue is lost.
const OVERDUE: Duration = Duration::from_millis(1500);

/// So many callbacks may only have filled the device's buffer.
pub const FILLING_CALLBACKS: u64 = 3;
pub const MOST_PERIOD_FRAMES: u32 = 16_384;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
}

impl Direction {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Output => "output",
        }
    }
}

/// How a device is to be opened. It gives the nearest that it can.
#[derive(Clone, Copy, Debug)]
pub struct StreamRequest {
    pub direction: Direction,
    /// A rate that the user has chosen, which ALSA or a server may convert.
    pub rate_hz: Option<u32>,
    /// Without that, the rate is the one nearest to this that needs no conversion.
    pub usual_hz: u32,
    pub period_frames: Option<u32>,
    pub channels: usize,
}

/// How a device has been opened.
#[derive(Clone, Debug, Default)]
pub struct StreamShape {
    pub rate_hz: u32,
    pub channels: usize,
    pub period_frames: u32,
    /// Such as `16 bits`.
    pub samples: String,
    /// What else the user should know.
    pub remark: Option<String>,
}

#[derive(Clone, Copy)]
pub struct CallbackTiming {
    /// From now until the first frame is heard, or since it was captured.
    pub latency: Duration,
    /// Whether this is the first callback, or the first after an xrun.
    pub follows_gap: bool,
}

/// Fills interleaved frames, or takes them. It runs on the audio thread.
pub type StreamCallback = Box<dyn FnMut(&mut [f32], CallbackTiming) + Send>;

/// Makes a stream's callback, once its rate and channels are known.
pub type MakeCallback<'a> = &'a mut dyn FnMut(&StreamShape) -> StreamCallback;

/// Why a stream is over.
#[derive(Clone, Debug, PartialEq)]
pub enum StreamEnd {
    Lost(String),
    /// Its server has another rate or period now, so it is to be opened again.
    Outdated,
    /// Its callback panicked.
    Panicked,
}

impl StreamEnd {
    pub fn gone(name: &str) -> Self {
        Self::Lost(format!("{name} has gone"))
    }
}

/// What the audio thread reports.
pub struct StreamHealth {
    pub callbacks: AtomicU64,
    pub xruns: AtomicU64,
    /// The size of the last callback.
    pub frames: AtomicU32,
    /// Whether realtime priority was granted, if it was asked for.
    pub realtime: OnceLock<bool>,
    end: OnceLock<StreamEnd>,
    supervisor: Thread,
}

impl StreamHealth {
    /// The calling thread is the one that [`Self::end`] unparks.
    pub fn new() -> Arc<Self> {
        Arc::new(Self {
            callbacks: AtomicU64::new(0),
            xruns: AtomicU64::new(0),
            frames: AtomicU32::new(0),
            realtime: OnceLock::new(),
            end: OnceLock::new(),
            supervisor: thread::current(),
        })
    }

    pub fn ended(&self) -> Option<StreamEnd> {
        self.end.get().cloned()
    }

    pub fn end(&self, end: StreamEnd) {
        // The first cause is the true one.
        let _ = self.end.set(end);
        self.supervisor.unpark();
    }
}

pub struct Stream {
    pub name: String,
    pub shape: StreamShape,
    pub health: Arc<StreamHealth>,
    /// Says whether its server has moved to another rate or period.
    pub is_outdated: Box<dyn FnMut() -> bool>,
    /// What runs it and what watches it, until it is dropped.
    kept: Vec<Box<dyn Any>>,
    /// The count of callbacks, and when it last rose.
    heard: (u64, Instant),
}

impl Stream {
    pub fn new(
        name: &str,
        shape: StreamShape,
        health: Arc<StreamHealth>,
        driver: impl Any,
    ) -> Self {
        Self {
            name: name.into(),
            shape,
            health,
            is_outdated: Box::new(|| false),
            kept: vec![Box::new(driver)],
            heard: (0, Instant::now()),
        }
    }

    /// Has `watch` dropped with the stream.
    #[cfg(target_os = "linux")]
    pub fn keep(&mut self, watch: impl Any) {
        self.kept.push(Box::new(watch));
    }

    /// Whether the device has begun to take or give sound.
    pub fn is_flowing(&self) -> bool {
        self.health.callbacks.load(Relaxed) > FILLING_CALLBACKS
    }

    /// Why it is over, if it is. This is to be asked several times a second.
    pub fn end(&mut self) -> Option<StreamEnd> {
        if let Some(end) = self.health.ended() {
            return Some(end);
        }
        let callbacks = self.health.callbacks.load(Relaxed);
        if callbacks != self.heard.0 {
            self.heard = (callbacks, Instant::now());
        }
        let period = Duration::from_secs(self.shape.period_frames.into()) / self.shape.rate_hz;
        if self.heard.1.elapsed() > OVERDUE + 2 * period {
            return Some(StreamEnd::Lost(format!("{} has stopped", self.name)));
        }
        (self.is_outdated)().then_some(StreamEnd::Outdated)
    }
}
