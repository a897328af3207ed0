//! Numbers from which the polynomial tiers raise no floating-point exception but "inexact".
//!
//! Let a point's coordinates be ordinary, and each of a grid's numbers ordinary or 0, and let those tiers hold the point.
//!
//! - Nothing is invalid, and nothing divides by zero: no number is infinite or NaN, and there is no root. The divisors
//!   are a cosine that the tiers keep above 1e-5, a turn, and an adapted routine's units, which are ordinary.
//! - Nothing overflows: a result is at most a product of four such numbers.
//! - Nothing underflows or is subnormal. A coordinate in the caller's unit times that unit is over 1e-40, so its
//!   difference from an origin is 0 or over 1e-57, and the polynomials' outer variable 0 or over 1e-118. The inner one
//!   is 0 or over 1e-33. A coefficient is a multiple of at most the sixth power of the flattening, and so over 1e-150.
//!   Each step of Horner's rule multiplies a variable by a sum of about that size at least, and adds the next
//!   coefficient. On a sphere some are 0, but the others are then of the size of 1.
//!
//! A caller whose "inexact" is set already thus keeps its state with no help. `c_tests/fp_flags.c` holds that.

use crate::math::lanes::{Lanes, Mask};

const LEAST: f64 = 1e-20;
const GREATEST: f64 = 1e20;

/// By its bits, since a comparison of doubles could itself raise an exception.
#[inline(always)]
pub const fn is(value: f64) -> bool {
    (value.to_bits() << 1).wrapping_sub(LEAST.to_bits() << 1)
        <= (GREATEST.to_bits() - LEAST.to_bits()) << 1
}

#[inline(always)]
pub fn or_zero<const N: usize>(values: [f64; N]) -> bool {
    values.iter().fold(true, |all, &value| all & (is(value) | (value.to_bits() << 1 == 0)))
}

/// For coordinates that the tiers hold on such a grid, which are neither NaN nor huge.
#[inline(always)]
pub fn are_all<V: Lanes>([north, east]: [V; 2]) -> bool {
    (north.abs().at_least(LEAST) & east.abs().at_least(LEAST)).all()
}
