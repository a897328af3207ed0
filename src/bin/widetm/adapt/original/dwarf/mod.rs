//! The routines and variables that a compiler's debugging data describes.

mod definitions;
mod types;

use std::collections::HashMap;
use std::path::PathBuf;

use gimli::{AttributeValue, DwAt, DwTag, EndianSlice, LittleEndian, constants as dw};

use crate::adapt::description::Language;
use crate::adapt::original::objects::ObjectFile;
use crate::adapt::original::signature::Contents;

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

/// From this address on, the code is of this line in the file with this index.
struct Row {
    address: u64,
    file: usize,
    line: usize,
}

struct Tree<'a> {
    entries: Vec<Entry>,
    by_offset: HashMap<u64, usize>,
    files: Vec<PathBuf>,
    rows: Vec<Row>,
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

/// In the order of their addresses.
fn rows(unit: &gimli::Unit<Bytes>) -> gimli::Result<Vec<Row>> {
    let Some(mut table) = unit.line_program.clone().map(|program| program.rows()) else {
        return Ok(Vec::new());
    };
    let mut rows = Vec::new();
    while let Some((_, row)) = table.next_row()? {
        let line = row.line().map_or(0, |line| line.get() as usize);
        rows.extend((!row.end_sequence()).then(|| Row {
            address: row.address(),
            file: row.file_index() as usize,
            line,
        }));
    }
    rows.sort_by_key(|row| row.address);
    Ok(rows)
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
        rows: Vec::new(),
        object,
        language,
        unit,
    };
    if let Some(header) = dwarf.units().next()? {
        let compiled = dwarf.unit(header)?;
        tree.files = files(compiled.unit_ref(&dwarf))?;
        tree.rows = rows(&compiled)?;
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
}
