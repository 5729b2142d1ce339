//! Recording as a whole: what is armed, where strikes go, and what happens as time passes.

use std::collections::VecDeque;
use std::ops::Range;
use std::path::PathBuf;
use std::time::Instant;

use super::audio::layout;
use super::clip_recorder::ClipRecorder;
use super::context::TakeContext;
use super::pad_input::{PadEvent, PadStation};
use super::part::SongDraft;
use super::recorder::Recorder;
use crate::devices::input;
use crate::devices::input::{PadInput, TimedStrike};
use crate::files::folders;
use crate::files::sound::RawTake;
use crate::song::{PADS, Song};
use crate::transport::clock::{seconds_between, shifted};

/// After a gap the player takes this long to find the song again.
const RECOVERY_SECONDS: f64 = 0.25;

#[derive(Default)]
pub struct Takes {
    pub station: PadStation,
    pub recorder: Recorder,
    pub clips: ClipRecorder,
    /// What the open input was asked to be.
    pub plugged: Option<input::InputSettings>,
    /// The settings of the input that are to be remembered once it has opened.
    pub untried: Vec<(&'static str, String)>,
    /// What is played is recorded while the song plays. When it is stopped, strikes are entered
    /// at the cursor.
    pub armed: bool,
    /// Whether the song has played since it was armed.
    pub rolling: bool,
    /// Whether the musician is watching the pads.
    pub is_watched: bool,

    /// The folder for the takes' audio, if it is being saved.
    pub raw_folder: Option<PathBuf>,
    pub raw: Option<RawTake>,
    /// Whether the deck has a take to audition in place of the song.
    pub hearing: bool,
    /// The first strike of the last step entry, and its row.
    pub(super) stepped: Option<(Instant, u32)>,
    /// Strikes that wait to prove real before they do what cannot be taken back.
    pub(super) unproven: Vec<TimedStrike>,
    /// The pads that have been choked since a key last struck them.
    pub(super) choked: [bool; PADS],
    /// When each pad last did its job.
    pub(super) worked: [Option<Instant>; PADS],
    /// The commands that pads have asked for, each with its pad.
    pub(super) asked: VecDeque<(u8, String)>,
    /// The time that the last gap in the input or the output has spoilt, in this run of recording.
    gap: Option<Range<Instant>>,
    /// When the last gap in the output that has been dealt with began.
    output_gap: Option<Instant>,
}

impl Takes {
    /// Whether time must go on passing for it, even with the song stopped.
    pub fn is_busy(&self) -> bool {
        self.station.task.is_some()
            || self.recorder.is_waiting()
            || !self.unproven.is_empty()
            || !self.asked.is_empty()
            || self.armed
            || self.rolling
            || self.hearing
    }

    /// `song` as it would be if recording stopped now, and a number that grows as that changes.
    pub fn as_if_stopped(&self, song: &Song) -> (Song, u64) {
        let (mut draft, mut progress) = (SongDraft::of(song), 0);
        let open = self.recorder.takes.iter().filter(|take| take.lap.is_some());
        for section in open.flat_map(|take| &take.sections) {
            if let Some(reached) = section.reached {
                section.clone().cut_short(&mut draft);
                progress += u64::from(reached) + 1;
            }
            if let Some(((file, end), mut part)) =
                self.clips.open_end().zip(section.draft(&draft.song))
            {
                part.part
                    .cut_clips(end..u32::MAX, |clip| clip.file == *file);
                draft.take(part);
                progress += u64::from(end);
            }
        }
        (draft.song, progress)
    }

    /// Lets go of all that belongs to the song that was open.
    pub fn forget(&mut self) {
        (self.recorder, self.clips) = Default::default();
        (self.armed, self.rolling, self.hearing) = (false, false, false);
        (self.raw, self.stepped, self.unproven) = (None, None, Vec::new());
    }

