//! PROJ strings, by the rules of PROJ's manual.

use super::codes;
use super::proj_names::{DATUMS, MERIDIANS, UNITS, are_same, ellipsoid, find};
use super::syntax::{
    OTHER_ELLIPSOID, Parsed, malformed, number, other_projection, unknown_parameter, unsupported,
    with_signed_scale, without_prefix,
};
use crate::ellipsoid::Ellipsoid;
use crate::grid::{Axes, Definition};
use crate::utm::{Hemisphere, Zone};

#[rustfmt::skip]
const READ: [&str; 25] = [
    "proj", "init", "zone", "south", "north", "lat_0", "lon_0", "k", "k_0", "x_0", "y_0", "ellps", "datum", "R", "a",
    "rf", "f", "es", "e", "b", "units", "to_meter", "axis", "pm", "lat_ts",
];
/// These concern datum shifts, heights, PROJ's own approximations, or nothing.
#[rustfmt::skip]
const IGNORED: [&str; 12] = [
    "no_defs", "type", "wktext", "title", "towgs84", "nadgrids", "geoidgrids", "geoid_crs", "vunits", "vto_meter",
    "approx", "algo",
];

/// Decimal degrees, `9d07'54.8"W`, or radians such as `0.3r`.
fn angle(text: &str) -> Option<f64> {
    let (text, side) = match text.strip_suffix(['W', 'w', 'S', 's']) {
        Some(rest) if !rest.starts_with('-') => (rest, -1.0),
        _ => (text.strip_suffix(['E', 'e', 'N', 'n']).unwrap_or(text), 1.0),
    };
    if let Some(degrees) =
        number(text).or_else(|| number(text.strip_suffix(['r', 'R'])?).map(f64::to_degrees))
    {
        return Some(side * degrees);
    }
    let (mut rest, sign) = text.strip_prefix('-').map_or((text, side), |rest| (rest, -1.0));
    let mut seconds = 0.0;
    for (marks, weight) in [(&['d', 'D', '°'][..], 3600.0), (&['\''], 60.0), (&['"'], 1.0)] {
        let (part, tail) = rest.split_once(marks).unwrap_or((rest, ""));
        seconds += weight
            * number(part).filter(|&part| part >= 0.0 && (part < 60.0 || weight == 3600.0))?;
        rest = tail;
        if rest.is_empty() {
            return Some(sign * seconds / 3600.0);
        }
    }
    None
}

/// The word of each key of `READ` that is given.
pub struct Words<'a>([Option<&'a str>; READ.len()]);

fn key_and_value(word: &str) -> (&str, &str) {
    let word = word.strip_prefix('+').unwrap_or(word);
    word.split_once('=').map_or((word, ""), |(key, value)| (key.trim(), value.trim()))
}

