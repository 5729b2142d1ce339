//! Hears of a card that is pulled. Behind ALSA's plugins that share a card, its stream reports no
//! error: it only stops calling back, and spins.

use std::io::{PipeWriter, pipe};
use std::os::fd::AsRawFd;
use std::sync::Arc;

use alsa::poll::{Descriptors, poll, pollfd};
use alsa::{Card, Ctl};

use crate::devices::stream::{StreamEnd, StreamHealth};
use crate::threads::keep_running;

/// Ends the stream called `name` as soon as `card` goes, until what is returned is dropped.
pub fn end_with_card(card: i32, name: &str, health: Arc<StreamHealth>) -> Option<PipeWriter> {
    let control = Ctl::from_card(&Card::new(card), true).ok()?;
    // The kernel wakes only a subscriber.
    control.subscribe_events(true).ok()?;
    let (gone, (wanted, wanting)) = (StreamEnd::gone(name), pipe().ok()?);
    keep_running("card watch", move || {
        let of_card = control
            .get()
            .unwrap_or_default()
            .into_iter()
            .map(|it| it.fd);
        // With no events asked for, only an error or a hang-up ends the wait.
        let ending = |fd| pollfd {
            fd,
            events: 0,
            revents: 0,
        };
        let mut ends = Vec::from_iter([wanted.as_raw_fd()].into_iter().chain(of_card).map(ending));
        while poll(&mut ends, -1).is_err_and(|error| error.errno().abs() == libc::EINTR) {}
        if ends[1..].iter().any(|end| end.revents != 0) {
            health.end(gone.clone());
        }
    });
    Some(wanting)
}
