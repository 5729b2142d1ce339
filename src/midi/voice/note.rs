//! A note that is being held, and how its gesture and its slide shade it.

use super::track::Scene;
use crate::sequencer::{Glide, NoteId};
use crate::song::{Shaping, Target};

/// What a note adds to its channel's bend, and leaves of its expression.
#[derive(Clone, Copy, PartialEq)]
pub struct Shade {
    pub semitones: f64,
    pub pressure: f64,
}

impl Shade {
    pub const NONE: Self = Self {
        semitones: 0.0,
        pressure: 1.0,
    };
}

struct Singing {
    shaping: Shaping,
    /// How long it takes, if not as the `time` parameter says.
    seconds: Option<f64>,
    /// 1 is one pass through it.
    progress: f64,
    reached_seconds: f64,
    resting: bool,
}

pub struct Held {
    pub id: NoteId,
    pub key: u8,
    pub velocity: u8,
    pub channel: u8,
    pub phase: Option<u8>,
    /// Whether it is only heard as it begins, so that unmuting does not bring it back.
    pub struck: bool,
    /// The semitones from its key, on the way to none.
    pub slide: Option<Glide>,
    singing: Option<Singing>,
}

impl Held {
    pub fn new(id: NoteId, key: u8, velocity: u8, channel: u8, struck: bool) -> Self {
        Self {
            id,
            key,
            velocity,
            channel,
            phase: None,
            struck,
            slide: None,
            singing: None,
        }
    }

    pub fn shape(&mut self, scene: &Scene, shaping: Shaping, seconds: Option<f64>) {
        match shaping {
            Shaping::Phase(phase) => self.phase = Some(phase as u8),
            _ => {
                self.singing = Some(Singing {
                    shaping,
                    seconds,
                    progress: 0.0,
                    reached_seconds: scene.now.seconds,
                    resting: false,
                });
            }
        }
    }

    pub fn is_moving(&self) -> bool {
        self.slide.is_some() || (self.singing.as_ref()).is_some_and(|singing| !singing.resting)
    }

    pub fn slid(&self, beat: f64) -> f64 {
        self.slide.map_or(0.0, |slide| slide.at(beat, 0.0))
    }

    /// Moves on to the present.
    pub fn shade(&mut self, scene: &Scene) -> Shade {
        let mut shade = Shade {
            semitones: self.slid(scene.now.beat),
            ..Shade::NONE
        };
        self.slide.take_if(|slide| slide.end_beat <= scene.now.beat);
        let Some(singing) = &mut self.singing else {
            return shade;
        };
        let Some(gesture) = scene.song.gesture(singing.shaping) else {
            singing.resting = true;
            return shade;
        };
        let knob = |name| {
            let target = Target::find(name, scene.song.instrument(scene.track));
            target.map_or(1.0, |target| scene.value(target))
        };
        let since = std::mem::replace(&mut singing.reached_seconds, scene.now.seconds);
        let length = singing.seconds.unwrap_or_else(|| knob("time"));
        singing.progress += (scene.now.seconds - since) / length;
        singing.resting = !gesture.loops && singing.progress >= 1.0;
        let at = if gesture.loops {
            singing.progress.fract()
        } else {
            singing.progress.min(1.0)
        };
        let point = gesture.at(at as f32);
        shade.semitones += f64::from(point.bend) * knob("depth");
        shade.pressure = point.pressure.into();
        shade
    }
}
