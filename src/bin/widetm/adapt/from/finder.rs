//! The trying of a file's routines.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;
use std::{iter, thread};

use super::tried::Tried;
use crate::adapt::bench::Bench;
use crate::adapt::check::standing;
use crate::adapt::learn::{
    self,
    candidates::{self, Candidate},
};
use crate::adapt::original::harness::Harness;
use crate::adapt::original::reach::Reach;
use crate::adapt::original::signature::Procedure;
use crate::adapt::original::slots::Target;
use crate::adapt::original::stopwatch::Stopwatch;
use crate::adapt::original::wrappers;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

/// After this, no further routine is tried unless the user has named it.
const LONGEST_LOOK: Duration = Duration::from_secs(25);
const TOO_LATE: &str = "the time was up; name it with --routine";
const MOST_THREADS: usize = 8;
/// Of the routines that were not learned, so many are tried again after a set-up.
const MOST_WITH_SETUP: usize = 6;
/// For finding values that make a routine a map. The routines that the user has not named share it.
const PATIENCE: Duration = Duration::from_secs(8);
const SHARES_OF_PATIENCE: [Duration; 2] = [Duration::from_millis(150), Duration::from_secs(4)];
/// For each step with a routine that calls a learned one, and so gains even if it stays. Once both directions
/// are learned, it is also the largest share of the patience.
const BRIEF: Duration = Duration::from_millis(700);

pub struct Finder<'a> {
    pub bench: &'a Bench<'a>,
    start: Stopwatch,
    /// The routines that have been learned so far, each with a direction that it has.
    learned: Mutex<Vec<(Procedure, bool)>>,
    /// The routines that were not tried, each with the cause.
    pub passed_over: Vec<(String, String)>,
}

/// The results for each number below `count`, in order.
fn in_parallel<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let work = || {
        let numbers = iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        numbers
            .take_while(|&number| number < count)
            .map(|number| (number, task(number)))
            .collect::<Vec<_>>()
    };
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().expect("learning does not panic"))
            .collect()
    });
    results.sort_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}

impl<'a> Finder<'a> {
    pub fn new(bench: &'a Bench) -> Self {
        Self {
            bench,
            start: Stopwatch::start(),
            learned: Mutex::default(),
            passed_over: Vec::new(),
        }
    }

    pub const fn is_named(&self) -> bool {
        !self.bench.options.routines.is_empty()
    }

    /// For each of so many routines.
    fn patience(&self, count: usize) -> Duration {
        let [least, most] = SHARES_OF_PATIENCE;
        let is_learned = |way| self.learned().iter().any(|&(_, own)| own == way);
        let most = if is_learned(false) && is_learned(true) { BRIEF } else { most };
        if self.is_named() { PATIENCE } else { (PATIENCE / count.max(1) as u32).clamp(least, most) }
    }

    fn is_late(&self) -> bool {
        !self.is_named() && self.start.elapsed() > LONGEST_LOOK
    }

    /// A routine that calls a replaced one gains from it, and one that a replaced one called is no longer needed there.
    pub fn is_excused(&self, own: &Tried, replaced: &[&Tried]) -> bool {
        let reaches = |from: &Tried, to: &Tried| {
            self.bench.program.is_reached(&from.subject.reach, &to.subject.target.procedure)
        };
        !self.is_named() && replaced.iter().any(|other| reaches(own, other) || reaches(other, own))
    }

