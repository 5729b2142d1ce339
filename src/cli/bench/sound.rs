//! What the sound costs: by the voice, by the effect, and by the callback.

use std::fs::File;

use std::sync::Arc;

use super::figures::{Figures, RUNS, least_seconds, seconds_of};
use super::songs;
use crate::cli::common::Outcome;
use crate::dsp::block::{BLOCK, Format};
use crate::engine::{PadSignals, Playback};
use crate::files::sound::WavWriter;
use crate::render::{self, RenderOptions};
use crate::sequencer::{Cue, Quantum, Start, song_seconds};
use crate::song::tables::global;
use crate::song::{Cell, Edit, Event, Song, Trigger};
use crate::transport::{Deck, ReadySong, SongChange};

const RATE_HZ: f64 = 48_000.0;
const CALLBACK_FRAMES: usize = 128;
const CALLBACKS: usize = 6000;

/// Nanoseconds a sample for a whole render of each song on one core, with the file's encoding but
/// no disk. The songs take turns, so that a busy moment spoils at most one run of each.
fn render_ns(songs: &[&Song]) -> Outcome<Vec<f64>> {
    let options = RenderOptions {
        cores: 1,
        tail_seconds: 0.0,
        ..RenderOptions::default()
    };
    let mut least = vec![f64::MAX; songs.len()];
    for _ in 0..RUNS {
        for (song, least) in songs.iter().zip(&mut least) {
            let mut wav = WavWriter::new(File::create("/dev/null")?, options.format, 24, 0)?;
            let write = |_, speakers: &[_]| wav.write(speakers).map_err(|error| error.to_string());
            let (seconds, summary) =
                seconds_of(|| render::run(song, song_seconds(song), &options, write));
            *least = least.min(seconds * 1e9 / (summary?.seconds * RATE_HZ));
        }
    }
    Ok(least)
}

/// How many voices sound in `song`, on average.
fn mean_voices(song: &Song) -> f64 {
    let (mut playback, pads) = (
        Playback::offline(Format::default(), song, |_| true),
        PadSignals::default(),
    );
    let (blocks, mut sum) = ((song_seconds(song) * RATE_HZ) as usize / BLOCK, 0);
    for _ in 0..blocks {
        playback.render_tracks(&pads, &mut ());
        playback.for_all_tracks(0, &pads, |_, track| sum += track.sounding_voices());
    }
    sum as f64 / blocks as f64
}

pub fn voices(figures: &mut Figures) -> Outcome {
    let loads = songs::loads()?;
    let costs = render_ns(&loads.iter().map(|(_, song)| song).collect::<Vec<_>>())?;
    let mut standard = 0.0;
    for ((name, song), ns) in loads.iter().zip(costs) {
        let voices = mean_voices(song);
        figures.add("ns_per_sample_per_voice", name, ns / voices);
        match name.as_str() {
            "mixed_64" => standard = ns / voices,
            "band_of_16_presets" => figures.add("mean_voices", name, voices),
            _ => {}
        }
    }
    let silent = render_ns(&[&songs::silent(8), &songs::silent(72)])?;
    figures.add("ns_per_sample", "8_silent_tracks", silent[0]);
    let further = (silent[1] - silent[0]) / 64.0;
    figures.add("ns_per_sample", "each_further_silent_track", further);
    let voices = (0.5e9 / RATE_HZ / standard).floor();
    figures.add("capacity", "voices_at_half_load", voices);
    Ok(())
}

/// What a stereo track costs more with an effect than without.
pub fn effects(figures: &mut Figures) -> Outcome {
    let chains = songs::chains();
    let costs = render_ns(&chains.iter().map(|(_, song)| song).collect::<Vec<_>>())?;
    for ((name, _), ns) in chains.iter().zip(&costs).skip(1) {
        let each = (ns - costs[0]) / songs::CHAIN_TRACKS as f64;
        figures.add("ns_per_sample_for_effects_on_a_track", name, each);
    }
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

/// The microseconds of each callback while a dense song plays, is edited and is launched.
fn callback_times() -> Vec<f64> {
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
    (0..CALLBACKS).map(time).collect()
}

/// The microseconds of each callback while one dense song fades into another at a new tempo.
fn crossfade_times() -> Vec<f64> {
    let (song, mut next) = (songs::dense(), songs::dense());
    Arc::make_mut(&mut next.head).values[global::TEMPO] *= 1.25;
    let mut deck = Deck::manual(RATE_HZ as u32, &song);
    deck.play(Start::song());
    let change = SongChange {
        quantum: Quantum::Bar,
        fade_beats: 16.0,
    };
    let mut out = [0.0; 2 * CALLBACK_FRAMES];
    deck.fill(&mut out);
    deck.queue_song(ReadySong::new(deck.format(), &next, Start::song()), change);
    let time = |_| {
        let micros = seconds_of(|| deck.fill(&mut out)).0 * 1e6;
        deck.poll();
        (micros, deck.status().crossfade.is_some())
    };
    let all = Vec::from_iter((0..CALLBACKS).map(time));
    // The status comes a few callbacks after the one in which the song took over.
    let began = all.iter().position(|(_, fades)| *fades).unwrap_or(0);
    let ended = all.iter().rposition(|(_, fades)| *fades).unwrap_or(0);
    let fading = &all[began.saturating_sub(8)..=ended];
    fading.iter().map(|(micros, _)| *micros).collect()
}

/// Every run does the same work, so a callback's best time leaves out what the machine added.
fn undisturbed(mut times: Vec<f64>, run: fn() -> Vec<f64>) -> Vec<f64> {
    for _ in 1..RUNS {
        for (least, time) in times.iter_mut().zip(run()) {
            *least = least.min(time);
        }
    }
    times
}

/// Adds the median, the 99.9th percentile and the worst of `times`, and returns them.
fn percentiles(figures: &mut Figures, group: &'static str, mut times: Vec<f64>) -> [f64; 3] {
    times.sort_by(f64::total_cmp);
    [("median", 500), ("p99_9", 999), ("worst", 1000)].map(|(name, thousandths)| {
        let time = times[(times.len() - 1) * thousandths / 1000];
        figures.add(group, name, time);
        time
    })
}

pub fn callbacks(figures: &mut Figures) {
    let times = callback_times();
    let budget = CALLBACK_FRAMES as f64 / RATE_HZ * 1e6;
    let [.., worst] = percentiles(figures, "callback_us_at_128_frames", times.clone());
    figures.add("callback_us_at_128_frames", "budget", budget);
    let times = undisturbed(times, callback_times);
    let fading = undisturbed(crossfade_times(), crossfade_times);
    let [median, _, spike] = percentiles(figures, "callback_us_undisturbed", times);
    percentiles(figures, "callback_us_with_two_songs_in_a_crossfade", fading);
    // At half load, half a buffer is spare. It must hold the worst spike at that many voices, and
    // what the system adds: as much as it did here, and a millisecond of lateness.
    let spare_us = (spike - median) * (0.5 * budget / median) + (worst - spike) + 1000.0;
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
