//! The pictures of the pad view: the pads as they lie, the chosen pad's last seconds, and how the
//! last strikes lay against the beat.

use ratatui::layout::{Position, Rect};

use super::state::{Cx, METER_DB};
use crate::devices::input::PadHistory;
use crate::dsp::units::gain_to_db;
use crate::editor::record::sounds;
use crate::song::PADS;
use crate::transport::clock::seconds_between;
use crate::views::widgets::{Painter, Plot, Role, columns_of, fit, lines_of, size};

/// Each pad's place across, in halves of a pad, and its line: rows of three, four and three.
const PLACES: [(usize, usize); PADS] = [
    (1, 0),
    (3, 0),
    (5, 0),
    (0, 1),
    (2, 1),
    (4, 1),
    (6, 1),
    (1, 2),
    (3, 2),
    (5, 2),
];
/// How long a struck pad glows.
pub const GLOW_SECONDS: f64 = 0.5;
const GLOWS: [&str; 4] = ["░", "▒", "▓", "█"];
/// The timing chart reaches this far to either side of the row.
const TIMING_REACH_MS: f64 = 60.0;
/// What is closer than this counts as on time.
const ON_TIME_MS: f64 = 10.0;

/// Where the three pictures are.
pub struct PadPictures {
    /// The width and height of one pad.
    pad: (usize, usize),
    pads: Rect,
    trace: Rect,
    timing: Rect,
    /// What the pads leave free under them.
    pub spare: Rect,
}

impl PadPictures {
    pub fn in_area(area: Rect) -> Self {
        let (width, height) = size(area);
        let fits = |(across, down): &(usize, usize)| 8 * across <= width && 3 * down < height;
        let pad = [(18, 7), (14, 5)].into_iter().find(fits).unwrap_or((9, 3));
        let (left, right) = (
            columns_of(area, 1, 4 * pad.0),
            columns_of(area, 4 * pad.0 + 3, width.saturating_sub(4 * pad.0 + 4)),
        );
        let upper = height.div_ceil(2);
        Self {
            pad,
            pads: lines_of(left, 0, 3 * pad.1 + 1),
            spare: lines_of(columns_of(area, 0, 4 * pad.0 + 2), 3 * pad.1 + 2, height),
            trace: lines_of(right, 0, upper),
            timing: lines_of(right, upper, height),
        }
    }

    fn place_of(&self, pad: usize) -> Rect {
        let ((across, down), (width, height)) = (PLACES[pad], self.pad);
        columns_of(
            lines_of(self.pads, 1 + down * height, height),
            across * width / 2,
            width - 1,
        )
    }

    pub fn pad_at(&self, x: u16, y: u16) -> Option<usize> {
        (0..PADS).find(|pad| self.place_of(*pad).contains(Position { x, y }))
    }

    pub fn draw(&self, cx: &Cx, pen: &mut Painter) {
        pen.title(self.pads, "Pads");
        (0..PADS).for_each(|pad| self.draw_pad(cx, pen, pad));
        draw_trace(cx, pen, self.trace);
        draw_timing(cx, pen, self.timing);
    }

    /// A hexagon, filled as brightly as the pad is being played.
    fn draw_pad(&self, cx: &Cx, pen: &mut Painter, pad: usize) {
        let (area, width, height) = (self.place_of(pad), self.pad.0 - 1, self.pad.1);
        let (glow, middle) = (glow(cx, pad), height / 2);
        let fill = if glow > 0.0 {
            GLOWS[((glow * 4.0) as usize).min(3)]
        } else {
            " "
        };
        let edge = match chosen_pad(cx) == pad {
            true => Role::Key,
            false if glow > 0.0 => Role::Playing,
            false => Role::Dim,
        };
        for y in 0..height {
            let inset = y.abs_diff(middle);
            let inside = width - 2 * inset - 2;
            let (left, right) = match y.cmp(&middle) {
                std::cmp::Ordering::Less => ("╱", "╲"),
                std::cmp::Ordering::Equal => ("‹", "›"),
                std::cmp::Ordering::Greater => ("╲", "╱"),
            };
            let (body, role) = match y {
                _ if glow > 0.0 => (fill, Role::Playing),
                0 => ("▔", edge),
                _ if y == height - 1 => ("_", edge),
                _ => (fill, edge),
            };
            let x = pen.put(area, inset, y, left, edge);
            let x = pen.put(area, x, y, &body.repeat(inside), role);
            pen.put(area, x, y, right, edge);
        }
        let mut centred = |y: usize, text: &str, role| {
            pen.put(
                area,
                width.saturating_sub(text.chars().count()) / 2,
                y,
                text,
                role,
            );
        };
        let is_roomy = height > 3;
        centred(
            middle - usize::from(is_roomy),
            &format!(" {} ", pad + 1),
            Role::Heading,
        );
        if let Some(track) = cx.pad_track().filter(|_| is_roomy) {
            let plays = fit(
                &sounds::describe(&cx.song().tracks[track].pads[pad]),
                width - 4,
            );
            centred(middle, &format!(" {} ", plays.trim_end()), Role::Note);
        }
        if let Some((velocity, _)) = cx.takes().station.last[pad].filter(|_| is_roomy) {
            centred(middle + 1, &format!(" {velocity} "), Role::Value);
        }
    }
}

