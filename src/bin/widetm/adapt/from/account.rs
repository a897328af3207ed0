//! What the report says of each routine that was tried, and whether those left out hold up the rest.

use super::finder::Finder;
use super::learned::describe;
use super::tried::Tried;
use crate::adapt::bench::Checked;
use crate::adapt::prose::{paragraph, some_of, up_to};
use crate::failure::Outcome;

/// With more routines than this, those that are no maps share a line.
const FEW_ROUTINES: usize = 3;
const MOST_PASSED_OVER: usize = 4;
const MOST_LISTED: usize = 16;

pub struct Account<'a> {
    finder: &'a Finder<'a>,
    chosen: &'a [&'a Tried<'a>],
    checked: Checked,
    text: String,
    /// A routine that should be replaced too is not.
    is_incomplete: bool,
}

impl<'a> Account<'a> {
    pub fn new(finder: &'a Finder, chosen: &'a [&Tried], checked: Checked) -> Self {
        let text = chosen.iter().map(|own| own.account()).collect();
        let is_incomplete = finder.is_named() && !finder.passed_over.is_empty();
        Self { finder, chosen, checked, text, is_incomplete }
    }

    fn say(&mut self, sentences: String) {
        self.text += &paragraph(&sentences);
    }

    fn add_failure(&mut self, own: &Tried) -> Outcome<()> {
        let (explanation, is_named) = (own.explanation(self.finder.bench)?, self.finder.is_named());
        // Half of a pair is no answer, but one odd routine among many need not hold up the rest.
        let is_covered = |way| self.chosen.iter().any(|other| other.ways().contains(way));
        match explanation {
            Some(report) if !is_named && own.ways().iter().all(is_covered) => {
                self.say(format!("Cannot replace {}: {}.", report.name, report.first_fault()));
            }
            _ => {
                self.text += &own.account();
                self.is_incomplete |= is_named || explanation.is_some();
                self.checked.reports.extend(explanation);
            }
        }
        Ok(())
    }

    fn add_passed_over(&mut self) {
        let passed_over = &self.finder.passed_over;
        for (name, cause) in passed_over.iter().take(MOST_PASSED_OVER) {
            self.say(format!("Did not try {name}: {cause}."));
        }
        if passed_over.len() > MOST_PASSED_OVER {
            self.say(format!("Did not try {} more.", passed_over.len() - MOST_PASSED_OVER));
        }
    }

    fn add_nearest_descriptions(&mut self, tried: &[Tried]) {
        for own in tried.iter().filter(|own| self.checked.has_failed(&own.subject)) {
            if let Some(draft) = own.draft() {
                let (text, _) = describe(self.finder.bench, &[(&own.subject, draft)]);
                self.text += &format!("The nearest description, which is not right:\n\n{text}\n");
            }
        }
    }

    /// The text goes before the check's reports.
    pub fn of(mut self, tried: &[Tried]) -> Outcome<(String, Checked)> {
        let (finder, chosen) = (self.finder, self.chosen);
        let is_brief = !finder.is_named() && (!chosen.is_empty() || tried.len() > FEW_ROUTINES);
        let (mut left_alone, mut unfinished, mut excused) = (Vec::new(), Vec::new(), Vec::new());
        for own in tried.iter().filter(|&own| !chosen.iter().any(|&other| std::ptr::eq(own, other)))
        {
            if finder.is_excused(own, chosen) {
                (if own.is_map() { &mut excused } else { &mut left_alone })
                    .push(own.subject.name());
            } else if !is_brief || own.is_map() {
                self.add_failure(own)?;
            } else if own.is_unfinished() {
                unfinished.push(own.subject.name());
            } else {
                left_alone.push(own.subject.name());
            }
        }
        if !excused.is_empty() {
            self.say(format!(
                "These convert coordinates too and stay, but call a replaced routine or were called by one: {}.",
                up_to(MOST_LISTED, excused)
            ));
        }
        self.add_passed_over();
        if !unfinished.is_empty() {
            let names = up_to(MOST_LISTED, unfinished);
            self.say(format!(
                "The time ran out for {names}. One that you name with --routine gets more."
            ));
        }
        if !left_alone.is_empty() {
            let cause = if chosen.is_empty() {
                ", since no values were found that make them maps of the Earth"
            } else {
                ""
            };
            self.say(format!("Tried and left alone{cause}: {}.", some_of(left_alone)));
        }
        if tried.is_empty() && finder.passed_over.is_empty() {
            self.say("No routine calls a trigonometric function and has the Earth's size, or arguments for it. Name yours with --routine.".into());
        }
        if self.is_incomplete && self.checked.text.is_ok() {
            self.checked.text = Err("Nothing is printed. To replace only some of the routines, name each with --routine.".into());
        }
        if finder.bench.options.prints_description {
            self.add_nearest_descriptions(tried);
        }
        Ok((self.text, self.checked))
    }
}