/// The words of a text. Spaces around an equals sign part none.
fn split(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let mut end = 0;
        loop {
            end = rest[end..].find(char::is_whitespace).map_or(rest.len(), |length| end + length);
            let next = rest[end..].trim_start();
            let is_key =
                next.strip_prefix('+').is_some_and(|key| key.starts_with(char::is_alphabetic));
            if next.is_empty() || !(next.starts_with('=') || rest[..end].ends_with('=') && !is_key)
            {
                let word;
                (word, rest) = rest.split_at(end);
                return Some(word).filter(|word| !word.is_empty());
            }
            end = rest.len() - next.len();
        }
    })
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str, projections: &[&str]) -> Parsed<Self> {
        // Another projection is named as such, and not blamed for its parameters.
        let is_other = |&(key, name): &(&str, &str)| key == "proj" && !projections.contains(&name);
        if let Some((_, name)) = split(text).map(key_and_value).find(is_other) {
            return Err(other_projection(name));
        }
        let (mut words, mut is_in_title) = ([None; READ.len()], false);
        for word in split(text) {
            let (key, _) = key_and_value(word);
            is_in_title =
                key == "title" || is_in_title && !word.starts_with('+') && !word.contains('=');
            match READ.iter().position(|&known| known == key) {
                _ if is_in_title || IGNORED.contains(&key) => {}
                Some(index) if words[index].replace(word).is_none_or(|earlier| earlier == word) => {
                }
                Some(_) => return Err(malformed(word, "is given twice")),
                None => {
                    return Err(unknown_parameter(word));
                }
            }
        }
        Ok(Self(words))
    }

    pub fn word(&self, key: &str) -> Option<&'a str> {
        self.0[READ.iter().position(|&known| known == key)?]
    }

    pub fn get<T>(&self, key: &str, read: impl FnOnce(&str) -> Option<T>) -> Parsed<Option<T>> {
        let value = |word| {
            read(key_and_value(word).1)
                .ok_or_else(|| unsupported(word, "has an unknown or impossible value"))
        };
        self.word(key).map(value).transpose()
    }

    /// That of `+init=epsg:`.
    pub fn code(&self) -> Parsed<Option<&'a str>> {
        let Some(word) = self.word("init") else { return Ok(None) };
        match without_prefix(key_and_value(word).1, "epsg:") {
            Some(code) if self.0.iter().flatten().count() == 1 => Ok(Some(code)),
            _ => Err(unsupported(word, "must be an EPSG code, and stand alone")),
        }
    }

    /// A number that two keys can give.
    fn either(
        &self,
        first: Option<f64>,
        key: &str,
        read: impl FnOnce(&str) -> Option<f64>,
    ) -> Parsed<f64> {
        match (first, self.get(key, read)?) {
            (Some(first), Some(second)) if (first - second).abs() > 1e-12 * first.abs() => {
                Err(malformed(self.word(key).unwrap_or(key), "contradicts another parameter"))
            }
            (first, second) => Ok(first.or(second).unwrap_or(1.0)),
        }
    }

    /// Of a datum and an ellipsoid that differ, PROJ's programs do not all take the same.
    fn ellipsoid(&self) -> Parsed<Ellipsoid> {
        let of_datum = self.get("datum", |name| ellipsoid(find(&DATUMS, name)?))?;
        let own @ [a, flattening] = self.axis_and_flattening(of_datum)?;
        match self.word("datum").zip(of_datum) {
            Some((word, of_datum)) if !are_same(own, of_datum) => {
                Err(malformed(word, OTHER_ELLIPSOID))
            }
            _ => Ok(Ellipsoid::new(a, flattening)?),
        }
    }

    fn axis_and_flattening(&self, of_datum: Option<[f64; 2]>) -> Parsed<[f64; 2]> {
        if let Some(radius) = self.get("R", number)? {
            return Ok([radius, 0.0]);
        }
        let is_bare = ["a", "rf", "f", "es", "e", "b"].iter().all(|key| self.word(key).is_none());
        let default = ellipsoid("GRS80").filter(|_| is_bare);
        let named = self.get("ellps", ellipsoid)?.or(of_datum).or(default);
        let a = self
            .get("a", number)?
            .or(named.map(|[a, _]| a))
            .ok_or_else(|| malformed("+a", "is missing"))?;
        let of_square = |e2: f64| e2 / (1.0 + (1.0 - e2).sqrt());
        let flattenings = [
            self.get("rf", number)?.map(f64::recip),
            self.get("f", number)?,
            self.get("es", number)?.map(of_square),
            self.get("e", number)?.map(|e| of_square(e * e)),
            self.get("b", number)?.map(|b| (a - b) / a),
            named.map(|[_, flattening]| flattening),
        ];
        Ok([a, flattenings.into_iter().flatten().next().unwrap_or(0.0)])
    }

    pub fn hemisphere(&self) -> Parsed<Hemisphere> {
        let truth = |value: &str| {
            find(&[("", true), ("t", true), ("true", true), ("f", false), ("false", false)], value)
        };
        match (self.get("south", truth)?, self.word("north")) {
            (Some(true), Some(_)) => Err(malformed("+north", "contradicts another parameter")),
            (Some(true), None) => Ok(Hemisphere::South),
            _ => Ok(Hemisphere::North),
        }
    }

    /// It takes no notice of an origin, a scale or a false origin.
    fn utm(&self, ellipsoid: Ellipsoid) -> Parsed<Definition> {
        let hemisphere = self.hemisphere()?;
        let nearest =
            self.get("lon_0", |text| crate::utm::regular_zone_number(0.0, angle(text)?).ok())?;
        let number = self
            .get("zone", |text| text.parse().ok())?
            .or(nearest)
            .ok_or_else(|| malformed("+zone", "is missing"))?;
        Ok(Definition::utm(ellipsoid, Zone::new(number, hemisphere)?))
    }

    fn tmerc(&self, ellipsoid: Ellipsoid) -> Parsed<Definition> {
        if let Some(word) = self.word("zone").or(self.word("south")) {
            return Err(unsupported(word, "belongs to +proj=utm"));
        }
        let plain = Definition::new(ellipsoid)
            .with_origin(
                self.get("lat_0", angle)?.unwrap_or(0.0),
                self.get("lon_0", angle)?.unwrap_or(0.0),
            )
            .with_false_origin(
                self.get("y_0", number)?.unwrap_or(0.0),
                self.get("x_0", number)?.unwrap_or(0.0),
            );
        Ok(with_signed_scale(plain, self.either(self.get("k_0", number)?, "k", number)?))
    }
}

