//! flang's table of symbols. Its debugging data leaves out texts, derived types and COMMON blocks.

use std::path::Path;

use super::compilers::{Compilers, Complaint, Job};
use super::dwarf::DEEPEST_TYPE;
use super::signature::{Contents, Home, Layout, Number, Parameter, Procedure, Structure, Variable};
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::Passing;
use crate::failure::Outcome;

#[derive(Default)]
struct Scope<'a> {
    kind: &'a str,
    name: &'a str,
    size: usize,
    parent: Option<usize>,
    /// Each symbol's name, what follows that before the colon, and what follows the colon.
    symbols: Vec<(&'a str, &'a str, &'a str)>,
}

struct Table<'a> {
    scopes: Vec<Scope<'a>>,
    path: &'a Path,
    unit: usize,
}

/// The number after `key`.
fn number_after(text: &str, key: &str) -> Option<usize> {
    text.split_once(key)?.1.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}

/// The driver takes no action but its own, so its front end is run as the driver would run it.
pub fn read(compilers: &Compilers, job: &Job, unit: usize) -> Outcome<Contents> {
    let failed = |(Complaint(text), _)| format!("flang does not list its symbols:\n{text}");
    let mut driver = compilers.command(job)?;
    let plan = compilers
        .run(driver.args(["-###", "-fsyntax-only"]).arg(job.path), job.folder)?
        .map_err(failed)?;
    let words =
        plan.lines().find(|line| line.contains("-fc1")).and_then(shlex::split).unwrap_or_default();
    let (program, words) =
        words.split_first().ok_or("flang does not say how it runs its front end".to_owned())?;
    let mut front_end = std::process::Command::new(program);
    front_end.args(
        words
            .iter()
            .map(|word| if word == "-fsyntax-only" { "-fdebug-dump-symbols" } else { word }),
    );
    let text = compilers.run(&mut front_end, job.folder)?.map_err(failed)?;
    Ok(Table::new(&text, job.path, unit).contents())
}

impl<'a> Table<'a> {
    fn new(text: &'a str, path: &'a Path, unit: usize) -> Self {
        let (mut scopes, mut open) = (Vec::<Scope>::new(), Vec::<usize>::new());
        for line in text.lines().skip_while(|line| !line.starts_with("Global scope")) {
            let indented = line.trim_start();
            open.truncate((line.len() - indented.len()) / 2);
            if let Some((kind, rest)) =
                indented.split_once(" scope:").filter(|(kind, _)| !kind.contains(' '))
            {
                let name = rest
                    .split_whitespace()
                    .next()
                    .filter(|name| !name.contains('='))
                    .unwrap_or_default();
                let size = number_after(rest, "size=").unwrap_or(0);
                scopes.push(Scope {
                    kind,
                    name,
                    size,
                    parent: open.last().copied(),
                    symbols: Vec::new(),
                });
                open.push(scopes.len() - 1);
            } else if let (Some((before, details)), Some(&scope)) =
                (indented.split_once(": "), open.last())
            {
                let name = before
                    .split([',', ' '])
                    .next()
                    .filter(|name| !name.contains('='))
                    .unwrap_or_default();
                scopes[scope].symbols.push((name, before, details));
            }
        }
        Self { scopes, path, unit }
    }

