//! The commands of performing, in three tables.

mod launching;
mod sound;
mod tweaking;

use crate::editor::playing;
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
