//! Pictures that are made by playing the model: its spectrum and waveform, its cycles laid over one
//! another, and the decay of the Hexapad's three stages.

use super::Subject;
use super::chart::{Chart, Ink, Stroke, fill_height, linear, logarithmic, spread, ticks};
use crate::dsp::denormals::Flush;
use crate::dsp::lanes::Frame;
use crate::dsp::spectrum::{Analyser, Window};
use crate::dsp::units::{gain_to_db, hz_to_note, note_to_hz};
use crate::models::gesture::BUILT_IN;
use crate::models::{
    Articulation, Articulations, Controls, ModelInfo, Onset, Playing, Values, hexapad, param,
};
use crate::song::notation::note_name;

const RATE_HZ: f32 = 48_000.0;

/// A steady note on each of up to eight patches.
pub fn play(
    model: &ModelInfo,
    patches: &[Values],
    note: f32,
    rate_hz: f32,
    frames: usize,
) -> Vec<Vec<f32>> {
    let (_flush, mut bank) = (Flush::begin(), (model.bank)(rate_hz));
    let flat = Articulation::Gesture {
        shape: &BUILT_IN[0].gesture,
        seconds: None,
    };
    let articulation = matches!(model.articulations, Articulations::Gestures).then_some(flat);
    for (lane, values) in patches.iter().enumerate() {
        let controls = Controls {
            note,
            values,
            stored: values,
            trim: 1.0,
        };
        bank.start(
            lane,
            &controls,
            &Onset {
                velocity: 1.0,
                seed: 1,
                articulation,
            },
        );
    }
    let mut out = vec![Frame::ZERO; frames];
    bank.render(0, &vec![Frame::ZERO; frames], &mut out);
    (0..patches.len())
        .map(|lane| out.iter().map(|frame| frame[lane]).collect())
        .collect()
}

pub fn rms(samples: &[f32]) -> f32 {
    (samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len().max(1) as f32).sqrt()
}

fn decibels(amplitude: f32) -> f32 {
    gain_to_db(amplitude.max(1e-9).into()) as f32
}

pub fn hz(note: f32) -> f32 {
    note_to_hz(note.into()) as f32
}

/// The last `frames` of a note that has had `settling` frames to begin, with no attack.
fn steady(subject: &Subject, note: f32, settling: usize, frames: usize) -> Vec<f32> {
    let (params, values) = (subject.model.params, subject.values);
    let values =
        param::find(params, "attack").map_or(values, |index| values.with(index, params[index].min));
    play(subject.model, &[values], note, RATE_HZ, settling + frames)
        .remove(0)
        .split_off(settling)
}

/// The spectrum, and then the waveform.
pub fn sound(subject: &Subject) -> [Chart; 2] {
    const FRAMES: usize = 4096;
    let settling = if subject.model.playing == Playing::Struck {
        0
    } else {
        FRAMES
    };
    let samples = steady(subject, subject.note, settling, FRAMES);
    let name = note_name(subject.note as u8);

    let spectrum = Analyser::new(FRAMES, Window::Hann, 1, RATE_HZ.into()).spectrum(&samples);
    let (across, up) = (logarithmic(50.0, 20_000.0), linear(-72.0, 0.0));
    let mut lines = Chart::new(format!("spectrum of {name}"));
    let place = |(bin, amplitude): (usize, &f64)| {
        (
            across((bin as f64 * spectrum.bin_hz) as f32),
            up(decibels(*amplitude as f32)).max(0.0),
        )
    };
    lines.draw(
        Stroke::Line,
        Ink::Second,
        spectrum.amplitudes.iter().enumerate().skip(1).map(place),
    );
    lines.across = [(100.0, "100"), (1e3, "1k"), (1e4, "10k Hz")]
        .map(|(hz, label)| (across(hz), label.into()))
        .into();
    lines.up = ticks(&[-60.0, -30.0, 0.0], "dB", up);

    let frames = ((4.0 * RATE_HZ / hz(subject.note)) as usize).clamp(16, FRAMES);
    let mut places: Vec<_> = spread(frames).zip(samples).collect();
    fill_height(&mut places);
    let mut wave = Chart::new(format!("four periods of {name}"));
    wave.draw(Stroke::Line, Ink::Main, places);
    wave.across = ticks(&[0.0, 1.0, 2.0, 3.0, 4.0], "", linear(0.0, 4.0));
    [lines, wave]
}

