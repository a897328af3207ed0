//! A replacement in Fortran 2003: its first line and its statements.

use widetm::adapted::BATCH;

use super::page::Page;
use super::statements::{Batch, Expression, Local, Locals, Operator, Statement};
use crate::adapt::description::names::Names;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Form, Holder, Integer, Place, Real, Shape, Step};
use crate::adapt::description::{Description, Language, Routine};

pub struct Fortran<'a> {
    pub routine: &'a Routine,
    /// Of the holders.
    pub names: Vec<String>,
    pub locals: Locals,
    /// The local name of `c_double`.
    pub dp: String,
}

/// From the most telling to the shortest.
#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Roles,
    /// Letters for the arguments that have no name.
    Letters,
    LettersForAll,
}

impl Operator {
    const fn in_fortran(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Times => "*",
            Self::Over => "/",
            Self::Equal => "==",
            Self::Unequal => "/=",
            Self::Less => "<",
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
            Self::And => ".and.",
            Self::Or => ".or.",
        }
    }
}

impl<'a> Fortran<'a> {
    fn new(routine: &'a Routine, scope: &[String], naming: Naming) -> Self {
        let (mut names, mut letters) =
            (Names::new(Language::Fortran, routine, scope), ('a'..='z').cycle());
        let name = |(index, holder): (usize, &Holder)| {
            let wish =
                routine.fields_of(index).next().map_or("unused", |field| field.role.short_name());
            let is_short = naming == Naming::LettersForAll
                || naming == Naming::Letters && holder.name.is_none();
            match (&holder.place, &holder.name) {
                (Place::Result, _) => routine.name.clone(),
                (Place::Argument, _) if is_short => {
                    names.fresh(&letters.next().unwrap_or('a').to_string())
                }
                (Place::Variable(Some(_)), _) | (_, None) => names.fresh(wish),
                (_, Some(name)) => name.clone(),
            }
        };
        let holders = routine.holders.iter().enumerate().map(name).collect();
        let rank = routine.holders.iter().find_map(|holder| match holder.shape {
            Shape::Counted => Some(1),
            Shape::Shaped(rank) => Some(rank),
            _ => None,
        });
        Self {
            routine,
            names: holders,
            locals: Locals::new(&mut names, rank.unwrap_or(0), routine.is_batched()),
            dp: names.fresh("dp"),
        }
    }

    fn local(&self, local: Local) -> String {
        match self.locals.name(local) {
            (name, None, None) => name.into(),
            (name, None, Some(place)) => format!("{name}({place})"),
            (name, Some(index), None) => format!("{name}({})", index + 1),
            (name, Some(index), Some(place)) => format!("{name}({}, {place})", index + 1),
        }
    }

    fn field(&self, index: usize) -> String {
        let field = &self.routine.fields[index];
        let mut text = self.names[field.holder].clone();
        if self.routine.holders[field.holder].has_points() {
            text += &format!("({})", self.locals.indices.join(", "));
        }
        for step in &field.path {
            text += &match step {
                Step::Member(name) => format!("%{name}"),
                Step::Element(index) => format!("({})", index + 1),
            };
        }
        text
    }

