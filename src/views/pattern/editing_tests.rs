//! Commands that change many cells at once: they leave no note hanging, keep the music through a
//! change of time, and say what they did.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::tests::with;
use crate::app::App;
use crate::app::testing::app_with;
use crate::editor::edit::{commands, search, shaping};
use crate::sequencer::{Action, Start, events};
use crate::song::Song;
use crate::song::file::{parse_song, print_song};
use crate::song::testing::song;
use crate::views::testing::NOTE_WORDS;

/// Each note's start and end in hundredths of a row, and its pitch.
fn notes(song: &Song) -> Vec<(i64, i64, u8)> {
    let mut notes = Vec::new();
    for timed in events(song, Start::default()) {
        let time = (timed.beat * 400.0).round() as i64;
        match timed.action {
            Action::On(note) => notes.push((time, time, note.pitch)),
            Action::Off(id) => notes[id as usize].1 = time,
            _ => {}
        }
    }
    notes.sort();
    notes
}

/// Two columns of `words` on twelve rows of the first of three patterns, and an end to each on a
/// row of the first two. The last is silent.
fn ended_song(words: &[(&str, &str)], end: u32) -> App {
    let rows = words
        .iter()
        .zip(0..)
        .map(|((one, other), row)| format!("{row}: {one} | {other}, "));
    let (rows, end) = (rows.collect::<String>(), format!("{}: off | off", end % 32));
    let (a, b) = if end.starts_with("12:") || end.starts_with("31:") {
        (end.as_str(), "")
    } else {
        ("", end.as_str())
    };
    app_with(song(&format!(
        "instruments: {{i: {{model: drone}}}}\ntracks: [{{name: t, instrument: i}}]\npatterns:\n  \
         a: {{rows: 32, tracks: {{t: {{{rows}{a}}}}}}}\n  b: {{rows: 32, tracks: {{t: {{{b}}}}}}}\n  c: {{rows: 400}}"
    )))
}

fn start_again(app: &mut App) {
    while app.run("undo").is_ok() {}
    app.run("edit on").unwrap();
    app.drop_selection();
    app.move_to(Default::default());
}

fn words() -> impl Strategy<Value = Vec<(&'static str, &'static str)>> {
    let word = || select(&NOTE_WORDS[..]);
    vec((word(), word()), 12)
}

/// These put in a note, or take out an end, just where they are told to.
const BY_HAND: [&str; 5] = ["note", "cell", "value", "put", "edit-cell"];

proptest! {
    #![proptest_config(crate::property::cases(12))]

    #[test]
    fn no_command_on_cells_rows_or_patterns_leaves_a_note_hanging(
        words in words(), end in select(&[12, 31, 32, 35][..]), top in 0..12, rows in 1..14, number in 1..9,
    ) {
        let tables = [commands::COMMANDS, shaping::COMMANDS, search::COMMANDS].into_iter().flatten();
        let tables = tables.filter(|command| !BY_HAND.contains(&command.info.name()));
        let lines = tables.map(|command| match command.info.usage.split(' ').nth(1) {
            Some(kind) if !kind.starts_with('[') => format!("{} {number}", command.info.name()),
            _ => command.info.name().into(),
        });
        let others = ["resize 11", "track-loop 5", "remove-pattern b", "order b a c", "replace off .",  "quantise 100 4", "clear-part"];
        let pastes = ["paste", "paste mix", "paste repeat"].map(|paste| format!("cut,row 14,{paste}"));
        let mut app = ended_song(&words, end);
        for line in lines.chain(others.map(String::from)).chain(pastes) {
            start_again(&mut app);
            for step in format!("row {top},mark,row +{rows},{line}").split(',') {
                let said = app.run(step).err().unwrap_or_default();
                prop_assert!(!said.contains("no command"), "{}", said);
            }
            let is_carried_in = line.starts_with("cut,") && end >= 32;
            let last = notes(app.song()).iter().map(|note| note.1).max().unwrap_or(0);
            prop_assert!(last < 40_000 || is_carried_in, "{}: {}", line, app.cells());
        }
    }

    #[test]
    fn a_change_of_time_keeps_every_note_and_its_length(words in words()) {
        let mut app = ended_song(&words, 12);
        let before = notes(app.song());
        let mut after = |command: &str, last: u32| {
            start_again(&mut app);
            [String::from("mark"), format!("row {last}"), command.into()].iter().for_each(|line| drop(app.run(line).unwrap()));
            (notes(app.song()), app.cells())
        };
        let scaled = |by: f64| Vec::from_iter(before.iter().map(|(from, to, pitch)| {
            ((*from as f64 * by).round() as i64, (*to as f64 * by).round() as i64, *pitch)
        }));
        let mut mirrored = Vec::from_iter(before.iter().map(|(from, to, pitch)| (1300 - to, 1300 - from, *pitch)));
        mirrored.sort();
        for (command, expected) in [("shrink", scaled(0.5)), ("expand", scaled(2.0)), ("reverse", mirrored)] {
            let (notes, cells) = after(command, 12);
            prop_assert_eq!(notes, expected, "{}: {}", command, cells);
        }
        for rows in [1, 2, 3, 6, 8, 12] {
            prop_assert_eq!(&after(&format!("regrid {rows}"), 12).0, &before, "regrid {}", rows);
        }
    }
}

