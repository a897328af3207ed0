//! What a check has found, on one screen.

use std::fmt;

use super::area::Area;
use super::case::{Probe, Weight};
use super::figures::Rival;
use super::judge::{Finding, Judgement, Severity, Trial};
use crate::adapt::description::roles::Role;
use crate::adapt::original::harness::{Answer, Ending};
use crate::adapt::original::slots::Value;
use crate::compare::length_text;

const WIDTH: usize = 100;
const MOST_FAULTS: usize = 3;
const MOST_NAMES: usize = 6;
const MOST_VALUES: usize = 24;

pub struct Fault {
    /// The cases' `what`, and whether they go back.
    pub kind: Option<(String, bool)>,
    heading: String,
    /// Each with its label.
    lines: Vec<(&'static str, String)>,
    pub mends: Vec<String>,
}

pub struct Report {
    pub name: String,
    calls: usize,
    movement: f64,
    area: Area,
    pub faults: Vec<Fault>,
    notes: Vec<String>,
    /// Each cause, and the odd calls that have it.
    listed: Vec<(String, Vec<String>)>,
    pub good_area: Option<Area>,
    /// The old routine gave a result on some ordinary call.
    pub has_results: bool,
}

pub fn some_of(names: impl IntoIterator<Item = String>) -> String {
    let names: Vec<_> = names.into_iter().collect();
    let rest = if names.len() > MOST_NAMES {
        format!(", and {} more", names.len() - MOST_NAMES)
    } else {
        String::new()
    };
    names[..names.len().min(MOST_NAMES)].join(", ") + &rest
}

/// Breaks a text at its spaces. Later lines are indented by `hanging` more.
pub fn wrapped(indent: usize, hanging: usize, text: &str) -> String {
    let (mut lines, mut len) = (" ".repeat(indent), indent);
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 && len + 1 + word.len() > WIDTH {
            lines += &format!("\n{:1$}", "", indent + hanging);
            len = indent + hanging;
        } else if index > 0 {
            lines.push(' ');
        }
        lines += word;
        len += word.len() + 1;
    }
    lines + "\n"
}

impl Trial<'_> {
    fn values(&self, values: &[Value], is_shown: impl Fn(usize) -> bool) -> String {
        let slots = self
            .subject
            .slots()
            .iter()
            .enumerate()
            .filter(|&(index, _)| is_shown(index))
            .take(MOST_VALUES);
        slots
            .map(|(index, slot)| format!("{}={}", slot.name, slot.shown(values[index])))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn call_text(&self, index: usize) -> String {
        let (case, fields) =
            (&self.cases[index], || self.built.routine.fields.iter().zip(&self.built.slots));
        let is_given = |slot: usize| {
            let is_unused = !self.subject.slots()[slot].is_variable()
                && !self.subject.slots()[slot].is_spare()
                && !self.subject.slots()[slot].can_change;
            let is_changed = case.slots.iter().any(|&(own, _)| own == slot)
                && (case.probe != Probe::Absent || !self.subject.slots()[slot].is_spare());
            is_changed
                || is_unused
                || fields()
                    .any(|(field, own)| own.contains(&slot) && field.is_read(case.is_inverse))
        };
        self.values(&self.calls[index].values, is_given)
    }

    fn answer_text(&self, index: usize, answer: &Answer, more: &[usize]) -> String {
        match answer.ending {
            Ending::Returned => self.values(&answer.values, |slot| {
                more.contains(&slot)
                    || self.reading(index).outputs().any(|(_, own)| own.contains(&slot))
            }),
            _ => answer.ending.text(),
        }
    }
}

impl Fault {
    pub fn plain(text: String) -> Self {
        let (heading, mend) = text.split_once("\n  mend  ").unwrap_or((&text, ""));
        Self {
            kind: None,
            heading: heading.into(),
            lines: Vec::new(),
            mends: Vec::from_iter((!mend.is_empty()).then(|| mend.into())),
        }
    }

    /// No description can say what the old routine remembers.
    pub fn can_be_mended(&self) -> bool {
        self.kind.is_some() || self.lines.is_empty()
    }

