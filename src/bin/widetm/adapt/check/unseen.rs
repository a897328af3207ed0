//! Faults that no one call shows: state that the old routine keeps, and inputs that no call can vary.

use super::case::{Probe, Weight};
use super::judge::{Judgement, NONSENSE};
use super::trial::{ODD, Trial};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::draft::{Draft, Part};
use crate::adapt::original::harness::{Answer, Ending, Pace};
use crate::adapt::original::slots::{Owner, Slot, Value};
use crate::adapt::subject::untried::UntriedLine;
use crate::failure::Outcome;

/// What compares texts, in C's library and in those of the Fortran compilers.
const COMPARISONS: [&str; 10] = [
    "strcmp",
    "strncmp",
    "strcasecmp",
    "strncasecmp",
    "strstr",
    "memcmp",
    "_gfortran_compare_string",
    "_gfortran_select_string",
    "_gfortran_string_index",
    "_FortranACharacterCompare",
];

impl Trial<'_> {
    /// A call on which old and new agree, and whose old answer is another when other calls come before it.
    pub fn remembered(&self) -> Outcome<Option<(usize, Answer)>> {
        let is_plain = |&index: &usize| {
            let (case, old) = (&self.cases[index], &self.old[index]);
            case.probe == Probe::None
                && case.weight <= Weight::Odd
                && case.shared.is_empty()
                && !self.reading(index).is_refusal(old)
                && self.difference(index, old, &self.new[index]).distance() <= self.tolerance
        };
        let indices: Vec<_> = (0..self.cases.len()).filter(is_plain).collect();
        let as_a_program_would = |&index: &usize| {
            let mut call = self.calls[index].clone();
            let is_left = |&(slot, _): &(usize, &mut Value)| {
                self.subject.slots()[slot].is_variable() && !self.has_role(slot)
            };
            call.values
                .iter_mut()
                .enumerate()
                .filter(is_left)
                .for_each(|(_, value)| *value = Value::Untouched);
            call
        };
        let answers = self.subject.run(
            &indices.iter().map(as_a_program_would).collect::<Vec<_>>(),
            Pace { is_alone: false, ..ODD },
        )?;
        Ok(indices.into_iter().zip(answers).find(|(index, answer)| {
            let difference = self.difference(*index, answer, &self.old[*index]);
            answer.ending != Ending::Returned
                || difference.distance() > 1.0
                || !difference.slots.is_empty()
        }))
    }

    /// The lines that no call has run. A call counts if it agreed, or if the report says what it did.
    /// What looks like nonsense may be a convention that no call has met.
    pub fn untried_lines(&self, judgement: &Judgement) -> Outcome<Vec<UntriedLine>> {
        let counts = |&index: &usize| {
            let is_judged = matches!(self.cases[index].probe, Probe::Varied(..))
                || self.difference_at(index).distance() <= self.tolerance
                || self.reading(index).is_refusal(&self.old[index])
                    && self.reading(index).is_refusal(&self.new[index])
                || judgement
                    .findings
                    .iter()
                    .any(|finding| finding.case == index && finding.cause != NONSENSE);
            is_judged && ![Ending::Hung, Ending::Flooded].contains(&self.old[index].ending)
        };
        let calls: Vec<_> =
            (0..self.calls.len()).filter(counts).map(|index| self.calls[index].clone()).collect();
        self.subject.untried_lines(&calls, Pace { is_alone: self.subject.pace().is_alone, ..ODD })
    }

    /// The cause, if an input with no role decides whether such a line runs. To ignore it would be a guess.
    pub fn untried_input(&self, line: &UntriedLine) -> Option<String> {
        let subject = self.subject;
        let decides = |&(index, slot): &(usize, &Slot)| {
            let can_be_given = match slot.owner {
                Owner::Parameter(_) if !slot.is_kept => line.is_own,
                _ => subject.usages[index].is_assigned,
            };
            // The routine may know a member's structure by another name.
            let member = slot.name.rsplit(['.', '%', '>']).next();
            let name = member.and_then(|last| last.split(['[', '(']).next());
            let is_tested = line.condition.iter().any(|word| Some(word.as_str()) == name);
            can_be_given && !slot.is_spare() && !self.has_role(index) && is_tested
        };
        let (_, slot) = subject.slots().iter().enumerate().find(decides)?;
        Some(format!(
            "{} has no role, but decides whether {} runs, which no call has made it do",
            slot.name, line.place
        ))
    }

    fn undefined_variables(&self) -> impl Iterator<Item = &String> {
        let subject = self.subject;
        let is_undefined = |(name, is_called): &&(String, bool)| {
            !is_called
                && subject.harness.missing.contains(&(name.clone(), false))
                && subject.target.variables.iter().all(|own| own.symbol != *name)
        };
        subject.reach.externals.iter().filter(is_undefined).map(|(name, _)| name)
    }

    /// A text with no role, in a routine that compares texts. It may name a datum.
    fn compared_text(&self, draft: &Draft) -> Option<usize> {
        let subject = self.subject;
        let is_unread = |&slot: &usize| {
            let own = &subject.slots()[slot];
            let is_read =
                |part: &Part| part.slot == slot && !Role::HEMISPHERES.contains(&part.field.role);
            own.kind() == Type::Text
                && !draft.parts.iter().any(is_read)
                && (!own.is_variable() || subject.usages[slot].is_assigned)
        };
        let compares = COMPARISONS.iter().any(|name| subject.reach.calls(name));
        (0..subject.slots().len()).find(is_unread).filter(|_| compares)
    }

    /// A variable with no role that the set-up sets, and that another routine may set afterwards.
    fn contested_variable(&self, draft: &Draft) -> Option<usize> {
        let subject = self.subject;
        (0..subject.slots().len()).find(|&slot| {
            subject.target.setup.is_some()
                && subject.usages[slot].is_assigned
                && !draft.is_taken(slot)
                && !self.old[0].values[slot].is_same(self.calls[0].values[slot])
        })
    }

    pub fn unseen_inputs(&self, draft: &Draft) -> Vec<String> {
        let name = |slot: usize| &self.subject.slots()[slot].name;
        let mut causes = Vec::new();
        for name in self.undefined_variables() {
            causes.push(format!(
                "it uses the variable {name}, which none of the files defines: name its file too"
            ));
        }
        for name in &self.subject.blind_spots {
            causes.push(format!("it uses {name}, which the program may set and no call can vary"));
        }
        if let Some(name) = self.compared_text(draft).map(name) {
            causes.push(format!("it compares texts, and no role fits {name}"));
        }
        if let Some(name) = self.contested_variable(draft).map(name) {
            causes.push(format!(
                "the set-up sets {name}, which has no role, and so may another routine"
            ));
        }
        causes
    }
}
