//! The central meridian and the origin, where no series has an error.

use super::case::Probe;
use super::comparison::{Difference, METRES_IN_A_DEGREE};
use super::judge::Severity;
use super::trial::{Trial, USUAL_TOLERANCE};
use crate::adapt::description::routine::Field;

/// What arithmetic in single precision can leave even in a small coordinate, in metres.
pub const SINGLE_ERROR: f64 = 1.5;

impl Trial<'_> {
    /// An inverse may stop iterating too soon. Its error is then the same in another zone, and fades towards
    /// the equator. A false origin and a shift of longitudes do not fade, and other datum shifts vary with the zone.
    fn is_unfinished_iteration(&self, index: usize) -> bool {
        let case = &self.cases[index];
        let offset = |index: usize| self.difference_at(index).offset[1];
        let is_alike = |&index: &usize| {
            let other = &self.cases[index];
            other.probe == Probe::Meridian
                && other.is_inverse
                && other.setting.code == case.setting.code
                && other.lat * case.lat > 0.0
        };
        let alike: Vec<_> = (0..self.cases.len()).filter(is_alike).collect();
        let is_twin = |&other: &usize| {
            self.cases[other].lat == case.lat
                && self.cases[other].zone != case.zone
                && (offset(other) / offset(index) - 1.0).abs() < 0.01
        };
        let lowest = alike.iter().min_by_key(|&&own| self.cases[own].lat.abs() as i32);
        let fades = lowest.is_some_and(|&lowest| {
            alike.iter().any(|&own| offset(own).abs() > 4.0 * offset(lowest).abs())
        });
        // A search makes too few calls to tell, and leaves that to the verdict.
        alike.contains(&index) && alike.iter().any(is_twin) && (self.is_modelled || fades)
    }

    /// The cause, if the easting is off on the meridian or the northing at the origin. It allows for single
    /// precision, and for π written with few digits.
    pub fn anchor_fault(
        &self,
        index: usize,
        difference: &Difference,
    ) -> Option<(Severity, String)> {
        let case = &self.cases[index];
        let [northing, easting] =
            case.setting.project(case.zone, case.is_south, case.lat, case.lon)?;
        let is_coarse = |(field, own): (&Field, &Vec<usize>)| {
            (field.role.is_coordinate() || field.is_read(case.is_inverse))
                && self.subject.slots()[own[0]].is_single()
        };
        let least = if self.built.routine.fields.iter().zip(&self.built.slots).any(is_coarse) {
            SINGLE_ERROR
        } else {
            0.1
        };
        let (offset, allowed, name) = match case.probe {
            Probe::Meridian => {
                let share = if self.built.routine.has_zones() { 1e-6 } else { 2.5e-7 };
                (
                    difference.offset[1],
                    least + 2.5e-7 * easting.abs() + share * METRES_IN_A_DEGREE * case.lon.abs(),
                    "easting",
                )
            }
            Probe::Origin => {
                let arc = METRES_IN_A_DEGREE * case.setting.definition.origin_latitude.abs();
                (difference.offset[0], least + 2.5e-7 * northing.abs() + 6e-7 * arc, "northing")
            }
            _ => return None,
        };
        let is_off = offset.abs() > allowed * (self.tolerance / USUAL_TOLERANCE).max(1.0);
        is_off.then(|| match self.is_unfinished_iteration(index) {
            true => (Severity::Listed, "the old routine seems to stop iterating too soon".into()),
            false => (Severity::Fault, format!(
                "the {name} is off, which no series' error does there: a false origin differs, or the routine shifts the datum"
            )),
        })
    }
}
