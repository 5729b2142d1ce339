//! maemi is a terminal tracker whose instruments are physical and chaotic models.
//! The library's only stable entry point is [`run`], the command line.

pub mod audio;
mod cli;
pub mod dsp;
pub mod editor;
pub mod engine;
pub mod models;
pub mod pads;
pub mod player;
pub mod sequencer;
pub mod song;
pub mod ui;

pub use cli::run;
