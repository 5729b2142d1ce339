//! Exports that another program has changed.

use midly::TrackEvent;

use super::*;
use crate::midi::message::{control, note_off, note_on};

/// The events of one of the file's tracks, at absolute ticks.
type TickedEvents<'a> = Vec<(u32, TrackEventKind<'a>)>;

/// The import of the export of `song`, once `change` has seen its tracks, at `ticks` to a beat.
fn reworked(song: &Song, ticks: u16, change: impl FnOnce(&mut Vec<TickedEvents>)) -> Imported {
    let bytes = exported(song, Default::default());
    let mut smf = midly::Smf::parse(&bytes).unwrap();
    let Timing::Metrical(old) =
        std::mem::replace(&mut smf.header.timing, Timing::Metrical(ticks.into()))
    else {
        panic!("SMPTE timing")
    };
    let mut tracks = Vec::new();
    for track in smf.tracks.drain(..) {
        let (mut tick, mut events) = (0, Vec::new());
        for event in &track[..track.len() - 1] {
            tick += event.delta.as_int();
            events.push((
                tick * u32::from(ticks) / u32::from(old.as_int()),
                event.kind,
            ));
        }
        tracks.push(events);
    }
    change(&mut tracks);
    for mut events in tracks {
        events.sort_by_key(|(tick, _)| *tick);
        events.push((
            events[events.len() - 1].0,
            TrackEventKind::Meta(MetaMessage::EndOfTrack),
        ));
        let mut now = 0;
        let relative = |(tick, kind): (u32, _)| TrackEvent {
            delta: (tick - std::mem::replace(&mut now, tick)).into(),
            kind,
        };
        smf.tracks.push(events.into_iter().map(relative).collect());
    }
    let mut changed = Vec::new();
    smf.write(&mut changed).unwrap();
    imported(&changed)
}

/// The same, for a change to the track at `index`.
fn edited(song: &Song, index: usize, change: impl FnOnce(&mut TickedEvents)) -> Imported {
    reworked(song, 960, |tracks| change(&mut tracks[index]))
}

fn note(channel: u8, key: u8, start: u32, end: u32) -> TickedEvents<'static> {
    vec![
        (start, on(channel, note_on(key, 100))),
        (end, on(channel, note_off(key))),
    ]
}

/// Two tracks in a pattern that is played twice, with swing, a tempo move and a spare pattern.
fn duet() -> Song {
    song(
        "swing: 0.25\ntracks: [lead, finch]\npatterns:\n  a: {rows: 8, tracks: {lead: {0: C4 pan>1/4, 3: D4 ratchet=2, 4: E4 tempo>90/3}, finch: {0: C6 chirp len=2, 4: E6 chirp len=2}}}\n  spare: {rows: 4, tracks: {lead: {0: G4}}}\norder: [a, a]",
    )
}

fn on(channel: u8, message: MidiMessage) -> TrackEventKind<'static> {
    TrackEventKind::Midi {
        channel: channel.into(),
        message,
    }
}

fn soften(events: &mut TickedEvents, at: u32) {
    for (_, kind) in events.iter_mut().filter(|(tick, _)| *tick == at) {
        if let TrackEventKind::Midi {
            message: MidiMessage::NoteOn { vel, .. },
            ..
        } = kind
        {
            *vel = 50.into();
        }
    }
}

/// `song`, with a piece of its text replaced.
fn with(song: &Song, old: &str, new: &str) -> Song {
    super::song(&file::print_song(song).replace(old, new))
}

#[test]
fn a_new_name_and_a_new_text_come_back() {
    let song = sketch("lead", "0: A3 len=4 text=old; 8: C4 chance=0.99");
    let Imported { song: back, report } = edited(&song, 1, |events| {
        for (_, kind) in events {
            match kind {
                TrackEventKind::Meta(MetaMessage::TrackName(name)) => *name = b"Viola",
                TrackEventKind::Meta(MetaMessage::Text(text)) => *text = b"new",
                _ => {}
            }
        }
    });
    assert_eq!(
        (&*back.tracks[0].name, &back.patterns),
        ("Viola", &with(&song, "text=old", "text=new").patterns)
    );
    assert!(
        report.summary.contains("1 event, 1 name changed"),
        "{report}"
    );
}

