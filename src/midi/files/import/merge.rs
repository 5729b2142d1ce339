//! Adds a MIDI file to a song: new tracks, and new patterns at the end of the order.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::outcome::{Imported, describe};
use crate::dsp::units::gain_to_db;
use crate::midi::MidiReport;
use crate::midi::mapping::TEMPO;
use crate::sequencer::{self, Action, Start};
use crate::song::tables::{global, voicing};
use crate::song::words::{Numbering, unique_name};
use crate::song::{Edit, Instrument, Move, Pattern, Song, Target, Track};

/// `song` with an import on its grid after its end. Nothing that it had is changed.
pub fn merge(song: &Song, imported: Imported) -> Result<Imported, String> {
    let (mut guest, mut report) = (imported.song, imported.report);
    take_tempo_along(song, &mut guest);
    let mut merged = add_tracks(song, &mut guest, &mut report);
    add_patterns(&mut merged, &guest, song.tracks.len());
    merged.check_limits()?;
    let first = &merged.patterns[merged.order[song.order.len()]].name;
    report.summary = format!("added {}, from {first} on", describe(&guest));
    Ok(Imported {
        song: merged,
        report,
    })
}

/// `song` with the guest's tracks, still empty, and with what they play.
pub fn add_tracks(song: &Song, guest: &mut Song, report: &mut MidiReport) -> Song {
    fit_effects(song, guest, report);
    let mut merged = song.clone();
    let instruments = add_instruments(&mut merged, guest);
    let port_shift = port_shift(song, guest);
    for track in guest.tracks.iter() {
        let mut track = Track {
            instrument: instruments[&track.instrument].clone(),
            ..track.clone()
        };
        if port_shift > 0 && track.midi.channel.is_some() {
            let port = track.midi.port.unwrap_or(0);
            track.midi.port = Some(port.saturating_add(port_shift).min(127));
        }
        let (index, track, parts) = (merged.tracks.len(), Box::new(track), Vec::new());
        Edit::InsertTrack {
            index,
            track,
            parts,
        }
        .apply(&mut merged);
    }
    for (name, gesture) in guest.gestures.iter() {
        let gestures = Arc::make_mut(&mut merged.gestures);
        if gestures
            .entry(name.clone())
            .or_insert_with(|| gesture.clone())
            != gesture
        {
            report.warn(format!("the song keeps its own gesture {name}"));
        }
    }
    merged
}

/// Gives the guest's tracks names that the host has free, which its side chains follow, and takes
/// out the moves of its master chain, which stays behind.
fn fit_effects(host: &Song, guest: &mut Song, report: &mut MidiReport) {
    for track in 0..guest.tracks.len() {
        let old = guest.tracks[track].name.clone();
        let new = unique_name(&old, Numbering::Appended, |name| {
            host.find_track(name).is_some() || name != old && guest.find_track(name).is_some()
        });
        guest.rename_track(track, &new);
        let is_masters =
            |target: Target| matches!(target, Target::Effect(effect, _) if effect.on_master);
        guest.retarget(track, |target| (!is_masters(target)).then_some(target));
    }
    if !guest.head.effects.is_empty() {
        report.warn("the file's master effects and their moves are left out");
    }
}

/// Sets the guest's tempo on its first row, unless the host ends at that tempo.
fn take_tempo_along(host: &Song, guest: &mut Song) {
    let tempo = guest.head.values[global::TEMPO];
    let tempos = sequencer::events(host, Start::default()).filter_map(|timed| match timed.action {
        Action::Tempo(tempo) => Some(tempo),
        _ => None,
    });
    if tempos.last() == Some(tempo) {
        return;
    }
    let mut first = guest.order[0];
    let mut pattern = guest.patterns[first].as_ref().clone();
    Arc::make_mut(&mut pattern.parts[guest.tracks.len() - 1]).open_with(&[Move::set(TEMPO, tempo)]);
    let patterns = Arc::make_mut(&mut guest.patterns);
    if guest.order[1..].contains(&first) {
        first = patterns.len();
        patterns.push(Arc::clone(&patterns[guest.order[0]]));
    }
    patterns[first] = Arc::new(pattern);
    Arc::make_mut(&mut guest.order)[0] = first;
}

/// Adds the guest's instruments at the level that they had, and returns their new names.
fn add_instruments(song: &mut Song, guest: &Song) -> HashMap<String, String> {
    let ratio = guest.head.values[global::MASTER] / song.head.values[global::MASTER];
    let db = Some(gain_to_db(ratio).round()).filter(|db| db.is_finite());
    let instruments = Arc::make_mut(&mut song.instruments);
    let mut names = HashMap::new();
    for (name, instrument) in guest.instruments.iter() {
        let mut instrument = Instrument::clone(instrument);
        for patch in std::iter::once(&mut instrument.patch).chain(instrument.kit.values_mut()) {
            let level = patch.voicing[voicing::LEVEL] + db.unwrap_or(0.0);
            patch.voicing[voicing::LEVEL] = voicing::PARAMS[voicing::LEVEL].nearest(level);
        }
        let is_taken = |name: &str| instruments.get(name).is_some_and(|own| **own != instrument);
        let free = unique_name(name, Numbering::Appended, is_taken);
        instruments.insert(free.clone(), Arc::new(instrument));
        names.insert(name.clone(), free);
    }
    names
}

/// How many ports the guest has to move up to keep off the host's channels.
fn port_shift(host: &Song, guest: &Song) -> u8 {
    let addresses = |song: &Song| -> Vec<(u8, u8)> {
        let address = |track: &Track| Some((track.midi.port.unwrap_or(0), track.midi.channel?));
        song.tracks.iter().filter_map(address).collect()
    };
    let taken = addresses(host);
    let collides = addresses(guest).iter().any(|own| taken.contains(own));
    let free = taken.iter().map(|(port, _)| port.saturating_add(1)).max();
    free.filter(|_| collides).unwrap_or(0)
}

fn add_patterns(song: &mut Song, guest: &Song, first_track: usize) {
    let first = song.patterns.len();
    let mut names: HashSet<_> =
        (song.patterns.iter().map(|pattern| pattern.name.clone())).collect();
    for (index, pattern) in guest.patterns.iter().enumerate() {
        let name = unique_name(&pattern.name, Numbering::Appended, |name| {
            names.contains(name)
        });
        names.insert(name.clone());
        let mut added = Pattern::new(name, pattern.rows, first_track);
        added.meter = Some(guest.meter(index)).filter(|meter| *meter != song.head.meter);
        added.parts.extend(pattern.parts.iter().cloned());
        Arc::make_mut(&mut song.patterns).push(Arc::new(added));
    }
    Arc::make_mut(&mut song.order).extend(guest.order.iter().map(|index| first + index));
}
