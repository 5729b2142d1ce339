//! From a song to a MIDI file. The song is played once through by the sequencer, so the file
//! holds what is heard.

mod conductor;
mod excerpt;
mod headings;
mod layout;
mod notes;
mod options;
mod score;
mod setup;

pub use excerpt::Excerpt;
pub(super) use excerpt::leave_out;
pub(super) use headings::places;
pub use options::ExportOptions;

use super::embedded;
use super::smf::system::{self, SystemMessage};
use super::smf::{MAX_EVENTS, Smf, SmfKind};
use crate::midi::MidiReport;
use crate::midi::message::DRUM_CHANNEL;
use crate::midi::route::{self, MidiRoute};
use crate::midi::voice::SongEncoder;
use crate::sequencer::{self, Action, Start};
use crate::song::Song;
use crate::song::words::counted;
use conductor::{BeatEvent, ConductorTrack};

pub struct Exported {
    pub bytes: Vec<u8>,
    pub report: MidiReport,
}

/// `go_on` is told the share that is done, and can cancel.
pub fn export(
    song: &Song,
    options: ExportOptions,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Exported, String> {
    let mut report = MidiReport::default();
    song.left_out()
        .into_iter()
        .for_each(|left_out| report.warn(left_out));
    let mut routes = route::plan(song, |_| true, options.routing, &mut report);
    let mut smf = play(song, &routes, options, &mut report, go_on)?;
    let is_imported = song.tracks.iter().any(|track| track.midi.from_midi);
    if !is_imported && score::seems_free(&smf) {
        routes
            .iter_mut()
            .flatten()
            .for_each(|route| route.short_strikes = true);
        smf = play(song, &routes, options, &mut report, go_on)?;
        if score::seems_free(&smf) {
            report.warn("most notes miss the beats, so a score editor may guess another tempo; `--score` puts them on the grid");
        }
    }
    let events = smf.tracks.iter().flatten();
    let notes = events.filter(|item| item.kind.is_note_on()).count();
    let tracks = routes.iter().flatten().count();
    report.summary = format!("{} on {}", counted(notes, "note"), counted(tracks, "track"));
    if !options.plain && !options.score {
        embedded::put(&mut smf, song, routes)?;
    }
    let bytes = smf.to_bytes()?;
    Ok(Exported { bytes, report })
}

/// The events of `song`, played once through on `routes`.
pub(super) fn play(
    song: &Song,
    routes: &[Option<MidiRoute>],
    options: ExportOptions,
    report: &mut MidiReport,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Smf, String> {
    let mut song = notes::with_short_drums(song, routes);
    if options.score {
        score::straighten(&mut song);
    }
    let song = &song;
    let mut encoder = SongEncoder::new(song, routes, 0.0);
    let mut conductor = ConductorTrack::default();
    let mut entries = drum_parts(song, routes);
    let rows_of = |index: &usize| f64::from(song.patterns[*index].rows);
    let rows: f64 = song.order.iter().map(rows_of).sum();
    for timed in sequencer::events(song, Start::default()) {
        encoder.take(song, &timed);
        entries.extend(encoder.sent().map(|sent| BeatEvent {
            beat: sent.beat,
            track: Some(sent.track),
            kind: SmfKind::Voice(sent.channel, sent.message),
        }));
        let first = entries.len();
        conductor.take(song, &timed, &mut entries, report);
        let resets = |entry: &BeatEvent| {
            matches!(
                SystemMessage::of(&entry.kind),
                Some(SystemMessage::Reset { .. })
            )
        };
        if entries[first..].iter().any(resets) {
            encoder.reset(song.tracks[timed.track].midi.port.unwrap_or(0));
        }
        if entries.len() > MAX_EVENTS {
            return Err(format!("the file would have more than {MAX_EVENTS} events"));
        }
        if matches!(timed.action, Action::Row(place) if !go_on(place.count as f64 / rows)) {
            return Err("the export was cancelled".into());
        }
    }
    report.absorb(encoder.report());
    Ok(layout::lay_out(song, routes, entries, &conductor, options))
}

/// Tells GS and XG synths of a kit that is off channel 10, and of a tune that is on it. An imported
/// track has its file's own messages for that.
fn drum_parts(song: &Song, routes: &[Option<MidiRoute>]) -> Vec<BeatEvent> {
    let mut entries = Vec::new();
    for (index, (track, route)) in song.tracks.iter().zip(routes).enumerate() {
        let Some(route) = route.as_ref().filter(|_| !track.midi.from_midi) else {
            continue;
        };
        // One drum of the kit, such as a snare on a track of its own, is no tune.
        let is_tune = !route.drums && track.midi.program.is_some();
        let is_odd = if route.channel == DRUM_CHANNEL {
            is_tune
        } else {
            route.drums
        };
        if is_odd {
            entries.extend(
                system::drum_part(route.channel, route.drums).map(|kind| BeatEvent {
                    beat: 0.0,
                    track: Some(index),
                    kind,
                }),
            );
        }
    }
    entries
}
