//! What runs in the audio callback. It never allocates, frees, locks or waits, and needs no device.

use std::time::Instant;

use rtrb::{Consumer, Producer};

use super::events::EventOutputs;
use super::meters::StatusWriter;
use super::outgoing::{Crossfade, Outgoing};
use crate::dsp::block::{BLOCK, Format, SILENCE};
use crate::dsp::denormals::Flush;
use crate::engine::{Master, PadSignals, Playback};
use crate::midi::ports::PortEvent;
use crate::sequencer::{Action, Cue, Quantum, Stroke};
use crate::song::tables::mix;
use crate::song::{PADS, Trigger};
use crate::transport::Status;
use crate::transport::clock::StreamClock;
use crate::transport::message::{DeckCommand, FedStrike, PadFeed, PlayReport, SongCommand};
use crate::transport::tape::TapeFeed;

/// Above this load, voices are shed.
const OVERLOAD: f32 = 0.85;
/// The time over which load is averaged, and for which one shedding is left to take effect.
const LOAD_SECONDS: f32 = 0.03;

/// The audio thread's ends of the rings.
pub struct Rings {
    pub commands: Consumer<SongCommand>,
    pub returned: Producer<DeckCommand>,
    pub reports: Producer<PlayReport>,
    pub status: triple_buffer::Input<Status>,
}

/// The song that takes over when this one ends or hands over.
struct NextPlayback {
    playback: Box<Playback>,
    song: u64,
    fade_beats: f64,
}

pub struct Renderer {
    format: Format,
    commands: Consumer<SongCommand>,
    returned: Producer<DeckCommand>,
    served: u64,
    /// The song that is playing, and its number.
    playback: Box<Playback>,
    song: u64,
    next: Option<NextPlayback>,
    outgoing: Outgoing,
    tape: Option<TapeFeed>,
    feed: Option<Box<dyn PadFeed>>,
    pads: PadSignals,
    events: EventOutputs,
    meters: StatusWriter,
    /// It holds the last block, of which `given` frames have gone out.
    master: Master,
    given: usize,
    load: f32,
    since_shedding: f32,
    shed: u64,
    gap: Option<Instant>,
    clicked: Option<Instant>,
}

