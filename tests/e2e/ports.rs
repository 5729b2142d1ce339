//! MIDI through the running program, with named pipes in place of cables.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::{Arc, Mutex};

use crate::harness::{Home, eventually};

const SONG: &str = "instruments: {beast: {model: animal}}
tracks: [{name: lead, instrument: beast}]
patterns:
  verse: {rows: 64, tracks: {lead: {0: C4 len=1, 2: E4}}}
  chorus: {rows: 16}
order: [verse]
";

/// A new pipe in `home`: its path, and both its ends.
fn cable(home: &Home, name: &str) -> (String, File) {
    assert!(home.program("mkfifo").arg(name).status().unwrap().success());
    let ends = File::options().read(true).write(true).open(home.path(name));
    (home.path(name).display().to_string(), ends.unwrap())
}

/// The bytes that come down `cable`.
fn listen(cable: File) -> Arc<Mutex<Vec<u8>>> {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let shared = heard.clone();
    let bytes = std::io::BufReader::new(cable).bytes().map_while(Result::ok);
    std::thread::spawn(move || bytes.for_each(|byte| shared.lock().unwrap().push(byte)));
    heard
}

#[track_caller]
fn await_open(home: &Home, port: &str) {
    let open = eventually(|| home.ctl("midi").contains(&format!("{port} (open)")));
    assert!(open, "{}", home.ctl("midi"));
}

#[test]
fn a_button_launches_and_keys_enter_notes_after_a_restart() {
    let home = Home::default();
    home.write("song.yaml", SONG);
    let (path, mut keys) = cable(&home, "keys");
    home.start_player(&["song.yaml"]);
    home.ctl(&format!("midi-in {path}"));
    await_open(&home, &path);
    home.ctl("midi-learn launch chorus");
    keys.write_all(&[0xb0, 20, 127]).unwrap();
    assert!(eventually(|| home.ctl("midi").contains("cc20/1: launch")));
    home.ctl("quit");
    assert!(home.succeeds(&["devices"]).contains(&path));

    home.start_player(&["song.yaml"]);
    await_open(&home, &path);
    home.ctl("arm");
    keys.write_all(&[0x90, 78, 33, 78, 0, 0xb0, 20, 127])
        .unwrap();
    home.await_status("pattern", "chorus");
    home.ctl("write");
    assert!(home.read("song.yaml").contains("0: F#5 vel=33"));
}

#[test]
fn a_synth_gets_clock_and_notes_and_quitting_ends_them() {
    let home = Home::default();
    home.write("song.yaml", SONG);
    let (path, synth) = cable(&home, "synth");
    let heard = listen(synth);
    home.start_player(&["song.yaml"]);
    home.ctl(&format!("midi-out {path} 2"));
    home.ctl(&format!("midi-clock-out {path}"));
    await_open(&home, &path);
    let bytes = || heard.lock().unwrap().clone();
    assert!(eventually(|| bytes().contains(&0xf8)));
    home.ctl("play");
    assert!(eventually(|| bytes()
        .windows(2)
        .any(|pair| pair == [0x91, 64])));
    home.ctl("quit!");
    assert!(eventually(|| bytes().contains(&0xfc)));

    let mut expected = vec![0xfa, 0xf8, 0x91, 60, 100];
    for message in [[0x81, 60, 64], [0x91, 64, 100]] {
        expected.extend([0xf8; 6].into_iter().chain(message));
    }
    let bytes = bytes();
    let from_start = &bytes[bytes.iter().position(|byte| *byte == 0xfa).unwrap()..];
    assert_eq!(from_start[..expected.len()], expected);
    // The reverb, which the track had turned down, goes back to where a synth starts.
    let ending = [0x81, 64, 64, 0xfc, 0xb1, 91, 40];
    assert!(bytes.ends_with(&ending), "{bytes:x?}");
}

#[test]
fn a_song_alone_cannot_name_a_path_to_write_to() {
    let home = Home::default();
    let (path, _synth) = cable(&home, "synth");
    let placed = format!("instrument: beast, output: {path}");
    home.write("song.yaml", SONG.replace("instrument: beast", &placed));
    home.start_player(&["song.yaml", "--play"]);
    assert!(eventually(|| home.status()["row"].as_u64() > Some(4)));
    assert!(home.ctl("midi").contains("its track is silent"));
}
