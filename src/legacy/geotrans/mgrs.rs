//! `mgrs.c`.

use std::f64::consts::FRAC_PI_2;
use std::ffi::c_long;

use super::utm::Place;
use super::{
    Answer, Bits, LONGITUDES, SetUp, WGS84, faults, letter_of, radians, require, ups, utm,
};
use crate::ellipsoid::Ellipsoid;
use crate::mgrs::squares::{self, Lettering};
use crate::mgrs::text::{Parts, SIDE};
use crate::mgrs::{Anchor, Reference, metres, reference};
use crate::utm::Hemisphere;

const LAT_ERROR: Bits = 0x1;
const LON_ERROR: Bits = 0x2;
pub const STRING_ERROR: Bits = 0x4;
const PRECISION_ERROR: Bits = 0x8;
const A_ERROR: Bits = 0x10;
const INV_F_ERROR: Bits = 0x20;
const EASTING_ERROR: Bits = 0x40;
const NORTHING_ERROR: Bits = 0x80;
const ZONE_ERROR: Bits = 0x100;
const HEMISPHERE_ERROR: Bits = 0x200;
pub const LAT_WARNING: Bits = 0x400;

const MOST_DIGITS: u32 = 5;
/// Clarke's and Bessel's ellipsoids.
const OLDER_CODES: [&[u8]; 4] = [b"CC", b"CD", b"BR", b"BN"];

/// a, f, the two letters of the ellipsoid's code, and 1 for the older lettering.
pub static SET_UP: SetUp<5> = SetUp::new(|| [WGS84[0], WGS84[1], b'W'.into(), b'E'.into(), 0.0]);

pub fn set(a: f64, f: f64, code: &[u8]) -> Answer<()> {
    let [first, second] = [0, 1].map(|index| code.get(index).copied().unwrap_or(0).into());
    SET_UP.set([a, f, first, second, OLDER_CODES.contains(&code).into()], [A_ERROR, INV_F_ERROR], 0)
}

fn set_up() -> (Ellipsoid, Lettering) {
    let (ellipsoid, [.., is_older]) = SET_UP.with_ellipsoid();
    (ellipsoid, if is_older == 0.0 { Lettering::Usual } else { Lettering::Older })
}

fn renamed<const N: usize>(bits: Bits, pairs: [(Bits, Bits); N]) -> Bits {
    faults(pairs.map(|(theirs, ours)| (bits & theirs == 0, ours)))
}

fn from_utm(bits: Bits) -> Bits {
    let pairs = [
        (utm::EASTING_ERROR, EASTING_ERROR),
        (utm::NORTHING_ERROR, NORTHING_ERROR),
        (utm::ZONE_ERROR, ZONE_ERROR),
        (utm::HEMISPHERE_ERROR, HEMISPHERE_ERROR),
    ];
    // The errors of latitude and longitude have the same bits in both.
    renamed(bits, pairs) | bits & (LAT_ERROR | LON_ERROR)
}

/// The results of a call that has no bits at all.
fn clean<T>(answer: Answer<T>) -> Result<T, Bits> {
    answer.and_then(|(results, bits)| if bits == 0 { Ok(results) } else { Err(bits) })
}

/// The digits, if they and the rest of a call's arguments are good.
fn checked<T>(precision: c_long, rest: Result<T, Bits>) -> Result<(u32, T), Bits> {
    let digits = u32::try_from(precision).ok().filter(|&digits| digits <= MOST_DIGITS);
    match (digits, rest) {
        (Some(digits), rest) => Ok((digits, rest?)),
        (None, rest) => Err(PRECISION_ERROR | rest.err().unwrap_or(0)),
    }
}

/// What becomes of the metres that a reference has no digits for.
#[derive(Clone, Copy, PartialEq)]
pub enum Rest {
    /// As in the fork that PyPI's `mgrs` holds.
    Truncated,
    /// Half to even, as in GEOTRANS 2.4.2.
    Rounded,
}

impl Rest {
    fn applied(self, mut place: Place, digits: u32) -> Place {
        if self == Self::Rounded {
            let step = f64::from(10_u32.pow(MOST_DIGITS - digits));
            place.coordinates =
                place.coordinates.map(|metres| (metres / step).round_ties_even() * step);
        }
        place
    }
}

/// In micrometres, but whole metres, which no product can round up.
fn truncated(place: Place) -> [u64; 2] {
    place.coordinates.map(|metres| metres as u64 * 1_000_000)
}

fn in_zone(
    (ellipsoid, lettering): (Ellipsoid, Lettering),
    place: Place,
    [mut lat, lon]: [f64; 2],
    digits: u32,
    rest: Rest,
) -> Answer<Reference> {
    let mut place = rest.applied(place, digits);
    let is_norway = (56_f64.to_radians()..64_f64.to_radians()).contains(&lat);
    if place.zone == 31 && is_norway && place.coordinates[0] >= 5e5 {
        place = clean(utm::forward_on(ellipsoid, 32, lat, lon)).map_err(from_utm)?;
        place = rest.applied(place, digits);
    }
    if rest == Rest::Rounded && lat <= 0.0 && place.coordinates[1] == 1e7 {
        lat = 0.0;
    }
    require([(-80.5 < lat.to_degrees() && lat.to_degrees() < 84.5, LAT_ERROR)])?;
    // The small addend puts a band's lower edge, which is not exact in radians, into that band.
    let band = (((lat + 80_f64.to_radians()) / 8_f64.to_radians() + 1e-12) as usize).min(19);
    let is_south = place.hemisphere == b'S' && place.coordinates[1] < 1e7;
    let (zone, band) =
        (place.zone as u8, squares::band_letter(if is_south { band.min(9) } else { band }));
    Ok((
        reference(zone, truncated(place), digits, |square| lettering.letters(zone, band, square))
            .ok_or(EASTING_ERROR)?,
        0,
    ))
}

