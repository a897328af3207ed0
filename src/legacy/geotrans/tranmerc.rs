//! `tranmerc.c`.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{Answer, Bits, LONGITUDES, SetUp, WGS84, faults, radians, require};
use crate::engine::{Converter, Forward, Inverse, meridian_arc};
use crate::frame::Frame;
use crate::frame::angles::AngleUnit;
use crate::grid::Definition;

const LAT_ERROR: Bits = 0x1;
const LON_ERROR: Bits = 0x2;
const EASTING_ERROR: Bits = 0x4;
const NORTHING_ERROR: Bits = 0x8;
const ORIGIN_LAT_ERROR: Bits = 0x10;
const CENT_MER_ERROR: Bits = 0x20;
const A_ERROR: Bits = 0x40;
const INV_F_ERROR: Bits = 0x80;
const SCALE_FACTOR_ERROR: Bits = 0x100;
pub const LON_WARNING: Bits = 0x200;

/// Beyond this, the original warns of its own error.
const QUIET_REACH: f64 = radians(9.0);

/// In the order of the arguments.
pub static SET_UP: SetUp<7> = SetUp::new(|| [WGS84[0], WGS84[1], 0.0, 0.0, 0.0, 0.0, 1.0]);

fn wrapped(lon: f64) -> f64 {
    if lon > PI { lon - TAU } else { lon }
}

pub fn set([a, f, lat0, lon0, false_easting, false_northing, scale]: [f64; 7]) -> Answer<()> {
    let others = faults([
        (lat0.abs() <= FRAC_PI_2, ORIGIN_LAT_ERROR),
        (LONGITUDES.contains(&lon0), CENT_MER_ERROR),
        (false_easting.is_finite(), EASTING_ERROR),
        (false_northing.is_finite(), NORTHING_ERROR),
        ((0.3..=3.0).contains(&scale), SCALE_FACTOR_ERROR),
    ]);
    SET_UP.set(
        [a, f, lat0, wrapped(lon0), false_easting, false_northing, scale],
        [A_ERROR, INV_F_ERROR],
        others,
    )
}

fn grid() -> (Frame, Definition) {
    let (ellipsoid, [.., lat0, lon0, false_easting, false_northing, scale]) =
        SET_UP.with_ellipsoid();
    let definition = Definition::new(ellipsoid)
        .with_angle_unit(AngleUnit::Radians)
        .with_origin(lat0, lon0)
        .with_central_scale(scale)
        .with_false_origin(false_northing, false_easting);
    let frame = definition.outline().frame();
    (frame.placed(definition.placement(meridian_arc(&frame, lat0))), definition)
}

/// How far a longitude is from the meridian, the shorter way round.
fn reach(lon: f64, meridian: f64) -> f64 {
    let offset = (lon - meridian).abs();
    offset.min((offset - TAU).abs())
}

pub fn forward(lat: f64, lon: f64) -> Answer<[f64; 2]> {
    let (grid, Definition { central_meridian, .. }) = grid();
    let is_near = reach(wrapped(lon), central_meridian) <= FRAC_PI_2;
    require([(lat.abs() <= radians(89.99), LAT_ERROR), (is_near, LON_ERROR)])?;
    let [northing, easting, ..] = grid.point::<Forward>([lat, lon], false).or(Err(LON_ERROR))?;
    // The original measures this the long way round across 180°.
    Ok((
        [easting, northing],
        faults([((wrapped(lon) - central_meridian).abs() <= QUIET_REACH, LON_WARNING)]),
    ))
}

pub fn inverse(easting: f64, northing: f64) -> Answer<[f64; 2]> {
    let (grid, Definition { central_meridian, false_easting, .. }) = grid();
    // A hair's breadth is allowed, so that the forward results at 90° come back.
    let is_this_side = |lon| reach(lon, central_meridian) <= FRAC_PI_2 + 1e-9;
    let convert = |northing, easting| {
        grid.point::<Inverse>([northing, easting], false)
            .ok()
            .filter(|point| is_this_side(point[1]))
    };
    let Some([lat, lon, ..]) = convert(northing, easting) else {
        let has_northing = convert(northing, false_easting).is_some();
        let has_easting =
            !has_northing && convert(grid.placement.origin.equator, easting).is_some();
        return Err(faults([(has_easting, EASTING_ERROR), (has_northing, NORTHING_ERROR)]));
    };
    Ok((
        [lat, lon],
        faults([(reach(lon, central_meridian) <= QUIET_REACH * lat.cos(), LON_WARNING)]),
    ))
}
