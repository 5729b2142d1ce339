//! MIDI files and ports.