#[test]
fn expand_takes_back_the_shrinking_of_a_whole_track() {
    let mut app = with("animal", "0: C3; 2: D3; 6: off");
    app.keys("$").run("shrink").unwrap();
    app.run("select track; expand").unwrap();
    assert_eq!(app.cells(), "0: C3; 2: D3; 6: off");
}

#[test]
fn a_shrunk_line_stays_a_line_where_it_can_and_else_the_reply_says_so() {
    let mut app = with("animal", "0: C3; 1: D3; 2: off; 4: E3; 5: F3 slide=1");
    assert_eq!(app.keys("$").run("shrink"), Ok(String::new()));
    assert_eq!(
        app.cells(),
        "0: C3; 1: D3 len=0.5 delay=-0.5; 2: E3; 3: F3 delay=-0.5 slide=0.5"
    );

    let mut app = with("animal", "0: C3; 1: D3; 2: E3; 3: F3; 4: off");
    let said = app.keys("$").run("shrink").unwrap();
    assert!(
        said.starts_with("2 notes") && said.ends_with("`:regrid 8` first"),
        "{said}"
    );
    app.run("undo; select track; regrid 8; shrink").unwrap();
    assert_eq!(app.cells(), "0: C3; 1: D3; 2: E3; 3: F3; 4: off");

    let mut app = with("animal", "0: C3; 1: D3; 5: off");
    app.keys("<Shift+Down>").run("shrink").unwrap();
    assert_eq!(app.cells(), "0: C3 len=0.5 | D3 len=4.5 delay=0.5; 5: off");
}

#[test]
fn regridding_keeps_loops_and_refuses_what_would_fall_between_rows() {
    let mut app = with("animal", "0: C3 len=240t; 1: pan>1/2");
    app.run("track-loop 3").unwrap();
    app.assert_refuses(
        "regrid 6",
        "pattern a, track t: the loop at row 3 would fall between",
    );
    let before = notes(app.song());
    assert!(
        app.run("set swing 0.2; regrid 8")
            .unwrap()
            .contains("swing now")
    );
    app.run("set swing 0").unwrap();
    assert_eq!(notes(app.song()), before);
    assert!(app.cells().ends_with("2: pan>1/4"));
    let said = app.run("rows-per-beat 4").unwrap();
    assert!(said.contains("play slower") && app.cells().ends_with("2: pan>1/4"));
}

#[test]
fn messages_name_drums_and_the_ends_that_notes_were_given() {
    let mut app = with("animal", "0: C3; 7: off");
    let said = app.run("insert-row").unwrap();
    assert!(
        said.ends_with("t's C3 now ends at the end of pattern a"),
        "{said}"
    );
    app.run("use kit; put a t 7 D2 vel=9").unwrap();
    assert!(
        app.run("insert-row")
            .unwrap()
            .starts_with("snare vel=9 fell off")
    );
    assert!(
        app.run("undo; undo")
            .unwrap()
            .contains("undid snare vel=9 on row 7")
    );
}

