//! The scales that typed notes can be locked to, and that pads can be tuned to.

use crate::song::notation::{note_name, parse_note};

/// The semitones of each scale's degrees.
pub static SCALES: [(&str, &[u8]); 12] = [
    ("major", &[0, 2, 4, 5, 7, 9, 11]),
    ("minor", &[0, 2, 3, 5, 7, 8, 10]),
    ("harmonic-minor", &[0, 2, 3, 5, 7, 8, 11]),
    ("dorian", &[0, 2, 3, 5, 7, 9, 10]),
    ("phrygian", &[0, 1, 3, 5, 7, 8, 10]),
    ("lydian", &[0, 2, 4, 6, 7, 9, 11]),
    ("mixolydian", &[0, 2, 4, 5, 7, 9, 10]),
    ("pentatonic", &[0, 2, 4, 7, 9]),
    ("minor-pentatonic", &[0, 3, 5, 7, 10]),
    ("blues", &[0, 3, 5, 6, 7, 10]),
    ("whole-tone", &[0, 2, 4, 6, 8, 10]),
    ("chromatic", &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]),
];

/// A note, or a name such as F#, which is then in octave 3.
pub fn parse_root(name: &str) -> Option<u8> {
    parse_note(name).or_else(|| parse_note(&format!("{name}3")))
}

/// The root and the kind of a scale, whether it is said as `A minor` or as `minor A`.
pub fn root_and_kind<'a>(first: &'a str, second: &'a str) -> (&'a str, &'a str) {
    let is_kind = SCALES.iter().any(|(name, _)| *name == first);
    match is_kind || parse_root(second).is_some() {
        true => (second, first),
        false => (first, second),
    }
}

#[derive(Clone, Copy)]
pub struct Scale {
    /// An index into [`SCALES`].
    pub kind: usize,
    /// In semitones above C.
    pub root: u8,
}

impl Scale {
    pub fn has(self, note: u8) -> bool {
        (SCALES[self.kind].1).contains(&((note + 12 - self.root) % 12))
    }

    pub fn name(self) -> String {
        let root = note_name(60 + self.root);
        format!("{} {}", root.trim_end_matches('4'), SCALES[self.kind].0)
    }
}
