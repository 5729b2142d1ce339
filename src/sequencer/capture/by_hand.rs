//! Writing down what was played by hand: on pads, on keys, over MIDI or over OSC.

use super::sheet::{RowTime, rounded};
use super::transcript::{HandNote, Transcript};
use crate::models::gesture::BUILT_IN;
use crate::models::{Articulations, Playing, Skip};
use crate::sequencer::notes::patch_gesture;
use crate::sequencer::{Note, NoteId};
use crate::song::{Event, Shaping, Trigger};

/// To the microsecond, which finds the same frame at any rate in use.
pub fn written_skip(note: Note) -> Option<f64> {
    match note.skip? {
        Skip::Seconds(seconds) => Some((seconds * 1e6).round() / 1e6),
        Skip::Since { .. } => None,
    }
}

impl Transcript<'_> {
    pub fn name_of(&mut self, track: usize, shaping: Shaping) -> Option<Box<str>> {
        let heard = self.heard;
        let name = match shaping {
            Shaping::BuiltIn(index) => BUILT_IN.get(index)?.name,
            Shaping::Defined(index) => heard.gestures.get_index(index)?.0,
            Shaping::Phase(index) => {
                let mut patches = heard.instrument(track).patches();
                patches.find_map(|patch| match patch.model.articulations {
                    Articulations::Phases(phases) => Some(phases.get(index)?.name),
                    _ => None,
                })?
            }
        };
        Some(self.homes.articulation(heard, track, name))
    }

    pub fn hear_note(&mut self, (track, home): (usize, usize), start: RowTime, note: Note) {
        let (_, patch) = self.heard.instrument(track).patch_for(note.pitch, note.pad);
        let is_own = |shaping: &Shaping| {
            note.pad.is_none() && Some(*shaping) != patch_gesture(self.heard, patch)
        };
        let own = note.shaping.filter(is_own);
        let gesture = note.shaping.and_then(|shaping| self.heard.gesture(shaping));
        let event = Event {
            velocity: Some(note.velocity.clamp(1, 127)),
            articulation: own.and_then(|shaping| self.name_of(track, shaping)),
            skip: written_skip(note),
            ..Event::of(note.trigger())
        };
        // A strike rings out whenever it is let go.
        let is_held = note.pad.is_none() || patch.model.playing != Playing::Struck;
        self.by_hand.push(HandNote {
            id: Some(note.id),
            is_held,
            home,
            event,
            start,
            fills: gesture.is_some_and(|gesture| !gesture.loops),
            ..HandNote::default()
        });
    }

    pub fn hear_articulation(
        &mut self,
        (track, home): (usize, usize),
        start: RowTime,
        shaping: Shaping,
    ) {
        let event = Event {
            articulation: self.name_of(track, shaping),
            ..Event::default()
        };
        self.by_hand.push(HandNote {
            home,
            event,
            start,
            ..HandNote::default()
        });
    }

    pub fn hear_release(&mut self, id: NoteId, time: RowTime) {
        if let Some(note) = self.by_hand.iter_mut().rfind(|note| note.id == Some(id)) {
            note.end = note.end.or(note.is_held.then_some(time));
        }
    }

    /// A strike has proved to have another velocity, or with 0 to be none.
    pub fn hear_correction(&mut self, id: NoteId, velocity: u8) {
        match self.by_hand.iter().rposition(|note| note.id == Some(id)) {
            Some(index) if velocity == 0 => drop(self.by_hand.remove(index)),
            Some(index) => self.by_hand[index].event.velocity = Some(velocity.min(127)),
            None => {}
        }
    }

    /// Puts the notes in columns past those of the cells, where they cut nothing short.
    pub fn place_hand_notes(&mut self) {
        let is_unheard =
            |it: &HandNote| it.is_gated && it.end.is_some_and(|end| end.rows() <= it.start.rows());
        self.by_hand.retain(|note| !is_unheard(note));
        self.by_hand
            .sort_by(|a, b| a.start.rows().total_cmp(&b.start.rows()));
        for home in 0..self.homes.song.tracks.len() {
            let first = self.sheet.width(home);
            // For each of those columns, the first row on which it is free.
            let mut free_from: Vec<u32> = Vec::new();
            for mut note in self.by_hand.extract_if(.., |note| note.home == home) {
                let start = note.start;
                let free = free_from.iter().position(|row| *row <= start.row);
                let column = free.unwrap_or(free_from.len());
                free_from.resize(free_from.len().max(column + 1), 0);
                let is_pad = matches!(note.event.trigger, Some(Trigger::Pad(_)));
                let mut last_row = note.end.map_or(u32::MAX - 1, |end| end.row);
                match note.end {
                    Some(end) if !note.fills && !note.is_cut => {
                        note.event.len = Some(rounded(end.rows() - start.rows()))
                    }
                    Some(end) if !is_pad => {
                        last_row = end.row.max(start.row + 1);
                        let early = (end.rows() - f64::from(last_row)).max(-0.99);
                        *self.sheet.event(home, last_row, first + column) = Event {
                            delay: Some(rounded(early)),
                            ..Event::of(if note.is_cut {
                                Trigger::Cut
                            } else {
                                Trigger::Off
                            })
                        };
                    }
                    _ => {}
                }
                let holds_column = (note.is_held || note.is_cut) && !is_pad;
                free_from[column] = if holds_column { last_row } else { start.row } + 1;
                note.event.delay = start.span();
                *self.sheet.event(home, start.row, first + column) = note.event;
            }
        }
    }
}
