//! Redfearn's and Thomas's series (Stuifbergen 2009, A.4.1 and A.4.2): every term, as printed.

use super::power_series::{Summation, Sums};
use crate::frame::solver::Place;

#[derive(Clone, Copy, Debug)]
pub struct Redfearn;

impl Summation for Redfearn {
    fn sums(place: Place, eta2: f64) -> Sums {
        Sums::of_terms(place, eta2, |_| true)
    }
}
