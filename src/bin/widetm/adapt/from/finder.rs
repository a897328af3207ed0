//! The trying of a file's routines.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crate::adapt::bench::Bench;
use crate::adapt::check::report::Report;
use crate::adapt::check::{self, search};
use crate::adapt::draft::Draft;
use crate::adapt::learn::{self, Stuck, candidates};
use crate::adapt::original::harness::Harness;
use crate::adapt::original::reach::Reach;
use crate::adapt::original::slots::Target;
use crate::adapt::original::stopwatch::Stopwatch;
use crate::adapt::prose::wrapped;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

/// After this, no further routine is tried unless the user has named it.
const LONGEST_LOOK: Duration = Duration::from_secs(25);
const TOO_LATE: &str = "the time was up; name it with --routine";
const MOST_THREADS: usize = 8;

/// A routine that was tried.
pub struct Tried<'a> {
    pub subject: Subject<'a>,
    /// The description, and whether it is right on the calls of the learning.
    pub outcome: Result<(Draft, bool), Stuck>,
}

pub struct Finder<'a> {
    pub bench: &'a Bench<'a>,
    pub start: Stopwatch,
    /// The routines that were not tried, each with the cause.
    pub passed_over: Vec<(String, String)>,
}

impl Tried<'_> {
    pub const fn is_learned(&self) -> bool {
        matches!(self.outcome, Ok((_, true)))
    }

    pub fn ways(&self) -> &[bool] {
        self.outcome.as_ref().map_or(&[], |(draft, _)| draft.routine.ways())
    }

    /// What was learned, for the report.
    pub fn account(&self) -> String {
        let title = self.subject.title();
        match &self.outcome {
            Ok((draft, _)) => wrapped(
                0,
                2,
                &format!("Found {title}. {}", draft.described(&self.subject).summary().join(" ")),
            ),
            Err(Stuck { learned: Some(learned), cause }) => {
                wrapped(0, 2, &format!("Cannot replace {title}: {learned}; {cause}."))
            }
            Err(Stuck { learned: None, cause }) => {
                wrapped(0, 2, &format!("Cannot replace {title}: {cause}."))
            }
        }
    }

    /// Why the best description that was found will not do.
    pub fn explanation(&self, bench: &Bench) -> Outcome<Option<Report>> {
        let Ok((draft, _)) = &self.outcome else { return Ok(None) };
        let rule = draft.described(&self.subject).check();
        let mut report = match rule {
            Ok(()) => check::check(&self.subject, draft, None, bench.options.limits)?,
            Err(cause) => {
                Report::of_fault(self.subject.title(), format!("its description {cause}"))
            }
        };
        if report.agrees() {
            report = Report::of_fault(
                self.subject.title(),
                "no description fits all the calls of the learning",
            );
        }
        Ok(Some(report))
    }
}

