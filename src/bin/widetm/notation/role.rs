//! The coordinates that a table can hold.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Lat,
    Lon,
    Northing,
    Easting,
    /// A grid reference, which stands for two coordinates.
    Reference,
}

impl Role {
    pub const GEODETIC: [Self; 2] = [Self::Lat, Self::Lon];
    pub const PLANAR: [Self; 2] = [Self::Northing, Self::Easting];
    pub const ALL: [Self; 4] = [Self::Lat, Self::Lon, Self::Northing, Self::Easting];

    pub const fn is_angle(self) -> bool {
        matches!(self, Self::Lat | Self::Lon)
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Lat => "latitude",
            Self::Lon => "longitude",
            Self::Northing => "northing",
            Self::Easting => "easting",
            Self::Reference => "reference",
        }
    }

    pub const fn flag(self) -> &'static str {
        match self {
            Self::Lat => "lat",
            Self::Lon => "lon",
            _ => self.name(),
        }
    }
}
