//! A replacement in C89 or C++98.

use super::statements::{Expression, Local, Locals, Operator, Statement};
use crate::adapt::description::names::Names;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{
    Holder, Integer, Memory, Passing, Place, Real, Scalar, Shape, Step,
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

impl Operator {
    const fn in_c(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Times => "*",
            Self::Over => "/",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
            Self::And => "&&",
            Self::Or => "||",
        }
    }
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
            locals: Locals::new(&mut names, routine.has_points().into()),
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

    fn cast(&self, name: &str, expression: &Expression) -> String {
        match (self.language, self.expression(expression)) {
            (Language::Cxx, text) => format!("static_cast<{name}>({text})"),
            (_, text) if text.contains(' ') => format!("({name})({text})"),
            (_, text) => format!("({name}){text}"),
        }
    }

    fn local(&self, local: Local) -> String {
        self.locals.name(local, |array, index| format!("{array}[{index}]"))
    }

    /// A text of chars gives its address, and anything else itself.
    fn field(&self, index: usize) -> String {
        let field = &self.routine.fields[index];
        let (holder, mut text) =
            (&self.routine.holders[field.holder], self.names[field.holder].clone());
        let mut is_pointer = self.routine.passing_of(field.holder) == Passing::Pointer;
        if holder.has_points() {
            (text, is_pointer) = (format!("{text}[{}]", self.locals.indices[0]), false);
        }
        for step in &field.path {
            text += &match (step, std::mem::take(&mut is_pointer)) {
                (Step::Member(name), true) => format!("->{name}"),
                (Step::Member(name), false) => format!(".{name}"),
                (Step::Element(index), _) => format!("[{index}]"),
            };
        }
        match field.scalar.kind {
            Type::Text if is_pointer && field.scalar.is_string => format!("(*{text})"),
            kind if is_pointer && kind != Type::Text => format!("*{text}"),
            _ => text,
        }
    }

    fn type_of_expression(&self, expression: &Expression) -> &str {
        match expression {
            Expression::Field(index) => self.scalar_type(&self.routine.fields[*index].scalar),
            Expression::Minus(inner)
            | Expression::Binary(inner, Operator::Plus | Operator::Times, _) => {
                self.type_of_expression(inner)
            }
            Expression::Real(_)
            | Expression::ToReal(_)
            | Expression::Local(Local::Grid(_) | Local::Point(_) | Local::Height) => "double",
            Expression::Letter(_) => "char",
            Expression::Truth(_) | Expression::Binary(..) if self.language == Language::Cxx => {
                "bool"
            }
            _ => "int",
        }
    }

    fn converted(&self, name: &str, expression: &Expression) -> String {
        if self.type_of_expression(expression) == name {
            self.expression(expression)
        } else {
            self.cast(name, expression)
        }
    }

    fn expression(&self, expression: &Expression) -> String {
        match expression {
            Expression::Whole(whole) => whole.to_string(),
            Expression::Letter(letter) => format!("'{}'", char::from(*letter)),
            Expression::Real(number) => format!("{number:?}"),
            Expression::Truth(truth) if self.language == Language::Cxx => truth.to_string(),
            Expression::Truth(truth) => i32::from(*truth).to_string(),
            Expression::Field(index) => self.field(*index),
            Expression::Local(local) => self.local(*local),
            Expression::Present(holder) => self.names[*holder].clone(),
            Expression::Not(inner) if matches!(**inner, Expression::Binary(..)) => {
                format!("!({})", self.expression(inner))
            }
            Expression::Not(inner) => format!("!{}", self.expression(inner)),
            Expression::Minus(inner) => format!("-{}", self.expression(inner)),
            Expression::ToInt(inner) => self.converted("int", inner),
            Expression::ToReal(inner) => self.converted("double", inner),
            Expression::Binary(first, operator, second) => {
                // An enumeration or an unsigned number would draw a warning from some comparisons.
                let is_odd = |operand: &Expression| {
                    let usual = ["int", "long", "short", "char", "float", "double", "bool"];
                    matches!(operand, Expression::Field(_))
                        && !usual.contains(&self.type_of_expression(operand))
                };
                let operand = |operand: &Expression| match operand.is_looser_than(*operator) {
                    true => format!("({})", self.expression(operand)),
                    false if is_odd(operand) => self.cast("long", operand),
                    false => self.expression(operand),
                };
                format!("{} {} {}", operand(first), operator.in_c(), operand(second))
            }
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

    fn lines(&self, statement: &Statement) -> Vec<String> {
        let Locals { how, grid, utm, point, outcome, text: letters, .. } = &self.locals;
        let (routine, style) = (self.routine, self.routine.zone_style.0);
        let is_string = |field: &usize| routine.fields[*field].scalar.is_string;
        let line = match statement {
            Statement::Set(local, value, comment) => {
                let comment =
                    if comment.is_empty() { String::new() } else { format!(" /* {comment} */") };
                format!("{} = {};{comment}", self.local(*local), self.expression(value))
            }
            Statement::Store(index, value) => {
                format!(
                    "{} = {};",
                    self.field(*index),
                    self.converted(self.scalar_type(&routine.fields[*index].scalar), value)
                )
            }
            Statement::If(branches) => return self.branches(branches),
            Statement::Select(code, cases, otherwise) => {
                let joined = |statements: &[Statement]| {
                    statements.iter().flat_map(|own| self.lines(own)).collect::<Vec<_>>().join(" ")
                };
                let mut lines = vec![format!("switch ({}) {{", self.converted("long", code))];
                lines.extend(cases.iter().map(|(case, statements)| {
                    format!("case {case}: {} break;", joined(statements))
                }));
                lines.extend([format!("default: {}", joined(otherwise)), "}".into()]);
                return lines;
            }
            Statement::Repeat(statements) => {
                let counts = (0..routine.fields.len())
                    .filter(|&field| routine.fields[field].role == Role::Count);
                let counts: Vec<_> =
                    counts.map(|field| self.converted("long", &Expression::Field(field))).collect();
                let opening = format!(
                    "for ({0} = 0; {0} < {1}; {0}++) {{",
                    self.locals.indices[0],
                    counts.join(" * ")
                );
                return [opening]
                    .into_iter()
                    .chain(self.block(statements))
                    .chain(["}".into()])
                    .collect();
            }
            Statement::Convert => format!(
                "{outcome} = wtm_adapted({how}, {grid}, {utm}, {point}[0], {point}[1], {point});"
            ),
            Statement::ReadZone(index) => {
                let letters = if is_string(index) { ".c_str()" } else { "" };
                format!("wtm_adapted_read_zone({}{letters}, 16, {utm});", self.field(*index))
            }
            Statement::WriteZone(index) if is_string(index) => format!(
                "{}.assign({letters}, {letters} + wtm_adapted_write_zone({utm}, {style}, {letters}, 4));",
                self.field(*index)
            ),
            Statement::WriteZone(index) => {
                format!(
                    "{0}[wtm_adapted_write_zone({utm}, {style}, {0}, 4)] = '\\0';",
                    self.field(*index)
                )
            }
            Statement::Ignore(index) if self.names[*index].is_empty() => return Vec::new(),
            Statement::Ignore(index) => format!("(void){};", self.names[*index]),
        };
        vec![line]
    }

    fn block(&self, statements: &[Statement]) -> impl Iterator<Item = String> {
        statements
            .iter()
            .flat_map(|statement| self.lines(statement))
            .map(|line| format!("    {line}"))
    }

    fn branches(&self, branches: &[(Option<Expression>, Vec<Statement>)]) -> Vec<String> {
        let mut lines = Vec::new();
        for (index, (condition, statements)) in branches.iter().enumerate() {
            let test = condition
                .as_ref()
                .map_or(String::new(), |condition| format!("if ({}) ", self.expression(condition)));
            if let ([_], [only @ (Statement::Set(..) | Statement::Store(..))]) =
                (branches, &statements[..])
            {
                return vec![test + &self.lines(only).concat()];
            }
            lines.push(format!("{}{test}{{", if index > 0 { "} else " } else { "" }));
            lines.extend(self.block(statements));
        }
        lines.push("}".into());
        lines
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
        let (routine, Locals { how, grid, utm, point, outcome, height, text: letters, indices }) =
            (self.routine, &self.locals);
        let mut locals = externs;
        let kept = if routine.has(Role::Height) { format!(", {height}") } else { String::new() };
        locals.push(format!("double {grid}[{}], {point}[4]{kept}", routine.grid_len()));
        locals.push(format!("int {how}, {utm}[{}], {outcome}", routine.zone_len()));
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