    fn of_calls(trial: &Trial, findings: &[&Finding]) -> Self {
        let distance = |finding: &&&Finding| {
            let own = trial
                .difference(finding.case, &trial.old[finding.case], &trial.new[finding.case])
                .distance();
            if own.is_finite() && trial.old[finding.case].ending == Ending::Returned {
                own
            } else {
                0.0
            }
        };
        let worst = findings
            .iter()
            .rev()
            .max_by(|first, second| distance(first).total_cmp(&distance(second)))
            .unwrap_or(&findings[0]);
        let (index, case) = (worst.case, &trial.cases[worst.case]);
        let difference = trial.difference(index, &trial.old[index], &trial.new[index]);
        let named = difference.overwritten.into_iter().filter(|&slot| {
            worst.cause.contains(&format!(" {},", trial.subject.slots()[slot].name))
        });
        let more: Vec<_> = difference.slots.into_iter().chain(named).collect();
        let way = if trial.built.routine.ways().len() == 1 {
            ""
        } else if case.is_inverse {
            ", going back"
        } else {
            ", going forward"
        };
        let apart = if distance(&worst) > 0.01 {
            format!(" ({})", length_text(distance(&worst)))
        } else {
            String::new()
        };
        let lines = vec![
            ("call", trial.call_text(index)),
            ("old", trial.answer_text(index, &trial.old[index], &more)),
            ("new", trial.answer_text(index, &trial.new[index], &more)),
        ];
        let heading = format!("for {}{way}, {}{apart}", case.what, worst.cause);
        Self { kind: Some((case.what.clone(), case.is_inverse)), heading, lines, mends: Vec::new() }
    }

    pub fn remembered(trial: &Trial, index: usize, later: &Answer) -> Self {
        let lines = vec![
            ("call", trial.call_text(index)),
            ("first", trial.answer_text(index, &trial.old[index], &[])),
            ("later", trial.answer_text(index, later, &[])),
        ];
        let heading = "the old routine keeps state: a call has one answer when it comes first, and another after other calls".into();
        Self { kind: None, heading, lines, mends: Vec::new() }
    }
}

impl Report {
    /// For a routine that could not be called.
    pub fn of_fault(name: String, text: String) -> Self {
        let (notes, listed, good_area) = Default::default();
        Self {
            name,
            calls: 0,
            movement: 0.0,
            area: Area::WHOLE,
            faults: vec![Fault::plain(text)],
            notes,
            listed,
            good_area,
            has_results: true,
        }
    }

    pub fn new(trial: &Trial, judgement: &Judgement, area: Area) -> Self {
        let (subject, what) = (trial.subject, |finding: &Finding| &trial.cases[finding.case].what);
        let mut report = Self {
            calls: trial.calls.len(),
            movement: judgement.movement,
            area,
            faults: Vec::new(),
            ..Self::of_fault(subject.title(), String::new())
        };
        report.has_results =
            (0..trial.calls.len().min(32)).any(|index| trial.old[index].ending == Ending::Returned);
        let is_made = |finding: &&Finding| trial.old[finding.case].ending != Ending::NotMade;
        let has_made_fault = judgement.faults().any(|finding| is_made(&finding));
        let mut kinds: Vec<Vec<&Finding>> = Vec::new();
        for finding in judgement.faults().filter(|finding| is_made(finding) || !has_made_fault) {
            let is_same = |other: &&mut Vec<&Finding>| {
                let is_same_way =
                    trial.cases[other[0].case].is_inverse == trial.cases[finding.case].is_inverse;
                is_same_way && what(other[0]) == what(finding)
                    || trial.old[finding.case].ending != Ending::Returned
                        && other[0].cause == finding.cause
            };
            match kinds.iter_mut().find(is_same) {
                Some(kind) => kind.push(finding),
                None => kinds.push(vec![finding]),
            }
        }
        report.faults = kinds.iter().map(|findings| Fault::of_calls(trial, findings)).collect();
        for finding in
            judgement.findings.iter().filter(|finding| finding.severity != Severity::Fault)
        {
            let index = report
                .listed
                .iter()
                .position(|(cause, _)| *cause == finding.cause)
                .unwrap_or(report.listed.len());
            report.listed.extend(
                (index == report.listed.len()).then(|| (finding.cause.clone(), Vec::new())),
            );
            // If zone 0 is no use at all, it is none at an edge either.
            let what = |finding: &Finding| match trial.cases[finding.case].weight {
                Weight::Ordinary => "a negative zone".to_owned(),
                _ => what(finding).clone(),
            };
            let has_zone_0 = trial.cases[finding.case]
                .roles
                .iter()
                .any(|&(role, value)| Role::ZONES.contains(&role) && value == 0.0);
            if !report.listed[index]
                .1
                .iter()
                .any(|own| *own == what(finding) || has_zone_0 && own == "zone 0")
            {
                report.listed[index].1.push(what(finding));
            }
        }
        let names =
            |slots: &[usize]| some_of(slots.iter().map(|&slot| subject.slots()[slot].name.clone()));
        let has_printed = (0..trial.calls.len().min(32)).any(|index| trial.old[index].has_printed);
        let notes = [
            (!judgement.overwritten.is_empty())
                .then(|| format!("only the old routine changes {}", names(&judgement.overwritten))),
            (!judgement.constants.is_empty()).then(|| {
                format!(
                    "the replacement takes for granted that nothing changes {}",
                    names(&judgement.constants)
                )
            }),
            has_printed.then(|| {
                "the old routine prints or writes a file on ordinary calls, and the replacement never does".into()
            }),
            subject.found.has_conditionals.then(|| "it has an #if, and the replacement does what these flags make of it".into()),
        ];
        report.notes = notes.into_iter().flatten().collect();
        report
    }

