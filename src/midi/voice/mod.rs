//! Turns the sequencer's events into channel messages, for an export or for a port.
//! Moves and gestures, which the engine follows smoothly, become curves of small steps.

mod knobs;
mod note;
mod track;
mod wires;

pub use wires::Sent;

use super::Report;
use super::route::Route;
use crate::sequencer::{Action, Timed};
use crate::song::tables::{global, mix};
use crate::song::{Song, Target};
use knobs::Knobs;
use track::{Scene, Voice};
use wires::Wires;

/// The beats between the points of a curve: about 10 ms at 120 bpm.
pub const CURVE_STEP_BEATS: f64 = 1.0 / 48.0;
/// Beats that differ by less are the same.
const SAME_BEATS: f64 = 1e-7;

const MUTE: Target = Target::Mix(mix::MUTE);
const SOLO: Target = Target::Mix(mix::SOLO);

/// Where playing has got to.
#[derive(Clone, Copy)]
struct Moment {
    beat: f64,
    seconds: f64,
}

/// All the tracks of a song. Every method takes a song with the tracks that it was made for.
pub struct Ensemble {
    knobs: Vec<Knobs>,
    voices: Vec<Option<Voice>>,
    wires: Wires,
    now: Moment,
    tempo: f64,
}

impl Ensemble {
    /// Sets up the channels of `routes`, at `beat`.
    pub fn new(song: &Song, routes: &[Option<Route>], beat: f64) -> Self {
        let mut this = Self {
            knobs: (0..routes.len()).map(Knobs::new).collect(),
            voices: routes
                .iter()
                .map(|route| route.clone().map(Voice::new))
                .collect(),
            wires: Wires::default(),
            now: Moment { beat, seconds: 0.0 },
            tempo: song.head.values[global::TEMPO],
        };
        this.each(song, Voice::introduce);
        this.follow_mutes(song);
        this
    }

    /// Takes the next event.
    pub fn take(&mut self, song: &Song, timed: &Timed) {
        self.advance(song, timed.beat);
        let (track, action) = (timed.track, timed.action);
        let (target, glide) = match action {
            Action::Tempo(tempo) => return self.tempo = tempo,
            Action::End => return self.each(song, Voice::finish),
            Action::Move { target, glide } => (target, Some(glide)),
            Action::Revert(target) => (target, None),
            _ => return self.one(song, track, |voice, scene| voice.obey(scene, action)),
        };
        self.knobs[track].set(target, glide);
        self.one(song, track, |voice, scene| {
            voice.tell(scene, target, glide.is_some())
        });
        if matches!(target, MUTE | SOLO) {
            self.follow_mutes(song);
        }
    }

    /// Sends the points of the curves up to `beat`.
    pub fn advance(&mut self, song: &Song, beat: f64) {
        if beat <= self.now.beat {
            return;
        }
        self.each(song, Voice::choose_program);
        while let Some(due) = self.next_point().filter(|due| *due <= beat + SAME_BEATS) {
            self.pass_to(due);
            let mut fading = false;
            for track in 0..self.knobs.len() {
                for target in self.knobs[track].step(due) {
                    fading |= matches!(target, MUTE | SOLO);
                    self.one(song, track, |voice, scene| voice.tell(scene, target, false));
                }
            }
            self.each(song, Voice::sing);
            if fading {
                self.follow_mutes(song);
            }
        }
        self.pass_to(beat);
    }

    /// The messages since the last call, in order.
    pub fn sent(&mut self) -> impl Iterator<Item = Sent> {
        self.wires.sent.drain(..)
    }

    /// What could not be sent as it is heard.
    pub fn report(&self) -> &Report {
        &self.wires.report
    }

    fn next_point(&self) -> Option<f64> {
        let step = ((self.now.beat + SAME_BEATS) / CURVE_STEP_BEATS).floor() + 1.0;
        let step = step * CURVE_STEP_BEATS;
        let singing = self.voices.iter().flatten().any(Voice::is_singing);
        let ends = self.knobs.iter().flat_map(Knobs::ends);
        (ends.map(|end| end.min(step)).chain(singing.then_some(step))).reduce(f64::min)
    }

    fn pass_to(&mut self, beat: f64) {
        let beats = (beat - self.now.beat).max(0.0);
        self.now.seconds += beats * 60.0 / self.tempo;
        self.now.beat = self.now.beat.max(beat);
    }

    fn follow_mutes(&mut self, song: &Song) {
        let beat = self.now.beat;
        let is_on = |knobs: &Knobs, switch| knobs.value(song, switch, beat) >= 0.5;
        let soloed = self.knobs.iter().any(|knobs| is_on(knobs, SOLO));
        self.each(song, |voice, scene| {
            let heard = !is_on(scene.knobs, MUTE) && (!soloed || is_on(scene.knobs, SOLO));
            voice.set_heard(scene, heard);
        });
    }

    fn each(&mut self, song: &Song, work: impl Fn(&mut Voice, &mut Scene)) {
        (0..self.voices.len()).for_each(|track| self.one(song, track, &work));
    }

    fn one(&mut self, song: &Song, track: usize, work: impl FnOnce(&mut Voice, &mut Scene)) {
        if let Some(Some(voice)) = self.voices.get_mut(track) {
            let mut scene = Scene {
                song,
                track,
                knobs: &self.knobs[track],
                now: self.now,
                line: self.wires.line(track, voice.route.port, self.now.beat),
            };
            work(voice, &mut scene);
        }
    }
}
