//! The sample's voices. Each plays one channel: a tape head reads it, a resampler sets its speed,
//! and an envelope shapes it.

use std::sync::Arc;

use super::head::TapeHead;
use super::params::*;
use super::region::{Looping, Region};
use super::standstill::Standstill;
use crate::dsp::envelope::Envelope;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Simd};
use crate::dsp::sound::Sound;
use crate::dsp::varispeed::Varispeed;
use crate::models::model::{Controls, Model, Onset, Progress, Skip, Tape};
use crate::param::Values;

/// How long a note takes to fade when its patch is given another file, or it ends in a pause.
const SWAP_MS: f32 = 10.0;
/// The most by which a sound is stretched or squeezed.
const MOST_STRETCH: f64 = 16.0;

/// A one-shot of up to this length is a drum. It always rings out, and is never joined in its
/// middle. A longer one keeps to the song as a backing track should.
const DRUM_SECONDS: f64 = 2.0;
/// A sound with no more than this left is as good as over.
const LAST_SECONDS: f64 = 0.01;

/// Whether a note plays to the end of its sound, however soon it is released.
pub fn is_one_shot(values: &Values, is_struck: bool) -> bool {
    let is_ungated = values[GATE] == GATE_OFF || values[GATE] != GATE_ON && is_struck;
    is_ungated && Looping::of(values) == Looping::Off
}

/// How far a note has come towards its end.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Held,
    /// Released, which a one-shot ignores.
    Released,
    Stopped,
}

struct SampleVoice {
    /// Nothing once it has ended.
    sound: Option<Arc<Sound>>,
    channel: usize,
    head: TapeHead,
    varispeed: Varispeed,
    /// The frames of its sound that it gets through in a second.
    pace_hz: f64,
    pause: Standstill,
    ending: Ending,
    is_one_shot: bool,
    attack_ms: f32,
    release_ms: f32,
}

impl SampleVoice {
    fn new() -> Self {
        Self {
            sound: None,
            channel: 0,
            head: TapeHead::default(),
            varispeed: Varispeed::new(),
            pace_hz: 0.0,
            pause: Standstill::default(),
            ending: Ending::Held,
            is_one_shot: false,
            attack_ms: 0.0,
            release_ms: 0.0,
        }
    }

    fn is_fading(&self) -> bool {
        self.ending == Ending::Stopped || self.ending == Ending::Released && !self.is_one_shot
    }

    fn is_drum(&self) -> bool {
        self.is_one_shot && self.head.first_pass() as f64 <= DRUM_SECONDS * self.pace_hz
    }

    /// Leaves out the beginning of a sound that has just been started, which may be all of it.
    fn skip(&mut self, skip: Skip, values: &Values, tape: &Tape) {
        let (of_file, heard) = match skip {
            Skip::Seconds(seconds) => (seconds, 0.0),
            Skip::Since { .. } if self.is_drum() => return self.sound = None,
            Skip::Since { from, beats, .. } if values[BEATS] > 0.0 => {
                (from, beats * 60.0 / tape.tempo)
            }
            Skip::Since { from, seconds, .. } => (from, seconds),
        };
        let frames = of_file * f64::from(tape.sound.rate_hz) + heard * self.pace_hz;
        if !self.head.skip(frames.round() as i64) {
            self.sound = None;
        }
    }

    fn follow(&mut self, controls: &Controls, tape: &Tape, rate_hz: f64) {
        let (values, region) = (controls.values, Region::new(tape.sound, controls.values));
        let semitones = f64::from(controls.note - tape.root) + values[TUNE] / 100.0;
        let pitched = libm::exp2(semitones / 12.0) * f64::from(tape.sound.rate_hz) / rate_hz;
        let ([from, to], beats) = (region.bounds(), values[BEATS]);
        let paced =
            (beats > 0.0).then(|| (to - from) as f64 * tape.tempo / (60.0 * beats * rate_hz));
        let stretched = paced.filter(|_| values.is_on(STRETCH));
        let speed = self
            .varispeed
            .set_speed(paced.filter(|_| stretched.is_none()).unwrap_or(pitched));
        self.head.set_region(region);
        self.head.stretch = stretched.map_or(1.0, |paced| {
            (paced / speed).clamp(1.0 / MOST_STRETCH, MOST_STRETCH)
        });
        self.pace_hz = speed * self.head.stretch * rate_hz;
        self.is_one_shot = is_one_shot(values, tape.is_struck);
        (self.attack_ms, self.release_ms) = (values.f32(ATTACK), values.f32(RELEASE));
    }
}

