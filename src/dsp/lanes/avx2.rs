//! Lanes in one 256-bit register.

use std::arch::x86_64::*;

use super::types::{Frame, Kernel, LANES, Simd};

/// Only [`run`] names this type, so a value of it proves that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2(__m256);

#[inline]
pub fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
}

#[target_feature(enable = "avx2")]
pub fn run<State, K: Kernel<State>>(kernel: K, state: &mut State, out: &mut K::Out) {
    kernel.run::<Avx2>(state, out);
}

/// Transposes the two squares of four by four that lie side by side.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose_halves([a, b, c, d]: [__m256; 4]) -> [__m256; 4] {
    let (first, second) = (_mm256_unpacklo_ps(a, c), _mm256_unpacklo_ps(b, d));
    let (third, fourth) = (_mm256_unpackhi_ps(a, c), _mm256_unpackhi_ps(b, d));
    [
        _mm256_unpacklo_ps(first, second),
        _mm256_unpackhi_ps(first, second),
        _mm256_unpacklo_ps(third, fourth),
        _mm256_unpackhi_ps(third, fourth),
    ]
}

macro_rules! instructions {
    ($($method:ident($this:ident $(, $other:ident)*) $body:expr;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)*) -> Self {
            let $this = self.0;
            $(let $other = $other.0;)*
            // SAFETY: see `Avx2`.
            Self(unsafe { $body })
        }
    )*};
}

impl Simd for Avx2 {
    type Full = Self;

    #[inline(always)]
    fn from_array(values: [f32; LANES]) -> Self {
        Self(bytemuck::cast(values))
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        bytemuck::cast(self.0)
    }

    #[inline(always)]
    fn signs(self) -> u8 {
        // SAFETY: see `Avx2`.
        unsafe { _mm256_movemask_ps(self.0) as u8 }
    }

    #[inline(always)]
    fn to_runs(rows: &[Frame; LANES]) -> [Frame; LANES] {
        let mut columns = [Frame::ZERO; LANES];
        let row = |index: usize| Self::from_array(rows[index].0).0;
        // SAFETY: see `Avx2`.
        unsafe {
            let top = transpose_halves([row(0), row(1), row(2), row(3)]);
            let bottom = transpose_halves([row(4), row(5), row(6), row(7)]);
            for index in 0..4 {
                columns[index].0 =
                    bytemuck::cast(_mm256_permute2f128_ps::<0x20>(top[index], bottom[index]));
                columns[index + 4].0 =
                    bytemuck::cast(_mm256_permute2f128_ps::<0x31>(top[index], bottom[index]));
            }
        }
        columns
    }

    instructions! {
        add(a, b) _mm256_add_ps(a, b);
        sub(a, b) _mm256_sub_ps(a, b);
        mul(a, b) _mm256_mul_ps(a, b);
        div(a, b) _mm256_div_ps(a, b);
        sqrt(a) _mm256_sqrt_ps(a);
        floor(a) _mm256_floor_ps(a);
        min(a, b) _mm256_min_ps(a, b);
        max(a, b) _mm256_max_ps(a, b);
        lt(a, b) _mm256_cmp_ps::<_CMP_LT_OQ>(a, b);
        le(a, b) _mm256_cmp_ps::<_CMP_LE_OQ>(a, b);
        and(a, b) _mm256_and_ps(a, b);
        or(a, b) _mm256_or_ps(a, b);
        xor(a, b) _mm256_xor_ps(a, b);
        select(mask, yes, no) _mm256_blendv_ps(no, yes, mask);
        bits_to_number(a) _mm256_cvtepi32_ps(_mm256_castps_si256(a));
        number_to_bits(a) _mm256_castsi256_ps(_mm256_cvttps_epi32(a));
    }
}
