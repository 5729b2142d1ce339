//! A program on a pseudo-terminal, whose screen is read as a terminal would show it.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::eventually;

struct Seen {
    parser: vt100::Parser,
    bytes: Vec<u8>,
}

/// Dropping it kills the program.
pub struct Terminal {
    child: Child,
    keyboard: File,
    /// The program's end, held so that its modes can be read after it has gone.
    line: File,
    seen: Arc<Mutex<Seen>>,
    /// While set, output is not read, as on a link that has stalled.
    pub stalled: Arc<AtomicBool>,
}

impl Terminal {
    /// `size` is columns and rows.
    pub fn run(mut command: Command, size: (u16, u16)) -> Self {
        let (keyboard, line) = open_pair();
        set_size(&keyboard, size);
        let end = || line.try_clone().unwrap();
        command.stdin(end()).stdout(end()).stderr(end());
        // SAFETY: both calls are safe between fork and exec.
        unsafe {
            command.pre_exec(|| {
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY as _, 0);
                Ok(())
            });
        }
        let terminal = Self {
            child: command.spawn().unwrap(),
            keyboard,
            line,
            seen: Arc::new(Mutex::new(Seen {
                parser: vt100::Parser::new(cells(size.1), cells(size.0), 0),
                bytes: Vec::new(),
            })),
            stalled: Arc::default(),
        };
        let (seen, stalled) = (terminal.seen.clone(), terminal.stalled.clone());
        let master = terminal.keyboard.try_clone().unwrap();
        std::thread::spawn(move || display(master, &seen, &stalled));
        terminal
    }

    pub fn pid(&self) -> u32 {
        self.child.id()
    }

    /// Types `keys` as they are: `\r` is Enter and `\x11` is Ctrl+Q.
    pub fn press(&self, keys: &str) {
        (&self.keyboard).write_all(keys.as_bytes()).unwrap();
    }

    pub fn resize(&self, size: (u16, u16)) {
        let mut seen = self.seen.lock().unwrap();
        seen.parser
            .screen_mut()
            .set_size(cells(size.1), cells(size.0));
        set_size(&self.keyboard, size);
    }

    pub fn screen(&self) -> vt100::Screen {
        self.seen.lock().unwrap().parser.screen().clone()
    }

    pub fn text(&self) -> String {
        self.screen().contents()
    }

    /// All that the program has written.
    pub fn bytes(&self) -> Vec<u8> {
        self.seen.lock().unwrap().bytes.clone()
    }

    #[track_caller]
    pub fn await_text(&self, text: &str) {
        let shown = eventually(|| self.text().contains(text));
        assert!(shown, "no `{text}` in\n{}", self.text());
    }

    /// Waits until nothing has been written for `quiet`, and returns the count of bytes so far.
    #[track_caller]
    pub fn settle(&self, quiet: Duration) -> usize {
        let mut last = (0, Instant::now());
        let settled = eventually(|| {
            let count = self.seen.lock().unwrap().bytes.len();
            if count != last.0 {
                last = (count, Instant::now());
            }
            last.1.elapsed() >= quiet
        });
        assert!(settled, "the screen keeps changing:\n{}", self.text());
        last.0
    }

    #[track_caller]
    pub fn await_exit(&mut self) -> ExitStatus {
        let ended = eventually(|| self.child.try_wait().unwrap().is_some());
        assert!(ended, "still running:\n{}", self.text());
        self.child.wait().unwrap()
    }

    /// Whether the terminal is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        // SAFETY: zeroes are a valid `termios`, which the call fills.
        let modes = unsafe {
            let mut modes: libc::termios = std::mem::zeroed();
            libc::tcgetattr(self.line.as_raw_fd(), &mut modes);
            modes
        };
        let (cooked, screen) = (libc::ICANON | libc::ECHO, self.screen());
        modes.c_lflag & cooked == cooked
            && !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.stalled.store(false, Ordering::Relaxed);
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn cells(count: u16) -> std::num::NonZeroU16 {
    count.try_into().unwrap()
}

/// Reads the program's output, and answers status requests as terminals do.
fn display(mut master: File, seen: &Mutex<Seen>, stalled: &AtomicBool) {
    let mut buffer = [0; 16384];
    while let Ok(count @ 1..) = master.read(&mut buffer) {
        while stalled.load(Ordering::Relaxed) {
            std::thread::sleep(Duration::from_millis(10));
        }
        let mut seen = seen.lock().unwrap();
        let from = seen.bytes.len().saturating_sub(3);
        seen.parser.process(&buffer[..count]);
        seen.bytes.extend_from_slice(&buffer[..count]);
        for _ in seen.bytes[from..].windows(4).filter(|at| at == b"\x1b[5n") {
            let _ = master.write_all(b"\x1b[0n");
        }
    }
}

/// Both ends, opened so that no other test's child inherits them.
fn open_pair() -> (File, File) {
    static NAMING: Mutex<()> = Mutex::new(());
    let mut options = File::options();
    options.read(true).write(true).custom_flags(libc::O_NOCTTY);
    let master = options.open("/dev/ptmx").unwrap();
    let _naming = NAMING.lock().unwrap();
    // SAFETY: the descriptor is a master's, and the lock guards the buffer that holds the name.
    let name = unsafe {
        assert_eq!(libc::grantpt(master.as_raw_fd()), 0);
        assert_eq!(libc::unlockpt(master.as_raw_fd()), 0);
        std::ffi::CStr::from_ptr(libc::ptsname(master.as_raw_fd()))
    };
    let line = options.open(name.to_str().unwrap()).unwrap();
    (master, line)
}

fn set_size(master: &File, (columns, rows): (u16, u16)) {
    let size = libc::winsize {
        ws_row: rows,
        ws_col: columns,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    // SAFETY: the request reads one `winsize`.
    unsafe { libc::ioctl(master.as_raw_fd(), libc::TIOCSWINSZ, &size) };
}
