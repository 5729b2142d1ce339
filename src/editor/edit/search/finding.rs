//! Taking the cursor to the next note or word, along the order and round the song's end.

use super::wanted::{Reach, Wanted};
use crate::editor::edit::fields::Field;
use crate::editor::{Args, Cursor, Editor, Reply};
use crate::song::{Event, Song, Trigger};

/// The patterns as the order has them, each with its entry, and then those that it leaves out.
fn tour(song: &Song) -> Vec<(Option<usize>, usize)> {
    let mut is_listed = vec![false; song.patterns.len()];
    song.order
        .iter()
        .for_each(|pattern| is_listed[*pattern] = true);
    let others = (0..song.patterns.len()).filter(|pattern| !is_listed[*pattern]);
    let listed = song
        .order
        .iter()
        .enumerate()
        .map(|(entry, pattern)| (Some(entry), *pattern));
    listed
        .chain(others.map(|pattern| (None, pattern)))
        .collect()
}

/// A row, a track and a column.
type CellPlace = (u32, usize, usize);

impl Editor {
    /// Goes to the nearest event in reach, after the cursor or before it, in which `found` finds a
    /// field. It goes round at the song's ends. Returns whether there was one.
    fn go_to_next(
        &mut self,
        reach: &Reach,
        is_back: bool,
        here: CellPlace,
        found: impl Fn(usize, &Event) -> Option<Field>,
    ) -> bool {
        let (song, cursor) = (self.song(), self.cursor);
        let mut tour = tour(song);
        tour.retain(|(_, pattern)| reach.patterns.contains(pattern));
        if is_back {
            tour.reverse();
        }
        let at = (tour
            .iter()
            .position(|stop| *stop == (Some(cursor.entry), cursor.pattern)))
        .or(tour
            .iter()
            .position(|(_, pattern)| *pattern == cursor.pattern));
        let stops = tour
            .iter()
            .cycle()
            .skip(at.unwrap_or(0))
            .take(tour.len() + 1);
        let hit = stops.enumerate().find_map(|(step, &(entry, pattern))| {
            let mut hits = Vec::new();
            for track in reach.tracks.clone() {
                for (row, cell) in song.patterns[pattern].parts[track].cells() {
                    let events = cell.events.iter().enumerate();
                    hits.extend(events.filter_map(|(column, event)| {
                        Some(((row, track, column), found(track, event)?))
                    }));
                }
            }
            hits.retain(|(place, _)| {
                step > 0
                    || if is_back {
                        *place < here
                    } else {
                        *place > here
                    }
            });
            hits.sort_by_key(|(place, _)| *place);
            let hit = if is_back { hits.last() } else { hits.first() };
            Some((entry.unwrap_or(cursor.entry), pattern, *hit?))
        });
        let Some((entry, pattern, ((row, track, column), field))) = hit else {
            return false;
        };
        self.move_to(Cursor {
            entry,
            pattern,
            row,
            track,
            ..cursor
        });
        let fields = self.fields(track);
        let place = |wanted: Field| {
            fields
                .iter()
                .position(|shown| *shown == wanted.shifted(column as isize))
        };
        self.cursor.field = place(field).or(place(Field::Note(0))).unwrap_or(0);
        self.stop_following();
        self.search.last = Some((self.cursor, column));
        true
    }
}

pub fn next_note(editor: &mut Editor, args: &mut Args) -> Reply {
    let (steps, reach) = (
        args.whole_or(1, -100..=100)?,
        Reach::named(editor, "track")?,
    );
    let is_played =
        |event: &Event| matches!(event.trigger, Some(Trigger::Note(_) | Trigger::Pad(_)));
    for _ in 0..steps.abs() {
        let Cursor {
            row, track, field, ..
        } = editor.cursor;
        let here = (row, track, if steps < 0 { 0 } else { usize::MAX });
        if !editor.go_to_next(&reach, steps < 0, here, |_, event| {
            is_played(event).then_some(Field::Note(0))
        }) {
            return Err("this track has no notes".into());
        }
        editor.cursor.field = field;
    }
    Ok(String::new())
}

pub fn find(editor: &mut Editor, args: &mut Args) -> Reply {
    if let Some(word) = args.optional() {
        editor.search.wanted = Some((word.into(), args.optional().unwrap_or("song").into()));
    }
    let (word, range) = editor.search.wanted.clone().ok_or_else(|| args.wrong())?;
    let reach = Reach::named(editor, &range)?;
    let wanted = Wanted::on_tracks(editor, &reach, &word)?;
    let last = editor
        .search
        .last
        .filter(|(cursor, _)| *cursor == editor.cursor);
    let column = last.map(|(_, column)| column).or(editor.field().column());
    let here = (editor.cursor.row, editor.cursor.track, column.unwrap_or(0));
    let found =
        |track: usize, event: &Event| wanted[track].as_ref()?.found_in(event)?.first().copied();
    match editor.go_to_next(&reach, false, here, found) {
        true => Ok(String::new()),
        false => Err(format!("the {range} has no `{word}`")),
    }
}
