//! The statements that refuse a point which the library would convert.

use widetm::Error;

use super::{get, refuse, set};
use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::writing::statements::Expression::{self, Field, Real};
use crate::adapt::writing::statements::Operator::{And, AtMost, Less, Or, Plus, Times};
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
        let fields = Role::coordinates(is_inverse)[0].map(|role| self.input(role, is_inverse));
        let (Some(fill), [Some(first), Some(second)]) = (self.fill, fields) else {
            return Vec::new();
        };
        // The library refuses such a latitude anyway.
        let is_past_pole = !is_inverse && (fill * self.unit_of(&self.fields[first])).abs() > 91.0;
        if is_past_pole && !self.is_one_fill_enough {
            return Vec::new();
        }
        // A float may hold it rounded, and compilers warn of reals that are tested for equality.
        let gaps = [Local::Point(2), Local::Point(3)];
        let measure = |gap, field| {
            set(gap, Expression::ToReal(Box::new(Field(field))).with(Plus, Real(-fill + 0.0)))
        };
        let [is_first, is_second] =
            gaps.map(|gap| get(gap).with(Times, get(gap)).with(AtMost, Real(1e-14 * fill * fill)));
        let is_fill = is_first.with(if self.is_one_fill_enough { Or } else { And }, is_second);
        vec![
            measure(gaps[0], first),
            measure(gaps[1], second),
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