#[test]
fn snapshots_follow_a_renamed_track_and_forget_a_deleted_one() {
    let song = with(
        &duet(),
        "swing:",
        "snapshots: {quiet: {mute: [lead, finch]}}\nswing:",
    );
    let back = reworked(&song, 960, |tracks| {
        tracks.remove(2);
        for (_, kind) in &mut tracks[1] {
            if let TrackEventKind::Meta(MetaMessage::TrackName(name)) = kind {
                *name = b"Viola";
            }
        }
    });
    assert_eq!(back.song.head.snapshots["quiet"].muted, ["Viola"]);
}

#[test]
fn one_velocity_changes_one_cell() {
    let song = case_song("tempo-ramp.yaml");
    assert_eq!(
        edited(&song, 1, |events| soften(events, 0)).song,
        with(&song, "A3 len", "A3 vel=50 len")
    );
    let phases = sketch("cicada", "0: E5 mae; 4: retrig; 8: mi; 12: off");
    let back = edited(&phases, 1, |events| soften(events, 960)).song;
    assert_eq!(
        cells(&back, 0),
        "0: E5 mae; 4: vel=50 retrig; 8: vel=100 mi; 12: off"
    );
}

#[test]
fn a_note_drawn_into_one_repeat_leaves_all_else() {
    let song = case_song("for-editing.yaml");
    let back = edited(&song, 2, |events| {
        events.push((960, on(1, note_on(90, 70))));
        events.push((1440, on(1, note_off(90))));
    })
    .song;
    assert_eq!(
        (&back.patterns[..2], &back.order[..]),
        (&song.patterns[..], &[2, 0][..])
    );
    assert_eq!(print_cell(back.cell(2, 1, 4).unwrap()), "F#6 vel=70 len=2");
    assert_eq!(back.patterns[2].parts[0], song.patterns[0].parts[0]);
}

#[test]
fn a_deleted_note_leaves_its_moves_and_ends_the_one_before() {
    let song = sketch("lead", "0: C4; 4: D4 pan>1/4; 8: E4 len=1");
    let is_d = |kind: &TrackEventKind| matches!(kind, TrackEventKind::Midi { message: MidiMessage::NoteOn { key, .. } | MidiMessage::NoteOff { key, .. }, .. } if *key == 62);
    let back = edited(&song, 1, |events| events.retain(|(_, kind)| !is_d(kind))).song;
    assert_eq!(cells(&back, 0), "0: C4; 4: off pan>1/4; 8: E4 len=1");
}

#[test]
fn a_moved_or_lengthened_note_keeps_its_column_if_no_other_note_is_there() {
    // The ticks by which the start and the end of the E2 move. A row has 240.
    for (before, by, after) in [
        (
            "0: C2; 2: off; 4: E2; 8: off",
            [240, 240],
            "0: C2; 2: off; 5: E2 len=4",
        ),
        (
            "0: C2; 2: off; 4: E2; 8: off",
            [-480, -480],
            "0: C2; 2: E2 len=4; 8: off",
        ),
        (
            "0: C2; 4: E2; 8: off",
            [60, 60],
            "0: C2 len=4; 4: E2 len=4 delay=0.25",
        ),
        ("4: E2 len=2; 6: pan=1", [480, 480], "6: E2 len=2 pan=1"),
        (
            "0: C4 len=1 | E2 len=2",
            [960, 960],
            "0: C4 len=1; 4: . | E2 len=2",
        ),
        ("0: E2 chance=1; 4: off", [0, 480], "0: E2 len=6 chance=1"),
        (
            "0: E2; 4: G2; 8: off",
            [240, 240],
            "1: . | E2 len=4; 4: G2; 8: off",
        ),
    ] {
        let back = edited(&sketch("lead", before), 1, |events| {
            for (tick, kind) in events {
                let TrackEventKind::Midi { message, .. } = kind else {
                    continue;
                };
                match message {
                    MidiMessage::NoteOn { key, .. } if *key == 40 => {
                        *tick = tick.strict_add_signed(by[0])
                    }
                    MidiMessage::NoteOff { key, .. } if *key == 40 => {
                        *tick = tick.strict_add_signed(by[1])
                    }
                    _ => {}
                }
            }
        });
        assert_eq!(cells(&back.song, 0), after, "{before}");
    }
}