/// Eight voices that play sounds.
pub struct Sampler {
    rate_hz: f32,
    voices: Vec<SampleVoice>,
    envelope: Envelope,
}

impl Sampler {
    fn steer_envelope(&mut self, lane: usize) {
        let (voice, frames_per_ms) = (&self.voices[lane], self.rate_hz / 1000.0);
        if voice.is_fading() {
            let release_ms = if voice.pause.is_on {
                SWAP_MS
            } else {
                voice.release_ms
            };
            self.envelope.decay(lane, release_ms * frames_per_ms);
        } else if self.envelope.is_held(lane) {
            self.envelope
                .rise(lane, (voice.attack_ms * frames_per_ms).max(1.0));
        }
    }
}

impl Model for Sampler {
    fn new(rate_hz: f32) -> Self {
        Self {
            rate_hz,
            voices: (0..LANES).map(|_| SampleVoice::new()).collect(),
            envelope: Envelope::default(),
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        let voice = &mut self.voices[lane];
        voice.sound = controls.tape.map(|tape| tape.sound.clone());
        let Some(tape) = controls.tape else { return };
        voice.channel = tape.channel.min(tape.sound.channels.len() - 1);
        voice.head = TapeHead::new(Region::new(tape.sound, controls.values));
        (voice.ending, voice.pause) = (Ending::Held, Standstill::default());
        voice.varispeed.restart();
        self.envelope.clear(lane);
        self.envelope.rise(lane, 1.0);
        self.adjust(lane, controls);
        if let Some(skip) = onset.skip {
            self.voices[lane].skip(skip, controls.values, &tape);
        }
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let voice = &mut self.voices[lane];
        let is_own = |tape: &Tape| {
            voice
                .sound
                .as_ref()
                .is_some_and(|own| Arc::ptr_eq(own, tape.sound))
        };
        match controls.tape.filter(is_own) {
            Some(tape) => voice.follow(controls, &tape, self.rate_hz.into()),
            None => (voice.ending, voice.release_ms) = (Ending::Stopped, SWAP_MS),
        }
        self.steer_envelope(lane);
    }

    fn release(&mut self, lane: usize) {
        if self.voices[lane].ending == Ending::Held {
            self.voices[lane].ending = Ending::Released;
            self.steer_envelope(lane);
        }
    }

    fn stop(&mut self, lane: usize) {
        if self.voices[lane].is_one_shot {
            self.voices[lane].ending = Ending::Stopped;
            self.steer_envelope(lane);
        }
    }

    fn pause(&mut self, lane: usize, is_on: bool) {
        let voice = &mut self.voices[lane];
        if !voice.is_fading() {
            voice.pause.is_on = is_on && !voice.is_drum();
        }
    }

    fn progress(&self, lane: usize) -> Option<Progress> {
        let voice = &self.voices[lane];
        let sound = voice.sound.as_ref()?;
        let passed = voice.head.passed(voice.varispeed.unheard())?;
        let left = voice.head.first_pass() as f64 - passed;
        let is_over = !voice.head.loops() && left <= LAST_SECONDS * voice.pace_hz;
        (!voice.is_fading() && !voice.is_drum() && !is_over).then(|| Progress {
            seconds: passed / f64::from(sound.rate_hz),
            is_one_shot: voice.is_one_shot,
        })
    }

    fn free(&mut self, lane: usize) {
        self.voices[lane].sound = None;
    }

    fn is_sounding(&self, lane: usize) -> bool {
        self.voices[lane].sound.is_some() && self.envelope.is_sounding(lane)
    }

    fn control<S: Simd>(&mut self, _: LaneSet, _: usize) {}

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        out.fill(Frame::ZERO);
        for lane in lanes {
            let SampleVoice {
                sound: Some(sound),
                channel,
                head,
                varispeed,
                pause,
                ..
            } = &mut self.voices[lane]
            else {
                continue;
            };
            let mut stream = |samples: &mut [f32]| head.read(sound, *channel, samples);
            let is_free = pause.is_over();
            for frame in &mut *out {
                let gain = if is_free {
                    Some(1.0)
                } else {
                    pause.next(self.rate_hz)
                };
                if let Some(gain) = gain {
                    frame[lane] = gain * varispeed.next::<S::Full>(&mut stream);
                }
            }
            if varispeed.is_drained() {
                self.free(lane);
            }
        }
        for frame in out {
            frame.store(self.envelope.apply::<S>(frame.load()));
        }
    }
}
