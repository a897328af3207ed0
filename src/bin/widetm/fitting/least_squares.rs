//! The parameters that bring a grid nearest to some points.

use widetm::{Axes, Definition, Ellipsoid, FactorArrays, Grid};

/// Latitude and longitude in degrees east, then northing and easting in any one unit.
pub type Row = [f64; 4];

pub const FLATTENING: usize = 0;
pub const MERIDIAN: usize = 1;
/// The file's lengths in a metre on the central meridian. It is negative for southing and westing.
pub const SCALE: usize = 2;
pub const EASTING: usize = 3;
/// The northing of the equator.
pub const NORTHING: usize = 4;

pub type Parameters = [f64; 5];

/// The vectors hold all northings, then all eastings.
#[derive(Clone)]
pub struct Problem {
    lat: Vec<f64>,
    lon: Vec<f64>,
    observed: Vec<f64>,
    /// One over each standard deviation.
    pub weights: Vec<f64>,
    pub semi_major_axis: f64,
}

#[derive(Clone, Copy)]
pub struct Solution {
    pub parameters: Parameters,
    /// The standard deviation of the last free parameter.
    pub deviation: f64,
    /// The weighted sum of the squared residuals.
    pub misfit: f64,
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}

/// Modified Gram-Schmidt. The last column is the right side. Returns the unknowns, the length of the
/// last one's column apart from the others, and the squared residual.
pub fn solve_linear(mut columns: Vec<Vec<f64>>) -> (Vec<f64>, f64, f64) {
    let count = columns.len() - 1;
    let mut triangle = vec![vec![0.0; count + 1]; count];
    for (index, row) in triangle.iter_mut().enumerate() {
        let (pivot, later) = columns[index..].split_first_mut().expect("it is in range");
        let length = dot(pivot, pivot).sqrt();
        pivot.iter_mut().for_each(|value| *value /= length);
        row[index] = length;
        for (column, share) in later.iter_mut().zip(&mut row[index + 1..]) {
            *share = dot(pivot, column);
            column.iter_mut().zip(&*pivot).for_each(|(value, unit)| *value -= *share * unit);
        }
    }
    let mut unknowns = vec![0.0; count];
    for (index, row) in triangle.iter().enumerate().rev() {
        unknowns[index] =
            (row[count] - dot(&row[index + 1..], &unknowns[index + 1..])) / row[index];
    }
    (unknowns, triangle[count - 1][count - 1], dot(&columns[count], &columns[count]))
}

impl Problem {
    pub fn new(rows: &[Row]) -> Self {
        let column = |index: usize| rows.iter().map(move |row| row[index]);
        Self {
            lat: column(0).collect(),
            lon: column(1).collect(),
            observed: column(2).chain(column(3)).collect(),
            weights: vec![1.0; 2 * rows.len()],
            semi_major_axis: Ellipsoid::WGS84.semi_major_axis(),
        }
    }

    /// The grid in a unit of so many metres.
    pub fn definition(&self, parameters: Parameters, unit: f64) -> Option<Definition> {
        let [flattening, meridian, scale, easting, northing] = parameters;
        let mut definition =
            Definition::new(Ellipsoid::new(self.semi_major_axis, flattening).ok()?)
                .with_origin(0.0, meridian)
                .with_central_scale(scale.abs() * unit)
                .with_false_origin(northing, easting)
                .with_axes(if scale < 0.0 { Axes::SouthWest } else { Axes::NorthEast });
        definition.length_unit = unit;
        Some(definition)
    }

    fn projected(&self, flattening: f64, meridian: f64) -> Option<Vec<f64>> {
        let grid = Grid::new(self.definition([flattening, meridian, 1.0, 0.0, 0.0], 1.0)?).ok()?;
        let mut results = vec![0.0; self.observed.len()];
        let (northing, easting) = results.split_at_mut(self.lat.len());
        grid.forward_slices(&self.lat, &self.lon, northing, easting, FactorArrays::default())
            .ok()?;
        Some(results)
    }

    /// One step of Gauss and Newton's method.
    fn step(&self, mut parameters: Parameters, free: &[usize]) -> Option<Solution> {
        const NUDGE: f64 = 1e-5;
        let [flattening, meridian, scale, easting, northing] = parameters;
        let plain = self.projected(flattening, meridian)?;
        let slope = |nudged: Vec<f64>| {
            nudged
                .iter()
                .zip(&plain)
                .map(|(nudged, plain)| scale * (nudged - plain) / NUDGE)
                .collect()
        };
        let offsets =
            |pair: [f64; 2]| (0..plain.len()).map(move |index| pair[index / self.lat.len()]);
        let mut columns: Vec<Vec<f64>> = Vec::new();
        for &parameter in free {
            columns.push(match parameter {
                FLATTENING => slope(self.projected(flattening + NUDGE, meridian)?),
                MERIDIAN => slope(self.projected(flattening, meridian + NUDGE)?),
                SCALE => plain.clone(),
                EASTING => offsets([0.0, 1.0]).collect(),
                _ => offsets([1.0, 0.0]).collect(),
            });
        }
        let modelled = plain
            .iter()
            .zip(offsets([northing, easting]))
            .map(|(plain, offset)| scale * plain + offset);
        columns.push(
            self.observed
                .iter()
                .zip(modelled)
                .map(|(observed, modelled)| observed - modelled)
                .collect(),
        );
        for column in &mut columns {
            column.iter_mut().zip(&self.weights).for_each(|(value, weight)| *value *= weight);
        }
        let (changes, length, misfit) = solve_linear(columns);
        free.iter().zip(changes).for_each(|(&parameter, change)| parameters[parameter] += change);
        parameters[FLATTENING] = parameters[FLATTENING].max(0.0);
        misfit.is_finite().then_some(Solution { parameters, deviation: 1.0 / length, misfit })
    }

    /// Changes the free parameters alone.
    pub fn solve(&self, start: Parameters, free: &[usize]) -> Option<Solution> {
        let steps = if free.contains(&MERIDIAN) || free.contains(&FLATTENING) { 5 } else { 1 };
        (1..steps)
            .try_fold(self.step(start, free)?, |solution, _| self.step(solution.parameters, free))
    }

    /// The best grid on WGS 84, from the best whole degree within 80° of the first point.
    pub fn search(&self) -> Option<Parameters> {
        let start = |offset: i32| {
            [Ellipsoid::WGS84.flattening(), self.lon[0].round() + f64::from(offset), 1.0, 0.0, 0.0]
        };
        let trials =
            (-80..=80).filter_map(|offset| self.solve(start(offset), &[NORTHING, EASTING, SCALE]));
        let best = trials.min_by(|first, second| first.misfit.total_cmp(&second.misfit))?;
        let mut parameters =
            self.solve(best.parameters, &[NORTHING, EASTING, SCALE, MERIDIAN])?.parameters;
        parameters[MERIDIAN] -= 360.0 * (parameters[MERIDIAN] / 360.0).round();
        Some(parameters)
    }
}
