//! Brings what another program has changed in an export back into the song inside it. The song is
//! exported again, the two files are compared, and each difference becomes a change to one cell. A
//! track that is new, or whose cells cannot follow, is imported into the song's patterns.

mod columns;
mod comparison;
mod contents;
mod controllers;
mod difference;
mod headings;
mod marks;
mod notes;
mod owners;
mod rebuild;
mod redrawn;
mod sheet;

use crate::midi::MidiReport;
use crate::midi::files::embedded::Original;
use crate::midi::files::export;
use crate::midi::files::smf::Smf;
use crate::midi::files::smf::text::TextEncoding;
use crate::song::Song;
use crate::song::file::Presets;
use crate::song::words::counted;
use comparison::Comparison;

/// The song of `original` with the edits in `smf`, and the words for those, if there are any.
/// Nothing if the song cannot be made to play them.
pub fn apply(
    smf: &Smf,
    original: &Original,
    presets: Presets,
    report: &mut MidiReport,
) -> Option<(Song, String)> {
    let mut edit = Comparison::new(smf, original)?;
    let (before, after) = (&edit.before, &edit.after);
    let mut notes = edit.notes(before);
    // Another version may have written the same song otherwise.
    if original.intact {
        notes.removed.clear();
        notes.added.clear();
    }
    let events = edit.events(before);
    let mut names = after.names.clone();
    names.retain(|name| !before.names.contains(name));
    if after.other_events > before.other_events {
        report.warn("the other program's own meta events are not kept");
    }
    let mut sheet = edit.sheet(&notes)?;
    let releases = notes::follow_releases(&mut sheet, &edit.reader, &notes.kept);
    marks::follow_meters(&mut sheet, before, after);
    marks::apply(&mut sheet, &events, TextEncoding::of(smf))?;
    if !original.intact {
        let now = edit.follow_notes(&mut sheet)?;
        let left = events.shared_with(&edit.events(&now));
        edit.failed.extend(redrawn::apply(
            &mut sheet,
            &edit.reader,
            left,
            &now,
            &edit.after,
        )?);
        edit.rebuild(&mut sheet, presets, report)?;
    }
    let mut song = sheet.song();
    let mut tracks = edit.gone.len() + song.tracks.len() - original.song.tracks.len();
    tracks += headings::follow_channels(&mut song, original, &edit.owners);
    headings::follow_programs(&mut song, original, presets, report)?;
    for (heading, name) in &names {
        headings::rename(&mut song, *heading, name);
    }
    for track in edit.gone.iter().rev() {
        let name = song.tracks[*track].name.clone();
        song.change_listeners(&name, |insert| insert.side_chain = None);
        export::leave_out(&mut song, *track, false);
    }
    song.check_limits()
        .ok()
        .filter(|()| !song.tracks.is_empty())?;
    let counts = [
        (notes.size() + releases, "note"),
        (events.size(), "event"),
        (names.len(), "name"),
        (tracks, "track"),
    ];
    let counts = counts.into_iter().filter(|(number, _)| *number > 0);
    let words: Vec<_> = counts
        .map(|(number, thing)| counted(number, thing))
        .collect();
    Some((song, words.join(", ")))
}
