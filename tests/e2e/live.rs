//! What is heard through a real sound server, and what crosses the wire to a real sshd.

use std::fmt::Write;
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command};
use std::sync::atomic::Ordering;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::harness::{Card, Home, MAEMI, Recording, Terminal, eventually, signal};
use crate::player::EMPTY;

const SECOND: Duration = Duration::from_secs(1);

/// A note that is held for longer than any test.
const HELD: &str = "maemi: 1
tempo: 20
instruments:
  beast: {model: animal}
tracks:
  - {name: beast, instrument: beast}
patterns:
  verse:
    rows: 256
    tracks:
      beast:
        0: C3
";

/// Waits until the player plays into the card, with a buffer that a busy machine can keep full.
fn await_card(home: &Home) {
    home.ctl("buffer 8192");
    let open = || {
        let state = home.ctl("device");
        state.contains("48000 Hz") && !state.contains("no sound")
    };
    assert!(eventually(open), "{}", home.ctl("device"));
    sleep(SECOND);
}

#[test]
fn a_typed_note_is_heard_at_its_pitch() {
    let mut home = Home::default();
    home.write("song.yaml", EMPTY);
    // It is typed with no card, so that the recording holds the pattern and not the preview.
    let card = Card::plug_into(&mut home);
    card.control(&["unplug"]);
    let terminal = home.open(&["song.yaml"]);
    terminal.await_text("finch");
    terminal.press("y");
    terminal.await_text("A-5");
    sleep(2 * SECOND);
    card.control(&["plug"]);
    await_card(&home);
    terminal.press(" ");
    home.await_status("playing", true);
    sleep(2 * SECOND);
    let recording = card.finish();
    assert!(recording.sounding().len() > Recording::RATE as usize);
    let hz = |note: &u8| 440.0 * ((f64::from(*note) - 69.0) / 12.0).exp2();
    let powers = (60..=96).map(|note| (recording.power_at(hz(&note)), note));
    let loudest = powers.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    assert_eq!(loudest.1, 81);
}

#[test]
fn the_music_keeps_time_while_the_card_is_away() {
    let mut home = Home::default();
    home.write("song.yaml", HELD);
    let card = Card::plug_into(&mut home);
    home.start_player(&["song.yaml"]);
    await_card(&home);
    card.control(&["unplug"]);
    assert!(eventually(|| home.ctl("device").contains("no sound")));
    home.ctl("play");
    assert!(eventually(|| home.status()["row"].as_u64() >= Some(2)));
    card.control(&["plug"]);
    await_card(&home);
    assert!(card.finish().sounding().len() > Recording::RATE as usize / 4);
}

/// An sshd on loopback that lets in one key, made for it, and runs maemi in `home`.
struct Sshd<'a> {
    home: &'a Home,
    server: Child,
    port: u16,
}

impl<'a> Sshd<'a> {
    fn start(home: &'a Home) -> Self {
        for key in ["host_key", "user_key"] {
            let mut keygen = home.program("ssh-keygen");
            keygen.args(["-q", "-t", "ed25519", "-N", "", "-f", key]);
            assert!(keygen.status().unwrap().success());
        }
        let free = TcpListener::bind("127.0.0.1:0").unwrap().local_addr();
        let port = free.unwrap().port();
        let known = format!("[127.0.0.1]:{port} {}", home.read("host_key.pub"));
        home.write("known_hosts", known);
        let variables = home.variables.iter();
        let variables =
            variables.map(|(name, value)| format!("{}={}", name.display(), value.display()));
        let variables: Vec<_> = variables.collect();
        let variables = shlex::try_join(variables.iter().map(String::as_str)).unwrap();
        let folder = home.path("").display().to_string();
        let login = format!("cd {folder} && exec env {variables} '{MAEMI}' $SSH_ORIGINAL_COMMAND");
        home.write("login", login);
        let config = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {folder}host_key\nPidFile none\n\
             AuthorizedKeysFile {folder}user_key.pub\nAuthenticationMethods publickey\n\
             StrictModes no\nUsePAM no\nDisableForwarding yes\nForceCommand sh {folder}login\n"
        );
        // Only an sshd that runs as root needs this folder, and only root can make it.
        let _ = std::fs::create_dir_all("/run/sshd");
        let mut sshd = Command::new("/usr/sbin/sshd");
        sshd.arg("-Df").arg(home.write("sshd_config", config));
        let server = sshd.arg("-E").arg(home.path("sshd.log")).spawn();
        let server = server.expect("no sshd; scripts/test installs it");
        let this = Self { home, server, port };
        let listens = eventually(|| TcpStream::connect(("127.0.0.1", port)).is_ok());
        assert!(listens, "{}", home.read("sshd.log"));
        this
    }

    fn log_in(&self, arguments: &str) -> Terminal {
        let mut ssh = self.home.program("ssh");
        ssh.args(["-t", "-F", "none", "-i", "user_key", "-oIdentitiesOnly=yes"])
            .args(["-oBatchMode=yes", "-oUserKnownHostsFile=known_hosts"])
            .args(["-p", &self.port.to_string(), "127.0.0.1", arguments]);
        Terminal::run(ssh, (120, 40))
    }
}

