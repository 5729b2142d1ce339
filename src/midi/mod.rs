//! MIDI: files in and out, and ports. Export and the ports both speak through `voice`, and
//! `mapping` says once which controller stands for which parameter.

mod embedded;
pub mod export;
pub mod general;
pub mod import;
pub mod mapping;
pub mod message;
pub mod ports;
mod report;
pub mod route;
mod smf;
#[cfg(test)]
mod tests;
pub mod voice;

use std::io::Read;
use std::path::Path;

pub use report::Report;

use crate::song::words::printable;
use crate::song::{Song, file};

/// The endings of MIDI files. A new one gets the first.
pub const EXTENSIONS: &[&str] = &["mid", "midi", "rmi", "kar", "smf"];

/// Whether the file at `path` holds MIDI, or is named as if it did.
fn is_midi_file(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    let mut start = Vec::new();
    // Reading a pipe would use up what it holds.
    if path.is_file() {
        let length = smf::TELLING_BYTES as u64;
        let _ =
            std::fs::File::open(path).and_then(|file| file.take(length).read_to_end(&mut start));
    }
    smf::is_midi(&start) || (EXTENSIONS.iter()).any(|known| ending.eq_ignore_ascii_case(known))
}

/// As [`file::load`], but a MIDI file is imported, and comes with its report.
pub fn load(name: &Path) -> Result<(Song, Option<Report>), String> {
    if !is_midi_file(name) {
        return Ok((file::load(name)?, None));
    }
    let imported = import::import_file(name, Default::default())?;
    Ok((imported.song, Some(imported.report)))
}

/// Refuses to let a song be saved at `path` if that is a MIDI file, or would pass for one.
pub fn keep_songs_off(path: &Path) -> Result<(), String> {
    if is_midi_file(path) {
        let name = printable(&path.to_string_lossy());
        return Err(format!(
            "{name} is a MIDI file; save the song as .yaml, or use `export`"
        ));
    }
    Ok(())
}
