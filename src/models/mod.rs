//! The instruments: one file or folder per model, and the table that lists them.

pub mod animal;
pub mod attractor;
mod bank;
pub mod chua;
pub mod cicada;
#[cfg(test)]
mod contract;
pub mod drone;
pub mod gesture;
pub mod hexapad;
pub mod learn;
pub mod lorenz;
mod model;
pub mod orbit;
pub mod param;
pub mod raven;
pub mod songbird;
pub mod syrinx;
#[cfg(test)]
pub mod testing;
pub mod waveguide;

pub use bank::{Bank, bank_of};
pub use gesture::Gesture;
use model::ends_with;
pub use model::{
    Articulation, Articulations, CONTROL_FRAMES, Controls, Model, ModelInfo, Onset, Phase, Playing,
};
pub(crate) use param::params;
pub use param::{Curve, Param, Values};

/// Every model, in the order in which lists show them.
pub static MODELS: &[&ModelInfo] = &[
    &cicada::INFO,
    &animal::INFO,
    &songbird::INFO,
    &raven::INFO,
    &hexapad::INFO,
    &drone::INFO,
    &waveguide::INFO,
    &lorenz::INFO,
    &chua::INFO,
];

/// The model called `name`, in any letter case.
pub fn find(name: &str) -> Option<&'static ModelInfo> {
    MODELS
        .iter()
        .copied()
        .find(|model| model.name.eq_ignore_ascii_case(name))
}
