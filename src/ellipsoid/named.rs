//! The ellipsoids of Stuifbergen's table A.4.4 and of Dozier's `sphcon`.

use super::Ellipsoid;
use crate::error::{Error, Result};

const fn by_reciprocal(a: f64, inverse_flattening: f64) -> Ellipsoid {
    Ellipsoid { a, f: 1.0 / inverse_flattening }
}

const fn by_axes(a: f64, b: f64) -> Ellipsoid {
    Ellipsoid { a, f: (a - b) / a }
}

/// Dozier's, in the order of his codes. He gives some by a rounded minor axis.
pub const DOZIER: [Ellipsoid; 14] = [
    by_axes(6370949.0, 6370949.0),
    by_axes(6378388.0, 6356911.9461),
    by_axes(6378206.4, 6356583.8),
    by_reciprocal(6378249.145, 293.465),
    by_axes(6377276.3452, 6356075.4133),
    by_axes(6377397.155, 6356078.9628),
    by_reciprocal(6377304.063, 300.8017),
    by_reciprocal(6378160.0, 298.25),
    by_reciprocal(6377563.396, 299.324965),
    by_reciprocal(6377341.89, 299.324959),
    by_axes(6376896.0, 6355834.8467),
    by_axes(6378155.0, 6356773.3205),
    by_axes(6378245.0, 6356863.0188),
    by_axes(6378140.0, 6356754.786253143),
];

const NAMED: [(&[&str], Ellipsoid); 18] = [
    (&["WGS 84"], Ellipsoid::WGS84),
    (&["GRS 80", "GRS 1980"], by_reciprocal(6378137.0, 298.257222101)),
    (&["WGS 72"], by_reciprocal(6378135.0, 298.26)),
    (&["PZ-90"], by_reciprocal(6378136.0, 298.2578393)),
    (&["Hayford", "International", "International 1924"], by_reciprocal(6378388.0, 297.0)),
    (&["Bessel", "Bessel 1841"], by_reciprocal(6377397.155, 299.15281285)),
    (&["Sphere"], DOZIER[0]),
    (&["Clarke 1866"], DOZIER[2]),
    (&["Clarke 1880"], DOZIER[3]),
    (&["Everest"], DOZIER[4]),
    (&["Modified Everest"], DOZIER[6]),
    (&["Australian National"], DOZIER[7]),
    (&["Airy"], DOZIER[8]),
    (&["Modified Airy"], DOZIER[9]),
    (&["Walbeck"], DOZIER[10]),
    (&["Southeast Asia"], DOZIER[11]),
    (&["Krasovskiy", "Krasovsky", "Krassovsky", "Krassowsky"], DOZIER[12]),
    (&["GTDS", "GTDS Model"], DOZIER[13]),
];

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|letter| !" -_".contains(*letter)).map(|letter| letter.to_ascii_lowercase())
}

impl Ellipsoid {
    /// One of [`names`](Self::names), in any letter case, with or without spaces and hyphens.
    pub fn from_name(name: &str) -> Result<Self> {
        let found = NAMED
            .iter()
            .find(|(names, _)| names.iter().any(|known| letters(known).eq(letters(name))));
        found.map(|&(_, ellipsoid)| ellipsoid).ok_or(Error::UnknownEllipsoid)
    }

    /// The main name of each known ellipsoid.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|(names, _)| names[0])
    }
}
