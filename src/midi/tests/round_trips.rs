//! Out and back: our own songs through a file, and random files through a song.

use super::*;
use crate::dsp::noise::Noise;
use crate::midi::mapping;
use crate::midi::route::Wishes;
use crate::models::MODELS;
use crate::sequencer::{self, Action, Start};
use crate::song::library::Shelf;
use crate::song::{Edit, Trigger, generator};

fn strip(kind: &mut TrackEventKind) {
    if let TrackEventKind::Meta(MetaMessage::SequencerSpecific(_)) = kind {
        *kind = TrackEventKind::Meta(MetaMessage::Text(b""));
    }
}

#[test]
fn an_export_gives_the_song_back() {
    let shipped = Shelf::Songs.shipped().iter().map(|(_, text)| song(text));
    for (song, index) in shipped.chain((0..60).map(generator::song)).zip(0..) {
        let wishes = Wishes {
            one_port: index % 3 == 1,
            mpe: index % 2 == 1,
            drums: index % 5 == 1,
        };
        let bytes = exported(
            &song,
            ExportOptions {
                wishes,
                plain: false,
            },
        );
        assert!(imported(&bytes).song == song, "song {index}");
        let played = notes(&bytes);
        let stripped = again(&resaved(&bytes, strip));
        assert_eq!(notes(&stripped).len(), played.len(), "song {index}");
    }
}

#[test]
fn the_first_export_format_still_opens() {
    let bytes = include_bytes!("../../../tests/formats/export-1.mid");
    assert_eq!(
        imported(bytes).song,
        song(include_str!("../../../tests/formats/song-1.yaml"))
    );
}

#[test]
fn a_file_that_was_only_saved_again_is_still_the_song() {
    let song = sketch("cicada", "0: E5 mae chance=0.99; 8: off");
    let bytes = resaved(&exported(&song, Default::default()), |kind| {
        if let TrackEventKind::Midi { message, .. } = kind
            && let MidiMessage::NoteOff { key, .. } = *message
        {
            *message = MidiMessage::NoteOn { key, vel: 0.into() };
        }
    });
    assert_eq!(imported(&bytes).song, song);
}

#[test]
fn changed_notes_win_and_the_instruments_stay() {
    let song = sketch(
        "{model: animal, r: 3.7, transpose: -12, unison: 2}",
        "0: C3 len=2; 4: E3 len=2",
    );
    let bytes = resaved(&exported(&song, Default::default()), |kind| {
        if let TrackEventKind::Midi { message, .. } = kind
            && let MidiMessage::NoteOn { key, .. } | MidiMessage::NoteOff { key, .. } = message
            && *key == 40
        {
            *key = 41.into();
        }
    });
    let Imported { song: back, report } = imported(&bytes);
    assert_eq!(cells(&back, 0), "0: C3 len=2; 4: F3 len=2");
    assert_eq!(
        (back.instruments, back.tracks),
        (song.instruments, song.tracks)
    );
    assert!(report.summary.contains("changed"));
}

#[test]
fn a_damaged_song_inside_is_passed_over() {
    let mut bytes = exported(&sketch("lead", "0: C3 len=2"), Default::default());
    let at = bytes
        .windows(8)
        .position(|text| text == b"C3 len=2")
        .unwrap();
    bytes[at] = b'D';
    let Imported { song, report } = imported(&bytes);
    assert_eq!(cells(&song, 0), "0: C3 len=2");
    assert!(report.warnings()[0].contains("damaged"));
}

#[test]
fn phases_moves_and_settings_come_back_from_the_controllers() {
    let cases = [
        (
            "{model: cicada, loudness: 0.6}",
            "0: E5 vel=96 mae; 8: retrig; 24: mi len=7",
        ),
        (
            "{model: animal, gain: 0.9}",
            "0: C3 len=24 r=3.6; 1: r>3.99/16; 20: lowpass=800",
        ),
    ];
    for (instrument, written) in cases {
        let song = sketch(instrument, written);
        let back = imported(&resaved(&exported(&song, Default::default()), strip)).song;
        assert_eq!(cells(&back, 0), written);
        assert_eq!(back.instrument(0), song.instrument(0));
    }
}

