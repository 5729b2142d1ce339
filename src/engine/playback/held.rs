//! Tells a capture of the notes that models hold, as it may not have seen the cells that began them.

use super::{EventTap, Playback};
use crate::sequencer::{Action, Entrance, HeldNote, Timed};

impl Playback {
    pub(super) fn tell_of_held_notes(&self, timed: &Timed, frame: usize, tap: &mut dyn EventTap) {
        if !tap.is_capturing() {
            return;
        }
        let (song, sequencer) = (self.song(), self.sequencer());
        let mut tell = |track, action| {
            tap.pass_on(
                &Timed {
                    track,
                    action,
                    ..*timed
                },
                frame,
                sequencer,
                song,
            )
        };
        match timed.action {
            Action::Row(_) => {
                for track in 0..song.tracks.len() {
                    sequencer
                        .held_notes(song, track)
                        .for_each(|held| tell(track, Action::Held(held)));
                }
            }
            Action::On(note) if note.entrance != Entrance::Played && note.skip.is_none() => {
                let (is_resumed, is_one_shot) = (note.entrance == Entrance::Resumed, false);
                let held = sequencer
                    .held_notes(song, timed.track)
                    .find(|it| it.id == note.id);
                let action = match held {
                    Some(held) => Action::Held(HeldNote { is_resumed, ..held }),
                    // It sings a gesture.
                    None => Action::Sounding { note, is_one_shot },
                };
                tell(timed.track, action);
            }
            _ => {}
        }
    }
}