    fn is_double(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Field(index) => {
                let scalar = &self.routine.fields[*index].scalar;
                scalar.kind == Type::Real && scalar.real == Real::Bytes(8)
            }
            Expression::Binary(first, ..) => self.is_double(first),
            Expression::Local(local) => {
                matches!(local, Local::Grid(_) | Local::Point(_) | Local::Height)
            }
            other => matches!(other, Expression::Real(_) | Expression::ToReal(_)),
        }
    }

    fn expression(&self, expression: &Expression) -> String {
        match expression {
            Expression::Whole(whole) => whole.to_string(),
            Expression::Letter(letter) => format!("ichar('{}')", char::from(*letter)),
            Expression::Real(number) => format!("{number:?}_{}", self.dp),
            Expression::Truth(truth) => format!(".{truth}."),
            Expression::Field(index) if self.routine.fields[*index].scalar.kind == Type::Letter => {
                format!("ichar({}(1:1))", self.field(*index))
            }
            Expression::Field(index) => self.field(*index),
            Expression::Local(local) => self.local(*local),
            Expression::Present(holder) => format!("present({})", self.names[*holder]),
            Expression::Not(inner) if matches!(**inner, Expression::Binary(..)) => {
                format!(".not. ({})", self.expression(inner))
            }
            Expression::Not(inner) => format!(".not. {}", self.expression(inner)),
            Expression::Minus(inner) => format!("-{}", self.expression(inner)),
            Expression::ToInt(inner) => format!("int({}, c_int)", self.expression(inner)),
            Expression::ToReal(inner) if self.is_double(inner) => self.expression(inner),
            Expression::ToReal(inner) => format!("real({}, {})", self.expression(inner), self.dp),
            Expression::Binary(first, operator, second) => {
                let operand = |operand: &Expression| {
                    let text = match operand {
                        // A default integer may be wider than the library's, and the sum would be too.
                        Expression::Whole(whole) if *operator == Operator::Plus => {
                            format!("{whole}_c_int")
                        }
                        _ => self.expression(operand),
                    };
                    if operand.is_looser_than(*operator) { format!("({text})") } else { text }
                };
                format!("{} {} {}", operand(first), operator.in_fortran(), operand(second))
            }
        }
    }

    fn assignment(&self, statement: &Statement) -> Option<String> {
        let (index, value) = match statement {
            Statement::Set(local, value, _) => {
                return Some(format!("{} = {}", self.local(*local), self.expression(value)));
            }
            Statement::Store(index, value) => (*index, value),
            _ => return None,
        };
        let (target, scalar, text) =
            (self.field(index), &self.routine.fields[index].scalar, self.expression(value));
        let is_narrow = matches!(scalar.integer, Integer::Byte | Integer::Short);
        Some(match (scalar.kind, value) {
            (Type::Letter, Expression::Letter(letter)) => {
                format!("{target} = '{}'", char::from(*letter))
            }
            (Type::Letter, _) => format!("{target} = char({text})"),
            (Type::Real, _) if scalar.real != Real::Bytes(8) || !self.is_double(value) => {
                format!("{target} = real({text}, kind({target}))")
            }
            (Type::Integer, _) if self.is_double(value) => {
                format!("{target} = nint({text}, kind({target}))")
            }
            (Type::Integer, _) if is_narrow => format!("{target} = int({text}, kind({target}))"),
            _ => format!("{target} = {text}"),
        })
    }

    fn write_all(&self, page: &mut Page, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.write(page, statement));
    }

    fn write_branches(&self, page: &mut Page, branches: &[(Option<Expression>, Vec<Statement>)]) {
        if let [(Some(condition), statements)] = branches
            && let [only] = &statements[..]
            && let Some(assignment) = self.assignment(only)
            && let line = format!("if ({}) {assignment}", self.expression(condition))
            && page.fits(&line)
        {
            return page.line(&line);
        }
        for (index, (condition, statements)) in branches.iter().enumerate() {
            let test = condition
                .as_ref()
                .map(|condition| format!("if ({}) then", self.expression(condition)));
            let opening: Vec<_> =
                [(index > 0).then(|| "else".to_owned()), test].into_iter().flatten().collect();
            page.block(&opening.join(" "), |page| self.write_all(page, statements));
        }
        page.line("end if");
    }

    fn extent(&self, rank: usize) -> String {
        format!("{}({rank})", self.locals.extents)
    }

    /// The product of the counts, in a kind that holds it, or else the least size of the arrays of coordinates.
    fn write_extents(&self, page: &mut Page) {
        let fields = &self.routine.fields;
        for rank in 1..=self.locals.indices.len() {
            let extent = self.extent(rank);
            let counts = (0..fields.len()).filter(|&field| fields[field].role == Role::Count);
            for (index, count) in
                counts.map(|field| format!("int({}, c_size_t)", self.field(field))).enumerate()
            {
                page.line(&if index == 0 {
                    format!("{extent} = {count}")
                } else {
                    format!("{extent} = {extent} * {count}")
                });
            }
            let shaped = self.routine.holders.iter().enumerate().filter(|&(index, holder)| {
                matches!(holder.shape, Shape::Shaped(_))
                    && !holder.is_optional
                    && self.routine.fields_of(index).any(|field| field.role.is_coordinate())
            });
            for (index, size) in shaped
                .map(|(holder, _)| format!("size({}, {rank}, c_size_t)", self.names[holder]))
                .enumerate()
            {
                page.line(&if index == 0 {
                    format!("{extent} = {size}")
                } else {
                    format!("{extent} = min({extent}, {size})")
                });
            }
        }
    }

    /// The loops over these ranks, the last outermost.
    fn write_loops(&self, page: &mut Page, ranks: &[usize], inner: &dyn Fn(&mut Page)) {
        let [lower @ .., rank] = ranks else { return inner(page) };
        let opening = format!("do {} = 1, {}", self.locals.indices[rank - 1], self.extent(*rank));
        page.block(&opening, |page| self.write_loops(page, lower, inner));
        page.line("end do");
    }

    /// Along the first rank.
    fn write_batches(&self, page: &mut Page, [before, after]: &[Vec<Statement>; 2]) {
        let Locals { how, grid, utm, point, outcome, indices, batch, .. } = &self.locals;
        let (Some(Batch { done, place }), extent) = (batch, self.extent(1)) else { return };
        let for_each = |page: &mut Page, statements| {
            page.block(&format!("do {place} = 1, {BATCH}"), |page| {
                page.line(&format!("{} = {done} + {place}", indices[0]));
                page.line(&format!("if ({} > {extent}) exit", indices[0]));
                self.write_all(page, statements);
            });
            page.line("end do");
        };
        page.block(&format!("do {done} = 0, {extent} - 1, {BATCH}"), |page| {
            for_each(page, before);
            page.line(&format!("{place} = {place} - 1_c_int"));
            page.line(&format!(
                "call wtm_adapted_n({place}, {how}, {grid}, {utm}, {point}, {outcome})"
            ));
            for_each(page, after);
        });
        page.line("end do");
    }

    fn write(&self, page: &mut Page, statement: &Statement) {
        let Locals { how, grid, utm, point, outcome, text: size, .. } = &self.locals;
        let ranks_from = |first| Vec::from_iter(first..=self.locals.indices.len());
        match statement {
            Statement::Set(..) | Statement::Store(..) => {
                let bare = self.assignment(statement).unwrap_or_default();
                let comment =
                    if let Statement::Set(.., comment) = statement { comment } else { "" };
                let commented = format!("{bare}  ! {comment}");
                page.line(if comment.is_empty() || !page.fits(&commented) {
                    &bare
                } else {
                    &commented
                });
            }
            Statement::If(branches) => self.write_branches(page, branches),
            Statement::Select(code, cases, otherwise) => {
                page.line(&format!("select case ({})", self.expression(code)));
                for (case, statements) in cases {
                    page.block(&format!("case ({case})"), |page| self.write_all(page, statements));
                }
                page.block("case default", |page| self.write_all(page, otherwise));
                page.line("end select");
            }
            Statement::Repeat(statements) => {
                self.write_extents(page);
                self.write_loops(page, &ranks_from(1), &|page| self.write_all(page, statements))
            }
            Statement::Batches(halves) => {
                self.write_extents(page);
                self.write_loops(page, &ranks_from(2), &|page| self.write_batches(page, halves))
            }
            Statement::Convert => {
                let list = format!("{how}, {grid}, {utm}, {point}(1), {point}(2), {point}");
                page.line(&match self.routine.is_pure() {
                    true => format!("call wtm_adapted_pure({list}, {outcome})"),
                    false => format!("{outcome} = wtm_adapted({list})"),
                });
            }
            Statement::ReadZone(index) | Statement::WriteZone(index) => {
                let text = self.field(*index);
                page.line(&format!("{size} = len({text}, c_size_t)"));
                if matches!(statement, Statement::ReadZone(_)) {
                    return page
                        .line(&format!("call wtm_adapted_read_zone({text}, {size}, {utm})"));
                }
                page.line(&format!("{text} = ' '"));
                page.line(&format!("{how} = {}", self.routine.zone_style.0));
                page.line(&format!("{how} = wtm_adapted_write_zone({utm}, {how}, {text}, {size})"));
            }
            Statement::Ignore(index) => {
                let name = &self.names[*index];
                page.line(&match self.routine.holders[*index].shape {
                    Shape::Structure(..) => format!("if (.false.) {how} = size(shape({name}))"),
                    _ => format!("if (.false.) {how} = kind({name})"),
                });
            }
        }
    }

    fn page(&self, form: Option<Form>, mentions: &[String]) -> Page {
        let (routine, mut page, mut body) = (self.routine, Page::new(form), Page::new(form));
        routine.summary().iter().for_each(|sentence| page.comment(sentence));
        let lettered = routine.fields.iter().filter(|field| {
            let name = &self.names[field.holder];
            name.len() <= 2
                && routine.holders[field.holder].name.as_ref() != Some(name)
                && field.role != Role::Derived
        });
        let legend: Vec<_> = lettered
            .map(|field| format!("{}: {}", self.names[field.holder], field.role.name()))
            .collect();
        legend.chunks(3).for_each(|line| page.comment(&format!("  {}", line.join(", "))));
        self.write_all(&mut body, &routine.statements());
        mentions.iter().for_each(|name| {
            body.line(&format!("if (.false.) {} = size(shape({name}))", self.locals.how))
        });
        let unit = if routine.result().is_some() { "function" } else { "subroutine" };
        let prefixes: String =
            routine.attributes.prefixes.iter().map(|prefix| format!("{prefix} ")).collect();
        let binding =
            routine.attributes.binding.as_ref().map(|name| format!(" bind(C, name=\"{name}\")"));
        let list = self.names[..routine.arity()].join(", ");
        page.line(&format!(
            "{prefixes}{unit} {}({list}){}",
            routine.name,
            binding.unwrap_or_default()
        ));
        self.declare(&mut page, &body.text);
        page.append(&body);
        page.line(&format!("end {unit} {}", routine.name));
        page
    }
}