#[cfg(any(feature = "cli", fuzzing))]
pub fn is_ups(text: &str) -> bool {
    split(text).map(key_and_value).any(|word| word == ("proj", "ups"))
}

pub fn parse(text: &str) -> Parsed<Definition> {
    let words = Words::new(text, &["tmerc", "etmerc", "utm"])?;
    if let Some(word) = words.word("lat_ts") {
        return Err(unknown_parameter(word));
    }
    match words.code()? {
        Some(code) => codes::parse(code),
        None => numbers(&words),
    }
}

pub fn numbers(words: &Words) -> Parsed<Definition> {
    let mut grid = match words.word("proj").map(key_and_value) {
        Some((_, "utm")) => words.utm(words.ellipsoid()?)?,
        Some((_, "ups")) => Definition::new(words.ellipsoid()?),
        Some(_) => words.tmerc(words.ellipsoid()?)?,
        None => return Err(malformed("+proj", "is missing")),
    };
    let meridian = words
        .get("pm", |name| find(&MERIDIANS, name).map(|seconds| seconds / 3600.0).or(angle(name)))?;
    if let Some(meridian) = meridian.filter(|&meridian| meridian != 0.0) {
        (grid.central_meridian, grid.area) = (grid.central_meridian + meridian, None);
    }
    let fraction = |text: &str| {
        text.split_once('/')
            .map_or(number(text), |(above, below)| Some(number(above)? / number(below)?))
    };
    grid.length_unit =
        words.either(words.get("units", |name| find(&UNITS, name))?, "to_meter", fraction)?;
    let is_turned = |axes: &str| {
        find(
            &[("en", false), ("ne", false), ("ws", true), ("sw", true)],
            axes.strip_suffix(['u', 'd'])?,
        )
    };
    // The false origin is in metres whatever the unit, and PROJ adds it before it turns the axes.
    let mut metres = grid.length_unit;
    if words.get("axis", is_turned)? == Some(true) {
        (metres, grid.axes) =
            (-metres, if grid.axes == Axes::SouthWest { Axes::NorthEast } else { Axes::SouthWest });
    }
    Ok(grid
        .with_false_origin(grid.false_northing / metres + 0.0, grid.false_easting / metres + 0.0))
}
