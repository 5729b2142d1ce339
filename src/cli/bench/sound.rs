//! What the sound costs: by the voice, and by the callback.

use std::sync::Arc;

use super::songs::{self, FOREST};
use super::{Figures, least_seconds, seconds_of};
use crate::audio::Deck;
use crate::audio::render::{self, Options};
use crate::cli::Outcome;
use crate::models::MODELS;
use crate::sequencer::{Cue, Quantum, Start};
use crate::song::{Cell, Edit, Event, Song, Trigger};

const RATE_HZ: f64 = 48_000.0;
const CALLBACK_FRAMES: usize = 128;
const CALLBACKS: usize = 6000;

/// Nanoseconds a sample for a whole render on one core, with the file's encoding but no disk.
fn render_ns(song: &Song) -> Outcome<f64> {
    let options = Options {
        cores: 1,
        tail_seconds: 0.0,
        ..Options::default()
    };
    let seconds = least_seconds(|| {
        Ok(render::to_wav(
            song,
            "/dev/null".as_ref(),
            &options,
            &mut |_| true,
        )?)
    })?;
    Ok(seconds * 1e9 / (render::song_seconds(song) * RATE_HZ))
}

pub fn voices(figures: &mut Figures) -> Outcome {
    for model in MODELS {
        for voices in [1, 8, 64] {
            let ns = render_ns(&songs::choir(&[model.name], voices, 8))? / voices as f64;
            figures.add(
                "ns_per_sample_per_voice",
                &format!("{}_{voices}", model.name),
                ns,
            );
        }
    }
    let mut cost = 0.0;
    for (name, voices, per_track) in [
        ("26", 26, 4),
        ("256", 256, 8),
        ("64_one_to_a_track", 64, 1),
        ("64", 64, 8),
    ] {
        cost = render_ns(&songs::choir(&FOREST, voices, per_track))? / voices as f64;
        figures.add("ns_per_sample_per_voice", &format!("mixed_{name}"), cost);
    }
    let mut silent = songs::choir(&FOREST, 64, 1);
    Arc::make_mut(&mut Arc::make_mut(&mut silent.patterns)[0])
        .parts
        .fill(Arc::default());
    figures.add(
        "ns_per_sample_per_voice",
        "silent_track",
        render_ns(&silent)? / 64.0,
    );
    figures.add(
        "capacity",
        "voices_at_half_load",
        (0.5e9 / RATE_HZ / cost).floor(),
    );
    Ok(())
}

fn edit(song: &mut Song, step: usize) {
    let cell = Cell {
        events: vec![Event::of(Trigger::Note(48 + (step % 24) as u8))],
    };
    Edit::Cell {
        pattern: 0,
        track: step % song.tracks.len(),
        row: 1 + step as u32 % (songs::ROWS - 1),
        cell,
    }
    .apply(song);
}

/// Times each callback while a dense song plays, is edited and is launched.
pub fn callbacks(figures: &mut Figures) {
    let mut song = songs::dense();
    let mut deck = Deck::manual(RATE_HZ as u32, &song);
    deck.play(Start::song());
    let mut out = [0.0; 2 * CALLBACK_FRAMES];
    let time = |step: usize| {
        if step.is_multiple_of(37) {
            edit(&mut song, step);
            deck.set_song(&song);
        }
        if step % 1000 == 500 {
            deck.cue(Quantum::Beat, Cue::Launch(0));
        }
        deck.poll();
        seconds_of(|| deck.fill(&mut out)).0 * 1e6
    };
    let mut times: Vec<f64> = (0..CALLBACKS).map(time).collect();
    times.sort_by(f64::total_cmp);
    let [median, rare, worst] =
        [CALLBACKS / 2, CALLBACKS * 999 / 1000, CALLBACKS - 1].map(|index| times[index]);
    let budget = CALLBACK_FRAMES as f64 / RATE_HZ * 1e6;
    for (name, time) in [
        ("median", median),
        ("p99_9", rare),
        ("worst", worst),
        ("budget", budget),
    ] {
        figures.add("callback_us_at_128_frames", name, time);
    }
    // At half load, half a buffer is spare. It must hold the worst spike at that many voices, and
    // a millisecond of the system's own lateness.
    let spare_us = (worst - median) * (0.5 * budget / median) + 1000.0;
    let frames = ((2.0 * spare_us * 1e-6 * RATE_HZ) as u32)
        .next_power_of_two()
        .clamp(128, 4096);
    figures.add("capacity", "advised_buffer_frames", frames.into());
}

/// From a change to a cell until the callback has taken it up.
pub fn edit_seconds(song: &Song) -> Outcome<f64> {
    let (mut song, mut deck, mut step) = (song.clone(), Deck::manual(RATE_HZ as u32, song), 0);
    least_seconds(|| {
        step += 1;
        edit(&mut song, step);
        deck.set_song(&song);
        deck.fill(&mut [0.0; 2 * CALLBACK_FRAMES]);
        Ok(())
    })
}
