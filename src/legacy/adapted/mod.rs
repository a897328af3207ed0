//! What the routines that `widetm adapt` writes have in common: their units, zones and odd conventions.
//!
//! All of it is done here, behind the boundary, where a NaN springs no trap. What does not depend on the point or
//! the zone is derived once, and remembered by the numbers that the routine passes.

pub mod flags;
mod general;
pub mod zone_text;

use std::hint::black_box;

use fearless_simd::Simd;

pub use general::{GRID_LEN, convert, grid_len};

use super::POLE_ALLOWANCE;
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Direction, meridian_arc};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Frame, Origin, Output, Placement, ordinary};
use crate::grid::Definition;
use crate::math::two_part::TwoPart;
use crate::sharing::{Effort, Memo};
use crate::utm::{self, Hemisphere, WholeDegrees, Zone};
use flags::*;

/// A routine's flags, its four units, its central scale and its latitude of origin.
static KNOWN: Memo<Adapted, 7, 128> = Memo::empty();

/// A sum of flags.
#[derive(Clone, Copy)]
pub(crate) struct Conventions {
    how: i32,
    is_inverse: bool,
}

/// A grid in degrees, and how the routine's numbers become its own and back.
#[derive(Clone, Copy)]
pub(crate) struct Adapted {
    frame: Frame,
    /// From the equator to the latitude of origin.
    arc: TwoPart,
    input_factors: [f64; 2],
    output_factors: Output,
    /// What the longitude stays near.
    meridian: Option<f64>,
}

/// Tells the compiler to keep a branch out of the way.
#[cold]
const fn rarely() {}

#[inline(always)]
fn spelt_pole_in_degrees(lat: f64) -> f64 {
    if lat.abs() > 90.0 && lat.abs() <= 90.0 + POLE_ALLOWANCE.to_degrees() {
        return 90_f64.copysign(lat);
    }
    lat
}

#[inline(always)]
fn band(lat: f64) -> i32 {
    utm::band(lat).unwrap_or(if lat == 84.0 { 'X' } else { 'Z' }) as i32
}

/// 1, -1, or 0 for no letter. Z is written for both caps, whose northings are 8,000 km apart.
#[inline(always)]
fn hemisphere_of_band(letter: i32, northing_in_metres: f64) -> i32 {
    match u8::try_from(letter).map(|letter| letter.to_ascii_uppercase()) {
        Ok(b'A'..=b'M') => -1,
        Ok(b'Z') if (0.0..5e6).contains(&northing_in_metres) => -1,
        Ok(b'N'..=b'Z') => 1,
        _ => 0,
    }
}

impl Conventions {
    #[inline(always)]
    pub const fn new(how: i32, is_inverse: bool) -> Self {
        Self { how, is_inverse }
    }

    #[inline(always)]
    const fn has(self, flag: i32) -> bool {
        self.how & flag != 0
    }

    /// The signs that turn a longitude east, and a grid's axes north and east.
    #[inline(always)]
    fn signs(self) -> [f64; 2] {
        [WTM_ADAPTED_WEST, WTM_ADAPTED_SOUTH_WEST]
            .map(|flag| if self.has(flag) { -1.0 } else { 1.0 })
    }

    /// The ellipsoid in the routine's unit of length, and the factors of the inputs and the outputs. `lengths` is
    /// how many of the routine's make one unit of a, and `degrees` how many make one of its angles.
    fn units(
        self,
        [a, shape, lengths, degrees]: [f64; 4],
    ) -> Result<(Ellipsoid, [f64; 2], Output)> {
        let flattening = match self.how & WTM_ADAPTED_MINOR_AXIS {
            0 => shape,
            WTM_ADAPTED_INVERSE_FLATTENING if shape == 0.0 => 0.0,
            WTM_ADAPTED_INVERSE_FLATTENING => 1.0 / shape,
            WTM_ADAPTED_ECCENTRICITY_SQUARED => shape / (1.0 + (1.0 - shape).sqrt()),
            _ => (a - shape) / a,
        };
        let ellipsoid = Ellipsoid::new(a * lengths, flattening)?;
        ensure((1e-20..=1e20).contains(&degrees) && lengths > 0.0, Error::CentralScale)?;
        let ([east, axes], angles) = (self.signs(), 1.0 / degrees);
        Ok(match self.is_inverse {
            true => (ellipsoid, [axes; 2], [angles, east * angles, 1.0, angles]),
            false => (ellipsoid, [degrees, east * degrees], [axes, axes, 1.0, angles]),
        })
    }

    /// Turns a point into degrees east, or northing and easting. One past a pole goes the full way in any case.
    #[inline(always)]
    fn in_own_units(self, [north, east]: [f64; 2], factors: [f64; 2], effort: Effort) -> [f64; 2] {
        let (north, is_mended) = (north * factors[0], !self.is_inverse && effort == Effort::Make);
        [if is_mended { spelt_pole_in_degrees(north) } else { north }, east * factors[1]]
    }

    #[inline(never)]
    fn derived(self, units: [f64; 4], [k0, lat0]: [f64; 2]) -> Result<Adapted> {
        let (ellipsoid, input_factors, output_factors) = self.units(units)?;
        let origin_latitude = spelt_pole_in_degrees(lat0 * units[3]);
        let definition =
            Definition::new(ellipsoid).with_origin(origin_latitude, 0.0).with_central_scale(k0);
        definition.check()?;
        let mut frame = definition.outline().derived();
        let arc = meridian_arc(&frame, origin_latitude);
        frame.is_ordinary &= ordinary::or_zero([units[2], arc.hi, arc.lo]);
        Ok(Adapted { frame, arc, input_factors, output_factors, meridian: None })
    }

