//! Events that can never sound as they are written, however the song is played. What a performer
//! can bring in, such as a muted track or a pattern outside the order, is not among them.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::notation::pad_name;
use super::tables::mix;
use super::words::printable;
use super::{Event, Move, Part, Patch, Pattern, Song, Target, Trigger};
use crate::models::{Playing, sample};

/// The most rows that one warning lists.
const LISTED_ROWS: usize = 8;

/// Why an event is not heard. Columns and pads are counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Silence {
    PastLoop(u32),
    NoChance,
    NothingToPlay,
    NothingToSkip,
    NothingToEnd(usize),
    NothingToShape(usize),
    EmptyPad(u8),
    NoBreath,
    NoLength,
    Replaced(usize),
}

impl Silence {
    fn explain(self) -> String {
        let empty = |column: usize| format!("column {} never holds a note", column + 1);
        match self {
            Self::PastLoop(rows) => format!("never reached, as the track loops after {rows} rows"),
            Self::NoChance => "never played, as `chance` is 0".into(),
            Self::NothingToPlay => {
                "`vel`, `len`, `slide`, `ratchet` and `skip` do nothing without a note".into()
            }
            Self::NothingToSkip => "`skip` does nothing but on a note that plays a sample".into(),
            Self::NothingToEnd(column) => format!("{}, so there is none to end", empty(column)),
            Self::NothingToShape(column) => format!(
                "{}, so a phase or gesture there has none of its own to shape",
                empty(column)
            ),
            Self::EmptyPad(pad) => format!("{} has no note and no articulation", pad_name(pad)),
            Self::NoBreath => "the gesture has no pressure at any point".into(),
            Self::NoLength => "a note with `len=0` ends before it sounds".into(),
            Self::Replaced(column) => format!(
                "a later row starts its note in column {} at the same instant",
                column + 1
            ),
        }
    }
}

impl Song {
    /// A line for each reason that keeps events of a part from being heard, with their rows.
    pub fn unheard_events(&self) -> Vec<String> {
        let tracks = (0..self.tracks.len()).map(|track| TrackCheck::new(self, track));
        let tracks: Vec<_> = tracks.collect();
        let mut lines = Vec::new();
        for (name, instrument) in self.instruments.iter() {
            if instrument
                .patches()
                .any(|patch| patch.model.plays_file && patch.file.is_none())
            {
                lines.push(printable(&format!(
                    "instrument {name}: a sample with no `file` is silent"
                )));
            }
        }
        for pattern in self.patterns.iter() {
            for (check, track) in tracks.iter().zip(self.tracks.iter()) {
                for (silence, rows) in check.silences(pattern) {
                    let place = format!("pattern {}, track {}", pattern.name, track.name);
                    let line = format!("{place}, {}: {}", list(&rows), silence.explain());
                    lines.push(printable(&line));
                }
            }
        }
        lines
    }
}

fn list(rows: &[u32]) -> String {
    let listed: Vec<_> = rows.iter().take(LISTED_ROWS).map(u32::to_string).collect();
    let listed = listed.join(", ");
    match rows.len() {
        1 => format!("row {listed}"),
        ..=LISTED_ROWS => format!("rows {listed}"),
        all => format!("rows {listed} and {} more", all - LISTED_ROWS),
    }
}

/// The events of `part`, each with its row and its column.
fn events(part: &Part) -> impl Iterator<Item = (u32, usize, &Event)> {
    part.cells().flat_map(|(row, cell)| {
        let columns = cell.events.iter().enumerate();
        columns.map(move |(column, event)| (row, column, event))
    })
}

fn is_note(event: &Event) -> bool {
    matches!(event.trigger, Some(Trigger::Note(_)))
}

struct TrackCheck<'a> {
    song: &'a Song,
    track: usize,
    /// The columns in which any pattern starts a sound, since patterns can follow in any order.
    sounding: HashSet<usize>,
    /// Whether articulations are meant for written notes. Otherwise they start their own, or follow
    /// the pads.
    has_only_notes: bool,
    /// Whether a pedal may hold a note past its end.
    has_pedal: bool,
}

