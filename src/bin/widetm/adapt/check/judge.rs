//! What the answers to all the calls say: a wrong description, a series' error, or an odd call.

use super::case::{Probe, Weight};
use super::comparison::{Difference, SAME_CONVENTION};
use super::trial::Trial;
use crate::adapt::description::roles::Role;
use crate::adapt::description::routine::Field;
use crate::adapt::original::harness::{Answer, Ending};
use crate::notation::prose::length_text;

/// How many things count as wrong with an ordinary call that gets no result. Any answer is better.
const ALL_WRONG: usize = 8;

pub const KNOWS_VALUE: &str = "the old routine knows this value";
pub const NONSENSE: &str = "the old routine gives nonsense";
const DIFFERENT: &str = "the answers differ";

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Severity {
    Fault,
    /// The old routine's answer makes sense, and is not the replacement's, but no program is likely to care.
    Difference,
    Listed,
}

#[derive(Clone)]
pub struct Finding {
    pub severity: Severity,
    /// The index of the case.
    pub case: usize,
    /// What happened. With a case's topic it makes a kind.
    pub cause: String,
    /// How many things are wrong.
    pub count: usize,
}

#[derive(Default)]
pub struct Judgement {
    pub findings: Vec<Finding>,
    /// The most that an ordinary result moves, in metres.
    pub movement: f64,
    /// The inputs that the old routine overwrites, and the variables with no role that it sets.
    pub overwritten: Vec<usize>,
    /// The variables that are taken to keep their first values.
    pub constants: Vec<usize>,
}

pub type Verdict = Option<(Severity, String, usize)>;

pub fn found(severity: Severity, cause: impl Into<String>) -> Verdict {
    Some((severity, cause.into(), 1))
}

impl Judgement {
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.severity == Severity::Fault)
    }
}

