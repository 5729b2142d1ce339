//! Detection and calibration, on made-up recordings.

use std::f32::consts::TAU;

use super::calibration::{Calibration, CalibrationStep, STRIKES};
use super::testing::{MAKES, PLAIN, PadRecording};
use super::*;
use crate::dsp::noise::Noise;
use crate::sequencer::{Action, Start, events};

fn detect(take: &PadRecording, profile: &Profile, block: usize) -> Vec<Strike> {
    let mut detector = Detector::new(take.rate_hz, take.channels, profile);
    let mut found = Vec::new();
    for samples in take.samples.chunks(block * take.channels) {
        detector.process(samples, &mut found);
    }
    found
}

/// Holds what is found against each strike's time and pad.
#[track_caller]
fn expect(take: &PadRecording, profile: &Profile, truth: &[(f32, usize)]) -> Vec<Strike> {
    let found = detect(take, profile, 256);
    assert_eq!(found.len(), truth.len(), "{} Hz: {found:?}", take.rate_hz);
    for (strike, (seconds, pad)) in found.iter().zip(truth) {
        let error = strike.frame as f32 / take.rate_hz as f32 - seconds;
        assert!(
            usize::from(strike.pad) == *pad && error.abs() < 0.002,
            "{strike:?} for {seconds}"
        );
    }
    found
}

#[test]
fn every_make_is_heard_over_50_db_through_dc_hum_and_clipping() {
    for (make, rate_hz) in MAKES
        .into_iter()
        .flat_map(|make| [8000, 11_025, 44_100, 96_000].map(|rate| (make, rate)))
    {
        let mut take = PadRecording::new(rate_hz, 1, 2.5, 1e-4);
        let truth: Vec<_> = (0..6).map(|index| (0.3 + 0.35 * index as f32, 0)).collect();
        for (&(seconds, _), peak) in truth.iter().zip([0.003, -0.01, 0.05, -0.2, 0.6, 3.0]) {
            take.strike(make, 0, seconds, peak);
        }
        for (frame, sample) in take.samples.iter_mut().enumerate() {
            let hum = 4e-4 * (TAU * 60.0 * frame as f32 / rate_hz as f32).sin();
            *sample = (*sample + 0.06 + hum).clamp(-1.0, 1.0);
        }
        let found = expect(&take, &Profile::default(), &truth);
        assert!(found.is_sorted_by(|a, b| a.velocity < b.velocity));
    }
}

#[test]
fn flams_and_long_rolls_keep_every_stroke() {
    for make in MAKES {
        let mut take = PadRecording::new(16_000, 1, 6.0, 1e-4);
        let mut truth = vec![(0.2, 0), (0.22, 0)];
        truth.extend((0..100).map(|index| (0.6 + 0.05 * index as f32, 0)));
        for (index, &(seconds, _)) in truth.iter().enumerate() {
            take.strike(make, 0, seconds, [0.3, 0.6][index % 2]);
        }
        expect(&take, &Profile::default(), &truth);
    }
}

#[test]
fn a_heavy_leak_to_all_pads_is_no_strike() {
    let mut take = PadRecording::new(48_000, 10, 2.3, 0.0035);
    let truth: Vec<_> = (0..20)
        .map(|index| (0.2 + 0.1 * index as f32, index % 10))
        .collect();
    let peak = |index: usize| 0.1 + 0.9 * (index * 7 % 20) as f32 / 19.0;
    for (index, &(seconds, pad)) in truth.iter().enumerate() {
        for channel in 0..10 {
            let share = if channel == pad { 1.0 } else { 0.15 };
            take.strike(PLAIN, channel, seconds, peak(index) * share);
        }
    }
    let found = expect(&take, &Profile::default(), &truth);
    for (index, strike) in found.iter().enumerate() {
        assert!((strike.peak - peak(index)).abs() < 0.05);
    }
    assert_eq!(detect(&take, &Profile::default(), 1), found);
    assert_eq!(detect(&take, &Profile::default(), 1021), found);
}

#[test]
fn ten_pads_can_be_struck_together() {
    let mut take = PadRecording::new(48_000, 10, 0.5, 1e-4);
    let truth: Vec<_> = (0..10).map(|pad| (0.2 + 0.001 * pad as f32, pad)).collect();
    for &(seconds, pad) in &truth {
        take.strike(MAKES[pad % 3], pad, seconds, 0.5 - 0.035 * pad as f32);
    }
    expect(&take, &Profile::default(), &truth);
}

