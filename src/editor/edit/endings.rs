//! Keeping notes ended. A command that moves, replaces or drops many cells at once may take away
//! what ended a note. That note then gets an `off` or a `len`, in the same step of undo.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use crate::editor::{Editor, Reply};
use crate::song::notation::note_name;
use crate::song::{Edit, Event, Grid, Song, Span, Trigger};

/// What starts or ends a note, with its row and its time in rows.
struct NoteEdge<'a> {
    row: u32,
    time: f64,
    event: &'a Event,
}

/// By note column, in the order in which they last play.
type NoteLines<'a> = BTreeMap<usize, Vec<NoteEdge<'a>>>;

pub fn rows_of(span: Option<Span>, grid: Grid) -> f64 {
    span.map_or(0.0, |span| span.rows(grid))
}

/// Whether it begins a note that lasts until something ends it.
pub fn is_open(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Note(_))) && event.len.is_none()
}

pub fn is_ending(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Off | Trigger::Cut))
}

pub fn is_in_line(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Note(_))) || is_ending(event)
}

fn lines(song: &Song, pattern: usize, track: usize) -> NoteLines<'_> {
    let (pattern, mut lines) = (&song.patterns[pattern], NoteLines::new());
    let rows = pattern.loop_rows(track);
    for (row, cell) in pattern.parts[track]
        .cells()
        .take_while(|(row, _)| *row < rows)
    {
        for (column, event) in cell
            .events
            .iter()
            .enumerate()
            .filter(|(_, it)| is_in_line(it))
        {
            let time = f64::from(row) + rows_of(event.delay, song.head.grid);
            lines
                .entry(column)
                .or_default()
                .push(NoteEdge { row, time, event });
        }
    }
    // A loop may be cut short on its last pass. At one time, an `off` comes before a note.
    let is_in_last_pass = |edge: &NoteEdge| edge.row < pattern.rows % rows;
    for line in lines.values_mut() {
        line.sort_by(|one, other| {
            (is_in_last_pass(one).cmp(&is_in_last_pass(other)))
                .then(one.time.total_cmp(&other.time))
                .then(is_ending(other.event).cmp(&is_ending(one.event)))
        });
    }
    lines
}

fn open_end<'a>(line: &'a [NoteEdge]) -> Option<&'a NoteEdge<'a>> {
    line.last().filter(|last| is_open(last.event))
}

/// Whether every note of a part ends within it.
pub fn is_ended(song: &Song, pattern: usize, track: usize) -> bool {
    lines(song, pattern, track)
        .values()
        .all(|line| open_end(line).is_none())
}

/// The time at which a line that ends falls silent, and the length of its last note.
fn silence(line: &[NoteEdge], grid: Grid) -> Option<(f64, f64)> {
    let note = line.iter().rfind(|edge| !is_ending(edge.event));
    match line.last()? {
        last if is_open(last.event) => None,
        last if is_ending(last.event) => {
            Some((last.time, last.time - note.map_or(0.0, |it| it.time)))
        }
        last => Some((
            last.time + rows_of(last.event.len, grid),
            rows_of(last.event.len, grid),
        )),
    }
}

/// By column, the entry of the order whose last note nothing ends.
pub fn hanging(song: &Song, track: usize) -> BTreeMap<usize, usize> {
    let (mut known, mut open) = (HashMap::new(), BTreeMap::new());
    for (entry, pattern) in song.order.iter().enumerate() {
        for (column, line) in known
            .entry(pattern)
            .or_insert_with(|| lines(song, *pattern, track))
            .iter()
        {
            match open_end(line) {
                Some(_) => open.insert(*column, entry),
                None => open.remove(column),
            };
        }
    }
    open
}

/// A song after an edit, while its notes are being given their ends.
struct Mending<'a> {
    old: &'a Song,
    new: &'a Song,
    song: Song,
    edits: Vec<Edit>,
    said: Vec<String>,
}

