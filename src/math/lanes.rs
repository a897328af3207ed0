//! Vectors of doubles, real and complex, and polynomials on them.
//!
//! Everything that takes lanes is `#[inline(always)]`: a function gets the instruction set chosen
//! at run time only by being inlined into the dispatched one. `mul_add` is fused on some levels
//! and not on others, so no formula may depend on which.

use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x8};

/// 1.5 · 2⁵². A sum with it has no bits left for a fraction.
const ROUNDER: f64 = 6755399441055744.0;
const EXPONENT_SHIFT: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;

/// A vector of doubles on which the kernels run.
pub trait Lanes: SimdFloat<<Self as Lanes>::Level, Element = f64> {
    type Level: Simd;

    /// A vector of the same kind with `value` in every lane.
    #[inline(always)]
    fn filled(self, value: f64) -> Self {
        Self::splat(self.token(), value)
    }

    /// ±1 by the sign bit.
    #[inline(always)]
    fn sign(self) -> Self {
        self.filled(1.0).copysign(self)
    }

    /// The whole number nearest to `self * factor`, never -0.
    #[inline(always)]
    fn round_product(self, factor: f64) -> Self {
        self.mul_add(factor, ROUNDER) - ROUNDER
    }

    /// `-self`, except that 0 stays 0. Subtracting it adds `self` and keeps the sign of a zero.
    #[inline(always)]
    fn opposite(self) -> Self {
        self.filled(0.0) - self
    }

    /// 2^self, for whole numbers within ±1022.
    #[inline(always)]
    fn exp2_whole(self) -> Self {
        Self::from_bits((self + (ROUNDER + EXPONENT_BIAS)).to_bits() << EXPONENT_SHIFT)
    }

    /// ⌊log₂ self⌋, for positive normal numbers.
    #[inline(always)]
    fn log2_whole(self) -> Self {
        let biased = self.to_bits() >> EXPONENT_SHIFT;
        Self::from_bits(biased | self.filled(ROUNDER).to_bits()) - (ROUNDER + EXPONENT_BIAS)
    }

    /// The polynomial with these coefficients, lowest power first.
    #[inline(always)]
    fn polynomial<const N: usize>(self, coefficients: &[f64; N]) -> Self {
        let mut sum = self.filled(coefficients[N - 1]);
        for power in (0..N - 1).rev() {
            sum = sum.mul_add(self, coefficients[power]);
        }
        sum
    }
}

/// For single calls: the shortest vector, which does the same arithmetic as the others.
pub type Narrow<S> = f64x2<S>;
/// For arrays. Below AVX-512 it spans several registers, which hides the latency of long chains.
pub type Broad<S> = f64x8<S>;

impl<S: Simd> Lanes for Narrow<S> {
    type Level = S;
}

impl<S: Simd> Lanes for Broad<S> {
    type Level = S;
}

/// One complex number in each lane.
#[derive(Clone, Copy)]
pub struct ComplexLanes<V> {
    pub re: V,
    pub im: V,
}

impl<V: Lanes> ComplexLanes<V> {
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self {
            re: self.re.mul_sub(other.re, self.im * other.im),
            im: self.re.mul_add(other.im, self.im * other.re),
        }
    }

    #[inline(always)]
    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    #[inline(always)]
    pub fn norm_squared(self) -> V {
        self.re.mul_add(self.re, self.im * self.im)
    }

    /// The polynomial with these real coefficients, lowest power first.
    ///
    /// Dividing by the real quadratic that has this root (Goertzel) takes two multiplications a
    /// term, where Horner's rule takes four.
    #[inline(always)]
    pub fn polynomial<const N: usize>(self, coefficients: &[f64; N]) -> Self {
        let (trace, minus_norm) = (self.re + self.re, -self.norm_squared());
        let mut linear = trace.filled(coefficients[N - 1]);
        let mut constant = trace.filled(coefficients[N - 2]);
        for power in (0..N - 2).rev() {
            (linear, constant) =
                (linear.mul_add(trace, constant), linear.mul_add(minus_norm, coefficients[power]));
        }
        Self { re: linear.mul_add(self.re, constant), im: linear * self.im }
    }
}