/// With the most telling names that need no continued line. Callers of a module may use the names given.
/// `mentions` are the host's variables that would otherwise be unused.
pub fn routine(
    routine: &Routine,
    scope: &[String],
    form: Option<Form>,
    mentions: &[String],
) -> Page {
    let page =
        |naming| Fortran::new(routine, &[scope, mentions].concat(), naming).page(form, mentions);
    let shorter: &[Naming] = match (form, scope) {
        (Some(_), _) => &[],
        (None, []) => &[Naming::Letters, Naming::LettersForAll],
        (None, _) => &[Naming::Letters],
    };
    let usual = page(Naming::Roles);
    match usual.is_continued {
        true => shorter
            .iter()
            .map(|&naming| page(naming))
            .find(|page| !page.is_continued)
            .unwrap_or(usual),
        false => usual,
    }
}

pub fn file(description: &Description, heading: &[String]) -> Page {
    let mut page = Page::new(description.form);
    heading.iter().for_each(|sentence| page.comment(sentence));
    for module in &description.scope {
        page.line(&format!("module {module}"));
        page.line("contains");
    }
    for own in &description.routines {
        page.text.push('\n');
        page.append(&routine(own, &description.scope, description.form, &[]));
    }
    description.scope.iter().for_each(|module| page.line(&format!("end module {module}")));
    page
}
