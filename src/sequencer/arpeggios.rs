//! Taking a sounding note round the steps of its `arp`, as slides that take no time.

use super::clock::time_of;
use super::schedule::{ArpeggioStep, Task};
use super::{Action, Entrance, Sequencer};
use crate::song::Shaping;

impl Sequencer {
    /// Keeps the manner of the note that has just been played in `column`, or slid or articulated.
    /// One that is joined or resumed takes its `arp` up again.
    pub(super) fn keep_manner(
        &mut self,
        track: usize,
        column: usize,
        shaping: Option<Shaping>,
        entrance: Entrance,
    ) {
        let columns = &mut self.tracks[track].columns;
        let (Some(played), Some(manner)) =
            (columns.played[column], columns.manners.get_mut(column))
        else {
            return;
        };
        manner.shaping = shaping;
        let goes_on = entrance != Entrance::Played && played.is_held_at(self.time);
        if let Some(arpeggio) = manner.arpeggio.filter(|_| goes_on) {
            let (from, number) = (self.time, 0);
            self.step_arpeggio(
                track,
                ArpeggioStep {
                    column,
                    arpeggio,
                    from,
                    number,
                },
            );
        } else if played.arpeggio_from.is_none() {
            manner.arpeggio = None;
        }
    }

    /// It goes on until the note ends, or the column is given another note or another `arp`.
    pub(super) fn step_arpeggio(&mut self, track: usize, mut step: ArpeggioStep) {
        let columns = &mut self.tracks[track].columns;
        let (played, manner) = (
            columns.played[step.column].as_mut(),
            &mut columns.manners[step.column],
        );
        let Some(played) = played.filter(|played| played.sounding) else {
            return;
        };
        let was_stepping = played.arpeggio_from.is_some();
        if step.number == 0 {
            (played.arpeggio_from, manner.arpeggio) = (Some(step.from), Some(step.arpeggio));
        } else if (played.arpeggio_from, manner.arpeggio) != (Some(step.from), Some(step.arpeggio))
        {
            return;
        }
        let note = |number| step.arpeggio.note(played.pitch, number);
        let before = match step.number.checked_sub(1) {
            Some(number) => Some(note(number)),
            None => (!was_stepping).then_some(played.pitch),
        };
        let (id, pitch, beats) = (played.id, note(step.number), 0.0);
        if before != Some(pitch) {
            self.emit(track, Action::Slide { id, pitch, beats });
        }
        step.number = step.number.saturating_add(1);
        let due = step.from + time_of(step.arpeggio.step_rows() * f64::from(step.number));
        if due > self.time {
            self.schedule.add(due, track, Task::Arpeggio(step));
        }
    }
}
