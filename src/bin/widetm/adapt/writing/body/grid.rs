//! The statements that set the flags and the grid's numbers.

use super::{get, refuse, set};
use crate::adapt::description::Routine;
use crate::adapt::description::grid::{Kind, SOUTHERN_FALSE_NORTHING, Spheroid, origin_arc};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Direction;
use crate::adapt::description::settings::{Wrap, Zones};
use crate::adapt::writing::statements::Expression::{self, Field, Real, Whole};
use crate::adapt::writing::statements::Operator::{AtLeast, AtMost, Plus};
use crate::adapt::writing::statements::{Local, Statement, only_if};
use widetm::adapted::flags::*;
use widetm::adapted::grid_len;
use widetm::{Axes, Error};

/// The forms besides the flattening, each with its flag and the least that it is for any figure of the Earth.
const SHAPE_FORMS: [(Role, i32, f64); 4] = [
    (Role::SemiMinorAxis, WTM_ADAPTED_MINOR_AXIS, 1e5),
    (Role::InverseFlattening, WTM_ADAPTED_INVERSE_FLATTENING, 1.0),
    (Role::Eccentricity, WTM_ADAPTED_ECCENTRICITY, 0.02),
    (Role::EccentricitySquared, WTM_ADAPTED_ECCENTRICITY_SQUARED, 0.005),
];

impl Routine {
    pub(super) fn has_strips(&self) -> bool {
        !self.grid.is_utm() && (self.has_zones() || self.has_hemispheres())
    }

    fn flags(&self) -> i32 {
        let is_turned = matches!(self.grid, Kind::Epsg(_, grid) | Kind::Parameters(grid, _) if grid.axes == Axes::SouthWest);
        let chooses = self.has_zones() && self.direction != Direction::Inverse;
        let [western, eastern] = self.edges.go_west();
        let [greenwich, antimeridian, minus_180] = self.special_edges;
        let flags = [
            (self.grid.is_utm(), WTM_ADAPTED_UTM),
            (self.has_strips(), WTM_ADAPTED_STRIPS),
            (self.has_any(&[Role::Scale, Role::Convergence]), WTM_ADAPTED_FACTORS),
            (self.is_west_positive, WTM_ADAPTED_WEST),
            (is_turned, WTM_ADAPTED_SOUTH_WEST),
            (self.zones == Zones::Standard, WTM_ADAPTED_STANDARD_ZONES),
            (chooses && self.zones == Zones::Norway, WTM_ADAPTED_NORWAY),
            (chooses && western, WTM_ADAPTED_WESTERN_EDGES_WEST),
            (chooses && eastern, WTM_ADAPTED_EASTERN_EDGES_WEST),
            (chooses && greenwich == Some(!eastern), WTM_ADAPTED_GREENWICH_TURNED),
            (chooses && antimeridian == Some(!western), WTM_ADAPTED_ANTIMERIDIAN_TURNED),
            (
                chooses && minus_180.unwrap_or(western && eastern) != eastern,
                WTM_ADAPTED_MINUS_180_TURNED,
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

    pub(super) fn copying(&self) -> Vec<Statement> {
        let Some(copy) = self.find(Role::Copy) else { return Vec::new() };
        let flags = set(Local::How, Whole(self.flags() + WTM_ADAPTED_COPY));
        self.if_given(copy, vec![only_if(self.is_yes(copy), vec![flags])])
    }

    pub(super) fn grid_numbers(&self) -> Vec<Statement> {
        let mut all = vec![Statement::Set(Local::How, Whole(self.flags()), "WTM_ADAPTED_ flags")];
        all.extend(self.copying());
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
}
