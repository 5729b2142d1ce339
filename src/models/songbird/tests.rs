use std::f64::consts::TAU;

use proptest::prelude::*;

use super::labia::{Labia, LabiaDrive};
use super::raw::{raw_drive, saddle_node};
use super::table::{ROWS, WaveformRow};
use super::tract::{Tract, TractShape};
use super::tuning::{ALPHA, THRESHOLD, cycle_rate};
use super::*;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Portable};
use crate::dsp::spectrum::{Spectrum, Window};
use crate::dsp::units::gain_to_db;
use crate::models::gesture::{Gesture, Point};
use crate::models::model::Articulation;
use crate::models::syrinx::baking::{Cycles, bake};
use crate::models::syrinx::tests::{RATE, aliasing_db, cents_off, gesture, held};
use crate::models::testing::*;
use crate::param::Values;

const STEP_RATE: f64 = 192_000.0;
/// The step of a zebra finch, whose γ is 24000.
const FINCH_STEP: f32 = 0.125;
const TABLE_STEP: f32 = 0.02;

/// The second half of `steps` displacements from `x`, for eight tensions.
fn swing(alpha: f32, betas: Frame, step: f32, x: f32, steps: usize) -> [Vec<f32>; LANES] {
    let mut labia = Labia {
        x: Frame([x; LANES]),
        v: Frame::ZERO,
    };
    let drive = LabiaDrive::<Portable> {
        alpha: alpha.into(),
        beta: betas.load(),
        step: step.into(),
    };
    let frames: Vec<Frame> = (0..steps).map(|_| labia.step(drive).frame()).collect();
    std::array::from_fn(|lane| {
        frames[steps / 2..]
            .iter()
            .map(|frame| frame[lane])
            .collect()
    })
}

fn finch_hz(alpha: f32, beta: f32) -> Option<f64> {
    let [signal, ..] = swing(alpha, Frame([beta; LANES]), FINCH_STEP, -1.0, 40_000);
    Cycles::of(&signal).map(|cycles| cycles.frequency() * STEP_RATE)
}

/// Measures the eight rows from `first` on.
fn measure_rows(first: usize) -> [WaveformRow; LANES] {
    let richness = Frame(std::array::from_fn(|lane| {
        (first + lane).min(64) as f32 / 64.0
    }));
    let wanted = (cycle_rate::<Portable>(richness.load()) * TABLE_STEP).frame();
    let swing_at = |heights: Frame| {
        let betas = THRESHOLD + heights.load::<Portable>().exp2();
        swing(ALPHA, betas.frame(), TABLE_STEP, -1.0, 60_000)
    };
    let (low, high) = (libm::log2f(1e-4), 2.0);
    let (mut heights, mut reach) = (Frame([0.5 * (low + high); LANES]), 0.25 * (high - low));
    for _ in 0..24 {
        for (lane, signal) in swing_at(heights).iter().enumerate() {
            let found = Cycles::of(signal).map_or(0.0, |cycles| cycles.frequency());
            heights[lane] += if found < wanted[lane].into() {
                reach
            } else {
                -reach
            };
        }
        reach *= 0.5;
    }
    let signals = swing_at(heights);
    std::array::from_fn(|lane| describe(heights[lane], &signals[lane]))
}

/// The row for the last period of `signal`.
fn describe(height: f32, signal: &[f32]) -> WaveformRow {
    const POINTS: usize = 1024;
    let (middle, length) = Cycles::of(signal).unwrap().periods().last().unwrap();
    let period: [f32; POINTS] = std::array::from_fn(|point| {
        let at = middle + length * (point as f64 / POINTS as f64 - 0.5);
        let (from, to) = (signal[at as usize], signal[at as usize + 1]);
        from + (to - from) * at.fract() as f32
    });
    let rounded = |value: f64| ((value * 1e5).round() / 1e5) as f32;
    let amplitudes = std::array::from_fn(|harmonic| {
        let part = |wave: fn(f64) -> f64| -> f64 {
            let angle = |point: usize| TAU * ((harmonic + 1) * point) as f64 / POINTS as f64;
            (0..POINTS)
                .map(|point| f64::from(period[point]) * wave(angle(point)))
                .sum()
        };
        rounded(libm::hypot(part(libm::cos), part(libm::sin)) * 2.0 / POINTS as f64)
    });
    let least = period.iter().copied().fold(0.0, f32::min);
    (
        [height, rounded(mean(&period)), rounded(least.into())],
        amplitudes,
    )
}

