//! What the routines that `widetm adapt` writes have in common: their units, zones and odd conventions.
//!
//! All of it is done here, behind the boundary, where a NaN springs no trap. What does not depend on the point or
//! the zone is derived once, and remembered by the numbers that the routine passes.

mod batch;
pub mod flags;
mod general;
mod rarer_zones;
pub mod zone_text;

use std::hint::black_box;

use fearless_simd::Simd;

pub use batch::BATCH;
pub(crate) use batch::convert_batch;
pub(crate) use general::is_conversion;
pub use general::{GRID_LEN, convert, grid_len};

use super::POLE_ALLOWANCE;
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Direction, Near, meridian_arc};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Frame, Origin, Output, Placement, ordinary};
use crate::grid::Definition;
use crate::math::rarely;
use crate::math::two_part::TwoPart;
use crate::sharing::Memo;
use crate::utm::{self, Hemisphere, WholeDegrees, Zone};
use flags::*;

/// By a routine's flags, its four units, its central scale and its latitude of origin.
type Routines = Memo<Known, 7, 64, 3>;

/// Those of UTM are apart, since a program may have a local grid for each of its stations.
static ON_UTM: Routines = Memo::empty();
static ON_OTHER_GRIDS: Routines = Memo::empty();

/// The flags that say what `grid[1]` is.
const SHAPES: i32 = WTM_ADAPTED_MINOR_AXIS | WTM_ADAPTED_ECCENTRICITY;

/// A sum of flags.
#[derive(Clone, Copy)]
pub(crate) struct Conventions {
    how: i32,
}

/// A grid in degrees that is not yet placed, and how the routine's numbers become its own and back.
#[derive(Clone, Copy)]
pub(crate) struct Known {
    frame: Frame,
    /// Unless the flattening had no slot, or another thread was still filling it.
    near: Option<Near<'static>>,
    /// From the equator to the latitude of origin.
    arc: TwoPart,
    /// The routine's lengths in one unit of a, and the degrees in one of its angles.
    lengths: f64,
    degrees: f64,
    input_factors: [f64; 2],
    output_factors: Output,
    /// Whether any factor is not 1. A product at each end would add a twentieth to a call.
    is_scaled: bool,
}

/// The same in its place.
#[derive(Clone, Copy)]
pub(crate) struct Adapted<'a> {
    conventions: Conventions,
    known: &'a Known,
    placement: Placement,
    is_ordinary: bool,
    /// What the longitude stays near.
    meridian: Option<f64>,
}

