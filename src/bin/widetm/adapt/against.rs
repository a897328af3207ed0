//! `adapt --against`: a description, checked, and the lines that would mend it.

use std::time::Duration;

use super::bench::{Bench, Checked};
use super::check::report::Report;
use super::check::{search, standing};
use super::description::{Description, Routine};
use super::draft::Draft;
use super::learn;
use super::matching::{self, Mismatch};
use super::prose::{paragraph, some_of};
use super::subject::Subject;
use crate::failure::{Outcome, Verdict};

/// The keys that differ, as lines for a description.
fn changed_lines(before: &Routine, after: &Routine) -> Vec<String> {
    let (before, after) = (before.keys(), after.keys());
    let changed = after
        .iter()
        .filter(|(key, value, _)| !before.iter().any(|(own, same, _)| own == key && same == value));
    let gone = before.iter().filter(|(key, ..)| after.iter().all(|(own, ..)| own != key));
    let one_line =
        |value: &String| value.replace("[\n    ", "[").replace(",\n]", "]").replace("\n    ", " ");
    changed
        .map(|(key, value, _)| format!("{key} = {}", one_line(value)))
        .chain(gone.map(|(key, ..)| format!("leave out {key}")))
        .collect()
}

/// Small changes first. If they do not end the faults, the routine is learned afresh.
fn add_mends(
    bench: &Bench,
    subject: &mut Subject,
    draft: Option<&Draft>,
    routine: &Routine,
    report: &mut Report,
) -> Outcome<()> {
    if !report.has_results
        || !report.faults.iter().any(|fault| fault.mends.is_empty() && fault.can_be_mended())
    {
        return Ok(());
    }
    bench
        .compilers
        .workshop
        .show(format!("looking for a better description of {}", subject.name()));
    let limits = bench.options.limits;
    let way = draft.map_or(Ok(Vec::new()), |draft| search::improve(subject, draft, limits))?;
    let before = draft.map_or(routine.clone(), |draft| draft.described(subject));
    let is_mended = way.len() > 1 && way.last().is_some_and(|(_, standing)| !standing.has_faults());
    if !is_mended
        && let Ok(learned) = learn::learn(subject, limits, Duration::from_secs(1))?
        && super::check::check(subject, &learned, None, limits)?.agrees()
    {
        let lines = changed_lines(&before, &learned.described(subject));
        report
            .faults
            .iter_mut()
            .filter(|fault| fault.mends.is_empty())
            .for_each(|fault| fault.mends = lines.clone());
        return Ok(());
    }
    for fault in &mut report.faults {
        let is_there = |(_, standing): &(Draft, standing::Standing)| {
            fault.kind.as_ref().is_some_and(|kind| standing.kinds.contains(kind))
        };
        if let Some(last) = way.iter().rposition(is_there).filter(|&last| last + 1 < way.len()) {
            fault.mends = changed_lines(&before, &way[last + 1].0.described(subject));
        }
    }
    Ok(())
}

/// A preset may have routines that a copy lacks.
pub fn run(
    bench: &Bench,
    mut description: Description,
    origin: &str,
    is_preset: bool,
) -> Outcome<Verdict> {
    let (program, options) = (&bench.program, bench.options);
    let lacks = |name: &str| {
        let others = some_of(
            program
                .procedures
                .iter()
                .filter(|own| program.source_of(own).is_some())
                .map(|own| own.full_name()),
        );
        format!(
            "the files have no routine {name}; they have {}",
            if others.is_empty() { "none" } else { &others }
        )
    };
    let (mut targets, mut left_out) = (Vec::new(), Vec::new());
    for routine in std::mem::take(&mut description.routines) {
        let Some(procedure) = matching::procedure(program, &description, &routine) else {
            left_out.push(routine.name);
            continue;
        };
        let setup = routine.setup.as_ref().map(|setup| {
            matching::procedure(program, &description, setup).ok_or_else(|| lacks(&setup.name))
        });
        if let Some(obstacle) = procedure.obstacle() {
            let report = Report::of_fault(procedure.full_name(), obstacle);
            return Checked::of_faults(vec![report]).finish("", bench);
        }
        targets.push(program.target(procedure, setup.transpose()?));
        description.routines.push(routine);
    }
    if let Some(name) = left_out
        .first()
        .filter(|_| targets.is_empty() || !is_preset || !options.routines.is_empty())
    {
        return Err(lacks(name).into());
    }
    let harness = &bench.link(&targets)??;
    let mut subjects = bench.subjects(harness, targets)?;
    let mut drafts: Vec<_> = subjects
        .iter()
        .zip(&description.routines)
        .map(|(subject, routine)| subject.draft_of(routine))
        .collect();
    subjects.iter().zip(&mut drafts).for_each(|(subject, draft)| {
        draft.iter_mut().for_each(|draft| subject.keep_optional(draft))
    });
    let mut checked = match drafts.iter().cloned().collect::<Result<Vec<_>, _>>() {
        Ok(drafts) => bench.check(
            &description,
            &subjects.iter().zip(drafts).collect::<Vec<_>>(),
            origin,
            options.is_patch,
        )?,
        Err(_) => {
            let report = |(subject, draft): (&Subject, &Result<Draft, Mismatch>)| {
                Some(Report::of_fault(subject.title(), draft.clone().err()?))
            };
            Checked::of_faults(subjects.iter().zip(&drafts).filter_map(report).collect())
        }
    };
    for ((subject, draft), routine) in subjects.iter_mut().zip(&drafts).zip(&description.routines) {
        let title = subject.title();
        for report in checked.reports.iter_mut().filter(|report| report.name == title) {
            add_mends(bench, subject, draft.as_ref().ok(), routine, report)?;
        }
    }
    let before = if left_out.is_empty() {
        String::new()
    } else {
        paragraph(&format!("The files lack {}, which is left out.", some_of(left_out)))
    };
    checked.finish(&before, bench)
}