#[test]
fn undo_and_redo_say_what_they_did() {
    let mut app = with("animal", "0: C3");
    for (line, said) in [
        ("note 2", "D4 on row 0 of t, in pattern a"),
        ("set tempo 90", "setting the song's tempo to 90"),
        ("set r 3.5", "setting i's r to 3.5"),
        ("set pan 1", "setting t's pan to 1"),
        (
            "insert-row",
            "`insert-row` on rows 0 to 1 of t, in pattern a",
        ),
        ("add-pattern b", "adding the pattern b"),
    ] {
        app.run(line).unwrap();
        assert_eq!(
            [app.run("undo"), app.run("redo")],
            ["undid", "redid"].map(|did| Ok(format!("{did} {said}")))
        );
    }
}

#[test]
fn transposing_a_selection_says_how_many_notes_it_reached() {
    let text = "tracks: [lead]\npatterns: {a: {rows: 8, tracks: {lead: {0: C4, 4: E4}}}}";
    app_with(song(text))
        .keys("<Ctrl+A>+")
        .assert_shows("transposed 2 notes");
}

#[test]
fn undo_names_the_command_that_reworked_cells() {
    let text = "tracks: [lead, bass]\npatterns:\n  \
        a: {rows: 8, tracks: {lead: {0: C4 len=1, 4: E4 len=1}, bass: {2: C2 len=1}}}\n  \
        b: {rows: 8, tracks: {lead: {0: G4 len=1}}}";
    for (keys, said) in [
        ("+", "`transpose +1` on row 0 of lead, in pattern a"),
        (
            "<Ctrl+A>_",
            "`transpose -1` on rows 0 to 4 of 2 tracks, in pattern a",
        ),
        (
            ":transpose 2 song<Enter>",
            "`transpose 2 song` on 2 tracks, in 2 patterns",
        ),
        ("$]]", "`nudge` on rows 0 to 4 of lead, in pattern a"),
        (
            "$:humanize<Enter>",
            "`humanise` on rows 0 to 4 of lead, in pattern a",
        ),
        ("$<Ctrl+X>", "`cut` on rows 0 to 4 of lead, in pattern a"),
        ("+<Down>x", "D5 on row 1 of lead, in pattern a"),
    ] {
        let mut app = app_with(song(text));
        app.keys(keys).keys("<Ctrl+Z>");
        assert_eq!(app.message(), Some(&Ok(format!("undid {said}"))));
        app.keys("<Ctrl+Y>");
        assert_eq!(app.message(), Some(&Ok(format!("redid {said}"))));
    }
}

#[test]
fn a_new_note_column_takes_the_cursor_unless_a_script_adds_it() {
    let mut app = with("animal", "0: C3");
    assert_eq!(app.keys("|x<Up>|c").cells(), "0: C3 | D4 | E4");
    let field = app.cursor().field;
    app.run("note-columns +1").unwrap();
    assert_eq!(app.keys(":note-columns 6<Enter>").cursor().field, field);
}

#[test]
fn a_kit_shows_its_drums_by_name_and_no_scale_or_transposition_changes_them() {
    let mut app = with("animal", "");
    app.keys(":use kit<Enter>:octave 2<Enter>:scale C major<Enter>gx<Ctrl+A>]+");
    app.assert_shows("a kit is not transposed");
    app.assert_refuses("transpose 2 song", "a kit");
    assert_eq!(app.cells(), "0: F#2; 1: D2");
    app.keys("<Esc>:replace snare side-stick<Enter>")
        .assert_shows("closed hat");
    assert_eq!(app.cells(), "0: F#2; 1: C#2");
    assert!(
        app.run("use drone")
            .unwrap()
            .ends_with("nothing ends the last")
    );
}

#[test]
fn finding_goes_along_the_order_and_round() {
    let mut app = with("animal", "1: C3; 5: D3 vel=9 | C4");
    let mut place = |keys: &str| {
        let cursor = app.keys(keys).cursor();
        (cursor.entry, cursor.row, cursor.field)
    };
    assert_eq!(place("<Ctrl+D><Ctrl+Up>"), (0, 5, 0));
    assert_eq!(place("<Ctrl+Down>"), (1, 1, 0));
    assert_eq!(place("&c<Enter>"), (1, 5, 2));
    assert_eq!(place("<Alt+n>"), (0, 1, 0));
    assert_eq!(place("&vel=9<Enter>"), (0, 5, 1));
    app.assert_refuses("find E3", "the song has no `E3`");
    app.assert_refuses("find cutof=1", "did you mean `cutoff`");
    assert_eq!(
        app.run("transpose -1 track"),
        Ok("transposed 6 notes".into())
    );
}

