//! Plays a stream of samples at any speed, which may change from frame to frame. A windowed sinc
//! interpolates, and is widened above speed 1 so that what would alias is filtered out first.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::lanes::{Frame, LANES, Lanes, Simd};
use super::spectrum::Window;

/// At speed 1 the filter is flat to 0.41 of the rate, and 80 dB down from 0.52.
const TAPS: usize = 48;
const CUTOFF: f64 = 0.465;
const KAISER_BETA: f64 = 8.0;
/// Places between two samples for which the filter is worked out; those between are interpolated.
const PHASES: f64 = 128.0;
const WIDTHS_PER_OCTAVE: usize = 6;
/// The filter widens over this many octaves. Faster than that, neighbours are averaged first.
const OCTAVES: usize = 4;
const MOST_AVERAGED: usize = 16;
const SLOWEST: f64 = 1.0 / 1024.0;
/// How far the widest filter reaches to each side.
const REACH: usize = (TAPS << OCTAVES) / 2;
/// Samples are asked for this many at a time.
const CHUNK: usize = 32;

/// The filter at one width: a row of taps for each phase, and one more.
struct SincTable {
    rows: Vec<Frame>,
    row_frames: usize,
    phases: f64,
}

/// The filter's response at a distance in samples from its middle. It is looked up, as all the
/// widths together have too many taps to work out one by one.
fn windowed_sinc() -> impl Fn(f64) -> f64 {
    const POINTS_PER_SAMPLE: usize = 512;
    let exact = |point: usize| {
        let x = point as f64 / POINTS_PER_SAMPLE as f64;
        let angle = 2.0 * PI * CUTOFF * x;
        let sinc = if point == 0 {
            1.0
        } else {
            libm::sin(angle) / angle
        };
        2.0 * CUTOFF * sinc * Window::Kaiser(KAISER_BETA).at(0.5 + x / TAPS as f64)
    };
    let points: Vec<_> = (0..=TAPS / 2 * POINTS_PER_SAMPLE).map(exact).collect();
    move |x| {
        let place = x.abs() * POINTS_PER_SAMPLE as f64;
        let pair = points.get(place as usize..place as usize + 2);
        pair.map_or(0.0, |pair| pair[0] + (pair[1] - pair[0]) * place.fract())
    }
}

impl SincTable {
    fn new(width: f64, response: impl Fn(f64) -> f64) -> Self {
        let row_frames = (TAPS as f64 * width / LANES as f64).ceil() as usize;
        let (phases, before) = ((PHASES / width).ceil(), row_frames * LANES / 2 - 1);
        let taps_at = |index: usize| {
            let (phase, first) = ((index / row_frames) as f64, index % row_frames * LANES);
            Frame(std::array::from_fn(|lane| {
                let x = (first + lane) as f64 - before as f64 - phase / phases;
                (response(x / width) / width) as f32
            }))
        };
        let rows = (0..(phases as usize + 1) * row_frames)
            .map(taps_at)
            .collect();
        Self {
            rows,
            row_frames,
            phases,
        }
    }

    fn reach(&self) -> usize {
        self.row_frames * LANES / 2
    }
}

static TABLES: LazyLock<Vec<SincTable>> = LazyLock::new(|| {
    let response = windowed_sinc();
    let width = |index: usize| libm::exp2(index as f64 / WIDTHS_PER_OCTAVE as f64);
    Vec::from_iter(
        (0..=OCTAVES * WIDTHS_PER_OCTAVE)
            .map(width)
            .map(|width| SincTable::new(width, &response)),
    )
});

pub struct Varispeed {
    samples: [f32; 2 * REACH + 16 * CHUNK],
    filled: usize,
    /// The place that is heard next: an index, and a share of the way to the next.
    centre: usize,
    fraction: f64,
    /// The index from which the stream has had no more sound.
    sound_until: usize,
    step: f64,
    averaged: usize,
    table: &'static SincTable,
}

