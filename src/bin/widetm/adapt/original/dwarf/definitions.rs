//! Routines and variables.

use super::Tree;
use crate::adapt::description::Language;
use crate::adapt::description::routine::Passing;
use crate::adapt::original::signature::{Home, Layout, Parameter, Procedure, Variable};

use crate::adapt::original::objects::Symbol;
use std::path::Path;

use gimli::constants as dw;

impl Tree<'_> {
    fn parameter(&self, index: usize) -> Parameter {
        let (own, ..) = self.plain(self.type_of(index));
        let passing = match own.map(|own| self.entries[own].tag) {
            _ if self.language == Language::Fortran => Passing::Reference,
            Some(dw::DW_TAG_pointer_type) => Passing::Pointer,
            Some(dw::DW_TAG_reference_type) => Passing::Reference,
            _ => Passing::Value,
        };
        let is_indirect = passing != Passing::Value && self.language != Language::Fortran;
        let inner =
            if is_indirect { own.and_then(|own| self.type_of(own)) } else { self.type_of(index) };
        let mut layout = self.layout(inner, 0);
        let is_value = self.language == Language::Fortran
            && (self.entries[index].tag == dw::DW_TAG_subprogram
                || matches!(layout, Layout::Number(_)) && !self.entries[index].is_behind_pointer);
        if is_indirect && matches!(layout, Layout::Array(..)) {
            layout = Layout::Opaque(0, "a pointer to an array".into());
        }
        Parameter {
            name: self.name(index).unwrap_or_default().to_owned(),
            layout,
            passing: if is_value { Passing::Value } else { passing },
            is_const: is_indirect && self.plain(inner).1,
        }
    }

    /// gfortran hands a function the place for a result that is a text or an array.
    fn hidden_result(&self, procedure: usize, hidden: usize) -> Parameter {
        let mut result = Parameter { passing: Passing::Value, ..self.parameter(hidden) };
        if let Layout::Array(_, len, Some(1)) = &mut result.layout {
            // Its length is that of the only array that a nameless local points to.
            let pointee = |local| {
                self.plain(self.type_of(local))
                    .0
                    .filter(|&own| self.entries[own].tag == dw::DW_TAG_pointer_type)
            };
            let mut locals = self
                .children(procedure, dw::DW_TAG_variable)
                .filter(|&local| self.number(local, dw::DW_AT_artificial).is_some());
            *len = locals.find_map(|local| match self.layout(self.type_of(pointee(local)?), 0) {
                Layout::Array(_, len, _) => len,
                _ => None,
            });
        }
        if !matches!(result.layout, Layout::Array(_, Some(_), _)) {
            result.layout = Layout::Opaque(0, "a text, or an array of no fixed length".into());
        }
        result
    }

    /// gfortran calls an assumed-shape array artificial too, but begins its own names with no letter.
    fn is_hidden(&self, parameter: usize) -> bool {
        let is_users = self.language == Language::Fortran
            && self.name(parameter).is_some_and(|name| name.starts_with(char::is_alphabetic));
        self.number(parameter, dw::DW_AT_artificial).is_some() && !is_users
    }

    fn blocks(&self, symbol: &Symbol, file: &Path) -> Vec<(u64, usize)> {
        let with_line = |&offset: &u64| {
            let after = self.rows.partition_point(|row| row.address < symbol.address + offset);
            let row = self.rows[..after].last()?;
            (self.files.get(row.file).is_some_and(|own| own == file)).then_some((offset, row.line))
        };
        symbol.blocks.iter().filter_map(with_line).collect()
    }

    pub(super) fn procedure(&self, index: usize) -> Option<Procedure> {
        let entry = &self.entries[index];
        let is_main = self.number(index, dw::DW_AT_main_subprogram).is_some()
            || self.name(index) == Some("main");
        if entry.tag != dw::DW_TAG_subprogram || is_main {
            return None;
        }
        let (symbol, file) =
            (&self.object.symbols[self.object.at(entry.address?)?], self.file(index)?);
        let scope = self.scope(index);
        if scope.first().is_some_and(|outer| outer == "std" || outer.starts_with("__")) {
            return None;
        }
        let parent = self.ancestors(index).next();
        let is_class = |&parent: &usize| {
            [dw::DW_TAG_structure_type, dw::DW_TAG_class_type].contains(&self.entries[parent].tag)
        };
        let (hidden, given): (Vec<_>, Vec<_>) = self
            .children(index, dw::DW_TAG_formal_parameter)
            .partition(|&parameter| self.is_hidden(parameter));
        let hidden_result = hidden.iter().find(|&&own| self.name(own) == Some("__result"));
        let result = self.plain(self.type_of(index)).0.map(|_| self.parameter(index));
        let class = parent.filter(is_class).map(|class| self.structure(class, None, 0));
        Some(Procedure {
            memory: None,
            blocks: self.blocks(symbol, &file),
            name: self.name(index)?.to_owned(),
            scope: scope[..scope.len().saturating_sub(class.is_some().into())].to_vec(),
            class,
            has_this: hidden.iter().any(|&own| self.name(own) == Some("this")),
            is_internal: parent
                .is_some_and(|parent| self.entries[parent].tag == dw::DW_TAG_subprogram),
            symbol: symbol.name.clone(),
            language: self.language,
            unit: self.unit,
            file,
            line: self.number(index, dw::DW_AT_decl_line)?,
            parameters: given.into_iter().map(|parameter| self.parameter(parameter)).collect(),
            result: hidden_result.map(|&hidden| self.hidden_result(index, hidden)).or(result),
        })
    }

    /// A variable that more than one routine can see.
    pub(super) fn variable(&self, index: usize) -> Option<Variable> {
        let entry = &self.entries[index];
        if entry.tag != dw::DW_TAG_variable || self.number(index, dw::DW_AT_artificial).is_some() {
            return None;
        }
        let (name, parent) = (self.name(index)?, entry.parent?);
        let (symbol, offset) = match entry.address {
            Some(address) => {
                let symbol = &self.object.symbols[self.object.at(address)?];
                (symbol.name.clone(), (address - symbol.address) as usize)
            }
            None if self.number(index, dw::DW_AT_external).is_some() => (
                self.with_declarations(index)
                    .find_map(|index| self.entries[index].linkage_name.clone())
                    .unwrap_or(name.to_owned()),
                0,
            ),
            None => return None,
        };
        let routine =
            self.ancestors(index).find(|&index| self.entries[index].tag == dw::DW_TAG_subprogram);
        let has_internals = |routine| {
            self.children(routine, dw::DW_TAG_subprogram)
                .any(|own| self.entries[own].address.is_some())
        };
        let home = match routine {
            _ if self.entries[parent].tag == dw::DW_TAG_common_block => {
                let owner =
                    routine.and_then(|routine| self.object.at(self.entries[routine].address?));
                let block = self.name(parent)?.replace("__BLNK__", "");
                Home::Common(
                    block,
                    owner.map_or(String::new(), |owner| self.object.symbols[owner].name.clone()),
                )
            }
            Some(routine)
                if self.number(index, dw::DW_AT_external).is_none() && !has_internals(routine) =>
            {
                return None;
            }
            _ => Home::Global(self.scope(index)),
        };
        Some(Variable {
            name: name.to_owned(),
            home,
            symbol,
            offset,
            layout: self.layout(self.type_of(index), 0),
            unit: self.unit,
            file: self.file(index).unwrap_or_default(),
            line: self.number(index, dw::DW_AT_decl_line).unwrap_or(0),
        })
    }
}