/// UTM's central scale and latitude of origin.
pub(crate) const UTM_ORIGIN: [f64; 2] = [utm::CENTRAL_SCALE, 0.0];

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
    pub const fn new(how: i32) -> Self {
        Self { how }
    }

    /// The same, with the direction in plain sight of the compiler.
    #[inline(always)]
    pub const fn towards<D: Direction>(how: i32) -> Self {
        Self {
            how: if D::IS_FORWARD { how & !WTM_ADAPTED_INVERSE } else { how | WTM_ADAPTED_INVERSE },
        }
    }

    #[inline(always)]
    const fn is_inverse(self) -> bool {
        self.has(WTM_ADAPTED_INVERSE)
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
        let of_square = |square: f64| square / (1.0 + (1.0 - square).sqrt());
        let flattening = match self.how & SHAPES {
            0 => shape,
            WTM_ADAPTED_INVERSE_FLATTENING if shape == 0.0 => 0.0,
            WTM_ADAPTED_INVERSE_FLATTENING => 1.0 / shape,
            WTM_ADAPTED_ECCENTRICITY_SQUARED => of_square(shape),
            WTM_ADAPTED_MINOR_AXIS => (a - shape) / a,
            WTM_ADAPTED_ECCENTRICITY if shape >= 0.0 => of_square(shape * shape),
            WTM_ADAPTED_ECCENTRICITY => return Err(Error::Eccentricity),
            _ => return Err(Error::Options),
        };
        let ellipsoid = Ellipsoid::new(a * lengths, flattening)?;
        ensure((1e-20..=1e20).contains(&degrees) && lengths > 0.0, Error::CentralScale)?;
        let ([east, axes], angles) = (self.signs(), 1.0 / degrees);
        Ok(match self.is_inverse() {
            true => (ellipsoid, [axes; 2], [angles, east * angles, 1.0, angles]),
            false => (ellipsoid, [degrees, east * degrees], [axes, axes, 1.0, angles]),
        })
    }

    #[cold]
    #[inline(never)]
    fn derive(
        self,
        units: [f64; 4],
        [k0, lat0]: [f64; 2],
        room: &mut Option<Known>,
    ) -> Result<&Known> {
        let ((ellipsoid, input_factors, output_factors), [.., lengths, degrees]) =
            (self.units(units)?, units);
        let origin_latitude = spelt_pole_in_degrees(lat0 * degrees);
        let definition =
            Definition::new(ellipsoid).with_origin(origin_latitude, 0.0).with_central_scale(k0);
        definition.check()?;
        let mut frame = definition.outline().derived();
        let (arc, near) = (meridian_arc(&frame, origin_latitude), Near::kept(ellipsoid));
        frame.is_ordinary &= ordinary::or_zero([lengths, arc.hi, arc.lo]);
        let is_scaled = input_factors.iter().chain(&output_factors).any(|&factor| factor != 1.0);
        let known = room.insert(Known {
            frame,
            near,
            arc,
            lengths,
            degrees,
            input_factors,
            output_factors,
            is_scaled,
        });
        let (routines, key) = self.place_in_memory(units, [k0, lat0]);
        routines.offer(key, known);
        // Deriving it may have raised any exception.
        known.frame.is_ordinary = false;
        Ok(known)
    }

    #[inline(always)]
    fn place_in_memory(self, units: [f64; 4], origin: [f64; 2]) -> (&'static Routines, [u64; 7]) {
        let how =
            self.how & (WTM_ADAPTED_INVERSE | WTM_ADAPTED_WEST | WTM_ADAPTED_SOUTH_WEST | SHAPES);
        let ([a, shape, lengths, degrees], [k0, lat0]) =
            (units.map(f64::to_bits), origin.map(f64::to_bits));
        let routines = if self.has(WTM_ADAPTED_UTM) { &ON_UTM } else { &ON_OTHER_GRIDS };
        (routines, [a, shape, lengths, degrees, how as u64, k0, lat0])
    }

    /// What is remembered of a routine. `origin` is the central scale and the latitude of origin.
    #[inline(always)]
    pub fn recalled(self, units: [f64; 4], origin: [f64; 2]) -> Option<&'static Known> {
        let (routines, key) = self.place_in_memory(units, origin);
        routines.kept(key)
    }

    /// The same, or else it is derived into `room`.
    #[inline(always)]
    pub fn known(
        self,
        units: [f64; 4],
        origin: [f64; 2],
        room: &mut Option<Known>,
    ) -> Result<&Known> {
        self.recalled(units, origin).map_or_else(|| self.derive(units, origin, room), Ok)
    }

    #[inline(always)]
    fn unwrapped(self, meridian: f64) -> Option<f64> {
        (self.is_inverse() && self.has(WTM_ADAPTED_UNWRAPPED)).then_some(meridian)
    }

    /// A longitude in the routine's unit, from 0 on if the routine wants that.
    #[inline(always)]
    fn turned(self, lon: f64, degrees: f64) -> f64 {
        if self.is_inverse() && self.has(WTM_ADAPTED_WHOLE_TURN) {
            rarely();
            return if lon < 0.0 { lon + 360.0 / degrees } else { lon };
        }
        lon
    }

    /// Whether the wider zones of Norway or Svalbard count at this latitude.
    #[inline(always)]
    fn heeds_exceptions(self, lat: f64) -> bool {
        self.has(WTM_ADAPTED_STANDARD_ZONES | WTM_ADAPTED_NORWAY)
            && (self.has(WTM_ADAPTED_STANDARD_ZONES) || lat < 64.0)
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
        let number = if self.heeds_exceptions(lat) { place.zone() } else { place.regular_zone() };
        Ok([number, place.hemisphere().sign(), place.band().into()])
    }

    /// UTM. `zone` is a number or 0, a hemisphere or 0, and a band's letter or 0. It gets those used. The point is in
    /// the grid's own units.
    #[inline(always)]
    pub fn utm<'a>(
        self,
        known: &'a Known,
        zone: &mut [i32; 3],
        point: [f64; 2],
    ) -> Result<Adapted<'a>> {
        let [mut number, mut sign, mut letter] = *zone;
        if !self.is_inverse() {
            let chosen = self.choice(point)?;
            number = if number == 0 { chosen[0] } else { number };
            (sign, letter) = (if sign == 0 { chosen[1] } else { sign }, chosen[2]);
        } else if sign == 0 {
            sign = hemisphere_of_band(letter, point[0] / known.lengths);
        }
        let Origin { meridian, equator } = Zone::from_numbers([number, sign])?.origin();
        *zone = [number, sign, letter];
        let origin = Origin { meridian, equator: equator * known.lengths };
        let placement = Placement {
            origin,
            ..Placement::with_false_easting(utm::FALSE_EASTING * known.lengths)
        };
        Ok(Adapted {
            conventions: self,
            known,
            placement,
            is_ordinary: true,
            meridian: self.unwrapped(meridian),
        })
    }

    /// Any grid, from numbers in the routine's own conventions. `arc` is taken off the northing.
    #[inline(always)]
    pub fn grid(
        self,
        known: &Known,
        [lon0, false_northing, false_easting, arc]: [f64; 4],
    ) -> Result<Adapted<'_>> {
        let ([east, axes], angles) = (self.signs(), AngleUnit::Degrees.constants());
        let (meridian, lengths) =
            (lon0 * (east * known.degrees), [false_northing, false_easting, arc]);
        let is_ordinary = ordinary::or_zero([lon0, false_northing, false_easting, arc]);
        let are_finite = is_ordinary || lengths.iter().all(|length| length.is_finite());
        ensure(meridian.abs() <= angles.largest_longitude && are_finite, Error::Origin)?;
        let arc = TwoPart { hi: known.arc.hi + arc, ..known.arc };
        let placement =
            Placement::new(angles, meridian, arc, [axes * false_northing, axes * false_easting]);
        Ok(Adapted {
            conventions: self,
            known,
            placement,
            is_ordinary,
            meridian: self.unwrapped(meridian),
        })
    }
}

