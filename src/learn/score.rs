//! Writes a phrase down: as a song of its own, or as an edit that adds it to one. Either gets an
//! instrument, a track, the gestures, and patterns with a note for each syllable.

use std::path::Path;
use std::sync::Arc;

use super::bird::LATENCY_S;
use super::phrase::Phrase;
use super::spectra::quantile;
use crate::song::tables::global::TEMPO;
use crate::song::words::{Numbering, counted, printable, unique_name};
use crate::song::{
    Edit, Event, Grid, Head, Instrument, Pattern, Song, Span, Track, Trigger, limits,
};

/// A tick is then an eighth of a millisecond, which keeps the swings of a buzz in their places.
const GRID: Grid = Grid {
    rows_per_beat: 8,
    ticks_per_beat: 3840,
};
const PATTERN_ROWS: u32 = 64;

/// The name of the gesture at `index` among those of `bird`.
pub fn gesture_name(bird: &str, index: usize) -> String {
    format!("{bird}-{}", index + 1)
}

/// A name from that of a recording, which no cell could take for a note or a pad.
fn bird_name(recording: &Path) -> String {
    let title = recording
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let mut words = title.split(|letter: char| !letter.is_ascii_alphabetic());
    let word = words
        .find(|word| word.len() >= 3 && *word != "pad")
        .unwrap_or("bird");
    word[..word.len().min(10)].into()
}

impl Phrase {
    /// A song that sings it.
    pub fn song(&self, recording: &Path) -> Song {
        let name = bird_name(recording);
        let mut song = Song::new([(name.clone(), self.instrument())]);
        let head = Arc::make_mut(&mut song.head);
        head.title = printable(&recording.file_stem().unwrap_or_default().to_string_lossy());
        head.grid = GRID;
        let patterns = self.patterns(&name, head, 1, PATTERN_ROWS, |index| {
            format!("phrase-{}", index + 1)
        });
        song.order = Arc::new((0..patterns.len()).collect());
        song.patterns = Arc::new(patterns);
        Edit::Batch(self.gestures(&name).collect()).apply(&mut song);
        song
    }

    /// The edit that adds it to `song`, and the name that it has there. The order is left alone, so
    /// what the song plays does not change. A song with no room for a track gets no notes.
    pub fn addition(&self, song: &Song, recording: &Path) -> (Edit, String) {
        let tracks = song.tracks.iter().map(|track| &track.name);
        let patterns = song.patterns.iter().map(|pattern| &pattern.name);
        let taken = tracks
            .chain(patterns)
            .chain(song.instruments.keys())
            .chain(song.gestures.keys());
        let name = unique_name(&bird_name(recording), Numbering::Counted, |name| {
            taken.clone().any(|taken| {
                taken
                    .split('-')
                    .next()
                    .is_some_and(|it| it.eq_ignore_ascii_case(name))
            })
        });
        let (index, track) = (song.tracks.len(), Box::new(Track::new(&name, name.clone())));
        let mut edits = vec![Edit::instrument(name.clone(), Some(self.instrument()))];
        edits.extend(self.gestures(&name));
        if index == limits::TRACKS {
            return (Edit::Batch(edits), name);
        }
        edits.push(Edit::InsertTrack {
            index,
            track,
            parts: Vec::new(),
        });
        let numbered = |index| {
            if index == 0 {
                name.clone()
            } else {
                gesture_name(&name, index)
            }
        };
        let patterns = self.patterns(&name, &song.head, index + 1, limits::ROWS, numbered);
        let places = patterns.into_iter().zip(song.patterns.len()..);
        edits.extend(places.map(|(pattern, index)| Edit::InsertPattern { index, pattern }));
        (Edit::Batch(edits), name)
    }

    /// What was learned and how well it fits, in one line.
    pub fn summary(&self) -> String {
        let points = self
            .shapes
            .iter()
            .map(|shape| shape.gesture.points().len())
            .sum();
        format!(
            "learned {} as {} of {} for the {}; {:.0}% of frames matched, spectrum {:.0}% alike",
            counted(self.syllables.len(), "syllable"),
            counted(self.shapes.len(), "gesture"),
            counted(points, "point"),
            self.bird.model.name,
            100.0 * self.fit.matched(),
            100.0 * self.fit.spectrum(),
        )
    }

    /// A note that gives no length takes that of the usual syllable.
    fn instrument(&self) -> Instrument {
        let mut instrument = Instrument::new(self.bird.model);
        let usual_ms = quantile(
            self.syllables.iter().map(|it| 1e3 * it.length_s as f32),
            0.5,
        );
        instrument.patch.values = self.bird.values;
        instrument.home = Some(quantile(self.syllables.iter().map(|it| it.note.into()), 0.5) as u8);
        set_time(&mut instrument, f64::from(usual_ms.round()) / 1e3);
        instrument
    }

    fn gestures(&self, bird: &str) -> impl Iterator<Item = Edit> {
        let shapes = self.shapes.iter().enumerate();
        shapes.map(|(index, shape)| {
            Edit::gesture(gesture_name(bird, index), Some(shape.gesture.clone()))
        })
    }

    /// Patterns of at most `longest` rows with the notes on the last of `tracks`, the loudest at
    /// full velocity.
    fn patterns(
        &self,
        bird: &str,
        head: &Head,
        tracks: usize,
        longest: u32,
        name: impl Fn(usize) -> String,
    ) -> Vec<Arc<Pattern>> {
        let ticks = |seconds: f64| {
            seconds * head.values[TEMPO] / 60.0 * f64::from(head.grid.ticks_per_beat)
        };
        let row_at = |seconds: f64| (ticks(seconds) / head.grid.ticks_per_row()) as u32;
        let loudest = quantile(self.syllables.iter().map(|it| it.level), 1.0);
        let last = self
            .syllables
            .iter()
            .map(|it| row_at(it.start_s + it.length_s))
            .max();
        let rows = last.unwrap_or(0) + 2;
        let pattern = |index: u32| {
            Pattern::new(
                name(index as usize),
                (rows - index * longest).min(longest),
                tracks,
            )
        };
        let mut patterns: Vec<_> = (0..rows.div_ceil(longest)).map(pattern).collect();
        for syllable in &self.syllables {
            let start_s = (syllable.start_s - LATENCY_S).max(0.0);
            let row = row_at(start_s);
            let delay = (ticks(start_s) - f64::from(row) * head.grid.ticks_per_row()) as i64;
            // A voice's amplitude is its velocity to the power 1.5.
            let velocity = 127.0 * (syllable.level / loudest).powf(1.0 / 1.5);
            let part = Arc::make_mut(&mut patterns[(row / longest) as usize].parts[tracks - 1]);
            let mut cell = part.cell(row % longest).cloned().unwrap_or_default();
            cell.events.push(Event {
                articulation: Some(gesture_name(bird, syllable.shape).into()),
                velocity: Some((velocity.round() as u8).max(1)),
                delay: (delay > 0).then_some(Span::Ticks(delay)),
                len: Some(Span::Ticks(
                    (ticks(syllable.length_s).round() as i64).max(1),
                )),
                ..Event::of(Trigger::Note(syllable.note))
            });
            part.set(row % longest, cell);
        }
        patterns.into_iter().map(Arc::new).collect()
    }
}

/// Lets the gestures of `instrument` take `seconds`, if it has any.
pub fn set_time(instrument: &mut Instrument, seconds: f64) {
    let params = instrument.patch.model.params;
    if let Some(index) = crate::param::find(params, "time") {
        instrument.patch.values[index] = params[index].nearest(seconds);
    }
}
