//! The player and its terminals: coming, going, and what is left behind.

use std::io::Write;
use std::os::unix::net::{UnixListener, UnixStream};
use std::sync::atomic::Ordering;
use std::time::Duration;

use crate::harness::{Home, Terminal, eventually, signal};

/// One track, with nothing on it.
pub const EMPTY: &str = "maemi: 1
instruments:
  finch: {model: songbird}
tracks:
  - {name: finch, instrument: finch}
patterns:
  verse: {rows: 16}
  chorus: {rows: 16}
order: [verse]
";

/// A home with `song.yaml` on its screen.
fn opened() -> (Home, Terminal) {
    let home = Home::default();
    home.write("song.yaml", EMPTY);
    let terminal = home.open(&["song.yaml"]);
    terminal.await_text("finch");
    (home, terminal)
}

#[track_caller]
fn assert_restored(terminal: &mut Terminal, code: Option<i32>) {
    assert_eq!(terminal.await_exit().code(), code, "{}", terminal.text());
    assert!(eventually(|| terminal.is_restored()));
}

#[test]
fn editing_saving_and_quitting_end_both_processes() {
    let (home, mut terminal) = opened();
    terminal.press("zx\x1a");
    home.await_status("modified", true);
    terminal.press("\x13");
    home.await_status("modified", false);
    terminal.press("\x11");
    assert_restored(&mut terminal, Some(0));
    assert_eq!(home.player(), None);
    let saved = home.read("song.yaml");
    assert!(saved.contains("0: C") && !saved.contains("1: D"), "{saved}");
    assert!(!String::from_utf8_lossy(&terminal.bytes()).contains("ALSA lib"));
}

#[test]
fn signals_restore_the_terminal_and_spare_the_player() {
    let (home, mut terminal) = opened();
    home.ctl("put verse finch 2 F#5");
    for number in [libc::SIGTERM, libc::SIGINT, libc::SIGHUP, libc::SIGQUIT] {
        terminal.await_text("F#5");
        assert!(!terminal.is_restored());
        signal(terminal.pid(), number);
        assert_restored(&mut terminal, None);
        terminal = home.open(&["attach"]);
    }
    terminal.await_text("F#5");
    terminal.press(":detach\r");
    assert_restored(&mut terminal, Some(0));
    terminal.await_text("maemi attach");
    home.ctl("undo");
    assert_eq!(home.status()["modified"], false);
}

#[test]
fn a_killed_player_is_reported_and_its_socket_is_no_obstacle() {
    let (home, mut terminal) = opened();
    home.ctl("put verse finch 2 F#5");
    assert!(eventually(|| is_journalled(&home, "F#5")));
    signal(home.player().unwrap(), libc::SIGKILL);
    assert_restored(&mut terminal, Some(1));
    terminal.await_text("ended unexpectedly");
    assert!(home.socket().exists());
    assert!(home.fails(&["ctl", "status"]).contains("no player"));
    let again = home.open(&["song.yaml"]);
    again.await_text("finch");
    again.press("\r");
    again.await_text("F#5");
}

fn is_journalled(home: &Home, text: &str) -> bool {
    let mut search = home.program("grep");
    search
        .args(["-rqF", text, "state"])
        .status()
        .unwrap()
        .success()
}

#[test]
fn the_mouse_and_the_clipboard_reach_through_the_client() {
    let (home, terminal) = opened();
    home.ctl("put verse finch 9 F#5");
    terminal.await_text("F#5");
    let is_reported = || terminal.screen().mouse_protocol_mode() != vt100::MouseProtocolMode::None;
    assert!(eventually(is_reported));
    let (y, x) = (terminal.screen().rows(0, 80).enumerate())
        .find_map(|(y, line)| Some((y + 1, line.split_once("F#5")?.0.chars().count() + 1)))
        .unwrap();
    terminal.press(&format!("\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m\x03"));
    // `F#5` in base 64.
    let copied = || String::from_utf8_lossy(&terminal.bytes()).contains("\x1b]52;c;RiM1");
    assert!(eventually(copied), "{}", terminal.text());
    home.ctl("mouse off");
    assert!(eventually(|| !is_reported()));
}

#[test]
fn a_terminated_player_leaves_its_last_edit_for_recovery() {
    let (home, mut terminal) = opened();
    home.ctl("put verse finch 2 F#5");
    let pid = home.player().unwrap();
    signal(pid, libc::SIGTERM);
    assert_restored(&mut terminal, Some(0));
    let program = format!("/proc/{pid}/exe");
    assert!(eventually(|| std::fs::read_link(&program).is_err()));
    let again = home.open(&["song.yaml"]);
    again.await_text("finch");
    again.press("\r");
    again.await_text("F#5");
}

#[test]
fn a_new_terminal_takes_over_from_a_stalled_one() {
    let (home, mut stalled) = opened();
    stalled.stalled.store(true, Ordering::Relaxed);
    stalled.press(" z");
    home.await_status("modified", true);
    let fresh = Terminal::run(home.maemi(&[]), (160, 50));
    fresh.await_text("finch");
    stalled.stalled.store(false, Ordering::Relaxed);
    assert_restored(&mut stalled, Some(0));
    stalled.await_text("another terminal");
    fresh.resize((1, 1));
    fresh.resize((90, 30));
    fresh.await_text("finch");
    assert_eq!(home.status()["playing"], true);
}

