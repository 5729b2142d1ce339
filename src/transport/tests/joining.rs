//! Notes that are taken up in their middle: by a start, by a capture, and on another device.

use super::pausing::{KIT, ROW, song_of};
use super::*;
use crate::sequencer::capture::Placing;
use crate::song::file::print_song;

const LEAD: usize = 1000;
const PAD_KIT: &str = "model: drone, kit: {pad2: {model: sample, file: x}}";
const BUSY_KIT: &str = "model: sample, file: x, end: 0.01, gate: off, kit: \
    {C4: {model: sample, file: x, choke: 1}, D4: {model: sample, file: x, end: 0.01, choke: 1}}";

/// Patches and cells that are in the middle of their sound on row 21.
const UNDER_WAY: [(&str, &str); 18] = [
    ("model: sample, file: x", "1: C4"),
    ("model: sample, file: x", "1: C4 len=23 vel=60"),
    (
        "model: sample, file: x, reverse: on",
        "1: C4 skip=0.7s; 24: cut",
    ),
    (
        "model: sample, file: x",
        "1: C5; 6: tempo=150; 12: tempo=100; 18: tempo=120",
    ),
    (
        "model: sample, file: x, end: 0.07, loop: on",
        "1: C4; 25: off",
    ),
    (
        "model: sample, file: x, end: 0.2, loop: on, loop_start: 0.13",
        "1: C4",
    ),
    ("model: sample, file: x, end: 0.1, loop: pingpong", "1: C4"),
    ("model: sample, file: x, end: 0.1, loop: pingpong", "10: C4"),
    (
        "model: sample, file: x, end: 0.125, loop: on, beats: 2",
        "1: C4; 6: tempo=240; 10: tempo=120",
    ),
    (KIT, "1: C4 len=1; 24: cut"),
    (PAD_KIT, "1: pad2; 24: choke2"),
    (BUSY_KIT, "1: C4; 8: E4; 21: E4; 25: D4"),
    ("model: sample, file: x", "1: C4; 9: start=0.5"),
    ("model: sample, file: x, loop: on", "1: C4; 9: start=0.5"),
    ("model: sample, file: x, reverse: on", "1: C4; 9: end=0.2"),
    (
        "model: sample, file: x",
        "1: C4; 21: . | G4 vel=30 | delay=0.5 release=60",
    ),
    (
        "model: sample, file: x",
        "1: C4 start=0.5; 9: start=0.1; 21: start=0",
    ),
    (
        "model: sample, file: x, reverse: on",
        "1: C4 end=0.6; 9: end=1",
    ),
];

/// What a deck plays from its next row on, without the block by which it is late.
fn heard(deck: &mut Deck, rows: usize) -> Vec<f32> {
    left(&deck.render(rows * ROW + BLOCK)).split_off(BLOCK)
}

/// A deck that has `LEAD` frames to go to `row`.
fn playing_up_to(song: &Song, row: u32) -> Deck {
    let rows = crate::sequencer::events(song, Start::default());
    let mut rows = rows.filter(|it| matches!(it.action, crate::sequencer::Action::Row(_)));
    let frames = (rows.nth(row as usize).unwrap().seconds * 48_000.0).round() as usize;
    let mut deck = playing(song);
    deck.render(frames - LEAD);
    deck
}

/// Whether two sounds are the same but for their fades, which last at most 10 ms each.
fn is_alike(one: &[f32], other: &[f32]) -> bool {
    let pairs = one.iter().zip(other);
    let unlike = pairs.filter(|(one, other)| (*one - *other).abs() > 1e-3);
    peak(one) > 0.01 && other.len() >= one.len() && unlike.count() < 600
}

fn captured(deck: &Deck, song: &Song) -> Song {
    let capture = deck.captured().unwrap();
    capture.write_into(song, "live", Placing::Instead).unwrap()
}

