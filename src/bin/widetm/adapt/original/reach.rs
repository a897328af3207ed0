//! All that a routine can call and touch, and what that says about it.

use std::collections::BTreeSet;

use super::objects::Kind;
use super::program::Program;
use super::signature::{Home, Procedure, Variable};
use super::slots::{Owner, Target};
use crate::adapt::description::Language;

const TRIGONOMETRY: &str = "sin cos tan sincos asin acos atan atan2 sinh cosh tanh asinh atanh";
/// What the C library may be asked for, besides mathematics, by a routine that is tried unasked.
const HARMLESS: &str = "abort abs atof atoi atol calloc exit fflush fprintf fputc fputs free fwrite isalnum isalpha isdigit \
    islower isspace isupper labs malloc perror printf putc putchar puts realloc snprintf sprintf sscanf stderr stdout tolower \
    toupper vfprintf vprintf vsnprintf vsprintf div ldiv qsort bsearch bzero bcopy errno_location stack_chk_fail \
    stack_chk_guard assert_fail dso_handle gxx_personality_v0 GLOBAL_OFFSET_TABLE_ libc_single_threaded mcount \
    sqrt cbrt hypot exp exp2 expm1 log log2 log10 log1p pow fabs fmod remainder floor ceil round lround llround trunc rint \
    lrint nearbyint copysign modf frexp ldexp scalbn fmin fmax fma nan isnan isinf finite acosh cabs carg csin ccos ctan \
    csinh ccosh ctanh casin cacos catan casinh cacosh catanh cexp clog cpow csqrt cexpi";
const HARMLESS_BEGINNINGS: [&str; 16] = [
    "str", "mem", "ctype_", "cxa_", "Unwind_", "mul", "div", "pow", "fe", "gcov", "asan_",
    "ubsan_", "extend", "trunc", "aarch64_", "wtm_",
];
/// The run-time libraries of Fortran and C++ are harmless but for the names with one of these. gfortran's READ is not
/// among them: it reads texts too, and a file must be opened first.
const HARMFUL_PARTS: [&str; 26] = [
    "open",
    "close",
    "beginexternallistinput",
    "beginexternalformattedinput",
    "system",
    "execute",
    "unlink",
    "rename",
    "link",
    "chmod",
    "chdir",
    "kill",
    "signal",
    "alarm",
    "sleep",
    "fork",
    "umask",
    "fput",
    "endfile",
    "filebuf",
    "fstream",
    "thread",
    "basic_file",
    "3cin",
    "pause",
    "rewind",
];

#[derive(Default)]
pub struct Reach {
    /// Each by its unit and its index.
    symbols: BTreeSet<(usize, usize)>,
    /// What no given file defines, each with whether it is called.
    pub externals: BTreeSet<(String, bool)>,
    /// Its constants, in order.
    pub numbers: Vec<f64>,
}

/// A name of the C library without what compilers add to it.
fn stem(name: &str) -> &str {
    let name = name.trim_start_matches('_');
    let name = ["isoc99_", "isoc23_"]
        .iter()
        .find_map(|version| name.strip_prefix(version))
        .unwrap_or(name);
    name.trim_end_matches("_chk").trim_end_matches("_finite")
}

/// In any size of real.
fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|own| {
        stem(name).strip_prefix(own).is_some_and(|rest| ["", "f", "l", "q", "f128"].contains(&rest))
    })
}

fn is_harmless(name: &str) -> bool {
    let (lower, runtimes) = (
        name.to_lowercase(),
        ["_gfortran_", "_FortranA", "_ZNSt", "_ZNKSt", "_ZSt", "_ZNS", "_ZT", "_Zn", "_Zd"],
    );
    match runtimes.iter().any(|runtime| name.starts_with(runtime)) {
        true => !HARMFUL_PARTS.iter().any(|part| lower.contains(part)),
        false => {
            is_among(HARMLESS, name)
                || is_among(TRIGONOMETRY, name)
                || HARMLESS_BEGINNINGS
                    .iter()
                    .any(|beginning| stem(name).starts_with(beginning) && stem(name) != "fexecve")
        }
    }
}

impl Reach {
    pub fn has_trigonometry(&self) -> bool {
        self.externals.iter().any(|(name, _)| {
            is_among(TRIGONOMETRY, name) || is_among("csin ccos ctan csinh catanh", name)
        })
    }

    /// What it takes from a library that might open a file or start a program. What is missing cannot.
    pub fn hazard(&self, missing: &[String]) -> Option<&str> {
        self.externals
            .iter()
            .map(|(name, _)| name.as_str())
            .find(|name| !is_harmless(name) && !missing.iter().any(|own| own == name))
    }

    pub fn calls(&self, name: &str) -> bool {
        self.externals.iter().any(|(own, _)| own.starts_with(name))
    }
}

