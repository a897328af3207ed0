//! What only all the calls of a kind show together.

use super::case::{Probe, Weight};
use super::judge::{Finding, Severity};
use super::trial::Trial;
use crate::adapt::description::roles::Role;

impl Trial<'_> {
    /// Whether a call has a negative zone, and the old routine has no use for one. No program can then be
    /// passing any, but the south must work without.
    pub fn is_useless_sign(&self, index: usize) -> bool {
        let (case, routine) = (&self.cases[index], &self.built.routine);
        let works = |other: usize| {
            let own = &self.cases[other];
            own.lat < 0.0
                && !own.is_south
                && own.roles.is_empty()
                && !own.is_inverse
                && self.reading(other).makes_sense(&self.old[other])
        };
        // To a routine that knows no sign, zones -30 and -60 have the meridians of 30 and 60.
        let shows_sign = |other: usize| {
            let own = &self.cases[other];
            own.is_south
                && own.roles.is_empty()
                && own.zone % 30 != 0
                && own.is_inverse == case.is_inverse
                && self.reading(other).makes_sense(&self.old[other])
        };
        case.is_south
            && routine.input(Role::SignedZone, case.is_inverse).is_some()
            && !(if case.zone % 30 == 0 {
                (0..self.cases.len()).any(shows_sign)
            } else {
                shows_sign(index)
            })
            && case.roles.is_empty()
            && (case.is_inverse || (0..self.cases.len()).any(works))
    }

    /// Calls that are merely listed prove nothing. Each direction must agree somewhere, and so must each
    /// value of a flag that the old routine heeds.
    pub fn unproven(&self) -> Vec<Finding> {
        let (routine, mut findings) = (&self.built.routine, Vec::new());
        for &is_inverse in routine.ways() {
            let plain = || {
                (0..self.cases.len()).filter(|&index| {
                    self.cases[index].is_inverse == is_inverse
                        && self.cases[index].probe == Probe::None
                })
            };
            let flag = [Role::South, Role::North, Role::Hemisphere]
                .into_iter()
                .find_map(|role| routine.input(role, is_inverse));
            let groups: Vec<Vec<usize>> = match flag {
                Some(_) => [false, true]
                    .map(|is_south| {
                        plain()
                            .filter(|&index| {
                                self.cases[index].is_south == is_south
                                    && self.cases[index].roles.is_empty()
                            })
                            .collect()
                    })
                    .into(),
                None => vec![
                    plain().filter(|&index| self.cases[index].weight == Weight::Ordinary).collect(),
                ],
            };
            for group in
                groups.into_iter().filter(|group| !group.iter().any(|&index| self.agrees(index)))
            {
                let answered = group.into_iter().find(|&index| {
                    flag.is_none() || self.reading(index).has_coordinates(&self.old[index])
                });
                findings.extend(answered.map(|case| Finding {
                    severity: Severity::Fault,
                    case,
                    cause: "no call of this kind agrees".into(),
                    count: 1,
                }));
            }
        }
        findings
    }
}
