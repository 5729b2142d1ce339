use proptest::prelude::*;

use super::airway::{Airway, AirwayDrive};
use super::table::{PRESSURES_PA, TuningRow};
use super::tuning::*;
use super::voice::Raven;
use super::*;
use crate::dsp::lanes::{Frame, LANES, LaneSet, Lanes, Portable};
use crate::dsp::spectrum::{Spectrum, Window};
use crate::dsp::units::{gain_to_db, note_to_hz};
use crate::models::model::{CONTROL_FRAMES, Controls, Model, Onset};
use crate::models::syrinx::baking::{Cycles, bake};
use crate::models::syrinx::tests::{RATE, aliasing_db, cents_off, gesture, held, sung};
use crate::models::testing::*;
use crate::param::Values;

const STEP_RATE: f32 = 96_000.0;

fn drive(
    membrane_hz: Lanes<Portable>,
    pressure_pa: Lanes<Portable>,
    sac: f32,
) -> AirwayDrive<Portable> {
    AirwayDrive {
        step_s: (1.0 / STEP_RATE).into(),
        pressure_pa,
        membrane_hz: [membrane_hz, membrane_hz * libm::exp2f(TUNED_SPLIT / 12.0)],
        sac: sac.into(),
        damping: TUNED_DAMPING.into(),
        stick: TUNED_STICK.into(),
    }
}

fn paper_case() -> AirwayDrive<Portable> {
    drive(150.0.into(), 300.0.into(), 0.1)
}

/// The second half of a run of the bare airway from rest: each side's opening, and the beak.
struct AirwayRun(Vec<[Frame; 3]>);

impl AirwayRun {
    fn new(full: AirwayDrive<Portable>, pair: bool, seconds: f32) -> Self {
        let step_s = full.step_s.frame()[0];
        let (mut airway, steps) = (Airway::new(step_s), (seconds / step_s) as usize);
        let paired = Lanes::<Portable>::from(f32::from(pair)).gt(0.0).lanes();
        let mut echo = airway.echo(LaneSet::ALL, &full);
        let mut frames = Vec::with_capacity(steps);
        for step in 0..steps {
            let pressure_pa = full.pressure_pa * (step as f32 * step_s / 0.003).min(1.0);
            let beak = airway.step(
                &AirwayDrive {
                    pressure_pa,
                    ..full
                },
                &mut echo,
                paired,
            );
            frames.push([airway.opening(0), airway.opening(1), beak].map(Lanes::frame));
        }
        Self(frames.split_off(steps / 2))
    }

    fn opening(&self, side: usize, lane: usize) -> Vec<f32> {
        self.0.iter().map(|frames| frames[side][lane]).collect()
    }

    fn beak(&self, lane: usize) -> Vec<f32> {
        self.opening(2, lane)
    }

    fn pitch_hz(&self, side: usize, lane: usize) -> f64 {
        Cycles::of(&self.opening(side, lane)).unwrap().frequency() * f64::from(STEP_RATE)
    }
}

fn measure_row(sides: usize, row: usize) -> TuningRow {
    let hz = TUNINGS[sides - 1].first_hz * libm::exp2f(row as f32 / 12.0);
    let pressures = Frame(std::array::from_fn(|lane| PRESSURES_PA[lane % 4]));
    let driven = drive(hz.into(), pressures.load(), TUNED_SAC);
    let run = AirwayRun::new(driven, sides == 2, 0.2 + 16.0 / hz);
    std::array::from_fn(|lane| {
        let cycles = Cycles::of(&run.opening(0, lane)).unwrap();
        let errors: Vec<f32> = cycles
            .periods()
            .map(|(_, length)| (length * cycles.frequency() - 1.0) as f32)
            .collect();
        assert!(rms(&errors) < 0.01, "irregular at {hz} Hz");
        let whole = cycles.crossings[0] as usize..*cycles.crossings.last().unwrap() as usize;
        [run.pitch_hz(0, lane), rms(&run.beak(lane)[whole])]
            .map(|value| ((libm::log2(value) * 1e5).round() / 1e5) as f32)
    })
}

