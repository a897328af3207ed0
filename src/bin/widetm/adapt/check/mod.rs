//! The check of a replacement against the routine that it replaces.

pub mod area;
pub mod case;
mod changes;
mod comparison;
mod figures;
pub mod judge;
mod model;
mod odd;
pub mod plan;
pub mod report;
pub mod search;
mod topic;

use std::time::Duration;

use super::description::roles::{Role, Type};
use super::draft::{Built, Draft, Purpose};
use super::original::harness::{Answer, Call, Ending, Harness, Pace};
use super::original::slots::{Slot, Target, Value};
use super::subject::Subject;
use crate::failure::Outcome;
use area::Area;
use case::{Case, Probe, Weight};
use judge::{Judgement, Trial};
use plan::Use;
use report::{Fault, Report};
use search::Limits;

/// Every call is the first of its process, so that what one leaves behind cannot help or harm the next.
const ORDINARY: Pace = Pace {
    is_alone: true,
    limit: Duration::from_millis(500),
    most_hangs: 2,
    budget: Duration::from_secs(8),
};
const ODD: Pace = Pace { limit: Duration::from_millis(40), most_hangs: 150, ..ORDINARY };

/// So many at the start of a plan are ordinary calls.
const FIRST_CALLS: usize = 32;

/// The program with the replacement, and the routine's number and target in it.
pub type Compiled<'a> = (&'a Harness<'a>, usize, &'a Target);

pub fn calls(cases: &[Case], built: &Built, slots: &[Slot]) -> Vec<Call> {
    // Cases that are compared with each other must be alike in all else.
    let variant = |index: usize, case: &Case| if case.probe == Probe::None { index / 2 } else { 0 };
    cases
        .iter()
        .enumerate()
        .map(|(index, case)| case.call(built, slots, variant(index, case)))
        .collect()
}

/// If the first few hang, the rest are not made.
fn answers(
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

impl Trial<'_> {
    /// A call on which old and new agree, and whose old answer is another when other calls come before it.
    fn remembered(&self) -> Outcome<Option<(usize, Answer)>> {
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
                self.subject.slots()[slot].is_variable()
                    && !self.built.slots.iter().any(|own| own.contains(&slot))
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

    /// The parts of the Earth where no call has failed.
    fn clean_areas(&self, judgement: &Judgement, area: Area) -> Vec<Area> {
        let is_plain = |index: usize| {
            self.cases[index].weight == Weight::Ordinary && self.cases[index].probe == Probe::None
        };
        let is_good =
            |&index: &usize| is_plain(index) && judgement.faults().all(|fault| fault.case != index);
        let good: Vec<_> =
            (0..self.cases.len()).filter(is_good).map(|index| &self.cases[index]).collect();
        let span = |of: fn(&Case) -> f64| {
            good.iter().map(|&case| of(case)).fold([f64::MAX, f64::MIN], |[low, high], own| {
                [low.min(own.ceil()), high.max(own.floor())]
            })
        };
        let [north, south, east, west] = Area::HALVES.map(|(_, half)| half);
        let halves = [
            north,
            south,
            east,
            west,
            north.within(east),
            north.within(west),
            south.within(east),
            south.within(west),
        ];
        let is_clean = |part: &Area| {
            let has = |case: &Case| part.has(case.lat, case.lon);
            *part != area
                && !judgement.faults().any(|fault| has(&self.cases[fault.case]))
                && good.iter().filter(|case| has(case)).count() >= 4
        };
        halves
            .into_iter()
            .chain([Area { lat: span(|case| case.lat), lon: span(|case| case.lon) }])
            .map(|part| part.within(area))
            .filter(is_clean)
            .collect()
    }

    /// Faults that no one call shows.
    fn other_faults(&self, draft: &Draft) -> Vec<String> {
        let subject = self.subject;
        let unknown = subject.reach.externals.iter().filter(|(name, is_called)| {
            !is_called
                && subject.harness.missing.contains(&(name.clone(), false))
                && subject.target.variables.iter().all(|own| own.symbol != *name)
        });
        let mut faults: Vec<_> = unknown.map(|(name, _)| format!("it uses the variable {name}, which none of the files defines: name its file too")).collect();
        faults.extend(
            subject.blind_spots.iter().map(|name| {
                format!("it uses {name}, which the program may set and no call can vary")
            }),
        );
        let compares = [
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
        let is_unread_text = |&slot: &usize| {
            let own = &subject.slots()[slot];
            own.kind() == Type::Text
                && !draft
                    .parts
                    .iter()
                    .any(|part| part.slot == slot && !Role::HEMISPHERES.contains(&part.field.role))
                && (!own.is_variable() || subject.standings[slot].is_assigned)
        };
        let text = (0..subject.slots().len())
            .find(is_unread_text)
            .filter(|_| compares.iter().any(|name| subject.reach.calls(name)));
        faults.extend(text.map(|slot| {
            format!("it compares texts, and no role fits {}", subject.slots()[slot].name)
        }));
        let is_set_twice = |&slot: &usize| {
            subject.target.setup.is_some()
                && subject.standings[slot].is_assigned
                && !draft.is_taken(slot)
                && !self.old[0].values[slot].is_same(self.calls[0].values[slot])
        };
        let twice = (0..subject.slots().len()).find(is_set_twice);
        faults.extend(twice.map(|slot| {
            format!(
                "the set-up sets {}, which has no role, and so may another routine",
                subject.slots()[slot].name
            )
        }));
        faults
    }
}

/// With the areas that might do better.
fn check_area(
    subject: &Subject,
    draft: &Draft,
    compiled: Option<Compiled>,
    limits: Limits,
) -> Outcome<(Report, Vec<Area>)> {
    let (built, slots) = (&draft.build(subject, Purpose::Calls), subject.slots());
    let mut cases = plan::cases(subject, built, limits.area, Use::Verdict);
    if compiled.is_none() {
        cases
            .iter_mut()
            .filter(|case| !case.shared.is_empty())
            .for_each(|case| (case.shared, case.slots) = Default::default());
    }
    let calls = calls(&cases, built, slots);
    let old = answers(&calls, |calls, pace| subject.run(calls, pace))?;
    let new = match compiled {
        Some((harness, number, target)) => {
            answers(&calls, |calls, pace| harness.run((number, target), calls, pace))?
        }
        None => model::answers(built, slots, &calls),
    };
    let trial = Trial {
        subject,
        built,
        cases,
        calls,
        old,
        new,
        tolerance: limits.tolerance,
        is_modelled: compiled.is_none(),
    };
    let judgement = trial.judge();
    let mut report = Report::new(&trial, &judgement, limits.area);
    report.faults.extend(trial.other_faults(draft).into_iter().map(Fault::plain));
    if report.faults.is_empty() {
        report.add_rivals(trial.rivals());
    }
    let has_only_calls = report.faults.iter().all(|fault| fault.kind.is_some());
    if report.agrees()
        && let Some((index, answer)) = trial.remembered()?
    {
        report.faults.push(Fault::remembered(&trial, index, &answer));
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
    let homes = home.into_iter().flat_map(|home| [home, home.within(Area::HALVES[0].1)]);
    for area in homes.chain(areas.into_iter().take(2)) {
        if check_area(subject, draft, compiled, Limits { area, ..limits })?.0.agrees() {
            report.good_area = Some(area);
            break;
        }
    }
    Ok(report)
}