impl Finder<'_> {
    pub const fn is_named(&self) -> bool {
        !self.bench.options.routines.is_empty()
    }

    pub fn is_late(&self) -> bool {
        !self.is_named() && self.start.elapsed() > LONGEST_LOOK
    }

    /// Each with whether it has a number of the Earth's size.
    pub fn candidates(&mut self) -> Outcome<Vec<(Target, bool)>> {
        let (program, names) = (&self.bench.program, &self.bench.options.routines);
        if let Some(name) =
            names.iter().find(|name| !program.procedures.iter().any(|own| own.is_called(name)))
        {
            return Err(format!("the files have no routine {name}").into());
        }
        let named =
            program.procedures.iter().filter(|own| names.iter().any(|name| own.is_called(name)));
        let mut all = if self.is_named() {
            named.map(|own| (program.target(own, None), true)).collect()
        } else {
            candidates::find(program)
        };
        for (target, _) in all.split_off(all.len().min(candidates::MOST_CANDIDATES)) {
            self.passed_over.push((
                target.procedure.full_name(),
                "there are too many candidates; name it with --routine".into(),
            ));
        }
        all.retain(|(target, has_earth)| {
            let obstacle = target.procedure.obstacle();
            self.passed_over.extend(
                obstacle
                    .clone()
                    .filter(|_| *has_earth)
                    .map(|cause| (target.procedure.full_name(), cause)),
            );
            obstacle.is_none()
        });
        Ok(all)
    }

    /// What may open a file or start a program runs only if the user names it.
    fn hazard(&self, harness: &Harness, target: &Target) -> Option<String> {
        let (program, missing): (_, Vec<_>) =
            (&self.bench.program, harness.missing.iter().map(|(name, _)| name.clone()).collect());
        let own = if self.is_named() {
            target.setup.as_ref().map(|setup| program.reach(&[setup]))
        } else {
            Some(program.reach_of_call(&target.procedure, target.setup.as_ref()))
        };
        let reaches = [own, (!self.is_named()).then(|| program.reach_of_start())];
        let name =
            reaches.iter().flatten().find_map(|reach| reach.hazard(&missing).map(str::to_owned))?;
        Some(format!(
            "it may open a file or start a program, since it reaches {name}; to run it all the same, name it with --routine"
        ))
    }

    pub fn try_all<'h>(
        &mut self,
        harness: &'h Harness<'h>,
        targets: Vec<(Target, bool)>,
    ) -> Outcome<Vec<Tried<'h>>> {
        let program = &self.bench.program;
        let of_earth = targets.iter().filter(|(_, has_earth)| *has_earth);
        let replaced =
            program.reach(&of_earth.map(|(target, _)| &target.procedure).collect::<Vec<_>>());
        let (next, finder) = (AtomicUsize::new(0), &*self);
        let work = || {
            let numbers = std::iter::from_fn(|| {
                Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&own| own < targets.len())
            });
            numbers
                .map(|number| (number, finder.try_one(harness, &targets, number, &replaced)))
                .collect::<Vec<_>>()
        };
        let mut outcomes: Vec<_> = thread::scope(|scope| {
            let count = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
            let workers: Vec<_> = (0..count).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .flat_map(|worker| worker.join().expect("learning does not panic"))
                .collect()
        });
        outcomes.sort_by_key(|&(number, _)| number);
        let mut tried = Vec::new();
        for (number, outcome) in outcomes {
            match (outcome?, &targets[number]) {
                (Ok(own), _) => tried.push(own),
                (Err(cause), (target, has_earth))
                    if (*has_earth || cause == TOO_LATE) && target.setup.is_none() =>
                {
                    self.passed_over.push((target.procedure.full_name(), cause));
                }
                _ => {}
            }
        }
        Ok(tried)
    }

    /// The error says why it was not tried.
    fn try_one<'h>(
        &self,
        harness: &'h Harness<'h>,
        targets: &[(Target, bool)],
        number: usize,
        replaced: &Reach,
    ) -> Outcome<Result<Tried<'h>, String>> {
        let (bench, target, count) = (self.bench, targets[number].0.clone(), targets.len());
        if let Some(cause) = self.hazard(harness, &target) {
            return Ok(Err(cause));
        } else if self.is_late() {
            return Ok(Err(TOO_LATE.into()));
        }
        bench.compilers.workshop.show(format!(
            "trying {}, {} of {count}",
            target.procedure.full_name(),
            number + 1
        ));
        let mut subject =
            Subject::new(&bench.program, harness, number, target, replaced, bench.compilers)?;
        let patience = Duration::from_millis(if self.is_named() {
            8000
        } else {
            (8000 / count as u64).clamp(150, 2500)
        });
        let outcome = match learn::learn(&mut subject, bench.options.limits, patience)? {
            Ok(draft) => {
                let standing = search::standing(&subject, &draft, bench.options.limits)?;
                Ok((draft, standing.is_some_and(|standing| !standing.has_faults())))
            }
            Err(stuck) => Err(stuck),
        };
        Ok(Ok(Tried { subject, outcome }))
    }
}