#[test]
fn the_baked_tables_are_what_the_airway_does() {
    let tables = [(1, "SINGLE", 54), (2, "PAIR", 42)].map(|(sides, name, len)| {
        let rows: Vec<TuningRow> = (0..len).map(|row| measure_row(sides, row)).collect();
        bake("raven", name, &rows);
        rows
    });
    for (rows, tuning) in tables.iter().zip(&TUNINGS) {
        assert!(rows == tuning.rows, "the table is out of date");
    }
}

#[test]
fn the_tables_rise_evenly_and_agree_with_a_double_precision_reference() {
    for (sides, row, pitches, level) in [
        (1, 0, [116.38, 116.48, 116.41, 116.27], 9.93),
        (1, 12, [217.05, 217.43, 217.52, 217.47], 12.02),
        (1, 24, [385.57, 386.47, 387.19, 387.79], 16.26),
        (1, 36, [629.49, 632.36, 635.14, 637.69], 21.12),
        (1, 48, [891.04, 888.76, 889.21, 891.01], 22.52),
        (2, 12, [368.56, 370.84, 372.09, 372.52], 28.60),
        (2, 24, [586.88, 593.63, 598.58, 602.42], 40.72),
    ] {
        let row = TUNINGS[sides - 1].rows[row];
        for ([pitch, _], hz) in row.into_iter().zip(pitches) {
            assert!(cents(pitch.exp2().into(), hz).abs() < 2.0, "{hz}");
        }
        assert!((row[1][1].exp2() / level - 1.0).abs() < 0.01);
    }
    for pair in TUNINGS.iter().flat_map(|tuning| tuning.rows.windows(2)) {
        for (low, high) in pair[0].iter().zip(pair[1]) {
            assert!((20.0..100.0).contains(&(1200.0 * (high[0] - low[0]))));
        }
    }
}

#[test]
fn the_paper_case_has_its_pitch_level_and_formants() {
    let run = AirwayRun::new(paper_case(), false, 1.0);
    assert!((run.pitch_hz(0, 0) - 183.6).abs() < 1.0);
    let opening = run.opening(0, 0);
    let shut: Vec<f32> = opening.iter().map(|x| f32::from(*x < 0.0)).collect();
    assert!((mean(&shut) - 0.46).abs() < 0.03);
    assert!((rms(&run.beak(0)) - 67.0).abs() < 3.0);

    let spectrum = lines(&run.beak(0), STEP_RATE);
    for (band, formant_hz) in [(800.0..1600.0, 1200.0), (1900.0..2800.0, 2200.0)] {
        let power = |bin: usize| spectrum.amplitudes[bin].powi(2);
        let bins = spectrum.bins(band);
        let centre = bins.clone().map(|bin| bin as f64 * power(bin)).sum::<f64>()
            / bins.map(power).sum::<f64>();
        assert!((centre * spectrum.bin_hz / formant_hz - 1.0).abs() < 0.05);
    }

    let step_s = (1.0 / (16.0 * STEP_RATE)).into();
    let fine = AirwayRun::new(
        AirwayDrive {
            step_s,
            ..paper_case()
        },
        false,
        1.0,
    );
    assert!(cents(16.0 * fine.pitch_hz(0, 0), run.pitch_hz(0, 0)).abs() < 6.0);
}

#[test]
fn with_a_soft_air_sac_the_pitch_sticks_and_jumps() {
    let eight_from = |first: usize| {
        let membranes = Frame(std::array::from_fn(|lane| {
            75.0 * ((first + lane) as f32 / 12.0).exp2()
        }));
        let run = AirwayRun::new(drive(membranes.load(), 300.0.into(), 0.1), false, 1.0);
        (0..LANES).map(move |lane| run.pitch_hz(0, lane))
    };
    let notes = (0..=36).step_by(LANES).flat_map(eight_from);
    let pitches: Vec<f64> = notes.take(37).collect();
    for (found, hz) in pitches.iter().step_by(12).zip([87.4, 183.6, 405.1, 629.5]) {
        assert!((found / hz - 1.0).abs() < 0.01, "{found} {hz}");
    }
    assert!(
        pitches
            .windows(2)
            .any(|pair| cents(pair[1], pair[0]) > 200.0)
    );
}

#[test]
fn no_pressure_makes_no_sound() {
    let run = AirwayRun::new(drive(150.0.into(), 0.0.into(), 0.1), true, 0.1);
    assert_eq!(peak(&run.beak(0)), 0.0);
}

