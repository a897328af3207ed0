//! One call's two answers, read by the description.

use widetm::adapted::zone_text;

use super::case::Case;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Field;
use crate::adapt::draft::Built;
use crate::adapt::original::harness::{Answer, Call, Ending};
use crate::adapt::original::slots::{Owner, POINTS, Slot, Value};
use crate::fitting::least_squares::Row;

pub const METRES_IN_A_DEGREE: f64 = 111_200.0;
/// In metres. Any ellipsoid and any series come nearer than this, and no other zone or hemisphere does.
pub const SAME_CONVENTION: f64 = 40e3;
const SAME_ELLIPSOID: f64 = 100.0;
/// What the shortest series leave out of the scale, and of the convergence in degrees.
const FACTOR_TOLERANCES: [f64; 2] = [3e-5, 0.01];

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub built: &'a Built,
    pub slots: &'a [Slot],
    pub case: &'a Case,
    pub call: &'a Call,
}

#[derive(Default)]
pub struct Difference {
    /// To the north and to the east, in metres, for the point where it is largest.
    pub offset: [f64; 2],
    /// The longitudes differ by whole turns.
    pub has_turned: bool,
    /// The other slots that differ, but for those below.
    pub slots: Vec<usize>,
    /// Inputs, and variables with no role, that only the old routine has changed.
    pub overwritten: Vec<usize>,
}

impl Difference {
    /// A NaN is infinitely far.
    pub fn distance(&self) -> f64 {
        Some(self.offset[0].hypot(self.offset[1]))
            .filter(|distance| !distance.is_nan())
            .unwrap_or(f64::INFINITY)
    }
}

impl<'a> Reading<'a> {
    /// The fields that the call writes, each with its slots. Those of an argument left out are not there.
    pub fn outputs(self) -> impl Iterator<Item = (&'a Field, &'a [usize])> {
        let fields =
            self.built.routine.fields.iter().zip(self.built.slots.iter().map(Vec::as_slice));
        fields.filter(move |(field, slots)| {
            field.is_written(self.case.is_inverse) && self.call.values[slots[0]] != Value::Absent
        })
    }

    /// In degrees east or metres.
    fn standard(self, field: &Field, value: Value) -> f64 {
        value.number() / self.built.routine.per_standard(field, &self.case.setting)
    }

    fn coordinates(self, answer: &Answer) -> [Option<f64>; 2] {
        Role::coordinates(self.case.is_inverse)[1].map(|role| {
            self.outputs()
                .find(|(field, _)| field.role == role)
                .map(|(field, slots)| self.standard(field, answer.values[slots[0]]))
        })
    }

    /// The first point as it went in and came out.
    pub fn row(self, answer: &Answer) -> Option<Row> {
        let (routine, is_inverse) = (&self.built.routine, self.case.is_inverse);
        let given = Role::coordinates(is_inverse)[0].map(|role| {
            routine.input(role, is_inverse).map(|field| {
                self.standard(&routine.fields[field], self.call.values[self.built.slots[field][0]])
            })
        });
        let [[lat, lon], [northing, easting]] = if is_inverse {
            [self.coordinates(answer), given]
        } else {
            [given, self.coordinates(answer)]
        };
        let (lon, sense) = (lon?, self.case.setting.sense());
        Some([
            lat?,
            lon - 360.0 * ((lon - self.case.lon) / 360.0).round(),
            sense * northing?,
            sense * easting?,
        ])
    }

    pub fn status(self, answer: &Answer) -> Option<f64> {
        self.outputs()
            .find(|(field, _)| field.role == Role::Status)
            .map(|(_, slots)| answer.values[slots[0]].number())
    }

    /// Whether it returns, and has neither NaN, the fill value nor nothing for a coordinate.
    pub fn has_coordinates(self, answer: &Answer) -> bool {
        let is_missing = |(field, slots): (&Field, &[usize])| {
            let value = answer.values[slots[0]];
            field.role.is_coordinate()
                && (!value.number().is_finite()
                    || self.slots[slots[0]].is_mark(value)
                    || self.built.routine.fill == Some(value.number()))
        };
        answer.ending == Ending::Returned && !self.outputs().any(is_missing)
    }

    /// Whether its status says so.
    pub fn has_failed(self, answer: &Answer) -> bool {
        let success = self.built.routine.statuses.map_or(0, |[success, _]| success.number());
        self.status(answer).is_some_and(|status| status != f64::from(success))
    }

    pub fn is_refusal(self, answer: &Answer) -> bool {
        !self.has_coordinates(answer) || self.has_failed(answer)
    }

    /// Whether the coordinates came out as they went in, in other variables.
    pub fn is_copy(self, answer: &Answer) -> bool {
        let slots = |roles: [Role; 2]| {
            let fields = self.built.routine.fields.iter().zip(&self.built.slots);
            fields.filter(move |(field, _)| roles.contains(&field.role)).map(|(_, slots)| slots[0])
        };
        let [inputs, outputs] = Role::coordinates(self.case.is_inverse).map(slots);
        let is_copied = |output: usize| {
            inputs
                .clone()
                .any(|input| input != output && answer.values[output] == self.call.values[input])
        };
        self.case.shared.is_empty() && outputs.filter(|&output| is_copied(output)).count() == 2
    }

    fn offset(self, own: [Option<f64>; 2], other: [f64; 2]) -> [f64; 2] {
        let [north, east] = [0, 1].map(|axis| own[axis].map_or(0.0, |own| own - other[axis]));
        match self.case.is_inverse {
            true => {
                [north, (east - 360.0 * (east / 360.0).round()) * self.case.lat.to_radians().cos()]
                    .map(|degrees| degrees * METRES_IN_A_DEGREE)
            }
            false => [north, east],
        }
    }

