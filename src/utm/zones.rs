//! The zones and bands of UTM. Angles are degrees. Lower edges belong to a zone; upper ones do not.

use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;

/// Which false northing a UTM coordinate has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hemisphere {
    /// The equator is at 0.
    North,
    /// The equator is at 10,000 km.
    South,
}

/// A zone and a hemisphere: all that a UTM northing and easting need to name a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Zone {
    number: u8,
    hemisphere: Hemisphere,
}

impl Zone {
    /// From a number of 1 to 60.
    pub fn new(number: i32, hemisphere: Hemisphere) -> Result<Self> {
        ensure((1..=60).contains(&number), Error::UtmZone)?;
        Ok(Self { number: number as u8, hemisphere })
    }

    /// 1 to 60, eastwards from 180°.
    pub const fn number(self) -> i32 {
        self.number as i32
    }

    /// The hemisphere whose false northing applies.
    pub const fn hemisphere(self) -> Hemisphere {
        self.hemisphere
    }

    /// In degrees.
    pub fn central_meridian(self) -> f64 {
        f64::from(6 * self.number() - 183)
    }

    pub(crate) fn false_northing(self) -> f64 {
        if self.hemisphere == Hemisphere::South { 1e7 } else { 0.0 }
    }
}

/// How the zone of a point is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ZoneChoice {
    /// By [`zone_number`].
    #[default]
    Automatic,
    /// By [`regular_zone_number`].
    Regular,
    /// This one, at any distance and any latitude.
    Forced(i32),
}

impl ZoneChoice {
    /// Without a hemisphere, the latitude decides, and -0 is north.
    pub(crate) fn zone_of(
        self,
        hemisphere: Option<Hemisphere>,
        lat: f64,
        lon: f64,
    ) -> Result<Zone> {
        let number = match self {
            Self::Automatic => zone_number(lat, lon)?,
            Self::Regular => regular_zone_number(lat, lon)?,
            Self::Forced(number) => number,
        };
        Zone::new(
            number,
            hemisphere.unwrap_or(if lat < 0.0 { Hemisphere::South } else { Hemisphere::North }),
        )
    }
}

/// Whole degrees, rounded down, with the longitude from -180 to 179. From here on all is exact.
fn whole_degrees(lat: f64, lon: f64) -> Result<(i32, i32)> {
    AngleUnit::Degrees.constants().check(lat, lon)?;
    ensure((-80.0..84.0).contains(&lat), Error::UtmLatitude)?;
    // `floor` would be a call into libm on a processor without SSE4.1.
    let floor = |angle: f64| angle as i32 - i32::from(angle < f64::from(angle as i32));
    Ok((floor(lat), (floor(lon) + 180).rem_euclid(360) - 180))
}

const fn six_degree_zone(lon: i32) -> i32 {
    (lon + 186) / 6
}

/// The zone of a point, with the wider zones of south-west Norway and Svalbard.
///
/// ```
/// assert_eq!(widetm::utm::zone_number(60.39, 5.32), Ok(32));
/// assert_eq!(widetm::utm::regular_zone_number(60.39, 5.32), Ok(31));
/// ```
pub fn zone_number(lat: f64, lon: f64) -> Result<i32> {
    Ok(match whole_degrees(lat, lon)? {
        (56..64, 3..6) => 32,
        (72.., 0..9) => 31,
        (72.., 9..21) => 33,
        (72.., 21..33) => 35,
        (72.., 33..42) => 37,
        (_, lon) => six_degree_zone(lon),
    })
}

/// The zone of a point when every zone is 6° wide.
pub fn regular_zone_number(lat: f64, lon: f64) -> Result<i32> {
    whole_degrees(lat, lon).map(|(_, lon)| six_degree_zone(lon))
}

/// The letter of a latitude's band, from C to X.
pub fn band(lat: f64) -> Result<char> {
    // X is 12° high, and so stands twice.
    const LETTERS: &[u8] = b"CDEFGHJKLMNPQRSTUVWXX";
    whole_degrees(lat, 0.0).map(|(lat, _)| char::from(LETTERS[(lat + 80) as usize / 8]))
}
