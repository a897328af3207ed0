//! One grid, or all zones of UTM and the polar caps, on whole batches.

use std::collections::HashMap;

use widetm::ups::Ups;
use widetm::utm::{self, Hemisphere, Zone};
use widetm::{Definition, FactorArrays, Grid};

use crate::notation::units::in_unit;
use crate::notation::zones::AnyZone;

/// Two coordinates, the scale and the convergence. A point that fails has NaN.
pub type Results = [Vec<f64>; 4];

pub struct System {
    /// For all zones, any one of them.
    pub grid: Grid,
    zones: Option<HashMap<Zone, Grid>>,
}

impl System {
    pub const fn one(grid: Grid) -> Self {
        Self { grid, zones: None }
    }

    pub fn all_zones(grid_of: impl Fn(Zone) -> widetm::Result<Grid>) -> widetm::Result<Self> {
        let zones = crate::notation::zones::all().map(|zone| Ok((zone, grid_of(zone)?)));
        let zones = Some(zones.collect::<widetm::Result<_>>()?);
        Ok(Self { grid: grid_of(Zone::new(1, Hemisphere::North)?)?, zones })
    }

    pub const fn has_zones(&self) -> bool {
        self.zones.is_some()
    }

    /// The grid of a row in this zone. A polar cap has none.
    #[inline]
    pub fn grid_of(&self, zone: Option<AnyZone>) -> Option<&Grid> {
        match (&self.zones, zone) {
            (None, _) => Some(&self.grid),
            (Some(grids), Some(AnyZone::Utm(zone))) => grids.get(&zone),
            _ => None,
        }
    }

    fn caps(&self) -> (Ups, f64) {
        (Ups::new(self.grid.definition().ellipsoid), self.grid.definition().length_unit)
    }

    fn in_own_zone(&self, lat: f64, lon: f64) -> widetm::Result<(AnyZone, [f64; 4])> {
        let hemisphere = if lat < 0.0 { Hemisphere::South } else { Hemisphere::North };
        let zone = utm::zone_number(lat, lon)
            .and_then(|number| Zone::new(number, hemisphere))
            .map_or(AnyZone::Cap(hemisphere), AnyZone::Utm);
        let ((point, factors), unit) = match (self.grid_of(Some(zone)), self.caps()) {
            (Some(grid), _) => (grid.forward_with_factors(lat, lon)?, 1.0),
            (None, (ups, unit)) => {
                (ups.forward(lat, lon).map(|(_, point, factors)| (point, factors))?, unit)
            }
        };
        Ok((
            zone,
            [point.northing / unit, point.easting / unit, factors.scale, factors.convergence],
        ))
    }

    /// The zone that the one grid is.
    pub fn own_zone(&self) -> Option<Zone> {
        let own = in_unit(*self.grid.definition(), 1.0);
        let numbers = |grid: Definition| {
            [
                grid.origin_latitude,
                grid.central_meridian,
                grid.central_scale,
                grid.false_northing.round(),
                grid.false_easting.round(),
            ]
        };
        crate::notation::zones::all().find(|&zone| {
            !self.has_zones() && numbers(Definition::utm(own.ellipsoid, zone)) == numbers(own)
        })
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
        if !self.has_zones() {
            return self.grid.forward_slices(lat, lon, first, second, factors);
        }
        zones.clear();
        each(results, |index| {
            let found = self.in_own_zone(lat[index], lon[index]);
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
        if !self.has_zones() {
            return self.grid.inverse_slices(north, east, first, second, factors);
        }
        each(results, |index| {
            let (point, factors) = match (zones[index], self.caps()) {
                (Some(AnyZone::Cap(hemisphere)), (ups, unit)) => {
                    ups.inverse(hemisphere, north[index] * unit, east[index] * unit)
                }
                (zone, _) => self
                    .grid_of(zone)
                    .ok_or(widetm::Error::UtmZone)?
                    .inverse_with_factors(north[index], east[index]),
            }?;
            Ok([point.lat, point.lon, factors.scale, factors.convergence])
        })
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
