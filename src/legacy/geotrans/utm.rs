//! `utm.c`.

use std::f64::consts::{PI, TAU};
use std::ffi::c_long;
use std::ops::RangeInclusive;

use super::{
    Answer, Bits, LONGITUDES, SetUp, WGS84, faults, hemisphere_of, letter_of, radians, require,
};
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Forward, Inverse};
use crate::frame::Frame;
use crate::frame::angles::AngleUnit;
use crate::grid::Definition;
use crate::math::two_part::TwoPart;
use crate::utm::{Hemisphere, Zone, zone_number};

const LAT_ERROR: Bits = 0x1;
const LON_ERROR: Bits = 0x2;
pub(super) const EASTING_ERROR: Bits = 0x4;
pub(super) const NORTHING_ERROR: Bits = 0x8;
pub(super) const ZONE_ERROR: Bits = 0x10;
pub(super) const HEMISPHERE_ERROR: Bits = 0x20;
const ZONE_OVERRIDE_ERROR: Bits = 0x40;
const A_ERROR: Bits = 0x80;
const INV_F_ERROR: Bits = 0x100;

const LATITUDES: RangeInclusive<f64> = radians(-80.5)..=radians(84.5);

/// a, f, and the zone to force or 0.
pub static SET_UP: SetUp<3> = SetUp::new(|| [WGS84[0], WGS84[1], 0.0]);

#[derive(Clone, Copy)]
pub struct Place {
    pub zone: c_long,
    pub hemisphere: u8,
    pub coordinates: [f64; 2],
}

pub fn set(a: f64, f: f64, forced: c_long) -> Answer<()> {
    SET_UP.set(
        [a, f, forced as f64],
        [A_ERROR, INV_F_ERROR],
        faults([((0..=60).contains(&forced), ZONE_OVERRIDE_ERROR)]),
    )
}

#[inline]
fn grid(ellipsoid: Ellipsoid, zone: Zone) -> Frame {
    let definition = Definition::utm(ellipsoid, zone).with_angle_unit(AngleUnit::Radians);
    definition.outline().frame().placed(definition.placement(TwoPart::exact(0.0)))
}

fn out_of_range([easting, northing]: [f64; 2]) -> Bits {
    faults([
        ((1e5..=9e5).contains(&easting), EASTING_ERROR),
        ((0.0..=1e7).contains(&northing), NORTHING_ERROR),
    ])
}

/// No edge of a zone is exact in radians, so the rounding decides. It is done as in the original, which
/// moves western longitudes east by 0.6 mm, and counts the zone from 31.
fn own_zone(lat: f64, lon: f64) -> Option<(i32, bool)> {
    let east = if lon < 0.0 { lon + (TAU + 1e-10) } else { lon } * 180.0 / PI;
    let (lat, sixths) = ((lat * 180.0 / PI).clamp(0.0, 83.0), east / 6.0);
    let (is_svalbard, is_norway) =
        (lat >= 72.0 && east < 42.0, (56.0..64.0).contains(&lat) && east < 12.0);
    let regular = if east < 180.0 { 31.0 + sixths } else { sixths - 29.0 } as i32;
    Some((
        if is_svalbard || is_norway {
            zone_number(lat, east).ok()?
        } else {
            (regular - 1) % 60 + 1
        },
        is_svalbard,
    ))
}

pub(super) fn forward_on(ellipsoid: Ellipsoid, forced: i32, lat: f64, lon: f64) -> Answer<Place> {
    require([(LATITUDES.contains(&lat), LAT_ERROR), (LONGITUDES.contains(&lon), LON_ERROR)])?;
    // Within 6 mm, the original takes a southern point for one on the equator.
    let lat = if lat < 0.0 && lat > -1e-9 { 0.0 } else { lat };
    let (own, is_svalbard) = own_zone(lat, lon).ok_or(LON_ERROR)?;
    let is_neighbour =
        (forced - own).abs() <= 1 + i32::from(is_svalbard) || (forced - own).abs() == 59;
    require([(forced == 0 || is_neighbour, ZONE_OVERRIDE_ERROR)])?;
    let hemisphere = if lat < 0.0 { Hemisphere::South } else { Hemisphere::North };
    let zone = Zone::new(if forced == 0 { own } else { forced }, hemisphere).or(Err(ZONE_ERROR))?;
    let [northing, easting, ..] =
        grid(ellipsoid, zone).point::<Forward>([lat, lon], false).or(Err(LON_ERROR))?;
    let coordinates = [easting, northing];
    Ok((
        Place { zone: zone.number().into(), hemisphere: letter_of(hemisphere), coordinates },
        out_of_range(coordinates),
    ))
}

pub fn forward(lat: f64, lon: f64) -> Answer<Place> {
    let (ellipsoid, [.., forced]) = SET_UP.with_ellipsoid();
    forward_on(ellipsoid, forced as i32, lat, lon)
}

impl Place {
    pub(super) fn checked_zone(self) -> Result<Zone, Bits> {
        let (hemisphere, range) = (hemisphere_of(self.hemisphere), out_of_range(self.coordinates));
        require([
            ((1..=60).contains(&self.zone), ZONE_ERROR),
            (hemisphere.is_some(), HEMISPHERE_ERROR),
            (range == 0, range),
        ])?;
        hemisphere
            .and_then(|hemisphere| Zone::new(self.zone as u8 as i32, hemisphere).ok())
            .ok_or(ZONE_ERROR)
    }
}

pub(super) fn inverse_on(ellipsoid: Ellipsoid, place: Place) -> Answer<[f64; 2]> {
    let [easting, northing] = place.coordinates;
    let [lat, lon, ..] = grid(ellipsoid, place.checked_zone()?)
        .point::<Inverse>([northing, easting], false)
        .or(Err(NORTHING_ERROR))?;
    Ok(([lat, lon], faults([(LATITUDES.contains(&lat), NORTHING_ERROR)])))
}

pub fn inverse(place: Place) -> Answer<[f64; 2]> {
    inverse_on(SET_UP.with_ellipsoid().0, place)
}