#[test]
fn terminals_that_start_together_share_one_player() {
    let home = Home::default();
    home.write("song.yaml", EMPTY);
    let terminals = [(); 3].map(|()| home.open(&["song.yaml"]));
    let displaced = |terminal: &&Terminal| terminal.text().contains("another terminal");
    assert!(eventually(
        || terminals.iter().filter(displaced).count() == 2
    ));
}

#[test]
fn a_command_that_comes_before_the_first_terminal_is_for_its_song() {
    let home = Home::default();
    home.write("song.yaml", EMPTY);
    let terminal = home.open(&["song.yaml"]);
    let mut put = home.maemi(&["ctl", "put verse finch 0 F#5"]);
    let said = loop {
        let said = String::from_utf8(put.output().unwrap().stderr).unwrap();
        if !said.contains("no player is running") {
            break said;
        }
    };
    assert_eq!(said, "");
    terminal.await_text("F#5");
}

#[test]
fn a_second_song_opens_in_the_running_player() {
    let (home, _first) = opened();
    let pid = home.player();
    home.write("other.yaml", EMPTY.replace("finch", "wren"));
    let second = home.open(&["other.yaml"]);
    second.await_text("wren");
    assert_eq!(home.player(), pid);
    home.ctl("put verse wren 0 F#5");
    let third = home.open(&["song.yaml"]);
    third.await_text("F#5");
    assert_eq!(home.status()["modified"], true);
}

#[test]
fn a_wrong_song_is_an_error_and_leaves_no_player() {
    let home = Home::default();
    home.write("song.yaml", EMPTY.replace("songbird", "songbrid"));
    let mut terminal = home.open(&["song.yaml"]);
    assert_restored(&mut terminal, Some(1));
    terminal.await_text("song.yaml:3");
    assert!(eventually(|| home.player().is_none()));
    assert!(home.fails(&["player", "song.yaml"]).contains("song.yaml:3"));
    assert!(home.fails(&[]).contains("needs a terminal"));
}

#[test]
fn ctl_drives_a_player_that_has_no_terminal() {
    let home = Home::default();
    home.write("song.yaml", EMPTY);
    let pid = home.start_player(&["song.yaml"]);
    assert_eq!(home.status()["pid"], pid);
    assert!(home.fails(&["player"]).contains("already running"));
    assert!(home.fails(&["ctl", "pley"]).contains("play"));
    home.ctl("launch chorus");
    home.await_status("pattern", "chorus");
    home.ctl("put chorus finch 0 A5");
    home.fails(&["ctl", "quit"]);
    std::fs::create_dir(home.path("set")).unwrap();
    let mut write = home.maemi(&["ctl", "write copy.yaml"]);
    assert!(
        write
            .current_dir(home.path("set"))
            .status()
            .unwrap()
            .success()
    );
    assert!(home.read("set/copy.yaml").contains("A5"));
    home.ctl("quit!");
    assert_eq!(home.player(), None);
}

#[test]
fn a_player_ends_by_itself_only_when_stopped_and_saved() {
    let home = Home::default();
    home.write("song.yaml", EMPTY);
    home.start_player(&["song.yaml", "--play", "--idle-exit", "1"]);
    for commands in [["put verse finch 0 A5", "stop"], ["status", "write"]] {
        std::thread::sleep(Duration::from_millis(1500));
        commands.iter().for_each(|command| drop(home.ctl(command)));
    }
    assert!(eventually(|| !home.socket().exists()));
}

#[test]
fn rude_clients_disturb_nobody() {
    let (home, terminal) = opened();
    let connect = || UnixStream::connect(home.socket()).unwrap();
    let _silent: Vec<_> = (0..100).map(|_| connect()).collect();
    let floods = [
        b"\xff\x00nonsense\n".to_vec(),
        vec![b'['; 2 << 20],
        b"\"Ready\"\n{\"Typed\":[122]}\n".repeat(10_000),
    ];
    for flood in floods {
        // The player may hang up before the end.
        let _ = connect().write_all(&flood);
    }
    assert_eq!(home.status()["modified"], false);
    terminal.press("z");
    home.await_status("modified", true);
}

#[test]
fn a_player_of_another_version_is_named() {
    let home = Home::default();
    std::fs::create_dir_all(home.socket().parent().unwrap()).unwrap();
    let listener = UnixListener::bind(home.socket()).unwrap();
    let other = std::thread::spawn(move || {
        // The first connection only finds out in which folder a player listens.
        drop(listener.accept()?);
        let (mut client, _) = listener.accept().unwrap();
        std::fs::remove_file(listener.local_addr()?.as_pathname().unwrap())?;
        writeln!(client, "maemi 999 9.9.9 {}", i32::MAX)
    });
    assert!(home.fails(&["ctl", "status"]).contains("maemi 9.9.9"));
    other.join().unwrap().unwrap();
}
