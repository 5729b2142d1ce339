use super::*;

#[test]
fn every_shipped_song_and_preset_survives_a_save() {
    for (name, text) in Shelf::Songs.shipped() {
        let song = parse_song(text, name).unwrap();
        assert_eq!(parse_song(&print_song(&song), name).unwrap(), song);
    }
    for (name, text) in Shelf::Instruments.shipped() {
        let preset = parse_instrument(text, name).unwrap();
        assert_eq!(
            parse_instrument(&print_instrument(&preset), name).unwrap(),
            preset
        );
    }
}

const SAMPLE: &str = include_str!("../../../tests/formats/song-1.yaml");

fn problems(text: &str) -> String {
    parse_song(text, "s.yaml").unwrap_err()
}

#[test]
fn the_samples_of_format_1_come_back_to_the_byte() {
    assert_eq!(print_song(&parse_song(SAMPLE, "sample").unwrap()), SAMPLE);
    let preset = include_str!("../../../tests/formats/instrument-1.yaml");
    assert_eq!(
        print_instrument(&parse_instrument(preset, "sample").unwrap()),
        preset
    );
}

#[test]
fn save_then_load_is_the_identity() {
    for seed in 0..500 {
        let song = crate::song::generator::song(seed);
        let text = print_song(&song);
        let read = parse_song(&text, "random");
        assert!(read == Ok(song), "seed {seed}: {:?}\n{text}", read.err());
        assert_eq!(yaml::carry_comments(&text, &text).0, text, "seed {seed}");
    }
}

#[test]
fn notes_have_their_midi_numbers() {
    use crate::song::notation::{note_name, parse_note};
    let notes = ["C4", "c-4", "C-1", "C--1", "Bb2", "F♯3", "G9"].map(parse_note);
    assert_eq!(notes, [60, 60, 24, 0, 46, 54, 127].map(Some));
    assert_eq!(["G#9", "Cb--1", "H2", "C", "é4"].map(parse_note), [None; 5]);
    assert!((0..128).all(|note| parse_note(&note_name(note)) == Some(note)));
}

#[test]
fn files_as_people_save_them_give_the_same_song() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{SAMPLE}");
    let mut forms = vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SAMPLE, u16::to_le_bytes),
        marked.into(),
        encoding_rs::WINDOWS_1252.encode(SAMPLE).0.into(),
        SAMPLE.trim_end().into(),
    ];
    let changes = [
        ("\n", "\r\n"),
        ("\n", "  \n"),
        ("F#5 vel=96 mae", "MAE gb5 Vel=96"),
        ("F#5", "F♯5"),
        (" 4:", " 04:"),
        (" 8:", " \"8\":"),
        ("mute: on", "Mute: YES"),
        ("hold: off", "hold: no"),
        ("swing: 0.2", "SWING: '0.2'"),
        ("model: songbird", "Model: Song_Bird"),
        ("      cicada:", "      CICADA:"),
        ("[verse,", "[Verse,"),
    ];
    for (from, to) in changes {
        assert!(SAMPLE.contains(from), "{from}");
        forms.push(SAMPLE.replace(from, to).into());
    }
    for (index, bytes) in forms.iter().enumerate() {
        assert_eq!(
            parse_song(&yaml::decode(bytes), "s")
                .map(|song| print_song(&song))
                .as_deref(),
            Ok(SAMPLE),
            "form {index}"
        );
    }
}

#[test]
fn each_fault_is_named_with_its_line() {
    let faults = [
        ("  min:", "\tmin:", "a tab is used"),
        ("swing: 0.2", "swing: 0,2", "decimal comma"),
        ("pan: -0.3", "pan: -0,3", "decimal comma"),
        ("swing: 0.2", "Tempo: 90", "duplicate key"),
        (" 8: off", " 04: off", "duplicate row"),
        (" 8: off", " 32: off", "past the pattern's end"),
        ("vel=96", "vel=128", "out of range"),
        ("swing: 0.2", "swing: NaN", "not a finite number"),
        (
            "loudness>",
            "loudnes>",
            "pattern verse, track cicada, row 4: cicada has no parameter `loudnes`; did you mean `loudness`?",
        ),
        ("author:", "autor:", "did you mean `author`?"),
        ("model: cicada", "model: cicade", "did you mean `cicada`?"),
        ("swing: 0.2", "<<<<<<< HEAD", "conflict marker"),
        ("maemi: 1", "maemi: 2", "newer"),
        ("author:", "\"\\e[2J\":", "`\u{fffd}[2J`"),
    ];
    for (from, to, cause) in faults {
        let line = 1 + SAMPLE.lines().position(|line| line.contains(from)).unwrap();
        let message = problems(&SAMPLE.replacen(from, to, 1));
        assert!(
            message.starts_with(&format!("s.yaml:{line}: ")) && message.contains(cause),
            "{message}"
        );
        assert_eq!(message.lines().count(), 1, "{message}");
    }
    assert_eq!(problems("# nothing\n"), "s.yaml:1: the file is empty");
    let three = SAMPLE
        .replace("vel=96", "vel=0")
        .replace("author", "x")
        .replace("[verse,", "[vers,");
    assert_eq!(problems(&three).lines().count(), 3);
}