impl Mending<'_> {
    fn old_index(&self, pattern: usize) -> Option<usize> {
        let name = &self.new.patterns[pattern].name;
        let stays = self
            .old
            .patterns
            .get(pattern)
            .is_some_and(|old| old.name == *name);
        stays
            .then_some(pattern)
            .or_else(|| self.old.find_pattern(name))
    }

    fn is_changed(&self, pattern: usize, track: usize) -> bool {
        self.old_index(pattern).is_some_and(|old| {
            let (old, new) = (&self.old.patterns[old], &self.new.patterns[pattern]);
            old.rows != new.rows || !Arc::ptr_eq(&old.parts[track], &new.parts[track])
        })
    }

    fn change(
        &mut self,
        (pattern, track, column): (usize, usize, usize),
        row: u32,
        change: impl FnOnce(&mut Event),
    ) {
        let mut cell = self
            .song
            .cell(pattern, track, row)
            .cloned()
            .unwrap_or_default();
        change(cell.column_mut(column));
        let edit = Edit::cell(pattern, track, row, cell);
        edit.clone().apply(&mut self.song);
        self.edits.push(edit);
    }

    fn name(&self, note: &NoteEdge, track: usize) -> String {
        let pitch = match note.event.trigger {
            Some(Trigger::Note(pitch)) => note_name(pitch),
            _ => "note".into(),
        };
        format!("{}'s {pitch}", self.new.tracks[track].name)
    }

    fn say(&mut self, note: &NoteEdge, track: usize, pattern: usize, place: &str) {
        let (note, pattern) = (self.name(note, track), &self.new.patterns[pattern].name);
        self.said
            .push(format!("{note} now ends {place} pattern {pattern}"));
    }

    /// Ends `note` at the time `end`, or with its pattern: by an `off` if one can stand there.
    fn end(&mut self, place: (usize, usize, usize), note: &NoteEdge, end: f64) {
        let (pattern, track, column) = place;
        let rows = self.new.patterns[pattern].loop_rows(track);
        let end = end.min(rows.into());
        let there = self
            .song
            .cell(pattern, track, end as u32)
            .and_then(|cell| cell.events.get(column));
        if end.fract() == 0.0
            && end > note.time
            && (end as u32) < rows
            && there.is_none_or(Event::is_empty)
        {
            self.change(place, end as u32, |event| {
                event.trigger = Some(Trigger::Off)
            });
        } else {
            let len = Some(end - note.time)
                .filter(|len| *len > 0.0)
                .unwrap_or(1.0);
            self.change(place, note.row, |event| {
                event.len = Some(Span::Rows((len * 1e6).round() / 1e6))
            });
        }
        match end as u32 {
            row if row < rows => self.say(note, track, pattern, &format!("on row {row} of")),
            _ => self.say(note, track, pattern, "at the end of"),
        }
    }

    /// Ends the lines of a changed part that ended before. With `end`, those that were empty end
    /// there. Returns whether a line has gone.
    fn mend_part(&mut self, pattern: usize, track: usize, end: Option<u32>) -> bool {
        let old = lines(self.old, self.old_index(pattern).unwrap_or(pattern), track);
        let new = lines(self.new, pattern, track);
        for (column, line) in &new {
            let Some(note) = open_end(line) else { continue };
            let end = match old
                .get(column)
                .map(|line| silence(line, self.old.head.grid))
            {
                Some(Some((end, length))) => Some(end.max(note.time + length)),
                Some(None) => None,
                None => end.map(f64::from),
            };
            end.into_iter()
                .for_each(|end| self.end((pattern, track, *column), note, end));
        }
        old.keys().any(|column| !new.contains_key(column))
    }

    /// Ends the notes that a later pattern used to end.
    fn mend_order(&mut self, track: usize) {
        let (old, new) = (self.old, self.new);
        let before = hanging(old, track);
        for (column, entry) in hanging(&self.song, track) {
            let pattern = new.order[entry];
            let was_played = self
                .old_index(pattern)
                .is_some_and(|was| old.order.contains(&was));
            if !was_played || before.contains_key(&column) || self.is_changed(pattern, track) {
                continue;
            }
            let own = lines(new, pattern, track);
            let Some(note) = own.get(&column).and_then(|line| open_end(line)) else {
                continue;
            };
            let old_end = |later: &usize| {
                let row = lines(old, self.old_index(*later)?, track)
                    .get(&column)?
                    .first()?
                    .row;
                Some((*later, row.min(new.patterns[*later].loop_rows(track) - 1)))
            };
            let later = &new.order[entry + 1..];
            let mut changed = later.iter().filter(|later| self.is_changed(**later, track));
            match changed
                .find_map(old_end)
                .or(later.first().map(|next| (*next, 0)))
            {
                Some((later, row)) => {
                    self.change((later, track, column), row, |event| {
                        event.trigger = event.trigger.or(Some(Trigger::Off))
                    });
                    self.say(note, track, later, &format!("on row {row} of"));
                }
                // An end of its own would cut the note short in the pattern's earlier entries.
                None if new.order[..entry].contains(&pattern) => {
                    let note = self.name(note, track);
                    self.said
                        .push(format!("nothing ends {note} now but the end of the song"));
                }
                None => self.end((pattern, track, column), note, f64::MAX),
            }
        }
    }
}

impl Editor {
    /// Makes `edit`, which keeps the tracks, if the song stays within its limits. The reply names
    /// the notes that had to be given an end.
    pub fn apply_ended(&mut self, edit: Edit, run: Option<String>) -> Reply {
        self.apply_all_ended(edit, run, None)
    }

    /// The same. With `end`, a note in a column that had none is ended too: on that row if that
    /// comes after it, and else a row after it begins.
    pub fn apply_all_ended(&mut self, edit: Edit, run: Option<String>, end: Option<u32>) -> Reply {
        let (old, mut new) = (self.song(), self.song().clone());
        edit.clone().apply(&mut new);
        if !matches!(&edit, Edit::Batch(edits) if edits.iter().all(|it| matches!(it, Edit::Cell { .. })))
        {
            new.check_limits()?;
        }
        let mut mending = Mending {
            old,
            new: &new,
            song: new.clone(),
            edits: vec![edit],
            said: Vec::new(),
        };
        for track in (0..new.tracks.len()).filter(|track| !new.instrument(*track).is_kit()) {
            let mut may_hang = old.order != new.order;
            for pattern in 0..new.patterns.len() {
                if mending.is_changed(pattern, track) {
                    may_hang |= mending.mend_part(pattern, track, end);
                }
            }
            if may_hang {
                mending.mend_order(track);
            }
        }
        let Mending { edits, said, .. } = mending;
        let version = self.document.version();
        self.apply_in_run(Edit::Batch(edits), run);
        if let Some(line) = &self.command_line
            && self.document.version() != version
        {
            self.document.name_step(line);
        }
        Ok(match &said[..] {
            [first, _, _, ..] => format!("{first}, and so on for {} more notes", said.len() - 1),
            _ => said.join("; "),
        })
    }
}

/// Two replies as one.
pub fn joined(first: String, second: String) -> String {
    let gap = if first.is_empty() || second.is_empty() {
        ""
    } else {
        "; "
    };
    first + gap + &second
}
