//! Sends the sequencer's events to the open outputs, each as it is heard.

use std::time::{Duration, Instant};

use rtrb::Consumer;

use super::connections::{ConnectionState, Connections, OpenOutput};
use super::names::without_address;
use super::synth::Synth;
use super::wire::PULSES_PER_BEAT;
use crate::sequencer::{Action, Timed, same_tracks, stored, trace_track};
use crate::song::tables::mix;
use crate::song::{Song, Target};

/// A note that is this late is dropped. That happens when playing catches up after the sound card
/// was lost.
const TOO_LATE: Duration = Duration::from_millis(250);

/// Something for the ports, and when it is heard.
pub struct TimedPortEvent {
    pub at: Instant,
    pub event: PortEvent,
}

pub enum PortEvent {
    /// What follows belongs to this song.
    Song(Song),
    /// Beats are counted anew, and every parameter has its stored value.
    Restart,
    Event(Timed),
    /// Pulses are numbered from the start of the song, and go on when it is stopped.
    Pulse {
        number: i64,
        playing: bool,
    },
    Silence,
}

pub struct PortSender {
    feed: Consumer<TimedPortEvent>,
    connections: Connections,
    song: Option<Song>,
    /// The present beat; `None` from a restart until the next event or pulse.
    beat: Option<f64>,
    /// The tempo and the moves that are in force, to be replayed to a synth that gets new tracks.
    in_force: Vec<Timed>,
    synths: Vec<Synth>,
    /// The synths whose ports have gone. Their cable may be all that dropped out, so they may sound on.
    unreached: Vec<Synth>,
    /// Whether the tracks have to be assigned to the synths again.
    is_stale: bool,
}

/// Whether `later` takes the place of `earlier` among what is in force.
fn supersedes(later: &Timed, earlier: &Timed) -> bool {
    match (later.action, earlier.action) {
        (Action::Tempo(_), Action::Tempo(_)) => true,
        (
            Action::Move { target, .. } | Action::Revert(target),
            Action::Move { target: own, .. },
        ) => (later.track, target) == (earlier.track, own),
        _ => false,
    }
}

impl PortSender {
    pub fn new(feed: Consumer<TimedPortEvent>, connections: Connections) -> Self {
        Self {
            feed,
            connections,
            song: None,
            beat: None,
            in_force: Vec::new(),
            synths: Vec::new(),
            unreached: Vec::new(),
            is_stale: false,
        }
    }

    /// Sends what is due by `now`, and says when the next thing is.
    pub fn send_until(&mut self, now: Instant) -> Option<Instant> {
        let connections = self.connections.clone();
        let connections = &mut *connections.lock();
        let serials = || connections.open_outputs.iter().map(|output| output.serial);
        if !serials().eq(self.synths.iter().map(|synth| synth.serial)) {
            self.follow_outputs(&connections.open_outputs);
        }
        while self.feed.peek().is_ok_and(|due| due.at <= now) {
            let TimedPortEvent { at, event } = self.feed.pop().ok()?;
            let is_note =
                matches!(event, PortEvent::Event(timed) if matches!(timed.action, Action::On(_)));
            if !is_note || now - at < TOO_LATE {
                self.take(event, connections);
            }
        }
        self.assign_tracks(connections);
        self.flush(connections);
        self.feed.peek().ok().map(|due| due.at)
    }

    /// Keeps a synth for each open output. A new output comes last, so the two lists stay in step.
    fn follow_outputs(&mut self, outputs: &[OpenOutput]) {
        let is_gone = |synth: &mut Synth| outputs.iter().all(|it| it.serial != synth.serial);
        self.unreached.extend(self.synths.extract_if(.., is_gone));
        for output in &outputs[self.synths.len()..] {
            let mut synth = Synth::new(output.serial, without_address(&output.name));
            for earlier in self.unreached.extract_if(.., |it| it.port == synth.port) {
                synth.queue.extend(earlier.clearing());
            }
            self.synths.push(synth);
        }
        self.is_stale = true;
    }

