//! A take: one performance, through one pattern or several.

use std::ops::Range;

use super::part::SongDraft;
use super::reach::{TakeReach, hull};
use super::section::TakeSection;
use crate::editor::Document;
use crate::sequencer::{Course, Start};
use crate::song::Song;
use crate::song::words::counted;

#[derive(Clone, Debug, Default)]
pub struct Take {
    /// From 1.
    pub number: usize,
    /// The track that was played.
    pub track: String,
    /// The lap that it belongs to, for as long as it is being recorded.
    pub lap: Option<u64>,
    pub sections: Vec<TakeSection>,
    pub reach: TakeReach,
    /// Whether the input or the output had a gap while it was played.
    pub damaged: bool,
}

impl Take {
    /// The rows on which it is another performance of the part that `section` is in. Of a pattern
    /// in which it played nothing, those count only if it ran to the end.
    pub fn rows_against(&self, section: &TakeSection) -> Option<Range<u32>> {
        let own = Vec::from_iter(
            self.sections
                .iter()
                .filter(|own| own.is_in_part_of(section)),
        );
        let is_its_track = self.tracks().contains(&section.track.as_str());
        let has_passed = is_its_track && self.reach.passed.contains(&section.pattern);
        let heard = self
            .reach
            .rows
            .get(&section.pattern)
            .filter(|_| has_passed || !own.is_empty());
        // A strike just ahead of a row is on it, even if the song stopped before it came.
        let played = own
            .iter()
            .flat_map(|own| &own.added)
            .map(|entry| entry.row..entry.row + 1);
        heard.cloned().into_iter().chain(played).reduce(hull)
    }

    /// Takes `section`, of another take, out of the rows that this one ran through.
    pub fn displace(&self, section: &mut TakeSection, song: &mut SongDraft) {
        let own = self
            .sections
            .iter()
            .filter(|own| own.is_in_part_of(section));
        let cleared = Vec::from_iter(own.filter_map(|own| own.cleared.clone()));
        if let Some(rows) = self.rows_against(section) {
            section.take_out(song, rows, &cleared);
        }
    }

    /// Puts back what has been taken out of it. The rest stays as it has been edited.
    pub fn put_in(&self, song: &mut SongDraft, document: &Document) {
        let before = song.song.clone();
        for section in &self.sections {
            for piece in section.missing(&before, document) {
                section.put_in(song, piece);
            }
        }
    }

    /// Whether any of it is in `song`.
    pub fn is_in(&self, song: &Song) -> bool {
        (self.sections.iter())
            .any(|section| section.draft(song).is_some_and(|part| section.is_in(&part)))
    }

    /// Whether it ran through more than one pattern.
    pub fn goes_on(&self) -> bool {
        let first = self.sections.first().map(|section| &section.pattern);
        let mut all = self
            .sections
            .iter()
            .map(|section| &section.pattern)
            .chain(&self.reach.passed);
        all.any(|pattern| Some(pattern) != first)
    }

    /// How to play `song` once through the take's patterns.
    pub fn start(&self, song: &Song) -> Start {
        let pattern = |section: &TakeSection| song.find_pattern(&section.pattern);
        let listed = |section: &TakeSection| {
            Some(section.pass.0).filter(|entry| song.order.get(*entry).copied() == pattern(section))
        };
        let entries = Vec::from_iter(self.sections.iter().filter_map(listed));
        let (course, entry) = match entries[..] {
            [first, .., last] if first < last => (Course::Range { first, last }, first),
            _ => (
                Course::Pattern(self.sections.iter().find_map(pattern).unwrap_or(0)),
                0,
            ),
        };
        Start {
            course,
            entry,
            ..Start::default()
        }
    }

    /// Its events and its clips: those that `song` has, or else those that would come back.
    pub fn counts(&self, song: &Song) -> [usize; 2] {
        let is_in = self.is_in(song);
        let of_section = |section: &TakeSection| match &section.shelved[..] {
            _ if is_in => vec![section.counts_in(song)],
            shelved if shelved.iter().any(|piece| piece.is_last) => shelved
                .iter()
                .map(|piece| [piece.events.len(), piece.clips.len()])
                .collect(),
            _ => vec![[section.added.len(), section.clips.len()]],
        };
        let counts = self.sections.iter().flat_map(of_section);
        counts.fold([0; 2], |sum, count| [sum[0] + count[0], sum[1] + count[1]])
    }

    /// The tracks that it wrote to. A clip goes to each that sounds the pads' audio.
    fn tracks(&self) -> Vec<&str> {
        let mut names = Vec::from_iter(self.sections.iter().map(|section| section.track.as_str()));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Its tracks and patterns, in words.
    pub fn place(&self) -> String {
        let mut names =
            Vec::from_iter(self.sections.iter().map(|section| section.pattern.as_str()));
        names.dedup();
        let patterns = match names[..] {
            [first, _, _, .., last] => format!("{first} to {last}"),
            _ => names.join(", "),
        };
        format!("{} in {patterns}", self.tracks().join(" and "))
    }

    /// One line for a list of takes.
    pub fn describe(&self, song: &Song) -> String {
        let state = if self.is_in(song) { "in" } else { "out" };
        let damage = if self.damaged {
            ", input lost or late"
        } else {
            ""
        };
        let [events, clips] = self.counts(song);

        let holds = match (events, clips) {
            (_, 0) => events.to_string(),
            (0, _) => counted(clips, "clip"),
            _ => format!("{events} played and {}", counted(clips, "clip")),
        };
        format!(
            "take {} ({state}): {holds} on {}{damage}",
            self.number,
            self.place()
        )
    }
}
