//! Conversions between musical and physical units.

/// The frequency of a MIDI note number, which may have a fraction. 69 is 440 Hz.
pub fn note_to_hz(note: f64) -> f64 {
    440.0 * libm::exp2((note - 69.0) / 12.0)
}

/// The MIDI note number, with a fraction, of a frequency.
pub fn hz_to_note(hz: f64) -> f64 {
    69.0 + 12.0 * libm::log2(hz / 440.0)
}

/// The amplitude factor of a level in decibels.
pub fn db_to_gain(db: f64) -> f64 {
    libm::exp10(db / 20.0)
}

/// The level in decibels of an amplitude factor. Silence is minus infinity.
pub fn gain_to_db(gain: f64) -> f64 {
    20.0 * libm::log10(gain)
}
