//! One grid, one polar cap, or all zones of UTM and both caps, on whole batches.

use std::collections::HashMap;

use widetm::ups::Ups;
use widetm::utm::{self, Hemisphere, Zone};
use widetm::{Definition, Error, FactorArrays, Grid};

use crate::notation::units::in_unit;
use crate::notation::zones::{self, AnyZone};

/// Two coordinates, the scale and the convergence. A point that fails has NaN.
pub type Results = [Vec<f64>; 4];

enum Grids {
    One(Box<Grid>),
    Cap(Hemisphere),
    Zones(HashMap<Zone, Grid>),
}

pub struct System {
    /// For all zones, that of any one of them.
    pub definition: Definition,
    grids: Grids,
}

/// Whether two grids have the same origin, scale and false origin, in whatever units.
pub fn have_same_numbers(first: &Definition, second: &Definition) -> bool {
    let numbers = |grid: &Definition| {
        let grid = in_unit(*grid, 1.0);
        let [lat0, lon0, k0] = [grid.origin_latitude, grid.central_meridian, grid.central_scale]
            .map(|value| value * 1e7);
        [lat0, lon0, k0, grid.false_northing, grid.false_easting]
    };
    first.axes == second.axes
        && numbers(first).iter().zip(numbers(second)).all(|(own, other)| (own - other).abs() < 0.5)
}

impl System {
    pub fn one(grid: Grid) -> Self {
        Self { definition: *grid.definition(), grids: Grids::One(grid.into()) }
    }

    pub const fn cap(definition: Definition, hemisphere: Hemisphere) -> Self {
        Self { definition, grids: Grids::Cap(hemisphere) }
    }

    pub fn all_zones(grid_of: impl Fn(Zone) -> widetm::Result<Grid>) -> widetm::Result<Self> {
        let grids =
            zones::all().map(|zone| Ok((zone, grid_of(zone)?))).collect::<widetm::Result<_>>()?;
        let definition = *grid_of(Zone::new(1, Hemisphere::North)?)?.definition();
        Ok(Self { definition, grids: Grids::Zones(grids) })
    }

    pub const fn has_zones(&self) -> bool {
        matches!(self.grids, Grids::Zones(_))
    }

    /// That of a row in this zone. A cap among the zones has none.
    #[inline]
    pub fn definition_in(&self, zone: Option<AnyZone>) -> Option<&Definition> {
        if self.has_zones() {
            self.grid_of(zone).map(Grid::definition)
        } else {
            Some(&self.definition)
        }
    }

    #[inline]
    fn grid_of(&self, zone: Option<AnyZone>) -> Option<&Grid> {
        match (&self.grids, zone) {
            (Grids::One(grid), _) => Some(grid),
            (Grids::Zones(grids), Some(AnyZone::Utm(zone))) => grids.get(&zone),
            _ => None,
        }
    }

    /// The zone that the one grid is.
    pub fn own_zone(&self) -> Option<Zone> {
        let is_it = |&zone: &Zone| {
            have_same_numbers(&Definition::utm(self.definition.ellipsoid, zone), &self.definition)
        };
        zones::all().filter(|_| !self.has_zones()).find(is_it)
    }

    fn forward_point(&self, lat: f64, lon: f64) -> widetm::Result<(AnyZone, [f64; 4])> {
        let hemisphere = if lat < 0.0 { Hemisphere::South } else { Hemisphere::North };
        let zone = utm::zone_number(lat, lon)
            .and_then(|number| Zone::new(number, hemisphere))
            .map_or(AnyZone::Cap(hemisphere), AnyZone::Utm);
        let (point, factors, unit) = if let Some(grid) = self.grid_of(Some(zone)) {
            grid.forward_with_factors(lat, lon).map(|(point, factors)| (point, factors, 1.0))?
        } else {
            let (_, point, factors) = Ups::new(self.definition.ellipsoid).forward(lat, lon)?;
            if matches!(self.grids, Grids::Cap(own) if own != hemisphere) {
                return Err(Error::OutsideArea);
            }
            (point, factors, self.definition.length_unit)
        };
        Ok((
            zone,
            [point.northing / unit, point.easting / unit, factors.scale, factors.convergence],
        ))
    }

    pub fn inverse_point(
        &self,
        [north, east]: [f64; 2],
        zone: Option<AnyZone>,
    ) -> widetm::Result<[f64; 4]> {
        let Definition { ellipsoid, length_unit, .. } = self.definition;
        let (point, factors) = match (&self.grids, zone) {
            (&Grids::Cap(hemisphere), _) | (Grids::Zones(_), Some(AnyZone::Cap(hemisphere))) => {
                Ups::new(ellipsoid).inverse(hemisphere, north * length_unit, east * length_unit)
            }
            _ => self.grid_of(zone).ok_or(Error::UtmZone)?.inverse_with_factors(north, east),
        }?;
        Ok([point.lat, point.lon, factors.scale, factors.convergence])
    }

    /// For all zones, each point's own goes into `zones`. The error is that of the first point to fail.
    pub fn forward(
        &self,
        [lat, lon]: [&[f64]; 2],
        with_factors: bool,
        results: &mut Results,
        zones: &mut Vec<Option<AnyZone>>,
    ) -> widetm::Result<()> {
        let (first, second, factors) = arrays(results, lat.len(), with_factors);
        if let Grids::One(grid) = &self.grids {
            return grid.forward_slices(lat, lon, first, second, factors);
        }
        zones.clear();
        each(results, |index| {
            let found = self.forward_point(lat[index], lon[index]);
            zones.push(found.ok().map(|(zone, _)| zone));
            found.map(|(_, values)| values)
        })
    }

    pub fn inverse(
        &self,
        [north, east]: [&[f64]; 2],
        with_factors: bool,
        results: &mut Results,
        zones: &[Option<AnyZone>],
    ) -> widetm::Result<()> {
        let (first, second, factors) = arrays(results, north.len(), with_factors);
        if let Grids::One(grid) = &self.grids {
            return grid.inverse_slices(north, east, first, second, factors);
        }
        each(results, |index| {
            self.inverse_point([north[index], east[index]], zones.get(index).copied().flatten())
        })
    }

    /// Refuses a system on another ellipsoid.
    pub fn check_transfer(&self, target: &Self) -> widetm::Result<()> {
        let plain = |system: &Self| Grid::new(Definition::new(system.definition.ellipsoid));
        plain(self)?.transfer_slices(&plain(target)?, &[], &[], &mut [], &mut [])
    }
}

fn arrays(
    results: &mut Results,
    len: usize,
    with_factors: bool,
) -> (&mut [f64], &mut [f64], FactorArrays<'_>) {
    results.iter_mut().for_each(|result| result.resize(len, 0.0));
    let [first, second, scale, convergence] = results;
    let factors = FactorArrays { scale: Some(scale), convergence: Some(convergence) };
    (first, second, if with_factors { factors } else { FactorArrays::default() })
}

fn each(
    results: &mut Results,
    mut convert: impl FnMut(usize) -> widetm::Result<[f64; 4]>,
) -> widetm::Result<()> {
    let mut outcome = Ok(());
    for index in 0..results[0].len() {
        let values = convert(index);
        results
            .iter_mut()
            .zip(values.unwrap_or([f64::NAN; 4]))
            .for_each(|(result, value)| result[index] = value);
        outcome = outcome.and(values.map(drop));
    }
    outcome
}
