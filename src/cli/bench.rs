//! `maemi bench`.

use super::Outcome;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    Err("this subcommand is not built yet".into())
}
