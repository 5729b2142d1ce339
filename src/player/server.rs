//! The player's loop: one thread that owns the editor, serves the socket and sleeps in between.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

use super::address::{Claim, PlayerAddress};
use super::memory::HeapTrimmer;
use super::peers::{PeerId, Peers};
use super::protocol::{Attachment, ClientMessage, PlayerMessage};
use super::readiness::{wait, watch};
use super::viewer::{self, Viewer};
use super::{connection, log};
use crate::app::App;
use crate::devices::{Supervisor, waiting_deck};
use crate::editor::files::opening::stand_in_song;
use crate::editor::files::purpose::short_name;
use crate::editor::{self, Document, Editor};
use crate::files::set::open_song_or_set;
use crate::midi::ports::system::SystemPorts;
use crate::midi::ports::{Ports, Wake};
use crate::threads;
use crate::transport::OutputSettings;

/// The time between ticks after one that panicked.
const CAUTIOUS_TICK: Duration = Duration::from_millis(100);

/// How long a command waits for the terminal that is starting the player to name its song.
const SONG_WAIT: Duration = Duration::from_secs(1);

/// What a player with no terminal starts with.
pub struct Opening {
    pub song: Option<PathBuf>,
    pub play: bool,
    /// As the `osc` command takes it.
    pub osc: Option<String>,
}

struct Server {
    app: App,
    peers: Peers,
    viewer: Option<Viewer>,
    /// Until the sound card is opened. That takes longer than a first frame, and would hold one up.
    card: Option<Supervisor>,
    log: PathBuf,
    /// Whether a song has been chosen.
    opened: bool,
    /// When a client last spoke.
    last_input: Instant,
    /// When it was last attached, sounding or holding unsaved work.
    last_busy: Instant,
    quitting: bool,
}

/// Runs the player until it is told to quit, or has been idle for `idle_exit`. With no `opening`,
/// the first terminal chooses the song.
pub fn serve(
    opening: Option<Opening>,
    settings: OutputSettings,
    idle_exit: Option<Duration>,
) -> Result<(), String> {
    let address = PlayerAddress::own()?;
    let failed = |error: io::Error| format!("{}: {error}", address.socket().display());
    let claim = address.claim().map_err(failed)?;
    let claim = claim.ok_or("a player is already running; `maemi attach` returns to it")?;
    let waker = Waker::new().map_err(failed)?;
    // A player that cannot keep a log still plays.
    let stderr = log::capture_stderr(&address.log());
    let wake = waker.wake.clone();
    threads::watch_for_panics(move || wake());
    let song = stand_in_song();
    let (deck, card) = waiting_deck(settings, &song);
    let mut server = Server::new(App::new(Document::new(song, None), deck), address.log());
    server.card = Some(card);
    let wake = waker.wake.clone();
    server.app.edit(|editor| {
        editor.set_wake(wake.clone());
        editor.open_ports(|settings| Ports::open(Box::<SystemPorts>::default(), settings, wake))
    });
    if let Some(Opening { song, play, osc }) = opening {
        server.open_card();
        server.open(song.as_deref())?;
        if let Some(address) = osc {
            server.app.edit(|editor| editor.listen_for_osc(&address))?;
        }
        if play {
            // An outside synth must be known of before its first note.
            server.tick();
            server.app.run("play")?;
        }
    }
    let exit_message = server.run(&claim, &waker, idle_exit);
    // Release the lock first, so that a client told of the end can start a new player at once.
    drop(claim);
    server.dismiss_viewer(exit_message);
    server.peers.close();
    drop((server, stderr));
    Ok(())
}

/// Wakes the loop for a signal, or for a MIDI message.
struct Waker {
    heard: UnixStream,
    terminated: Arc<AtomicBool>,
    wake: Wake,
}

impl Waker {
    fn new() -> io::Result<Self> {
        let (heard, ring) = UnixStream::pair()?;
        heard.set_nonblocking(true)?;
        ring.set_nonblocking(true)?;
        let terminated = Arc::default();
        for signal in [SIGTERM, SIGINT] {
            signal_hook::flag::register(signal, Arc::clone(&terminated))?;
        }
        // A hang-up only wakes it, and so does a file that has come to the limit of its size.
        for signal in [SIGTERM, SIGINT, SIGHUP, SIGXFSZ] {
            signal_hook::low_level::pipe::register(signal, ring.try_clone()?)?;
        }
        // If the socket is full, a wake-up is already pending.
        let wake = Arc::new(move || drop((&ring).write(&[0])));
        Ok(Self {
            heard,
            terminated,
            wake,
        })
    }
}

impl Server {
    fn new(app: App, log: PathBuf) -> Self {
        Self {
            app,
            peers: Peers::default(),
            viewer: None,
            card: None,
            log,
            opened: false,
            last_input: Instant::now(),
            last_busy: Instant::now(),
            quitting: false,
        }
    }