impl Renderer {
    pub fn new(format: Format, playback: Box<Playback>, rings: Rings) -> Box<Self> {
        Box::new(Self {
            format,
            commands: rings.commands,
            returned: rings.returned,
            served: 0,
            playback,
            song: 0,
            next: None,
            outgoing: Outgoing::new(format),
            tape: None,
            feed: None,
            pads: PadSignals::default(),
            events: EventOutputs::new(rings.reports, format.rate_hz),
            meters: StatusWriter::new(rings.status),
            master: Master::new(format),
            given: BLOCK,
            load: 0.0,
            since_shedding: 0.0,
            shed: 0,
            gap: None,
            clicked: None,
        })
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Carries out the commands that wait, and says whether all are done. It plays nothing.
    pub fn catch_up(&mut self) -> bool {
        self.serve();
        self.commands.is_empty()
    }

    /// Goes on in another format, with a playback of the same song. It is not for the audio thread.
    pub fn reformat(&mut self, format: Format, mut playback: Box<Playback>) {
        playback.take_over(&mut self.playback);
        (self.format, self.playback, self.next) = (format, playback, None);
        (self.outgoing, self.tape) = (Outgoing::new(format), None);
        self.master = Master::new(format);
        self.gap = Some(self.next_instant());
        self.events.clock = StreamClock::new(format.rate_hz);
    }

    fn next_frame(&self) -> u64 {
        self.events.frame - (BLOCK - self.given) as u64
    }

    /// When the next frame to go out will be heard.
    pub fn next_instant(&self) -> Instant {
        self.events.clock.instant(self.next_frame())
    }

    /// Says when the next frame to go out was asked for and will be heard, and whether a gap came
    /// before it.
    pub fn observe(&mut self, times: (Instant, Instant), gap: bool) {
        let began = self.events.clock.keep_time(self.next_frame(), times, gap);
        self.gap = began.or(self.gap);
    }

    /// Fills `out` with frames of `channels` samples. Channels beyond the speakers are silent.
    pub fn fill(&mut self, mut out: &mut [f32], channels: usize) {
        let _flush = Flush::begin();
        let channels = channels.max(1);
        while out.len() >= channels {
            if self.given == BLOCK {
                self.render_block();
            }
            let frames = (out.len() / channels).min(BLOCK - self.given);
            let (run, rest) = out.split_at_mut(frames * channels);
            for channel in 0..channels {
                let speaker = self.master.bus.get(channel).unwrap_or(&SILENCE[0]);
                for (frame, sample) in run.chunks_exact_mut(channels).zip(&speaker[self.given..]) {
                    frame[channel] = *sample;
                }
            }
            (out, self.given) = (rest, self.given + frames);
        }
    }

    /// Takes note that `frames` frames took `seconds` to make, and sheds voices if that is too
    /// long.
    pub fn account(&mut self, frames: usize, seconds: f32) {
        let duration = frames.max(1) as f32 / self.format.rate_hz as f32;
        // One slow callback is no overload, however long the buffer is.
        self.load +=
            ((seconds / duration).min(2.0) - self.load) * (duration / LOAD_SECONDS).min(0.25);
        self.since_shedding += duration;
        if self.load > OVERLOAD
            && seconds / duration > OVERLOAD
            && self.since_shedding > LOAD_SECONDS
        {
            self.since_shedding = 0.0;
            for _ in 0..1 + (10.0 * (self.load - OVERLOAD)) as usize {
                // A song that is on its way out gives up its voices first.
                let shed: usize = self.outgoing.playbacks().map(Playback::shed).sum();
                self.shed += if shed > 0 { shed } else { self.playback.shed() } as u64;
            }
        }
    }

    fn render_block(&mut self) {
        self.serve();
        self.hear_pads();
        self.master.begin_block();
        self.playback.render_tracks(&self.pads, &mut self.events);
        (self.outgoing).mix_present(&mut self.playback, &mut self.master.bus);
        (self.outgoing).render(self.playback.sequencer().tempo(), &mut self.master.bus);
        self.change_song();
        // Clock pulses go out only up to this block's last frame. An event after that belongs to
        // the next block, and may have to be sent before the next pulse.
        let (beat, tempo) = (self.playback.beat(0), self.playback.sequencer().tempo());
        let last = beat - tempo / 60.0 / f64::from(self.format.rate_hz);
        let at = self.events.heard(BLOCK - 1);
        self.events.midi_clock.run_to(last, at, tempo);
        self.events.click.add(self.format, &mut self.master.bus);
        let speakers = self.master.finish_block();
        self.tape.iter_mut().for_each(|tape| tape.push(speakers));
        (self.given, self.events.frame) = (0, self.events.frame + BLOCK as u64);
        let (playback, bus) = (&self.playback, &self.master.bus);
        if self.meters.follow(playback, bus, self.format) {
            self.publish();
        }
    }

    pub fn publish(&mut self) {
        let beat = (self.events.heard(0), self.playback.beat(0));
        let finish = |status: &mut Status| {
            (status.beat, status.count_in) = (Some(beat), self.events.count_in);
            status.gap = self.gap;
            status.crossfade = self.outgoing.progress();
            (status.limiter, status.click) = (self.master.limiter_gain(), self.clicked);
            (status.load, status.shed, status.served) = (self.load, self.shed, self.served);
        };
        self.meters.publish(&mut self.playback, &self.pads, finish);
    }

    /// Lets the queued song take over on the frame at which this one ended, or handed over.
    fn change_song(&mut self) {
        let ended = self.events.ended.take();
        let (is_playing, tempo) = (
            self.playback.sequencer().is_playing(),
            self.playback.sequencer().tempo(),
        );
        let is_due =
            |next: &mut NextPlayback| !is_playing || ended.is_some() && next.fade_beats > 0.0;
        if self.returned.is_full() {
            return;
        }
        let finished = match self.next.take_if(is_due) {
            Some(NextPlayback {
                mut playback,
                song,
                fade_beats,
            }) => {
                let (frame, fades) = (ended.unwrap_or(0), is_playing);
                if fades {
                    playback.lead_in_from(tempo, fade_beats);
                }
                playback.begin_at(frame);
                self.events.report(PlayReport::Switched(song));
                let oldest = self.take_over(
                    playback,
                    song,
                    frame,
                    fades.then(|| Crossfade::over(fade_beats)),
                );
                self.playback.render_tracks(&self.pads, &mut self.events);
                (self.outgoing).mix_present(&mut self.playback, &mut self.master.bus);
                oldest
            }
            None => self.outgoing.take_finished(),
        };
        if finished.is_some() {
            self.discard(DeckCommand::Load(finished));
        }
    }

    /// Makes `next` the song that plays. Returns an old one that had to make room.
    fn take_over(
        &mut self,
        next: Box<Playback>,
        song: u64,
        frame: usize,
        fade: Option<Crossfade>,
    ) -> Option<Box<Playback>> {
        let events = &mut self.events;
        events.tell_ports(frame, PortEvent::Song(next.song().clone()));
        events.tell_ports(frame, PortEvent::Restart);
        events.restart();
        events.set_capturing(false, next.sequencer());
        self.song = song;
        self.outgoing
            .add(std::mem::replace(&mut self.playback, next), fade)
    }

    /// Sends `command` back, to be dropped on another thread. Callers have checked for room.
    fn discard(&mut self, command: DeckCommand) {
        if let Err(rtrb::PushError::Full(command)) = self.returned.push(command) {
            std::mem::forget(command);
        }
    }

    fn serve(&mut self) {
        while !self.returned.is_full() {
            if let Ok(SongCommand {
                song,
                command: DeckCommand::Prepared(Some(prepared), _),
            }) = self.commands.peek()
                && *song == self.song
                && !self.playback.fade_removed_tracks(prepared)
            {
                return;
            }
            let Ok(SongCommand { song, mut command }) = self.commands.pop() else {
                return;
            };
            self.apply(song, &mut command);
            self.served += 1;
            self.discard(command);
        }
    }

    fn apply(&mut self, song: u64, command: &mut DeckCommand) {
        let (playback, events, pads) = (&mut self.playback, &mut self.events, &self.pads);
        match command {
            DeckCommand::Stop => {
                playback.stop();
                self.outgoing.playbacks().for_each(Playback::stop);
            }
            DeckCommand::Pause => {
                playback.pause();
                self.outgoing.playbacks().for_each(Playback::stop);
            }
            DeckCommand::Resume => {
                if playback.resume() {
                    events.restart();
                }
            }
            DeckCommand::Capture(on) => events.set_capturing(*on, playback.sequencer()),
            DeckCommand::Tape(tape) => std::mem::swap(&mut self.tape, tape),
            DeckCommand::Load(loaded) => {
                playback.stop();
                let end = playback.sequencer().now(0, Action::End);
                events.midi_clock.pass_on(
                    &end,
                    events.heard(0),
                    playback.sequencer().tempo(),
                    playback.song(),
                );
                *loaded = (loaded.take()).and_then(|loaded| self.take_over(loaded, song, 0, None));
            }
            DeckCommand::Silence => {
                playback.silence();
                self.outgoing.playbacks().for_each(Playback::silence);
                events.tell_ports(0, PortEvent::Silence);
            }
            DeckCommand::Ports(ring) => {
                std::mem::swap(&mut events.midi_clock.ring, ring);
                events.tell_ports(0, PortEvent::Song(playback.song().clone()));
            }
            DeckCommand::Metronome(on) => events.metronome = *on,
            DeckCommand::Click => {
                events.click.strike(0, true);
                self.clicked = Some(events.heard(0));
            }
            DeckCommand::Pads(feed) => std::mem::swap(&mut self.feed, feed),
            DeckCommand::Queue(next, change) => {
                let fade_beats = change.fade_beats;
                if next.is_some() {
                    let cue = if fade_beats > 0.0 {
                        Cue::Handover
                    } else {
                        Cue::Stop
                    };
                    playback.cue(change.quantum, cue);
                }
                let new = next.take().map(|playback| NextPlayback {
                    playback,
                    song,
                    fade_beats,
                });
                *next = std::mem::replace(&mut self.next, new).map(|old| old.playback);
            }
            // It was sent for a song that has since been replaced.
            _ if song != self.song => {}
            DeckCommand::Prepared(prepared, audition) => {
                *prepared = prepared.take().map(|prepared| {
                    playback.tell_of_swapped_files(&prepared, events);
                    playback.swap_in(prepared, pads)
                });
                playback.audition = *audition;
                events.report(PlayReport::Edited(
                    self.served + 1,
                    playback.sequencer().cue_beat(),
                ));
                events.tell_ports(0, PortEvent::Song(playback.song().clone()));
            }
            DeckCommand::Play(sequencer) => {
                self.outgoing.playbacks().for_each(Playback::stop);
                *sequencer = (sequencer.take()).map(|new| playback.play(new, pads, events));
                events.tell_ports(0, PortEvent::Restart);
                events.restart();
            }
            DeckCommand::Cue(quantum, cue) => playback.cue(*quantum, *cue),
        }
    }

    fn hear_pads(&mut self) {
        let (playback, pads, format) = (&mut self.playback, &mut self.pads, self.format);
        let Some(feed) = &mut self.feed else {
            return pads.hear(None, format);
        };
        let mut audio = [[0.0; PADS]; BLOCK];
        feed.pull(format.rate_hz, &mut audio, &mut |strike| {
            let FedStrike { pad, velocity, .. } = strike;
            pads.strike(pad, velocity);
            let stroke = Stroke {
                trigger: Some(Trigger::Pad(pad)),
                velocity: Some(velocity),
                ..Stroke::default()
            };
            for track in 0..playback.song().tracks.len() {
                if playback.song().tracks[track].hexapad && playback.is_on(track, mix::TRIGGER) {
                    let cue = match strike.is_correction {
                        true => Cue::Correct {
                            track,
                            pad,
                            velocity,
                        },
                        false => Cue::Play {
                            track,
                            key: pad,
                            stroke,
                        },
                    };
                    playback.cue(Quantum::Now, cue);
                }
            }
        });
        pads.hear(Some(&audio), format);
    }
}