#[test]
fn it_decides_on_three_milliseconds_of_a_strike() {
    for (make, rate_hz) in MAKES
        .into_iter()
        .zip([8000, 22_050, 44_100, 48_000, 96_000])
    {
        let mut take = PadRecording::new(rate_hz, 1, 0.2034, 1e-4);
        take.strike(make, 0, 0.2, 0.1);
        expect(&take, &Profile::default(), &[(0.2, 0)]);
    }
}

#[test]
fn loud_noise_and_broken_samples_are_no_strikes() {
    let mut take = PadRecording::new(8000, 1, 20.0, 0.02);
    take.samples[9000..9002].copy_from_slice(&[f32::NAN, f32::INFINITY]);
    take.strike(PLAIN, 0, 19.0, 0.3);
    expect(&take, &Profile::default(), &[(19.0, 0)]);
}

#[test]
fn calibration_learns_channels_range_and_bleed() {
    // Two pads, plugged in the other way round, that pick up a late fifth of each other.
    let play = |take: &mut PadRecording, channel: usize, seconds: f32, peak: f32| {
        take.strike(MAKES[2], channel, seconds, peak);
        take.strike(PLAIN, 1 - channel, seconds + 0.004, 0.2 * peak);
    };
    let mut take = PadRecording::new(16_000, 2, 10.0, 1e-4);
    let mut blows = [
        [(1, 0.02); STRIKES],
        [(1, 0.4); STRIKES],
        [(0, 0.01); STRIKES],
        [(0, 0.1); STRIKES],
    ]
    .concat();
    // One too many on the first pad does not count for the second.
    blows.insert(2 * STRIKES, (1, 0.4));
    for (index, (channel, peak)) in blows.into_iter().enumerate() {
        play(&mut take, channel, 2.5 + 0.5 * index as f32, peak);
    }
    let mut calibration = Calibration::new(16_000, 2, Profile::default());
    calibration.hear(&take.samples);
    assert_eq!(calibration.step(), CalibrationStep::Done);

    let mut take = PadRecording::new(16_000, 2, 1.5, 1e-4);
    play(&mut take, 0, 0.3, 0.1);
    play(&mut take, 1, 0.9, 0.02);
    assert_eq!(detect(&take, &Profile::default(), 64).len(), 4);
    let found = expect(&take, &calibration.profile(), &[(0.3, 1), (0.9, 0)]);
    assert!(
        found[0].velocity > 120 && found[1].velocity < 35,
        "{found:?}"
    );
}

#[test]
fn a_song_plays_its_strikes_when_they_were_struck() {
    let strikes = [
        (0.01, 0, 90),
        (0.03, 0, 100),
        (1.07, 9, 1),
        (9.595, 3, 127),
        (20.0, 2, 64),
    ];
    let song = cells::song_of("take", 100.0, &strikes, &[]).unwrap();
    assert!(
        song.cell(1, 0, 0).is_some(),
        "just ahead of the downbeat belongs to it"
    );
    let notes: Vec<_> = events(&song, Start::default())
        .filter_map(|timed| match timed.action {
            Action::On(note) => Some((timed.seconds, note.pad?, note.velocity)),
            _ => None,
        })
        .collect();
    assert_eq!(notes.len(), strikes.len());
    for (note, strike) in notes.iter().zip(strikes) {
        assert!((note.0 - strike.0).abs() < 0.0004 && (note.1, note.2) == (strike.1, strike.2));
    }
}

#[test]
fn a_faint_sound_gives_way_to_the_hard_strike_behind_it() {
    for (make, lead) in MAKES.into_iter().zip([0.004, 0.005, 0.007, 0.02, 0.035]) {
        let mut take = PadRecording::new(16_000, 1, 1.0, 1e-4);
        take.strike(PLAIN, 0, 0.5 - lead, 0.004);
        take.strike(make, 0, 0.5, 0.7);
        assert!(expect(&take, &Profile::default(), &[(0.5, 0)])[0].velocity >= 120);
    }
}

