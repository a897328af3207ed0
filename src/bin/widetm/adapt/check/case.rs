//! One call in plain terms, and the values that a description turns it into.

use widetm::adapted::zone_text;
use widetm::ups::Ups;
use widetm::{Axes, Definition, Ellipsoid, Grid, utm};

use super::topic::Topic;
use crate::adapt::description::grid::{Kind, SOUTHERN_FALSE_NORTHING, origin_arc};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, Field};
use crate::adapt::description::{Routine, derived};
use crate::adapt::draft::Built;
use crate::adapt::original::harness::Call;
use crate::adapt::original::slots::{POINTS, Slot, Value};

/// What a difference between the old routine and the new means.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Weight {
    /// The description is wrong.
    Ordinary,
    /// It is wrong if the old routine's answer makes sense.
    Odd,
    /// The same, but only coordinates count.
    Lenient,
    /// It is listed, since no program is likely to depend on it.
    Stray,
}

/// What else a case is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Probe {
    None,
    /// No series has an error in the easting on the meridian, or in the northing at the origin.
    Meridian,
    Origin,
    /// A side of a survey's pair, with the index of its setting and of its step.
    Survey(usize, usize),
    /// A code or a switch that the description does not name, and the first of two cases with values
    /// that surely mean nothing.
    Unnamed(Role, usize),
    /// An ordinary call that the next ones are varied from.
    Base,
    /// The slot, which has no role, differs from that of the case at this index.
    Varied(usize, usize),
    /// One of three with neighbouring zones, from the middle one at this index.
    Between(usize),
    /// A zone just past the last. The next case has the number that is two turns of the Earth further on.
    PastLast,
    /// It is there for another case to be compared with.
    Reference,
    /// A value that means nothing to most routines. It counts only if the old answer makes sense.
    Unlikely,
    /// One coordinate is a fill value, or both are. The next case has a number near it.
    Fill,
    /// An argument is left out.
    Absent,
}

/// A grid's numbers, in degrees east and metres.
#[derive(Clone, Copy)]
pub struct Setting {
    /// Of zone 1, if there are zones.
    pub definition: Definition,
    pub code: i32,
    pub width: f64,
    pub prefix: f64,
    /// In metres, the unit that the role `metres_per_unit` is given.
    pub unit: f64,
}

#[derive(Clone)]
pub struct Case {
    pub topic: Topic,
    pub weight: Weight,
    pub probe: Probe,
    pub is_inverse: bool,
    pub setting: Setting,
    /// The place that is meant, and the grid. Zone 0 is a polar cap.
    pub lat: f64,
    pub lon: f64,
    pub zone: i32,
    pub is_south: bool,
    /// The place is one where ordinary calls are made, so the old series is no excuse for a difference.
    pub is_at_home: bool,
    /// In place of what the above would give these roles, in the field's own terms.
    pub roles: Vec<(Role, f64)>,
    pub slots: Vec<(usize, Value)>,
    pub shared: Vec<(usize, usize)>,
}

impl Setting {
    pub fn of(routine: &Routine) -> Self {
        let (code, spheroid) = routine
            .ellipsoids
            .first()
            .filter(|_| routine.has(Role::EllipsoidCode))
            .copied()
            .unwrap_or((0, routine.ellipsoid));
        let utm = Definition::new(spheroid.ellipsoid)
            .with_origin(0.0, -177.0)
            .with_central_scale(0.9996)
            .with_false_origin(0.0, 5e5);
        let (mut definition, metres, width, prefix) = match routine.grid {
            Kind::Utm => (utm, 1.0, 6.0, 0.0),
            Kind::Epsg(_, system) => (system, system.length_unit, 0.0, 0.0),
            Kind::Parameters(own, strips) => {
                (own, 1.0 / routine.length.1, strips.width, strips.prefix)
            }
        };
        definition = definition.with_false_origin(
            definition.false_northing * metres,
            definition.false_easting * metres,
        );
        (definition.ellipsoid, definition.length_unit) = (spheroid.ellipsoid, 1.0);
        Self { definition, code: code.into(), width, prefix: prefix * metres, unit: 1.0 }
    }

