//! Playing the letter keys: a note lasts as long as its key is held, and is entered only once.
//!
//! Some terminals tell when a key repeats and when it is let go. From the others a held key is a
//! press, a pause, and then presses that come faster than a finger could make them.

use super::state::{KeyDown, KeyRun, RunStage};
use crate::editor::playing::TAP_SECONDS;
use crate::editor::{Args, Editor, Reply};
use crate::input::{KeyPhase, KeyReport};
use crate::sequencer::{Cue, Quantum, Stroke};
use crate::song::notation::parse_switch;
use crate::song::{Event, Trigger};
use crate::transport::clock::seconds_between;

/// The pause before a held key first repeats, as desktops set it.
const FIRST_REPEAT_SECONDS: std::ops::Range<f64> = 0.15..0.75;
/// The time between its repeats. What comes faster still was typed ahead, or sent by a script.
const REPEAT_SECONDS: std::ops::Range<f64> = 0.01..0.095;

impl Editor {
    /// Says what the terminal has told of the key that is being handled, and afterwards `None`.
    pub fn set_key_report(&mut self, report: Option<KeyReport>) {
        self.keyboard.report = report;
    }

    pub fn has_keys_down(&self) -> bool {
        !self.keyboard.down.is_empty()
    }

    /// Whether a key that will tell of no release has proved to be held.
    pub(in crate::editor) fn is_key_held(&self) -> bool {
        (self.keyboard.run).is_some_and(|run| matches!(run.stage, RunStage::Held))
    }

    /// Whether the key that is being handled is known to be repeating.
    pub fn is_key_repeating(&self) -> bool {
        self.keyboard
            .report
            .is_some_and(|report| report.phase == KeyPhase::Repeat)
    }

    pub fn release_key(&mut self, number: u32) {
        self.release_where(|down| down.number == number);
    }

    pub fn release_keys(&mut self) {
        self.release_where(|_| true);
    }

    /// Keys that only played, or that are still held, must not begin to write over the next song.
    pub(in crate::editor) fn carry_keyboard_over(&mut self) {
        self.release_keys();
        self.keyboard.chord = None;
        if let Some(run) = &mut self.keyboard.run {
            (run.track, run.is_of_song_before) = (self.cursor.track, true);
            if let RunStage::Doubtful { .. } = run.stage {
                run.stage = RunStage::Held;
            }
        }
    }

    fn release_where(&mut self, is_up: impl Fn(&KeyDown) -> bool) {
        for KeyDown { track, note, .. } in
            Vec::from_iter(self.keyboard.down.extract_if(.., |it| is_up(it)))
        {
            let track = self.song().find_track(&track).unwrap_or(self.cursor.track);
            // An instrument that is being tried sounds on a track after the song's.
            self.deck.key(self.song().tracks.len(), note, 0);
            self.deck.key(track, note, 0);
            self.take_release(track, note, self.deck.now());
        }
        if !self.has_keys_down() {
            self.keyboard.chord.take_if(|chord| chord.room.is_none());
        }
    }

    /// If the release of the key that is being handled will be told, has it end `note` of the
    /// cursor's track. Returns how long the note is to sound: until then, or for `seconds`.
    pub fn hold_for_key(&mut self, note: u8, seconds: f64) -> f64 {
        let Some(KeyReport { number, .. }) = self.keyboard.report else {
            return seconds;
        };
        // Two keys can play one note, which the later takes over.
        self.release_where(|down| down.number == number || down.note == note);
        let track = self.song().tracks[self.cursor.track].name.clone();
        self.keyboard.down.push(KeyDown {
            number,
            track,
            note,
        });
        f64::MAX
    }

    pub(super) fn sound(&mut self, event: &Event) {
        self.deck.preview(self.cursor.track, event, TAP_SECONDS);
    }

    /// Sounds what a key has played, for as long as that is held. Returns whether that is known.
    pub(super) fn sound_key(&mut self, event: &Event) -> bool {
        let seconds = match event.trigger {
            Some(Trigger::Note(note)) => self.hold_for_key(note, TAP_SECONDS),
            _ => TAP_SECONDS,
        };
        self.deck.preview(self.cursor.track, event, seconds);
        seconds != TAP_SECONDS
    }

