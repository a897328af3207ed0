//! The routines and variables that a compiler's debugging data describes.

use std::collections::HashMap;
use std::path::PathBuf;

use gimli::{AttributeValue, DwAt, DwTag, EndianSlice, LittleEndian, constants as dw};

use super::objects::ObjectFile;
use super::signature::{
    Contents, FILE_POINTER, Home, Layout, Number, Parameter, Procedure, Structure, Variable,
};
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::Passing;

type Bytes<'a> = EndianSlice<'a, LittleEndian>;

/// Types nested deeper than this are not looked into.
pub const DEEPEST_TYPE: usize = 16;

const DW_OP_ADDR: u8 = 0x03;
const DW_OP_DEREF: u8 = 0x06;

struct Entry {
    tag: DwTag,
    parent: Option<usize>,
    children: Vec<usize>,
    name: Option<String>,
    linkage_name: Option<String>,
    /// Whole numbers, flags and the offsets of other entries. Any other attribute has `None`.
    attributes: Vec<(DwAt, Option<u64>)>,
    address: Option<u64>,
    is_behind_pointer: bool,
}

struct Tree<'a> {
    entries: Vec<Entry>,
    by_offset: HashMap<u64, usize>,
    files: Vec<PathBuf>,
    object: &'a ObjectFile,
    language: Language,
    unit: usize,
}

fn files(unit: gimli::UnitRef<Bytes>) -> gimli::Result<Vec<PathBuf>> {
    let Some(program) = &unit.line_program else { return Ok(Vec::new()) };
    let (header, mut files) = (program.header(), Vec::new());
    for index in 0..=header.file_names().len() as u64 {
        let mut path = PathBuf::from(
            unit.comp_dir.map(|folder| folder.to_string_lossy().into_owned()).unwrap_or_default(),
        );
        if let Some(file) = header.file(index) {
            for part in file.directory(header).into_iter().chain([file.path_name()]) {
                path.push(&*unit.attr_string(part)?.to_string_lossy());
            }
        }
        files.push(path.canonicalize().unwrap_or(path));
    }
    Ok(files)
}

pub fn read(object: &ObjectFile, language: Language, unit: usize) -> gimli::Result<Contents> {
    let section = |id: gimli::SectionId| {
        Ok::<_, gimli::Error>(Bytes::new(
            object.debugging.get(id.name()).map_or(&[], Vec::as_slice),
            LittleEndian,
        ))
    };
    let dwarf = gimli::Dwarf::load(section)?;
    let mut tree = Tree {
        entries: Vec::new(),
        by_offset: HashMap::new(),
        files: Vec::new(),
        object,
        language,
        unit,
    };
    if let Some(header) = dwarf.units().next()? {
        let compiled = dwarf.unit(header)?;
        tree.files = files(compiled.unit_ref(&dwarf))?;
        tree.grow(compiled.unit_ref(&dwarf))?;
    }
    let all = 0..tree.entries.len();
    Ok(Contents {
        procedures: all.clone().filter_map(|index| tree.procedure(index)).collect(),
        variables: all.filter_map(|index| tree.variable(index)).collect(),
    })
}

