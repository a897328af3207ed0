//! Tables of reference points, and a grid's errors on them.

use std::collections::HashMap;

use widetm::{Definition, Ellipsoid, Factors, GeoPoint, Grid, GridPoint, Method};

/// One row of a table, by the names in its header.
pub struct Row(HashMap<String, String>);

pub fn read(path: &str) -> Vec<Row> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("cannot read {path}: {error}"));
    let mut lines = text.lines().filter(|line| !line.starts_with('#'));
    let names: Vec<_> =
        lines.next().expect("the table has a header").split(',').map(String::from).collect();
    let rows: Vec<_> = lines
        .map(|line| Row(names.iter().cloned().zip(line.split(',').map(String::from)).collect()))
        .collect();
    assert!(!rows.is_empty(), "{path} has no rows");
    rows
}

/// The distance between two nearby places, in the unit of the axis.
pub fn ground_distance(ellipsoid: Ellipsoid, from: GeoPoint, lat: f64, lon: f64) -> f64 {
    let (e2, (sin, cos)) = (ellipsoid.eccentricity().powi(2), lat.to_radians().sin_cos());
    let w2 = 1.0 - e2 * sin * sin;
    let east = from.lon - lon;
    let east = east - 360.0 * (east / 360.0).round();
    ((from.lat - lat) * (1.0 - e2) / w2).hypot(east * cos).to_radians()
        * ellipsoid.semi_major_axis()
        / w2.sqrt()
}

/// A grid's errors at one row. Distances are on the ground, in the unit of the axis.
pub struct Errors {
    pub forward: f64,
    pub inverse: f64,
    pub point: GridPoint,
    pub forward_factors: Factors,
    pub inverse_factors: Factors,
}

impl Row {
    pub fn text(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn number(&self, name: &str) -> f64 {
        self.text(name).parse().unwrap_or_else(|_| panic!("the row has no number {name}"))
    }

    /// `value` less the row's number, of whose digits a double would lose nanometres.
    pub fn excess(&self, name: &str, value: f64) -> f64 {
        let text = self.text(name);
        let Some((whole, fraction)) = text.split_once('.').filter(|_| !text.contains('e')) else {
            return value - self.number(name);
        };
        let fraction: f64 = format!("0.{fraction}").parse().unwrap();
        (value - whole.parse::<f64>().unwrap()) - fraction.copysign(self.number(name))
    }

    pub fn ellipsoid(&self) -> Ellipsoid {
        let inv_f = self.number("inv_f");
        Ellipsoid::new(self.number("a"), if inv_f == 0.0 { 0.0 } else { 1.0 / inv_f }).unwrap()
    }

    pub fn grid(&self, method: Method) -> Grid {
        let or = |name, default| self.text(name).parse().unwrap_or(default);
        let definition = Definition::new(self.ellipsoid())
            .with_origin(or("lat0", 0.0), or("lon0", 0.0))
            .with_central_scale(or("k0", 1.0))
            .with_false_origin(or("false_northing", 0.0), or("false_easting", 0.0));
        Grid::new(definition.with_method(method)).unwrap()
    }

    pub fn errors(&self, method: Method) -> widetm::Result<Errors> {
        let (grid, lat, lon) = (self.grid(method), self.number("lat"), self.number("lon"));
        let (point, forward_factors) = grid.forward_with_factors(lat, lon)?;
        let (back, inverse_factors) =
            grid.inverse_with_factors(self.number("northing"), self.number("easting"))?;
        let on_grid =
            self.excess("northing", point.northing).hypot(self.excess("easting", point.easting));
        let scale = self.text("scale").parse().unwrap_or(forward_factors.scale);
        Ok(Errors {
            forward: on_grid / scale,
            inverse: ground_distance(self.ellipsoid(), back, lat, lon),
            point,
            forward_factors,
            inverse_factors,
        })
    }

    /// The relative error of a scale, and that of a convergence in degrees.
    pub fn factor_errors(&self, factors: Factors) -> (f64, f64) {
        (
            (factors.scale / self.number("scale") - 1.0).abs(),
            (factors.convergence - self.number("convergence_deg")).abs(),
        )
    }

    /// Nanometres on a body the size of the Earth.
    pub fn nanometres(&self, length: f64) -> f64 {
        length * 6378137e9 / self.number("a")
    }
}

impl std::fmt::Display for Row {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            formatter,
            "1/f {} at ({}, {})",
            self.text("inv_f"),
            self.text("lat"),
            self.text("lon")
        )
    }
}
