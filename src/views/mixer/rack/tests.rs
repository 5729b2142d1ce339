//! Effects, by keystrokes and by commands.

use crate::app::App;
use crate::input::MouseAction;
use crate::song::file::{parse_song, print_song};
use crate::song::notation::Scope;
use crate::views::testing::{app_on, monkey};

const SONG: &str = include_str!("../../../../tests/formats/song-1-effects.yaml");

fn mixing() -> App {
    app_on(SONG, "mixer")
}

fn names(app: &App, track: Option<usize>) -> String {
    let inserts = app.song().inserts(track);
    Vec::from_iter(inserts.map(|(_, insert)| insert.effect.name)).join(" ")
}

/// The song's text after `commands`. It reads back with nothing loose, and each command is one
/// step of undo.
fn after(commands: &[&str]) -> String {
    let mut app = app_on(SONG, "mixer");
    app.show("pattern");
    commands
        .iter()
        .for_each(|line| drop(app.run(line).unwrap()));
    let text = print_song(app.song());
    assert_eq!(parse_song(&text, "").as_ref(), Ok(app.song()));
    assert_eq!(app.song().loose_ends(), [""; 0]);
    commands.iter().for_each(|_| drop(app.run("undo").unwrap()));
    assert_eq!(print_song(app.song()), SONG);
    text
}

#[test]
fn keys_add_turn_move_switch_and_remove_an_effect() {
    let mut app = mixing();
    app.keys("<Down>neq<Enter><Down><Enter>-6<Enter><Up>+");
    let values = app.song().tracks[1].effects[1].values;
    assert_eq!((values[0], values[1]), (4.8, -6.0));
    assert_eq!(names(app.keys("<"), Some(1)), "eq crush");
    assert!(!app.keys("b").song().tracks[1].effects[0].is_on());
    assert_eq!(names(app.keys("<Right>x"), Some(1)), "eq");
    assert_eq!(names(app.keys("<Esc><End>neq<Enter>"), None), "eq glue eq2");
    assert_eq!(names(app.keys("rair<Enter>"), None), "eq glue air");
    app.keys("dplates<Enter>");
    assert_eq!(
        app.song().head.effects[1].side_chain.as_deref(),
        Some("plates")
    );
}

#[test]
fn moves_columns_routes_and_side_chains_follow_a_new_name() {
    let renames = [
        "rename-effect warm drive",
        "rename-effect wow sweep",
        "rename-effect bus master.glue",
        "rename-effect air master.eq",
        "rename-effect wide chorus",
    ];
    let text = after(&renames);
    for kept in [
        "[vel, warm.gain, master.bus.ratio]",
        "warm.gain>24/4 eq.mid=0",
        "master.air.high>-6/2",
        "D3 master.bus.ratio=8",
        "target: wow.rate",
        "target: wide.mix",
    ] {
        assert!(text.contains(kept), "{kept} in {text}");
    }
    let mut app = mixing();
    app.keys("<Down>").run("rename-track kick").unwrap();
    assert!(print_song(app.song()).contains("sidechain: kick"));
}

#[test]
fn undo_says_what_became_of_an_effect_or_a_fader() {
    for (keys, said) in [
        ("<Down>neq<Enter>", "adding the effect eq on plates"),
        ("<End>neq<Enter>", "adding the effect eq2 on the master"),
        ("e]>", "moving an effect on beast"),
        ("e]<Enter>6<Enter>", "setting beast's drive.gain to 6"),
        (
            "<End>e:rename-effect air<Enter>",
            "renaming the effect eq to air on the master",
        ),
        (
            ":pad-track<Enter>:pad 2 switch drive<Enter>",
            "a change to the note and effect of pad2 on beast",
        ),
        (
            ":rename-track brute<Enter>",
            "renaming the track beast to brute",
        ),
        ("<Enter>-6<Enter>", "setting beast's volume to -6.0 dB"),
        ("<Enter>0<Enter>", "setting beast's volume to 0 dB"),
        (
            ":set master.glue.threshold -21<Enter>",
            "setting the master's glue.threshold to -21",
        ),
        (":then stop<Enter>", "a change to what follows "),
    ] {
        let reply = mixing().keys(keys).run("undo").unwrap();
        assert!(reply.starts_with(&format!("undid {said}")), "{reply}");
    }
}

#[test]
fn a_command_that_changes_nothing_makes_no_step_and_keeps_what_can_be_redone() {
    let mut app = mixing();
    app.run("set tempo 99; undo; set tempo 120").unwrap();
    assert!(!app.document().is_modified());
    assert_eq!(app.run("undo"), Err("nothing to undo".into()));
    assert!(app.run("redo").unwrap().ends_with("tempo to 99"));
}

#[test]
fn a_pad_that_switches_an_effect_follows_its_new_name() {
    let mut app = mixing();
    for line in [
        "pad-track",
        "pad 1 switch drive",
        "pad 2 switch sweep",
        "pad 3 switch master.glue",
        "rename-effect warm drive",
        "rename-effect bus master.glue",
    ] {
        app.run(line).unwrap();
    }
    let text = print_song(app.song());
    for name in ["warm", "sweep", "master.bus"] {
        assert!(
            text.contains(&format!("switch: {name}")),
            "{name} in {text}"
        );
    }
}

