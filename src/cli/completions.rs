//! `maemi completions`: a script that completes subcommands and flags in a shell.

use std::io::Write;

use clap::CommandFactory;

use super::Outcome;

#[derive(clap::Args)]
pub struct Arguments {
    shell: clap_complete::Shell,
}

pub fn run(arguments: Arguments) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut super::Arguments::command(),
        "maemi",
        &mut script,
    );
    Ok(std::io::stdout().write_all(&script)?)
}
