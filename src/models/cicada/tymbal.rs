//! The two tymbals: a muscle clock that snaps their ribs, and the plate that the clicks ring.

use crate::dsp::filter::{BandPass, Resonance};
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Simd};
use crate::dsp::noise::{LaneNoise, Noise};

/// Three ribs snap inward in turn, and then all snap back.
pub const CLICKS: usize = 4;
/// The plate's resonance for each click, in multiples of the note: Bennet-Clark's 4.37, 4.19, 3.92
/// and 6.54 kHz, scaled so that the ribs lie about the third harmonic.
pub const PLATE_TUNING: [f32; CLICKS] =
    [3.0 * 1.05048, 3.0 * 1.00721, 3.0 * 0.94231, 3.0 * 1.57212];
/// The levels of the inward clicks. That of the last is a parameter.
pub const RIB_LEVELS: [f32; 3] = [1.0, 0.95, 0.85];
/// The plate's ringing against the bare click.
pub const RING_WEIGHT: f32 = 3.5;
/// A click lasts a third of a period.
pub const CLICKS_PER_PERIOD: f32 = 3.0;
/// Below this share of its full rate, the muscle pulls too weakly to keep the ribs in step.
const FULL_PULL: f32 = 0.84;

/// The shape of a click, `-u sin(2πu) sin(πu)` for `u` in 0..1, and exactly zero at both ends.
#[inline(always)]
pub fn pulse<S: Simd>(u: Lanes<S>) -> Lanes<S> {
    let (bell, centred) = (u * (1.0 - u), u - 0.5);
    let fit = (centred * centred).polynomial([-396.178_68, 532.176_94, -352.903_9, 100.526_91]);
    u * centred * (bell * bell) * fit
}

/// The tymbals of eight voices.
#[derive(Default)]
pub struct Tymbals {
    /// The note, in cycles per frame.
    pitch: Frame,
    /// The muscle's rate, where 1 is that of a sung syllable.
    rate: Frame,
    /// Periods in a muscle cycle.
    pub cycle: Frame,
    pub scatter: Frame,
    pub jitter_cents: Frame,
    /// Muscle cycles per frame, before jitter.
    pace: Frame,
    /// The time since the last contraction of either side, in muscle cycles.
    phase: Frame,
    detune: Frame,
    side: [usize; LANES],
    noise: LaneNoise,
    /// How far each click has got: negative while it waits, and 1 once it is over.
    progress: [[Frame; 2]; CLICKS],
    resonances: [Resonance; CLICKS],
    plate: [BandPass; CLICKS],
}

impl Tymbals {
    pub fn seed(&mut self, lane: usize, seed: u64) {
        self.noise.0[lane] = Noise::new(seed);
    }

    /// Stills the plate, with the first contraction due at once.
    pub fn reset(&mut self, lane: usize) {
        (self.phase[lane], self.detune[lane], self.side[lane]) = (0.5, 1.0, 0);
        for progress in self.progress.as_flattened_mut() {
            progress[lane] = 1.0;
        }
        self.plate.iter_mut().for_each(|mode| mode.clear(lane));
    }

    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, mask: Lanes<S>, pitch: Lanes<S>, ring: Lanes<S>) {
        self.pitch.store_where(mask, pitch);
        for (resonance, tuning) in self.resonances.iter_mut().zip(PLATE_TUNING) {
            resonance.tune(mask, pitch * tuning, ring);
        }
    }

    /// Sets the muscle's rate, which takes up a change of pitch or cycle too.
    #[inline(always)]
    pub fn drive<S: Simd>(&mut self, mask: Lanes<S>, rate: Lanes<S>) {
        self.rate.store_where(mask, rate);
        self.pace
            .store_where(mask, rate * self.pitch.load() / self.cycle.load());
    }

    /// Schedules one side's clicks from the exact moment of the contraction, between frames.
    fn contract(&mut self, lane: usize) {
        let (rate, side) = (self.rate[lane], self.side[lane]);
        let noise = &mut self.noise.0[lane];
        let spread = self.scatter[lane] * (FULL_PULL / rate - 1.0).max(0.0);
        self.phase[lane] -= 0.5;
        let mut periods = self.phase[lane] * self.cycle[lane] / (rate * self.detune[lane]);
        for click in &mut self.progress {
            periods -= noise.unit() * spread;
            click[side][lane] = (periods * CLICKS_PER_PERIOD).min(1.0);
            periods -= 1.0;
        }
        if side == 0 {
            let bell = (noise.signed() + noise.signed() + noise.signed()) / 3.0;
            self.detune[lane] = libm::exp2f(self.jitter_cents[lane] * bell / 1200.0);
        }
        self.side[lane] = 1 - side;
    }

    /// One frame of the plate, with the levels of the second tymbal and of the outward click.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &mut self,
        lanes: LaneSet,
        pair: Lanes<S>,
        out_click: Lanes<S>,
    ) -> Lanes<S> {
        for lane in self.phase.load::<S>().ge(0.5).lanes() & lanes {
            self.contract(lane);
        }
        let step = self.pitch.load::<S>() * CLICKS_PER_PERIOD;
        let paired_mask = pair.gt(0.0);
        let paired = paired_mask.lanes() & lanes;
        let mut sum = Lanes::from(0.0);
        for (index, [first, second]) in self.progress.iter_mut().enumerate() {
            let (mut click, second) = (pulse(step_click(first, step)), step_click(second, step));
            // A skipped pulse would add exactly zero, so no voice depends on its neighbours.
            if !paired.is_empty() {
                click += (pair & paired_mask) * pulse(second);
            }
            let [ringing, _] = self.plate[index].pass(&self.resonances[index], click);
            let level = match RIB_LEVELS.get(index) {
                Some(&level) => level.into(),
                None => out_click,
            };
            sum += level * (click + RING_WEIGHT * ringing);
        }
        let phase = self.phase.load::<S>() + self.pace.load::<S>() * self.detune.load();
        self.phase.store(phase);
        sum
    }
}

/// Moves a click on. Returns how far it had got, in 0..1.
#[inline(always)]
fn step_click<S: Simd>(progress: &mut Frame, step: Lanes<S>) -> Lanes<S> {
    let now = progress.load::<S>();
    progress.store((now + step).min(1.0));
    now.max(0.0)
}
