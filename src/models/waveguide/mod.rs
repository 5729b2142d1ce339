//! Chaotic maps fed with their own delayed output, after Berdahl, Sheffield, Pfalz and Marasco,
//! "Widening the Razor-Thin Edge of Chaos Into a Musical Highway".

mod kernel;
mod map;
#[cfg(test)]
mod tests;
mod voice;

pub use map::Map;

use super::{Articulations, Curve, ModelInfo, Param, Playing, bank_of, params};

params! {
    MAP = Param::choice("map", &["dejong", "tinkerbell", "circle", "standard"], 0, "which map is in the loop");
    CHAOS = Param::new("chaos", 0.0, 1.0, 0.3, "a steady tone, then subharmonics, then chaos");
    BRIGHT = Param::new("bright", 4.0, 24.0, 12.0, "the loop's low-pass, in multiples of the note").unit("x");
    ATTACK = Param::new("attack", 0.0, 4000.0, 5.0, "time to rise").unit("ms").curve(Curve::FineLow);
    RELEASE = Param::new("release", 5.0, 8000.0, 150.0, "time to fall 60 dB after the note ends").unit("ms").curve(Curve::Log);
}

pub static INFO: ModelInfo = ModelInfo {
    name: "waveguide",
    help: "a chaotic map fed with its own delayed output",
    params: PARAMS,
    articulations: Articulations::None,
    columns: &[CHAOS],
    playing: Playing::Held,
    gain: 0.304,
    in_tune: 36..=84,
    trim: None,
    bank: bank_of::<voice::Waveguide>,
};
