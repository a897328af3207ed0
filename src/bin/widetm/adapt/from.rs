//! `adapt --from`: the descriptions of a file's projection routines, learned and checked.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::bench::{Bench, Checked};
use super::check::report::{Report, some_of, wrapped};
use super::check::{self, search};
use super::description::routine::Shape;
use super::description::{self, Description, Language, names};
use super::draft::Draft;
use super::learn::{self, Stuck, candidates};
use super::original::harness::Harness;
use super::original::reach::Reach;
use super::original::signature::Layout;
use super::original::slots::Target;
use super::subject::Subject;
use crate::failure::{Outcome, Verdict};

/// After this, no further routine is tried unless the user has named it.
const LONGEST_LOOK: Duration = Duration::from_secs(35);
const TOO_LATE: &str = "the time was up; name it with --routine";
const MOST_THREADS: usize = 8;

/// A routine that was tried.
struct Tried<'a> {
    subject: Subject<'a>,
    /// The description, and whether it is right on the calls of the learning.
    outcome: Result<(Draft, bool), Stuck>,
}

struct Finder<'a> {
    bench: &'a Bench<'a>,
    start: Instant,
    /// The routines that were not tried, each with the cause.
    passed_over: Vec<(String, String)>,
}

impl Tried<'_> {
    const fn is_learned(&self) -> bool {
        matches!(self.outcome, Ok((_, true)))
    }

    fn ways(&self) -> &[bool] {
        self.outcome.as_ref().map_or(&[], |(draft, _)| draft.routine.ways())
    }
}

