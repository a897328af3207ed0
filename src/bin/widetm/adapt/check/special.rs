//! Values that mean nothing to a formula, and something to some routines.

use super::comparison::SAME_CONVENTION;
use super::judge::{Judgement, KNOWS_VALUE, Severity, Verdict, found};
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

    /// Whether the answers treat a fill value otherwise than the number next to it.
    fn knows_fill(&self, index: usize, answers: &[Answer]) -> bool {
        answers[index].ending == Ending::Returned
            && (self.declines(index, &answers[index]) || self.gives_back(index, answers))
            && !self.declines(index + 1, &answers[index + 1])
            && !self.gives_back(index + 1, answers)
    }

    /// A float holds it rounded.
    fn is_fill(&self, index: usize, number: f64) -> bool {
        number as f32 == self.cases[index].roles[0].1 as f32
    }

    /// A routine that converts in place gives back whatever it refuses.
    fn gives_back(&self, index: usize, answers: &[Answer]) -> bool {
        let (answer, mut outputs) = (&answers[index], self.reading(index).outputs());
        answer.ending == Ending::Returned
            && outputs.any(|(field, slots)| {
                field.role.is_coordinate() && self.is_fill(index, answer.values[slots[0]].number())
            })
    }

    pub fn judge_fill(&self, index: usize, judgement: &mut Judgement) -> Verdict {
        let (case, old, new) = (&self.cases[index], &self.old[index], &self.new[index]);
        let (is_known, difference) = (self.knows_fill(index, &self.old), self.difference_at(index));
        let is_returned = |index: usize, answer| {
            self.lone_number(index, answer).is_some_and(|number| self.is_fill(index, number))
        };
        if old.ending == Ending::Returned
            && (is_known || self.declines(index, old))
            && let Some(cause) = self.lost_signal(index, &difference, judgement)
        {
            return found(Severity::Fault, cause);
        } else if is_returned(index, old)
            && !is_returned(index + 1, &self.old[index + 1])
            && !is_returned(index, new)
        {
            return found(
                Severity::Fault,
                "the old routine gives it back, and the replacement does not",
            );
        }
        let has_other_number = self.reading(index).has_coordinates(old)
            && self.lone_number(index, old) != self.lone_number(index, new);
        match (self.declines(index, old), self.declines(index, new)) {
            (_, false) if is_known => found(Severity::Fault, KNOWS_VALUE),
            (true, false) => found(Severity::Listed, "the old routine gives no result"),
            (_, true) if is_known && (has_other_number || !difference.slots.is_empty()) => {
                found(Severity::Difference, "neither converts, but their outputs differ")
            }
            // 99° west is a common longitude, but a northing of just -999 is not.
            (false, true) if !is_known && self.knows_fill(index, &self.new) => found(
                if case.is_inverse { Severity::Difference } else { Severity::Fault },
                "the old routine converts, and the replacement does not do the same",
            ),
            _ => None,
        }
    }
}
