//! A grid with a file's conventions, and how well it explains the file.

use widetm::{Definition, Grid};

use super::choice::Choice;
use super::sample::{Row, Sample};
use crate::notation::units::Angles;

const METRES_IN_A_DEGREE: f64 = 111_700.0;
/// Covers the arithmetic of a good routine in double precision.
const LEAST_ALLOWED: f64 = 2e-7;
const SERIES_ERROR: f64 = 0.002;
/// Numbers this coarse, in metres, were chosen as inputs rather than rounded.
const COARSEST_ROUNDING: f64 = 40.0;

/// What may explain a residual, from the strictest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Allowance {
    /// The rounding of the finer pair of columns, the other being the exact input.
    FinerPair,
    Rounding,
    /// The truncation of a usual series.
    Series,
    SingleArithmetic,
    /// A poor routine, or one with a slightly wrong constant.
    Loose,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    /// In degrees east, and the file's unit of length.
    pub definition: Definition,
    pub angles: Angles,
    pub code: Option<u32>,
    pub choice: Choice,
}

/// A row's residuals in northing and easting, and what is allowed for each, all in metres.
pub struct Miss {
    pub residual: [f64; 2],
    pub allowed: [f64; 2],
}

impl Miss {
    fn new(grid: &Grid, candidate: &Candidate, row: &Row, allowance: Allowance) -> Option<Self> {
        let Candidate { definition, angles, choice, .. } = candidate;
        let ([north, _], unit) = (angles.degrees(), definition.length_unit);
        let values @ [lat, lon, ..] = choice.fold(definition, *angles, row.values);
        let (point, factors) = grid.forward_with_factors(lat, lon).ok()?;
        let degree = METRES_IN_A_DEGREE * north * factors.scale;
        let metres = [degree, degree * lat.to_radians().cos(), unit, unit];
        let [mut printing, storing] = [row.printing, row.storing]
            .map(|halves| [0, 1, 2, 3].map(|index| halves[index] * metres[index]));
        let coarser = if printing[0] > printing[2] { 0 } else { 2 };
        if printing[coarser].max(printing[coarser + 1]) > COARSEST_ROUNDING {
            printing[coarser..][..2].fill(0.0);
        }
        let [lat, lon, northing, easting] =
            [0, 1, 2, 3].map(|index| printing[index] + storing[index]);
        let (sin, cos) = factors.convergence.to_radians().sin_cos();
        let of_angles = [lat * cos.abs() + lon * sin.abs(), lon * cos.abs() + lat * sin.abs()];
        let finer = if lat + lon < northing + easting { of_angles } else { [northing, easting] };
        let both = [of_angles[0] + northing, of_angles[1] + easting];
        let is_single = storing[0] * storing[1] > 0.0 && storing[2] * storing[3] > 0.0;
        let allowed = match allowance {
            Allowance::FinerPair => finer,
            Allowance::Rounding => both,
            Allowance::SingleArithmetic if is_single => both.map(|rounding| 2.0 * rounding + 3.0),
            Allowance::Series | Allowance::SingleArithmetic => {
                both.map(|rounding| 2.0 * rounding + SERIES_ERROR)
            }
            Allowance::Loose => both.map(|rounding| 2.0 * rounding + 25.0),
        };
        Some(Self {
            residual: [(values[2] - point.northing) * unit, (values[3] - point.easting) * unit],
            allowed: allowed.map(|allowed| allowed + LEAST_ALLOWED),
        })
    }

    pub fn is_within(&self, factor: f64) -> bool {
        self.residual
            .iter()
            .zip(self.allowed)
            .all(|(residual, allowed)| residual.abs() <= factor * allowed)
    }
}

impl Candidate {
    pub fn misses(&self, sample: &Sample, allowance: Allowance) -> Option<Vec<Miss>> {
        let grid = Grid::new(self.definition).ok()?;
        sample.rows.iter().map(|row| Miss::new(&grid, self, row, allowance)).collect()
    }

    /// Whether no residual is more than `factor` times what is allowed.
    pub fn fits(&self, sample: &Sample, allowance: Allowance, factor: f64) -> bool {
        let fits = |grid: Grid| {
            let miss = |row| Miss::new(&grid, self, row, allowance);
            sample.rows.iter().all(|row| miss(row).is_some_and(|miss| miss.is_within(factor)))
        };
        Grid::new(self.definition).is_ok_and(fits)
    }

    /// The zone that each row is in.
    pub fn zones(&self, sample: &Sample) -> impl Iterator<Item = f64> {
        sample.rows.iter().map(|row| self.choice.zone(&self.definition, self.angles, row.values))
    }

    /// The worst residual and the root mean square, in metres.
    pub fn residuals(&self, sample: &Sample) -> [f64; 2] {
        let misses = self.misses(sample, Allowance::Rounding).unwrap_or_default();
        let sizes = || misses.iter().map(|miss| miss.residual[0].hypot(miss.residual[1]));
        [sizes().fold(0.0, f64::max), sizes().fold(0.0, f64::hypot) / (misses.len() as f64).sqrt()]
    }

    /// Whether the residuals, if they are more than a series' error, are like those of their nearest
    /// neighbours. Rounding is not, and another projection is.
    pub fn leaves_a_pattern(&self, sample: &Sample) -> bool {
        let misses = self.misses(sample, Allowance::Rounding).unwrap_or_default();
        let rows = || sample.rows.iter().zip(&misses);
        let product = |first: &Miss, second: &Miss| {
            first.residual[0] * second.residual[0] + first.residual[1] * second.residual[1]
        };
        let (mut alike, mut squares) = (0.0, 0.0);
        for (row, miss) in rows() {
            let distance = |other: &Row| {
                (other.values[2] - row.values[2]).hypot(other.values[3] - row.values[3])
            };
            let others = rows().filter(|(other, _)| distance(other) > 0.0);
            let nearest =
                others.min_by(|first, second| distance(first.0).total_cmp(&distance(second.0)));
            alike += nearest.map_or(0.0, |(_, other)| product(miss, other));
            squares += product(miss, miss);
        }
        alike > 0.45 * squares && squares > misses.len() as f64 * SERIES_ERROR.powi(2)
    }

    /// Whether the two differ in name alone.
    pub fn is_same(&self, other: &Self) -> bool {
        let numbers = |Self { definition: grid, .. }: &Self| {
            let origin =
                [grid.false_northing, grid.false_easting].map(|length| length * grid.length_unit);
            [
                grid.origin_latitude,
                grid.central_meridian,
                grid.central_scale,
                grid.length_unit,
                origin[0],
                origin[1],
            ]
        };
        let are_near = |(first, second): (f64, f64)| (first - second).abs() <= 1e-13 * first.abs();
        let kind = |candidate: &Self| {
            (
                candidate.angles,
                candidate.choice,
                candidate.definition.axes,
                candidate.definition.ellipsoid,
            )
        };
        kind(self) == kind(other) && numbers(self).into_iter().zip(numbers(other)).all(are_near)
    }
}
