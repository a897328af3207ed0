//! The numbers of a chart's grid. Each must be round, or be in the compiled code.

use widetm::{AngleUnit, ArcMethod, Axes, Definition, Grid, meridian_arc};

use super::chart::Chart;
use crate::adapt::check::anchors::SINGLE_ERROR;
use crate::adapt::description::settings::Unit;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::fitting::constants::Constants;
use crate::fitting::least_squares::{MERIDIAN, Parameters, SCALE, solve_linear};
use crate::fitting::simple::{PARTS_OF_A_DEGREE, simplest};
use crate::fitting::survey::{Figure, Pair, Survey, offsets};
use crate::notation::prose::length_text;
use crate::notation::units::LENGTHS;

const OTHER_PROJECTION: &str = "it is not a transverse Mercator projection of any ellipsoid: it is another projection, it shifts the datum too, or it has a mistake";
const NOT_CONFORMAL: &str = "it is Cassini's projection or a polyconic one, which is like transverse Mercator next to the meridian alone";
/// What a series may leave in the arc to the origin, in metres.
const ARC_ERROR: f64 = 40.0;

pub struct Measured {
    /// In degrees east and metres.
    pub definition: Definition,
    pub figure: Figure,
    pub length: Unit,
}

#[derive(Clone, Copy)]
struct Measurer<'a> {
    subject: &'a Subject<'a>,
    chart: &'a Chart,
    constants: &'a Constants,
    rough: Parameters,
}

fn shifted_origin(what: &str, metres: f64) -> String {
    format!(
        "its false {what} of about {metres:.1} m is neither round nor in its code, as when a routine shifts the datum too, or adds a half for rounding"
    )
}

impl Chart {
    /// The pairs of points on either side of the meridian.
    fn survey(
        &self,
        subject: &Subject,
        rough: Parameters,
        is_local: bool,
    ) -> Outcome<Option<Survey>> {
        let (lat, sense) = (self.start[0], rough[SCALE].signum());
        let wide = [8.0, 16.0, 24.0, 32.0, 40.0, 47.0, 54.0].map(|own: f64| own.copysign(lat));
        let local = [-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0].map(|offset| lat.round() + offset);
        for lats in [wide, local].into_iter().skip(is_local.into()) {
            let mut pairs = [Vec::new(), Vec::new()];
            for (step, own) in pairs.iter_mut().enumerate() {
                let places: Vec<_> = lats
                    .iter()
                    .enumerate()
                    .flat_map(|(pair, &lat)| {
                        offsets(step, pair).map(|offset| [lat, rough[MERIDIAN] + offset])
                    })
                    .collect();
                let rows: Vec<_> = self
                    .sample(subject, rough, &places)?
                    .into_iter()
                    .map(|row| {
                        row.map(|[lat, lon, north, east]| [lat, lon, sense * north, sense * east])
                    })
                    .collect();
                *own =
                    rows.chunks(2).filter_map(|rows| Some(Pair::new(rows[0]?, rows[1]?))).collect();
            }
            if let Some(survey) = Survey::new(pairs) {
                return Ok(Some(survey));
            }
        }
        Ok(None)
    }

