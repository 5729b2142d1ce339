//! Plays and measures one voice, for the models' tests.

use std::sync::{Arc, LazyLock};

use proptest::strategy::Strategy;

use super::bank::Bank;
use super::info::ModelInfo;
use super::model::{Articulation, CONTROL_FRAMES, Controls, Onset, Tape};
use crate::dsp::denormals::Flush;
use crate::dsp::lanes::Frame;
use crate::dsp::sound::Sound;
use crate::dsp::spectrum::{Analyser, Spectrum, Window};
use crate::param::Values;

/// A mono sine that is 6 dB under full scale.
pub fn sine(hz: f64, rate_hz: u32, seconds: f64) -> Sound {
    let turn = std::f64::consts::TAU * hz / f64::from(rate_hz);
    let frames = 0..(seconds * f64::from(rate_hz)).round() as u32;
    let samples = frames.map(|frame| 0.5 * (turn * f64::from(frame)).sin() as f32);
    Sound {
        rate_hz,
        channels: vec![samples.collect()],
    }
}

/// What a model that plays a file is given, unless a test says otherwise: a long middle C.
pub static TONE: LazyLock<Arc<Sound>> = LazyLock::new(|| Arc::new(sine(261.6256, 8000, 40.0)));

/// One voice of a model, in lane 0, without the model's levelling gain.
pub struct Player {
    pub bank: Box<dyn Bank>,
    pub info: &'static ModelInfo,
    pub rate_hz: f32,
    pub note: f32,
    pub values: Values,
    pub stored: Values,
    pub trim: f32,
    pub velocity: f32,
    pub seed: u64,
    pub sound: Arc<Sound>,
    pub tempo: f64,
    frames: usize,
}

impl Player {
    /// A silent voice whose patch is the defaults with `changes`.
    pub fn new(info: &'static ModelInfo, rate_hz: f32, changes: &[(usize, f64)]) -> Self {
        let defaults = Values::defaults(info.params);
        let stored = changes.iter().fold(defaults, |values, &(index, value)| {
            values.with(index, value)
        });
        Self {
            bank: (info.bank)(rate_hz),
            info,
            rate_hz,
            note: 60.0,
            values: stored,
            stored,
            trim: info.trim.map_or(1.0, |measure| measure(&stored)),
            velocity: 1.0,
            seed: 1,
            sound: TONE.clone(),
            tempo: 120.0,
            frames: 0,
        }
    }

    /// Starts `note` with no articulation.
    pub fn start(&mut self, note: f32) -> &mut Self {
        self.start_with(note, None)
    }

    pub fn start_with(&mut self, note: f32, articulation: Option<Articulation>) -> &mut Self {
        self.note = note;
        let controls = Controls {
            note,
            values: &self.values,
            stored: &self.stored,
            trim: self.trim,
            tape: Some(Tape {
                tempo: self.tempo,
                ..Tape::plain(&self.sound)
            }),
        };
        let onset = Onset {
            velocity: self.velocity,
            articulation,
            ..Onset::plain(self.seed)
        };
        self.bank.start(0, &controls, &onset);
        self
    }

    /// Tells the voice of a change to `note` or `values`.
    pub fn adjust(&mut self) {
        let Self { note, trim, .. } = *self;
        let controls = Controls {
            note,
            values: &self.values,
            stored: &self.stored,
            trim,
            tape: Some(Tape {
                tempo: self.tempo,
                ..Tape::plain(&self.sound)
            }),
        };
        self.bank.adjust(0, &controls);
    }

    pub fn render(&mut self, seconds: f32) -> Vec<f32> {
        self.feed(&vec![0.0; (seconds * self.rate_hz).round() as usize])
    }

