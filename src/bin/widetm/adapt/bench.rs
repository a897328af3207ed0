//! What `--against` and `--from` share: the old program, and the check of replacements for its routines.

use std::io::{self, Write};
use std::path::PathBuf;

use super::check;
use super::check::report::{Fault, Report};
use super::description::{Description, Language, Routine};
use super::draft::{Draft, Purpose};
use super::options::Options;
use super::original::compilers::{Compilers, Complaint};
use super::original::harness::{Harness, Parts};
use super::original::program::{Program, Source};
use super::original::slots::Target;
use super::replacement::{self, Pair};
use super::subject::Subject;
use super::writing;
use crate::failure::{Outcome, Verdict};

pub struct Bench<'a> {
    pub options: &'a Options,
    pub compilers: &'a Compilers<'a>,
    pub program: Program,
    driver: PathBuf,
}

/// The report, and what goes to standard output if all agree.
pub struct Checked {
    /// For each routine. There are none if the replacement could not be built.
    pub reports: Vec<Report>,
    pub text: Result<Vec<u8>, String>,
}

impl Checked {
    pub fn failure(cause: impl Into<String>) -> Self {
        Self { reports: Vec::new(), text: Err(cause.into()) }
    }

    /// For routines that could not be called.
    pub const fn of_faults(reports: Vec<Report>) -> Self {
        Self { reports, text: Ok(Vec::new()) }
    }

    pub fn has_failed(&self, subject: &Subject) -> bool {
        self.reports.iter().any(|report| !report.agrees() && report.name == subject.title())
    }

    pub fn agrees(&self) -> bool {
        self.text.is_ok() && self.reports.iter().all(Report::agrees)
    }

    /// `before` goes first in the report.
    pub fn finish(self, before: &str, bench: &Bench) -> Outcome<Verdict> {
        bench.compilers.workshop.hide_progress();
        let mut report: String = self.reports.iter().map(Report::text).collect();
        report.extend(self.text.as_ref().err().map(|cause| format!("{cause}\n")));
        // If standard error is closed, the status still tells.
        let _ = io::stderr().write_all(format!("{before}{report}").as_bytes());
        match (self.agrees(), self.text) {
            (true, Ok(text)) => Ok(io::stdout().write_all(&text).map(|()| Verdict::Passed)?),
            _ => Ok(Verdict::Failed),
        }
    }
}

impl<'a> Bench<'a> {
    pub fn new(options: &'a Options, compilers: &'a Compilers<'a>) -> Outcome<Self> {
        let sources = Source::read_all(&options.files, compilers)?;
        let (program, driver) = std::thread::scope(|scope| {
            let driver = scope.spawn(|| Harness::compile_driver(compilers));
            (
                Program::compile(sources, Vec::new(), true, compilers),
                driver.join().expect("compiling does not panic"),
            )
        });
        let program = program?.map_err(|(path, Complaint(text))| {
            format!("{} does not compile. Give its flags with --flags, and name the files of its modules too.\n{text}", path.display())
        })?;
        Ok(Self { options, compilers, program, driver: driver? })
    }