#[test]
fn each_controller_has_one_meaning_and_each_value_comes_back() {
    for model in MODELS {
        assert_eq!(mapping::model_of(mapping::model_code(model)), Some(*model));
        for (target, number) in mapping::controllers(Some(model)) {
            assert_eq!(mapping::target(number, Some(model)), Some(target));
            let is_smooth = target.param().step().is_none();
            for raw in (0..=mapping::full_scale(target) as u16)
                .step_by(127)
                .chain(0..128)
                .filter(|_| is_smooth)
            {
                assert_eq!(
                    mapping::encode(target, mapping::decode(target, raw)),
                    raw,
                    "{target:?}"
                );
            }
        }
    }
}

/// Up to three tracks of notes, controllers and changes of tempo and metre, at any ticks.
fn random_file(seed: u64) -> Vec<u8> {
    let mut noise = Noise::new(seed);
    let mut below = |count: u32| (noise.unit() * count as f32) as u32 % count;
    let ticks = [1, 12, 96, 100, 480, 997, 30_000][below(7) as usize];
    let tracks = (0..=below(3)).map(|_| {
        let mut own: Vec<(u32, Vec<u8>)> = Vec::new();
        for _ in 0..below(80) {
            let tick = below(40 * ticks);
            let tick = tick - tick % [1, ticks.div_ceil(4), ticks][below(3) as usize];
            let (channel, key) = (
                [0, 1, 9][below(3) as usize],
                [0, 60, 61, 127][below(4) as usize],
            );
            let value = below(128) as u8;
            match below(10) {
                0 => own.push((tick, vec![0xff, 0x51, 3, below(30) as u8, 99, value])),
                1 => own.push((tick, vec![0xff, 0x58, 4, 1 + value % 9, value % 6, 24, 8])),
                2 => own.push((tick, vec![0xc0 + channel, value])),
                3 => own.push((
                    tick,
                    vec![
                        [0xb0, 0xe0][below(2) as usize] + channel,
                        below(128) as u8,
                        value,
                    ],
                )),
                _ => {
                    own.push((tick, vec![0x90 + channel, key, value.max(1)]));
                    own.push((
                        tick + below(3) * below(3 * ticks),
                        vec![0x80 + channel, key, 0],
                    ));
                }
            }
        }
        own.sort_by_key(|(tick, _)| *tick);
        track(
            &own.iter()
                .map(|(tick, bytes)| (*tick, &bytes[..]))
                .collect::<Vec<_>>(),
        )
    });
    smf(1, ticks as u16, &tracks.collect::<Vec<_>>())
}

#[test]
fn every_note_of_a_random_file_comes_back() {
    for seed in 0..300 {
        println!("seed {seed}");
        let bytes = random_file(seed);
        assert_same_notes(notes(&again(&bytes)), notes(&bytes), 0.01);
    }
}

