//! Learning from recordings whose pitches, levels and times are known.

mod sounds;

use std::f64::consts::{PI, TAU};

use super::bird::Bird;
use super::phrase::{self, LearnFault};
use super::*;
use crate::dsp::noise::Noise;
use crate::dsp::spectrum::Window;
use crate::dsp::units::{gain_to_db, note_to_hz};
use crate::models::gesture::{BUILT_IN, Point};
use crate::models::testing::{rms, span, spectrum};
use crate::models::{raven, songbird};
use crate::param::Values;
use sounds::{RATE, add_hiss, add_rumble, mix, padded, silence, tone};

fn learned(sound: &[f32], rate_hz: f64, options: &LearnOptions) -> Result<Phrase, LearnFault> {
    learn(sound, rate_hz, options, &mut |_| true)
}

fn phrase_of(sound: &[f32]) -> Phrase {
    learned(sound, RATE, &LearnOptions::default()).unwrap()
}

/// The whole copy, at the level of the recording.
fn sung(phrase: &Phrase, seconds: f64) -> Vec<f32> {
    let mut sound = silence(seconds);
    for it in &phrase.syllables {
        let note = phrase
            .bird
            .sing(&phrase.shapes[it.shape].gesture, it.note, it.length_s);
        mix(
            &mut sound[(it.start_s * RATE) as usize..],
            &note,
            it.level / phrase.bird.amplitude,
        );
    }
    sound
}

/// Where the copy is at a time of the recording, with pitches for bends and amplitudes for
/// pressures.
fn point_at(phrase: &Phrase, seconds: f64) -> Point {
    let is_on = |it: &&phrase::Syllable| (it.start_s..it.start_s + it.length_s).contains(&seconds);
    let it = phrase
        .syllables
        .iter()
        .rfind(is_on)
        .unwrap_or_else(|| panic!("silent at {seconds}"));
    let point = phrase.shapes[it.shape]
        .gesture
        .at(((seconds - it.start_s) / it.length_s) as f32);
    let note = f32::from(it.note);
    Point {
        bend: point.bend + note,
        bend2: point.bend2 + note,
        pressure: point.pressure * it.level,
        pressure2: point.pressure2 * it.level,
        ..point
    }
}

/// The amplitude of the line near `hz` from `from_s` on.
fn line(sound: &[f32], from_s: f32, hz: f64) -> f64 {
    let part = spectrum(
        span(sound, RATE as f32, from_s, from_s + 0.04),
        Window::Hann,
        4,
        RATE as f32,
    );
    part.peak(0.98 * hz..1.02 * hz).unwrap().amplitude
}

#[test]
fn what_is_learned_from_the_songbird_is_sung_back() {
    for (name, note, richness) in [
        ("arch", 84, 0.3),
        ("up", 76, 0.7),
        ("warble", 93, 0.2),
        ("caw", 72, 0.9),
        ("chirp", 100, 0.1),
    ] {
        let gesture = &BUILT_IN.iter().find(|it| it.name == name).unwrap().gesture;
        let values = Values::defaults(songbird::PARAMS).with(songbird::RICHNESS, richness);
        let original = padded(
            Bird {
                values,
                ..Bird::songbird()
            }
            .sing(gesture, note, 0.3),
        );
        let phrase = phrase_of(&original);
        assert_eq!(
            (phrase.syllables.len(), phrase.bird.model),
            (1, &songbird::INFO),
            "{name}"
        );
        assert!(phrase.fit.spectrum() > 0.93, "{name}: {:?}", phrase.fit);
        let copy = sung(&phrase, 0.5);
        for share in [0.2, 0.35, 0.5, 0.65] {
            let seconds = 0.1005 + 0.3 * share;
            let off =
                point_at(&phrase, seconds.into()).bend - f32::from(note) - gesture.at(share).bend;
            let level = |sound| rms(span(sound, RATE as f32, seconds - 0.01, seconds + 0.01));
            let louder = gain_to_db(level(&copy) / level(&original));
            assert!(
                off.abs() < 0.2 && louder.abs() < 1.5,
                "{name} at {share}: {off} st, {louder} dB"
            );
        }
    }
}

