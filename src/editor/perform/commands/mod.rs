//! The commands of performing, in three tables.

mod launching;
mod sound;
mod tweaking;

use crate::editor::playing;
use crate::files::set::LONGEST_FADE_BARS;
use crate::song::notation::parse_within;
pub use launching::LAUNCHING;
pub use sound::SOUND;
pub use tweaking::{TWEAKING, parameter};

/// Whether the command called `name` plays the song, and does nothing else.
pub fn is_performing(name: &str) -> bool {
    let mut all = [playing::TRANSPORT, LAUNCHING, TWEAKING]
        .into_iter()
        .flatten();
    all.any(|command| command.info.name() == name)
}

fn parse_bars(text: &str) -> Result<f64, String> {
    parse_within("bars", text, 0.0..=LONGEST_FADE_BARS)
}