    /// The inner error is a message.
    pub fn link(&self, targets: &[Target]) -> Outcome<Result<Harness<'a>, String>> {
        let parts = Parts { program: &self.program, rest: None, needs_library: false };
        let harness = Harness::link(&parts, targets, &self.driver, self.compilers)?;
        Ok(harness.map_err(|Complaint(text)| {
            format!("no program that calls the old routines could be built:\n{text}")
        }))
    }

    pub fn subjects<'h>(
        &'h self,
        harness: &'h Harness<'h>,
        targets: Vec<Target>,
    ) -> Outcome<Vec<Subject<'h>>> {
        let procedures: Vec<_> = targets.iter().map(|target| target.procedure.clone()).collect();
        let replaced = self.program.reach(&procedures.iter().collect::<Vec<_>>());
        targets
            .into_iter()
            .enumerate()
            .map(|(number, target)| {
                Subject::new(&self.program, harness, number, target, &replaced, self.compilers)
            })
            .collect()
    }

    /// Builds the replacement of a description's routines, which `drafts` has in the same order, and checks it.
    pub fn check(
        &self,
        description: &Description,
        drafts: &[(&Subject, Draft)],
        origin: &str,
        is_patch: bool,
    ) -> Outcome<Checked> {
        let (program, compilers) = (&self.program, self.compilers);
        let failed = |cause: String| Ok(Checked::failure(cause));
        let like = &program.sources[program.units[drafts[0].0.target.procedure.unit].source];
        let mut description = description.clone();
        for (routine, (subject, _)) in description.routines.iter_mut().zip(drafts) {
            subject.lend_declarations(routine);
        }
        if writing::depends_on_form(&description) {
            description.form = like.text.form();
        }
        let is_spliced = is_patch || !replacement::stands_alone(&description);
        let obstacle = drafts.iter().find_map(|(subject, _)| {
            Some((subject, subject.found.obstacle.filter(|_| is_spliced)?))
        });
        if let Some((subject, obstacle)) = obstacle {
            return failed(format!("{} cannot be patched: {obstacle}", subject.title()));
        }
        let holds_its_class = |(subject, _): &&(&Subject, Draft)| {
            let own = &subject.target.procedure;
            own.class.as_ref().is_some_and(|class| class.file.as_ref() == Some(&own.file))
        };
        if let Some((subject, _)) = drafts.iter().find(holds_its_class).filter(|_| !is_spliced) {
            return failed(format!(
                "{} is in one file with its class, so a replacement must stand in the old one's place: use --patch",
                subject.title()
            ));
        }
        let pair = |((subject, draft), routine): (&(&'_ Subject, Draft), &Routine)| {
            let is_own_text = !is_patch && subject.target.procedure.language == Language::Fortran;
            if is_own_text {
                routine.clone()
            } else {
                draft.build(subject, Purpose::Source).routine
            }
        };
        let pairs: Vec<Pair> = drafts
            .iter()
            .map(|(subject, _)| *subject)
            .zip(drafts.iter().zip(&description.routines).map(pair))
            .collect();
        let made = match is_spliced {
            true => replacement::patch(
                &pairs,
                program,
                compilers,
                is_patch && !self.options.prints_description,
            )?,
            false => replacement::file(&description, origin, like, program, compilers)?,
        };
        let made = match made {
            Ok(made) => made,
            Err(cause) => return failed(cause),
        };
        let (mut targets, mut mismatches) = (Vec::new(), Vec::new());
        for ((subject, _), routine) in drafts.iter().zip(&description.routines) {
            match made.target(subject, &description, routine) {
                Ok(target) => targets.push(target),
                Err(cause) => mismatches.push(Report::of_fault(subject.title(), cause)),
            }
        }
        if !mismatches.is_empty() {
            return Ok(Checked::of_faults(mismatches));
        }
        let parts = Parts { program: &made.program, rest: Some(program), needs_library: true };
        let harness = &Harness::link(&parts, &targets, &self.driver, compilers)?.map_err(|Complaint(text)| {
            format!("the replacement does not link. Is this release's libwidetm beside the command, or known to pkg-config?\n{text}")
        })?;
        let replaced: Vec<_> = drafts.iter().map(|(own, _)| &own.target.procedure).collect();
        let mut reports = Vec::new();
        for (number, ((subject, draft), target)) in drafts.iter().zip(&targets).enumerate() {
            compilers.workshop.show(format!("checking {}", subject.name()));
            let mut report =
                check::check(subject, draft, Some((harness, number, target)), self.options.limits)?;
            // The learning took it that all the file's projection routines would go.
            let lost = report.overwritten.iter().find_map(|&slot| {
                let variable = subject.variable_of(slot)?;
                let reader = program.reader_of(variable, &replaced)?.full_name();
                Some(format!("the old routine sets {}, which {reader} reads", variable.name))
            });
            report.faults.extend(lost.filter(|_| report.agrees()).map(Fault::plain));
            let module = subject
                .target
                .procedure
                .scope
                .first()
                .filter(|_| !is_patch && description.scope.is_empty());
            module.inspect(|module| {
                report.add_note(format!(
                    "paste the replacement into {module}, where the old routine is, or use --patch"
                ))
            });
            reports.push(report);
        }
        if self.options.is_bare {
            description.scope.clear();
        }
        Ok(Checked {
            reports,
            text: Ok(if is_patch {
                made.text
            } else {
                writing::source(&description, origin).into_bytes()
            }),
        })
    }
}
