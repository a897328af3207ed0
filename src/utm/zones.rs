//! The zones and bands of UTM. Angles are degrees. Lower edges belong to a zone; upper ones do not.

use std::hint::select_unpredictable;

use super::origins::{LATITUDES, SOUTHERN_FALSE_NORTHING, equator_of, meridian_of};
use crate::error::{Error, Result, ensure};
use crate::frame::Origin;
use crate::frame::angles::AngleUnit;
use crate::grid::Area;
use crate::math::lanes::{Lanes, ROUNDER};
use crate::math::rarely;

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
    #[inline]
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
    #[inline]
    pub fn central_meridian(self) -> f64 {
        f64::from(6 * self.number() - 183)
    }

    /// Its six degrees, from the equator to the polar cap.
    #[inline]
    pub(crate) fn area(self) -> Area {
        let [south, north] = match self.hemisphere {
            Hemisphere::North => [0.0, LATITUDES.end],
            Hemisphere::South => [LATITUDES.start, 0.0],
        };
        Area {
            south,
            north,
            west: self.central_meridian() - 3.0,
            east: self.central_meridian() + 3.0,
        }
    }

    #[inline]
    pub(crate) fn false_northing(self) -> f64 {
        self.hemisphere.false_northing()
    }

    /// From a number, and 1 for north or -1 for south.
    #[inline]
    pub(crate) fn from_numbers([number, sign]: [i32; 2]) -> Result<Self> {
        // The number is checked first: a point that failed before has 0 for both.
        let zone = Self::new(number, Hemisphere::North)?;
        Ok(Self { hemisphere: Hemisphere::from_sign(sign)?, ..zone })
    }

    #[inline]
    pub(crate) const fn numbers(self) -> [i32; 2] {
        [self.number(), self.hemisphere.sign()]
    }

    #[inline]
    pub(crate) fn origin(self) -> Origin {
        Origin { meridian: self.central_meridian(), equator: self.false_northing() }
    }
}

impl Hemisphere {
    /// -0 is north.
    #[inline]
    pub(crate) const fn of(lat: f64) -> Self {
        if lat < 0.0 { Self::South } else { Self::North }
    }

    #[inline]
    fn false_northing(self) -> f64 {
        // Between doubles it would be a branch, which points from all over the globe mispredict.
        f64::from_bits(select_unpredictable(
            self == Self::South,
            SOUTHERN_FALSE_NORTHING.to_bits(),
            0,
        ))
    }

    #[inline]
    pub(crate) const fn sign(self) -> i32 {
        if matches!(self, Self::North) { 1 } else { -1 }
    }

    #[inline]
    pub(crate) const fn from_sign(sign: i32) -> Result<Self> {
        // One test for both, since points from all over the globe would mispredict two.
        if sign.wrapping_add(1) & !2 != 0 {
            return Err(Error::Hemisphere);
        }
        Ok(if sign < 0 { Self::South } else { Self::North })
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
    /// The meridian is NaN if the point has no zone. Without a hemisphere, the latitude decides.
    #[inline(always)]
    pub(super) fn origins_of<V: Lanes>(
        self,
        hemisphere: Option<Hemisphere>,
        lat: V,
        lon: V,
    ) -> Origin<V> {
        let meridian = match self {
            Self::Forced(number) => lat.filled(
                Zone::new(number, Hemisphere::North).map_or(f64::NAN, Zone::central_meridian),
            ),
            _ => meridian_of(lat, lon, self == Self::Regular),
        };
        let equator = match hemisphere {
            Some(forced) => lat.filled(forced.false_northing()),
            None => equator_of(lat),
        };
        Origin { meridian, equator }
    }

    /// The same for one point, in whole numbers, which leaves the vector units to the projection.
    #[inline(always)]
    pub(crate) fn zone_of(
        self,
        hemisphere: Option<Hemisphere>,
        lat: f64,
        lon: f64,
    ) -> Result<Zone> {
        let (number, own) = match self {
            Self::Automatic => {
                WholeDegrees::new(lat, lon).map(|place| (place.zone(), place.hemisphere()))?
            }
            Self::Regular => WholeDegrees::new(lat, lon)
                .map(|place| (place.regular_zone(), place.hemisphere()))?,
            Self::Forced(number) => (number, Hemisphere::of(lat)),
        };
        Zone::new(number, hemisphere.unwrap_or(own))
    }
}

/// The whole number at or below a value. For NaN or a huge one, it is beyond ±500,000.
#[inline(always)]
fn floor(value: f64) -> i64 {
    // A sum with it has 32 bits left for the fraction.
    const SHIFT: f64 = ROUNDER / (1_u64 << 32) as f64;
    let fixed = (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()).cast_signed();
    let whole = fixed >> 32;
    if fixed as u32 == 0 {
        rarely();
        return whole - i64::from(value < whole as f64);
    }
    whole
}

/// A place in UTM's latitudes, rounded down, with the longitude from -180 to 179. From here on all is exact.
#[derive(Clone, Copy)]
pub struct WholeDegrees {
    lat: i32,
    lon: i32,
}

impl WholeDegrees {
    #[inline(always)]
    pub fn new(lat: f64, lon: f64) -> Result<Self> {
        let (row, mut column) = (floor(lat), floor(lon));
        let is_in_latitudes = (LATITUDES.start as i64..LATITUDES.end as i64).contains(&row);
        if !is_in_latitudes || !(-180..180).contains(&column) {
            rarely();
            AngleUnit::Degrees.constants().check(lat, lon)?;
            ensure(is_in_latitudes, Error::UtmLatitude)?;
            column = (column + 900) % 360 - 180;
        }
        Ok(Self { lat: row as i32, lon: column as i32 })
    }

