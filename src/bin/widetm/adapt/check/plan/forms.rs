//! Ordinary places, written in a form that a routine may tell from its own by the numbers' size.

use super::Planner;
use crate::adapt::check::case::{Case, Probe, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::grid::SOUTHERN_FALSE_NORTHING;
use crate::adapt::description::roles::Role;

/// In degrees. With the south's false northing, these have northings that few northern places have.
const SOUTHERN_LATITUDES: [f64; 2] = [-0.5, -4.5];
/// In metres, what a zone's number usually adds to an easting.
const USUAL_PREFIX: f64 = 1e6;
/// For a routine that is told no zone, and may drop any.
const SOME_ZONE: i32 = 5;

impl Planner<'_> {
    /// `change` gets the two inputs, north first, in degrees east or metres.
    fn add_form(&mut self, topic: Topic, base: &Case, change: impl Fn([f64; 2]) -> [f64; 2]) {
        let (routine, Case { setting, zone, is_south, lat, lon, .. }) = (self.routine, base);
        let usual = match self.is_inverse {
            true => setting.project(*zone, *is_south, *lat, *lon),
            false => Some([*lat, *lon]),
        };
        let Some(numbers) = usual.map(change) else { return };
        let in_own_terms = |(role, number): (Role, f64)| {
            let field = &routine.fields[routine.input(role, self.is_inverse)?];
            Some((role, number * routine.per_standard(field, setting)))
        };
        let inputs = Role::coordinates(self.is_inverse)[0].into_iter().zip(numbers);
        let roles = inputs.filter_map(in_own_terms).collect();
        self.add(Case { topic, probe: Probe::Unlikely, roles, ..base.clone() });
    }

    fn other_false_origins(&mut self, base: &Case) {
        let (setting, zone) = (base.setting, base.zone);
        for lat in SOUTHERN_LATITUDES.into_iter().chain([base.lat, -base.lat]) {
            let case = self.at(Topic::OtherNorthing, Weight::Odd, setting, zone, [lat, base.lon]);
            let shift =
                if case.is_south { -SOUTHERN_FALSE_NORTHING } else { SOUTHERN_FALSE_NORTHING };
            self.add_form(Topic::OtherNorthing, &case, |[north, east]| [north + shift, east]);
        }
        // Without its number the last zone is zone 0, which to a formula is the same.
        if setting.prefix == 0.0 || zone != setting.zones() {
            let number = if self.routine.has_zones() { zone } else { SOME_ZONE };
            self.add_form(Topic::OtherEasting, base, |[north, east]| {
                [
                    north,
                    if east < USUAL_PREFIX {
                        east + f64::from(number) * USUAL_PREFIX
                    } else {
                        east % USUAL_PREFIX
                    },
                ]
            });
        }
    }

    pub(super) fn other_forms(&mut self) {
        let base = self.plain_point();
        let ratio = if self.is_inverse { 1000.0 } else { 1_f64.to_degrees() };
        for factor in [ratio, 1.0 / ratio] {
            self.add_form(Topic::OtherUnit, &base, |numbers| numbers.map(|own| own * factor));
        }
        // Only a longitude past 90° gives itself away.
        let far = (0..8).map(|_| self.plain_point()).find(|case| case.lon.abs() > 90.0);
        self.add_form(Topic::Swapped, far.as_ref().unwrap_or(&base), |[north, east]| [east, north]);
        if self.is_inverse {
            self.other_false_origins(&base);
        }
    }
}
