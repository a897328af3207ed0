//! A program that calls routines, and the batches of calls that are handed to it. driver.c is its start.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use super::compilers::{Compilers, Complaint, Job};
use super::objects::{Addresses, Kind, ObjectFile};
use super::program::Program;
use super::signature::Procedure;
use super::slots::{Letters, Owner, Slot, Storage, Target, Value};
use super::stopwatch::MOST_STRETCH;
use super::workshop::Workshop;
use super::wrappers;
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::failure::Outcome;

/// The code that runs is marked in so many bytes, by its address modulo this power of two.
const TRACES: usize = 1 << 20;

#[derive(Clone)]
pub struct Call {
    /// One for each slot.
    pub values: Vec<Value>,
    /// Up to two parameters, each with the one whose variable it is given.
    pub shared: Vec<(usize, usize)>,
}

#[derive(Clone, PartialEq)]
pub enum Ending {
    Returned,
    Stopped,
    Crashed,
    Hung,
    /// It printed without end.
    Flooded,
    /// It called this, which no file defines.
    Missing(String),
    /// Earlier calls used up the time.
    NotMade,
}

#[derive(Clone)]
pub struct Answer {
    pub ending: Ending,
    pub values: Vec<Value>,
    pub has_printed: bool,
}

/// How a batch is run.
#[derive(Clone, Copy)]
pub struct Pace {
    /// Each call is the first of a new process.
    pub is_alone: bool,
    /// Of the processor's time, for one call.
    pub limit: Duration,
    pub most_hangs: usize,
    /// For the whole batch.
    pub budget: Duration,
}

pub struct Harness<'a> {
    workshop: &'a Workshop,
    path: PathBuf,
    library: Option<PathBuf>,
    addresses: Addresses,
    /// For each unit of the old program, what its local symbols are filed under.
    source_names: Vec<String>,
    /// What nothing defines, each with whether it is a routine.
    pub missing: Vec<(String, bool)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Errand {
    Call,
    /// Read the variables, and make no call.
    Look,
    /// Call, and mark the code that runs.
    Trace,
}

/// The objects of a program.
pub struct Parts<'a> {
    /// The one with the routines.
    pub program: &'a Program,
    /// The old program, where the one above is a replacement that needs its variables.
    pub rest: Option<&'a Program>,
    pub needs_library: bool,
}

impl From<Vec<Value>> for Call {
    fn from(values: Vec<Value>) -> Self {
        Self { values, shared: Vec::new() }
    }
}

impl Ending {
    /// Completes "the old routine".
    pub fn text(&self) -> String {
        match self {
            Self::Returned => "returns".into(),
            Self::Stopped => "stops the program".into(),
            Self::Crashed => "crashes".into(),
            Self::Hung => "does not return".into(),
            Self::Flooded => "prints without end".into(),
            Self::Missing(name) => format!("calls {name}, which none of the files defines"),
            Self::NotMade => "was too slow for all the calls to be made".into(),
        }
    }
}

/// The folder of the library that came with this command, or else that pkg-config knows.
fn library_folder(compilers: &Compilers) -> Option<PathBuf> {
    let own = env::current_exe().ok()?.parent()?.to_owned();
    let multiarch = format!("../lib/{}-linux-gnu", env::consts::ARCH);
    let near = ["../lib", "../lib64", &multiarch, ".", "deps"].map(|folder| own.join(folder));
    near.into_iter().find(|folder| folder.join("libwidetm.so").exists()).or_else(|| {
        let mut command = Command::new("pkg-config");
        let answer = compilers
            .run(command.args(["--variable=libdir", "widetm"]), &env::current_dir().ok()?)
            .ok()?
            .ok()?;
        Path::new(answer.trim()).canonicalize().ok()
    })
}

/// The C or C++ source of a unit once more, with the wrappers of its routines.
fn with_wrappers(
    program: &Program,
    unit: usize,
    targets: &[(usize, &Target)],
    compilers: &Compilers,
) -> Outcome<Result<PathBuf, Complaint>> {
    let job = program.job(program.units[unit].source);
    let mut flags = compilers.for_reading(job.language, false)?;
    flags.extend([OsString::from("-g0"), "-include".into(), job.path.into()]);
    flags.extend((job.language == Language::Cxx).then(|| "-fno-access-control".into()));
    let compile = |constructs| {
        let path = compilers
            .workshop
            .file_with(".wrappers", wrappers::for_c(targets, job.language, constructs))?;
        compilers.compile(&Job { path: &path, ..job }, &flags)
    };
    // An abstract class, for one, cannot be constructed.
    match compile(true)? {
        Err(_) if job.language == Language::Cxx => compile(false),
        outcome => Ok(outcome),
    }
}

