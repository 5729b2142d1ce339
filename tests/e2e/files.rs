//! Song files, as the binary reads and keeps them.

use crate::harness::Home;

const SONG: &str = "title: \"\\e[31m매미\"
instruments: {beast: {model: animal}}
tracks: [beast]
patterns:
  a:
    rows: 2
    tracks:
      beast:
        1: c-4 R=3.6
";

#[test]
fn show_prints_every_row_and_no_escape() {
    let home = Home::default();
    home.write("my song.yaml", SONG);
    let shown = home.succeeds(&["show", "my song.yaml"]);
    assert!(
        shown.ends_with(" row   beast\n   0   .\n   1   C4 r=3.6\n"),
        "{shown}"
    );
    assert!(shown.contains("매미") && !shown.contains('\x1b'));
    assert!(home.succeeds(&["show", "demo"]).contains("\npattern "));
}

#[test]
fn show_names_what_is_wrong() {
    let home = Home::default();
    home.write("s.yaml", SONG.replace("R=", "cutof="));
    assert_eq!(
        home.fails(&["show", "s.yaml"]).trim_end(),
        "s.yaml:9: pattern a, track beast, row 1: animal has no parameter `cutof`; did you mean `cutoff`?"
    );
    assert!(
        home.fails(&["show", "dmeo"])
            .contains("did you mean `demo`?")
    );
    home.write("large.yaml", vec![b' '; 33 << 20]);
    assert!(home.fails(&["show", "large.yaml"]).contains("32 MiB"));
}
