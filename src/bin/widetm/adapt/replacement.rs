//! A replacement as a file or as a patch, compiled as the user would compile it.

use std::fs;
use std::path::{Path, PathBuf};

use super::description::routine::{Holder, Place, Shape};
use super::description::{Description, Language, Routine, names};
use super::matching::{self, Mismatch};
use super::original::compilers::{Compilers, Complaint, Job};
use super::original::program::{Program, Source};
use super::original::signature::{Home, Procedure, Variable};
use super::original::slots::Target;
use super::subject::Subject;
use super::text::diff::{self, Edit};
use super::writing::{self, c, fortran};
use crate::failure::Outcome;

/// How often a compiler's complaint of an unused name is answered.
const MOST_ATTEMPTS: usize = 8;

pub struct Replacement {
    /// What goes to standard output.
    pub text: Vec<u8>,
    pub program: Program,
}

/// An old routine, and its replacement.
pub type Pair<'a> = (&'a Subject<'a>, Routine);

/// The error is for the report.
type Made = Outcome<Result<Replacement, String>>;

/// The name by which `patch -p0` finds a file from the current folder. It takes none that leads out of it.
pub fn patch_name(source: &Source) -> Outcome<PathBuf> {
    let name =
        source.path.strip_prefix(std::env::current_dir()?.canonicalize()?).map(Path::to_owned);
    Ok(name.map_err(|_| {
        format!(
            "--patch needs {} to be in the current folder or below it, where patch -p0 looks",
            source.shown.display()
        )
    })?)
}

fn includes(old: &Program) -> Vec<PathBuf> {
    let mut folders = vec![old.folder.clone()];
    folders
        .extend(old.sources.iter().filter_map(|source| source.path.parent().map(Path::to_owned)));
    folders.dedup();
    folders
}

/// Compiles for reading, and beside that with the user's flags alone. Of the second, a complaint counts
/// only if `is_excused` does not explain it.
fn compile(
    sources: Vec<Source>,
    old: &Program,
    needs_inline: bool,
    compilers: &Compilers,
    is_excused: impl Fn(&Source) -> Outcome<bool> + Sync,
) -> Outcome<Result<Program, Complaint>> {
    let (includes, folder) = (includes(old), compilers.workshop.fresh_folder()?);
    let units = sources
        .iter()
        .filter(|source| !source.is_header || sources.iter().all(|other| other.is_header));
    let plain: Vec<_> = units.map(|source| (source.language, source.path.clone())).collect();
    let (program, complaints) = std::thread::scope(|scope| {
        let compile = |(language, path): &(Language, PathBuf)| {
            compilers.compile(
                &Job { language: *language, path, folder: &folder, includes: &includes },
                &[],
            )
        };
        let plain = scope.spawn(move || {
            plain
                .iter()
                .map(|own| Ok((own.1.clone(), compile(own)?.err())))
                .collect::<Outcome<Vec<_>>>()
        });
        (
            Program::compile(sources, includes.clone(), needs_inline, compilers),
            plain.join().expect("compiling does not panic"),
        )
    });
    let program = match program? {
        Ok(program) => program,
        Err((_, complaint)) => return Ok(Err(complaint)),
    };
    for (path, complaint) in complaints? {
        if let (Some(source), Some(complaint)) =
            (program.sources.iter().find(|source| source.path == path), complaint)
            && !is_excused(source)?
        {
            return Ok(Err(complaint));
        }
    }
    Ok(Ok(program))
}

/// Whether the source that a description gives can be compiled with no more of the old text round it.
pub fn stands_alone(description: &Description) -> bool {
    let is_hosts = |holder: &Holder| {
        holder.place == Place::Variable(None)
            || matches!(holder.shape, Shape::Structure(Some(_), None))
    };
    let mut holders = description.routines.iter().flat_map(|routine| &routine.holders);
    description.language != Language::Fortran || !holders.any(is_hosts)
}

