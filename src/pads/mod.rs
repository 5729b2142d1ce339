//! The Hexapad: strike detection, calibration, and strikes into cells.
//! Nothing here knows of devices or of the time of day.

pub mod calibration;
pub mod cells;
mod detector;
mod profile;
mod sensor;
pub mod store;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use detector::{Detector, RATES_HZ};
pub use profile::{MAX_CHANNELS, PadProfile, Profile};
