//! A routine that was tried, and how far its learning got.

use crate::adapt::bench::Bench;
use crate::adapt::check::report::Report;
use crate::adapt::check::{self};
use crate::adapt::draft::Draft;
use crate::adapt::learn::Stuck;
use crate::adapt::prose::paragraph;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

pub struct Tried<'a> {
    pub subject: Subject<'a>,
    /// The description, and whether it is right on the calls of the learning.
    pub outcome: Result<(Draft, bool), Stuck>,
}

impl Tried<'_> {
    pub const fn is_learned(&self) -> bool {
        matches!(self.outcome, Ok((_, true)))
    }

    /// Whether it converts coordinates at all.
    pub const fn is_map(&self) -> bool {
        matches!(self.outcome, Ok(_) | Err(Stuck::Map { .. }))
    }

    pub const fn is_unfinished(&self) -> bool {
        matches!(self.outcome, Err(Stuck::OutOfTime))
    }

    pub fn draft(&self) -> Option<&Draft> {
        self.outcome.as_ref().ok().map(|(draft, _)| draft)
    }

    pub fn ways(&self) -> &[bool] {
        self.draft().map_or(&[], |draft| draft.routine.ways())
    }

    /// Whether it is the same routine, and has got further.
    pub fn is_better_than(&self, other: &Tried) -> bool {
        let rank = |own: &Tried| {
            (own.is_learned(), own.draft().is_some(), own.is_map(), own.is_unfinished())
        };
        self.subject.target.procedure.symbol == other.subject.target.procedure.symbol
            && rank(self) > rank(other)
    }

    /// What was learned, for the report.
    pub fn account(&self) -> String {
        let title = self.subject.title();
        paragraph(&match &self.outcome {
            Ok((draft, _)) => {
                format!("Found {title}. {}", draft.described(&self.subject).summary().join(" "))
            }
            Err(stuck) => format!("Cannot replace {title}: {stuck}."),
        })
    }

    /// Why the best description that was found will not do.
    pub fn explanation(&self, bench: &Bench) -> Outcome<Option<Report>> {
        let Some(draft) = self.draft() else { return Ok(None) };
        let cause = match draft.described(&self.subject).check() {
            Err(cause) => format!("its description {cause}"),
            Ok(()) => match check::explain(&self.subject, draft, bench.options.limits)? {
                report if report.agrees() => {
                    "no description fits all the calls of the learning".into()
                }
                report => return Ok(Some(report)),
            },
        };
        Ok(Some(Report::of_fault(self.subject.title(), cause)))
    }
}
