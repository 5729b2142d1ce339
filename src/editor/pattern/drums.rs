//! The names of General MIDI's drums, for tracks that play a drum kit.

use crate::editor::Editor;
use crate::midi::general::is_drum_kit;

const FIRST_NOTE: u8 = 35;
const NAMES: &str = "deep kick,kick,side stick,snare,clap,tight snare,low floor tom,closed hat,\
    floor tom,pedal hat,low tom,open hat,middle tom,high middle tom,crash,high tom,ride,china,\
    ride bell,tambourine,splash,cowbell,second crash,vibraslap,second ride,high bongo,low bongo,\
    muted conga,high conga,low conga,high timbale,low timbale,high agogo,low agogo,cabasa,maracas,\
    short whistle,long whistle,short guiro,long guiro,claves,high wood block,low wood block,\
    muted cuica,open cuica,muted triangle,open triangle";

impl Editor {
    /// The drum that `note` plays on the cursor's track, if that has a drum kit.
    pub fn drum(&self, note: u8) -> Option<&'static str> {
        let name = NAMES.split(',').nth(note.checked_sub(FIRST_NOTE)?.into());
        name.filter(|_| is_drum_kit(self.song().instrument(self.cursor.track)))
    }

    /// The piano's keys that play drums in the present octave, each with its drum.
    pub fn drum_keys(&self) -> Vec<(char, &'static str)> {
        let keys = self.piano_keys().concat().into_iter();
        (keys.filter_map(|key| Some((key, self.drum(self.piano_note(key)?)?)))).collect()
    }

    /// The drum under the cursor, and where the usual ones are.
    pub(super) fn drum_hint(&self, note: Option<u8>) -> Option<String> {
        self.drum(FIRST_NOTE)?;
        let [keys, _] = self.piano_keys();
        let usual = [(0, "kick"), (2, "snare"), (6, "hat"), (10, "open hat")];
        let usual = usual.map(|(step, name)| format!("`{}` {name}", keys[step]));
        let under = note.and_then(|note| self.drum(note)).unwrap_or("drums");
        let octave = match self.sheet.octave {
            2 => String::new(),
            _ => self.with_keys("in octave 2 ({octave -1} {octave +1}), "),
        };
        Some(format!("{under}: {octave}{}", usual.join(", ")))
    }
}