#[test]
fn a_close_pair_locks_to_one_pitch() {
    let run = AirwayRun::new(drive(150.0.into(), 400.0.into(), TUNED_SAC), true, 1.0);
    let [first, second] = [0, 1].map(|side| run.pitch_hz(side, 0));
    assert!(
        (first - second).abs() < 0.1 && (first - 272.8).abs() < 1.0,
        "{first} {second}"
    );
}

fn lines(sound: &[f32], rate: f32) -> Spectrum {
    spectrum(sound, Window::Kaiser(12.0), 1, rate)
}

fn assert_in_tune(
    rate: f32,
    changes: &[(usize, f64)],
    notes: impl Iterator<Item = u8>,
    within: f64,
) {
    let mut player = Player::new(&INFO, rate, changes);
    for note in notes.map(f32::from) {
        let sound = held(&mut player, note);
        let off = cents_off(&lines(&sound, rate), note, 0.1);
        let level = gain_to_db(rms(&sound));
        assert!(
            off < within && (level + 27.5).abs() < 2.5,
            "{rate} {changes:?} {note}: {off} cents, {level} dB"
        );
    }
}

#[test]
fn every_note_is_in_tune_and_level_on_one_side_or_two() {
    for (sides, within) in [(1.0, 3.0), (2.0, 5.0)] {
        for pressure in [300.0, 450.0, 600.0] {
            let changes = [(SIDES, sides), (PRESSURE, pressure)];
            assert_in_tune(RATE, &changes, 24..=81, within);
        }
        assert_in_tune(RATE, &[(SIDES, sides)], 82..=96, within);
    }
}

#[test]
fn the_tuning_holds_at_other_rates_and_sizes() {
    for (rate, size) in [
        (44_100.0, 1.0),
        (22_050.0, 1.0),
        (RATE, 0.5),
        (RATE, 2.0),
        (RATE, 4.0),
    ] {
        assert_in_tune(rate, &[(SIZE, size)], (24..=81).step_by(3), 3.0);
    }
}

#[test]
fn aliasing_is_low() {
    for (note, limit) in [
        (48.0, -50.0),
        (60.0, -50.0),
        (72.0, -50.0),
        (81.0, -50.0),
        (96.0, -40.0),
    ] {
        let sound = held(&mut Player::new(&INFO, RATE, &[]), note);
        let level = aliasing_db(&lines(&sound, RATE), note, 16_000.0, 20.0);
        assert!(level < limit, "{note}: {level}");
    }
}

/// The time and the pitch of each period of the membrane in the first 0.4 s of a note.
fn periods(note: f32, name: &str) -> Vec<(f64, f64)> {
    let values = Values::defaults(PARAMS).with(TIME, 0.4);
    let controls = Controls {
        tape: None,
        note,
        values: &values,
        stored: &values,
        trim: 1.0,
    };
    let (mut raven, mut lane) = (Raven::new(RATE), LaneSet::NONE);
    raven.start(
        0,
        &controls,
        &Onset {
            articulation: Some(sung(name, None)),
            ..Onset::plain(1)
        },
    );
    lane.insert(0);
    let mut openings = Vec::new();
    for frame in 0..(0.4 * RATE) as usize {
        if frame % CONTROL_FRAMES == 0 {
            raven.control::<Portable>(lane, CONTROL_FRAMES);
        }
        raven.render::<Portable>(lane, &[Frame::ZERO], &mut [Frame::ZERO]);
        openings.push(raven.airway.opening::<Portable>(0).frame()[0]);
    }
    let (cycles, rate) = (Cycles::rising_through(&openings, 0.0), f64::from(RATE));
    cycles
        .periods()
        .map(|(middle, length)| (middle / rate, rate / length))
        .collect()
}

#[test]
fn a_note_settles_quickly() {
    for (note, within_s) in [
        (36.0, 0.1),
        (48.0, 0.05),
        (60.0, 0.015),
        (72.0, 0.015),
        (81.0, 0.015),
    ] {
        let periods = periods(note, "flat");
        assert!(periods.len() > 20);
        for (time, hz) in periods {
            let off = cents(hz, note_to_hz(note.into())).abs();
            assert!(
                time - 0.5 / hz < within_s || off < 10.0,
                "{note} at {time}: {off}"
            );
        }
    }
}

