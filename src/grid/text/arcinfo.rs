//! The .prj files of ArcInfo: a keyword and its value in each line, and the parameters last.

use super::known;
use super::proj_names::{US_FOOT, are_same, ellipsoid, find};
use super::syntax::{
    OTHER_ELLIPSOID, Parsed, in_unit, malformed, number, other_projection, unknown_parameter,
    unsupported,
};
use crate::ellipsoid::Ellipsoid;
use crate::grid::Definition;
use crate::utm::{Hemisphere, Zone};

const KEYS: [&str; 9] = [
    "Projection",
    "Zone",
    "Datum",
    "Spheroid",
    "Units",
    "Zunits",
    "Xshift",
    "Yshift",
    "Parameters",
];

/// Each with PROJ's name of its ellipsoid.
#[rustfmt::skip]
const DATUMS: [(&str, &str); 7] = [
    ("NAD27", "clrk66"), ("NAD83", "GRS80"), ("WGS72", "WGS72"), ("WGS84", "WGS84"), ("EUR", "intl"), ("ED50", "intl"),
    ("GDA94", "GRS80"),
];
#[rustfmt::skip]
const SPHEROIDS: [(&str, &str); 13] = [
    ("AIRY", "airy"), ("AUSTRALIAN", "aust_SA"), ("BESSEL", "bessel"), ("CLARKE1866", "clrk66"), ("GRS80", "GRS80"),
    ("GRS1980", "GRS80"), ("INT1909", "intl"), ("INTERNATIONAL1909", "intl"), ("KRASOVSKY", "krass"),
    ("KRASSOVSKY", "krass"), ("KRASSOWSKY", "krass"), ("WGS72", "WGS72"), ("WGS84", "WGS84"),
];

const UNKNOWN_VALUE: &str = "has an unknown or impossible value";

/// The lines that are not empty, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text
        .split(['\n', '\r'])
        .map(|line| line.split_once("/*").map_or(line, |(kept, _)| kept).trim());
    lines.filter(|line| !line.is_empty())
}

fn key_and_value(line: &str) -> (Option<usize>, &str) {
    let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (KEYS.iter().position(|known| known.eq_ignore_ascii_case(key)), value.trim())
}

pub fn is_arcinfo(text: &str) -> bool {
    lines(text).next().is_some_and(|line| key_and_value(line).0 == Some(0))
}

/// A number, or degrees, minutes and seconds.
fn parameter(line: &str) -> Option<f64> {
    let mut words = line.split_whitespace().map(number);
    match [words.next(), words.next(), words.next(), words.next()] {
        [Some(value), None, ..] => value,
        [
            Some(Some(degrees)),
            Some(Some(minutes @ 0.0..60.0)),
            Some(Some(seconds @ 0.0..60.0)),
            None,
        ] => Some((degrees.abs() + minutes / 60.0 + seconds / 3600.0).copysign(degrees)),
        _ => None,
    }
}

/// The line of each of `KEYS` that is given.
struct Entries<'a>([Option<&'a str>; KEYS.len()]);

impl<'a> Entries<'a> {
    fn line(&self, key: &str) -> Option<&'a str> {
        self.0[KEYS.iter().position(|&known| known == key)?]
    }

    fn value(&self, key: &str) -> &'a str {
        self.line(key).map_or("", |line| key_and_value(line).1)
    }

    fn get<T>(&self, key: &str, read: impl FnOnce(&str) -> Option<T>) -> Parsed<Option<T>> {
        let line = self.line(key).filter(|_| !self.value(key).is_empty());
        line.map(|line| read(self.value(key)).ok_or_else(|| unsupported(line, UNKNOWN_VALUE)))
            .transpose()
    }

    /// With none, ArcInfo takes Clarke 1866 and GDAL takes WGS 84.
    fn ellipsoid(&self) -> Parsed<Ellipsoid> {
        let of_axes = self.get("Parameters", |axes| {
            let (a, b) = axes.split_once(char::is_whitespace)?;
            number(a).zip(number(b.trim())).map(|(a, b)| [a, (a - b) / a])
        })?;
        let own = match of_axes {
            None => self.get("Spheroid", |name| ellipsoid(find(&SPHEROIDS, name)?))?,
            given => given,
        };
        let datum = self.value("Datum").split_whitespace().next().unwrap_or_default();
        match (own, find(&DATUMS, datum).and_then(ellipsoid)) {
            (Some(own), Some(of_datum)) if !are_same(own, of_datum) => {
                Err(malformed(datum, OTHER_ELLIPSOID))
            }
            (Some([a, flattening]), _) | (_, Some([a, flattening])) => {
                Ok(Ellipsoid::new(a, flattening)?)
            }
            _ => Err(malformed("Spheroid", "is missing, and no known datum stands for it")),
        }
    }

    /// Programs differ on other shifts than these, and some write UTM's false easting as one.
    fn utm(&self, ellipsoid: Ellipsoid, metres: f64) -> Parsed<Definition> {
        let shift = |key, usual: f64| {
            self.get(key, |text| {
                number(text).filter(|&shift| shift == 0.0 || shift == usual && metres == 1.0)
            })
        };
        shift("Xshift", 5e5)?;
        let is_south = shift("Yshift", 1e7)? == Some(1e7);
        let number = self
            .get("Zone", |text| text.parse().ok())?
            .ok_or_else(|| malformed("Zone", "is missing"))?;
        let zone = Zone::new(number, if is_south { Hemisphere::South } else { Hemisphere::North })?;
        Ok(Definition::utm(ellipsoid, zone))
    }
}

pub fn parse(text: &str) -> Parsed<Definition> {
    let (mut entries, mut lines) = (Entries([None; KEYS.len()]), lines(text));
    while let Some(line) = entries.line("Parameters").is_none().then(|| lines.next()).flatten() {
        match key_and_value(line) {
            (Some(0), name)
                if !["UTM", "TRANSVERSE"].iter().any(|own| own.eq_ignore_ascii_case(name)) =>
            {
                return Err(other_projection(name));
            }
            (Some(key), _) if entries.0[key].replace(line).is_none() => {}
            (Some(_), _) => return Err(malformed(line, "is given twice")),
            (None, _) => {
                return Err(unknown_parameter(line));
            }
        }
    }
    let unit = |name: &str| {
        find(&[("METERS", 1.0), ("FEET", US_FOOT)], name).or(number(name).map(f64::recip))
    };
    let (ellipsoid, metres) = (entries.ellipsoid()?, entries.get("Units", unit)?.unwrap_or(1.0));
    let grid = if entries.value("Projection").eq_ignore_ascii_case("UTM") {
        entries.utm(ellipsoid, metres)?
    } else {
        for key in ["Zone", "Xshift", "Yshift"] {
            entries.get(key, |text| number(text).filter(|&value| value == 0.0))?;
        }
        let mut next = || {
            let line = lines
                .next()
                .ok_or_else(|| malformed("Parameters", "must be five, one in each line"))?;
            parameter(line).ok_or_else(|| unsupported(line, UNKNOWN_VALUE))
        };
        let [scale, lon0, lat0, easting, northing] = [next()?, next()?, next()?, next()?, next()?];
        let plain = Definition::new(ellipsoid).with_central_scale(scale);
        plain.with_origin(lat0, lon0).with_false_origin(northing, easting)
    };
    if let Some(line) = lines.next() {
        return Err(unsupported(line, "is one parameter too many"));
    }
    let grid = in_unit(grid, metres);
    Ok(Definition { area: grid.area.or_else(|| known::area(&grid)), ..grid })
}