pub fn file(
    description: &Description,
    origin: &str,
    like: &Source,
    old: &Program,
    compilers: &Compilers,
) -> Made {
    let ending = match description.language {
        language if language == like.language && !like.is_header => {
            like.shown.extension().unwrap_or_default()
        }
        Language::Fortran => "f90".as_ref(),
        Language::C => "c".as_ref(),
        Language::Cxx => "cpp".as_ref(),
    };
    let (text, path) = (
        writing::source(description, origin).into_bytes(),
        compilers.workshop.fresh_folder()?.join("replacement").with_extension(ending),
    );
    fs::write(&path, &text)?;
    let source = Source::new(&path, path.canonicalize()?, text.clone(), compilers)?;
    Ok(match compile(vec![source], old, false, compilers, |_| Ok(false))? {
        Ok(program) => Ok(Replacement { text, program }),
        Err(Complaint(text)) => Err(format!("the replacement does not compile:\n{text}")),
    })
}

/// `mentions` are the names that only the old routines used.
fn edits(source: &Source, pairs: &[&Pair], mentions: &[String]) -> Vec<Edit> {
    let text = &source.text;
    let ended = |lines: &str, place: usize| lines.replace('\n', text.line_end(place)).into_bytes();
    let mut edits: Vec<Edit> = Vec::new();
    for (subject, routine) in pairs {
        let (range, own_words) =
            (subject.found.bytes.clone(), text.words(subject.found.lines.clone()));
        let mentions: Vec<_> = mentions
            .iter()
            .filter(|name| own_words.iter().any(|word| word.contains(name.as_str())))
            .cloned()
            .collect();
        if source.language == Language::Fortran {
            let page =
                fortran::routine(routine, &subject.target.procedure.scope, text.form(), &mentions);
            let is_ended = matches!(text.bytes[range.clone()], [.., b'\n' | b'\r']);
            let lines = if is_ended { &page.text } else { page.text.trim_end() };
            edits.push((
                range.clone(),
                ended(
                    &format!("! Made by widetm adapt. Link with -lwidetm.\n{lines}"),
                    range.start,
                ),
            ));
            continue;
        }
        let others: Vec<_> = text.words(0..subject.found.lines.start + 1);
        let body = c::body(source.language, routine, &others, &mentions).join("\n");
        let mut bytes = ended("\n", range.start);
        for definition in &subject.found.definitions {
            bytes.extend(
                text.bytes[definition.clone()].iter().copied().chain(ended("\n", range.start)),
            );
        }
        // The closing brace keeps its place in its line.
        let indent =
            text.bytes[range.clone()].iter().rev().take_while(|byte| b" \t".contains(byte)).count();
        bytes.extend(
            ended(&(body + "\n"), range.start)
                .iter()
                .chain(&text.bytes[range.end - indent..range.end]),
        );
        edits.push((range, bytes));
    }
    if source.language != Language::Fortran && !edits.is_empty() {
        let lines = c::prototypes(
            &pairs.iter().map(|(_, routine)| routine).collect::<Vec<_>>(),
            source.language,
            source.is_header,
        );
        edits.push((
            text.top()..text.top(),
            ended(&format!("/* Link with -lwidetm. */\n{}\n\n", lines.join("\n")), text.top()),
        ));
    }
    edits.sort_by_key(|(range, _)| range.start);
    // A routine inside another goes with its host.
    edits.dedup_by(|inner, outer| inner.0.start < outer.0.end);
    edits
}

/// The names in quotes on the lines that tell of something unused.
fn unused_names(complaint: &str) -> Vec<String> {
    let lines =
        complaint.lines().filter(|line| line.contains("nused") || line.contains("not used"));
    let quoted = lines
        .filter_map(|line| line.split('\'').nth(1)?.split('(').next()?.rsplit([' ', ':']).next());
    quoted.filter(|name| names::is_word(name, Language::C)).map(str::to_owned).collect()
}

