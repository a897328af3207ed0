//! The routines that old programs contain, with their arguments and the right answers.

pub mod adapted;
pub(crate) mod dozier;
pub(crate) mod gctp;
pub(crate) mod geotrans;
pub mod stuifbergen;

use std::f64::consts::FRAC_PI_2;

/// Old code spells π/2 as 1.570796327 or in REAL*4, which is 4.4e-8 too large.
const POLE_ALLOWANCE: f64 = 1e-7;

/// The pole for a latitude in radians that is just past it, and any other number as it is.
#[inline(always)]
pub(crate) fn spelt_pole(lat: f64) -> f64 {
    let is_past = lat.abs() > FRAC_PI_2 && lat.abs() <= FRAC_PI_2 + POLE_ALLOWANCE;
    if is_past { FRAC_PI_2.copysign(lat) } else { lat }
}
