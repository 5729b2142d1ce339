//! What a search is for: how far it reaches, and what the word that is looked for means.

use std::ops::RangeInclusive;

use crate::editor::edit::fields::{Field, named};
use crate::editor::{Cursor, Editor};
use crate::song::notation::{Scope, parse_choice, parse_event, parse_note};
use crate::song::{Cell, Event, Trigger};

/// Some rows of some tracks, in some patterns.
pub struct Reach {
    pub patterns: RangeInclusive<usize>,
    pub tracks: RangeInclusive<usize>,
    pub rows: RangeInclusive<u32>,
    /// The selected columns, if it is not of whole cells.
    pub fields: Option<Vec<Field>>,
}

impl Reach {
    pub fn selected(editor: &Editor) -> Self {
        let ((rows, tracks), pattern) = (editor.block(), editor.cursor.pattern);
        Self {
            patterns: pattern..=pattern,
            tracks,
            rows,
            fields: editor.selected_fields(),
        }
    }

    pub fn named(editor: &Editor, word: &str) -> Result<Self, String> {
        let (song, Cursor { pattern, track, .. }) = (editor.song(), editor.cursor);
        let (patterns, tracks) = (0..=song.patterns.len() - 1, 0..=song.tracks.len() - 1);
        let (patterns, tracks) = match parse_choice("range", word, &["pattern", "track", "song"])? {
            0 => (pattern..=pattern, tracks),
            1 => (patterns, track..=track),
            _ => (patterns, tracks),
        };
        Ok(Self {
            patterns,
            tracks,
            rows: 0..=u32::MAX,
            fields: None,
        })
    }

    pub fn has(&self, column: usize) -> bool {
        (self.fields.as_ref()).is_none_or(|fields| {
            fields
                .iter()
                .any(|field| field.column().is_none_or(|own| own == column))
        })
    }
}

/// What is looked for in an event, or put in its place.
pub enum Wanted {
    /// A note in any octave, in semitones above C.
    Pitch(u8),
    /// A word or a parameter, whatever its value.
    Any(Field),
    Words(Event),
}

impl Wanted {
    /// What `text` means on `track`.
    pub fn read(editor: &Editor, track: usize, text: &str) -> Result<Self, String> {
        let song = editor.song();
        let pitch = parse_note(&format!("{text}4"))
            .filter(|_| !text.contains(|it: char| it.is_ascii_digit()));
        if let Some(note) = editor.drum_called(track, text) {
            return Ok(Self::Words(Event::of(Trigger::Note(note))));
        }
        parse_event(text, &Scope::of(song, track))
            .map(Self::Words)
            .or_else(|cause| {
                let pitch = pitch.filter(|_| !song.instrument(track).is_kit());
                let any = || named(song, track, &text.to_lowercase(), 0).map(Self::Any);
                pitch
                    .map(|note| Self::Pitch(note % 12))
                    .or_else(any)
                    .ok_or(cause)
            })
    }

    /// For each track, what `text` means there. It must mean something on one that is in reach.
    pub fn on_tracks(
        editor: &Editor,
        reach: &Reach,
        text: &str,
    ) -> Result<Vec<Option<Self>>, String> {
        let read = |track| {
            Self::read(editor, track, text)
                .ok()
                .filter(|_| reach.tracks.contains(&track))
        };
        let all = Vec::from_iter((0..editor.song().tracks.len()).map(read));
        if all.iter().all(Option::is_none) {
            Self::read(editor, editor.cursor.track, text)?;
        }
        Ok(all)
    }

    /// The fields in which `event` has all that is wanted, if it does.
    pub fn found_in(&self, event: &Event) -> Option<Vec<Field>> {
        let cell = alone(event);
        match self {
            Self::Pitch(pitch) => {
                matches!(event.trigger, Some(Trigger::Note(note)) if note % 12 == *pitch)
                    .then(|| vec![Field::Note(0)])
            }
            Self::Any(field) => field.text(&cell).map(|_| vec![*field]),
            Self::Words(words) => {
                let (fields, words) = (Field::of_words(words), alone(words));
                let has_all = fields
                    .iter()
                    .all(|field| field.text(&words) == field.text(&cell));
                (has_all && !fields.is_empty()).then_some(fields)
            }
        }
    }
}

pub fn alone(event: &Event) -> Cell {
    Cell {
        events: vec![event.clone()],
    }
}
