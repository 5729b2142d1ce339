//! The deck and its renderer, tested without a device.

mod effects;
mod joining;
mod pads;
mod pausing;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Arc;

use super::*;
use crate::dsp::block::{BLOCK, Format};
use crate::engine::tests::{busy_song, one_track, song, stereo, with_sound};
use crate::models::testing::{peak, rms, sine, steepest};
use crate::sequencer::{Cue, Lane, Quantum, Start};
use crate::song::tables::{global, mix};
use crate::song::{Edit, Event, PADS, Song, Target, Track, Trigger};

thread_local! {
    static HEAP_CALLS: Cell<u64> = const { Cell::new(0) };
}

/// Counts each thread's allocations and frees.
struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HEAP_CALLS.set(HEAP_CALLS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        HEAP_CALLS.set(HEAP_CALLS.get() + 1);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HEAP_CALLS.set(HEAP_CALLS.get() + 1);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Hums on the third pad, and strikes it once if asked.
struct Hum(u32, Option<u8>);

impl PadFeed for Hum {
    fn pull(&mut self, _: u32, audio: &mut [[f32; PADS]], strike: &mut dyn FnMut(FedStrike)) {
        self.1.take().into_iter().for_each(|velocity| {
            strike(FedStrike {
                pad: 2,
                velocity,
                is_correction: false,
            })
        });
        for frame in audio {
            self.0 += 1;
            frame[2] = 0.1 * (self.0 as f32 * 0.03).sin();
        }
    }
}

fn playing(song: &Song) -> Deck {
    let mut deck = Deck::manual(48_000, song);
    deck.play(Start::song());
    deck
}

fn queue(deck: &mut Deck, song: &Song, quantum: Quantum, fade_beats: f64) {
    let ready = ReadySong::new(deck.format(), song, Start::song());
    deck.queue_song(
        ready,
        SongChange {
            quantum,
            fade_beats,
        },
    );
}

fn set(track: usize, target: Target, value: f64) -> Cue {
    Cue::Set {
        track,
        target,
        value,
    }
}

fn voices(status: &Status) -> Vec<usize> {
    status.tracks.iter().map(|track| track.voices).collect()
}

fn left(samples: &[f32]) -> Vec<f32> {
    samples.iter().step_by(2).copied().collect()
}

#[test]
fn the_callback_neither_allocates_nor_frees() {
    let mut song = busy_song();
    let mut deck = playing(&song);
    deck.set_pad_feed(Some(Box::new(Hum(0, Some(90)))));
    deck.set_metronome(true);
    deck.begin_capture(Quantum::Row);
    let _tape = deck.begin_tape();
    let _ports = deck.port_feed();
    let (mut out, mut undo, mut heard) = (vec![0.0; 2 * 170], Vec::new(), 0.0);
    for step in 0..900 {
        let edit = match step % 90 {
            3 => Some(Edit::cell(
                0,
                1,
                6,
                crate::song::Cell {
                    events: vec![Event::of(Trigger::Note(50))],
                },
            )),
            9 => Some(Edit::RemoveTrack { index: 0 }),
            15 => Some(Edit::InsertTrack {
                index: 2,
                track: Box::new(Track::new("new", "crow")),
                parts: Vec::new(),
            }),
            21 => Some(Edit::Instrument {
                name: "beast".into(),
                instrument: Some(song.instruments["finch"].clone()),
                at: None,
            }),
            27 => Some(Edit::Song(one_track(
                "model: chua",
                "tempo: 200",
                3,
                &["0: C4"],
            ))),
            _ => None,
        };
        undo.extend(edit.map(|edit| edit.apply(&mut song)));
        if step % 90 > 35 {
            undo.pop().map(|edit| edit.apply(&mut song));
        }
        deck.set_song(&song);
        match step % 130 {
            11 => deck.cue(Quantum::Beat, Cue::Launch(0)),
            31 => deck.cue(Quantum::Now, set(4, Target::Mix(mix::EXCITE), 1.0)),
            51 => deck.audition(
                &song.instrument(0).clone(),
                &Event::of(Trigger::Note(60)),
                0.1,
            ),
            61 => deck.set_paused(true),
            75 => deck.set_paused(false),
            81 | 101 => queue(&mut deck, &busy_song(), Quantum::Row, (step % 3) as f64),
            123 => deck.load(&song),
            121 => deck.silence(),
            125 => deck.play(Start {
                row: 2,
                ..Start::song()
            }),
            _ => {}
        }
        let before = HEAP_CALLS.get();
        deck.fill(&mut out);
        assert_eq!(HEAP_CALLS.get(), before, "step {step}");
        heard += rms(&out);
        deck.poll();
        if let Some(next) = deck.take_switched() {
            (song, undo) = (next, Vec::new());
        }
    }
    assert!(heard > 1.0 && HEAP_CALLS.get() > 900);
}

#[test]
fn a_sound_that_is_replaced_while_it_plays_is_not_freed_in_the_callback() {
    let patch = "model: sample, file: x, loop: on, beats: 1, stretch: on";
    let song = one_track(patch, "tempo: 900", 2, &["0: C4", "1: G5"]);
    let (mut deck, mut out, mut heard) = (playing(&song), vec![0.0; 2 * 170], 0.0);
    for step in 0..200 {
        if step % 20 < 3 {
            deck.set_song(&with_sound(&song, sine(440.0, 44_100, 0.2)));
        }
        let before = HEAP_CALLS.get();
        deck.fill(&mut out);
        assert_eq!(HEAP_CALLS.get(), before, "step {step}");
        heard += rms(&out);
        deck.poll();
    }
    assert!(heard > 1.0);
}

#[test]
fn every_buffer_size_gives_the_samples_of_a_render() {
    let rendered = &stereo(&busy_song())[0][..48_000];
    for frames in [1, 64, 170, 4096] {
        let (mut deck, mut out) = (playing(&busy_song()), vec![0.0; 2 * (48_000 + BLOCK)]);
        out.chunks_mut(2 * frames)
            .for_each(|buffer| deck.fill(buffer));
        assert!(left(&out)[BLOCK..] == *rendered, "{frames} frames");
    }
}

#[test]
fn a_full_ring_loses_no_edit() {
    let mut song = one_track("model: drone", "", 64, &["0: A4"]);
    let mut deck = playing(&song);
    for step in 1..=2000 {
        Arc::make_mut(&mut song.tracks)[0].mix[mix::VOLUME] = f64::from(step) / 4000.0;
        deck.set_song(&song);
    }
    (0..10).for_each(|_| drop(deck.render(64)));
    assert_eq!(deck.status().tracks[0].mix[mix::VOLUME], 0.5);
}

#[test]
fn removing_a_sounding_track_and_silencing_do_not_click() {
    let both = song(
        "instruments: {i: {model: drone, kappa: 0}}\ntracks: [{name: a, instrument: i}, {name: b, instrument: i, reverb: 0.1}]\npatterns: {p: {rows: 64, tracks: {a: {0: A2}, b: {0: E3}}}}",
    );
    let (mut deck, mut one) = (playing(&both), both.clone());
    let steady = left(&deck.render(9601));
    Edit::RemoveTrack { index: 0 }.apply(&mut one);
    deck.set_song(&one);
    let mut rest = left(&deck.render(4801));
    assert_eq!(voices(deck.status()), [1]);
    deck.silence();
    rest.extend(left(&deck.render(4800)));
    assert!(steepest(&rest) < 1.3 * steepest(&steady));
    assert_eq!(peak(&deck.render(4800)), 0.0);
}

#[test]
fn the_next_song_starts_on_the_frame_where_this_one_ends() {
    let next = one_track("model: hexapad", "", 16, &["0: C4"]);
    let mut deck = playing(&one_track("model: drone", "tempo: 113", 4, &["0: off"]));
    let mut out = left(&deck.render(1000));
    queue(&mut deck, &next, Quantum::Pattern, 0.0);
    out.extend(left(&deck.render(30_000)));
    let onset = |samples: &[f32]| samples.iter().position(|sample| *sample != 0.0).unwrap();
    assert_eq!(
        onset(&out),
        onset(&left(&playing(&next).render(1000))) + 25_487
    );
    assert_eq!(
        (deck.take_switched(), deck.is_playing()),
        (Some(next), true)
    );
}

/// The left side for some `seconds` after a song that has no notes has taken over from `old`.
fn after_leaving(old: &Song, seconds: usize) -> (Vec<f32>, Deck) {
    let mut deck = playing(old);
    deck.render(12_000);
    queue(
        &mut deck,
        &one_track("model: drone", "", 4, &["0: off"]),
        Quantum::Row,
        0.0,
    );
    (left(&deck.render(seconds * 48_000)), deck)
}

#[test]
fn a_note_that_is_held_by_hand_and_by_the_pedal_ends_as_a_crossfade_begins() {
    let silent = one_track("model: drone, release: 50", "", 4, &["0: off"]);
    let mut deck = playing(&silent);
    deck.cue(Quantum::Now, set(0, Target::Mix(mix::SUSTAIN), 1.0));
    deck.key(0, 60, 100);
    assert!(peak(&deck.render(24_000)) > 0.01);
    queue(&mut deck, &silent, Quantum::Row, 16.0);
    deck.render(48_000);
    assert!(peak(&deck.render(4800)) < 1e-4);
}

#[test]
fn a_drum_rings_into_the_next_song_and_a_backing_track_does_not() {
    let old = one_track("model: sample, file: x, gate: off", "", 16, &["0: C4"]);
    for (seconds, rings) in [(1.9, true), (9.0, false)] {
        let (heard, _) = after_leaving(&with_sound(&old, sine(440.0, 48_000, seconds)), 2);
        assert_eq!(peak(&heard[48_000..72_000]) > 0.0, rings);
    }
}

#[test]
fn an_echo_that_would_last_for_minutes_fades_under_the_next_song_and_is_freed() {
    let head = "echo_feedback: 0.95\necho_time: 4";
    let old = one_track("model: hexapad", head, 16, &["0: C4 echo=1"]);
    let (heard, _deck) = after_leaving(&old, 39);
    let level = |from: usize| peak(&heard[from * 48_000..][..4 * 48_000]);
    assert!(level(26) > 0.02 && level(30) > level(26) / 2.0);
    assert_eq!(peak(&heard[77 * 24_000..]), 0.0);
    assert_eq!(Arc::strong_count(&old.tracks), 1);
}

#[test]
fn a_capture_plays_back_the_same_samples() {
    let mut song = song(
        "instruments: {i: {model: animal, routes: [{source: macro1, target: cutoff, low: 0, high: 9}]}, c: {model: cicada}}\n\
         tracks: [{name: x, instrument: i}, {name: y, instrument: c}]\npatterns:\n  \
         a: {rows: 8, tracks: {x: {0: C3, 3: D3 chance=0.5}, y: {loop: 3, 0: E5 len=1 every=2}}}\n  \
         b: {rows: 4, tracks: {x: {1: G3 len=2}, y: {0: A4 mi}}}\norder: [a]",
    );
    let mut deck = Deck::manual(48_000, &song);
    deck.begin_capture(Quantum::Row);
    deck.play(Start::song());
    let (mut live, lane) = (Vec::new(), |track, to| Cue::Track { track, to });
    for (quantum, cue) in [
        (Quantum::Now, set(0, Target::Global(global::MACRO1), 0.7)),
        (Quantum::Beat, lane(1, Lane::Pattern(1))),
        (Quantum::Row, set(1, Target::Mix(mix::MUTE), 1.0)),
        (Quantum::Pattern, Cue::Launch(1)),
        (Quantum::Row, Cue::Loop(Some(2))),
        (Quantum::Now, Cue::Revert),
        (Quantum::Row, lane(0, Lane::Stopped)),
    ] {
        live.extend(deck.render(20_011));
        deck.cue(quantum, cue);
    }
    live.extend(deck.render(20_000));
    song = deck
        .captured()
        .unwrap()
        .write_into(&song, "take", Default::default())
        .unwrap();
    let again = playing(&song).render(live.len() / 2);
    assert_eq!(
        live.iter()
            .zip(&again)
            .position(|(live, again)| live != again),
        None
    );
}

#[test]
fn a_moment_is_located_in_its_row() {
    let mut deck = playing(&one_track("model: drone", "", 16, &["0: off"]));
    deck.render(BLOCK + 33_000);
    let moment = deck.now();
    deck.render(20_000);
    let located = deck.locate(moment, 0).unwrap();
    assert!(
        located.spot.row == 5 && (located.rows - 0.5).abs() < 1e-3,
        "{located:?}"
    );
}

#[test]
fn overload_sheds_the_quietest_and_a_new_format_keeps_time_and_held_notes() {
    let song = song(
        "instruments: {a: {model: drone}, b: {model: chua}}\ntracks: [{name: a, instrument: a}, {name: b, instrument: b}]\npatterns: {p: {rows: 64, tracks: {a: {0: A2 vel=10}, b: {0: E3}}}}",
    );
    let (mut renderer, control, mut status) =
        control::connect(Format::default(), OutputSettings::default(), &song);
    control
        .lock()
        .send(message::DeckCommand::Play(Some(Box::new(
            crate::sequencer::Sequencer::playing(&song, Start::song()),
        ))));
    for _ in 0..50 {
        renderer.fill(&mut [0.0; 480], 1);
        renderer.account(480, 0.0099);
    }
    assert_eq!(voices(status.read()), [0, 1]);
    control.lock().reformat(
        &mut renderer,
        Format {
            rate_hz: 8000,
            speakers: 1,
        },
    );
    let mut heard = [0.0; 8500];
    renderer.fill(&mut heard, 1);
    assert_eq!(status.read().place.map(|place| place.row), Some(12));
    assert!(voices(status.read()) == [0, 1] && rms(&heard[4000..]) > 0.01);
}

#[test]
fn a_deferred_load_holds_back_what_follows_it_until_the_next_poll() {
    let play = |defers: bool| {
        let mut deck = Deck::manual(48_000, &song("tracks: [drone]\npatterns: {p: {}}"));
        if defers {
            deck.defer_next_load();
        }
        deck.load(&busy_song());
        // An editor hands over every song that it has opened.
        deck.set_song(&busy_song());
        deck.play(Start::song());
        if defers {
            deck.fill(&mut [0.0; 2 * BLOCK]);
            assert_eq!(peak(&deck.render(10 * BLOCK)), 0.0);
        }
        deck.render(100 * BLOCK)
    };
    assert!(peak(&play(false)) > 0.01 && play(false) == play(true));
}
