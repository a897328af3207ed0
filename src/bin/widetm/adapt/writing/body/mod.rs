//! What a replacement does. It fills the arrays of `wtm_adapted`, calls it and stores its results,
//! so every input is read before any output is written.

mod batches;
mod grid;
mod refusals;
mod results;
mod zone;

use widetm::Error;
use widetm::adapted::flags::*;

use crate::adapt::description::Routine;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, OtherValues, Place, Value};
use crate::adapt::writing::statements::Expression::{self, Field, Letter, Real, Truth, Whole};
use crate::adapt::writing::statements::Operator::{AtLeast, AtMost, Equal, Or, Over, Plus};
use crate::adapt::writing::statements::{Local, Statement, only_if};

const NUMBER: Local = Local::Zone(0);
const SIDE: Local = Local::Zone(1);
const BAND: Local = Local::Zone(2);
/// The library does not touch this element.
const OWN_ZONE: Local = Local::Zone(3);

fn set(local: Local, value: Expression) -> Statement {
    Statement::Set(local, value, "")
}

const fn get(local: Local) -> Expression {
    Expression::Local(local)
}

fn refuse(error: Error, why: &'static str) -> Statement {
    Statement::Set(Local::How, Whole(-error.status()), why)
}

fn is_any_of(value: &Expression, others: impl IntoIterator<Item = Expression>) -> Expression {
    let tests = others.into_iter().map(|other| value.clone().with(Equal, other));
    tests.reduce(|first, second| first.with(Or, second)).unwrap_or(Truth(false))
}

impl Routine {
    /// How many of the routine's usual unit make one of a field's.
    fn factor(&self, field: usize) -> f64 {
        let field = &self.fields[field];
        match field.role {
            role if role.is_angle() => self.unit_of(field) / self.angle.1,
            role if role.is_length() => self.length.1 / self.unit_of(field),
            _ => 1.0,
        }
    }

    fn number_in(&self, field: usize) -> Expression {
        let number = Expression::ToReal(Box::new(Field(field).times(self.factor(field))));
        // The library takes the units in a metre.
        if self.fields[field].role == Role::LengthUnit {
            Real(1.0).with(Over, number)
        } else {
            number
        }
    }

    /// The statements, if the caller has given the field.
    fn if_given(&self, field: usize, statements: Vec<Statement>) -> Vec<Statement> {
        match self.is_optional(field) {
            true => vec![only_if(Expression::Present(self.fields[field].holder), statements)],
            false => statements,
        }
    }

    fn flag_value(&self, field: usize, code: i32) -> Expression {
        if self.fields[field].scalar.kind == Type::Letter {
            Letter(code as u8)
        } else {
            Whole(code)
        }
    }

    fn is_yes(&self, field: usize) -> Expression {
        match &self.fields[field].flag {
            Some(flag) => {
                is_any_of(&Field(field), flag.yes.iter().map(|&code| self.flag_value(field, code)))
            }
            None => Field(field),
        }
    }

    pub fn statements(&self) -> Vec<Statement> {
        let is_ignored = |role| {
            role == Role::Derived || role == Role::OriginLatitude && self.has(Role::OriginArc)
        };
        let is_named = |holder| self.fields_of(holder).any(|field| !is_ignored(field.role));
        let unused = (0..self.holders.len())
            .filter(|&index| self.holders[index].place == Place::Argument && !is_named(index));
        let mut all: Vec<_> = unused.map(Statement::Ignore).collect();
        let mut each = if self.prepares_once() { self.preparation() } else { Vec::new() };
        each.extend(self.conversions());
        let [success, failure] = self.status();
        if self.has_points() {
            let is_for_each = self
                .find(Role::Status)
                .is_some_and(|field| self.holders[self.fields[field].holder].has_points());
            if is_for_each { &mut each } else { &mut all }.extend(success);
            each.extend(failure);
            all.push(match self.is_batched() {
                true => Statement::Batches(batches::round_the_conversion(each)),
                false => Statement::Repeat(each),
            });
        } else {
            all.extend(each.into_iter().chain(success).chain(failure));
        }
        all
    }

