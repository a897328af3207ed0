//! The check of a replacement against the routine that it replaces.

mod advice;
pub mod anchors;
pub mod area;
mod arrays;
pub mod case;
mod changes;
mod comparison;
mod figures;
mod judge;
mod model;
pub mod plan;
mod proof;
pub mod range;
pub mod report;
pub mod search;
mod signals;
mod special;
pub mod standing;
mod topic;
pub mod trial;
mod unseen;

use super::draft::{Draft, Purpose};
use super::prose::some_of;
use super::subject::Subject;
use crate::failure::Outcome;
use area::Area;
use plan::Use;
use report::{Fault, Report};
use standing::Limits;
use trial::{Compiled, Trial};

/// In metres. No tolerance above this is suggested.
const POOREST_SERIES: f64 = 100.0;

/// With the areas that might do better.
fn check_area(
    subject: &Subject,
    draft: &Draft,
    compiled: Option<Compiled>,
    limits: Limits,
) -> Outcome<(Report, Vec<Area>)> {
    let built = &draft.build(subject, Purpose::Calls);
    let mut cases = plan::cases(subject, built, limits.area, Use::Verdict);
    let trial = match compiled {
        Some(compiled) => Trial::compiled(subject, built, cases, limits.tolerance, compiled)?,
        None => {
            // The model has no memory that two arguments could share.
            for case in cases.iter_mut().filter(|case| !case.shared.is_empty()) {
                (case.shared, case.slots) = Default::default();
            }
            Trial::modelled(subject, built, cases, limits.tolerance, |calls| {
                trial::each_alone(calls, |calls, pace| subject.run(calls, pace))
            })?
        }
    };
    let judgement = trial.judge();
    let mut report = Report::new(&trial, &judgement, limits.area);
    report.faults.extend(trial.unseen_inputs(draft).into_iter().map(Fault::plain));
    if report.faults.is_empty() {
        report.add_rivals(trial.rivals());
    }
    let has_only_calls = report.faults.iter().all(|fault| fault.kind.is_some());
    if report.agrees()
        && let Some((index, answer)) = trial.remembered()?
    {
        report.faults.push(Fault::remembered(&trial, index, &answer));
    }
    if report.agrees()
        && let Some(index) = trial.entangled(limits.area)?
    {
        report.faults.push(Fault::entangled(&trial, index));
    }
    if report.agrees() && compiled.is_some() {
        let lines = trial.untried_lines(&judgement)?;
        let cause = lines.iter().find_map(|line| trial.untried_input(line));
        report.faults.extend(cause.map(Fault::plain));
        if !lines.is_empty() {
            let places = some_of(lines.into_iter().map(|line| line.place));
            report
                .add_note(format!("no call has shown what these lines do, so read them: {places}"));
        }
    }
    let areas = if !report.agrees() && has_only_calls {
        trial.clean_areas(&judgement, limits.area)
    } else {
        Vec::new()
    };
    Ok((report, areas))
}

/// Without a compiled replacement the model stands in for it, which serves to explain a failure.
pub fn check(
    subject: &Subject,
    draft: &Draft,
    compiled: Option<Compiled>,
    limits: Limits,
) -> Outcome<Report> {
    let (mut report, areas) = check_area(subject, draft, compiled, limits)?;
    let home = Some(draft.home.within(limits.area))
        .filter(|&home| home != limits.area && home.lon[0] < home.lon[1] && !report.agrees());
    let homes = home.into_iter().flat_map(|home| [home, home.within(Area::NORTH)]);
    for area in homes.chain(areas.into_iter().take(2)) {
        if check_area(subject, draft, compiled, Limits { area, ..limits })?.0.agrees() {
            report
                .advice
                .push(format!("if your program keeps to one part of the Earth, try --area={area}"));
            break;
        }
    }
    // What was learned has the old routine's ellipsoid, so a near miss is its series' error.
    let tolerance = (1.1 * report.movement).ceil();
    if compiled.is_none()
        && (limits.tolerance..POOREST_SERIES).contains(&report.movement)
        && check_area(subject, draft, None, Limits { tolerance, ..limits })?.0.agrees()
    {
        report
            .advice
            .push(format!("if your results may move by so much, try --tolerance={tolerance}"));
    }
    Ok(report)
}

/// Why a description that the search could not put right will not do.
pub fn explain(subject: &Subject, draft: &Draft, limits: Limits) -> Outcome<Report> {
    let report = check(subject, draft, None, limits)?;
    if !report.agrees() {
        return Ok(report);
    }
    let built = &draft.build(subject, Purpose::Calls);
    let trial = standing::trial(subject, built, limits)?;
    Ok(Report::new(&trial, &trial.judge(), limits.area))
}
