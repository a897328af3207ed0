//! A replacement in C89 or C++98: its declarations, and the file round it.

mod lines;

use widetm::adapted::BATCH;

use super::statements::{Batch, Locals};
use crate::adapt::description::names::Names;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{
    Holder, Integer, Memory, Passing, Place, Real, Scalar, Shape,
};
use crate::adapt::description::{Description, Language, Routine};

const EXTERN_C: &str = "extern \"C\" ";

struct C<'a> {
    language: Language,
    routine: &'a Routine,
    /// Of the holders.
    names: Vec<String>,
    locals: Locals,
}

impl<'a> C<'a> {
    fn new(language: Language, routine: &'a Routine, others: &[String]) -> Self {
        let mut names = Names::new(language, routine, others);
        let name = |(index, holder): (usize, &Holder)| {
            let wish = match (&holder.place, &holder.shape, routine.fields_of(index).next()) {
                (Place::Result, ..) => "result",
                (_, _, None) => "unused",
                (_, Shape::Structure(..) | Shape::Elements(..), _) => "place",
                (.., Some(field)) => field.role.short_name(),
            };
            holder.name.clone().unwrap_or_else(|| names.fresh(wish))
        };
        let holders = routine.holders.iter().enumerate().map(name).collect();
        Self {
            language,
            routine,
            names: holders,
            locals: Locals::new(&mut names, routine.has_points().into(), routine.is_batched()),
        }
    }

    fn scalar_type<'s>(&self, scalar: &'s Scalar) -> &'s str {
        scalar.spelling.as_deref().unwrap_or(match (scalar.kind, scalar.real, scalar.integer) {
            (Type::Real, Real::Bytes(4), _) => "float",
            (Type::Real, Real::Bytes(16), _) => "long double",
            (Type::Real, ..) => "double",
            (Type::Logical, ..) if self.language == Language::Cxx => "bool",
            (Type::Logical, ..) | (Type::Integer, _, Integer::Int | Integer::Four) => "int",
            (Type::Integer, _, Integer::Unsigned) => "unsigned",
            (Type::Integer, _, Integer::Long) => "long",
            (Type::Integer, _, Integer::Short) => "short",
            (Type::Integer, _, Integer::Byte) => "unsigned char",
            (Type::Text, ..) if scalar.is_string => "std::string",
            (Type::Letter | Type::Text, ..) => "char",
        })
    }

    fn type_of<'h>(&self, holder: &'h Holder) -> &'h str {
        if let Shape::Structure(Some(name), _) = &holder.shape {
            name
        } else {
            self.scalar_type(&holder.scalar)
        }
    }

    fn declared(&self, index: usize) -> String {
        let holder = &self.routine.holders[index];
        let mark = match self.routine.passing_of(index) {
            Passing::Value => "",
            Passing::Pointer => "*",
            Passing::Reference => "&",
        };
        let is_const = !mark.is_empty() && holder.is_const.unwrap_or(!self.routine.writes(index));
        let is_array = holder.shape != Shape::Scalar
            && !matches!(holder.shape, Shape::Structure(..))
            || holder.scalar.kind == Type::Text && !holder.scalar.is_string;
        let bounds = if holder.is_variable() && is_array { "[]" } else { "" };
        format!(
            "{}{} {mark}{}{bounds}",
            if is_const { "const " } else { "" },
            self.type_of(holder),
            self.names[index]
        )
    }

    /// The declaration of the result, and then any statement that it needs first.
    fn result_lines(&self, index: usize) -> Vec<String> {
        let (holder, name) = (&self.routine.holders[index], &self.names[index]);
        let (kind, len) = (
            self.type_of(holder),
            if let Shape::Elements(len, _) = holder.shape { len } else { 1 },
        );
        vec![match (holder.memory, &holder.shape, self.language) {
            (Some(Memory::Static), ..) => format!("static {kind} {name}[{len}]"),
            (Some(Memory::New), Shape::Elements(..), _) => {
                format!("{kind} *{name} = new {kind}[{len}]()")
            }
            (Some(Memory::New), ..) => format!("{kind} *{name} = new {kind}()"),
            (Some(Memory::Malloc), _, language) => {
                let memory = format!("calloc({len}, sizeof *{name})");
                let memory = if language == Language::Cxx {
                    format!("static_cast<{kind} *>({memory})")
                } else {
                    format!("({kind} *){memory}")
                };
                return vec![
                    format!("{kind} *{name} = {memory}"),
                    format!("if (!{name}) return {name}"),
                ];
            }
            (None, Shape::Structure(..), Language::Cxx) => format!("{kind} {name} = {kind}()"),
            (None, Shape::Structure(..), _) => format!("{kind} {name} = {{0}}"),
            _ if self.routine.fields_of(index).next().is_none() => format!("{kind} {name} = 0"),
            _ => format!("{kind} {name}"),
        }]
    }

    /// What stands between the braces. `mentions` would otherwise be unused.
    fn body(&self, externs: Vec<String>, mentions: &[String]) -> Vec<String> {
        let (
            routine,
            Locals {
                how, grid, utm, point, outcome, height, text: letters, indices, batch, ..
            },
        ) = (self.routine, &self.locals);
        let mut locals = externs;
        let each = if batch.is_some() { format!("[{BATCH}]") } else { String::new() };
        let kept =
            if routine.has(Role::Height) { format!(", {height}{each}") } else { String::new() };
        locals.push(format!("double {grid}[{}], {point}{each}[4]{kept}", routine.grid_len()));
        locals
            .push(format!("int {how}{each}, {utm}{each}[{}], {outcome}{each}", routine.zone_len()));
        locals.extend(
            batch
                .iter()
                .flat_map(|Batch { done, place }| [format!("int {place}"), format!("long {done}")]),
        );
        locals.extend(indices.iter().map(|index| format!("long {index}")));
        let writes_string = routine
            .output(Role::ZoneText, false)
            .is_some_and(|field| routine.fields[field].scalar.is_string);
        locals.extend(
            (writes_string && routine.ways().contains(&false))
                .then(|| format!("char {letters}[4]")),
        );
        locals.extend(routine.result().map(|index| self.result_lines(index)).unwrap_or_default());
        let mut lines: Vec<_> = locals.iter().map(|local| format!("    {local};")).collect();
        lines.extend(self.block(&routine.statements()));
        let unread = [
            (outcome, !routine.has(Role::Status)),
            (height, routine.has(Role::Height) && !routine.has(Role::HeightCopy)),
        ];
        let unread = unread.into_iter().filter(|(_, is_unread)| *is_unread).map(|(name, _)| name);
        lines.extend(unread.chain(mentions).map(|name| format!("    (void){name};")));
        lines.extend(routine.result().map(|index| format!("    return {};", self.names[index])));
        lines
    }

    fn definition(&self, linkage: &str, has_header: bool) -> Vec<String> {
        let routine = self.routine;
        let returned = routine.result().map_or("void ".into(), |index| {
            let declared = self.declared(index);
            declared[..declared.len() - self.names[index].len()].to_owned()
        });
        let list: Vec<_> = (0..routine.arity()).map(|index| self.declared(index)).collect();
        let list = if list.is_empty() { "void".into() } else { list.join(", ") };
        let class = routine.class.as_ref().map_or(String::new(), |class| format!("{class}::"));
        let is_declared = |holder: &Holder| {
            has_header && (routine.class.is_some() || matches!(holder.shape, Shape::Structure(..)))
        };
        let variables = routine
            .holders
            .iter()
            .enumerate()
            .filter(|(_, holder)| holder.is_variable() && !is_declared(holder));
        let mut lines = vec![
            String::new(),
            format!("/* {} */", routine.summary().join(" ")),
            format!(
                "{}{returned}{class}{}({list})",
                if routine.attributes.is_weak { "" } else { linkage },
                routine.name
            ),
            "{".into(),
        ];
        if routine.attributes.is_weak {
            let weak =
                ["#if defined __GNUC__ && !defined _WIN32", "__attribute__((weak))", "#endif"];
            lines.splice(
                2..2,
                [linkage.trim()]
                    .into_iter()
                    .filter(|own| !own.is_empty())
                    .chain(weak)
                    .map(String::from),
            );
        }
        lines.extend(self.body(
            variables.map(|(index, _)| format!("extern {}", self.declared(index))).collect(),
            &[],
        ));
        lines.push("}".into());
        lines
    }
}

