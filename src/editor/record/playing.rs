//! What is played by hand, from pads, keys or MIDI: sounding it, and handing it to the takes.

use std::time::Instant;

use super::context::TakeContext;
use super::played::PlayedNote;
use super::section::TAKE_STEP;
use super::state::Takes;
use super::{context, setup};
use crate::devices::input::TimedStrike;
use crate::editor::document::Document;
use crate::editor::playing::TAP_SECONDS;
use crate::editor::{Args, Editor, Notice, Reply};
use crate::song::{Edit, Event, PADS, Trigger};

impl Editor {
    pub fn takes(&self) -> &Takes {
        &self.takes
    }

    /// Says whether the musician is watching the pads, which keeps their input open.
    pub fn watch_pads(&mut self, is_watched: bool) {
        self.takes.is_watched = is_watched;
    }

    pub(in crate::editor) fn tick_takes(&mut self) -> bool {
        self.plug_pads(false);
        let before = self.takes.station.state.link.clone();
        let said = self.outbox.message.clone();
        self.with_takes(Takes::tick);
        let input = &self.takes.station.state;
        let has_meters = self.takes.is_watched && self.hears_pads();
        self.takes.is_busy() || has_meters || before != input.link || said != self.outbox.message
    }

    /// Closes the takes of a song that is giving way to another. The deck is not told, as it may be
    /// playing that one already.
    pub(in crate::editor) fn end_takes_with_song(&mut self) {
        // What is played on must not be entered in the next song's cells.
        self.keyboard.is_edit_off |= self.takes.rolling;
        let (is_down, document) = (self.is_key_held(), &mut self.document);
        let apply = |document: &mut Document, (take, edit)| {
            document.apply(edit, self.cursor, Some(format!("{TAKE_STEP}{take}")))
        };
        let recorder = &mut self.takes.recorder;
        while let Some(edit) = recorder.release_at_end(document.song(), &self.deck, is_down) {
            apply(document, edit);
        }
        if let Some(take) = self
            .takes
            .recorder
            .takes
            .last()
            .filter(|it| it.lap.is_some())
        {
            let (stopped, _) = self.takes.as_if_stopped(document.song());
            apply(document, (take.number, Edit::Song(stopped)));
        }
    }

    pub fn hears_pads(&self) -> bool {
        self.takes.station.state.shape.is_some()
    }

    pub(in crate::editor) fn takes_badge(&self) -> Option<String> {
        let beats = (self.deck.status().count_in).div_ceil(self.song().head.grid.rows_per_beat);
        self.takes.armed.then(|| match beats {
            _ if !self.takes.rolling => "armed".into(),
            0 => "● REC".into(),
            beats => format!("● in {beats}"),
        })
    }

    pub(super) fn with_takes<T>(
        &mut self,
        work: impl FnOnce(&mut Takes, &mut TakeContext) -> T,
    ) -> T {
        let mut context = TakeContext {
            song: self.document.song().clone(),
            song_path: self.document.path.clone(),
            deck: &mut self.deck,
            pattern: self.cursor.pattern,
            track: self.cursor.track,
            row: self.cursor.row,
            step: self.typing.step,
            quantum: self.perform.quantum,
            edits: Vec::new(),
            messages: Vec::new(),
            switched: Vec::new(),
        };
        let outcome = work(&mut self.takes, &mut context);
        let TakeContext {
            row,
            edits,
            messages,
            switched,
            ..
        } = context;
        for (take, edit) in edits {
            self.follow.is_on |= take.is_some() && self.follow.is_wanted;
            let run = take.map(|number| format!("{TAKE_STEP}{number}"));
            self.apply_in_run(edit, run.clone());
            if let Some(edit) = take.and_then(|number| self.onto_grid(number)) {
                self.apply_in_run(edit, run);
            }
        }
        self.cursor.row = row;
        self.deck.launch_count_in = self.count_in_bars();
        messages.into_iter().for_each(|message| self.say(message));
        for name in switched {
            let reply = self.switch_by_pad(&name);
            self.say(reply);
        }
        outcome
    }

    pub(super) fn run_on_takes(
        &mut self,
        args: &mut Args,
        method: fn(&mut Takes, &mut TakeContext, &[&str]) -> Reply,
    ) -> Reply {
        let words: Vec<_> = std::iter::from_fn(|| args.optional()).collect();
        if words.len() >= args.usage().split(' ').count() {
            return Err(args.wrong());
        }
        let reply = self.with_takes(|takes, context| method(takes, context, &words));
        if self.takes.station.task.is_some() {
            self.notify(Notice::PadTask);
        }
        reply
    }

    /// The track that the pads play into.
    pub fn pad_track(&self) -> Option<usize> {
        context::pad_track(self.song(), self.cursor.track)
    }

    /// Sounds a pad that is not one of the Hexapad's, and takes it as a strike.
    pub fn strike_pad(&mut self, pad: u8, velocity: u8, at: Instant) {
        let Some(track) = self.pad_track() else {
            return self.say(Err(setup::NO_TRACK.into()));
        };
        let strike = Event {
            velocity: Some(velocity),
            ..Event::of(Trigger::Pad(pad))
        };
        self.deck.preview(track, &strike, TAP_SECONDS);
        self.takes.choked[usize::from(pad) % PADS] = false;
        self.hear_strike(TimedStrike::by_hand(at, pad, velocity));
    }

    /// Takes a strike that has already sounded, or what the detector has since found out about it.
    pub fn hear_strike(&mut self, strike: TimedStrike) {
        self.with_takes(|takes, context| takes.hear_strike(context, strike));
    }

    /// Stops what a pad is sounding, as a hand stops a cymbal, and takes that as it would a strike.
    /// A kit sends pressure for every zone of the cymbal, and over and over, but one is written.
    pub fn choke_pad(&mut self, pad: u8, at: Instant) {
        let was_choked = std::mem::replace(&mut self.takes.choked[usize::from(pad)], true);
        if let Some(track) = self.pad_track() {
            let played = PlayedNote::tap(at, track, Trigger::Choke(pad), Event::DEFAULT_VELOCITY);
            self.deck.preview(track, &Event::of(played.trigger), 0.0);
            if !was_choked {
                self.with_takes(|takes, context| takes.enter(context, played));
            }
        }
    }

    /// The next command that a pad has asked for, with that pad, from 0. The caller runs it.
    pub fn next_pad_command(&mut self) -> Option<(u8, String)> {
        self.takes.asked.pop_front()
    }

    /// Sounds a key that has been pressed, or with a velocity of 0 let go, and takes its note.
    pub fn play_key(&mut self, track: usize, key: u8, velocity: u8, at: Instant) {
        self.deck.key(track, key, velocity);
        let played = PlayedNote {
            at,
            track,
            trigger: Trigger::Note(key),
            velocity,
            is_held: true,
            strike: None,
        };
        self.with_takes(|takes, context| takes.enter(context, played));
    }
}
