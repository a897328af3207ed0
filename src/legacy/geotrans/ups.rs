//! `ups.c`.

use std::f64::consts::FRAC_PI_2;

use super::utm::Place;
use super::{
    Answer, Bits, LONGITUDES, SetUp, WGS84, faults, hemisphere_of, letter_of, radians, require,
};
use crate::ellipsoid::Ellipsoid;
use crate::ups::Ups;
use crate::utm::Hemisphere;

const LAT_ERROR: Bits = 0x1;
const LON_ERROR: Bits = 0x2;
pub(super) const HEMISPHERE_ERROR: Bits = 0x4;
pub(super) const EASTING_ERROR: Bits = 0x8;
pub(super) const NORTHING_ERROR: Bits = 0x10;
const A_ERROR: Bits = 0x20;
const INV_F_ERROR: Bits = 0x40;

pub static SET_UP: SetUp<2> = SetUp::new(|| WGS84);

pub fn set(a: f64, f: f64) -> Answer<()> {
    SET_UP.set([a, f], [A_ERROR, INV_F_ERROR], 0)
}

/// The caps overlap UTM by half a degree.
fn is_polar(lat: f64) -> bool {
    lat.abs() <= FRAC_PI_2 && (lat >= radians(83.5) || lat <= radians(-79.5))
}

/// The place has zone 0.
pub(super) fn forward_on(ellipsoid: Ellipsoid, lat: f64, lon: f64) -> Answer<Place> {
    require([(is_polar(lat), LAT_ERROR), (LONGITUDES.contains(&lon), LON_ERROR)])?;
    let (hemisphere, [northing, easting, ..]) = Ups::new(ellipsoid)
        .project(lat.to_degrees(), lon.to_degrees(), false)
        .or(Err(LAT_ERROR))?;
    Ok((Place { zone: 0, hemisphere: letter_of(hemisphere), coordinates: [easting, northing] }, 0))
}

pub fn forward(lat: f64, lon: f64) -> Answer<Place> {
    forward_on(SET_UP.with_ellipsoid().0, lat, lon)
}

pub(super) fn checked_hemisphere(place: Place) -> Result<Hemisphere, Bits> {
    let (hemisphere, [easting, northing]) = (
        hemisphere_of(place.hemisphere),
        place.coordinates.map(|length| (0.0..=4e6).contains(&length)),
    );
    require([
        (hemisphere.is_some(), HEMISPHERE_ERROR),
        (easting, EASTING_ERROR),
        (northing, NORTHING_ERROR),
    ])?;
    hemisphere.ok_or(HEMISPHERE_ERROR)
}

pub(super) fn inverse_on(ellipsoid: Ellipsoid, place: Place) -> Answer<[f64; 2]> {
    let [easting, northing] = place.coordinates;
    let [lat, lon, ..] = Ups::new(ellipsoid)
        .unproject(checked_hemisphere(place)?, northing, easting, false)
        .or(Err(LAT_ERROR))?;
    Ok(([lat, lon].map(f64::to_radians), faults([(is_polar(lat.to_radians()), LAT_ERROR)])))
}

pub fn inverse(place: Place) -> Answer<[f64; 2]> {
    inverse_on(SET_UP.with_ellipsoid().0, place)
}
