//! Writing down the notes of cells: those that chance let play, from the song as it was then.

use super::log::{PlayedRow, TrackRow};
use super::sheet::{RowTime, delay_of, plays_or_ends, rounded};
use super::transcript::{LastCaptured, Transcript};
use crate::sequencer::columns::{model_of, sustains, takes_over};
use crate::sequencer::schedule::{plays, seed};
use crate::sequencer::{Place, Spot};
use crate::song::{Cell, Event, Grid, Span, Trigger};

impl Transcript<'_> {
    /// The events at `spot` that play on the row that `place` counts, without their moves.
    fn lucky(&mut self, track: usize, place: Place, spot: Option<Spot>) -> Cell {
        let heard = self.heard;
        let written = spot.and_then(|spot| heard.cell(spot.pattern, track, spot.row));
        let mut cell = written.cloned().unwrap_or_default();
        for (column, event) in cell.events.iter_mut().enumerate() {
            let seed = seed(heard, track, place, column);
            let says_something =
                plays_or_ends(event) || event.arpeggio.is_some() || !event.marks.is_empty();
            if !says_something || !spot.is_some_and(|spot| plays(event, spot, seed)) {
                *event = Event::default();
            }
            (event.chance, event.every, event.moves) = (None, None, Vec::new());
            if let Some(name) = &mut event.articulation {
                *name = self.homes.articulation(heard, track, name);
            }
            if heard.head.grid != self.homes.song.head.grid {
                let spans = [
                    &mut event.delay,
                    &mut event.len,
                    &mut event.slide,
                    &mut event.played,
                ];
                for span in spans.into_iter().flatten() {
                    *span = Span::Rows(span.rows(heard.head.grid));
                }
            }
        }
        cell
    }

    /// What `track` played for `played`, the events that came ahead of the row too.
    pub fn heard_cell(&mut self, track: usize, played: &PlayedRow) -> Cell {
        let (TrackRow { spot, ahead, .. }, grid) = (played.track(track), self.homes.song.head.grid);
        let count = played.place.count + 1;
        let mut coming = self.lucky(
            track,
            Place {
                count,
                ..played.place
            },
            ahead,
        );
        let on_time = (coming.events.iter_mut()).filter(|event| delay_of(event, grid) >= 0.0);
        on_time.for_each(|event| *event = Event::default());
        let mut cell = self.lucky(track, played.place, spot);
        let state = &mut self.tracks[track];
        let was_expected = std::mem::replace(&mut state.ahead, ahead) == spot;
        for event in (cell.events.iter_mut()).filter(|event| delay_of(event, grid) < 0.0) {
            match was_expected {
                true => *event = Event::default(),
                false => put_on_its_row(event, grid),
            }
        }
        let early = std::mem::replace(&mut state.early, coming).events;
        for (column, event) in (0..).zip(early).filter(|(_, event)| !event.is_empty()) {
            if cell.column_mut(column).is_empty() {
                cell.events[column] = event;
            } else if matches!(event.trigger, Some(Trigger::Note(_) | Trigger::Pad(_))) {
                // It was played for a row that never came, and the one that did has ended it.
                let len = Some(rounded(-delay_of(&event, grid)));
                cell.events.push(Event { len, ..event });
            }
        }
        cell
    }

    /// Ends the notes that a launch of `track` has ended.
    pub fn release_open(&mut self, track: usize, spot: Option<Spot>, cell: &mut Cell) {
        let written = spot.and_then(|spot| self.heard.cell(spot.pattern, track, spot.row));
        let grid = self.homes.song.head.grid;
        for (column, event) in cell.events.iter_mut().enumerate() {
            let early = -delay_of(event, grid);
            if early > 0.0 && plays_or_ends(event) && !takes_over(written, column) {
                event.len = event.len.or(Some(rounded(early)));
            }
        }
        for (column, last) in &self.tracks[track].notes {
            if last.until == f64::INFINITY && !takes_over(written, *column) {
                let event = cell.column_mut(*column);
                if !plays_or_ends(event) {
                    (event.trigger, event.delay) = (Some(Trigger::Off), None);
                }
            }
        }
    }

    /// Adds to `cell` the notes that go on from before the capture, or from another home.
    pub fn carry_notes(&mut self, track: usize, cell: &mut Cell) {
        let now = self.passed as f64;
        let notes = self.tracks[track].notes.iter_mut();
        for (column, last) in notes.filter(|(_, last)| !last.is_written) {
            let Some(Trigger::Note(pitch)) = last.event.trigger else {
                continue;
            };
            let event = cell.column_mut(*column);
            if event.trigger.is_none() && event.articulation.is_some() {
                event.trigger = last.event.trigger;
                event.velocity = event.velocity.or(last.event.velocity);
            } else if !plays_or_ends(event)
                && last.until > now
                && sustains(model_of(self.heard, track, pitch))
            {
                *event = Event {
                    len: last.until.is_finite().then(|| rounded(last.until - now)),
                    arpeggio: event.arpeggio.or(last.event.arpeggio),
                    marks: std::mem::take(&mut event.marks),
                    ..last.event.clone()
                };
            }
        }
    }

    /// Takes note of what `cell` begins and ends.
    pub fn follow_notes(&mut self, track: usize, cell: &Cell) {
        let (grid, notes) = (self.homes.song.head.grid, &mut self.tracks[track].notes);
        for (column, event) in cell.events.iter().enumerate() {
            let start = self.passed as f64 + delay_of(event, grid);
            let until = event
                .len
                .map_or(f64::INFINITY, |len| start + len.rows(grid));
            let bare = || Event {
                trigger: event.trigger,
                velocity: event.velocity,
                articulation: event.articulation.clone(),
                arpeggio: event.arpeggio,
                ..Event::default()
            };
            if let Some(last) = notes.get_mut(&column).filter(|_| event.trigger.is_none()) {
                last.event.arpeggio = event.arpeggio.or(last.event.arpeggio);
            }
            match (event.trigger, notes.get_mut(&column)) {
                (Some(Trigger::Off | Trigger::Cut), Some(last)) => last.until = start,
                (None, Some(last)) if event.articulation.is_some() => {
                    last.event.articulation.clone_from(&event.articulation);
                    if event.len.is_some() || last.until <= start {
                        last.until = until;
                    }
                }
                (Some(Trigger::Note(_)) | None, _) if plays_or_ends(event) => {
                    let (event, is_written) = (bare(), self.has_begun);
                    let note = LastCaptured {
                        event,
                        until,
                        is_written,
                    };
                    notes.insert(column, note);
                }
                _ => {}
            }
        }
    }

    /// Ends the note of `column`, which an edit has released at `time`.
    pub fn end_orphan(&mut self, track: usize, column: usize, time: Option<RowTime>) {
        let state = &mut self.tracks[track];
        let Some(last) = state.notes.get_mut(&column) else {
            return;
        };
        last.until = 0.0;
        if let Some((time, home)) = time.zip(state.home)
            && std::mem::take(&mut last.is_written)
        {
            self.sheet.end_note(home, column, time);
        }
    }

    /// Ends on its home all that `track` has sounding at `time`, which is in the last row.
    pub fn end_notes(&mut self, track: usize, time: RowTime) {
        let (state, now) = (&mut self.tracks[track], self.passed as f64 + time.delay);
        let Some(home) = state.home else { return };
        let mut columns = self.sheet.columns_after(home, time);
        for (column, last) in &mut state.notes {
            if std::mem::take(&mut last.is_written) && last.until > now {
                columns.push(*column);
            }
        }
        for column in columns {
            self.sheet.end_note(home, column, time);
        }
    }
}

/// An early event of a row that was not expected comes with that row, and ends when it would have.
fn put_on_its_row(event: &mut Event, grid: Grid) {
    let delay = delay_of(event, grid);
    event.len = (event.len).map(|len| rounded((len.rows(grid) + delay).max(0.0)));
    event.delay = None;
}