/// Start, length, middle note, sweep in semitones, amplitude, and level of the second harmonic.
const PHRASE: [[f64; 6]; 6] = [
    [0.30, 0.12, 100.0, 6.0, 0.4, 0.0],
    [0.50, 0.06, 105.0, -8.0, 0.2, 0.0],
    [0.60, 0.06, 105.0, -8.0, 0.2, 0.0],
    [0.85, 0.30, 93.0, 0.0, 0.3, 0.3],
    [1.25, 0.15, 79.0, 3.0, 0.12, 1.5],
    [1.60, 0.10, 97.0, -4.0, 0.15, 0.1],
];

fn whistled(rate_hz: f64) -> Vec<f32> {
    let mut sound = vec![0.0; (2.4 * rate_hz) as usize];
    for [start, length, note, sweep, amplitude, second] in PHRASE {
        let syllable = tone(rate_hz, length, &[1.0, second], |share| {
            (note + sweep * (share - 0.5), amplitude)
        });
        mix(&mut sound[(start * rate_hz) as usize..], &syllable, 1.0);
    }
    sound
}

/// Checks that the middle of each syllable of [`PHRASE`] is sung at its pitch and level.
fn assert_phrase(phrase: &Phrase, case: &str) {
    for [start, length, note, _, amplitude, _] in PHRASE {
        let point = point_at(phrase, start + 0.5 * length);
        let off = |bend: f32| (f64::from(bend) - note).abs();
        let louder = gain_to_db(f64::from(point.pressure.hypot(point.pressure2)) / amplitude);
        assert!(
            off(point.bend).min(off(point.bend2)) < 0.4 && louder.abs() < 4.0,
            "{case} at {start}: {point:?}"
        );
        assert!(
            phrase
                .syllables
                .iter()
                .any(|it| (it.start_s - start).abs() < 0.015),
            "{case} at {start}: {:.3?}",
            phrase.syllables
        );
    }
    assert!(phrase.shapes.iter().all(|shape| shape.gesture.ends_note()));
}

#[test]
fn a_whistled_phrase_is_found_at_any_rate_with_a_few_points_for_each_syllable() {
    for rate_hz in [11_025.0, 44_100.0, 96_000.0] {
        let phrase = learned(&whistled(rate_hz), rate_hz, &LearnOptions::default()).unwrap();
        assert_phrase(&phrase, "clean");
        let shapes: Vec<_> = phrase.syllables.iter().map(|it| it.shape).collect();
        assert_eq!(shapes, [0, 1, 1, 2, 3, 4]);
        assert!(
            phrase
                .shapes
                .iter()
                .all(|shape| shape.gesture.points().len() <= 10)
        );
        assert!(phrase.fit.matched() > 0.95, "{:?}", phrase.fit);
    }
}

#[test]
fn a_phrase_is_found_through_hiss_hum_wind_and_reverberation() {
    let (dry, mut noise) = (whistled(RATE), Noise::new(4));
    let mut sound = dry.clone();
    add_hiss(&mut sound, 0.015);
    add_rumble(&mut sound, RATE);
    let mut slow = [0.0; 3];
    for sample in &mut sound[(1.85 * RATE) as usize..(2.2 * RATE) as usize] {
        *sample += 12.0
            * slow.iter_mut().fold(noise.signed(), |input, pole| {
                *pole += 0.015 * (input - *pole);
                *pole
            });
    }
    let phrase = phrase_of(&sound);
    assert_phrase(&phrase, "noise");
    assert_eq!(
        phrase.syllables.len(),
        PHRASE.len(),
        "{:.3?}",
        phrase.syllables
    );
    for at in 0..150 {
        mix(
            &mut sound[480 + 144 * at as usize..],
            &dry,
            0.05 * noise.signed() * 0.97_f32.powi(at),
        );
    }
    assert_phrase(&phrase_of(&sound), "a wood");
}

