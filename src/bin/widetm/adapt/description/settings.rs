//! The settings that are a choice of words. The first word of each is the default.

pub type Unit = (&'static str, f64);

/// The range of the inverse's longitudes.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    HalfTurn,
    /// Near the central meridian as given.
    None,
    WholeTurn,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Zones {
    Regular,
    Standard,
    Norway,
}

/// The zone that an edge belongs to.
#[derive(Clone, Copy, PartialEq)]
pub enum Edges {
    East,
    West,
    Outward,
    Inward,
}

impl Edges {
    /// Whether an edge west of Greenwich goes with the zone to its west, and whether any other edge does.
    pub const fn go_west(self) -> [bool; 2] {
        [matches!(self, Self::West | Self::Outward), matches!(self, Self::West | Self::Inward)]
    }
}

/// The numbers of a zone that leave the choice to the routine.
#[derive(Clone, Copy, PartialEq)]
pub enum Automatic {
    Zero,
    Never,
    /// All that name no zone.
    Any,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Hemisphere {
    Latitude,
    North,
    South,
}

pub const ZONES: [(&str, Zones); 3] =
    [("regular", Zones::Regular), ("standard", Zones::Standard), ("norway", Zones::Norway)];
pub const EDGES: [(&str, Edges); 4] = [
    ("east", Edges::East),
    ("west", Edges::West),
    ("outward", Edges::Outward),
    ("inward", Edges::Inward),
];
pub const AUTOMATIC: [(&str, Automatic); 3] =
    [("zero", Automatic::Zero), ("never", Automatic::Never), ("any", Automatic::Any)];
pub const HEMISPHERES: [(&str, Hemisphere); 3] = [
    ("latitude", Hemisphere::Latitude),
    ("north", Hemisphere::North),
    ("south", Hemisphere::South),
];
/// The keys for longitudes 0, 180 and -180.
pub const SPECIAL_EDGES: [&str; 3] = ["greenwich", "antimeridian", "minus_180"];
pub const FILLS_IN: [(&str, bool); 2] = [("both", false), ("either", true)];
pub const SIDES: [(&str, bool); 2] = [("east", false), ("west", true)];
pub const EQUATORS: [(&str, bool); 2] = [("north", false), ("south", true)];
pub const ZERO_AXES: [(&str, bool); 2] = [("refused", false), ("ellipsoid", true)];
pub const SHAPES: [(&str, bool); 2] = [("role", false), ("size", true)];
pub const POLES: [(&str, bool); 2] = [("utm", false), ("ups", true)];

/// The library's styles, and those with a letter again with N for the hemisphere's.
pub const ZONE_STYLES: [(&str, (usize, bool)); 14] = [
    ("4Q", (0, false)),
    ("04Q", (1, false)),
    ("04 Q", (2, false)),
    ("4 Q", (3, false)),
    (" 4Q", (4, false)),
    (" 4 Q", (5, false)),
    ("4N", (0, true)),
    ("04N", (1, true)),
    ("04 N", (2, true)),
    ("4 N", (3, true)),
    (" 4N", (4, true)),
    (" 4 N", (5, true)),
    ("4", (6, true)),
    ("04", (7, true)),
];

pub fn word_for<T: PartialEq>(choices: &[(&'static str, T)], value: &T) -> &'static str {
    choices.iter().find(|(_, own)| own == value).map_or("", |(word, _)| word)
}