/// Puts each replacement in its old routine's place, in copies of the files. The text is a diff if `is_diff`.
pub fn patch(pairs: &[Pair], old: &Program, compilers: &Compilers, is_diff: bool) -> Made {
    let mut mentions = Vec::new();
    let mut routines = pairs
        .iter()
        .flat_map(|(own, _)| [&own.target.procedure].into_iter().chain(&own.target.setup));
    let needs_inline = routines.any(|own| !old.is_always_compiled(own));
    for attempt in 1.. {
        let (mirror, mut text, mut sources) =
            (compilers.workshop.fresh_folder()?.canonicalize()?, Vec::new(), Vec::new());
        let is_patched = |source: &Source| {
            pairs.iter().any(|(subject, _)| subject.target.procedure.file == source.path)
        };
        let has_header = old.sources.iter().any(|source| source.is_header && is_patched(source));
        for source in &old.sources {
            let own: Vec<_> = pairs
                .iter()
                .filter(|(subject, _)| subject.target.procedure.file == source.path)
                .collect();
            let bytes = diff::apply(&source.text.bytes, &edits(source, &own, &mentions));
            if is_diff && !own.is_empty() {
                text.extend(diff::unified(&patch_name(source)?, &source.text.bytes, &bytes));
            }
            // The copies lie as the files do, so that one includes another's copy.
            let path = mirror.join(source.path.components().skip(1).collect::<PathBuf>());
            fs::create_dir_all(path.parent().unwrap_or(&mirror))?;
            fs::write(&path, &bytes)?;
            if !own.is_empty() || has_header && source.language != Language::Fortran {
                sources.push(Source {
                    language: source.language,
                    ..Source::new(&source.shown, path, bytes, compilers)?
                });
            }
        }
        let failed_before = |new: &Source| {
            let index =
                old.sources.iter().position(|source| source.shown == new.shown).unwrap_or_default();
            Ok(compilers
                .compile(
                    &Job {
                        folder: &compilers.workshop.fresh_folder()?,
                        includes: &includes(old),
                        ..old.job(index)
                    },
                    &[],
                )?
                .is_err())
        };
        let complaint = match compile(sources, old, needs_inline, compilers, failed_before)? {
            Ok(program) => return Ok(Ok(Replacement { text, program })),
            Err(Complaint(complaint)) => complaint,
        };
        let count = mentions.len();
        mentions.extend(
            unused_names(&complaint)
                .into_iter()
                .filter(|name| !mentions.contains(name))
                .collect::<Vec<_>>(),
        );
        if mentions.len() == count || attempt == MOST_ATTEMPTS {
            let is_hidden = |line: &&str| {
                line.contains("error") && (line.contains("private") || line.contains("protected"))
            };
            return Ok(Err(
                match complaint.lines().find(is_hidden).and_then(|line| line.split('\'').nth(1)) {
                    Some(member) => format!(
                        "a replacement needs {member}, which its class hides: make that public, or the routine a friend"
                    ),
                    None => format!("the patched file does not compile:\n{complaint}"),
                },
            ));
        }
    }
    unreachable!("the attempts have no end but the two above")
}

impl Replacement {
    /// The old routine's target, in this program. The error says why old callers could not use it.
    pub fn target(
        &self,
        subject: &Subject,
        description: &Description,
        routine: &Routine,
    ) -> Result<Target, Mismatch> {
        let (program, mut target) = (&self.program, subject.target.clone());
        let same = |old: &Procedure| {
            program.procedures.iter().find(|new| new.symbol == old.symbol && new.name == old.name)
        };
        let new = same(&target.procedure)
            .or(matching::procedure(program, description, routine))
            .ok_or("the replacement lacks it")?;
        if !program.reach(&[new]).calls("wtm_adapted") {
            return Err(
                "the compiler did not take the patched text: name the file that includes it too"
                    .into(),
            );
        } else if let Some(mismatch) = subject.mismatch(new) {
            return Err(mismatch);
        }
        // What the new program lacks is found by its name among the old one's symbols.
        target.setup = target
            .setup
            .map(|old| same(&old).cloned().unwrap_or(Procedure { unit: usize::MAX, ..old }));
        for variable in &mut target.variables {
            let is_same = |new: &&Variable| {
                new.name == variable.name
                    && new.home == variable.home
                    && matches!(new.home, Home::Global(_))
            };
            (variable.symbol, variable.unit) = program
                .variables
                .iter()
                .find(is_same)
                .map_or((variable.symbol.clone(), usize::MAX), |new| {
                    (new.symbol.clone(), new.unit)
                });
        }
        target.procedure = new.clone();
        Ok(target)
    }
}
