//! What a replacement does. It fills the arrays of `wtm_adapted`, calls it once and stores its results,
//! so every input is read before any output is written.

use widetm::adapted::flags::*;
use widetm::adapted::grid_len;
use widetm::{Axes, Error};

use super::statements::Expression::{self, Field, Letter, Real, Truth, Whole};
use super::statements::Operator::{
    And, AtLeast, AtMost, Equal, Less, Or, Over, Plus, Times, Unequal,
};
use super::statements::{Local, Statement, only_if};
use crate::adapt::description::Routine;
use crate::adapt::description::grid::{Kind, SOUTHERN_FALSE_NORTHING, Spheroid, origin_arc};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, OtherValues, Place, Value};
use crate::adapt::description::settings::{Automatic, Edges, Hemisphere, Wrap, Zones};

/// The forms besides the flattening, each with its flag and the least that it is for any figure of the Earth.
const SHAPE_FORMS: [(Role, i32, f64); 4] = [
    (Role::SemiMinorAxis, WTM_ADAPTED_MINOR_AXIS, 1e5),
    (Role::InverseFlattening, WTM_ADAPTED_INVERSE_FLATTENING, 1.0),
    (Role::Eccentricity, WTM_ADAPTED_ECCENTRICITY, 0.02),
    (Role::EccentricitySquared, WTM_ADAPTED_ECCENTRICITY_SQUARED, 0.005),
];

const NUMBER: Local = Local::Zone(0);
const SIDE: Local = Local::Zone(1);
const BAND: Local = Local::Zone(2);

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

impl Value {
    const fn expression(self) -> Expression {
        match self {
            Self::Whole(whole) => Whole(whole),
            Self::Truth(truth) => Truth(truth),
        }
    }
}

impl Routine {
    fn has_strips(&self) -> bool {
        !self.grid.is_utm() && (self.has_zones() || self.has_hemispheres())
    }

    fn flags(&self) -> i32 {
        let is_turned = matches!(self.grid, Kind::Epsg(_, grid) | Kind::Parameters(grid, _) if grid.axes == Axes::SouthWest);
        let chooses = self.has_zones() && self.direction != Direction::Inverse;
        let flags = [
            (self.grid.is_utm(), WTM_ADAPTED_UTM),
            (self.has_strips(), WTM_ADAPTED_STRIPS),
            (self.has_any(&[Role::Scale, Role::Convergence]), WTM_ADAPTED_FACTORS),
            (self.is_west_positive, WTM_ADAPTED_WEST),
            (is_turned, WTM_ADAPTED_SOUTH_WEST),
            (self.zones == Zones::Standard, WTM_ADAPTED_STANDARD_ZONES),
            (chooses && self.zones == Zones::Norway, WTM_ADAPTED_NORWAY),
            (
                chooses && matches!(self.edges, Edges::West | Edges::Outward),
                WTM_ADAPTED_WESTERN_EDGES_WEST,
            ),
            (
                chooses && matches!(self.edges, Edges::West | Edges::Inward),
                WTM_ADAPTED_EASTERN_EDGES_WEST,
            ),
            (self.is_equator_south, WTM_ADAPTED_EQUATOR_SOUTH),
            (self.has_ups, WTM_ADAPTED_POLAR),
            (self.wrap == Wrap::None, WTM_ADAPTED_UNWRAPPED),
            (self.wrap == Wrap::WholeTurn, WTM_ADAPTED_WHOLE_TURN),
        ];
        let shapes =
            SHAPE_FORMS.map(|(role, flag, _)| (self.has(role) && !self.is_shape_by_size, flag));
        flags.into_iter().chain(shapes).filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum()
    }

    pub fn grid_len(&self) -> usize {
        grid_len(self.flags())
    }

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