pub fn of_utm(place: Place, precision: c_long, rest: Rest) -> Answer<Reference> {
    let ((digits, _), set_up) =
        (checked(precision, place.checked_zone().map_err(from_utm))?, set_up());
    let (angles, _) = utm::inverse_on(set_up.0, place).map_err(from_utm)?;
    in_zone(set_up, place, angles, digits, rest)
}

pub fn of_ups(place: Place, precision: c_long, rest: Rest) -> Answer<Reference> {
    let pairs = [
        (ups::HEMISPHERE_ERROR, HEMISPHERE_ERROR),
        (ups::EASTING_ERROR, EASTING_ERROR),
        (ups::NORTHING_ERROR, NORTHING_ERROR),
    ];
    let (digits, hemisphere) =
        checked(precision, ups::checked_hemisphere(place).map_err(|bits| renamed(bits, pairs)))?;
    let ranges = squares::polar_ranges(hemisphere);
    let [has_column, has_row] =
        [0, 1].map(|axis| ranges[axis].contains(&(truncated(place)[axis] / SIDE)));
    require([(has_column, EASTING_ERROR), (has_row, NORTHING_ERROR)])?;
    let letters = |square| cap_letters(hemisphere, square);
    let found = reference(0, truncated(rest.applied(place, digits)), digits, letters);
    Ok((found.ok_or(EASTING_ERROR | NORTHING_ERROR)?, 0))
}

/// Rounding can carry a point of the northern cap one square past its last. The original's letters then
/// go on as they do in the larger southern cap.
fn cap_letters(hemisphere: Hemisphere, [column, row]: [u64; 2]) -> Option<[u8; 3]> {
    squares::polar_letters(hemisphere, [column, row]).or_else(|| {
        let first_row = |hemisphere| squares::polar_ranges(hemisphere)[1].start;
        let row = row + first_row(Hemisphere::South) - first_row(hemisphere);
        let [half, column, row] = squares::polar_letters(Hemisphere::South, [column, row])?;
        Some([half + (b'Y' - b'A'), column, row])
    })
}

pub fn of_geodetic(lat: f64, lon: f64, precision: c_long, rest: Rest) -> Answer<Reference> {
    let in_range =
        require([(lat.abs() <= FRAC_PI_2, LAT_ERROR), (LONGITUDES.contains(&lon), LON_ERROR)]);
    let ((digits, ()), set_up) = (checked(precision, in_range)?, set_up());
    if (radians(-80.0)..=radians(84.0)).contains(&lat) {
        in_zone(
            set_up,
            clean(utm::forward_on(set_up.0, 0, lat, lon)).map_err(from_utm)?,
            [lat, lon],
            digits,
            rest,
        )
    } else {
        of_ups(clean(ups::forward_on(set_up.0, lat, lon))?, precision, rest)
    }
}

fn parts_of(text: &[u8]) -> Result<Parts, Bits> {
    Parts::read(text).ok().filter(|parts| parts.digits <= MOST_DIGITS).ok_or(STRING_ERROR)
}

fn in_utm(parts: &Parts) -> Answer<(Place, [f64; 2])> {
    let ((ellipsoid, lettering), band) = (set_up(), parts.letters[0]);
    require([(
        parts.zone != 0 && !(band == b'X' && [32, 34, 36].contains(&parts.zone)),
        STRING_ERROR,
    )])?;
    let (hemisphere, square) = lettering.square(parts).or(Err(STRING_ERROR))?;
    let place = Place {
        zone: parts.zone.into(),
        hemisphere: letter_of(hemisphere),
        coordinates: metres(parts, square, Anchor::SouthWest),
    };
    let angles = clean(utm::inverse_on(ellipsoid, place)).map_err(from_utm)?;
    // UTM's own limits bound the first and the last band.
    let (south, slack) = (
        8.0 * squares::band_index(band).or(Err(STRING_ERROR))? as f64 - 80.0,
        0.1_f64.powi(parts.digits as i32),
    );
    let lat = angles[0].to_degrees();
    let is_in_band =
        (band == b'C' || lat >= south - slack) && (band == b'X' || lat <= south + 8.0 + slack);
    Ok(((place, angles), faults([(is_in_band, LAT_WARNING)])))
}

fn in_ups(parts: &Parts) -> Answer<Place> {
    require([(parts.letters[0] != b'Z' || parts.letters[1] <= b'J', STRING_ERROR)])?;
    let (hemisphere, square) = squares::polar_square(parts.letters)
        .ok()
        .filter(|_| parts.zone == 0)
        .ok_or(STRING_ERROR)?;
    Ok((
        Place {
            zone: 0,
            hemisphere: letter_of(hemisphere),
            coordinates: metres(parts, square, Anchor::SouthWest),
        },
        0,
    ))
}

pub fn to_utm(text: &[u8]) -> Answer<Place> {
    in_utm(&parts_of(text)?).map(|((place, _), bits)| (place, bits))
}

pub fn to_ups(text: &[u8]) -> Answer<Place> {
    in_ups(&parts_of(text)?)
}

pub fn to_geodetic(text: &[u8]) -> Answer<[f64; 2]> {
    let parts = parts_of(text)?;
    if parts.zone != 0 {
        return in_utm(&parts).map(|((_, angles), bits)| (angles, bits));
    }
    let (angles, bits) = ups::inverse_on(set_up().0, in_ups(&parts)?.0).or(Err(NORTHING_ERROR))?;
    Ok((angles, faults([(bits == 0, NORTHING_ERROR)])))
}