/// The lines for between the braces of the old definition. `others` are the names in use round it.
pub fn body(
    language: Language,
    routine: &Routine,
    others: &[String],
    mentions: &[String],
) -> Vec<String> {
    let mut lines =
        vec![format!("    /* Made by widetm adapt. {} */", routine.summary().join(" "))];
    lines.extend(C::new(language, routine, others).body(Vec::new(), mentions));
    lines
}

/// The library's calls that these routines make. A header of C may be read by C++ too.
pub fn prototypes(routines: &[&Routine], language: Language, is_header: bool) -> Vec<String> {
    let has_text = routines.iter().any(|routine| routine.has(Role::ZoneText));
    let mut calls = vec!["int wtm_adapted(int, const double *, int *, double, double, double *);"];
    if routines.iter().any(|routine| routine.is_batched()) {
        calls.push("void wtm_adapted_n(int, const int *, const double *, int *, double *, int *);");
    }
    if has_text {
        calls.push("void wtm_adapted_read_zone(const char *, size_t, int *);");
        calls.push("int wtm_adapted_write_zone(const int *, int, char *, size_t);");
    }
    let mut lines = Vec::from_iter(has_text.then(|| "#include <stddef.h>".to_owned()));
    let allocates = |routine: &&Routine| {
        routine.holders.iter().any(|holder| holder.memory == Some(Memory::Malloc))
    };
    lines.extend(routines.iter().any(allocates).then(|| "#include <stdlib.h>".to_owned()));
    for call in calls {
        match language {
            Language::Cxx => lines.push(format!("{EXTERN_C}{call}")),
            _ if is_header => lines
                .extend(["#ifdef __cplusplus", EXTERN_C.trim(), "#endif", call].map(String::from)),
            _ => lines.push(call.into()),
        }
    }
    lines
}

pub fn file(description: &Description, heading: &[String]) -> String {
    let Description { language, routines, header, scope, .. } = description;
    let mut lines = vec![format!("/* {} */", heading.join("\n * ")), String::new()];
    let has_string = |routine: &Routine| {
        routine.fields.iter().any(|field| field.scalar.kind == Type::Text && field.scalar.is_string)
    };
    lines.extend(routines.iter().any(has_string).then(|| "#include <string>".into()));
    lines.extend(header.iter().map(|header| format!("#include \"{header}\"")));
    lines.extend(prototypes(&routines.iter().collect::<Vec<_>>(), *language, false));
    lines.extend(scope.iter().map(|name| format!("\nnamespace {name} {{")));
    for routine in routines {
        let linkage = if description.has_c_linkage { EXTERN_C } else { "" };
        lines.extend(C::new(*language, routine, scope).definition(linkage, header.is_some()));
    }
    lines.extend(scope.iter().map(|_| "\n}".into()));
    lines.join("\n") + "\n"
}
