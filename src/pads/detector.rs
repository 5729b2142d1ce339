//! The causal strike detector. On every tick it asks of each pad whether a strike began one scan
//! ago, and reports it at once. It then watches the strike, and corrects or withdraws it as more
//! is known. Once made it allocates nothing.

use super::bleed::BleedPath;
use super::rub::{self, Rub};
use super::sensor::{MASK, PadOnset, SCAN, Sensor, TICKS_PER_SECOND, largest, ticks};
use super::strike::{Strike, Verdict};
use super::tail::{Tail, correlation};
use super::{PadProfile, Profile};
use crate::dsp::denormals::Flush;
use crate::dsp::units::db_to_gain;

/// The sample rates that it works at.
pub const RATES_HZ: std::ops::RangeInclusive<u32> = 8000..=768_000;

/// How long a strike is watched, and how many are on one pad.
const OPEN: usize = ticks(350.0);
const MOST_OPEN: usize = 8;
/// Within the mask, what is this much louder is the strike, and the first was its forerunner.
const OVERTAKES: f32 = 8.0;
/// A pedal or a stick's shaft sounds ahead of the blow: this much weaker, and this long before.
/// The grace note of a flam is not so weak.
const FORERUNNERS: [(f32, usize); 3] = [
    (OVERTAKES, ticks(12.0)),
    (14.0, ticks(50.0)),
    (56.0, ticks(100.0)),
];
/// A slow mesh pad may take this long after the decision to reach its peak.
const RISE: usize = ticks(18.0);
/// Bleed comes through a frame faster than a soft head yields, by up to this much.
const BLEED_LEAD: usize = ticks(12.0);
/// Bleed is measured from that long before a strike until this long after it.
const BLEED_LAG: usize = ticks(30.0);
/// Bleed that goes on under a strike's onset must not be taken for that onset.
const ONSET_OVER_BLEED: f32 = 0.3;
/// A wave this much weaker than another pad's, and this alike, is a copy of it, even if it is
/// louder than bleed is expected to be, unless the playing has shown that it has less.
const COPY: (f32, f32) = (2.5, 0.92);

/// A strike that may yet be corrected.
#[derive(Clone, Copy)]
struct OpenStrike {
    /// As it was last reported.
    strike: Strike,
    /// Its peak so far, in the whole signal and in the band.
    peak: f32,
    level: f32,
    /// The ticks since it was found.
    age: usize,
}

#[derive(Clone)]
struct PadState {
    sensor: Sensor,
    tail: Tail,
    rub: Rub,
    /// The newest first.
    open: [Option<OpenStrike>; MOST_OPEN],
    profile: PadProfile,
    /// The most that it is taken to pick up of another pad, and what it does of each.
    most_bleed: f32,
    bleed: Vec<BleedPath>,
}

impl PadState {
    /// What it may now be picking up of pad `from`. A frame can rattle long after the blow, so the
    /// share that has been learnt is one of the blow's peak, however far that has fallen.
    fn bleed_from(&self, from: usize, source: &Sensor) -> f32 {
        let path = &self.bleed[from];
        (path.most(self.most_bleed) * source.spill).min(path.share() * source.crest)
    }

    /// Whether anything on this pad itself accounts for `onset`.
    fn explains(&mut self, tick: u64, onset: PadOnset) -> bool {
        let masks = |last: OpenStrike| last.age < MASK && onset.peak < OVERTAKES * last.strike.peak;
        let wave = self.sensor.wave.scan();
        self.open[0].is_some_and(masks)
            || self.rub.hear_onset(tick, onset, wave)
            || self.tail.explains(onset, wave)
    }

    fn withdraw(
        &mut self,
        is_false: impl Fn(&OpenStrike) -> bool,
        report: &mut impl FnMut(Verdict, Strike),
    ) {
        for open in &mut self.open {
            if let Some(open) = open.take_if(|open| is_false(open)) {
                report(Verdict::Withdrawn, open.strike);
            }
        }
    }

    /// Follows the newest strike up to its peak. It reads one scan behind, as what is newer may
    /// prove to be the next strike.
    fn follow(&mut self, report: &mut impl FnMut(Verdict, Strike)) {
        let Some(open) = self.open[0].as_mut().filter(|open| open.age <= RISE + SCAN) else {
            return;
        };
        let (level, peak) = self.sensor.ahead_of_onset();
        let is_rising = peak > open.peak;
        (open.peak, open.level) = (open.peak.max(peak), open.level.max(level));
        self.tail.grow(open.level);
        let velocity = self.profile.velocity(open.peak);
        if velocity > open.strike.velocity && (!is_rising || open.age == RISE + SCAN) {
            (open.strike.velocity, open.strike.peak) = (velocity, open.peak);
            report(Verdict::Louder, open.strike);
        }
    }