/// The pad that was asked for, or else the last that was struck.
pub fn chosen_pad(cx: &Cx) -> usize {
    let last = &cx.takes().station.last;
    let struck = (0..PADS).filter_map(|pad| Some((last[pad]?.1, pad))).max();
    cx.state.chosen.or(struck.map(|(_, pad)| pad)).unwrap_or(0)
}

/// From 0 to 1: a strike that is fading, or the sound of a brush.
fn glow(cx: &Cx, pad: usize) -> f64 {
    let station = &cx.takes().station;
    let struck = station.last[pad].map_or(0.0, |(velocity, at)| {
        let left = 1.0 - seconds_between(at, cx.deck().now()) / GLOW_SECONDS;
        left.min(1.0) * f64::from(velocity) / 127.0
    });
    let meters = &station.state.meters;
    let floor_db = gain_to_db(meters.floors[pad].max(1e-4).into());
    let heard = 1.0 - gain_to_db(meters.peaks[pad].into()) / floor_db.min(-1.0);
    struck.max(heard)
}

fn draw_trace(cx: &Cx, pen: &mut Painter, area: Rect) {
    const SCALE_WIDTH: usize = 4;
    let (pad, station) = (chosen_pad(cx), &cx.takes().station);
    let seconds = PadHistory::STEPS as f64 * PadHistory::STEP_SECONDS;
    let area = pen.title(
        area,
        &format!("Pad {} over the last {seconds:.1} s", pad + 1),
    );
    if station.channel_of(pad).is_none() {
        pen.put(area, 0, 0, "This pad has no input.", Role::Dim);
        return;
    }
    let (meters, (width, height)) = (&station.state.meters, size(area));
    let up = |db: f32| (1.0 + db / METER_DB as f32).clamp(0.0, 1.0);
    let threshold_db = gain_to_db(meters.thresholds[pad].max(1e-6).into()) as f32;
    let floor_db = gain_to_db(meters.floors[pad].max(1e-6).into()) as f32;
    let mut plot = Plot::new(columns_of(area, SCALE_WIDTH, width));
    plot.dotted(
        (0.0, up(threshold_db)),
        (1.0, up(threshold_db)),
        Role::Value,
    );
    for (step, db) in meters.history.levels_db(pad).enumerate() {
        let across = step as f32 / (PadHistory::STEPS - 1) as f32;
        match db > threshold_db {
            true => plot.line(
                [(across, up(threshold_db)), (across, up(db))],
                Role::Playing,
            ),
            false if db > floor_db => plot.dot((across, up(db)), Role::Playing),
            false => plot.dot((across, up(db)), Role::Faint),
        }
    }
    plot.show(pen);
    for db in [0.0, -20.0, -40.0, -60.0, -80.0]
        .into_iter()
        .step_by(if height > 8 { 1 } else { 2 })
    {
        pen.put(
            area,
            0,
            plot.cell((0.0, up(db))).1,
            &format!("{db:>3}"),
            Role::Dim,
        );
    }
    let line = plot.cell((0.0, up(threshold_db))).1;
    pen.put(area, 0, line, &format!("{threshold_db:>3.0}"), Role::Value);
}

fn early_or_late(ms: f64) -> String {
    match ms.round() {
        0.0 => "on time".into(),
        ms if ms < 0.0 => format!("{} ms early", -ms),
        ms => format!("{ms} ms late"),
    }
}

/// A line for each strike, the newest first, with its row in the middle.
fn draw_timing(cx: &Cx, pen: &mut Painter, area: Rect) {
    const LABEL_WIDTH: usize = 7;
    const WORDS_WIDTH: usize = 13;
    const AVERAGED: usize = 16;
    let timings = cx.takes().recorder.timings.iter().rev();
    let last = Vec::from_iter(
        timings
            .clone()
            .take(AVERAGED)
            .map(|timing| 1000.0 * timing.late_seconds),
    );
    if last.is_empty() {
        let area = pen.title(area, "Timing");
        pen.put(area, 0, 0, "Play along with the song to see it.", Role::Dim);
        return;
    }
    let mean = last.iter().sum::<f64>() / last.len() as f64;
    let spread =
        (last.iter().map(|ms| (ms - mean) * (ms - mean)).sum::<f64>() / last.len() as f64).sqrt();
    let area = pen.title(
        area,
        &format!("Timing: {}, spread {spread:.0} ms", early_or_late(mean)),
    );
    let half = size(area).0.saturating_sub(LABEL_WIDTH + WORDS_WIDTH + 1) / 2;
    let middle = LABEL_WIDTH + half;
    pen.upright(area, middle, "│", Role::Faint);
    for (y, timing) in timings.take(area.height.into()).enumerate() {
        let ms = 1000.0 * timing.late_seconds;
        let x = (middle as f64 + half as f64 * (ms / TIMING_REACH_MS).clamp(-1.0, 1.0)).round()
            as usize;
        let role = if ms.abs() < ON_TIME_MS {
            Role::Playing
        } else {
            Role::Value
        };
        pen.put(area, 0, y, &format!("pad {}", timing.pad + 1), Role::Dim);
        pen.put(
            area,
            x.min(middle + 1),
            y,
            &"─".repeat(x.abs_diff(middle)),
            role,
        );
        pen.put(area, x, y, if timing.is_on_beat { "●" } else { "○" }, role);
        pen.put(area, middle + half + 2, y, &early_or_late(ms), role);
    }
}
