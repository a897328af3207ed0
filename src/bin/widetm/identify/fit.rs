//! Grids of a routine's own. Of all the parameters that fit, the simplest numbers are taken.

use widetm::{AngleUnit, ArcMethod, Ellipsoid, meridian_arc};

use super::candidate::{Allowance, Candidate};
use super::choice::Choice;
use super::sample::Sample;
use crate::fitting::least_squares::{
    EASTING, FLATTENING, MERIDIAN, NORTHING, Parameters, Problem, SCALE,
};
use crate::fitting::simple::{PARTS_OF_A_DEGREE, simplest, simplest_length};
use crate::notation::units::{Angles, LENGTHS};

/// A least-squares fit does not make the worst residual least, so it gets this much more room.
const ROOM: f64 = 1.5;
/// Beyond these, a central scale means another unit.
const CENTRAL_SCALES: std::ops::Range<f64> = 0.6..1.7;
/// A grid whose numbers have this many more digits than the simplest is not worth naming.
const RIVAL_DIGITS: f64 = 1.5;

struct Fit<'a> {
    sample: &'a Sample,
    allowance: Allowance,
    angles: Angles,
    unit: f64,
    problem: Problem,
}

impl Fit<'_> {
    fn candidate(&self, parameters: Parameters) -> Option<Candidate> {
        Some(Candidate {
            definition: self.problem.definition(parameters, self.unit)?,
            angles: self.angles,
            code: None,
            choice: Choice::NONE,
        })
    }

    fn fits(&self, candidate: &Candidate) -> bool {
        candidate.fits(self.sample, self.allowance, ROOM)
    }

    /// Splits the equator's northing into a latitude of origin and a false northing.
    fn origin(&self, candidate: &mut Candidate, scale: f64, reach: f64) -> Option<f64> {
        let definition = &mut candidate.definition;
        let (equator, mut least) = (definition.false_northing, f64::INFINITY);
        for (parts, digits) in
            [(0, 0.0), (1, 2.3), (2, 2.6), (6, 3.1), (10, 3.3), (12, 3.4), (60, 4.1), (100, 4.3)]
        {
            for step in -90 * parts..=90 * parts {
                if digits >= least {
                    break;
                }
                let lat = f64::from(step) / f64::from(parts.max(1));
                let arc =
                    meridian_arc(definition.ellipsoid, ArcMethod::Wallis, lat, AngleUnit::Degrees)
                        .ok()?;
                let (northing, cost) = simplest_length(equator + scale * arc, reach, self.unit);
                if digits + cost < least {
                    (least, definition.origin_latitude, definition.false_northing) =
                        (digits + cost, lat, northing);
                }
            }
        }
        Some(least)
    }

    /// Fixes the free parameters from the last, each at the simplest number within so many standard
    /// deviations. Returns their digits too.
    fn rounded(
        &self,
        mut parameters: Parameters,
        free: &[usize],
        deviations: f64,
    ) -> Option<(f64, Candidate)> {
        let (mut cost, mut central_scale) = (0.0, 1.0);
        for count in (1..=free.len()).rev() {
            let solution = self.problem.solve(parameters, &free[..count])?;
            let (parameter, reach) = (free[count - 1], deviations * solution.deviation);
            parameters = solution.parameters;
            let value = parameters[parameter];
            let (number, digits) = match parameter {
                FLATTENING if value <= reach => (0.0, 0.0),
                FLATTENING => {
                    let (inverse, digits) =
                        simplest(1.0 / value, reach / (value * value), 1.0, &[]);
                    (1.0 / inverse, digits)
                }
                MERIDIAN => simplest(value, reach, 1.0, &PARTS_OF_A_DEGREE),
                SCALE => {
                    let (scale, digits) = simplest(value * self.unit, reach * self.unit, 1.0, &[]);
                    central_scale = scale.abs();
                    (scale / self.unit, digits)
                }
                EASTING => simplest_length(value, reach, self.unit),
                _ => {
                    let mut candidate = self.candidate(parameters)?;
                    candidate.definition.central_scale = central_scale;
                    self.fits(&candidate).then_some(())?;
                    cost += self.origin(&mut candidate, parameters[SCALE], reach)?;
                    return self.fits(&candidate).then_some((cost, candidate));
                }
            };
            (parameters[parameter], cost) = (number, cost + digits);
        }
        None
    }

    fn simplest_grid(&self, start: Parameters, free: &[usize]) -> Option<(f64, Candidate)> {
        let best = self.problem.solve(start, free)?.parameters;
        let candidate = self.candidate(best)?;
        if !self.fits(&candidate) || candidate.leaves_a_pattern(self.sample) {
            return None;
        }
        [4.0, 2.0, 0.5, 0.01]
            .into_iter()
            .find_map(|deviations| self.rounded(best, free, deviations))
    }

    /// Weighs each number by its rounding, whose standard deviation is its bound over √3.
    fn weigh(&mut self, start: Parameters) -> Option<()> {
        let misses = self.candidate(start)?.misses(self.sample, self.allowance)?;
        let allowed =
            [0, 1].into_iter().flat_map(|axis| misses.iter().map(move |miss| miss.allowed[axis]));
        self.problem.weights = allowed.map(|metres| 3_f64.sqrt() * self.unit / metres).collect();
        Some(())
    }
}

