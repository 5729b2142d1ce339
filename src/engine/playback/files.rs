//! Keeps the voices that play sound files in step with the song: they wait in a pause and end with
//! a stop. A capture is told where they are, which no cell says.

use std::ops::Range;
use std::sync::Arc;

use super::{EventTap, Playback, voices};
use crate::engine::Prepared;
use crate::engine::track::voice::{KeyState, Voice};
use crate::models::Progress;
use crate::sequencer::{Action, Entrance, Timed, trace_track};
use crate::song::{Song, Target};

impl Playback {
    /// Does what is left to do once the tracks have had `timed`.
    pub(super) fn follow_files(&mut self, timed: &Timed, frame: usize, tap: &mut dyn EventTap) {
        let own = timed.track..timed.track + 1;
        match timed.action {
            Action::Paused => self.pause_voices(true, frame),
            Action::End if self.is_paused => self.pause_voices(false, frame),
            Action::Row(_) => {
                if self.is_paused {
                    self.pause_voices(false, frame);
                }
                let all = 0..self.states.len();
                self.tell(all, timed, frame, tap, sounding);
            }
            Action::On(joined) if joined.entrance == Entrance::Joined && joined.skip.is_some() => {
                self.tell(own, timed, frame, tap, |voice, it| {
                    sounding(voice, it).filter(|_| voice.id == joined.id)
                });
            }
            // A `skip` counts from the start, which this may have moved.
            Action::Move {
                target: Target::Model(_),
                ..
            } => self.tell(own, timed, frame, tap, sounding),
            Action::TrackStopped => {
                self.tell(own.clone(), timed, frame, tap, |voice, it| {
                    broken_off(voice, it).filter(|_| !voice.is_fading())
                });
                self.cut_one_shots(own, frame);
            }
            _ => {}
        }
    }

    pub(super) fn pause_voices(&mut self, is_on: bool, frame: usize) {
        self.is_paused = is_on;
        for slot in voices(&mut self.states).filter_map(|voice| voice.slot) {
            self.banks.bank_at(slot, frame).pause(slot.lane, is_on);
        }
    }

    pub(super) fn stop_voices(&mut self, tap: &mut dyn EventTap) {
        self.tell_broken_off(&self.sequencer.now(0, Action::End), 0, tap);
        for slot in voices(&mut self.states).filter_map(|voice| voice.slot) {
            self.banks.bank_at(slot, 0).stop(slot.lane);
        }
    }

    /// A one-shot may ring on when playing ends, but the next start stops it. A capture leaves out
    /// the time between.
    pub(super) fn tell_broken_off(&mut self, end: &Timed, frame: usize, tap: &mut dyn EventTap) {
        self.tell(0..self.states.len(), end, frame, tap, broken_off);
    }

    /// Tells of the notes that are about to end, as `next` gives their patch another file.
    pub fn tell_of_swapped_files(&mut self, next: &Prepared, tap: &mut dyn EventTap) {
        let (old, new) = (self.song().clone(), &next.song);
        let now = self.sequencer.now(0, Action::End);
        for track in 0..old.tracks.len() {
            let kept = trace_track(&old, new, track);
            let Some(kept) =
                kept.filter(|it| !Arc::ptr_eq(old.instrument(track), new.instrument(*it)))
            else {
                continue;
            };
            self.tell(track..track + 1, &now, 0, tap, |voice, progress| {
                let note = voice.note_from(progress);
                let sound = |song: &Song, track| {
                    let (_, patch) = song.instrument(track).patch_for(note.pitch, note.pad);
                    patch.file.as_ref()?.sound().map(Arc::as_ptr)
                };
                (sound(&old, track) != sound(new, kept)).then_some(Action::BrokenOff(note))
            });
        }
    }

    /// Ends the backing tracks of a song that another has taken over from.
    pub fn leave(&mut self) {
        self.cut_one_shots(0..self.states.len(), 0);
    }

    fn cut_one_shots(&mut self, tracks: Range<usize>, frame: usize) {
        for voice in voices(&mut self.states[tracks]) {
            if (voice.progress(&mut self.banks, frame)).is_some_and(|it| it.is_one_shot) {
                voice.cut();
            }
        }
    }

    /// Gives a capture what `word` makes of each note of `tracks` that is under way in a sound file.
    fn tell(
        &mut self,
        tracks: Range<usize>,
        timed: &Timed,
        frame: usize,
        tap: &mut dyn EventTap,
        word: impl Fn(&Voice, Progress) -> Option<Action>,
    ) {
        if !tap.is_capturing() {
            return;
        }
        for track in tracks {
            let notes = self.states[track].voices.0.chunk_by(|a, b| a.id == b.id);
            for voice in notes.map(|copies| &copies[0]) {
                // No release would come for a note that only the pedal holds.
                let progress = (voice.progress(&mut self.banks, frame))
                    .filter(|it| it.is_one_shot || voice.key == KeyState::Down);
                if let Some(action) = progress.and_then(|it| word(voice, it)) {
                    let timed = Timed {
                        track,
                        action,
                        ..*timed
                    };
                    tap.pass_on(&timed, frame, &self.sequencer, &self.prepared.song);
                }
            }
        }
    }
}

fn sounding(voice: &Voice, progress: Progress) -> Option<Action> {
    let (note, is_one_shot) = (voice.note_from(progress), progress.is_one_shot);
    (!voice.is_fading()).then_some(Action::Sounding { note, is_one_shot })
}

/// A fading voice counts too, since silencing fades the voices before they are stopped.
fn broken_off(voice: &Voice, progress: Progress) -> Option<Action> {
    progress
        .is_one_shot
        .then(|| Action::BrokenOff(voice.note_from(progress)))
}
