//! The trait that a model implements: eight voices that run side by side, and what they are told.

use std::sync::Arc;

use super::gesture::Gesture;
use crate::dsp::lanes::{Frame, LaneSet, Simd};
use crate::dsp::sound::Sound;
use crate::param::Values;

/// Frames between control points. The grid is fixed, whatever the size of the audio buffer.
pub const CONTROL_FRAMES: usize = 16;

/// A phase or a gesture, as a voice receives it.
#[derive(Clone, Copy, Debug)]
pub enum Articulation<'a> {
    /// An index into the model's phases.
    Phase(usize),
    /// With `seconds`, the gesture takes that long; without, it follows the `time` parameter.
    Gesture {
        shape: &'a Gesture,
        seconds: Option<f32>,
    },
}

/// A recorded sound, as a voice that plays one receives it.
#[derive(Clone, Copy, Debug)]
pub struct Tape<'a> {
    /// It has at least one frame.
    pub sound: &'a Arc<Sound>,
    /// A stereo sound takes a voice for each side.
    pub channel: usize,
    /// The note that plays it at its own speed.
    pub root: f32,
    pub tempo: f64,
    /// Whether it is played as a drum is: from a kit, or by a pad.
    pub is_struck: bool,
}

impl<'a> Tape<'a> {
    /// The root of a sound that names none.
    pub const ROOT: u8 = 60;

    /// Its first channel, outside any song.
    pub fn plain(sound: &'a Arc<Sound>) -> Self {
        Self {
            sound,
            channel: 0,
            root: Self::ROOT.into(),
            tempo: 120.0,
            is_struck: false,
        }
    }
}

/// What a voice is told whenever it changes. Any of it may jump; the model smooths.
#[derive(Clone, Copy, Debug)]
pub struct Controls<'a> {
    /// A MIDI note number with slides and bends. It may lie far outside 0 to 127.
    pub note: f32,
    /// The parameters as they are now, each within its range.
    pub values: &'a Values,
    /// The parameters as the patch stores them, before moves and modulation.
    pub stored: &'a Values,
    /// What `ModelInfo::trim` measured for the stored patch, or 1.
    pub trim: f32,
    /// The patch's sound, if it has one that could be read.
    pub tape: Option<Tape<'a>>,
}

impl<'a> Controls<'a> {
    /// A note on a patch that no move or route touches.
    pub fn unmoved(note: f32, patch: &'a Values, trim: f32) -> Self {
        Self {
            note,
            values: patch,
            stored: patch,
            trim,
            tape: None,
        }
    }
}

/// How much of its sound file a note leaves out, going round the loop if there is one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Skip {
    /// So many of the file's own seconds.
    Seconds(f64),
    /// Those `from` which it began, and what it would have played in the time since.
    Since { from: f64, seconds: f64, beats: f64 },
}

/// How far a voice has come in its sound file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    /// A note that skips this many of the file's seconds goes on from the same place.
    pub seconds: f64,
    /// Whether it plays to its end, however its note ends.
    pub is_one_shot: bool,
}

/// What happens once, as a note begins.
#[derive(Clone, Copy, Debug)]
pub struct Onset<'a> {
    /// 0 to 1. A struck voice started at 0 is silent, and waits for its input.
    pub velocity: f32,
    /// Seeds all of the voice's randomness.
    pub seed: u64,
    /// With none, a call begins with its first phase and a syrinx sings the flat gesture.
    pub articulation: Option<Articulation<'a>>,
    pub skip: Option<Skip>,
}

impl Onset<'_> {
    /// At full velocity, with the first phase or the flat gesture.
    pub fn plain(seed: u64) -> Self {
        Self {
            velocity: 1.0,
            seed,
            articulation: None,
            skip: None,
        }
    }
}

/// Eight voices of one model.
///
/// A voice's samples depend only on what that voice was told: not on its lane, on its
/// neighbours, on what the lane played before, or on where [`Model::render`] calls are split.
/// Only [`Model::new`] allocates, and nothing panics.
pub trait Model: Send + 'static {
    fn new(rate_hz: f32) -> Self;

    /// Begins a note in `lane`, whatever was there.
    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset);

    /// Takes new controls for a sounding voice.
    fn adjust(&mut self, lane: usize, controls: &Controls);

    /// Plays a sounding voice again, keeping its state. See `Playing`.
    fn restrike(&mut self, _lane: usize, _onset: &Onset) {}

    /// Gives a phase or a gesture to a voice that is sounding or releasing.
    fn articulate(&mut self, _lane: usize, _articulation: Articulation) {}

    fn release(&mut self, lane: usize);

    /// The song was stopped. A voice that ignores its release, and might go on for minutes, ends.
    fn stop(&mut self, _lane: usize) {}

    /// The song pauses, or goes on. A voice that has a place in a sound file keeps it meanwhile.
    fn pause(&mut self, _lane: usize, _is_on: bool) {}

    /// Nothing if the voice plays no sound file, is ending, or is as short as a drum.
    fn progress(&self, _lane: usize) -> Option<Progress> {
        None
    }

    /// Lets go of whatever a voice that is no longer computed shares with the song.
    fn free(&mut self, _lane: usize) {}

    /// Whether the voice may still be heard. Once it may not, its output is zero.
    fn is_sounding(&self, lane: usize) -> bool;

    /// Aims the ramps of `lanes` at the next control point, which is `frames` away.
    ///
    /// It is called for all voices at each control point, and in between for those that were just
    /// told something. The time that a voice has run is therefore counted in `render`.
    fn control<S: Simd>(&mut self, lanes: LaneSet, frames: usize);

    /// Writes the next frames, which never reach past a control point.
    ///
    /// Lanes outside `lanes` are ignored and may hold anything. `input` is as long as `out`, and
    /// holds the live pad audio for each voice.
    fn render<S: Simd>(&mut self, lanes: LaneSet, input: &[Frame], out: &mut [Frame]);
}

/// Writes the methods of a [`Model`] that only pass a note's end on to one of its fields.
macro_rules! ends_with {
    ($field:ident) => {
        fn release(&mut self, lane: usize) {
            self.$field.release(lane);
        }

        fn is_sounding(&self, lane: usize) -> bool {
            self.$field.is_sounding(lane)
        }
    };
}
pub(super) use ends_with;
