//! The drive: the soft curve `x / sqrt(1 + x²)`, at four times the rate. It is averaged between
//! each sample and the last, which lowers the aliases further (Parker, Zavalishin and Le Bivic,
//! "Reducing the Aliasing of Nonlinear Waveshaping Using Continuous-Time Convolution").

use std::f32::consts::TAU;

use wide::f32x4;

use super::effect::{Effect, EffectContext, EffectInfo, EffectPicture, effect_params};
use crate::dsp::block::{BLOCK, Block, Format, PAIRS, Pair, in_pairs, peak};
use crate::dsp::gain::{RAMP, follow};
use crate::dsp::lanes::{self, Frame, Kernel, LANES, Lanes, Simd};
use crate::dsp::oversampler::{FACTOR, Oversampler};
use crate::param::{Curve, Param, Values};

effect_params! {
    GAIN = Param::new("gain", 0.0, 48.0, 12.0, "how hard it is driven; a peak of -12 dB keeps its level")
        .unit("dB");
    TONE = Param::new("tone", 200.0, 20_000.0, 20_000.0, "softens what lies above; open at the top")
        .unit("Hz").curve(Curve::Log);
    LEVEL = Param::new("level", -24.0, 24.0, 0.0, "gain after the curve").unit("dB");
}

pub static INFO: EffectInfo = EffectInfo {
    mixes_itself: true,
    ..EffectInfo::of::<Drive>(
        "drive",
        "saturation, from warmth to fuzz",
        PARAMS,
        EffectPicture::Wave("a sine at -12 dB", driven_sine),
    )
};

/// The peak that comes out as high as it went in, whatever the gain.
const KEPT_PEAK: f32 = 0.25;

/// The samples of a block at the high rate.
const HIGH: usize = FACTOR * BLOCK;
// A frame of two channels at the high rate fills the lanes.
const _: () = assert!(2 * FACTOR == LANES);

fn driven_sine(values: &Values, across: f64) -> f64 {
    let DriveFactors { gain, wet, .. } = DriveFactors::of([values.f32(GAIN), 1.0, 0.0, 1.0], 1.0);
    let x = KEPT_PEAK * libm::sinf(2.0 * TAU * across as f32);
    f64::from(wet * x / (1.0 + gain * gain * x * x).sqrt() / KEPT_PEAK)
}

/// The gain, the tone, the level and the mix.
type DriveSettings = [f32; MIX + 1];

#[derive(Clone, Copy, Default)]
struct DriveFactors {
    gain: f32,
    /// The gain of a sound that is too soft to be bent, and that of the dry sound.
    wet: f32,
    dry: f32,
    /// The share of each sample that the tone's low-pass takes in.
    passing: f32,
}

impl DriveFactors {
    fn of(settings: DriveSettings, high_rate_hz: f32) -> Self {
        let [gain, level] = [GAIN, LEVEL].map(|index| libm::exp10f(settings[index] / 20.0));
        let (driven, tone) = (gain * KEPT_PEAK, settings[TONE]);
        // Over the last octave the low-pass opens fully, so that it has no step at the top.
        let opening = (2.0 * tone / PARAMS[TONE].max as f32 - 1.0).max(0.0);
        Self {
            gain,
            wet: settings[MIX] * level * (1.0 + driven * driven).sqrt(),
            dry: 1.0 - settings[MIX],
            passing: 1.0 - (1.0 - opening * opening) * libm::expf(-TAU * tone / high_rate_hz),
        }
    }
}

#[derive(Clone, Copy, Default)]
struct DrivenPair {
    oversampler: Oversampler,
    /// The last sample at the high rate, before the curve and after the tone.
    last: Pair,
    softened: Pair,
}

/// One block's way through the drive, while its factors go `from` some `to` others.
struct DrivePass {
    from: DriveFactors,
    to: DriveFactors,
}

#[inline(always)]
fn load<S: Simd>(samples: &[f32], at: usize) -> Lanes<S> {
    Frame(samples[at..].as_chunks().0[0]).load()
}

/// The tone's one-pole low-pass, after the sample `last`. It takes two samples at a step, so that
/// only every second one has to wait for the one before.
#[inline(always)]
fn soften(samples: &mut [Pair; HIGH], mut last: Pair, passing: f32) {
    let kept = 1.0 - passing;
    let of_last = f32x4::from([kept, kept, kept * kept, kept * kept]);
    let of_early = f32x4::from([0.0, 0.0, kept, kept]) * passing;
    let twice = |[left, right]: Pair| f32x4::from([left, right, left, right]);
    for two in samples.as_chunks_mut::<2>().0 {
        let fresh = bytemuck::cast::<_, f32x4>(*two) * passing + of_early * twice(two[0]);
        *two = bytemuck::cast(fresh + of_last * twice(last));
        last = two[1];
    }
}

impl Kernel<DrivenPair> for DrivePass {
    type Out = [Pair; BLOCK];

