//! Clips as the engine plays them.

use std::sync::Arc;

use super::{PadSignals, Playback, Preparer};
use crate::dsp::block::{BLOCK, Format, SILENCE};
use crate::dsp::noise::Noise;
use crate::dsp::sound::Sound;
use crate::models::testing::rms;
use crate::models::{Loaded, SoundFile};
use crate::sequencer::{Sequencer, Start};
use crate::song::file::{parse_song, print_song};
use crate::song::{PADS, Song};

/// Two seconds of brushing on the first three pads, over a DC offset.
fn brushing(rate_hz: u32, offset: f32) -> Sound {
    let channel = |pad: u64| {
        let mut noise = Noise::new(pad);
        let sample = |frame: u32| {
            offset + 0.05 * noise.signed() * (frame as f32 / rate_hz as f32 * 2.0).min(1.0)
        };
        (0..2 * rate_hz).map(sample).collect()
    };
    Sound {
        rate_hz,
        channels: (1..=3).map(channel).collect(),
    }
}

fn song(track: &str, parts: [&str; 2], sound: &Sound) -> Song {
    let text = format!(
        "instruments: {{plates: {{model: hexapad, routes: [{{source: pad2, target: pan, low: 0, high: 1}}]}}}}\n\
         tracks: [{{name: pads, instrument: plates, input: hexapad, trigger: off, {track}}}]\n\
         patterns: {{a: {{rows: 8, tracks: {{pads: {{{}}}}}}}, b: {{rows: 8, tracks: {{pads: {{{}}}}}}}}}\norder: [a, b]",
        parts[0], parts[1]
    );
    let song = parse_song(&text, "test").unwrap();
    assert!(parse_song(&print_song(&song), "saved").unwrap() == song);
    let loaded = Loaded::of(sound.clone());
    song.map_sound_files(|file| {
        let file = SoundFile::new(file.name(), file.path());
        file.load_with(|| loaded.clone());
        file
    })
}

/// The left speaker, with the pads giving `live` if there is any.
fn play(song: &Song, start: Start, live: Option<&Sound>, frames: usize) -> Vec<f32> {
    let format = Format::default();
    let mut playback = Playback::new(
        &mut Preparer::new(format),
        song,
        Sequencer::playing(song, start),
    );
    let (mut pads, mut left) = (PadSignals::default(), Vec::new());
    while left.len() < frames {
        let frame_of = |sound: &Sound, frame: usize| -> [f32; PADS] {
            std::array::from_fn(|pad| {
                sound
                    .channels
                    .get(pad)
                    .map_or(0.0, |samples| samples[left.len() + frame])
            })
        };
        let block: Option<[_; BLOCK]> =
            live.map(|sound| std::array::from_fn(|frame| frame_of(sound, frame)));
        pads.hear(block.as_ref(), format);
        playback.render_tracks(&pads, &mut ());
        let mut bus = SILENCE;
        playback.mix(&[], &mut bus);
        left.extend(bus[0]);
    }
    left
}

/// The energy of the difference, against that of `wanted`.
fn error(found: &[f32], wanted: &[f32]) -> f32 {
    let wrong: f32 = found
        .iter()
        .zip(wanted)
        .map(|(found, wanted)| (found - wanted).powi(2))
        .sum();
    wrong
        / wanted
            .iter()
            .take(found.len())
            .map(|sample| sample * sample)
            .sum::<f32>()
}

const WHOLE: [&str; 2] = ["clips: [{file: x.wav}]", "clips: [{file: x.wav, skip: 8}]"];

#[test]
fn a_clip_sounds_as_the_live_pads_did_through_plates_and_routes() {
    let (clean, offset) = (brushing(48_000, 0.0), brushing(48_000, 0.06));
    let both = |using: &str, row: &str| {
        let first = format!("{}, 0: {row}", WHOLE[0]);
        let live = play(
            &song(using, [&format!("0: {row}"), ""], &clean),
            Start::default(),
            Some(&clean),
            72_000,
        );
        (
            play(
                &song(using, [&first, WHOLE[1]], &offset),
                Start::default(),
                None,
                72_000,
            ),
            live,
        )
    };
    // The string's source is chaotic, so only the top plate can give the very same wave.
    for using in ["direct: 1", "excite: 1"] {
        let (kept, live) = both(using, "string_level=0 bottom_level=0");
        assert!(
            error(&kept, &live) < 0.02,
            "{using}: {}",
            error(&kept, &live)
        );
    }
    let (kept, live) = both("excite: 1", "string_level=0.5");
    let ratio = rms(&kept) / rms(&live);
    assert!((0.8..1.25).contains(&ratio), "{ratio}");
}

#[test]
fn a_clip_is_joined_in_its_middle_whatever_the_tempo_and_swing_have_done() {
    let parts = [
        "clips: [{file: x.wav}], 0: swing=0.3, 2: tempo>170/5",
        WHOLE[1],
    ];
    let song = song("direct: 1", parts, &brushing(48_000, 0.0));
    let whole = play(&song, Start::default(), None, 84_000);
    let mut rows = crate::sequencer::events(&song, Start::default())
        .filter(|timed| matches!(timed.action, crate::sequencer::Action::Row(_)));
    let frame = (rows.nth(11).unwrap().seconds * 48_000.0).round() as usize;
    let joined = play(
        &song,
        Start {
            entry: 1,
            row: 3,
            ..Start::default()
        },
        None,
        9600,
    );
    let error = error(&joined[4800..], &whole[frame + 4800..]);
    assert!(error < 0.01, "{error}");
}

#[test]
fn a_clip_keeps_to_its_rows_its_pads_and_its_own_rate() {
    let tone = (0..16_000).map(|frame| 0.1 * (frame as f32 * std::f32::consts::TAU / 16.0).sin());
    let sound = Sound {
        rate_hz: 8000,
        channels: vec![tone.collect()],
    };
    let mut song = song(
        "direct: 1",
        [
            "clips: [{file: x.wav, row: 2, rows: 2, channels: [off, off, off, off, off, off, off, 1]}]",
            "",
        ],
        &sound,
    );
    let left = play(&song, Start::default(), None, 30_000);
    assert!(
        left[..12_000]
            .iter()
            .chain(&left[24_300..])
            .all(|sample| *sample == 0.0)
    );
    let rises = left[14_400..24_000]
        .windows(2)
        .filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0);
    assert!((99..=101).contains(&rises.count()));
    // Pad 8 stands at the far left.
    assert!(left.iter().any(|sample| *sample > 0.07));
    Arc::make_mut(&mut song.tracks)[0].hexapad = false;
    assert!(
        play(&song, Start::default(), None, 24_000)
            .iter()
            .all(|sample| *sample == 0.0)
    );
}
