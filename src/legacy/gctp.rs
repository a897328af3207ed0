//! The process-wide set-up of USGS GCTP's transverse Mercator routines. Angles are radians.

use std::ffi::c_long;

use super::spelt_pole;
use crate::ellipsoid::Ellipsoid;
use crate::engine::meridian_arc;
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Frame, Origin, Placement};
use crate::grid::Definition;
use crate::math::two_part::TwoPart;
use crate::sharing::Board;
use crate::utm::{Hemisphere, Zone};

/// The grid that one set-up routine made for its conversion routine. There is a note for each thread
/// that can be in the few nanoseconds of writing one.
pub struct Slot(Board<NUMBERS, 128>);

impl Slot {
    pub const fn empty() -> Self {
        Self(Board::empty())
    }

    /// A failure empties the slot: the grid from before would give plausible wrong numbers.
    #[inline(always)]
    pub fn set_up(&self, definition: Result<Definition>) -> Result<()> {
        self.post(definition).inspect_err(|_| self.0.withdraw())
    }

    #[inline(always)]
    fn post(&self, definition: Result<Definition>) -> Result<()> {
        let definition = definition?;
        definition.check()?;
        let frame = definition.outline().frame();
        let frame =
            frame.placed(definition.placement(meridian_arc(&frame, definition.origin_latitude)));
        ensure(self.0.post(&numbers(&frame)), Error::Internal)
    }

    #[inline(always)]
    pub fn grid(&self) -> Result<Frame> {
        self.0.latest().map(from_numbers).ok_or(Error::NotSetUp)
    }
}

const NUMBERS: usize = 15;

/// Those of a grid in radians, with northing and easting.
#[inline(always)]
fn numbers(frame: &Frame) -> [f64; NUMBERS] {
    let Frame { ellipsoid, radius, placement, angle_per_length, .. } = *frame;
    [
        ellipsoid.semi_major_axis(),
        ellipsoid.flattening(),
        frame.central_scale,
        frame.semi_major_axis,
        radius.hi,
        radius.lo,
        placement.origin.meridian,
        placement.origin.equator,
        placement.equator_rest,
        placement.false_easting,
        angle_per_length.hi,
        angle_per_length.lo,
        frame.per_radius,
        frame.per_quadrant,
        f64::from_bits(frame.is_ordinary.into()),
    ]
}

#[inline(always)]
fn from_numbers(numbers: [f64; NUMBERS]) -> Frame {
    let [a, f, central_scale, semi_major_axis, hi, lo, rest @ ..] = numbers;
    let radius = TwoPart { hi, lo };
    let [meridian, equator, equator_rest, false_easting, hi, lo, per_radius, per_quadrant, flag] =
        rest;
    Frame {
        angles: AngleUnit::Radians.constants(),
        ellipsoid: Ellipsoid::unchecked(a, f),
        central_scale,
        semi_major_axis,
        radius,
        axis_sign: 0.0,
        placement: Placement { origin: Origin { meridian, equator }, equator_rest, false_easting },
        length_per_angle: radius,
        angle_per_length: TwoPart { hi, lo },
        per_radius,
        per_quadrant,
        is_ordinary: flag.to_bits() != 0,
    }
}

#[inline]
fn ellipsoid(major: f64, minor: f64) -> Result<Ellipsoid> {
    Ellipsoid::new(major, (major - minor) / major)
}

/// The arguments of `tmforint` and `tminvint`, in their order.
#[inline]
pub fn transverse_mercator(
    [major, minor, scale, lon0, lat0, false_easting, false_northing]: [f64; 7],
) -> Result<Definition> {
    let plain = Definition::new(ellipsoid(major, minor)?).with_angle_unit(AngleUnit::Radians);
    Ok(plain
        .with_origin(spelt_pole(lat0), lon0)
        .with_central_scale(scale)
        .with_false_origin(false_northing, false_easting))
}

/// The arguments of `utmforint` and `utminvint`. A negative zone is south.
#[inline(always)]
pub fn utm(major: f64, minor: f64, scale: f64, zone: c_long) -> Result<Definition> {
    let number = i32::try_from(zone.unsigned_abs()).or(Err(Error::UtmZone))?;
    let zone = Zone::new(number, if zone < 0 { Hemisphere::South } else { Hemisphere::North })?;
    Ok(Definition::utm(ellipsoid(major, minor)?, zone)
        .with_central_scale(scale)
        .with_angle_unit(AngleUnit::Radians))
}
