//! The grids that have a name: UTM and Gauss-Krüger zones on each known ellipsoid, and the EPSG systems.

use widetm::utm::Hemisphere;
use widetm::{Definition, Ellipsoid, Grid};

use super::candidate::{Allowance, Candidate};
use super::choice::Choice;
use super::sample::Sample;
use crate::notation::units::{Angles, LENGTHS, in_unit, length_name};

/// In metres. It is more than any allowance gives, but for numbers too coarse to tell anything.
const SCREEN: f64 = 2000.0;

/// Zone 1's meridian, the central scale, the width and the prefix of the zones that routines pick from.
const FAMILIES: [[f64; 4]; 5] = [
    [-177.0, 0.9996, 6.0, 0.0],
    [3.0, 1.0, 6.0, 1e6],
    [3.0, 1.0, 3.0, 1e6],
    [3.0, 1.0, 6.0, 0.0],
    [3.0, 1.0, 3.0, 0.0],
];

pub struct Known {
    systems: Vec<(u32, Definition)>,
    /// The named ones first.
    pub ellipsoids: Vec<Ellipsoid>,
}

impl Known {
    pub fn new() -> Self {
        let mut systems: Vec<_> = Definition::epsg_systems().collect();
        let mut ellipsoids: Vec<_> = Ellipsoid::names().flat_map(Ellipsoid::from_name).collect();
        for (_, system) in &mut systems {
            // EPSG gives some of the named ellipsoids with other last digits.
            let is_same = |other: &&Ellipsoid| {
                let own = system.ellipsoid;
                own.semi_major_axis() == other.semi_major_axis()
                    && (own.flattening() - other.flattening()).abs() < 1e-16
            };
            match ellipsoids.iter().find(is_same) {
                Some(&same) => system.ellipsoid = same,
                None => ellipsoids.push(system.ellipsoid),
            }
        }
        Self { systems, ellipsoids }
    }

    /// Those with one zone and one hemisphere that fit at all: the zones, then the systems in their own unit.
    pub fn fixed(&self, sample: &Sample) -> Vec<Candidate> {
        let zones = self.ellipsoids.iter().flat_map(|&ellipsoid| {
            crate::notation::zones::all().map(move |zone| (None, Definition::utm(ellipsoid, zone)))
        });
        let systems = self.systems.iter().map(|&(code, system)| (Some(code), system));
        fitting(sample, zones.chain(systems).map(|(code, grid)| (code, grid, Choice::NONE)))
    }

    /// Those that fit at all if each row has its own zone or hemisphere.
    pub fn chosen(&self, sample: &Sample) -> Vec<Candidate> {
        let has_side = |sign: f64| sample.rows.iter().any(|row| row.values[0] * sign > 0.0);
        let sides: &[bool] = if has_side(-1.0) { &[true, false] } else { &[true] };
        let mut all = Vec::new();
        for &ellipsoid in &self.ellipsoids {
            let zones = crate::notation::zones::all().filter(|zone| {
                zone.hemisphere() == Hemisphere::North && has_side(-1.0) && has_side(1.0)
            });
            all.extend(zones.map(|zone| {
                (None, Definition::utm(ellipsoid, zone), Choice { has_south: true, ..Choice::NONE })
            }));
            for [meridian, scale, width, prefix] in FAMILIES {
                let grid = Definition::new(ellipsoid)
                    .with_origin(0.0, meridian)
                    .with_central_scale(scale)
                    .with_false_origin(0.0, 5e5);
                let is_shown = |has_south: bool| has_south && (has_side(-1.0) || scale != 1.0);
                all.extend(
                    sides.iter().map(|&own| {
                        (None, grid, Choice { width, prefix, has_south: is_shown(own) })
                    }),
                );
            }
        }
        let mut found = fitting(sample, all.into_iter());
        found.retain(|own| {
            own.choice.width == 0.0
                || own.zones(sample).any(|zone| Some(zone) != own.zones(sample).next())
        });
        found
    }
}

fn fitting(
    sample: &Sample,
    grids: impl Iterator<Item = (Option<u32>, Definition, Choice)>,
) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (code, definition, choice) in grids {
        let (Ok(grid), own) = (Grid::new(definition), definition.length_unit) else { continue };
        let units = LENGTHS
            .map(|(_, count)| 1.0 / count)
            .into_iter()
            .chain(length_name(own).is_none().then_some(own));
        for (angles, unit) in
            Angles::all().flat_map(|angles| units.clone().map(move |unit| (angles, unit)))
        {
            let candidate =
                Candidate { definition: in_unit(definition, unit), angles, code, choice };
            let [lat, lon, northing, easting] =
                choice.fold(&candidate.definition, angles, sample.rows[0].values);
            let is_near = grid.forward(lat, lon).is_ok_and(|point| {
                (northing * unit - point.northing * own).hypot(easting * unit - point.easting * own)
                    < SCREEN
            });
            if is_near && candidate.fits(sample, Allowance::Loose, 1.0) {
                found.push((code.is_some() && (unit / own - 1.0).abs() > 1e-12, candidate));
            }
        }
    }
    found.sort_by_key(|&(has_other_unit, _)| has_other_unit);
    found.into_iter().map(|(_, candidate)| candidate).collect()
}