#[test]
fn a_small_file_cannot_ask_for_gigabytes() {
    let aliases: String = (1..40)
        .map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1))
        .collect();
    assert!(problems(&format!("a0: &a0 x\n{aliases}")).contains("aliases expand past"));
    assert!(problems(&"- ".repeat(100_000)).contains("nested deeper"));
    let long = SAMPLE
        .replace("rows: 32", "rows: 4096")
        .replace("verse, ", &"verse, ".repeat(2000));
    assert!(problems(&long).contains("rows in the song"));
    assert!(problems(&SAMPLE.replace("len=480t", "len=1e12")).contains("the limit is"));
}

#[test]
fn comments_survive_a_save_even_without_their_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("매미 é.yaml");
    let commented = format!("# top\n{SAMPLE}# end\n")
        .replace("  - {name: 808", "  # the bird\n  - {name: 808")
        .replace("meter=7/8'", "meter=7/8'  # marks")
        .replace("| cut", "| cut # stop");
    std::fs::write(&path, &commented).unwrap();
    let saved = save_text(&SAMPLE.replace("vel=96", "vel=9"), &path, folder.path()).unwrap();
    assert_eq!(
        (yaml::read_text(&path).unwrap(), saved.note),
        (commented.replace("vel=96", "vel=9"), None)
    );
    let saved = save_text(&SAMPLE.replace(" 8: off", " 9: off"), &path, folder.path()).unwrap();
    assert!(yaml::read_text(&path).unwrap().ends_with("# end\n# stop\n"));
    assert!(saved.note.unwrap().ends_with("0002.yaml"));
}

#[test]
fn presets_are_given_by_name_and_may_not_build_on_themselves() {
    let folder = Shelf::Instruments.folder();
    let preset = parse_instrument("model: animal\nr: 3.5\ngain: 0.9", "").unwrap();
    save_instrument(&preset, folder.join("mine.yaml")).unwrap();
    std::fs::write(folder.join("ring.yaml"), "preset: ring").unwrap();
    let text = "instruments: {a: Mine, b: {preset: mine, r: 3.6}}\ntracks: [a, b, mine]\npatterns: {x: {}, y: {}}";
    let song = parse_song(text, "s").unwrap();
    assert_eq!([&**song.instrument(0), &**song.instrument(2)], [&preset; 2]);
    assert_eq!(
        print_instrument(song.instrument(1)),
        print_instrument(&preset).replace("3.5", "3.6")
    );
    assert_eq!(*song.order, [0, 1]);
    assert!(problems(&text.replace("Mine", "ring")).contains("builds on itself"));
    std::fs::remove_dir_all(folders::data()).unwrap();
}

#[test]
fn every_song_in_the_manual_loads() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = ["", "docs", "docs/models"].map(|folder| std::fs::read_dir(root.join(folder)));
    let pages = pages
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let mut songs = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|end| end == "md")) {
        let text = yaml::read_text(&page).unwrap();
        let blocks = text
            .split("```")
            .filter_map(|block| block.strip_prefix("yaml\n"));
        for block in
            blocks.filter(|block| block.contains("\npatterns:") && block.contains("\ntracks:"))
        {
            parse_song(block, &page.to_string_lossy()).unwrap();
            songs += 1;
        }
    }
    assert!(songs > 0);
}

#[test]
fn a_no_break_space_and_a_pad_that_names_nothing_are_pointed_out() {
    let song = "tempo: 90\ntracks:\n  - {name: cicada, pads: {pad2: {launch: vers, articulation: may}}}\npatterns:\n  verse:\n    rows: 4\n";
    for spot in ["tempo: ", "rows: ", "launch: "] {
        let pasted = song.replace(spot, &spot.replace(' ', "\u{a0}"));
        let problems = parse_song(&pasted, "song").unwrap_err();
        assert!(problems.contains("no-break space"), "{problems}");
    }
    let wanted = [
        "track cicada, pad2: there is no pattern `vers`; did you mean `verse`?",
        "track cicada, pad2: there is no phase or gesture `may`; did you mean `mae`?",
    ];
    assert_eq!(parse_song(song, "song").unwrap().loose_ends(), wanted);
}

#[test]
fn a_text_past_a_limit_is_refused_before_it_is_parsed() {
    let cases = [
        ("[".to_owned() + &"a,".repeat(limits::YAML_MARKS), "commas"),
        (
            "0: C4 | D4\n".repeat(limits::EVENTS / 2 + 1),
            "1000000 events",
        ),
        (
            "a: b\n".repeat(limits::YAML_NODES / 2 + 1),
            "keys and values",
        ),
    ];
    for (text, limit) in cases {
        assert!(
            parse_song(&text, "song").unwrap_err().contains(limit),
            "{limit}"
        );
    }
    let wordy = "pan=0 ".repeat(limits::CELL_WORDS + 1);
    let song = format!("tracks: [drone]\npatterns: {{p: {{tracks: {{drone: {{0: {wordy}}}}}}}}}");
    assert!(
        parse_song(&song, "song")
            .unwrap_err()
            .contains("moves and marks")
    );
}

#[test]
fn a_save_changes_no_line_of_a_shipped_song() {
    for (name, text) in Shelf::Songs.shipped() {
        assert_eq!(print_song(&parse_song(text, name).unwrap()), *text);
    }
}
