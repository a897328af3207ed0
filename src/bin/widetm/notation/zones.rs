//! UTM zones as people write them.

use std::fmt;
use std::ops::RangeInclusive;

use widetm::utm::{Hemisphere, Zone};

pub const HEMISPHERES: [(&str, Hemisphere); 2] =
    [("north", Hemisphere::North), ("south", Hemisphere::South)];

/// From 32° to 40° north, on any ellipsoid of the Earth, in metres.
pub const NORTHINGS_OF_BAND_S: RangeInclusive<f64> = 3_539_000.0..=4_433_000.0;

/// What a zone's text says of the hemisphere.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Known(Hemisphere),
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
            [letter] => match letter.to_ascii_uppercase() {
                b'I' | b'O' => None,
                b'S' => Some(Self::LetterS),
                b'C'..=b'M' => Some(Self::Known(Hemisphere::South)),
                b'N'..=b'X' => Some(Self::Known(Hemisphere::North)),
                _ => None,
            },
            _ if text.eq_ignore_ascii_case("north") => Some(Self::Known(Hemisphere::North)),
            _ => text.eq_ignore_ascii_case("south").then_some(Self::Known(Hemisphere::South)),
        }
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
        match (self.side, side) {
            (Side::Known(own), Side::Known(other)) if own != other => None,
            (Side::Known(_), _) | (_, Side::Unsaid) => Some(self),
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
            Side::Known(hemisphere) => hemisphere,
            Side::Unsaid => given.unwrap_or(Hemisphere::North),
            Side::LetterS if NORTHINGS_OF_BAND_S.contains(&northing_in_metres) => given.ok_or(
                "the zone's S may mean south or band S, and the northing fits both; give --hemisphere south or north",
            )?,
            Side::LetterS => Hemisphere::South,
        };
        Ok(Zone::new(self.number, hemisphere).map_or(AnyZone::Cap(hemisphere), AnyZone::Utm))
    }

    pub fn contradicts(self, zone: Zone) -> bool {
        self.number != zone.number()
            || matches!(self.side, Side::Known(own) if own != zone.hemisphere())
    }
}

pub const fn side_word(hemisphere: Hemisphere) -> &'static str {
    if matches!(hemisphere, Hemisphere::South) { "south" } else { "north" }
}

pub fn all() -> impl Iterator<Item = Zone> {
    let both = |number| [Hemisphere::North, Hemisphere::South].map(|side| Zone::new(number, side));
    (1..=60).flat_map(both).flatten()
}
