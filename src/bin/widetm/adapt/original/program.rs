//! Source files, and what compiling them shows.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::compilers::{Compilers, Complaint, Job};
use super::objects::{Kind, ObjectFile};
use super::signature::{Contents, Layout, Procedure, Structure, Variable};
use super::{dwarf, flang};
use crate::adapt::description::Language;
use crate::adapt::description::routine::Passing;
use crate::adapt::text::{Found, Text};
use crate::failure::Outcome;

pub const LARGEST_SOURCE: u64 = 16 << 20;
pub const MOST_SOURCES: usize = 200;

pub struct Source {
    /// As the user named it.
    pub shown: PathBuf,
    pub path: PathBuf,
    pub language: Language,
    pub is_header: bool,
    pub text: Text,
}

pub struct Unit {
    pub source: usize,
    pub path: PathBuf,
    pub object: ObjectFile,
}

pub struct Program {
    pub sources: Vec<Source>,
    pub units: Vec<Unit>,
    pub procedures: Vec<Procedure>,
    pub variables: Vec<Variable>,
    /// Where its Fortran modules are.
    pub folder: PathBuf,
    /// Further folders with headers and modules.
    pub includes: Vec<PathBuf>,
    /// Inline routines that nothing calls are compiled too. That takes long, since those of the libraries are as well.
    keeps_inline: bool,
    /// The unit and the index of each global symbol.
    pub globals: HashMap<String, (usize, usize)>,
}

impl Source {
    pub fn new(
        shown: &Path,
        path: PathBuf,
        bytes: Vec<u8>,
        compilers: &Compilers,
    ) -> Result<Self, String> {
        let ending = shown.extension().unwrap_or_default().to_string_lossy();
        let forced = compilers.forced_language();
        let (language, is_header) = match (&*ending, ending.to_lowercase().as_str()) {
            ("c", _) => (forced.unwrap_or(Language::C), false),
            ("h", _) => (Language::C, true),
            (_, "c" | "cc" | "cp" | "cpp" | "cxx" | "c++") => {
                (forced.unwrap_or(Language::Cxx), false)
            }
            (_, "h" | "hh" | "hpp" | "hxx" | "h++" | "inl" | "ipp") => (Language::Cxx, true),
            (_, "f" | "for" | "ftn" | "fpp" | "f77" | "f90" | "f95" | "f03" | "f08") => {
                (Language::Fortran, false)
            }
            _ => {
                return Err(format!(
                    "{} has no ending of a Fortran, C or C++ source, such as .f, .f90, .c, .cpp or .h",
                    shown.display()
                ));
            }
        };
        let text = if language == Language::Fortran {
            Text::fortran(bytes, compilers.form(shown))
        } else {
            Text::c(bytes)
        };
        Ok(Self { shown: shown.to_owned(), path, language, is_header, text })
    }

    pub fn read_all(paths: &[PathBuf], compilers: &Compilers) -> Outcome<Vec<Self>> {
        if paths.len() > MOST_SOURCES {
            return Err(format!("there may be {MOST_SOURCES} source files at most").into());
        }
        let mut sources = Vec::<Self>::new();
        for shown in paths {
            let cannot_read =
                |cause: &dyn std::fmt::Display| format!("cannot read {}: {cause}", shown.display());
            let (path, mut bytes) =
                (shown.canonicalize().map_err(|error| cannot_read(&error))?, Vec::new());
            if !path.is_file() {
                return Err(cannot_read(&"it is not a file").into());
            }
            File::open(&path)
                .and_then(|file| file.take(LARGEST_SOURCE + 1).read_to_end(&mut bytes))
                .map_err(|error| cannot_read(&error))?;
            if bytes.len() as u64 > LARGEST_SOURCE {
                return Err(cannot_read(&format!(
                    "it is longer than the limit of {LARGEST_SOURCE} bytes"
                ))
                .into());
            } else if sources.iter().all(|other| other.path != path) {
                sources.push(Self::new(shown, path, bytes, compilers)?);
            }
        }
        let has_cxx = sources.iter().any(|source| source.language == Language::Cxx)
            || compilers.flag("-std=").is_some_and(|name| name.contains("++"));
        for header in sources.iter_mut().filter(|source| source.is_header) {
            if has_cxx || header.text.looks_like_cxx() {
                header.language = Language::Cxx;
            }
        }
        Ok(sources)
    }
}

