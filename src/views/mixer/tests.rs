//! The mixer view, by keystrokes and by mouse.

use super::state::MixerView;
use crate::app::App;
use crate::input::MouseAction;
use crate::song::tables::{global, mix};
use crate::views::testing::{app_on, monkey};

const SONG: &str = "
instruments: {sine: {model: drone, kappa: 0, release: 5}}
tracks: [{name: one, instrument: sine}, {name: two, instrument: sine, pan: -0.5, reverb: 0.3}]
patterns: {a: {rows: 64, tracks: {one: {0: B5 len=1}}}}
";

fn mixing() -> App {
    app_on(SONG, "mixer")
}

#[test]
fn keys_turn_type_and_reset_values_and_a_held_key_is_one_step() {
    let mut app = mixing();
    assert_eq!(app.keys("_--").song().tracks[0].mix[mix::VOLUME], 0.76);
    assert_eq!(app.keys("<Ctrl+Z>").song(), mixing().song());
    assert_eq!(
        app.keys("<Down><Right><Enter>0.25<Enter>").song().tracks[1].mix[mix::PAN],
        0.25
    );
    app.keys("<Enter>7<Enter>")
        .assert_shows("pan 7 is out of range");
    assert_eq!(app.keys("<Delete>").song().tracks[1].mix[mix::PAN], 0.0);
    assert_eq!(
        app.keys("<Down><Left>+").song().head.values[global::MASTER],
        1.4
    );
}

#[test]
fn what_is_typed_into_a_fader_is_decibels_and_set_mix_takes_a_factor() {
    let mut app = mixing();
    for (typed, gain) in [
        ("-20", 0.1),
        ("0", 1.0),
        ("+6", 1.99526),
        ("-inf", 0.0),
        ("50%", 0.5),
        ("-20 dB", 0.1),
    ] {
        app.keys("<Enter>").assert_shows("volume in dB (now ");
        app.keys(typed).keys("<Enter>");
        assert_eq!(app.song().tracks[0].mix[mix::VOLUME], gain, "{typed}");
    }
    app.keys("<Enter>12<Enter>").assert_shows("to 6 dB");
    app.keys(":set-mix 0<Enter>")
        .assert_shows("volume is a factor of 0, which is -inf dB");
    assert_eq!(app.song().tracks[0].mix[mix::VOLUME], 0.0);
    app.keys("<End><Enter>-20<Enter>");
    assert_eq!(app.song().head.values[global::MASTER], 0.1);
}

#[test]
fn a_track_that_is_not_heard_says_so() {
    let mut app = mixing();
    assert!(
        app.keys("<Down>s ")
            .wait(0.05)
            .iter()
            .all(|sample| *sample == 0.0)
    );
    let screen = app.screen(80, 24);
    assert!(
        screen.contains("(one)") && screen.contains("SOLO"),
        "{screen}"
    );
    app.keys("m").assert_shows("(two)");
    assert_eq!(app.keys("a").song(), mixing().song());
}

#[test]
fn meters_hold_a_peak_and_the_spectrum_finds_the_note() {
    let mut app = mixing();
    app.keys(" ").wait(0.1);
    let meters = &app.state::<MixerView>().meters;
    let band = (0..meters.bands.len()).max_by(|a, b| meters.bands[*a].total_cmp(&meters.bands[*b]));
    let (low, high) = super::levels::SPECTRUM_HZ;
    let hz = low * (high / low).powf(band.unwrap() as f64 / meters.bands.len() as f64);
    assert!((hz / 988.0 - 1.0).abs() < 0.05, "{hz}");

    let peak = meters.tracks[0].held;
    assert!(peak > 0.05 && meters.tracks[1].held == 0.0);
    app.wait(1.0);
    assert!(app.deck().status().tracks[0].peak < peak / 10.0);
    assert_eq!(app.state::<MixerView>().meters.tracks[0].held, peak);
    app.wait(0.6);
    let hold = app.state::<MixerView>().meters.tracks[0];
    assert!(hold.held < peak / 10.0 && hold.highest == peak);
    assert!(app.keys("c").state::<MixerView>().meters.tracks.is_empty());
}

#[test]
fn nothing_moves_on_a_slow_link() {
    let mut app = mixing();
    app.terminal_mut().low_bandwidth = true;
    let still = app.view_lines(80, 24);
    app.keys(" ").wait(0.1);
    assert_eq!(app.view_lines(80, 24), still);
}

#[test]
fn the_mouse_drags_a_bar_in_one_step_and_flips_a_switch() {
    let mut app = mixing();
    let (x, y) = (app.find("pan").0, app.find("two").1);
    assert_eq!(app.point(MouseAction::Press, x, y).song(), mixing().song());
    app.point(MouseAction::Press, x, y + 1)
        .point(MouseAction::Drag, 79, 0);
    assert_eq!(app.song().tracks[1].mix[mix::PAN], 1.0);
    assert_eq!(app.keys("<Ctrl+Z>").song(), mixing().song());
    let x = app.find("mute").0;
    assert!(
        app.point(MouseAction::Press, x, y).song().tracks[1]
            .mix
            .is_on(mix::MUTE)
    );
}

#[test]
fn the_screen_shows_strips_meters_and_pictures() {
    let mut app = mixing();
    insta::assert_snapshot!("mixer", app.keys("<Down>m").view_lines(80, 24));
}

#[test]
fn no_input_breaks_the_song_or_the_screen() {
    monkey(mixing);
}

#[test]
fn undo_names_a_level_in_decibels() {
    let mut app = mixing();
    app.keys("<Enter>1<Enter><Ctrl+Z>")
        .assert_shows("volume to +1.0 dB");
}
