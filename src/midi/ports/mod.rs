//! MIDI ports.
