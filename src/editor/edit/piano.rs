//! The letter keys as a piano, and locking it to a scale.

use super::state::Typing;
use crate::editor::scale::{SCALES, Scale, parse_root, root_and_kind};
use crate::editor::{Args, Editor, Reply};
use crate::settings::LAYOUTS;
use crate::song::notation::parse_choice;

/// The octaves at whose C the piano can begin.
pub(super) const OCTAVES: std::ops::RangeInclusive<i64> = 0..=8;

pub fn lock(editor: &mut Editor, args: &mut Args) -> Reply {
    let (root, kind) = root_and_kind(args.word()?, args.optional().unwrap_or("C"));
    let pitch = |name: &str| parse_root(name).map(|note| note % 12);
    editor.typing.scale = match kind.eq_ignore_ascii_case("off") {
        true => None,
        false => Some(Scale {
            kind: parse_choice("scale", kind, &SCALES.map(|(name, _)| name))?,
            root: pitch(root).ok_or_else(|| format!("`{root}` is not a note name such as F#"))?,
        }),
    };
    Ok(String::new())
}

impl Editor {
    /// The cursor's track and its instrument's home, by which an octave is remembered.
    fn track_home(&self) -> (String, Option<u8>) {
        (
            self.song().tracks[self.cursor.track].name.clone(),
            self.heard_instrument().home,
        )
    }

    /// How notes are typed on the cursor's track. No scale comes between a key and its drum.
    pub fn typing(&self) -> Typing {
        let key = self.track_home();
        let at_home = key.1.map_or(self.typing.octave, |home| {
            (i64::from(home / 12) - 1).clamp(*OCTAVES.start(), *OCTAVES.end())
        });
        Typing {
            octave: self.audition.octaves.get(&key).copied().unwrap_or(at_home),
            scale: self
                .typing
                .scale
                .filter(|_| !self.heard_instrument().is_kit()),
            ..self.typing
        }
    }

    pub(in crate::editor) fn set_octave(&mut self, octave: i64) {
        self.audition.octaves.insert(self.track_home(), octave);
    }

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
        let typing = self.typing();
        let note = (12 * (typing.octave + 1) + semitones as i64).min(127) as u8;
        let fits = |note: &u8| typing.scale.is_none_or(|scale| scale.has(*note));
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
