//! What is sounding when an edit takes away the cell that began it, or the one that would end it.

use std::sync::Arc;

use super::columns::{AfterPause, PAD_COLUMNS};
use super::{Action, Sequencer};
use crate::song::{Event, Part, Song, Target, Trigger};

/// The last event of `column` that starts or ends a note, on `row` or above.
fn last_event(part: &Part, column: usize, row: u32) -> Option<&Event> {
    let cells = part.cells().rev().skip_while(|(at, _)| *at > row);
    (cells.filter_map(|(_, cell)| cell.events.get(column))).find(|event| event.trigger.is_some())
}

fn holds_on(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Note(_))) && event.len.is_none()
}

fn moves(part: &Part, target: Target) -> bool {
    let events = part.cells().flat_map(|(_, cell)| &cell.events);
    events
        .flat_map(|event| &event.moves)
        .any(|change| change.target == target)
}

/// A part before an edit, and after it.
type Versions<'a> = [&'a Part; 2];

/// Whether an edit takes away the note of `pitch` that `column` holds on `row` of the part that
/// plays. If no cell of that part began it, one of the track's `changed` parts may have.
fn takes_away<'a>(
    (column, pitch): (usize, u8),
    (playing, row): (Versions, u32),
    mut changed: impl Iterator<Item = Versions<'a>>,
) -> bool {
    let has_lost_it = |part: Versions| {
        let [was, is] = part.map(|it| last_event(it, column, u32::MAX));
        was.is_some_and(|it| holds_on(it) && it.trigger == Some(Trigger::Note(pitch)))
            && !is.is_some_and(holds_on)
    };
    match playing.map(|part| last_event(part, column, row)) {
        [was, Some(is)] => was != Some(is) && !holds_on(is),
        [Some(_), None] => true,
        [None, None] => changed.any(has_lost_it),
    }
}

fn undone([before, after]: Versions) -> Versions {
    [after, before]
}

impl Sequencer {
    /// Ends the notes that `new` would not be holding here, and takes back the moves that have gone
    /// from the pattern that plays. Both songs have the same tracks, and `pattern_now` gives a
    /// pattern's index in `new`.
    pub(super) fn end_orphans(
        &mut self,
        old: &Song,
        new: &Song,
        pattern_now: impl Fn(usize) -> usize,
    ) {
        // The track on which instruments are tried has no part.
        for track in 0..old.patterns[0].parts.len().min(new.patterns[0].parts.len()) {
            let Some(spot) = self.tracks[track].head.heard else {
                continue;
            };
            let versions = |pattern: usize| -> Versions {
                [
                    &old.patterns[pattern].parts[track],
                    &new.patterns[pattern_now(pattern)].parts[track],
                ]
            };
            let is_changed = |pattern: &usize| {
                let same_place = new.patterns.get(*pattern).map(|now| &now.parts[track]);
                !same_place
                    .is_some_and(|now| Arc::ptr_eq(now, &old.patterns[*pattern].parts[track]))
            };
            let changed = || (0..old.patterns.len()).filter(is_changed).map(versions);
            let playing @ [before, after] = versions(spot.pattern);
            for column in 0..PAD_COLUMNS {
                let Some(played) = &mut self.tracks[track].columns.played[column] else {
                    continue;
                };
                if played.until.is_some() || !played.sounding && played.in_pause.is_none() {
                    continue;
                }
                let note = (column, played.pitch);
                let brings_back =
                    || takes_away(note, (undone(playing), spot.row), changed().map(undone));
                match (
                    played.in_pause,
                    takes_away(note, (playing, spot.row), changed()),
                ) {
                    (None, true) => self.end_orphan(track, column),
                    (Some(_), true) => played.in_pause = Some(AfterPause::Ends),
                    (Some(_), false) if brings_back() => played.in_pause = Some(AfterPause::GoesOn),
                    _ => {}
                }
            }
            if !std::ptr::eq(before, after) {
                self.revert(new, |moved| {
                    let is_its = !moved.tweak && (moved.track == track || moved.target.is_global());
                    is_its && moves(before, moved.target) && !moves(after, moved.target)
                });
            }
        }
    }

    /// Ends the notes that were taken away in a pause, which is about to end.
    pub(super) fn end_paused_orphans(&mut self) {
        for track in 0..self.tracks.len() {
            for column in 0..PAD_COLUMNS {
                let played = self.tracks[track].columns.played[column];
                if played.is_some_and(|played| played.in_pause == Some(AfterPause::Ends)) {
                    self.end_orphan(track, column);
                }
            }
        }
    }

    fn end_orphan(&mut self, track: usize, column: usize) {
        self.emit(track, Action::Orphaned(column));
        self.release(track, column);
    }
}