impl<'a> Harness<'a> {
    /// `driver` is the object of driver.c. The routine of each target must be one of `parts.program`.
    pub fn link(
        parts: &Parts,
        targets: &[Target],
        driver: &Path,
        compilers: &Compilers<'a>,
    ) -> Outcome<Result<Self, Complaint>> {
        let (workshop, program) = (compilers.workshop, parts.program);
        workshop.show("linking".into());
        let numbered: Vec<_> = targets.iter().enumerate().collect();
        let (mut objects, mut source_names, mut wanted) =
            (vec![driver.to_owned()], Vec::new(), BTreeSet::new());
        let mut note = |object: &ObjectFile| {
            for (target, is_called) in object.symbols.iter().flat_map(|symbol| &symbol.references) {
                wanted.extend(
                    Some(&object.symbols[*target])
                        .filter(|symbol| symbol.kind == Kind::Undefined)
                        .map(|symbol| (symbol.name.clone(), !is_called)),
                );
            }
            object.source_name.clone()
        };
        for (unit, own) in program.units.iter().enumerate() {
            let is_own = |(_, target): &(usize, &Target)| {
                target.procedure.unit == unit && target.procedure.language != Language::Fortran
            };
            let own_targets: Vec<_> = numbered.iter().copied().filter(is_own).collect();
            if own_targets.is_empty() {
                source_names.push(note(&own.object));
                objects.push(own.path.clone());
                continue;
            }
            let path = match with_wrappers(program, unit, &own_targets, compilers)? {
                Ok(path) => path,
                Err(complaint) => return Ok(Err(complaint)),
            };
            source_names.push(note(&ObjectFile::read(&path)?));
            objects.push(path);
        }
        for unit in parts.rest.iter().flat_map(|rest| &rest.units) {
            note(&unit.object);
            objects.push(unit.path.clone());
        }
        let sources =
            [Some(program), parts.rest].into_iter().flatten().flat_map(|program| &program.sources);
        let languages: Vec<_> = sources.map(|source| source.language).collect();
        let of_fortran: Vec<_> = numbered
            .into_iter()
            .filter(|(_, target)| target.procedure.language == Language::Fortran)
            .collect();
        if !of_fortran.is_empty() {
            objects.push(compilers.compile_own(&wrappers::for_fortran(
                &of_fortran,
                compilers.is_llvm(Language::Fortran)?,
            ))?);
        }
        let (path, library) =
            (workshop.fresh(".out"), library_folder(compilers).filter(|_| parts.needs_library));
        let mut missing = Vec::<(String, bool)>::new();
        loop {
            let stand_ins = (!missing.is_empty())
                .then(|| compilers.compile_own(&wrappers::stand_ins(&missing)))
                .transpose()?;
            let mut linker = compilers.linker(
                &languages,
                &[&objects[..], stand_ins.as_slice()].concat(),
                &path,
            )?;
            linker.args(library.iter().flat_map(|folder| [OsString::from("-L"), folder.into()]));
            linker.args(if parts.needs_library {
                &["-lwidetm", "-lm", "-lpthread", "-ldl"][..]
            } else {
                &["-lm"]
            });
            let Err((complaint, output)) = compilers.run(&mut linker, workshop.folder())? else {
                break;
            };
            let lines = output.lines().filter(|line| line.contains("undefined"));
            let words: BTreeSet<_> = lines.flat_map(|line| line.split(['`', '\'', ' '])).collect();
            let count = missing.len();
            // In this order, a name that is ever called counts as a routine's.
            for (name, is_data) in wanted
                .iter()
                .filter(|(name, _)| words.contains(name.as_str()) && !name.starts_with("wtm_"))
            {
                if missing.iter().all(|(other, _)| other != name) {
                    missing.push((name.clone(), !is_data));
                }
            }
            if missing.len() == count {
                return Ok(Err(complaint));
            }
        }
        let addresses = Addresses::read(&path)?;
        Ok(Ok(Self { workshop, path, library, addresses, source_names, missing }))
    }

    pub fn compile_driver(compilers: &Compilers) -> Outcome<PathBuf> {
        compilers.compile_own(include_str!("driver.c"))
    }

    fn offset_of(&self, unit: usize, symbol: &str) -> Option<i64> {
        let address =
            self.addresses.find(self.source_names.get(unit).map_or("", String::as_str), symbol)?;
        Some(address.wrapping_sub(self.addresses.find("", "wtm_trial_load")?) as i64)
    }

