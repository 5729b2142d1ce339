//! MIDI ports. One thread opens and closes them as they come and go, and another sends what the
//! sequencer has played at the moment that it is heard. Only [`system`] knows of real devices.

mod board;
pub mod controls;
#[cfg(test)]
pub mod fake;
pub mod follower;
mod sender;
pub mod settings;
mod synth;
pub mod system;
mod wire;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rtrb::Consumer;

use crate::song::Song;
pub use board::{Arrival, Roster};
use board::{Board, Minder};
use sender::Sender;
pub use sender::{Due, PULSES_PER_BEAT, Played};
use settings::Wiring;
use system::System;
pub use wire::{Message, NOTES_OFF, SOUND_OFF};

/// How often the list of ports is read.
const SCAN: Duration = Duration::from_millis(500);
/// How often the sender looks for more, when nothing is due sooner.
const POLL: Duration = Duration::from_millis(1);

/// Tells whoever reads [`Ports::arrivals`] that there are some.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// The editor's handle on the ports. Nothing here waits for a device.
pub struct Ports {
    board: Board,
    arrivals: Receiver<Arrival>,
    /// Makes the minder look at once. Dropping it ends the minder.
    nudge: mpsc::Sender<()>,
    sending: Option<JoinHandle<()>>,
    /// What the threads would run, where a test turns them by hand.
    manual: Option<(Minder, Option<Sender>)>,
}

impl Ports {
    pub fn open(system: Box<dyn System>, wiring: Wiring, wake: Wake) -> Self {
        let (mut ports, nudged) = Self::at_rest(system, wiring, wake);
        if let Some((mut minder, _)) = ports.manual.take() {
            thread::spawn(move || {
                minder.scan();
                while nudged.recv_timeout(SCAN) != Err(RecvTimeoutError::Disconnected) {
                    minder.scan();
                }
            });
        }
        ports
    }

    fn at_rest(system: Box<dyn System>, wiring: Wiring, wake: Wake) -> (Self, Receiver<()>) {
        let (board, (nudge, nudged)) = (Board::default(), mpsc::channel());
        board.lock().wiring = wiring;
        let (minder, arrivals) = Minder::new(system, board.clone(), wake);
        let ports = Self {
            board,
            arrivals,
            nudge,
            sending: None,
            manual: Some((minder, None)),
        };
        (ports, nudged)
    }

    /// What has come in since the last call.
    pub fn arrivals(&self) -> Vec<Arrival> {
        self.arrivals.try_iter().collect()
    }

    pub fn roster(&self) -> Roster {
        self.board.lock().roster.clone()
    }

    pub fn rewire(&self, wiring: Wiring) {
        self.board.lock().wiring = wiring;
        let _ = self.nudge.send(());
    }

    /// Opens the outputs that the tracks of `song` name. They stay open, for the notes that may
    /// still have to end there.
    pub fn want(&self, song: &Song) {
        let wanted = &mut self.board.lock().wanted;
        for name in outputs_of(song) {
            if !wanted.contains(name) {
                wanted.insert(name.clone());
                let _ = self.nudge.send(());
            }
        }
    }

    /// Starts the sender on what `feed` gives, once there is something to send to. Its thread
    /// calls `hurry` first, to ask for priority.
    pub fn send_from(&mut self, feed: impl FnOnce() -> Consumer<Due>, hurry: fn() -> bool) {
        let is_on = self.sending.is_some() || matches!(self.manual, Some((_, Some(_))));
        if is_on || self.board.lock().outputs().next().is_none() {
            return;
        }
        let (mut sender, board) = (Sender::new(feed(), self.board.clone()), self.board.clone());
        match &mut self.manual {
            Some((_, place)) => *place = Some(sender),
            None => {
                self.sending = Some(thread::spawn(move || {
                    hurry();
                    while !board.lock().closed {
                        let next = sender.send_until(Instant::now());
                        let wait = next.map(|at| at.saturating_duration_since(Instant::now()));
                        thread::sleep(wait.map_or(POLL, |wait| wait.min(POLL)));
                    }
                    sender.finish();
                }));
            }
        }
    }
}

impl Drop for Ports {
    /// No note is left hanging on a synth.
    fn drop(&mut self) {
        self.board.lock().closed = true;
        let _ = self.sending.take().map(JoinHandle::join);
    }
}

/// The outputs that the tracks of `song` name.
pub fn outputs_of(song: &Song) -> impl Iterator<Item = &String> {
    (song.tracks.iter()).filter_map(|track| track.midi.output.as_ref())
}

/// Whether a musician who typed `wanted` may mean `port`.
pub fn means(wanted: &str, port: &str) -> bool {
    if system::is_path(wanted) || system::is_path(port) {
        return wanted == port;
    }
    port.to_lowercase().contains(&wanted.to_lowercase())
}

/// The one of `ports` that `wanted` means: that of just this name, or else the first.
pub fn pick<'a>(wanted: &str, ports: impl IntoIterator<Item = &'a String>) -> Option<&'a String> {
    let meant = ports.into_iter().filter(|port| means(wanted, port));
    meant.min_by_key(|port| *port != wanted)
}
