//! Stretching and reversing the time of a track's cells, so that each note and move keeps its
//! share of it.

mod lifting;
mod reversing;
mod stretching;

pub use lifting::{Surroundings, describe_moved};
pub use reversing::reverse;
pub use stretching::stretch;