impl Drop for Sshd<'_> {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[test]
fn the_music_has_no_gap_when_the_link_stalls_and_dies() {
    let mut home = Home::default();
    home.write("song.yaml", HELD);
    let card = Card::plug_into(&mut home);
    let sshd = Sshd::start(&home);
    let first = sshd.log_in("song.yaml");
    first.await_text("beast");
    await_card(&home);
    let pid = home.player();
    first.press(" :put verse beast 30 F#5\r");
    first.await_text("F#5");
    let began = Instant::now();
    signal(first.pid(), libc::SIGSTOP);
    sleep(2 * SECOND);
    drop(first);
    sleep(SECOND);
    let second = sshd.log_in("attach");
    second.await_text("F#5");
    second.press("\x1a");
    home.await_status("modified", false);
    assert_eq!(home.player(), pid);
    let played = began.elapsed().as_secs_f64();
    let recording = card.finish();
    assert!(recording.sounding().len() as f64 > (played - 0.5) * Recording::RATE);
    assert!(recording.longest_gap() < 8, "{}", recording.longest_gap());
}

/// Eight tracks with a note on every row, playing at 120 by 40 as if over SSH.
fn busy_over_ssh() -> (Home, Terminal) {
    let mut song = String::from("maemi: 1\ninstruments:\n  beast: {model: animal}\ntracks:\n");
    let mut cells = String::new();
    for track in 0..8 {
        writeln!(song, "  - {{name: beast{track}, instrument: beast}}").unwrap();
        writeln!(cells, "      beast{track}:").unwrap();
        for row in 0..64 {
            let note = ["C3", "D#4", "F2", "G4", "A#3"][(row * 3 + track + row / 7) % 5];
            let (velocity, r) = (40 + (row * 7 + track) % 80, (row + track) % 10);
            writeln!(
                cells,
                "        {row}: {note} vel={velocity} r=3.{r} len=0.5"
            )
            .unwrap();
        }
    }
    let mut home = Home::default();
    let patterns = "patterns:\n  verse:\n    rows: 64\n    tracks:\n";
    home.write("song.yaml", song + patterns + &cells);
    home.set("SSH_CONNECTION", "127.0.0.1 50000 127.0.0.1 22");
    let terminal = Terminal::run(home.maemi(&["song.yaml"]), (120, 40));
    terminal.await_text("beast0");
    (home, terminal)
}

#[test]
fn few_bytes_cross_the_wire() {
    let (home, terminal) = busy_over_ssh();
    let mut sent = terminal.settle(2 * SECOND);
    let mut dearest = 0;
    for key in ["\x1b[B", "\x1b[B", "\x1b[C", "\x1b[D", "\t", "\x1b[A"] {
        terminal.press(key);
        assert!(eventually(|| terminal.bytes().len() > sent));
        let now = terminal.settle(SECOND / 4);
        dearest = dearest.max(now - std::mem::replace(&mut sent, now));
    }
    sleep(2 * SECOND);
    let idle = terminal.bytes().len() - sent;
    let began = Instant::now();
    home.ctl("play");
    sleep(9 * SECOND);
    let rate = (terminal.bytes().len() - sent) as f64 / began.elapsed().as_secs_f64();
    println!("idle {idle} B, dearest cursor step {dearest} B, playing {rate:.0} B/s");
    assert_eq!(idle, 0);
    assert!(dearest <= 300);
    assert!((100.0..=5000.0).contains(&rate));
}

