//! Changes, removes and adds the notes that another program has.

use super::columns::{
    clear_for, drop_offs, is_clear, is_kit, is_of_note, is_sounding, room, sounds,
};
use super::contents::{ContentsReader, ExportedNote};
use super::difference::Difference;
use super::sheet::{Sheet, SheetPlace};
use crate::midi::general::PAD_DRUMS;
use crate::midi::message::OFF_VELOCITY;
use crate::midi::route::MidiRoute;
use crate::models::Articulations;
use crate::song::{Event, Mark, MarkKind, Song, Span, Trigger, limits};

/// Follows the `notes` of one track. One that was removed and one that was added are the same note,
/// changed, if they start together; or else moved, if they have the same key and velocity.
pub fn apply(
    sheet: &mut Sheet,
    reader: &ContentsReader,
    track: usize,
    notes: &Difference<ExportedNote>,
) -> Option<()> {
    let is_own = |note: &&ExportedNote| note.track == track;
    let mut added: Vec<_> = notes.added.iter().filter(is_own).map(Some).collect();
    let starts: Vec<_> = added.iter().flatten().map(|new| new.start).collect();
    // Every note is found before any is changed, so that a new pitch is not taken for an old one.
    let found = |old| Some((old, locate(sheet, reader, old)?));
    let removed: Vec<_> = notes
        .removed
        .iter()
        .filter(is_own)
        .filter_map(found)
        .collect();
    let (mut lifted, mut homeless) = (Vec::new(), Vec::new());
    let mut changed = Vec::new();
    for (old, place) in removed {
        let event = sheet
            .events(place.track, place.row)
            .get(place.column)
            .cloned()
            .unwrap_or_default();
        let is_plain = event.ratchet.is_none()
            && event.arpeggio.is_none()
            && sheet
                .find(place.track, old.start, |own| *own == event)
                .is_some();
        let together = starts.partition_point(|start| start + reader.slack < old.start)
            ..starts.partition_point(|start| *start <= old.start + reader.slack);
        let successor = (added[together].iter_mut())
            .filter(|_| is_plain)
            .min_by_key(|new| new.map_or(u8::MAX, |new| new.key.abs_diff(old.key)));
        match successor.and_then(Option::take) {
            Some(new) => changed.push((place, event, old, new)),
            None => {
                remove(sheet, place)?;
                lifted.extend(is_plain.then_some((old, place, event)));
            }
        }
    }
    // Each note has the first claim on its own column, once those that have gone are out of it.
    for (place, event, old, new) in changed {
        let left = change(sheet, reader, place, event, old, new)?;
        homeless.extend(left.map(|event| (place.track, new, event)));
    }
    for new in added.into_iter().flatten() {
        let moved = lifted
            .iter()
            .position(|(old, ..)| (old.key, old.velocity) == (new.key, new.velocity));
        let (from, event) = moved.map_or((None, Event::default()), |index| {
            let (_, place, event) = lifted.remove(index);
            (Some(place), carried(event))
        });
        let track = from.map_or(track, |place| place.track);
        let trigger = event.trigger.or(trigger(reader, track, new.key));
        let event = Event { trigger, ..event };
        match from.and_then(|from| room(sheet, track, from.column, new)) {
            Some(place) => add(sheet, place, new, event)?,
            None => homeless.push((track, new, event)),
        }
    }
    homeless.sort_by_key(|(_, new, _)| new.start);
    for (track, new, event) in homeless {
        let place = (0..limits::COLUMNS).find_map(|column| room(sheet, track, column, new))?;
        add(sheet, place, new, event)?;
    }
    Some(())
}

/// Gives the notes that have stayed their new release velocities, and returns how many have one.
/// A program that writes the same for all, or each note's own velocity, has not kept any.
pub fn follow_releases(
    sheet: &mut Sheet,
    reader: &ContentsReader,
    kept: &[(ExportedNote, ExportedNote)],
) -> usize {
    let all = |has: &dyn Fn(&ExportedNote) -> bool| kept.iter().all(|(_, new)| has(new));
    let is_flat = [0, OFF_VELOCITY, 127]
        .into_iter()
        .any(|flat| all(&|note| note.off_velocity == flat));
    if is_flat || all(&|note| note.off_velocity == note.velocity) {
        return 0;
    }
    let changed = kept
        .iter()
        .filter(|(old, new)| old.off_velocity != new.off_velocity);
    let follow = |(old, new): &(ExportedNote, ExportedNote)| {
        sheet.change(locate(sheet, reader, old)?, |event| {
            event
                .marks
                .retain(|mark| mark.kind != MarkKind::OffVelocity);
            event
                .marks
                .push(Mark::of_number(MarkKind::OffVelocity, new.off_velocity));
        })
    };
    changed.filter_map(follow).count()
}

/// The key on which `trigger` is sent.
fn key_of(song: &Song, track: usize, route: &MidiRoute, trigger: Trigger) -> Option<u8> {
    let pitch = match trigger {
        Trigger::Pad(pad) if route.pads_as_drums => {
            return PAD_DRUMS.get(usize::from(pad)).copied();
        }
        Trigger::Pad(pad) => song.tracks[track].pads.get(usize::from(pad))?.note?,
        Trigger::Note(pitch) => pitch,
        _ => return None,
    };
    Some(route.key(song, track, pitch).0 as u8)
}

/// What is sent as `key`: a pad on a track of pads, or else a note.
fn trigger(reader: &ContentsReader, track: usize, key: u8) -> Option<Trigger> {
    let (song, route) = (reader.song, reader.routes[track].as_ref()?);
    let has_pads = route.pads_as_drums || song.tracks[track].hexapad;
    let pads = (0..PAD_DRUMS.len() as u8)
        .filter(|_| has_pads)
        .map(Trigger::Pad);
    let mut triggers = pads.chain((0..128).map(Trigger::Note));
    triggers.find(|trigger| key_of(song, track, route, *trigger) == Some(key))
}

