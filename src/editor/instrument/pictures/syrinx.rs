//! A gesture's path in the plane of pressure and tension, with the lines at which a syrinx begins
//! to sing.

use super::Subject;
use super::chart::{Chart, Ink, Place, Stroke, linear, logarithmic, spread, ticks};
use super::played::{hz, play, rms};
use crate::dsp::lanes::LANES;
use crate::models::gesture::Point;
use crate::models::{raven, songbird};

/// Draws the gesture, and marks where it begins.
fn path(chart: &mut Chart, subject: &Subject, place: impl Fn(Point) -> Place) {
    // A loop is at its start again when its time is 1.
    let places = spread(200).map(|time| place(subject.gesture.at(0.9999 * time)));
    chart.draw(Stroke::Line, Ink::Here, places);
    chart
        .words
        .insert(0, (place(subject.gesture.at(0.0)), Ink::Here, "●".into()));
}

pub fn songbird(subject: &Subject) -> Chart {
    let (values, across) = (&subject.values, linear(-0.15, 0.6));
    // Most happens at small tensions, which get more room.
    let warp = |tension: f32| libm::asinhf(8.0 * tension);
    let up = |tension: f32| linear(warp(-0.6), warp(4.0))(warp(tension));
    let is_raw = values.is_on(songbird::MODE);
    let mut chart = Chart::new(if is_raw {
        "tension against pressure"
    } else {
        "tension; tuned holds pressure"
    });
    let edge = spread(40).map(|share| 0.6 * share);
    let edge = edge.map(|pressure| (across(pressure), up(songbird::saddle_node(pressure))));
    chart.draw(
        Stroke::Line,
        Ink::Second,
        std::iter::once((across(0.0), 1.0)).chain(edge),
    );
    chart.write(
        (across(0.0) + 18.0 / subject.dots.0.max(1) as f32, 0.97),
        Ink::Second,
        "← pure onset",
    );
    chart.write((across(0.45), up(-0.1)), Ink::Second, "↓ spiky onset");
    chart.write((across(0.45), up(0.8)), Ink::Guide, "sings");
    chart.write((across(0.05), up(-0.25)), Ink::Guide, "silent");
    let richest = songbird::richest(hz(subject.note), 48_000.0);
    path(&mut chart, subject, |point| {
        let (pressure, tension) = if is_raw {
            songbird::raw_drive(values, point)
        } else {
            songbird::tuned_drive(values, point, richest)
        };
        (across(pressure), up(tension))
    });
    chart.across = ticks(&[0.0, 0.2, 0.4, 0.6], "", across);
    chart.up = ticks(&[-0.5, 0.0, 0.3, 1.0, 4.0], "", up);
    chart
}

/// The least pressure at which the raven goes on singing, for membranes from the slackest to the
/// tightest. There is no formula for it, so it is found by blowing.
fn raven_threshold(subject: &Subject) -> [(f32, f32); LANES] {
    const RATE_HZ: f32 = 44_100.0;
    const FRAMES: usize = 4410;
    let (pressure, tension) = (
        &raven::PARAMS[raven::PRESSURE],
        &raven::PARAMS[raven::TENSION],
    );
    let tension = |lane: usize| tension.at(lane as f64 / (LANES - 1) as f64);
    let steady = subject
        .values
        .with(raven::ROUGH, 0.0)
        .with(raven::ATTACK, 0.001)
        .with(raven::TONE, 4000.0);
    // The search runs over the square root of the pressure, as the picture does.
    let (mut roots, mut step) = ([0.5; LANES], 0.25);
    for _ in 0..5 {
        let patch = |lane: usize| {
            let blown = pressure.max * roots[lane] * roots[lane];
            steady
                .with(raven::TENSION, tension(lane))
                .with(raven::PRESSURE, blown)
        };
        let sound = play(
            subject.model,
            &std::array::from_fn::<_, LANES, _>(patch),
            60.0,
            RATE_HZ,
            FRAMES,
        );
        for (root, samples) in roots.iter_mut().zip(&sound) {
            let (middle, end) = (
                rms(&samples[FRAMES / 3..2 * FRAMES / 3]),
                rms(&samples[2 * FRAMES / 3..]),
            );
            *root += if end > 1e-4 && end > 0.7 * middle {
                -step
            } else {
                step
            };
        }
        step /= 2.0;
    }
    std::array::from_fn(|lane| {
        (
            (pressure.max * roots[lane] * roots[lane]) as f32,
            tension(lane) as f32,
        )
    })
}

pub fn raven(subject: &Subject) -> Chart {
    let values = &subject.values;
    let across = |pascals: f32| (pascals / raven::PARAMS[raven::PRESSURE].max as f32).sqrt();
    let note = |point: Point| subject.note + point.bend * values.f32(raven::DEPTH);
    let pressure = values.f32(raven::PRESSURE);
    if !values.is_on(raven::MODE) {
        return tuned_raven(subject, note);
    }
    let up = logarithmic(30.0, 1200.0);
    let mut chart = Chart::new("tension against pressure");
    let edge = raven_threshold(subject).map(|(pascals, tension)| (across(pascals), up(tension)));
    chart.draw(Stroke::Line, Ink::Second, edge);
    chart.write(
        (edge[LANES / 2].0 + 0.2, edge[LANES / 2].1),
        Ink::Second,
        "sings →",
    );
    path(&mut chart, subject, |point| {
        let tension = values.f32(raven::TENSION) * hz(note(point)) / hz(60.0);
        (
            across(pressure * point.pressure),
            up(tension.clamp(30.0, 1200.0)),
        )
    });
    chart.across = ticks(&[0.0, 100.0, 400.0, 1500.0], "Pa", across);
    chart.up = ticks(&[30.0, 100.0, 300.0, 1000.0], "Hz", up);
    chart
}

/// Tuned mode finds the tension for the pitch, and keeps the pressure to where it is in tune.
fn tuned_raven(subject: &Subject, note: impl Fn(Point) -> f32) -> Chart {
    let [weakest, .., strongest] = raven::PRESSURES_PA;
    let bends = subject
        .gesture
        .points()
        .iter()
        .map(|point| (note(*point) - subject.note).abs());
    let reach = 6.0 * (bends.fold(1.0, f32::max) / 6.0).ceil();
    let (across, up) = (
        linear(weakest - 50.0, strongest + 50.0),
        linear(-reach, reach),
    );
    let mut chart = Chart::new("pitch against pressure");
    for (limit, word) in [(weakest, "least"), (strongest, "most")] {
        chart.upright(Stroke::Dotted, Ink::Second, across(limit));
        chart.write((across(limit), 1.0), Ink::Second, word);
    }
    let above = subject
        .values
        .f32(raven::PRESSURE)
        .clamp(weakest, strongest)
        - weakest;
    path(&mut chart, subject, |point| {
        (
            across(weakest + above * point.pressure),
            up(note(point) - subject.note),
        )
    });
    chart.across = ticks(&raven::PRESSURES_PA, "Pa", across);
    chart.up = ticks(&[-reach, 0.0, reach], "st", up);
    chart
}
