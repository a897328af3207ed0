//! The statements that refuse a point which the library would convert.

use widetm::Error;

use super::{get, refuse, set};
use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::writing::statements::Expression::{self, Field, Real};
use crate::adapt::writing::statements::Operator::{AtMost, Less, Plus, Times};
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

    /// Refuses the one point whose coordinates are both the fill value. One alone may be real, as 99° west is.
    fn fills(&self, is_inverse: bool) -> Vec<Statement> {
        let fields = Role::coordinates(is_inverse)[0].map(|role| self.input(role, is_inverse));
        let (Some(fill), [Some(first), Some(second)]) = (self.fill, fields) else {
            return Vec::new();
        };
        if !is_inverse && (fill * self.unit_of(&self.fields[first])).abs() > 91.0 {
            return Vec::new();
        }
        // A float may hold it rounded, and compilers warn of reals that are tested for equality.
        let [north, east] = [Local::Point(2), Local::Point(3)];
        let gap = |local, field| {
            set(local, Expression::ToReal(Box::new(Field(field))).with(Plus, Real(-fill + 0.0)))
        };
        let square = |local| get(local).with(Times, get(local));
        let is_fill = get(north).with(AtMost, Real(1e-14 * fill * fill));
        vec![
            gap(north, first),
            gap(east, second),
            set(north, square(north).with(Plus, square(east))),
            only_if(is_fill, vec![refuse(Error::NotFinite, "the fill value")]),
        ]
    }

    /// Inputs that are merely copied may be anything.
    pub(super) fn refusals(&self, is_inverse: bool) -> Vec<Statement> {
        let limits = if is_inverse { Vec::new() } else { self.latitude_limits() };
        let all = [limits, self.fills(is_inverse)].concat();
        if all.is_empty() { all } else { [all, self.copying()].concat() }
    }
}
