//! What the input callback does. It never allocates or waits.

use std::time::Instant;

use rtrb::{Consumer, Producer, RingBuffer};
use triple_buffer::{Input, Output, triple_buffer};

use super::feed::Feed;
use super::status::{InputFormat, PadHistory, PadMeters, TimedStrike};
use crate::dsp::denormals::Flush;
use crate::pads::{Detector, Profile, Strike, Verdict};
use crate::song::PADS;
use crate::transport::FedStrike;
use crate::transport::clock::StreamClock;

const STRIKES: usize = 1024;
/// How long the thread that empties the rings may be held up.
const RING_SECONDS: usize = 2;
const METER_FALL_SECONDS: f32 = 0.15;

#[derive(Clone, Copy, Default)]
pub struct ListenerReport {
    pub meters: PadMeters,
    /// The times that input has been lost, and when the last began.
    pub gaps: u64,
    pub gap: Option<Instant>,
}

/// The other ends of a listener's rings.
pub struct ListenerEnds {
    audio: Consumer<f32>,
    pub strikes: Consumer<TimedStrike>,
    pub report: Output<ListenerReport>,
    pub profile: Input<Profile>,
}

impl ListenerEnds {
    /// The whole frames that have come since the last call.
    pub fn take_audio(&mut self) -> Vec<f32> {
        let mut block = vec![0.0; self.audio.slots()];
        let _ = self.audio.pop_entire_slice(&mut block);
        block
    }
}

pub struct Listener {
    shape: InputFormat,
    detector: Detector,
    clock: StreamClock,
    frames: u64,
    /// Those for which the ring had room.
    kept_frames: u64,
    report: ListenerReport,
    audio: Producer<f32>,
    strikes: StrikeRings,
    reports: Input<ListenerReport>,
    profile: Output<Profile>,
    fed_audio: Producer<[f32; PADS]>,
    /// What is left of a meter after a frame, and the frames in a step of history.
    meter_fall: f32,
    step_frames: u64,
    /// The peaks of the step of history under way.
    step_peaks: [f32; PADS],
}

impl Listener {
    pub fn new(shape: InputFormat) -> (Self, ListenerEnds, Feed) {
        let (audio, audio_out) =
            RingBuffer::new(RING_SECONDS * shape.rate_hz as usize * shape.channels);
        let (strikes, strikes_out) = RingBuffer::new(STRIKES);
        let (fed_audio, fed_audio_out) = RingBuffer::new(shape.rate_hz as usize / 2);
        let (fed_strikes, fed_strikes_out) = RingBuffer::new(STRIKES);
        let (reports, report) = triple_buffer(&ListenerReport::default());
        let (profile_in, profile) = triple_buffer(&Profile::default());
        let listener = Self {
            shape,
            detector: Detector::new(shape.rate_hz, shape.channels, &Profile::default()),
            clock: StreamClock::new(shape.rate_hz),
            frames: 0,
            kept_frames: 0,
            report: ListenerReport::default(),
            audio,
            strikes: StrikeRings {
                timed: strikes,
                fed: fed_strikes,
                sounding: [0; PADS],
            },
            reports,
            profile,
            fed_audio,
            meter_fall: 1.0 - 1.0 / (METER_FALL_SECONDS * shape.rate_hz as f32),
            step_frames: (PadHistory::STEP_SECONDS * f64::from(shape.rate_hz)) as u64,
            step_peaks: [0.0; PADS],
        };
        let ends = ListenerEnds {
            audio: audio_out,
            strikes: strikes_out,
            report,
            profile: profile_in,
        };
        (
            listener,
            ends,
            Feed::new(shape.rate_hz, fed_audio_out, fed_strikes_out),
        )
    }

    /// Takes frames with the times at which they came and the first was captured, perhaps after an overrun.
    pub fn hear(&mut self, samples: &[f32], times: (Instant, Instant), overran: bool) {
        let _flush = Flush::begin();
        let due = self.clock.instant(self.frames);
        let gap = self.clock.keep_time(self.frames, times, overran);
        let mut lost = overran || gap.is_some();
        if self.profile.update() {
            self.detector.tune(&self.profile.output_buffer().pads);
        }
        for frame in samples.chunks_exact(self.shape.channels) {
            let is_kept = self.audio.push_entire_slice(frame).is_ok();
            (lost, self.kept_frames) = (lost || !is_kept, self.kept_frames + u64::from(is_kept));
            let heard = self.detector.step(frame, |verdict, strike| {
                let at = self.clock.instant(strike.frame);
                lost |= !self.strikes.send(verdict, strike, at);
            });
            let heard = std::array::from_fn(|pad| heard[pad]);
            let _ = self.fed_audio.push(heard);
            self.frames += 1;
            self.meter(heard);
        }
        let meters = &mut self.report.meters;
        for (shown, threshold) in meters.thresholds.iter_mut().zip(self.detector.thresholds()) {
            *shown = threshold;
        }
        for (shown, floor) in meters.floors.iter_mut().zip(self.detector.floors()) {
            *shown = floor;
        }
        meters.clock = Some((self.kept_frames, self.clock.instant(self.frames)));
        if lost {
            self.report.gaps += 1;
            self.report.gap = gap.or(Some(due));
        }
        self.reports.write(self.report);
    }

    /// Follows the peaks of the pads, one frame further.
    fn meter(&mut self, heard: [f32; PADS]) {
        let meters = &mut self.report.meters;
        for (pad, sample) in heard.into_iter().enumerate() {
            meters.peaks[pad] = (meters.peaks[pad] * self.meter_fall).max(sample.abs());
            self.step_peaks[pad] = self.step_peaks[pad].max(sample.abs());
        }
        if self.frames.is_multiple_of(self.step_frames) {
            meters.history.push(std::mem::take(&mut self.step_peaks));
        }
    }
}

/// Where strikes go: to the editor, and straight to the output.
struct StrikeRings {
    timed: Producer<TimedStrike>,
    fed: Producer<FedStrike>,
    /// The frame of the last strike on each pad, which is the one that can be corrected as it sounds.
    sounding: [u64; PADS],
}

impl StrikeRings {
    /// Returns whether there was room to tell the editor.
    fn send(&mut self, verdict: Verdict, strike: Strike, at: Instant) -> bool {
        let Strike {
            frame,
            pad,
            velocity,
            ..
        } = strike;
        let (sounding, is_correction) = (
            &mut self.sounding[usize::from(pad)],
            verdict != Verdict::New,
        );
        if !is_correction || *sounding == frame {
            *sounding = frame;
            let velocity = if verdict == Verdict::Withdrawn {
                0
            } else {
                velocity
            };
            // The two rings to the output fill only while nothing is taking from them.
            let _ = self.fed.push(FedStrike {
                pad,
                velocity,
                is_correction,
            });
        }
        let name = Some(frame * PADS as u64 + u64::from(pad));
        self.timed
            .push(TimedStrike {
                at,
                pad,
                velocity,
                verdict,
                name,
            })
            .is_ok()
    }
}