impl Finder<'_> {
    const fn is_named(&self) -> bool {
        !self.bench.options.routines.is_empty()
    }

    /// Each with whether it has a number of the Earth's size.
    fn candidates(&mut self) -> Outcome<Vec<(Target, bool)>> {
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

    fn try_all<'h>(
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
        } else if !self.is_named() && self.start.elapsed() > LONGEST_LOOK {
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

/// The header that a replacement in C or C++ needs for its structures and its class.
fn header(
    bench: &Bench,
    subject: &Subject,
    routine: &description::Routine,
) -> Result<Option<String>, String> {
    let (procedure, mut found) = (&subject.target.procedure, None);
    let of_parameters =
        procedure.parameters.iter().chain(&procedure.result).map(|parameter| &parameter.layout);
    let of_variables = subject.target.variables.iter().filter(|own| {
        routine.holders.iter().any(|holder| {
            holder.name.as_ref() == Some(&own.name) && matches!(holder.shape, Shape::Structure(..))
        })
    });
    let structures = of_parameters
        .chain(of_variables.map(|own| &own.layout))
        .filter_map(|layout| if let Layout::Structure(own) = layout { Some(own) } else { None });
    for structure in
        structures.chain(&procedure.class).filter(|_| procedure.language != Language::Fortran)
    {
        let file = structure
            .file
            .as_ref()
            .filter(|&file| *file != procedure.file && !file.starts_with("/usr"));
        let name =
            file.and_then(|file| file.file_name()?.to_str()).filter(|name| names::is_header(name));
        let is_source = bench
            .program
            .sources
            .iter()
            .any(|source| !source.is_header && Some(&source.path) == structure.file.as_ref());
        match name.filter(|_| !is_source) {
            Some(name) => found = Some(name.to_owned()),
            None => {
                return Err(format!(
                    "{} uses {}, which no other file can see",
                    subject.title(),
                    structure.name
                ));
            }
        }
    }
    Ok(found)
}

/// The text of the description, and the cause if it gives no file that could stand in for the old routines.
fn describe(bench: &Bench, learned: &[(&Subject, &Draft)]) -> (String, Option<String>) {
    let first = &learned[0].0.target.procedure;
    let routines: Vec<_> =
        learned.iter().map(|(subject, draft)| draft.described(subject)).collect();
    let is_whole_module = bench.program.procedures.iter().all(|own| {
        own.scope != first.scope
            || learned.iter().any(|(subject, _)| subject.target.procedure.symbol == own.symbol)
    });
    let mut description = Description {
        language: first.language,
        scope: if first.language == Language::Cxx || is_whole_module {
            first.scope.clone()
        } else {
            Vec::new()
        },
        has_c_linkage: first.language == Language::Cxx && !first.symbol.starts_with("_Z"),
        form: None,
        header: None,
        routines,
    };
    let mut obstacle = None;
    for ((subject, draft), routine) in learned.iter().zip(&description.routines) {
        let own = &subject.target.procedure;
        let is_hidden = own.language != Language::Fortran
            && draft.parts.iter().any(|part| subject.standings[part.slot].is_private);
        match header(bench, subject, routine) {
            _ if (own.language, &own.scope) != (first.language, &first.scope) => {
                obstacle = Some("the routines are in different languages or scopes".into())
            }
            _ if is_hidden => {
                obstacle = Some(format!("{} uses a static variable", subject.title()))
            }
            Ok(header) => description.header = header.or(description.header),
            Err(cause) => obstacle = Some(cause),
        }
    }
    if !super::replacement::stands_alone(&description) && first.language == Language::Fortran {
        description.scope.clear();
    }
    let comments: Vec<_> = learned
        .iter()
        .map(|(subject, _)| subject.target.procedure.heading().replace(char::is_control, " "))
        .collect();
    (description::print(&description, &comments), obstacle)
}

/// From here on, all is as for a description that the user has written.
fn check_learned(bench: &Bench, learned: &[(&Subject, &Draft)]) -> Outcome<Checked> {
    let (options, failed) =
        (bench.options, |cause| Ok(Checked { reports: Vec::new(), text: Err(cause) }));
    let ((text, obstacle), is_patch) =
        (describe(bench, learned), options.is_patch || options.prints_description);
    if let Some(obstacle) = obstacle.filter(|_| !is_patch) {
        return failed(format!(
            "{obstacle}, so a replacement must stand in the old one's place: use --patch"
        ));
    }
    // A patch needs no one description of all the routines, which may be in several languages.
    let texts = if options.is_patch {
        learned.chunks(1).map(|one| describe(bench, one).0).collect()
    } else {
        vec![text.clone()]
    };
    let mut descriptions =
        match texts.iter().map(|text| description::parse(text)).collect::<Result<Vec<_>, _>>() {
            Ok(descriptions) => descriptions,
            Err(fault) => return failed(format!("what was learned makes no description: {fault}")),
        };
    let mut description = descriptions.remove(0);
    description.routines.extend(descriptions.into_iter().flat_map(|other| other.routines));
    let drafts = learned
        .iter()
        .zip(&description.routines)
        .map(|(&(subject, _), routine)| Ok((subject, subject.draft_of(routine)?)));
    let drafts = match drafts.collect::<Result<Vec<_>, String>>() {
        Ok(drafts) => drafts,
        Err(fault) => return failed(format!("what was learned makes no description: {fault}")),
    };
    let can_splice = learned.iter().all(|(subject, _)| subject.found.obstacle.is_none());
    let mut checked = bench.check(
        &description,
        &drafts,
        "what it learned",
        options.is_patch || is_patch && can_splice,
    )?;
    if options.prints_description {
        checked.text = checked.text.map(|_| text.into_bytes());
    }
    Ok(checked)
}

impl Tried<'_> {
    /// What was learned, for the report.
    fn account(&self) -> String {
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
    fn explanation(&self, bench: &Bench) -> Outcome<Option<Report>> {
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
                "no description fits all the calls of the learning".into(),
            );
        }
        Ok(Some(report))
    }
}

