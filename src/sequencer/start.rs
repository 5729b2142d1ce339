//! Starting in the middle of a song, with the notes, parameters and tempo that hold there.

use super::clock::time_of;
use super::sequels::LaunchedRun;
use super::skipped::Skipped;
use super::{Action, Course, Place, Quantum, Sequencer, Start};
use crate::song::Song;

impl Sequencer {
    /// A sequencer that is about to play from `start`. It runs silently through the song up to
    /// there, to find the parameters and the tempo that are in force.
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
                    None => (first.entry, first.pattern) = (entry, pattern),
                }
            }
        }
        let row = start.row.min(song.patterns[pattern].rows - 1);
        let before = song.order[first.entry..entry]
            .iter()
            .map(|listed| song.patterns[*listed].rows);
        (this.playing, this.playheads.place) = (true, first);
        let mut skipped = Skipped::default();
        this.skip(song, before.map(u64::from).sum(), &mut skipped);
        // A pattern that loops may have nothing that would end a note of the one before it.
        if matches!(course, Course::Pattern(_)) {
            this.release_all();
            skipped.files.clear();
        }
        this.skip(song, row.into(), &mut skipped);
        let count_in = start.count_in_bars * song.meter(pattern).rows(song.head.grid);
        this.chase(song, (pattern, row), time_of(count_in.into()), &skipped);
        this.tracks
            .iter_mut()
            .for_each(|track| track.looked_ahead = None);

        // The first row is found by following the order, and only then is the course set.
        if let Some(step) = this.playheads.upcoming(song).filter(|_| row == 0) {
            (this.playheads.place, this.playheads.begun) = (step.place, false);
        }
        (this.playheads.course, this.playheads.repeat) = (course, start.repeat);
        if let Course::Pattern(_) = course {
            let place = &mut this.playheads.place;
            place.bar = place.row / Quantum::Bar.rows(song, pattern);
            this.playheads.launched = start.launched.then(|| LaunchedRun::after(Course::Song));
        }
        this.count_in_rows = count_in;
        this.row_times
            .restart(this.clock.seconds(this.clock.beat(this.clock.next_row())));
        this.clock.restart(this.count_in_rows);
        (this.time, this.cued) = (this.clock.next_row(), true);
        this.emit(0, Action::Tempo(this.tempo));
        this.restate();
        this
    }

    /// Plays `rows` rows unheard.
    fn skip(&mut self, song: &Song, rows: u64, skipped: &mut Skipped) {
        let end = self.clock.next_row() + time_of(rows as f64);
        while self.next_time() < end {
            self.step(song);
            self.ready
                .drain(..)
                .for_each(|timed| skipped.follow(song, &self.moves, &timed));
        }
    }
}
