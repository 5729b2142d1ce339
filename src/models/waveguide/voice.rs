//! The waveguide's loop: two delay lines, read through a kernel and fed by a map.

use super::kernel::{LoopKernel, WIDEST};
use super::map::Map;
use super::params::*;
use crate::dsp::delay::{Delay, ages_from};
use crate::dsp::envelope::{LOWEST_HZ, Lag, LaneControls, OutputStage, cycles_per_frame};
use crate::dsp::lanes::{Frame, LANES, LaneSet, Simd};
use crate::dsp::noise::{LaneNoise, Noise};
use crate::models::model::{CONTROL_FRAMES, Controls, Model, Onset, ends_with};

/// In cycles per frame. A shorter loop has no room for the kernel.
const HIGHEST_PITCH: f32 = 1.0 / 16.0;
/// The most that the period changes between control points, as a share and in frames. The wave in
/// the loop is then stretched to a new note, and not left on a harmonic of it.
const PERIOD_SLEW: f32 = 1.0 / 64.0;
const PERIOD_SLEW_FRAMES: f32 = 8.0;
const BRIGHT_SLEW: f32 = 0.5;
/// Keeps the map from sticking.
const NOISE_LEVEL: f32 = 1e-6;
/// A map cannot go on from another's wave, so a change of map fades out and in, each in this time.
const SWITCH_SECONDS: f32 = 0.003;

/// Eight frames of x, and of y.
type Points = [[Frame; LANES]; 2];

/// The state of one voice that cannot be held in lanes.
#[derive(Default)]
struct VoiceLoop {
    map: Map,
    wanted_map: Map,
    period: f32,
    bright: f32,
    kernel: LoopKernel,
    /// The kernel that is being faded from.
    earlier: LoopKernel,
}

impl VoiceLoop {
    /// Takes the kernel a step towards the period and brightness, if it is not there.
    #[inline(always)]
    fn follow<S: Simd>(&mut self) -> bool {
        let LoopKernel { period, bright, .. } = self.kernel;
        if (period, bright) == (self.period, self.bright) {
            return false;
        }
        let slew = (period * PERIOD_SLEW).min(PERIOD_SLEW_FRAMES);
        std::mem::swap(&mut self.kernel, &mut self.earlier);
        self.kernel.shape::<S>(
            self.period.max(period - slew).min(period + slew),
            self.bright
                .max(bright - BRIGHT_SLEW)
                .min(bright + BRIGHT_SLEW),
        );
        true
    }
}

/// Eight waveguides.
#[derive(Default)]
pub struct Waveguide {
    rate_hz: f32,
    knobs: LaneControls<1>,
    chaos: Lag,
    loops: [VoiceLoop; LANES],
    lines: [Delay; 2],
    /// The lanes that are fading between kernels, and how much of the earlier one is left.
    sliding: LaneSet,
    earlier_share: Frame,
    /// For each map, the lanes that play it.
    playing: [LaneSet; 4],
    scale: Frame,
    /// The level that dips for a change of map, and its step in each frame.
    presence: Frame,
    presence_step: Frame,
    noise: LaneNoise,
    output: OutputStage,
    /// Room to work in, which is never cleared: what each lane has read, the chaos, x and y that go
    /// into the maps, and what comes out of them.
    runs: Points,
    inputs: [[Frame; 3]; LANES],
    sent: Points,
}