#[test]
fn a_start_in_the_middle_takes_a_sample_up_where_it_would_be() {
    for (patch, cells) in UNDER_WAY {
        let song = song_of(patch, cells, 8.0);
        let mut whole = playing_up_to(&song, 21);
        whole.render(LEAD);
        let mut deck = Deck::manual(48_000, &song);
        deck.play(Start {
            row: 21,
            ..Start::song()
        });
        assert!(
            is_alike(&heard(&mut whole, 6), &heard(&mut deck, 6)),
            "{patch}, {cells}"
        );
    }
}

#[test]
fn a_start_in_the_middle_leaves_out_drums_and_what_has_ended() {
    for (patch, cells, seconds) in [
        (KIT, "20: C4", 1.9),
        (KIT, "0: C4", 2.5),
        (KIT, "0: C4; 21: cut", 8.0),
        (KIT, "0: C4; 9: cut", 8.0),
        (BUSY_KIT, "0: C4; 9: . | D4", 8.0),
        (
            "model: sample, file: x, loop: on",
            "0: C4 len=4; 9: sustain=on",
            8.0,
        ),
        ("model: sample, file: x", "0: C4; 21: off", 8.0),
    ] {
        let mut deck = Deck::manual(48_000, &song_of(patch, cells, seconds));
        deck.play(Start {
            row: 21,
            ..Start::song()
        });
        assert_eq!(peak(&heard(&mut deck, 2)), 0.0, "{patch}, {cells}");
    }
}

#[test]
fn a_capture_holds_the_samples_that_were_sounding_as_it_began() {
    for (patch, cells) in UNDER_WAY {
        let song = song_of(patch, cells, 8.0);
        let mut deck = playing_up_to(&song, 21);
        deck.begin_capture(Quantum::Row);
        deck.render(LEAD);
        let (heard, song) = (heard(&mut deck, 6), captured(&deck, &song));
        assert!(is_alike(&heard, &stereo(&song)[0]), "{}", print_song(&song));
    }
}

#[test]
fn a_loop_that_only_the_pedal_holds_does_not_hang_in_a_capture() {
    let cells = "0: C4 len=2 sustain=on; 22: sustain=off";
    let song = song_of("model: sample, file: x, loop: on", cells, 8.0);
    let mut deck = playing_up_to(&song, 21);
    deck.begin_capture(Quantum::Row);
    deck.render(6 * ROW);
    assert_eq!(peak(&stereo(&captured(&deck, &song))[0][3 * ROW..]), 0.0);
}

#[test]
fn a_capture_holds_what_a_start_in_the_middle_takes_up() {
    let drone = ("model: drone, kappa: 0", "1: C4; 24: off");
    for (patch, cells) in [UNDER_WAY[4], UNDER_WAY[9], drone] {
        let song = song_of(patch, cells, 8.0);
        let mut deck = Deck::manual(48_000, &song);
        deck.begin_capture(Quantum::Bar);
        deck.play(Start {
            row: 21,
            ..Start::song()
        });
        let (heard, song) = (heard(&mut deck, 6), captured(&deck, &song));
        assert!(is_alike(&heard, &stereo(&song)[0]), "{}", print_song(&song));
    }
}

/// Whether a drone sounds in each row of a capture's render.
fn sounding_rows(deck: &Deck, song: &Song) -> Vec<bool> {
    let song = captured(deck, song);
    let notes = song
        .patterns
        .iter()
        .skip(1)
        .flat_map(|it| it.parts[0].cells());
    let chords = notes.map(|(_, cell)| {
        cell.events
            .iter()
            .filter(|it| matches!(it.trigger, Some(Trigger::Note(_))))
            .count()
    });
    assert!(chords.max() <= Some(1), "{}", print_song(&song));
    let rows = deck.captured().unwrap().rows() as usize;
    Vec::from_iter(
        stereo(&song)[0]
            .chunks(ROW)
            .take(rows)
            .map(|row| peak(&row[ROW / 2..]) > 0.01),
    )
}

