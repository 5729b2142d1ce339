//! Eight voices side by side. Code written once over [`Lanes`] runs on AVX2, SSE2 or NEON,
//! and gives the same bits on each: every operation is one correctly rounded IEEE step.
//!
//! Everything between [`Kernel::run`] and the arithmetic must be `#[inline(always)]`, with no
//! closure in between, or it is compiled without AVX2 and calls out for each operation.
//! Work in which the lanes are not voices, such as harmonics or a run of samples, uses `S::Full`.
//! Arrays of frames are walked by reference: `map` and `into_iter` copy them through memory.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod functions;
mod narrow;
mod portable;
mod types;

pub use portable::Portable;
pub use types::{Frame, Kernel, LANES, LaneSet, Lanes, Simd};

/// Runs `kernel` with the best instructions that this processor has.
#[inline]
pub fn dispatch<State, K: Kernel<State>>(kernel: K, state: &mut State, out: &mut K::Out) {
    #[cfg(target_arch = "x86_64")]
    if avx2::is_available() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::run(kernel, state, out) };
    }
    portable::run(kernel, state, out);
}

/// As [`dispatch`], for work on `voices` alone. The other lanes may be left out.
#[inline]
pub fn dispatch_for<State, K: Kernel<State>>(
    voices: LaneSet,
    kernel: K,
    state: &mut State,
    out: &mut K::Out,
) {
    if cfg!(target_arch = "aarch64") {
        run_as_on_arm(voices, kernel, state, out)
    } else {
        dispatch(kernel, state, out)
    }
}

/// Runs `kernel` four or eight lanes wide, as `voices` need, with no instructions that are chosen
/// at run time. On x86-64 only the tests do so: with AVX2, eight lanes cost no more than four.
#[inline]
pub fn run_as_on_arm<State, K: Kernel<State>>(
    voices: LaneSet,
    kernel: K,
    state: &mut State,
    out: &mut K::Out,
) {
    match voices.is_within(narrow::Narrow::WIDTH) {
        true => narrow::run(kernel, state, out),
        false => portable::run(kernel, state, out),
    }
}

/// The name of the instruction set that [`dispatch`] uses here.
pub fn instruction_set() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    return if avx2::is_available() { "AVX2" } else { "SSE2" };
    #[cfg(not(target_arch = "x86_64"))]
    return if cfg!(target_arch = "aarch64") {
        "NEON"
    } else {
        "scalar"
    };
}