    pub fn zones(&self) -> i32 {
        if self.width > 0.0 { (360.0 / self.width) as i32 } else { 1 }
    }

    /// How far from the meridian ordinary points lie.
    pub fn reach(&self) -> f64 {
        if self.width > 0.0 { self.width / 2.0 } else { 3.0 }
    }

    pub fn meridian(&self, zone: i32) -> f64 {
        self.definition.central_meridian + f64::from(zone - 1) * self.width
    }

    pub fn zone_of(&self, lon: f64) -> i32 {
        (((lon - self.meridian(1)) / self.width + 0.5).floor() as i32).rem_euclid(self.zones()) + 1
    }

    /// Northing and easting in metres.
    pub fn project(&self, zone: i32, is_south: bool, lat: f64, lon: f64) -> Option<[f64; 2]> {
        let own = self.definition;
        if zone == 0 {
            return Ups::new(own.ellipsoid)
                .forward(lat, lon)
                .ok()
                .map(|(_, point, _)| [point.northing, point.easting]);
        }
        let point = Grid::new(own.with_origin(own.origin_latitude, self.meridian(zone)))
            .ok()?
            .forward(lat, lon)
            .ok()?;
        let southern = if is_south { SOUTHERN_FALSE_NORTHING } else { 0.0 };
        Some([point.northing + southern, point.easting + f64::from(zone) * self.prefix])
    }

    /// 1, or -1 for southing and westing.
    pub fn sense(&self) -> f64 {
        if self.definition.axes == Axes::SouthWest { -1.0 } else { 1.0 }
    }

    pub const fn ellipsoid(&self) -> Ellipsoid {
        self.definition.ellipsoid
    }
}

impl Routine {
    /// How many of a field's unit make a degree east or a metre.
    pub fn per_standard(&self, field: &Field, setting: &Setting) -> f64 {
        match field.role {
            role if role.is_longitude() && self.is_west_positive => -1.0 / self.unit_of(field),
            role if role.is_angle() => 1.0 / self.unit_of(field),
            role if role.is_length() => self.unit_of(field) / setting.unit,
            _ => 1.0,
        }
    }
}

impl Case {
    /// The place and the zone of an array's element. The later ones lie elsewhere, if the call allows that.
    pub fn element(&self, index: usize, routine: &Routine) -> (f64, f64) {
        let is_free =
            !self.is_inverse && self.weight == Weight::Ordinary && self.probe == Probe::None;
        let chooses = is_free
            && routine.has_zones()
            && routine.zone.is_none()
            && routine.zone_field().is_none();
        let meridian = self.setting.meridian(self.zone);
        match index {
            0 => (self.lat, self.lon),
            1 => (self.lat * 0.999, meridian + (self.lon - meridian) * 0.98),
            _ if chooses && self.lon.abs() > 2.0 * self.setting.width => {
                (self.lat * 0.998, self.lon - self.setting.width.copysign(self.lon))
            }
            _ => (self.lat * 0.998, self.lon),
        }
    }

    fn band(&self) -> u8 {
        utm::band(self.lat).map_or(b'Z', |band| band as u8)
    }

    fn flag(field: &Field, is_yes: bool) -> f64 {
        field
            .flag
            .as_ref()
            .map_or(is_yes.into(), |flag| if is_yes { flag.yes[0] } else { flag.no })
            .into()
    }

