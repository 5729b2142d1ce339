//! What sounds in a note column, and whether there is room in it for another note. An `off` takes
//! no room, since a note that is put in has a length.

use std::ops::Range;

use super::contents::ExportedNote;
use super::sheet::{Sheet, SheetPlace};
use crate::midi::general;
use crate::song::{Event, Mark, MarkKind, Span, Trigger};

pub fn sounds(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Note(_) | Trigger::Pad(_)))
        || event.articulation.is_some()
}

pub fn is_of_note(mark: &Mark) -> bool {
    matches!(mark.kind, MarkKind::OffVelocity | MarkKind::OffOrder)
}

/// Whether the notes of `track` last a row in an export, unless they have a length.
pub fn is_kit(sheet: &Sheet, track: usize) -> bool {
    general::is_drum_kit(sheet.base.instrument(track))
}

/// Whether `event` has no more than an `off`, and moves and marks that a note can stand beside.
fn gives_way(event: &Event) -> bool {
    let rest = Event {
        trigger: event.trigger.filter(|trigger| *trigger != Trigger::Off),
        delay: None,
        moves: Vec::new(),
        marks: Vec::new(),
        ..event.clone()
    };
    let binds = |mark: &Mark| is_of_note(mark) || mark.kind == MarkKind::Order;
    rest.is_empty() && !event.marks.iter().any(binds)
}

/// The event on `row` in the column of `place`, if it starts or ends a sound.
fn stroke(sheet: &Sheet, place: SheetPlace, row: usize) -> Option<&Event> {
    let event = sheet.events(place.track, row).get(place.column);
    event.filter(|event| event.trigger.is_some() || sounds(event))
}

/// The row and the event of a note from the rows before `place` that sounds in its column at `time`.
fn sounding(sheet: &Sheet, place: SheetPlace, time: f64) -> Option<(usize, &Event)> {
    let last = (0..place.row)
        .rev()
        .find_map(|row| Some((row, stroke(sheet, place, row)?)));
    last.filter(|(row, event)| {
        let lasts = |len: Span| sheet.start(*row, event) + len.rows(sheet.base.head.grid) > time;
        sounds(event)
            && !matches!(event.trigger, Some(Trigger::Pad(_)))
            && event.len.map_or(!is_kit(sheet, place.track), lasts)
    })
}

pub fn is_sounding(sheet: &Sheet, place: SheetPlace, time: f64) -> bool {
    sounding(sheet, place, time).is_some()
}

/// The rows after `place` on which something starts or ends a sound in its column before `end`.
fn strokes_until(
    sheet: &Sheet,
    place: SheetPlace,
    end: f64,
) -> impl Iterator<Item = (usize, &Event)> {
    (place.row + 1..=end.ceil() as usize)
        .filter_map(move |row| Some((row, stroke(sheet, place, row)?)))
        .filter(move |(row, event)| sheet.start(*row, event) < end)
}

/// Whether a note at `place` can last until `end`, once [`drop_offs`] has been called.
pub fn is_clear(sheet: &Sheet, place: SheetPlace, end: f64) -> bool {
    strokes_until(sheet, place, end).all(|(_, event)| gives_way(event))
}

pub fn drop_offs(sheet: &mut Sheet, place: SheetPlace, end: f64) -> Option<()> {
    let rows = Vec::from_iter(strokes_until(sheet, place, end).map(|(row, _)| row));
    let mut places = rows.into_iter().map(|row| SheetPlace { row, ..place });
    places.try_for_each(|place| sheet.change(place, |event| event.trigger = None))
}

/// The note that an `off` at `place` ends ahead of `start`: its row, its event, and its length.
fn ended_early(sheet: &Sheet, place: SheetPlace, start: f64) -> Option<(usize, &Event, f64)> {
    let off = sheet.start(place.row, stroke(sheet, place, place.row)?);
    let (row, event) = sounding(sheet, place, off).filter(|_| off < start)?;
    Some((row, event, off - sheet.start(row, event)))
}

/// The place for `note` in this column, if it would disturb nothing there.
pub fn room(sheet: &Sheet, track: usize, column: usize, note: &ExportedNote) -> Option<SheetPlace> {
    let (row, delay) = sheet.row_for(note.start)?;
    let (start, end) = (sheet.time(note.start)?, sheet.time(note.end)?);
    let place = SheetPlace { track, row, column };
    let is_open = sheet.events(track, row).get(column).is_none_or(|own| {
        gives_way(own) && (own.delay == delay || own.moves.is_empty() && own.marks.is_empty())
    });
    let is_ended = stroke(sheet, place, row).is_some_and(|off| sheet.start(row, off) <= start);
    // A length would spread a ratchet, and is lost with a note that is left to chance.
    let takes_length = ended_early(sheet, place, start).is_none_or(|(_, last, _)| {
        last.trigger.is_some() && (last.ratchet, last.chance, last.every) == (None, None, None)
    });
    let is_quiet = (is_ended || !is_sounding(sheet, place, start)) && takes_length;
    (is_open && is_quiet && is_clear(sheet, place, end)).then_some(place)
}

/// Makes way for a note that has [`room`] at `place` and lasts for `time`.
pub fn clear_for(sheet: &mut Sheet, place: SheetPlace, time: Range<f64>) -> Option<()> {
    if let Some((row, _, rows)) = ended_early(sheet, place, time.start) {
        let len = Some(sheet.span(rows));
        sheet.change(SheetPlace { row, ..place }, |event| event.len = len)?;
    }
    drop_offs(sheet, place, time.end)
}