#[test]
fn a_stalled_link_gets_no_backlog_and_its_keys_still_count() {
    let (home, terminal) = busy_over_ssh();
    let before = terminal.settle(SECOND);
    terminal.stalled.store(true, Ordering::Relaxed);
    terminal.press(" ");
    home.await_status("playing", true);
    sleep(2 * SECOND);
    terminal.press(" ");
    home.await_status("playing", false);
    terminal.stalled.store(false, Ordering::Relaxed);
    let frames = |bytes: &[u8]| bytes.windows(4).filter(|at| at == b"\x1b[5n").count();
    assert!(eventually(|| frames(&terminal.bytes()[before..]) >= 3));
    // Twenty frames fell due meanwhile; two were under way, and the third shows the present.
    assert!(frames(&terminal.bytes()[before..]) < 10);
}

#[test]
fn the_card_is_remembered_and_flags_come_first() {
    let mut home = Home::default();
    home.write("song.yaml", HELD);
    let _card = Card::plug_into(&mut home);
    let await_device = |words: &str| {
        let said = eventually(|| home.ctl("device").contains(words));
        assert!(said, "{}", home.ctl("device"));
    };
    home.start_player(&["song.yaml"]);
    for command in ["rate 44100", "speakers 1", "quit"] {
        home.ctl(command);
    }
    home.start_player(&["song.yaml"]);
    await_device("44100 Hz, mono");
    home.ctl("quit");
    home.start_player(&["song.yaml", "--rate", "32000"]);
    await_device("32000 Hz, mono");
}

#[test]
fn a_ring_of_ten_speakers_is_played_as_it_is_rendered() {
    let mut home = Home::default();
    let song = "instruments: {beast: {model: animal}}
tracks: [{name: near, instrument: beast, pan: 0.3}, {name: far, instrument: beast, pan: -0.75}]
patterns: {a: {rows: 8, tracks: {near: {0: C3}, far: {0: G3 vel=60}}}}";
    home.write("song.yaml", song);
    let _card = Card::plug_into(&mut home);
    // The card's ten inputs listen to an output of ten channels.
    home.set("PULSE_SINK", "pads");
    let mut parec = home.program("parec");
    parec.args([
        "-dpads.monitor",
        "--fix-channels",
        "--format=float32le",
        "--rate=48000",
    ]);
    parec.stdout(std::fs::File::create(home.path("ring.raw")).unwrap());
    let mut recorder = parec.arg("--latency-msec=50").spawn().unwrap();
    assert!(eventually(|| home
        .path("ring.raw")
        .metadata()
        .unwrap()
        .len()
        > 0));
    home.succeeds(&["play", "song.yaml", "--speakers=10", "--buffer=8192"]);
    recorder.kill().unwrap();
    recorder.wait().unwrap();
    home.succeeds(&[
        "render",
        "song.yaml",
        "--speakers=10",
        "--bits=32",
        "-o",
        "ring.wav",
    ]);

    let energies = |samples: Vec<f32>| -> [f32; 10] {
        std::array::from_fn(|speaker| samples[speaker..].iter().step_by(10).map(|x| x * x).sum())
    };
    let raw = std::fs::read(home.path("ring.raw")).unwrap();
    let played = energies(
        raw.as_chunks()
            .0
            .iter()
            .copied()
            .map(f32::from_le_bytes)
            .collect(),
    );
    let wav = hound::WavReader::open(home.path("ring.wav")).unwrap();
    let rendered = energies(wav.into_samples().map(Result::unwrap).collect());
    let loudest = rendered.into_iter().fold(0.0, f32::max);
    assert!(
        rendered
            .iter()
            .filter(|energy| **energy > 0.01 * loudest)
            .count()
            >= 3
    );
    let is_alike = |(played, rendered): (&f32, f32)| (played - rendered).abs() < 0.05 * loudest;
    assert!(
        played.iter().zip(rendered).all(is_alike),
        "{played:?} for {rendered:?}"
    );
}
