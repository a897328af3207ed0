//! The layouts of types.

use super::{DEEPEST_TYPE, Tree};
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::original::signature::{FILE_POINTER, Layout, Number, Structure};
use gimli::constants as dw;

impl Tree<'_> {
    /// The type behind typedefs and qualifiers, whether it is constant, and the last typedef.
    pub(super) fn plain(&self, mut index: Option<usize>) -> (Option<usize>, bool, Option<usize>) {
        let (mut is_const, mut alias) = (false, None);
        for _ in 0..DEEPEST_TYPE {
            let Some(own) = index else { break };
            match self.entries[own].tag {
                dw::DW_TAG_const_type => is_const = true,
                dw::DW_TAG_typedef => alias = Some(own),
                dw::DW_TAG_volatile_type | dw::DW_TAG_restrict_type => {}
                _ => break,
            }
            index = self.type_of(own);
        }
        (index, is_const, alias)
    }

    fn spelling(&self, index: usize, alias: Option<usize>, keyword: &str) -> String {
        let named = if self.name(index).is_some() { index } else { alias.unwrap_or(index) };
        let name = self.name(named).unwrap_or("a type with no name").to_owned();
        match self.language {
            Language::C if named == index => format!("{keyword} {name}"),
            Language::Cxx => [self.scope(named), vec![name]].concat().join("::"),
            _ => name,
        }
    }

    pub(super) fn layout(&self, index: Option<usize>, depth: usize) -> Layout {
        let (Some(index), _, alias) = self.plain(index) else {
            return Layout::Opaque(0, "void".into());
        };
        let size = self.number(index, dw::DW_AT_byte_size).unwrap_or(0);
        let number =
            |kind, is_signed, spelling| Layout::Number(Number { kind, size, is_signed, spelling });
        let opaque = |name: &str| Layout::Opaque(size, name.to_owned());
        match self.entries[index].tag {
            _ if depth > DEEPEST_TYPE => opaque("nested too deeply"),
            dw::DW_TAG_base_type => {
                let name = self.name(index).unwrap_or_default();
                let kind =
                    match gimli::DwAte(self.number(index, dw::DW_AT_encoding).unwrap_or(0) as u8) {
                        _ if name == "char" => Type::Letter,
                        dw::DW_ATE_float => Type::Real,
                        dw::DW_ATE_boolean => Type::Logical,
                        dw::DW_ATE_signed
                        | dw::DW_ATE_unsigned
                        | dw::DW_ATE_signed_char
                        | dw::DW_ATE_unsigned_char
                            if size <= 8 =>
                        {
                            Type::Integer
                        }
                        _ => return opaque(name),
                    };
                let spelling = if self.language == Language::Fortran { "" } else { name };
                number(kind, !name.contains("unsigned"), spelling.to_owned())
            }
            dw::DW_TAG_enumeration_type => {
                number(Type::Integer, true, self.spelling(index, alias, "enum"))
            }
            dw::DW_TAG_string_type => Layout::Characters(Some(size).filter(|&size| size > 0)),
            dw::DW_TAG_array_type => {
                let ranges: Vec<_> = self.children(index, dw::DW_TAG_subrange_type).collect();
                let len = |&range: &usize| {
                    let first = self
                        .attribute(range, dw::DW_AT_lower_bound)
                        .unwrap_or(Some((self.language == Language::Fortran).into()));
                    let bounds = self.attribute(range, dw::DW_AT_upper_bound).flatten().zip(first);
                    let count = self.attribute(range, dw::DW_AT_count).flatten();
                    count
                        .or(bounds.map(|(last, first)| last.wrapping_add(1).saturating_sub(first)))
                        .map(|len| len as usize)
                };
                if self
                    .attribute(index, dw::DW_AT_allocated)
                    .or(self.attribute(index, dw::DW_AT_associated))
                    .is_some()
                {
                    return opaque("an allocatable array or a pointer");
                }
                let rank = self.attribute(index, dw::DW_AT_data_location).map(|_| ranges.len());
                let element = self.layout(self.type_of(index), depth + 1);
                match ranges.len() {
                    2.. if self.language != Language::Fortran => opaque("an array of arrays"),
                    _ => Layout::Array(
                        Box::new(element),
                        ranges.iter().try_fold(1_usize, |all, range| all.checked_mul(len(range)?)),
                        rank,
                    ),
                }
            }
            dw::DW_TAG_structure_type | dw::DW_TAG_class_type => {
                match self.spelling(index, alias, "struct") {
                    name if name.starts_with("std::")
                        && self
                            .name(index)
                            .is_some_and(|own| own.starts_with("basic_string<char,")) =>
                    {
                        Layout::String
                    }
                    name if size == 0
                        || name.starts_with("std::") && !name.starts_with("std::pair<") =>
                    {
                        opaque(&name)
                    }
                    _ => Layout::Structure(self.structure(index, alias, depth)),
                }
            }
            dw::DW_TAG_pointer_type
                if self.type_of(index).and_then(|own| self.name(own)) == Some("FILE") =>
            {
                opaque(FILE_POINTER)
            }
            _ => opaque("a pointer or a union"),
        }
    }

    pub(super) fn structure(&self, index: usize, alias: Option<usize>, depth: usize) -> Structure {
        let mut members = Vec::new();
        for &child in &self.entries[index].children {
            let Some(offset) = self.number(child, dw::DW_AT_data_member_location) else { continue };
            match (self.entries[child].tag, self.layout(self.type_of(child), depth + 1)) {
                (dw::DW_TAG_inheritance, Layout::Structure(base)) => {
                    members.extend(
                        base.members
                            .into_iter()
                            .map(|(name, inner, layout)| (name, offset + inner, layout)),
                    );
                }
                (dw::DW_TAG_member, layout) => {
                    members.push((self.name(child).unwrap_or_default().to_owned(), offset, layout))
                }
                _ => {}
            }
        }
        let own_name = self.name(index).unwrap_or_default().split('<').next();
        let constructors: Vec<_> = self
            .children(index, dw::DW_TAG_subprogram)
            .filter(|&child| self.name(child) == own_name)
            .collect();
        let is_default = |&constructor: &usize| {
            self.children(constructor, dw::DW_TAG_formal_parameter).count() == 1
        };
        Structure {
            name: self.spelling(index, alias, "struct"),
            module: self.scope(index).pop().filter(|_| self.language == Language::Fortran),
            file: self.file(index),
            size: self.number(index, dw::DW_AT_byte_size).unwrap_or(0),
            members,
            has_default_constructor: constructors.is_empty() || constructors.iter().any(is_default),
        }
    }
}
