//! Made-up recordings of pads.

use std::f32::consts::TAU;

use crate::dsp::noise::Noise;

/// A make of pad: the frequency, the decay time in seconds and the weight of each mode.
pub type Make = &'static [(f32, f32, f32)];

pub const PLAIN: Make = &[(180.0, 0.006, 1.0)];
pub const MAKES: [Make; 5] = [
    PLAIN,
    &[(900.0, 0.003, 1.0), (210.0, 0.008, 0.3)],
    &[(240.0, 0.015, 1.0), (290.0, 0.02, 0.5), (700.0, 0.004, 1.0)],
    &[(3100.0, 0.004, 1.0), (450.0, 0.005, 0.3)],
    &[(95.0, 0.012, 1.0), (520.0, 0.003, 0.6)],
];

pub struct PadRecording {
    pub rate_hz: u32,
    pub channels: usize,
    pub samples: Vec<f32>,
}

impl PadRecording {
    /// Hiss that peaks at `noise`.
    pub fn new(rate_hz: u32, channels: usize, seconds: f32, noise: f32) -> Self {
        let mut source = Noise::new(7);
        let count = (seconds * rate_hz as f32) as usize * channels;
        let samples = (0..count).map(|_| noise * source.signed()).collect();
        Self {
            rate_hz,
            channels,
            samples,
        }
    }

    /// Grainy noise that swells and fades over a second.
    pub fn rub(&mut self, channel: usize, seconds: f32, peak: f32) {
        let (mut noise, mut grain) = (Noise::new((seconds * 1000.0) as u64), 0.0);
        let (rate_hz, first) = (
            self.rate_hz as usize,
            (seconds * self.rate_hz as f32) as usize,
        );
        let frames = self.samples.chunks_exact_mut(self.channels).skip(first);
        for (index, frame) in frames.take(rate_hz).enumerate() {
            if index % (rate_hz / 150) == 0 {
                grain = 0.1 + 0.9 * noise.unit().powi(4);
            }
            frame[channel] +=
                peak * (0.5 * TAU * index as f32 / rate_hz as f32).sin() * grain * noise.signed();
        }
    }

    pub fn strike(&mut self, make: Make, channel: usize, seconds: f32, peak: f32) {
        let rate_hz = self.rate_hz as f32;
        let at = |t: f32| {
            make.iter()
                .map(|(hz, decay, weight)| weight * (TAU * hz * t).sin() * (-t / decay).exp())
                .sum::<f32>()
        };
        let wave: Vec<_> = (0..self.rate_hz / 5)
            .map(|frame| at(frame as f32 / rate_hz))
            .collect();
        let scale = peak / wave.iter().fold(0.0, |most, sample| sample.abs().max(most));
        let frames = self
            .samples
            .chunks_exact_mut(self.channels)
            .skip((seconds * rate_hz) as usize);
        frames
            .zip(wave)
            .for_each(|(frame, sample)| frame[channel] += scale * sample);
    }
}
