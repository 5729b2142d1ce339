//! Writing down what the engine tells of: the notes that were under way before their rows could be
//! written, and the sound files that a stop or an edit broke off.

use super::by_hand::written_skip;
use super::sheet::{RowTime, delay_of};
use super::transcript::{HandNote, LastCaptured, Transcript};
use crate::sequencer::columns::PAD_COLUMNS;
use crate::sequencer::{HeldNote, Note, NoteId};
use crate::song::{Cell, Event, Trigger};

impl Transcript<'_> {
    /// Takes `note` up from `time`, unless the capture has it sounding already.
    pub fn hear_sounding(
        &mut self,
        (track, home): (usize, usize),
        time: RowTime,
        note: Note,
        is_one_shot: bool,
    ) {
        let trigger = Some(note.trigger());
        let (now, grid) = (self.passed as f64, self.homes.song.head.grid);
        // It was ended on its track's last home, which a one-shot ignores.
        let has_moved = |last: &LastCaptured| {
            !is_one_shot && !last.is_written && last.until > now && last.event.trigger == trigger
        };
        let is_missing = self.is_first_row || self.tracks[track].notes.values().any(has_moved);
        let came_early = (self.sheet.events(home, time.row))
            .any(|event| event.trigger == trigger && delay_of(event, grid) < 0.0);
        match self.by_hand.iter_mut().rfind(|it| it.id == Some(note.id)) {
            // A move of the same instant has changed where its `skip` counts from.
            Some(written)
                if written.event.skip.is_some() && written.start.rows() == time.rows() =>
            {
                written.event.skip = written_skip(note)
            }
            // Later in the row it may be one that the row's cell has begun.
            None if is_missing && !came_early && time.delay == 0.0 => {
                self.take_up((track, home), time, note, !is_one_shot)
            }
            _ => {}
        }
    }

    /// Learns of the `held` notes whose cells the capture has not seen, so that they are carried
    /// into it like any other. Returns those for which `cell` has no room in their own columns.
    pub fn learn_held<'h>(
        &mut self,
        track: usize,
        held: impl Iterator<Item = &'h HeldNote>,
        cell: &Cell,
    ) -> Vec<HeldNote> {
        let (now, grid, mut apart) = (self.passed as f64, self.homes.song.head.grid, Vec::new());
        for held in held {
            let last = self.tracks[track].notes.get(&held.column);
            let event = cell
                .events
                .get(held.column)
                .filter(|it| it.trigger.is_some());
            let is_known = last.is_some_and(|last| last.until > now)
                || event.is_some_and(|event| delay_of(event, grid) < 0.0);
            if is_known || !(self.is_first_row || held.is_resumed) {
                continue;
            }
            if event.is_some() || held.column >= PAD_COLUMNS {
                apart.push(*held);
                continue;
            }
            let last = LastCaptured {
                event: Event {
                    velocity: Some(held.velocity),
                    articulation: held.shaping.and_then(|it| self.name_of(track, it)),
                    arpeggio: held.arpeggio,
                    ..Event::of(Trigger::Note(held.pitch))
                },
                until: held.rows_left.map_or(f64::INFINITY, |rows| now + rows),
                is_written: false,
            };
            self.tracks[track].notes.insert(held.column, last);
        }
        apart
    }

    pub fn take_up_held(&mut self, track: usize, time: RowTime, held: HeldNote) {
        let note = Note {
            id: held.id,
            pitch: held.pitch,
            velocity: held.velocity,
            shaping: held.shaping,
            ..Note::default()
        };
        if let Some(home) = self.tracks[track].home {
            self.take_up((track, home), time, note, true);
        }
    }

    fn take_up(&mut self, place: (usize, usize), time: RowTime, note: Note, is_gated: bool) {
        self.hear_note(place, time, note);
        if let Some(written) = self.by_hand.last_mut() {
            written.is_gated = is_gated;
        }
    }

    /// A song ends before it plays what falls on its very end, so the cuts there come just before.
    pub fn cut_before_the_end(&mut self) {
        for note in &mut self.by_hand {
            let cut = match note.event.trigger {
                Some(Trigger::Choke(_)) => Some(&mut note.start),
                _ => note.end.as_mut().filter(|_| note.is_cut),
            };
            if let Some(cut) = cut.filter(|cut| cut.row + 1 == self.sheet.rows) {
                cut.delay = cut.delay.min(0.99);
            }
        }
    }

    /// A cell that slides finds no note in its own column, so it begins one, and this one ends.
    pub fn hear_slide(&mut self, id: NoteId, pitch: u8, time: RowTime) {
        let slides = |it: &Event| it.slide.is_some() && it.trigger == Some(Trigger::Note(pitch));
        let note = self.by_hand.iter().rfind(|note| note.id == Some(id));
        if note.is_some_and(|note| self.sheet.events(note.home, time.row).any(slides)) {
            self.hear_release(id, time);
        }
    }

    /// Returns whether the note is one that has a column of its own. A pad's is cut by its choke.
    pub fn hear_cut(&mut self, id: NoteId, time: RowTime) -> bool {
        let is_its = |note: &&mut HandNote| {
            note.id == Some(id) && matches!(note.event.trigger, Some(Trigger::Note(_)))
        };
        let Some(note) = self.by_hand.iter_mut().rfind(is_its) else {
            return false;
        };
        let is_over = note.is_gated && note.end.is_some_and(|end| end.rows() < time.rows());
        if !is_over {
            (note.id, note.end, note.is_cut) = (None, Some(time), true);
        }
        true
    }

    /// `cut` reaches only the last note of a column, so a cell's note is moved to one of its own.
    pub fn break_off(&mut self, track: usize, note: Note, time: Option<RowTime>) {
        let Some((time, home)) = time.zip(self.tracks[track].home) else {
            return;
        };
        if let Some(pad) = note.pad {
            self.by_hand.push(HandNote {
                home,
                event: Event::of(Trigger::Choke(pad)),
                start: time,
                ..HandNote::default()
            });
        } else if !self.hear_cut(note.id, time)
            && let Some((start, event)) = self.sheet.take_last(home, note.pitch, time)
        {
            self.by_hand.push(HandNote {
                home,
                event,
                start,
                end: Some(time),
                is_cut: true,
                ..HandNote::default()
            });
        }
    }
}
