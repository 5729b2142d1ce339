//! Devices on Linux: ALSA's cards and names, PipeWire and PulseAudio through their ALSA plugins, and
//! JACK, whose library is loaded only when it is asked for.

mod cards;
mod cause;
mod find;
mod hint;
mod jack;
mod list;
mod open;
mod probe;
pub mod server;
mod unplugging;

pub use find::find;
pub use list::{list, obstacle};
pub use open::open;

/// Sets what ALSA and the servers' plugins read from the environment.
///
/// # Safety
/// There must be no other thread yet.
pub unsafe fn set_environment() {
    for (variable, value) in server::stream_properties().chain(hint::configuration_path()) {
        // SAFETY: the caller has no other thread.
        unsafe { std::env::set_var(variable, value) };
    }
}