#[test]
fn the_pitch_follows_each_gesture() {
    for name in ["up", "down", "arch", "trill", "warble", "caw", "chirp"] {
        let periods = periods(60.0, name);
        assert!(periods.len() > 70);
        for (time, hz) in periods.into_iter().filter(|(time, _)| *time > 0.04) {
            let bend = gesture(name).at(time as f32 / 0.4).bend;
            let off = cents(hz, note_to_hz(f64::from(60.0 + bend))).abs();
            assert!(
                off < if name == "chirp" { 70.0 } else { 15.0 },
                "{name} at {time}: {off}"
            );
        }
    }
}

#[test]
fn roughness_is_random_by_the_seed_and_repeatable() {
    let mut player = Player::new(&INFO, RATE, &[(ROUGH, 1.0)]);
    let [first, again, other] = [1, 1, 2].map(|seed| {
        player.seed = seed;
        held(&mut player, 60.0)
    });
    assert!(first == again && first != other);
    assert!(aliasing_db(&lines(&first, RATE), 60.0, 16_000.0, 20.0) > -20.0);
}

proptest! {
    #![proptest_config(crate::property::cases(25))]

    #[test]
    fn the_airway_stays_bounded_when_its_drive_jumps(
        (paired, split) in (any_frame(0.0..1.0), any_frame(1.0..2.0)),
        (size, sac) in (any_frame(0.36..4.0), any_frame(0.05..1.0)),
        (damping, stick) in (any_frame(1.0..4.0), any_frame(10.0..100.0)),
        jumps in prop::collection::vec((any_frame(0.0..1500.0), any_frame(30.0..1200.0)), 1..20),
    ) {
        let mut airway = Airway::new(1.0 / (4.0 * STEP_RATE));
        let paired = paired.load::<Portable>().gt(0.5).lanes();
        let mut drive = AirwayDrive {
            step_s: 1.0 / (size.load() * STEP_RATE),
            sac: sac.load(),
            damping: damping.load(),
            stick: stick.load(),
            ..paper_case()
        };
        let mut echo = airway.echo(LaneSet::ALL, &drive);
        for (pressure_pa, hz) in jumps {
            drive.pressure_pa = pressure_pa.load();
            drive.membrane_hz = [hz.load(), hz.load() * split.load()];
            for _ in 0..2000 {
                let beak = airway.step(&drive, &mut echo, paired).frame();
                prop_assert!(beak.iter().all(|pressure| pressure.abs() < 1e4));
            }
        }
    }
}

#[test]
fn the_throat_and_the_beak_each_raise_the_harmonics_near_them() {
    let sound = |changes: &[_]| lines(&held(&mut Player::new(&INFO, RATE, changes), 48.0), RATE);
    let (bare, hollow) = (
        sound(&[]),
        sound(&[(HOLLOW, 1.0), (THROAT, 915.0), (BEAK, 1960.0)]),
    );
    let gain_db = |hz: f64| {
        let near = |spectrum: &Spectrum| spectrum.peak(hz - 60.0..hz + 60.0).unwrap().amplitude;
        gain_to_db(near(&hollow) / near(&bare))
    };
    assert!(gain_db(915.0) > 3.0 && gain_db(1960.0) > 3.0);
    assert!(
        [260.0, 1310.0, 5230.0]
            .into_iter()
            .all(|hz| gain_db(hz) < -6.0)
    );
}

#[test]
fn flutter_comes_at_its_rate_and_keeps_the_level() {
    let plain = rms(&held(&mut Player::new(&INFO, RATE, &[]), 67.0));
    for hz in [30.0, 90.0] {
        let patch = [(FLUTTER, 0.7), (FLUTTER_RATE, hz)];
        let sound = held(&mut Player::new(&INFO, RATE, &patch), 67.0);
        let power: Vec<f32> = sound.iter().map(|sample| sample * sample).collect();
        assert!((lines(&power, RATE).peak(15.0..200.0).unwrap().hz - hz).abs() < 0.5);
        assert!(gain_to_db(rms(&sound) / plain).abs() < 1.0);
    }
}
