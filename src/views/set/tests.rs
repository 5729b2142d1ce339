use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use crate::app::App;
use crate::app::testing::app_with;
use crate::editor::Request;
use crate::editor::files::opening::empty_song;
use crate::files::{Journal, Origin, folders};
use crate::models::testing::{peak, rms, steepest};

const SET: &str = include_str!("../../../tests/formats/set-1.yaml");

/// The files of [`SET`], which go when the test ends. A bar of the first song lasts a second.
struct Gig(PathBuf);

impl Gig {
    fn new() -> Self {
        let folder = folders::state();
        fs::create_dir_all(&folder).unwrap();
        for (name, tempo, pan) in [("opening", 240, -1), ("second", 120, 1)] {
            let text = format!(
                "tempo: {tempo}\ninstruments: {{i: {{model: drone, kappa: 0}}}}\n\
                 tracks: [{{name: t, instrument: i, pan: {pan}}}]\npatterns:\n  \
                 a: {{rows: 256, tracks: {{t: {{0: A2}}}}}}\n  groove: {{rows: 256, tracks: {{t: {{0: A2}}}}}}"
            );
            fs::write(folder.join(format!("{name}.yaml")), text).unwrap();
        }
        fs::write(folder.join("gig.yaml"), SET).unwrap();
        Self(folder)
    }

    fn open(&self) -> Result<App, String> {
        let mut app = app_with(empty_song());
        app.open_at_start(Some(&self.0.join("gig.yaml")))?;
        Ok(app)
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }
}

impl Drop for Gig {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn side(samples: &[f32], side: usize) -> Vec<f32> {
    samples.iter().skip(side).step_by(2).copied().collect()
}

#[test]
fn every_broken_song_is_named_before_the_show() {
    let gig = Gig::new();
    fs::write(
        gig.0.join("opening.yaml"),
        gig.text("opening.yaml").replace("A2", "H2"),
    )
    .unwrap();
    fs::write(
        gig.0.join("gig.yaml"),
        SET.replace("groove", "grove") + "  - lost.yaml\n",
    )
    .unwrap();
    let said = gig.open().err().unwrap();
    for part in [
        "gig.yaml:4: song 1: ",
        "`H2`",
        "gig.yaml:5: song 2: ",
        "`groove`?",
        "lost.yaml",
    ] {
        assert!(said.contains(part), "{said}");
    }
}

#[test]
fn a_crossfade_keeps_its_power_while_the_tempo_glides() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.keys(" <Ctrl+L>");
    let alone = side(&app.wait(0.5)[24_000..], 0);
    while !app.set_list().unwrap().is_next_ready() {
        std::thread::sleep(Duration::from_millis(5));
        app.wait(0.0);
    }
    assert!(peak(&side(&app.keys("n").wait(0.49), 1)) < 1e-6);
    // Eight beats from 240 to 120 bpm last 4 ln 2 seconds, and half of them 4 ln (4 / 3).
    let rising = app.wait(0.01 + 1.151);
    assert_eq!(
        (app.document().name(), app.playhead().unwrap().pattern),
        ("second.yaml".into(), 1)
    );
    assert!((app.deck().status().tempo - 180.0).abs() < 2.0);
    let middle = app.wait(0.05);
    for speaker in 0..2 {
        let share = rms(&side(&middle, speaker)) / rms(&alone);
        assert!((share - 0.707).abs() < 0.04, "{share}");
        assert!(steepest(&side(&rising, speaker)) < 1.1 * steepest(&alone));
    }
    app.wait(1.6);
    assert_eq!(
        (app.deck().status().tempo, app.deck().status().crossfade),
        (120.0, None)
    );
    assert!(peak(&side(&app.wait(0.1), 0)) < 1e-6);
}

#[test]
fn a_launch_behind_a_song_change_is_for_the_next_song() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.keys(" ").wait(0.1);
    let said = app.run("next-song; launch a").unwrap();
    assert!(said.ends_with("with a"), "{said}");
    // With a shorter quantum it comes before the change, and so is for this song.
    let said = app.run("quantum row; launch groove").unwrap();
    assert!(said.contains("in this song"), "{said}");
    app.wait(0.2);
    let playing = |app: &App| (app.place_in_set(), app.playhead().unwrap().pattern);
    assert_eq!(playing(&app), (Some(0), 1));
    app.wait(1.0);
    assert_eq!(playing(&app), (Some(1), 0));
}

#[test]
fn a_song_that_is_left_keeps_its_edits_and_its_capture_and_loses_its_tweaks() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.run("put a t 4 C3; song-over 0; undo-set; capture; play; launch-mute t")
        .unwrap();
    app.wait(0.3);
    let reply = app.run("stop; next-song").unwrap();
    assert!(
        reply.contains("the capture is in the order of opening.yaml"),
        "{reply}"
    );
    app.wait(0.05);
    assert!(app.deck().status().tweaks.is_empty() && !app.is_unsaved());
    assert_eq!((app.cursor().pattern, &*app.song().order), (1, &vec![0, 1]));
    app.assert_refuses("quit", "opening.yaml");
    app.run("previous-song").unwrap();
    assert_eq!(app.cells(), "0: A2 mute=on; 4: C3");
    assert_eq!(app.keys("<Ctrl+Z>").cells(), "0: A2; 4: C3");
    app.assert_shows("replacing the order");

    app.run("next-song").unwrap();
    assert_eq!(app.keys("<Ctrl+Q>y").take_requests(), [Request::Quit]);
    let journal = fs::read_dir(gig.0.join("recovery"))
        .unwrap()
        .flatten()
        .next();
    assert!(
        fs::read_to_string(journal.unwrap().path())
            .unwrap()
            .contains("4: C3")
    );
}