pub fn run(bench: &Bench) -> Outcome<Verdict> {
    let (program, mut finder) =
        (&bench.program, Finder { bench, start: Instant::now(), passed_over: Vec::new() });
    let targets = finder.candidates()?;
    let link = |targets: &[(Target, bool)]| {
        (!targets.is_empty())
            .then(|| bench.link(&targets.iter().map(|(own, _)| own.clone()).collect::<Vec<_>>()))
            .transpose()
    };
    let harness = link(&targets)?;
    let mut tried =
        harness.as_ref().map_or(Ok(Vec::new()), |harness| finder.try_all(harness, targets))?;
    // A routine that calls a replaced one gains from it, and one that a replaced one called is no longer needed there.
    let is_related = |own: &Tried, other: &Tried| {
        let reaches = |from: &Tried, to: &Tried| {
            program.is_reached(&from.subject.reach, &to.subject.target.procedure)
        };
        !std::ptr::eq(own, other) && (reaches(own, other) || reaches(other, own))
    };
    let is_open = |own: &&Tried| {
        !own.is_learned()
            && (finder.is_named()
                || !tried.iter().any(|other| other.is_learned() && is_related(own, other)))
    };
    let unlearned = tried.iter().filter(is_open).map(|own| &own.subject.target).take(6);
    let with_setups: Vec<_> = unlearned
        .flat_map(|own| {
            candidates::setups(program, own)
                .into_iter()
                .map(|setup| (program.target(&own.procedure, Some(setup)), true))
        })
        .collect();
    // A set-up that cannot be called from the routine's file is merely no help.
    let second_harness = link(&with_setups).unwrap_or_default();
    for again in second_harness
        .as_ref()
        .map_or(Ok(Vec::new()), |harness| finder.try_all(harness, with_setups))?
    {
        let rank = |own: &Tried| {
            own.outcome.as_ref().map_or_else(
                |stuck| u8::from(stuck.learned.is_some()),
                |(_, is_right)| 2 + u8::from(*is_right),
            )
        };
        let is_same = |own: &&mut Tried| {
            own.subject.target.procedure.symbol == again.subject.target.procedure.symbol
                && rank(own) < rank(&again)
        };
        tried.iter_mut().find(is_same).map(|own| *own = again);
    }

    let mut chosen: Vec<_> = tried.iter().filter(|own| own.is_learned()).collect();
    let is_excused = |own: &Tried, chosen: &[&Tried]| {
        !finder.is_named() && chosen.iter().any(|other| is_related(own, other))
    };
    let hint = match tried.is_empty() && finder.passed_over.is_empty() {
        true => {
            " None calls a trigonometric function and has the Earth's size, or arguments for it. Name yours with --routine."
        }
        false => "",
    };
    let failure = wrapped(0, 2, &format!("No transverse Mercator routine was learned.{hint}"));
    let mut checked = Checked { reports: Vec::new(), text: Err(failure.trim_end().into()) };
    while !chosen.is_empty() {
        let learned: Vec<_> = chosen
            .iter()
            .filter_map(|own| Some((&own.subject, &own.outcome.as_ref().ok()?.0)))
            .collect();
        checked = check_learned(bench, &learned)?;
        let has_failed = |own: &Tried| {
            checked
                .reports
                .iter()
                .any(|report| !report.agrees() && report.name == own.subject.title())
                || checked.text.is_err() && own.subject.found.obstacle.is_some()
        };
        let good: Vec<_> = chosen.iter().copied().filter(|own| !has_failed(own)).collect();
        if good.len() == chosen.len()
            || !chosen.iter().all(|own| !has_failed(own) || is_excused(own, &good))
        {
            break;
        }
        chosen = good;
    }

    let mut account: String = chosen.iter().map(|own| own.account()).collect();
    let (mut left_alone, mut is_incomplete) =
        (Vec::new(), finder.is_named() && !finder.passed_over.is_empty());
    for own in tried.iter().filter(|own| !chosen.iter().any(|other| std::ptr::eq(*other, *own))) {
        let is_projection = own.outcome.as_ref().err().is_none_or(|stuck| stuck.learned.is_some());
        if is_excused(own, &chosen)
            || !finder.is_named() && !is_projection && (!chosen.is_empty() || tried.len() > 3)
        {
            left_alone.push(own.subject.name());
            continue;
        }
        let explanation = own.explanation(bench)?;
        // Half of a pair is no answer, but one odd routine among many need not hold up the rest.
        let is_covered = |way: &bool| chosen.iter().any(|other| other.ways().contains(way));
        if let Some(report) =
            explanation.as_ref().filter(|_| !finder.is_named() && own.ways().iter().all(is_covered))
        {
            account += &wrapped(
                0,
                2,
                &format!("Cannot replace {}: {}.", report.name, report.first_fault()),
            );
            continue;
        }
        account += &own.account();
        if let (Ok((draft, _)), true) = (&own.outcome, bench.options.prints_description) {
            account += &format!(
                "The nearest description, which is not right:\n{}\n",
                describe(bench, &[(&own.subject, draft)]).0
            );
        }
        is_incomplete |= own.outcome.is_ok() || finder.is_named();
        checked.reports.extend(explanation);
    }
    account.extend(
        finder
            .passed_over
            .iter()
            .take(4)
            .map(|(name, cause)| wrapped(0, 2, &format!("Did not try {name}: {cause}."))),
    );
    account.extend(
        (finder.passed_over.len() > 4)
            .then(|| format!("Did not try {} more.\n", finder.passed_over.len() - 4)),
    );
    account.extend(
        (!left_alone.is_empty())
            .then(|| wrapped(0, 2, &format!("Tried and left alone: {}.", some_of(left_alone)))),
    );
    if is_incomplete && checked.text.is_ok() {
        checked.text = Err(
            "Nothing is printed. To replace only some of the routines, name each with --routine."
                .into(),
        );
    }
    checked.finish(&account, bench)
}