#[test]
fn a_drawn_controller_and_a_new_tempo_become_sets() {
    let song = sketch("lead", "0: C4 ratchet=3 len=3");
    let back = edited(&song, 1, |events| events.push((480, on(0, control(10, 0))))).song;
    assert_eq!(cells(&back, 0), "0: C4 len=3 ratchet=3; 2: pan=-1");
    let back = edited(&song, 0, |events| {
        events.push((
            960,
            TrackEventKind::Meta(MetaMessage::Tempo(1_000_000.into())),
        ))
    })
    .song;
    assert_eq!(cells(&back, 0), "0: C4 len=3 ratchet=3; 4: tempo=60");
}

#[test]
fn a_tempo_ramp_is_a_move_even_without_the_song() {
    let back = imported(&exported(&case_song("tempo-ramp.yaml"), PLAIN)).song;
    assert_eq!(cells(&back, 1), "0: tempo=120 tempo>80/24");
}

#[test]
fn a_new_meter_goes_to_the_patterns_under_it() {
    let waltz = TrackEventKind::Meta(MetaMessage::TimeSignature(3, 2, 24, 8));
    let song = case_song("for-editing.yaml");
    let back = edited(&song, 0, |events| events.push((3840, waltz))).song;
    let played = back
        .order
        .iter()
        .map(|index| (back.meter(*index).count, &back.patterns[*index].parts));
    assert!(played.eq([4, 3].map(|count| (count, &song.patterns[0].parts))));
}

#[test]
fn another_resolution_and_order_of_tracks_are_no_edit() {
    for ticks in [96, 384, 1920] {
        let back = reworked(&duet(), ticks, |tracks| tracks.swap(1, 2));
        assert_eq!(back.song, duet(), "{ticks}: {}", back.report);
    }
}

#[test]
fn a_new_track_joins_the_songs_patterns() {
    let back = reworked(&duet(), 480, |tracks| {
        let name = (0, TrackEventKind::Meta(MetaMessage::TrackName(b"Oboe")));
        let program = (0, on(5, MidiMessage::ProgramChange { program: 68.into() }));
        // The second row is a quarter of one late.
        tracks.insert(
            1,
            [
                vec![name, program],
                note(5, 62, 150, 480),
                note(5, 62, 1110, 1440),
            ]
            .concat(),
        );
    })
    .song;
    assert_eq!(
        (
            &*back.tracks[2].name,
            &*back.tracks[2].instrument,
            &*cells(&back, 2)
        ),
        ("Oboe", "reed", "1: D4 len=3")
    );
    assert_eq!(
        (&back.patterns[0].parts[..2], &back.order),
        (&duet().patterns[0].parts[..], &duet().order)
    );
}

#[test]
fn a_deleted_track_goes_unless_it_keeps_the_time() {
    let without = |index| reworked(&duet(), 960, |tracks| _ = tracks.remove(index)).song;
    assert_eq!(
        (&without(2).tracks[..], cells(&without(2), 0)),
        (&duet().tracks[..1], cells(&duet(), 0))
    );
    assert_eq!(
        (cells(&without(1), 0), cells(&without(1), 1)),
        ("4: tempo>90/3".into(), cells(&duet(), 1))
    );
}

#[test]
fn a_track_follows_to_another_channel() {
    let back = edited(&duet(), 2, |events| {
        for (_, kind) in events {
            if let TrackEventKind::Midi { channel, .. } = kind {
                *channel = 7.into();
            }
        }
    })
    .song;
    assert_eq!(
        (back.tracks[1].midi.channel, back.patterns),
        (Some(7), duet().patterns)
    );
}

#[test]
fn a_note_past_the_end_adds_a_pattern() {
    let back = edited(&duet(), 1, |events| events.extend(note(0, 69, 4800, 5280))).song;
    assert_eq!(
        (&back.patterns[..2], &back.order[..]),
        (&duet().patterns[..], &[0, 0, 2][..])
    );
    assert_eq!(
        [0, 4].map(|row| print_cell(back.cell(2, 0, row).unwrap())),
        ["off", "A4 len=2"]
    );
}

#[test]
fn a_moved_note_takes_its_gesture_along() {
    let song = sketch("finch", "0: C6 chirp len=2");
    let later = |events: &mut TickedEvents| {
        let first = events
            .iter()
            .position(|(_, kind)| *kind == on(0, note_on(84, 100)))
            .unwrap();
        let is_note = |kind: &TrackEventKind| {
            [note_on(84, 100), note_off(84)]
                .map(|own| on(0, own))
                .contains(kind)
        };
        events[first..]
            .iter_mut()
            .filter(|(_, kind)| is_note(kind))
            .for_each(|(tick, _)| *tick += 960);
    };
    assert_eq!(cells(&edited(&song, 1, later).song, 0), "4: C6 chirp len=2");
}

