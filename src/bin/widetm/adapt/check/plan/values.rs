//! Odd values of switches, codes and a grid's numbers.

use super::{Planner, Use};
use crate::adapt::check::case::{Case, Probe, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::Role;
use crate::adapt::description::routine::{Direction, Value as Constant};

/// Codes and switches that mean nothing in particular to any routine.
const MEANINGLESS: [i32; 2] = [97, -97];
const FILLS: [f64; 9] =
    [-999.0, -9999.0, -99999.0, -32767.0, -32768.0, -99.0, 999.0, 9999.0, 99999.0];
const MOST_OWN_FILLS: usize = 8;

/// Such as 999.9 or 1e30.
fn is_like_a_fill(size: f64) -> bool {
    let text = format!("{size:e}");
    let digits = text.split('e').next().unwrap_or_default();
    digits.bytes().all(|digit| b"9.".contains(&digit)) && digits.len() > 2
        || digits == "1" && size > 1e9
}

impl Planner<'_> {
    pub(super) fn unnamed_values(&mut self) {
        let routine = self.routine;
        let switch = match routine.direction {
            Direction::Both([Constant::Whole(forward), Constant::Whole(inverse)], _) => {
                Some(vec![forward, inverse])
            }
            _ => None,
        };
        let codes = routine
            .has(Role::EllipsoidCode)
            .then(|| routine.ellipsoids.iter().map(|&(code, _)| code.into()).collect());
        for (role, topic, named) in [
            (Role::Switch, Topic::SwitchValue, switch),
            (Role::EllipsoidCode, Topic::UnknownCode, codes),
        ] {
            let Some(named): Option<Vec<i32>> = named else { continue };
            let near = named.iter().flat_map(|value| [value - 1, value + 1]);
            let mut values: Vec<_> = near.chain(-1..=3).collect();
            values.extend(
                (4..=30)
                    .chain(self.subject.literals.iter().copied())
                    .filter(|_| self.purpose == Use::Verdict),
            );
            values.sort_unstable();
            values.dedup();
            let (base, first) =
                (self.away_from_the_ends(topic, Weight::Odd, false), self.cases.len());
            for value in
                MEANINGLESS.into_iter().chain(values).filter(|value| !named.contains(value))
            {
                self.cases.push(Case {
                    probe: Probe::Unnamed(role, first),
                    roles: vec![(role, value.into())],
                    ..base.clone()
                });
            }
        }
    }

    pub(super) fn fill_points(&mut self) {
        let (base, inputs) = (self.plain_point(), Role::coordinates(self.is_inverse)[0]);
        let own =
            self.subject.constants.between(99.0, 1e38).iter().filter(|&&size| is_like_a_fill(size));
        let own = own
            .flat_map(|&size| [-size, size])
            .filter(|fill| !FILLS.contains(fill))
            .take(MOST_OWN_FILLS);
        for fill in FILLS.into_iter().chain(own) {
            let case = |probe, value: f64, roles: &[Role]| {
                let roles = roles.iter().map(|&role| (role, value)).collect();
                Case { topic: Topic::Fill(fill), probe, roles, ..base.clone() }
            };
            // Toward 0, since a limit such as 100,000 lies just past a fill value.
            let near = fill - (fill.abs() * 1e-5).max(2.0).copysign(fill);
            for roles in [&inputs[..], &inputs[..1], &inputs[1..]] {
                self.cases
                    .extend([case(Probe::Fill, fill, roles), case(Probe::Reference, near, roles)]);
            }
            if self.routine.has(Role::Height) {
                let height = case(Probe::None, fill, &[Role::Height]);
                self.cases.push(Case { topic: Topic::FillHeight, ..height });
            }
        }
    }

    /// The point lies next to a meridian that a routine would choose for it.
    pub(super) fn fill_meridians(&mut self) {
        let Some(field) = self.routine.find(Role::CentralMeridian).filter(|_| !self.is_inverse)
        else {
            return;
        };
        let base = self.away_from_the_ends(Topic::FillMeridian, Weight::Odd, false);
        let (meridian, per_degree) = (
            base.setting.meridian(1),
            self.routine.per_standard(&self.routine.fields[field], &base.setting),
        );
        // To a formula, 999° is 81° west.
        let is_elsewhere = |fill: &f64| (fill / per_degree - meridian).to_radians().cos() < 0.99;
        for fill in [0.0, 999.0, -999.0, 9999.0, -9999.0].into_iter().filter(is_elsewhere) {
            let roles = vec![(Role::CentralMeridian, fill)];
            self.add(Case { probe: Probe::Unlikely, lon: meridian + 0.25, roles, ..base.clone() });
        }
    }

    /// Some routines take 0 for "the usual", and some tell an ellipsoid's numbers apart by their size.
    pub(super) fn grid_numbers(&mut self) {
        let (routine, setting) = (self.routine, self.settings[0]);
        let mut changes = Vec::new();
        if let Some(own) = Role::SHAPES.into_iter().find(|&role| routine.has(role)) {
            let forms = Role::SHAPES.into_iter().filter(|&form| form != own);
            changes.extend(
                forms.map(|form| {
                    (Topic::ShapeForm, vec![(own, form.shape_of(setting.ellipsoid()))])
                }),
            );
        }
        if routine.has(Role::CentralScale) {
            changes.push((Topic::ZeroScale, vec![(Role::CentralScale, 0.0)]));
        }
        for (topic, roles) in changes {
            let case = self.away_from_the_ends(topic, Weight::Odd, false);
            self.add(Case { roles, ..case });
        }
        if routine.has(Role::SemiMajorAxis) {
            let mut case = self.away_from_the_ends(Topic::ZeroAxis, Weight::Odd, false);
            case.setting.definition.ellipsoid = routine.ellipsoid.ellipsoid;
            case.roles.extend(
                [Role::SemiMajorAxis].into_iter().chain(Role::SHAPES).map(|role| (role, 0.0)),
            );
            self.add(case);
        }
    }
}