    /// The error says what is amiss with it.
    pub fn measure(
        &self,
        subject: &Subject,
        constants: &Constants,
    ) -> Outcome<Result<Measured, String>> {
        let mut outcomes = Vec::new();
        // The two feet differ by two parts in a million.
        let has_foot = |count: f64| {
            [count, 1.0 / count]
                .iter()
                .any(|&own| !constants.between(own * (1.0 - 6e-7), own * (1.0 + 6e-7)).is_empty())
        };
        let mut units = if LENGTHS[2..].contains(&self.length) {
            LENGTHS[2..].to_vec()
        } else {
            vec![self.length]
        };
        if units.iter().any(|unit| has_foot(unit.1)) {
            units.retain(|unit| has_foot(unit.1));
        }
        for length in units {
            let ratio = self.length.1 / length.1;
            let chart = &Self {
                length,
                start: [self.start[0], self.start[1], self.start[2] * ratio, self.start[3] * ratio],
                ..self.clone()
            };
            outcomes.push(match chart.rough_grid(subject)? {
                Some(rough) => {
                    let measurer = Measurer { subject, chart, constants, rough };
                    // A series about a country's origin may be no good far from there.
                    match measurer.measure(false)? {
                        Err(cause) => measurer.measure(true)?.map_err(|_| cause),
                        found => found,
                    }
                }
                None => Err(OTHER_PROJECTION.to_owned()),
            });
        }
        let misfit = |outcome: &Result<(Measured, f64), String>| {
            outcome.as_ref().map_or(f64::INFINITY, |(_, misfit)| *misfit)
        };
        outcomes.sort_by(|first, second| misfit(first).total_cmp(&misfit(second)));
        Ok(outcomes.swap_remove(0).map(|(measured, _)| measured))
    }
}

