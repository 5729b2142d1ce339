//! Says when a frame of a stream is heard or was played, without the jitter of its callbacks.

use std::time::{Duration, Instant};

use super::steps::{CallbackTimes, StepWatch};

/// While a stream settles, the clock is the mean of what it has seen.
const SETTLING_SECONDS: f64 = 1.0;
/// After that a critically damped loop follows the crystal's drift. Its time constant grows with
/// the stream's age between these two, as the drift is known better and a server's guesses wander.
const FOLLOWING_SECONDS: (f64, f64) = (6.0, 40.0);
/// An error of more than the first that holds to within the second for the third shows that the
/// delay has changed.
const NEW_DELAY_SECONDS: (f64, f64, f64) = (0.015, 0.006, 3.0);
/// A callback that is later or earlier than this counts for no more.
const JITTER_SECONDS: f64 = 0.003;
/// An xrun that moves the clock by less than this has put nothing out of place.
const HARMLESS_SECONDS: f64 = 0.008;
/// Drivers stumble and guess for this long as a stream starts.
const STARTING_SECONDS: f64 = 0.5;

/// A smooth map from a stream's frames to the time of day.
#[derive(Clone, Copy, Debug)]
pub struct StreamClock {
    /// As it is named, and as it has been found to be.
    nominal_hz: f64,
    rate_hz: f64,
    /// A frame, and its time.
    anchor: (u64, Instant),
    /// The first frame since the last reset, and the callbacks seen since.
    first: u64,
    seen: u32,
    /// The stream's very first frame, and when it was asked for.
    start: Option<(u64, Instant)>,
    steps: StepWatch,
    /// While it settles after a break: when that began, and how far the clock has moved.
    break_shift: Option<(Instant, f64)>,
    /// The error that the latest ones have kept near, and the frame since which they have.
    lean: (f64, u64),
}

/// `instant`, moved either way.
pub fn shifted(instant: Instant, seconds: f64) -> Instant {
    let span = Duration::try_from_secs_f64(seconds.abs()).unwrap_or_default();
    if seconds < 0.0 {
        instant.checked_sub(span)
    } else {
        instant.checked_add(span)
    }
    .unwrap_or(instant)
}

/// The seconds from `from` to `to`, which may be the earlier.
pub fn seconds_between(from: Instant, to: Instant) -> f64 {
    to.saturating_duration_since(from).as_secs_f64()
        - from.saturating_duration_since(to).as_secs_f64()
}

impl StreamClock {
    /// Until it is told otherwise, frame 0 is now.
    pub fn new(rate_hz: u32) -> Self {
        Self {
            nominal_hz: rate_hz.into(),
            rate_hz: rate_hz.into(),
            anchor: (0, Instant::now()),
            first: 0,
            seen: 0,
            start: None,
            steps: StepWatch::default(),
            break_shift: None,
            lean: (0.0, 0),
        }
    }

    /// As [`Self::observe`], for a callback that was `called` then. It starts afresh after a break
    /// that the driver has `told` of or that shows in the times, and after a change of delay. If
    /// that has moved the clock, returns since when it was wrong.
    pub fn keep_time(
        &mut self,
        frame: u64,
        (called, at): (Instant, Instant),
        told: bool,
    ) -> Option<Instant> {
        let (expected, (start, origin)) = (
            self.instant(frame),
            *self.start.get_or_insert((frame, called)),
        );
        let times = CallbackTimes {
            stream_seconds: frame as f64 / self.nominal_hz,
            called_seconds: seconds_between(origin, called),
            reported_seconds: seconds_between(origin, at),
        };
        let step = self.steps.hear(times);
        let stepped = step.map(|first| times.stream_seconds - first.stream_seconds);
        let leant = self.new_delay_seconds(frame, seconds_between(expected, at));
        if let Some(ago) = stepped.or(told.then_some(0.0)).or(leant) {
            let shift = self.break_shift.map_or(0.0, |(_, shift)| shift);
            self.break_shift = Some((shifted(expected, -ago), shift));
            (self.seen, self.steps) = (0, StepWatch::default());
        }
        self.observe(frame, at);
        let since = |earlier: u64| frame.saturating_sub(earlier) as f64 / self.rate_hz;
        if since(start) < STARTING_SECONDS || since(self.first) > SETTLING_SECONDS {
            self.break_shift = None;
        }
        let (began, shift) = self.break_shift?;
        let shift = shift + seconds_between(expected, self.instant(frame));
        let is_gap = shift.abs() > HARMLESS_SECONDS;
        self.break_shift = Some(if is_gap { (at, 0.0) } else { (began, shift) });
        is_gap.then_some(began)
    }

    /// Takes the `error` of one callback. If the delay has changed, says how long ago.
    fn new_delay_seconds(&mut self, frame: u64, error: f64) -> Option<f64> {
        let (least, within, held_seconds) = NEW_DELAY_SECONDS;
        if (error - self.lean.0).abs() > within {
            self.lean = (error, frame);
        }
        let held = frame.saturating_sub(self.lean.1) as f64 / self.rate_hz;
        (held > held_seconds && error.abs() > least).then_some(held)
    }

