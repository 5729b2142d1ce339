//! maemi is a terminal tracker whose instruments are physical and chaotic models.
//! The library's only stable entry point is [`run`], the command line.

mod audio;
mod cli;
mod dsp;
mod editor;
mod engine;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod midi;
mod models;
mod pads;
mod player;
mod sequencer;
mod song;
mod ui;

pub use cli::run;
