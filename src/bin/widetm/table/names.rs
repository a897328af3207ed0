//! The names that headers give to coordinates.

use crate::notation::prose::words;
use crate::notation::role::Role;
use crate::notation::units::Angles;

/// Words that do not change what a name means.
const FILLERS: [&str; 26] = [
    "deg", "degree", "degrees", "dd", "dms", "dec", "decimal", "m", "metre", "metres", "meter",
    "meters", "ft", "feet", "us", "ftus", "utm", "wgs", "wgs84", "84", "gps", "coord", "ddmmss",
    "mmss", "hp", "packed",
];

pub fn column_number(given: &str) -> Option<usize> {
    given.parse::<usize>().ok()?.checked_sub(1)
}

impl Role {
    /// The usual names. x and y are not among them: surveyors and programmers mean the opposite.
    const fn keywords(self) -> &'static [&'static str] {
        match self {
            Self::Lat => {
                &["latitude", "lat", "phi", "φ", "latitud", "latitudine", "breite", "breitengrad"]
            }
            Self::Lon => &[
                "longitude",
                "lon",
                "long",
                "lng",
                "dlon",
                "lambda",
                "λ",
                "longitud",
                "longitudine",
                "länge",
                "längengrad",
            ],
            Self::Northing => {
                &["northing", "northings", "north", "n", "xn", "southing", "nord", "hochwert"]
            }
            Self::Reference => &["reference", "mgrs", "usng", "gridref"],
            Self::Easting => {
                &["easting", "eastings", "east", "e", "ye", "westing", "ost", "rechtswert"]
            }
        }
    }

    /// The position of the first word that names this coordinate.
    pub fn mention(self, words: &[String]) -> Option<usize> {
        words
            .iter()
            .position(|word| word.chars().count() > 1 && self.keywords().contains(&word.as_str()))
    }

    /// 0 if the name is one of the usual ones, and 1 if it only contains one.
    fn rank(self, name: &str) -> Option<u8> {
        let mut words = words(name);
        // Erratic capitals split a plain name into pieces.
        if self.keywords().contains(&words.concat().as_str()) {
            return Some(0);
        }
        words.retain(|word| !FILLERS.contains(&word.as_str()));
        // "Latitude (degrees north)" is no northing.
        let is_other =
            !self.is_angle() && Self::GEODETIC.iter().any(|angle| angle.mention(&words).is_some());
        match &words[..] {
            [word] if self.keywords().contains(&word.as_str()) => Some(0),
            _ => self.mention(&words).filter(|_| !is_other).map(|_| 1),
        }
    }

    /// The columns whose names fit this coordinate best.
    pub fn columns(self, names: &[String]) -> Vec<usize> {
        let best = names.iter().filter_map(|name| self.rank(name)).min();
        (0..names.len())
            .filter(|&column| best.is_some() && self.rank(&names[column]) == best)
            .collect()
    }

    /// Refuses a name that states a unit other than the one in which its column would be read.
    pub fn check_unit(self, name: &str, length_unit: f64, angles: Angles) -> Result<(), String> {
        const RADIANS: [&str; 3] = ["rad", "radian", "radians"];
        const METRES: [&str; 5] = ["m", "metre", "metres", "meter", "meters"];
        let mut others = Vec::new();
        let mut unless = |is_read_so: bool, words: &[&'static str]| {
            others.extend(words.iter().filter(|_| !is_read_so));
        };
        let in_feet = (0.3..0.31).contains(&length_unit);
        let (expected, flags) = if self == Self::Reference {
            return Ok(());
        } else if self.is_angle() {
            let (unit, is_west) = (angles.unit.0, angles.is_west_positive);
            unless(unit == "degree", &["deg", "degree", "degrees"]);
            unless(unit == "radian", &RADIANS);
            unless(unit == "grad", &["gon", "grads"]);
            unless(self == Self::Lon, &["south", "s"]);
            unless(self == Self::Lat || is_west, &["west", "w"]);
            unless(self == Self::Lat || !is_west, &["east", "e"]);
            let side = if self == Self::Lat {
                "north"
            } else if is_west {
                "west"
            } else {
                "east"
            };
            (format!("{unit}s {side}"), "--angle or --west-positive")
        } else {
            unless(false, &["mm", "cm"]);
            unless(length_unit == 1000.0, &["km"]);
            unless(in_feet, &["ft", "ftus", "feet"]);
            unless(!in_feet && length_unit != 1000.0, &METRES);
            (format!("the grid's {}", if in_feet { "feet" } else { "unit" }), "--length")
        };
        let words = words(name);
        // "N/S" or "d m s" states no direction.
        let is_neutral = |word: &String| {
            word.len() == 1
                && self.is_angle()
                && words.iter().filter(|word| word.len() == 1).count() > 1
        };
        match words.iter().find(|word| others.contains(&word.as_str()) && !is_neutral(word)) {
            Some(word) => Err(format!(
                "the column '{name}' says '{word}', but would be read in {expected}; give {flags}, or rename it if it is right"
            )),
            None => Ok(()),
        }
    }
}
