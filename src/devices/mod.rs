//! Sound cards: finding them, playing a deck through one, and hearing the pads through another.
//! cpal runs the streams. On Linux, ALSA and the sound servers are first asked what is really there.

#[cfg(not(target_os = "linux"))]
mod elsewhere;
mod host;
pub mod input;
#[cfg(target_os = "linux")]
mod linux;
mod names;
mod output;
mod stderr;
mod stream;
mod supervisor;
mod system;

#[cfg(all(target_os = "linux", any(test, fuzzing)))]
pub use linux::server;
pub use names::{ListedDevice, NO_CARD};
pub use stderr::StderrRedirect;
pub use stream::Direction;
pub use supervisor::{Supervisor, open_deck, waiting_deck};
pub use system::{find, list, obstacle, set_environment};
