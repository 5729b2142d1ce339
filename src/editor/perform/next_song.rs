//! Going on to another song without stopping the music or losing work.

use super::state::NextSong;
use crate::editor::{Args, Cursor, Document, Editor, Reply};
use crate::sequencer::{Course, Cue, Quantum, Start};
use crate::song::Song;
use crate::song::words::in_bars;
use crate::transport::{ReadySong, SongChange};

impl Editor {
    /// Goes on to another song, once no work on this one would be lost.
    pub fn follow_with(&mut self, document: Document) -> Reply {
        self.once_saved(Box::new(|editor| editor.leave_for(document)))
    }

    /// As [`Self::follow_with`], when the musician has had a say about this song's work.
    pub(in crate::editor) fn leave_for(&mut self, document: Document) -> Reply {
        self.withdraw_next_song();
        let parked = &mut self.files.parked;
        let place = parked
            .iter()
            .position(|parked| parked.has_file_of(&document));
        // A song that was put aside is newer than its file, but not than what has been recovered.
        let place = place.filter(|_| !document.is_modified());
        let next = NextSong {
            fade_bars: self.perform.fade_bars,
            given_up: Some(self.document.version()),
            drops_capture: self.deck.capture_stage().is_some(),
            ..NextSong::of(place.map_or(document, |place| parked.remove(place)))
        };
        self.change_song(next, None)
    }

    /// Changes at once if stopped or paused, and on the next quantum if not.
    pub(in crate::editor) fn change_song(
        &mut self,
        next: NextSong,
        ready: Option<ReadySong>,
    ) -> Reply {
        if !self.deck.is_playing() || self.deck.is_paused() {
            let has_captured = self.keep_capture_for(&next);
            self.deck.load(next.document.song());
            return self.arrive(next, has_captured);
        }
        let (song, start) = (next.document.song(), next.start);
        let ready = ready.filter(|ready| ready.is_for(song, start));
        let ready = ready.unwrap_or_else(|| ReadySong::new(self.deck.format(), song, start));
        let bar_rows = Quantum::Bar.rows(song, first_cursor(&next).pattern);
        let bar_beats = f64::from(bar_rows) / f64::from(song.head.grid.rows_per_beat);
        let change = SongChange {
            quantum: self.perform.quantum,
            fade_beats: next.fade_bars * bar_beats,
        };
        self.deck.queue_song(ready, change);
        let how = match next.fade_bars {
            0.0 => "takes over".into(),
            bars => format!("fades in over {},", in_bars(bars)),
        };
        let reply = format!("{} {how} {}", next.document.name(), self.when());
        self.perform.next = Some(NextSong {
            quantum: change.quantum,
            ..next
        });
        Ok(reply)
    }

    /// A launch that would fall on the moment of a song change is meant for the next song. Has that
    /// one begin with the pattern that `words` name, if it has one so called.
    pub(in crate::editor) fn start_next_song(
        &mut self,
        words: &str,
        start: fn(&Song, usize) -> Start,
    ) -> Option<Reply> {
        if let Some(news) = self.follow_deck() {
            self.say(news);
        }
        let quantum = self.perform.quantum;
        let next = (self.perform.next.as_ref()).filter(|next| next.quantum == quantum)?;
        let (song, mut args) = (next.document.song(), Args::new(words, "launch PATTERN"));
        let pattern = args.pattern(song).ok()?;
        let (start, name) = (start(song, pattern), song.patterns[pattern].name.clone());
        let next = NextSong {
            start,
            ..self.perform.next.take()?
        };
        Some((self.change_song(next, None)).map(|reply| format!("{reply}, with {name}")))
    }

    /// Forgets the song that is queued, unless it sounds already. The deck may still hold it.
    pub(in crate::editor) fn withdraw_next_song(&mut self) {
        if let Some(news) = self.follow_deck() {
            self.say(news);
        }
        if let Some(next) = self.perform.next.take() {
            self.put_aside(next.document);
        }
    }

    /// Takes up the queued song once it sounds. Outside a set, an edit made meanwhile outranks it.
    pub(super) fn follow_deck(&mut self) -> Option<Reply> {
        let queued = self.deck.has_queued_song();
        if self.deck.take_switched().is_some() {
            let next = self.perform.next.take()?;
            let has_captured = self.keep_capture_for(&next);
            return Some(self.arrive(next, has_captured));
        }
        let given_up = self.perform.next.as_ref()?.given_up;
        let edited = self.document.is_modified()
            && given_up.is_some_and(|left| left != self.document.version());
        if queued && !edited {
            return None;
        }
        let document = self.perform.next.take()?.document;
        let name = document.name();
        self.put_aside(document);
        self.deck.cue(Quantum::Now, Cue::Cancel);
        edited.then(|| {
            Err(format!(
                "{name} is no longer queued, as this song has changed"
            ))
        })
    }

    /// A capture ends with its song, and goes into it. Returns whether one did.
    fn keep_capture_for(&mut self, next: &NextSong) -> bool {
        let before = self.document.version();
        match self.captured_edit().filter(|_| !next.drops_capture) {
            // The deck is not told, as it may be playing the next song already.
            Some(Ok(edit)) => self.document.apply(edit, self.cursor, None),
            Some(Err(cause)) => self.warn(format!("the capture is lost: {cause}")),
            None => {}
        }
        self.deck.drop_capture();
        self.document.version() != before
    }

    fn arrive(&mut self, next: NextSong, has_captured: bool) -> Reply {
        let (cursor, mut reply) = (
            first_cursor(&next),
            format!("opened {}", next.document.name()),
        );
        if next.is_open {
            self.song_changed();
        } else {
            self.end_takes_with_song();
            let left = self.adopt(next.document, next.in_set.is_none());
            if left.is_modified() && next.given_up != Some(left.version()) {
                reply += &match has_captured {
                    true => format!("; the capture is in the order of {}, unsaved", left.name()),
                    false => format!("; the unsaved work on {} is kept", left.name()),
                };
                self.put_aside(left);
            }
        }
        next.in_set.into_iter().for_each(|id| self.note_visit(id));
        self.move_to(cursor);
        self.follow.is_on = self.follow.is_wanted;
        Ok(reply)
    }
}

fn first_cursor(next: &NextSong) -> Cursor {
    let (entry, song) = (next.start.entry, next.document.song());
    let pattern = match next.start.course {
        Course::Pattern(pattern) => pattern,
        _ => song.order[entry],
    };
    Cursor {
        entry,
        pattern,
        ..Cursor::default()
    }
}
