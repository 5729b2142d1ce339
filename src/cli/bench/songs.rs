//! The songs that the benchmark plays.

use std::sync::Arc;

use crate::models::{self, Articulations, ModelInfo, Playing};
use crate::song::{Cell, Event, Instrument, Pattern, Song, Trigger};

/// Rows in each song's one pattern: two seconds.
pub const ROWS: u32 = 16;

/// Eight voices to a track of these make the standard load of 64.
pub const FOREST: [&str; 8] = [
    "cicada", "animal", "songbird", "raven", "hexapad", "cicada", "animal", "songbird",
];

/// `voices` voices that sound throughout, `per_track` to a track, on `names` in turn.
pub fn choir(names: &[&str], voices: usize, per_track: usize) -> Song {
    let models: Vec<&ModelInfo> = names.iter().filter_map(|name| models::find(name)).collect();
    let model = |track: usize| models[track % models.len()];
    let tracks = voices.div_ceil(per_track);
    let mut song =
        Song::new((0..tracks).map(|track| (format!("t{track}"), Instrument::new(model(track)))));
    let mut pattern = Pattern::new("a", ROWS, tracks);
    for (track, part) in pattern.parts.iter_mut().enumerate() {
        let root = if matches!(model(track).articulations, Articulations::None) {
            48
        } else {
            64
        };
        let own = track * per_track..voices.min((track + 1) * per_track);
        let note = |voice: usize| Event {
            velocity: Some(50),
            ..Event::of(Trigger::Note(root + (voice * 5 % 16) as u8))
        };
        let every = if model(track).playing == Playing::Struck {
            8
        } else {
            ROWS as usize
        };
        for row in (0..ROWS).step_by(every) {
            Arc::make_mut(part).set(
                row,
                Cell {
                    events: own.clone().map(note).collect(),
                },
            );
        }
    }
    song.patterns = Arc::new(vec![Arc::new(pattern)]);
    song
}

/// The standard load, with a new note on every track in every row.
pub fn dense() -> Song {
    let mut song = choir(&FOREST, 64, 8);
    for part in &mut Arc::make_mut(&mut Arc::make_mut(&mut song.patterns)[0]).parts {
        let chord = part.cell(0).cloned().unwrap_or_default();
        for row in 1..ROWS {
            let (column, mut cell) = (row as usize % chord.events.len(), Cell::default());
            *cell.column_mut(column) = chord.events[column].clone();
            Arc::make_mut(part).set(row, cell);
        }
    }
    song
}

/// A song of about `notes` notes in which no two patterns are alike.
pub fn long(notes: usize) -> Song {
    const PATTERN_ROWS: u32 = 64;
    let mut song = choir(&FOREST, 8, 1);
    let count = notes.div_ceil(8 * PATTERN_ROWS as usize);
    let mut noise = crate::dsp::noise::Noise::new(1);
    let pattern = |index: usize| {
        let mut pattern = Pattern::new(format!("p{index}"), PATTERN_ROWS, 8);
        for (track, row) in (0..8).flat_map(|track| (0..PATTERN_ROWS).map(move |row| (track, row)))
        {
            let events = vec![Event::of(Trigger::Note(48 + (36.0 * noise.unit()) as u8))];
            Arc::make_mut(&mut pattern.parts[track]).set(row, Cell { events });
        }
        Arc::new(pattern)
    };
    song.patterns = Arc::new((0..count).map(pattern).collect());
    song.order = Arc::new((0..count).collect());
    song
}