impl Tree<'_> {
    fn grow(&mut self, unit: gimli::UnitRef<Bytes>) -> gimli::Result<()> {
        let (mut cursor, mut path) = (unit.entries(), Vec::<usize>::new());
        while let Some(raw) = cursor.next_dfs()? {
            path.truncate(raw.depth().max(0) as usize);
            let (index, parent) = (self.entries.len(), path.last().copied());
            let mut entry = Entry {
                tag: raw.tag(),
                parent,
                children: Vec::new(),
                name: None,
                linkage_name: None,
                attributes: Vec::new(),
                address: None,
                is_behind_pointer: false,
            };
            for attribute in raw.attrs() {
                let text = || {
                    unit.attr_string(attribute.value())
                        .ok()
                        .map(|text| text.to_string_lossy().into_owned())
                };
                match (attribute.name(), attribute.value()) {
                    (dw::DW_AT_name, _) => entry.name = text(),
                    (dw::DW_AT_linkage_name | dw::DW_AT_MIPS_linkage_name, _) => {
                        entry.linkage_name = text()
                    }
                    (dw::DW_AT_low_pc, value) => entry.address = unit.attr_address(value)?,
                    (dw::DW_AT_location, AttributeValue::Exprloc(expression)) => {
                        match expression.0.slice() {
                            [DW_OP_ADDR, address @ ..] => {
                                entry.address =
                                    address.first_chunk().map(|bytes| u64::from_le_bytes(*bytes))
                            }
                            [.., last] if expression.operations(unit.encoding()).count() > 1 => {
                                entry.is_behind_pointer = *last == DW_OP_DEREF
                            }
                            _ => {
                                if let Ok(Some(gimli::Operation::AddressIndex { index })) =
                                    expression.operations(unit.encoding()).next()
                                {
                                    entry.address = unit.address(index).ok();
                                }
                            }
                        }
                    }
                    (name, AttributeValue::UnitRef(offset)) => entry.attributes.push((
                        name,
                        Some(offset.0 as u64)
                            .filter(|_| !matches!(name, dw::DW_AT_upper_bound | dw::DW_AT_count)),
                    )),
                    (name, AttributeValue::Flag(flag)) => {
                        entry.attributes.push((name, Some(flag.into())))
                    }
                    (name, _) => entry.attributes.push((name, attribute.raw_value().udata_value())),
                }
            }
            self.by_offset.insert(raw.offset().0 as u64, index);
            self.entries.push(entry);
            parent.inspect(|&parent| self.entries[parent].children.push(index));
            path.push(index);
        }
        Ok(())
    }

    fn attribute(&self, index: usize, name: DwAt) -> Option<Option<u64>> {
        self.entries[index].attributes.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
    }

    fn link(&self, index: usize, name: DwAt) -> Option<usize> {
        self.by_offset.get(&self.attribute(index, name)??).copied()
    }

    /// A definition, and the declarations that say the rest about it.
    fn with_declarations(&self, index: usize) -> impl Iterator<Item = usize> {
        let next = |&index: &usize| {
            self.link(index, dw::DW_AT_specification)
                .or(self.link(index, dw::DW_AT_abstract_origin))
        };
        std::iter::successors(Some(index), next).take(4)
    }

    fn number(&self, index: usize, name: DwAt) -> Option<usize> {
        self.with_declarations(index)
            .find_map(|index| self.attribute(index, name)?)
            .map(|number| number as usize)
    }

    fn name(&self, index: usize) -> Option<&str> {
        self.with_declarations(index).find_map(|index| self.entries[index].name.as_deref())
    }

    fn type_of(&self, index: usize) -> Option<usize> {
        self.with_declarations(index).find_map(|index| self.link(index, dw::DW_AT_type))
    }

    fn file(&self, index: usize) -> Option<PathBuf> {
        self.files.get(self.number(index, dw::DW_AT_decl_file)?).cloned()
    }

    fn children(&self, index: usize, tag: DwTag) -> impl Iterator<Item = usize> {
        self.entries[index]
            .children
            .iter()
            .copied()
            .filter(move |&child| self.entries[child].tag == tag)
    }

    /// From the innermost, and without the compiled file itself.
    fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        let declaration = self.with_declarations(index).last().unwrap_or(index);
        std::iter::successors(self.entries[declaration].parent, |&index| self.entries[index].parent)
            .filter(|&index| index > 0)
    }

    fn scope(&self, index: usize) -> Vec<String> {
        let named =
            self.ancestors(index).filter(|&index| self.entries[index].tag != dw::DW_TAG_subprogram);
        let mut names: Vec<_> =
            named.filter_map(|index| self.name(index).map(str::to_owned)).collect();
        names.reverse();
        names
    }

    /// The type behind typedefs and qualifiers, whether it is constant, and the last typedef.
    fn plain(&self, mut index: Option<usize>) -> (Option<usize>, bool, Option<usize>) {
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

    fn layout(&self, index: Option<usize>, depth: usize) -> Layout {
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
                        && name.contains("basic_string<char,")
                        && !name.contains("vector") =>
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

    fn structure(&self, index: usize, alias: Option<usize>, depth: usize) -> Structure {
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

    fn procedure(&self, index: usize) -> Option<Procedure> {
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
    fn variable(&self, index: usize) -> Option<Variable> {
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
