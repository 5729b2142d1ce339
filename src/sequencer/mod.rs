//! Song and position in, timed events out. It is pure: it knows nothing of audio or of the time
//! of day, and once made it allocates nothing, so it can run inside the audio callback.

mod agenda;
pub mod capture;
mod clock;
mod cue;
mod event;
mod follow;
mod moves;
mod notes;
mod playheads;
#[cfg(test)]
mod tests;
mod values;

pub use agenda::{Stroke, track_seed};
pub use cue::{Course, Cue, Lane, Quantum, Start};
pub use event::{Action, Note, NoteId, Place, Spot, Timed};
pub use follow::{same_tracks, trace_track};
pub use moves::{Glide, stored};

use crate::dsp::noise::hash;
use crate::song::tables::{global, mix};
use crate::song::{Move, Song, Target, limits};
use agenda::{Agenda, Task, Which};
use clock::{Clock, Time, time_of};
use moves::Moves;
use notes::{Columns, KEY_COLUMNS};
use playheads::{Head, Playheads, Step};

/// The tracks of a song, and one more on which an instrument can be tried out.
pub const MAX_TRACKS: usize = limits::TRACKS + 1;

/// Room for the events of one moment: the end of every note, and every parameter reverted.
const READY_CAPACITY: usize = 1 << 18;

/// Everything that happens from `start` on, up to and including [`Action::End`].
/// It has no end if `start` repeats.
pub fn events(song: &Song, start: Start) -> impl Iterator<Item = Timed> {
    let mut sequencer = Sequencer::playing(song, start);
    let mut ended = false;
    std::iter::from_fn(move || {
        let timed = if ended {
            None
        } else {
            sequencer.next_before(song, f64::INFINITY)
        }?;
        ended = timed.action == Action::End;
        Some(timed)
    })
}

#[derive(Clone, Copy, Default)]
struct TrackState {
    head: Head,
    columns: Columns,
    /// The row whose early events have been taken.
    foreseen: Option<Spot>,
}

/// Plays a song. When stopped it still counts beats, and plays what it is cued to.
///
/// Every method takes the song that it was made with, or last told to [`Sequencer::follow`].
pub struct Sequencer {
    clock: Clock,
    playheads: Playheads,
    agenda: Agenda,
    moves: Moves,
    tracks: Vec<TrackState>,
    spare_tracks: Vec<TrackState>,
    playing: bool,
    count_in_rows: u32,
    /// The tempo that the clock runs at, which includes `speed`.
    tempo: f64,
    speed: f64,
    /// When a tempo move next takes a step.
    tempo_step: Time,
    next_id: NoteId,
    /// How far the caller has asked for events.
    now_seconds: f64,
    /// The time and the origin of what is being done.
    time: Time,
    cued: bool,
    /// Events that have happened, of which the caller has `taken` some.
    ready: Vec<Timed>,
    taken: usize,
}

impl Sequencer {
    pub fn stopped(song: &Song) -> Self {
        let tempo = song.head.values[global::TEMPO];
        let mut tracks = Vec::with_capacity(MAX_TRACKS);
        tracks.resize(song.tracks.len(), TrackState::default());
        Self {
            clock: Clock::new(song.head.grid.rows_per_beat, tempo),
            playheads: Playheads::new(),
            agenda: Agenda::new(),
            moves: Moves::new(),
            tracks,
            spare_tracks: Vec::with_capacity(MAX_TRACKS),
            playing: false,
            count_in_rows: 0,
            tempo,
            speed: 1.0,
            tempo_step: 0,
            next_id: 0,
            now_seconds: 0.0,
            time: 0,
            cued: false,
            ready: Vec::with_capacity(READY_CAPACITY),
            taken: 0,
        }
    }

    /// About to play from `start`. This runs through the song up to there, to learn what holds.
    pub fn playing(song: &Song, start: Start) -> Self {
        let mut this = Self::stopped(song);
        let mut entry = start.entry.min(song.order.len() - 1);
        let mut pattern = song.order[entry];
        let mut first = Place {
            pattern: song.order[0],
            ..Place::default()
        };
        let mut course = start.course;
        if let Course::Pattern(wanted) = &mut course {
            *wanted = (*wanted).min(song.patterns.len() - 1);
            if pattern != *wanted {
                pattern = *wanted;
                match song.order.iter().position(|listed| *listed == pattern) {
                    Some(listed) => entry = listed,
                    None => {
                        first = Place {
                            entry,
                            pattern,
                            ..first
                        }
                    }
                }
            }
        }
        let row = start.row.min(song.patterns[pattern].rows - 1);
        let skipped = song.order[first.entry..entry]
            .iter()
            .map(|listed| song.patterns[*listed].rows);
        (this.playing, this.playheads.place) = (true, first);
        this.skip(song, skipped.map(u64::from).sum::<u64>() + u64::from(row));

        // The step onto the first row is taken in the order, whatever course follows it.
        if let Some(step) = this.playheads.upcoming(song).filter(|_| row == 0) {
            (this.playheads.place, this.playheads.begun) = (step.place, false);
        }
        (this.playheads.course, this.playheads.repeat) = (course, start.repeat);
        this.count_in_rows = start.count_in_bars * song.meter(pattern).rows(song.head.grid);
        this.clock.restart(this.count_in_rows);
        (this.time, this.cued) = (this.clock.next_row(), true);
        this.emit(0, Action::Tempo(this.tempo));
        this.restate();
        this
    }