    /// Plays a note, a strike or an `off`: into the take, only to be heard, or at the cursor.
    pub fn enter(&mut self, trigger: Trigger) -> Reply {
        if self.is_key_repeating() || self.goes_on_holding(trigger) {
            return Ok(String::new());
        }
        if !self.is_recording() && !self.keyboard.is_edit_off {
            return self.enter_at_cursor(trigger);
        }
        let (track, now, is_held) = (
            self.cursor.track,
            self.deck.now(),
            self.sound_key(&Event::of(trigger)),
        );
        match &mut self.keyboard.run {
            Some(KeyRun {
                stage: RunStage::Doubtful { is_owed, .. },
                ..
            }) => *is_owed = true,
            _ => self.take_typed(track, trigger, now, is_held),
        }
        Ok(String::new())
    }

    /// Whether this press, from a terminal that tells no more, is a repeat of a key that is held.
    pub(super) fn goes_on_holding(&mut self, trigger: Trigger) -> bool {
        let (now, track) = (self.deck.now(), self.cursor.track);
        let same = self
            .keyboard
            .run
            .filter(|run| run.is_of_song_before || (run.trigger, run.track) == (trigger, track));
        let gap = same.map_or(f64::MAX, |run| seconds_between(run.last, now));
        let is_repeat = same.is_some_and(|run| match run.stage {
            _ if gap >= REPEAT_SECONDS.end || self.remote => false,
            _ if self.is_recording() => true,
            RunStage::Struck => false,
            RunStage::Doubtful { .. } => gap >= REPEAT_SECONDS.start,
            RunStage::Held => true,
        });
        let stage = match same.filter(|_| is_repeat) {
            Some(run) => {
                self.begin_holding(run);
                RunStage::Held
            }
            None => {
                self.end_run();
                let (version, cursor) = (self.document.version(), self.cursor);
                match FIRST_REPEAT_SECONDS.contains(&gap) {
                    true => RunStage::Doubtful {
                        version,
                        cursor,
                        is_owed: false,
                    },
                    false => RunStage::Struck,
                }
            }
        };
        let is_told = self.keyboard.report.is_some() || self.remote;
        self.keyboard.run = (!is_told).then_some(KeyRun {
            trigger,
            track,
            last: now,
            stage,
            is_of_song_before: false,
        });
        is_repeat
    }

    /// Takes back the press that has proved to be the first repeat, and lets the note sound on.
    fn begin_holding(&mut self, run: KeyRun) {
        match run.stage {
            RunStage::Held => return,
            RunStage::Doubtful {
                version,
                cursor,
                is_owed: false,
            } if !self.is_recording() => {
                self.document.take_back_to(version);
                self.cursor = cursor;
                self.song_changed();
            }
            _ => {}
        }
        if let Trigger::Note(key) = run.trigger {
            let stroke = Stroke {
                trigger: Some(run.trigger),
                slide_rows: Some(0.0),
                ..Stroke::default()
            };
            self.deck.cue(
                Quantum::Now,
                Cue::Play {
                    track: run.track,
                    key,
                    stroke,
                },
            );
        }
    }

    /// Hands on what the last presses have turned out to be.
    fn end_run(&mut self) {
        let Some(run) = &mut self.keyboard.run else {
            return;
        };
        let KeyRun {
            trigger,
            track,
            last,
            ..
        } = *run;
        match (std::mem::replace(&mut run.stage, RunStage::Struck), trigger) {
            (RunStage::Doubtful { is_owed: true, .. }, _) => {
                self.take_typed(track, trigger, last, false)
            }
            (RunStage::Held, Trigger::Note(note)) => {
                self.deck.key(track, note, 0);
                self.take_release(track, note, last);
            }
            _ => {}
        }
    }

    /// Returns whether a key may still be held.
    pub(in crate::editor) fn tick_keyboard(&mut self) -> bool {
        let now = self.deck.now();
        let is_over = |run: KeyRun| seconds_between(run.last, now) >= REPEAT_SECONDS.end;
        if self.keyboard.run.is_some_and(is_over) || self.takes.rolling && !self.is_recording() {
            self.end_run();
        }
        self.keyboard
            .run
            .is_some_and(|run| !matches!(run.stage, RunStage::Struck))
    }

    pub fn is_edit_off(&self) -> bool {
        self.keyboard.is_edit_off
    }

    /// Fails while typing is not to change the song.
    pub(super) fn require_edit(&self) -> Result<(), String> {
        match self.keyboard.is_edit_off && !self.remote {
            true => Err("editing is off; `:edit` switches it on".into()),
            false => Ok(()),
        }
    }
}

pub fn switch_edit(editor: &mut Editor, args: &mut Args) -> Reply {
    let is_off = &mut editor.keyboard.is_edit_off;
    *is_off = !args
        .optional()
        .map_or(Ok(*is_off), |word| parse_switch("edit", word))?;
    Ok(match *is_off {
        true => "the keys play, and write nothing".into(),
        false => "the keys write again".into(),
    })
}