    pub fn tick(&mut self, context: &mut TakeContext) {
        let gap = context.deck.status().gap;
        let is_new = std::mem::replace(&mut self.output_gap, gap) != gap && self.rolling;
        let stumble = (gap.filter(|_| is_new))
            .map(|began| PadEvent::Gap(began, "the output broke up, so strikes may be off".into()));
        let events = self.station.poll(context.deck, &folders::config());
        for event in events.into_iter().chain(stumble) {
            match event {
                PadEvent::Struck(struck) => self.hear_strike(context, struck),
                PadEvent::Said(message) => context.messages.push(Ok(message)),
                PadEvent::Failed(message) => context.messages.push(Err(message)),
                PadEvent::Gap(began, cause) if self.rolling => {
                    let spoilt = began..shifted(context.deck.now(), RECOVERY_SECONDS);
                    self.recorder
                        .note_gap(context.deck, self.gap.insert(spoilt));

                    context
                        .messages
                        .push(Err(format!("{cause}; what was recorded stays")));
                }
                PadEvent::Gap(_, cause) if self.station.state.shape.is_none() => {
                    context.messages.push(Err(cause))
                }
                PadEvent::Gap(..) => {}
            }
        }
        self.prove_strikes(context);
        self.write(context);
        let is_playing = context.deck.is_playing();
        if self.armed && is_playing && !self.rolling {
            (self.rolling, self.gap) = (true, None);
        } else if self.rolling && !(self.armed && is_playing) && !self.recorder.is_waiting() {
            self.end(context);
        }
        self.keep_audio(context);
        self.save_audio(context);
        if self.hearing && !is_playing {
            self.hearing = false;
            context.deck.set_song(&context.song);
        }
    }

    fn write(&mut self, context: &mut TakeContext) {
        while let Some((take, edit)) = self.recorder.next_edit(&context.song, context.deck) {
            context.apply(Some(take), edit);
        }
        while let Some((take, edit)) = self.recorder.next_words(&context.song, context.deck) {
            context.apply(Some(take), edit);
        }
        if !self.rolling {
            return;
        }
        let is_recent =
            |gap: &&Range<Instant>| seconds_between(gap.end, context.deck.now()) < RECOVERY_SECONDS;
        if let Some(gap) = self.gap.as_ref().filter(is_recent) {
            self.recorder.note_gap(context.deck, gap);
        }
        self.recorder.follow(&context.song, context.deck);
    }

    /// The input is listened to from the moment of arming, so that a clip has its first row.
    fn keep_audio(&mut self, context: &mut TakeContext) {
        let is_wanted = self.armed || self.rolling;
        let input = self
            .station
            .input
            .as_ref()
            .filter(|_| is_wanted && !self.clips.is_listening());
        input
            .and_then(PadInput::tap)
            .into_iter()
            .for_each(|tap| self.clips.listen(tap));
        self.clips
            .follow(context, &mut self.recorder, &self.station, !is_wanted);
    }

    /// Starts a file of raw audio whenever one is wanted and can be had, so also after a loss.
    fn save_audio(&mut self, context: &mut TakeContext) {
        if let Some(cause) = self.raw.as_ref().and_then(RawTake::failure) {
            context.messages.push(Err(cause));
        }
        self.raw.take_if(|_| self.station.state.shape.is_none());
        let is_due = self.rolling && self.raw.is_none();
        let (true, Some(folder), Some(input)) = (is_due, &self.raw_folder, &self.station.input)
        else {
            return;
        };
        let Some(tap) = input.tap() else {
            return;
        };
        let mut names = (1..).map(|number| folder.join(format!("take-{number:03}.wav")));
        let path = names.find(|path| path.symlink_metadata().is_err());

        match RawTake::begin(
            &path.unwrap_or_default(),
            layout(&tap, &self.station.profile, context.pad_uses()),
            tap.blocks,
        ) {
            Ok(raw) => self.raw = Some(raw),
            Err(cause) => {
                self.raw_folder = None;
                context
                    .messages
                    .push(Err(format!("{cause}; no audio is saved")));
            }
        }
    }

    fn end(&mut self, context: &mut TakeContext) {
        self.clips
            .follow(context, &mut self.recorder, &self.station, true);
        let takes = self.recorder.takes.iter();
        let made: Vec<_> = takes.filter(|take| take.lap.is_some()).collect();
        let mut message = match made[..] {
            [] => match &self.recorder.punch {
                Some(rows) => format!(
                    "nothing was recorded on rows {} to {}; `:punch off` records on all",
                    rows.start(),
                    rows.end()
                ),
                None => "nothing was recorded".to_owned(),
            },
            [take] => format!("recorded take {}", take.number),
            [first, .., last] => format!("recorded takes {} to {}", first.number, last.number),
        };
        if let Some(raw) = self.raw.take() {
            message += &format!("; audio in {}", raw.path.display());
        }
        let is_damaged =
            self.gap.is_some() && made.is_empty() || made.iter().any(|take| take.damaged);
        context.messages.push(if is_damaged {
            Err(message + "; some input was lost or late")
        } else {
            Ok(message)
        });
        (self.armed, self.rolling) = (false, false);
        for (take, edit) in self.recorder.close(&context.song) {
            context.apply(Some(take), edit);
        }
    }
}
