//! The lines of an old routine that no call has run. Nothing is known of what they do.

use std::collections::BTreeSet;

use super::Subject;
use crate::adapt::original::harness::{Call, Pace};
use crate::adapt::original::signature::Procedure;
use crate::adapt::text::Text;
use crate::failure::Outcome;

/// A statement with one of these changes no result.
const PRINTING: [&str; 9] =
    ["print", "write", "printf", "fprintf", "puts", "fputs", "cout", "cerr", "stop"];

pub struct UntriedLine {
    /// Its file and number.
    pub place: String,
    /// The names and numbers in the condition that leads to it, unless all it does is print.
    pub condition: Vec<String>,
    /// It is the routine's own, and not of one that it calls.
    pub is_own: bool,
}

/// `untried` has the routine's other such lines.
fn condition(procedure: &Procedure, text: &Text, line: usize, untried: &[usize]) -> Vec<String> {
    let words = |line: usize| text.words(line..line + 1);
    let prints = words(line).iter().any(|word| PRINTING.contains(&word.as_str()));
    // What a condition does may stand in the next line, which then speaks for both.
    let is_heading = text.branches(line) && untried.contains(&(line + 1));
    let last = (procedure.line..=line).rfind(|&line| text.branches(line));
    last.filter(|_| !prints && !is_heading).map_or(Vec::new(), words)
}

fn untried(procedure: &Procedure, text: &Text, has_run: impl Fn(u64) -> bool) -> Vec<usize> {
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
    untried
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
            let lines = untried(procedure, &source.text, |offset| has_run(procedure, offset));
            all.extend(lines.iter().map(|&line| UntriedLine {
                place: format!("{}:{line}", source.shown.display()),
                condition: condition(procedure, &source.text, line, &lines),
                is_own: procedure.symbol == own.symbol,
            }));
        }
        Ok(all)
    }
}