#[test]
fn the_baked_table_is_what_the_labia_do() {
    let rows = (0..65).step_by(LANES).flat_map(measure_rows);
    let rows: Vec<WaveformRow> = rows.take(65).collect();
    bake("songbird", "ROWS", &rows);
    assert!(rows == ROWS, "the table is out of date");
}

#[test]
fn the_table_agrees_with_a_double_precision_reference() {
    for (row, beta, reference) in [
        (0, 2.28759, [-0.0252, -0.4485, 0.4088, 0.0212, 0.0005]),
        (16, 0.38527, [0.0487, -0.6424, 0.5638, 0.1184, 0.0185]),
        (32, 0.06092, [0.2690, -0.7045, 0.5218, 0.2667, 0.1217]),
        (48, 0.01223, [0.4495, -0.7175, 0.3544, 0.2630, 0.1896]),
        (64, 0.00119, [0.5547, -0.7205, 0.2081, 0.1788, 0.1539]),
    ] {
        let ([height, mean, least], [first, second, third, ..]) = ROWS[row];
        assert!((THRESHOLD + height.exp2() - beta).abs() < 2e-5, "row {row}");
        for (found, reference) in [mean, least, first, second, third]
            .into_iter()
            .zip(reference)
        {
            assert!(
                (found - reference).abs() < 2e-4,
                "row {row}: {found} {reference}"
            );
        }
    }
}

#[test]
fn the_bare_labia_have_the_reference_pitches_and_silences() {
    for (alpha, pitches) in [
        (0.05, [0.0, 0.0, 0.0, 2245.2, 2897.4, 3975.4, 5496.5]),
        (0.15, [311.3, 925.6, 1834.4, 2747.8, 3289.2, 4251.3, 5660.8]),
        (
            0.30,
            [2435.5, 2521.2, 2816.3, 3365.1, 3784.7, 4607.0, 5885.4],
        ),
    ] {
        for (beta, hz) in [0.0, 0.02, 0.1, 0.3, 0.5, 1.0, 2.0]
            .into_iter()
            .zip(pitches)
        {
            let found = finch_hz(alpha, beta).unwrap_or(0.0);
            assert!((found - hz).abs() <= 0.002 * hz, "{alpha} {beta}: {found}");
        }
    }
}

#[test]
fn the_scheme_agrees_with_runge_kutta() {
    for beta in [0.0, 0.02, 0.1, 0.5, 2.0] {
        let slope = |[x, v]: [f64; 2]| [v, -0.15 - beta * x + x * x - x * x * x - (x + x * x) * v];
        let step = f64::from(FINCH_STEP);
        let along =
            |at: [f64; 2], slope: [f64; 2], by: f64| [0, 1].map(|i| at[i] + slope[i] * by * step);
        let states = std::iter::successors(Some([-1.0, 0.0]), |&at| {
            let first = slope(at);
            let second = slope(along(at, first, 0.5));
            let third = slope(along(at, second, 0.5));
            let fourth = slope(along(at, third, 1.0));
            let sum = [0, 1].map(|i| first[i] + 2.0 * (second[i] + third[i]) + fourth[i]);
            Some(along(at, sum, 1.0 / 6.0))
        });
        let states = states.skip(20_000).take(20_000);
        let signal: Vec<f32> = states.map(|at| at[0] as f32).collect();
        let reference = Cycles::of(&signal).unwrap().frequency() * STEP_RATE;
        assert!(
            cents(finch_hz(0.15, beta as f32).unwrap(), reference).abs() < 3.0,
            "{beta}"
        );
    }
}

#[test]
fn sound_begins_at_the_saddle_node_line() {
    assert!((saddle_node(ALPHA) - THRESHOLD).abs() < 1e-7);
    assert!((finch_hz(ALPHA, THRESHOLD + 0.001).unwrap() - 183.0).abs() < 3.0);
    for alpha in [0.02, ALPHA, 0.3] {
        assert!(
            finch_hz(alpha, saddle_node(alpha) - 0.001).is_none(),
            "{alpha}"
        );
        assert!(
            finch_hz(alpha, saddle_node(alpha) + 0.001).is_some(),
            "{alpha}"
        );
    }
}

#[test]
fn sound_begins_at_the_hopf_line() {
    let width = |alpha| {
        let [signal, ..] = swing(alpha, Frame([1.0; LANES]), FINCH_STEP, 0.1, 172_800);
        signal.iter().copied().fold(-9.0, f32::max) - signal.iter().copied().fold(9.0, f32::min)
    };
    assert!(width(-0.01) < 1e-6);
    assert!((width(0.01) - 0.28).abs() < 0.01);
}

