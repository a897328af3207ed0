//! An old routine that is ready to be called, with what its source and its object code say about it.

use std::cell::{Cell, LazyCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::time::Duration;

use super::description::Language;
use super::description::roles::Type;
use super::description::routine::{Passing, Step};
use super::original::compilers::Compilers;
use super::original::harness::{Answer, Call, Ending, Harness, Pace};
use super::original::program::{Program, Source};
use super::original::reach::Reach;
use super::original::signature::{FILE_POINTER, Home, Layout, Procedure, Variable};
use super::original::slots::{Owner, Slot, Target, Value};
use super::text::Found;
use crate::failure::Outcome;
use crate::fitting::constants::Constants;

/// Of the whole numbers in a routine's text, so many are tried as codes and switches.
const MOST_LITERALS: usize = 48;
/// The same for its quoted texts, and for the boxes on the map that its conditions may describe.
const MOST_CLUES: usize = 40;

/// For experiments, most of which give the routine nonsense.
const HASTY: Pace = Pace {
    is_alone: false,
    limit: Duration::from_millis(12),
    most_hangs: 12,
    budget: Duration::from_secs(2),
};

/// What the rest of the program has to do with a variable's slot.
#[derive(Clone, Default)]
pub struct Standing {
    /// Some statement outside the routine may set it.
    pub is_assigned: bool,
    /// No other file can see it.
    pub is_private: bool,
    /// A routine that uses it, and stays.
    pub user: Option<String>,
}

pub struct Subject<'a> {
    pub harness: &'a Harness<'a>,
    /// Its index among the harness's targets.
    pub number: usize,
    pub target: Target,
    pub place: String,
    pub found: Found,
    pub reach: Reach,
    pub constants: Constants,
    pub literals: Vec<i32>,
    pub texts: Vec<Vec<u8>>,
    /// The middles of two ranges that it tests for, such as a region's latitudes and longitudes.
    pub regions: Vec<[f64; 2]>,
    /// What it depends on that no call can vary.
    pub blind_spots: Vec<String>,
    /// For each slot.
    pub standings: Vec<Standing>,
    /// The bytes of Fortran's default real and integer.
    pub default_sizes: [usize; 2],
    /// Its answers depend on the calls before, so each experiment needs a new process.
    has_memory: Cell<bool>,
    /// The switch, while one direction is being learned.
    pub held: Option<usize>,
    answers: RefCell<HashMap<Vec<u8>, Answer>>,
}

fn key(call: &Call) -> Vec<u8> {
    let of_value = |value: &Value| match value {
        Value::Number(number) => u128::from(number.to_bits()).to_le_bytes(),
        Value::Text(letters) => {
            std::array::from_fn(|index| letters.0.get(index).copied().unwrap_or(1))
        }
        Value::Absent => [2; 16],
        Value::Untouched => [3; 16],
    };
    call.values
        .iter()
        .map(of_value)
        .chain(call.shared.iter().map(|&(own, other)| [(own * 64 + other) as u8; 16]))
        .collect::<Vec<_>>()
        .into_flattened()
}

impl Program {
    fn found(&self, procedure: &Procedure) -> Found {
        let found =
            self.source_of(procedure).map_or(Err("it is in a file that was not named"), |source| {
                self.sources[source].text.find(procedure)
            });
        found.unwrap_or_else(|obstacle| Found { obstacle: Some(obstacle), ..Found::default() })
    }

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

    /// The quoted texts and the regions in the routines of a reach.
    fn clues(&self, reach: &Reach) -> (Vec<Vec<u8>>, Vec<[f64; 2]>) {
        let (mut texts, mut regions) = (BTreeSet::new(), Vec::new());
        for own in self.procedures.iter().filter(|own| self.is_reached(reach, own)) {
            let Some(text) = self.source_of(own).map(|source| &self.sources[source].text) else {
                continue;
            };
            let found = self.found(own);
            texts.extend(text.quoted(found.bytes).into_iter().map(|own| (own.len(), own)));
            let numbers = text.compared_numbers(found.lines);
            let boxes = numbers.windows(4).filter(|own| {
                own[0] != own[1] && own[2] != own[3] && own.iter().all(|&own| own <= 360.0)
            });
            regions.extend(boxes.map(|own| [own[0].midpoint(own[1]), own[2].midpoint(own[3])]));
            // A zone's number may stand for the longitudes.
            let of_zones = numbers
                .windows(3)
                .flat_map(|own| [[own[0], own[1], own[2]], [own[2], own[0], own[1]]]);
            let of_zones = of_zones.filter(|&[zone, low, high]| {
                (1.0..=60.0).contains(&zone) && low != high && low.max(high) <= 90.0
            });
            regions
                .extend(of_zones.map(|[zone, low, high]| [low.midpoint(high), 6.0 * zone - 183.0]));
        }
        regions.truncate(MOST_CLUES);
        (texts.into_iter().map(|(_, own)| own).take(MOST_CLUES).collect(), regions)
    }

