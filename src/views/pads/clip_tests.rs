//! Clips: recording the pads' audio, and editing what was recorded.

use std::sync::mpsc::{self, Sender};
use std::time::Instant;

use super::tests::strikes;
use crate::app::App;
use crate::app::testing::app_with;
use crate::devices::input::{InputFormat, InputTap, TimedStrike};
use crate::dsp::noise::Noise;
use crate::dsp::sound::Sound;
use crate::files::sound::{TakeNotes, write_sound};
use crate::song::file::{parse_song, print_song};
use crate::transport::clock::shifted;
use crate::views::widgets::level_sign;

const RATE_HZ: u32 = 8000;

/// A song of two patterns of a second each, in a folder of its own, and two pads.
struct ClipStudio {
    app: App,
    folder: tempfile::TempDir,
    input: Sender<Vec<f32>>,
    noise: Noise,
}

impl ClipStudio {
    fn new(using: &str) -> Self {
        let text = format!(
            "instruments: {{plates: {{model: hexapad}}}}\n\
             tracks: [{{name: pads, instrument: plates, input: hexapad, trigger: off, {using}}}]\n\
             patterns: {{a: {{rows: 8}}, b: {{rows: 8}}}}\norder: [a, b]"
        );
        let (mut app, folder) = (
            app_with(parse_song(&text, "test").unwrap()),
            tempfile::tempdir().unwrap(),
        );
        app.document_mut().path = Some(folder.path().join("song.yaml"));
        app.keys("<F12>a").wait(0.01);
        let (now, (input, blocks)) = (app.deck().now(), mpsc::channel());
        let (takes, format) = (
            app.takes_mut(),
            InputFormat {
                rate_hz: RATE_HZ,
                channels: 2,
            },
        );
        (
            takes.station.state.meters.clock,
            takes.station.state.meters.thresholds,
        ) = (Some((0, now)), [0.001; 10]);
        takes.clips.listen(InputTap {
            format,
            first_frame: 0,
            blocks,
        });
        Self {
            app,
            folder,
            input,
            noise: Noise::new(1),
        }
    }

    /// Presses `keys`, and then brushes the second pad at `level`.
    fn brush(&mut self, keys: &str, seconds: f64, level: f32) -> &mut Self {
        self.app.keys(keys);
        for _ in 0..(seconds / 0.02).round() as usize {
            let block = (0..160).flat_map(|_| [0.0, level * self.noise.signed()]);
            let _ = self.input.send(block.collect());
            self.app.wait(0.02);
        }
        self
    }

    fn clips(&self) -> String {
        let patterns = self.app.song().patterns.iter();
        let clips = patterns.flat_map(|pattern| {
            pattern.parts[0]
                .clips
                .iter()
                .map(|clip| format!("{}{:?}+{}", pattern.name, clip.rows, clip.skip_rows))
        });
        clips.collect::<Vec<_>>().join(" ")
    }

    /// The seconds at which the song is first and last heard.
    fn heard(&mut self) -> Option<(f64, f64)> {
        self.app.run("play song").unwrap();
        let sound = self.app.wait(1.99);
        self.app.keys(" ").wait(0.05);
        let is_loud = |sample: &f32| sample.abs() > 0.005;
        let frames = sound
            .iter()
            .position(is_loud)
            .zip(sound.iter().rposition(is_loud));
        frames.map(|(first, last)| (first as f64 / 96_000.0, last as f64 / 96_000.0))
    }
}