#[test]
fn a_buzz_is_followed_swing_by_swing() {
    let pitch = |share: f64| 106.0 + 2.0 * (TAU * 90.0 * 0.25 * share).sin();
    let phrase = phrase_of(&padded(tone(RATE, 0.25, &[1.0], |share| {
        (pitch(share), 0.3)
    })));
    assert_eq!(phrase.syllables.len(), 1);
    let off = |step: u8| {
        f64::from(point_at(&phrase, 0.1 + 0.0025 * f64::from(step)).bend)
            - pitch(0.01 * f64::from(step))
    };
    let error = ((10..90).map(|step| off(step).powi(2)).sum::<f64>() / 80.0).sqrt();
    assert!(
        error < 0.4 && phrase.shapes[0].gesture.points().len() < 100,
        "{error}"
    );
}

#[test]
fn the_quiet_body_of_a_note_is_kept() {
    let voice = |share: f64| (103.0, 0.05 + 0.45 * (-(share / 0.12).powi(4)).exp());
    let phrase = phrase_of(&padded(tone(RATE, 0.4, &[1.0], voice)));
    let body = line(&sung(&phrase, 0.6), 0.35, note_to_hz(103.0));
    assert!(
        phrase.syllables.len() == 1 && (body / 0.05 - 1.0).abs() < 0.2,
        "{body}"
    );
}

#[test]
fn two_voices_at_once_go_to_the_two_sides() {
    let mut sound = tone(RATE, 0.3, &[1.0], |share| {
        (97.0 - 4.0 * share, 0.3 - 0.2 * share)
    });
    mix(
        &mut sound,
        &tone(RATE, 0.3, &[1.0], |share| {
            (103.0 + 2.0 * share, 0.1 + 0.2 * share)
        }),
        1.0,
    );
    let original = padded(sound);
    let phrase = phrase_of(&original);
    assert!(phrase.syllables.len() == 1 && phrase.shapes[0].gesture.points().len() < 12);
    let copy = sung(&phrase, 0.5);
    for (from_s, note) in [(0.14, 96.2), (0.14, 103.4), (0.32, 93.8), (0.32, 104.6)] {
        let share =
            line(&copy, from_s, note_to_hz(note)) / line(&original, from_s, note_to_hz(note));
        assert!((share - 1.0).abs() < 0.25, "{note} at {from_s}: {share}");
    }
}

#[test]
fn a_stack_of_harmonics_with_a_weak_fundamental_is_sung_at_its_pitch() {
    let harmonics = [
        0.04, 0.12, 0.3, 0.6, 1.0, 0.7, 0.45, 0.3, 0.2, 0.12, 0.08, 0.05,
    ];
    let original = padded(tone(RATE, 0.2, &harmonics, |share| {
        (76.0 - 0.5 * share, 0.3)
    }));
    let phrase = phrase_of(&original);
    assert!(
        phrase.bird.model == &songbird::INFO && (point_at(&phrase, 0.2).bend - 75.75).abs() < 0.1
    );
    let copy = sung(&phrase, 0.4);
    for number in 3..=9 {
        let hz = f64::from(number) * note_to_hz(75.75);
        let louder = gain_to_db(line(&copy, 0.18, hz) / line(&original, 0.18, hz));
        assert!(louder.abs() < 6.0, "harmonic {number}: {louder} dB");
    }
}

#[test]
fn a_trill_shares_one_gesture_at_several_pitches_and_levels() {
    let syllables =
        [(104.0, 0.3), (104.0, 0.2), (103.0, 0.3), (102.0, 0.1)].map(|(note, level)| {
            [
                tone(RATE, 0.06, &[1.0], |share| {
                    (note + 5.0 * (PI * share).sin() - 6.0 * share, level)
                }),
                silence(0.0333),
            ]
            .concat()
        });
    let phrase = phrase_of(&padded(syllables.concat()));
    let first = &phrase.syllables[0];
    let relative =
        |it: &phrase::Syllable| (first.note - it.note, (3.0 * it.level / first.level).round());
    assert_eq!(
        phrase.syllables.iter().map(relative).collect::<Vec<_>>(),
        [(0, 3.0), (0, 2.0), (1, 3.0), (2, 1.0)]
    );
    assert_eq!(phrase.shapes.len(), 1);
}

