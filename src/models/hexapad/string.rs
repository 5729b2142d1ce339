//! The string: a delay loop with a loss filter, tuned by an all-pass.
//! The all-pass reads both its inputs from the line, so a slide across whole samples leaves no click.

use std::f32::consts::PI;

use super::plate::{SIXTY_DB, exp_minus_one};
use crate::dsp::delay::{Ahead, Delay};
use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};
use crate::dsp::ramp::Ramp;

/// The frequency at which `damping` is the extra rate of decay.
const DAMPED_HZ: f32 = 4000.0;
/// The most that the loop's length changes in a frame, so that a leap never reads it backwards.
const FASTEST_SLIDE: f32 = 0.5;
/// Far beyond where the output saturates; it bounds a loop that is pumped by modulation.
const WIDEST_SWING: f32 = 100.0;

/// What a pitch and its decay ask of the loop.
#[derive(Default)]
pub struct StringLoop {
    /// In frames, without the lag of the loss filter.
    pub length: Frame,
    pub gain: Frame,
    /// The poles of the loss filter and of the filter that removes the burst's offset.
    pub loss: Frame,
    blocker: Frame,
    /// Half the pitch in radians a frame.
    pub half_angle: Frame,
}

impl StringLoop {
    #[inline(always)]
    pub fn tune<S: Simd>(
        &mut self,
        mask: Lanes<S>,
        hz: Lanes<S>,
        decay_s: Lanes<S>,
        damping: Lanes<S>,
        rate_hz: f32,
    ) {
        let cycles = hz / rate_hz;
        let half_sine = (0.5 * cycles).sin_turns();
        let chord = 4.0 * half_sine * half_sine;
        let growth = exp_minus_one((2.0 * SIXTY_DB) / (decay_s * hz));
        let scale = rate_hz / (2.0 * PI * DAMPED_HZ);
        // The second limit keeps the loop's gain under one.
        let q = (2.0 * scale * scale * damping / hz).min(0.9 * growth / chord);
        let loss = 2.0 * q / (2.0 * q + 1.0 + (4.0 * q + 1.0).sqrt());
        let slope = loss * cycles.sin_turns() / (1.0 - loss + 0.5 * loss * chord);
        let arctangent = [-1.0 / 11.0, 1.0 / 9.0, -1.0 / 7.0, 0.2, -1.0 / 3.0, 1.0];
        let lag = slope * (slope * slope).polynomial(arctangent);
        self.length
            .store_where(mask, (1.0 - lag * (0.5 / PI)) / cycles);
        self.gain
            .store_where(mask, ((1.0 + q * chord) / (1.0 + growth)).sqrt());
        self.loss.store_where(mask, loss);
        self.blocker
            .store_where(mask, 1.0 + exp_minus_one(-PI * cycles));
        self.half_angle.store_where(mask, PI * cycles);
    }
}

/// The whole frames of a loop of `length`, and the coefficient of the all-pass that adds the rest.
#[inline(always)]
pub fn divide<S: Simd>(length: Lanes<S>, half_angle: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    let whole = (length - 0.5).floor();
    let rest = length - whole;
    (
        whole,
        sine((1.0 - rest) * half_angle) / sine((1.0 + rest) * half_angle),
    )
}

/// The sine of an angle under 2.4 radians.
#[inline(always)]
fn sine<S: Simd>(angle: Lanes<S>) -> Lanes<S> {
    angle * (angle * angle).polynomial([-1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0])
}

pub struct ChaoticString {
    pub tuning: StringLoop,
    line: Delay,
    length: Ramp,
    gain: Ramp,
    last_burst: Frame,
    blocked: Frame,
    passed: Frame,
    damped: Frame,
}

impl ChaoticString {
    pub fn new(longest: usize) -> Self {
        Self {
            tuning: StringLoop::default(),
            line: Delay::new(longest + 2),
            length: Ramp::default(),
            gain: Ramp::default(),
            last_burst: Frame::ZERO,
            blocked: Frame::ZERO,
            passed: Frame::ZERO,
            damped: Frame::ZERO,
        }
    }

    pub fn clear(&mut self, lane: usize) {
        for state in [
            &mut self.last_burst,
            &mut self.blocked,
            &mut self.passed,
            &mut self.damped,
        ] {
            state[lane] = 0.0;
        }
    }

    /// Takes the lanes in `mask` towards their tuning over `frames`, and those in `fresh` at once.
    #[inline(always)]
    pub fn aim<S: Simd>(&mut self, mask: Lanes<S>, fresh: Lanes<S>, frames: usize) {
        let (length, gain) = (self.tuning.length.load::<S>(), self.tuning.gain.load::<S>());
        // The loop grows more slowly than the line fills, so nothing older is ever read.
        for lane in fresh.lanes() {
            self.line.clear(lane, self.tuning.length[lane] as usize + 3);
        }
        self.length.value.store_where(fresh, length);
        self.gain.value.store_where(fresh, gain);
        let (now, reach) = (self.length.value.load::<S>(), FASTEST_SLIDE * frames as f32);
        self.length
            .aim(mask, length.clamp(now - reach, now + reach), frames);
        self.gain.aim(mask, gain, frames);
    }

    /// Turns `frames` of the burst, no more than [`Ahead::FRAMES`], into the string's sound.
    #[inline(always)]
    pub fn ring<S: Simd>(&mut self, lanes: LaneSet, frames: &mut [Frame]) {
        let half_angle = self.tuning.half_angle.load::<S>();
        let (whole, pass) = divide(self.length.value.load(), half_angle);
        if self.length.is_still::<S>(lanes) && Ahead::reaches(lanes, whole, frames.len()) {
            let ahead = Ahead::fetch(&self.line, whole);
            let mut sent = [Frame::ZERO; Ahead::FRAMES];
            for ((frame, sent), points) in frames.iter_mut().zip(&mut sent).zip(ahead.points()) {
                frame.store(self.step(frame.load(), pass, points));
                sent.store(self.damped.load::<S>());
            }
            self.line.extend::<S>(lanes, &sent[..frames.len()]);
        } else {
            for frame in frames {
                let (whole, pass) = divide(self.length.advance::<S>(), half_angle);
                frame.store(self.step(frame.load(), pass, &self.line.points(whole)));
                self.line.push(lanes, self.damped);
            }
        }
    }

    /// One frame, given the all-pass's coefficient and its two inputs.
    #[inline(always)]
    fn step<S: Simd>(
        &mut self,
        burst: Lanes<S>,
        pass: Lanes<S>,
        [newer, older]: &[Frame; 2],
    ) -> Lanes<S> {
        let blocked =
            (self.blocked.load() + (burst - self.last_burst.load())) * self.tuning.blocker.load();
        self.blocked.store(blocked);
        self.last_burst.store(burst);

        let passed = pass * (newer.load::<S>() - self.passed.load()) + older.load();
        self.passed.store(passed);
        let out = (blocked + self.gain.advance() * passed).clamp(-WIDEST_SWING, WIDEST_SWING);
        self.damped
            .store(out + self.tuning.loss.load() * (self.damped.load() - out));
        out
    }
}
