//! The transverse Mercator systems of the EPSG dataset. `epsg.txt` describes its own format.

use super::{Area, Axes, Definition};
use crate::ellipsoid::Ellipsoid;
use crate::error::{Error, Result};

const TABLE: &str = include_str!("epsg.txt");

type Fields = std::str::Split<'static, char>;

/// The fields of the line whose first field is `prefix` and a key that passes the test.
fn row(prefix: &str, is_key: impl Fn(&str) -> bool) -> Option<Fields> {
    TABLE.lines().find_map(|line| {
        let (key, rest) = line.strip_prefix(prefix)?.split_once('|')?;
        is_key(key).then(|| rest.split('|'))
    })
}

fn number(fields: &mut Fields) -> Option<f64> {
    fields.next()?.parse().ok()
}

fn area(bounds: &str) -> Option<Area> {
    let mut numbers = bounds.split(' ').map(|number| number.parse().ok());
    let mut next = || numbers.next()?;
    Some(Area { south: next()?, north: next()?, west: next()?, east: next()? })
}

fn parse(mut fields: Fields) -> Option<Definition> {
    let (ellipsoid, unit) = (fields.next()?, fields.next()?);
    let mut shape = row("E", |key| key == ellipsoid)?;
    Some(Definition {
        length_unit: number(&mut row("U", |key| key == unit)?)?,
        origin_latitude: number(&mut fields)?,
        central_meridian: number(&mut fields)?,
        central_scale: number(&mut fields)?,
        false_northing: number(&mut fields)?,
        false_easting: number(&mut fields)?,
        axes: if fields.next()? == "SW" { Axes::SouthWest } else { Axes::NorthEast },
        area: area(fields.next()?),
        name: fields.next()?,
        ..Definition::new(Ellipsoid::new(number(&mut shape)?, number(&mut shape)?).ok()?)
    })
}

fn is_other_system(code: u32) -> bool {
    let holds = |range: &str| {
        let (first, last) = range.split_once('-')?;
        Some((first.parse().ok()?..=last.parse().ok()?).contains(&code))
    };
    row("other", str::is_empty)
        .is_some_and(|mut ranges| ranges.any(|range| holds(range) == Some(true)))
}

impl Definition {
    /// Each EPSG system that [`from_epsg`](Self::from_epsg) knows and that is not compound, with its code.
    pub fn epsg_systems() -> impl Iterator<Item = (u32, Self)> {
        TABLE.lines().filter_map(|line| {
            let (code, rest) = line.split_once('|')?;
            Some((code.parse().ok()?, parse(rest.split('|'))?))
        })
    }

    /// Those with about this central meridian. It spares the parsing of all others.
    pub(crate) fn epsg_systems_on(meridian: f64) -> impl Iterator<Item = Self> {
        TABLE
            .lines()
            .filter(|line| line.starts_with(|first: char| first.is_ascii_digit()))
            .filter_map(move |line| {
                let fields = line.split_once('|')?.1.split('|');
                let own: f64 = fields.clone().nth(3)?.parse().ok()?;
                ((own - meridian).abs() < 1e-6).then(|| parse(fields))?
            })
    }

    /// The EPSG system with this code, in its own unit of length and in degrees from Greenwich. A
    /// compound system gives its horizontal part.
    ///
    /// Latitudes and longitudes are on the system's own datum: widetm does not shift datums.
    ///
    /// ```
    /// let nztm = widetm::Definition::from_epsg(2193)?;
    /// assert_eq!((nztm.name, nztm.central_meridian), ("NZGD2000 / New Zealand Transverse Mercator 2000", 173.0));
    /// # Ok::<(), widetm::Error>(())
    /// ```
    pub fn from_epsg(code: u32) -> Result<Self> {
        let is_code = |key: &str| key.parse() == Ok(code);
        let horizontal = || row("C", is_code)?.next().and_then(|code| row("", |key| key == code));
        match row("", is_code).or_else(horizontal) {
            Some(fields) => parse(fields).ok_or(Error::Internal),
            None if row("X", is_code).is_some() => Err(Error::EpsgLeftOut),
            None if is_other_system(code) => Err(Error::NotTransverseMercator),
            None => Err(Error::UnknownEpsg),
        }
    }
}