    /// The zone that was meant, the point's own and its neighbours.
    fn near_zones(self) -> impl Iterator<Item = i32> {
        let Case { setting, lon, zone, .. } = *self.case;
        let near = [0.0, -1.0, 1.0].into_iter().filter(move |_| setting.width > 0.0);
        near.map(move |steps| setting.zone_of(lon + steps * setting.width)).chain([zone])
    }

    /// Whether it is the place that was meant, under some rule for the zone and the hemisphere.
    pub fn is_place_meant(self, answer: &Answer) -> bool {
        let Case { setting, lat, lon, zone, .. } = *self.case;
        // A shape that is taken for another form gives another ellipsoid, and so is near.
        let is_of_form = matches!(self.case.roles[..], [(role, _)] if Role::SHAPES.contains(&role));
        let reach = if is_of_form { SAME_ELLIPSOID } else { SAME_CONVENTION };
        let is_near = |place: [f64; 2]| {
            let [north, east] = self.offset(self.coordinates(answer), place);
            north.hypot(east) < reach
        };
        let is_on =
            |(zone, is_south)| setting.project(zone, is_south, lat, lon).is_some_and(is_near);
        if self.case.is_inverse {
            return is_near([lat, lon]);
        } else if !self.case.shared.is_empty() {
            // An input that was overwritten too soon may land on another zone's grid by chance.
            return is_on((zone, self.case.is_south));
        }
        let zones = self.near_zones().chain((lat.abs() > 80.0).then_some(0));
        zones.flat_map(|zone| [(zone, false), (zone, true)]).any(is_on)
    }

    /// Whether an output that is no coordinate could be right.
    fn is_possible(self, field: &Field, value: Value) -> bool {
        let is_polar = self.case.lat.abs() > 80.0;
        let is_zone = |number: f64| {
            is_polar || (1.0..=f64::from(self.case.setting.zones())).contains(&number)
        };
        match (field.role, value) {
            // A formula that has run past zone 1 gives a negative number too.
            (Role::SignedZoneUsed, _) => {
                is_polar || self.near_zones().any(|zone| f64::from(zone) == value.number().abs())
            }
            (Role::ZoneUsed | Role::ZoneInOut | Role::OwnZone, _) => {
                let is_given = self.case.roles.iter().any(|&(_, own)| own == value.number());
                is_zone(if is_given { value.number().abs() } else { value.number() })
            }
            (Role::ZoneText, Value::Text(letters)) => {
                is_zone(zone_text::read(letters.bytes())[0].into())
            }
            (Role::MeridianUsed, _) => {
                let setting = &self.case.setting;
                self.standard(field, value).abs()
                    <= setting.meridian(setting.zones()).abs().max(180.0) + 0.5
            }
            (Role::Convergence, _) => is_polar || self.standard(field, value).abs() < 90.0,
            (Role::Scale, _) => (0.5..2.0).contains(&value.number()),
            _ => true,
        }
    }

    pub fn makes_sense(self, answer: &Answer) -> bool {
        !self.is_refusal(answer)
            && self.outputs().all(|(field, slots)| self.is_possible(field, answer.values[slots[0]]))
            && self.is_place_meant(answer)
    }

    /// `slack` is how many times the usual tolerances apply to the scale and the convergence.
    pub fn difference(self, old: &Answer, new: &Answer, slack: f64) -> Difference {
        let (mut difference, mut is_seen) = (Difference::default(), vec![false; self.slots.len()]);
        let mut points = [[None; 2]; POINTS].map(|own| (own, [0.0; 2]));
        for (field, slots) in self.outputs() {
            for (index, &slot) in slots.iter().enumerate() {
                is_seen[slot] = true;
                let [own, other] =
                    [old, new].map(|answer| self.standard(field, answer.values[slot]));
                let is_same = match field.role {
                    role if role.is_coordinate() => {
                        let axis = usize::from(matches!(role, Role::Lon | Role::Easting));
                        (points[index].0[axis], points[index].1[axis]) = (Some(own), other);
                        difference.has_turned |=
                            role == Role::Lon && ((own - other).abs() - 360.0).abs() < 1.0;
                        true
                    }
                    Role::Scale => (own - other).abs() <= slack * FACTOR_TOLERANCES[0],
                    Role::Convergence => (own - other).abs() <= slack * FACTOR_TOLERANCES[1],
                    Role::MeridianUsed => (own - other).abs() <= 1e-3,
                    _ => old.values[slot].is_same(new.values[slot]),
                };
                difference.slots.extend((!is_same).then_some(slot));
            }
        }
        for (own, other) in points {
            let point = Difference { offset: self.offset(own, other), ..Difference::default() };
            if point.distance() > difference.distance() {
                difference.offset = point.offset;
            }
        }
        let is_input = |slot| {
            self.built
                .routine
                .fields
                .iter()
                .zip(&self.built.slots)
                .any(|(field, own)| own.contains(&slot) && field.scalar.kind == Type::Real)
        };
        for (index, slot) in self
            .slots
            .iter()
            .enumerate()
            .filter(|&(index, slot)| slot.can_change && !is_seen[index])
        {
            let is_shared = self
                .case
                .shared
                .iter()
                .any(|&(to, from)| [to, from].map(Owner::Parameter).contains(&slot.owner));
            if !is_shared
                && !matches!(slot.owner, Owner::Setup(_))
                && !old.values[index].is_same(new.values[index])
            {
                (if slot.is_variable() || is_input(index) {
                    &mut difference.overwritten
                } else {
                    &mut difference.slots
                })
                .push(index);
            }
        }
        difference
    }
}