    fn is_optional(&self, field: usize) -> bool {
        self.holders[self.fields[field].holder].is_optional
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
            each.extend(failure);
            all.extend(success.into_iter().chain([Statement::Repeat(each)]));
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

    /// The numbers after the units, with the roles that may give them.
    fn parameters(&self) -> Vec<(Option<Role>, f64, &'static str)> {
        let (mut grid, strips, unit) = match self.grid {
            Kind::Utm => return Vec::new(),
            Kind::Epsg(_, grid) => (grid, Default::default(), grid.length_unit * self.length.1),
            Kind::Parameters(grid, strips) => (grid, strips, 1.0),
        };
        let (east, mut arc) = (if self.is_west_positive { -1.0 } else { 1.0 }, 0.0);
        let inputs = [
            Role::EllipsoidCode,
            Role::SemiMajorAxis,
            Role::CentralScale,
            Role::OriginLatitude,
            Role::LengthUnit,
        ];
        if self.has(Role::OriginArc) {
            // The arc says all that the latitude would.
            grid.origin_latitude = 0.0;
        } else if !self.has_any(&inputs) && !self.has_any(&Role::SHAPES) {
            grid.ellipsoid = self.ellipsoid.ellipsoid;
            (arc, grid.origin_latitude) = (origin_arc(&grid) * self.length.1, 0.0);
        }
        let [lat0, lon0] = [grid.origin_latitude, east * grid.central_meridian]
            .map(|degrees| degrees / self.angle.1);
        let fixed = [
            grid.central_scale,
            lat0,
            lon0,
            grid.false_northing * unit,
            grid.false_easting * unit,
            arc,
        ];
        let entry = |(role, number): (Role, f64)| {
            let is_told = role != Role::OriginLatitude || !self.has(Role::OriginArc);
            (is_told.then_some(role), number, role.name())
        };
        let mut all: Vec<_> = Role::PARAMETERS.into_iter().zip(fixed).map(entry).collect();
        if self.has_strips() {
            let southern =
                if self.has_hemispheres() { SOUTHERN_FALSE_NORTHING * self.length.1 } else { 0.0 };
            all.extend([
                (Some(Role::ZoneWidth), strips.width, "zone_width"),
                (None, strips.prefix, "easting for each zone"),
                (None, southern, "northing for the south"),
            ]);
        }
        all
    }

    fn grid_numbers(&self) -> Vec<Statement> {
        let mut all = vec![Statement::Set(Local::How, Whole(self.flags()), "WTM_ADAPTED_ flags")];
        if let Some(copy) = self.find(Role::Copy) {
            let copies = only_if(
                self.is_yes(copy),
                vec![set(Local::How, Whole(self.flags() + WTM_ADAPTED_COPY))],
            );
            all.extend(self.if_given(copy, vec![copies]));
        }
        let ellipsoid = self.ellipsoid.ellipsoid;
        let shape = Role::SHAPES.into_iter().find(|&role| self.has(role));
        let mut entries = vec![
            (Some(Role::SemiMajorAxis), ellipsoid.semi_major_axis(), "semi_major_axis"),
            (
                shape,
                shape.map_or(ellipsoid.flattening(), |role| role.shape_of(ellipsoid)),
                shape.unwrap_or(Role::Flattening).name(),
            ),
            (Some(Role::LengthUnit), self.length.1, "lengths in a metre"),
            (None, self.angle.1, "degrees in an angle"),
        ];
        entries.extend(self.parameters());
        let code = self.find(Role::EllipsoidCode);
        for (index, (role, number, name)) in
            entries.into_iter().enumerate().skip(2 * usize::from(code.is_some()))
        {
            let field = role.and_then(|role| self.find(role));
            let put = |value| Statement::Set(Local::Grid(index), value, name);
            all.extend(
                field.is_none_or(|field| self.is_optional(field)).then(|| put(Real(number + 0.0))),
            );
            all.extend(
                field
                    .into_iter()
                    .flat_map(|field| self.if_given(field, vec![put(self.number_in(field))])),
            );
        }
        if self.has_default_axis && self.has(Role::SemiMajorAxis) {
            let numbers = [
                ellipsoid.semi_major_axis(),
                shape.unwrap_or(Role::Flattening).shape_of(ellipsoid),
            ];
            let puts = [0, 1].map(|index| set(Local::Grid(index), Real(numbers[index])));
            all.push(only_if(get(Local::Grid(0)).with(AtMost, Real(0.0)), puts.into()));
        }
        if self.is_shape_by_size && shape.is_some() {
            let branch = |(role, flag, least): (Role, i32, f64)| {
                let flagged = Statement::Set(
                    Local::How,
                    get(Local::How).with(Plus, Whole(flag)),
                    role.name(),
                );
                (Some(get(Local::Grid(1)).with(AtLeast, Real(least))), vec![flagged])
            };
            all.push(Statement::If(SHAPE_FORMS.map(branch).into()));
        }
        if let Some(code) = code {
            let put = |Spheroid { ellipsoid, .. }| {
                vec![
                    set(Local::Grid(0), Real(ellipsoid.semi_major_axis())),
                    set(Local::Grid(1), Real(ellipsoid.flattening())),
                ]
            };
            if self.is_optional(code) {
                all.extend(put(self.other_ellipsoid.unwrap_or(self.ellipsoids[0].1)));
            }
            let cases = self.ellipsoids.iter().map(|&(code, own)| (code, put(own))).collect();
            let other = self
                .other_ellipsoid
                .map_or(vec![refuse(Error::UnknownEllipsoid, "no such ellipsoid")], put);
            let value = if self.fields[code].scalar.kind == Type::Real {
                Expression::ToInt(Box::new(Field(code)))
            } else {
                Field(code)
            };
            all.extend(self.if_given(code, vec![Statement::Select(value, cases, other)]));
        }
        all
    }

    fn zone_number(&self) -> Vec<Statement> {
        if !self.grid.is_utm() && !self.has_strips() {
            return Vec::new();
        }
        let mut all = vec![Statement::Set(BAND, Whole(0), "band")];
        let field = self.zone_field();
        if field.is_none_or(|field| self.is_optional(field)) {
            all.push(Statement::Set(NUMBER, Whole(self.zone.unwrap_or(0)), "zone"));
        }
        let Some(field) = field else { return all };
        let (automatic, highest) = (self.automatic(), if self.grid.is_utm() { 60 } else { 360 });
        let within = |low, high, number| {
            let condition =
                Field(field).compared(AtLeast, low).with(And, Field(field).compared(AtMost, high));
            only_if(condition, vec![set(NUMBER, Expression::ToInt(Box::new(number)))])
        };
        let mut given = vec![
            match automatic {
                Automatic::Any => Statement::Set(NUMBER, Whole(0), "chosen, unless in range"),
                _ => Statement::Set(NUMBER, Whole(-1), "refused, unless in range"),
            },
            within((automatic == Automatic::Never).into(), highest, Field(field)),
        ];
        if self.has_any(&[Role::SignedZone, Role::AbsoluteZone]) {
            given.push(within(-highest, -1, Expression::Minus(Box::new(Field(field)))));
        }
        all.extend(self.if_given(field, given));
        all
    }

    /// Whether a key or an argument says north too, and does not just overrule the latitude.
    fn is_side_told(&self) -> bool {
        match self.hemisphere {
            Some(hemisphere) => hemisphere != Hemisphere::Latitude,
            None => self.has_any(&Role::HEMISPHERES),
        }
    }

    fn side(&self) -> Vec<Statement> {
        if !self.grid.is_utm() && !self.has_strips() {
            return Vec::new();
        }
        let field = Role::HEMISPHERES.into_iter().find_map(|role| self.find(role));
        let sign = if self.hemisphere == Some(Hemisphere::South) {
            -1
        } else {
            self.is_side_told().into()
        };
        let mut all = vec![Statement::Set(SIDE, Whole(sign), "hemisphere")];
        let Some(field) = field else { return all };
        let role = self.fields[field].role;
        if role == Role::SignedZone
            && sign != 0
            && (self.automatic() != Automatic::Never || self.is_optional(field))
        {
            // A zone that is to be chosen has no sign.
            all.push(only_if(get(NUMBER).compared(Equal, 0), vec![set(SIDE, Whole(0))]));
        }
        let is_south = match role {
            Role::South => self.is_yes(field),
            Role::North => self.is_yes(field).negation(),
            _ => Field(field).compared(Less, 0),
        };
        all.extend(self.if_given(field, vec![only_if(is_south, vec![set(SIDE, Whole(-1))])]));
        all
    }

    /// What a text or a band says of the zone. A hemisphere that is told outright overrules its letter.
    fn zone_from_letters(&self, is_inverse: bool) -> Vec<Statement> {
        let (style, names_side) = self.zone_style;
        let mut has_letter = false;
        let mut all = Vec::new();
        if let Some(text) = self.input(Role::ZoneText, is_inverse) {
            has_letter = widetm::adapted::zone_text::STYLES[style].ends_with('Q');
            let mut read = vec![Statement::ReadZone(text)];
            if has_letter && names_side && !self.is_side_told() {
                let side = |letters: &[u8; 2], sign| {
                    only_if(
                        is_any_of(&get(BAND), letters.map(Letter)),
                        vec![set(SIDE, Whole(sign))],
                    )
                };
                read.extend([
                    Statement::Set(SIDE, Whole(2), "refused, unless N or S"),
                    side(b"Nn", 1),
                    side(b"Ss", -1),
                ]);
            } else if self.is_side_told() || self.has_any(&Role::HEMISPHERES) {
                read.extend(self.side());
            }
            all = self.if_given(text, read);
        }
        if let Some(band) = self.input(Role::Band, is_inverse).filter(|_| !has_letter) {
            has_letter = true;
            all.extend(
                self.if_given(band, vec![set(BAND, Expression::ToInt(Box::new(Field(band))))]),
            );
        }
        if !is_inverse
            && has_letter
            && !names_side
            && self.hemisphere.is_none()
            && !self.has_any(&Role::HEMISPHERES)
        {
            let side = |low, high, sign| {
                let is_within = get(BAND)
                    .with(AtLeast, Letter(low))
                    .with(And, get(BAND).with(AtMost, Letter(high)));
                only_if(is_within, vec![set(SIDE, Whole(sign))])
            };
            all.extend([side(b'C', b'M', -1), side(b'N', b'X', 1)]);
        }
        let has_side = self.grid.is_utm() || self.has_strips();
        if is_inverse
            && has_side
            && !has_letter
            && (!self.is_side_told()
                || self.automatic() != Automatic::Never && self.has(Role::SignedZone))
        {
            all.push(only_if(
                get(SIDE).compared(Equal, 0),
                vec![Statement::Set(SIDE, Whole(1), "north")],
            ));
        }
        all
    }

    fn conversion(&self, is_inverse: bool) -> Vec<Statement> {
        let own = self.facing(is_inverse);
        let preparation = if self.prepares_once() { Vec::new() } else { own.preparation() };
        [preparation, own.call(is_inverse)].concat()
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
        all.extend(self.zone_from_letters(is_inverse));
        for (index, role) in Role::coordinates(is_inverse)[0].into_iter().enumerate() {
            let input =
                self.input(role, is_inverse).map_or(Real(0.0), |field| self.number_in(field));
            all.push(set(Local::Point(index), input));
        }
        all.push(Statement::Convert);
        all.extend(self.results(&[is_inverse]));
        all
    }

    /// A switch with another value names no outputs, so those of both directions fail.
    fn no_conversion(&self) -> Vec<Statement> {
        let mut all = vec![refuse(Error::Options, "no such direction")];
        all.extend([0, 1].map(|index| set(Local::Point(index), Real(0.0))));
        all.push(Statement::Convert);
        all.extend(self.results(&[false, true]));
        all
    }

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

    fn results(&self, ways: &[bool]) -> Vec<Statement> {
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
            let statements = match field.role {
                Role::Lat | Role::Northing => real(get(Local::Point(0))),
                Role::Lon | Role::Easting => real(get(Local::Point(1))),
                Role::Scale => real(get(Local::Point(2))),
                Role::Convergence => real(get(Local::Point(3))),
                Role::HeightCopy => real(get(Local::Height)),
                Role::MeridianUsed => real(self.meridian_used()),
                Role::ZoneUsed | Role::ZoneInOut => zone(get(NUMBER)),
                Role::SignedZoneUsed => zone(get(NUMBER).with(Times, get(SIDE))),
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
            all.extend(self.if_given(index, statements));
        }
        all
    }

    /// The statements for success, and those for failure, which follow them.
    fn status(&self) -> [Vec<Statement>; 2] {
        let Some(field) = self.find(Role::Status) else { return Default::default() };
        let store = |value| Statement::Store(field, value);
        let [success, failure] = self
            .statuses
            .map_or([Whole(0), get(Local::Outcome)], |values| values.map(Value::expression));
        let failure = only_if(get(Local::Outcome).compared(Unequal, 0), vec![store(failure)]);
        [store(success), failure].map(|statement| self.if_given(field, vec![statement]))
    }
}
