//! Song and instrument files. Reading reports all of a file's problems at once; writing gives
//! only what is set, one cell a line, in a stable order.

pub mod fields;
mod gestures;
mod instruments;
mod patterns;
mod songs;
#[cfg(test)]
mod tests;
mod tracks;

use std::path::Path;

pub use instruments::{parse_instrument, print_instrument};
pub use songs::{parse_song, print_song};

use super::library::Shelf;
use super::words::printable;
use super::{Instrument, Song, folders, limits, storage, yaml};

/// The song in the file at `name`, or the user's or shipped song of that name.
pub fn load(name: impl AsRef<Path>) -> Result<Song, String> {
    let name = name.as_ref();
    let shown = name.to_string_lossy();
    let text = match Shelf::Songs.locate(name) {
        Some(path) => yaml::read_text(&path)?,
        None if name.extension().is_some() || shown.contains('/') => yaml::read_text(name)?,
        None => Shelf::Songs.text(&shown)?,
    };
    parse_song(&text, &shown)
}

/// What a save did.
#[derive(Debug)]
pub struct Saved {
    /// The [`storage::checksum`] of the file.
    pub checksum: u64,
    /// What the user should know about it.
    pub note: Option<String>,
}

/// Writes `song` atomically. The file that it replaces gives its comments, and is kept.
pub fn save(song: &Song, path: impl AsRef<Path>) -> Result<Saved, String> {
    save_text(&print_song(song), path.as_ref(), &folders::state())
}

/// As [`save`], for a preset. It makes the folder if need be.
pub fn save_instrument(instrument: &Instrument, path: impl AsRef<Path>) -> Result<Saved, String> {
    let path = path.as_ref();
    std::fs::create_dir_all(path.with_file_name("")).map_err(|error| not_saved(path, error))?;
    save_text(&print_instrument(instrument), path, &folders::state())
}

fn not_saved(path: &Path, cause: impl std::fmt::Display) -> String {
    printable(&format!("not saved: {cause}: {}", path.display()))
}

/// As [`save`], for printed text, with earlier versions kept under `state`.
pub fn save_text(text: &str, path: &Path, state: &Path) -> Result<Saved, String> {
    let old = path
        .is_file()
        .then(|| yaml::read_bytes(path).ok())
        .flatten();
    let (text, strays) =
        yaml::carry_comments(&yaml::decode(old.as_deref().unwrap_or_default()), text);
    if text.len() > limits::FILE_BYTES {
        return Err(not_saved(
            path,
            format!(
                "it would pass the limit of {} MiB",
                limits::FILE_BYTES >> 20
            ),
        ));
    }
    let kept = (old.filter(|old| old != text.as_bytes()))
        .map(|old| storage::keep_version(state, path, &old));
    storage::write_atomically(path, text.as_bytes()).map_err(|error| not_saved(path, error))?;
    let note = match kept {
        Some(Err(error)) => Some(format!("the earlier version could not be kept: {error}")),
        Some(Ok(kept)) if strays > 0 => Some(printable(&format!(
            "comments with no place left ({strays}) are now at the end; the old version is {}",
            kept.display()
        ))),
        _ => None,
    };
    Ok(Saved {
        checksum: storage::checksum(text.as_bytes()),
        note,
    })
}