impl Trial<'_> {
    pub fn judge(&self) -> Judgement {
        let mut judgement = Judgement::default();
        let order = (0..self.cases.len()).filter(|&index| self.cases[index].probe == Probe::None);
        // The others need to know what the routine overwrites.
        for case in order
            .chain((0..self.cases.len()).filter(|&index| self.cases[index].probe != Probe::None))
        {
            let verdict = match self.cases[case].probe {
                Probe::Varied(slot, base) => self.judge_variation(case, slot, base, &mut judgement),
                Probe::Between(first) => {
                    (case == first).then(|| self.judge_between(case)).flatten()
                }
                Probe::Unlikely => self.judge_unlikely(case),
                Probe::Fill => self.judge_fill(case, &mut judgement),
                Probe::Reference => None,
                Probe::PastLast => self.judge_past_last(case),
                _ => self.judge_call(case, &mut judgement),
            };
            judgement.findings.extend(verdict.map(|(severity, cause, count)| Finding {
                severity,
                case,
                cause,
                count,
            }));
        }
        judgement.findings.extend(self.cut_text());
        if judgement.faults().next().is_none() {
            judgement.findings.extend(self.unproven());
        }
        judgement
    }

    fn refusal(&self, index: usize) -> String {
        let old = &self.old[index];
        format!(
            "the old routine {}",
            match old.ending {
                Ending::Returned if self.reading(index).has_coordinates(old) =>
                    "tells of a failure".into(),
                Ending::Returned => "gives no result".into(),
                _ => old.ending.text(),
            }
        )
    }

    fn judge_variation(
        &self,
        index: usize,
        slot: usize,
        base: usize,
        judgement: &mut Judgement,
    ) -> Verdict {
        let (subject, own, other) = (self.subject, &self.old[index], &self.old[base]);
        if own.ending == Ending::NotMade {
            return found(Severity::Fault, self.refusal(index));
        }
        // A slot with no role that the old routine sets may get what it had in the other calls.
        let is_written = own.ending == Ending::Returned
            && subject.slots()[slot].can_change
            && !subject.slots()[slot].is_variable()
            && !self.has_role(slot)
            && !own.values[slot].is_same(self.calls[index].values[slot]);
        if is_written {
            return found(
                Severity::Fault,
                format!("the old routine sets {}, which has no role", subject.slots()[slot].name),
            );
        } else if other.ending != Ending::Returned {
            return None;
        }
        // One variable may be copied to another, which plain calls do not show while both are 0.
        let lost = self.lost_variables(&self.difference_at(index)).pop();
        if let Some((_, cause)) = lost.filter(|_| own.ending == Ending::Returned) {
            return found(Severity::Fault, cause);
        }
        let is_passed_on = self.differ_outside_roles(slot, own, other);
        if !is_passed_on && self.are_alike(index, own, other) {
            return None;
        }
        let difference = self.difference(index, own, other);
        let is_slight = own.ending == Ending::Returned
            && difference.distance() < 1e-3
            && difference.slots.iter().all(|&other| other == slot);
        let is_scratch = judgement.overwritten.contains(&slot) && !subject.usages[slot].is_assigned;
        if subject.is_constant(slot)
            || subject.slots()[slot].is_variable() && (is_scratch || is_slight)
        {
            judgement
                .constants
                .extend((!is_scratch && !judgement.constants.contains(&slot)).then_some(slot));
            return None;
        }
        found(
            Severity::Fault,
            format!(
                "the old routine reads {}, which the description ignores",
                subject.slots()[slot].name
            ),
        )
    }

    fn judge_refusals(&self, index: usize) -> Verdict {
        let (reading, old) = (self.reading(index), &self.old[index]);
        if reading.has_coordinates(old) && reading.is_place_meant(old) {
            let is_beyond =
                |[south, north]: [f64; 2]| !(south..=north).contains(&self.cases[index].lat);
            let is_described = self.built.routine.latitudes.is_some_and(is_beyond);
            let severity = if is_described { Severity::Fault } else { Severity::Difference };
            return found(
                severity,
                "the old routine merely warns, and the replacement gives no result",
            );
        }
        let is_other = |(slot, _): (usize, i32)| self.new[index].values[slot] != old.values[slot];
        if self.failed_zone(index).is_some_and(is_other) {
            return found(Severity::Difference, "both fail, but give different zones");
        }
        let is_switched = matches!(self.cases[index].probe, Probe::Unnamed(Role::Switch, _));
        if is_switched && old.values == self.calls[index].values {
            return found(Severity::Listed, "only the replacement overwrites the coordinates");
        }
        self.judge_statuses(index).or_else(|| self.judge_leavings(index))
    }

    /// A program may look for its old numbers after a failure, or for a 0.
    fn judge_leavings(&self, index: usize) -> Verdict {
        let (old, new) = (&self.old[index], &self.new[index]);
        let differs = |(field, slots): (&Field, &[usize])| {
            let own = old.values[slots[0]];
            field.role.is_coordinate() && own.number().is_finite() && own != new.values[slots[0]]
        };
        found(Severity::Listed, "both fail, but leave different coordinates")
            .filter(|_| self.reading(index).outputs().any(differs))
    }

    /// A failure's status must be one that the old routine has.
    fn judge_statuses(&self, index: usize) -> Verdict {
        let status = |answers: &[Answer], index: usize| {
            self.reading(index)
                .status(&answers[index])
                .filter(|_| answers[index].ending == Ending::Returned)
        };
        let (own, other) = (status(&self.old, index)?, status(&self.new, index)?);
        let success = self.built.routine.statuses.map_or(0, |[success, _]| success.number());
        if own == other
            || own == f64::from(success)
            || own
                == self.reading(index).status(&Answer {
                    values: self.calls[index].values.clone(),
                    ..self.old[index].clone()
                })?
        {
            return None;
        }
        let is_known = self.built.routine.statuses.is_none()
            || (0..self.cases.len()).any(|index| status(&self.old, index) == Some(other));
        found(
            if is_known { Severity::Difference } else { Severity::Fault },
            "both fail, but with different statuses",
        )
    }

    fn judge_call(&self, index: usize, judgement: &mut Judgement) -> Verdict {
        let (case, reading, old, new) =
            (&self.cases[index], self.reading(index), &self.old[index], &self.new[index]);
        let is_ordinary = case.weight == Weight::Ordinary && !self.is_useless_sign(index);
        if old.ending == Ending::NotMade || is_ordinary && old.ending != Ending::Returned {
            return Some((Severity::Fault, self.refusal(index), ALL_WRONG));
        } else if case.weight == Weight::Ordinary && !is_ordinary {
            return found(Severity::Listed, NONSENSE);
        } else if old.ending != Ending::Returned {
            return (case.probe != Probe::Absent)
                .then(|| (Severity::Listed, self.refusal(index), 1));
        } else if new.ending != Ending::Returned {
            let is_needed = reading.makes_sense(old)
                && reading.outputs().any(|(field, _)| field.role.is_coordinate());
            let cause = format!("the replacement {}", new.ending.text());
            return found(
                if case.probe == Probe::Absent && !is_needed {
                    Severity::Listed
                } else {
                    Severity::Fault
                },
                cause,
            );
        }
        let difference = self.difference(index, old, new);
        let distance = difference.distance();
        if is_ordinary {
            return self.judge_ordinary(index, difference, judgement);
        } else if let Some(cause) = self.lost_signal(index, &difference, judgement) {
            return found(Severity::Fault, cause);
        } else if reading.is_refusal(old) {
            return if reading.is_refusal(new) {
                self.judge_refusals(index)
            } else {
                found(Severity::Listed, self.refusal(index))
            };
        } else if distance <= self.tolerance
            && difference.slots.is_empty()
            && !difference.has_turned
        {
            return self
                .anchor_fault(index, &difference)
                .map(|(severity, cause)| (severity, cause, 1));
        }
        if reading.is_copy(old) && (case.lat, case.lon) != (0.0, 0.0) {
            return found(
                if case.weight == Weight::Stray { Severity::Difference } else { Severity::Fault },
                "the old routine copies its inputs, and the replacement does not",
            );
        }
        // An input that was overwritten too soon may spoil a small term alone.
        let makes_sense = reading.makes_sense(old)
            && (case.shared.is_empty()
                || distance <= self.tolerance
                || distance >= SAME_CONVENTION);
        if let Probe::Unnamed(role, first) = case.probe {
            // Whatever the old routine does with every unknown value, the description need not follow.
            let is_special = [first, first + 1]
                .into_iter()
                .all(|other| !self.are_alike(index, old, &self.old[other]));
            if is_special && (makes_sense || role == Role::Switch) {
                return found(Severity::Fault, KNOWS_VALUE);
            }
        }
        let is_of_ellipsoid = case.roles.iter().any(|(role, _)| Role::SHAPES.contains(role));
        let is_moved = distance
            >= match case.is_at_home {
                _ if is_of_ellipsoid => self.tolerance,
                // The ordinary calls may have missed the series' very worst.
                true => 2.0 * self.tolerance,
                false => SAME_CONVENTION,
            };
        match case.weight {
            _ if !makes_sense => found(Severity::Listed, NONSENSE),
            _ if matches!(case.probe, Probe::Unnamed(..)) => found(
                Severity::Difference,
                "the old routine converts, and the replacement does not do the same",
            ),
            Weight::Odd if is_moved || !difference.slots.is_empty() || difference.has_turned => {
                found(Severity::Fault, DIFFERENT)
            }
            Weight::Lenient if is_moved => found(Severity::Fault, DIFFERENT),
            _ if is_moved || !difference.slots.is_empty() => found(Severity::Difference, DIFFERENT),
            _ if difference.has_turned => {
                found(Severity::Difference, "the longitudes differ by a whole turn")
            }
            _ => found(
                Severity::Listed,
                format!("the old series is more than {} off", length_text(self.tolerance)),
            ),
        }
    }

    fn judge_ordinary(
        &self,
        index: usize,
        difference: Difference,
        judgement: &mut Judgement,
    ) -> Verdict {
        let (subject, distance) = (self.subject, difference.distance());
        if distance > self.tolerance && self.reading(index).is_refusal(&self.old[index]) {
            return Some((Severity::Fault, self.refusal(index), ALL_WRONG));
        }
        let mut wrong = difference.slots.len()
            + usize::from(difference.has_turned)
            + 2 * usize::from(distance > self.tolerance);
        let mut cause = match difference.slots.first() {
            _ if distance.is_infinite() => "the replacement gives no result".into(),
            _ if distance > self.tolerance => "the points are too far apart".into(),
            Some(&slot) => format!("{} differs", subject.slots()[slot].name),
            None => "the longitudes differ by a whole turn".into(),
        };
        let lost = self.lost_variables(&difference);
        if let Some((_, own)) = lost.first().filter(|_| wrong == 0) {
            cause = own.clone();
        }
        wrong += lost.len();
        for &slot in &difference.overwritten {
            if lost.iter().all(|&(own, _)| own != slot) && !judgement.overwritten.contains(&slot) {
                judgement.overwritten.push(slot);
            }
        }
        if distance.is_finite() {
            judgement.movement = judgement.movement.max(distance);
        }
        if wrong > 0 {
            Some((Severity::Fault, cause, wrong.min(ALL_WRONG - 1)))
        } else {
            self.anchor_fault(index, &difference).map(|(severity, cause)| (severity, cause, 1))
        }
    }
}
