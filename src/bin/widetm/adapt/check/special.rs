//! Values that mean nothing to a formula, and something to some routines.

use super::case::Probe;
use super::comparison::SAME_CONVENTION;
use super::judge::{KNOWS_VALUE, Severity, Verdict, found};
use super::trial::Trial;
use crate::adapt::original::harness::{Answer, Ending};

impl Trial<'_> {
    /// Any one formula puts a zone's answer next to that of the zone before or after.
    pub fn judge_between(&self, index: usize) -> Verdict {
        let has_result = |index: usize| !self.reading(index).is_refusal(&self.old[index]);
        let apart = |own: usize, other: usize| {
            self.difference(index, &self.old[index + own], &self.old[index + other]).distance()
        };
        let is_special = has_result(index + 1)
            && has_result(index + 2)
            && apart(0, 1).min(apart(0, 2)) > apart(1, 2) + SAME_CONVENTION
            || !has_result(index + 1)
                && !has_result(index + 2)
                && self.old[index + 1].ending != Ending::NotMade;
        found(Severity::Fault, KNOWS_VALUE)
            .filter(|_| is_special && has_result(index) && !self.agrees(index))
    }

    /// A formula gives the place that was meant or wild numbers, and a refusal is the same for any zone.
    pub fn judge_past_last(&self, index: usize) -> Verdict {
        let (reading, old) = (self.reading(index), &self.old[index]);
        let [lat, _, northing, easting] = reading.row(old).filter(|_| !reading.is_refusal(old))?;
        let case = &self.cases[index];
        let is_on_a_map = if case.is_inverse {
            lat.abs() <= 90.0 && (lat - case.lat).abs() > 1.0
        } else {
            northing.abs().max(easting.abs()) < 2e7 && !reading.is_place_meant(old)
        };
        let is_special = is_on_a_map
            && !self.agrees(index)
            && self.difference(index, old, &self.old[index + 1]).distance() > SAME_CONVENTION;
        found(Severity::Fault, KNOWS_VALUE).filter(|_| is_special)
    }

    pub fn judge_unlikely(&self, index: usize) -> Verdict {
        let is_special = self.reading(index).makes_sense(&self.old[index]) && !self.agrees(index);
        found(Severity::Fault, KNOWS_VALUE).filter(|_| is_special)
    }

    /// The one number that an answer has for all its coordinates, as a failure may.
    fn lone_number(&self, index: usize, answer: &Answer) -> Option<f64> {
        let outputs = self.reading(index).outputs().filter(|(field, _)| field.role.is_coordinate());
        let numbers: Vec<_> = outputs.map(|(_, slots)| answer.values[slots[0]].number()).collect();
        numbers.first().copied().filter(|first| {
            answer.ending == Ending::Returned && numbers.iter().all(|own| own == first)
        })
    }

    /// Whether it gives no result, or the same number for both coordinates.
    pub fn declines(&self, index: usize, answer: &Answer) -> bool {
        let reading = self.reading(index);
        reading.is_refusal(answer)
            || reading.row(answer).is_some() && self.lone_number(index, answer).is_some()
    }

    pub fn judge_fill(&self, index: usize) -> Verdict {
        let (case, old, new) = (&self.cases[index], &self.old[index], &self.new[index]);
        let gives_back = |index: usize, answer| {
            self.lone_number(index, answer) == Some(self.cases[index].roles[0].1)
        };
        // A routine that converts in place gives back whatever it refuses.
        let is_known = gives_back(index, old)
            && case.probe == Probe::Fill
            && !gives_back(index + 1, &self.old[index + 1]);
        match (self.declines(index, old), self.declines(index, new)) {
            _ if is_known && !gives_back(index, new) => found(
                Severity::Fault,
                "the old routine gives it back, and the replacement does not",
            ),
            (true, false) => found(Severity::Listed, "the old routine gives no result"),
            (false, true)
                if self.built.routine.fill == Some(case.roles[0].1) && case.is_inverse =>
            {
                found(
                    Severity::Listed,
                    "the old routine converts, and the replacement does not do the same",
                )
            }
            _ => None,
        }
    }
}