impl Waveguide {
    /// Fills what the kernel can reach with a soft square wave between two points of the attractor.
    #[inline(always)]
    fn prime<S: Simd>(&mut self, lane: usize) {
        let voice = &mut self.loops[lane];
        let (map, period) = (voice.wanted_map, voice.period);
        voice.map = map;
        voice.kernel.shape::<S>(period, voice.bright);
        self.sliding.remove(lane);
        self.playing.iter_mut().for_each(|lanes| lanes.remove(lane));
        self.playing[map as usize].insert(lane);
        self.scale[lane] = map.scale();

        let [from, to] = map.swing::<S>(self.knobs.values[0][lane].into());
        let centre = (from[0] + to[0]).frame()[0] / 2.0;
        self.output.settle(lane, centre * map.scale());
        for age in (1..(period * (0.5 + WIDEST)) as usize + CONTROL_FRAMES).step_by(LANES) {
            let sine = (ages_from::<S>(age) / period).sin_turns();
            let share = 0.5 - 0.5 * (3.0 * sine).clamp(-1.0, 1.0);
            for (axis, line) in self.lines.iter_mut().enumerate() {
                let between = from[axis] + (to[axis] - from[axis]) * share;
                line.prime(lane, age, between.frame());
            }
        }
    }

    /// How many of the next frames, up to eight, read only what is already in the lines.
    #[inline(always)]
    fn readable(&self, lanes: LaneSet) -> usize {
        let now = lanes.map(|lane| self.loops[lane].kernel.youngest);
        let earlier = (self.sliding & lanes).map(|lane| self.loops[lane].earlier.youngest);
        now.chain(earlier).fold(LANES, usize::min).max(1)
    }

    /// The next eight frames of x and y through the present or the `earlier` kernels, the last first.
    #[inline(always)]
    fn read<S: Simd>(&mut self, lanes: LaneSet, earlier: bool) -> Points {
        let [xs, ys] = &mut self.runs;
        for lane in lanes {
            let voice = &self.loops[lane];
            let kernel = if earlier {
                &voice.earlier
            } else {
                &voice.kernel
            };
            match voice.map {
                // It has no y.
                Map::Circle => [xs[lane]] = kernel.read::<S::Full, 1>([&self.lines[0]], lane),
                _ => [xs[lane], ys[lane]] = kernel.read::<S::Full, 2>(self.lines.each_ref(), lane),
            }
        }
        [S::to_frames(xs), S::to_frames(ys)]
    }

    /// The points that `lanes` put in half a period before each of the next `frames`, smoothed.
    #[inline(always)]
    fn returning<S: Simd>(&mut self, lanes: LaneSet, frames: usize) -> Points {
        let (mut points, sliding) = (self.read::<S>(lanes, false), self.sliding & lanes);
        if !sliding.is_empty() {
            let (earlier, mask) = (self.read::<S>(sliding, true), sliding.mask::<S>());
            for index in (0..LANES).rev().take(frames) {
                let share = self.earlier_share.load::<S>() - 1.0 / CONTROL_FRAMES as f32;
                self.earlier_share.store(share);
                for (axis, earlier) in points.iter_mut().zip(&earlier) {
                    let now = axis[index].load::<S>();
                    axis[index].store_where(mask, now + (earlier[index].load() - now) * share);
                }
            }
        }
        points
    }

    /// Puts the first `frames` of some points, which come the last first, through each voice's map.
    #[inline(always)]
    fn map<S: Simd>(&mut self, lanes: LaneSet, [xs, ys]: &Points, frames: usize) {
        let share = Lag::share(self.rate_hz);
        for (input, (x, y)) in self.inputs[..frames]
            .iter_mut()
            .zip(xs.iter().zip(ys).rev())
        {
            input[0].store(self.chaos.advance::<S>(share));
            input[1].store(x.load::<S>() + NOISE_LEVEL * self.noise.unit::<S>());
            input[2].store(y.load::<S>());
        }
        // A loop for each map, with nothing to choose inside it.
        self.send::<S>(Map::DeJong, lanes, frames);
        self.send::<S>(Map::Tinkerbell, lanes, frames);
        self.send::<S>(Map::Circle, lanes, frames);
        self.send::<S>(Map::Standard, lanes, frames);
    }