    fn learned(&self) -> MutexGuard<'_, Vec<(Procedure, bool)>> {
        self.learned.lock().expect("learning does not panic")
    }

    fn calls_a_learned_one(&self, subject: &Subject) -> bool {
        let is_called = |(other, _): &(Procedure, bool)| {
            other.symbol != subject.target.procedure.symbol
                && self.bench.program.is_reached(&subject.reach, other)
        };
        !self.is_named() && self.learned().iter().any(is_called)
    }

    pub fn candidates(&mut self) -> Outcome<Vec<Candidate>> {
        let (program, names) = (&self.bench.program, &self.bench.options.routines);
        if let Some(name) =
            names.iter().find(|name| !program.procedures.iter().any(|own| own.is_called(name)))
        {
            return Err(format!("the files have no routine {name}").into());
        }
        let named =
            program.procedures.iter().filter(|own| names.iter().any(|name| own.is_called(name)));
        let mut all = if self.is_named() {
            named
                .map(|own| Candidate { target: program.target(own, None), is_likely: true })
                .collect()
        } else {
            candidates::find(program)
        };
        for Candidate { target, .. } in all.split_off(all.len().min(candidates::MOST_CANDIDATES)) {
            let cause = "there are too many candidates; name it with --routine";
            self.passed_over.push((target.procedure.full_name(), cause.into()));
        }
        all.retain(|Candidate { target, is_likely }| {
            let Some(cause) = target.procedure.obstacle() else { return true };
            self.passed_over.extend(is_likely.then(|| (target.procedure.full_name(), cause)));
            false
        });
        // Overloads have one name.
        self.passed_over.dedup();
        Ok(all)
    }

    /// The routines that are still wanted, with each routine that may set them up.
    pub fn with_setups(&self, tried: &[Tried]) -> Vec<Candidate> {
        let program = &self.bench.program;
        let learned: Vec<_> = tried.iter().filter(|own| own.is_learned()).collect();
        let wanted =
            tried.iter().filter(|own| !own.is_learned() && !self.is_excused(own, &learned));
        let mut all = Vec::new();
        for own in wanted.take(MOST_WITH_SETUP).take_while(|_| !self.is_late()) {
            let plain = &own.subject.target;
            all.extend(candidates::setups(program, plain).into_iter().map(|setup| Candidate {
                target: program.target(&plain.procedure, Some(setup)),
                is_likely: true,
            }));
        }
        all
    }

    /// Drops the candidates to which no call can be compiled, so that they do not hold up the rest.
    pub fn link(&mut self, candidates: &mut Vec<Candidate>) -> Outcome<Option<Harness<'a>>> {
        while !candidates.is_empty() {
            let targets: Vec<_> = candidates.iter().map(|own| own.target.clone()).collect();
            let message = match self.bench.link(&targets)? {
                Ok(harness) => return Ok(Some(harness)),
                Err(message) => message,
            };
            let index = wrappers::named_in(&message)
                .filter(|&index| index < candidates.len() && !self.is_named());
            let Candidate { target, .. } = candidates.remove(index.ok_or(message)?);
            if target.setup.is_none() {
                let cause = "no call to it could be compiled; --routine shows why";
                self.passed_over.push((target.procedure.full_name(), cause.into()));
            }
        }
        Ok(None)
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
        harness: Option<&'h Harness<'h>>,
        candidates: &[Candidate],
    ) -> Outcome<Vec<Tried<'h>>>
    where
        'a: 'h,
    {
        let Some(harness) = harness else { return Ok(Vec::new()) };
        let likely = candidates.iter().filter(|own| own.is_likely);
        let replaced =
            self.bench.program.reach(&likely.map(|own| &own.target.procedure).collect::<Vec<_>>());
        let attempt = |number, sharers| {
            self.try_one(harness, candidates, number, &replaced, self.patience(sharers))
        };
        let first_patience = self.patience(candidates.len());
        let mut outcomes =
            in_parallel(candidates.len(), |number| attempt(number, candidates.len()));
        // Most routines leave their share unused.
        let learned: Vec<_> =
            outcomes.iter().flatten().flatten().filter(|own| own.is_learned()).collect();
        let is_unfinished = |&number: &usize| matches!(&outcomes[number], Ok(Ok(own)) if own.is_unfinished() && !self.is_excused(own, &learned));
        let unfinished: Vec<_> = (0..candidates.len()).filter(is_unfinished).collect();
        if self.patience(unfinished.len()) > 2 * first_patience
            && self.start.elapsed() < PATIENCE / 2
        {
            let again =
                in_parallel(unfinished.len(), |index| attempt(unfinished[index], unfinished.len()));
            unfinished
                .into_iter()
                .zip(again)
                .for_each(|(number, outcome)| outcomes[number] = outcome);
        }
        let mut tried = Vec::new();
        for (outcome, Candidate { target, is_likely }) in outcomes.into_iter().zip(candidates) {
            match outcome? {
                Ok(own) => tried.push(own),
                Err(cause) if (*is_likely || cause == TOO_LATE) && target.setup.is_none() => {
                    self.passed_over.push((target.procedure.full_name(), cause));
                }
                Err(_) => {}
            }
        }
        Ok(tried)
    }

    /// The error says why it was not tried.
    fn try_one<'h>(
        &self,
        harness: &'h Harness<'h>,
        candidates: &[Candidate],
        number: usize,
        replaced: &Reach,
        patience: Duration,
    ) -> Outcome<Result<Tried<'h>, String>>
    where
        'a: 'h,
    {
        let (bench, target, count) =
            (self.bench, candidates[number].target.clone(), candidates.len());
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
        let (mut limits, mut patience) = (bench.options.limits, patience);
        if self.calls_a_learned_one(&subject) {
            (limits.longest_search, patience) = (BRIEF, patience.min(BRIEF));
        }
        let outcome = match learn::learn(&mut subject, limits, patience)? {
            Ok(draft) => {
                let standing = standing::standing(&subject, &draft, limits)?;
                Ok((draft, standing.is_some_and(|standing| !standing.has_faults())))
            }
            Err(stuck) => Err(stuck),
        };
        let tried = Tried { subject, outcome };
        let ways = tried.ways().iter().filter(|_| tried.is_learned());
        self.learned().extend(ways.map(|&way| (tried.subject.target.procedure.clone(), way)));
        Ok(Ok(tried))
    }
}
