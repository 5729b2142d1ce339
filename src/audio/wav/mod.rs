//! Reading WAV files.
