//! The arrangement, instrument, mixer and gesture views, by keystrokes.

use crate::editor::testing::editor;
use crate::song::file::{parse_song, print_song};
use crate::song::{Song, library};

#[test]
fn each_view_edits_draws_saves_and_undoes() {
    for (view, keys, shows) in [
        ("arrangement", "dnKx", "    2 a"),
        ("instrument", "<Right>r", "richness"),
        ("mixer", "_", "0.8"),
        ("gesture", "a<Up>", "bend"),
    ] {
        let song = Song::new([("bird".into(), library::preset("canary").unwrap())]);
        let mut editor = editor(song.clone());
        editor.run(view).unwrap();
        editor.keys(keys).wait(0.05);
        assert_ne!(*editor.song(), song, "{view}");
        let screen = editor.screen(80, 24);
        assert!(screen.contains(shows), "{screen}");
        let text = print_song(editor.song());
        assert_eq!(print_song(&parse_song(&text, "song").unwrap()), text);
        editor.terminal.ascii = true;
        for (width, height) in [(1, 1), (20, 6), (40, 10), (60, 15), (200, 60)] {
            assert!(editor.screen(width, height).is_ascii());
        }
        while editor.run("undo").is_ok() {}
        assert_eq!(*editor.song(), song, "{view}");
    }
}