/// Events that change how later ones are read, with values that are seldom met.
fn odd_file(seed: u64) -> Vec<u8> {
    let mut noise = Noise::new(seed);
    let mut below = |count: usize| (noise.unit() * count as f32) as usize % count;
    let tracks = (0..=below(3)).map(|_| {
        let (mut own, mut tick) = (Vec::new(), 0);
        for _ in 0..below(60) {
            tick += [0, 0, 1, 7, 200][below(5)];
            let (channel, any) = ([0, 1, 9, 15][below(4)], below(128) as u8);
            let value = [0, 1, 64, 127, any][below(5)];
            let [coarse, fine] = mapping::model_code(MODELS[below(MODELS.len())]);
            let cc = |pairs: &[(u8, u8)]| {
                pairs
                    .iter()
                    .map(|(number, value)| vec![0xb0 + channel, *number, *value])
                    .collect()
            };
            let events: Vec<Vec<u8>> = match below(12) {
                0 => cc(&[(99, b'm'), (98, b'i'), (6, coarse), (38, fine)]),
                1 => cc(&[(101, 0), (100, [0, 6][below(2)]), (6, value), (38, any)]),
                2 => cc(&[([0, 6, 64, 102, 121][below(5)], value)]),
                3 | 4 => cc(&[(below(128) as u8, value)]),
                5 => vec![vec![
                    0xff,
                    [1, 3, 5, 6, 9, 0x21, 0x58, 0x59][below(8)],
                    2,
                    below(256) as u8,
                    value % 8,
                ]],
                6 => vec![vec![0xff, 0x51, 3, value, any, any]],
                7 => vec![vec![0xc0 + channel, any], vec![0xe0 + channel, any, value]],
                _ => vec![vec![0x90 + channel, [36, 60, 127][below(3)], value]],
            };
            own.extend(events.into_iter().map(|event| (tick, event)));
        }
        track(
            &own.iter()
                .map(|(tick, bytes)| (*tick, &bytes[..]))
                .collect::<Vec<_>>(),
        )
    });
    let tracks: Vec<_> = tracks.collect();
    smf(
        (seed % 3) as u16,
        [96, 7, 0xe728, 0xe301][seed as usize % 4],
        &tracks,
    )
}

/// MAEMI_SEEDS sets how many files are tried.
#[test]
fn any_events_give_a_song_that_saves_and_keeps_every_note() {
    let seeds = std::env::var("MAEMI_SEEDS").map_or(200, |count| count.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let bytes = odd_file(seed);
        let smf = midly::Smf::parse(&bytes).unwrap();
        let is_on = |event: &&midly::TrackEvent| matches!(event.kind, TrackEventKind::Midi { message: MidiMessage::NoteOn { vel, .. }, .. } if vel > 0);
        assert_eq!(
            notes(&again(&bytes)).len(),
            smf.tracks.iter().flatten().filter(is_on).count()
        );
    }
}

#[test]
fn every_note_of_a_random_song_goes_out_when_it_is_heard() {
    for seed in 0..100 {
        let mut song = generator::song(seed);
        for track in std::sync::Arc::make_mut(&mut song.tracks) {
            track.mix = crate::song::Track::new("", "").mix;
        }
        let text = file::print_song(&song);
        if text.contains("mute") || text.contains("solo") {
            continue;
        }
        let played = notes(&exported(&song, PLAIN));
        for timed in sequencer::events(&song, Start::default()) {
            if let Action::On(note) = timed.action {
                let is_it = |own: &Heard| {
                    own.2 == note.velocity && (own.3 - timed.seconds * 1e3).abs() < 1.0
                };
                assert!(played.iter().any(is_it), "seed {seed}: {timed:?}");
            }
        }
    }
}

#[test]
fn one_edited_cell_changes_exactly_that_note() {
    let bytes = random_file(4);
    let mut song = imported(&bytes).song;
    let (row, cell) = (song.patterns[0].parts[0].cells())
        .find(|(_, cell)| matches!(cell.events[0].trigger, Some(Trigger::Note(_))))
        .unwrap();
    let mut cell = cell.clone();
    cell.events[0].trigger = Some(Trigger::Note(70));
    let (pattern, track) = (0, 0);
    Edit::Cell {
        pattern,
        track,
        row,
        cell,
    }
    .apply(&mut song);
    let (before, after) = (
        notes(&again(&bytes)),
        notes(&exported(&song, Default::default())),
    );
    let changed: Vec<_> = before
        .iter()
        .zip(&after)
        .filter(|(old, new)| old != new)
        .collect();
    let [(old, new)] = changed[..] else {
        panic!("{changed:?}");
    };
    assert_eq!(
        (before.len(), *new),
        (after.len(), (old.0, 70, old.2, old.3, old.4))
    );
}