#[test]
fn a_slow_pad_is_heard_at_once_and_then_read_at_its_peak() {
    let mut take = PadRecording::new(16_000, 1, 1.0, 1e-4);
    take.strike(PLAIN, 0, 0.5, 0.1);
    take.strike(MAKES[2], 0, 0.505, 0.4);
    let (mut detector, mut verdicts) = (Detector::new(16_000, 1, &Profile::default()), Vec::new());
    for (frame, sample) in take.samples.iter().enumerate() {
        detector.step(&[*sample], |verdict, strike| {
            verdicts.push((frame, verdict, strike.peak))
        });
    }
    let (first, last) = (verdicts[0], verdicts[verdicts.len() - 1]);
    assert!(
        first.0 < 8000 + 64 && first.1 == Verdict::New && first.2 < 0.11,
        "{verdicts:?}"
    );
    assert!(last.1 == Verdict::Louder && last.2 > 0.35, "{verdicts:?}");
    expect(&take, &Profile::default(), &[(0.5, 0)]);
}

#[test]
fn bleed_that_comes_early_is_withdrawn() {
    let mut take = PadRecording::new(16_000, 2, 1.0, 1e-4);
    take.strike(PLAIN, 1, 0.495, 0.02);
    take.strike(MAKES[2], 0, 0.5, 0.5);
    expect(&take, &Profile::default(), &[(0.5, 0)]);
}

#[test]
fn a_soft_stroke_beside_an_accent_is_kept_once_the_bleed_is_known() {
    for bleed in [0.0, 0.01] {
        let (mut take, mut truth) = (PadRecording::new(16_000, 2, 3.5, 1e-4), Vec::new());
        for (index, lag) in [None, Some(0.002), Some(0.0), Some(0.015), Some(0.03)]
            .into_iter()
            .enumerate()
        {
            let seconds = 0.5 + 0.6 * index as f32;
            take.strike(MAKES[2], 0, seconds, 0.6);
            take.strike(MAKES[2], 1, seconds + 0.003, 0.6 * bleed);
            truth.push((seconds, 0));
            if let Some(lag) = lag {
                take.strike(MAKES[1], 1, seconds + lag + 0.0005, 0.03);
                truth.push((seconds + lag, 1));
            }
        }
        expect(&take, &Profile::default(), &truth);
    }
}

#[test]
fn rubbing_is_not_striking_but_a_strike_over_it_is() {
    let mut take = PadRecording::new(16_000, 1, 8.0, 1e-4);
    (0..5).for_each(|rub| take.rub(0, 0.5 + 1.5 * rub as f32, 0.05));
    take.strike(PLAIN, 0, 4.0, 0.6);
    let found = detect(&take, &Profile::default(), 256);
    assert!(
        found.len() <= 3
            && found
                .iter()
                .any(|strike| strike.frame.abs_diff(64_000) < 32),
        "{found:?}"
    );
}

#[test]
fn a_rattle_is_no_strike_but_a_ghost_note_is() {
    let mut take = PadRecording::new(16_000, 1, 2.0, 1e-4);
    for (seconds, after) in [(0.3, MAKES[3]), (1.2, PLAIN)] {
        take.strike(PLAIN, 0, seconds, 0.6);
        take.strike(after, 0, seconds + 0.14, 0.03);
    }
    expect(&take, &Profile::default(), &[(0.3, 0), (1.2, 0), (1.34, 0)]);
}

#[test]
fn bristles_that_all_sound_alike_are_no_roll() {
    for make in MAKES {
        let (mut take, mut noise) = (PadRecording::new(8000, 1, 7.5, 1e-4), Noise::new(3));
        for rub in 0..5 {
            for _ in 0..250 {
                let time = noise.unit();
                let peak = 0.03 * (0.5 * TAU * time).sin() * noise.signed();
                take.strike(make, 0, 0.3 + 1.4 * rub as f32 + time, peak);
            }
        }
        let found = detect(&take, &Profile::default(), 256);
        assert!(found.len() <= 5, "{make:?}: {found:?}");
    }
}

#[test]
fn heavy_bleed_is_learnt_but_a_second_hand_is_not_taken_for_it() {
    for (lags, on_second) in [([0.004; 3], 5), ([0.004, 0.001, 0.006], 12)] {
        let mut take = PadRecording::new(8000, 2, 6.5, 1e-4);
        for index in 0..12 {
            let (seconds, peak) = (0.3 + 0.5 * index as f32, [0.6, 0.2][index % 2]);
            take.strike(MAKES[2], 0, seconds, peak);
            take.strike(PLAIN, 1, seconds + lags[index % 3], 0.2 * peak);
        }
        let found = detect(&take, &Profile::default(), 256);
        let count = |pad| found.iter().filter(|strike| strike.pad == pad).count();
        assert_eq!([count(0), count(1)], [12, on_second]);
    }
}
