//! What an argument of an old routine can be.

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Type {
    Real,
    Integer,
    Logical,
    Letter,
    Text,
}

/// Which way a value goes in a forward routine. Coordinates, texts and bands go the other way in an
/// inverse one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    In,
    Out,
    InOrBack,
    OutOrBack,
    InAndOut,
}

macro_rules! roles {
    ($($role:ident $name:literal $type:ident $flow:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Role {
            $($role,)*
        }

        impl Role {
            pub const ALL: &[(&str, Self)] = &[$(($name, Self::$role),)*];

            pub const fn usual_type(self) -> Type {
                match self {
                    $(Self::$role => Type::$type,)*
                }
            }

            pub const fn flow(self) -> Flow {
                match self {
                    $(Self::$role => Flow::$flow,)*
                }
            }
        }
    };
}

roles! {
    Lat "lat" Real InOrBack,
    Lon "lon" Real InOrBack,
    Northing "northing" Real OutOrBack,
    Easting "easting" Real OutOrBack,
    Scale "scale" Real Out,
    Convergence "convergence" Real Out,
    Height "height" Real In,
    HeightCopy "height_copy" Real Out,
    Zone "zone" Integer In,
    SignedZone "signed_zone" Integer In,
    AbsoluteZone "absolute_zone" Integer In,
    ZoneInOut "zone_in_out" Integer InAndOut,
    ZoneUsed "zone_used" Integer Out,
    SignedZoneUsed "signed_zone_used" Integer Out,
    OwnZone "own_zone" Integer Out,
    MeridianUsed "central_meridian_used" Real Out,
    ZoneWidth "zone_width" Real In,
    ZoneText "zone_text" Text OutOrBack,
    Band "band" Letter OutOrBack,
    South "south" Logical In,
    North "north" Logical In,
    Hemisphere "hemisphere" Integer In,
    SouthUsed "south_used" Logical Out,
    NorthUsed "north_used" Logical Out,
    EllipsoidCode "ellipsoid_code" Integer In,
    SemiMajorAxis "semi_major_axis" Real In,
    Flattening "flattening" Real In,
    InverseFlattening "inverse_flattening" Real In,
    EccentricitySquared "eccentricity_squared" Real In,
    SemiMinorAxis "semi_minor_axis" Real In,
    Eccentricity "eccentricity" Real In,
    Derived "derived" Real In,
    CentralScale "central_scale" Real In,
    OriginLatitude "origin_latitude" Real In,
    CentralMeridian "central_meridian" Real In,
    FalseNorthing "false_northing" Real In,
    FalseEasting "false_easting" Real In,
    OriginArc "origin_arc" Real In,
    LengthUnit "metres_per_unit" Real In,
    Switch "switch" Integer In,
    Copy "copy" Logical In,
    Count "count" Integer In,
    Status "status" Integer Out,
    UnusedInteger "unused_integer" Integer In,
    UnusedReal "unused_real" Real In,
    UnusedLogical "unused_logical" Logical In,
    UnusedLetter "unused_letter" Letter In,
}

impl Role {
    pub const GEODETIC: [Self; 2] = [Self::Lat, Self::Lon];
    pub const PLANAR: [Self; 2] = [Self::Northing, Self::Easting];
    pub const ZONES: [Self; 4] =
        [Self::Zone, Self::SignedZone, Self::AbsoluteZone, Self::ZoneInOut];
    /// The outputs that are the zone's number and nothing else.
    pub const PLAIN_ZONES_USED: [Self; 3] = [Self::ZoneUsed, Self::ZoneInOut, Self::OwnZone];
    pub const HEMISPHERES: [Self; 4] =
        [Self::SignedZone, Self::South, Self::North, Self::Hemisphere];
    pub const OF_ZONE_USED: [Self; 6] = [
        Self::ZoneUsed,
        Self::SignedZoneUsed,
        Self::OwnZone,
        Self::ZoneText,
        Self::Band,
        Self::MeridianUsed,
    ];
    pub const FLAGS: [Self; 5] =
        [Self::South, Self::North, Self::SouthUsed, Self::NorthUsed, Self::Copy];
    /// In the order of the library's flags.
    pub const SHAPES: [Self; 5] = [
        Self::Flattening,
        Self::InverseFlattening,
        Self::EccentricitySquared,
        Self::SemiMinorAxis,
        Self::Eccentricity,
    ];
    /// In the order of the library's array.
    pub const PARAMETERS: [Self; 6] = [
        Self::CentralScale,
        Self::OriginLatitude,
        Self::CentralMeridian,
        Self::FalseNorthing,
        Self::FalseEasting,
        Self::OriginArc,
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    /// What a replacement calls it.
    pub fn short_name(self) -> &'static str {
        match self {
            Self::SignedZone | Self::AbsoluteZone | Self::ZoneInOut => "zone",
            Self::EllipsoidCode => "code",
            Self::Switch => "way",
            _ => self.name(),
        }
    }

    pub const fn is_unused(self) -> bool {
        matches!(
            self,
            Self::UnusedInteger | Self::UnusedReal | Self::UnusedLogical | Self::UnusedLetter
        )
    }

    pub const fn is_angle(self) -> bool {
        self.is_longitude() || matches!(self, Self::Lat | Self::Convergence | Self::OriginLatitude)
    }

    pub const fn is_longitude(self) -> bool {
        matches!(self, Self::Lon | Self::CentralMeridian | Self::MeridianUsed)
    }

    pub const fn is_length(self) -> bool {
        matches!(
            self,
            Self::Northing
                | Self::Easting
                | Self::FalseNorthing
                | Self::FalseEasting
                | Self::OriginArc
        )
    }

    pub const fn is_coordinate(self) -> bool {
        matches!(self, Self::Lat | Self::Lon | Self::Northing | Self::Easting)
    }

    /// The number that one of the `SHAPES` has on an ellipsoid.
    pub fn shape_of(self, ellipsoid: widetm::Ellipsoid) -> f64 {
        let f = ellipsoid.flattening();
        match self {
            Self::InverseFlattening if f > 0.0 => 1.0 / f,
            Self::EccentricitySquared => f * (2.0 - f),
            Self::SemiMinorAxis => ellipsoid.semi_minor_axis(),
            Self::Eccentricity => ellipsoid.eccentricity(),
            _ => f,
        }
    }

    /// The coordinates that go in, and those that come out.
    pub const fn coordinates(is_inverse: bool) -> [[Self; 2]; 2] {
        if is_inverse { [Self::PLANAR, Self::GEODETIC] } else { [Self::GEODETIC, Self::PLANAR] }
    }
}
