//! What a replacement would answer, without compiling it. Searches for a better description use this;
//! a verdict never does.

use widetm::adapted::{self, GRID_LEN, zone_text};

use crate::adapt::description::roles::Type;
use crate::adapt::draft::Built;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::slots::{POINTS, Slot, Storage, Value};
use crate::adapt::writing::statements::{Expression, Local, Operator, Statement};

struct Machine<'a> {
    built: &'a Built,
    slots: &'a [Slot],
    values: Vec<Value>,
    /// The element of the arrays of points.
    index: usize,
    has_crashed: bool,
    how: f64,
    grid: [f64; GRID_LEN],
    zone: [f64; 4],
    point: [f64; 4],
    outcome: f64,
    height: f64,
}

impl Machine<'_> {
    fn slot(&mut self, field: usize) -> usize {
        let own = &self.built.slots[field];
        let slot = own[self.index.min(own.len() - 1)];
        self.has_crashed |= self.values[slot] == Value::Absent;
        slot
    }

    fn local(&mut self, local: Local) -> &mut f64 {
        match local {
            Local::How => &mut self.how,
            Local::Grid(index) => &mut self.grid[index],
            Local::Zone(index) => &mut self.zone[index],
            Local::Point(index) => &mut self.point[index],
            Local::Outcome => &mut self.outcome,
            Local::Height => &mut self.height,
        }
    }

    fn value(&mut self, expression: &Expression) -> f64 {
        let truth = |truth: bool| f64::from(u8::from(truth));
        match expression {
            Expression::Whole(whole) => (*whole).into(),
            Expression::Letter(letter) => (*letter).into(),
            Expression::Real(number) => *number,
            Expression::Truth(own) => truth(*own),
            Expression::Field(field) => {
                let slot = self.slot(*field);
                self.values[slot].number()
            }
            Expression::Local(local) => *self.local(*local),
            Expression::Present(holder) => {
                let slot =
                    self.slots.iter().position(|slot| slot.owner == self.built.owners[*holder]);
                truth(slot.is_none_or(|slot| self.values[slot] != Value::Absent))
            }
            Expression::Not(inner) => truth(self.value(inner) == 0.0),
            Expression::Minus(inner) => -self.value(inner),
            Expression::ToInt(inner) => self.value(inner).trunc(),
            Expression::ToReal(inner) => self.value(inner),
            Expression::Binary(first, operator, second) => {
                let (first, second) = (self.value(first), self.value(second));
                match operator {
                    Operator::Plus => first + second,
                    Operator::Times => first * second,
                    Operator::Over => first / second,
                    Operator::Equal => truth(first == second),
                    Operator::Unequal => truth(first != second),
                    Operator::Less => truth(first < second),
                    Operator::AtLeast => truth(first >= second),
                    Operator::AtMost => truth(first <= second),
                    Operator::And => truth(first != 0.0 && second != 0.0),
                    Operator::Or => truth(first != 0.0 || second != 0.0),
                }
            }
        }
    }

    fn store(&mut self, field: usize, number: f64) {
        let index = self.slot(field);
        let slot = &self.slots[index];
        self.values[index] = match (self.values[index], &slot.storage) {
            // A letter in C is the first char of what the pointer leads to.
            (Value::Text(mut letters), Storage::Chars(_, false)) => {
                letters.0[0] = number as u8;
                slot.holding_text(letters.bytes())
            }
            _ if slot.kind() == Type::Integer => slot.holding(number.round()),
            _ => slot.holding(number),
        };
    }

    /// The part of the zone's array that the library knows.
    fn zone(&self) -> [i32; 3] {
        std::array::from_fn(|index| self.zone[index] as i32)
    }

    fn set_zone(&mut self, zone: [i32; 3]) {
        self.zone[..3].copy_from_slice(&zone.map(f64::from));
    }

    fn convert(&mut self) {
        let mut zone = self.zone();
        let results = adapted::convert(
            self.how as i32,
            &self.grid,
            &mut zone,
            [self.point[0], self.point[1]],
        );
        self.outcome = results.err().map_or(0, widetm::Error::status).into();
        self.set_zone(if results.is_ok() { zone } else { [0; 3] });
        self.point = results.unwrap_or([f64::NAN; 4]);
    }

    fn run(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Set(local, value, _) => *self.local(*local) = self.value(value),
                Statement::Store(field, value) => {
                    let number = self.value(value);
                    self.store(*field, number);
                }
                Statement::If(branches) => {
                    let taken = branches.iter().find(|(condition, _)| {
                        condition.as_ref().is_none_or(|own| self.value(own) != 0.0)
                    });
                    self.run(taken.map_or(&[], |(_, statements)| statements));
                }
                Statement::Select(code, cases, otherwise) => {
                    let code = self.value(code);
                    self.run(
                        cases
                            .iter()
                            .find(|(case, _)| f64::from(*case) == code)
                            .map_or(otherwise, |(_, statements)| statements),
                    );
                }
                Statement::Repeat(statements) => {
                    for index in 0..POINTS {
                        self.index = index;
                        self.run(statements);
                    }
                }
                Statement::Batches([before, after]) => {
                    for index in 0..POINTS {
                        self.index = index;
                        self.run(before);
                        self.convert();
                        self.run(after);
                    }
                }
                Statement::Convert => self.convert(),
                Statement::ReadZone(field) => {
                    let slot = self.slot(*field);
                    let letters = if let Value::Text(letters) = self.values[slot] {
                        letters
                    } else {
                        Default::default()
                    };
                    self.set_zone(zone_text::read(letters.bytes()));
                }
                Statement::WriteZone(field) => {
                    let (text, len) =
                        zone_text::write(self.zone(), self.built.routine.zone_style.0 as i32);
                    let slot = self.slot(*field);
                    self.values[slot] = self.slots[slot].holding_text(&text[..len]);
                }
                Statement::Ignore(_) => {}
            }
        }
    }
}

pub fn answers(built: &Built, slots: &[Slot], calls: &[Call]) -> Vec<Answer> {
    let statements = built.routine.statements();
    let answer = |call: &Call| {
        let (grid, zone, point) = Default::default();
        let values = call.values.clone();
        let mut machine = Machine {
            built,
            slots,
            values,
            index: 0,
            has_crashed: false,
            how: 0.0,
            grid,
            zone,
            point,
            outcome: 0.0,
            height: 0.0,
        };
        machine.run(&statements);
        Answer {
            ending: if machine.has_crashed { Ending::Crashed } else { Ending::Returned },
            values: machine.values,
            has_printed: false,
        }
    };
    calls.iter().map(answer).collect()
}
