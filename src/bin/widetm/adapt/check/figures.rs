//! A wrong ellipsoid, scale, foot or origin that moves results by less than the tolerance.

use super::case::Probe;
use super::comparison::METRES_IN_A_DEGREE;
use super::trial::{Trial, USUAL_TOLERANCE};
use crate::adapt::description::grid::{Kind, Spheroid};
use crate::adapt::description::roles::Role;
use crate::fitting::simple::{PARTS_OF_A_DEGREE, simplest};
use crate::fitting::survey::{Figure, Pair, Survey};
use crate::notation::prose::length_text;
use crate::notation::units::LENGTHS;

/// The old routine's figure, where it is not the description's.
pub struct Rival {
    pub is_fault: bool,
    pub cause: String,
    pub mend: String,
}

impl Trial<'_> {
    fn survey(&self, setting: usize, is_inverse: bool) -> Option<(Survey, usize)> {
        let of_step = |step| {
            let is_own = |&index: &usize| {
                self.cases[index].probe == Probe::Survey(setting, step)
                    && self.cases[index].is_inverse == is_inverse
            };
            (0..self.cases.len()).filter(is_own).collect::<Vec<_>>()
        };
        let row = |index: usize| {
            Some(self.reading(index))
                .filter(|reading| reading.makes_sense(&self.old[index]))?
                .row(&self.old[index])
        };
        let pairs = |step| {
            of_step(step)
                .chunks(2)
                .filter_map(|pair| Some(Pair::new(row(pair[0])?, row(pair[1])?)))
                .filter(|pair| pair.half[3].abs() < 2e5 && pair.half[3] > 0.0)
                .collect()
        };
        Some((Survey::new([0, 1].map(pairs))?, *of_step(0).first()?))
    }

    fn rival(&self, setting: usize, is_inverse: bool) -> Option<Rival> {
        let ((survey, case), routine, constants) =
            (self.survey(setting, is_inverse)?, &self.built.routine, &self.subject.constants);
        let setting = self.cases[case].setting;
        let own = Figure {
            spheroid: Spheroid::of(setting.ellipsoid()),
            central_scale: setting.definition.central_scale,
        };
        if let Some(foot) = LENGTHS[2..]
            .iter()
            .find(|&&foot| LENGTHS[2..].contains(&routine.length) && foot != routine.length)
        {
            let central_scale = own.central_scale * foot.1 / routine.length.1;
            if survey.misfit(own) > 10.0 * survey.misfit(Figure { central_scale, ..own }) {
                let cause =
                    "the old routine has the other foot, which differs by 2 mm in a kilometre"
                        .into();
                return Some(Rival {
                    is_fault: true,
                    cause,
                    mend: format!("length = \"{}\"", foot.0),
                });
            }
        }
        let other = survey.figure(constants, &[own.central_scale])?;
        let ([own_cost, other_cost], distance) =
            (<[f64; 2]>::try_from(survey.costs(&[own, other])).ok()?, own.distance(other));
        let has_better_axis = other.evidence(constants) > 0
            && own.evidence(constants) == 0
            && !routine.has(Role::SemiMajorAxis);
        let is_told_apart = survey.misfit(own) > 10.0 * survey.misfit(other).max(survey.noise)
            || own_cost > 3.0 * other_cost;
        if !(is_told_apart && (other.evidence(constants) > 0 || survey.misfit(other) < 1e-9)
            || has_better_axis && own_cost * 1.2 >= other_cost)
            || distance < 5e-5
        {
            return None;
        }
        let has_other_scale = (own.central_scale - other.central_scale).abs() > 1e-7;
        let are_named = own.spheroid.name.is_some() && other.spheroid.name.is_some();
        let (what, mend) = match routine.has(Role::EllipsoidCode) {
            _ if has_other_scale => (
                format!("a central scale of {}", other.central_scale),
                format!("k0 = {}", other.central_scale),
            ),
            true => (
                format!("{} for code {}", other.spheroid.text(), setting.code),
                format!("{} = {}, in ellipsoids", setting.code, other.spheroid.text()),
            ),
            false => (other.spheroid.text(), format!("ellipsoid = {}", other.spheroid.text())),
        };
        // Constants that were merely rounded are part of the old routine's error, and a wider tolerance is the user's wish.
        let is_fault = distance
            > if are_named
                || has_other_scale
                || other.spheroid.name.is_some() && own.evidence(constants) < 3
            {
                0.01
            } else if other.spheroid.name.is_some() {
                1.0
            } else {
                5.0
            };
        let is_wished = distance > USUAL_TOLERANCE
            && distance < 2.0 * self.tolerance
            && self.tolerance > USUAL_TOLERANCE;
        (is_fault || are_named || distance > 0.05).then(|| Rival {
            is_fault: is_fault && !is_wished,
            cause: format!(
                "the old routine has {what}, which is up to {} from the description's",
                length_text(distance)
            ),
            mend,
        })
    }

    /// An odd number of the origin that the old code lacks, where a much rounder one explains its results.
    fn rounder_origins(&self) -> Vec<Rival> {
        let Kind::Parameters(grid, _) = self.built.routine.grid else { return Vec::new() };
        let (routine, constants) = (&self.built.routine, &self.subject.constants);
        let degrees = 1.0 / METRES_IN_A_DEGREE;
        let numbers = [
            ("false_northing", Role::FalseNorthing, grid.false_northing, routine.length.1),
            ("false_easting", Role::FalseEasting, grid.false_easting, routine.length.1),
            ("lat0", Role::OriginLatitude, grid.origin_latitude, -degrees),
            ("lon0", Role::CentralMeridian, grid.central_meridian, -degrees),
        ];
        let rival = |(index, (key, role, own, per_metre)): (usize, (&str, Role, f64, f64))| {
            let (axis, probe) = (index % 2, [Probe::Origin, Probe::Meridian][index % 2]);
            let is_anchor = |&index: &usize| {
                self.cases[index].probe == probe
                    && self.reading(index).makes_sense(&self.old[index])
            };
            let shift = |index: usize| {
                let case = &self.cases[index];
                let metres = self.difference_at(index).offset[axis];
                let factor = if role == Role::CentralMeridian {
                    per_metre / case.lat.to_radians().cos()
                } else {
                    per_metre
                };
                let sense =
                    if case.is_inverse == role.is_length() { case.setting.sense() } else { 1.0 };
                metres * factor * sense * if case.is_inverse { -1.0 } else { 1.0 }
            };
            let mut shifts: Vec<_> = (0..self.cases.len()).filter(is_anchor).map(shift).collect();
            shifts.sort_by(f64::total_cmp);
            let shift = *shifts
                .get(shifts.len() / 2)
                .filter(|shift| !routine.has(role) && (*shift / per_metre).abs() > 0.01)?;
            let (coarsest, parts): (_, &[f64]) =
                if role.is_angle() { (1.0, &PARTS_OF_A_DEGREE) } else { (1e6, &[2.0, 20.0]) };
            let [(_, digits), (other, other_digits)] =
                [(own, 1e-12 * own.abs()), (own + shift, 0.3 * shift.abs())]
                    .map(|(number, reach)| simplest(number, reach, coarsest, parts));
            let is_in_code = [own, own.to_radians(), own / routine.length.1]
                .into_iter()
                .any(|own| constants.has(own));
            (other_digits + 2.5 < digits && !is_in_code).then(|| Rival {
                is_fault: true,
                cause: format!(
                    "the old routine's {key} is {other}, which is {} from the description's",
                    length_text((shift / per_metre).abs())
                ),
                mend: format!("{key} = {other}, in grid"),
            })
        };
        numbers.into_iter().enumerate().filter_map(rival).collect()
    }

    /// The worst first.
    pub fn rivals(&self) -> Vec<Rival> {
        let ways = self.built.routine.ways();
        let settings = 0..self.built.routine.ellipsoids.len().max(1);
        let mut rivals: Vec<_> = settings
            .filter_map(|setting| {
                ways.iter()
                    .filter_map(|&way| self.rival(setting, way))
                    .max_by_key(|rival| rival.is_fault)
            })
            .chain(self.rounder_origins())
            .collect();
        rivals.sort_by_key(|rival| !rival.is_fault);
        rivals
    }
}
