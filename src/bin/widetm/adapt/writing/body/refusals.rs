//! The statements that refuse a point which the library would convert.

use widetm::Error;

use super::{get, refuse};
use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::writing::statements::Expression::{self, Field, Real};
use crate::adapt::writing::statements::Operator::{And, AtLeast, AtMost, Less};
use crate::adapt::writing::statements::{Local, Statement, only_if};

/// In another unit than degrees, a limit of latitude may be rounded outward by so many.
const ROUNDING: f64 = 1e-5;

impl Routine {
    fn latitude_limits(&self) -> Vec<Statement> {
        let (Some(limits), Some(field)) = (self.latitudes, self.input(Role::Lat, false)) else {
            return Vec::new();
        };
        let margin =
            if self.angle.1 == 1.0 && self.factor(field).abs() == 1.0 { 0.0 } else { ROUNDING };
        let [south, north] =
            [limits[0] - margin, limits[1] + margin].map(|own| Real(own / self.angle.1));
        let lat = || get(Local::Point(0));
        let refusal = |is_beyond| {
            only_if(is_beyond, vec![refuse(Error::UtmLatitude, "outside its latitudes")])
        };
        vec![refusal(lat().with(Less, south)), refusal(north.with(Less, lat()))]
    }

    fn fills(&self, is_inverse: bool) -> Vec<Statement> {
        let Some(fill) = self.fill else { return Vec::new() };
        let refusal = |field: usize| {
            // A float may hold it rounded, and compilers warn of reals that are tested for equality.
            let [low, high] = [-1e-7, 1e-7].map(|share| Real(fill + share * fill.abs()));
            let given = || Expression::ToReal(Box::new(Field(field)));
            only_if(
                given().with(AtLeast, low).with(And, given().with(AtMost, high)),
                vec![refuse(Error::NotFinite, "a fill value")],
            )
        };
        Role::coordinates(is_inverse)[0]
            .iter()
            .filter_map(|&role| self.input(role, is_inverse))
            .map(refusal)
            .collect()
    }

    /// Inputs that are merely copied may be anything.
    pub(super) fn refusals(&self, is_inverse: bool) -> Vec<Statement> {
        let limits = if is_inverse { Vec::new() } else { self.latitude_limits() };
        let all = [limits, self.fills(is_inverse)].concat();
        if all.is_empty() { all } else { [all, self.copying()].concat() }
    }
}