    fn end_tick(&mut self) {
        self.sensor.end_tick();
        self.tail.tick();
        for slot in &mut self.open {
            if let Some(open) = slot {
                open.age += 1;
                slot.take_if(|open| open.age >= OPEN);
            }
        }
    }
}

pub struct Detector {
    rate_hz: u32,
    channels: usize,
    pads: Vec<PadState>,
    /// The last frame by pad, without DC.
    centred: Vec<f32>,
    /// Reaches `rate_hz` at the end of a tick.
    phase: u32,
    ticks: u64,
}

impl Detector {
    /// For frames of `channels` samples, at a rate in [`RATES_HZ`].
    pub fn new(rate_hz: u32, channels: usize, profile: &Profile) -> Self {
        Self::with_pads(rate_hz, channels, &profile.pads)
    }

    pub(super) fn with_pads(rate_hz: u32, channels: usize, pads: &[PadProfile]) -> Self {
        let pad = PadState {
            sensor: Sensor::new(rate_hz),
            tail: Tail::NONE,
            rub: Rub::default(),
            open: [None; MOST_OPEN],
            profile: PadProfile::on(None),
            most_bleed: 0.0,
            bleed: vec![BleedPath::UNKNOWN; pads.len()],
        };
        let mut this = Self {
            rate_hz,
            channels: channels.max(1),
            pads: vec![pad; pads.len()],
            centred: vec![0.0; pads.len()],
            phase: 0,
            ticks: 0,
        };
        this.tune(pads);
        this
    }

    /// Goes on with other settings.
    pub fn tune(&mut self, profiles: &[PadProfile]) {
        let mut pairs = self.pads.iter().zip(profiles);
        let is_rewired = pairs.any(|(pad, profile)| pad.profile.channel != profile.channel);
        for (pad, profile) in self.pads.iter_mut().zip(profiles) {
            if pad.profile.channel != profile.channel {
                pad.sensor = Sensor::new(self.rate_hz);
            }
            if is_rewired {
                pad.bleed.fill(BleedPath::UNKNOWN);
            }
            (pad.profile, pad.most_bleed) = (*profile, db_to_gain(profile.bleed_db) as f32);
            pad.sensor.least = db_to_gain(profile.threshold_db) as f32;
            let ring_ticks = profile.ring_ms * f64::from(TICKS_PER_SECOND) / 1000.0;
            pad.tail.ring_fall = db_to_gain(-PadProfile::RING_FALL_DB / ring_ticks) as f32;
        }
    }

    /// Takes interleaved frames, and keeps the list of `strikes` up to date with them.
    pub fn process(&mut self, samples: &[f32], strikes: &mut Vec<Strike>) {
        let _flush = Flush::begin();
        for frame in samples.chunks_exact(self.channels) {
            self.step(frame, |verdict, strike| verdict.apply(strike, strikes));
        }
    }

    /// Takes one frame, and returns what each pad heard in it, without DC.
    pub fn step(&mut self, frame: &[f32], mut report: impl FnMut(Verdict, Strike)) -> &[f32] {
        for (pad, centred) in self.pads.iter_mut().zip(&mut self.centred) {
            let sample = pad.profile.channel.and_then(|channel| frame.get(channel));
            *centred = sample.map_or(0.0, |sample| pad.sensor.hear(*sample));
        }
        self.phase += TICKS_PER_SECOND;
        if self.phase >= self.rate_hz {
            self.phase -= self.rate_hz;
            self.tick(&mut report);
        }
        &self.centred
    }

    fn tick(&mut self, report: &mut impl FnMut(Verdict, Strike)) {
        self.ticks += 1;
        self.pads.iter_mut().for_each(PadState::end_tick);
        for index in 0..self.pads.len() {
            let onset =
                (self.pads[index].sensor.onset()).filter(|onset| !self.is_bleed(index, *onset));
            match onset {
                Some(onset) if !self.pads[index].explains(self.ticks, onset) => {
                    self.accept(index, onset, report)
                }
                _ => self.pads[index].follow(report),
            }
            match self.pads[index].open[0] {
                Some(open) if open.age <= SCAN + MASK => self.withdraw_bleed(index, open, report),
                Some(open) if open.age == BLEED_LAG => self.learn_bleed(index, open.peak),
                _ => {}
            }
            if self.ticks.is_multiple_of(rub::SPAN as u64) {
                self.weigh_rub(index, report);
            }
        }
    }

    /// The level that a strike must now reach on each pad, if all are at rest.
    pub fn thresholds(&self) -> impl Iterator<Item = f32> {
        self.pads.iter().map(|pad| pad.sensor.threshold())
    }

