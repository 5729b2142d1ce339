//! MIDI files and ports.

pub mod ports;