    /// The slot's record. A kind of 0 is for a variable that this program lacks.
    fn record(&self, target: &Target, slot: &Slot) -> [i64; 4] {
        let (kind, size) = match &slot.storage {
            Storage::Number(number) if number.kind == Type::Real => (b'r', number.size),
            Storage::Number(number) => (if number.is_signed { b'i' } else { b'u' }, number.size),
            Storage::Chars(len, is_padded) => (if *is_padded { b'F' } else { b'C' }, *len),
            Storage::String => (b'S', 0),
        };
        let Owner::Variable(index) = slot.owner else {
            return [
                target.room(slot.owner).unwrap_or_default() as i64,
                slot.offset as i64,
                size as i64,
                kind.into(),
            ];
        };
        let variable = &target.variables[index];
        self.offset_of(variable.unit, &variable.symbol).map_or([-1, 0, 0, 0], |start| {
            [-1, start + (variable.offset + slot.offset) as i64, size as i64, kind.into()]
        })
    }

    fn batch(
        &self,
        (number, target): (usize, &Target),
        calls: &[Call],
        pace: Pace,
        errand: Errand,
    ) -> Vec<u8> {
        let routines = [Some(&target.procedure), target.setup.as_ref()];
        let [routine, setup] = routines
            .map(|own| own.and_then(|own| self.offset_of(own.unit, &own.symbol)).unwrap_or(0));
        let layouts = routines
            .into_iter()
            .flatten()
            .flat_map(|own| own.parameters.iter().chain(&own.result))
            .map(|own| own.layout.size());
        let zeroed = layouts
            .chain(target.procedure.class.iter().map(|class| class.size))
            .fold(256, usize::max);
        // Rooms that no slot is in must be there too.
        let rooms = (0..target.rooms() as i64).map(|room| [room, 0, 0, 0]);
        let records: Vec<_> =
            target.slots.iter().map(|slot| self.record(target, slot)).chain(rooms).collect();
        let traces = if errand == Errand::Trace { TRACES } else { 0 };
        let header = [
            self.offset_of(usize::MAX, &wrappers::name(number)).unwrap_or(0),
            routine,
            setup,
            records.len() as i64,
            calls.len() as i64,
            pace.is_alone.into(),
            (errand == Errand::Look).into(),
            pace.limit.as_micros() as i64,
            pace.most_hangs as i64,
            pace.budget.as_millis() as i64,
            zeroed as i64,
            traces as i64,
        ];
        let mut bytes: Vec<u8> = header
            .iter()
            .chain(records.as_flattened())
            .flat_map(|number| number.to_ne_bytes())
            .collect();
        let (start, count) = (bytes.len(), 1 + records.len());
        bytes.resize(start + 16 * count * calls.len() + traces, 0);
        for (call, own) in
            calls.iter().zip(bytes[start..].as_chunks_mut::<16>().0.chunks_mut(count))
        {
            let room =
                |parameter| target.room(Owner::Parameter(parameter)).unwrap_or_default() as i16;
            let shared = call
                .shared
                .iter()
                .flat_map(|&(own, other)| [room(own), room(other)])
                .chain([-1; 4]);
            for (place, room) in own[0][8..].as_chunks_mut().0.iter_mut().zip(shared) {
                *place = room.to_ne_bytes();
            }
            for (value, record) in call.values.iter().zip(&mut own[1..]) {
                match value {
                    Value::Number(number) => record[8..].copy_from_slice(&number.to_ne_bytes()),
                    Value::Text(letters) => record[1..].copy_from_slice(&letters.0),
                    _ => {}
                }
                record[0] =
                    if *value == Value::Absent { 2 } else { (*value != Value::Untouched).into() };
            }
        }
        bytes
    }

    fn answer(&self, target: &Target, bytes: &[u8]) -> Answer {
        let (records, _) = bytes.as_chunks::<16>();
        let [ending, detail] = [0, 4].map(|start| {
            i32::from_ne_bytes(std::array::from_fn(|index| records[0][start + index]))
        });
        let value = |(slot, record): (&Slot, &[u8; 16])| match (record[0], &slot.storage) {
            (0, _) => Value::Untouched,
            (2, _) => Value::Absent,
            (_, Storage::Number(_)) => {
                slot.holding(f64::from_ne_bytes(std::array::from_fn(|index| record[8 + index])))
            }
            _ => slot.holding_text(Letters::new(&record[1..]).bytes()),
        };
        let ending = match ending {
            1 => Ending::Returned,
            2 => Ending::Stopped,
            3 => Ending::Crashed,
            4 if detail == 0 => Ending::Hung,
            4 | 5 => Ending::Flooded,
            6 => self
                .missing
                .get(detail as usize)
                .map_or(Ending::Crashed, |(name, _)| Ending::Missing(name.clone())),
            _ => Ending::NotMade,
        };
        Answer {
            has_printed: ending == Ending::Returned && detail != 0,
            ending,
            values: target.slots.iter().zip(&records[1..]).map(value).collect(),
        }
    }

