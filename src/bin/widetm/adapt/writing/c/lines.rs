//! The expressions and statements of a replacement, in C or C++.

use widetm::adapted::BATCH;

use super::C;
use crate::adapt::description::Language;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Passing, Step};
use crate::adapt::writing::statements::{Batch, Expression, Local, Locals, Operator, Statement};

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

fn braced(opening: &str, lines: impl Iterator<Item = String>) -> Vec<String> {
    [format!("{opening} {{")].into_iter().chain(lines).chain(["}".into()]).collect()
}

impl C<'_> {
    fn cast(&self, name: &str, expression: &Expression) -> String {
        match (self.language, self.expression(expression)) {
            (Language::Cxx, text) => format!("static_cast<{name}>({text})"),
            (_, text) if text.contains(' ') => format!("({name})({text})"),
            (_, text) => format!("({name}){text}"),
        }
    }

    fn local(&self, local: Local) -> String {
        let (name, index, place) = self.locals.name(local);
        let subscripts =
            place.map(String::from).into_iter().chain(index.map(|index| index.to_string()));
        subscripts.fold(name.into(), |text, subscript| format!("{text}[{subscript}]"))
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
                let opening = format!(
                    "for ({0} = 0; {0} < {1}; {0}++)",
                    self.locals.indices[0],
                    self.extent()
                );
                return braced(&opening, self.block(statements));
            }
            Statement::Batches(halves) => return self.batches(halves),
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

    /// How many points the arrays have.
    fn extent(&self) -> String {
        let fields = &self.routine.fields;
        let counts = (0..fields.len()).filter(|&field| fields[field].role == Role::Count);
        Vec::from_iter(counts.map(|field| self.converted("long", &Expression::Field(field))))
            .join(" * ")
    }

    fn batches(&self, [before, after]: &[Vec<Statement>; 2]) -> Vec<String> {
        let Locals { how, grid, utm, point, outcome, indices, batch, .. } = &self.locals;
        let (Some(Batch { done, place }), extent, index) = (batch, self.extent(), &indices[0])
        else {
            return Vec::new();
        };
        let opening = format!(
            "for ({place} = 0, {index} = {done}; {place} < {BATCH} && {index} < {extent}; {place}++, {index}++)"
        );
        let call =
            format!("wtm_adapted_n({place}, {how}, {grid}, {utm}[0], {point}[0], {outcome});");
        let lines =
            [braced(&opening, self.block(before)), vec![call], braced(&opening, self.block(after))];
        let lines = lines.concat().into_iter().map(|line| format!("    {line}"));
        braced(&format!("for ({done} = 0; {done} < {extent}; {done} += {BATCH})"), lines)
    }

    pub(super) fn block(&self, statements: &[Statement]) -> impl Iterator<Item = String> {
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
}
