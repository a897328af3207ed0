//! The part of the Earth where a routine is checked.

use std::fmt;

/// In degrees north and east.
#[derive(Clone, Copy, PartialEq)]
pub struct Area {
    pub lat: [f64; 2],
    pub lon: [f64; 2],
}

impl Area {
    pub const WHOLE: Self = Self { lat: [-90.0, 90.0], lon: [-180.0, 180.0] };
    pub const NORTH: Self = Self { lat: [0.0, 90.0], ..Self::WHOLE };
    pub const SOUTH: Self = Self { lat: [-90.0, -1e-3], ..Self::WHOLE };
    pub const EAST: Self = Self { lon: [0.0, 180.0], ..Self::WHOLE };
    pub const WEST: Self = Self { lon: [-180.0, -1e-3], ..Self::WHOLE };
    pub const HALVES: [(&str, Self); 4] = [
        ("north", Self::NORTH),
        ("south", Self::SOUTH),
        ("east", Self::EAST),
        ("west", Self::WEST),
    ];

    pub fn parse(text: &str) -> Result<Self, String> {
        let parts: Vec<_> = text.split(',').map(str::trim).collect();
        let half = |part: &&str| {
            Self::HALVES
                .iter()
                .find(|(name, _)| part.eq_ignore_ascii_case(name))
                .map(|&(_, half)| half)
        };
        let numbers: Option<Vec<f64>> = parts.iter().map(|part| part.parse().ok()).collect();
        let area = match numbers.as_deref() {
            Some(&[south, north]) => Some(Self { lat: [south, north], ..Self::WHOLE }),
            Some(&[south, north, west, east]) => {
                Some(Self { lat: [south, north], lon: [west, east] })
            }
            _ => parts.iter().try_fold(Self::WHOLE, |area, part| Some(area.within(half(part)?))),
        };
        let is_wide =
            |[low, high]: [f64; 2], limit: f64| -limit <= low && low + 0.1 <= high && high <= limit;
        area.filter(|area| is_wide(area.lat, 90.0) && is_wide(area.lon, 180.0)).ok_or_else(|| {
            "an area is north, south, east or west, two of those such as north,east, or degrees: SOUTH,NORTH or \
             SOUTH,NORTH,WEST,EAST, within ±90 and ±180, and at least 0.1 across"
                .into()
        })
    }

    pub fn within(self, other: Self) -> Self {
        let both = |own: [f64; 2], other: [f64; 2]| [own[0].max(other[0]), own[1].min(other[1])];
        Self { lat: both(self.lat, other.lat), lon: both(self.lon, other.lon) }
    }

    /// The longitude may be past 180°.
    pub fn has(self, lat: f64, lon: f64) -> bool {
        let lon = if lon.abs() > 180.0 { lon - 360.0 * (lon / 360.0).round() } else { lon };
        (self.lat[0]..=self.lat[1]).contains(&lat.clamp(-90.0, 90.0))
            && (self.lon[0]..=self.lon[1]).contains(&lon)
    }
}

impl fmt::Display for Area {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let halves: Vec<_> =
            Self::HALVES.iter().filter(|(_, half)| half.within(*self) == *self).collect();
        if halves.iter().fold(Self::WHOLE, |area, (_, half)| area.within(*half)) == *self {
            return formatter
                .write_str(&halves.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(","));
        }
        write!(formatter, "{},{},{},{}", self.lat[0], self.lat[1], self.lon[0], self.lon[1])
    }
}