    /// Does so for those of `lanes` that play `map`.
    #[inline(always)]
    fn send<S: Simd>(&mut self, map: Map, lanes: LaneSet, frames: usize) {
        let (playing, [xs, ys]) = (self.playing[map as usize] & lanes, &mut self.sent);
        if playing.is_empty() {
            return;
        }
        for ([chaos, x, y], sent) in self.inputs[..frames].iter().zip(xs.iter_mut().zip(ys)) {
            let [x, y] = map.apply::<S>(chaos.load(), [x.load(), y.load()]);
            sent.0.store_where(playing.mask(), x);
            sent.1.store_where(playing.mask(), y);
        }
    }
}

impl Model for Waveguide {
    fn new(rate_hz: f32) -> Self {
        let longest = rate_hz / LOWEST_HZ;
        Self {
            rate_hz,
            loops: std::array::from_fn(|_| VoiceLoop {
                kernel: LoopKernel::new(longest),
                earlier: LoopKernel::new(longest),
                ..VoiceLoop::default()
            }),
            lines: [(); 2].map(|()| Delay::new((longest * (0.5 + WIDEST)) as usize)),
            output: OutputStage::new(rate_hz),
            ..Self::default()
        }
    }

    fn start(&mut self, lane: usize, controls: &Controls, onset: &Onset) {
        self.noise.0[lane] = Noise::new(onset.seed);
        self.presence[lane] = 1.0;
        self.knobs.begin(lane);
        self.output.start(lane);
        self.adjust(lane, controls);
    }

    fn adjust(&mut self, lane: usize, controls: &Controls) {
        let (values, voice) = (controls.values, &mut self.loops[lane]);
        voice.period = 1.0 / cycles_per_frame(controls.note, self.rate_hz, HIGHEST_PITCH);
        voice.bright = values.f32(BRIGHT);
        voice.wanted_map = Map::ALL[((values[MAP] + 0.5) as usize).min(Map::ALL.len() - 1)];
        self.knobs.set(lane, [values.f32(CHAOS)]);
        self.output
            .set_times(lane, values.f32(ATTACK), values.f32(RELEASE));
    }

    ends_with!(output);

    #[inline(always)]
    fn control<S: Simd>(&mut self, lanes: LaneSet, frames: usize) {
        let mut fresh = LaneSet::NONE;
        if let Some(change) = self.knobs.take::<S>(lanes) {
            self.chaos.aim(&change, self.knobs.values[0].load());
            fresh = change.fresh;
        }
        let step = 1.0 / (SWITCH_SECONDS * self.rate_hz);
        for lane in lanes {
            let voice = &mut self.loops[lane];
            let mut leaving = voice.map != voice.wanted_map;
            if fresh.contains(lane) || (leaving && self.presence[lane] == 0.0) {
                self.prime::<S::Full>(lane);
                leaving = false;
            } else if frames == CONTROL_FRAMES {
                // A fade between kernels takes the whole stretch between two control points.
                self.sliding.remove(lane);
                if voice.follow::<S::Full>() {
                    self.sliding.insert(lane);
                    self.earlier_share[lane] = 1.0;
                }
            }
            self.presence_step[lane] = if leaving { -step } else { step };
        }
    }

    #[inline(always)]
    fn render<S: Simd>(&mut self, lanes: LaneSet, _: &[Frame], out: &mut [Frame]) {
        for run in out.chunks_mut(self.readable(lanes)) {
            let points = self.returning::<S>(lanes, run.len());
            self.map::<S>(lanes, &points, run.len());
            for (frame, x) in run.iter_mut().zip(points[0].iter().rev()) {
                let presence =
                    (self.presence.load::<S>() + self.presence_step.load()).clamp(0.0, 1.0);
                self.presence.store(presence);
                frame.store(self.output.pass(x.load::<S>() * self.scale.load()) * presence);
            }
            for (line, sent) in self.lines.iter_mut().zip(&self.sent) {
                line.extend::<S>(lanes, &sent[..run.len()]);
            }
        }
    }
}