/// Cycles that are all alike make one line. The more they fan out, the noisier the sound.
pub fn cycles(subject: &Subject) -> Chart {
    const PERIOD: usize = 200;
    let note = hz_to_note(f64::from(RATE_HZ) / PERIOD as f64) as f32;
    let count = (subject.dots.1 / 4).clamp(8, 24);
    let samples = steady(subject, note, 8 * PERIOD, count * PERIOD);
    let mut places: Vec<_> = spread(PERIOD).cycle().zip(samples).collect();
    fill_height(&mut places);
    let mut chart = Chart::new(format!("{count} cycles, one over another"));
    for cycle in places.chunks(PERIOD) {
        chart.draw(Stroke::Line, Ink::Main, cycle.iter().copied());
    }
    chart.across = vec![(0.5, "a fan of lines is noise".into())];
    chart
}

/// Each stage alone after one strike.
pub fn decays(subject: &Subject) -> Chart {
    const STAGES: [(&str, Ink, usize, usize); 3] = [
        ("top", Ink::Main, hexapad::TOP_LEVEL, hexapad::TOP_DECAY),
        (
            "string",
            Ink::Second,
            hexapad::STRING_LEVEL,
            hexapad::STRING_DECAY,
        ),
        (
            "bottom",
            Ink::Third,
            hexapad::BOTTOM_LEVEL,
            hexapad::BOTTOM_DECAY,
        ),
    ];
    let values = subject.values;
    let heard = STAGES
        .iter()
        .filter(|(_, _, level, _)| values[*level] > 0.0);
    let longest = heard
        .clone()
        .map(|(.., decay)| values.f32(*decay))
        .fold(0.0, f32::max);
    let seconds = [0.25, 1.0, 4.0]
        .into_iter()
        .find(|span| longest <= *span)
        .unwrap_or(8.0);
    let silent = STAGES
        .iter()
        .fold(values, |values, (_, _, level, _)| values.with(*level, 0.0));
    let patches: Vec<_> = heard
        .clone()
        .map(|(_, _, level, _)| silent.with(*level, values[*level]))
        .collect();
    // The lowest rate that carries the note keeps a long decay quick to work out.
    let rate_hz = (8.0 * hz(subject.note)).clamp(8000.0, RATE_HZ);
    let frames = (seconds * rate_hz) as usize;
    let window = (frames / 60).max((2.0 * rate_hz / hz(subject.note)) as usize);
    let (mut chart, up) = (Chart::new("each stage after a strike"), linear(-72.0, 0.0));
    for ((name, ink, ..), samples) in
        heard.zip(play(subject.model, &patches, subject.note, rate_hz, frames))
    {
        let place = |(at, chunk): (usize, &[f32])| {
            let peak = chunk
                .iter()
                .fold(0.0, |peak, sample| sample.abs().max(peak));
            ((at * window) as f32 / frames as f32, up(decibels(peak)))
        };
        let places: Vec<_> = samples.chunks(window).enumerate().map(place).collect();
        let height = 0.6 - 0.2 * chart.words.len() as f32;
        let beside = places
            .iter()
            .rfind(|place| place.1 > height)
            .or(places.first());
        chart.write(
            beside.map_or((0.0, 0.0), |(x, y)| (x + 0.12, *y)),
            *ink,
            *name,
        );
        chart.draw(Stroke::Line, *ink, places);
    }
    chart.across = ticks(&[0.0, seconds / 2.0, seconds], "s", linear(0.0, seconds));
    chart.up = ticks(&[-60.0, -40.0, -20.0, 0.0], "dB", up);
    chart
}
