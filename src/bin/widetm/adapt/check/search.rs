//! The search for a better description, one change at a time. It mends a wrong one, and ends the learning of one.

use std::collections::BTreeSet;

use super::case::{self, Case, Probe, Weight};
use super::changes;
use super::judge::Finding;
use super::plan::{self, Use};
use super::standing::{Limits, Standing, standing};
use super::trial::Trial;
use crate::adapt::description::roles::Role;
use crate::adapt::draft::{Built, Draft, Purpose};
use crate::adapt::original::stopwatch::Stopwatch;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

const MOST_WAYS: usize = 5;
const CHANGES_IN_A_BATCH: usize = 24;

type Step = (Draft, Standing);

/// Notes whether the old routine's answers depend on the calls before.
fn look_for_memory(subject: &Subject, draft: &Draft, limits: Limits) -> Outcome<()> {
    let built = &draft.build(subject, Purpose::Calls);
    if built.routine.check().is_ok() {
        let mut cases = plan::cases(subject, built, limits.area, Use::Search);
        cases.retain(|case| case.probe == Probe::None && case.weight <= Weight::Odd);
        subject.look_for_memory(&case::calls(
            &cases[..cases.len().min(30)],
            built,
            subject.slots(),
        ))?;
    }
    Ok(())
}

/// For each draft, whether its ordinary calls alone do worse than a standing. Most changes fail so, at a small cost.
fn are_worse(
    subject: &Subject,
    drafts: &[Draft],
    own: &Standing,
    limits: Limits,
) -> Outcome<Vec<bool>> {
    let plan = |draft: &Draft| {
        let built = draft.build(subject, Purpose::Calls);
        built.routine.check().ok()?;
        let cases = plan::ordinary_cases(subject, &built, limits.area);
        Some((built, cases))
    };
    let plans: Vec<_> = drafts.iter().map(plan).collect();
    // One process makes them all.
    let calls = plans.iter().flatten();
    subject.recall(
        &calls
            .flat_map(|(built, cases)| case::calls(cases, built, subject.slots()))
            .collect::<Vec<_>>(),
    )?;
    let is_worse = |plan: Option<(Built, Vec<Case>)>| {
        let Some((built, cases)) = plan else { return Ok(true) };
        let trial = Trial::modelled(subject, &built, cases, limits.tolerance, |calls| {
            subject.recall(calls)
        })?;
        // Other calls may yet excuse a negative zone, or prove a kind that these have not.
        let is_certain = |finding: &&Finding| {
            finding.count > 1
                && !(trial.cases[finding.case].is_south && built.routine.has(Role::SignedZone))
        };
        let wrong: usize = trial.judge().faults().filter(is_certain).map(|own| own.count).sum();
        Ok(wrong as f64 / trial.cases.len() as f64 > own.score[0] + 1e-5)
    };
    plans.into_iter().map(is_worse).collect()
}

/// The changes that do better, from the best.
fn better(
    subject: &Subject,
    (draft, own): &Step,
    limits: Limits,
    start: Stopwatch,
) -> Outcome<Vec<Step>> {
    let derived =
        |draft: &Draft| draft.parts.iter().filter(|part| part.field.role == Role::Derived).count();
    let (mut steps, mut all) = (Vec::<Step>::new(), changes::all(subject, draft, own));
    // While ordinary calls are right, one unread slot after the other gets its role.
    let taken = |changed: &Draft| {
        own.unread.iter().position(|&slot| changed.is_taken(slot) && !draft.is_taken(slot))
    };
    if own.score[0] == 0.0 {
        all.sort_by_cached_key(|changed| taken(changed).unwrap_or(usize::MAX));
    }
    let mut is_worse = Vec::new();
    for (index, changed) in
        all.iter().enumerate().take_while(|_| start.elapsed() < limits.longest_search)
    {
        let is_done = |(other, standing): &Step| {
            own.score[0] == 0.0
                && standing.score[1] < own.score[1]
                && standing.score[2] <= own.score[2]
                && derived(other) == derived(draft)
                && taken(other).is_some()
                && taken(other) != taken(changed)
        };
        if steps.iter().any(is_done) {
            break;
        }
        if index == is_worse.len() {
            let next = &all[index..all.len().min(index + CHANGES_IN_A_BATCH)];
            is_worse.extend(are_worse(subject, next, own, limits)?);
        }
        if is_worse[index] {
            continue;
        }
        let Some(other) = standing(subject, changed, limits)? else { continue };
        // The replacement ignores a derived constant, so only a much closer fit shows that an input is one.
        let is_derived = derived(changed) > derived(draft);
        if other.rank() < own.rank() && (!is_derived || other.movement < own.movement / 2.0) {
            let is_perfect = other.score == [0.0; 4] && !is_derived;
            steps.push((changed.clone(), other));
            if is_perfect {
                break;
            }
        }
    }
    steps.sort_by_key(|(draft, standing)| {
        (standing.rank(), if derived(draft) > 0 { (standing.movement * 1e6) as u64 } else { 0 })
    });
    Ok(steps)
}

/// The descriptions on the way, from the given one to the best. A way that ends with faults is left for another.
pub fn improve(subject: &Subject, draft: &Draft, limits: Limits) -> Outcome<Vec<Step>> {
    look_for_memory(subject, draft, limits)?;
    let Some(first) = standing(subject, draft, limits)? else { return Ok(Vec::new()) };
    let (start, mut best, mut forks) =
        (Stopwatch::start(), Vec::<Step>::new(), vec![vec![(draft.clone(), first)]]);
    let rank = |way: &[Step]| way.last().map(|(_, standing)| standing.rank());
    for _ in 0..MOST_WAYS {
        let Some(index) =
            (0..forks.len()).min_by_key(|&index| (forks[index].len(), rank(&forks[index])))
        else {
            break;
        };
        let mut way = forks.swap_remove(index);
        while let Some(last) = way.last().filter(|(_, own)| own.score != [0.0; 4]) {
            let mut steps = better(subject, last, limits, start)?.into_iter();
            let Some(step) = steps.next() else { break };
            // Another role for the same slot is another way. A change to something else is the same way in another order.
            let slots =
                |draft: &Draft| draft.parts.iter().map(|part| part.slot).collect::<BTreeSet<_>>();
            let rivals = steps
                .filter(|(other, _)| other.parts != step.0.parts && slots(other) == slots(&step.0));
            forks.extend(rivals.take(3).map(|rival| [&way[..], &[rival]].concat()));
            way.push(step);
        }
        if best.is_empty() || rank(&way) < rank(&best) {
            best = way;
        }
        if best.last().is_some_and(|(_, standing)| !standing.has_faults()) {
            break;
        }
    }
    Ok(best)
}

pub fn best(subject: &Subject, draft: Draft, limits: Limits) -> Outcome<Draft> {
    Ok(improve(subject, &draft, limits)?.pop().map_or(draft, |(best, _)| best))
}
