//! The ends of the rings that lie off the audio thread, and what is known there of the renderer.
//! The deck and the device's supervisor share this; the audio thread never sees it.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::Thread;

use rtrb::{Consumer, Producer, PushError, RingBuffer};

use super::history::RowHistory;
use super::message::{DeckCommand, PlayReport, SongCommand};
use super::realtime::renderer::{Renderer, Rings};
use super::{CaptureStage, DeviceStatus, ReadySong, SongChange, Status};
use crate::dsp::block::{BLOCK, Format};
use crate::engine::{Playback, Preparer};
use crate::sequencer::{Sequencer, Start};
use crate::song::{Instrument, Song, Track};

const COMMANDS: usize = 256;
const REPORTS: usize = 8192;

/// The name of the track and instrument that are being tried out. No file can contain it.
const AUDITION: &str = "\0audition";

/// Which output to use, and how. What is left out is up to the device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputSettings {
    /// Its id, or part of its id or description.
    pub device: Option<String>,
    pub rate_hz: Option<u32>,
    pub buffer_frames: Option<u32>,
    /// 2 is stereo; more stand in a ring.
    pub speakers: usize,
}

impl Default for OutputSettings {
    fn default() -> Self {
        Self {
            device: None,
            rate_hz: None,
            buffer_frames: None,
            speakers: 2,
        }
    }
}

#[derive(Clone)]
pub struct SharedControl(Arc<Mutex<DeckControl>>);

impl SharedControl {
    pub fn lock(&self) -> MutexGuard<'_, DeckControl> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A song that waits to take over.
struct Queued {
    song: Song,
    start: Start,
    change: SongChange,
    preparer: Preparer,
    number: u64,
}

pub struct DeckControl {
    commands: Producer<SongCommand>,
    /// What the ring had no room for.
    backlog: VecDeque<SongCommand>,
    pub sent: u64,
    returned: Consumer<DeckCommand>,
    reports: Consumer<PlayReport>,
    preparer: Preparer,
    pub song: Song,
    number: u64,
    pub audition: Option<Arc<Instrument>>,
    /// The last two that were queued: the earlier may still take over before the renderer learns
    /// of the later.
    queued: Vec<Queued>,
    pub is_queued: bool,
    /// Whether a queued song has taken over, and the deck's owner has not yet been told.
    pub switched: bool,
    pub history: RowHistory,
    pub settings: OutputSettings,
    pub device: DeviceStatus,
    pub closed: bool,
    /// The thread that keeps a device to the settings.
    pub supervisor: Option<Thread>,
    /// Whether the next song that is loaded may wait for [`Self::make_ready`].
    pub defers_load: bool,
    /// That song. An empty `Load` holds its place in the backlog.
    loading: Option<Song>,
}

/// Makes a renderer for `song`, and the other ends of its rings.
pub fn connect(
    format: Format,
    settings: OutputSettings,
    song: &Song,
) -> (Box<Renderer>, SharedControl, triple_buffer::Output<Status>) {
    let (commands, commands_in) = RingBuffer::new(COMMANDS);
    let (returned_out, returned) = RingBuffer::new(2 * COMMANDS);
    let (reports_out, reports) = RingBuffer::new(REPORTS);
    let (status_out, status) = triple_buffer::TripleBuffer::default().split();
    let mut preparer = Preparer::new(format);
    let playback = Playback::new(&mut preparer, song, Sequencer::stopped(song));
    let rings = Rings {
        commands: commands_in,
        returned: returned_out,
        reports: reports_out,
        status: status_out,
    };
    let mut renderer = Renderer::new(format, playback, rings);
    renderer.publish();
    let control = DeckControl {
        commands,
        backlog: VecDeque::new(),
        sent: 0,
        returned,
        reports,
        preparer,
        song: song.clone(),
        number: 0,
        audition: None,
        queued: Vec::new(),
        is_queued: false,
        switched: false,
        history: RowHistory::of(song),
        settings,
        device: DeviceStatus {
            rate_hz: format.rate_hz,
            speakers: format.speakers,
            ..DeviceStatus::default()
        },
        closed: false,
        supervisor: None,
        defers_load: false,
        loading: None,
    };
    let control = SharedControl(Arc::new(Mutex::new(control)));
    (renderer, control, status)
}

impl DeckControl {
    /// The song as the engine has it: with a track for the instrument that is being tried out.
    pub fn played_song(&self) -> Song {
        let mut song = self.song.clone();
        if let Some(instrument) = &self.audition {
            Arc::make_mut(&mut song.instruments).insert(AUDITION.into(), instrument.clone());
            Arc::make_mut(&mut song.tracks).push(Track::new(AUDITION, AUDITION));
        }
        song
    }

    pub fn send(&mut self, command: DeckCommand) {
        self.send_for(self.number, command);
    }

