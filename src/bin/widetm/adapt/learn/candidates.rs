//! The routines that are worth trying. Trying one runs it, so they are chosen by what they are made of.

use crate::adapt::description::roles::Type;
use crate::adapt::original::program::Program;
use crate::adapt::original::signature::Procedure;
use crate::adapt::original::slots::Target;
use crate::fitting::constants::Constants;

pub const MOST_CANDIDATES: usize = 200;
const MOST_SETUPS: usize = 3;

/// Those with trigonometry, and either a number of the Earth's size or room to be given one. The likeliest come first.
pub fn find(program: &Program) -> Vec<(Target, bool)> {
    let mut found = Vec::new();
    for procedure in program
        .procedures
        .iter()
        .filter(|own| program.source_of(own).is_some() && !own.is_constructor())
    {
        let reach = program.reach_of_call(procedure, None);
        if reach.has_trigonometry() {
            let target = program.target(procedure, None);
            let reals = target
                .slots
                .iter()
                .filter(|slot| slot.kind() == Type::Real && !slot.is_spare())
                .count();
            let has_earth = Constants::new(reach.numbers).has_earth();
            found.extend(
                (has_earth && (reals > 0 || procedure.obstacle().is_some()) || reals >= 5)
                    .then_some((target, has_earth)),
            );
        }
    }
    found.sort_by_key(|(target, has_earth)| {
        (!has_earth, target.procedure.unit, target.procedure.line)
    });
    found
}

/// The routines that may set a routine's variables up: constructors, and those that assign the most of them.
pub fn setups<'a>(program: &'a Program, target: &Target) -> Vec<&'a Procedure> {
    let own = &target.procedure;
    let (reach, variables) =
        (program.reach(&[own]), target.slots.iter().filter(|slot| slot.is_variable()));
    let mut names: Vec<_> =
        variables.filter_map(|slot| slot.name.split(['.', '[', '(', '%']).next()).collect();
    names.dedup();
    let score = |other: &Procedure| {
        let text = &program.sources[program.source_of(other)?].text;
        let lines = text.find(other).ok()?.lines;
        let is_assigned =
            |name: &&&str| text.assignments(name, &[]).iter().any(|line| lines.contains(line));
        let shared =
            own.shared_structure(other).map(|[_, index]| other.parameters[index].name.as_str());
        let count = names.iter().filter(is_assigned).count()
            + shared.iter().filter(is_assigned).count() * other.parameters.len();
        let is_near = other.language == own.language
            && (other.class.is_none() || other.class == own.class)
            && other.obstacle().is_none();
        let is_apart = !program.is_reached(&reach, other)
            && !program.is_reached(&program.reach(&[other]), own);
        let is_constructor = other.is_constructor() && own.has_this && !other.parameters.is_empty();
        (is_near && is_apart && (count > 0 && !other.is_constructor() || is_constructor))
            .then_some(count + 100 * usize::from(is_constructor))
    };
    let mut found: Vec<_> = program
        .procedures
        .iter()
        .filter(|other| !names.is_empty() || own.shared_structure(other).is_some())
        .filter_map(|other| Some((score(other)?, other)))
        .collect();
    found.sort_by_key(|&(score, _)| std::cmp::Reverse(score));
    found.into_iter().take(MOST_SETUPS).map(|(_, other)| other).collect()
}
