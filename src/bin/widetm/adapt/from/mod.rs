//! `adapt --from`: which of a file's routines are replaced, and what the report says of the others.

mod finder;
mod learned;

use super::bench::{Bench, Checked};
use super::learn::candidates;
use super::original::slots::Target;
use super::original::stopwatch::Stopwatch;
use super::prose::{some_of, wrapped};
use crate::failure::{Outcome, Verdict};
use finder::{Finder, Tried};
use learned::{check_learned, describe};

pub fn run(bench: &Bench) -> Outcome<Verdict> {
    let (program, mut finder) =
        (&bench.program, Finder { bench, start: Stopwatch::start(), passed_over: Vec::new() });
    let targets = finder.candidates()?;
    let link = |targets: &[(Target, bool)]| {
        (!targets.is_empty())
            .then(|| bench.link(&targets.iter().map(|(own, _)| own.clone()).collect::<Vec<_>>()))
            .transpose()
    };
    let harness = link(&targets)?;
    let mut tried =
        harness.as_ref().map_or(Ok(Vec::new()), |harness| finder.try_all(harness, targets))?;
    // A routine that calls a replaced one gains from it, and one that a replaced one called is no longer needed there.
    let is_related = |own: &Tried, other: &Tried| {
        let reaches = |from: &Tried, to: &Tried| {
            program.is_reached(&from.subject.reach, &to.subject.target.procedure)
        };
        !std::ptr::eq(own, other) && (reaches(own, other) || reaches(other, own))
    };
    let is_open = |own: &&Tried| {
        !own.is_learned()
            && (finder.is_named()
                || !tried.iter().any(|other| other.is_learned() && is_related(own, other)))
    };
    let unlearned = tried
        .iter()
        .filter(is_open)
        .map(|own| &own.subject.target)
        .take(6)
        .take_while(|_| !finder.is_late());
    let with_setups: Vec<_> = unlearned
        .flat_map(|own| {
            candidates::setups(program, own)
                .into_iter()
                .map(|setup| (program.target(&own.procedure, Some(setup)), true))
        })
        .collect();
    // A set-up that cannot be called from the routine's file is merely no help.
    let second_harness = link(&with_setups).unwrap_or_default();
    for again in second_harness
        .as_ref()
        .map_or(Ok(Vec::new()), |harness| finder.try_all(harness, with_setups))?
    {
        let rank = |own: &Tried| {
            own.outcome.as_ref().map_or_else(
                |stuck| u8::from(stuck.learned.is_some()),
                |(_, is_right)| 2 + u8::from(*is_right),
            )
        };
        let is_same = |own: &&mut Tried| {
            own.subject.target.procedure.symbol == again.subject.target.procedure.symbol
                && rank(own) < rank(&again)
        };
        if let Some(own) = tried.iter_mut().find(is_same) {
            *own = again;
        }
    }

    let mut chosen: Vec<_> = tried.iter().filter(|own| own.is_learned()).collect();
    let is_excused = |own: &Tried, chosen: &[&Tried]| {
        !finder.is_named() && chosen.iter().any(|other| is_related(own, other))
    };
    let hint = match tried.is_empty() && finder.passed_over.is_empty() {
        true => {
            " None calls a trigonometric function and has the Earth's size, or arguments for it. Name yours with --routine."
        }
        false => "",
    };
    let failure = wrapped(0, 2, &format!("No transverse Mercator routine was learned.{hint}"));
    let mut checked = Checked { reports: Vec::new(), text: Err(failure.trim_end().into()) };
    while !chosen.is_empty() {
        let learned: Vec<_> = chosen
            .iter()
            .filter_map(|own| Some((&own.subject, &own.outcome.as_ref().ok()?.0)))
            .collect();
        checked = check_learned(bench, &learned)?;
        let has_failed = |own: &Tried| {
            checked
                .reports
                .iter()
                .any(|report| !report.agrees() && report.name == own.subject.title())
                || checked.text.is_err() && own.subject.found.obstacle.is_some()
        };
        let good: Vec<_> = chosen.iter().copied().filter(|own| !has_failed(own)).collect();
        if good.len() == chosen.len()
            || !chosen.iter().all(|own| !has_failed(own) || is_excused(own, &good))
        {
            break;
        }
        chosen = good;
    }

    let mut account: String = chosen.iter().map(|own| own.account()).collect();
    let (mut left_alone, mut is_incomplete) =
        (Vec::new(), finder.is_named() && !finder.passed_over.is_empty());
    for own in tried.iter().filter(|own| !chosen.iter().any(|other| std::ptr::eq(*other, *own))) {
        let is_projection = own.outcome.as_ref().err().is_none_or(|stuck| stuck.learned.is_some());
        if is_excused(own, &chosen)
            || !finder.is_named() && !is_projection && (!chosen.is_empty() || tried.len() > 3)
        {
            left_alone.push(own.subject.name());
            continue;
        }
        let explanation = own.explanation(bench)?;
        // Half of a pair is no answer, but one odd routine among many need not hold up the rest.
        let is_covered = |way: &bool| chosen.iter().any(|other| other.ways().contains(way));
        if let Some(report) =
            explanation.as_ref().filter(|_| !finder.is_named() && own.ways().iter().all(is_covered))
        {
            account += &wrapped(
                0,
                2,
                &format!("Cannot replace {}: {}.", report.name, report.first_fault()),
            );
            continue;
        }
        account += &own.account();
        is_incomplete |= own.outcome.is_ok() || finder.is_named();
        checked.reports.extend(explanation);
    }
    account.extend(
        finder
            .passed_over
            .iter()
            .take(4)
            .map(|(name, cause)| wrapped(0, 2, &format!("Did not try {name}: {cause}."))),
    );
    account.extend(
        (finder.passed_over.len() > 4)
            .then(|| format!("Did not try {} more.\n", finder.passed_over.len() - 4)),
    );
    account.extend(
        (!left_alone.is_empty())
            .then(|| wrapped(0, 2, &format!("Tried and left alone: {}.", some_of(left_alone)))),
    );
    if is_incomplete && checked.text.is_ok() {
        checked.text = Err(
            "Nothing is printed. To replace only some of the routines, name each with --routine."
                .into(),
        );
    }
    let has_failed = |own: &&Tried| {
        checked.reports.iter().any(|report| !report.agrees() && report.name == own.subject.title())
    };
    for own in tried.iter().filter(has_failed).filter(|_| bench.options.prints_description) {
        if let Ok((draft, _)) = &own.outcome {
            account += &format!(
                "The nearest description, which is not right:\n\n{}\n",
                describe(bench, &[(&own.subject, draft)]).0
            );
        }
    }
    checked.finish(&account, bench)
}
