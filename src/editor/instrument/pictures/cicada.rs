//! The cicada's call: its level and its pitch through the three phases.

use super::Subject;
use super::chart::{Chart, Ink, Stroke, linear, ticks};
use crate::models::Articulations;
use crate::models::cicada::{CLOSURE, Call, HOLD, SPEED};

/// How long each phase is left to run: long enough for it to close at a speed of 1.
const SECONDS: [f32; 3] = [1.5, 1.0, 2.5];
const STEP_SECONDS: f32 = 0.005;

pub fn call(subject: &Subject) -> Chart {
    let (values, mut call) = (&subject.values, Call::default());
    (call.speed, call.hold) = (values.f32(SPEED), values.is_on(HOLD));
    let across = linear(0.0, SECONDS.iter().sum());
    // The level has the upper part, below the phases' names, and the pitch the lower.
    let (level, pitch) = (linear(-80.0, 10.0), linear(-12.0, 28.0));
    let mut chart = Chart::new(if call.hold {
        "a call, each phase held"
    } else {
        "a call, each phase closing"
    });
    let (mut levels, mut pitches, mut start) = (Vec::new(), Vec::new(), 0.0);
    let Articulations::Phases(phases) = subject.model.articulations else {
        return chart;
    };
    for (index, (phase, seconds)) in phases.iter().zip(SECONDS).enumerate() {
        call.enter(index);
        if index == 0 {
            call.skip();
        } else {
            chart.upright(Stroke::Dotted, Ink::Guide, across(start));
        }
        chart.write((across(start + seconds / 2.0), 1.0), Ink::Third, phase.name);
        for step in 0..(seconds / STEP_SECONDS) as usize {
            let (x, [semitones, open, _]) =
                (across(start + step as f32 * STEP_SECONDS), call.posture);
            levels.push((x, level(values.f32(CLOSURE) * (open - 1.0))));
            pitches.push((x, pitch(semitones)));
            call.advance(STEP_SECONDS);
        }
        start += seconds;
    }
    chart.draw(Stroke::Line, Ink::Main, levels);
    chart.draw(Stroke::Line, Ink::Second, pitches);
    chart.write((0.12, level(-30.0)), Ink::Main, "level");
    chart.write((0.12, pitch(-9.0)), Ink::Second, "pitch");
    chart.up = ticks(&[-40.0, -20.0, 0.0], "dB", level);
    chart.up.extend(ticks(&[-12.0, 0.0], "st", pitch));
    chart.across = ticks(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], "s", across);
    chart
}