#[test]
fn a_caw_is_learned_onto_the_raven_unless_the_songbird_is_asked_for() {
    // Uneven pulses at about 330 Hz, in bursts of 70 a second, through a formant at 1500 Hz.
    let (mut noise, mut sound, mut at) = (Noise::new(5), silence(0.3), 0.0);
    while at < 0.28 {
        let ring = (0..400).map(|frame| {
            (-f64::from(frame) / 30.0).exp() * (TAU * 1500.0 * f64::from(frame) / RATE).sin()
        });
        let gain = 0.3 * (1.0 + 0.7 * (TAU * 70.0 * at).sin());
        mix(
            &mut sound[(at * RATE) as usize..],
            &ring.map(|it| (gain * it) as f32).collect::<Vec<_>>(),
            1.0,
        );
        at += (1.0 + 0.06 * f64::from(noise.signed())) / 330.0;
    }
    let sound = padded(sound);
    let phrase = phrase_of(&sound);
    let Bird { model, values, .. } = phrase.bird;
    assert_eq!(
        (model, phrase.syllables.len(), phrase.syllables[0].note),
        (&raven::INFO, 1, 64)
    );
    assert!(
        (values[raven::FLUTTER_RATE] - 70.0).abs() < 4.0 && values[raven::FLUTTER] > 0.4,
        "{values:?}"
    );
    assert!(
        (values[raven::THROAT] / 1500.0 - 1.0).abs() < 0.1,
        "{values:?}"
    );
    // The raven's flutter bends its pitch, and these pulses keep theirs.
    assert!(phrase.fit.spectrum() > 0.7, "{:?}", phrase.fit);
    let options = LearnOptions {
        model: Some(&songbird::INFO),
        ..LearnOptions::default()
    };
    assert_eq!(
        learned(&sound, RATE, &options).unwrap().bird.model,
        &songbird::INFO
    );
}

#[test]
fn a_note_that_fills_the_recording_is_no_background_however_deep() {
    for (note, lowest_hz) in [(93, 300.0), (69, 300.0), (45, 80.0)] {
        let hz = note_to_hz(note.into());
        let sound: Vec<_> = (0..24_000)
            .map(|frame| 0.3 * (TAU * hz * f64::from(frame) / RATE).sin() as f32)
            .collect();
        let phrase = learned(
            &sound,
            RATE,
            &LearnOptions {
                lowest_hz,
                ..LearnOptions::default()
            },
        )
        .unwrap();
        assert_eq!(
            (phrase.syllables.len(), phrase.syllables[0].note),
            (1, note)
        );
        assert!(
            (point_at(&phrase, 0.25).bend - f32::from(note)).abs() < 0.1,
            "{note}: {:?}",
            point_at(&phrase, 0.25)
        );
    }
}

#[test]
fn only_the_chosen_part_is_learned_with_progress_and_it_can_be_cancelled() {
    let (sound, mut shares) = (whistled(RATE), Vec::new());
    let options = LearnOptions {
        seconds: 0.45..1.2,
        ..LearnOptions::default()
    };
    let phrase = learn(&sound, RATE, &options, &mut |share| {
        shares.push(share);
        true
    });
    let starts: Vec<_> = phrase
        .unwrap()
        .syllables
        .iter()
        .map(|it| (it.start_s * 20.0).round() / 20.0)
        .collect();
    assert_eq!(starts, [0.05, 0.15, 0.4]);
    assert!(shares.len() > 3 && shares.is_sorted() && shares[shares.len() - 1] < 1.0);
    assert_eq!(
        learn(&sound, RATE, &options, &mut |share| share < 0.2).err(),
        Some(LearnFault::Cancelled)
    );
    let refusal = |options: LearnOptions| learned(&sound, RATE, &options).err();
    assert_eq!(
        refusal(LearnOptions {
            most_syllables: 5,
            ..LearnOptions::default()
        }),
        Some(LearnFault::Crowded(6))
    );
}