impl Varispeed {
    /// The first one works out the filters, so it is made off the audio thread.
    pub fn new() -> Self {
        Self {
            samples: [0.0; _],
            filled: REACH,
            centre: REACH,
            fraction: 0.0,
            sound_until: REACH,
            step: 1.0,
            averaged: 1,
            table: &TABLES[0],
        }
    }

    /// Begins another stream, whose first sample is the next that is heard.
    pub fn restart(&mut self) {
        self.samples[..REACH].fill(0.0);
        (self.filled, self.centre, self.sound_until) = (REACH, REACH, REACH);
        self.fraction = 0.0;
    }

    /// Takes `speed` samples of the stream for each frame, from 1/1024 to 256. Returns what it does take.
    pub fn set_speed(&mut self, speed: f64) -> f64 {
        let widest = f64::from(1 << OCTAVES);
        let speed = speed.clamp(SLOWEST, widest * MOST_AVERAGED as f64);
        self.averaged = (speed / widest).ceil() as usize;
        self.step = speed / self.averaged as f64;
        // A filter may be a little too narrow, so that fine tuning does not dull the sound.
        let width = (libm::log2(self.step) * WIDTHS_PER_OCTAVE as f64 - 0.1).ceil();
        self.table = &TABLES[(width as usize).min(TABLES.len() - 1)];
        speed
    }

    /// The samples that it has taken from the stream and has yet to play.
    pub fn unheard(&self) -> f64 {
        (self.filled as f64 - self.centre as f64 - self.fraction) * self.averaged as f64
    }

    /// Whether the stream has ended, and the last of it has been heard.
    pub fn is_drained(&self) -> bool {
        self.centre > self.sound_until + self.table.reach()
    }

    fn fill(&mut self, stream: &mut impl FnMut(&mut [f32]) -> bool) {
        if self.filled + CHUNK > self.samples.len() {
            let spent = self.centre - REACH;
            self.samples.copy_within(spent..self.filled, 0);
            (self.filled, self.centre) = (self.filled - spent, REACH);
            self.sound_until = self.sound_until.saturating_sub(spent);
        }
        let chunk = &mut self.samples[self.filled..][..CHUNK];
        let has_sound = if self.averaged == 1 {
            stream(chunk)
        } else {
            let many = &mut [0.0; CHUNK * MOST_AVERAGED][..CHUNK * self.averaged];
            let has_sound = stream(many);
            for (mean, group) in chunk.iter_mut().zip(many.chunks(self.averaged)) {
                *mean = group.iter().sum::<f32>() / self.averaged as f32;
            }
            has_sound
        };
        self.filled += CHUNK;
        if has_sound {
            self.sound_until = self.filled;
        }
    }

    /// The next frame. `stream` fills what it is given, and says whether it had not yet ended.
    /// At speed 1 from the start, the samples come through as they are.
    #[inline(always)]
    pub fn next<S: Simd>(&mut self, stream: &mut impl FnMut(&mut [f32]) -> bool) -> f32 {
        while self.filled <= self.centre + self.table.reach() {
            self.fill(stream);
        }
        let sample = if self.step == 1.0 && self.fraction == 0.0 {
            self.samples[self.centre]
        } else {
            self.interpolate::<S>()
        };
        let ahead = self.fraction + self.step;
        let whole = ahead as i32;
        self.centre += whole as usize;
        self.fraction = ahead - f64::from(whole);
        sample
    }

    #[inline(always)]
    fn interpolate<S: Simd>(&self) -> f32 {
        let (table, count) = (self.table, self.table.row_frames);
        let place = self.fraction * table.phases;
        let phase = place as i32;
        let (early, late) = table.rows[phase as usize * count..][..2 * count].split_at(count);
        let window = &self.samples[self.centre + 1 - table.reach()..];
        let window = &window.as_chunks::<LANES>().0[..count];
        let (mut from, mut to) = (Lanes::<S>::from(0.0), Lanes::<S>::from(0.0));
        for index in 0..count {
            let samples = Frame(window[index]).load::<S>();
            from += samples * early[index].load();
            to += samples * late[index].load();
        }
        let sums = (from + (to - from) * (place - f64::from(phase)) as f32).frame();
        ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
    }
}
