//! What only all the calls of a kind show together.

use super::case::{Case, Probe, Weight};
use super::judge::{Finding, Severity};
use super::trial::Trial;
use crate::adapt::description::roles::Role;
use crate::adapt::original::slots::Storage;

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

    /// A call whose zone's text had no room for its letter, and so could not show what that does.
    pub fn cut_text(&self) -> Option<Finding> {
        let routine = &self.built.routine;
        let is_cut = |case: &Case| {
            let (text, field) =
                (case.zone_text(routine), routine.input(Role::ZoneText, case.is_inverse));
            let slot = field.map(|field| &self.subject.slots()[self.built.slots[field][0]]);
            slot.is_some_and(
                |slot| matches!(slot.storage, Storage::Chars(len, _) if len < text.len()),
            )
        };
        let cause = "the old routine's text is too short for this zone_text".into();
        Some(Finding {
            severity: Severity::Fault,
            case: self.cases.iter().position(is_cut)?,
            cause,
            count: 1,
        })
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
