//! Which roles and settings make a whole routine.

use super::entries::listed;
use super::grid::Kind;
use super::roles::{Role, Type};
use super::routine::{Direction, Field, Integer, Place, Routine, Shape};
use super::settings::Hemisphere;

/// The error completes a sentence that begins with the routine's name.
type Rule = Result<(), String>;

fn need(holds: bool, cause: impl Into<String>) -> Rule {
    if holds { Ok(()) } else { Err(cause.into()) }
}

fn all(roles: &[Role]) -> String {
    listed(roles.iter().map(|role| role.name()))
}

impl Routine {
    pub fn check(&self) -> Rule {
        self.check_coordinates()?;
        self.check_places()?;
        self.ways().iter().try_for_each(|&is_inverse| {
            let own = self.facing(is_inverse);
            own.check_ellipsoid().and(own.check_zones(is_inverse))
        })
    }

    fn among(&self, roles: &[Role]) -> Vec<&'static str> {
        roles.iter().filter(|&&role| self.has(role)).map(|role| role.name()).collect()
    }

    fn given_once(&self, roles: &[Role], key: Option<&'static str>, what: &str) -> Rule {
        let found: Vec<_> = self.among(roles).into_iter().chain(key).collect();
        need(found.len() <= 1, format!("is given its {what} twice: by {}", found.join(" and by ")))
    }

    fn check_coordinates(&self) -> Rule {
        for &is_inverse in self.ways() {
            let [inputs, outputs] = Role::coordinates(is_inverse);
            let is_input = |role| self.input(role, is_inverse).is_some();
            let is_output = |role| self.output(role, is_inverse).is_some();
            let lacks =
                |role: Role| format!("lacks the role {}, which its direction needs", role.name());
            // A function may give one coordinate, or just the zone or the band.
            let has_result = self.result().is_some_and(|result| {
                self.fields_of(result).any(|field| field.role != Role::Status)
            });
            let is_part = has_result
                || !outputs.into_iter().any(is_output) && self.has_any(&Role::OF_ZONE_USED);
            for role in outputs {
                need(is_output(role) || is_part, lacks(role))?;
            }
            let needs_only = |own: &[Role]| {
                let mut written = self.fields.iter().filter(|field| field.is_written(is_inverse));
                !is_inverse
                    && written.all(|field| own.contains(&field.role) || field.role == Role::Status)
            };
            need(
                is_input(inputs[0]) || needs_only(&[Role::ZoneUsed, Role::MeridianUsed]),
                lacks(inputs[0]),
            )?;
            need(
                is_input(inputs[1]) || needs_only(&[Role::Band, Role::SouthUsed, Role::NorthUsed]),
                lacks(inputs[1]),
            )?;
        }
        let is_both = matches!(self.direction, Direction::Both(..));
        need(
            is_both == self.has(Role::Switch),
            "needs the role switch if, and only if, its direction is both",
        )?;
        need(
            self.has(Role::Height) || !self.has(Role::HeightCopy),
            "has a height_copy, and no height to copy",
        )
    }

    fn check_places(&self) -> Rule {
        for (index, field) in self.fields.iter().enumerate() {
            let holder = &self.holders[field.holder];
            let is_read = self.ways().iter().any(|&way| field.is_read(way));
            let name = field.role.name();
            need(
                holder.place != Place::Result || !is_read,
                format!("cannot return {name}, which is an input"),
            )?;
            let is_needed =
                field.role.is_coordinate() || [Role::Switch, Role::Count].contains(&field.role);
            need(
                !(holder.is_optional && is_read && is_needed),
                format!("cannot do without its {name}"),
            )?;
            let is_text = |kind| [Type::Text, Type::Letter].contains(&kind);
            need(
                !(holder.has_points() && is_text(field.scalar.kind)),
                "cannot have an array of texts",
            )?;
            for other in &self.fields[..index] {
                let clashes = |&way: &bool| {
                    field.is_read(way) && other.is_read(way)
                        || field.is_written(way) && other.is_written(way)
                };
                let is_repeated =
                    other.role == field.role && ![Role::Count, Role::Derived].contains(&field.role);
                need(
                    !((is_repeated || other.shares_place(field))
                        && self.ways().iter().any(clashes)),
                    match is_repeated {
                        true => format!(
                            "has a role too many: {name} is repeated; only the unused_ roles may be"
                        ),
                        false => format!("has {} and {name} in one place", other.role.name()),
                    },
                )?;
            }
        }
        let is_counted = self.holders.iter().any(|holder| holder.shape == Shape::Counted);
        need(
            is_counted == self.has(Role::Count),
            "needs the role count if, and only if, it has arrays of points with `array = true`; those with a rank bring their own lengths",
        )?;
        let mut shapes =
            self.holders.iter().filter(|holder| holder.has_points()).map(|holder| &holder.shape);
        let first = shapes.next();
        need(shapes.all(|shape| Some(shape) == first), "has arrays of points of different kinds")
    }

    fn check_ellipsoid(&self) -> Rule {
        let system = matches!(self.grid, Kind::Epsg(..)).then_some("the EPSG system");
        self.given_once(&[Role::EllipsoidCode, Role::SemiMajorAxis], system, "ellipsoid")?;
        self.given_once(
            &[&[Role::EllipsoidCode], &Role::SHAPES[..]].concat(),
            system,
            "ellipsoid",
        )?;
        need(
            !self.has(Role::SemiMajorAxis)
                || self.has_any(&Role::SHAPES)
                || self.ellipsoid.name.is_none(),
            format!("needs semi_major_axis together with exactly one of {}", all(&Role::SHAPES)),
        )?;
        need(
            !self.has(Role::EllipsoidCode) || !self.ellipsoids.is_empty(),
            "has an ellipsoid_code, and so needs a table such as ellipsoids = { 1 = \"GRS 80\" }",
        )
    }

    fn check_zones(&self, is_inverse: bool) -> Rule {
        self.given_once(&Role::ZONES, self.zone.map(|_| "the key zone"), "zone")?;
        let fixed_side = self.hemisphere.filter(|&hemisphere| hemisphere != Hemisphere::Latitude);
        self.given_once(
            &Role::HEMISPHERES,
            fixed_side.map(|_| "the key hemisphere"),
            "hemisphere",
        )?;
        // A role that another overrules would keep the check from varying its argument.
        let is_given = |role| !is_inverse && self.input(role, false).is_some();
        need(
            !is_given(Role::ZoneText) || !self.has_any(&Role::ZONES) && self.zone.is_none(),
            "is given its zone twice: by zone_text and by a number",
        )?;
        need(
            !is_given(Role::Band)
                || self.grid.is_utm()
                    && self.hemisphere.is_none()
                    && !self.has_any(&Role::HEMISPHERES),
            "has a band as an input, which is for telling UTM's hemisphere where nothing else does",
        )?;
        need(
            !is_inverse || !self.has(Role::OwnZone),
            "has an own_zone, which is for going forward",
        )?;
        let is_byte = |field: &Field| {
            Role::PLAIN_ZONES_USED.contains(&field.role) && field.scalar.integer == Integer::Byte
        };
        need(
            self.failed_zone.is_none_or(|zone| zone.abs() < 128)
                || !self.fields.iter().any(is_byte),
            "has a failed_zone that a byte cannot hold",
        )?;
        let names_zones =
            self.has_any(&Role::ZONES) || self.has_any(&Role::OF_ZONE_USED) || self.zone.is_some();
        need(
            self.has_zones() || !names_zones,
            "has a zone, which takes grid = \"utm\" or a table with a width",
        )?;
        need(
            self.has_hemispheres() || !self.has_any(&[Role::SouthUsed, Role::NorthUsed]),
            "gives the hemisphere used, and has none",
        )?;
        need(
            !self.has_ups || self.grid.is_utm(),
            "has UPS at the poles, which takes grid = \"utm\"",
        )?;
        need(!(self.has_ups && self.has(Role::ZoneText)), "cannot write a zone_text for UPS")?;
        let parameters =
            self.among(&[&Role::PARAMETERS[..], &[Role::ZoneWidth, Role::LengthUnit]].concat());
        let prefix = match self.grid {
            Kind::Parameters(_, strips) => strips.prefix,
            _ if parameters.is_empty() => 0.0,
            _ => {
                return Err(format!(
                    "has the role {}, which needs grid = \"arguments\" or a table of parameters",
                    parameters[0]
                ));
            }
        };
        need(
            !self.has(Role::LengthUnit)
                || self.length.1 == 1.0 && !self.has_zones() && !self.has_hemispheres(),
            "has the role metres_per_unit, which takes a grid with no length, zones or hemispheres",
        )?;
        need(prefix == 0.0 || self.has_zones(), "has a prefix, and no width of zones")?;
        let knows_zone = self.zone.is_some()
            || prefix != 0.0
            || self.has(Role::ZoneText)
            || self.has_any(&Role::ZONES);
        need(
            knows_zone || !self.has_zones() || !is_inverse,
            format!(
                "needs a zone to go back from: the key zone, or one of the roles {}, zone_text",
                all(&Role::ZONES)
            ),
        )
    }
}
