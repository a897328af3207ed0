//! Calls, and the answers that old and new give to them.

use std::thread;
use std::time::Duration;

use super::case::{self, Case};
use super::comparison::{Difference, Reading, SAME_CONVENTION};
use super::model;
use crate::adapt::draft::Built;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::harness::{Harness, Pace};
use crate::adapt::original::slots::{Slot, Target};
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

pub const USUAL_TOLERANCE: f64 = 25.0;

/// Every call is the first of its process, so that what one leaves behind cannot help or harm the next.
const ORDINARY: Pace = Pace {
    is_alone: true,
    limit: Duration::from_millis(500),
    most_hangs: 2,
    budget: Duration::from_secs(8),
};

pub const ODD: Pace = Pace { limit: Duration::from_millis(40), most_hangs: 150, ..ORDINARY };

/// So many at the start of a plan are ordinary calls.
pub const FIRST_CALLS: usize = 32;

/// The program with the replacement, and the routine's number and target in it.
pub type Compiled<'a> = (&'a Harness<'a>, usize, &'a Target);

/// If the first few hang, the rest are not made.
pub fn each_alone(
    calls: &[Call],
    run: impl Fn(&[Call], Pace) -> Outcome<Vec<Answer>>,
) -> Outcome<Vec<Answer>> {
    let (first, rest) = calls.split_at(calls.len().min(FIRST_CALLS));
    let mut answers = run(first, ORDINARY)?;
    match answers.last().filter(|last| last.ending == Ending::NotMade).cloned() {
        Some(not_made) => answers.resize(calls.len(), not_made),
        None => answers.extend(run(rest, ODD)?),
    }
    Ok(answers)
}

pub struct Trial<'a> {
    pub subject: &'a Subject<'a>,
    pub built: &'a Built,
    pub cases: Vec<Case>,
    pub calls: Vec<Call>,
    pub old: Vec<Answer>,
    pub new: Vec<Answer>,
    pub tolerance: f64,
    /// The new answers are the model's, which runs no set-up.
    pub is_modelled: bool,
}

impl<'a> Trial<'a> {
    /// `run_old` makes the calls to the old routine. The model answers for the replacement.
    pub fn modelled(
        subject: &'a Subject<'a>,
        built: &'a Built,
        cases: Vec<Case>,
        tolerance: f64,
        run_old: impl FnOnce(&[Call]) -> Outcome<Vec<Answer>>,
    ) -> Outcome<Self> {
        let calls = case::calls(&cases, built, subject.slots());
        let old = run_old(&calls)?;
        let new = model::answers(built, subject.slots(), &calls);
        Ok(Self { subject, built, cases, calls, old, new, tolerance, is_modelled: true })
    }

    /// Both sides run at once.
    pub fn compiled(
        subject: &'a Subject<'a>,
        built: &'a Built,
        cases: Vec<Case>,
        tolerance: f64,
        (harness, number, target): Compiled,
    ) -> Outcome<Self> {
        let calls = case::calls(&cases, built, subject.slots());
        let (old, new) = thread::scope(|scope| {
            let new = scope.spawn(|| {
                each_alone(&calls, |calls, pace| harness.run((number, target), calls, pace))
            });
            let old = each_alone(&calls, |calls, pace| subject.run(calls, pace));
            (old, new.join().expect("calling does not panic"))
        });
        Ok(Self {
            subject,
            built,
            cases,
            calls,
            old: old?,
            new: new?,
            tolerance,
            is_modelled: false,
        })
    }

    pub fn reading(&self, index: usize) -> Reading<'_> {
        Reading {
            built: self.built,
            slots: self.subject.slots(),
            case: &self.cases[index],
            call: &self.calls[index],
        }
    }

    pub fn difference(&self, index: usize, own: &Answer, other: &Answer) -> Difference {
        self.reading(index).difference(own, other, (self.tolerance / USUAL_TOLERANCE).max(1.0))
    }

    /// Whether two of the old routine's answers have the same outputs, to the bit.
    pub fn are_alike(&self, index: usize, own: &Answer, other: &Answer) -> bool {
        let is_same = |slot: &usize| own.values[*slot].is_same(other.values[*slot]);
        own.ending == other.ending
            && (own.ending != Ending::Returned
                || self.reading(index).outputs().all(|(_, slots)| slots.iter().all(is_same)))
    }

    pub fn agrees(&self, index: usize) -> bool {
        let (old, new) = (&self.old[index], &self.new[index]);
        !self.reading(index).is_refusal(old)
            && new.ending == Ending::Returned
            && self.difference(index, old, new).distance() < SAME_CONVENTION
    }

    /// Between the old answer and the new.
    pub fn difference_at(&self, index: usize) -> Difference {
        self.difference(index, &self.old[index], &self.new[index])
    }

    /// Whether a caller would see that an argument or the result with no role differs between two answers.
    pub fn differ_outside_roles(&self, varied: usize, own: &Answer, other: &Answer) -> bool {
        let is_seen = |(index, slot): (usize, &Slot)| {
            index != varied
                && slot.can_change
                && !slot.is_variable()
                && !self.has_role(index)
                && !own.values[index].is_same(other.values[index])
        };
        own.ending == Ending::Returned && self.subject.slots().iter().enumerate().any(is_seen)
    }

    pub fn has_role(&self, slot: usize) -> bool {
        self.built.slots.iter().any(|own| own.contains(&slot))
    }
}