    /// Renders as many frames as `pad` holds, with that as the live input.
    pub fn feed(&mut self, pad: &[f32]) -> Vec<f32> {
        let _flush = Flush::begin();
        let mut samples = Vec::with_capacity(pad.len());
        let (mut input, mut out) = ([Frame::ZERO; CONTROL_FRAMES], [Frame::ZERO; CONTROL_FRAMES]);
        for chunk in pad.chunks(CONTROL_FRAMES) {
            input
                .iter_mut()
                .zip(chunk)
                .for_each(|(frame, sample)| frame[0] = *sample);
            self.bank
                .render(self.frames, &input[..chunk.len()], &mut out[..chunk.len()]);
            self.frames += chunk.len();
            samples.extend(out[..chunk.len()].iter().map(|frame| frame[0]));
        }
        samples
    }

    /// Renders while `change` moves the controls. It is given the share of the time that has gone.
    pub fn sweep(&mut self, seconds: f32, mut change: impl FnMut(&mut Self, f32)) -> Vec<f32> {
        let blocks = (seconds * self.rate_hz) as usize / 32;
        let mut samples = Vec::new();
        for block in 0..blocks {
            change(self, block as f32 / blocks as f32);
            self.adjust();
            samples.extend(self.feed(&[0.0; 32]));
        }
        samples
    }
}

/// A value from `range` in each lane, for property tests.
pub fn any_frame(range: std::ops::Range<f32>) -> impl Strategy<Value = Frame> {
    proptest::array::uniform8(range).prop_map(Frame)
}

/// The samples from `from` to `to` seconds.
pub fn span(samples: &[f32], rate_hz: f32, from: f32, to: f32) -> &[f32] {
    &samples
        [(from * rate_hz).round() as usize..((to * rate_hz).round() as usize).min(samples.len())]
}

pub fn rms(samples: &[f32]) -> f64 {
    (samples.iter().map(|&x| f64::from(x).powi(2)).sum::<f64>() / samples.len() as f64).sqrt()
}

pub fn mean(samples: &[f32]) -> f64 {
    samples.iter().map(|&x| f64::from(x)).sum::<f64>() / samples.len() as f64
}

/// The largest magnitude, or NaN if there is one.
pub fn peak(samples: &[f32]) -> f64 {
    samples
        .iter()
        .map(|x| x.abs())
        .max_by(f32::total_cmp)
        .map_or(0.0, f64::from)
}

/// The largest step between neighbouring samples, which is where a click shows.
pub fn steepest(samples: &[f32]) -> f64 {
    peak(
        &samples
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect::<Vec<_>>(),
    )
}

pub fn cents(hz: f64, reference_hz: f64) -> f64 {
    1200.0 * (hz / reference_hz).log2()
}

/// The spectrum of all of `samples`.
pub fn spectrum(samples: &[f32], window: Window, padding: usize, rate_hz: f32) -> Spectrum {
    Analyser::new(samples.len(), window, padding, rate_hz.into()).spectrum(samples)
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected} ± {tolerance}"
    );
}

/// The K-weighted loudness (ITU-R BS.1770) of the loudest 400 ms of some channels at 48 kHz.
pub fn loudest_lufs(channels: &[Vec<f32>]) -> f64 {
    const HOP: usize = 1200;
    #[rustfmt::skip]
    const BIQUADS: [[f64; 5]; 2] = [
        [1.535_124_86, -2.691_696_19, 1.198_392_81, -1.690_659_29, 0.732_480_77],
        [1.0, -2.0, 1.0, -1.990_047_45, 0.990_072_25],
    ];
    let mut energies = vec![0.0; channels[0].len() / HOP + 16];
    for samples in channels {
        let mut states = [[0.0; 2]; 2];
        for (frame, sample) in samples.iter().enumerate() {
            let mut x = f64::from(*sample);
            for ([b0, b1, b2, a1, a2], state) in BIQUADS.iter().zip(&mut states) {
                let y = b0 * x + state[0];
                (*state, x) = ([b1 * x - a1 * y + state[1], b2 * x - a2 * y], y);
            }
            energies[frame / HOP] += x * x;
        }
    }
    let windows = energies.windows(16).map(|window| window.iter().sum());
    10.0 * (windows.fold(0.0, f64::max) / (16 * HOP) as f64).log10() - 0.691
}
