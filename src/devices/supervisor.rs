//! Keeps the renderer running: on a device when there is one, and on a silent clock when not.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::output::{Loan, OutputStream, RendererSlot, keep_time};
use super::stream::StreamEnd;
use crate::dsp::block::Format;
use crate::song::Song;
use crate::threads::keep_running;
use crate::transport::{Deck, Link, OutputSettings, SharedControl};

/// How often a stream is looked at. Its end, and new settings, wake the supervisor at once.
const WATCH: Duration = Duration::from_millis(250);
/// The same, while a stream is starting.
const WATCH_START: Duration = Duration::from_millis(5);
/// The least time between two attempts with the same settings.
const RETRY_AFTER: Duration = Duration::from_secs(1);

/// What plays a deck through a sound card, once it is started.
pub struct Supervisor {
    control: SharedControl,
    /// Where the renderer is, and whether that is the silent clock.
    slot: RendererSlot,
    is_silent: bool,
}

/// A deck that plays through a sound card, which is opened in the background. Whenever there is
/// none, it keeps time in silence and goes on looking.
pub fn open_deck(settings: OutputSettings, song: &Song) -> Deck {
    let (deck, supervisor) = waiting_deck(settings, song);
    supervisor.start();
    deck
}

/// The same deck, whose time stands still until its supervisor is started.
pub fn waiting_deck(settings: OutputSettings, song: &Song) -> (Deck, Supervisor) {
    let (deck, renderer, control) = Deck::new(Format::default(), settings, song);
    // The song waits here for the first attempt, so that its beginning is not lost.
    let (slot, driven) = (RendererSlot::default(), Instant::now());
    *slot.lock() = Some(Loan { renderer, driven });
    let supervisor = Supervisor {
        control,
        slot,
        is_silent: false,
    };
    (deck, supervisor)
}

impl Supervisor {
    pub fn start(mut self) {
        keep_running("sound card", move || {
            self.control.lock().supervisor = Some(std::thread::current());
            while self.attempt().is_some() {}
        });
    }

    /// Opens the device and plays on it for as long as it lasts. Nothing once the deck has closed.
    fn attempt(&mut self) -> Option<()> {
        let (settings, began) = (self.control.lock().settings.clone(), Instant::now());
        match OutputStream::open(&settings) {
            Ok(output) => self.play_on(output, &settings)?,
            Err(cause) => {
                self.fall_silent();
                self.report_failure(&settings, cause);
            }
        }
        while began.elapsed() < RETRY_AFTER && self.is_wanted(&settings, WATCH)? {}
        Some(())
    }

    fn play_on(&mut self, mut output: OutputStream, settings: &OutputSettings) -> Option<()> {
        let mut loan = self.slot.lock().take()?;
        (self.control.lock()).reformat(&mut loan.renderer, output.format);
        loan.driven = Instant::now();
        *output.slot.lock() = Some(loan);
        (self.slot, self.is_silent) = (output.slot.clone(), false);

        let end = self.watch(&mut output, settings)?;
        if end == StreamEnd::Panicked {
            let mut slot = self.slot.lock();
            (self.control.lock()).renew(&mut slot.as_mut()?.renderer, output.format);
        }
        // Closing the device may take a while, so the clock goes first.
        self.fall_silent();
        match end {
            StreamEnd::Lost(cause) => self.report_failure(settings, cause),
            StreamEnd::Panicked => self.report_failure(settings, "a bug in maemi".into()),
            StreamEnd::Outdated => {}
        }
        Some(())
    }

    fn fall_silent(&mut self) {
        if !std::mem::replace(&mut self.is_silent, true) {
            let loan = self.slot.lock().take();
            self.slot = loan.map(keep_time).unwrap_or_default();
        }
    }

    /// Waits for `pause`, and says whether `settings` still hold. Nothing once the deck has closed.
    fn is_wanted(&self, settings: &OutputSettings, pause: Duration) -> Option<bool> {
        if self.control.lock().settings == *settings {
            std::thread::park_timeout(pause);
        }
        let mut control = self.control.lock();
        control.exchange();
        (!control.closed).then(|| control.settings == *settings)
    }

    /// What is reported is always about the present settings, so that it can be taken as their answer.
    fn report_failure(&self, settings: &OutputSettings, cause: String) {
        let control = &mut *self.control.lock();
        if control.settings == *settings {
            control.device.link = match control.device.link {
                Link::Open(_) | Link::Lost(_) => Link::Lost(cause),
                Link::Opening | Link::Missing(_) => Link::Missing(cause),
            };
        }
    }

    /// Reports on the stream until it is over, or no longer wanted.
    fn watch(&self, output: &mut OutputStream, settings: &OutputSettings) -> Option<StreamEnd> {
        let (earlier, compromises) = (
            self.control.lock().device.clone(),
            output.compromises(settings),
        );
        let (stream, mut pause) = (&mut output.stream, WATCH_START);
        loop {
            if !self.is_wanted(settings, pause)? {
                return Some(StreamEnd::Outdated);
            }
            if let Some(end) = stream.end() {
                return Some(end);
            }
            let control = &mut *self.control.lock();
            if stream.is_flowing() && control.settings == *settings {
                let (device, health) = (&mut control.device, &stream.health);
                device.link = Link::Open(stream.name.clone());
                device.openings = earlier.openings + 1;
                device.xruns = earlier.xruns + health.xruns.load(Relaxed);
                device.buffer_frames = health.frames.load(Relaxed);
                device.realtime = health.realtime.get().copied();
                device.samples.clone_from(&stream.shape.samples);
                device.compromises.clone_from(&compromises);
                pause = WATCH;
            }
        }
    }
}