    /// The level over which each pad is being played, by a stick or a brush.
    pub fn floors(&self) -> impl Iterator<Item = f32> {
        self.pads.iter().map(|pad| pad.sensor.floor())
    }

    /// Each pad's peak over the last scan.
    pub(super) fn scan_peaks(&self) -> impl Iterator<Item = f32> {
        self.pads.iter().map(|pad| largest(pad.sensor.peaks.scan()))
    }

    fn others(&self, index: usize) -> impl Iterator<Item = (usize, &PadState)> {
        (self.pads.iter().enumerate()).filter(move |(other, _)| *other != index)
    }

    /// The most that a pad may now be picking up of the others.
    fn bleed_level(&self, index: usize) -> f32 {
        let pad = &self.pads[index];
        let levels = (self.others(index)).map(|(from, other)| pad.bleed_from(from, &other.sensor));
        levels.fold(0.0, f32::max)
    }

    fn is_bleed(&self, index: usize, onset: PadOnset) -> bool {
        let (sensor, bleed) = (&self.pads[index].sensor, self.bleed_level(index));
        let is_copy = |from: usize, other: &Sensor| {
            onset.peak < self.pads[index].bleed[from].share() * other.crest
                && largest(other.peaks.scan()) > COPY.0 * onset.peak
                && correlation(sensor.wave.scan(), other.wave.scan()).abs() > COPY.1
        };
        onset.peak < bleed
            || largest(&sensor.peaks.scan()[..2]) < ONSET_OVER_BLEED * bleed
            || self
                .others(index)
                .any(|(from, other)| is_copy(from, &other.sensor))
    }

    fn accept(&mut self, index: usize, onset: PadOnset, report: &mut impl FnMut(Verdict, Strike)) {
        let pad = &mut self.pads[index];
        let ran_ahead = |open: &OpenStrike| {
            let fits = |(ratio, lead): &(f32, usize)| {
                open.age < *lead && onset.peak >= ratio * open.strike.peak
            };
            FORERUNNERS.iter().any(fits)
        };
        pad.withdraw(ran_ahead, report);
        let tick = self.ticks.saturating_sub(SCAN as u64);
        let strike = Strike {
            frame: tick * u64::from(self.rate_hz) / u64::from(TICKS_PER_SECOND),
            pad: index as u8,
            velocity: pad.profile.velocity(onset.peak),
            peak: onset.peak,
        };
        pad.open.rotate_right(1);
        pad.open[0] = Some(OpenStrike {
            strike,
            peak: onset.peak,
            level: onset.level,
            age: 0,
        });
        pad.tail.begin(onset, pad.sensor.wave.scan());
        pad.sensor.since_strike = 0;
        report(Verdict::New, strike);
    }

    /// Withdraws what `source`, on pad `index`, bled into the others ahead of itself.
    fn withdraw_bleed(
        &mut self,
        index: usize,
        source: OpenStrike,
        report: &mut impl FnMut(Verdict, Strike),
    ) {
        for pad in &mut self.pads {
            let path = &pad.bleed[index];
            let bleed = path.most(pad.most_bleed).min(path.share()) * source.peak;
            pad.withdraw(
                |open| open.age <= source.age + BLEED_LEAD && open.peak < bleed,
                report,
            );
        }
    }

    /// Notes what the other pads have picked up of a strike on pad `index`.
    fn learn_bleed(&mut self, index: usize, peak: f32) {
        const HEARD: usize = BLEED_LEAD + SCAN + BLEED_LAG;
        if (self.others(index)).any(|(_, other)| other.sensor.spill > peak) {
            return;
        }
        for (_, pad) in (0..).zip(&mut self.pads).filter(|(own, _)| *own != index) {
            if let Some(echo) = pad.open.iter().flatten().find(|open| open.age < HEARD) {
                pad.bleed[index].hear_echo(peak, echo.peak, BLEED_LAG as f32 - echo.age as f32);
                continue;
            }
            let (before, during) = pad.sensor.peaks.last(rub::SPAN + HEARD).split_at(rub::SPAN);
            pad.bleed[index].learn(peak, largest(during), largest(before));
        }
    }

    fn weigh_rub(&mut self, index: usize, report: &mut impl FnMut(Verdict, Strike)) {
        let bleed = self.bleed_level(index);
        let pad = &mut self.pads[index];
        let peak = pad.sensor.level_before_onset(rub::SPAN);
        pad.rub
            .hear_span(self.ticks, peak, bleed.max(pad.sensor.threshold()));
        if let Some(reach) = pad.rub.reach() {
            pad.withdraw(|open| open.level < reach, report);
        }
    }
}
