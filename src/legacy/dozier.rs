//! The C routines of Dozier (1980), on the engine. Angles are radians; `k` is the eccentricity.

use std::f64::consts::{FRAC_PI_2, PI};

use super::spelt_pole;
use super::stuifbergen::{gk2gp, gp2gksc};
use crate::ellipsoid::{DOZIER, Ellipsoid};
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::{AngleUnit, ROUNDING_ALLOWANCE};
use crate::utm::{Hemisphere, Utm, Zone, ZoneChoice};

pub fn ellipsoid(code: i32) -> Result<Ellipsoid> {
    usize::try_from(code)
        .ok()
        .and_then(|code| DOZIER.get(code))
        .copied()
        .ok_or(Error::UnknownEllipsoid)
}

/// A longitude on a boundary goes to the zone nearer Greenwich, and 0 to zone 30.
pub fn utmzone(lon: f64) -> Result<i32> {
    ensure(lon.is_finite(), Error::NotFinite)?;
    ensure(lon.abs() <= PI + ROUNDING_ALLOWANCE, Error::Longitude)?;
    // No boundary is a double in radians, so each is given the width of rounding.
    let outwards = (((lon.abs() - ROUNDING_ALLOWANCE).to_degrees() / 6.0).ceil() as i32).min(30);
    Ok(if lon < 0.0 { 31 - outwards.max(1) } else { 30 + outwards })
}

/// Zone 0 is accepted, as in the listing, and lies 6° west of zone 1.
pub fn utmorig(zone: i32) -> Result<f64> {
    ensure((0..=60).contains(&zone), Error::UtmZone)?;
    Ok(f64::from(6 * zone - 183) * PI / 180.0)
}

/// The listing stops beyond 90° from the central meridian.
fn ensure_near_side(dlon: f64) -> Result<()> {
    ensure(dlon.cos() >= -ROUNDING_ALLOWANCE, Error::MethodDomain)
}

/// The zone, and northing and easting. Zone 0 asks for the point's own.
pub fn utmf(code: i32, lat: f64, lon: f64, zone: i32) -> Result<(i32, [f64; 2])> {
    let utm = Utm::new(ellipsoid(code)?);
    let number = if zone == 0 { utmzone(lon)? } else { zone };
    let zone = ZoneChoice::Forced(number).zone_of(None, lat, lon)?;
    let [northing, easting, ..] = utm
        .outline(zone.origin())
        .frame()
        .point::<Forward>([spelt_pole(lat).to_degrees(), lon.to_degrees()], false)?;
    ensure_near_side(lon - utmorig(number)?)?;
    Ok((number, [northing, easting]))
}

/// A negative `hflag` means the southern false northing.
pub fn utminv(hflag: i32, code: i32, zone: i32, northing: f64, easting: f64) -> Result<[f64; 2]> {
    let utm = Utm::new(ellipsoid(code)?);
    let zone = Zone::new(zone, if hflag < 0 { Hemisphere::South } else { Hemisphere::North })?;
    let [lat, lon, ..] =
        utm.outline(zone.origin()).frame().point::<Inverse>([northing, easting], false)?;
    Ok([lat.to_radians(), lon.to_radians()])
}

pub fn isomet(lat: f64, k: f64) -> Result<f64> {
    let ellipsoid = Ellipsoid::from_eccentricity(1.0, k)?;
    let lat = AngleUnit::Radians.latitude_in_radians(spelt_pole(lat))?;
    ensure(lat.abs() < FRAC_PI_2, Error::Singular)?;
    Ok(ellipsoid.isometric_latitude(lat.sin(), lat.cos()))
}

pub fn geodet(psi: f64, k: f64) -> Result<f64> {
    let ellipsoid = Ellipsoid::from_eccentricity(1.0, k)?;
    ensure(psi.is_finite(), Error::NotFinite)?;
    Ok(ellipsoid.geodetic_tangent(psi.abs().sinh()).atan().copysign(psi))
}

/// Northing and easting from the isometric latitude and the longitude.
pub fn gkfor(k: f64, a: f64, psi: f64, lon: f64) -> Result<[f64; 2]> {
    let (point, _) =
        gp2gksc(a, Ellipsoid::from_eccentricity(a, k)?.flattening(), geodet(psi, k)?, lon)?;
    ensure_near_side(lon)?;
    Ok([point.northing, point.easting])
}

pub fn gkinv(k: f64, a: f64, northing: f64, easting: f64) -> Result<[f64; 2]> {
    let point = gk2gp(a, Ellipsoid::from_eccentricity(a, k)?.flattening(), northing, easting)?;
    Ok([isomet(point.lat, k)?, point.lon])
}
