//! Reads one channel of a sound as an unbroken stream, frame after frame: through its loop, its
//! turns and its cuts, with a crossfade over every jump. The speed is another's business.

use super::region::{Looping, Region};
use super::splice;
use crate::dsp::sound::Sound;

/// A place between two frames, and the way in which it moves: 1 or -1.
#[derive(Clone, Copy)]
struct Reading {
    at: i64,
    way: i64,
}

impl Reading {
    fn first(region: Region) -> Self {
        Self {
            at: region.played[usize::from(region.is_reversed)],
            way: if region.is_reversed { -1 } else { 1 },
        }
    }

    fn next(&mut self, samples: &[f32]) -> f32 {
        let index = self.at + self.way.min(0);
        self.at += self.way;
        samples.get(index as usize).copied().unwrap_or(0.0)
    }

    /// `ends` in the order in which it meets them.
    fn meets(self, ends: [i64; 2]) -> [i64; 2] {
        if self.way > 0 {
            ends
        } else {
            [ends[1], ends[0]]
        }
    }

    fn distance_to(self, place: i64) -> i64 {
        (place - self.at) * self.way
    }

    fn turned(self) -> Self {
        Self {
            way: -self.way,
            ..self
        }
    }

    fn moved(self, by: i64) -> Self {
        Self {
            at: self.at + by * self.way,
            ..self
        }
    }
}

#[derive(Default)]
pub struct TapeHead {
    region: Region,
    /// Nothing once the sound has ended.
    reading: Option<Reading>,
    /// What is being faded out: the sound as it would have gone on, or silence.
    leaving: Option<Reading>,
    fade_frames: i64,
    fade_left: i64,
    /// How much faster it is to get through the sound than it reads, by skipping or repeating.
    pub stretch: f64,
    /// The frames by which it has fallen behind that pace.
    lag: f64,
}

impl TapeHead {
    pub fn new(region: Region) -> Self {
        let first = Reading::first(region);
        let mut head = Self {
            region,
            stretch: 1.0,
            ..Self::default()
        };
        head.jump(Some(first), region.fade_at(first.at));
        head
    }

    /// Goes on from where it is. If `reverse` has changed, it turns there.
    pub fn set_region(&mut self, region: Region) {
        if region.is_reversed != self.region.is_reversed {
            for reading in self.reading.iter_mut().chain(&mut self.leaving) {
                *reading = reading.turned();
            }
        }
        self.region = region;
    }

    /// The frames from the start to the far end of the loop, or of what is played.
    pub fn first_pass(&self) -> i64 {
        let first = Reading::first(self.region);
        first.distance_to(first.meets(self.region.bounds())[1])
    }

    pub fn loops(&self) -> bool {
        self.region.looping != Looping::Off
    }

    /// Begins as though `frames` had been read, or if they are negative that far before the start.
    /// Returns whether any sound is left.
    pub fn skip(&mut self, frames: i64) -> bool {
        let (first, pass) = (Reading::first(self.region), self.first_pass());
        let frames = frames.max(first.distance_to(first.meets([0, self.region.frames])[0]));
        let reading = match self.region.period() {
            _ if frames < pass => first.moved(frames),
            None => return false,
            Some(period) => {
                let (over, length) = ((frames - pass) % period, self.region.loop_frames());
                match self.region.looping {
                    Looping::ToAndFro if over < length => first.moved(pass - over).turned(),
                    _ => first.moved(pass - period + over),
                }
            }
        };
        self.reading = None;
        self.jump(Some(reading), self.region.fade_at(reading.at));
        true
    }

    /// The frames to [`Self::skip`] in order to be where it was `unheard` frames ago.
    pub fn passed(&self, unheard: f64) -> Option<f64> {
        let (first, now) = (Reading::first(self.region), self.reading?);
        let mut frames = first.distance_to(now.at);
        if now.way != first.way {
            frames = 2 * self.first_pass() - frames;
        }
        let frames = frames as f64 + self.lag - unheard;
        // It comes to before the start as it goes round, or else because the start has been moved.
        let has_gone_round = (-unheard - self.region.crossfade as f64..0.0).contains(&frames);
        let period = self.region.period().filter(|_| has_gone_round);
        Some(period.map_or(frames, |period| frames.rem_euclid(period as f64)))
    }

    fn jump(&mut self, to: Option<Reading>, fade_frames: i64) {
        self.leaving = std::mem::replace(&mut self.reading, to);
        (self.fade_frames, self.fade_left) = (fade_frames, fade_frames);
    }

