//! Tells a capture of the notes that models hold, as it may not have seen the cells that began them.

use super::{EventTap, Playback};
use crate::sequencer::{Action, Entrance, Timed};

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
                    for (column, note) in sequencer.held_notes(song, track) {
                        tell(track, Action::Held { note, column });
                    }
                }
            }
            Action::On(note) if note.entrance == Entrance::Joined && note.skip.is_none() => {
                let is_one_shot = false;
                tell(timed.track, Action::Sounding { note, is_one_shot });
            }
            Action::On(note) if note.entrance == Entrance::Resumed => {
                let mut held = sequencer.held_notes(song, timed.track);
                if let Some((column, _)) = held.find(|(_, it)| it.id == note.id) {
                    tell(timed.track, Action::Held { note, column });
                }
            }
            _ => {}
        }
    }
}