    pub fn add_rivals(&mut self, rivals: Vec<Rival>) {
        let (faults, others): (Vec<_>, Vec<_>) =
            rivals.into_iter().partition(|rival| rival.is_fault);
        self.faults.extend(
            faults
                .into_iter()
                .map(|rival| Fault { mends: vec![rival.mend], ..Fault::plain(rival.cause) }),
        );
        self.notes.extend(others.into_iter().take(1).map(|rival| rival.cause));
    }

    pub fn add_note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub fn first_fault(&self) -> &str {
        self.faults.first().map_or("", |fault| &fault.heading)
    }

    pub const fn agrees(&self) -> bool {
        self.faults.is_empty()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, calls, .. } = self;
        let mut write =
            |indent, hanging, text: &str| formatter.write_str(&wrapped(indent, hanging, text));
        let area = if self.area == Area::WHOLE {
            String::new()
        } else {
            format!(" in the area {} (and was not tried outside it)", self.area)
        };
        if self.agrees() {
            let movement = if self.movement > 0.0 {
                format!("move by up to {}", length_text(self.movement))
            } else {
                "are the same".into()
            };
            write(
                0,
                2,
                &format!("{name} agrees{area}: in {calls} calls, ordinary results {movement}"),
            )?;
            self.notes.iter().try_for_each(|note| write(2, 6, &format!("note  {note}")))?;
            return self.listed.iter().try_for_each(|(cause, calls)| {
                write(2, 6, &format!("odd   {cause} for {}", some_of(calls.iter().cloned())))
            });
        }
        write(0, 2, &format!("{name} DISAGREES"))?;
        let mut shown: Vec<&Fault> = Vec::new();
        let mut others = Vec::new();
        for fault in &self.faults {
            // One call stands for all the kinds that one change mends.
            let is_repeated =
                shown.iter().any(|other| !fault.mends.is_empty() && other.mends == fault.mends);
            if is_repeated || shown.len() == MOST_FAULTS {
                others.push(fault.kind.as_ref().map_or(&fault.heading, |(what, _)| what).clone());
                continue;
            }
            write(2, 2, &fault.heading)?;
            let mends = fault.mends.iter().map(|mend| ("mend", mend));
            fault
                .lines
                .iter()
                .map(|(label, text)| (*label, text))
                .chain(mends)
                .try_for_each(|(label, text)| write(4, 6, &format!("{label:5} {text}")))?;
            shown.push(fault);
        }
        others.retain(|other| {
            shown.iter().all(|fault| fault.kind.as_ref().is_none_or(|(what, _)| what != other))
        });
        let others: Vec<_> = others
            .iter()
            .enumerate()
            .filter(|(index, own)| !others[..*index].contains(own))
            .map(|(_, own)| own.clone())
            .collect();
        if !others.is_empty() {
            write(2, 2, &format!("also for {}", some_of(others)))?;
        }
        self.good_area.iter().try_for_each(|area| {
            write(
                2,
                2,
                &format!("if your program keeps to one part of the Earth, try --area={area}"),
            )
        })
    }
}