    /// The answers, and the traces if they were asked for.
    fn run_batch(
        &self,
        target: (usize, &Target),
        calls: &[Call],
        pace: Pace,
        errand: Errand,
    ) -> Outcome<(Vec<Answer>, Vec<u8>)> {
        let batch = self.batch(target, calls, pace, errand);
        let file = self.workshop.file_with(".calls", &batch)?;
        let mut command = Command::new(&self.path);
        command
            .arg(&file)
            // Or else each child looks the libraries' symbols up again.
            .env("LD_BIND_NOW", "1")
            .env("GFORTRAN_ERROR_BACKTRACE", "0")
            .env("ASAN_OPTIONS", "detect_leaks=0");
        if let Some(folder) = &self.library {
            let others = env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
            command.env(
                "LD_LIBRARY_PATH",
                env::join_paths([folder.clone()].into_iter().chain(env::split_paths(&others)))
                    .unwrap_or_default(),
            );
        }
        let folder = self.workshop.fresh_folder()?;
        let finished = self.workshop.run(
            &mut command,
            &folder,
            pace.budget * MOST_STRETCH + Duration::from_secs(3),
        )?;
        let mut bytes = fs::read(&file)?;
        fs::remove_file(file)?;
        bytes.resize(batch.len(), 0);
        let traces =
            bytes.split_off(batch.len() - if errand == Errand::Trace { TRACES } else { 0 });
        let size = 16 * (1 + target.1.slots.len() + target.1.rooms());
        let mut answers: Vec<_> = bytes[bytes.len() - size * calls.len()..]
            .chunks(size)
            .map(|bytes| self.answer(target.1, bytes))
            .collect();
        // Only an empty folder can be removed.
        let has_written = fs::remove_dir(folder).is_err();
        answers.iter_mut().for_each(|answer| answer.has_printed |= has_written);
        if let Some(first) = answers
            .iter_mut()
            .find(|answer| answer.ending == Ending::NotMade)
            .filter(|_| !finished.has_succeeded)
        {
            first.ending = if finished.has_timed_out { Ending::Hung } else { Ending::Crashed };
        }
        Ok((answers, traces))
    }

    /// The target comes with its index among those that were linked.
    pub fn run(
        &self,
        target: (usize, &Target),
        calls: &[Call],
        pace: Pace,
    ) -> Outcome<Vec<Answer>> {
        if calls.is_empty() {
            Ok(Vec::new())
        } else {
            Ok(self.run_batch(target, calls, pace, Errand::Call)?.0)
        }
    }

    /// Says of a routine and the offset of one of its blocks whether these calls run that.
    pub fn trace(
        &self,
        target: (usize, &Target),
        calls: &[Call],
        pace: Pace,
    ) -> Outcome<impl Fn(&Procedure, u64) -> bool> {
        let (_, traces) = self.run_batch(target, calls, pace, Errand::Trace)?;
        Ok(move |procedure: &Procedure, offset: u64| {
            let start = self.offset_of(procedure.unit, &procedure.symbol).unwrap_or_default();
            traces[(start + offset as i64).rem_euclid(TRACES as i64) as usize] != 0
        })
    }

    /// Notes what the variables hold before any call.
    pub fn look(&self, number: usize, target: &mut Target) -> Outcome<()> {
        if target.slots.iter().any(Slot::is_variable) {
            let pace = Pace {
                is_alone: true,
                limit: Duration::from_secs(1),
                most_hangs: 1,
                budget: Duration::from_secs(1),
            };
            let call = vec![Value::Untouched; target.slots.len()].into();
            let answer = self.run_batch((number, target), &[call], pace, Errand::Look)?.0.remove(0);
            for (slot, value) in target.slots.iter_mut().zip(answer.values) {
                slot.first = if slot.is_variable() && value != Value::Untouched {
                    value
                } else {
                    slot.first
                };
            }
        }
        Ok(())
    }
}
