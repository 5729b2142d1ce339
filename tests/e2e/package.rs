//! What comes with the program: its songs, its help, completions and the man page.

use crate::harness::Home;

#[test]
fn the_demo_renders_by_name_and_stays_clear_of_the_limiter() {
    let said = Home::default()
        .exits(0, &["render", "demo", "-o", "demo.wav"])
        .stderr;
    let said = String::from_utf8_lossy(&said);
    assert!(
        said.contains("peak -") && !said.contains("limiter"),
        "{said}"
    );
}

#[test]
fn help_completions_and_the_man_page_name_the_subcommands() {
    let home = Home::default();
    for arguments in [
        &["--help"][..],
        &["completions", "bash"],
        &["completions", "zsh"],
        &["manual"],
    ] {
        let text = home.succeeds(arguments);
        assert!(
            ["render", "strikes", "attach"]
                .iter()
                .all(|name| text.contains(name)),
            "{arguments:?}"
        );
    }
    assert!(
        home.succeeds(&["--version"])
            .contains(env!("CARGO_PKG_VERSION"))
    );
    assert!(home.succeeds(&["devices"]).contains("Audio outputs"));
}