    /// What an input gets. `rank` counts the fields before it that have its role.
    fn input(&self, routine: &Routine, field: &Field, index: usize, rank: usize) -> f64 {
        let (setting, own) = (&self.setting, &self.setting.definition);
        let ((lat, lon), sign) =
            (self.element(index, routine), if self.is_south { -1.0 } else { 1.0 });
        let planar = |axis: usize| {
            setting.project(self.zone, self.is_south, lat, lon).map_or(0.0, |point| point[axis])
        };
        if let Some(&(_, value)) = self.roles.iter().find(|(role, _)| *role == field.role) {
            return value;
        }
        let standard = match field.role {
            Role::Lat => lat,
            Role::Lon => lon,
            Role::Northing => planar(0),
            Role::Easting => planar(1),
            Role::Height => 100.0 + lat,
            Role::Zone | Role::AbsoluteZone | Role::ZoneInOut => self.zone.into(),
            Role::SignedZone => sign * f64::from(self.zone),
            Role::ZoneWidth => setting.width,
            Role::Band => self.band().into(),
            Role::South => Self::flag(field, self.is_south),
            Role::North => Self::flag(field, !self.is_south),
            Role::Copy => Self::flag(field, false),
            Role::Hemisphere => sign,
            Role::EllipsoidCode => setting.code.into(),
            Role::SemiMajorAxis => own.ellipsoid.semi_major_axis(),
            Role::Derived => derived::values(own.ellipsoid)[field.derived.unwrap_or_default()],
            Role::CentralScale => own.central_scale,
            Role::OriginLatitude => own.origin_latitude,
            Role::CentralMeridian => own.central_meridian,
            Role::FalseNorthing => own.false_northing,
            Role::FalseEasting => own.false_easting,
            Role::LengthUnit => setting.unit,
            Role::OriginArc => origin_arc(own),
            Role::Switch => match routine.direction {
                Direction::Both(values, _) => values[usize::from(self.is_inverse)].number().into(),
                _ => 0.0,
            },
            // With several counts, each has its turn at holding all the points.
            Role::Count => {
                let counts =
                    routine.fields.iter().filter(|field| field.role == Role::Count).count();
                if self.lat.abs() as usize % counts == rank { POINTS as f64 } else { 1.0 }
            }
            role => role.shape_of(own.ellipsoid),
        };
        standard * routine.per_standard(field, setting)
    }

    /// `variant` makes the first values of logical outputs differ from call to call.
    pub fn call(&self, built: &Built, slots: &[Slot], variant: usize) -> Call {
        let routine = &built.routine;
        let mut values: Vec<_> = slots
            .iter()
            .map(|slot| {
                if slot.is_spare() && slot.can_change && slot.first == Value::Number(0.0) {
                    slot.mark(0)
                } else {
                    slot.first
                }
            })
            .collect();
        let fields = || routine.fields.iter().zip(&built.slots).enumerate();
        for (_, (field, own)) in fields().filter(|(_, (field, _))| !field.is_read(self.is_inverse))
        {
            own.iter().for_each(|&slot| values[slot] = slots[slot].mark(variant + field.holder));
        }
        for (number, (field, own)) in
            fields().filter(|(_, (field, _))| field.is_read(self.is_inverse))
        {
            let rank =
                routine.fields[..number].iter().filter(|other| other.role == field.role).count();
            for (index, &slot) in own.iter().enumerate() {
                values[slot] = match field.scalar.kind {
                    Type::Text => slots[slot].holding_text(&self.zone_text(routine)),
                    _ => slots[slot].holding(self.input(routine, field, index, rank)),
                };
            }
        }
        self.slots.iter().for_each(|&(slot, value)| values[slot] = value);
        Call { values, shared: self.shared.clone() }
    }

    pub fn zone_text(&self, routine: &Routine) -> Vec<u8> {
        let (style, names_side) = routine.zone_style;
        let letter =
            if names_side { [b'N', b'S'][usize::from(self.is_south)] } else { self.band() };
        let letter = self
            .roles
            .iter()
            .find(|(role, _)| *role == Role::Band)
            .map_or(letter, |&(_, code)| code as u8);
        let (text, len) = zone_text::write([self.zone, 0, letter.into()], style as i32);
        text[..len].to_vec()
    }
}

pub fn calls(cases: &[Case], built: &Built, slots: &[Slot]) -> Vec<Call> {
    // Cases that are compared with each other must be alike in all else.
    let variant = |index: usize, case: &Case| if case.probe == Probe::None { index / 2 } else { 0 };
    cases
        .iter()
        .enumerate()
        .map(|(index, case)| case.call(built, slots, variant(index, case)))
        .collect()
}
