//! The latitudes outside which an old routine fails, and says so by its status or its zone.

use super::case::{Case, Probe, Weight};
use super::plan::{self, Use};
use super::standing::Limits;
use super::trial::Trial;
use crate::adapt::description::roles::Role;
use crate::adapt::draft::{Draft, Purpose};
use crate::adapt::original::harness::Ending;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

/// In degrees. A limit is tried this far to either side.
pub const HAIR: f64 = 1.0 / 1024.0;
/// In degrees. Only multiples of this are found.
const STEP: f64 = 0.5;

/// The limit between a case's latitude and a pole, or that pole.
fn limit(subject: &Subject, draft: &Draft, base: &Case, pole: f64, tolerance: f64) -> Outcome<f64> {
    let sign = pole.signum();
    let marks = (1..).map(|steps| pole - sign * STEP * f64::from(steps));
    let marks: Vec<_> = marks.take_while(|mark| sign * (mark - base.lat) > 0.0).collect();
    let lats = marks.iter().flat_map(|mark| [mark + sign * HAIR, mark - sign * HAIR]);
    let cases = lats.map(|lat| Case { lat, ..base.clone() }).collect();
    let built = &draft.build(subject, Purpose::Calls);
    let trial = Trial::modelled(subject, built, cases, tolerance, |calls| subject.recall(calls))?;
    // A routine that warns and converts all the same gives another answer at each latitude.
    let fails = |index: usize| {
        let (reading, old) = (trial.reading(index), &trial.old[index]);
        old.ending == Ending::Returned
            && (reading.has_failed(old) || trial.failed_zone(index).is_some())
            && trial.are_alike(index, old, &trial.old[0])
    };
    let first_inside = (0..trial.cases.len()).find(|&index| !fails(index));
    Ok(first_inside
        .filter(|&index| index % 2 == 1 && trial.agrees(index))
        .map_or(pole, |index| marks[index / 2]))
}

pub fn latitudes(subject: &Subject, draft: &Draft, limits: Limits) -> Outcome<Option<[f64; 2]>> {
    let built = &draft.build(subject, Purpose::Calls);
    let can_tell = draft.has(Role::Status) || draft.routine.failed_zone.is_some();
    if !can_tell || built.routine.check().is_err() {
        return Ok(None);
    }
    let mut cases = plan::cases(subject, built, limits.area, Use::Search);
    cases.retain(|case| {
        !case.is_inverse
            && case.weight == Weight::Ordinary
            && case.probe == Probe::None
            && case.roles.is_empty()
    });
    let trial =
        Trial::modelled(subject, built, cases, limits.tolerance, |calls| subject.recall(calls))?;
    let good = || {
        (0..trial.cases.len()).filter(|&index| trial.agrees(index)).map(|index| &trial.cases[index])
    };
    let by_latitude = |first: &&Case, second: &&Case| first.lat.total_cmp(&second.lat);
    let Some((south, north)) = good().min_by(by_latitude).zip(good().max_by(by_latitude)) else {
        return Ok(None);
    };
    let found = [
        limit(subject, draft, south, -90.0, limits.tolerance)?,
        limit(subject, draft, north, 90.0, limits.tolerance)?,
    ];
    Ok((found != [-90.0, 90.0]).then_some(found))
}