impl Program {
    /// The error has the source that does not compile.
    pub fn compile(
        sources: Vec<Source>,
        includes: Vec<PathBuf>,
        needs_inline: bool,
        compilers: &Compilers,
    ) -> Outcome<Result<Self, (PathBuf, Complaint)>> {
        let folder = compilers.workshop.fresh_folder()?;
        let (units, procedures, variables, globals) = Default::default();
        let keeps_inline =
            needs_inline && sources.iter().any(|source| source.text.has_inline_routines());
        let mut program =
            Self { sources, units, procedures, variables, folder, includes, keeps_inline, globals };
        let mut waiting: Vec<_> = (0..program.sources.len()).collect();
        // A header is compiled by itself only if no other file has brought its routines in.
        waiting.sort_by_key(|&source| program.sources[source].is_header);
        // A Fortran file can be compiled only after the modules that it uses.
        while !waiting.is_empty() {
            let mut failures = Vec::new();
            for &source in &waiting {
                failures.extend(
                    program.add(source, compilers)?.err().map(|complaint| (source, complaint)),
                );
            }
            let can_wait = failures.len() < waiting.len();
            waiting = failures.iter().map(|&(source, _)| source).collect();
            let lacks_module = |(_, Complaint(text)): &(usize, Complaint)| text.contains(".mod");
            if let Some(index) = failures
                .iter()
                .position(|failure| !lacks_module(failure))
                .or((!can_wait).then_some(0))
            {
                let (source, complaint) = failures.swap_remove(index);
                return Ok(Err((program.sources[source].shown.clone(), complaint)));
            }
        }
        for (unit, own) in program.units.iter().enumerate() {
            for (index, symbol) in own.object.symbols.iter().enumerate() {
                // Of a COMMON block's copies, one may have its first values.
                let is_first = !program.globals.contains_key(&symbol.name)
                    || symbol.kind == Kind::Writable && !symbol.numbers.is_empty();
                if !symbol.is_local && symbol.kind != Kind::Undefined && is_first {
                    program.globals.insert(symbol.name.clone(), (unit, index));
                }
            }
        }
        Ok(Ok(program))
    }

    pub fn job(&self, source: usize) -> Job<'_> {
        let Source { language, path, .. } = &self.sources[source];
        Job { language: *language, path, folder: &self.folder, includes: &self.includes }
    }

    fn add(&mut self, index: usize, compilers: &Compilers) -> Outcome<Result<(), Complaint>> {
        let (source, unit) = (&self.sources[index], self.units.len());
        let name = source.path.file_name().unwrap_or_default().to_string_lossy();
        let is_included =
            self.units.iter().any(|unit| self.sources[unit.source].text.includes(&name));
        if source.is_header && is_included {
            return Ok(Ok(()));
        }
        compilers.workshop.show(format!("compiling {}", source.shown.display()));
        let path = match compilers.compile(
            &self.job(index),
            &compilers.for_reading(source.language, self.keeps_inline)?,
        )? {
            Ok(path) => path,
            Err(_) if source.is_header && source.language == Language::C => {
                self.sources[index].language = Language::Cxx;
                return self.add(index, compilers);
            }
            Err(complaint) => return Ok(Err(complaint)),
        };
        let object = ObjectFile::read(&path)?;
        let Contents { procedures, variables } = match source.language {
            Language::Fortran if compilers.is_llvm(Language::Fortran)? => {
                flang::read(compilers, &self.job(index), unit)?
            }
            language => dwarf::read(&object, language, unit)
                .map_err(|error| format!("cannot read the compiler's debugging data: {error}"))?,
        };
        for mut procedure in procedures {
            self.add_from_text(&mut procedure);
            let is_defined = object
                .symbols
                .iter()
                .any(|symbol| symbol.name == procedure.symbol && symbol.kind == Kind::Code);
            let is_known = |other: &Procedure| {
                other.symbol == procedure.symbol && other.file == procedure.file
            };
            if is_defined
                && !procedure.file.starts_with("/usr/include")
                && !self.procedures.iter().any(is_known)
            {
                self.procedures.push(procedure);
            }
        }
        self.variables.extend(variables);
        self.units.push(Unit { source: index, path, object });
        Ok(Ok(()))
    }

    /// What the debugging data lacks: the memory of a result, and the module of a type from another file.
    fn add_from_text(&self, procedure: &mut Procedure) {
        let Some(text) = self.text_of(procedure) else {
            return;
        };
        if procedure.result.as_ref().is_some_and(|result| result.passing == Passing::Pointer) {
            procedure.memory = text.find(procedure).ok().and_then(|found| found.memory);
        }
        let plain = procedure.clone();
        for parameter in procedure.parameters.iter_mut().chain(&mut procedure.result) {
            if let Layout::Structure(Structure { name, module: module @ None, .. }) =
                &mut parameter.layout
            {
                *module = self
                    .sources
                    .iter()
                    .find_map(|source| source.text.module_of_type(name))
                    .or_else(|| text.only_module(&plain));
            }
        }
    }

    /// Whether the compiler would emit a routine even if nothing called it.
    pub fn is_always_compiled(&self, procedure: &Procedure) -> bool {
        let symbols = &self.units[procedure.unit].object.symbols;
        symbols.iter().any(|own| own.name == procedure.symbol && !own.is_local && !own.is_weak)
    }

    /// The given file that holds a routine's text.
    pub fn source_of(&self, procedure: &Procedure) -> Option<usize> {
        self.sources.iter().position(|source| source.path == procedure.file)
    }

    pub fn text_of(&self, procedure: &Procedure) -> Option<&Text> {
        self.source_of(procedure).map(|source| &self.sources[source].text)
    }

    /// The file and the line, for a report.
    pub fn place_of(&self, procedure: &Procedure) -> String {
        let source = self.source_of(procedure).map(|source| &self.sources[source]);
        let line = source
            .and_then(|source| source.text.find(procedure).ok())
            .map_or(procedure.line, |found| found.lines.start);
        format!("{}:{line}", source.map_or(&procedure.file, |source| &source.shown).display())
    }

    pub fn found(&self, procedure: &Procedure) -> Found {
        let found =
            self.source_of(procedure).map_or(Err("it is in a file that was not named"), |source| {
                self.sources[source].text.find(procedure)
            });
        found.unwrap_or_else(|obstacle| Found { obstacle: Some(obstacle), ..Found::default() })
    }
}
