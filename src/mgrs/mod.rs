//! References of the Military Grid Reference System, on WGS 84. Angles are degrees.
//!
//! ```
//! use widetm::mgrs::{self, Anchor};
//!
//! assert_eq!(&*mgrs::forward(21.3, -157.9, 5)?, "04QFJ1409655747");
//! let (point, digits) = mgrs::inverse("4q fj 140 557", Anchor::Centre)?;
//! assert!((point.lat - 21.3).abs() < 1e-3 && digits == 3);
//! # Ok::<(), widetm::Error>(())
//! ```

pub(crate) mod squares;
pub(crate) mod text;

pub use text::Reference;

use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::grid::GeoPoint;
use crate::ups::Ups;
use crate::utm::{self, Hemisphere, Utm, Zone, ZoneChoice};
use squares::Lettering;
use text::{MOST_DIGITS, Parts, SIDE};

const UTM: Utm = Utm::new(Ellipsoid::WGS84);
const UPS: Ups = Ups::new(Ellipsoid::WGS84);
/// The southern northing of the equator, in micrometres.
const EQUATOR: u64 = 100 * SIDE;
/// In degrees, 0.1 mm. A square this near to its zone counts as in it, since rounding can put a point there.
const TOUCHING: f64 = 1e-9;

/// The point of a square that stands for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Anchor {
    /// The corner with the least easting and northing.
    SouthWest,
    /// The middle.
    Centre,
}

/// Truncates a length of 0 or more.
pub(crate) fn micrometres(metres: f64) -> u64 {
    ((metres * 1e6) as i64).cast_unsigned()
}

/// The reference of a place, in micrometres east and north, whose square has these letters.
pub(crate) fn reference(
    zone: u8,
    place: [u64; 2],
    digits: u32,
    letters: impl FnOnce([u64; 2]) -> Option<[u8; 3]>,
) -> Option<Reference> {
    let letters = letters(place.map(|length| length / SIDE))?;
    Some(Parts { zone, letters, offsets: place.map(|length| length % SIDE), digits }.write())
}

/// The easting and northing of a reference in its square.
pub(crate) fn metres(parts: &Parts, square: [u64; 2], anchor: Anchor) -> [f64; 2] {
    let half_steps = if anchor == Anchor::Centre { parts.step() } else { 0 };
    [0, 1].map(|axis| (2 * (square[axis] * SIDE + parts.offsets[axis]) + half_steps) as f64 / 2e6)
}

/// The reference of the square that holds a point, with 0 (100 km) to 11 (1 µm) digits for each
/// coordinate. It is truncated, never rounded.
pub fn forward(lat: f64, lon: f64, digits: u32) -> Result<Reference> {
    ensure(digits <= MOST_DIGITS, Error::MgrsDigits)?;
    let found = match ZoneChoice::Automatic.zone_of(None, lat, lon) {
        Err(Error::UtmLatitude) => {
            let (hemisphere, [northing, easting, ..]) = UPS.project(lat, lon, false)?;
            reference(0, [easting, northing].map(micrometres), digits, |square| {
                squares::polar_letters(hemisphere, square)
            })
        }
        zone => {
            let (zone, band) = (zone?, utm::band(lat)? as u8);
            let [northing, easting, ..] =
                UTM.outline(zone.origin()).frame().point::<Forward>([lat, lon], false)?;
            // Just south of the equator, the northing rounds up to it.
            let (place, number) = (
                [micrometres(easting), micrometres(northing).min(EQUATOR - 1)],
                zone.number() as u8,
            );
            reference(number, place, digits, |square| {
                Lettering::Usual.letters(number, band, square)
            })
        }
    };
    found.ok_or(Error::Internal)
}

