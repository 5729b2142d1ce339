//! The letter keys as a piano, on five keyboards, and the scale that it can be locked to.

use crate::editor::{Args, Editor, Reply};
use crate::song::notation::{note_name, parse_choice, parse_note};

/// Each layout's two piano rows: from C, and from the C above.
pub static LAYOUTS: [(&str, [&str; 2]); 5] = [
    ("qwerty", ["zsxdcvgbhnjm", "q2w3er5t6y7ui9o0p"]),
    ("qwertz", ["ysxdcvgbhnjm", "q2w3er5t6z7ui9o0p"]),
    ("azerty", ["wsxdcvgbhnj,", "aéz\"er(t-yèuiçoàp"]),
    ("dvorak", [";oqejkixdbhm", "'2,3.p5y6f7gc9r0l"]),
    ("colemak", ["zrxscvdbhknm", "q2w3fp5g6j7lu9y0;"]),
];

/// With a bit for each semitone above the root that is in it.
pub static SCALES: [(&str, u32); 10] = [
    ("major", 0b1010_1011_0101),
    ("minor", 0b0101_1010_1101),
    ("harmonic-minor", 0b1001_1010_1101),
    ("dorian", 0b0110_1010_1101),
    ("phrygian", 0b0101_1010_1011),
    ("lydian", 0b1010_1101_0101),
    ("mixolydian", 0b0110_1011_0101),
    ("pentatonic", 0b0010_1001_0101),
    ("minor-pentatonic", 0b0100_1010_1001),
    ("blues", 0b0100_1110_1001),
];

#[derive(Clone, Copy)]
pub struct Scale {
    /// An index into [`SCALES`].
    kind: usize,
    /// In semitones above C.
    root: u8,
}

impl Scale {
    fn has(self, note: u8) -> bool {
        SCALES[self.kind].1 >> ((note + 12 - self.root) % 12) & 1 == 1
    }

    pub fn name(self) -> String {
        let root = note_name(60 + self.root);
        format!("{} {}", root.trim_end_matches('4'), SCALES[self.kind].0)
    }
}

pub fn lock(editor: &mut Editor, args: &mut Args) -> Reply {
    let (mut kind, mut root) = (args.word()?, args.optional().unwrap_or("C"));
    let pitch = |name: &str| parse_note(&format!("{name}4")).map(|note| note % 12);
    // People say "A minor".
    if pitch(kind).is_some() {
        (kind, root) = (root, kind);
    }
    editor.sheet.scale = match kind.eq_ignore_ascii_case("off") {
        true => None,
        false => Some(Scale {
            kind: parse_choice("scale", kind, &SCALES.map(|(name, _)| name))?,
            root: pitch(root).ok_or_else(|| format!("`{root}` is not a note name such as F#"))?,
        }),
    };
    Ok(String::new())
}

impl Editor {
    /// The keys of the two rows, each from C to B.
    pub fn piano_keys(&self) -> [Vec<char>; 2] {
        (LAYOUTS[self.config.layout].1).map(|row| row.chars().take(12).collect())
    }

    /// The note that a key of the piano rows plays.
    pub fn piano_note(&self, letter: char) -> Option<u8> {
        let mut rows = LAYOUTS[self.config.layout].1.iter().zip([0, 12]);
        let find = |(row, above): (&&str, usize)| {
            Some(row.chars().position(|known| known == letter)? + above)
        };
        rows.find_map(find).map(|step| self.note_above(step))
    }

    /// The note `semitones` above the octave's C, or the next below it that is in the scale.
    pub(super) fn note_above(&self, semitones: usize) -> u8 {
        let note = (12 * (self.sheet.octave + 1) + semitones as i64).min(127) as u8;
        let fits = |note: &u8| self.sheet.scale.is_none_or(|scale| scale.has(*note));
        (0..=note).rev().find(fits).unwrap_or(note)
    }

    /// The digit on the key that types `letter`. AZERTY has its digits on Shift.
    pub(super) fn digit_under(&self, letter: char) -> Option<u8> {
        let is_azerty = LAYOUTS[self.config.layout].0 == "azerty";
        let unshifted = "à&é\"'(-è_ç".chars().position(|known| known == letter);
        let digit = letter.to_digit(10).map(|digit| digit as usize);
        Some(digit.or(unshifted.filter(|_| is_azerty))? as u8)
    }
}