impl<'a> TrackCheck<'a> {
    fn new(song: &'a Song, track: usize) -> Self {
        let all = || (song.patterns.iter()).flat_map(|pattern| events(&pattern.parts[track]));
        let has_pads = all().any(|(.., event)| matches!(event.trigger, Some(Trigger::Pad(_))));
        let has_only_notes = !has_pads && all().any(|(.., event)| is_note(event));
        let starts = |event: &Event| {
            let sings_alone = event.trigger.is_none() && event.articulation.is_some();
            is_note(event) || sings_alone && !has_only_notes
        };
        let is_pedal = |change: &Move| change.target == Target::Mix(mix::SUSTAIN);
        let has_pedal = song.tracks[track].mix.is_on(mix::SUSTAIN)
            || all().any(|(.., event)| event.moves.iter().any(is_pedal));
        let sounding = all().filter(|(.., event)| starts(event));
        Self {
            song,
            track,
            sounding: sounding.map(|(_, column, _)| column).collect(),
            has_only_notes,
            has_pedal,
        }
    }

    /// The rows of this track's part in `pattern` that are not heard, by reason.
    fn silences(&self, pattern: &Pattern) -> IndexMap<Silence, Vec<u32>> {
        let (mut found, loop_rows) = (IndexMap::new(), pattern.loop_rows(self.track));
        let mut add = |silence: Silence, row: u32| {
            let rows: &mut Vec<u32> = found.entry(silence).or_default();
            if rows.last() != Some(&row) {
                rows.push(row);
            }
        };
        let mut starts = HashMap::new();
        for (row, column, event) in events(&pattern.parts[self.track]) {
            if row >= loop_rows {
                add(Silence::PastLoop(loop_rows), row);
            } else if let Some(silence) = self.silence(column, event) {
                add(silence, row);
            } else if let Some(start) = self.held_start(row, event) {
                let is_sure = (event.chance, event.every, event.slide) == (None, None, None);
                if let Some(earlier) = starts.insert((column, start.to_bits()), row)
                    && is_sure
                {
                    add(Silence::Replaced(column), earlier);
                }
            }
        }
        found
    }

    /// Why `event` is not heard, wherever it stands in its column.
    fn silence(&self, column: usize, event: &Event) -> Option<Silence> {
        let is_empty_column = !self.sounding.contains(&column);
        match event.trigger {
            _ if event.chance == Some(0.0) => Some(Silence::NoChance),
            Some(trigger) if event.skip.is_some() && !self.plays_file(trigger) => {
                Some(Silence::NothingToSkip)
            }
            Some(Trigger::Off | Trigger::Cut) => {
                is_empty_column.then_some(Silence::NothingToEnd(column))
            }
            Some(Trigger::Pad(pad)) => {
                let setup = self.song.tracks[self.track].pads.get(usize::from(pad))?;
                (setup.is_silent() && event.articulation.is_none())
                    .then_some(Silence::EmptyPad(pad))
            }
            Some(Trigger::Choke(_)) => None,
            Some(Trigger::Note(_)) => self.note_silence(event),
            None if event.articulation.is_some() => {
                (is_empty_column && self.has_only_notes).then_some(Silence::NothingToShape(column))
            }
            None => {
                let has_time = event.len.is_some() || event.slide.is_some() || event.skip.is_some();
                let has_force = event.velocity.is_some() || event.ratchet.is_some();
                (has_time || has_force).then_some(Silence::NothingToPlay)
            }
        }
    }

    fn plays_file(&self, trigger: Trigger) -> bool {
        let (note, pad) = match trigger {
            Trigger::Note(note) => (Some(note), None),
            Trigger::Pad(pad) => (
                self.song.tracks[self.track].pads[usize::from(pad)].note,
                Some(pad),
            ),
            _ => return false,
        };
        let (_, patch) = (self.song.instrument(self.track)).patch_for(note.unwrap_or(u8::MAX), pad);
        patch.model.plays_file
    }

    fn note_silence(&self, event: &Event) -> Option<Silence> {
        let (song, patch) = (self.song, self.held_patch(event)?);
        let len_rows = event.len.map(|len| len.rows(song.head.grid));
        if len_rows == Some(0.0) && !self.has_pedal {
            return Some(Silence::NoLength);
        }
        let name = event.articulation.as_ref().or(patch.gesture.as_ref())?;
        let points = song.gesture(song.shaping(patch.model, name)?)?.points();
        (points.iter().all(|point| point.pressure <= 0.0)).then_some(Silence::NoBreath)
    }

