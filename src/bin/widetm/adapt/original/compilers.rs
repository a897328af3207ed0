//! The user's compilers and flags. Words go to them as they are, with no shell between.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use super::workshop::Workshop;
use crate::adapt::description::Language;
use crate::adapt::description::routine::Form;
use crate::failure::Outcome;

pub const COMPILER_SECONDS: u64 = 300;
/// Makes each block of code tell the driver that it has run.
const BLOCKS: &str = "-fsanitize-coverage=trace-pc";
const TAKEN_BY_DRIVER: [&str; 4] =
    ["main", "exit", "_gfortran_stop_string", "_gfortran_stop_numeric"];
const MESSAGE_LINES: usize = 14;

/// Flags that take a folder or a file, joined or as the next word.
const WITH_PATH: [&str; 9] =
    ["-I", "-J", "-L", "-isystem", "-iquote", "-idirafter", "-include", "-imacros", "-module-dir"];
/// Flags that say what to make or where to put it, which is ours to say. Those with a true take a word.
const OF_OUTPUT: [(&str, bool); 12] = [
    ("-o", true),
    ("-MF", true),
    ("-MT", true),
    ("-MQ", true),
    ("-c", false),
    ("-s", false),
    ("-S", false),
    ("-E", false),
    ("-MD", false),
    ("-MMD", false),
    ("-MP", false),
    ("-shared", false),
];

/// A compiler's complaint, with its command line.
pub struct Complaint(pub String);

pub struct Compilers<'a> {
    pub workshop: &'a Workshop,
    flags: Vec<OsString>,
    /// Those that follow the objects.
    libraries: Vec<OsString>,
    current_folder: PathBuf,
    versions: [OnceLock<String>; 3],
}

/// One source file to compile.
pub struct Job<'a> {
    pub language: Language,
    pub path: &'a Path,
    /// Where it runs, and so where its Fortran modules go.
    pub folder: &'a Path,
    /// Further folders with headers and modules.
    pub includes: &'a [PathBuf],
}

fn shown(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    let quoted = |word: &OsStr| {
        let word = word.to_string_lossy();
        let is_plain = word
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || "_-+=,./:@".contains(letter));
        if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', "'\\''")) }
    };
    words.map(quoted).collect::<Vec<_>>().join(" ")
}

fn words(text: &str, name: &str) -> Result<Vec<String>, String> {
    shlex::split(text).ok_or_else(|| format!("{name} has a quote that is not closed"))
}

impl<'a> Compilers<'a> {
    pub fn new(workshop: &'a Workshop, text: &str) -> Outcome<Self> {
        let current_folder = env::current_dir()?;
        let (mut flags, mut libraries) = (Vec::<OsString>::new(), Vec::<OsString>::new());
        let mut given = words(text, "--flags")?.into_iter();
        while let Some(word) = given.next() {
            if let Some((_, takes_word)) = OF_OUTPUT.iter().find(|(flag, _)| *flag == word) {
                takes_word.then(|| given.next());
            } else if let Some(flag) = WITH_PATH.into_iter().find(|flag| word.starts_with(flag)) {
                let path = Some(word[flag.len()..].to_owned())
                    .filter(|path| !path.is_empty())
                    .or_else(|| given.next());
                let path =
                    PathBuf::from(path.ok_or_else(|| format!("{flag} in --flags needs a path"))?);
                // The compilers run in the temporary folder. A header may also be one to search for.
                let whole = Some(current_folder.join(&path))
                    .filter(|whole| whole.exists() || !flag.starts_with("-i"));
                let flag = if ["-J", "-module-dir"].contains(&flag) { "-I" } else { flag };
                (if flag == "-L" { &mut libraries } else { &mut flags })
                    .extend([flag.into(), whole.unwrap_or(path).into()]);
            } else if word.starts_with("-l") || word.starts_with("-Wl,") {
                libraries.push(word.into());
            } else if !word.starts_with('-')
                && [".a", ".o", ".so"].iter().any(|ending| word.ends_with(ending))
            {
                libraries.push(current_folder.join(word).into());
            } else {
                flags.push(word.into());
            }
        }
        Ok(Self { workshop, flags, libraries, current_folder, versions: Default::default() })
    }

