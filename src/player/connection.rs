//! A client's side of the socket: finds the player or starts one, and checks its greeting.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::address::PlayerAddress;
use super::protocol::{ClientMessage, Greeting, PROTOCOL, PlayerMessage, encode};

/// How long a player may take to start, or to greet.
pub const START_TIMEOUT: Duration = Duration::from_secs(15);

/// The longest wait between two looks for a player that is starting.
const LONGEST_POLL: Duration = Duration::from_millis(20);

/// A connection to a player that speaks our protocol.
pub struct Connection {
    replies: BufReader<UnixStream>,
    pub sender: MessageSender,
    address: PlayerAddress,
    pid: u32,
}

/// Sends whole requests, from any thread.
#[derive(Clone)]
pub struct MessageSender(Arc<Mutex<UnixStream>>);

impl MessageSender {
    /// A player that has gone is noticed by whoever waits for its reply.
    pub fn send(&self, request: &ClientMessage) {
        let mut stream = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let _ = stream.write_all(&encode(request));
    }
}

impl Connection {
    /// Connects to the player, which must be running.
    pub fn existing() -> Result<Self, String> {
        Self::find(&PlayerAddress::own()?)?
            .ok_or_else(|| "no player is running; start one with `maemi` or `maemi player`".into())
    }

    /// Connects to the player, if there is one.
    fn find(address: &PlayerAddress) -> Result<Option<Self>, String> {
        use ErrorKind::*;
        let socket = address.socket();
        let (replies, sender, greeting) = match UnixStream::connect(&socket).and_then(greet) {
            Ok(greeted) => greeted,
            Err(error) => {
                return match error.kind() {
                    NotFound | ConnectionRefused | ConnectionReset | UnexpectedEof => Ok(None),
                    WouldBlock | TimedOut => Err(format!(
                        "{}: the player does not answer; is its process stopped?",
                        socket.display()
                    )),
                    _ => Err(format!("{}: {error}", socket.display())),
                };
            }
        };
        let Greeting { version, pid, .. } = &greeting;
        if greeting.protocol != PROTOCOL {
            return Err(format!(
                "the running player is maemi {version}, which this maemi {} cannot talk to; quit \
                 it with its own version, or with `kill {pid}`, which keeps unsaved work for \
                 recovery",
                Greeting::own().version
            ));
        }
        Ok(Some(Self {
            replies,
            sender,
            address: address.clone(),
            pid: *pid,
        }))
    }

    /// Connects to the player, after starting one if need be. Of two that start at once, one
    /// player gets the lock and both clients reach it.
    pub fn find_or_start() -> Result<Self, String> {
        let address = &PlayerAddress::own()?;
        let began = Instant::now();
        let mut started: Option<Child> = None;
        let mut complaint = String::new();
        let mut tries = 0;
        while began.elapsed() < START_TIMEOUT && tries <= 20 {
            if let Some(connection) = Self::find(address)? {
                return Ok(connection);
            }
            if let Some(mut ended) = started.take_if(|child| !matches!(child.try_wait(), Ok(None)))
            {
                complaint = ended.stderr.take().map(read_all).unwrap_or_default();
                // The lock may belong to a player that is just leaving.
                std::thread::sleep(Duration::from_millis(100));
                continue;
            }
            if started.is_none() {
                tries += 1;
                started = Some(start().map_err(|error| format!("cannot start a player: {error}"))?);
            }
            std::thread::sleep((began.elapsed() / 16).min(LONGEST_POLL));
        }
        Err(match complaint.trim() {
            "" => format!("the player did not start; see {}", address.log().display()),
            complaint => format!("the player did not start: {complaint}"),
        })
    }

    /// Waits for the next reply.
    pub fn receive(&mut self) -> Result<PlayerMessage, String> {
        let mut line = Vec::new();
        (self.replies.read_until(b'\n', &mut line).ok())
            .and_then(|_| serde_json::from_slice(&line).ok())
            .ok_or_else(|| {
                format!(
                    "the player (pid {}) ended unexpectedly; run `maemi` to recover unsaved \
                     work, and see {} for the cause",
                    self.pid,
                    self.address.log().display()
                )
            })
    }

    /// Runs a `:` command and returns its reply.
    pub fn run(mut self, command: String) -> Result<String, String> {
        let folder = std::env::current_dir().unwrap_or_default().into();
        self.sender.send(&ClientMessage::Run { command, folder });
        match self.receive()? {
            PlayerMessage::Done(outcome) => outcome,
            PlayerMessage::Frame { .. } => Err("the player answered with a screen".into()),
        }
    }
}

fn greet(stream: UnixStream) -> io::Result<(BufReader<UnixStream>, MessageSender, Greeting)> {
    let sender = MessageSender(Arc::new(Mutex::new(stream.try_clone()?)));
    stream.set_read_timeout(Some(START_TIMEOUT))?;
    let mut replies = BufReader::new(stream);
    let mut line = String::new();
    if (&mut replies).take(256).read_line(&mut line)? == 0 {
        return Err(ErrorKind::UnexpectedEof.into());
    }
    replies.get_ref().set_read_timeout(None)?;
    let greeting = Greeting::parse(&line)
        .ok_or_else(|| io::Error::other("what listens there is not a maemi player"))?;
    Ok((replies, sender, greeting))
}

/// Starts a player in a session of its own, where no hang-up reaches it.
fn start() -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command
        .args(["player", "--for-terminal"])
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped());
    // SAFETY: `setsid` is safe to call between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::setsid();
            Ok(())
        });
    }
    command.spawn()
}

fn read_all(from: impl Read) -> String {
    io::read_to_string(from).unwrap_or_default()
}
