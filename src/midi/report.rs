//! The summary and the warnings of an import or an export.

use std::fmt;

use indexmap::IndexMap;

use crate::song::words::printable;

/// One line on what was done, and one for each kind of thing that was damaged or left out.
#[derive(Clone, Debug, Default)]
pub struct MidiReport {
    pub summary: String,
    /// Each warning, with the place where it first applied and how often it did.
    warnings: IndexMap<String, (Option<String>, usize)>,
}

impl MidiReport {
    pub(super) fn warn(&mut self, what: impl Into<String>) {
        self.warnings.entry(what.into()).or_default().1 += 1;
    }

    /// Warns of something that is said once, however often it happens.
    pub(super) fn note(&mut self, what: impl Into<String>) {
        self.warnings.insert(what.into(), (None, 1));
    }

    pub(super) fn absorb(&mut self, other: &Self) {
        self.warnings.extend(other.warnings.clone());
    }

    /// Warns of something in the file's track at index `track`.
    pub(super) fn warn_at(&mut self, track: usize, tick: u64, what: &str) {
        match self.warnings.get_mut(what) {
            Some((_, count)) => *count += 1,
            None => {
                let place = format!("track {}, tick {tick}", track + 1);
                self.warnings.insert(what.into(), (Some(place), 1));
            }
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        let line = |(what, seen): (&String, &(Option<String>, usize))| match seen {
            (None, 1) => what.clone(),
            (None, count) => format!("{what} ({count} times)"),
            (Some(place), 1) => format!("{place}: {what}"),
            (Some(place), count) => format!("{place}: {what} ({count} times in all)"),
        };
        (self.warnings.iter().map(line))
            .map(|line| printable(&line))
            .collect()
    }
}

impl fmt::Display for MidiReport {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.summary)?;
        (self.warnings().iter()).try_for_each(|line| write!(formatter, "\nwarning: {line}"))
    }
}
