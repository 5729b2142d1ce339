//! The thread that takes the speakers' sound off the tape and writes it to files.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::JoinHandle;
use std::time::Duration;

use crate::dsp::block::BLOCK;
use crate::files::sound::RecordingFile;
use crate::transport::TapeReader;

const REST: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Shared {
    is_ended: AtomicBool,
    written_ms: AtomicU64,
    lost_ms: AtomicU64,
}

/// Dropping it ends the file, and waits for that.
pub struct TapeWriter {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<Result<(), String>>>,
}

/// The first of `gig-2.wav`, `gig-3.wav` and so on that does not exist, for `gig.wav`.
pub fn next_part(first: &Path) -> PathBuf {
    let part = |number: u32| {
        let mut name = first.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(first.extension().unwrap_or_default());
        first.with_file_name(name)
    };
    let mut parts = (2..).map(part);
    (parts.find(|part| part.symlink_metadata().is_err())).unwrap_or_default()
}

impl TapeWriter {
    /// `file` is at `path`, or is a later part of that.
    pub fn start(file: RecordingFile, path: PathBuf, tape: TapeReader) -> io::Result<Self> {
        let shared = Arc::<Shared>::default();
        let theirs = shared.clone();
        let builder = std::thread::Builder::new().name("tape".into());
        let thread = Some(builder.spawn(move || write_parts(file, &path, tape, &theirs))?);
        Ok(Self { shared, thread })
    }

    /// The seconds that have been written, and those that the disk was too slow for.
    pub fn seconds(&self) -> [f64; 2] {
        [&self.shared.written_ms, &self.shared.lost_ms].map(|ms| ms.load(Relaxed) as f64 / 1000.0)
    }

    /// Has it write what is left on the tape, and end.
    pub fn end(&self) {
        self.shared.is_ended.store(true, Relaxed);
        (self.thread.iter()).for_each(|thread| thread.thread().unpark());
    }

    pub fn has_ended(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    /// Waits for the end, and says whether all went well until then.
    pub fn join(&mut self) -> Result<(), String> {
        let outcome = self.thread.take().map_or(Ok(Ok(())), JoinHandle::join);
        outcome.unwrap_or(Err("its writer has failed".into()))
    }
}

impl Drop for TapeWriter {
    fn drop(&mut self) {
        self.end();
        let _ = self.join();
    }
}

fn write_parts(
    mut file: RecordingFile,
    path: &Path,
    mut tape: TapeReader,
    shared: &Shared,
) -> Result<(), String> {
    let mut frames = 0;
    loop {
        let (before, written) = (frames, write(&mut file, &mut tape, &mut frames, shared));
        match written.and(file.finish()) {
            // FAT, as on most memory sticks, holds no more than 4 GiB in a file.
            Err(error)
                if error.kind() == io::ErrorKind::FileTooLarge
                    && frames > before + u64::from(tape.format.rate_hz) =>
            {
                file = RecordingFile::create(&next_part(path), tape.format)?
            }
            outcome => return outcome.map_err(|error| error.to_string()),
        }
    }
}

fn write(
    file: &mut RecordingFile,
    tape: &mut TapeReader,
    frames: &mut u64,
    shared: &Shared,
) -> io::Result<()> {
    let (rate_hz, mut speakers, mut synced) = (u64::from(tape.format.rate_hz), Vec::new(), *frames);
    file.sync()?;
    loop {
        let is_last = shared.is_ended.load(Relaxed) || tape.is_cut();
        while tape.pop(&mut speakers) {
            file.write(&speakers)?;
            *frames += BLOCK as u64;
        }
        shared.written_ms.store(*frames * 1000 / rate_hz, Relaxed);
        (shared.lost_ms).store((tape.lost_seconds() * 1000.0).ceil() as u64, Relaxed);
        if is_last {
            return Ok(());
        }
        if *frames >= synced + rate_hz / 2 {
            synced = *frames;
            file.sync()?;
        }
        std::thread::park_timeout(REST);
    }
}