#[test]
fn brushing_over_two_patterns_is_one_take_that_plays_where_it_was_heard() {
    let mut studio = ClipStudio::new("direct: 1");
    studio
        .brush(" ", 0.3, 0.0)
        .brush("", 1.1, 0.1)
        .brush("", 0.3, 0.0)
        .brush(" ", 0.1, 0.0);
    assert_eq!(studio.clips(), "a2..8+0 b0..6+0");
    assert_eq!(
        studio.app.run("takes").unwrap(),
        "take 1 (in): 2 clips on pads in a, b"
    );
    let (first, last) = studio.heard().unwrap();
    assert!(
        (first - 0.3).abs() < 0.003 && (last - 1.4).abs() < 0.003,
        "{first} {last}"
    );
    assert_eq!(studio.app.keys("d").song().sound_files().count(), 0);
    assert!(studio.brush("y1<Enter>", 0.0, 0.0).heard().is_some());
    assert_eq!(
        studio.brush("<Ctrl+Z><Ctrl+Z><Ctrl+Z>", 0.0, 0.0).clips(),
        ""
    );
    assert!(studio.brush("<Ctrl+Y>", 0.0, 0.0).heard().is_some());

    // What is on the disk is what is in memory, and the song names it from its own folder.
    let (song, path) = (
        studio.app.song().clone(),
        studio.folder.path().join("song.yaml"),
    );
    drop(studio.app);
    crate::files::save(&song, &path).unwrap();
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .contains("- {file: sounds/pads-a.wav, row: 2, rows: 6, from: 0.05}")
    );
    let notes = TakeNotes::read(&path.with_file_name("sounds/pads-a.wav"));
    assert!(
        notes
            .uses
            .starts_with("trigger: false\nexcite: 0.0\ndirect: 1.0")
    );
    let opened = crate::files::open(&path).unwrap().song;
    assert!(
        opened
            .sound_files()
            .map(|file| file.sound().unwrap())
            .eq(song.sound_files().map(|file| file.sound().unwrap()))
    );
}

#[test]
fn a_clip_is_in_the_song_while_it_is_recorded_but_is_not_heard_twice() {
    let mut studio = ClipStudio::new("direct: 1");
    studio.brush(" ", 0.5, 0.1);
    assert_eq!(studio.clips(), "a0..8+0");
    assert!(studio.app.wait(0.2).iter().all(|sample| *sample == 0.0));
}

#[test]
fn only_a_track_that_sounds_the_audio_keeps_it_and_only_one_that_triggers_keeps_strikes() {
    for (using, clips) in [("excite: 1", "a0..4+0"), ("excite: 0", "")] {
        let mut studio = ClipStudio::new(using);
        studio.brush(" ", 0.2, 0.1);
        let at: Instant = studio.app.deck().now();
        studio.app.hear_strike(TimedStrike {
            name: Some(1),
            ..TimedStrike::by_hand(at, 1, 90)
        });
        studio.brush("", 0.2, 0.1).brush(" ", 0.1, 0.0);
        assert_eq!(
            (studio.clips(), strikes(&studio.app)),
            (clips.into(), String::new())
        );
    }
}

#[test]
fn replacing_cuts_the_old_clip_and_dropping_joins_it_again() {
    let mut studio = ClipStudio::new("direct: 1");
    studio
        .brush("<F6>", 0.9, 0.1)
        .brush("o:punch 2 4<Enter>", 1.0, 0.1)
        .brush(" ", 0.1, 0.0);
    assert_eq!(studio.clips(), "a0..2+0 a5..7+5 a2..5+0");
    assert_eq!(studio.brush("d", 0.0, 0.0).clips(), "a0..7+0");
    assert_eq!(
        studio.brush("y2<Enter>", 0.0, 0.0).clips(),
        "a0..2+0 a5..7+5 a2..5+0"
    );
}