    fn send_for(&mut self, song: u64, command: DeckCommand) {
        self.sent += 1;
        self.backlog.push_back(SongCommand { song, command });
        self.exchange();
    }

    pub fn send_song(&mut self) {
        self.make_ready();
        let prepared = self.preparer.prepare(&self.played_song());
        let audition = self.audition.as_ref().map(|_| self.song.tracks.len());
        self.history
            .edits
            .push_back((self.sent + 1, self.song.clone()));
        self.send(DeckCommand::Prepared(Some(prepared), audition));
    }

    /// Whether `song` has been loaded, and waits for its voices.
    pub fn is_loading(&self, song: &Song) -> bool {
        self.loading.as_ref() == Some(song)
    }

    pub fn format(&self) -> Format {
        self.preparer.format()
    }

    /// Puts `song` in this one's place, stopped and with none of its tweaks.
    pub fn load(&mut self, song: &Song) {
        self.make_ready();
        self.unqueue();
        (self.song, self.number, self.audition) = (song.clone(), self.sent + 1, None);
        (self.queued, self.switched, self.history) = (Vec::new(), false, RowHistory::of(song));

        self.loading = Some(song.clone());
        self.send(DeckCommand::Load(None));
        if !std::mem::take(&mut self.defers_load) {
            self.make_ready();
        }
    }

    /// Builds the voices of a song that was loaded, and lets it and the commands behind it go.
    pub fn make_ready(&mut self) {
        let Some(song) = self.loading.take() else {
            return;
        };
        self.preparer = Preparer::new(self.format());
        let playback = Playback::new(&mut self.preparer, &song, Sequencer::stopped(&song));
        if let Some(waiting) = self
            .backlog
            .iter_mut()
            .find(|waiting| waiting.is_empty_load())
        {
            waiting.command = DeckCommand::Load(Some(playback));
        }
        self.exchange();
    }

    pub fn queue(&mut self, mut ready: ReadySong, change: SongChange) {
        if ready.preparer.format() != self.format() {
            ready = ReadySong::new(self.format(), &ready.song, ready.start);
        }
        // The count of commands is a number that no other song has.
        let number = self.sent + 1;
        self.queued.drain(..self.queued.len().saturating_sub(1));
        self.queued.push(Queued {
            song: ready.song,
            start: ready.start,
            change,
            preparer: ready.preparer,
            number,
        });
        self.is_queued = true;
        self.send_for(number, DeckCommand::Queue(Some(ready.playback), change));
    }

    pub fn unqueue(&mut self) {
        if std::mem::take(&mut self.is_queued) {
            self.send(DeckCommand::Queue(None, SongChange::default()));
        }
    }

    /// Drops what the renderer is done with, reads its reports, and sends what was held back.
    pub fn exchange(&mut self) {
        while self.returned.pop().is_ok() {}
        while let Ok(report) = self.reports.pop() {
            if let PlayReport::Switched(number) = report
                && let Some(index) = self.queued.iter().position(|next| next.number == number)
            {
                let next = self.queued.remove(index);
                (self.song, self.preparer) = (next.song, next.preparer);
                (self.number, self.audition) = (number, None);
                let mut capture = self.history.capture.take();
                if let Some(capture) = capture
                    .as_mut()
                    .filter(|it| it.stage != CaptureStage::Closed)
                {
                    (capture.stage, capture.log.is_left) = (CaptureStage::Closed, true);
                }
                (self.switched, self.history) = (true, RowHistory::of(&self.song));
                self.history.capture = capture;
                self.is_queued &= index < self.queued.len();
            }
            self.history.note(report);
        }
        while let Some(command) = self.backlog.pop_front_if(|next| !next.is_empty_load()) {
            if let Err(PushError::Full(command)) = self.commands.push(command) {
                return self.backlog.push_front(command);
            }
        }
    }

    /// Makes `renderer`, which no audio thread has, go on in `format`.
    pub fn reformat(&mut self, renderer: &mut Renderer, format: Format) {
        if renderer.format() != format {
            self.renew(renderer, format);
        }
    }

    /// Gives `renderer` new voices and effects, as after a panic. Time and held notes go on.
    pub fn renew(&mut self, renderer: &mut Renderer, format: Format) {
        self.make_ready();
        self.exchange();
        // Blocks are rendered only while a command waits on one: the notes in them are never heard.
        while !renderer.catch_up() {
            renderer.fill(&mut [0.0; BLOCK], 1);
            self.exchange();
        }
        let next = self.queued.pop().filter(|_| self.is_queued);
        let song = self.played_song();
        self.preparer = Preparer::new(format);
        let playback = Playback::new(&mut self.preparer, &song, Sequencer::stopped(&song));
        renderer.reformat(format, playback);
        (self.device.rate_hz, self.device.speakers) = (format.rate_hz, format.speakers);
        if let Some(next) = next {
            self.queue(ReadySong::new(format, &next.song, next.start), next.change);
        }
    }
}
