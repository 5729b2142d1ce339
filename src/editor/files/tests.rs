use std::fs;
use std::time::Duration;

use super::*;
use crate::editor::{Request, testing};

const SONG: &str = "# mine\ninstruments: {a: {model: animal}}\ntracks: [a]\npatterns:\n  p:\n    rows: 4\n    tracks:\n      a:\n        0: C4\n";

/// A song file in this test's own folder, which goes when the test ends.
struct Desk(PathBuf);

impl Desk {
    fn new() -> (Self, Editor) {
        fs::create_dir_all(folders::state()).unwrap();
        let desk = Self(folders::state().join("매미 é.yaml"));
        fs::write(&desk.0, SONG).unwrap();
        let editor = start(Some(&desk.0));
        (desk, editor)
    }

    fn text(&self) -> String {
        fs::read_to_string(&self.0).unwrap()
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(folders::state());
    }
}

fn start(name: Option<&Path>) -> Editor {
    let mut editor = testing::editor(empty_song());
    editor.open_at_start(name).unwrap();
    editor
}

fn until(editor: &mut Editor, holds: impl Fn(&Editor) -> bool) {
    for _ in 0..6000 {
        if holds(editor) {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
        editor.tick(Instant::now());
    }
    panic!("{}", editor.screen(80, 24));
}

fn press(editor: &mut Editor, keys: &str) {
    editor.keys(keys);
    until(editor, |editor| {
        editor.files.saving.is_none() && editor.files.job.is_none()
    });
}

#[test]
fn quitting_waits_for_a_save_that_worked() {
    let (desk, mut editor) = Desk::new();
    editor.run("put p a 1 D4").unwrap();
    let writable = desk.0.metadata().unwrap().permissions();
    fs::set_permissions(&desk.0, std::os::unix::fs::PermissionsExt::from_mode(0o444)).unwrap();
    for keys in [":wq<Enter>", "<Ctrl+Q>y"] {
        press(&mut editor, keys);
        assert!(editor.screen(80, 24).contains("read-only"));
        assert!(editor.take_requests().is_empty() && editor.document.is_modified());
    }
    assert_eq!(desk.text(), SONG);
    fs::set_permissions(&desk.0, writable).unwrap();
    press(&mut editor, "<Ctrl+Q>y");
    assert_eq!(editor.take_requests(), [Request::Quit]);
    assert!(desk.text().starts_with("# mine\n") && desk.text().contains("1: D4"));
    assert!(start(None).question.is_none());
}

#[test]
fn another_song_waits_for_an_answer_about_this_one() {
    let (_desk, mut editor) = Desk::new();
    editor.run("put p a 1 D4").unwrap();
    for command in ["new", "open demo"] {
        assert!(editor.run(command).is_err());
        press(&mut editor, &format!(":{command}<Enter>"));
        assert!(editor.question.is_some());
        assert_eq!(editor.keys("<Esc>").cells(), "0: C4; 1: D4");
    }
}

#[test]
fn a_changed_file_is_reloaded_unless_it_is_wrong() {
    let (desk, mut editor) = Desk::new();
    fs::write(&desk.0, SONG.replace("C4", "E4")).unwrap();
    until(&mut editor, |editor| editor.cells() == "0: E4");
    assert!(!editor.document.is_modified());
    fs::write(&desk.0, SONG.replace("C4", "H4")).unwrap();
    until(
        &mut editor,
        |editor| matches!(&editor.message, Some(Err(text)) if text.contains("`H4`")),
    );
    assert_eq!(editor.cells(), "0: E4");
}

#[test]
fn a_change_by_another_program_is_never_overwritten_unasked() {
    let (desk, mut editor) = Desk::new();
    editor.run("put p a 1 D4").unwrap();
    let theirs = SONG.replace("C4", "E4");
    fs::write(&desk.0, &theirs).unwrap();
    until(&mut editor, |editor| editor.question.is_some());
    editor.keys("n");
    assert!(editor.run("write").unwrap_err().contains("changed on disk"));
    assert_eq!(desk.text(), theirs);
    press(&mut editor, "<Ctrl+S>");
    press(&mut editor, "y");
    assert!(desk.text().contains("1: D4"));
}

#[test]
fn work_on_a_song_with_no_name_is_recovered_but_not_stolen() {
    let (_desk, mut editor) = Desk::new();
    editor.run("new").unwrap();
    editor.run("put a cicada 3 E5 mae").unwrap();
    editor.flush_recovery();
    assert!(start(None).question.is_none());
    let song = editor.song().clone();
    drop(editor);
    let mut next = start(None);
    until(&mut next, |editor| editor.find_journal().is_some());
    let mut next = start(None);
    assert_eq!(next.keys("<Enter>").song(), &song);
    assert!(next.document.is_modified() && next.document.path.is_none());
}

#[test]
fn the_browser_saves_opens_and_renders() {
    let (desk, mut editor) = Desk::new();
    editor.run("put p a 1 D4").unwrap();
    press(&mut editor, ":save-as<Enter>second<Enter>");
    assert_eq!(
        start(None).document.path,
        Some(desk.0.with_file_name("second.yaml"))
    );
    let screen = editor.keys("<Ctrl+O>").screen(80, 24);
    assert!(
        screen.contains("second.yaml") && screen.contains("demo"),
        "{screen}"
    );
    press(&mut editor, "매<Enter>");
    assert_eq!(editor.cells(), "0: C4");
    press(&mut editor, ":render<Enter><Enter>");
    assert!(
        fs::read(desk.0.with_extension("wav"))
            .unwrap()
            .starts_with(b"RIFF")
    );
}

#[test]
fn a_cancelled_render_leaves_no_file_and_the_keys_work_meanwhile() {
    let (desk, mut editor) = Desk::new();
    fs::write(&desk.0, SONG.replace("rows: 4", "rows: 4096")).unwrap();
    editor.run("reload").unwrap();
    editor.keys(":render<Enter><Enter>");
    assert!(editor.screen(80, 24).contains("rendering"));
    assert_eq!(editor.keys(":put p a 1 D4<Enter>").cells(), "0: C4; 1: D4");
    assert!(
        editor
            .run("export x")
            .unwrap_err()
            .contains("still rendering")
    );
    assert_eq!(editor.run("cancel").unwrap(), "stopped rendering");
    until(&mut editor, |_| {
        let mut files = fs::read_dir(folders::state()).unwrap().flatten();
        !files.any(|file| {
            file.path()
                .extension()
                .is_some_and(|ending| ending == "wav")
        })
    });
}

#[test]
fn a_place_that_cannot_be_written_leaves_the_song_open_and_unsaved() {
    let (desk, mut editor) = Desk::new();
    editor.run("put p a 1 D4").unwrap();
    // Root may write anywhere, but not inside a file.
    press(
        &mut editor,
        &format!(":write {}/song.yaml<Enter>", desk.0.display()),
    );
    assert!(editor.screen(80, 24).contains("not saved"));
    assert!(editor.document.is_modified() && editor.document.path.as_ref() == Some(&desk.0));
}

#[test]
fn what_takes_cells_away_can_be_undone() {
    let mut editor = start(Some(Path::new("demo")));
    let song = editor.song().clone();
    for commands in [
        &["resize 2"][..],
        &["remove-pattern"],
        &["remove-track cicada", "remove-instrument min"],
    ] {
        commands
            .iter()
            .for_each(|command| _ = editor.run(command).unwrap());
        assert_ne!(editor.song(), &song);
        commands
            .iter()
            .for_each(|_| _ = editor.run("undo").unwrap());
        assert_eq!(editor.song(), &song);
    }
    let _ = fs::remove_dir_all(folders::state());
}

#[test]
fn the_browser_exports_opens_and_merges_midi() {
    let (desk, mut editor) = Desk::new();
    press(&mut editor, ":export --plain<Enter><Enter>");
    let bytes = fs::read(desk.0.with_extension("mid")).unwrap();
    press(
        &mut editor,
        ":open-midi --rows-per-beat 2<Enter>.mid<Enter>",
    );
    assert_eq!(
        (editor.cells(), &editor.document.path),
        ("0: C4 len=2".into(), &None)
    );
    press(&mut editor, ":import<Enter>.mid<Enter>");
    assert_eq!(editor.song().tracks.len(), 2);
    press(&mut editor, ":export<Enter><Enter>");
    assert!(desk.0.with_file_name("매미 é-maemi.mid").exists());
    assert_eq!(editor.keys("<Ctrl+Z>").song().tracks.len(), 1);
    assert_eq!(fs::read(desk.0.with_extension("mid")).unwrap(), bytes);
    assert!(
        editor
            .run("export --plian")
            .unwrap_err()
            .contains("`plain`")
    );
}
