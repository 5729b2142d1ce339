//! The commands that record, and that say how.

use super::context::TakeContext;
use super::state::Takes;
use crate::editor::playing::start;
use crate::editor::{Args, Editor, Reply};
use crate::files::path_of;
use crate::settings::COUNT_IN_BARS;
use crate::song::limits;
use crate::song::notation::{parse_choice, parse_switch, parse_whole};

/// What `on` or `off` says, or with neither the opposite of `now`.
pub fn switched(name: &str, words: &[&str], now: bool) -> Result<bool, String> {
    (words.first()).map_or(Ok(!now), |word| parse_switch(name, word))
}

impl Editor {
    pub(super) fn record(&mut self, args: &mut Args) -> Reply {
        let word = args.optional();
        let from = word.filter(|word| ["song", "pattern", "cursor"].contains(word));
        if !args.is_empty() {
            return Err(args.wrong());
        }
        let is_recording = self.takes.armed && self.deck.is_playing();
        self.takes.armed = from.is_some()
            || switched("record", word.as_slice(), is_recording).map_err(|_| args.wrong())?;
        if !self.takes.armed {
            return Ok("recording is off".into());
        }
        self.takes.recorder.since = Some(self.deck.now());
        if std::mem::take(&mut self.takes.hearing) {
            self.deck.stop();
            self.deck.set_song(self.document.song());
        }
        if from.is_some() || !self.deck.is_playing() {
            start(self, from.unwrap_or("pattern"))?;
        }
        Ok("recording".into())
    }

    /// The bars that are counted if the song starts now.
    pub(in crate::editor) fn count_in_bars(&self) -> u32 {
        if self.takes.armed {
            self.config.count_in_bars
        } else {
            0
        }
    }

    pub(super) fn set_count_in(&mut self, args: &mut Args) -> Reply {
        let next = ((self.config.count_in_bars + 1) % 3).to_string();
        let bars = Some(args.rest())
            .filter(|text| !text.is_empty())
            .unwrap_or(&next);
        self.remember(
            "count_in",
            &parse_whole("count-in", bars, COUNT_IN_BARS)?.to_string(),
        )?;
        Ok(format!("bars of count-in: {}", self.config.count_in_bars))
    }

    pub(super) fn switch_metronome(&mut self, args: &mut Args) -> Reply {
        let word = Some(args.rest()).filter(|text| !text.is_empty());
        let is_on = switched("metronome", word.as_slice(), self.config.metronome)?;
        let state = if is_on { "on" } else { "off" };
        let remembered = self.remember("metronome", state);
        self.settle_metronome();
        remembered.map(|()| format!("metronome {state}"))
    }

    /// Makes the deck click, or not, as the settings say.
    pub(in crate::editor) fn settle_metronome(&mut self) {
        self.deck.set_metronome(self.config.metronome);
    }
}

impl Takes {
    pub fn arm(&mut self, context: &mut TakeContext, words: &[&str]) -> Reply {
        self.armed = switched("arm", words, self.armed)?;
        self.recorder.since = Some(context.deck.now());
        Ok(if self.armed {
            "armed: strikes are entered at the cursor, or recorded once the song plays"
        } else {
            "not armed"
        }
        .into())
    }

    pub fn record_mode(&mut self, _: &mut TakeContext, words: &[&str]) -> Reply {
        const MODES: [&str; 2] = ["overdub", "replace"];
        let other = Ok(usize::from(!self.recorder.replace));
        let mode = words
            .first()
            .map_or(other, |word| parse_choice("mode", word, &MODES))?;
        self.recorder.replace = mode == 1;
        Ok(format!("takes {}", MODES[mode]))
    }

    pub fn punch(&mut self, context: &mut TakeContext, words: &[&str]) -> Reply {
        match words {
            [] | ["off"] => {
                self.recorder.punch = None;
                Ok("all rows are recorded".into())
            }
            [first, last] => {
                let first = parse_whole("the first row", first, 0..=limits::ROWS - 1)?;
                let last = parse_whole("the last row", last, first..=limits::ROWS - 1)?;
                if context
                    .song
                    .patterns
                    .iter()
                    .all(|pattern| pattern.rows <= first)
                {
                    return Err(format!(
                        "no pattern has a row {first}, so nothing would be recorded"
                    ));
                }
                self.recorder.punch = Some(first..=last);
                Ok(format!("only rows {first} to {last} are recorded"))
            }
            _ => Err("punch takes a first and a last row, or off".into()),
        }
    }

    pub fn record_audio(&mut self, _: &mut TakeContext, words: &[&str]) -> Reply {
        let folder = match words {
            ["off"] => {
                (self.raw_folder, self.raw) = (None, None);
                return Ok("the audio of takes is not saved".into());
            }
            [] | ["on"] => crate::files::folders::data().join("takes"),
            _ => path_of(&words.join(" ")),
        };
        std::fs::create_dir_all(&folder)
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        Ok(format!(
            "the audio of takes is saved in {}",
            self.raw_folder.insert(folder).display()
        ))
    }

    pub fn keep_played(&mut self, context: &mut TakeContext, words: &[&str]) -> Reply {
        let bars = words
            .first()
            .map(|bars| parse_whole("bars", bars, 1..=limits::ROWS))
            .transpose()?;
        let cursor = (context.pattern, context.row);
        let edit = self
            .recorder
            .recover(&context.song, context.deck, bars, cursor);
        context.apply(
            None,
            edit.ok_or("nothing has been played that was not recorded")?,
        );
        Ok(format!("kept as take {}", self.recorder.takes.len()))
    }
}