    /// Plays `rows` rows unheard.
    fn skip(&mut self, song: &Song, rows: u64) {
        let end = self.clock.next_row() + time_of(rows as f64);
        while self.next_time() < end {
            self.step(song);
            self.ready.clear();
        }
        self.release_all();
        self.ready.clear();
        self.agenda
            .retain(|entry| !matches!(entry.task, Task::Stroke { .. }));
        self.tracks
            .iter_mut()
            .for_each(|track| track.foreseen = None);
    }

    /// The next event, if it comes before `seconds`.
    pub fn next_before(&mut self, song: &Song, seconds: f64) -> Option<Timed> {
        while self.taken == self.ready.len() {
            self.ready.clear();
            self.taken = 0;
            if self.clock.seconds(self.clock.beat(self.next_time())) >= seconds {
                self.now_seconds = seconds;
                return None;
            }
            self.step(song);
        }
        self.taken += 1;
        Some(self.ready[self.taken - 1])
    }

    /// Does `cue` at the next `quantum`. When stopped there is nothing to wait for.
    pub fn cue(&mut self, song: &Song, quantum: Quantum, cue: Cue) {
        if !cue.fits(song) {
            return;
        }
        match cue {
            Cue::Cancel => self.playheads.waiting.clear(),
            _ if self.playing && (quantum != Quantum::Now || cue.needs_a_row()) => {
                self.playheads.wait(quantum, cue)
            }
            _ => {
                self.playheads
                    .waiting
                    .retain(|(_, other)| !cue.replaces(other));
                self.agenda
                    .add(self.clock.cue_time(self.now_seconds), 0, Task::Cue(cue));
            }
        }
    }

    /// Ends every note and stops, as of the last event taken.
    pub fn stop(&mut self, song: &Song) {
        self.time = self.clock.cue_time(self.now_seconds);
        self.finish(song);
    }

