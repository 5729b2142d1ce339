//! The `maemi` program.

// libFuzzer brings a `main` of its own.
#![cfg_attr(fuzzing, no_main, allow(dead_code))]

fn main() -> std::process::ExitCode {
    maemi::run()
}
