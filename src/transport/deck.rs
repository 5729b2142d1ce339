//! The editor's handle on the sound. Nothing here waits for the audio thread or for a device.

use std::sync::Arc;
use std::thread::Thread;
use std::time::{Duration, Instant};

use rtrb::{Consumer, RingBuffer};

use super::capturing::Capturing;
use super::clock::seconds_between;
use super::control::{SharedControl, connect};
use super::message::DeckCommand;
use super::realtime::renderer::Renderer;
use super::tape::thread_tape;
use super::{
    CaptureStage, DeviceStatus, HeardSpan, Link, Located, OutputSettings, PadFeed, ReadySong,
    SongChange, Status, TapeReader,
};
use crate::dsp::block::Format;
use crate::midi::ports::TimedPortEvent;
use crate::sequencer::capture::Capture;
use crate::sequencer::{Cue, Lane, Quantum, Sequencer, Start, Stroke};
use crate::song::{Event, Instrument, Song, Trigger};

const PORT_EVENTS: usize = 8192;

pub struct Deck {
    control: SharedControl,
    status: triple_buffer::Output<Status>,
    /// The last start or stop: its place among the commands, and whether it was a start.
    told: (u64, bool),
    /// The same for the last pause, or whatever ended one.
    told_pause: (u64, bool),
    /// The renderer, if no device drives it.
    manual: Option<Box<Renderer>>,
    /// The bars that are counted when a launch starts the song.
    pub launch_count_in: u32,
}

impl Deck {
    /// A deck, with the renderer and the control state for whatever is to drive it.
    pub fn new(
        format: Format,
        settings: OutputSettings,
        song: &Song,
    ) -> (Self, Box<Renderer>, SharedControl) {
        let (renderer, control, status) = connect(format, settings, song);
        let deck = Self {
            control: control.clone(),
            status,
            told: (0, false),
            told_pause: (0, false),
            manual: None,
            launch_count_in: 0,
        };
        (deck, renderer, control)
    }

    /// A stereo deck whose time passes only in [`Self::fill`].
    pub fn manual(rate_hz: u32, song: &Song) -> Self {
        let speakers = 2;
        let format = Format { rate_hz, speakers };
        let (mut deck, renderer, control) = Self::new(format, OutputSettings::default(), song);
        control.lock().device.link = Link::Open("manual".into());
        deck.manual = Some(renderer);
        deck.poll();
        deck
    }

    /// The next frames of a manual deck, left and right in turn. They come one block late.
    #[cfg(any(test, fuzzing))]
    pub fn render(&mut self, frames: usize) -> Vec<f32> {
        let mut samples = vec![0.0; 2 * frames];
        self.fill(&mut samples);
        self.manual
            .iter_mut()
            .for_each(|renderer| renderer.publish());
        self.poll();
        samples
    }

    /// Tells a manual deck when its next frame will be heard, and whether an xrun came before it.
    #[cfg(test)]
    pub fn observe(&mut self, heard: Instant, told: bool) {
        (self.manual.iter_mut()).for_each(|renderer| renderer.observe((heard, heard), told));
    }

    /// Does for a manual deck exactly what a device's callback does.
    pub fn fill(&mut self, samples: &mut [f32]) {
        self.manual
            .iter_mut()
            .for_each(|renderer| renderer.fill(samples, 2));
    }

    /// The present, on the clock that [`Self::locate`] uses.
    pub fn now(&self) -> Instant {
        self.manual
            .as_ref()
            .map_or_else(Instant::now, |renderer| renderer.next_instant())
    }

    /// Brings [`Self::status`] up to date.
    pub fn poll(&mut self) {
        let mut control = self.control.lock();
        control.make_ready();
        control.exchange();
        self.status.update();
    }

    pub fn status(&self) -> &Status {
        self.status.output_buffer()
    }

    /// Whether it plays. Unlike the status, this knows of a start or a stop at once.
    pub fn is_playing(&self) -> bool {
        if self.status().served < self.told.0 {
            self.told.1
        } else {
            self.status().playing
        }
    }

    /// Whether it is paused, which counts as playing.
    pub fn is_paused(&self) -> bool {
        match self.status().served < self.told_pause.0 {
            true => self.told_pause.1,
            false => self.status().paused,
        }
    }

    pub fn format(&self) -> Format {
        self.control.lock().format()
    }

    /// A moment near the present and the beat that is heard then, while it plays.
    pub fn beat(&self) -> Option<(Instant, f64)> {
        let status = self.status();
        (status.beat).filter(|_| status.playing && !status.paused && status.served >= self.told.0)
    }

    pub fn device(&self) -> DeviceStatus {
        self.control.lock().device.clone()
    }

    pub fn settings(&self) -> OutputSettings {
        self.control.lock().settings.clone()
    }

    /// Moves to another device, rate, buffer or number of speakers, keeping time.
    pub fn set_settings(&mut self, settings: OutputSettings) {
        let mut control = self.control.lock();
        if self.manual.is_none() && control.settings != settings {
            control.device.link = Link::Opening;
        }
        control.settings = settings;
        control.supervisor.iter().for_each(Thread::unpark);
    }