impl Program {
    /// The routine, and what runs before it in a call.
    pub fn reach_of_call(&self, procedure: &Procedure, setup: Option<&Procedure>) -> Reach {
        self.reach(
            &[Some(procedure), setup, self.default_constructor(procedure)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>(),
        )
    }

    pub fn target(&self, procedure: &Procedure, setup: Option<&Procedure>) -> Target {
        let variables = self.variables_in(&self.reach_of_call(procedure, setup), procedure);
        let mut target = Target::new(procedure.clone(), setup.cloned(), variables);
        if self.found(procedure).returns_nothing {
            target.slots.retain(|slot| slot.owner != Owner::Result);
        }
        target
    }

    fn locate(&self, unit: usize, name: &str) -> Option<(usize, usize)> {
        let symbols = &self.units[unit].object.symbols;
        let local = symbols.iter().position(|symbol| symbol.is_local && symbol.name == name);
        local.map(|index| (unit, index)).or(self.globals.get(name).copied())
    }

    fn follow(&self, mut waiting: Vec<(usize, usize)>) -> Reach {
        let mut reach = Reach::default();
        while let Some((unit, index)) = waiting.pop() {
            let symbols = &self.units[unit].object.symbols;
            if !reach.symbols.insert((unit, index)) {
                continue;
            }
            reach.numbers.extend(&symbols[index].numbers);
            for &(target, is_called) in &symbols[index].references {
                let symbol = &symbols[target];
                match self.globals.get(&symbol.name).filter(|_| !symbol.is_local) {
                    Some(&found) => waiting.push(found),
                    None if symbol.kind == Kind::Undefined => {
                        reach.externals.insert((symbol.name.clone(), is_called));
                    }
                    None => waiting.push((unit, target)),
                }
            }
        }
        reach.numbers.sort_by(f64::total_cmp);
        reach.numbers.dedup();
        reach
    }

    pub fn reach(&self, procedures: &[&Procedure]) -> Reach {
        self.follow(
            procedures
                .iter()
                .filter_map(|procedure| self.locate(procedure.unit, &procedure.symbol))
                .collect(),
        )
    }

    /// What runs before any routine, such as C++'s constructors of global objects.
    pub fn reach_of_start(&self) -> Reach {
        let starts =
            self.units.iter().enumerate().flat_map(|(unit, own)| {
                own.object.starters.iter().map(move |&index| (unit, index))
            });
        self.follow(starts.collect())
    }

    /// Those that a reach shares with the rest of the program.
    pub fn thread_variables(&self, reach: &Reach) -> Vec<String> {
        let is_shared = |&&(unit, index): &&(usize, usize)| {
            let symbols = &self.units[unit].object.symbols;
            let is_other_user = |other: usize| {
                !reach.symbols.contains(&(unit, other))
                    && symbols[other].references.iter().any(|&(own, _)| own == index)
            };
            symbols[index].kind == Kind::OfThread
                && (!symbols[index].is_local || (0..symbols.len()).any(is_other_user))
        };
        reach
            .symbols
            .iter()
            .filter(is_shared)
            .map(|&(unit, index)| self.units[unit].object.symbols[index].name.clone())
            .collect()
    }

    /// The constructor that runs before a member function.
    pub fn default_constructor(&self, procedure: &Procedure) -> Option<&Procedure> {
        let is_it = |other: &&Procedure| {
            other.is_constructor() && other.parameters.is_empty() && other.class == procedure.class
        };
        self.procedures.iter().filter(|_| procedure.has_this).find(is_it)
    }

    pub fn is_reached(&self, reach: &Reach, procedure: &Procedure) -> bool {
        self.locate(procedure.unit, &procedure.symbol)
            .is_some_and(|symbol| reach.symbols.contains(&symbol))
    }

    /// The variables that can change. A COMMON block is as `procedure` declares it, if it does.
    pub fn variables_in(&self, reach: &Reach, procedure: &Procedure) -> Vec<Variable> {
        let is_reached = |variable: &&Variable| match self.locate(variable.unit, &variable.symbol) {
            Some((unit, index)) => {
                reach.symbols.contains(&(unit, index))
                    && self.units[unit].object.symbols[index].kind == Kind::Writable
            }
            None => {
                procedure.language != Language::Fortran
                    && !variable.file.starts_with("/usr")
                    && reach.externals.contains(&(variable.symbol.clone(), false))
            }
        };
        let mut found: Vec<_> = self.variables.iter().filter(is_reached).collect();
        let rank = |variable: &Variable| match &variable.home {
            Home::Common(_, owner) if *owner == procedure.symbol => 0,
            Home::Common(_, owner)
                if self
                    .locate(variable.unit, owner)
                    .is_some_and(|owner| reach.symbols.contains(&owner)) =>
            {
                1
            }
            Home::Common(..) => 2,
            // A definition knows an array's length, which a declaration may not.
            Home::Global(_) => usize::from(variable.layout.size() == 0),
        };
        found.sort_by_key(|variable| rank(variable));
        let mut variables = Vec::<Variable>::new();
        for variable in found {
            let is_other_view = |other: &Variable| {
                let is_shared = self.locate(other.unit, &other.symbol)
                    == self.locate(variable.unit, &variable.symbol);
                other.symbol == variable.symbol
                    && is_shared
                    && (other.home != variable.home || other.offset == variable.offset)
            };
            if !variables.iter().any(is_other_view) {
                variables.push(variable.clone());
            }
        }
        variables.sort_by_key(|variable| (variable.symbol.clone(), variable.offset));
        variables
    }

    /// A routine outside the reaches that refers to a variable. C++'s start does not count.
    pub fn other_user(&self, variable: &Variable, reaches: [&Reach; 2]) -> Option<String> {
        let home = self.locate(variable.unit, &variable.symbol);
        self.units.iter().enumerate().find_map(|(unit, own)| {
            let symbols = &own.object.symbols;
            let is_it = |&(target, _): &(usize, bool)| {
                symbols[target].name == variable.symbol
                    && self.locate(unit, &variable.symbol) == home
            };
            let user = symbols.iter().enumerate().find(|(index, symbol)| {
                !symbol.name.contains("static_initialization")
                    && symbol.references.iter().any(is_it)
                    && !reaches.iter().any(|reach| {
                        reach
                            .symbols
                            .contains(&self.locate(unit, &symbol.name).unwrap_or((unit, *index)))
                    })
            })?;
            let named = self.procedures.iter().find(|procedure| procedure.symbol == user.1.name);
            Some(named.map_or("the main program".into(), Procedure::full_name))
        })
    }
}
