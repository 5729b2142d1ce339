//! Song and position in, timed events out. It is pure: it knows nothing of audio or of the time
//! of day, and once made it allocates nothing, so it can run inside the audio callback.

mod arpeggios;
pub mod capture;
mod chase;
mod clock;
mod columns;
mod cue;
mod event;
mod follow;
mod moves;
mod notes;
mod orphans;
mod pause;
mod playheads;
mod row_times;
mod schedule;
mod sequels;
mod skipped;
mod start;
mod state;
mod steps;
#[cfg(test)]
mod tests;
mod values;

pub use cue::{Course, Cue, Lane, Quantum, Start, Stroke};
pub use event::{Action, Entrance, HeldNote, Note, NoteId, Place, Spot, Timed};
pub use follow::{same_tracks, trace_track};
pub use moves::{Glide, moves_left, stored};
pub use schedule::track_seed;
pub use state::{MAX_TRACKS, Sequencer};
pub use values::TEMPO_STEP_ROWS;

use crate::song::Song;

/// Everything that happens from `start` on, up to and including [`Action::End`].
/// It has no end if `start` repeats.
pub fn events(song: &Song, start: Start) -> impl Iterator<Item = Timed> {
    let mut sequencer = Sequencer::playing(song, start);
    let mut ended = false;
    std::iter::from_fn(move || {
        let timed = if ended {
            None
        } else {
            sequencer.next_before(song, f64::INFINITY)
        }?;
        ended = timed.action == Action::End;
        Some(timed)
    })
}

/// How long the order of `song` plays, without its tail.
pub fn song_seconds(song: &Song) -> f64 {
    let end = events(song, Start::default()).last();
    end.map_or(0.0, |end| end.seconds)
}