/// What goes along with the note of `event` to another place.
fn carried(event: Event) -> Event {
    Event {
        trigger: event.trigger,
        articulation: event.articulation,
        marks: event.marks.into_iter().filter(is_of_note).collect(),
        ..Event::default()
    }
}

/// The event that played `note`: its own, or a phase, or else the ratchet or the arpeggio that it is
/// a stroke of.
fn locate(sheet: &Sheet, reader: &ContentsReader, note: &ExportedNote) -> Option<SheetPlace> {
    let tracks = || {
        reader
            .sharers(note.track)
            .filter(|track| reader.is_merged || *track == note.track)
    };
    let has_key = |track: usize, event: &Event| {
        let sent = reader.routes[track].as_ref().zip(event.trigger);
        sent.and_then(|(route, trigger)| key_of(reader.song, track, route, trigger))
            == Some(note.key)
    };
    let is_phase = |event: &Event| event.trigger.is_none() && sounds(event);
    let repeated = |track| {
        let is_it = |event: &Event| {
            event.arpeggio.is_some() || event.ratchet.is_some() && has_key(track, event)
        };
        (0..=sheet.time(note.start)? as usize)
            .rev()
            .find_map(|row| {
                let column = sheet.events(track, row).iter().position(is_it)?;
                Some(SheetPlace { track, row, column })
            })
    };
    (tracks().find_map(|track| sheet.find(track, note.start, |event| has_key(track, event))))
        .or_else(|| tracks().find_map(|track| sheet.find(track, note.start, is_phase)))
        .or_else(|| tracks().find_map(repeated))
}

/// Makes the note at `place` like `new`. One that no longer fits there is taken out and returned.
fn change(
    sheet: &mut Sheet,
    reader: &ContentsReader,
    place: SheetPlace,
    mut event: Event,
    old: &ExportedNote,
    new: &ExportedNote,
) -> Option<Option<Event>> {
    let (start, end) = (sheet.time(new.start)?, sheet.time(new.end)?);
    if new.key != old.key {
        event.trigger = Some(trigger(reader, place.track, new.key)?);
    }
    if new.velocity != old.velocity {
        // A phase that names no velocity has that of its note.
        event.velocity = Some(new.velocity)
            .filter(|own| *own != Event::DEFAULT_VELOCITY || event.trigger.is_none());
    }
    let is_resized = new.end.abs_diff(old.end) > reader.slack;
    if is_resized && new.end > old.end && event.trigger.is_some() {
        if !is_clear(sheet, place, end) {
            remove(sheet, place)?;
            return Some(Some(carried(event)));
        }
        drop_offs(sheet, place, end)?;
    }
    if is_resized {
        event.len = Some(sheet.span(end - start));
    }
    sheet.change(place, |own| *own = event)?;
    Some(None)
}

/// Takes the note out of its event. If it ended the note before it, an `off` does so now.
fn remove(sheet: &mut Sheet, place: SheetPlace) -> Option<()> {
    let ends_one = is_sounding(sheet, place, place.row as f64);
    sheet.change(place, |event| {
        let old = std::mem::take(event);
        (event.delay, event.moves, event.marks) = (old.delay, old.moves, old.marks);
        event.marks.retain(|mark| !is_of_note(mark));
        event.trigger = ends_one.then_some(Trigger::Off);
    })
}

/// Puts `note` at a `place` that has [`room`] for it.
fn add(sheet: &mut Sheet, place: SheetPlace, note: &ExportedNote, event: Event) -> Option<()> {
    let (_, delay) = sheet.row_for(note.start)?;
    let (start, end) = (sheet.time(note.start)?, sheet.time(note.end)?);
    clear_for(sheet, place, start..end)?;
    let velocity = Some(note.velocity).filter(|own| *own != Event::DEFAULT_VELOCITY);
    let is_strike = is_kit(sheet, place.track) || matches!(event.trigger, Some(Trigger::Pad(_)));
    let len = Some(sheet.span(end - start)).filter(|len| !is_strike || *len != Span::Rows(1.0));
    sheet.change(place, |own| {
        let old = std::mem::take(own);
        *own = Event {
            velocity,
            delay,
            len,
            moves: old.moves,
            ..event
        };
        own.marks.extend(old.marks);
    })
}

/// Ends the notes that would sound on into `row`, where the song used to end.
pub fn end_all(sheet: &mut Sheet, row: usize) -> Option<()> {
    for track in 0..sheet.base.tracks.len() {
        let columns = (0..row).map(|row| sheet.events(track, row).len()).max();
        for place in (0..columns.unwrap_or(0)).map(|column| SheetPlace { track, row, column }) {
            if is_sounding(sheet, place, row as f64) {
                sheet.change(place, |event| event.trigger = Some(Trigger::Off))?;
            }
        }
    }
    Some(())
}

/// Takes the gesture and the slide from `note`, so that the track's own bend and expression are all.
pub fn flatten(sheet: &mut Sheet, reader: &ContentsReader, note: &ExportedNote) -> Option<()> {
    let place = locate(sheet, reader, note)?;
    let mut patches = reader.song.instrument(place.track).patches();
    let has_gestures =
        patches.any(|patch| matches!(patch.model.articulations, Articulations::Gestures));
    sheet.change(place, |event| {
        event.slide = event.slide.and(Some(Span::Rows(0.0)));
        if has_gestures {
            event.articulation = Some("flat".into());
        }
    })
}
