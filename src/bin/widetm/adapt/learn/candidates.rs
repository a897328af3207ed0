//! The routines that are worth trying. Trying one runs it, so they are chosen by what they are made of.

use std::collections::BTreeSet;

use crate::adapt::description::roles::Type;
use crate::adapt::original::program::{Program, Source};
use crate::adapt::original::signature::Procedure;
use crate::adapt::original::slots::Target;
use crate::fitting::constants::Constants;

pub const MOST_CANDIDATES: usize = 200;
const FEW_SLOTS: usize = 30;
const MOST_SETUPS: usize = 3;

pub struct Candidate {
    pub target: Target,
    /// It has a number of the Earth's size, or the user has named it.
    pub is_likely: bool,
}

/// Those with trigonometry, and either a number of the Earth's size or room to be given one. The likeliest come first.
pub fn find(program: &Program) -> Vec<Candidate> {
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
            let constants = Constants::new(reach.numbers);
            let has_earth = constants.has_earth();
            if has_earth && (reals > 0 || procedure.obstacle().is_some()) || reals >= 5 {
                // A routine that calls half of the program has all its constants too.
                let rank = (
                    !(has_earth && constants.has_ellipsoid()),
                    !has_earth,
                    target.slots.len() > FEW_SLOTS,
                );
                found.push((rank, target, has_earth));
            }
        }
    }
    found.sort_by_key(|(rank, target, _)| (*rank, target.procedure.unit, target.procedure.line));
    found.into_iter().map(|(_, target, is_likely)| Candidate { target, is_likely }).collect()
}

/// The routines that may set a routine's variables up: constructors, and those that assign the most of them.
pub fn setups<'a>(program: &'a Program, target: &Target) -> Vec<&'a Procedure> {
    let own = &target.procedure;
    let (reach, variables) =
        (program.reach(&[own]), target.slots.iter().filter(|slot| slot.is_variable()));
    let mut names: Vec<_> =
        variables.filter_map(|slot| slot.name.split(['.', '[', '(', '%']).next()).collect();
    names.dedup();
    let parameters = program
        .procedures
        .iter()
        .filter_map(|other| Some(other.parameters[own.shared_structure(other)?[1]].name.as_str()));
    let all: BTreeSet<_> = names.iter().copied().chain(parameters).collect();
    let in_source = |(index, source): (usize, &'a Source)| {
        all.iter().flat_map(move |&name| {
            source.text.assignments(name, &[]).into_iter().map(move |line| (name, index, line))
        })
    };
    let assignments: Vec<_> = program.sources.iter().enumerate().flat_map(in_source).collect();
    let score = |other: &Procedure| {
        let is_near = other.language == own.language
            && (other.class.is_none() || other.class == own.class)
            && other.obstacle().is_none();
        let is_apart = !program.is_reached(&reach, other)
            && !program.is_reached(&program.reach(&[other]), own);
        (is_near && is_apart).then_some(())?;
        let text = program.text_of(other)?;
        let lines = text.find(other).ok()?.lines;
        let is_assigned = |name: &&&str| {
            assignments.iter().any(|(own, source, line)| {
                own == *name && Some(*source) == program.source_of(other) && lines.contains(line)
            })
        };
        let shared =
            own.shared_structure(other).map(|[_, index]| other.parameters[index].name.as_str());
        let count = names.iter().filter(is_assigned).count()
            + shared.iter().filter(is_assigned).count() * other.parameters.len();
        let is_constructor = other.is_constructor() && own.has_this && !other.parameters.is_empty();
        (count > 0 && !other.is_constructor() || is_constructor)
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