    /// Fills `out`, with silence after the end. Returns whether it had not ended before.
    pub fn read(&mut self, sound: &Sound, channel: usize, mut out: &mut [f32]) -> bool {
        let (samples, has_sound) = (
            &sound.channels[channel],
            self.reading.is_some() || self.fade_left > 0,
        );
        if self.stretch != 1.0 {
            self.lag += (self.stretch - 1.0) * out.len() as f64;
            self.catch_up(sound);
        }
        while !out.is_empty() {
            let run = if self.fade_left > 0 {
                self.fade_left
            } else {
                self.steer()
            };
            let part;
            (part, out) = out.split_at_mut(out.len().min(run as usize));
            if self.fade_left > 0 {
                self.crossfade(samples, part);
            } else {
                self.copy(samples, part);
            }
        }
        has_sound
    }

    fn crossfade(&mut self, samples: &[f32], out: &mut [f32]) {
        let next =
            |reading: &mut Option<Reading>| reading.as_mut().map_or(0.0, |it| it.next(samples));
        for sample in out {
            let (old, new) = (next(&mut self.leaving), next(&mut self.reading));
            *sample = new + (old - new) * (self.fade_left as f32 / (self.fade_frames + 1) as f32);
            self.fade_left -= 1;
        }
    }

    fn copy(&mut self, samples: &[f32], out: &mut [f32]) {
        let Some(reading) = &mut self.reading else {
            return out.fill(0.0);
        };
        let after = reading.moved(out.len() as i64);
        match samples.get(reading.at.min(after.at) as usize..reading.at.max(after.at) as usize) {
            Some(passed) => {
                out.copy_from_slice(passed);
                if reading.way < 0 {
                    out.reverse();
                }
                *reading = after;
            }
            None => out.fill_with(|| reading.next(samples)),
        }
    }

    /// Returns the frames that can be read straight on. If there are none, it jumps, turns or ends.
    fn steer(&mut self) -> i64 {
        let (Some(now), region) = (self.reading, self.region) else {
            return i64::MAX;
        };
        let [near, far] = now.meets(region.bounds());
        let length = (far - near).abs();
        // A seam is hidden with the sound that leads up to the loop and, failing that, follows it.
        let (early, late) = match region.looping {
            Looping::Off => (region.fade_at(far), 0),
            Looping::ToAndFro => (0, 0),
            Looping::Round => {
                let [first, last] = now.meets([0, region.frames]);
                let wanted = region.crossfade.min(length / 2);
                let early = wanted.min((near - first).abs());
                (early, (wanted - early).min((last - far).abs()))
            }
        };
        let ahead = now.distance_to(far) - early;
        if ahead > 0 {
            return ahead;
        }
        // It is beyond the edge only if that was moved.
        let fade = (early + late).max(i64::from(ahead < 0) * region.declick);
        match region.looping {
            Looping::Off => self.jump(None, fade),
            Looping::ToAndFro => self.jump(
                Some(Reading {
                    at: far,
                    way: -now.way,
                }),
                fade.min(length / 2),
            ),
            Looping::Round => self.jump(
                Some(now.moved((ahead / length - 1) * length)),
                fade.min(length / 2),
            ),
        }
        0
    }

    /// Skips or repeats a piece once it is too far from where the tempo wants it.
    fn catch_up(&mut self, sound: &Sound) {
        let frames_in = |seconds: f64| (seconds * f64::from(sound.rate_hz)) as i64;
        let (lag, fade) = (self.lag as i64, frames_in(splice::FADE_SECONDS));
        let is_due = self.fade_left == 0 && lag.abs() > frames_in(splice::MOST_LAG_SECONDS);
        let Some(now) = self.reading.filter(|_| is_due) else {
            return;
        };
        let (region, leeway) = (self.region, frames_in(splice::LEEWAY_SECONDS));
        let [near, far] = now.meets(region.bounds());
        // The fade must be over before either reading comes to the edge.
        let margin = fade + leeway + region.declick;
        let mut aim = now.moved(lag);
        let is_inside = now.distance_to(near) <= 0;
        if region.looping == Looping::Round && (is_inside || lag > 0) {
            let (length, left) = ((far - near).abs(), aim.distance_to(far));
            if is_inside || left < 0 {
                aim = aim.moved(left - left.rem_euclid(length));
            }
        }
        let [first, _] = now.meets(region.played);
        if now.distance_to(far) < fade
            || aim.distance_to(far) < margin
            || aim.distance_to(first) > -leeway
        {
            return;
        }
        let shift = splice::best_shift(sound, now.at, aim.at, now.way * fade, leeway) * now.way;
        self.lag -= (lag + shift) as f64;
        self.jump(Some(aim.moved(shift)), fade);
    }
}
