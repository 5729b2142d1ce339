//! The process that holds the song and the sound and outlives the terminal, its socket, and the
//! thin client that shows it on a terminal.

pub mod address;
pub mod client;
pub mod connection;
pub mod log;
pub mod pace;
pub mod peers;
pub mod protocol;
pub mod readiness;
pub mod screen;
