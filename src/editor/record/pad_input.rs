//! The pads as they are plugged in: the input, its saved profile, and the calibration or the
//! measurement of latency that is under way.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError};
use std::time::Instant;

use super::latency::LatencyTest;
use crate::devices::input::{InputEvent, InputStatus, InputTap, PadInput, TimedStrike};
use crate::files::folders::pad_profile;
use crate::files::{read_yaml, write_yaml};
use crate::pads::calibration::{Calibration, CalibrationStep};
use crate::pads::{Profile, Verdict};
use crate::song::PADS;
use crate::transport::clock::shifted;
use crate::transport::{Deck, Link};

/// The loss of a device is noticed about this late.
const LOSS_SECONDS: f64 = 0.25;

pub enum PadTask {
    Calibrating(Box<Calibration>, Receiver<Vec<f32>>),
    Measuring(LatencyTest),
}

/// What the editor should know.
pub enum PadEvent {
    /// A strike, corrected for latency.
    Struck(TimedStrike),
    Said(String),
    Failed(String),
    /// A stream has had a gap since then, for this reason.
    Gap(Instant, String),
}

#[derive(Default)]
pub struct PadStation {
    pub input: Option<PadInput>,
    pub state: InputStatus,
    pub profile: Profile,
    /// What the input goes by: the profile, or what a calibration has made of it so far.
    pub in_use: Profile,
    /// Where the profile is saved, if it could be read from there.
    path: Option<PathBuf>,
    pub task: Option<PadTask>,
    /// Each pad's last velocity, and when it was struck.
    pub last: [Option<(u8, Instant)>; PADS],
    was_open: bool,
}

impl PadStation {
    /// Lets go of the input, and takes another or none.
    pub fn plug(&mut self, input: Option<PadInput>, deck: &mut Deck) {
        *self = Self {
            input,
            ..Self::default()
        };
        deck.set_pad_feed(None);
    }

    /// The state of the input, in one line.
    pub fn describe(&self) -> String {
        match (&self.state.link, self.state.shape) {
            _ if self.input.is_none() => "no input; `pad-input` chooses one".into(),
            (Link::Open(name), Some(shape)) => format!(
                "{name}: {} channels, {} Hz, latency {} ms, {} overruns",
                shape.channels, shape.rate_hz, self.profile.latency_ms, self.state.overruns
            ),
            (Link::Missing(cause), _) => format!("no input: {cause}; the keys 1 to 0 still play"),
            (Link::Lost(cause), _) => format!("input lost: {cause}; looking for it"),
            _ => "opening the input".into(),
        }
    }

    /// The channel that a pad is on, if the input has it.
    pub fn channel_of(&self, pad: usize) -> Option<usize> {
        let channels = self.state.shape?.channels;
        self.in_use.pads[pad]
            .channel
            .filter(|channel| *channel < channels)
    }

    fn open_input(&self) -> Result<&PadInput, String> {
        let input = self.input.as_ref().filter(|_| self.state.shape.is_some());
        input.ok_or_else(|| "no input is open; `pad-input` chooses one".into())
    }

    /// Uses `profile` from now on, and saves it for this device.
    pub fn set_profile(&mut self, profile: Profile) -> Result<(), String> {
        self.open_input()?;
        self.profile = profile;
        write_yaml(
            self.path
                .as_ref()
                .ok_or("in use but not saved: this device's file could not be read")?,
            &profile,
        )
    }

    pub fn calibrate(&mut self) -> Result<(), String> {
        let InputTap { format, blocks, .. } =
            self.open_input()?.tap().ok_or("the input has gone")?;
        let calibration = Calibration::new(format.rate_hz, format.channels, self.profile);
        self.task = Some(PadTask::Calibrating(Box::new(calibration), blocks));
        Ok(())
    }

    pub fn measure(&mut self) -> Result<(), String> {
        self.open_input()?;
        self.task = Some(PadTask::Measuring(LatencyTest::default()));
        Ok(())
    }

