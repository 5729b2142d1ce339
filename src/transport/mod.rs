//! The real-time loop that plays a song, and the handle that drives it. It knows no sound card.
//!
//! A [`Deck`] sends commands through one ring to the renderer, which runs in the callback. What
//! they replace comes back through a second ring, and the rows that were played through a third.

mod capturing;
pub mod clock;
mod control;
mod deck;
mod history;
mod message;
mod ready;
mod realtime;
mod status;
mod steps;
mod tape;
#[cfg(test)]
mod tests;

pub use capturing::CaptureStage;
pub use control::{OutputSettings, SharedControl};
pub use deck::Deck;
pub use message::{FedStrike, PadFeed};
pub use ready::{ReadySong, SongChange};
pub use realtime::renderer::Renderer;
pub use status::{DeviceStatus, HeardSpan, Link, Located, SCOPE_FRAMES, Status, TrackStatus};
pub use tape::TapeReader;
