//! Song and instrument files. Reading reports all of a file's problems at once; writing gives
//! only what is set, one cell a line, in a stable order.

mod clips;
mod effects;
pub mod fields;
mod gestures;
mod instruments;
mod patterns;
mod presets;
mod snapshots;
mod songs;
#[cfg(test)]
mod tests;
mod tracks;
mod tuning;

pub use fields::Version;
#[cfg(any(test, fuzzing))]
pub use instruments::parse_instrument;
pub use instruments::{parse_instrument_with, print_instrument, starter};
pub use presets::Presets;
pub use songs::{parse_song, parse_song_with, print_song};
pub use tuning::parse_degree;

/// A hash of `bytes` (FNV-1a) that is the same in every version of maemi.
pub fn checksum(bytes: &[u8]) -> u64 {
    (bytes.iter()).fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3)
    })
}
