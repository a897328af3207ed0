//! A candidate as flags, and as the lines of a description.

use widetm::utm::{self, Zone};
use widetm::{Axes, Definition};

use super::candidate::Candidate;
use super::choice::Choice;
use super::sample::Sample;
use crate::grids::names::ellipsoid_name;
use crate::notation::units::{Angles, in_unit, length_name};
use crate::notation::zones::{self, AnyZone};

/// Fifteen digits, which leave out what a change of unit has added.
fn number(value: f64) -> f64 {
    format!("{value:.14e}").parse().expect("it has just been written")
}

impl Candidate {
    pub fn zone(&self) -> Option<Zone> {
        let Definition { ellipsoid, length_unit, .. } = self.definition;
        zones::all().find(|&zone| {
            self.is_same(&Self {
                definition: in_unit(Definition::utm(ellipsoid, zone), length_unit),
                ..*self
            })
        })
    }

    /// The parameters that differ from their defaults, by their keys.
    fn parameters(&self) -> impl Iterator<Item = (&str, f64)> {
        let grid = self.definition;
        let all = [
            ("lon0", grid.central_meridian, f64::NAN),
            ("lat0", grid.origin_latitude, 0.0),
            ("k0", grid.central_scale, 1.0),
            ("false_northing", grid.false_northing, 0.0),
            ("false_easting", grid.false_easting, 0.0),
        ];
        all.into_iter()
            .filter(|(_, value, default)| value != default)
            .map(|(key, value, _)| (key, number(value)))
    }

    fn axis_and_inverse_flattening(&self) -> [f64; 2] {
        let ellipsoid = self.definition.ellipsoid;
        let flattening = ellipsoid.flattening();
        [ellipsoid.semi_major_axis(), if flattening == 0.0 { 0.0 } else { 1.0 / flattening }]
            .map(number)
    }

    /// The unit's name, unless the grid has that unit by itself.
    pub fn other_length(&self) -> Option<&'static str> {
        let system = self.code.and_then(|code| Definition::from_epsg(code).ok());
        let own = length_name(system.map_or(1.0, |system| system.length_unit));
        length_name(self.definition.length_unit).filter(|&name| Some(name) != own)
    }

    pub fn flags(&self) -> String {
        let Choice { width, has_south, .. } = self.choice;
        let mut flags = Vec::new();
        if self.choice != Choice::NONE && !(width > 0.0 && has_south && self.zone().is_some()) {
            flags.push(
                "none that changes zone or hemisphere as the rows do; for the first zone's north:"
                    .into(),
            );
        }
        if let Some(code) = self.code {
            flags.push(format!("--epsg {code}"));
        } else {
            if let Some(zone) = self.zone() {
                flags.push(match width > 0.0 && has_south {
                    true => "--utm auto".into(),
                    false => format!("--utm {}", AnyZone::Utm(zone)),
                });
            } else {
                flags.extend(
                    self.parameters()
                        .map(|(key, value)| format!("--{} {value}", key.replace('_', "-"))),
                );
                flags.extend(
                    (self.definition.axes == Axes::SouthWest).then(|| "--south-west".into()),
                );
            }
            let [a, inverse] = self.axis_and_inverse_flattening();
            flags.push(match ellipsoid_name(self.definition.ellipsoid) {
                Some(name) => format!("--ellipsoid {}", name.replace(' ', "")),
                None => format!("--a {a} --inv-f {inverse}"),
            });
        }
        flags.extend(self.other_length().map(|name| format!("--length {name}")));
        flags.extend(
            (self.angles.unit != Angles::USUAL.unit)
                .then(|| format!("--angle {}", self.angles.unit.0)),
        );
        flags.extend(self.angles.is_west_positive.then(|| "--west-positive".into()));
        flags.join(" ")
    }

    /// What the rows show of how the routine picks.
    fn choices(&self, sample: &Sample) -> Vec<String> {
        let (Choice { width, has_south, .. }, [north, east]) = (self.choice, self.angles.degrees());
        let side = if has_south { "latitude" } else { "north" };
        let mut lines = vec![format!("hemisphere = \"{side}\"")];
        let are_all =
            |rule: &dyn Fn(f64, f64) -> Option<f64>| {
                sample.rows.iter().zip(self.zones(sample)).all(|(row, zone)| {
                    rule(row.values[0] * north, row.values[1] * east) == Some(zone)
                })
            };
        match self.zone() {
            Some(zone) if width == 0.0 => {
                lines.push(format!("# zone = {}, if no argument gives it", zone.number()))
            }
            _ if are_all(&|_, lon| Some(self.choice.own_zone(&self.definition, lon))) => {}
            Some(_) if are_all(&|lat, lon| utm::zone_number(lat, lon).ok().map(f64::from)) => {
                lines.push("zones = \"standard\"".into())
            }
            _ => lines.push("# Some rows are on the grid of the next zone.".into()),
        }
        lines
    }

    pub fn description(&self, sample: &Sample) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(code) = self.code {
            lines.push(format!("grid = \"EPSG:{code}\""));
        } else {
            if let Some(zone) = self.zone() {
                let side = zones::side_word(zone.hemisphere());
                lines.push("grid = \"utm\"".into());
                if self.choice == Choice::NONE {
                    lines.push(format!("# zone = {}, if no argument gives it", zone.number()));
                    lines.push(format!("# hemisphere = \"{side}\", if no argument gives it"));
                }
            } else {
                let mut keys: Vec<_> =
                    self.parameters().map(|(key, value)| format!("{key} = {value}")).collect();
                keys.extend(
                    (self.definition.axes == Axes::SouthWest).then(|| "south_west = true".into()),
                );
                let strips = [
                    ("width", self.choice.width),
                    ("prefix", self.choice.prefix / self.definition.length_unit),
                ];
                keys.extend(
                    strips
                        .iter()
                        .filter(|(_, value)| *value != 0.0)
                        .map(|(key, value)| format!("{key} = {}", number(*value))),
                );
                lines.push(format!("grid = {{ {} }}", keys.join(", ")));
            }
            if self.choice != Choice::NONE {
                lines.extend(self.choices(sample));
            }
            let [a, inverse] = self.axis_and_inverse_flattening();
            lines.push(match ellipsoid_name(self.definition.ellipsoid) {
                Some(name) => format!("ellipsoid = \"{name}\""),
                None => format!("ellipsoid = {{ a = {a}, inv_f = {inverse} }}"),
            });
        }
        lines.extend(
            length_name(self.definition.length_unit).map(|name| format!("length = \"{name}\"")),
        );
        lines.push(format!("angle = \"{}\"", self.angles.unit.0));
        lines.push(format!(
            "longitude = \"{}\"",
            if self.angles.is_west_positive { "west" } else { "east" }
        ));
        lines
    }
}
