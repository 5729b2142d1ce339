//! What every release keeps: the names of the first one, the files frozen in `tests/formats`, and
//! the samples of stored songs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Parser;
use serde::Deserialize;

use super::Cli;
use crate::app::App;
use crate::app::testing::parse_config;
use crate::editor::osc::state::OscSettings;
use crate::files::{self, Journal, Library, sound};
use crate::input::Key;
use crate::midi::ports::settings::PortSettings;
use crate::pads::{PadUses, Profile};
use crate::render::{self, OutputOptions};
use crate::settings::theme::Theme;
use crate::song::file::{checksum, parse_instrument, parse_song, print_instrument, print_song};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FirstNames {
    command_lines: Vec<String>,
    commands: Vec<String>,
    keys: BTreeMap<String, BTreeMap<String, String>>,
    songs: Vec<String>,
    instruments: Vec<String>,
    themes: Vec<String>,
}

fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/formats/{name}"))
}

fn first_names() -> FirstNames {
    serde_yaml::from_str(&files::read_text(&frozen("names-1.yaml")).unwrap()).unwrap()
}

#[test]
fn the_first_subcommands_flags_and_commands_are_taken() {
    let (names, keymap) = (first_names(), App::default_keymap());
    for line in names.command_lines {
        if let Err(error) = Cli::try_parse_from(["maemi"].into_iter().chain(line.split(' '))) {
            panic!("maemi {line}: {error}");
        }
    }
    for command in names.commands {
        keymap.find(&command).unwrap();
    }
}

/// The keys that do as they did by another command line.
const REWORDED: [(&str, &str); 4] = [
    ("`", "note-off one"),
    ("End", "point +256"),
    ("i", "move-point timbre -0.05"),
    ("o", "move-point timbre 0.05"),
];

#[test]
fn the_first_keys_run_what_they_did() {
    let (keymap, mut changed) = (App::default_keymap(), Vec::new());
    for (view, keys) in first_names().keys {
        for (key, line) in keys {
            let binding = keymap.binding(&view, Key::parse(&key).unwrap());
            let now = binding.map(|binding| binding.line.trim_end());
            let is_reworded = now.is_some_and(|now| REWORDED.contains(&(&key, now)));
            if now != Some(&line) && !is_reworded {
                changed.push(format!("{key} in {view} ran `{line}`, and now {now:?}"));
            }
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}

#[test]
fn the_first_songs_presets_and_themes_are_shipped() {
    let names = first_names();
    for (library, names) in [
        (Library::Songs, names.songs),
        (Library::Instruments, names.instruments),
        (Library::Themes, names.themes),
    ] {
        for name in names {
            library.text(&name).unwrap();
        }
    }
}

/// Reads a frozen file as the kind that its name begins with. What is in it is tested beside its reader.
fn open_frozen(name: &str) -> Result<(), String> {
    let path = frozen(name);
    let text = || files::read_text(&path);
    match name.split('-').next().unwrap_or_default() {
        "song" | "export" => {
            let song = sound::written_at(&files::open(&path)?.song, Some(&path));
            let saved = print_song(&song);
            assert_eq!(print_song(&parse_song(&saved, name)?), saved);
        }
        "instrument" => {
            let instrument = parse_instrument(&text()?, name)?;
            let saved = print_instrument(&instrument);
            assert_eq!(parse_instrument(&saved, name)?, instrument);
        }
        "recovery" => {
            let (_, song) = Journal::replay(&files::read_bytes(&path)?).ok_or("it is torn")?;
            parse_song(&song, name)?;
        }
        "take" => _ = Profile::from_text(&sound::TakeNotes::read(&path).calibration)?,
        "set" => _ = files::set::parse_set(&text()?, name, |_| Ok(()))?,
        "config" => parse_config(&text()?).2?,
        "theme" => _ = Theme::parse(&text()?, name)?,
        "midi" => _ = files::read_yaml::<PortSettings>(&path)?,
        "osc" => _ = files::read_yaml::<OscSettings>(&path)?,
        "pads" => _ = files::read_yaml::<Profile>(&path)?,
        "names" | "sounds" => {}
        kind => return Err(format!("no reader is listed for `{kind}`")),
    }
    Ok(())
}

#[test]
fn every_frozen_file_opens() {
    for entry in std::fs::read_dir(frozen("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert_eq!(open_frozen(&name), Ok(()), "{name}");
    }
}

#[test]
fn a_frozen_journal_gives_its_last_state_and_its_file() {
    let bytes = files::read_bytes(&frozen("recovery-1.journal")).unwrap();
    let (origin, text) = Journal::replay(&bytes).unwrap();
    assert_eq!(origin.path, Some("/tmp/song.yaml".into()));
    assert!(origin.checksum.is_some() && text.contains("title: 매미\n"));
    assert!(text.contains("0: C3 len=2\n        4: E3\n"), "{text}");
}

#[test]
fn a_frozen_take_gives_its_calibration_and_a_channel_for_each_pad() {
    let path = frozen("take-1.wav");
    let profile = Profile::from_text(&sound::TakeNotes::read(&path).calibration).unwrap();
    let channels = profile.pads.map(|pad| pad.channel);
    assert_eq!(channels[..4], [Some(0), None, Some(2), None]);
    assert_eq!((profile.latency_ms, profile.pads[2].hard_db), (4.5, -6.0));
    let reader = sound::SoundReader::open(&path).unwrap();
    assert_eq!((reader.rate(), reader.channels()), (8000, 3));
    let uses =
        PadUses::from_text(&sound::TakeNotes::read(&frozen("take-1-brushed.wav")).uses).unwrap();
    assert_eq!(
        (uses.trigger, uses.excite, uses.direct),
        (false, 0.75, 0.25)
    );
}

/// The checksums are of the floats that `maemi render SONG --bits 32 --tail 0` first wrote.
fn assert_samples(songs: &[(&str, u64)]) {
    let folder = tempfile::tempdir().unwrap();
    let mut options = OutputOptions::default();
    (options.bits, options.render.tail_seconds) = (32, 0.0);
    for (name, first) in songs {
        let song = files::open(frozen(name)).unwrap().song;
        let path = folder.path().join(name).with_extension("wav");
        render::to_files(&song, &path, &options, &mut |_| true).unwrap();
        let samples = hound::WavReader::open(path).unwrap().into_samples::<f32>();
        let bytes = Vec::from_iter(samples.flat_map(|sample| sample.unwrap().to_le_bytes()));
        assert_eq!(checksum(&bytes), *first, "{name}");
    }
}

#[test]
fn stored_songs_keep_their_samples() {
    assert_samples(&[
        ("song-1.yaml", 0x8294_db39_a5e2_dae2),
        ("song-1-models.yaml", 0x35ad_be48_f729_6270),
    ]);
}

#[test]
fn stored_songs_with_later_keys_keep_their_samples() {
    assert_samples(&[
        ("song-1-animals.yaml", 0x0061_65d3_1be1_6e05),
        ("song-1-drums.yaml", 0x913c_00b2_2c03_bed0),
        ("song-1-effects.yaml", 0x11c6_9f18_ddff_0afa),
        ("song-1-gestures.yaml", 0x158f_ddb9_5fa5_17bd),
        ("song-1-samples.yaml", 0xece3_2079_0779_c9f1),
        ("song-1-skip.yaml", 0x93e5_4916_36b6_c47b),
        ("song-1-tuning.yaml", 0x14e2_9743_f1c0_b015),
    ]);
}