#[test]
fn a_raw_gesture_is_a_path_in_pressure_and_tension() {
    let values = Values::defaults(PARAMS).with(DEPTH, 0.5);
    let (alpha, beta) = raw_drive(&values, gesture("chirp").at(0.0));
    assert!((alpha + 0.05).abs() < 1e-6 && (beta - 0.6).abs() < 1e-6);
    let raw = held(&mut Player::new(&INFO, RATE, &[(MODE, 1.0)]), 72.0);
    assert!((lines(&raw, RATE).peak(100.0..4000.0).unwrap().hz - 2747.8).abs() < 0.5);
}

fn lines(sound: &[f32], rate: f32) -> Spectrum {
    spectrum(sound, Window::Kaiser(20.0), 1, rate)
}

#[test]
fn notes_are_in_tune_and_level() {
    for (rate, stride) in [(RATE, 3), (44_100.0, 12)] {
        for richness in [0.0, 0.21, 0.45, 0.71, 1.0] {
            let mut player = Player::new(&INFO, rate, &[(RICHNESS, richness)]);
            for note in INFO.in_tune.clone().step_by(stride).map(f32::from) {
                let sound = held(&mut player, note);
                let off = cents_off(&lines(&sound, rate), note, 0.1);
                let level = gain_to_db(rms(&sound) / 0.15);
                assert!(
                    off < 3.0 && level.abs() < 0.5,
                    "{note} {richness}: {off} cents, {level} dB"
                );
            }
        }
    }
}

#[test]
fn high_notes_do_not_alias() {
    for richness in [0.0, 0.45, 1.0] {
        for note in [84.0, 91.0, 96.0, 103.0, 108.0] {
            let sound = held(&mut Player::new(&INFO, RATE, &[(RICHNESS, richness)]), note);
            let level = aliasing_db(&lines(&sound, RATE), note, 20_000.0, 40.0);
            assert!(level < -90.0, "{note} {richness}: {level}");
        }
    }
}

#[test]
fn the_finch_tract_has_the_response_of_its_circuit() {
    let shape = TractShape::<Portable> {
        trachea_mm: 25.0.into(),
        reflect: 0.65.into(),
        throat_hz: 2976.0.into(),
        throat_q: 15.6.into(),
        beak_hz: 80.0.into(),
    };
    let (mut tract, mut lane) = (Tract::new(STEP_RATE as f32), LaneSet::NONE);
    lane.insert(0);
    tract.aim(shape, lane.mask(), lane.mask(), 1);
    let mut trachea = tract.trachea.take();
    let mut setting = tract.advance::<Portable>(&trachea, lane);
    let steps: Vec<_> = (0..8192)
        .map(|at| tract.step(&mut trachea, &mut setting, f32::from(at == 0).into()))
        .collect();
    let gain_db = |hz: f64| {
        let part = |wave: fn(f64) -> f64| -> f64 {
            let term = |(step, at): (&Lanes<_>, i32)| {
                f64::from(step.frame()[0]) * wave(TAU * hz * f64::from(at) / STEP_RATE)
            };
            steps.iter().zip(0..).map(term).sum()
        };
        gain_to_db(part(f64::cos).hypot(part(f64::sin)))
    };
    for hz in (50..=8000).step_by(50).map(f64::from) {
        let expected = gain_to_db(shape.power((hz as f32).into()).frame()[0].into()) / 2.0;
        assert!((gain_db(hz) - expected).abs() < 0.3, "{hz}");
    }
    let gains = (2900..3060).step_by(2).map(|hz| (hz, gain_db(hz.into())));
    let (hz, top) = gains.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    assert!(
        (2973..=2993).contains(&hz) && (top - 21.0).abs() < 0.5,
        "{hz} {top}"
    );
}

#[test]
fn both_sides_are_in_tune() {
    let sound = held(
        &mut Player::new(&INFO, RATE, &[(SIDE2, 1.0), (INTERVAL, 7.0)]),
        84.0,
    );
    for note in [84.0, 91.0] {
        assert!(cents_off(&lines(&sound, RATE), note, 0.1) < 3.0);
    }
    assert!(gain_to_db(rms(&sound) / 0.15).abs() < 0.5);
}

