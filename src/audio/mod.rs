//! Sound devices and sound files: cpal streams, WAV, and the rings to and from the callback.
//!
//! A [`Deck`] sends commands through one ring to the renderer, which runs in the callback. What
//! they replace comes back through a second ring, and the rows that were played through a third.

mod click;
pub mod clock;
mod control;
mod deck;
pub mod device;
mod herald;
mod history;
pub mod input;
mod message;
mod meters;
mod output;
mod pulses;
pub mod render;
mod renderer;
mod status;
mod supervisor;
pub mod system;
#[cfg(test)]
mod tests;
pub mod wav;

pub use deck::Deck;
pub use device::Settings;
pub use message::PadFeed;
pub use status::{DeviceStatus, Link, Located, SCOPE_FRAMES, Status, TrackStatus};
