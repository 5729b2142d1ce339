//! From a song to a MIDI file. The song is played once through by the sequencer, so the file
//! holds what is heard.

mod conductor;
mod excerpt;
mod layout;

use std::path::Path;

pub use excerpt::Excerpt;

use super::report::count;
use super::route::{self, Wishes};
use super::smf::{Kind, MAX_EVENTS};
use super::voice::Ensemble;
use super::{Report, embedded};
use crate::sequencer::{self, Action, Start};
use crate::song::{Song, storage};
use conductor::Conductor;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExportOptions {
    /// With one port, the file has format 0.
    pub wishes: Wishes,
    /// Leaves out the song that lets an import rebuild it.
    pub plain: bool,
}

pub struct Exported {
    pub bytes: Vec<u8>,
    pub report: Report,
}

/// An event, before the file's resolution is chosen.
struct Entry {
    beat: f64,
    /// The song's track, or nothing for what concerns them all.
    track: Option<usize>,
    kind: Kind,
}

/// `go_on` is told the share that is done, and can cancel.
pub fn export(
    song: &Song,
    options: ExportOptions,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Exported, String> {
    let mut report = Report::default();
    let routes = route::plan(song, |_| true, options.wishes, &mut report);
    let mut ensemble = Ensemble::new(song, &routes, 0.0);
    let mut conductor = Conductor::default();
    let mut entries = Vec::new();
    let rows: f64 = song
        .order
        .iter()
        .map(|index| f64::from(song.patterns[*index].rows))
        .sum();
    for timed in sequencer::events(song, Start::default()) {
        ensemble.take(song, &timed);
        entries.extend(ensemble.sent().map(|sent| Entry {
            beat: sent.beat,
            track: Some(sent.track),
            kind: Kind::Voice(sent.channel, sent.message),
        }));
        conductor.take(song, &timed, &mut entries, &mut report);
        if entries.len() > MAX_EVENTS {
            return Err(format!("the file would have more than {MAX_EVENTS} events"));
        }
        if matches!(timed.action, Action::Row(place) if !go_on(place.count as f64 / rows)) {
            return Err("the export was cancelled".into());
        }
    }
    report.absorb(ensemble.report());
    let notes = entries
        .iter()
        .filter(|entry| entry.kind.is_note_on())
        .count();
    let tracks = routes.iter().flatten().count();
    report.summary = format!("{} on {}", count(notes, "note"), count(tracks, "track"));
    let mut smf = layout::lay_out(song, &routes, entries, &conductor, options.wishes.one_port);
    if !options.plain {
        embedded::put(&mut smf, song, routes)?;
    }
    let bytes = smf.to_bytes()?;
    Ok(Exported { bytes, report })
}

/// As [`export`], to the file at `path`.
pub fn export_file(
    song: &Song,
    path: &Path,
    options: ExportOptions,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Report, String> {
    let Exported { bytes, report } = export(song, options, go_on)?;
    storage::write_atomically(path, &bytes)
        .map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(report)
}