    /// The last flag that begins so, without that beginning.
    pub fn flag(&self, beginning: &str) -> Option<&str> {
        self.flags.iter().rev().find_map(|flag| flag.to_str()?.strip_prefix(beginning))
    }

    /// What `-x c` or `-x c++` makes of every source.
    pub fn forced_language(&self) -> Option<Language> {
        let apart =
            self.flags.windows(2).rfind(|pair| pair[0] == "-x").and_then(|pair| pair[1].to_str());
        match apart.or(self.flag("-x"))? {
            "c" => Some(Language::C),
            "c++" => Some(Language::Cxx),
            _ => None,
        }
    }

    /// A Fortran file's form, and the last column that counts in fixed form.
    pub fn form(&self, path: &Path) -> (Form, usize) {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_fixed =
            match self.flags.iter().rfind(|flag| *flag == "-ffixed-form" || *flag == "-ffree-form")
            {
                Some(flag) => flag == "-ffixed-form",
                None => ["f", "for", "ftn", "fpp", "f77"].contains(&ending.as_str()),
            };
        let width = self
            .flag("-ffixed-line-length")
            .map(|width| width.trim_start_matches(['-', '=']).parse().unwrap_or(0));
        (
            if is_fixed { Form::Fixed } else { Form::Free },
            width.map_or(72, |width| if width == 0 { usize::MAX } else { width }),
        )
    }

    fn bare(&self, language: Language) -> Outcome<Command> {
        let (variable, usual) = match language {
            Language::Fortran => ("FC", ["gfortran", "flang", "flang-new"]),
            Language::C => ("CC", ["cc", "gcc", "clang"]),
            Language::Cxx => ("CXX", ["c++", "g++", "clang++"]),
        };
        let given = words(&env::var(variable).unwrap_or_default(), variable)?;
        let is_installed = |name: &&str| {
            env::split_paths(&env::var_os("PATH").unwrap_or_default())
                .any(|folder| folder.join(name).is_file())
        };
        let program =
            given.first().map(String::as_str).or_else(|| usual.into_iter().find(is_installed));
        let program = program.ok_or_else(|| {
            format!("there is no {}: install it, or name a compiler in {variable}", usual[0])
        })?;
        let mut command = Command::new(if program.contains('/') {
            self.current_folder.join(program)
        } else {
            program.into()
        });
        // The linker's messages are read, and so must be in English.
        command.args(given.iter().skip(1)).env("LC_ALL", "C");
        Ok(command)
    }

    /// Whether the language's compiler is flang or clang.
    pub fn is_llvm(&self, language: Language) -> Outcome<bool> {
        let kept = &self.versions[language as usize];
        if kept.get().is_none() {
            let version =
                self.run(self.bare(language)?.arg("--version"), self.workshop.folder())?;
            kept.get_or_init(|| version.unwrap_or_default());
        }
        Ok(kept.get().is_some_and(|version| version.contains("lang")))
    }

    /// Gives what it printed.
    pub fn run(
        &self,
        command: &mut Command,
        folder: &Path,
    ) -> Outcome<Result<String, (Complaint, String)>> {
        let finished = self.workshop.run(command, folder, Duration::from_secs(COMPILER_SECONDS))?;
        if finished.has_succeeded {
            return Ok(Ok(finished.output));
        }
        let mut text = format!("  $ {}", shown(command));
        for line in
            finished.output.lines().filter(|line| !line.trim().is_empty()).take(MESSAGE_LINES)
        {
            text.extend("\n  ".chars().chain(
                line.chars().take(200).map(|letter| if letter.is_control() { ' ' } else { letter }),
            ));
        }
        text.extend(
            finished
                .has_timed_out
                .then(|| format!("\n  It had not ended after {COMPILER_SECONDS} s.")),
        );
        Ok(Err((Complaint(text), finished.output)))
    }