#[test]
fn what_named_a_removed_effect_or_track_goes_with_it() {
    for name in ["drive", "sweep", "chorus", "glue"] {
        assert!(!after(&[&format!("remove-effect {name}")]).contains(name));
    }
    // The track's move does not fall to the master's effect of the same name.
    let text = after(&["remove-effect eq"]);
    assert!(!text.contains("eq.mid") && text.contains("master.eq.high"));
    assert!(after(&["remove-track plates"]).contains("release: 200, on: off}"));
    assert!(!after(&["use plates"]).contains("effect: drive}"));
}

#[test]
fn commands_set_values_and_refuse_what_is_wrong() {
    let text = after(&[
        "add-effect eq instrument low=3",
        "add-effect compressor plates name=duck sidechain=BEAST",
        "set glue.ratio 3",
        "move-effect 1 squash",
    ]);
    for line in [
        "eq, name: eq2, low: 3}",
        "name: duck, sidechain: beast}",
        "-12, ratio: 3,",
        "effects:\n      - {effect: compressor, name: squash",
    ] {
        assert!(text.contains(line), "{line} in {text}");
    }
    let mut app = mixing();
    for (line, cause) in [
        ("add-effect reverb", "all tracks share one reverb"),
        ("add-effect flanger", "there is no effect `flanger`"),
        ("add-effect eq name=chorus", "`chorus` is taken"),
        ("add-effect eq lo=3", "did you mean `low`?"),
        ("add-effect eq master plates", "usage"),
        ("rename-effect a=b", "will not do"),
        ("remove-effect squish", "did you mean `squash`?"),
        ("sidechain plates drive", "drive has no side chain"),
    ] {
        assert!(app.run(line).unwrap_err().contains(cause), "{line}");
    }
    assert_eq!(print_song(app.song()), SONG);
}

#[test]
fn a_tweak_is_heard_and_captured_and_a_capture_outlives_an_effect() {
    let mut app = mixing();
    for line in [
        "play song",
        "capture",
        "tweak glue.makeup 5",
        "tweak drive.tone 900",
    ] {
        app.run(line).unwrap();
        app.wait(0.15);
    }
    app.wait(0.5);
    let tone = Scope::of(app.song(), 0).target("drive.tone").unwrap();
    assert_eq!(app.live_value(0, tone), 900.0);
    app.run("remove-effect drive").unwrap();
    app.run("capture").unwrap();
    let text = print_song(app.song());
    assert!(
        text.contains("master.glue.makeup=5") && text.contains("drive.tone=900"),
        "{text}"
    );
    // What was heard through the effect is on a copy of the track, which still has it.
    let has_drive = |track| Scope::of(app.song(), track).target("drive.tone").is_some();
    assert!(!has_drive(0) && has_drive(2));
    assert_eq!(parse_song(&text, "").as_ref(), Ok(app.song()));
}

#[test]
fn the_mouse_chooses_a_card_and_drags_its_knob() {
    let mut app = mixing();
    let (x, y) = app.find("drive →");
    let (_, y) = app.point(MouseAction::Press, x, y).find("gain");
    app.point(MouseAction::Press, 25, y)
        .point(MouseAction::Drag, 79, y);
    assert_eq!(app.song().tracks[0].effects[0].values[0], 48.0);
}

#[test]
fn the_screen_shows_the_curve_and_the_reduction() {
    let mut app = mixing();
    insta::assert_snapshot!("eq", app.keys("]]e").view_lines(80, 24));
    insta::assert_snapshot!("cards", app.view_lines(160, 50));
    app.keys("]] ").wait(0.3);
    let reduction = app.deck().status().effects[6].reduction_db;
    let screen = app.screen(80, 24);
    assert!(
        reduction > 3.0 && screen.contains(&format!("{reduction:.1} dB ·")),
        "{screen}"
    );
}

#[test]
fn no_input_breaks_a_chain() {
    monkey(mixing);
}

#[test]
fn moves_stay_with_a_tracks_effect_as_an_instrument_with_its_namesake_comes_and_goes() {
    let text = "instruments: {plain: {model: drone}, toned: {model: drone, effects: [{effect: eq, low: 3}]}}\n\
        tracks: [{name: t, instrument: plain, effects: [{effect: eq}]}]\n\
        patterns: {a: {rows: 64, tracks: {t: {0: A4 eq.low=-12}}}}";
    let mut app = app_on(text, "mixer");
    let mut lows_after = |keys| {
        app.keys(keys).wait(0.05);
        let effects = app.deck().status().effects.iter();
        Vec::from_iter(effects.map(|heard| heard.values[0]))
    };
    assert_eq!(lows_after(" "), [-12.0]);
    assert_eq!(lows_after(":use toned<Enter>"), [3.0, -12.0]);
    assert_eq!(lows_after("<Ctrl+Z>"), [-12.0]);
}