    /// The scope and those round it, from the innermost.
    fn chain(&self, scope: usize) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(Some(&self.scopes[scope]), |scope| Some(&self.scopes[scope.parent?]))
    }

    fn structure(&self, name: &str, depth: usize) -> Option<Structure> {
        let index = self
            .scopes
            .iter()
            .position(|scope| scope.kind == "DerivedType" && scope.name == name)?;
        let member = |&(name, before, details): &(&str, &str, &str)| {
            Some((
                name.to_owned(),
                number_after(before, "offset=")?,
                self.layout(before, details, depth + 1)?,
            ))
        };
        let mut members: Vec<_> = self.scopes[index].symbols.iter().filter_map(member).collect();
        members.sort_by_key(|&(_, offset, _)| offset);
        Some(Structure {
            name: name.to_owned(),
            module: self
                .chain(index)
                .find(|scope| scope.kind == "Module")
                .map(|scope| scope.name.to_owned()),
            file: None,
            size: self.scopes[index].size,
            members,
            has_default_constructor: true,
        })
    }

    fn layout(&self, before: &str, details: &str, depth: usize) -> Option<Layout> {
        let (name, rest) =
            details.strip_prefix("ObjectEntity")?.split_once("type: ")?.1.split_once('(')?;
        let (size, whole) = (
            number_after(details, &format!("{name}(")),
            number_after(before, "size=").unwrap_or(0),
        );
        let opaque = || Layout::Opaque(whole, format!("a {name}"));
        // A kind of 10 takes 16 bytes.
        let number = |kind| {
            let size = size.map(usize::next_power_of_two)?;
            Some(Layout::Number(Number { kind, size, is_signed: true, spelling: String::new() }))
        };
        let element = match name {
            _ if before.contains("POINTER")
                || before.contains("ALLOCATABLE")
                || depth > DEEPEST_TYPE =>
            {
                return Some(opaque());
            }
            "REAL" => number(Type::Real),
            "INTEGER" => number(Type::Integer),
            "LOGICAL" => number(Type::Logical),
            "CHARACTER" => Some(Layout::Characters(size)),
            "TYPE" => self.structure(rest.split(')').next()?, depth).map(Layout::Structure),
            _ => None,
        };
        let (Some(element), shape) = (element, details.split_once(" shape: ")) else {
            return Some(opaque());
        };
        let Some(shape) = shape.and_then(|(_, shape)| shape.split(' ').next()) else {
            return Some(element);
        };
        let bound = |text: &str| text.strip_suffix("_8")?.parse::<i64>().ok();
        let len = |range: &str| {
            usize::try_from(bound(range.split_once(':')?.1)? - bound(range.split_once(':')?.0)? + 1)
                .ok()
        };
        let rank = shape.ends_with(':').then(|| shape.split(',').count());
        Some(Layout::Array(Box::new(element), shape.split(',').map(len).product(), rank))
    }

    fn parameter(&self, scope: &Scope, name: &str) -> Parameter {
        let symbol = scope
            .symbols
            .iter()
            .find(|(own, _, details)| *own == name && details.starts_with("ObjectEntity"));
        let layout = symbol.and_then(|(_, before, details)| self.layout(before, details, 0));
        let is_value = symbol.is_some_and(|(_, before, details)| {
            before.contains("VALUE") || details.contains("funcResult")
        });
        Parameter {
            name: name.to_owned(),
            layout: layout.unwrap_or(Layout::Opaque(0, "a procedure".into())),
            passing: if is_value { Passing::Value } else { Passing::Reference },
            is_const: false,
        }
    }

    /// How flang's symbols begin for what a scope holds.
    fn prefix(&self, scope: usize) -> String {
        let parts = self.chain(scope).map(|scope| match scope.kind {
            "Module" => format!("M{}", scope.name),
            "Subprogram" => format!("F{}", scope.name),
            "MainProgram" => "F".into(),
            _ => String::new(),
        });
        parts.fold(String::new(), |inner, outer| outer + &inner)
    }

    fn procedure(&self, index: usize) -> Option<Procedure> {
        let (scope, parent) = (&self.scopes[index], self.scopes[index].parent?);
        let is_own = |(name, _, details): &&(&str, &str, &str)| {
            *name == scope.name && details.starts_with("Subprogram")
        };
        let (.., details) = self.scopes[parent]
            .symbols
            .iter()
            .find(is_own)
            .filter(|_| scope.kind == "Subprogram")?;
        // Types have brackets too, but the list is the first to follow a space.
        let (first, list) =
            details.split_once(" (").filter(|(first, _)| !first.contains("isInterface"))?;
        let names = list
            .trim_end_matches(')')
            .split(',')
            .filter(|part| !part.contains('(') || part.contains(')'));
        let names =
            names.filter_map(|part| part.rsplit(' ').next()).filter(|name| !name.is_empty());
        let symbol = match (first.split_once("bindName:"), self.prefix(parent)) {
            (Some((_, name)), _) => name.split(' ').next()?.to_owned(),
            (None, prefix) if prefix.is_empty() => format!("{}_", scope.name),
            (None, prefix) => format!("_Q{prefix}P{}", scope.name),
        };
        let result = scope.symbols.iter().find(|(.., details)| details.contains("funcResult"));
        Some(Procedure {
            memory: None,
            blocks: Vec::new(),
            name: scope.name.to_owned(),
            scope: self
                .chain(index)
                .filter(|scope| scope.kind == "Module")
                .map(|scope| scope.name.to_owned())
                .collect(),
            class: None,
            has_this: false,
            is_internal: ["Subprogram", "MainProgram"].contains(&self.scopes[parent].kind),
            symbol,
            language: Language::Fortran,
            unit: self.unit,
            file: self.path.to_owned(),
            line: 0,
            parameters: names.map(|name| self.parameter(scope, name)).collect(),
            result: result.map(|(name, ..)| self.parameter(scope, name)),
        })
    }

    fn contents(&self) -> Contents {
        let mut contents = Contents::default();
        for (index, scope) in self.scopes.iter().enumerate() {
            let procedure = self.procedure(index);
            let blocks = scope
                .symbols
                .iter()
                .filter(|(.., details)| details.starts_with("CommonBlockDetails"));
            for &(name, before, details) in
                scope.symbols.iter().filter(|(_, before, _)| !before.contains("PARAMETER"))
            {
                let is_member = |(.., details): &&(&str, &str, &str)| {
                    details
                        .rsplit(':')
                        .next()
                        .is_some_and(|list| list.split(' ').any(|own| own == name))
                };
                let (home, symbol, offset) = match blocks.clone().find(is_member) {
                    Some((block, ..)) => {
                        let owner = procedure
                            .as_ref()
                            .map_or(String::new(), |procedure| procedure.symbol.clone());
                        let symbol =
                            if block.is_empty() { "__BLNK__".into() } else { format!("{block}_") };
                        (
                            Home::Common((*block).to_owned(), owner),
                            symbol,
                            number_after(before, "offset=").unwrap_or(0),
                        )
                    }
                    None if scope.kind == "Module" => (
                        Home::Global(vec![scope.name.to_owned()]),
                        format!("_Q{}E{name}", self.prefix(index)),
                        0,
                    ),
                    None if scope.kind == "MainProgram" => {
                        (Home::Global(Vec::new()), format!("_QFE{name}"), 0)
                    }
                    None => continue,
                };
                let Some(layout) =
                    self.layout(before, details, 0).filter(|_| !name.starts_with('.'))
                else {
                    continue;
                };
                let (name, file) = (name.to_owned(), self.path.to_owned());
                contents.variables.push(Variable {
                    name,
                    home,
                    symbol,
                    offset,
                    layout,
                    unit: self.unit,
                    file,
                    line: 0,
                });
            }
            contents.procedures.extend(procedure);
        }
        contents
    }
}