    /// Goes on with the song as it has been edited.
    pub fn set_song(&mut self, song: &Song) {
        let mut control = self.control.lock();
        control.exchange();
        if !control.switched && !control.is_loading(song) {
            control.song = song.clone();
            control.send_song();
        }
    }

    fn transport(&mut self, command: DeckCommand, playing: bool) {
        let mut control = self.control.lock();
        control.unqueue();
        control.send(command);
        (self.told, self.told_pause) = ((control.sent, playing), (control.sent, false));
    }

    /// Stops, and puts another song in this one's place. Its tails ring on, and its tweaks are
    /// gone.
    pub fn load(&mut self, song: &Song) {
        let mut control = self.control.lock();
        control.load(song);
        (self.told, self.told_pause) = ((control.sent, false), (control.sent, false));
    }

    /// Leaves the voices of the next song that is loaded until the next [`Self::poll`], so that the
    /// song can be shown first.
    pub fn defer_next_load(&self) {
        self.control.lock().defers_load = true;
    }

    /// Pauses as this row ends, or goes on at once.
    pub fn set_paused(&mut self, paused: bool) {
        let is_playing = self.is_playing();
        let mut control = self.control.lock();
        control.send(if paused {
            DeckCommand::Pause
        } else {
            DeckCommand::Resume
        });
        self.told_pause = (control.sent, paused && is_playing);
    }

    pub fn play(&mut self, start: Start) {
        self.play_alone(start, None);
    }

    /// Starts playing for a launch, after its count-in.
    fn launch(&mut self, mut start: Start, alone: Option<usize>) {
        start.count_in_bars = self.launch_count_in;
        self.play_alone(start, alone);
    }

    /// With a track that is to play `alone`, the others are stopped.
    fn play_alone(&mut self, start: Start, alone: Option<usize>) {
        let song = self.control.lock().played_song();
        let mut sequencer = Box::new(Sequencer::playing(&song, start));
        for track in
            (0..song.tracks.len()).filter(|track| alone.is_some_and(|alone| alone != *track))
        {
            let to = Lane::Stopped;
            sequencer.cue(&song, Quantum::Row, Cue::Track { track, to });
        }
        self.transport(DeckCommand::Play(Some(sequencer)), true);
    }

    /// Releases every note, and lets the tails ring.
    pub fn stop(&mut self) {
        self.transport(DeckCommand::Stop, false);
    }

    /// Stops, and fades out everything, tails and effects too.
    pub fn silence(&mut self) {
        self.transport(DeckCommand::Silence, false);
    }

    /// Does `cue` at the next `quantum`. When stopped, a launch starts playing.
    pub fn cue(&mut self, quantum: Quantum, cue: Cue) {
        match cue {
            Cue::Launch(pattern) if !self.is_playing() => self.launch(Start::launch(pattern), None),
            Cue::Jump(entry) if !self.is_playing() => {
                let start = Start {
                    entry,
                    ..Start::song()
                };
                self.launch(start, None)
            }
            Cue::Track {
                track: launched,
                to: Lane::Pattern(pattern),
            } if !self.is_playing() => self.launch(Start::pattern(pattern), Some(launched)),
            Cue::Visit { track, pattern, .. } if !self.is_playing() => {
                let start = Start {
                    repeat: false,
                    ..Start::pattern(pattern)
                };
                self.launch(start, track)
            }
            _ => {
                let mut control = self.control.lock();
                if cue == Cue::Cancel {
                    control.unqueue();
                }
                control.send(DeckCommand::Cue(quantum, cue));
            }
        }
    }

    /// Starts a song on the frame at which this one reaches the quantum of `change`.
    /// [`Self::take_switched`] says when it has happened.
    pub fn queue_song(&mut self, ready: ReadySong, change: SongChange) {
        self.control.lock().queue(ready, change);
    }

    /// Whether a song is waiting to take over.
    pub fn has_queued_song(&self) -> bool {
        self.control.lock().is_queued
    }

    /// The queued song, once it has taken over. Until this is asked, edits are not heard.
    pub fn take_switched(&mut self) -> Option<Song> {
        let mut control = self.control.lock();
        std::mem::take(&mut control.switched).then(|| control.song.clone())
    }

    /// Plays the note, strike or articulation of `event` now, for at most `seconds`.
    pub fn preview(&mut self, track: usize, event: &Event, seconds: f64) {
        let song = self.control.lock().played_song();
        if track < song.tracks.len() {
            let key = match event.trigger {
                Some(Trigger::Note(note)) => note,
                _ => 0,
            };
            let mut event = event.clone();
            (event.len, event.slide) = (None, None);
            let mut stroke = Stroke::of(&song, track, &event);
            stroke.hold_seconds = Some(seconds);
            self.cue(Quantum::Now, Cue::Play { track, key, stroke });
        }
    }

