//! When a frame is worth drawing, and when the app next wants to be ticked. Drawing and waking both
//! cost, so a view that moves row by row is drawn as each row is heard, and sleeps in between.

use std::time::{Duration, Instant};

use crate::sequencer::Place;
use crate::transport::DeviceStatus;

const SHORTEST_TICK: Duration = Duration::from_millis(8);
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
    /// Whether pads are heard. A strike wakes nobody, and may be a command.
    pub is_listening: bool,
    pub playhead: Option<Place>,
    pub device: DeviceStatus,
}

#[derive(Default)]
pub struct Pace {
    last: Activity,
    drawn: Option<Instant>,
    /// Whether a key or a command has come since the last tick, and when one last did.
    is_stirred: bool,
    stirred: Option<Instant>,
}

impl Pace {
    /// Keeps the ticks close for a moment, as the sound answers a command a little later.
    pub fn stir(&mut self) {
        self.is_stirred = true;
    }

    /// `row_left` is how much longer the present row will be heard.
    pub fn tick(&mut self, activity: Activity, row_left: Option<Duration>, now: Instant) -> Tick {
        let has_rested = self.drawn.is_none_or(|drawn| now >= drawn + LONGEST_REST);
        let redraw =
            activity.is_moving || activity != self.last || activity.is_sounding && has_rested;
        if redraw {
            self.drawn = Some(now);
        }
        if std::mem::take(&mut self.is_stirred) {
            self.stirred = Some(now);
        }
        let is_calm =
            !activity.is_listening && self.stirred.is_none_or(|then| now >= then + IDLE_TICK);
        let after = match row_left {
            // A view that is drawn at every tick would only be drawn more often.
            _ if activity.is_moving => BUSY_TICK,
            Some(left) if !is_calm => left.clamp(SHORTEST_TICK, BUSY_TICK),
            Some(left) if left <= LONGEST_REST => left.max(SHORTEST_TICK),
            // A tick near the row's end would show the next one early.
            Some(left) => (left / 2).min(LONGEST_REST),
            None if activity.is_sounding => BUSY_TICK,
            None => IDLE_TICK,
        };
        self.last = activity;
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
    fn it_wakes_as_each_row_is_heard_and_seldom_in_between() {
        for head in [
            "tempo: 112",
            "tempo: 174",
            "tempo: 140\nswing: 0.66",
            "tempo: 600",
        ] {
            let text = format!("{head}\ntracks: [drone]\npatterns: {{p: {{rows: 64}}}}");
            let app = &mut app_with(parse_song(&text, "").unwrap());
            app.run("play").unwrap();
            let (mut after, mut rows) = (BUSY_TICK, Vec::new());
            while rows.last() < Some(&40) {
                app.deck_mut()
                    .render((48_000.0 * after.as_secs_f64()) as usize);
                let now = app.deck().now();
                // The terminal's answer to a frame brings a second tick at once.
                after = [(); 2].map(|()| app.tick(now).after)[1];
                let heard = app.deck().locate(now, 0).unwrap();
                // The first ticks follow the command to play.
                if rows.last() < Some(&heard.place.row) && heard.place.row > 8 {
                    assert_eq!(app.editor().playhead(), Some(heard.place), "{head}");
                    let began = app.deck().rows_after(now, 0)[0].at;
                    assert!(now - began < Duration::from_millis(3), "{head}");
                }
                rows.push(heard.place.row);
            }
            rows.retain(|row| *row > 8);
            assert!(rows.len() <= 2 * 32, "{head}: {rows:?}");
            rows.dedup();
            assert_eq!(rows, Vec::from_iter(9..=40), "{head}");
        }
    }
}
