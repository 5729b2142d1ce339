//! A recorded sound, played from its file: transposed, cut, reversed, looped or fitted to the tempo.

mod head;
mod params;
mod picture;
mod region;
mod splice;
mod standstill;
pub mod strikes;
#[cfg(test)]
mod tests;
mod voice;
pub use params::*;
pub use region::lead;
pub use voice::is_one_shot;

use super::info::ModelInfo;

pub static INFO: ModelInfo = ModelInfo {
    name: "sample",
    help: "a recorded sound, from a WAV, AIFF, FLAC, Ogg Vorbis or MP3 file",
    params: PARAMS,
    columns: &[START],
    plays_file: true,
    in_tune: 12..=108,
    midi_program: 0,
    ..ModelInfo::of::<voice::Sampler>(picture::draw)
};