    /// Whether both directions have the same inputs, but for the coordinates.
    fn prepares_once(&self) -> bool {
        self.fields
            .iter()
            .all(|field| field.role.is_coordinate() || field.applies(false) && field.applies(true))
    }

    fn preparation(&self) -> Vec<Statement> {
        let height = self.find(Role::Height).map(|field| set(Local::Height, self.number_in(field)));
        [self.grid_numbers(), self.zone_number(), self.side(), Vec::from_iter(height)].concat()
    }

    fn conversions(&self) -> Vec<Statement> {
        let Direction::Both(values, other) = self.direction else {
            return self.conversion(self.direction == Direction::Inverse);
        };
        let switch = Field(self.find(Role::Switch).unwrap_or_default());
        let branch = |way: usize| {
            let condition = match values[way] {
                Value::Truth(true) => switch.clone(),
                Value::Truth(false) => switch.clone().negation(),
                Value::Whole(own) if other != OtherValues::Beyond => {
                    switch.clone().compared(Equal, own)
                }
                Value::Whole(own) => switch
                    .clone()
                    .compared(if own > values[1 - way].number() { AtLeast } else { AtMost }, own),
            };
            (Some(condition), self.conversion(way == 1))
        };
        vec![Statement::If(match (values[0], other) {
            (Value::Truth(_), _) | (_, OtherValues::Inverse) => {
                vec![branch(0), (None, self.conversion(true))]
            }
            (_, OtherValues::Forward) => vec![branch(1), (None, self.conversion(false))],
            _ => vec![branch(0), branch(1), (None, self.no_conversion())],
        })]
    }

    fn conversion(&self, is_inverse: bool) -> Vec<Statement> {
        let own = self.facing(is_inverse);
        let preparation = if self.prepares_once() { Vec::new() } else { own.preparation() };
        [preparation, own.call(is_inverse)].concat()
    }

    fn point(&self, is_inverse: bool) -> [Statement; 2] {
        [0, 1].map(|index| {
            let field = self.input(Role::coordinates(is_inverse)[0][index], is_inverse);
            set(Local::Point(index), field.map_or(Real(0.0), |field| self.number_in(field)))
        })
    }

    fn call(&self, is_inverse: bool) -> Vec<Statement> {
        let mut all = Vec::new();
        if is_inverse {
            let turn = Statement::Set(
                Local::How,
                get(Local::How).with(Plus, Whole(WTM_ADAPTED_INVERSE)),
                "inverse",
            );
            all.push(match self.has(Role::EllipsoidCode) {
                true => only_if(get(Local::How).compared(AtLeast, 0), vec![turn]),
                false => turn,
            });
        }
        if self.has(Role::OwnZone) {
            all.push(Statement::Set(NUMBER, Whole(0), "first with the point's own zone"));
            all.extend(self.point(is_inverse));
            all.extend([Statement::Convert, set(OWN_ZONE, get(NUMBER))]);
            all.extend([self.zone_number(), self.side()].concat());
        }
        all.extend(self.zone_from_letters(is_inverse));
        all.extend(self.point(is_inverse));
        all.extend(self.refusals(is_inverse));
        all.push(Statement::Convert);
        all.extend(self.results(&[is_inverse]));
        all
    }

    /// A switch with another value names no outputs, so those of both directions fail.
    fn no_conversion(&self) -> Vec<Statement> {
        let mut all = vec![refuse(Error::Options, "no such direction")];
        all.extend([0, 1].map(|index| set(Local::Point(index), Real(0.0))));
        // The refusal reads no grid, but a compiler warns of one that nothing has set.
        all.extend((!self.prepares_once()).then(|| set(Local::Grid(0), Real(0.0))));
        all.extend(self.has(Role::OwnZone).then(|| set(OWN_ZONE, Whole(0))));
        all.push(Statement::Convert);
        all.extend(self.results(&[false, true]));
        all
    }
}