/// The least and greatest latitude and longitude of a zone in a band.
fn bounds(zone: Zone, band: u8) -> Result<[[f64; 2]; 2]> {
    let (south, meridian) =
        (8.0 * squares::band_index(band)? as f64 - 80.0, zone.central_meridian());
    let longitudes = match (band, zone.number()) {
        (b'V', 31) => [0.0, 3.0],
        (b'V', 32) => [3.0, 12.0],
        (b'X', 32 | 34 | 36) => return Err(Error::MgrsSquare),
        (b'X', 31..=37) => [(meridian - 6.0).max(0.0), (meridian + 6.0).min(42.0)],
        _ => [meridian - 3.0, meridian + 3.0],
    };
    Ok([[south, south + if band == b'X' { 12.0 } else { 8.0 }], longitudes])
}

fn in_zone(parts: &Parts, anchor: Anchor) -> Result<[f64; 2]> {
    let (hemisphere, square @ [column, row]) = Lettering::Usual.square(parts)?;
    let zone = Zone::new(parts.zone.into(), hemisphere)?;
    let ([[south, north], [west, east]], grid) =
        (bounds(zone, parts.letters[0])?, UTM.outline(zone.origin()).frame());
    ensure(row * SIDE < EQUATOR, Error::MgrsSquare)?;
    let [easting, northing] = metres(parts, square, anchor);
    let [lat, lon, ..] = grid.point::<Inverse>([northing, easting], false)?;
    if (south..north).contains(&lat) && (west..east).contains(&lon) {
        return Ok([lat, lon]);
    }
    // The square may still straddle an edge. Of its part in the band, the point nearest the meridian lies
    // on the side nearer the meridian, as far towards the equator as the square and the band allow.
    let corner = |column: u64, row: u64| {
        grid.point::<Inverse>([row as f64 * 1e5, column as f64 * 1e5], false)
    };
    let [inner, outer] = if column < 5 { [column + 1, column] } else { [column, column + 1] };
    let [low, high] = [row, row + 1].map(|row| {
        [inner, outer].map(|column| corner(column, row).map_or(f64::NAN, |point| point[0]))
    });
    ensure(
        low[0].min(low[1]) < north + TOUCHING && high[0].max(high[1]) > south - TOUCHING,
        Error::MgrsSquare,
    )?;
    let widest =
        if hemisphere == Hemisphere::North { low[0].max(south) } else { high[0].min(north) };
    let edge = grid.point::<Forward>([widest, if column < 5 { west } else { east }], false)?[1];
    ensure(
        (inner as f64 * 1e5 - 5e5).abs() <= (edge - 5e5).abs() + 1e5 * TOUCHING,
        Error::MgrsSquare,
    )?;
    Ok([lat, lon])
}

fn in_cap(parts: &Parts, anchor: Anchor) -> Result<[f64; 2]> {
    let (hemisphere, square) = squares::polar_square(parts.letters)?;
    let is_in_cap = |lat| !utm::LATITUDES.contains(&lat);
    let [easting, northing] = metres(parts, square, anchor);
    let [lat, lon, ..] = UPS.unproject(hemisphere, northing, easting, false)?;
    if !is_in_cap(lat) {
        let [easting, northing] = square.map(|index| {
            crate::ups::FALSE_ORIGIN.clamp(index as f64 * 1e5, (index + 1) as f64 * 1e5)
        });
        ensure(
            is_in_cap(UPS.unproject(hemisphere, northing, easting, false)?[0]),
            Error::MgrsSquare,
        )?;
    }
    Ok([lat, lon])
}

pub(crate) fn inverse_of_bytes(text: &[u8], anchor: Anchor) -> Result<(GeoPoint, u32)> {
    let parts = Parts::read(text)?;
    let [lat, lon] =
        if parts.zone == 0 { in_cap(&parts, anchor) } else { in_zone(&parts, anchor) }?;
    Ok((GeoPoint { lat, lon }, parts.digits))
}

/// The point of a reference, and its digits for each coordinate. The text may have lower case, spaces, a
/// zone of one digit, and 255 bytes. Some part of its 100 km square must lie in its zone and band.
pub fn inverse(text: &str, anchor: Anchor) -> Result<(GeoPoint, u32)> {
    inverse_of_bytes(text.as_bytes(), anchor)
}
