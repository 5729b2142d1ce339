//! The Lorenz and Chua systems, as voices and as slow modulators.

mod lfo;
mod system;

pub use lfo::Lfo;
pub use system::System;
