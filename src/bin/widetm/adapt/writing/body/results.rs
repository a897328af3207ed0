//! The statements that store the results.

use super::{BAND, NUMBER, OWN_ZONE, SIDE, get, set};
use crate::adapt::description::Routine;
use crate::adapt::description::grid::Kind;
use crate::adapt::description::roles::Role;
use crate::adapt::description::routine::Value;
use crate::adapt::writing::statements::Expression::{self, Field, Letter, Real, Truth, Whole};
use crate::adapt::writing::statements::Operator::{
    And, AtLeast, Equal, Less, Plus, Times, Unequal,
};
use crate::adapt::writing::statements::{Local, Statement, only_if};

impl Value {
    const fn expression(self) -> Expression {
        match self {
            Self::Whole(whole) => Whole(whole),
            Self::Truth(truth) => Truth(truth),
        }
    }
}

impl Routine {
    /// The meridian of the zone used. A point that failed makes it NaN.
    fn meridian_used(&self) -> Expression {
        let unit = if self.is_west_positive { -1.0 } else { 1.0 } / self.angle.1;
        let (first, width) = match self.grid {
            Kind::Utm => (Real(-177.0 * unit), Real(6.0 * unit)),
            _ => (get(Local::Grid(6)), get(Local::Grid(10)).times(unit)),
        };
        let steps = Expression::ToReal(Box::new(get(NUMBER).with(Plus, Whole(-1))));
        first.with(Plus, steps.with(Times, width)).with(Plus, get(Local::Point(0)).times(0.0))
    }

    pub(super) fn results(&self, ways: &[bool]) -> Vec<Statement> {
        let is_south = || get(SIDE).compared(Less, 0);
        let mut written: Vec<_> = (0..self.fields.len())
            .filter(|&field| ways.iter().any(|&way| self.fields[field].is_written(way)))
            .collect();
        // The text comes last, since its letter may take the band's place.
        written.sort_by_key(|&field| self.fields[field].role == Role::ZoneText);
        let mut all = Vec::new();
        for index in written {
            let field = &self.fields[index];
            let store = |value| Statement::Store(index, value);
            let real = |value: Expression| vec![store(value.times(1.0 / self.factor(index)))];
            let zone = |value: Expression| match self
                .zone_field()
                .is_some_and(|own| self.fields[own].shares_place(field))
            {
                // A zone that was forced may be a constant in read-only memory.
                true => {
                    let has_changed =
                        Expression::ToInt(Box::new(Field(index))).with(Unequal, value.clone());
                    vec![only_if(
                        get(Local::Outcome).compared(Equal, 0).with(And, has_changed),
                        vec![store(value)],
                    )]
                }
                false => vec![store(value)],
            };
            let mut statements = match field.role {
                Role::Lat | Role::Northing => real(get(Local::Point(0))),
                Role::Lon | Role::Easting => real(get(Local::Point(1))),
                Role::Scale => real(get(Local::Point(2))),
                Role::Convergence => real(get(Local::Point(3))),
                Role::HeightCopy => real(get(Local::Height)),
                Role::MeridianUsed => real(self.meridian_used()),
                Role::ZoneUsed | Role::ZoneInOut => zone(get(NUMBER)),
                Role::SignedZoneUsed => zone(get(NUMBER).with(Times, get(SIDE))),
                Role::OwnZone => vec![store(get(OWN_ZONE))],
                Role::Band => vec![store(get(BAND))],
                Role::SouthUsed | Role::NorthUsed => {
                    let is_yes = get(SIDE)
                        .compared(if field.role == Role::SouthUsed { Less } else { AtLeast }, 0);
                    match &field.flag {
                        Some(flag) => {
                            let [yes, no] = [flag.yes[0], flag.no]
                                .map(|code| store(self.flag_value(index, code)));
                            vec![no, only_if(is_yes, vec![yes])]
                        }
                        None => vec![store(is_yes)],
                    }
                }
                Role::ZoneText if self.zone_style.1 => {
                    let letter = |letter| set(BAND, Letter(letter));
                    vec![
                        letter(b'N'),
                        only_if(is_south(), vec![letter(b'S')]),
                        Statement::WriteZone(index),
                    ]
                }
                Role::ZoneText => vec![Statement::WriteZone(index)],
                _ => continue,
            };
            let on_failure = match field.role {
                role if Role::PLAIN_ZONES_USED.contains(&role) => self.failed_zone.map(Whole),
                role => self.fill.filter(|_| role.is_coordinate()).map(Real),
            };
            statements.extend(on_failure.map(|value| {
                only_if(get(Local::Outcome).compared(Unequal, 0), vec![store(value)])
            }));
            all.extend(self.if_given(index, statements));
        }
        all
    }

    /// The statements for success, and those for failure, which follow them.
    pub(super) fn status(&self) -> [Vec<Statement>; 2] {
        let Some(field) = self.find(Role::Status) else { return Default::default() };
        let store = |value| Statement::Store(field, value);
        let [success, failure] = self
            .statuses
            .map_or([Whole(0), get(Local::Outcome)], |values| values.map(Value::expression));
        let failure = only_if(get(Local::Outcome).compared(Unequal, 0), vec![store(failure)]);
        [store(success), failure].map(|statement| self.if_given(field, vec![statement]))
    }
}