#[test]
fn silence_noise_and_hum_are_refused() {
    let refusal = |sound: &[f32]| learned(sound, RATE, &LearnOptions::default()).err();
    let (mut hiss, mut hum) = (silence(3.0), silence(3.0));
    assert_eq!(
        [refusal(&[]), refusal(&hiss)],
        [Some(LearnFault::Silent), Some(LearnFault::Silent)]
    );
    add_hiss(&mut hiss, 0.2);
    add_rumble(&mut hum, RATE);
    let burst = [&silence(1.0), &hiss[..24_000], &silence(1.0)].concat();
    for (case, sound) in [&hiss, &hum, &burst, &hiss[..9], &hiss[..2]]
        .into_iter()
        .enumerate()
    {
        assert_eq!(refusal(sound), Some(LearnFault::Unpitched), "case {case}");
    }
}

#[test]
fn a_time_is_read_in_seconds_minutes_or_milliseconds() {
    assert_eq!(
        ["2.5", "2.5s", "1:30", "250ms"].map(|text| parse_time(text).unwrap()),
        [2.5, 2.5, 90.0, 0.25]
    );
    assert!(
        ["", "-1", "nan", "inf", "1:", "3m"]
            .iter()
            .all(|text| parse_time(text).is_err())
    );
}

#[test]
fn a_stack_that_sweeps_fast_keeps_its_harmonics() {
    let harmonics = [0.1, 0.3, 0.6, 1.0, 0.8, 0.6, 0.4, 0.3, 0.2];
    let phrase = phrase_of(&padded(tone(RATE, 0.05, &harmonics, |share| {
        (84.0 - 12.0 * share, 0.3)
    })));
    for share in [0.3, 0.5, 0.7] {
        let point = point_at(&phrase, 0.1 + 0.05 * share);
        assert!(
            (f64::from(point.bend) - 84.0 + 12.0 * share).abs() < 0.6,
            "{share}: {point:?}"
        );
    }
}

#[test]
fn a_rasp_is_the_birds_only_beside_its_song() {
    let mut rasp = silence(0.06);
    add_hiss(&mut rasp, 0.1);
    let whistle = tone(RATE, 0.1, &[1.0], |_| (100.0, 0.3));
    let phrase = phrase_of(&padded(
        [rasp.clone(), silence(0.1), whistle, silence(0.6), rasp].concat(),
    ));
    let starts: Vec<_> = phrase
        .syllables
        .iter()
        .map(|it| (it.start_s * 50.0).round() / 50.0)
        .collect();
    assert_eq!(starts, [0.1, 0.26]);
    assert!(point_at(&phrase, 0.13).noise > 0.2);
}

#[test]
fn a_copy_keeps_its_timbre_at_another_pitch_and_speed() {
    let harmonics = [0.1, 0.3, 1.0, 0.5, 0.3, 0.15];
    let phrase = phrase_of(&padded(tone(RATE, 0.2, &harmonics, |_| (84.0, 0.3))));
    let LearnedGesture { gesture, note, .. } = &phrase.shapes[0];
    for (note, seconds) in [(*note, 0.2), (note - 12, 0.6), (note + 5, 0.1)] {
        let sound = phrase.bird.sing(gesture, note, seconds);
        let lines = spectrum(&sound, Window::Hann, 4, RATE as f32);
        let number = lines.peak(0.0..20e3).unwrap().hz / note_to_hz(note.into());
        assert!((number - 3.0).abs() < 0.03, "{note}: {number}");
    }
}
