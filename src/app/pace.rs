//! When a frame is worth drawing, and when the app next wants to be ticked. Drawing costs far more
//! than ticking, so a view that moves row by row is drawn once for each row. It then sleeps through
//! the first part of that row.

use std::time::{Duration, Instant};

use crate::sequencer::Place;
use crate::transport::DeviceStatus;

const BUSY_TICK: Duration = Duration::from_millis(25);
const IDLE_TICK: Duration = Duration::from_millis(100);
/// While there is sound, meters and clocks wait no longer than this for the next row.
const LONGEST_REST: Duration = Duration::from_millis(160);

/// What came of a tick.
pub struct Tick {
    pub redraw: bool,
    /// When the next is due.
    pub after: Duration,
}

/// What is going on at a tick.
#[derive(Default, PartialEq)]
pub struct Activity {
    /// Whether something that is shown may change from one moment to the next.
    pub is_moving: bool,
    pub is_sounding: bool,
    pub playhead: Option<Place>,
    /// The least time that its row lasts, if nothing else has to be looked at meanwhile.
    pub row_time: Option<Duration>,
    pub device: DeviceStatus,
}

#[derive(Default)]
pub struct Pace {
    last: Activity,
    drawn: Option<Instant>,
    /// The time from the last tick to this one, at the most.
    rest: Duration,
}

impl Pace {
    pub fn tick(&mut self, activity: Activity, now: Instant) -> Tick {
        let has_rested = self.drawn.is_none_or(|drawn| now >= drawn + LONGEST_REST);
        let redraw =
            activity.is_moving || activity != self.last || activity.is_sounding && has_rested;
        if redraw {
            self.drawn = Some(now);
        }
        let has_stepped = activity.playhead != self.last.playhead;
        let after = match activity.row_time {
            _ if activity.is_moving => BUSY_TICK,
            // The row may have begun just after the last tick.
            Some(row_time) if has_stepped => {
                (row_time.saturating_sub(self.rest)).clamp(BUSY_TICK, IDLE_TICK)
            }
            _ if activity.is_sounding => BUSY_TICK,
            _ => IDLE_TICK,
        };
        (self.last, self.rest) = (activity, after);
        Tick { redraw, after }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::App;
    use crate::app::testing::app_with;
    use crate::song::file::parse_song;

    /// The frames that 80 ticks ask for, which is two seconds.
    fn frames(app: &mut App, now: &mut Instant) -> usize {
        let mut ticked = |_: &usize| {
            app.deck_mut().render(1200);
            *now += BUSY_TICK;
            app.tick(*now).redraw
        };
        (0..80).filter(&mut ticked).count()
    }

    #[test]
    fn the_pattern_is_drawn_for_each_row_the_mixer_at_each_tick_and_neither_at_rest() {
        let text = "tempo: 120\ntracks: [drone]\npatterns: {p: {rows: 64}}";
        let (app, now) = (
            &mut app_with(parse_song(text, "").unwrap()),
            &mut Instant::now(),
        );
        frames(app, now);
        assert_eq!(frames(app, now), 0);
        app.run("play").unwrap();
        assert!((16..=18).contains(&frames(app, now)));
        app.run("set tempo 30").unwrap();
        assert!((11..=15).contains(&frames(app, now)));
        app.show("mixer");
        assert_eq!(frames(app, now), 80);
        app.run("stop").unwrap();
        frames(app, now);
        assert_eq!(frames(app, now), 0);
    }

    #[test]
    fn it_sleeps_through_part_of_a_row_and_is_late_for_none() {
        for (head, most_ticks) in [
            ("tempo: 112", 90),
            ("tempo: 100\nswing: 0.5", 170),
            ("tempo: 300", 66),
        ] {
            let text = format!("{head}\ntracks: [drone]\npatterns: {{p: {{rows: 64}}}}");
            let (mut app, mut now) = (app_with(parse_song(&text, "").unwrap()), Instant::now());
            app.run("play").unwrap();
            let (mut after, mut ticks, mut last) = (BUSY_TICK, 0, None);
            while last.is_none_or(|place: Place| place.row < 32) {
                // All but the last of the sleep passes with no new row.
                let early = after - BUSY_TICK;
                app.deck_mut()
                    .render((48_000.0 * early.as_secs_f64()) as usize);
                assert!(ticks == 0 || app.editor().playhead() == last, "{head}");
                app.deck_mut().render(1200);
                now += after;
                (after, ticks) = (app.tick(now).after, ticks + 1);
                last = app.editor().playhead();
            }
            assert!(ticks < most_ticks, "{head}: {ticks}");
        }
    }
}
