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
/// The periods from the start of a contraction's first click to the end of its last, and a little.
const BURST_PERIODS: f32 = 3.5;
/// At full unevenness, the most periods by which a click is late and the most by which its
/// strength strays.
const UNEVEN_PERIODS: f32 = 0.12;
const UNEVEN_STRENGTH: f32 = 0.5;
/// How much more unevenly a slack tymbal clicks than a taut one.
const SLACK_UNEVENNESS: f32 = 2.0;

/// What `taper` leaves of a click. The outward click counts as the one after the first.
#[inline(always)]
pub fn tapered(taper: f32, click: usize) -> f32 {
    let kept = 1.0 - taper;
    [1.0, kept, kept * kept, kept][click]
}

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
    /// The share of that at which the ribs click and ring, which is 1 while the tymbal is taut.
    tautness: Frame,
    /// The muscle's rate, where 1 is that of a sung syllable.
    rate: Frame,
    /// Periods in a muscle cycle.
    pub cycle: Frame,
    pub scatter: Frame,
    pub jitter_cents: Frame,
    pub taper: Frame,
    pub uneven: Frame,
    /// From 0 to 1.
    pub slack: Frame,
    /// Muscle cycles per frame, before jitter.
    pace: Frame,
    /// The time since the last contraction of either side, in muscle cycles.
    phase: Frame,
    detune: Frame,
    side: [usize; LANES],
    noise: LaneNoise,
    /// How far each click has got: negative while it waits, and 1 once it is over.
    progress: [[Frame; 2]; CLICKS],
    /// The strength of each click, which is 1 in all voices but those of `varied`.
    strengths: [[Frame; 2]; CLICKS],
    varied: LaneSet,
    /// The clicks that are known to be over in every voice. With few voices, most are.
    over: [[bool; 2]; CLICKS],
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
        for strength in self.strengths.as_flattened_mut() {
            strength[lane] = 1.0;
        }
        self.varied.remove(lane);
        self.plate.iter_mut().for_each(|mode| mode.clear(lane));
    }

    /// Tunes the ribs and the plate to `tautness` times the note.
    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, mask: Lanes<S>, tautness: Lanes<S>, ring: Lanes<S>) {
        let pitch = self.pitch.load::<S>();
        self.tautness.store_where(mask, tautness);
        for (resonance, tuning) in self.resonances.iter_mut().zip(PLATE_TUNING) {
            resonance.tune(mask, pitch * tautness * tuning, ring);
        }
    }

    /// The least tautness at which four clicks still fit into one muscle cycle.
    #[inline(always)]
    pub fn slackest<S: Simd>(&self) -> Lanes<S> {
        (BURST_PERIODS * self.rate.load::<S>() / self.cycle.load()).min(1.0)
    }

    /// Sets the note and the muscle's rate, which takes up a change of cycle too.
    #[inline(always)]
    pub fn drive<S: Simd>(&mut self, mask: Lanes<S>, pitch: Lanes<S>, rate: Lanes<S>) {
        self.pitch.store_where(mask, pitch);
        self.rate.store_where(mask, rate);
        self.pace
            .store_where(mask, rate * self.pitch.load() / self.cycle.load());
    }

    /// Schedules one side's clicks from the exact moment of the contraction, between frames.
    pub fn contract(&mut self, lane: usize) {
        let (rate, side) = (self.rate[lane], self.side[lane]);
        let noise = &mut self.noise.0[lane];
        let spread = self.scatter[lane] * (FULL_PULL / rate - 1.0).max(0.0);
        self.phase[lane] -= 0.5;
        let mut periods = self.phase[lane] * self.cycle[lane] / (rate * self.detune[lane]);
        periods *= self.tautness[lane];
        let (taper, uneven) = (self.taper[lane], self.uneven[lane]);
        if taper + uneven > 0.0 {
            self.varied.insert(lane);
        }
        for (index, click) in self.progress.iter_mut().enumerate() {
            periods -= noise.unit() * spread;
            let (mut late, mut strength) = (0.0, tapered(taper, index));
            if uneven > 0.0 {
                let looseness = 1.0 + SLACK_UNEVENNESS * self.slack[lane];
                late = noise.unit() * uneven * looseness * UNEVEN_PERIODS;
                strength *= 1.0 + noise.signed() * uneven * UNEVEN_STRENGTH;
            }
            click[side][lane] = ((periods - late) * CLICKS_PER_PERIOD).min(1.0);
            self.strengths[index][side][lane] = strength;
            self.over[index][side] = false;
            periods -= 1.0;
        }
        if side == 0 {
            let bell = (noise.signed() + noise.signed() + noise.signed()) / 3.0;
            self.detune[lane] = libm::exp2f(self.jitter_cents[lane] * bell / 1200.0);
        }
        self.side[lane] = 1 - side;
    }

    /// Looks for the clicks that [`Self::advance`] may skip.
    #[inline(always)]
    pub fn find_ended<S: Simd>(&mut self, lanes: LaneSet) {
        for (over, progress) in self
            .over
            .as_flattened_mut()
            .iter_mut()
            .zip(self.progress.as_flattened())
        {
            *over = !progress.load::<S>().lt(1.0).has_any(lanes);
        }
    }

    /// The mask of lanes whose muscle is due to contract.
    #[inline(always)]
    pub fn due<S: Simd>(&self) -> Lanes<S> {
        self.phase.load::<S>().ge(0.5)
    }

    /// One frame of the plate, with the levels of the second tymbal and of the outward click.
    /// What was [`Self::due`] has contracted.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &mut self,
        lanes: LaneSet,
        pair: Lanes<S>,
        out_click: Lanes<S>,
    ) -> Lanes<S> {
        let step = self.pitch.load::<S>() * self.tautness.load() * CLICKS_PER_PERIOD;
        let is_varied = !(self.varied & lanes).is_empty();
        let paired_mask = pair.gt(0.0);
        let is_paired = paired_mask.has_any(lanes);
        let mut sum = Lanes::from(0.0);
        for (index, [first, second]) in self.progress.iter_mut().enumerate() {
            let mut click = Lanes::from(0.0);
            // What is skipped would multiply by one or add zero, so no voice depends on its neighbours.
            if !self.over[index][0] {
                click = pulse(step_click(first, step));
                if is_varied {
                    click *= self.strengths[index][0].load::<S>();
                }
            }
            if !self.over[index][1] {
                let (second, mut pair) = (step_click(second, step), pair & paired_mask);
                if is_paired {
                    if is_varied {
                        pair *= self.strengths[index][1].load::<S>();
                    }
                    click += pair * pulse(second);
                }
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