    /// The patch of a note that sounds only while it is held, and not on a MIDI port.
    fn held_patch(&self, event: &Event) -> Option<&'a Patch> {
        let Some(Trigger::Note(note)) = event.trigger else {
            return None;
        };
        let (index, patch) = self.song.instrument(self.track).patch_for(note, None);
        let rings_out = patch.model.playing == Playing::Struck
            || patch.model.plays_file && sample::is_one_shot(&patch.values, index > 0);
        let is_ours = self.song.tracks[self.track].midi.output.is_none();
        (is_ours && !rings_out).then_some(patch)
    }

    /// The time in rows of a single such note.
    fn held_start(&self, row: u32, event: &Event) -> Option<f64> {
        self.held_patch(event)?;
        let delay = event.delay.map_or(0.0, |it| it.rows(self.song.head.grid));
        (event.ratchet.is_none() && !self.has_pedal).then_some(f64::from(row) + delay)
    }
}

#[cfg(test)]
mod tests {
    use crate::song::testing::one_track;

    /// The warnings about one part, without its name.
    fn warnings(model: &str, cells: &str) -> String {
        let head = "gestures: {mum: {points: [[0, 0, 0], [1, 0, 5]]}}";
        let cells: Vec<_> = cells.split("; ").collect();
        let song = one_track(&format!("model: {model}"), head, 16, &cells);
        let all = song.unheard_events().join("; ");
        all.replace("pattern a, track t, ", "")
    }

    #[test]
    fn each_kind_of_unheard_event_is_named_with_its_rows() {
        for (model, cells, start) in [
            ("animal", "0: C4 skip=1s", "row 0: `skip` does nothing"),
            (
                "cicada",
                "0: E5; 2: retrig | . | retrig; 4: mi | . | retrig",
                "rows 2, 4: column 3 never",
            ),
            ("animal", "0: C3; 4: . | off", "row 4: column 2 never"),
            ("hexapad", "0: pad1; 4: cut", "row 4: column 1 never"),
            (
                "animal",
                "loop: 4; 0: C3; 4: D3 | E3; 9: r=3.5",
                "rows 4, 9: never reached",
            ),
            ("animal", "0: C3; 1: r=3.5 chance=0", "row 1: never played"),
            ("animal", "0: C3; 1: vel=30", "row 1: `vel`"),
            ("animal", "0: C3 len=0", "row 0: a note with `len=0`"),
            ("animal", "0: C3 delay=2; 2: D3", "row 0: a later row"),
            ("songbird", "3: C7 mum", "row 3: the gesture"),
        ] {
            let said = warnings(model, cells);
            assert!(
                said.starts_with(start) && !said.contains(';'),
                "{cells}: {said}"
            );
        }
    }

    #[test]
    fn what_can_sound_is_left_alone() {
        for (model, cells) in [
            ("cicada", "0: mae; 4: retrig; 8: off"),
            ("cicada", "0: pad1 | retrig; 4: mi vel=30"),
            (
                "animal",
                "0: off | r=3.5 delay=0.5; 4: C3 chance=0.1 every=7",
            ),
            (
                "animal",
                "0: C3 delay=2; 2: D3 chance=0.5; 4: C3 delay=1; 5: D3 slide=1",
            ),
            ("animal", "0: sustain=on; 1: C3 len=0"),
            ("hexapad", "0: C3 len=0; 1: C3 delay=1; 2: D3"),
        ] {
            assert_eq!(warnings(model, cells), "", "{cells}");
        }
    }

    #[test]
    fn a_pad_with_nothing_to_play_is_named_and_a_long_list_is_cut() {
        let cells: Vec<_> = (0..10).map(|row| format!("{row}: pad2")).collect();
        let cells: Vec<_> = cells.iter().map(String::as_str).collect();
        let mut song = one_track("model: hexapad", "", 16, &cells);
        std::sync::Arc::make_mut(&mut song.tracks)[0].pads[1].note = None;
        let wanted = "pattern a, track t, rows 0, 1, 2, 3, 4, 5, 6, 7 and 2 more: \
                      pad2 has no note and no articulation";
        assert_eq!(song.unheard_events(), [wanted]);
    }

    #[test]
    fn no_shipped_song_has_any() {
        for (name, text) in crate::song::shipped::SONGS {
            let song = crate::song::testing::song(text);
            let said = [song.unheard_events(), song.loose_ends()].concat();
            assert!(said.is_empty(), "{name}: {said:?}");
        }
    }
}
