//! The part of a sound that a patch plays, in frames.

use super::params::*;
use crate::dsp::sound::Sound;
use crate::param::Values;

/// A loop that is squeezed to nothing keeps this many frames.
const SHORTEST_LOOP: i64 = 16;
/// The fade that hides a cut in the middle of a wave.
const DECLICK_SECONDS: f64 = 0.001;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Looping {
    #[default]
    Off,
    Round,
    ToAndFro,
}

impl Looping {
    pub fn of(values: &Values) -> Self {
        [Self::Off, Self::Round, Self::ToAndFro][(values[LOOP] as usize).min(2)]
    }
}

/// Its places lie between frames: from 0, before the first, to `frames`, after the last.
#[derive(Clone, Copy, Default)]
pub struct Region {
    pub frames: i64,
    pub played: [i64; 2],
    /// Never empty.
    pub looped: [i64; 2],
    pub looping: Looping,
    pub is_reversed: bool,
    pub crossfade: i64,
    pub declick: i64,
}

impl Region {
    pub fn new(sound: &Sound, values: &Values) -> Self {
        let (frames, rate_hz) = (sound.frames().max(1) as i64, f64::from(sound.rate_hz));
        let between = |one: usize, other: usize| {
            let [one, other] =
                [one, other].map(|index| (values[index] * frames as f64).round() as i64);
            [one.min(other), one.max(other)]
        };
        let played = between(START, END);
        let [from, to] = match between(LOOP_START, LOOP_END) {
            // A loop that lies outside what is played gives way to it.
            [from, to] if to < played[0] || from > played[1] => played,
            ends => ends.map(|place| place.clamp(played[0], played[1])),
        };
        let to = to.max(from + SHORTEST_LOOP).min(frames);
        Self {
            frames,
            played,
            looped: [from.min(to - SHORTEST_LOOP).max(0), to],
            looping: Looping::of(values),
            is_reversed: values.is_on(REVERSE),
            crossfade: (values[CROSSFADE] / 1000.0 * rate_hz) as i64,
            declick: (DECLICK_SECONDS * rate_hz).ceil() as i64,
        }
    }

    /// The ends of the loop if there is one, or else of what is played.
    pub fn bounds(&self) -> [i64; 2] {
        if self.looping == Looping::Off {
            self.played
        } else {
            self.looped
        }
    }

    pub fn loop_frames(&self) -> i64 {
        self.looped[1] - self.looped[0]
    }

    /// The frames after which a loop sounds the same again.
    pub fn period(&self) -> Option<i64> {
        match self.looping {
            Looping::Off => None,
            Looping::Round => Some(self.loop_frames()),
            Looping::ToAndFro => Some(2 * self.loop_frames()),
        }
    }

    /// The fade for a sound that begins or ends at `place`. The file's own ends are left as they are.
    pub fn fade_at(&self, place: i64) -> i64 {
        let is_inside = 0 < place && place < self.frames;
        i64::from(is_inside) * self.declick.min((self.played[1] - self.played[0]) / 4)
    }
}

/// The share of the file by which a note that began with the values `then` is ahead of one that
/// begins with those of `now`.
pub fn lead(then: &Values, now: &Values) -> f64 {
    let first = |values: &Values| match now.is_on(REVERSE) {
        true => -values[START].max(values[END]),
        false => values[START].min(values[END]),
    };
    first(then) - first(now)
}
