//! Elliptic integrals. The parameter m is the square of the modulus.

use std::f64::consts::FRAC_PI_2;

use super::complex::{Complex, sqrt};

/// The complete integrals of one parameter.
#[derive(Clone, Copy, Debug)]
pub struct Complete {
    /// K, of the first kind.
    pub k: f64,
    /// K - E, formed without the subtraction.
    pub k_minus_e: f64,
}

impl Complete {
    /// By the arithmetic-geometric mean (Dozier 1980, 2.3.2), from √(1 - m) > 0.
    pub fn from_complementary_modulus(modulus: f64) -> Self {
        let (mut arithmetic, mut geometric) = (1.0, modulus);
        let (mut weight, mut sum) = (0.5, 0.5 * (1.0 - modulus * modulus));
        // The digits double each time, once the exponents have met.
        for _ in 0..16 {
            let gap = 0.5 * (arithmetic - geometric);
            (arithmetic, geometric) =
                (0.5 * (arithmetic + geometric), (arithmetic * geometric).sqrt());
            weight *= 2.0;
            sum += weight * gap * gap;
            if gap <= 1e-9 * arithmetic {
                break;
            }
        }
        let k = FRAC_PI_2 / arithmetic;
        Self { k, k_minus_e: k * sum }
    }
}

/// Carlson's R_D(x, y, z) by duplication, from the roots of its arguments.
///
/// Roots in the first quadrant tell the side of the cut, which the arguments themselves do not.
pub fn carlson_rd(mut roots: [Complex; 3]) -> Complex {
    // The series below leaves out sixth powers of the spread.
    const SPREAD: f64 = 2.5e-3;
    let (mut sum, mut weight) = (Complex::ZERO, 1.0);
    let mut arguments = roots;
    let mut mean = Complex::ONE;
    for _ in 0..32 {
        // (x + λ) / 4 of the duplication theorem is a product of two of these, and cannot cancel.
        let [xy, xz, yz] = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| 0.5 * (roots[i] + roots[j]));
        arguments = [xy * xz, xy * yz, xz * yz];
        sum += 0.75 * weight / (roots[2] * arguments[2]);
        weight *= 0.25;
        mean = 0.2 * (arguments[0] + arguments[1] + 3.0 * arguments[2]);
        let bound = SPREAD * SPREAD * mean.norm_sqr();
        if arguments.iter().all(|argument| (argument - mean).norm_sqr() <= bound) {
            break;
        }
        roots = arguments.map(sqrt);
    }
    let [x, y, z] = arguments.map(|argument| (mean - argument) / mean);
    let (xy, zz) = (x * y, z * z);
    let (e2, e3) = (xy - 6.0 * zz, (3.0 * xy - 8.0 * zz) * z);
    let (e4, e5) = (3.0 * (xy - zz) * zz, xy * zz * z);
    let series = e2 * (9.0 / 88.0 * e2 - 9.0 / 52.0 * e3 - 3.0 / 14.0) + e3 / 6.0 - 3.0 / 22.0 * e4
        + 3.0 / 26.0 * e5;
    sum + weight * (1.0 + series) / (mean * sqrt(mean))
}