#[test]
fn a_capture_holds_a_held_note_wherever_playing_began_and_across_a_pause() {
    let song = song_of("model: drone, kappa: 0, release: 5", "1: C4; 28: off", 1.0);
    for first_row in [0, 21] {
        for begins_at in ["the start", "row 23", "the pause"] {
            let mut deck = Deck::manual(48_000, &song);
            let capture_at = |deck: &mut Deck, now| {
                if now == begins_at {
                    deck.begin_capture(Quantum::Row);
                }
            };
            capture_at(&mut deck, "the start");
            deck.play(Start {
                row: first_row,
                ..Start::song()
            });
            deck.render((23 - first_row as usize) * ROW - LEAD);
            capture_at(&mut deck, "row 23");
            deck.render(2 * ROW);
            deck.set_paused(true);
            deck.render(2 * ROW);
            capture_at(&mut deck, "the pause");
            deck.render(ROW);
            deck.set_paused(false);
            deck.render(6 * ROW - LEAD);
            let from = match begins_at {
                "the start" => first_row,
                "row 23" => 23,
                _ => 25,
            };
            let heard = Vec::from_iter((from..31).map(|row| (1..28).contains(&row)));
            assert_eq!(
                sounding_rows(&deck, &song),
                heard,
                "from row {first_row}, captured from {begins_at}"
            );
        }
    }
}

#[test]
fn a_note_that_was_joined_is_captured_as_one_that_was_heard_from_its_start() {
    for (patch, cells) in [
        ("model: drone", "1: C3 vel=90; 25: G3 slide=2; 28: off"),
        ("model: drone", "1: C3 vel=90 len=26.5 arp=0,7,12/6"),
        ("model: drone", "1: C3 vel=90; 23: arp=0,7; 26: arp=0,5"),
        (
            "model: drone",
            "1: C3 vel=90 | E3 vel=80; 23: . | G3 delay=-0.5",
        ),
        ("model: cicada", "1: F#6 mae vel=90; 9: mi"),
    ] {
        let song = song_of(patch, cells, 1.0);
        let [whole, joined] = [0, 21].map(|row| {
            let mut deck = Deck::manual(48_000, &song);
            deck.play(Start {
                row,
                ..Start::song()
            });
            deck.render((23 - row as usize) * ROW - LEAD);
            deck.begin_capture(Quantum::Row);
            deck.render(7 * ROW);
            captured(&deck, &song)
        });
        assert!(
            whole.patterns[1].parts[0]
                .cells()
                .any(|(row, cell)| row == 0 && cell.events[0].trigger.is_some()),
            "{cells}"
        );
        assert_eq!(print_song(&joined), print_song(&whole));
    }
}

#[test]
fn a_backing_track_that_a_song_change_ends_does_not_outlast_its_capture() {
    for (patch, cells) in [(KIT, "0: C4"), (PAD_KIT, "0: pad2")] {
        let song = song_of(patch, cells, 8.0);
        let mut deck = Deck::manual(48_000, &song);
        deck.begin_capture(Quantum::Bar);
        deck.play(Start::song());
        deck.render(2 * ROW);
        queue(&mut deck, &song_of(KIT, "9: C4", 1.0), Quantum::Beat, 0.0);
        deck.render(4 * ROW);
        let song = captured(&deck, &song);
        let rendered = &stereo(&song)[0];
        assert!(peak(&rendered[3 * ROW..4 * ROW]) > 0.01, "{patch}");
        assert!(rendered.len() < 8 * ROW, "{}", print_song(&song));
    }
}

#[test]
fn a_loop_goes_on_in_a_capture_when_its_instrument_is_edited() {
    let before = song_of("model: sample, file: x, end: 0.07, loop: on", "0: C4", 8.0);
    let mut after = before.clone();
    let mut instrument = crate::song::Instrument::clone(before.instrument(0));
    instrument.patch.voicing[crate::song::tables::voicing::CHOKE] = 1.0;
    Edit::instrument(before.tracks[0].instrument.clone(), Some(instrument)).apply(&mut after);
    let mut deck = Deck::manual(48_000, &before);
    deck.begin_capture(Quantum::Bar);
    deck.play(Start::song());
    let mut heard = heard(&mut deck, 3);
    deck.set_song(&after);
    heard.extend(left(&deck.render(5 * ROW)));
    let song = captured(&deck, &after);
    assert_eq!(song.tracks.len(), 2);
    assert!(
        is_alike(&heard[5 * ROW..], &stereo(&song)[0][5 * ROW..]),
        "{}",
        print_song(&song)
    );
}