    /// The grid, not yet placed. The point is turned into its units.
    #[inline(always)]
    fn begin(
        self,
        units: [f64; 4],
        origin: [f64; 2],
        point: &mut [f64; 2],
        effort: Effort,
    ) -> Result<Adapted> {
        let how = self.how
            & (WTM_ADAPTED_INVERSE
                | WTM_ADAPTED_WEST
                | WTM_ADAPTED_SOUTH_WEST
                | WTM_ADAPTED_MINOR_AXIS);
        let ([a, shape, lengths, degrees], [k0, lat0]) =
            (units.map(f64::to_bits), origin.map(f64::to_bits));
        let grid = KNOWN.get([a, shape, lengths, degrees, k0, lat0, how as u64], effort, || {
            self.derived(units, origin)
        })?;
        *point = self.in_own_units(*point, grid.input_factors, effort);
        Ok(Adapted { frame: grid.frame.known_to_be_in(AngleUnit::Degrees), ..grid })
    }

    #[inline(always)]
    fn unwrapped(self, meridian: f64) -> Option<f64> {
        (self.is_inverse && self.has(WTM_ADAPTED_UNWRAPPED)).then_some(meridian)
    }

    /// The zone and the hemisphere that a routine would choose for a point, at any latitude, and its band's letter.
    #[inline(always)]
    fn choice(self, [lat, lon]: [f64; 2]) -> Result<[i32; 3]> {
        let Ok(place) = WholeDegrees::new(lat, lon) else {
            rarely();
            AngleUnit::Degrees.constants().check(lat, lon)?;
            return Ok([
                utm::regular_zone_number(0.0, lon)?,
                Hemisphere::of(lat).sign(),
                band(lat),
            ]);
        };
        let number =
            if self.has(WTM_ADAPTED_STANDARD_ZONES) { place.zone() } else { place.regular_zone() };
        Ok([number, place.hemisphere().sign(), place.band().into()])
    }

    /// UTM. `zone` is a number or 0, a hemisphere or 0, and a band's letter or 0. It gets those used.
    #[inline(always)]
    pub fn utm(
        self,
        units: [f64; 4],
        zone: &mut [i32; 3],
        point: &mut [f64; 2],
        effort: Effort,
    ) -> Result<Adapted> {
        let mut grid = self.begin(units, [utm::CENTRAL_SCALE, 0.0], point, effort)?;
        let ([mut number, mut sign, mut letter], lengths) = (*zone, units[2]);
        if !self.is_inverse {
            let chosen = self.choice(*point)?;
            // A branch, so that a zone that is given need not wait for the choice.
            if number == 0 {
                number = black_box(chosen[0]);
            }
            (sign, letter) = (if sign == 0 { chosen[1] } else { sign }, chosen[2]);
        } else if sign == 0 {
            sign = hemisphere_of_band(letter, point[0] / lengths);
        }
        let Origin { meridian, equator } = Zone::from_numbers([number, sign])?.origin();
        *zone = [number, sign, letter];
        let origin = Origin { meridian, equator: equator * lengths };
        grid.frame.placement =
            Placement { origin, ..Placement::with_false_easting(utm::FALSE_EASTING * lengths) };
        Ok(Adapted { meridian: self.unwrapped(meridian), ..grid })
    }

    /// Any grid, from numbers in the routine's own conventions. `arc` is taken off the northing.
    #[inline(always)]
    pub fn grid(
        self,
        units: [f64; 4],
        [k0, lat0, lon0, false_northing, false_easting, arc]: [f64; 6],
        point: &mut [f64; 2],
        effort: Effort,
    ) -> Result<Adapted> {
        let mut grid = self.begin(units, [k0, lat0], point, effort)?;
        let ([east, axes], angles) = (self.signs(), AngleUnit::Degrees.constants());
        let (meridian, lengths) = (lon0 * (east * units[3]), [false_northing, false_easting, arc]);
        let is_ordinary = ordinary::or_zero([lon0, false_northing, false_easting, arc]);
        let are_finite = is_ordinary || lengths.iter().all(|length| length.is_finite());
        ensure(meridian.abs() <= angles.largest_longitude && are_finite, Error::Origin)?;
        let arc = TwoPart { hi: grid.arc.hi + arc, ..grid.arc };
        grid.frame.placement =
            Placement::new(angles, meridian, arc, [axes * false_northing, axes * false_easting]);
        grid.frame.is_ordinary &= is_ordinary;
        Ok(Adapted { meridian: self.unwrapped(meridian), ..grid })
    }
}

impl Adapted {
    #[inline(always)]
    fn finish(&self, [north, mut east, scale, convergence]: Output) -> Output {
        if let Some(meridian) = self.meridian
            && (meridian - east).abs() > 180.0
        {
            east += 360.0 * ((meridian - east) / 360.0).round();
        }
        [
            north * self.output_factors[0],
            east * self.output_factors[1],
            scale,
            convergence * self.output_factors[3],
        ]
    }
}

impl Converter for Adapted {
    #[inline(always)]
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        Some(self.finish(self.frame.quick_point::<S, D>(simd, point, with_factors)?))
    }

    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output> {
        Ok(self.finish(self.frame.point::<D>(point, with_factors)?))
    }

    #[inline(always)]
    fn is_ordinary(&self) -> bool {
        self.frame.is_ordinary
    }
}