    /// Continues the numbering of notes from the sequencer that this one replaces.
    pub fn succeed(&mut self, other: &Self) {
        self.next_id = other.next_id;
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    /// The present row, unless stopped or counting in.
    pub fn place(&self) -> Option<Place> {
        (self.playing && self.count_in_rows == 0).then_some(self.playheads.place)
    }

    /// What `track` is playing, and the row that it is on.
    pub fn track(&self, track: usize) -> (Lane, Option<Spot>) {
        let head = self.tracks[track].head;
        (head.lane, head.heard.filter(|_| self.playing))
    }

    pub fn course(&self) -> Course {
        self.playheads.course
    }

    /// The loop of rows that is on.
    pub fn loop_rows(&self) -> Option<u32> {
        self.playheads.loop_rows
    }

    /// The cues that are waiting, each with the rows that will begin before it.
    pub fn waiting<'a>(&'a self, song: &'a Song) -> impl Iterator<Item = (Cue, u32)> + 'a {
        self.playheads
            .waiting
            .iter()
            .map(|(quantum, cue)| (*cue, self.playheads.rows_until(song, *quantum)))
    }

    /// The tweaks that are in force, as the cues that would make them again.
    pub fn tweaks(&self) -> impl Iterator<Item = Cue> {
        let tweaks = self.moves.0.iter().filter(|moved| moved.tweak);
        tweaks.map(|moved| Cue::Set {
            track: moved.track,
            target: moved.target,
            value: moved.glide.to,
        })
    }

    /// Beats a minute, as played.
    pub fn tempo(&self) -> f64 {
        self.tempo
    }

    /// The beat at a time near the last event taken.
    pub fn beat_at(&self, seconds: f64) -> f64 {
        self.clock.beat_at(seconds)
    }

    /// The beats at which the present row begins and ends.
    pub fn row_beats(&self) -> (f64, f64) {
        (
            self.clock.beat(self.clock.row),
            self.clock.beat(self.clock.next_row()),
        )
    }

    fn next_time(&self) -> Time {
        self.agenda
            .next_time()
            .map_or(self.clock.next_row(), |time| {
                time.min(self.clock.next_row())
            })
    }

    fn emit(&mut self, track: usize, action: Action) {
        if self.ready.len() < READY_CAPACITY {
            let beat = self.clock.beat(self.time);
            self.ready.push(Timed {
                beat,
                seconds: self.clock.seconds(beat),
                track,
                action,
                cued: self.cued,
            });
        }
    }

    /// Does the next thing that is due.
    fn step(&mut self, song: &Song) {
        (self.time, self.cued) = (self.next_time(), false);
        if self.time == self.clock.next_row() {
            return self.begin_row(song);
        }
        let Some(entry) = self.agenda.pop() else {
            return;
        };
        let track = entry.track;
        match entry.task {
            Task::Stroke {
                column,
                stroke,
                until,
                seed,
            } => self.strike(song, track, column, stroke, until, seed),
            Task::Expire { column } => self.expire(track, column),
            Task::Move(change) => self.change(song, track, change),
            Task::Marks {
                pattern,
                row,
                column,
            } => self.emit(
                track,
                Action::Marks {
                    pattern,
                    row,
                    column,
                },
            ),
            Task::Cue(cue) => self.obey(song, cue),
            Task::Tempo => self.follow_tempo(song),
        }
    }

    fn begin_row(&mut self, song: &Song) {
        self.clock.begin_row(song.head.grid.rows_per_beat);
        if self.count_in_rows > 0 {
            self.emit(0, Action::CountIn(self.count_in_rows));
            self.count_in_rows -= 1;
        } else if self.playing {
            match self.playheads.upcoming(song) {
                Some(step) => self.take(song, step),
                None => self.finish(song),
            }
        }
    }

    fn take(&mut self, song: &Song, step: Step) {
        self.emit(0, Action::Row(step.place));
        if step.wrapped {
            self.revert(song, |moved| !moved.tweak);
        }
        for track in 0..self.tracks.len() {
            let head = self
                .playheads
                .follow(song, step, track, self.tracks[track].head);
            self.tracks[track].head = head;
            if head.launched {
                self.emit(track, Action::Launched);
                self.release_open(
                    track,
                    head.heard
                        .and_then(|spot| song.cell(spot.pattern, track, spot.row)),
                );
            }
            if let Some(spot) = head.heard {
                let which = if self.tracks[track].foreseen == head.heard {
                    Which::Rest
                } else {
                    Which::All
                };
                self.agenda
                    .add_cell(song, track, step.place, spot, self.time, which);
            }
        }
        self.playheads.take(step);
        self.playheads.waiting.retain(|(quantum, cue)| {
            let due = step.reaches(song, *quantum);
            if due {
                self.agenda.add(self.time, 0, Task::Cue(*cue));
            }
            !due
        });
        self.follow_swing(song);
        self.foresee(song);
    }

    /// Takes the events of the next row that come ahead of it.
    fn foresee(&mut self, song: &Song) {
        let Some(step) = self.playheads.upcoming(song) else {
            return;
        };
        for (track, state) in self.tracks.iter_mut().enumerate() {
            state.foreseen = self.playheads.follow(song, step, track, state.head).heard;
            if let Some(spot) = state.foreseen {
                self.agenda
                    .add_cell(song, track, step.place, spot, self.time, Which::Early);
            }
        }
    }

    fn obey(&mut self, song: &Song, cue: Cue) {
        self.cued = true;
        match cue {
            Cue::Stop => self.finish(song),
            Cue::Set {
                track,
                target,
                value,
            } => {
                self.change(
                    song,
                    track,
                    Move::set(target, target.param().nearest(value)),
                );
            }
            Cue::Revert => self.revert(song, |moved| moved.tweak),
            Cue::Speed(speed) => {
                self.speed = if speed.is_nan() {
                    1.0
                } else {
                    speed.clamp(0.05, 20.0)
                };
                self.follow_tempo(song);
            }
            Cue::Restate => self.restate(),
            Cue::Play { track, key, stroke } => {
                // Values that the song left behind, such as a fade-out, would hide the note.
                if !self.playing {
                    self.revert(song, |moved| !moved.tweak);
                }
                let held = stroke
                    .hold_seconds
                    .map(|seconds| seconds / self.clock.duration_seconds(1.0));
                let until = stroke
                    .len_rows
                    .or(held)
                    .map(|rows| self.time + time_of(rows.clamp(0.0, limits::SPAN_ROWS)));
                let seed = hash(track_seed(song, track), self.next_id.into());
                self.strike(
                    song,
                    track,
                    KEY_COLUMNS + usize::from(key % 128),
                    stroke,
                    until,
                    seed,
                );
            }
            // The playheads have seen to these.
            Cue::Launch(_) | Cue::Jump(_) | Cue::Track { .. } | Cue::Loop(_) | Cue::Cancel => {}
        }
    }

    fn finish(&mut self, song: &Song) {
        self.release_all();
        let pedal = Target::Mix(mix::SUSTAIN);
        self.revert(song, |moved| moved.target == pedal);
        self.agenda
            .retain(|entry| matches!(entry.task, Task::Cue(_) | Task::Tempo));
        self.playheads.waiting.clear();
        (self.count_in_rows, self.playheads.loop_rows) = (0, None);
        self.tracks
            .iter_mut()
            .for_each(|track| track.head = Head::default());
        if std::mem::take(&mut self.playing) {
            self.emit(0, Action::End);
        }
    }
}
