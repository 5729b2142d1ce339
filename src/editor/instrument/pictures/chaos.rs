//! The maps' bifurcation diagrams, each with the patch's place on it, and the attractors' traces.

use super::Subject;
use super::chart::{Chart, Ink, Place, Stroke, fill_height, linear, spread, ticks};
use crate::dsp::lanes::{Frame, LANES, Lanes, Portable};
use crate::models::attractor::{Lfo, System};
use crate::models::waveguide::Map;
use crate::models::{animal, lorenz, waveguide};

/// Iterations that bring a map to its attractor.
const SETTLING: usize = 150;

/// A column of dots for each place across: the values that `orbit` visits there. It is given
/// eight places at a time.
fn diagram<I: Iterator<Item = Lanes<Portable>>>(
    subject: &Subject,
    orbit: impl Fn(Lanes<Portable>) -> I,
) -> Vec<Place> {
    let (columns, mut places) = (Vec::from_iter(spread(subject.dots.0)), Vec::new());
    for columns in columns.chunks(LANES) {
        let mut across = Frame::ZERO;
        across.0[..columns.len()].copy_from_slice(columns);
        for values in orbit(across.load())
            .skip(SETTLING)
            .take(subject.dots.1 / 2 + 4)
        {
            places.extend(columns.iter().copied().zip(values.frame().0));
        }
    }
    fill_height(&mut places);
    places
}

fn with_place(title: String, diagram: Vec<Place>, x: f32) -> Chart {
    let mut chart = Chart::new(title);
    chart.draw(Stroke::Dots, Ink::Main, diagram);
    chart.upright(Stroke::Line, Ink::Here, x);
    chart.write((x, 0.0), Ink::Here, "↑");
    chart
}

/// The loop is a logistic map whose parameter is `gain` times `r`.
pub fn animal(subject: &Subject) -> Chart {
    const LEAST: f32 = 2.8;
    let drive = subject.values.f32(animal::GAIN) * subject.values.f32(animal::R);
    let orbit = |x: Lanes<Portable>| {
        let r = LEAST + x * (4.0 - LEAST);
        std::iter::successors(Some(Lanes::from(0.4)), move |y| Some(r * *y * (1.0 - *y)))
    };

    let across = linear(LEAST, 4.0);
    let title = format!("the map at gain x r = {drive:.2}");
    let mut chart = with_place(title, diagram(subject, orbit), across(drive).max(0.0));
    for (drive, word) in [(2.9, "silent"), (3.25, "tone"), (3.8, "rough")] {
        chart.write((across(drive), 0.0), Ink::Guide, word);
    }
    chart.across = ticks(&[3.0, 3.2, 3.4, 3.6, 3.8, 4.0], "", across);
    chart
}

pub fn waveguide(subject: &Subject) -> Chart {
    let map = Map::ALL[subject.values[waveguide::MAP] as usize];
    let orbit = |chaos| {
        let trips = std::iter::successors(Some(map.swing(chaos)[1]), move |at| {
            Some(map.apply(chaos, *at))
        });
        trips.map(|[x, _]| x)
    };
    let chaos = subject.values.f32(waveguide::CHAOS);
    let title = format!("the map's values at chaos {chaos:.2}");
    let mut chart = with_place(title, diagram(subject, orbit), chaos);
    chart.across = ticks(&[0.0, 0.25, 0.5, 0.75, 1.0], "", |chaos| chaos);
    chart
}

/// The two outputs against each other. `blend` moves from the one that is up to the one across.
pub fn attractor(subject: &Subject, system: System) -> Chart {
    const STEPS: usize = 48;
    const SETTLING_CYCLES: usize = 40;
    let (chaos, mut lfo) = (subject.values[lorenz::CHAOS], Lfo::new(system));
    (0..2 * SETTLING_CYCLES).for_each(|_| lfo.advance(0.5, chaos));
    let step = |_| {
        lfo.advance(1.0 / STEPS as f64, chaos);
        (
            0.5 + 0.5 * lfo.wander() as f32,
            0.5 + 0.5 * lfo.wobble() as f32,
        )
    };
    let cycles = (subject.dots.0.min(subject.dots.1) / 4).clamp(8, 40);
    let mut chart = Chart::new(format!("the trace at chaos {chaos:.2}"));
    chart.draw(Stroke::Line, Ink::Main, (0..cycles * STEPS).map(step));
    chart.up = vec![(0.5, "tone".into())];
    chart.across = vec![(0.5, "rumble, which blend adds".into())];
    chart
}