    #[inline(always)]
    pub const fn hemisphere(self) -> Hemisphere {
        if self.lat < 0 { Hemisphere::South } else { Hemisphere::North }
    }

    #[inline(always)]
    pub const fn regular_zone(self) -> i32 {
        ((self.lon + 186) as u32 / 6) as i32
    }

    /// By a table, since branches would be mispredicted, and the rule without them is long.
    #[inline(always)]
    pub fn zone(self) -> i32 {
        ZONES[self.row()][(self.lon + 180) as usize / 3].into()
    }

    #[inline(always)]
    pub const fn band(self) -> u8 {
        BANDS[self.row()]
    }

    #[inline(always)]
    const fn row(self) -> usize {
        (self.lat + 80) as usize / 8
    }
}

/// For each 8° from 80°S. X is 12° high, and so stands twice.
const BANDS: [u8; 21] = *b"CDEFGHJKLMNPQRSTUVWXX";

/// For each of those, and each 3° from 180°W.
static ZONES: [[u8; 120]; BANDS.len()] = {
    let (mut zones, mut cell) = ([[0; 120]; BANDS.len()], 0);
    while cell < 120 * BANDS.len() {
        let (row, column) = (cell / 120, cell % 120);
        zones[row][column] = match (BANDS[row], 3 * column as i32 - 180) {
            // Norway.
            (b'V', 3) => 32,
            // Svalbard has 31, 33, 35 and 37, with edges at 9°, 21° and 33°.
            (b'X', lon @ 0..42) => 31 + 2 * ((lon as u8 + 3) / 12),
            _ => column as u8 / 2 + 1,
        };
        cell += 1;
    }
    zones
};

/// The zone of a point, with the wider zones of south-west Norway and Svalbard.
///
/// ```
/// assert_eq!(widetm::utm::zone_number(60.39, 5.32), Ok(32));
/// assert_eq!(widetm::utm::regular_zone_number(60.39, 5.32), Ok(31));
/// ```
#[inline(always)]
pub fn zone_number(lat: f64, lon: f64) -> Result<i32> {
    WholeDegrees::new(lat, lon).map(WholeDegrees::zone)
}

/// The zone of a point when every zone is 6° wide.
#[inline(always)]
pub fn regular_zone_number(lat: f64, lon: f64) -> Result<i32> {
    WholeDegrees::new(lat, lon).map(WholeDegrees::regular_zone)
}

/// The letter of a latitude's band, from C to X.
#[inline]
pub fn band(lat: f64) -> Result<char> {
    WholeDegrees::new(lat, 0.0).map(|place| place.band().into())
}
