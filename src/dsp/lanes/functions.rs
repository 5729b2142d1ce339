//! Exponential, logarithm and trigonometry in lanes, as series good to about the last bit.

use std::f32::consts::{LN_2, LOG2_E, SQRT_2, TAU};

use super::types::{Lanes, Simd};

/// The weight of the lowest exponent bit of an `f32`.
const EXPONENT_UNIT: f32 = 8_388_608.0;

impl<S: Simd> Lanes<S> {
    /// The polynomial with these coefficients, highest power first.
    #[inline(always)]
    pub fn polynomial<const N: usize>(self, coefficients: [f32; N]) -> Self {
        let mut sum = Self::from(coefficients[0]);
        for &coefficient in &coefficients[1..] {
            sum = sum * self + coefficient;
        }
        sum
    }

    /// Two to this power, which is held to -126..126.
    #[inline(always)]
    pub fn exp2(self) -> Self {
        let x = self.clamp(-126.0, 126.0);
        let whole = (x + 0.5).floor();
        let scale = Self(((whole + 127.0) * EXPONENT_UNIT).0.number_to_bits());
        let series = [
            1.0 / 5040.0,
            1.0 / 720.0,
            1.0 / 120.0,
            1.0 / 24.0,
            1.0 / 6.0,
            0.5,
            1.0,
            1.0,
        ];
        ((x - whole) * LN_2).polynomial(series) * scale
    }

    /// The base-two logarithm of a positive, normal number.
    #[inline(always)]
    pub fn log2(self) -> Self {
        let exponent = (self * SQRT_2) & Self::from(f32::INFINITY);
        let whole = Self(exponent.0.bits_to_number()) * (1.0 / EXPONENT_UNIT) - 127.0;
        let z = (self - exponent) / (self + exponent);
        whole + (2.0 * LOG2_E) * z * (z * z).polynomial([1.0 / 9.0, 1.0 / 7.0, 0.2, 1.0 / 3.0, 1.0])
    }

    /// The sine of an angle in turns: 1 is a full circle.
    #[inline(always)]
    pub fn sin_turns(self) -> Self {
        let near = self - (self + 0.5).floor();
        let angle = near.min(0.5 - near).max(-0.5 - near) * TAU;
        let series = [
            -1.0 / 39_916_800.0,
            1.0 / 362_880.0,
            -1.0 / 5040.0,
            1.0 / 120.0,
            -1.0 / 6.0,
            1.0,
        ];
        angle * (angle * angle).polynomial(series)
    }

    /// The cosine of an angle in turns.
    #[inline(always)]
    pub fn cos_turns(self) -> Self {
        (self + 0.25).sin_turns()
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Frame, Kernel, Portable, Simd, dispatch};

    #[derive(Clone, Copy)]
    struct Functions(f32);

    impl Kernel<()> for Functions {
        type Out = [f32; 4];

        #[inline(always)]
        fn run<S: Simd>(self, (): &mut (), out: &mut [f32; 4]) {
            let x = Frame([self.0; 8]).load::<S>();
            *out = [
                x.exp2(),
                (x.abs() + 1e-3).log2(),
                x.sin_turns(),
                x.cos_turns(),
            ]
            .map(|y| y.frame()[7]);
        }
    }

    #[test]
    fn series_match_libm_and_agree_on_every_instruction_set() {
        for step in -2000..2000 {
            let x = step as f32 * 0.003_7;
            let [mut got, mut portable] = [[0.0; 4]; 2];
            dispatch(Functions(x), &mut (), &mut got);
            Functions(x).run::<Portable>(&mut (), &mut portable);
            assert_eq!(got, portable);
            let angle = std::f64::consts::TAU * f64::from(x);
            let exact = [
                x.exp2(),
                (x.abs() + 1e-3).log2(),
                angle.sin() as f32,
                angle.cos() as f32,
            ];
            for (got, exact) in got.into_iter().zip(exact) {
                assert!(
                    (got - exact).abs() < 2e-6 * exact.abs().max(1.0),
                    "{x}: {got} {exact}"
                );
            }
        }
    }
}
