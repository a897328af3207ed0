//! Jacobi's elliptic functions of a complex argument, as quotients of theta series in the nome q.
//!
//! The q-series for sn itself stops converging at Im w = K'. The theta series converge everywhere,
//! and four terms serve the whole quarter-period rectangle for m ≤ 0.19.

use std::f64::consts::{FRAC_PI_2, PI};

use super::complex::Complex;
use super::elliptic::Complete;

#[derive(Clone, Copy, Debug)]
pub struct Jacobi {
    /// K and K - E.
    pub real: Complete,
    /// K' and K' - E'. Infinite for the modulus 0.
    pub imaginary: Complete,
    nome: f64,
    /// θ₂, θ₃ and θ₄ at 0.
    at_zero: [f64; 3],
}

/// sn, cn and dn as numerators over one denominator, so that their common pole does no harm.
pub struct Values {
    pub sn: Complex,
    pub cn: Complex,
    pub dn: Complex,
    pub denominator: Complex,
    /// Jacobi's zeta function at w + K, which is Z(w) - m sn w cd w.
    pub shifted_zeta: Complex,
}

/// θ₁ and θ₂ without their factor 2 q^¼, then θ₃, θ₄ and θ₃'.
fn thetas(nome: f64, v: Complex) -> [Complex; 5] {
    let mut sums = [v.sin(), v.cos(), Complex::ONE, Complex::ONE, Complex::ZERO];
    // On a sphere there are no further terms, and their sines could overflow.
    for n in (1..4).take_while(|_| nome > 0.0) {
        let (even, sign) = (f64::from(2 * n), (-1.0_f64).powi(n));
        let (odd_weight, even_weight) = (nome.powi(n * (n + 1)), 2.0 * nome.powi(n * n));
        let even_cos = even_weight * (even * v).cos();
        sums[0] += sign * odd_weight * ((even + 1.0) * v).sin();
        sums[1] += odd_weight * ((even + 1.0) * v).cos();
        sums[2] += even_cos;
        sums[3] += sign * even_cos;
        sums[4] -= even * even_weight * (even * v).sin();
    }
    sums
}

impl Jacobi {
    pub fn new(modulus: f64) -> Self {
        let real = Complete::from_complementary_modulus((1.0 - modulus * modulus).sqrt());
        let imaginary = if modulus == 0.0 {
            Complete { k: f64::INFINITY, k_minus_e: f64::INFINITY }
        } else {
            Complete::from_complementary_modulus(modulus)
        };
        let nome = (-PI * imaginary.k / real.k).exp();
        let [_, two, three, four, _] = thetas(nome, Complex::ZERO);
        Self { real, imaginary, nome, at_zero: [two.re, three.re, four.re] }
    }

    pub fn at(&self, w: Complex) -> Values {
        let frequency = FRAC_PI_2 / self.real.k;
        let [one, two, three, four, three_slope] = thetas(self.nome, frequency * w);
        let [two_at_zero, three_at_zero, four_at_zero] = self.at_zero;
        Values {
            sn: one * (three_at_zero / two_at_zero),
            cn: two * (four_at_zero / two_at_zero),
            dn: three * (four_at_zero / three_at_zero),
            denominator: four,
            shifted_zeta: frequency * three_slope / three,
        }
    }
}
