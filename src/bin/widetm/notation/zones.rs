//! UTM zones as people write them.

use std::fmt;
use std::ops::RangeInclusive;

use widetm::utm::{Hemisphere, Zone};

use super::role::Role;
use super::signs::Sign;

pub const OUTSIDE_BAND: &str =
    "the northing is outside the band of its zone's letter (columns swapped, or the wrong unit?)";

pub const HEMISPHERES: [(&str, Hemisphere); 2] =
    [("north", Hemisphere::North), ("south", Hemisphere::South)];

const BANDS: &[u8] = b"CDEFGHJKLMNPQRSTUVWX";
/// In metres. A site on a band's edge often has one letter for all its points, and so has a square of MGRS.
const BAND_MARGIN: f64 = 100_000.0;

/// In metres: band S on any ellipsoid of the Earth, and the margin below it. The margin above it would take
/// in the southern northings of Patagonia.
pub const NORTHINGS_OF_BAND_S: RangeInclusive<f64> = 3_439_000.0..=4_433_000.0;

/// What a zone's text says of the hemisphere.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Known(Hemisphere),
    /// A capital letter. N stands for the whole north, and is none.
    Band(u8),
    /// South, or band S, which is in the north.
    LetterS,
    Unsaid,
}

#[derive(Clone, Copy)]
pub struct ZoneName {
    /// 0 for a polar cap.
    pub number: i32,
    pub side: Side,
}

/// A zone of UTM, or a polar cap.
#[derive(Clone, Copy)]
pub enum AnyZone {
    Utm(Zone),
    Cap(Hemisphere),
}

/// In words, since an S could be taken for the band.
impl fmt::Display for AnyZone {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Utm(zone) => {
                write!(formatter, "{}{}", zone.number(), side_word(zone.hemisphere()))
            }
            Self::Cap(hemisphere) => write!(formatter, "UPS{}", side_word(hemisphere)),
        }
    }
}

impl Side {
    pub fn parse(text: &str) -> Option<Self> {
        match text.as_bytes() {
            [] => Some(Self::Unsaid),
            [b'S' | b's'] => Some(Self::LetterS),
            [b'N' | b'n'] => Some(Self::Known(Hemisphere::North)),
            [letter] => Some(letter.to_ascii_uppercase())
                .filter(|letter| BANDS.contains(letter))
                .map(Self::Band),
            _ if text.eq_ignore_ascii_case("north") => Some(Self::Known(Hemisphere::North)),
            _ if text.eq_ignore_ascii_case("south") => Some(Self::Known(Hemisphere::South)),
            _ => Sign::of_word(Role::Lat, text).map(|sign| {
                Self::Known(if sign == Sign::Positive {
                    Hemisphere::North
                } else {
                    Hemisphere::South
                })
            }),
        }
    }

    pub const fn hemisphere(self) -> Option<Hemisphere> {
        match self {
            Self::Known(hemisphere) => Some(hemisphere),
            Self::Band(..b'N') => Some(Hemisphere::South),
            Self::Band(_) => Some(Hemisphere::North),
            Self::LetterS | Self::Unsaid => None,
        }
    }

    pub fn may_be_south(self) -> bool {
        self == Self::LetterS || self.hemisphere() == Some(Hemisphere::South)
    }

    /// Whether a northing in metres can be on this side. Only a band can tell that it is not.
    pub fn fits(self, northing: f64) -> bool {
        let Self::Band(letter) = self else { return true };
        let south = BANDS
            .iter()
            .position(|&band| band == letter)
            .map_or(f64::NAN, |index| 8.0 * index as f64 - 80.0);
        // The meridian's arc on WGS 84 to 20 m, at UTM's scale.
        let arc = |lat: f64| 111_088.5 * lat - 16_032.0 * (2.0 * lat).to_radians().sin();
        let north = south + if letter == b'X' { 12.0 } else { 8.0 };
        let from_equator = if south < 0.0 { northing - 1e7 } else { northing };
        (arc(south) - BAND_MARGIN..=arc(north) + BAND_MARGIN).contains(&from_equator)
    }
}

impl ZoneName {
    /// `55`, `-55`, `55.0`, `55H`, `55 south` or `UPSnorth`.
    pub fn parse(text: &str) -> Option<Self> {
        if let Some((_, side)) =
            text.split_at_checked(3).filter(|(start, _)| start.eq_ignore_ascii_case("ups"))
        {
            let side = if side.trim().eq_ignore_ascii_case("s") { "south" } else { side.trim() };
            return Side::parse(side)
                .filter(|&side| side != Side::Unsaid)
                .map(|side| Self { number: 0, side });
        }
        let digits = text.trim_end_matches(char::is_alphabetic);
        let signed: i32 = digits
            .trim()
            .trim_end_matches(".0")
            .parse()
            .ok()
            .filter(|number| (-60..=60).contains(number) && *number != 0)?;
        let name = Self {
            number: signed.abs(),
            side: if signed < 0 { Side::Known(Hemisphere::South) } else { Side::Unsaid },
        };
        name.with_side(Side::parse(&text[digits.len()..])?)
    }

    /// With what another part of the row says, unless the two contradict each other.
    pub fn with_side(self, side: Side) -> Option<Self> {
        match (self.side.hemisphere(), side.hemisphere()) {
            (Some(own), Some(other)) if own != other => None,
            (Some(_), _) if !matches!(side, Side::Band(_)) => Some(self),
            _ if side == Side::Unsaid => Some(self),
            _ => Some(Self { side, ..self }),
        }
    }

    /// `given` is the user's word for the rows that leave the hemisphere open.
    pub fn resolve(
        self,
        northing_in_metres: f64,
        given: Option<Hemisphere>,
    ) -> Result<AnyZone, &'static str> {
        let hemisphere = match self.side {
            Side::LetterS if NORTHINGS_OF_BAND_S.contains(&northing_in_metres) => given.ok_or(
                "the zone's S may mean south or band S, and the northing fits both; give --hemisphere south or north",
            )?,
            Side::LetterS => Hemisphere::South,
            side if self.number != 0 && !side.fits(northing_in_metres) => return Err(OUTSIDE_BAND),
            side => side.hemisphere().or(given).unwrap_or(Hemisphere::North),
        };
        Ok(Zone::new(self.number, hemisphere).map_or(AnyZone::Cap(hemisphere), AnyZone::Utm))
    }

    pub fn contradicts(self, zone: Zone) -> bool {
        self.number != zone.number()
            || self.side.hemisphere().is_some_and(|own| own != zone.hemisphere())
    }
}

pub const fn side_word(hemisphere: Hemisphere) -> &'static str {
    if matches!(hemisphere, Hemisphere::South) { "south" } else { "north" }
}

pub fn all() -> impl Iterator<Item = Zone> {
    let both = |number| [Hemisphere::North, Hemisphere::South].map(|side| Zone::new(number, side));
    (1..=60).flat_map(both).flatten()
}
