//! MIDI ports. One thread opens and closes them as devices come and go, and another sends each of
//! the sequencer's events at the moment that it is heard. Only [`system`] and the sequencer
//! client behind it know of real devices.

pub mod backend;

mod connections;
pub mod controls;
#[cfg(test)]
pub mod fake;
mod fatal;
pub mod follower;

pub mod names;
mod sender;
#[cfg(target_os = "linux")]
mod seq;
pub mod settings;
mod synth;
pub mod system;
mod wire;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rtrb::Consumer;

use crate::song::Song;
use crate::threads::{ask_for_realtime, keep_running};
use backend::PortBackend;
pub use backend::Wake;
pub use connections::{Arrival, PortStatus};
use connections::{Connections, PortSupervisor};
pub use names::pick;
use sender::PortSender;
pub use sender::{PortEvent, TimedPortEvent};
use settings::PortSettings;
pub use wire::{Message, PULSES_PER_BEAT};

/// How often the list of ports is read, besides whenever the sequencer tells of a change.
const SCAN: Duration = Duration::from_millis(500);
/// How often the sender looks for more, when nothing is due sooner.
const POLL: Duration = Duration::from_millis(1);

/// The editor's handle on the ports. Nothing here waits for a device.
pub struct Ports {
    connections: Connections,
    arrivals: Receiver<Arrival>,
    /// Makes the supervisor look at once.
    rescan: mpsc::Sender<()>,
    sending: Option<JoinHandle<()>>,
    /// In tests, the work of the two threads, which the test runs itself.
    manual: Option<(PortSupervisor, Option<PortSender>)>,
}

impl Ports {
    pub fn open(mut system: Box<dyn PortBackend>, settings: PortSettings, wake: Wake) -> Self {
        let (rescan, rescans) = mpsc::channel();
        let on_change = rescan.clone();
        system.announce_to(Arc::new(move || _ = on_change.send(())));
        let mut ports = Self::without_threads(system, settings, wake, rescan);
        let connections = ports.connections.clone();
        if let Some((mut supervisor, _)) = ports.manual.take() {
            keep_running("MIDI ports", move || {
                while !connections.lock().closed {
                    supervisor.scan();
                    // One look serves all who have asked.
                    let _ = rescans.recv_timeout(SCAN);
                    rescans.try_iter().for_each(drop);
                }
            });
        }
        ports
    }

    fn without_threads(
        system: Box<dyn PortBackend>,
        settings: PortSettings,
        wake: Wake,
        rescan: mpsc::Sender<()>,
    ) -> Self {
        let connections = Connections::default();
        connections.lock().settings = settings;
        let (supervisor, arrivals) = PortSupervisor::new(system, connections.clone(), wake);
        Self {
            connections,
            arrivals,
            rescan,
            sending: None,
            manual: Some((supervisor, None)),
        }
    }

    /// What has come in since the last call.
    pub fn arrivals(&self) -> Vec<Arrival> {
        self.arrivals.try_iter().collect()
    }

    pub fn status(&self) -> PortStatus {
        self.connections.lock().status.clone()
    }

    pub fn configure(&self, settings: PortSettings) {
        self.connections.lock().settings = settings;
        let _ = self.rescan.send(());
    }

    /// Opens the outputs that the tracks of `song` name. They are never closed, since a note that
    /// is sounding there may still need its note-off.
    pub fn want(&self, song: &Song) {
        let wanted = &mut self.connections.lock().wanted;
        for name in outputs_of(song) {
            if !wanted.contains(name) {
                wanted.insert(name.clone());
                let _ = self.rescan.send(());
            }
        }
    }

    /// Starts the sender on what `feed` gives, once there is something to send to.
    pub fn send_from(&mut self, feed: impl FnOnce() -> Consumer<TimedPortEvent>) {
        let is_on = self.sending.is_some() || matches!(self.manual, Some((_, Some(_))));
        if is_on || self.connections.lock().outputs().next().is_none() {
            return;
        }
        let mut sender = PortSender::new(feed(), self.connections.clone());
        let connections = self.connections.clone();
        match &mut self.manual {
            Some((_, place)) => *place = Some(sender),
            None => {
                fatal::delay_signals();
                self.sending = Some(keep_running("MIDI out", move || {
                    fatal::keep_signals_off_this_thread();
                    ask_for_realtime();
                    while !connections.lock().closed && !fatal::is_pending() {
                        let next = sender.send_until(Instant::now());
                        let wait = next.map(|at| at.saturating_duration_since(Instant::now()));
                        thread::sleep(wait.map_or(POLL, |wait| wait.min(POLL)));
                    }
                    sender.finish();
                    fatal::go_ahead();
                }));
            }
        }
    }
}

impl Drop for Ports {
    /// No note is left hanging on a synth.
    fn drop(&mut self) {
        self.connections.lock().closed = true;
        let _ = self.sending.take().map(JoinHandle::join);
        let _ = self.rescan.send(());
    }
}

/// The outputs that the tracks of `song` name.
pub fn outputs_of(song: &Song) -> impl Iterator<Item = &String> {
    (song.tracks.iter()).filter_map(|track| track.midi.output.as_ref())
}
