//! What the routines that `widetm adapt` writes have in common: their units, zones and odd conventions.
//!
//! All of it is done here, behind the boundary, where a NaN springs no trap.

pub mod flags;
mod general;
pub mod zone_text;

use fearless_simd::Simd;

pub use general::{GRID_LEN, convert, grid_len};

use super::POLE_ALLOWANCE;
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Direction, meridian_arc};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Outline, Output};
use crate::grid::Definition;
use crate::math::two_part::TwoPart;
use crate::utm::{self, Zone};

/// What the number after the semi-major axis is.
#[derive(Clone, Copy)]
enum Shape {
    Flattening,
    InverseFlattening,
    EccentricitySquared,
    MinorAxis,
}

#[derive(Clone, Copy)]
pub(crate) struct Conventions {
    is_inverse: bool,
    shape: Shape,
    west_positive: bool,
    south_west: bool,
    /// Whether the inverse's longitude stays near the central meridian as given.
    unwrapped: bool,
    /// Whether a zone that is chosen heeds Norway and Svalbard.
    standard_zones: bool,
}

/// A grid in degrees, and how its results become the routine's.
#[derive(Clone, Copy)]
pub(crate) struct Adapted {
    outline: Outline,
    factors: Output,
    /// What the longitude stays near.
    meridian: Option<f64>,
}

impl Shape {
    #[inline(always)]
    fn flattening(self, a: f64, number: f64) -> f64 {
        match self {
            Self::Flattening => number,
            Self::InverseFlattening if number == 0.0 => 0.0,
            Self::InverseFlattening => 1.0 / number,
            Self::EccentricitySquared => number / (1.0 + (1.0 - number).sqrt()),
            Self::MinorAxis => (a - number) / a,
        }
    }
}

#[inline(always)]
fn spelt_pole_in_degrees(lat: f64) -> f64 {
    if lat.abs() > 90.0 && lat.abs() <= 90.0 + POLE_ALLOWANCE.to_degrees() {
        90_f64.copysign(lat)
    } else {
        lat
    }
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
    pub fn new(how: i32, is_inverse: bool) -> Self {
        Self {
            is_inverse,
            shape: match how & flags::WTM_ADAPTED_MINOR_AXIS {
                0 => Shape::Flattening,
                flags::WTM_ADAPTED_INVERSE_FLATTENING => Shape::InverseFlattening,
                flags::WTM_ADAPTED_ECCENTRICITY_SQUARED => Shape::EccentricitySquared,
                _ => Shape::MinorAxis,
            },
            west_positive: how & flags::WTM_ADAPTED_WEST != 0,
            south_west: how & flags::WTM_ADAPTED_SOUTH_WEST != 0,
            unwrapped: is_inverse && how & flags::WTM_ADAPTED_UNWRAPPED != 0,
            standard_zones: how & flags::WTM_ADAPTED_STANDARD_ZONES != 0,
        }
    }

    /// The signs that turn a longitude east, and a grid's axes north and east.
    #[inline(always)]
    fn signs(self) -> [f64; 2] {
        [self.west_positive, self.south_west].map(|is_turned| if is_turned { -1.0 } else { 1.0 })
    }

    /// Turns the point into degrees east, or northing and easting. `lengths` is how many of the routine's
    /// make one unit of a, and `degrees` how many make one of its angles.
    #[inline(always)]
    fn begin(
        self,
        [a, shape, lengths, degrees]: [f64; 4],
        point: &mut [f64; 2],
    ) -> Result<(Ellipsoid, Output)> {
        let ([east, axes], angles) = (self.signs(), 1.0 / degrees);
        let factors = if self.is_inverse {
            *point = point.map(|length| axes * length);
            [angles, east * angles, 1.0, angles]
        } else {
            *point = [spelt_pole_in_degrees(point[0] * degrees), point[1] * (east * degrees)];
            [axes, axes, 1.0, angles]
        };
        let ellipsoid = Ellipsoid::new(a * lengths, self.shape.flattening(a, shape))?;
        ensure((1e-20..=1e20).contains(&degrees) && lengths > 0.0, Error::CentralScale)?;
        Ok((ellipsoid, factors))
    }

    /// UTM. `zone` is a number or 0, a hemisphere or 0, and a band's letter or 0. It gets those used.
    #[inline(always)]
    pub fn utm(
        self,
        units: [f64; 4],
        zone: &mut [i32; 3],
        point: &mut [f64; 2],
    ) -> Result<Adapted> {
        let (ellipsoid, factors) = self.begin(units, point)?;
        let ([lat, lon], [mut number, mut sign, letter]) = (*point, *zone);
        if self.is_inverse {
            if sign == 0 {
                sign = hemisphere_of_band(letter, point[0] / units[2]);
            }
        } else {
            AngleUnit::Degrees.constants().check(lat, lon)?;
            if number == 0 {
                // Old routines choose a zone at any latitude.
                let is_standard = self.standard_zones && (0.0..84.0).contains(&lat);
                number = if is_standard {
                    utm::zone_number(lat, lon)
                } else {
                    utm::regular_zone_number(0.0, lon)
                }?;
            }
            if sign == 0 {
                sign = 1 - 2 * i32::from(lat < 0.0);
            }
            zone[2] = band(lat);
        }
        let found = Zone::from_numbers([number, sign])?;
        (zone[0], zone[1]) = (number, sign);
        let mut outline = utm::Utm::new(ellipsoid).outline(found.origin());
        outline.placement.origin.equator *= units[2];
        outline.placement.false_easting *= units[2];
        Ok(Adapted { outline, factors, meridian: self.unwrapped.then(|| found.central_meridian()) })
    }

    /// Any grid, from numbers in the routine's own conventions. `arc` is taken off the northing.
    #[inline(always)]
    pub fn grid(
        self,
        units: [f64; 4],
        [k0, lat0, lon0, false_northing, false_easting, arc]: [f64; 6],
        point: &mut [f64; 2],
    ) -> Result<Adapted> {
        let (ellipsoid, factors) = self.begin(units, point)?;
        let ([east, axes], degrees) = (self.signs(), units[3]);
        let definition = Definition::new(ellipsoid)
            .with_origin(spelt_pole_in_degrees(lat0 * degrees), lon0 * (east * degrees))
            .with_central_scale(k0)
            .with_false_origin(axes * false_northing, axes * false_easting);
        definition.check()?;
        ensure(arc.is_finite(), Error::Origin)?;
        let mut outline = definition.outline();
        let TwoPart { hi, lo } = meridian_arc(&outline, definition.origin_latitude);
        outline.placement = definition.placement(TwoPart { hi: hi + arc, lo });
        Ok(Adapted {
            outline,
            factors,
            meridian: self.unwrapped.then_some(definition.central_meridian),
        })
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
        [north * self.factors[0], east * self.factors[1], scale, convergence * self.factors[3]]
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
        Some(self.finish(self.outline.quick_point::<S, D>(simd, point, with_factors)?))
    }

    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output> {
        Ok(self.finish(self.outline.point::<D>(point, with_factors)?))
    }
}