proptest! {
    #![proptest_config(crate::property::cases(25))]

    #[test]
    fn the_labia_stay_bounded_when_their_drive_jumps(
        jumps in prop::collection::vec([-0.05..0.6, -0.5..4.0, 1e-3..0.25].map(any_frame), 1..80),
    ) {
        let mut labia = Labia::default();
        for jump in jumps {
            let [alpha, beta, step] = jump.map(|frame| frame.load::<Portable>());
            let drive = LabiaDrive { alpha, beta, step };
            prop_assert!((0..500).all(|_| labia.step(drive).frame().iter().all(|x| x.abs() < 2.0)));
        }
    }
}

#[test]
fn tension_alone_finds_any_pitch_of_the_finch() {
    for index in 0..25 {
        let hz = 375.0 * 16_f64.powf(f64::from(index) / 24.0);
        let [height, ..] = tuning::Waveform::of(((6000.0 / hz).log2() / 4.0) as f32).outline();
        let found = finch_hz(ALPHA, THRESHOLD + height.exp2()).unwrap();
        assert!(cents(found, hz).abs() < 4.0, "{hz}: {found}");
    }
}

/// The steady part of `note`, held on one point.
fn held_on(point: Point, note: f32, changes: &[(usize, f64)]) -> Vec<f32> {
    let (shape, mut player) = (
        &Gesture::new(&[point], false).unwrap(),
        Player::new(&INFO, RATE, changes),
    );
    player
        .start_with(
            note,
            Some(Articulation::Gesture {
                shape,
                seconds: None,
            }),
        )
        .render(0.05);
    player.render(0.5)
}

#[test]
fn a_gesture_gives_the_second_side_a_pitch_and_a_level_of_its_own() {
    let point = Point {
        pressure: 0.25,
        bend: -2.0,
        pressure2: 1.0,
        bend2: 3.0,
        ..Point::default()
    };
    let sound = held_on(point, 96.0, &[(RICHNESS, 0.0), (COUPLE, 0.0)]);
    let lines = spectrum(&sound, Window::Kaiser(12.0), 4, RATE);
    assert!(cents_off(&lines, 94.0, 0.05) < 3.0 && cents_off(&lines, 99.0, 0.05) < 3.0);
    let [first, second] =
        [1800.0..1900.0, 2400.0..2600.0].map(|band| lines.peak(band).unwrap().amplitude);
    assert!((second / first - 4.0).abs() < 0.2, "{first} {second}");
}

#[test]
fn a_gesture_moves_the_throat_and_the_beak_thins_the_fundamental_at_an_even_level() {
    let harmonics = |throat: f32, beak_hz: f64| {
        let point = Point {
            pressure: 1.0,
            throat,
            ..Point::default()
        };
        let sound = held_on(
            point,
            71.2,
            &[
                (RICHNESS, 1.0),
                (THROAT, 2000.0),
                (THROAT_Q, 12.0),
                (BEAK, beak_hz),
            ],
        );
        assert!(gain_to_db(rms(&sound) / 0.15).abs() < 0.5);
        let lines = spectrum(&sound, Window::Kaiser(12.0), 4, RATE);
        let strongest = lines.peak(0.0..20e3).unwrap();
        (
            (strongest.hz / 500.0).round(),
            lines.peak(450.0..550.0).unwrap().amplitude / strongest.amplitude,
        )
    };
    let [plain, raised, thin] =
        [(0.0, 80.0), (12.0, 80.0), (0.0, 16_000.0)].map(|(throat, beak)| harmonics(throat, beak));
    assert_eq!([plain.0, raised.0], [4.0, 8.0]);
    assert!((plain.1 / thin.1 - 4.0).abs() < 0.3, "{plain:?} {thin:?}");
}

#[test]
fn hiss_has_its_level_and_lies_about_the_throat() {
    for (throat, width, hz) in [(0.0, 1.0, 3000.0), (7.0, 5.0, 4495.0)] {
        let sound = held_on(
            Point {
                noise: 0.5,
                throat,
                width,
                ..Point::default()
            },
            60.0,
            &[],
        );
        assert!(
            gain_to_db(rms(&sound) / 0.075).abs() < 1.0,
            "{}",
            rms(&sound)
        );
        let lines = spectrum(&sound, Window::Hann, 1, RATE);
        let power = |band| {
            lines.amplitudes[lines.bins(band)]
                .iter()
                .map(|it| it * it)
                .sum::<f64>()
        };
        let edge = (f64::from(1.0 + width) / 24.0).exp2();
        let inside = power(hz / edge..hz * edge) / power(0.0..24e3);
        assert!((0.6..0.85).contains(&inside), "{inside}");
    }
}
