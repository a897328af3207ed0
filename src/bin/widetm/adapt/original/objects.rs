//! An ELF object file: its symbols, what each refers to, and the numbers in it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use object::{
    Architecture, Object, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget,
    SectionIndex, SectionKind, SymbolKind, SymbolSection,
};

use crate::failure::Outcome;

/// What gcc calls at the start of each block of code. driver.c defines it.
const BLOCK_HOOK: &str = "__sanitizer_cov_trace_pc";
/// Of a table of data, this much is searched for numbers.
const LONGEST_TABLE: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    Code,
    Constant,
    Writable,
    /// Each thread has its own.
    OfThread,
    Undefined,
}

pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    pub is_local: bool,
    pub is_weak: bool,
    /// Each section has addresses of its own here, and so has each symbol without a section.
    pub address: u64,
    pub size: u64,
    /// The symbols that it refers to, each with whether it is called.
    pub references: Vec<(usize, bool)>,
    /// Its bytes, and the nameless constants that it refers to, each read as any real.
    pub numbers: Vec<f64>,
    /// From its start, where each call of the hook returns to.
    pub blocks: Vec<u64>,
}

pub struct ObjectFile {
    pub symbols: Vec<Symbol>,
    /// The routines that run when any program starts or ends.
    pub starters: Vec<usize>,
    /// The name that a linked program files its local symbols under.
    pub source_name: String,
    /// The sections of debugging data, relocated to the addresses above.
    pub debugging: HashMap<String, Vec<u8>>,
}

/// Bytes that are no number of a projection's mostly read as something tiny or huge.
fn numbers_in(bytes: &[u8], step: usize) -> impl Iterator<Item = f64> {
    let doubles = bytes
        .windows(8)
        .step_by(step)
        .map(|bytes| f64::from_le_bytes(bytes.try_into().unwrap_or_default()));
    let singles = bytes
        .windows(4)
        .step_by(step)
        .map(|bytes| f32::from_le_bytes(bytes.try_into().unwrap_or_default()));
    // A power of ten may be a fill value, and so may 9.999e36.
    let is_round = |size: f64| (-5e-3..3e-8).contains(&(size.log10() - size.log10().round()));
    doubles.chain(singles.map(f64::from)).filter(move |number| {
        let size = number.abs();
        (1e-4..1e9).contains(&size) || (1e9..1e38).contains(&size) && is_round(size)
    })
}

fn address_of(file: &object::File, symbol: &object::Symbol) -> u64 {
    match symbol.section() {
        SymbolSection::Section(index) if is_debugging(file, index) => symbol.address(),
        SymbolSection::Section(index) => ((index.0 as u64) << 36) + symbol.address(),
        _ => (symbol.index().0 as u64 + (1 << 26)) << 36,
    }
}

fn is_debugging(file: &object::File, index: SectionIndex) -> bool {
    file.section_by_index(index)
        .is_ok_and(|section| section.name().is_ok_and(|name| name.starts_with(".debug")))
}

fn relocated(file: &object::File, section: &object::Section) -> object::Result<Vec<u8>> {
    let mut bytes = section.uncompressed_data().map(Cow::into_owned)?;
    for (offset, relocation) in section.relocations() {
        let (RelocationKind::Absolute, RelocationTarget::Symbol(index)) =
            (relocation.kind(), relocation.target())
        else {
            continue;
        };
        let value = address_of(file, &file.symbol_by_index(index)?)
            .wrapping_add_signed(relocation.addend());
        let len = usize::from(relocation.size() / 8).min(8);
        if let Some(place) = bytes.get_mut(offset as usize..offset as usize + len) {
            place.copy_from_slice(&value.to_le_bytes()[..len]);
        }
    }
    Ok(bytes)
}