    /// The pointers that other routines may set, and the variables of a thread.
    fn blind_spots(&self, target: &Target, reaches: [&Reach; 2]) -> Vec<String> {
        let is_open = |own: &&Variable| {
            matches!(&own.layout, Layout::Opaque(_, name) if name != FILE_POINTER)
                && (!self.is_private(own) || self.other_user(own, reaches).is_some())
        };
        target
            .variables
            .iter()
            .filter(is_open)
            .map(|own| own.name.clone())
            .chain(self.thread_variables(reaches[0]))
            .collect()
    }

    fn is_private(&self, variable: &Variable) -> bool {
        self.units[variable.unit]
            .object
            .symbols
            .iter()
            .any(|own| own.is_local && own.name == variable.symbol)
    }

    /// For each slot. The reaches are the routine's own, and that of all the routines that may be replaced.
    fn standings(&self, target: &Target, reaches: [&Reach; 2]) -> Vec<Standing> {
        let is_own = |procedure: &&Procedure| {
            reaches.iter().any(|reach| self.is_reached(reach, procedure))
                || procedure.is_constructor() && procedure.parameters.is_empty()
        };
        let own_lines = LazyCell::new(|| {
            self.procedures
                .iter()
                .filter(is_own)
                .map(|own| (&own.file, self.found(own).lines))
                .collect::<Vec<_>>()
        });
        let can_change = |own: &&Procedure| {
            own.parameters.iter().any(|own| own.passing != Passing::Value && !own.is_const)
        };
        let library = [
            "strcpy", "strncpy", "memcpy", "sprintf", "snprintf", "scanf", "sscanf", "fscanf",
            "fgets", "fread",
        ];
        let takers: Vec<_> = self
            .procedures
            .iter()
            .filter(can_change)
            .map(|own| own.name.as_str())
            .chain(library)
            .collect();
        let standing = |variable: Option<&Variable>, name: &str| {
            let is_elsewhere = |path: &PathBuf, line: &usize| {
                let is_declaration = variable
                    .is_some_and(|variable| (&variable.file, variable.line) == (path, *line));
                !is_declaration
                    && !own_lines.iter().any(|(file, lines)| *file == path && lines.contains(line))
            };
            let user = match variable {
                Some(variable) => self.other_user(variable, reaches),
                // The class's other members may be in files that were not named.
                None => {
                    Some(format!("the class {}", target.procedure.class_name().unwrap_or_default()))
                }
            };
            // Each routine has its own names for a COMMON block.
            let is_alias = |other: &&Variable| {
                variable.is_some_and(|own| {
                    matches!(own.home, Home::Common(..))
                        && own.symbol == other.symbol
                        && own.offset < other.offset + other.layout.size()
                        && other.offset < own.offset + own.layout.size()
                })
            };
            let names: BTreeSet<_> = self
                .variables
                .iter()
                .filter(is_alias)
                .map(|other| other.name.as_str())
                .chain([name])
                .collect();
            let is_assigned = |source: &Source| {
                let mut lines =
                    names.iter().flat_map(|name| source.text.assignments(name, &takers));
                lines.any(|line| is_elsewhere(&source.path, &line))
            };
            Standing {
                is_assigned: user.is_some() && self.sources.iter().any(is_assigned),
                is_private: variable.is_some_and(|own| self.is_private(own)),
                user,
            }
        };
        let is_same_variable = |own: &Slot, other: &Slot| {
            own.owner == other.owner && (own.owner != Owner::This || own.path[0] == other.path[0])
        };
        let of_slots = |slots: &[Slot]| match (slots[0].owner, slots[0].path.first()) {
            (Owner::Variable(index), _) => {
                vec![
                    standing(Some(&target.variables[index]), &target.variables[index].name);
                    slots.len()
                ]
            }
            (Owner::This, Some(Step::Member(name))) => vec![standing(None, name); slots.len()],
            _ => vec![Standing::default(); slots.len()],
        };
        target.slots.chunk_by(is_same_variable).flat_map(of_slots).collect()
    }
}

