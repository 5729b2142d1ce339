//! The `maemi` program.

fn main() -> std::process::ExitCode {
    maemi::run()
}
