//! The `maemi` program.

// libFuzzer brings a `main` of its own.
#![cfg_attr(fuzzing, no_main, allow(dead_code))]

#[cfg(all(target_os = "linux", not(fuzzing)))]
mod allocator;

#[cfg(all(target_os = "linux", not(fuzzing)))]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() -> std::process::ExitCode {
    maemi::run()
}