    /// Profiles are kept under `config`.
    pub fn poll(&mut self, deck: &mut Deck, config: &Path) -> Vec<PadEvent> {
        let Some(input) = &self.input else {
            return Vec::new();
        };
        let news = input.news();
        self.state = input.state();
        let mut events: Vec<_> = news
            .into_iter()
            .filter_map(|news| self.take(news, deck, config))
            .collect();
        events.extend(
            self.work(deck)
                .map(|outcome| outcome.map_or_else(PadEvent::Failed, PadEvent::Said)),
        );
        self.tune();
        events
    }

    /// While calibrating, a pad that is struck lights its own meter as soon as its channel is known.
    fn tune(&mut self) {
        let profile = match &self.task {
            Some(PadTask::Calibrating(calibration, _)) => calibration.provisional(),
            _ => self.profile,
        };
        for (pad, last) in self.last.iter_mut().enumerate() {
            last.take_if(|_| profile.pads[pad].channel != self.in_use.pads[pad].channel);
        }
        self.in_use = profile;
        self.input
            .iter()
            .for_each(|input| input.set_profile(profile));
    }

    fn take(&mut self, news: InputEvent, deck: &mut Deck, config: &Path) -> Option<PadEvent> {
        match news {
            InputEvent::Opened(device, feed) => {
                deck.set_pad_feed(Some(feed));
                let path = pad_profile(config, &device);
                let loaded = read_yaml::<Profile>(&path);
                self.path = loaded.is_ok().then_some(path);
                self.profile = loaded.clone().unwrap_or_default();
                let is_back = std::mem::replace(&mut self.was_open, true);
                (loaded.err().map(PadEvent::Failed))
                    .or(is_back.then(|| PadEvent::Said("the pads' input is back".into())))
            }
            InputEvent::Failed(cause) => {
                deck.set_pad_feed(None);
                self.was_open.then(|| {
                    PadEvent::Gap(
                        shifted(deck.now(), -LOSS_SECONDS),
                        format!("the pads' input is lost: {cause}"),
                    )
                })
            }
            InputEvent::Overrun(began) => Some(PadEvent::Gap(
                began,
                "the pads' input overran or fell out of step".into(),
            )),
            InputEvent::Struck(struck) => {
                let is_real = struck.verdict != Verdict::Withdrawn;
                self.last[usize::from(struck.pad)] =
                    is_real.then_some((struck.velocity, struck.at));
                if let (Some(PadTask::Measuring(test)), Verdict::New) =
                    (&mut self.task, struck.verdict)
                {
                    test.strikes.push(struck.at);
                }
                let at = shifted(struck.at, -self.profile.latency_ms / 1000.0);
                self.task
                    .is_none()
                    .then_some(PadEvent::Struck(TimedStrike { at, ..struck }))
            }
        }
    }

    /// Takes the task a step on, and says how it ended if it has.
    fn work(&mut self, deck: &mut Deck) -> Option<Result<String, String>> {
        let outcome = match self.task.as_mut()? {
            PadTask::Calibrating(calibration, blocks) => loop {
                match blocks.try_recv() {
                    _ if calibration.step() == CalibrationStep::Done => {
                        break Ok((calibration.profile(), "the pads are calibrated".to_owned()));
                    }
                    Ok(block) => calibration.hear(&block),
                    Err(TryRecvError::Empty) => return None,
                    Err(TryRecvError::Disconnected) => {
                        break Err("calibration stopped: the input is lost");
                    }
                }
            },
            PadTask::Measuring(test) => {
                if !test.is_over(deck) {
                    return None;
                }
                let found = test
                    .latency_ms()
                    .ok_or("the clicks got no steady answer; the latency is as it was");
                let profile = self.profile;
                found.map(move |latency_ms| {
                    (
                        Profile {
                            latency_ms,
                            pads: profile.pads,
                        },
                        format!("latency {latency_ms} ms"),
                    )
                })
            }
        };
        self.task = None;
        Some(
            outcome
                .map_err(String::from)
                .and_then(|(profile, said)| self.set_profile(profile).map(|()| said)),
        )
    }
}
