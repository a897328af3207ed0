//! What the rest of the program does with a routine's variables.

use crate::adapt::description::routine::{Passing, Step};
use crate::adapt::original::program::{Program, Source};
use crate::adapt::original::reach::Reach;
use crate::adapt::original::signature::{FILE_POINTER, Home, Layout, Procedure, Variable};
use crate::adapt::original::slots::{Owner, Slot, Target};
use crate::adapt::text::Text;
use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// The functions of C's library that can change an argument.
const LIBRARY_TAKERS: [&str; 10] = [
    "strcpy", "strncpy", "memcpy", "sprintf", "snprintf", "scanf", "sscanf", "fscanf", "fgets",
    "fread",
];

/// What the rest of the program has to do with a variable's slot.
#[derive(Clone, Default)]
pub struct Usage {
    /// Some statement outside the routine may set it.
    pub is_assigned: bool,
    /// No other file can see it.
    pub is_private: bool,
    /// Several routines that it calls name it, and it does not: they may be talking to each other.
    pub is_internal: bool,
    /// A routine that uses it, and stays.
    pub user: Option<String>,
}

impl Program {
    /// The pointers that other routines may set, and the variables of a thread.
    pub(super) fn blind_spots(&self, target: &Target, reaches: [&Reach; 2]) -> Vec<String> {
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

    fn refers_to(&self, procedure: &Procedure, variable: &Variable) -> bool {
        let symbols = &self.units[procedure.unit].object.symbols;
        let mut references = symbols
            .iter()
            .filter(|own| own.name == procedure.symbol)
            .flat_map(|own| &own.references);
        references.any(|&(target, _)| symbols[target].name == variable.symbol)
    }

    /// Each routine has its own names for a COMMON block.
    fn names_of<'a>(&'a self, variable: &'a Variable) -> BTreeSet<&'a str> {
        let is_alias = |other: &&Variable| {
            matches!(variable.home, Home::Common(..))
                && variable.symbol == other.symbol
                && variable.offset < other.offset + other.layout.size()
                && other.offset < variable.offset + variable.layout.size()
        };
        self.variables
            .iter()
            .filter(is_alias)
            .chain([variable])
            .map(|own| own.name.as_str())
            .collect()
    }

    /// A routine that stays, and with those that it calls uses a variable and never sets it.
    pub fn reader_of(&self, variable: &Variable, replaced: &[&Procedure]) -> Option<&Procedure> {
        let (gone, names) = (self.reach(replaced), self.names_of(variable));
        let names_it = |own: &Procedure| {
            let is_use = |words: Vec<String>| {
                words.iter().any(|word| names.contains(word.as_str()))
                    && !words[0].starts_with("common")
            };
            self.text_of(own).is_none_or(|text| {
                self.found(own).lines.any(|line| is_use(text.words(line..line + 1)))
            })
        };
        let sets_it = |own: &Procedure| {
            let lines = self.found(own).lines;
            // A routine that is given it may merely read it, and a condition may not hold.
            let is_set = |text: &Text, name| {
                let is_doubtful = |line: usize| {
                    text.branches(line)
                        || text.words(line..line + 1).iter().any(|word| word.starts_with("call"))
                };
                text.assignments(name, &[])
                    .into_iter()
                    .any(|line| lines.contains(&line) && !is_doubtful(line))
            };
            self.text_of(own).is_some_and(|text| names.iter().any(|name| is_set(text, name)))
        };
        let stays = |own: &&Procedure| replaced.iter().all(|other| other.symbol != own.symbol);
        let users =
            self.procedures.iter().filter(stays).filter(|own| self.refers_to(own, variable));
        let (setters, readers): (Vec<_>, Vec<_>) =
            users.filter(|own| names_it(own)).partition(|own| sets_it(own));
        self.procedures
            .iter()
            .filter(|own| !readers.is_empty() && !self.is_reached(&gone, own))
            .find(|own| {
                let reach = self.reach(&[own]);
                let has_any = |others: &[&Procedure]| {
                    others.iter().any(|other| self.is_reached(&reach, other))
                };
                // What it reaches through a replaced routine is no longer called there.
                let is_reader = readers.iter().any(|other| other.symbol == own.symbol);
                (is_reader || has_any(&readers) && !has_any(replaced)) && !has_any(&setters)
            })
    }

    /// The functions that can change an argument.
    fn takers(&self) -> Vec<&str> {
        let can_change = |own: &&Procedure| {
            own.parameters.iter().any(|own| own.passing != Passing::Value && !own.is_const)
        };
        let names = self.procedures.iter().filter(can_change).map(|own| own.name.as_str());
        names.chain(LIBRARY_TAKERS).collect()
    }

    /// For each slot. The reaches are the routine's own, and that of all the routines that may be replaced.
    pub(super) fn usages(&self, target: &Target, reaches: [&Reach; 2]) -> Vec<Usage> {
        let is_own = |procedure: &&Procedure| {
            reaches.iter().any(|reach| self.is_reached(reach, procedure))
                || procedure.is_constructor() && procedure.parameters.is_empty()
        };
        let own_lines = LazyCell::new(|| {
            let own = self.procedures.iter().filter(is_own);
            own.map(|own| (&own.file, self.found(own).lines)).collect::<Vec<_>>()
        });
        let takers = self.takers();
        let reached: Vec<_> =
            self.procedures.iter().filter(|own| self.is_reached(reaches[0], own)).collect();
        let is_assigned = |name: &str, declaration: Option<(&PathBuf, usize)>| {
            self.sources.iter().any(|Source { path, text, .. }| {
                text.assignments(name, &takers).into_iter().any(|line| {
                    declaration != Some((path, line))
                        && !own_lines
                            .iter()
                            .any(|(file, lines)| *file == path && lines.contains(&line))
                })
            })
        };
        let of_variable = |variable: &Variable| {
            let user = self.other_user(variable, reaches);
            let declaration = Some((&variable.file, variable.line));
            let called = reached.iter().filter(|own| self.refers_to(own, variable));
            Usage {
                is_assigned: user.is_some()
                    && self.names_of(variable).iter().any(|name| is_assigned(name, declaration)),
                is_private: self.is_private(variable),
                is_internal: !self.refers_to(&target.procedure, variable) && called.count() > 1,
                user,
            }
        };
        // The class's other members may be in files that were not named.
        let of_member = |name: &str| Usage {
            is_assigned: is_assigned(name, None),
            is_private: false,
            is_internal: false,
            user: target.procedure.class_name().map(|class| format!("the class {class}")),
        };
        let is_same_variable = |own: &Slot, other: &Slot| {
            own.owner == other.owner && (own.owner != Owner::This || own.path[0] == other.path[0])
        };
        let of_slots = |slots: &[Slot]| {
            let usage = match (slots[0].owner, slots[0].path.first()) {
                (Owner::Variable(index), _) => of_variable(&target.variables[index]),
                (Owner::This, Some(Step::Member(name))) => of_member(name),
                _ => Usage::default(),
            };
            vec![usage; slots.len()]
        };
        target.slots.chunk_by(is_same_variable).flat_map(of_slots).collect()
    }
}