/// Points fix only the product of the central scale and the axis. If UTM's scale is all that a grid
/// lacks, and by a number that nobody would choose, the routine has an axis of its own.
fn as_utm(candidate: Candidate) -> Candidate {
    const UTM_SCALE: f64 = 0.9996;
    let (mut utm, own) = (candidate, candidate.definition);
    let axis = own.ellipsoid.semi_major_axis() * own.central_scale / UTM_SCALE;
    utm.definition.central_scale = UTM_SCALE;
    utm.definition.ellipsoid =
        Ellipsoid::new(axis, own.ellipsoid.flattening()).unwrap_or(own.ellipsoid);
    let is_odd = simplest(own.central_scale, 1e-15, 1.0, &[]).1 > 6.5;
    if is_odd && (own.central_scale - UTM_SCALE).abs() < 2e-4 && utm.zone().is_some() {
        utm
    } else {
        candidate
    }
}

/// The digits of the simplest grid that fits, then it and its near rivals. With no ellipsoids, the flattening is fitted too.
pub fn grids(
    sample: &Sample,
    ellipsoids: &[Ellipsoid],
    allowance: Allowance,
) -> Option<(f64, Vec<Candidate>)> {
    let mut found = Vec::new();
    for angles in Angles::all() {
        let [north, east] = angles.degrees();
        let rows = sample
            .rows
            .iter()
            .map(|row| row.values)
            .map(|[lat, lon, northing, easting]| [lat * north, lon * east, northing, easting]);
        let problem = Problem::new(&rows.collect::<Vec<_>>());
        let Some(mut start) = problem.search() else { continue };
        for unit in LENGTHS.map(|(_, count)| 1.0 / count) {
            let mut fit = Fit { sample, allowance, angles, unit, problem: problem.clone() };
            if !CENTRAL_SCALES.contains(&(start[SCALE].abs() * unit)) || fit.weigh(start).is_none()
            {
                continue;
            }
            let free = [NORTHING, EASTING, SCALE, MERIDIAN, FLATTENING];
            if ellipsoids.is_empty() {
                found.extend(fit.simplest_grid(start, &free));
            }
            for ellipsoid in ellipsoids {
                (fit.problem.semi_major_axis, start[FLATTENING]) =
                    (ellipsoid.semi_major_axis(), ellipsoid.flattening());
                found.extend(fit.simplest_grid(start, &free[..4]));
            }
        }
    }
    found.sort_by(|first, second| first.0.total_cmp(&second.0));
    let least = found.first()?.0;
    let near = found.into_iter().filter(|&(cost, _)| cost <= least + RIVAL_DIGITS);
    Some((least, near.map(|(_, candidate)| as_utm(candidate)).collect()))
}
