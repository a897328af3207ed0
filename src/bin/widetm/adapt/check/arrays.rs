//! Whether an old routine converts each point of its arrays by itself. The points of other calls lie close together.

use super::area::Area;
use super::case::{Probe, Weight};
use super::model;
use super::trial::{ODD, Trial};
use crate::adapt::description::roles::Role;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::slots::POINTS;
use crate::failure::Outcome;

/// In degrees. It takes a point two zones on, and the mean of three points mostly into the next.
const STEP_EAST: f64 = 13.0;

impl Trial<'_> {
    /// A call with one element of an array in the other hemisphere, or in another zone.
    fn moved(&self, index: usize, role: Role, element: usize) -> Option<Call> {
        let (routine, case) = (&self.built.routine, &self.cases[index]);
        let field = routine.input(role, case.is_inverse)?;
        let (slot, mut call) = (*self.built.slots[field].get(element)?, self.calls[index].clone());
        let value = call.values[slot].number();
        let step = STEP_EAST * routine.per_standard(&routine.fields[field], &case.setting).abs();
        let value = if role == Role::Lat { -value } else { value - step.copysign(value) };
        call.values[slot] = self.subject.slots()[slot].holding(value);
        Some(call)
    }

    /// A call on which old and new agree until one point is moved, and then differ at the others.
    pub fn entangled(&self, area: Area) -> Outcome<Option<usize>> {
        if !self.built.routine.has_points() {
            return Ok(None);
        }
        let is_plain = |&index: &usize| {
            let case = &self.cases[index];
            case.probe == Probe::None
                && case.weight <= Weight::Odd
                && case.shared.is_empty()
                && !case.is_inverse
                && self.agrees(index)
        };
        let has_equator = area.lat[0] < 0.0 && area.lat[1] > 0.0;
        let roles: &[Role] = if has_equator { &[Role::Lat, Role::Lon] } else { &[Role::Lon] };
        let (mut moves, mut calls) = (Vec::new(), Vec::new());
        for index in (0..self.cases.len()).filter(is_plain) {
            let element = [0, POINTS - 1][index / 2 % 2];
            for call in roles.iter().filter_map(|&role| self.moved(index, role, element)) {
                moves.push((index, element));
                calls.push(call);
            }
        }
        let answers = self.subject.run(&calls, ODD)?.into_iter().zip(model::answers(
            self.built,
            self.subject.slots(),
            &calls,
        ));
        Ok(moves.into_iter().zip(answers).find_map(|((index, element), (old, new))| {
            let reading = self.reading(index);
            // The old series may be far off at the point that was moved.
            let others = |mut answer: Answer| {
                for &slot in reading.outputs().filter_map(|(_, slots)| slots.get(element)) {
                    answer.values[slot] = self.old[index].values[slot];
                }
                answer
            };
            let is_answered = old.ending == Ending::Returned && !reading.is_refusal(&old);
            let (old, new) = (others(old), others(new));
            let apart = |other: &Answer| self.difference(index, &old, other).distance();
            (is_answered && apart(&new).min(apart(&self.old[index])) > self.tolerance)
                .then_some(index)
        }))
    }
}
