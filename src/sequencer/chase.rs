//! Takes up the notes that would be sounding where playing starts in the middle of a song.

use super::clock::{ROW, Time};
use super::columns::{ColumnNote, KEY_COLUMNS, PAD_COLUMNS, model_of, plays_file};
use super::schedule::{ColumnStroke, Task};
use super::skipped::{FileNote, Skipped};
use super::{Entrance, Note, Sequencer, Stroke, track_seed};
use crate::models::{Playing, Skip};
use crate::song::{Event, Shaping, Song, Trigger};

/// A note that is to go on, in its column.
struct Chased {
    track: usize,
    column: usize,
    stroke: Stroke,
    until: Option<Time>,
}

/// Whether a held note would still be heard, and so can be taken up by playing it anew. A strike
/// has died away, and a syllable with no length has been sung.
fn lasts(song: &Song, track: usize, played: ColumnNote, shaping: Option<Shaping>) -> bool {
    let gesture = shaping.and_then(|shaping| song.gesture(shaping));
    model_of(song, track, played.pitch).playing != Playing::Struck
        && gesture.is_none_or(|gesture| gesture.loops || played.until.is_some())
}

/// The event of `column` on the row at which playing starts, if it starts or ends a note at once.
fn opening(
    song: &Song,
    (pattern, row): (usize, u32),
    track: usize,
    column: usize,
) -> Option<Trigger> {
    let cell = song.cell(
        pattern,
        track,
        row % song.patterns[pattern].loop_rows(track),
    )?;
    let is_late = |event: &Event| event.delay.is_some_and(|it| it.rows(song.head.grid) > 0.0);
    let event = cell.events.get(column)?;
    event
        .trigger
        .filter(|_| event.slide.is_none() && !is_late(event))
}

impl Sequencer {
    /// Ends the notes of the rows that were skipped, and has those that would sound on the pattern
    /// and row of `start` begin with it, which is `wait` from now.
    pub(super) fn chase(
        &mut self,
        song: &Song,
        start: (usize, u32),
        wait: Time,
        skipped: &Skipped,
    ) {
        let now = self.clock.next_row();
        self.schedule
            .retain(|entry| !matches!(entry.task, Task::Stroke(_) | Task::Arpeggio(_)));
        let mut files = Vec::from_iter(skipped.files.values());
        // A pad may choke those that came before it, but not those that came after.
        files.sort_by_key(|file| file.note.id);
        let mut notes = Vec::from_iter(
            files
                .iter()
                .filter_map(|it| self.chased_file(song, start, it)),
        );
        notes.extend(self.chased_voices(song, start));
        for Chased {
            track,
            column,
            stroke,
            until,
        } in notes
        {
            let placed = ColumnStroke {
                column,
                stroke: Stroke {
                    len_rows: until.map(|until| (until - now) as f64 / ROW as f64),
                    entrance: Entrance::Joined,
                    ..stroke
                },
                until: until.map(|until| until + wait),
                seed: track_seed(song, track),
            };
            self.schedule.add(now + wait, track, Task::Stroke(placed));
        }
        self.release_all();
        self.ready.clear();
    }

    /// The held notes that play no sound file.
    fn chased_voices(&self, song: &Song, start: (usize, u32)) -> Vec<Chased> {
        let mut notes = Vec::new();
        // The track on which instruments are tried has no part.
        for (track, state) in (0..song.patterns[start.0].parts.len()).zip(&self.tracks) {
            for (column, played) in state.columns.played[..PAD_COLUMNS].iter().enumerate() {
                let Some(played) = played.filter(|it| it.is_held_at(self.clock.next_row())) else {
                    continue;
                };
                let shaping = state.columns.manners[column].shaping;
                if opening(song, start, track, column).is_none()
                    && !plays_file(song, track, played.pitch, None)
                    && lasts(song, track, played, shaping)
                {
                    notes.push(Chased {
                        track,
                        column,
                        stroke: Stroke {
                            trigger: Some(Trigger::Note(played.pitch)),
                            velocity: Some(played.velocity),
                            shaping,
                            ..Stroke::default()
                        },
                        until: played.until,
                    });
                }
            }
        }
        notes
    }

    /// A one-shot goes on though its note has ended, and though its column has gone on to others.
    fn chased_file(&self, song: &Song, start: (usize, u32), file: &FileNote) -> Option<Chased> {
        let (track, note, now) = (file.began.track, file.note, self.clock.next_row());
        let mut columns = self.tracks[track].columns.played.iter().enumerate();
        let own =
            columns.find_map(|(column, it)| Some((column, it.filter(|it| it.id == note.id)?)));
        let held = own
            .map(|(_, played)| played)
            .filter(|it| it.is_held_at(now));
        let next = own.and_then(|(column, _)| opening(song, start, track, column));
        let goes_on = match file.is_one_shot {
            true => next != Some(Trigger::Cut),
            false => held.is_some() && next.is_none(),
        };
        let (pitch, velocity) =
            held.map_or((note.pitch, note.velocity), |it| (it.pitch, it.velocity));
        let beat = self.clock.beat(now);
        goes_on.then(|| Chased {
            track,
            column: own.map_or(KEY_COLUMNS + usize::from(note.pitch), |(column, _)| column),
            stroke: Stroke {
                trigger: Some(Note { pitch, ..note }.trigger()),
                velocity: Some(velocity),
                skip: Some(Skip::Since {
                    from: file.skipped_seconds(song, &self.moves, beat),
                    seconds: self.clock.seconds(beat) - file.began.seconds,
                    beats: beat - file.began.beat,
                }),
                ..Stroke::default()
            },
            until: held.map_or(Some(now), |it| it.until),
        })
    }
}
