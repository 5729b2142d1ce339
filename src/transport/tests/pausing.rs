//! What becomes of samples and held notes in a pause.

use super::*;

pub const ROW: usize = 6000;
pub const KIT: &str = "model: drone, kit: {C4: {model: sample, file: x}}";

/// A song of 64 rows, whose file is a tone that has no two like stretches.
pub fn song_of(patch: &str, cells: &str, seconds: f64) -> Song {
    let mut sound = sine(440.0, 48_000, seconds);
    let samples = sound.channels[0].iter_mut().zip(0..);
    samples.for_each(|(sample, frame)| *sample *= 0.2 + frame as f32 / 1e6);
    let cells = Vec::from_iter(cells.split("; "));
    with_sound(&one_track(patch, "", 64, &cells), sound)
}

/// A deck that has paused after its fourth row.
fn paused(song: &Song) -> Deck {
    let mut deck = playing(song);
    deck.render(3 * ROW + 1000);
    deck.set_paused(true);
    deck.render(ROW);
    deck
}

#[test]
fn a_sample_is_silent_in_a_pause_and_goes_on_from_the_same_frame() {
    for (patch, cell) in [
        (KIT, "0: C4 len=1"),
        ("model: sample, file: x", "0: C4 len=8"),
        ("model: sample, file: x, end: 0.05, loop: on", "0: C4"),
    ] {
        let song = song_of(patch, cell, 8.0);
        let unpaused = left(&playing(&song).render(13 * ROW)).split_off(4 * ROW);
        let mut deck = paused(&song);
        assert_eq!(peak(&deck.render(7 * ROW)), 0.0, "{patch}");
        deck.set_paused(false);
        let resumed = left(&deck.render(8 * ROW));
        // The pause ends on a block, and the sound comes back within 8 ms.
        let is_same = |late: usize| {
            let pairs = resumed[500 + late..].iter().zip(&unpaused[500..]);
            pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f32::max) < 1e-4
        };
        assert!(peak(&resumed[500..ROW]) > 0.01, "{patch}");
        assert!((0..=BLOCK).any(is_same), "{patch}");
        assert!(steepest(&resumed) <= 1.1 * steepest(&unpaused), "{patch}");
    }
}

#[test]
fn a_drum_rings_out_in_a_pause() {
    let mut deck = paused(&song_of(KIT, "0: C4", 1.5));
    assert!(peak(&deck.render(ROW)) > 0.01);
}

#[test]
fn a_sample_that_is_stopped_in_a_pause_is_not_heard_again() {
    for patch in [KIT, "model: sample, file: x, release: 2000"] {
        let mut deck = paused(&song_of(patch, "0: C4", 8.0));
        deck.stop();
        assert_eq!(peak(&deck.render(2 * ROW)), 0.0);
        assert_eq!(voices(deck.status()), [0]);
    }
}

#[test]
fn a_note_that_is_deleted_in_a_pause_stays_away_unless_that_is_undone() {
    for patch in ["model: sample, file: x", "model: drone, release: 5"] {
        for is_undone in [false, true] {
            let mut song = song_of(patch, "0: C4", 8.0);
            let mut deck = paused(&song);
            let undo = Edit::cell(0, 0, 0, Default::default()).apply(&mut song);
            deck.set_song(&song);
            deck.render(ROW);
            if is_undone {
                undo.apply(&mut song);
                deck.set_song(&song);
            }
            deck.render(ROW);
            deck.set_paused(false);
            assert_eq!(peak(&deck.render(ROW)) > 1e-4, is_undone, "{patch}");
        }
    }
}

#[test]
fn a_held_note_resumes_with_its_arp_and_its_phase() {
    use crate::sequencer::{Action, Sequencer};
    let after_a_pause = |patch, cells| {
        let song = song_of(patch, cells, 1.0);
        let mut sequencer = Sequencer::playing(&song, Start::song());
        let until = |sequencer: &mut Sequencer, seconds| {
            let events = std::iter::from_fn(|| sequencer.next_before(&song, seconds));
            Vec::from_iter(events.map(|timed| timed.action))
        };
        until(&mut sequencer, 0.45);
        sequencer.pause();
        until(&mut sequencer, 1.0);
        sequencer.resume(&song);
        until(&mut sequencer, 1.45)
    };
    for (cells, pitches) in [
        ("0: C4 arp=0,7/2", &[67, 60, 67][..]),
        ("0: C4 arp=0,7/2; 4: arp=0,5/2", &[60, 65, 60, 65]),
    ] {
        let slides = after_a_pause("model: drone", cells)
            .into_iter()
            .filter_map(|action| match action {
                Action::Slide { pitch, .. } => Some(pitch),
                _ => None,
            });
        assert_eq!(Vec::from_iter(slides), pitches, "{cells}");
    }
    let phase = |cells| {
        after_a_pause("model: cicada", cells)
            .into_iter()
            .find_map(|action| match action {
                Action::On(note) => note.shaping,
                _ => None,
            })
    };
    assert_eq!(
        phase("0: F#6 mae; 2: mi").unwrap(),
        phase("4: F#6 mi").unwrap()
    );
}
