//! Numbers from which the polynomial tiers raise no floating-point exception but "inexact".
//!
//! Let a point's coordinates be ordinary, and each of a grid's numbers ordinary or 0, and let those tiers hold the point.
//!
//! - Nothing is invalid, and nothing divides by zero: no number is infinite or NaN, there is no root, and the one
//!   divisor is a cosine that the tiers keep above 1e-5.
//! - Nothing overflows: a result is at most a product of three such numbers.
//! - Nothing underflows or is subnormal. A coordinate in the caller's unit times that unit is over 1e-40, so its
//!   difference from an origin is 0 or over 1e-57, and its square 0 or over 1e-118. A coefficient is 0 or over 1e-150,
//!   as a multiple of at most the sixth power of the flattening. Each step of Horner's rule multiplies the two, and
//!   adds the next coefficient.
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