#[test]
fn keys_that_only_play_write_nothing_into_the_next_song() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.run("edit off; next-song").unwrap();
    app.show("pattern");
    app.keys("q").assert_shows("edit off");
    assert!(!app.is_unsaved());
}

#[test]
fn a_key_that_is_held_through_a_song_change_writes_nothing_into_the_next_song() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.show("pattern");
    app.run("octave 3").unwrap();
    // After one repeat it is not yet known to be held.
    for (repeats, song) in [(1, 2), (5, 1)] {
        app.keys("q").wait(0.4);
        (0..repeats).for_each(|_| drop(app.keys("q").wait(0.03)));
        let left = app.document().id();
        app.run(&format!("go-song {song}")).unwrap();
        let (arrived, version) = (app.document().id(), app.document().version());
        (0..5).for_each(|_| drop(app.keys("q").wait(0.03)));
        assert!(arrived != left && app.document().version() == version);
        app.wait(1.0);
    }
}

#[test]
fn a_recording_ends_with_its_song() {
    let gig = Gig::new();
    let cells = "0: A2, 200: E2";
    fs::write(
        gig.0.join("opening.yaml"),
        gig.text("opening.yaml").replace("0: A2", cells),
    )
    .unwrap();
    let mut app = gig.open().unwrap();
    app.show("pattern");
    app.run("quantum bar; record-mode replace; record song")
        .unwrap();
    app.wait(0.25);
    app.run("next-song").unwrap();
    app.keys("q").wait(0.4);
    (0..20).for_each(|_| drop(app.keys("q").wait(0.03)));
    app.keys("w").assert_shows("edit off");
    assert!(!app.document().is_modified());
    app.run("stop").unwrap();
    app.wait(0.2);
    app.run("go-song 1").unwrap();
    let song = app.song();
    let len = song.cell(0, 0, 4).and_then(|cell| cell.events[0].len);
    assert_eq!(len.map(|len| len.rows(song.head.grid).round()), Some(12.0));
    // It had cleared the whole part, and never came to this row.
    assert!(app.cells().ends_with("200: E2"), "{}", app.cells());
}

#[test]
fn recovery_brings_back_the_work_on_every_song_of_the_set() {
    let gig = Gig::new();
    for name in ["opening.yaml", "second.yaml"] {
        let origin = Origin {
            path: Some(gig.0.join(name).into()),
            checksum: None,
        };
        let text = gig.text(name).replace("A2", "B2");
        Journal::create(&gig.0.join("recovery"), origin, text).unwrap();
    }
    let mut app = gig.open().unwrap();
    assert!(app.run("recover").unwrap().contains("1 more"));
    assert_eq!(app.cells(), "0: B2");
    app.run("next-song").unwrap();
    assert_eq!((app.place_in_set(), app.cells()), (Some(1), "0: B2".into()));
    assert!(app.is_unsaved());
}

#[test]
fn a_song_that_breaks_after_the_check_still_plays() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    fs::remove_file(gig.0.join("second.yaml")).unwrap();
    app.run("next-song").unwrap();
    app.wait(0.0);
    app.assert_shows("as it was when it was checked");
    app.run("go-song 3").unwrap();
    app.assert_refuses("next-song", "last song");
}

#[test]
fn a_set_is_edited_by_keys_and_saved_with_its_comments() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    app.keys("<Ctrl+E>e<Down>==<Down>x<Ctrl+Z><Down>[pnothing<Enter>")
        .assert_shows("no pattern");
    app.assert_refuses("quit", "write-set");
    app.keys("x<Up>pgroove<Enter><Ctrl+S>");
    insta::assert_snapshot!("set", app.view_lines(80, 10).replace("  ready", ""));
    let expected = SET.replace("opening.yaml", "{song: opening.yaml, start: groove}");
    assert_eq!(
        gig.text("gig.yaml"),
        expected
            .replace("over: 2", "over: 4")
            .replace("  - demo\n", "")
    );
}

#[test]
fn the_live_view_tells_the_time_played_from_the_length_of_the_set() {
    let gig = Gig::new();
    let mut app = gig.open().unwrap();
    let length = crate::song::words::clock_time(app.set_list().unwrap().seconds());
    app.terminal_mut().low_bandwidth = true;
    app.keys("<Ctrl+L> ").wait(0.05);
    let screen = app.screen(120, 40);
    for text in [
        "playing, under 1 min so far",
        &format!("gig.yaml, {length} in all"),
    ] {
        assert!(screen.contains(text), "{screen}");
    }
}