impl<'a> Subject<'a> {
    /// `replaced` is what the routines reach that may be replaced along with this one.
    pub fn new(
        program: &Program,
        harness: &'a Harness<'a>,
        number: usize,
        mut target: Target,
        replaced: &Reach,
        compilers: &Compilers,
    ) -> Outcome<Self> {
        harness.look(number, &mut target)?;
        let procedure = &target.procedure;
        let (reach, found) =
            (program.reach_of_call(procedure, target.setup.as_ref()), program.found(procedure));
        let first_values = target.slots.iter().map(|slot| slot.first.number());
        let start = if procedure.language == Language::Cxx {
            program.reach_of_start().numbers
        } else {
            Vec::new()
        };
        let constants =
            Constants::new(reach.numbers.iter().copied().chain(first_values).chain(start));
        // Its own text comes first, and then all that might define a name in it.
        let own_text = program
            .source_of(procedure)
            .map(|source| program.sources[source].text.words(found.lines.clone()));
        let words = own_text
            .into_iter()
            .chain(program.sources.iter().map(|source| source.text.words(0..usize::MAX)))
            .flatten();
        let mut literals = Vec::new();
        for literal in words.filter_map(|word| word.trim_start_matches("case").parse::<i32>().ok())
        {
            if literals.len() < MOST_LITERALS && !literals.contains(&literal) {
                literals.push(literal);
            }
        }
        let (texts, regions) = program.clues(&reach);
        let is_wide = |kind| {
            ["-fdefault-", "-f"]
                .iter()
                .any(|start| compilers.flag(&format!("{start}{kind}-8")).is_some())
        };
        Ok(Self {
            harness,
            number,
            place: program.place_of(procedure),
            found,
            texts,
            regions,
            blind_spots: program.blind_spots(&target, [&reach, replaced]),
            standings: program.standings(&target, [&reach, replaced]),
            reach,
            constants,
            literals,
            default_sizes: ["real", "integer"].map(|kind| if is_wide(kind) { 8 } else { 4 }),
            has_memory: Cell::new(false),
            held: None,
            answers: RefCell::default(),
            target,
        })
    }

    pub fn slots(&self) -> &[Slot] {
        &self.target.slots
    }

    pub fn name(&self) -> String {
        self.target.procedure.full_name()
    }

    pub fn title(&self) -> String {
        format!("{} ({})", self.name(), self.place)
    }

    /// Whether a variable has its first value for good, as far as the files show.
    pub fn is_constant(&self, index: usize) -> bool {
        let (slot, standing) = (&self.slots()[index], &self.standings[index]);
        let is_set = slot.kind() == Type::Real && slot.first != Value::Number(0.0);
        slot.is_variable() && !standing.is_assigned && (standing.is_private || is_set)
    }

    /// Runs a search in which the slots with no role have these values, and `held` is never varied.
    pub fn with_firsts<T>(
        &mut self,
        values: &[Value],
        held: Option<usize>,
        search: impl FnOnce(&Self) -> T,
    ) -> T {
        let constants: Vec<_> = (0..values.len()).map(|slot| self.is_constant(slot)).collect();
        let usual = self.target.slots.clone();
        for ((slot, &value), is_constant) in self.target.slots.iter_mut().zip(values).zip(constants)
        {
            slot.first = if is_constant || slot.is_spare() { slot.first } else { value };
        }
        self.held = held;
        let result = search(self);
        (self.target.slots, self.held) = (usual, None);
        result
    }

    /// Notes whether these calls have other answers when each is the first of its process.
    pub fn look_for_memory(&self, calls: &[Call]) -> Outcome<()> {
        if !self.has_memory.get() {
            let [together, alone] = [false, true]
                .map(|is_alone| self.run(calls, Pace { is_alone, most_hangs: 2, ..HASTY }));
            let is_same = |(own, other): (&Answer, &Answer)| {
                own.ending != Ending::Returned
                    || other.ending != Ending::Returned
                    || own.values.iter().zip(&other.values).all(|(own, other)| own.is_same(*other))
            };
            self.has_memory.set(!together?.iter().zip(&alone?).all(is_same));
        }
        Ok(())
    }

    pub fn pace(&self) -> Pace {
        Pace { is_alone: self.has_memory.get(), ..HASTY }
    }

    pub fn run(&self, calls: &[Call], pace: Pace) -> Outcome<Vec<Answer>> {
        self.harness.run((self.number, &self.target), calls, pace)
    }

    /// Makes only the calls that it has not made yet.
    pub fn recall(&self, calls: &[Call]) -> Outcome<Vec<Answer>> {
        let (mut answers, keys): (_, Vec<_>) =
            (self.answers.borrow_mut(), calls.iter().map(key).collect());
        let (fresh_keys, fresh): (Vec<_>, Vec<_>) = keys
            .iter()
            .zip(calls)
            .filter(|(key, _)| !answers.contains_key(*key))
            .map(|(key, call)| (key, call.clone()))
            .unzip();
        let made = self.run(&fresh, Pace { most_hangs: 40, ..self.pace() })?;
        answers.extend(fresh_keys.into_iter().cloned().zip(made));
        let found: Vec<_> = keys.iter().map(|key| answers[key].clone()).collect();
        if found.iter().any(|answer| answer.ending == Ending::NotMade) {
            answers.retain(|_, answer| answer.ending != Ending::NotMade);
        }
        Ok(found)
    }
}
