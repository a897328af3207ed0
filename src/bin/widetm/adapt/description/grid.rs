//! The grid and the ellipsoid of a description.

use widetm::{AngleUnit, ArcMethod, Axes, Definition, Ellipsoid, Grid, meridian_arc};

use super::entries::{Checked, Entry, listed};

pub const SOUTHERN_FALSE_NORTHING: f64 = 1e7;

pub const GRIDS: &str = "\"utm\", an EPSG code such as \"EPSG:27700\", \"arguments\", or a table of lon0, lat0, k0, \
                         false_northing, false_easting, south_west, width and prefix";

#[derive(Clone, Copy)]
pub enum Kind {
    Utm,
    Epsg(u32, Definition),
    /// In degrees east, and the routine's unit of length. Arguments may take the place of any.
    Parameters(Definition, Strips),
}

impl Kind {
    pub const fn is_utm(&self) -> bool {
        matches!(self, Self::Utm)
    }
}

/// Zones of a grid's own. Its central meridian is then that of zone 1.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Strips {
    /// In degrees, or 0 for no zones.
    pub width: f64,
    /// What each zone's number adds to the easting.
    pub prefix: f64,
}

/// An ellipsoid as it was given: by its name, or by its axis and the number of one more key.
#[derive(Clone, Copy, PartialEq)]
pub struct Spheroid {
    pub ellipsoid: Ellipsoid,
    pub name: Option<&'static str>,
    pub shape: (&'static str, f64),
}

impl Spheroid {
    pub const WGS84: Self = Self {
        ellipsoid: Ellipsoid::WGS84,
        name: Some("WGS 84"),
        shape: ("f", Ellipsoid::WGS84.flattening()),
    };
    pub const SHAPES: [&str; 4] = ["inv_f", "e2", "b", "f"];

    pub fn of(ellipsoid: Ellipsoid) -> Self {
        let name = crate::grids::names::ellipsoid_name(ellipsoid);
        Self { ellipsoid, name, shape: ("f", ellipsoid.flattening()) }
    }

    pub fn new(a: f64, shape: (&'static str, f64)) -> widetm::Result<Self> {
        let f = match shape {
            ("inv_f", number) if number != 0.0 => 1.0 / number,
            ("e2", e2) => e2 / (1.0 + (1.0 - e2).sqrt()),
            ("b", b) => (a - b) / a,
            (_, f) => f,
        };
        Ok(Self { ellipsoid: Ellipsoid::new(a, f)?, name: None, shape })
    }
}

pub fn kind(entry: Entry) -> Checked<Kind> {
    let plain = Definition::new(Ellipsoid::WGS84);
    if entry.is_table() {
        let keys = [
            "lon0",
            "lat0",
            "k0",
            "false_northing",
            "false_easting",
            "south_west",
            "width",
            "prefix",
        ];
        let table = entry.with_keys(&keys)?;
        let number = |key, default| table.get(key).map_or(Ok(default), Entry::number);
        let is_turned = table.get("south_west").map_or(Ok(false), Entry::truth)?;
        let definition = plain
            .with_origin(number("lat0", 0.0)?, number("lon0", 0.0)?)
            .with_central_scale(number("k0", 1.0)?)
            .with_false_origin(number("false_northing", 0.0)?, number("false_easting", 0.0)?)
            .with_axes(if is_turned { Axes::SouthWest } else { Axes::NorthEast });
        Grid::new(definition).map_err(|error| entry.fault(error.to_string()))?;
        let strips = Strips { width: number("width", 0.0)?, prefix: number("prefix", 0.0)? };
        if let Some(width) = table.get("width")
            && !(strips.width >= 1.0 && (360.0 / strips.width).fract() == 0.0)
        {
            return Err(width.must_be("at least 1 degree, and go evenly into 360"));
        }
        return Ok(Kind::Parameters(definition, strips));
    }
    let text = entry.text().unwrap_or_default().to_ascii_lowercase();
    match (text.as_str(), text.strip_prefix("epsg:").and_then(|code| code.parse().ok())) {
        ("utm", _) => Ok(Kind::Utm),
        ("arguments", _) => Ok(Kind::Parameters(plain, Strips::default())),
        (_, Some(code)) => match Definition::from_epsg(code) {
            Ok(definition) => Ok(Kind::Epsg(code, definition)),
            Err(error) => Err(entry.fault(error.to_string())),
        },
        _ => Err(entry.must_be(GRIDS)),
    }
}

pub fn ellipsoid(entry: Entry) -> Checked<Spheroid> {
    if !entry.is_table() {
        let found = Ellipsoid::from_name(entry.text().unwrap_or_default()).map_err(|_| {
            entry.must_be(&format!(
                "one of {}, or a table of a and one of f, inv_f, e2 and b",
                listed(Ellipsoid::names())
            ))
        })?;
        return Ok(Spheroid::of(found));
    }
    let table = entry.with_keys(&["a", "f", "inv_f", "e2", "b"])?;
    let a = table.required("a", "the semi-major axis in metres")?.number()?;
    let mut shapes = Spheroid::SHAPES.into_iter().filter_map(|key| Some((key, table.get(key)?)));
    let (Some((key, shape)), None) = (shapes.next(), shapes.next()) else {
        return Err(entry.fault("an ellipsoid needs a, and exactly one of f, inv_f, e2 and b"));
    };
    Spheroid::new(a, (key, shape.number()?)).map_err(|error| entry.fault(error.to_string()))
}

/// The routine's own table, from codes to ellipsoids, without its entry `other`.
pub fn ellipsoids(entry: Entry) -> Checked<Vec<(i16, Spheroid)>> {
    let mut table: Vec<(i16, Spheroid)> = Vec::new();
    for member in entry.members()?.into_iter().filter(|member| member.key != "other") {
        let code =
            member.key.parse().ok().filter(|code| table.iter().all(|(other, _)| other != code));
        let code = code.ok_or_else(|| {
            member.fault(
                "each code of an ellipsoid must be a new whole number within ±32767, or other",
            )
        })?;
        table.push((code, ellipsoid(member.called("an ellipsoid"))?));
    }
    if table.is_empty() { Err(entry.fault("the table of ellipsoids is empty")) } else { Ok(table) }
}

/// The scaled arc to the origin's latitude, in metres, so that no call has to compute it.
pub fn origin_arc(definition: &Definition) -> f64 {
    let Definition { ellipsoid, origin_latitude, central_scale, .. } = *definition;
    let arc = meridian_arc(ellipsoid, ArcMethod::Wallis, origin_latitude, AngleUnit::Degrees);
    central_scale * arc.expect("the definition has been checked")
}
