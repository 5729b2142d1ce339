//! The instruments: a folder for each model, and the table that lists them.

pub mod animal;
pub mod attractor;
mod bank;
pub mod chart;
pub mod chua;
pub mod cicada;
#[cfg(test)]
pub mod contract;
pub mod drone;
pub mod drum;
pub mod gesture;
pub mod hexapad;
mod info;
pub mod lorenz;
mod model;
pub mod orbit;
mod oversampled;
pub mod picture;
pub mod raven;
pub mod sample;
pub mod songbird;
mod sound_file;
pub mod syrinx;
#[cfg(test)]
pub mod testing;
pub mod waveguide;

pub use bank::Bank;
pub use gesture::Gesture;
pub use info::{Articulations, ModelInfo, Playing, Subject};
pub use model::{Articulation, Controls, Onset, Progress, Skip, Tape};
pub use oversampled::oversampled;
pub use sound_file::{Loaded, SoundFile};

/// Every model, in the order in which lists show them.
pub static MODELS: &[&ModelInfo] = &[
    &cicada::INFO,
    &animal::INFO,
    &songbird::INFO,
    &raven::INFO,
    &hexapad::INFO,
    &drum::INFO,
    &drone::INFO,
    &waveguide::INFO,
    &lorenz::INFO,
    &chua::INFO,
    &sample::INFO,
];

/// The model called `name`, in any letter case.
pub fn find(name: &str) -> Option<&'static ModelInfo> {
    MODELS
        .iter()
        .copied()
        .find(|model| model.name.eq_ignore_ascii_case(name))
}