    /// Ends every note, and stops whatever follows the clock.
    pub fn finish(&mut self) {
        self.synths.iter_mut().for_each(Synth::finish);
        self.flush(&mut self.connections.clone().lock());
    }

    fn flush(&mut self, connections: &mut ConnectionState) {
        for synth in &mut self.synths {
            let mut outputs = connections.open_outputs.iter_mut();
            let Some(output) = outputs.find(|output| output.serial == synth.serial) else {
                continue;
            };
            for message in synth.queue.drain(..) {
                output.has_failed = output.has_failed || !output.connection.send(&message.bytes());
            }
        }
    }

    fn take(&mut self, event: PortEvent, connections: &ConnectionState) {
        match event {
            PortEvent::Song(song) => self.follow(song),
            PortEvent::Restart => {
                self.synths.iter_mut().for_each(Synth::release_tracks);
                (self.beat, self.in_force, self.is_stale) = (None, Vec::new(), true);
            }
            PortEvent::Event(timed) => {
                self.beat = Some(timed.beat);
                self.assign_tracks(connections);
                self.play(timed);
            }
            PortEvent::Pulse { number, playing } => {
                let beat = *self.beat.insert(number as f64 / PULSES_PER_BEAT);
                for (index, synth) in self.synths.iter_mut().enumerate() {
                    let mut clocked = connections.settings.clock_out.iter();
                    if clocked.any(|wanted| connections.output_index(wanted) == Some(index)) {
                        synth.pulse(number, playing);
                    } else {
                        synth.stop();
                    }
                    self.song.iter().for_each(|song| synth.advance(song, beat));
                }
            }
            PortEvent::Silence => self.synths.iter_mut().for_each(Synth::silence),
        }
    }

    fn play(&mut self, timed: Timed) {
        // A ring that was full may have lost the song that the event belongs to.
        let has_track = |song: &&Song| timed.track < song.tracks.len();
        let Some(song) = self.song.as_ref().filter(has_track) else {
            return;
        };
        self.in_force.retain(|earlier| !supersedes(&timed, earlier));
        if matches!(timed.action, Action::Move { .. } | Action::Tempo(_)) {
            self.in_force.push(timed);
        }
        self.synths
            .iter_mut()
            .for_each(|synth| synth.take(song, &timed));
    }

    /// Goes on with an edited song. The notes that sound go on too, unless the tracks have moved.
    fn follow(&mut self, song: Song) {
        self.is_stale = true;
        let Some(old) = self.song.replace(song.clone()) else {
            return;
        };
        if !same_tracks(&old, &song) {
            self.synths.iter_mut().for_each(Synth::release_tracks);
            return self.in_force.retain_mut(|timed| {
                let now =
                    trace_track(&old, &song, timed.track).or(timed.action.is_global().then_some(0));
                now.map(|track| timed.track = track).is_some()
            });
        }
        for track in 0..song.tracks.len() {
            let targets = (0..mix::PARAMS.len()).map(Target::Mix);
            for target in targets
                .filter(|target| stored(&old, track, *target) != stored(&song, track, *target))
            {
                self.play(Timed {
                    beat: self.beat.unwrap_or(f64::MIN),
                    seconds: 0.0,
                    track,
                    action: Action::Revert(target),
                    cued: true,
                });
            }
        }
    }

    /// Gives each synth the tracks that name it.
    fn assign_tracks(&mut self, connections: &ConnectionState) {
        let (true, Some(song), Some(beat)) = (self.is_stale, &self.song, self.beat) else {
            return;
        };
        self.is_stale = false;
        for (index, synth) in self.synths.iter_mut().enumerate() {
            let is_its = |track: usize| {
                let output = song.tracks[track].midi.output.as_ref();
                output.and_then(|wanted| connections.output_index(wanted)) == Some(index)
            };
            synth.assign_tracks(song, is_its, beat, &self.in_force);
        }
    }
}