#[test]
fn what_has_no_column_is_spelt_out_and_the_top_line_has_the_time() {
    let mut app = with(
        "animal",
        "1: tempo=15; 2: C3 pan>1/4; 3: D3 delay=-0.5; 4: E3 len=2; 5: F3 chance=0.5",
    );
    for text in [
        "│Ttempo=15",
        "│→C-3  pan→1",
        "│«D-3  delay=-0.5",
        "│┊E-3  len=2",
        "│?F-3",
        "0:00/0:07",
    ] {
        app.assert_shows(text);
    }
}

#[test]
fn a_scala_file_tunes_the_song_its_sound_and_its_midi() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("three steps.scl");
    std::fs::write(&path, "!\nthirds\n3\n5/4\n3/2\n2/1\n").unwrap();
    let sound = |app: &mut App| app.keys(" ").wait(0.02);
    for model in crate::models::MODELS
        .iter()
        .filter(|model| !model.plays_file)
    {
        let mut tuned = with(model.name, "0: D#4");
        tuned.run(&format!("tuning {}", path.display())).unwrap();
        let bent = sound(&mut with(model.name, "0: D#4 bend=9"));
        assert!(
            sound(&mut tuned) == bent && bent != sound(&mut with(model.name, "0: D#4")),
            "{}",
            model.name
        );
    }
    let mut app = with("drone", "0: C#4 | D4");
    app.run(&format!("tuning {}", path.display())).unwrap();
    let text = print_song(app.song());
    assert!(
        text.contains(
            "tuning: {name: three steps, cents: [386.313714, 701.955001, 1200], root: C4}"
        ),
        "{text}"
    );
    assert_eq!(parse_song(&text, "").as_ref(), Ok(app.song()));
    // A step of the bend is 0.6 cents.
    assert_eq!(pitches_in_midi(app.song()), [6387, 6702]);
    app.assert_refuses("tuning nowhere.scl", "nowhere.scl");
    app.run("tuning off").unwrap();
    assert_eq!(pitches_in_midi(app.song()), [6100, 6200]);
}

/// The cents of each note that an export begins, with its channel's bend over MPE's range.
fn pitches_in_midi(song: &Song) -> Vec<i64> {
    use midly::{MidiMessage, TrackEventKind};
    let bytes = crate::midi::files::export::export(song, Default::default(), &mut |_| true)
        .unwrap()
        .bytes;
    let (mut bends, mut pitches) = ([0.0; 16], Vec::new());
    for event in midly::Smf::parse(&bytes).unwrap().tracks.concat() {
        if let TrackEventKind::Midi { channel, message } = event.kind {
            let bent = &mut bends[usize::from(channel.as_int())];
            match message {
                MidiMessage::PitchBend { bend } => *bent = bend.as_f64() * 48.0,
                MidiMessage::NoteOn { key, vel } if vel > 0 => {
                    pitches.push(((f64::from(key.as_int()) + *bent) * 100.0).round() as i64)
                }
                _ => {}
            }
        }
    }
    pitches
}

#[test]
fn a_render_and_an_export_name_the_tracks_that_a_solo_leaves_out() {
    let mut app = with("animal", "0: C3");
    app.keys(":add-track drone<Enter>z:set solo on<Enter>");
    let folder = tempfile::tempdir().unwrap();
    for (command, file) in [("export", "a.mid"), ("render", "a.wav")] {
        app.keys(&format!(
            ":{command} {}<Enter>",
            folder.path().join(file).display()
        ));
        while app.badges().next().is_some() {
            app.wait(0.0);
            std::thread::yield_now();
        }
        let said = format!("{:?}", app.message());
        assert!(
            said.contains(file) && said.contains("the solo on drone leaves out t"),
            "{said}"
        );
    }
}