    #[inline(always)]
    fn run<S: Simd>(self, pair: &mut DrivenPair, frames: &mut [Pair; BLOCK]) {
        let Self { from, to } = self;
        let mut high = [pair.last; 1 + HIGH];
        pair.oversampler.raise(frames, &mut high[1..]);
        pair.last = high[HIGH];

        // The curve's integral is the root, so its mean between two samples needs no subtraction.
        let (high, mut roots) = (high.as_flattened(), [0.0; 2 + 2 * HIGH]);
        for side in 0..2 {
            let x = from.gain * high[side];
            roots[side] = (1.0 + x * x).sqrt();
        }
        for (frame, roots) in roots[2..].as_chunks_mut().0.iter_mut().enumerate() {
            let gain = from.gain + (to.gain - from.gain) * RAMP[frame];
            let x = load::<S>(high, 2 + LANES * frame) * gain;
            *roots = (1.0 + x * x).sqrt().frame().0;
        }
        let mut out = [[0.0; 2]; HIGH];
        for (frame, out) in (out.as_flattened_mut().as_chunks_mut().0.iter_mut()).enumerate() {
            let (at, wet) = (LANES * frame, from.wet + (to.wet - from.wet) * RAMP[frame]);
            let sum = load::<S>(high, at) + load(high, at + 2);
            *out = (sum * wet / (load::<S>(&roots, at) + load(&roots, at + 2)))
                .frame()
                .0;
        }

        if to.passing < 1.0 {
            soften(&mut out, pair.softened, to.passing);
        }
        pair.softened = out[HIGH - 1];
        if from.dry > 0.0 || to.dry > 0.0 {
            for (frame, out) in (out.as_flattened_mut().as_chunks_mut().0.iter_mut()).enumerate() {
                let (at, dry) = (LANES * frame, from.dry + (to.dry - from.dry) * RAMP[frame]);
                let sum = load::<S>(high, at) + load(high, at + 2);
                *out = (Frame(*out).load::<S>() + sum * (0.5 * dry)).frame().0;
            }
        }
        pair.oversampler.lower(&out, frames);
    }
}

struct Drive {
    format: Format,
    /// Nothing until the first block.
    settings: Option<DriveSettings>,
    factors: DriveFactors,
    pairs: [DrivenPair; PAIRS],
    is_ringing: bool,
}

impl Effect for Drive {
    fn new(format: Format) -> Self {
        Self {
            format,
            settings: None,
            factors: DriveFactors::default(),
            pairs: Default::default(),
            is_ringing: false,
        }
    }

    fn process(&mut self, values: &[f64], _: &EffectContext, channels: &mut [Block]) {
        let (format, last) = (self.format, self.settings);
        let settings = follow(last, values, format);
        let before = self.factors;
        if self.settings.replace(settings) != Some(settings) {
            self.factors = DriveFactors::of(settings, (FACTOR as u32 * format.rate_hz) as f32);
        }
        let (from, to) = (last.map_or(self.factors, |_| before), self.factors);
        in_pairs(channels, |pair, frames| {
            lanes::dispatch(DrivePass { from, to }, &mut self.pairs[pair], frames);
        });
        self.is_ringing = peak(channels) > 1e-7;
    }

    fn is_ringing(&self) -> bool {
        self.is_ringing
    }

    fn reset(&mut self) {
        *self = Self::new(self.format);
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Bench, assert_within};
    use super::*;
    use crate::dsp::units::{gain_to_db, note_to_hz};

    #[test]
    fn all_the_audible_aliases_of_a_c7_together_stay_sixty_decibels_down() {
        let hz = note_to_hz(96.0);
        for (rate_hz, amplitude) in [(44_100, 0.1), (44_100, 1.0), (48_000, 1.0), (96_000, 1.0)] {
            let lines = Bench::at(&INFO, rate_hz, &[(GAIN, 24.0)]).lines(hz, amplitude);
            let power = |is_harmonic: bool| {
                let bins = lines.amplitudes[lines.bins(0.0..24_000.0)]
                    .iter()
                    .zip(0..)
                    .filter(|(_, bin)| {
                        let harmonic = f64::from(*bin) * lines.bin_hz / hz;
                        ((harmonic - harmonic.round()).abs() * hz < 40.0) == is_harmonic
                    });
                bins.map(|(amplitude, _)| amplitude * amplitude)
                    .sum::<f64>()
            };
            let aliases_db = 10.0 * (power(false) / power(true)).log10();
            println!("{rate_hz} Hz, a peak of {amplitude}: {aliases_db:.1} dB");
            assert!(aliases_db < -60.0);
            let third = lines.peak(2.9 * hz..3.1 * hz).unwrap().amplitude;
            assert!(third > 0.1 * lines.peak(0.9 * hz..1.1 * hz).unwrap().amplitude);
        }
    }

    #[test]
    fn the_gain_goes_into_the_curve_and_a_peak_of_a_quarter_is_kept() {
        let third_db = |gain: f64, amplitude: f64| {
            let lines = Bench::new(&INFO, &[(GAIN, gain)]).lines(200.0, amplitude);
            let line = |hz: f64| lines.peak(hz - 9.0..hz + 9.0).unwrap().amplitude;
            gain_to_db(line(600.0) / line(200.0))
        };
        assert_within(third_db(20.0, 0.05), third_db(0.0, 0.5), 0.1);
        for (gain, level) in [(0.0, 0.0), (24.0, 0.0), (48.0, -6.0)] {
            let mut bench = Bench::new(&INFO, &[(GAIN, gain), (LEVEL, level)]);
            let out = bench.pass(&bench.sine(50.0, 0.25, 0.1));
            let highest = out.iter().copied().fold(0.0, f32::max);
            assert_within(gain_to_db(f64::from(highest) / 0.25), level, 0.1);
        }
    }

    #[test]
    fn the_tone_is_three_decibels_down_and_a_mix_combs_nothing() {
        let gain = |changes, hz| Bench::new(&INFO, changes).gain_db(hz, 0.001);
        assert_within(
            gain(&[(TONE, 2000.0)], 2000.0) - gain(&[], 2000.0),
            -3.0,
            0.1,
        );
        for hz in [100.0, 3000.0, 6000.0, 9000.0, 15_000.0] {
            assert_within(gain(&[(GAIN, 0.0), (MIX, 0.5)], hz), 0.0, 0.2);
        }
    }
}