#[test]
fn a_recording_is_brought_in_moved_trimmed_and_copied() {
    let mut studio = ClipStudio::new("excite: 0");
    let path = studio.folder.path().join("swirl.wav");
    let swell = (0..10_000).map(|frame| {
        if frame % 2 == 0 {
            frame as f32 / 20_000.0
        } else {
            0.0
        }
    });
    write_sound(
        &Sound {
            rate_hz: RATE_HZ,
            channels: vec![vec![0.0; 10_000], swell.collect()],
        },
        &path,
    )
    .unwrap();
    studio
        .app
        .keys("a<Esc>")
        .assert_refuses("drop-clip", "no clip");
    studio
        .app
        .assert_refuses("add-clip nowhere.wav", "nowhere.wav: No such file");
    let reply = studio
        .app
        .run(&format!("add-clip {}", path.display()))
        .unwrap();
    assert!(reply.ends_with("`excite` is now on"), "{reply}");
    for (line, clips) in [
        ("clips", "a0..8+0 b0..2+8"),
        ("trim-clip 2 5", "a2..6+2 b0..2+8"),
        ("move-clip +3", "a5..8+2 b0..2+8"),
        ("move-clip -3", "a2..6+2 b0..2+8"),
        ("move-clip 5", "a5..8+2 b0..2+8"),
        ("trim-clip 4 7", "a4..8+1 b0..2+8"),
        ("copy-clip 3 b", "a4..8+1 b0..2+8 b3..7+1"),
        ("slip-clip 20ms", "a4..8+1 b0..2+8 b3..7+1"),
    ] {
        studio.app.run(line).unwrap();
        assert_eq!(studio.clips(), clips, "{line}");
    }
    assert_eq!(
        studio.app.song().patterns[0].parts[0].clips[0].from_seconds,
        -0.02
    );
    studio.app.assert_shows("┊⣦┊");
    for line in ["row 5", "select down", "cut", "row 0", "paste"] {
        studio.app.run(line).unwrap();
    }
    assert_eq!(studio.clips(), "a4..5+1 a7..8+4 a0..2+2 b0..2+8 b3..7+1");
    assert!(
        studio
            .brush("<Ctrl+Z><Ctrl+Z>:resize 6<Enter>", 0.0, 0.0)
            .clips()
            .starts_with("a4..6+1 b")
    );
}

#[test]
fn each_pass_of_a_loop_is_one_step_of_undo_and_a_capture_has_its_clips() {
    let mut studio = ClipStudio::new("direct: 1");
    studio
        .brush("<F6>", 0.96, 0.1)
        .brush("1", 0.5, 0.1)
        .brush(" ", 0.1, 0.0);
    assert_eq!(
        (studio.clips(), strikes(&studio.app)),
        ("a0..8+0 a0..4+0".into(), "0: pad1".into())
    );
    studio.app.keys("<Ctrl+Z>");
    assert_eq!(
        (studio.clips(), strikes(&studio.app)),
        ("a0..8+0".into(), String::new())
    );
    assert!(studio.heard().is_some_and(|(_, last)| last > 0.99));
    studio
        .brush(":capture<Enter><F5>", 0.3, 0.0)
        .brush(":capture<Enter> ", 0.1, 0.0);
    let captured = studio.app.song().patterns.last().unwrap();
    assert_eq!(
        (captured.rows, captured.parts[0].clips[0].rows.clone()),
        (3, 0..3)
    );
}

#[test]
fn a_loop_plays_a_new_clip_from_its_first_row() {
    let mut studio = ClipStudio::new("direct: 1");
    // The audio of the last row is still on its way as the pattern comes round.
    studio.brush("<F6>", 0.96, 0.1).app.wait(0.05);
    assert!(
        studio
            .app
            .wait(0.05)
            .iter()
            .any(|sample| sample.abs() > 0.01)
    );
}

#[test]
fn clips_shift_with_rows_and_say_when_they_stay() {
    let mut studio = ClipStudio::new("direct: 1");
    studio.brush("<F6>", 0.98, 0.1).brush(" <Esc>", 0.1, 0.0);
    for (line, clips) in [
        ("row 3", "a0..8+0"),
        ("insert-row", "a0..3+0 a4..8+3"),
        ("undo", "a0..8+0"),
        ("redo", "a0..3+0 a4..8+3"),
        ("delete-row", "a0..8+0"),
        ("delete-row", "a0..3+0 a3..7+4"),
        ("insert-row", "a0..3+0 a4..8+4"),
        ("insert-row", "a0..3+0 a5..8+4"),
    ] {
        studio.app.run(line).unwrap();
        assert_eq!(studio.clips(), clips, "{line}");
    }
    let saved = parse_song(&print_song(studio.app.song()), "saved").unwrap();
    assert_eq!(saved.patterns[0].parts[0].clips[1].spare_rows, 1);
    studio.app.run("select down").unwrap();
    studio.app.run("select down").unwrap();
    for line in ["reverse", "shrink", "expand"] {
        assert!(studio.app.run(line).unwrap().contains("clips stay"));
    }
}

