//! Sound devices and sound files: cpal streams, WAV, and the rings to and from the callback.

pub mod input;
pub mod wav;
