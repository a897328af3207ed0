//! What a check has found, on one screen.

use super::area::Area;
use super::case::{Probe, Weight};
use super::figures::Rival;
use super::judge::{Finding, Judgement, Severity};
use super::topic::Topic;
use super::trial::{FIRST_CALLS, Trial};
use crate::adapt::description::roles::Role;
use crate::adapt::matching::Mismatch;
use crate::adapt::original::harness::{Answer, Ending};
use crate::adapt::original::slots::{Owner, Value};
use crate::adapt::prose::{all_of, paragraph, some_of, wrapped};
use crate::notation::prose::length_text;

const MOST_FAULTS: usize = 3;
const MOST_VALUES: usize = 24;
/// In metres. An answer that is farther off than this is no place, and its distance says nothing.
const LONGEST_DISTANCE: f64 = 1e8;

pub struct Fault {
    /// The cases' topic, and whether they go back.
    pub kind: Option<(Topic, bool)>,
    heading: String,
    /// Each with its label.
    lines: Vec<(&'static str, String)>,
    pub mends: Vec<String>,
}

pub struct Report {
    pub name: String,
    calls: usize,
    pub movement: f64,
    area: Area,
    pub faults: Vec<Fault>,
    /// The slots that only the old routine changes.
    pub overwritten: Vec<usize>,
    notes: Vec<String>,
    /// Each cause, and the odd calls that have it.
    listed: Vec<(String, Vec<Topic>)>,
    /// Other limits, under which it agrees.
    pub advice: Vec<String>,
    /// The old routine gave a result on some ordinary call.
    pub has_results: bool,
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
            .map(|(index, slot)| match values[index] {
                value if slot.is_mark(value) => format!("{} unset", slot.name),
                value => format!("{}={}", slot.name, slot.shown(value)),
            })
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn call_text(&self, index: usize) -> String {
        let (case, fields) =
            (&self.cases[index], || self.built.routine.fields.iter().zip(&self.built.slots));
        let is_given = |slot: usize| {
            let own = &self.subject.slots()[slot];
            let is_left = !self.has_role(slot)
                && self.old[index].values[slot].is_same(self.calls[index].values[slot]);
            let is_unused = !own.is_variable()
                && !own.is_spare()
                && own.owner != Owner::Result
                && (is_left || !own.can_change);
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

impl Trial<'_> {
    /// Those to some ordinary calls.
    fn first_answers(&self) -> impl Iterator<Item = &Answer> {
        self.old.iter().take(FIRST_CALLS)
    }

    /// One for each kind.
    fn faults(&self, judgement: &Judgement) -> Vec<Fault> {
        let is_made = |finding: &Finding| self.old[finding.case].ending != Ending::NotMade;
        let has_made_fault = judgement.faults().any(is_made);
        let mut kinds: Vec<Vec<&Finding>> = Vec::new();
        for finding in judgement.faults().filter(|finding| is_made(finding) || !has_made_fault) {
            let case = &self.cases[finding.case];
            let has_returned = self.old[finding.case].ending == Ending::Returned;
            let is_same = |kind: &&mut Vec<&Finding>| {
                let other = &self.cases[kind[0].case];
                other.is_inverse == case.is_inverse && other.topic == case.topic
                    || !has_returned && kind[0].cause == finding.cause
            };
            match kinds.iter_mut().find(is_same) {
                Some(kind) => kind.push(finding),
                None => kinds.push(vec![finding]),
            }
        }
        // An input with no role may well be the cause of the rest.
        kinds.sort_by_key(|findings| {
            !matches!(self.cases[findings[0].case].probe, Probe::Varied(slot, _) if !self.has_role(slot))
        });
        kinds.iter().map(|findings| Fault::of_calls(self, findings)).collect()
    }

    /// Each cause that is no fault, and the kinds of call that have it.
    fn odd_calls(&self, judgement: &Judgement) -> Vec<(String, Vec<Topic>)> {
        let mut listed: Vec<(String, Vec<Topic>)> = Vec::new();
        for finding in judgement.findings.iter().filter(|own| own.severity != Severity::Fault) {
            let case = &self.cases[finding.case];
            let topic = if self.is_useless_sign(finding.case) && case.weight == Weight::Ordinary {
                &Topic::NegativeZone
            } else {
                &case.topic
            };
            let Some((_, topics)) = listed.iter_mut().find(|(cause, _)| *cause == finding.cause)
            else {
                listed.push((finding.cause.clone(), vec![topic.clone()]));
                continue;
            };
            // If a number such as 0 is no use as a zone at all, it is none at an edge either.
            let zone = case.roles.iter().find(|(role, _)| Role::ZONES.contains(role));
            let general = zone.map(|&(_, zone)| match zone as i32 {
                0 => Topic::ZoneZero,
                ..0 => Topic::NegativeZone,
                _ => Topic::ZonePastLast,
            });
            let is_fill = |topic: &Topic| matches!(topic, Topic::Fill(_));
            if !topics.iter().any(|own| {
                own == topic || is_fill(own) && is_fill(topic) || general.as_ref() == Some(own)
            }) {
                topics.push(topic.clone());
            }
        }
        listed
    }

    fn notes(&self, judgement: &Judgement) -> Vec<String> {
        let names =
            |slots: &[usize]| some_of(slots.iter().map(|&slot| &self.subject.slots()[slot].name));
        let mut notes = Vec::new();
        if !judgement.overwritten.is_empty() {
            notes.push(format!("only the old routine changes {}", names(&judgement.overwritten)));
        }
        if !judgement.constants.is_empty() {
            let names = names(&judgement.constants);
            notes.push(format!("the replacement takes for granted that nothing changes {names}"));
        }
        if let Some(first) = self.old.iter().position(|answer| answer.has_printed) {
            let kind = if first < FIRST_CALLS { "ordinary" } else { "some" };
            notes.push(format!("the old routine prints or writes a file on {kind} calls, and the replacement never does"));
        }
        if self.subject.found.has_conditionals {
            notes
                .push("it has an #if, and the replacement does what these flags make of it".into());
        }
        notes
    }
}

impl Fault {
    pub fn plain(mismatch: impl Into<Mismatch>) -> Self {
        let Mismatch { cause, mend } = mismatch.into();
        Self { kind: None, heading: cause, lines: Vec::new(), mends: Vec::from_iter(mend) }
    }

    /// No description can say what the old routine remembers.
    pub fn can_be_mended(&self) -> bool {
        self.kind.is_some() || self.lines.is_empty()
    }

    fn of_calls(trial: &Trial, findings: &[&Finding]) -> Self {
        let distance = |finding: &&&Finding| {
            let own = trial.difference_at(finding.case).distance();
            if own.is_finite()
                && trial.reading(finding.case).has_coordinates(&trial.old[finding.case])
            {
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
        let difference = trial.difference_at(index);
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
        let apart = if (0.01..LONGEST_DISTANCE).contains(&distance(&worst)) {
            format!(" ({})", length_text(distance(&worst)))
        } else {
            String::new()
        };
        let lines = vec![
            ("call", trial.call_text(index)),
            ("old", trial.answer_text(index, &trial.old[index], &more)),
            ("new", trial.answer_text(index, &trial.new[index], &more)),
        ];
        let heading = format!("for {}{way}, {}{apart}", case.topic, worst.cause);
        Self {
            kind: Some((case.topic.clone(), case.is_inverse)),
            heading,
            lines,
            mends: Vec::new(),
        }
    }

    fn name(&self) -> String {
        self.kind.as_ref().map_or(self.heading.clone(), |(topic, _)| topic.to_string())
    }

    fn text(&self) -> String {
        let lines = self.lines.iter().map(|(label, text)| (*label, text));
        let mends = self.mends.iter().map(|mend| ("mend", mend));
        let mut text = wrapped(2, 2, &self.heading);
        text.extend(
            lines.chain(mends).map(|(label, line)| wrapped(4, 6, &format!("{label:5} {line}"))),
        );
        text
    }

    pub fn entangled(trial: &Trial, index: usize) -> Self {
        let heading = "the old routine's result for one point of an array changes when another is moved, as if it chose one \
                       zone or hemisphere for all; a replacement would choose for each point";
        Self {
            kind: None,
            heading: heading.into(),
            lines: vec![("call", trial.call_text(index))],
            mends: Vec::new(),
        }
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
    pub fn of_fault(name: String, mismatch: impl Into<Mismatch>) -> Self {
        let (overwritten, notes, listed, advice) = Default::default();
        Self {
            name,
            calls: 0,
            movement: 0.0,
            area: Area::WHOLE,
            faults: vec![Fault::plain(mismatch)],
            overwritten,
            notes,
            listed,
            advice,
            has_results: true,
        }
    }

    pub fn new(trial: &Trial, judgement: &Judgement, area: Area) -> Self {
        Self {
            name: trial.subject.title(),
            calls: trial.calls.len(),
            movement: judgement.movement,
            area,
            faults: trial.faults(judgement),
            overwritten: judgement.overwritten.clone(),
            notes: trial.notes(judgement),
            listed: trial.odd_calls(judgement),
            advice: Vec::new(),
            has_results: trial.first_answers().any(|answer| answer.ending == Ending::Returned),
        }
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

    fn agreement(&self) -> String {
        let area = match self.area {
            Area::WHOLE => String::new(),
            area => format!(" in the area {area} (and was not tried outside it)"),
        };
        let movement = if self.movement > 0.0 {
            format!("move by up to {}", length_text(self.movement))
        } else {
            "are the same".into()
        };
        let Self { name, calls, .. } = self;
        let mut text = paragraph(&format!(
            "{name} agrees{area}: in {calls} calls, ordinary results {movement}"
        ));
        for note in &self.notes {
            text += &wrapped(2, 6, &format!("note  {note}"));
        }
        for (cause, topics) in &self.listed {
            text += &wrapped(2, 6, &format!("odd   {cause} for {}", all_of(topics)));
        }
        text
    }

    fn disagreement(&self) -> String {
        let (mut shown, mut rest) = (Vec::<&Fault>::new(), Vec::new());
        for fault in &self.faults {
            // One call stands for all the kinds that one change mends.
            let is_repeated =
                shown.iter().any(|other| !fault.mends.is_empty() && other.mends == fault.mends);
            if is_repeated || shown.len() == MOST_FAULTS {
                rest.push(fault);
            } else {
                shown.push(fault);
            }
        }
        let mut others = Vec::new();
        for name in rest.into_iter().map(Fault::name) {
            if !others.contains(&name) && shown.iter().all(|fault| fault.name() != name) {
                others.push(name);
            }
        }
        let mut text = paragraph(&format!("{} DISAGREES", self.name));
        text.extend(shown.into_iter().map(Fault::text));
        if !others.is_empty() {
            text += &wrapped(2, 2, &format!("also for {}", some_of(others)));
        }
        text.extend(self.advice.iter().map(|advice| wrapped(2, 2, advice)));
        text
    }

    pub fn text(&self) -> String {
        if self.agrees() { self.agreement() } else { self.disagreement() }
    }
}
