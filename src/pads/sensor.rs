//! One piezo's signal, reduced to a few levels on a grid of ticks that is the same at every sample
//! rate, and the test of whether those levels show a new strike.

use std::f32::consts::{PI, SQRT_2};

use crate::dsp::filter::DC_HZ;

pub const TICKS_PER_SECOND: u32 = 4000;

pub const fn ticks(milliseconds: f32) -> usize {
    (milliseconds * TICKS_PER_SECOND as f32 / 1000.0) as usize
}

/// From an onset to the decision. The largest swing of a mesh pad comes near 3 ms.
pub const SCAN: usize = ticks(3.0);
/// A strike shows a share of its peak at its onset, and more within its first 2 ms.
const ONSET_SHARE: f32 = 0.1;
const ATTACK: (usize, f32) = (ticks(2.0), 0.3);
/// A signal with less than this share in the band is a strike only if it peaks within the attack.
/// Otherwise it is the pre-ringing that a converter's filter puts ahead of a hard strike.
const THIN: f32 = 0.6;
/// What came this shortly before an onset may be the strike's own beginning.
const GUARD: usize = ticks(0.75);
/// A strike stands clear of the ring just before it, which covers a half cycle of hum too.
const RING: (usize, f32) = (ticks(11.0), 1.8);
/// Two modes that beat swell again after a lull, though not to where they were.
const BEATING: (usize, f32) = (ticks(25.0), 0.8);
/// The least time between two strikes on one pad: no stick bounces sooner.
pub const MASK: usize = ticks(8.0);
/// Bleed arrives late and builds up, so a pad's level is held before it falls.
const BLEED_HOLD: usize = ticks(25.0);
const BLEED_FALL: f32 = 1.0 - 1.0 / ticks(30.0) as f32;
/// The noise is judged by its peak over a cycle of the mains, and only learnt between strikes.
const NOISE_SPAN: usize = ticks(20.0);
const NOISE_REST: usize = ticks(200.0);
const NOISE_MARGIN: f32 = 4.0;
/// What the noise at rest may rise by in a span: 6 dB a minute, so that a brush is not taken for it.
const RESTING_RISE: f32 = 1.000_23;

/// The band in which strikes are sought. Below it are hum and thumps, and above it hiss and the
/// rattle of rims.
const BAND_HZ: (f32, f32) = (80.0, 2400.0);

const HISTORY: usize = ticks(64.0);

/// The last values of something, one a tick.
#[derive(Clone)]
pub struct Trace {
    /// Each value is kept twice, so that any span is one slice.
    values: [f32; 2 * HISTORY],
    next: usize,
}

impl Trace {
    const SILENT: Self = Self {
        values: [0.0; 2 * HISTORY],
        next: 0,
    };

    fn push(&mut self, value: f32) {
        (self.values[self.next], self.values[self.next + HISTORY]) = (value, value);
        self.next = (self.next + 1) % HISTORY;
    }

    pub fn last(&self, count: usize) -> &[f32] {
        &self.values[self.next + HISTORY - count..][..count]
    }

    /// From the onset that is being weighed up to now.
    pub fn scan(&self) -> &[f32] {
        self.last(SCAN)
    }

    fn before_onset(&self, count: usize) -> &[f32] {
        &self.last(SCAN + GUARD + count)[..count]
    }
}

pub fn largest(levels: &[f32]) -> f32 {
    levels.iter().copied().fold(0.0, f32::max)
}

/// A two-pole Butterworth section (Zavalishin, The Art of VA Filter Design).
#[derive(Clone)]
struct Butterworth {
    gain: f32,
    scale: f32,
    state: (f32, f32),
}

impl Butterworth {
    fn new(hz: f32, rate_hz: f32) -> Self {
        let gain = libm::tanf(PI * hz / rate_hz);
        Self {
            gain,
            scale: 1.0 / (1.0 + gain * (gain + SQRT_2)),
            state: (0.0, 0.0),
        }
    }

    /// What lies below the corner, and what lies above.
    fn split(&mut self, input: f32) -> (f32, f32) {
        let high = (input - (self.gain + SQRT_2) * self.state.0 - self.state.1) * self.scale;
        let band = self.gain * high + self.state.0;
        let low = self.gain * band + self.state.1;
        self.state = (band + self.gain * high, low + self.gain * band);
        (low, high)
    }
}

/// Something new that began at the start of the scan.
#[derive(Clone, Copy)]
pub struct PadOnset {
    /// Its peak in the band, and in the whole signal.
    pub level: f32,
    pub peak: f32,
    /// The highest level in the band just before it, less the noise, and over a longer time.
    pub ring: f32,
    pub beating: f32,
}

