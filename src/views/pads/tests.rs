use crate::app::App;
use crate::app::testing::app_with;
use crate::song::file::{parse_song, print_song};

/// One bar of two seconds on a track that listens to the pads.
pub fn drumming(cells: &str) -> App {
    let text = format!(
        "instruments: {{plates: {{model: hexapad}}}}\ntracks: [{{name: pads, instrument: plates, input: hexapad}}]\n\
         patterns: {{a: {{rows: 16, tracks: {{pads: {{{cells}}}}}}}, b: {{rows: 16}}}}\n"
    );
    let mut app = app_with(parse_song(&text, "test").unwrap());
    app.keys("<F12>");
    app
}

/// Each row that holds strikes, with their pads.
pub fn strikes(app: &App) -> String {
    let cells = app.cells();
    let words = cells
        .split([' ', ';'])
        .filter(|word| word.starts_with("pad") || word.ends_with(':'));
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_pass_is_a_take_to_undo_keep_or_drop() {
    let mut app = drumming("1: pad9");
    for (keys, seconds) in [
        ("r", 0.25),
        ("1", 0.25),
        ("2", 1.75),
        ("3", 0.25),
        ("4", 0.25),
        (" ", 0.05),
    ] {
        app.keys(keys).wait(seconds);
    }
    let both = "1: pad9 2: pad1 pad3 4: pad2 pad4";
    assert_eq!(strikes(&app), both);
    assert_eq!(
        app.message().cloned(),
        Some(Ok("recorded takes 1 to 2".into()))
    );
    app.assert_shows("take 2 (in): 2 on pads in a");
    assert_eq!(strikes(app.keys("<Ctrl+Z>")), "1: pad9 2: pad1 4: pad2");
    assert_eq!(strikes(app.keys("<Ctrl+Y>q<Enter>h1<Enter>")), both);
    assert_eq!(strikes(app.keys("y2<Enter>")), "1: pad9 2: pad3 4: pad4");
    assert_eq!(strikes(app.keys("d")), "1: pad9");
    assert_eq!(strikes(app.keys("y1<Enter>")), "1: pad9 2: pad1 4: pad2");
}

#[test]
fn quantising_comes_off_after_saving() {
    let mut app = drumming("3: pad1 delay=40t, 15: pad2 delay=-20t");
    let played = app.cells();
    app.run("quantise 50").unwrap();
    assert_eq!(
        app.cells(),
        "3: pad1 delay=20t played=20t; 15: pad2 delay=-10t played=-10t"
    );
    app.run("quantise 100 4").unwrap();
    assert_eq!(app.cells(), "0: pad2 played=-260t; 4: pad1 played=-200t");
    let mut reopened = app_with(parse_song(&print_song(app.song()), "saved").unwrap());
    reopened.run("unquantise").unwrap();
    assert_eq!(reopened.cells(), played);
}

#[test]
fn armed_and_stopped_it_enters_steps_and_chords() {
    let mut app = drumming("");
    app.keys("a12").wait(0.1);
    assert_eq!(app.keys("0").cells(), "0: pad1 | pad2; 1: pad10");
}

#[test]
fn a_phrase_played_in_silence_can_be_kept() {
    let mut app = drumming("");
    app.keys("5").wait(0.375);
    app.keys("6").wait(0.1);
    assert_eq!(app.keys("k").cells(), "0: pad5; 3: pad6");
}

#[test]
fn pads_play_a_scale_or_launch() {
    let mut app = drumming("");
    assert_eq!(
        app.run("pad-scale C4 pentatonic").unwrap(),
        "C4 D4 E4 G4 A4 C5 D5 E5 G5 A5"
    );
    let hang = app.run("pad-scale D3 hang").unwrap();
    assert_eq!(app.run("pad-scale hang D"), Ok(hang));
    assert!(app.run("pad-scale D foo").unwrap_err().contains("lydian"));
    app.run("pad-scale C4 pentatonic").unwrap();
    assert!(app.run("pad-scale G9 hang").is_err() && app.run("pad 1 trill").is_err());
    app.run("pad 2 launch b").unwrap();
    app.keys("2").wait(0.1);
    assert_eq!(app.playhead().unwrap().pattern, 1);
    let screen = app.screen(80, 24);
    assert!(
        screen.contains("launch b") && screen.contains("A5"),
        "{screen}"
    );
}

#[test]
fn replacing_clears_from_where_recording_began_to_where_it_ended() {
    let mut app = drumming("1: pad9, 3: pad9, 9: pad9, 14: pad9");
    app.keys("o ").wait(0.3);
    app.keys("r").wait(0.45);
    app.keys("1").wait(0.1);
    assert_eq!(strikes(&app), "1: pad9 6: pad1");
    app.wait(0.5);
    app.keys("r").wait(0.1);
    assert_eq!(strikes(&app), "1: pad9 6: pad1 14: pad9");
    let before = "1: pad9 3: pad9 9: pad9 14: pad9";
    assert_eq!(strikes(app.keys("d")), before);
    assert_eq!(strikes(app.keys("<Ctrl+Z><Ctrl+Z>")), before);
}

#[test]
fn the_input_is_remembered_and_opened_for_a_song_with_pads() {
    let channels_opened = || {
        let mut next = drumming("");
        next.run("config").unwrap();
        next.keys("<Esc>").wait(0.01);
        next.takes()
            .plugged
            .as_ref()
            .map(|settings| settings.channels)
    };
    assert_eq!(channels_opened(), None);
    drumming("").run("pad-input default 2").unwrap();
    assert_eq!(channels_opened(), Some(Some(2)));
    drumming("").run("pad-input off").unwrap();
    assert_eq!(channels_opened(), None);
}

#[test]
fn the_view_shows_levels_settings_and_takes() {
    let mut app = drumming("");
    app.keys("mir").wait(2.25);
    app.keys("1").wait(2.0);
    app.keys("3").wait(0.25);
    app.keys(" d").wait(0.2);
    let state = &mut app.takes_mut().station.state;
    state.shape = Some(crate::devices::input::InputFormat {
        rate_hz: 48_000,
        channels: 4,
    });
    (state.meters.peaks[1], state.meters.thresholds) = (0.1, [0.001; 10]);
    state.meters.floors = state.meters.thresholds;
    for step in 0..256 {
        let mut peaks = [2e-4; 10];
        peaks[2] += 0.5 * 0.7_f32.powi(step % 60);
        state.meters.history.push(peaks);
    }
    insta::assert_snapshot!("pads", app.body(80, 24));
    insta::assert_snapshot!("pads-large", app.body(160, 50));
    insta::assert_snapshot!("pads-pictures", app.keys("v").body(80, 24));
    app.keys("<Down>").assert_shows("Pad 4 over the last");
    app.keys("f").assert_shows("Pad 3 over the last");
}

#[test]
fn the_view_tidies_the_pads_track_wherever_the_cursor_is() {
    let mut app = drumming("3: pad1 delay=40t");
    app.run("add-track animal").unwrap();
    app.keys("q<Enter>").go_to_track(0);
    assert_eq!(app.cells(), "3: pad1 played=40t");
    assert_eq!(app.keys("n").pad_track(), Some(1));
}

#[test]
fn the_record_key_is_in_the_help_and_can_be_bound_anew() {
    let mut app = drumming("");
    app.assert_shows("r record");
    app.keys("?loop this")
        .assert_shows("Keys of the pads view\n  r ");
    app.keys("<Esc>:bind pads r trace-pad<Enter>:bind pads w record<Enter>");
    assert!(!app.keys("r").takes().armed);
    app.assert_shows("w record");
    assert!(app.keys("w").takes().armed);
}

#[test]
fn a_pad_glows_under_a_brush_that_has_raised_its_threshold() {
    let mut app = drumming("");
    let state = &mut app.takes_mut().station.state;
    (state.meters.thresholds, state.meters.floors) = ([0.4; 10], [0.001; 10]);
    state.meters.peaks[1] = 0.1;
    app.keys("v").assert_shows("▓▓");
}

#[test]
fn a_refused_punch_keeps_the_rows_that_were_set() {
    let mut app = drumming("");
    app.keys("p2 4<Enter>p9 3<Enter>p5<Enter>p900 901<Enter>")
        .assert_shows("rows 2-4");
    app.assert_shows("no pattern has a row 900");
    app.keys("p<Enter>").assert_shows("p all rows");
}