    /// Returns what the terminal is to be told.
    fn run(&mut self, claim: &Claim, waker: &Waker, idle_exit: Option<Duration>) -> &'static str {
        let (mut sleep, mut requests, began) = (Duration::ZERO, Vec::new(), Instant::now());
        let mut heap = HeapTrimmer::new();
        loop {
            let mut watched = vec![watch(&claim.listener, false), watch(&waker.heard, false)];
            watched.extend(self.peers.watched());
            wait(&mut watched, sleep);
            let _ = (&waker.heard).read(&mut [0; 256]);
            if waker.terminated.load(Ordering::Relaxed) {
                let _ = self.guarded(|app| app.edit(Editor::flush_recovery));
                return "the player was told to end";
            }
            self.peers.admit(
                &claim.listener,
                self.viewer.as_ref().map(|viewer| viewer.peer),
            );
            requests.extend(self.peers.receive());
            let awaits_song = !self.opened && began.elapsed() < SONG_WAIT;
            let waits = |request: &ClientMessage| {
                awaits_song && matches!(request, ClientMessage::Run { .. })
            };
            for (peer, request) in requests.extract_if(.., |(_, request)| !waits(request)) {
                if !self.quitting {
                    self.answer(peer, request);
                }
            }
            self.viewer.take_if(|viewer| !self.peers.has(viewer.peer));
            self.take_typed(&[]);
            sleep = self.tick();
            self.tell_of_panics();
            self.obey_editor();
            if self.quitting || self.has_idled(idle_exit) {
                return "";
            }
            self.show();
            self.peers.flush();
            heap.tick();
        }
    }

    fn open_card(&mut self) {
        if let Some(card) = self.card.take() {
            card.start();
        }
    }

    /// Ticks the editor, and returns the time until the next tick.
    fn tick(&mut self) -> Duration {
        let tick = self.guarded(|app| {
            let said = app.editor().message().cloned();
            let tick = app.tick(Instant::now());
            (
                tick.redraw || said.as_ref() != app.editor().message(),
                tick.after,
            )
        });
        let (redraw, after) = tick.unwrap_or((true, CAUTIOUS_TICK));
        self.viewer
            .iter_mut()
            .for_each(|viewer| viewer.stale |= redraw);
        after
    }

    fn has_idled(&mut self, idle_exit: Option<Duration>) -> bool {
        if self.viewer.is_some()
            || self.app.editor().is_sounding()
            || self.app.editor().is_on_duty()
            || self.app.editor().holds_unsaved_work()
        {
            self.last_busy = Instant::now();
        }
        let limit = if self.opened {
            idle_exit
        } else {
            Some(connection::START_TIMEOUT)
        };
        limit.is_some_and(|limit| self.last_busy.max(self.last_input).elapsed() > limit)
    }

    /// Runs `work`. If it panics, the music and the song go on.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut App) -> T) -> Result<T, String> {
        catch_unwind(AssertUnwindSafe(|| work(&mut self.app))).map_err(|_| self.after_panic())
    }

    fn tell_of_panics(&mut self) {
        if let Some(said) = threads::take_panic() {
            self.app
                .say(Err(format!("{said}; see {}", self.log.display())));
            self.mark_stale();
        }
    }

    fn after_panic(&mut self) -> String {
        let _ = catch_unwind(AssertUnwindSafe(|| self.app.edit(Editor::flush_recovery)));
        let said = format!("a bug in maemi stopped that; see {}", self.log.display());
        self.app.say(Err(said.clone()));
        said
    }

    /// With no bytes, takes the keys that have waited in vain to become a sequence.
    fn take_typed(&mut self, bytes: &[u8]) {
        let Some(viewer) = &mut self.viewer else {
            // No release will come from a terminal that has gone.
            if self.app.editor().has_keys_down() {
                let _ = self.guarded(|app| app.edit(Editor::release_keys));
            }
            return;
        };
        for input in viewer.typed(bytes) {
            self.last_input = Instant::now();
            if self.viewer.is_some() && !self.quitting {
                let _ = self.guarded(|app| app.handle(input));
                self.obey_editor();
            }
        }
    }

    fn answer(&mut self, peer: PeerId, request: ClientMessage) {
        let viewer = self.viewer.as_mut().filter(|viewer| viewer.peer == peer);
        match (request, viewer) {
            _ if !self.peers.has(peer) => {}
            (ClientMessage::Ready, Some(viewer)) => viewer.ready = true,
            (ClientMessage::Resize(size), Some(viewer)) => viewer.resize(size, &mut self.app),
            (ClientMessage::Typed(bytes), Some(_)) => self.take_typed(&bytes),
            (ClientMessage::Attach(attachment), None) => {
                self.attach(peer, attachment);
                self.open_card();
            }
            (ClientMessage::Run { command, folder }, None) => {
                self.open_card();
                self.last_input = Instant::now();
                // Without its folder, a client's absolute paths still work.
                let _ = std::env::set_current_dir(folder);
                let reply = self.guarded(|app| app.run(&command)).flatten();
                self.mark_stale();
                self.peers.send(peer, &PlayerMessage::Done(reply));
                self.obey_editor();
            }
            _ => self.peers.send(
                peer,
                &PlayerMessage::Done(Err("that message is out of turn".into())),
            ),
        }
    }

    fn open(&mut self, song: Option<&Path>) -> Result<(), String> {
        self.guarded(|app| app.edit(|editor| editor.open_at_start(song)))
            .flatten()?;
        self.opened = true;
        Ok(())
    }

    fn attach(&mut self, peer: PeerId, attachment: Attachment) {
        self.last_input = Instant::now();
        let _ = std::env::set_current_dir(&attachment.folder);
        let song = attachment.song.as_deref().map(Path::new);
        let opened = match song {
            _ if !self.opened => {
                self.app.editor().deck().defer_next_load();
                self.open(song)
            }
            Some(song) => self
                .guarded(|app| app.edit(|editor| open_second(editor, song)))
                .flatten(),
            None => Ok(()),
        };
        if let Err(error) = opened {
            self.quitting = !self.opened;
            return self.peers.send(peer, &PlayerMessage::Done(Err(error)));
        }
        self.dismiss_viewer("another terminal has taken over; `maemi attach` takes it back");
        self.viewer = Some(Viewer::new(peer, attachment, &mut self.app));
        // The first frame does not wait for a tick, which may have a song's voices to build.
        self.show();
        self.peers.flush();
        self.mark_stale();
    }

    fn mark_stale(&mut self) {
        self.viewer
            .iter_mut()
            .for_each(|viewer| viewer.stale = true);
    }

    fn dismiss_viewer(&mut self, exit_message: &str) {
        if let Some(viewer) = self.viewer.take() {
            self.peers
                .send(viewer.peer, &PlayerMessage::Done(Ok(exit_message.into())));
        }
    }

    fn obey_editor(&mut self) {
        for request in self.app.take_requests() {
            match request {
                editor::Request::Quit => self.quitting = true,
                editor::Request::Detach => {
                    self.dismiss_viewer("the player goes on; `maemi attach` returns to it");
                }
                editor::Request::Copy(text) => {
                    self.viewer.iter_mut().for_each(|viewer| viewer.copy(&text));
                }
            }
        }
    }

    fn show(&mut self) {
        let due = |viewer: &Viewer| viewer.wants_frame() && self.peers.is_drained(viewer.peer);
        if !self.viewer.as_ref().is_some_and(due) {
            return;
        }
        let spare = self
            .viewer
            .as_mut()
            .map(Viewer::spare_buffer)
            .unwrap_or_default();
        let picture = (self.guarded(|app| viewer::draw(app, spare)))
            .unwrap_or_else(|said| viewer::error_frame(&self.app, &said));
        if let Some(viewer) = &mut self.viewer
            && let Some(frame) = viewer.frame(picture, &self.app)
        {
            self.peers.send(viewer.peer, &frame);
        }
    }
}

