//! Follows what another program has changed of whole tracks: names, channels and programs.

use std::sync::Arc;

use super::contents::Heading;
use super::owners::Owners;
use crate::midi::MidiReport;
use crate::midi::files::embedded::Original;
use crate::midi::general;
use crate::song::file::{Presets, parse_instrument_with};
use crate::song::words::{Numbering, unique_name};
use crate::song::{Song, Target};

pub fn rename(song: &mut Song, heading: Heading, name: &str) {
    const NAME_LETTERS: usize = 60;
    match heading {
        Heading::Title => Arc::make_mut(&mut song.head).title = name.into(),
        Heading::Author => Arc::make_mut(&mut song.head).author = name.into(),
        Heading::Track(track) => {
            let name: String = name.chars().take(NAME_LETTERS).collect();
            let is_taken = |name: &str| {
                let mut others = song
                    .tracks
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| *index != track);
                others.any(|(_, other)| other.name.to_lowercase() == name.to_lowercase())
            };
            let name = unique_name(name.trim(), Numbering::Appended, is_taken);
            song.rename_track(track, &name);
        }
    }
}

/// Puts the tracks that have been moved on their new channels, and returns how many there are.
pub fn follow_channels(song: &mut Song, original: &Original, owners: &Owners) -> usize {
    let mut moved = 0;
    for strand in owners.strands.iter().filter(|strand| strand.has_notes) {
        if let Some(track) = strand.owner
            && let Some(route) = &original.routes[track]
            && route
                .addresses()
                .all(|(_, channel)| channel != strand.address.1)
        {
            Arc::make_mut(&mut song.tracks)[track].midi.channel = Some(strand.address.1);
            moved += 1;
        }
    }
    moved
}

/// An imported track with a new program gets that one's preset. Any other keeps its instrument.
pub fn follow_programs(
    song: &mut Song,
    original: &Original,
    presets: Presets,
    report: &mut MidiReport,
) -> Option<()> {
    for (index, (old, route)) in original
        .song
        .tracks
        .iter()
        .zip(&original.routes)
        .enumerate()
    {
        let (track, Some(route)) = (&song.tracks[index], route) else {
            continue;
        };
        let is_new = |program: &u8| !route.drums && *program != route.program.unwrap_or(0);
        let Some(preset) = track.midi.program.filter(is_new).map(general::preset) else {
            continue;
        };
        if !(old.midi.from_midi && general::is_preset(&old.instrument)) {
            report.warn(format!(
                "track {} has a new program for MIDI, and keeps its instrument",
                track.name
            ));
            continue;
        }
        if !song.instruments.contains_key(preset) {
            let instrument = parse_instrument_with(&presets(preset).ok()?, preset, presets).ok()?;
            Arc::make_mut(&mut song.instruments).insert(preset.into(), Arc::new(instrument));
        }
        song.retarget(index, |target| {
            (!matches!(target, Target::Model(_))).then_some(target)
        });
        Arc::make_mut(&mut song.tracks)[index].instrument = preset.into();
    }
    Some(())
}