#[test]
fn stopping_a_track_ends_its_backing_track_and_a_capture_says_so() {
    for (patch, cells) in [
        (KIT, "0: C4"),
        (PAD_KIT, "0: pad2"),
        (BUSY_KIT, "0: E4; 1: C4; 2: E4"),
    ] {
        let song = song_of(patch, cells, 8.0);
        let mut deck = Deck::manual(48_000, &song);
        deck.begin_capture(Quantum::Bar);
        deck.play(Start::song());
        let mut heard = heard(&mut deck, 2);
        deck.cue(
            Quantum::Beat,
            Cue::Track {
                track: 0,
                to: Lane::Stopped,
            },
        );
        heard.extend(left(&deck.render(5 * ROW)));
        assert_eq!(peak(&heard[5 * ROW..]), 0.0, "{patch}");
        let song = captured(&deck, &song);
        assert!(is_alike(&heard, &stereo(&song)[0]), "{}", print_song(&song));
    }
}

#[test]
fn a_backing_track_that_is_given_another_file_ends_in_a_capture_too() {
    for (patch, cells) in [(KIT, "0: C4"), (PAD_KIT, "0: pad2")] {
        let (before, after) = (
            song_of(patch, cells, 8.0),
            song_of(&patch.replace("file: x", "file: y"), cells, 7.0),
        );
        let mut deck = Deck::manual(48_000, &before);
        deck.begin_capture(Quantum::Bar);
        deck.play(Start::song());
        let mut heard = heard(&mut deck, 2);
        deck.set_song(&after);
        heard.extend(left(&deck.render(3 * ROW)));
        let song = captured(&deck, &after);
        assert!(is_alike(&heard, &stereo(&song)[0]), "{}", print_song(&song));
    }
}

#[test]
fn a_backing_track_is_not_doubled_in_a_capture_that_holds_a_restart() {
    let song = song_of(KIT, "0: C4", 8.0);
    let mut deck = Deck::manual(48_000, &song);
    deck.begin_capture(Quantum::Bar);
    deck.play(Start::song());
    deck.render(4 * ROW - 1000);
    deck.play(Start {
        row: 21,
        ..Start::song()
    });
    deck.render(1000);
    let mut fresh = Deck::manual(48_000, &song);
    fresh.play(Start {
        row: 21,
        ..Start::song()
    });
    deck.render(4 * ROW);
    let song = captured(&deck, &song);
    assert!(
        is_alike(&heard(&mut fresh, 3), &stereo(&song)[0][4 * ROW..]),
        "{}",
        print_song(&song)
    );
}

#[test]
fn a_sample_keeps_its_place_on_a_device_of_another_format() {
    for (patch, cells) in [UNDER_WAY[0], UNDER_WAY[6], UNDER_WAY[9]] {
        let song = song_of(patch, cells, 8.0);
        let [changed, unchanged] = [1, 2].map(|speakers| {
            let format = |speakers| Format {
                rate_hz: 48_000,
                speakers,
            };
            let (mut deck, mut renderer, control) =
                Deck::new(format(speakers), OutputSettings::default(), &song);
            deck.play(Start::song());
            renderer.fill(&mut [0.0; 8 * ROW], 1);
            if speakers == 1 {
                control.lock().reformat(&mut renderer, format(2));
            }
            let mut heard = vec![0.0; 2 * ROW];
            renderer.fill(&mut heard, 1);
            heard
        });
        assert!(is_alike(&unchanged, &changed), "{patch}");
    }
}
