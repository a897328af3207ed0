//! One point under any flags. It settles the rarer zone rules, and hands on to the usual ones.

use super::flags::*;
use super::{Adapted, Conventions, UTM_ORIGIN, band, hemisphere_of_band, spelt_pole_in_degrees};
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::Output;
use crate::frame::angles::AngleUnit;
use crate::ups::Ups;
use crate::utm::{self, Hemisphere};

/// The most numbers that a grid has.
pub const GRID_LEN: usize = 13;
const ALL_FLAGS: i32 = 2 * WTM_ADAPTED_MINUS_180_TURNED - 1;

/// How many numbers of the grid a call reads.
pub fn grid_len(how: i32) -> usize {
    match how {
        _ if !(0..=ALL_FLAGS).contains(&how) => 0,
        _ if how & WTM_ADAPTED_UTM != 0 => 4,
        _ if how & WTM_ADAPTED_STRIPS != 0 => GRID_LEN,
        _ => 10,
    }
}

struct Call {
    conventions: Conventions,
    units: [f64; 4],
    /// As the routine has it, and in degrees east or as northing and easting.
    given: [f64; 2],
    point: [f64; 2],
}

/// What `wtm_adapted` does. On failure `zone` is left in any state.
pub fn convert(
    how: i32,
    grid: &[f64; GRID_LEN],
    zone: &mut [i32; 3],
    given: [f64; 2],
) -> Result<[f64; 4]> {
    let refusal =
        how.checked_neg().and_then(Error::from_status).filter(|&error| error != Error::Internal);
    ensure(grid_len(how) > 0, refusal.unwrap_or(Error::Options))?;
    if how & WTM_ADAPTED_COPY != 0 {
        return Ok([given[0], given[1], 1.0, 0.0]);
    }
    let (mut how, mut units) = (how, [grid[0], grid[1], grid[2], grid[3]]);
    if how & WTM_ADAPTED_ECCENTRICITY != 0 {
        ensure(how & WTM_ADAPTED_MINOR_AXIS == 0, Error::Options)?;
        ensure(units[1] >= 0.0, Error::Eccentricity)?;
        (how, units[1]) = (how | WTM_ADAPTED_ECCENTRICITY_SQUARED, units[1] * units[1]);
    }
    let conventions = Conventions::new(how, how & WTM_ADAPTED_INVERSE != 0);
    let factors = conventions.units(units)?.1;
    let mut point = [given[0] * factors[0], given[1] * factors[1]];
    if !conventions.is_inverse {
        point[0] = spelt_pole_in_degrees(point[0]);
    }
    let call = Call { conventions, units, given, point };
    let mut results = if call.has(WTM_ADAPTED_UTM) {
        call.utm(zone)?
    } else {
        let [_, _, _, _, parameters @ .., width, prefix, southern] = *grid;
        match call.has(WTM_ADAPTED_STRIPS) {
            true => call.strip(parameters, [width, prefix, southern], zone)?,
            false => call.on_grid(parameters)?,
        }
    };
    if conventions.is_inverse && call.has(WTM_ADAPTED_WHOLE_TURN) && results[1] < 0.0 {
        results[1] += 360.0 / units[3];
    }
    Ok(results)
}

impl Call {
    fn has(&self, flag: i32) -> bool {
        self.conventions.has(flag)
    }

    fn on(&self, grid: Adapted) -> Result<Output> {
        match self.conventions.is_inverse {
            true => grid.point::<Inverse>(self.point, self.has(WTM_ADAPTED_FACTORS)),
            false => grid.point::<Forward>(self.point, self.has(WTM_ADAPTED_FACTORS)),
        }
    }

    fn on_grid(&self, [k0, lat0, place @ ..]: [f64; 6]) -> Result<Output> {
        self.on(self.conventions.grid(&self.conventions.known(self.units, [k0, lat0])?, place)?)
    }

    fn in_zone(&self, zone: &mut [i32; 3]) -> Result<Output> {
        let known = self.conventions.known(self.units, UTM_ORIGIN)?;
        self.on(self.conventions.utm(&known, zone, self.point)?)
    }

    /// Fills in the hemisphere, where the caller has left that to the latitude or the band.
    fn choose_hemisphere(&self, [_, sign, letter]: &mut [i32; 3]) -> Result<Hemisphere> {
        let [north, east] = self.point;
        if !self.conventions.is_inverse {
            AngleUnit::Degrees.constants().check(north, east)?;
        }
        if *sign == 0 && self.conventions.is_inverse {
            *sign = hemisphere_of_band(*letter, north / self.units[2]);
        } else if *sign == 0 {
            let is_south = north < 0.0 || north == 0.0 && self.has(WTM_ADAPTED_EQUATOR_SOUTH);
            *sign = if is_south { -1 } else { 1 };
        }
        Hemisphere::from_sign(*sign)
    }