impl Measurer<'_> {
    /// The meridian and the easting on it, each with its standard deviation.
    fn centre(&self, survey: &Survey) -> [[f64; 2]; 2] {
        let slopes: Vec<_> = survey.pairs.iter().map(|pair| pair.half[3] / pair.half[1]).collect();
        let eastings = survey
            .pairs
            .iter()
            .zip(&slopes)
            .map(|(pair, slope)| pair.middle[3] - slope * (pair.middle[1] - self.rough[MERIDIAN]))
            .collect();
        let (unknowns, length, squares) = solve_linear(vec![
            vec![1.0; slopes.len()],
            slopes.iter().map(|slope| -slope).collect(),
            eastings,
        ]);
        let deviation = (squares / (slopes.len() - 2) as f64).sqrt() / length;
        [[self.rough[MERIDIAN] + unknowns[1], deviation], [unknowns[0], deviation * slopes[0]]]
    }

    /// In degrees, the constants that are near an angle in degrees or in radians.
    fn angles_near(&self, degrees: f64, reach: f64) -> Vec<f64> {
        let in_unit = |size: f64| {
            self.constants
                .between((degrees.abs() - reach) / size, (degrees.abs() + reach) / size)
                .iter()
                .map(move |own| (own * size).copysign(degrees))
        };
        in_unit(1.0).chain(in_unit(1_f64.to_degrees())).collect()
    }

    fn meridian(&self, [measured, deviation]: [f64; 2]) -> f64 {
        let reach = 5.0 * deviation + 1e-6 * measured.abs() + 1e-7;
        let (simple, digits) = simplest(measured, reach, 1.0, &PARTS_OF_A_DEGREE);
        let nearest = self
            .angles_near(measured, reach)
            .into_iter()
            .min_by(|first, second| (first - measured).abs().total_cmp(&(second - measured).abs()));
        let own = if digits <= 2.1 {
            simple
        } else {
            nearest.unwrap_or(simplest(measured, 5.0 * deviation + 1e-9, 1.0, &PARTS_OF_A_DEGREE).0)
        };
        if own.abs() > 180.0 { own - 360_f64.copysign(own) } else { own }
    }

    /// The numbers within reach that have evidence for them, from the best, each with whether it is round.
    fn lengths_near(&self, metres: f64, reach: f64) -> Vec<(f64, bool)> {
        let unit = self.chart.length.1;
        let round = [1e5, 1e5 / unit, 1e3].map(|step| ((metres / step).round() * step + 0.0, true));
        // A local origin may be taken off a round one.
        let origins = [0.0, 5e5, 1e7, (metres / 1e5).round() * 1e5];
        let of_code = origins.into_iter().flat_map(|origin| {
            let rest = metres - origin;
            self.constants
                .lengths_between(rest.abs() - reach, rest.abs() + reach)
                .into_iter()
                .filter(move |&own| origin == 0.0 || own > 200.0)
                .map(move |own| (origin + own.copysign(rest), false))
        });
        let mut all: Vec<_> = round[..2]
            .iter()
            .copied()
            .chain(of_code)
            .chain([round[2]])
            .filter(|(own, _)| (own - metres).abs() <= reach)
            .collect();
        all.sort_by_key(|&(own, is_round)| !is_round && (own - metres).abs() > reach / 4.0);
        all
    }

    /// The origin's latitude and the false northing. At the origin, the arcs of any series cancel.
    fn origin(
        &self,
        definition: Definition,
        equator: f64,
        reach: f64,
    ) -> Outcome<Option<(f64, f64, bool)>> {
        let arc = |lat: f64| {
            definition.central_scale
                * meridian_arc(definition.ellipsoid, ArcMethod::Wallis, lat, AngleUnit::Degrees)
                    .unwrap_or(f64::NAN)
        };
        let of_code = self
            .angles_near(45.0, 45.0)
            .into_iter()
            .filter(|&lat| lat > 0.01)
            .flat_map(|lat| [lat, -lat]);
        let of_code = of_code.map(|lat| {
            Some(simplest(lat, 2e-7 * lat.abs(), 1.0, &PARTS_OF_A_DEGREE))
                .filter(|&(_, digits)| digits < 3.6)
                .map_or(lat, |(own, _)| own)
        });
        let mut lats: Vec<_> =
            [(0.0, 0)]
                .into_iter()
                .chain(of_code.map(|lat| (lat, 1)))
                .chain((-1080..=1080_i32).map(|twelfths| {
                    (f64::from(twelfths) / 12.0, 3 + twelfths.rem_euclid(12).min(1))
                }))
                .collect();
        // A latitude that the code lacks is believed only with a very round northing.
        let is_believed = |northing: f64, rank: i32| {
            rank < 3
                || (northing / 1e5).fract() == 0.0
                || rank == 3 && self.constants.has_length(northing) && northing.abs() > 1e3
        };
        lats.retain(|&(lat, rank)| {
            self.lengths_near(equator + arc(lat), ARC_ERROR)
                .iter()
                .any(|&(northing, _)| is_believed(northing, rank))
        });
        let (sense, hair) = (self.rough[SCALE].signum(), 1e-3_f64.copysign(self.chart.start[0]));
        let places: Vec<_> =
            lats.iter().map(|&(lat, _)| [lat + hair, definition.central_meridian]).collect();
        let mut found = Vec::new();
        for (&(lat, rank), row) in
            lats.iter().zip(self.chart.sample(self.subject, self.rough, &places)?)
        {
            let (northing, reach) = match row {
                Some(row) => (
                    sense * row[2] - arc(row[0]) + arc(lat),
                    reach + 2.5e-7 * row[2].abs() + 2e-7 * arc(lat).abs(),
                ),
                None => (equator + arc(lat), if rank < 3 { ARC_ERROR } else { 0.0 }),
            };
            let cost = |&(own, is_round): &(f64, bool)| {
                rank + if (own / 1e5).fract() == 0.0 {
                    0
                } else {
                    3 - i32::from(self.constants.has_length(own))
                        + i32::from(!is_round && own.abs() < 200.0)
                }
            };
            let believed = self
                .lengths_near(northing, reach)
                .into_iter()
                .filter(|&(own, is_round)| is_believed(own, rank) && (row.is_some() || is_round));
            found.extend(believed.map(|own| (cost(&own), lat, own)));
        }
        Ok(found
            .into_iter()
            .min_by_key(|&(cost, ..)| cost)
            .map(|(_, lat, (northing, is_round))| (lat, northing, is_round)))
    }

    /// Whether the eastings lack the term that makes the map conformal. In a small area that is within any tolerance.
    fn is_cassinis(&self, figure: Figure) -> Outcome<bool> {
        let lat = self.chart.start[0];
        let places = offsets(1, 0).map(|offset| [lat, self.rough[MERIDIAN] + offset]);
        let [Some(west), Some(east)] = self.chart.sample(self.subject, self.rough, &places)?[..]
        else {
            return Ok(false);
        };
        let Pair { middle, half } = Pair::new(west, east);
        let grid = Grid::new(
            Definition::new(figure.spheroid.ellipsoid).with_central_scale(figure.central_scale),
        );
        let Ok(point) = grid.and_then(|grid| grid.forward(middle[0], half[1])) else {
            return Ok(false);
        };
        let term = (half[1].to_radians() * lat.to_radians().cos()).powi(2) / 6.0;
        Ok(((1.0 - half[3].abs() / point.easting) / term - 1.0).abs() < 0.02)
    }

    /// With its misfit.
    fn measure(mut self, is_local: bool) -> Outcome<Result<(Measured, f64), String>> {
        let Some(survey) = self.chart.survey(self.subject, self.rough, is_local)? else {
            return Ok(Err(OTHER_PROJECTION.into()));
        };
        self.rough[MERIDIAN] = self.centre(&survey)[0][0];
        let survey = self.chart.survey(self.subject, self.rough, is_local)?.unwrap_or(survey);
        let Some(figure) =
            survey.figure(self.constants, &[1.0, 0.9996]).filter(|_| survey.noise < 2e-5)
        else {
            return Ok(Err(OTHER_PROJECTION.into()));
        };
        if self.is_cassinis(figure)? {
            return Ok(Err(NOT_CONFORMAL.into()));
        }
        let ([meridian, [easting, deviation]], [equator, unevenness]) =
            (self.centre(&survey), survey.equator(figure));
        if unevenness > 20.0 * ARC_ERROR {
            return Ok(Err(format!(
                "its northings are about {} from a transverse Mercator projection's: it is another one",
                length_text(unevenness)
            )));
        }
        let sense = self.rough[SCALE].signum();
        let mut definition = Definition::new(figure.spheroid.ellipsoid)
            .with_origin(0.0, self.meridian(meridian))
            .with_central_scale(figure.central_scale);
        // In single precision the meridian is less sure than a round number for it.
        let slope = survey.pairs.iter().map(|pair| pair.half[3] / pair.half[1]).sum::<f64>()
            / survey.pairs.len() as f64;
        let turn = definition.central_meridian - meridian[0];
        let on_meridian = easting + slope * (turn - 360.0 * (turn / 360.0).round());
        let coarseness = if survey.noise > 3e-8 { SINGLE_ERROR } else { 0.02 };
        let eastings = [
            self.lengths_near(on_meridian, coarseness + 1.5e-7 * easting.abs()),
            self.lengths_near(easting, coarseness + (5.0 * deviation).min(8.0)),
        ]
        .concat();
        let Some(&(false_easting, is_round)) =
            eastings.iter().find(|(_, is_round)| *is_round).or(eastings.first())
        else {
            return Ok(Err(shifted_origin("easting", sense * easting)));
        };
        let Some((lat, false_northing, is_also_round)) =
            self.origin(definition, equator, coarseness)?
        else {
            return Ok(Err(shifted_origin("northing", sense * equator)));
        };
        if !(is_round && is_also_round)
            && survey.misfit(figure) > 1e-7 + 5.0 * survey.noise.min(1e-6)
        {
            return Ok(Err(OTHER_PROJECTION.into()));
        }
        definition = definition
            .with_origin(lat + 0.0, definition.central_meridian)
            .with_false_origin(sense * false_northing + 0.0, sense * false_easting + 0.0);
        definition.axes = if sense < 0.0 { Axes::SouthWest } else { Axes::NorthEast };
        Ok(Ok((Measured { definition, figure, length: self.chart.length }, survey.misfit(figure))))
    }
}
