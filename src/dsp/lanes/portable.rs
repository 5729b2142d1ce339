//! Lanes on whatever the build target always has: SSE2 on x86-64, NEON on aarch64.

use bytemuck::cast;
use wide::{f32x4, f32x8, i32x8};

use super::types::{Frame, Kernel, LANES, Simd};

/// The instruction set that needs no check at run time.
#[derive(Clone, Copy)]
pub struct Portable(f32x8);

#[inline(never)]
pub fn run<State, K: Kernel<State>>(kernel: K, state: &mut State, out: &mut K::Out) {
    kernel.run::<Portable>(state, out);
}

#[inline(always)]
pub(super) fn any_bits(mask: f32x4) -> bool {
    // NEON has no instruction that gathers the signs.
    match cfg!(target_arch = "aarch64") {
        true => cast::<_, u128>(mask) != 0,
        false => mask.any(),
    }
}

/// Writes the arithmetic of [`Simd`] for a type that wraps one of `wide`'s.
macro_rules! wide_instructions {
    ($floats:ident, $integers:ident, $convert:ident) => {
        #[inline(always)]
        fn signs(self) -> u8 {
            self.0.to_bitmask() as u8
        }

        wide_instructions! {
            add(a, b) a + b;
            sub(a, b) a - b;
            mul(a, b) a * b;
            div(a, b) a / b;
            sqrt(a) a.sqrt();
            floor(a) a.floor();
            // On each processor, this is the one instruction that gives `b` for NaN in `a`.
            min(a, b) if cfg!(target_arch = "aarch64") { a.min(b) } else { a.simd_lt(b).bitselect(a, b) };
            max(a, b) if cfg!(target_arch = "aarch64") { a.max(b) } else { b.simd_lt(a).bitselect(a, b) };
            lt(a, b) a.simd_lt(b);
            le(a, b) a.simd_le(b);
            and(a, b) a & b;
            or(a, b) a | b;
            xor(a, b) a ^ b;
            select(mask, yes, no) mask.bitselect(yes, no);
            bits_to_number(a) $floats::$convert(cast::<_, $integers>(a));
            number_to_bits(a) cast(a.fast_trunc_int());
        }
    };
    ($($method:ident($this:ident $(, $other:ident)*) $body:expr;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)*) -> Self {
            let $this = self.0;
            $(let $other = $other.0;)*
            Self($body)
        }
    )*};
}
pub(super) use wide_instructions;

impl Portable {
    /// Transposes some squares of four by four, each named by its row and its column.
    #[inline(always)]
    pub(super) fn transpose_quarters(
        rows: &[Frame; LANES],
        quarters: &[(usize, usize)],
    ) -> [Frame; LANES] {
        let mut columns = [Frame::ZERO; LANES];
        for &(down, across) in quarters {
            let row = |index: usize| f32x4::from(rows[4 * down + index].as_chunks::<4>().0[across]);
            let square = f32x4::transpose([row(0), row(1), row(2), row(3)]);
            for (index, turned) in square.iter().enumerate() {
                columns[4 * across + index].as_chunks_mut::<4>().0[down] = turned.to_array();
            }
        }
        columns
    }
}

impl Simd for Portable {
    type Full = Self;

    #[inline(always)]
    fn from_array(values: [f32; LANES]) -> Self {
        Self(cast(values))
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        cast(self.0)
    }

    #[inline(always)]
    fn to_runs(frames: &[Frame; LANES]) -> [Frame; LANES] {
        Self::transpose_quarters(frames, &[(0, 0), (0, 1), (1, 0), (1, 1)])
    }

    #[inline(always)]
    fn any(self) -> bool {
        let [low, high]: [f32x4; 2] = cast(self.0);
        any_bits(low | high)
    }

    wide_instructions!(f32x8, i32x8, from_i32x8);
}
