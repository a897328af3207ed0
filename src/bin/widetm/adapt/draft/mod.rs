//! A description in terms of an old routine's slots. It can be varied freely, and then be built into a
//! routine with the old one's names and types.

mod building;
mod types;

use crate::adapt::check::area::Area;
use crate::adapt::description::Routine;
use crate::adapt::description::roles::Role;
use crate::adapt::description::routine::{Field, Scalar};
use crate::adapt::original::slots::Owner;

/// A role in a slot. The field's holder, path and size are of no account.
#[derive(Clone, PartialEq)]
pub struct Part {
    pub slot: usize,
    pub field: Field,
}

#[derive(Clone)]
pub struct Draft {
    /// Its settings alone count.
    pub routine: Routine,
    pub parts: Vec<Part>,
    /// The arrays with an element for each point.
    pub points: Vec<Owner>,
    pub optional: Vec<Owner>,
    /// Where the zones lie that the old routine takes.
    pub home: Area,
}

/// A routine, and where it meets the old one.
pub struct Built {
    pub routine: Routine,
    /// For each field, its slot for each point.
    pub slots: Vec<Vec<usize>>,
    /// For each holder.
    pub owners: Vec<Owner>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// For planning calls: the set-up's arguments count as the routine's own.
    Calls,
    Source,
}

impl Part {
    pub fn new(slot: usize, role: Role) -> Self {
        Self { slot, field: Field::new(role, 0, Vec::new(), Scalar::new(role.usual_type())) }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Field)) -> Self {
        change(&mut self.field);
        self
    }
}

impl Draft {
    pub fn new(routine: Routine) -> Self {
        Self {
            routine,
            parts: Vec::new(),
            points: Vec::new(),
            optional: Vec::new(),
            home: Area::WHOLE,
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.parts.iter().any(|part| part.field.role == role)
    }

    pub fn is_taken(&self, slot: usize) -> bool {
        self.parts.iter().any(|part| part.slot == slot)
    }

    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }
}
