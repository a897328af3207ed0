//! How a description does on the few calls by which the search compares it with others.

use std::time::Duration;

use super::area::Area;
use super::case::{Probe, Weight};
use super::judge::Severity;
use super::plan::{self, Use};
use super::topic::Topic;
use super::trial::Trial;
use crate::adapt::description::roles::Type;
use crate::adapt::draft::{Built, Draft, Purpose};
use crate::adapt::original::harness::Ending;
use crate::adapt::original::slots::{Owner, Value};
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

pub const LONGEST_SEARCH: Duration = Duration::from_secs(6);

#[derive(Clone, Copy)]
pub struct Limits {
    pub area: Area,
    pub tolerance: f64,
    pub longest_search: Duration,
}

/// How a description does on a few calls.
#[derive(Clone)]
pub struct Standing {
    /// From the gravest: wrong outputs of ordinary calls, inputs with no role, odd calls that fail, and others that differ.
    pub score: [f64; 4],
    pub movement: f64,
    /// The kinds of call that fail or differ, each with whether it is of the inverse.
    pub kinds: Vec<(Topic, bool)>,
    /// The slots with no role, or the wrong one, that the old routine reads.
    pub unread: Vec<usize>,
    /// Those of them whose values have an effect. The others it merely sets.
    pub heeded: Vec<usize>,
    /// The slots that the old routine sets otherwise than the replacement.
    pub wrong: Vec<usize>,
    /// For each slot, the values that the old routine has stored in it, from that of an ordinary call.
    pub stored: Vec<Vec<Value>>,
    /// What the old routine stores as its zone when it fails.
    pub failed_zone: Option<i32>,
}

impl Standing {
    pub fn has_faults(&self) -> bool {
        self.score[..3] != [0.0; 3]
    }

    pub fn rank(&self) -> [u64; 4] {
        self.score.map(|score| (score * 1e6).round() as u64)
    }
}

/// The few calls by which descriptions are compared.
pub fn trial<'a>(subject: &'a Subject, built: &'a Built, limits: Limits) -> Outcome<Trial<'a>> {
    let cases = plan::cases(subject, built, limits.area, Use::Search);
    Trial::modelled(subject, built, cases, limits.tolerance, |calls| subject.recall(calls))
}

pub fn standing(subject: &Subject, draft: &Draft, limits: Limits) -> Outcome<Option<Standing>> {
    let built = &draft.build(subject, Purpose::Calls);
    if built.routine.check().is_err() {
        return Ok(None);
    }
    let trial = trial(subject, built, limits)?;
    let slots = subject.slots();
    let judgement = trial.judge();
    let mut own = Standing {
        score: [0.0; 4],
        movement: judgement.movement,
        kinds: Vec::new(),
        unread: Vec::new(),
        heeded: Vec::new(),
        wrong: judgement.overwritten,
        stored: vec![Vec::new(); slots.len()],
        failed_zone: (0..trial.cases.len()).find_map(|index| Some(trial.failed_zone(index)?.1)),
    };
    let ordinary = trial
        .cases
        .iter()
        .filter(|case| case.weight == Weight::Ordinary && case.probe == Probe::None)
        .count() as f64;
    for finding in judgement.findings.iter().filter(|finding| finding.severity != Severity::Listed)
    {
        let case = &trial.cases[finding.case];
        let (rank, size) = match (case.probe, case.weight, finding.severity) {
            (Probe::Varied(slot, base), ..) => {
                own.unread.extend((!own.unread.contains(&slot)).then_some(slot));
                let is_alike = trial.are_alike(base, &trial.old[finding.case], &trial.old[base]);
                own.heeded.extend((!is_alike).then_some(slot));
                (1, 0.0)
            }
            (Probe::None, Weight::Ordinary, _) => (0, finding.count as f64 / ordinary),
            (.., Severity::Fault) => (2, 1.0),
            _ => (3, 1.0),
        };
        own.score[rank] += size;
        own.kinds.push((case.topic.clone(), case.is_inverse));
        if trial.old[finding.case].ending == Ending::Returned {
            let difference = trial.difference_at(finding.case);
            own.wrong.extend(difference.slots.into_iter().chain(difference.overwritten));
        }
    }
    own.score[1] = own.unread.len() as f64;
    // A sign that the old routine has no use for hides the south from the check.
    let is_hidden = |&index: &usize| {
        trial.cases[index].weight == Weight::Ordinary && trial.is_useless_sign(index)
    };
    own.score[3] += (0..trial.cases.len()).filter(is_hidden).count() as f64;
    // A variable that the old routine sets is better set too, if some role fits it.
    own.wrong.sort_unstable();
    own.wrong.dedup();
    own.score[3] += own.wrong.iter().filter(|&&slot| slots[slot].is_variable()).count() as f64;
    for (call, answer) in
        trial.calls.iter().zip(&trial.old).filter(|(_, answer)| answer.ending == Ending::Returned)
    {
        for (slot, value) in answer.values.iter().enumerate().filter(|&(slot, value)| {
            !value.is_same(call.values[slot])
                || slots[slot].kind() == Type::Logical
                || slots[slot].owner == Owner::Result
        }) {
            if own.stored[slot].len() < 4 && !own.stored[slot].contains(value) {
                own.stored[slot].push(*value);
            }
        }
    }
    Ok(Some(own))
}
