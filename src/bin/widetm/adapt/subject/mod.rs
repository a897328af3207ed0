//! An old routine that is ready to be called, with what its source and its object code say about it.

mod clues;
pub mod untried;
mod usage;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::time::Duration;

use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::original::compilers::Compilers;
use crate::adapt::original::harness::{Answer, Call, Ending, Harness, Pace};
use crate::adapt::original::program::Program;
use crate::adapt::original::reach::Reach;
use crate::adapt::original::signature::Variable;
use crate::adapt::original::slots::{Owner, Slot, Target, Value};
use crate::adapt::text::Found;
use crate::failure::Outcome;
use crate::fitting::constants::Constants;
use usage::Usage;

/// For experiments, most of which give the routine nonsense.
const HASTY: Pace = Pace {
    is_alone: false,
    limit: Duration::from_millis(12),
    most_hangs: 12,
    budget: Duration::from_secs(2),
};

pub struct Subject<'a> {
    program: &'a Program,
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
    pub usages: Vec<Usage>,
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
        .chain(
            call.shared
                .iter()
                .map(|&(own, other)| ((own as u128) << 64 | other as u128).to_le_bytes()),
        )
        .collect::<Vec<_>>()
        .into_flattened()
}

impl<'a> Subject<'a> {
    /// `replaced` is what the routines reach that may be replaced along with this one.
    pub fn new(
        program: &'a Program,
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
        let numbers: Vec<_> =
            reach.numbers.iter().copied().chain(first_values).chain(start).collect();
        let constants = Constants::new(numbers.iter().copied());
        // A compiler folds a named constant into others. Its file then tells which axis it was.
        let constants = if constants.has_earth() && constants.named_axes().next().is_none() {
            let written = Constants::new(program.numbers_beside(procedure));
            Constants::new(numbers.into_iter().chain(written.named_axes()))
        } else {
            constants
        };
        let literals = program.literals(procedure, found.lines.clone());
        let (texts, regions) = program.clues(&reach);
        let is_wide = |kind| {
            ["-fdefault-", "-f"]
                .iter()
                .any(|start| compilers.flag(&format!("{start}{kind}-8")).is_some())
        };
        Ok(Self {
            program,
            harness,
            number,
            place: program.place_of(procedure),
            found,
            texts,
            regions,
            blind_spots: program.blind_spots(&target, [&reach, replaced]),
            usages: program.usages(&target, [&reach, replaced]),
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

    pub fn variable_of(&self, index: usize) -> Option<&Variable> {
        let Owner::Variable(own) = self.slots()[index].owner else { return None };
        Some(&self.target.variables[own])
    }

    /// Whether a variable has its first value for good, as far as the files show.
    pub fn is_constant(&self, index: usize) -> bool {
        let (slot, usage) = (&self.slots()[index], &self.usages[index]);
        let is_set = slot.kind() == Type::Real && slot.first != Value::Number(0.0);
        slot.is_variable() && !usage.is_assigned && (usage.is_private || is_set)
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
