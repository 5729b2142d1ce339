//! Sleeps until one of several descriptors can be read or written.

use std::os::fd::{AsFd, AsRawFd};
use std::time::Duration;

/// A descriptor to wait on: for something to read, and with `writing` also for room to write.
pub fn watch(source: &impl AsFd, writing: bool) -> libc::pollfd {
    libc::pollfd {
        fd: source.as_fd().as_raw_fd(),
        events: libc::POLLIN | if writing { libc::POLLOUT } else { 0 },
        revents: 0,
    }
}

/// Whether any of `watched` became ready within `timeout`. A signal ends the wait early.
pub fn wait(watched: &mut [libc::pollfd], timeout: Duration) -> bool {
    let milliseconds = i32::try_from(timeout.as_micros().div_ceil(1000)).unwrap_or(i32::MAX);
    // SAFETY: the pointer and the length describe one live slice.
    unsafe {
        libc::poll(
            watched.as_mut_ptr(),
            watched.len() as libc::nfds_t,
            milliseconds,
        ) > 0
    }
}
