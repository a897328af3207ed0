//! The lines of an old routine that no call has run. Nothing is known of what they do.

use std::collections::BTreeSet;

use super::Subject;
use crate::adapt::original::harness::{Call, Pace};
use crate::adapt::original::signature::Procedure;
use crate::adapt::text::Text;
use crate::failure::Outcome;

pub struct UntriedLine {
    /// Its file and number.
    pub place: String,
    /// The names and numbers in the conditions that lead to it, unless all it does is complain.
    pub condition: Vec<String>,
    /// It is the routine's own, and not of one that it calls.
    pub is_own: bool,
}

/// The words of the conditions above a line, up to the first that a call has reached.
fn condition(
    first: usize,
    text: &Text,
    line: usize,
    [tried, untried]: [&[usize]; 2],
) -> Vec<String> {
    let words = |line: usize| text.words(line..line + 1);
    // What a condition does may stand in the next line, which then speaks for both.
    if text.only_complains(line) || text.branches(line) && untried.contains(&(line + 1)) {
        return Vec::new();
    }
    let mut all = Vec::new();
    for own in (first..=line).rev().filter(|&own| text.branches(own)) {
        all.extend(text.words(own..text.end_of_condition(own) + 1));
        if words(own).contains(&"case".into()) {
            let is_choice = |word: &String| word == "switch" || word.ends_with("selectcase");
            let choice = (first..own).rev().map(words).find(|own| own.iter().any(is_choice));
            all.extend(choice.unwrap_or_default());
            break;
        } else if tried.contains(&own) || !untried.contains(&own) {
            // It has run in part, or has no code of its own.
            break;
        }
    }
    all
}

/// The lines that have run, and those of which a part has not.
fn coverage(procedure: &Procedure, text: &Text, has_run: impl Fn(u64) -> bool) -> [Vec<usize>; 2] {
    let lines = |wanted: bool| -> BTreeSet<_> {
        let blocks = procedure.blocks.iter().filter(|&&(offset, _)| has_run(offset) == wanted);
        blocks.map(|&(_, line)| line).collect()
    };
    let (tried, mut untried) = (lines(true), Vec::new());
    for line in lines(false) {
        let first = text.first_line_of(line);
        // A compiler makes branches of its own, for MAX or a power, and for cleaning up at a brace.
        let is_written = text.branches(first)
            || !tried.contains(&line) && !text.words(first..first + 1).is_empty();
        untried.extend(is_written.then_some(first));
    }
    untried.dedup();
    [tried.into_iter().map(|line| text.first_line_of(line)).collect(), untried]
}

impl Subject<'_> {
    /// The routine's own come before those of the routines that it calls.
    pub fn untried_lines(&self, calls: &[Call], pace: Pace) -> Outcome<Vec<UntriedLine>> {
        let (program, own) = (self.program, &self.target.procedure);
        let has_run = self.harness.trace((self.number, &self.target), calls, pace)?;
        // Not every compiler, or model of memory, lets the blocks be traced.
        if !own.blocks.iter().any(|&(offset, _)| has_run(own, offset)) {
            return Ok(Vec::new());
        }
        let reach = program.reach(&[own]);
        let called = program
            .procedures
            .iter()
            .filter(|other| other.symbol != own.symbol && program.is_reached(&reach, other));
        let mut all = Vec::new();
        for procedure in [own].into_iter().chain(called) {
            let Some(source) = program.source_of(procedure).map(|source| &program.sources[source])
            else {
                continue;
            };
            let [tried, lines] =
                coverage(procedure, &source.text, |offset| has_run(procedure, offset));
            all.extend(lines.iter().map(|&line| UntriedLine {
                place: format!("{}:{line}", source.shown.display()),
                condition: condition(procedure.line, &source.text, line, [&tried, &lines]),
                is_own: procedure.symbol == own.symbol,
            }));
        }
        Ok(all)
    }
}