#[derive(Clone)]
pub struct Sensor {
    offset: Option<f32>,
    offset_speed: f32,
    band: (Butterworth, Butterworth),
    /// The last sample in the band, and the peaks of the tick under way.
    sample: f32,
    band_peak: f32,
    full_peak: f32,
    /// Peaks in the band, by which strikes are found.
    levels: Trace,
    /// Peaks of the whole signal, by which they are measured.
    pub peaks: Trace,
    pub wave: Trace,
    /// The level that other pads may still be picking up.
    pub spill: f32,
    /// The peak from which it is falling.
    pub crest: f32,
    since_spill: usize,
    pub noise: f32,
    /// The noise when nothing touches the pad.
    resting_noise: f32,
    /// The ticks and the peak of the span of noise under way.
    span: (usize, f32),
    /// The ticks since the pad was last played.
    pub since_strike: usize,
    /// The least level that is a strike, however quiet the input is.
    pub least: f32,
}

impl Sensor {
    pub fn new(rate_hz: u32) -> Self {
        let rate_hz = rate_hz as f32;
        Self {
            offset: None,
            offset_speed: 2.0 * PI * DC_HZ / rate_hz,
            band: (
                Butterworth::new(BAND_HZ.0, rate_hz),
                Butterworth::new(BAND_HZ.1, rate_hz),
            ),
            sample: 0.0,
            band_peak: 0.0,
            full_peak: 0.0,
            levels: Trace::SILENT,
            peaks: Trace::SILENT,
            wave: Trace::SILENT,
            spill: 0.0,
            crest: 0.0,
            since_spill: 0,
            // Until the noise has been heard, only a firm strike counts.
            noise: 0.01,
            resting_noise: 0.01,
            span: (0, 0.0),
            since_strike: usize::MAX,
            least: 0.0,
        }
    }

    /// Takes a sample, and returns it without its DC offset.
    #[inline]
    pub fn hear(&mut self, input: f32) -> f32 {
        let input = if input.abs() < 1e6 { input } else { 0.0 };
        let offset = self.offset.get_or_insert(input);
        let centred = input - *offset;
        *offset += self.offset_speed * centred;
        self.sample = self.band.1.split(self.band.0.split(centred).1).0;
        self.band_peak = self.band_peak.max(self.sample.abs());
        self.full_peak = self.full_peak.max(centred.abs());
        centred
    }

    pub fn end_tick(&mut self) {
        let level = std::mem::take(&mut self.band_peak);
        let peak = std::mem::take(&mut self.full_peak);
        self.levels.push(level);
        self.peaks.push(peak);
        self.wave.push(self.sample);
        self.since_strike = self.since_strike.saturating_add(1);

        if peak >= self.spill {
            (self.spill, self.crest, self.since_spill) = (peak, peak, 0);
        } else if self.since_spill < BLEED_HOLD {
            self.since_spill += 1;
        } else {
            self.spill *= BLEED_FALL;
        }
        self.span = (self.span.0 + 1, self.span.1.max(level));
        if self.span.0 == NOISE_SPAN {
            let heard = std::mem::take(&mut self.span).1;
            self.follow_noise(heard);
        }
    }

    /// Falls at once, and rises by at most 20 dB a second.
    fn follow_noise(&mut self, heard: f32) {
        let smoothed = self.noise + 0.2 * (heard - self.noise);
        if heard < self.noise {
            self.noise = smoothed.min(2.0 * heard);
        } else if self.since_strike > NOISE_REST {
            self.noise = smoothed.min(1.05 * self.noise.max(0.5 * self.least / NOISE_MARGIN));
        }
        self.resting_noise = self.noise.min(RESTING_RISE * self.floor() / NOISE_MARGIN);
    }

    /// The level that a strike on a resting pad must reach.
    pub fn threshold(&self) -> f32 {
        self.least.max(NOISE_MARGIN * self.noise)
    }

    /// The level over which the pad is being played. A brush raises the threshold, but not this.
    pub fn floor(&self) -> f32 {
        self.least.max(NOISE_MARGIN * self.resting_noise)
    }

    /// The level in the band and the peak of the newest tick that no onset to come can claim.
    pub fn ahead_of_onset(&self) -> (f32, f32) {
        (
            self.levels.before_onset(1)[0],
            self.peaks.before_onset(1)[0],
        )
    }

    /// The highest level in the band over so many ticks, up to that one.
    pub fn level_before_onset(&self, count: usize) -> f32 {
        largest(self.levels.before_onset(count))
    }

    /// What began at the start of the scan, if it stands clear of the noise and of the ring.
    pub fn onset(&self) -> Option<PadOnset> {
        let (scan, threshold) = (self.levels.scan(), self.threshold());
        if scan[0] <= 0.6 * threshold {
            return None;
        }
        let (level, ring) = (largest(scan), self.level_before_onset(RING.0));
        if level < threshold.max(RING.1 * ring) || scan[0] < ring.max(ONSET_SHARE * level) {
            return None;
        }
        let (peak, beating) = (
            largest(self.peaks.scan()),
            self.level_before_onset(BEATING.0),
        );
        let attack = if level < THIN * peak { 1.0 } else { ATTACK.1 };
        let is_sharp = largest(&scan[..ATTACK.0]) >= attack * level;
        let ring = (ring - self.noise).max(0.0);
        (is_sharp && level >= BEATING.1 * beating).then_some(PadOnset {
            level,
            peak,
            ring,
            beating,
        })
    }
}
