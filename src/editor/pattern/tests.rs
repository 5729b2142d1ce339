//! The pattern view, tested by keystrokes.

use crate::dsp::noise::Noise;
use crate::editor::testing::editor;
use crate::editor::{Editor, Input, Key, Mouse, MouseAction, Request, command};
use crate::engine::tests::{busy_song, one_track};
use crate::models::testing::rms;
use crate::song::file::{parse_song, print_song};

fn with(model: &str, cells: &str) -> Editor {
    let cells: Vec<_> = cells.split("; ").collect();
    editor(one_track(
        &format!("model: {model}"),
        "",
        8,
        if cells == [""] { &["{}"] } else { &cells },
    ))
}

/// A model, the cells before, the keys, and the cells after.
const CASES: &[(&str, &str, &str, &str)] = &[
    ("cicada", "", "zq*s1", "0: C4; 1: C5; 2: C#5; 3: off"),
    ("cicada", "", ")z]x", "0: C4; 2: D4"),
    (
        "cicada",
        "0: E5",
        "M<Down>R<Down>MM",
        "0: E5 mae; 1: retrig; 2: mi",
    ),
    ("songbird", "0: A6", "<Right><Right>cc", "0: A6 caw"),
    (
        "animal",
        "0: C3",
        "<Right>96<Enter><Up><Right>3.6<Enter>>3.99/16<Enter>",
        "0: C3 vel=96 r=3.6; 1: r>3.99/16",
    ),
    ("animal", "0: C3", "<Right><Right>9<Enter>", "0: C3"),
    (
        "animal",
        "0: C3 r=3.6",
        "]}<Right>{<Right>]]{",
        "0: C#4 vel=90 r=3.52",
    ),
    (
        "animal",
        "0: C3 r=3.6",
        "<Right><Right>]]]<Ctrl+Z>",
        "0: C3 r=3.6",
    ),
    (
        "animal",
        "0: C3 vel=9 r=3.6; 1: D3",
        "<Delete>.",
        "0: r=3.6",
    ),
    (
        "animal",
        "0: C3",
        "<Enter> len=2 | G3<Enter>",
        "0: C3 len=2 | G3",
    ),
    ("animal", "0: C3", "|<Right><Right>b", "0: C3 | G4"),
    ("animal", "", "zx<Ctrl+Z><Ctrl+Z><Ctrl+Y>", "0: C4"),
    (
        "animal",
        "",
        ":put a t 3 E2 gain=0.9<Enter>",
        "3: E2 gain=0.9",
    ),
    (
        "animal",
        "",
        ":layout azerty<Enter>wé:scale major C<Enter>s",
        "0: C4; 1: C#5; 2: C4",
    ),
    ("animal", "0: C3 r=3.6", ":use cicada<Enter>", "0: C3"),
    (
        "animal",
        "0: C3; 6: D3",
        ":resize 4<Enter><Ctrl+Z>",
        "0: C3; 6: D3",
    ),
    (
        "animal",
        "0: C3; 1: D3",
        "<Shift+Down><Ctrl+X><Down><Ctrl+V>",
        "2: C3; 3: D3",
    ),
    (
        "animal",
        "0: C3",
        "=<Down><Down><Ctrl+C><Home>:paste repeat<Enter>",
        "0: C3; 3: C3; 6: C3",
    ),
    (
        "animal",
        "0: r=3.5; 1: D3",
        "<Ctrl+C><Down>:paste mix<Enter>",
        "0: r=3.5; 1: D3 r=3.5",
    ),
    (
        "animal",
        "0: C3; 1: D3",
        "<Ctrl+A>++:scale-velocity 50<Enter>:reverse<Enter>",
        "6: E3 vel=50; 7: D3 vel=50",
    ),
    (
        "animal",
        "0: r=3; 2: r=4",
        "<Right><Right>=<Down><Down>:interpolate<Enter>",
        "0: r=3; 1: r=3.5; 2: r=4",
    ),
    (
        "animal",
        "0: C3 len=1; 1: D3",
        "<Shift+Down>:expand<Enter>",
        "0: C3 len=2; 2: D3",
    ),
    (
        "animal",
        "0: C3 len=2; 3: D3",
        "<Ctrl+A>:shrink<Enter>",
        "0: C3 len=1; 1: D3 delay=0.5",
    ),
    (
        "animal",
        "0: C3",
        "<Ctrl+A>:euclid 3<Enter>",
        "0: C3; 3: C3; 6: C3",
    ),
    (
        "animal",
        "0: C3; 2: D3",
        "<Insert><Down><Down><Ctrl+K>",
        "1: C3; 2: D3",
    ),
    ("animal", "7: C3", "<Insert>", "7: C3"),
];

#[test]
fn keys_make_these_cells() {
    for (model, before, keys, after) in CASES {
        assert_eq!(
            with(model, before).keys(keys).cells(),
            *after,
            "{before}, then {keys}"
        );
    }
}

