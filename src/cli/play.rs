//! `maemi play`: a song once through, with no screen.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Outcome, interruption, load_song, say};
use crate::audio::system::Hush;
use crate::audio::{Deck, Link, Settings};
use crate::sequencer::Start;

const POLL: Duration = Duration::from_millis(20);
const LONGEST_TAIL: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Arguments {
    /// A song file, a MIDI file, or the name of a shipped song
    song: PathBuf,
    /// The output, as `maemi devices` lists it
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
    /// Samples a second [default: the device's]
    #[arg(long, value_name = "HZ", value_parser = super::rate_parser())]
    rate: Option<u32>,
    /// Frames in the device's buffer [default: the device's]
    #[arg(long, value_name = "FRAMES", value_parser = clap::value_parser!(u32).range(16..=16_384))]
    buffer: Option<u32>,
    /// 1 is mono and 2 is stereo; up to 10 stand in a ring
    #[arg(long, value_name = "N", value_parser = super::speakers_parser())]
    speakers: Option<u8>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let mut song = load_song(&arguments.song)?;
    // No MIDI port is opened here, so every track plays its own instrument.
    std::sync::Arc::make_mut(&mut song.tracks)
        .iter_mut()
        .for_each(|track| track.midi.output = None);
    let configured = Settings::default();
    let settings = Settings {
        device: arguments.device.or(configured.device),
        rate_hz: arguments.rate.or(configured.rate_hz),
        buffer_frames: arguments.buffer.or(configured.buffer_frames),
        speakers: arguments.speakers.map_or(configured.speakers, usize::from),
    };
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