#[test]
fn a_redrawn_bend_flattens_only_its_own_note() {
    let song = sketch("finch", "0: C6 chirp len=2; 8: E6 chirp len=2");
    let back = edited(&song, 1, |events| {
        events.retain(|(tick, kind)| {
            *tick >= 960
                || !matches!(
                    kind,
                    TrackEventKind::Midi {
                        message: MidiMessage::PitchBend { .. },
                        ..
                    }
                )
        });
    })
    .song;
    let written = cells(&back, 0);
    assert!(
        written.starts_with("0: C6 flat len=2 expression")
            && written.ends_with("; 8: E6 chirp len=2")
            && !written.contains("bend"),
        "{written}"
    );
}

#[test]
fn a_redrawn_curve_and_a_slower_ramp_are_moves_again() {
    let song = sketch("lead", "0: C4 pan>1/4; 8: pan>0/4");
    let is_pan = |kind: &TrackEventKind| matches!(kind, TrackEventKind::Midi { message: MidiMessage::Controller { controller, .. }, .. } if *controller == 10);
    let back = edited(&song, 1, |events| {
        events.retain(|(tick, kind)| !is_pan(kind) || !(481..1900).contains(tick))
    })
    .song;
    assert_eq!(cells(&back, 0), "0: C4 pan>0.5/2; 8: pan=1 pan>0/4");
    let back = edited(&duet(), 0, |events| {
        for (_, kind) in events {
            if let TrackEventKind::Meta(MetaMessage::Tempo(micros)) = kind {
                *micros = (2 * micros.as_int()).into();
            }
        }
    })
    .song;
    assert_eq!(
        cells(&back, 0),
        cells(&duet(), 0).replace(">90", ">44.99998")
    );
}

#[test]
fn a_release_velocity_comes_back_unless_all_were_dropped() {
    let song = sketch("lead", "0: C4 len=1 off_vel=9; 4: D4 len=1");
    let release = |change: fn(u8) -> u8| {
        let bytes = resaved(&exported(&song, Default::default()), |kind| {
            if let TrackEventKind::Midi {
                message: MidiMessage::NoteOff { vel, .. },
                ..
            } = kind
            {
                *vel = change(vel.as_int()).into();
            }
        });
        cells(&imported(&bytes).song, 0)
    };
    assert_eq!(
        release(|old| old.min(30)),
        "0: C4 len=1 off_vel=9; 4: D4 len=1 off_vel=30"
    );
    assert_eq!(release(|_| 0), cells(&song, 0));
}

#[test]
fn a_change_that_no_cell_can_take_replaces_only_its_track() {
    let wider =
        [(101, 0), (100, 0), (6, 24)].map(|(number, value)| (10, on(1, control(number, value))));
    let Imported { song: back, report } = edited(&duet(), 2, |events| events.extend(wider));
    assert!(report.warnings()[0].contains("track finch"), "{report}");
    let lead = |song: &Song| {
        Vec::from_iter(
            song.order
                .iter()
                .map(|index| song.patterns[*index].parts[0].clone()),
        )
    };
    assert_eq!(
        (lead(&back), back.head.clone()),
        (lead(&duet()), duet().head)
    );
    assert_same_notes(
        notes(&exported(&back, PLAIN)),
        notes(&exported(&duet(), PLAIN)),
        1.0,
    );
}

#[test]
fn an_import_with_options_rebuilds_the_song_and_keeps_its_spare_patterns() {
    let song = case_song("for-editing.yaml");
    let options = crate::midi::files::import::ImportOptions {
        unshared: true,
        ..Default::default()
    };
    let back = import(
        &exported(&song, Default::default()),
        options,
        None,
        "",
        shipped::preset_text,
    );
    assert_eq!(back.unwrap().song.patterns.last(), song.patterns.last());
}

#[test]
fn a_moved_drum_needs_no_off_and_no_length() {
    let song = song("tracks: [kit]\npatterns: {p: {tracks: {kit: {0: C2, 4: D2}}}}");
    let back = edited(&song, 1, |events| {
        events
            .iter_mut()
            .filter(|(tick, _)| *tick >= 960)
            .for_each(|(tick, _)| *tick += 240);
    });
    assert_eq!(cells(&back.song, 0), "0: C2; 5: D2");
}