    /// The point's zone among those of `width` degrees, counted from 1 at the meridian `first`.
    fn zone_of_point(&self, first: f64, width: f64) -> i32 {
        let lon = self.point[1];
        let is_western = (lon - 360.0 * (lon / 360.0).round()) < 0.0;
        let flag = if is_western {
            WTM_ADAPTED_WESTERN_EDGES_WEST
        } else {
            WTM_ADAPTED_EASTERN_EDGES_WEST
        };
        let is_turned = lon == 0.0 && self.has(WTM_ADAPTED_GREENWICH_TURNED)
            || lon == 180.0 && self.has(WTM_ADAPTED_ANTIMERIDIAN_TURNED)
            || lon == -180.0 && self.has(WTM_ADAPTED_MINUS_180_TURNED);
        let edge = |index: f64| first + (index - 0.5) * width;
        // The quotient may round up to an edge that the longitude is short of.
        let mut index = ((lon - first) / width + 0.5).floor();
        if lon < edge(index) || lon == edge(index) && self.has(flag) != is_turned {
            index -= 1.0;
        }
        index.rem_euclid((360.0 / width).round()) as i32 + 1
    }

    fn utm(&self, zone: &mut [i32; 3]) -> Result<Output> {
        let ([lat, lon], is_inverse) = (self.point, self.conventions.is_inverse);
        if is_inverse && zone[0] != 0 {
            return self.in_zone(zone);
        }
        let hemisphere = self.choose_hemisphere(zone)?;
        if zone[0] == 0 && self.has(WTM_ADAPTED_POLAR) && (is_inverse || utm::band(lat).is_err()) {
            return self.cap(hemisphere, zone);
        } else if zone[0] == 0 && !is_inverse {
            let is_standard =
                self.has(WTM_ADAPTED_STANDARD_ZONES) || self.has(WTM_ADAPTED_NORWAY) && lat < 64.0;
            let special = utm::zone_number(lat, lon)
                .ok()
                .filter(|&number| is_standard && Ok(number) != utm::regular_zone_number(lat, lon));
            zone[0] = special.unwrap_or(self.zone_of_point(-177.0, 6.0));
        }
        self.in_zone(zone)
    }

    /// UPS has its own unit of length, so the point goes through metres.
    fn cap(&self, hemisphere: Hemisphere, zone: &mut [i32; 3]) -> Result<Output> {
        let ([a, shape, lengths, degrees], [north, east]) = (self.units, self.point);
        let (ellipsoid, _, factors) = self.conventions.units([a, shape, 1.0, degrees])?;
        let [first, second, scale, convergence] = if self.conventions.is_inverse {
            Ups::new(ellipsoid).unproject(
                hemisphere,
                north / lengths,
                east / lengths,
                self.has(WTM_ADAPTED_FACTORS),
            )?
        } else {
            let (own, [northing, easting, scale, convergence]) =
                Ups::new(ellipsoid).project(north, east, self.has(WTM_ADAPTED_FACTORS))?;
            let letters = if own == Hemisphere::North { b"YZ" } else { b"AB" };
            *zone = [0, own.sign(), letters[usize::from(easting >= 2e6)].into()];
            [northing * lengths, easting * lengths, scale, convergence]
        };
        Ok([first * factors[0], second * factors[1], scale, convergence * factors[3]])
    }

    fn strip(
        &self,
        mut parameters: [f64; 6],
        [width, prefix, southern]: [f64; 3],
        zone: &mut [i32; 3],
    ) -> Result<Output> {
        ensure(width == 0.0 || (1.0..=360.0).contains(&width), Error::Origin)?;
        let [.., meridian, false_northing, false_easting, _] = &mut parameters;
        if self.choose_hemisphere(zone)? == Hemisphere::South {
            *false_northing += southern;
        }
        if width > 0.0 {
            let degrees_east = self.conventions.signs()[0] * self.units[3];
            let first = *meridian * degrees_east;
            ensure(first.abs() <= 360.0, Error::Origin)?;
            if zone[0] == 0 && self.conventions.is_inverse {
                zone[0] = ((self.given[1] - *false_easting) / prefix).round() as i32;
            } else if zone[0] == 0 {
                zone[0] = self.zone_of_point(first, width);
            }
            let number = f64::from(zone[0]);
            ensure((1.0..=(360.0 / width).round()).contains(&number), Error::UtmZone)?;
            *meridian = (first + (number - 1.0) * width) / degrees_east;
            *false_easting += number * prefix;
        }
        if !self.conventions.is_inverse {
            zone[2] = band(self.point[0]);
        }
        self.on_grid(parameters)
    }
}