impl ObjectFile {
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes = std::fs::read(path)?;
        Self::parse(&bytes)
            .map_err(|error| format!("cannot read what the compiler made: {error}").into())
    }

    /// The symbol that holds an address.
    pub fn at(&self, address: u64) -> Option<usize> {
        let index =
            self.symbols.partition_point(|symbol| symbol.address <= address).checked_sub(1)?;
        let symbol = &self.symbols[index];
        let first = self.symbols.partition_point(|other| other.address < symbol.address);
        (address - symbol.address < symbol.size.max(1)).then_some(first)
    }

    fn parse(bytes: &[u8]) -> object::Result<Self> {
        let file = object::File::parse(bytes)?;
        let mut own = Self {
            symbols: Vec::new(),
            starters: Vec::new(),
            source_name: String::new(),
            debugging: HashMap::new(),
        };
        for symbol in file.symbols() {
            let (name, section) = (
                symbol.name()?,
                symbol.section_index().map(|index| file.section_by_index(index)).transpose()?,
            );
            let kind = match (symbol.kind(), section.as_ref().map(ObjectSection::kind)) {
                (SymbolKind::File, _) => {
                    own.source_name = name.to_owned();
                    continue;
                }
                (SymbolKind::Section, _) => continue,
                _ if symbol.is_undefined() && !name.is_empty() => Kind::Undefined,
                _ if symbol.size() == 0 => continue,
                (_, Some(SectionKind::Text)) => Kind::Code,
                (_, Some(SectionKind::ReadOnlyData | SectionKind::ReadOnlyString)) => {
                    Kind::Constant
                }
                (_, Some(SectionKind::Tls | SectionKind::UninitializedTls)) => Kind::OfThread,
                _ if section.as_ref().is_some_and(|section| {
                    section.name().is_ok_and(|name| name.starts_with(".data.rel.ro"))
                }) =>
                {
                    Kind::Constant
                }
                _ => Kind::Writable,
            };
            let data = section.and_then(|section| {
                section.data_range(symbol.address(), symbol.size()).ok().flatten()
            });
            let data = data.unwrap_or_default();
            own.symbols.push(Symbol {
                name: name.to_owned(),
                kind,
                is_local: symbol.is_local(),
                is_weak: symbol.is_weak(),
                address: address_of(&file, &symbol),
                size: symbol.size(),
                references: Vec::new(),
                blocks: Vec::new(),
                numbers: match kind {
                    Kind::Code => numbers_in(data, 1).collect(),
                    _ => numbers_in(&data[..data.len().min(LONGEST_TABLE)], 4).collect(),
                },
            });
        }
        own.symbols.sort_by_key(|symbol| symbol.address);
        for section in file.sections() {
            match section.name()? {
                name if name.starts_with(".debug") => {
                    drop(own.debugging.insert(name.to_owned(), relocated(&file, &section)?))
                }
                _ => own.follow(&file, &section)?,
            }
        }
        Ok(own)
    }

    /// Notes what the symbols of a section refer to.
    fn follow(&mut self, file: &object::File, section: &object::Section) -> object::Result<()> {
        let start = (section.index().0 as u64) << 36;
        let is_of_start = [".init_array", ".fini_array", ".preinit_array", ".ctors", ".dtors"]
            .iter()
            .any(|own| section.name().is_ok_and(|name| name.starts_with(own)));
        for (offset, relocation) in section.relocations() {
            let RelocationTarget::Symbol(index) = relocation.target() else { continue };
            let owner = self.at(start + offset);
            let symbol = file.symbol_by_index(index)?;
            if let Some(owner) = owner.filter(|_| symbol.name() == Ok(BLOCK_HOOK)) {
                let own = &mut self.symbols[owner];
                own.blocks.push(start + offset + 4 - own.address);
                continue;
            }
            // x86-64 counts from the end of the instruction, which is 4 bytes on, or up to 8.
            let is_relative = file.architecture() == Architecture::X86_64
                && relocation.kind() != RelocationKind::Absolute;
            let offset = relocation.addend() + 4 * i64::from(is_relative);
            let base = address_of(file, &symbol);
            let target = match symbol.kind() {
                SymbolKind::Section => self.at(base + offset.max(0) as u64),
                _ => self.at(base).filter(|_| symbol.is_undefined() || symbol.size() > 0),
            };
            self.starters.extend(target.filter(|_| is_of_start));
            let Some(owner) = owner else { continue };
            if let Some(target) = target {
                self.symbols[owner]
                    .references
                    .push((target, relocation.kind() == RelocationKind::PltRelative));
            } else if let Some(index) = symbol.section_index() {
                let data = file.section_by_index(index)?.data()?;
                let rest = data
                    .get(symbol.address().wrapping_add_signed(offset) as usize..)
                    .unwrap_or_default();
                self.symbols[owner].numbers.extend(numbers_in(&rest[..rest.len().min(8)], 8));
            }
        }
        // A call within one section leaves no trace, so any of its local routines may be called.
        let members = self.symbols.partition_point(|symbol| symbol.address < start)
            ..self.symbols.partition_point(|symbol| symbol.address < start + (1 << 36));
        let locals: Vec<_> = members
            .clone()
            .filter(|&index| self.symbols[index].is_local && self.symbols[index].kind == Kind::Code)
            .collect();
        for index in members {
            // flang names a routine inside another for its host.
            let host = self.symbols[index]
                .name
                .trim_end_matches('_')
                .rsplit('P')
                .next()
                .unwrap_or_default()
                .to_owned();
            let is_own = |local: &&usize| {
                let name = &self.symbols[**local].name;
                !name.starts_with("_Q")
                    || name.contains(&format!("F{host}P"))
                    || name.starts_with("_QFP")
            };
            let called: Vec<_> = locals.iter().filter(is_own).map(|&local| (local, true)).collect();
            self.symbols[index].references.extend(called);
        }
        Ok(())
    }
}

/// A linked program's symbols.
pub struct Addresses {
    /// By the source's name, which is empty for a global symbol, and the symbol's.
    all: HashMap<(String, String), u64>,
}

impl Addresses {
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes = std::fs::read(path)?;
        let file = object::File::parse(&bytes[..])
            .map_err(|error| format!("cannot read what the linker made: {error}"))?;
        let (mut all, mut source) = (HashMap::new(), "");
        for symbol in file.symbols().filter(|symbol| !symbol.is_undefined()) {
            let name = symbol.name().unwrap_or_default();
            if symbol.kind() == SymbolKind::File {
                source = name;
                continue;
            } else if symbol.is_local() {
                all.entry((source.to_owned(), name.to_owned())).or_insert(symbol.address());
            }
            // Global symbols come last, and so win.
            all.insert((String::new(), name.to_owned()), symbol.address());
        }
        Ok(Self { all })
    }

    pub fn find(&self, source: &str, name: &str) -> Option<u64> {
        [source, ""]
            .into_iter()
            .find_map(|source| self.all.get(&(source.to_owned(), name.to_owned())).copied())
    }
}
