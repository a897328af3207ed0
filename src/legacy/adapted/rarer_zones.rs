//! The zone rules beyond UTM's usual ones: other edges, another equator, and strips of any width.

use super::flags::*;
use super::{Adapted, Conventions, Known, band, hemisphere_of_band};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::math::lanes::ROUNDER;
use crate::math::rarely;
use crate::utm::{self, Hemisphere, LATITUDES};

const RARER_RULES: i32 = WTM_ADAPTED_WESTERN_EDGES_WEST
    | WTM_ADAPTED_EASTERN_EDGES_WEST
    | WTM_ADAPTED_GREENWICH_TURNED
    | WTM_ADAPTED_ANTIMERIDIAN_TURNED
    | WTM_ADAPTED_MINUS_180_TURNED
    | WTM_ADAPTED_EQUATOR_SOUTH
    | WTM_ADAPTED_POLAR;

impl Conventions {
    /// Whether [`utm`](Self::utm) may have this point as it is. Going back it refuses a cap's zone of 0 by itself.
    #[inline(always)]
    pub fn is_usual_at(self, [lat, lon]: [f64; 2]) -> bool {
        if self.is_inverse() || !self.has(RARER_RULES) {
            return true;
        }
        rarely();
        let edge = 6.0 * (lon * (1.0 / 6.0) + ROUNDER - ROUNDER);
        lat != 0.0 && LATITUDES.contains(&lat) && lon != edge
    }

    /// Fills in the hemisphere, where the caller has left that to the latitude or the band.
    #[inline]
    pub(super) fn choose_hemisphere(
        self,
        lengths: f64,
        [_, sign, letter]: &mut [i32; 3],
        [north, east]: [f64; 2],
    ) -> Result<Hemisphere> {
        if !self.is_inverse() {
            AngleUnit::Degrees.constants().check(north, east)?;
        }
        if *sign == 0 && self.is_inverse() {
            *sign = hemisphere_of_band(*letter, north / lengths);
        } else if *sign == 0 {
            let is_south = north < 0.0 || north == 0.0 && self.has(WTM_ADAPTED_EQUATOR_SOUTH);
            *sign = if is_south { -1 } else { 1 };
        }
        Hemisphere::from_sign(*sign)
    }

    /// Whether an edge at this longitude belongs to the zone west of it.
    #[cold]
    fn goes_west(self, lon: f64) -> bool {
        let is_western = (lon - 360.0 * (lon / 360.0).round()) < 0.0;
        let flag = if is_western {
            WTM_ADAPTED_WESTERN_EDGES_WEST
        } else {
            WTM_ADAPTED_EASTERN_EDGES_WEST
        };
        let is_turned = lon == 0.0 && self.has(WTM_ADAPTED_GREENWICH_TURNED)
            || lon == 180.0 && self.has(WTM_ADAPTED_ANTIMERIDIAN_TURNED)
            || lon == -180.0 && self.has(WTM_ADAPTED_MINUS_180_TURNED);
        self.has(flag) != is_turned
    }

    /// A longitude's zone among those of `width` degrees, counted from 1 at the meridian `first`.
    #[inline]
    fn zone_at(self, lon: f64, first: f64, width: f64) -> i32 {
        // More zones than a longitude can be from the first, so that the cast rounds down.
        const SHIFT: i32 = 2048;
        // The quotient may round up to an edge that the longitude is short of.
        let mut index = ((lon - first) / width + (f64::from(SHIFT) + 0.5)) as i32 - SHIFT;
        let edge = first + (f64::from(index) - 0.5) * width;
        if lon < edge || lon == edge && self.goes_west(lon) {
            index -= 1;
        }
        index.rem_euclid(zone_count(width)) + 1
    }

    /// The zone of UTM for a place, under any rules.
    pub(super) fn choose_zone(self, [lat, lon]: [f64; 2]) -> i32 {
        let is_standard = self.heeds_exceptions(lat);
        let special = utm::zone_number(lat, lon)
            .ok()
            .filter(|&number| is_standard && Ok(number) != utm::regular_zone_number(lat, lon));
        special.unwrap_or(self.zone_at(lon, -177.0, 6.0))
    }

    /// As [`utm`](Self::utm), for a grid with zones of its own. `numbers` are those of the grid from the meridian on.
    #[inline(never)]
    pub fn strip<'a>(
        self,
        known: &'a Known,
        numbers: [f64; 7],
        zone: &mut [i32; 3],
        point: [f64; 2],
    ) -> Result<Adapted<'a>> {
        let [mut meridian, mut false_northing, mut false_easting, arc, width, prefix, southern] =
            numbers;
        ensure(width == 0.0 || (1.0..=360.0).contains(&width), Error::Origin)?;
        if self.choose_hemisphere(known.lengths, zone, point)? == Hemisphere::South {
            false_northing += southern;
        }
        if width > 0.0 {
            let [east, axes] = self.signs();
            let degrees_east = east * known.degrees;
            let first = meridian * degrees_east;
            ensure(first.abs() <= 360.0, Error::Origin)?;
            if zone[0] == 0 && self.is_inverse() {
                zone[0] = ((axes * point[1] - false_easting) / prefix).round() as i32;
            } else if zone[0] == 0 {
                zone[0] = self.zone_at(point[1], first, width);
            }
            ensure((1..=zone_count(width)).contains(&zone[0]), Error::UtmZone)?;
            let number = f64::from(zone[0]);
            meridian = (first + (number - 1.0) * width) / degrees_east;
            false_easting += number * prefix;
        }
        if !self.is_inverse() {
            zone[2] = band(point[0]);
        }
        // Nothing bounds the exceptions of these steps.
        Ok(Adapted {
            is_ordinary: false,
            ..self.grid(known, [meridian, false_northing, false_easting, arc])?
        })
    }
}

#[inline]
fn zone_count(width: f64) -> i32 {
    (360.0 / width + 0.5) as i32
}