    /// The compiler with the user's flags, and no file yet.
    pub fn command(&self, job: &Job) -> Outcome<Command> {
        let mut command = self.bare(job.language)?;
        let is_fortran = job.language == Language::Fortran;
        // Modules that were just compiled go before any that the user's build has left.
        let folders = is_fortran
            .then_some(job.folder)
            .into_iter()
            .chain(job.includes.iter().map(PathBuf::as_path));
        for folder in folders {
            command.arg(if is_fortran { "-I" } else { "-iquote" }).arg(folder);
        }
        command.args(&self.flags);
        if is_fortran {
            command.arg("-I").arg(&self.current_folder);
        }
        Ok(command)
    }

    /// Compiles with the user's flags, and then these.
    pub fn compile(&self, job: &Job, more: &[OsString]) -> Outcome<Result<PathBuf, Complaint>> {
        let (mut command, object) = (self.command(job)?, self.workshop.fresh(".o"));
        command.args(more).arg("-c").arg("-o").arg(&object);
        match job.language {
            Language::C => command.args(["-x", "c"]),
            Language::Cxx => command.args(["-x", "c++"]),
            // gfortran does not know this ending.
            Language::Fortran if job.path.extension().is_some_and(|ending| ending == "f77") => {
                command.args(["-x", "f77"])
            }
            Language::Fortran => &mut command,
        };
        Ok(self
            .run(command.arg(job.path), job.folder)?
            .map(|_| object)
            .map_err(|(complaint, _)| complaint))
    }

    /// The flags that keep every routine whole, and make the compiler describe it.
    pub fn for_reading(&self, language: Language, keeps_inline: bool) -> Outcome<Vec<OsString>> {
        let keeping: &[&str] = match (self.is_llvm(language)?, language) {
            (true, Language::Fortran) => return Ok(["-g", "-O0"].map(OsString::from).into()),
            (true, _) => &["-femit-all-decls", "-fstandalone-debug"],
            (false, _) if keeps_inline => &["-fkeep-static-functions", "-fkeep-inline-functions"],
            (false, _) => &["-fkeep-static-functions"],
        };
        let usual = [
            "-g2",
            "-gz=none",
            "-gno-split-dwarf",
            "-O0",
            "-w",
            "-fno-lto",
            "-ffunction-sections",
            "-fdata-sections",
        ];
        let of_gcc: &[&str] = match (self.is_llvm(language)?, language) {
            (true, _) => &[],
            (false, Language::Cxx) => &[BLOCKS, "-femit-class-debug-always"],
            (false, _) => &[BLOCKS],
        };
        Ok(usual.iter().chain(keeping).chain(of_gcc).map(OsString::from).collect())
    }

    /// C of our own, without the user's flags.
    pub fn compile_own(&self, text: &str) -> Outcome<PathBuf> {
        let (source, object) = (self.workshop.file_with(".c", text)?, self.workshop.fresh(".o"));
        let mut command = self.bare(Language::C)?;
        command.args(["-w", "-fPIC", "-fno-builtin", "-c", "-o"]).arg(&object).arg(source);
        match self.run(&mut command, self.workshop.folder())? {
            Ok(_) => Ok(object),
            Err((Complaint(text), _)) => {
                Err(format!("the C compiler, which is needed to call the routine, failed:\n{text}")
                    .into())
            }
        }
    }

    /// The linker's command, up to the libraries that the caller adds.
    pub fn linker(
        &self,
        languages: &[Language],
        objects: &[PathBuf],
        program: &Path,
    ) -> Outcome<Command> {
        let order = [Language::Fortran, Language::Cxx];
        let language =
            order.into_iter().find(|language| languages.contains(language)).unwrap_or(Language::C);
        let mut command = self.bare(language)?;
        let mut flags = self.flags.iter();
        while let Some(flag) = flags.next() {
            // It would make the objects sources.
            if flag == "-x" {
                flags.next();
            } else {
                command.arg(flag);
            }
        }
        command.arg("-o").arg(program).args(objects).args(&self.libraries);
        command.arg("-Wl,--allow-multiple-definition,--no-demangle,--no-gc-sections");
        command.args(TAKEN_BY_DRIVER.map(|name| format!("-Wl,--wrap={name}")));
        command.args(
            (language == Language::Fortran && languages.contains(&Language::Cxx))
                .then_some("-lstdc++"),
        );
        Ok(command)
    }
}
