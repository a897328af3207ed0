//! The lines of an old routine that no call has run. Nothing is known of what they do.

use std::collections::BTreeSet;

use super::Subject;
use crate::adapt::original::harness::{Call, Pace};
use crate::adapt::original::signature::Procedure;
use crate::adapt::text::Text;
use crate::failure::Outcome;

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
    /// Each as its file and number. The routine's own come before those of the routines that it calls.
    pub fn untried_lines(&self, calls: &[Call], pace: Pace) -> Outcome<Vec<String>> {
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
        let mut places = Vec::new();
        for procedure in [own].into_iter().chain(called) {
            let Some(source) = program.source_of(procedure).map(|source| &program.sources[source])
            else {
                continue;
            };
            let lines = untried(procedure, &source.text, |offset| has_run(procedure, offset));
            places
                .extend(lines.into_iter().map(|line| format!("{}:{line}", source.shown.display())));
        }
        Ok(places)
    }
}
