//! Writes a performance down as patterns that play it again.
//!
//! While it is played, a [`Capture`] only keeps a log: the rows, the moves, and each version of the
//! song that was heard. The patterns are worked out from that log when they are wanted, since they
//! have to fit the song as it is then.

mod by_hand;
mod homes;
mod log;
mod notes;
mod sheet;
mod transcript;
mod under_way;
mod values;
mod writing;

pub use log::{Capture, LogEntry, PlayedRow, TrackRow};
pub use writing::Placing;
