//! `maemi play`: a song once through, with no screen.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Outcome, interruption, load_song, say};
use crate::audio::system::Hush;
use crate::audio::{Deck, Link};
use crate::sequencer::Start;

const POLL: Duration = Duration::from_millis(20);
const LONGEST_TAIL: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Arguments {
    /// A song file, or the name of a shipped song
    song: PathBuf,
    #[command(flatten)]
    card: super::player::Card,
}

pub fn run(arguments: Arguments) -> Outcome {
    let song = load_song(&arguments.song)?;
    let settings = arguments.card.settings();
    let (interrupted, hush) = (interruption()?, Hush::begin());
    let mut deck = Deck::open(settings.clone(), &song);
    deck.play(Start::default());
    let (mut last_playing, mut last_heard, mut was_lost) = (Instant::now(), Instant::now(), false);
    // The pause at the end lets the device play what it holds.
    while last_heard.elapsed() < Duration::from_millis(300) && last_playing.elapsed() < LONGEST_TAIL
    {
        std::thread::sleep(POLL);
        deck.poll();
        match deck.device().link {
            Link::Missing(reason) => {
                return Err(format!("cannot play: {reason}. `maemi devices` lists the outputs, and `maemi render` writes a file").into());
            }
            Link::Lost(_) => was_lost = true,
            Link::Opening if interrupted.load(Relaxed) => break,
            Link::Opening | Link::Open(_) => {}
        }
        if interrupted.load(Relaxed) {
            deck.silence();
        }
        let status = deck.status();
        if deck.is_playing() {
            last_playing = Instant::now();
        }
        if deck.is_playing() || status.peaks != [0.0; 2] || status.echoing {
            last_heard = Instant::now();
        }
    }
    drop(hush);
    let device = deck.device();
    if device.speakers < settings.speakers {
        say(&format!(
            "the device has {} channels, so the song was mixed for that many speakers",
            device.speakers
        ));
    }
    if was_lost {
        Err("the sound device was lost during the song".into())
    } else {
        Ok(())
    }
}