impl Known {
    /// Turns a point into degrees east, or northing and easting.
    #[inline(always)]
    pub fn in_own_units(&self, point: [f64; 2]) -> [f64; 2] {
        self.scaled(point, &self.input_factors)
    }

    #[inline(always)]
    fn scaled<const N: usize>(&self, values: [f64; N], factors: &[f64; N]) -> [f64; N] {
        if !self.is_scaled {
            return values;
        }
        // It keeps the branch a branch.
        black_box(());
        std::array::from_fn(|index| values[index] * factors[index])
    }
}

impl Adapted<'_> {
    #[inline(always)]
    fn frame(&self) -> Frame {
        Frame { placement: self.placement, ..self.known.frame.known_to_be_in(AngleUnit::Degrees) }
    }

    #[inline(always)]
    fn finish(&self, [north, mut east, scale, convergence]: Output) -> Output {
        if let Some(meridian) = self.meridian
            && (meridian - east).abs() > 180.0
        {
            east += 360.0 * ((meridian - east) / 360.0).round();
        }
        let mut output =
            self.known.scaled([north, east, scale, convergence], &self.known.output_factors);
        output[1] = self.conventions.turned(output[1], self.known.degrees);
        output
    }
}

impl Converter for Adapted<'_> {
    #[inline(always)]
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        let near = match self.known.near {
            Some(near) => near,
            None => {
                rarely();
                Near::kept(self.known.frame.ellipsoid)?
            }
        };
        Some(self.finish(near.quick_point::<S, D>(simd, &self.frame(), point, with_factors)?))
    }

    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output> {
        Ok(self.finish(self.frame().point::<D>(point, with_factors)?))
    }

    #[inline(always)]
    fn is_ordinary(&self) -> bool {
        self.is_ordinary & self.known.frame.is_ordinary
    }
}
