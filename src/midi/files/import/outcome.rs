//! What an import gives: the song, and the words that sum it up.

use std::sync::Arc;

use crate::midi::MidiReport;
use crate::song::words::counted;
use crate::song::{Pattern, Song, Trigger};

pub struct Imported {
    pub song: Song,
    pub report: MidiReport,
}

pub fn describe(song: &Song) -> String {
    let notes_in = |pattern: &Arc<Pattern>| {
        let cells = pattern.parts.iter().flat_map(|part| part.cells());
        (cells.flat_map(|(_, cell)| &cell.events))
            .filter(|event| matches!(event.trigger, Some(Trigger::Note(_) | Trigger::Pad(_))))
            .count()
    };
    let notes: Vec<_> = song.patterns.iter().map(notes_in).collect();
    let played = song.order.iter().map(|pattern| notes[*pattern]);
    format!(
        "{} on {} in {}, {} to a beat",
        counted(played.sum(), "note"),
        counted(song.tracks.len(), "track"),
        counted(song.patterns.len(), "pattern"),
        counted(song.head.grid.rows_per_beat as usize, "row"),
    )
}
