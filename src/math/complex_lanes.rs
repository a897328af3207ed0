//! Complex numbers on lanes.

use super::lanes::{Lanes, descending};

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
        for coefficient in descending::<V>(&coefficients[..N - 2]) {
            (linear, constant) =
                (linear.mul_add(trace, constant), linear.mul_add(minus_norm, coefficient));
        }
        Self { re: linear.mul_add(self.re, constant), im: linear * self.im }
    }
}