    /// As [`Self::preview`], on an instrument that need not be in the song.
    pub fn audition(&mut self, instrument: &Instrument, event: &Event, seconds: f64) {
        let mut control = self.control.lock();
        let is_there = |old: &Instrument| {
            let mut files = old.sound_files().zip(instrument.sound_files());
            old == instrument && files.all(|(old, new)| old.loaded() == new.loaded())
        };
        if !control.audition.as_deref().is_some_and(is_there) {
            control.audition = Some(Arc::new(instrument.clone()));
            control.send_song();
        }
        let track = control.song.tracks.len();
        drop(control);
        self.preview(track, event, seconds);
    }

    /// Plays a note until this is called for it with a velocity of 0.
    pub fn key(&mut self, track: usize, key: u8, velocity: u8) {
        let stroke = Stroke {
            trigger: Some(if velocity == 0 {
                Trigger::Off
            } else {
                Trigger::Note(key)
            }),
            velocity: Some(velocity),
            ..Stroke::default()
        };
        self.cue(Quantum::Now, Cue::Play { track, key, stroke });
    }

    /// Opens the ring of what MIDI ports are to send, in place of any earlier one.
    pub fn port_feed(&mut self) -> Consumer<TimedPortEvent> {
        let (producer, consumer) = RingBuffer::new(PORT_EVENTS);
        self.control.lock().send(DeckCommand::Ports(Some(producer)));
        consumer
    }

    /// Opens a copy of all that the speakers get, in place of any earlier one.
    pub fn begin_tape(&mut self) -> TapeReader {
        let mut control = self.control.lock();
        let (feed, tape) = thread_tape(control.format());
        control.send(DeckCommand::Tape(Some(feed)));
        tape
    }

    pub fn end_tape(&mut self) {
        self.control.lock().send(DeckCommand::Tape(None));
    }

    pub fn set_metronome(&mut self, on: bool) {
        self.control.lock().send(DeckCommand::Metronome(on));
    }

    /// Clicks once. The status says when it is heard.
    pub fn click(&mut self) {
        self.control.lock().send(DeckCommand::Click);
    }

    pub fn set_pad_feed(&mut self, feed: Option<Box<dyn PadFeed>>) {
        self.control.lock().send(DeckCommand::Pads(feed));
    }

    /// What `track` was playing when `at` was heard, if that is within the last minutes.
    pub fn locate(&self, at: Instant, track: usize) -> Option<Located> {
        let mut control = self.control.lock();
        control.exchange();
        control.history.locate(at, track)
    }

    /// The first row that `track` has read since `since`, in the pass that `at` belongs to.
    pub fn first_row(&self, since: Instant, track: usize, at: Located) -> Option<u32> {
        self.control.lock().history.first_row(since, track, at)
    }

    /// The rows that end after `since`, as `track` read them.
    pub fn rows_after(&self, since: Instant, track: usize) -> Vec<HeardSpan> {
        self.control.lock().history.rows_after(since, track)
    }

    /// The time until the row that is heard now has just ended.
    pub fn row_left(&self) -> Option<Duration> {
        const JUST_AFTER: f64 = 0.001;
        let now = self.is_playing().then(|| self.now())?;
        let row = *self.rows_after(now, 0).first()?;
        let left = row.seconds - seconds_between(row.at, now);
        Some(Duration::from_secs_f64(left + JUST_AFTER))
    }

    /// Writes down what is played from the next `quantum` on.
    pub fn begin_capture(&mut self, quantum: Quantum) {
        let mut control = self.control.lock();
        control.exchange();
        control.history.capture = Some(Capturing::from(quantum));
        control.send(DeckCommand::Capture(true));
    }

    /// Has the capture take no more rows from the next `quantum` on.
    pub fn close_capture(&mut self, quantum: Quantum) {
        let capture = &mut self.control.lock().history.capture;
        if let Some(capture) = capture
            .as_mut()
            .filter(|capture| capture.stage != CaptureStage::Closed)
        {
            capture.stage = CaptureStage::Closing(quantum);
        }
    }

    /// If there is a capture: how it stands, and the rows that it has.
    pub fn capture_stage(&self) -> Option<(CaptureStage, u64)> {
        let history = &self.control.lock().history;
        (history.capture.as_ref()).map(|capture| (capture.stage, capture.log.rows()))
    }

    /// The capture so far, if it has any rows.
    pub fn captured(&self) -> Option<Capture> {
        let mut control = self.control.lock();
        control.exchange();
        let log = &control.history.capture.as_ref()?.log;
        (log.rows() > 0).then(|| log.clone())
    }

    pub fn drop_capture(&mut self) {
        let mut control = self.control.lock();
        if control.history.capture.take().is_some() {
            control.send(DeckCommand::Capture(false));
        }
    }
}

impl Drop for Deck {
    fn drop(&mut self) {
        let mut control = self.control.lock();
        control.closed = true;
        control.supervisor.iter().for_each(Thread::unpark);
    }
}