#[test]
fn a_take_names_the_track_that_keeps_its_clip() {
    let mut studio =
        ClipStudio::new("excite: 0}, {name: brush, instrument: plates, input: hexapad, excite: 1");
    studio.brush(" ", 0.3, 0.1).brush(" ", 0.1, 0.0);
    assert_eq!(
        studio.app.run("takes").unwrap(),
        "take 1 (in): 1 clip on brush in a"
    );
}

#[test]
fn a_recording_gets_its_rows_and_their_levels_by_the_tempo_that_holds_there() {
    let mut studio = ClipStudio::new("excite: 1");
    let path = studio.folder.path().join("late.wav");
    let late = (0..8000).map(|frame| f32::from(frame >= 6000 && frame % 2 == 0) / 2.0);
    let channels = vec![late.collect(), vec![0.0; 8000]];
    write_sound(
        &Sound {
            rate_hz: RATE_HZ,
            channels,
        },
        &path,
    )
    .unwrap();
    studio.app.keys("a<Esc>").run("cell tempo=60").unwrap();
    studio
        .app
        .run(&format!("add-clip {}", path.display()))
        .unwrap();
    assert_eq!(studio.clips(), "a0..4+0");
    let signs = (0..4).map(|row| level_sign(&studio.app, (0, 0), (0, row), false).unwrap());
    assert_eq!(String::from_iter(signs), "┊┊┊⣷");
}

#[test]
fn a_gap_in_the_output_leaves_one_clip_whose_rows_keep_their_places() {
    let mut studio = ClipStudio::new("direct: 1");
    let start = studio.app.deck().now();
    studio.app.keys(" ");
    for step in 0..92 {
        // The input runs on while the output stands still for 0.1 s.
        let lost = if step >= 60 { 0.1 } else { 0.0 };
        if step == 60 {
            studio.input.send(vec![0.0; 1600]).unwrap();
        }
        let now = shifted(start, 0.02 * f64::from(step) + lost);
        studio.app.deck_mut().observe(now, step == 60);
        studio.brush("", 0.02, if step < 80 { 0.1 } else { 0.0 });
    }
    studio.brush(" ", 0.1, 0.0);
    assert_eq!(studio.clips(), "a0..8+0 b0..7+0");
    assert!(studio.app.takes().recorder.takes[0].damaged);
    let (_, last) = studio.heard().unwrap();
    assert!((last - 1.6).abs() < 0.005, "{last}");
}

#[test]
fn a_clip_shows_as_it_grows_and_a_crash_keeps_what_it_has_not_yet_replaced() {
    let mut studio = ClipStudio::new("direct: 1");
    studio.app.run("resize 32").unwrap();
    studio.app.run("put a pads 20 pad1").unwrap();
    studio.brush("o<F6>", 1.4, 0.1);
    assert_ne!(level_sign(&studio.app, (0, 0), (1, 9), false), Some("┊"));
    assert_eq!(strikes(&studio.app), "");
    let (song, _) = studio.app.takes().as_if_stopped(studio.app.song());
    let part = &song.patterns[0].parts[0];
    assert!(part.cell(20).is_some() && (12..20).contains(&part.clips[0].rows.end));
}

#[test]
fn an_instrument_that_cannot_be_excited_is_named() {
    let mut studio = ClipStudio::new("excite: 1");
    studio.brush(" ", 0.3, 0.1).brush(" ", 0.1, 0.0);
    assert!(studio.app.song().loose_ends().is_empty());
    assert!(
        studio
            .app
            .run("use cicada")
            .unwrap()
            .contains("cannot be excited")
    );
    assert!(studio.app.song().loose_ends()[0].contains("`direct`"));
}