#[test]
fn a_typed_note_is_previewed_and_then_heard_in_the_loop() {
    let mut editor = with("animal", "");
    assert_eq!(rms(&editor.keys(" ").wait(0.5)), 0.0);
    assert!(rms(&editor.keys("z").wait(0.1)) > 0.01);
    editor.wait(1.0);
    assert!(rms(&editor.wait(0.2)) > 0.01);
    editor.keys(" ").wait(0.4);
    assert_eq!(rms(&editor.wait(0.1)), 0.0);
}

#[test]
fn tracks_patterns_and_the_order_can_be_changed() {
    let mut editor = with("animal", "0: C3");
    editor.keys("<Ctrl+T>canar<Tab><Enter>:rename-track bird<Enter>:move-track -1<Enter><Ctrl+D>:rename-pattern b<Enter>:order b a b<Enter>:set tempo 99<Enter>");
    let text = print_song(editor.song());
    assert!(
        [
            "- {name: bird, instrument: canary}\n  - {name: t,",
            "order: [b, a, b]",
            "tempo: 99"
        ]
        .iter()
        .all(|part| text.contains(part)),
        "{text}"
    );
    editor.keys(":remove-pattern a<Enter>:remove-track<Enter>");
    assert_eq!(
        (editor.song().order.len(), editor.cells().as_str()),
        (2, "0: C3")
    );
    assert!(
        editor.run("remove-track").is_err() && editor.run("pley").unwrap_err().contains("`play`")
    );
}

#[test]
fn the_clipboard_is_cell_notation_and_the_mouse_places_the_cursor() {
    let mut editor = with("animal", "0: C3 | G3; 1: r>3.9/4");
    assert_eq!(
        editor.keys("<Shift+Down><Ctrl+C>").take_requests(),
        [Request::Copy("C3 | G3\nr>3.9/4\n".into())]
    );
    editor.handle(Input::Mouse(Mouse {
        action: MouseAction::Press,
        x: 8,
        y: 8,
    }));
    editor.handle(Input::Paste("e3\n\noff".into()));
    editor.handle(Input::Paste("E3\n:quit!".into()));
    assert_eq!(
        (editor.cells().as_str(), editor.take_requests()),
        ("0: C3 | G3; 1: r>3.9/4; 5: E3; 7: off", vec![])
    );
}

#[test]
fn the_views_look_like_this() {
    let mut editor = editor(busy_song());
    insta::assert_snapshot!("pattern", editor.keys("<Tab><Right><Right>").screen(80, 24));
    insta::assert_snapshot!("help", editor.keys("?nudge this").screen(80, 10));
    assert!(editor.screen(30, 5).contains("too small"));
}

#[test]
fn every_default_key_is_a_key_and_has_one_meaning() {
    let bindings = command::default_bindings();
    assert_eq!(
        bindings.len(),
        command::all()
            .map(|command| command.keys.len())
            .chain(crate::editor::PARTS.iter().map(|part| part.keys.len()))
            .sum::<usize>()
    );
    for (index, one) in bindings.iter().enumerate() {
        assert!(
            !bindings[..index]
                .iter()
                .any(|other| (other.view, other.key) == (one.view, one.key)),
            "{}",
            one.line
        );
    }
    for command in command::all() {
        assert!(
            std::ptr::eq(command::find(command.name()).unwrap(), command),
            "{}",
            command.usage
        );
    }
}

#[test]
fn random_keys_never_panic_and_undo_gives_the_first_song_back() {
    let own = command::default_bindings()
        .into_iter()
        .filter(|binding| binding.view == Some("pattern"));
    let mut keys: Vec<String> = own
        .map(|binding| format!("<{}>", binding.key))
        .filter(|key| !key.starts_with("<>"))
        .collect();
    keys.extend(
        [
            "z",
            "q",
            "5",
            "M",
            "T",
            "0.5<Enter>",
            "<Esc>",
            "<Enter>",
            "가",
            " ",
            "<Ctrl+Z>",
            "<Ctrl+Y>",
        ]
        .map(String::from),
    );
    let commands = [
        "shrink",
        "expand",
        "humanise",
        "use kit",
        "use raven",
        "add-track chua",
        "remove-track",
        "remove-pattern",
        "resize 3",
        "column len",
        "track-loop 2",
        "arrangement",
        "instrument",
        "mixer",
        "gesture",
        "randomise",
        "turn-knob 5",
        "turn-mix -5",
        "add-point",
        "loop-entries 1 1",
        "rename-track 매미 é",
    ];
    keys.extend(commands.map(|command| format!("<Esc>:{command}<Enter>")));
    for seed in 0..6 {
        let (mut editor, mut noise) = (editor(busy_song()), Noise::new(seed));
        let mut below = |limit: usize| (noise.unit() * limit as f32) as usize;
        for _ in 0..250 {
            editor.keys(&keys[below(keys.len())]).wait(0.001);
            editor.screen(below(130) as u16, below(40) as u16);
        }
        let saved = print_song(editor.song());
        assert_eq!(
            parse_song(&saved, "saved").map(|song| print_song(&song)),
            Ok(saved)
        );
        editor.handle(Input::Key(Key::parse("Esc").unwrap()));
        while editor.run("undo").is_ok() {}
        assert!(
            *editor.song() == busy_song() && !editor.document.is_modified(),
            "seed {seed}"
        );
    }
}