/// Opens a song that a terminal names while another is open. The music is never cut short.
fn open_second(editor: &mut Editor, song: &Path) -> Result<(), String> {
    let reply = match editor.has_open(song) {
        true => Ok(format!("{} was already open", short_name(song))),
        false => editor.take_up(song, open_song_or_set(song)?),
    };
    editor.say(reply);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::testing::app_with;
    use crate::editor::files::opening::empty_song;

    #[test]
    fn a_panic_costs_neither_the_music_nor_the_last_edit() {
        let editor = || {
            let mut editor = app_with(empty_song());
            editor
                .open_at_start(Some(Path::new("cicada-call")))
                .unwrap();
            editor
        };
        let mut server = Server::new(editor(), "the.log".into());
        let outcome = server.guarded(|editor| {
            editor.keys(" z");
            panic!("on purpose");
        });
        assert!(outcome.unwrap_err().contains("the.log"));
        assert!(server.app.wait(0.2).iter().any(|sample| *sample != 0.0));
        assert!(server.app.screen(80, 24).contains("a bug in maemi"));

        let edited = server.app.song().clone();
        drop(server);
        let mut next = editor();
        assert!(*next.song() != edited);
        // The last player's writer lets go of the journal in its own time.
        let end = Instant::now() + connection::START_TIMEOUT;
        while next.run("recover").is_err() && Instant::now() < end {}
        assert!(*next.song() == edited);
    }
}
