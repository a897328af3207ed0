//! The units that old routines and their files have.

use widetm::Definition;

/// Each name, and how many of it make a metre.
pub const LENGTHS: [(&str, f64); 4] =
    [("m", 1.0), ("km", 0.001), ("ft", 1.0 / 0.3048), ("us-ft", 3937.0 / 1200.0)];

/// Each name that a table's lengths may have, and the metres in one of it.
pub fn table_lengths() -> [(&'static str, f64); 6] {
    let [m, km, ft, us_ft] = LENGTHS.map(|(name, count)| (name, 1.0 / count));
    [m, km, ("cm", 0.01), ("mm", 0.001), ft, us_ft]
}

/// Each name, and the degrees in one of it.
pub const ANGLES: [(&str, f64); 4] = [
    ("degree", 1.0),
    ("radian", 180.0 / std::f64::consts::PI),
    ("grad", 0.9),
    ("arcsecond", 1.0 / 3600.0),
];

/// The name of a unit of so many metres.
pub fn length_name(metres: f64) -> Option<&'static str> {
    LENGTHS.iter().find(|(_, count)| (count * metres - 1.0).abs() < 1e-12).map(|&(name, _)| name)
}

/// Where a packed angle has its minutes and seconds.
#[derive(Clone, Copy, PartialEq)]
pub enum Packing {
    AfterPoint,
    BeforePoint,
    /// Whole minutes before the point, and their fraction after it, as GPS receivers write them.
    DecimalMinutes,
}

pub const PACKINGS: [(&str, Packing); 3] = [
    ("dd.mmss", Packing::AfterPoint),
    ("ddmmss", Packing::BeforePoint),
    ("ddmm", Packing::DecimalMinutes),
];

/// How a file writes its angles.
#[derive(Clone, Copy, PartialEq)]
pub struct Angles {
    pub unit: (&'static str, f64),
    pub is_west_positive: bool,
    pub is_south_positive: bool,
    /// Whether the letter O means west, if the file shows that.
    pub is_o_west: Option<bool>,
    pub packing: Option<Packing>,
}

impl Angles {
    pub const USUAL: Self = Self {
        unit: ANGLES[0],
        is_west_positive: false,
        is_south_positive: false,
        is_o_west: None,
        packing: None,
    };

    pub fn all() -> impl Iterator<Item = Self> {
        ANGLES.into_iter().flat_map(|unit| {
            [false, true].map(|is_west_positive| Self { unit, is_west_positive, ..Self::USUAL })
        })
    }

    /// Whether they can have minutes and seconds of their own.
    pub fn are_degrees(self) -> bool {
        self.unit == Self::USUAL.unit && self.packing.is_none()
    }

    /// The degrees north in one of its latitudes, and the degrees east in one of its longitudes.
    pub fn degrees(self) -> [f64; 2] {
        [self.is_south_positive, self.is_west_positive]
            .map(|is_turned| if is_turned { -self.unit.1 } else { self.unit.1 })
    }
}

/// The same grid with its coordinates in a unit of so many metres.
pub fn in_unit(definition: Definition, metres: f64) -> Definition {
    let factor = definition.length_unit / metres;
    let mut converted = definition
        .with_false_origin(definition.false_northing * factor, definition.false_easting * factor);
    converted.length_unit = metres;
    converted
}
