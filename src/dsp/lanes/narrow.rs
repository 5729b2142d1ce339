//! The first four lanes alone. On NEON that is one register in place of two, so a bank with few
//! voices takes half the instructions. The other lanes read as zero, and a store leaves them alone.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::portable::{Portable, any_bits, wide_instructions};
use super::types::{Frame, Kernel, LANES, Simd};

#[derive(Clone, Copy)]
pub struct Narrow(f32x4);

#[inline(never)]
pub fn run<State, K: Kernel<State>>(kernel: K, state: &mut State, out: &mut K::Out) {
    kernel.run::<Narrow>(state, out);
}

impl Simd for Narrow {
    const WIDTH: usize = 4;
    type Full = Portable;

    #[inline(always)]
    fn from_array(values: [f32; LANES]) -> Self {
        Self(cast::<_, [f32x4; 2]>(values)[0])
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        cast([self.0, f32x4::ZERO])
    }

    #[inline(always)]
    fn store(self, frame: &mut Frame) {
        frame.as_chunks_mut().0[0] = self.0.to_array();
    }

    #[inline(always)]
    fn to_runs(frames: &[Frame; LANES]) -> [Frame; LANES] {
        Portable::transpose_quarters(frames, &[(0, 0), (1, 0)])
    }

    #[inline(always)]
    fn to_frames(runs: &[Frame; LANES]) -> [Frame; LANES] {
        Portable::transpose_quarters(runs, &[(0, 0), (0, 1)])
    }

    #[inline(always)]
    fn any(self) -> bool {
        any_bits(self.0)
    }

    wide_instructions!(f32x4, i32x4, from_i32x4);
}
