//! Events in, samples out: voices, modulators and the mixer.
//!
//! Everything is computed in blocks of 32 frames, counted from the start of playing, so the
//! samples cannot depend on how a sound card asks for them. Only [`Preparer`] and `new` allocate.

mod banks;
mod chain;
#[cfg(test)]
mod chain_tests;
#[cfg(test)]
mod clip_tests;
mod glides;
#[cfg(test)]
mod kits;
#[cfg(test)]
mod levels;
mod limits;
#[cfg(test)]
mod midi_tests;
mod mix;
mod pads;
mod playback;
mod prepare;
#[cfg(test)]
mod samples;
#[cfg(test)]
pub mod tests;
mod track;

pub use chain::EffectStatus;
pub use mix::master::Master;
pub use mix::mixer::{Sends, TrackBlock};
pub use pads::PadSignals;
pub use playback::{EventTap, Playback};
pub use prepare::{Prepared, Preparer};
