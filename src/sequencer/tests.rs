//! The sequencer, tested without audio.