    /// Takes one callback's idea of when `frame` is.
    fn observe(&mut self, frame: u64, at: Instant) {
        let expected = self.instant(frame);
        let error = seconds_between(expected, at);
        if self.seen == 0 {
            (self.first, self.seen, self.lean) = (frame, 0, (0.0, frame));
        }
        self.seen = self.seen.saturating_add(1);
        let rate_hz = self.rate_hz;
        let since = |earlier: u64| frame.saturating_sub(earlier) as f64 / rate_hz;
        let correction = if since(self.first) < SETTLING_SECONDS {
            error / f64::from(self.seen)
        } else {
            let following =
                (since(self.first) / 4.0).clamp(FOLLOWING_SECONDS.0, FOLLOWING_SECONDS.1);
            let pull =
                error.clamp(-JITTER_SECONDS, JITTER_SECONDS) * since(self.anchor.0) / following;
            self.rate_hz *= 1.0 - pull / (4.0 * following);
            pull
        };
        self.anchor = (frame, shifted(expected, correction));
    }

    pub fn instant(&self, frame: u64) -> Instant {
        shifted(
            self.anchor.1,
            (frame as f64 - self.anchor.0 as f64) / self.rate_hz,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::noise::Noise;

    #[test]
    fn an_old_stream_takes_up_a_new_delay_within_seconds() {
        let (mut clock, start) = (StreamClock::new(48_000), Instant::now());
        let truth = |frame: u64| {
            let seconds = frame as f64 / 48_000.0;
            shifted(start, seconds + if seconds > 200.0 { 0.025 } else { 0.0 })
        };
        for frame in (0..48_000 * 206).step_by(512) {
            clock.keep_time(
                frame,
                (shifted(start, frame as f64 / 48_000.0), truth(frame)),
                false,
            );
        }
        let frame = 48_000 * 206;
        assert!(seconds_between(truth(frame), clock.instant(frame)).abs() < 0.001);
    }

    /// The seconds at which gaps began in a stream that is as `late` as that says at each time, and
    /// whose driver tells of xruns at the seconds `told`.
    fn gaps(late: impl Fn(f64) -> f64, told: &[f64]) -> Vec<f64> {
        gaps_with_delay(late, |_| 0.0, told)
    }

    /// The same, of one that reports this `delay`.
    fn gaps_with_delay(
        late: impl Fn(f64) -> f64,
        delay: impl Fn(f64) -> f64,
        told: &[f64],
    ) -> Vec<f64> {
        let (mut clock, start) = (StreamClock::new(48_000), Instant::now());
        let gap = |frame: u64| {
            let seconds = frame as f64 / 48_000.0;
            let at = shifted(start, seconds + late(seconds));
            let began = clock.keep_time(
                frame,
                (at, shifted(at, delay(seconds))),
                told.contains(&seconds),
            )?;
            Some((seconds_between(start, began) * 10.0).round() / 10.0)
        };
        (0..48_000 * 20).step_by(480).filter_map(gap).collect()
    }

    #[test]
    fn a_gap_is_found_once_and_dated_whether_or_not_its_driver_tells() {
        for length in [0.02, 0.045, 0.112] {
            let late = |seconds| if seconds >= 3.0 { length } else { 0.0 };
            assert_eq!(gaps(late, &[]), [3.0], "{length}");
            assert_eq!(gaps(late, &[3.0]), [3.0], "{length}");
        }
        let twice = |seconds| 0.1 * f64::from(u8::from(seconds >= 3.0) + u8::from(seconds >= 3.3));
        assert!(gaps(twice, &[3.0]).contains(&3.0));
        assert!(gaps(twice, &[3.0]).len() > 1);
    }

    #[test]
    fn a_delay_that_wanders_is_no_gap_and_hides_none() {
        let wander = |seconds: f64| 0.04 * (seconds % 1.5) + 0.03 * (seconds / 3.0).sin();
        assert_eq!(gaps_with_delay(|_| 0.0, wander, &[]), [0.0; 0]);
        let late = |seconds| 0.03 * f64::from(seconds >= 8.0);
        assert!((7.9..8.2).contains(&gaps_with_delay(late, wander, &[])[0]));
    }

    #[test]
    fn a_new_delay_is_a_gap_since_the_clock_leaps_to_it() {
        let changed = |seconds| 0.06 * f64::from(seconds >= 8.0);
        assert_eq!(gaps_with_delay(|_| 0.0, changed, &[]), [8.0]);
        // A stream that was held up as it settled has taken a wrong mean.
        let stumble = |seconds| -0.12 * f64::from(seconds < 0.5);
        assert_eq!(gaps_with_delay(|_| 0.0, stumble, &[]).len(), 1);
    }

    #[test]
    fn what_loses_no_time_is_no_gap() {
        let burst = |seconds: f64| {
            if (3.0..3.2).contains(&seconds) {
                3.2 - seconds
            } else {
                0.0
            }
        };
        assert_eq!(gaps(burst, &[]), [0.0; 0]);
        assert_eq!(gaps(|seconds| 0.004 * seconds, &[]), [0.0; 0]);
        assert_eq!(gaps(|_| 0.0, &[3.0]), [0.0; 0]);
        assert_eq!(
            gaps(|seconds| 0.05 * f64::from(seconds >= 0.1), &[0.0, 0.1]),
            [0.0; 0]
        );
    }

    #[test]
    fn follows_drift_through_jitter() {
        let (mut clock, mut noise, start) =
            (StreamClock::new(48_000), Noise::new(1), Instant::now());
        let truth = |frame: u64| shifted(start, frame as f64 / 48_005.0);
        for frame in (0..48_000 * 120).step_by(512) {
            clock.observe(
                frame,
                shifted(truth(frame), 0.005 * f64::from(noise.signed())),
            );
            assert!(
                frame < 48_000 || seconds_between(truth(frame), clock.instant(frame)).abs() < 0.001
            );
        }
    }
}
