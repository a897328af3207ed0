//! Schödlbauer's modification of the power series (Stuifbergen 2009, A.4.3).
//!
//! The terms free of η² are the series of a sphere of radius R_N. Its closed form replaces them.

use super::power_series::{Summation, Sums};
use crate::frame::solver::Place;

#[derive(Clone, Copy, Debug)]
pub struct Schoedlbauer;

impl Summation for Schoedlbauer {
    fn sums(place: Place, eta2: f64) -> Sums {
        let ellipsoidal = Sums::of_terms(place, eta2, |power| power > 0);
        let (spherical, factors) = place.project_sphere();
        Sums {
            // The sphere's own meridian arc gives way to the ellipsoid's.
            offset: spherical - place.lat.radians + ellipsoidal.offset,
            scale: factors.scale + ellipsoidal.scale,
            tan_convergence: factors.convergence.tan() + ellipsoidal.tan_convergence,
        }
    }
}
