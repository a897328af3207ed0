//! A routine's ellipsoid and central scale.
//!
//! A fit of all its results would take its series' error for another ellipsoid. But next to the central
//! meridian the easting is k0 N cos φ Δλ in every series, however poor. That measures k0 a and the
//! flattening, and the constants in the code then say which numbers were meant.

use widetm::{Definition, Ellipsoid, Grid};

use super::constants::Constants;
use super::least_squares::{Row, solve_linear};
use super::simple::simplest;
use crate::adapt::description::grid::Spheroid;

/// The steps from the meridian in degrees: one for double precision, and one for coarser results.
const STEPS: [f64; 2] = [0.01, 0.9];

const AXIS: f64 = Ellipsoid::WGS84.semi_major_axis();
/// How far π written as 3.14159, or a constant in single precision, can put the scale off.
const SLOPPINESS: f64 = 3e-6;
/// A tenth of a millimetre on the Earth.
const NEGLIGIBLE: f64 = 1.5e-11;

/// Two points at one latitude, on either side of the meridian, in degrees and metres.
#[derive(Clone, Copy)]
pub struct Pair {
    /// Half of their sum, and half of their difference.
    pub middle: Row,
    pub half: Row,
}

pub struct Survey {
    pub pairs: Vec<Pair>,
    /// k0 a, and the flattening.
    measured: [f64; 2],
    /// For each pair: the easting's relative residual and its slope in the flattening, then the same
    /// for the northing in metres, and that northing itself.
    terms: Vec<[f64; 5]>,
    /// The relative residual that the measurement leaves.
    pub noise: f64,
}

#[derive(Clone, Copy)]
pub struct Figure {
    pub spheroid: Spheroid,
    pub central_scale: f64,
}

/// The longitudes of a pair from the meridian, for one of the two steps. Each pair has its own, or all would be rounded alike.
pub fn offsets(step: usize, pair: usize) -> [f64; 2] {
    [-1.0, 1.0].map(|side| side * STEPS[step] * (1.0 - 0.0413 * pair as f64))
}

impl Pair {
    pub fn new(west: Row, east: Row) -> Self {
        Self {
            middle: std::array::from_fn(|index| (east[index] + west[index]) / 2.0),
            half: std::array::from_fn(|index| (east[index] - west[index]) / 2.0),
        }
    }
}

fn root_mean_square(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(|value| value * value).sum::<f64>() / count).sqrt()
}

impl Figure {
    fn numbers(self) -> [f64; 2] {
        [
            self.central_scale * self.spheroid.ellipsoid.semi_major_axis(),
            self.spheroid.ellipsoid.flattening(),
        ]
    }

    /// About how far apart the two put a point, in metres.
    pub fn distance(self, other: Self) -> f64 {
        let ([size, f], [other_size, other_f]) = (self.numbers(), other.numbers());
        (1.4 * (size - other_size).abs()).max(size * (f - other_f).abs())
    }

    /// 2 if the code has the axis, and 1 more if it has the shape too.
    pub fn evidence(self, constants: &Constants) -> u8 {
        let ([size, f], ellipsoid) = (self.numbers(), self.spheroid.ellipsoid);
        let has_axis =
            constants.has_length(ellipsoid.semi_major_axis()) || constants.has_length(size);
        let has_shape = [f, 1.0 / f, f * (2.0 - f), ellipsoid.semi_minor_axis()]
            .into_iter()
            .any(|number| constants.has_rounded(number));
        u8::from(has_axis)
            * (2 + u8::from(has_shape || constants.has_length(ellipsoid.semi_minor_axis())))
    }

    /// Whether the code has its shape to seven digits, which stays when a compiler folds the axis into other numbers.
    fn has_shape(self, constants: &Constants) -> bool {
        let f = self.spheroid.ellipsoid.flattening();
        let is_near =
            |own: f64| !constants.between(own * (1.0 - 1e-7), own * (1.0 + 1e-7)).is_empty();
        f > 0.0 && [f, 1.0 / f, f * (2.0 - f), (f * (2.0 - f)).sqrt()].into_iter().any(is_near)
    }
}

impl Survey {
    /// The better of the surveys with each of the steps.
    pub fn new(pairs: [Vec<Pair>; 2]) -> Option<Self> {
        pairs
            .into_iter()
            .filter_map(Self::measure)
            .min_by(|first, second| first.noise.total_cmp(&second.noise))
    }

    fn measure(pairs: Vec<Pair>) -> Option<Self> {
        const NUDGE: f64 = 1e-6;
        let mut survey = Self {
            pairs,
            measured: [AXIS, Ellipsoid::WGS84.flattening()],
            terms: Vec::new(),
            noise: 0.0,
        };
        for is_last in [false, false, false, true]
            .into_iter()
            .filter(|_| survey.pairs.len() >= 4)
            .collect::<Vec<_>>()
        {
            let [size, f] = survey.measured;
            let [grid, nudged] =
                [f, f + NUDGE].map(|f| Grid::new(Definition::new(Ellipsoid::new(size, f)?)));
            let (grid, nudged) = (grid.ok()?, nudged.ok()?);
            let terms = |Pair { middle, half }: &Pair| {
                let [own, other] =
                    [&grid, &nudged].map(|grid| grid.forward(middle[0], half[1]).ok());
                let (own, other) = own.zip(other)?;
                let slopes = [other.easting / own.easting - 1.0, other.northing - own.northing]
                    .map(|change| change / NUDGE);
                Some([
                    half[3] / own.easting - 1.0,
                    slopes[0],
                    middle[2] - own.northing,
                    slopes[1],
                    own.northing,
                ])
            };
            survey.terms = survey.pairs.iter().map(terms).collect::<Option<_>>()?;
            let column = |index: usize| survey.terms.iter().map(|terms| terms[index]).collect();
            let (changes, _, squares) =
                solve_linear(vec![vec![1.0; survey.terms.len()], column(1), column(0)]);
            survey.noise = (squares / (survey.terms.len() - 2) as f64).sqrt().max(1e-13);
            if is_last {
                return squares.is_finite().then_some(survey);
            }
            survey.measured = [size * (1.0 + changes[0]), (f + changes[1]).max(0.0)];
        }
        None
    }

    /// The eastings' relative misfit.
    pub fn misfit(&self, figure: Figure) -> f64 {
        let ([size, f], [own_size, own_f]) = (figure.numbers(), self.measured);
        root_mean_square(
            self.terms
                .iter()
                .map(|terms| terms[0] - (size / own_size - 1.0) - terms[1] * (f - own_f)),
        )
    }

    /// The northing that a figure gives the equator, and the northings' misfit, in metres.
    pub fn equator(&self, figure: Figure) -> [f64; 2] {
        let ([size, f], [own_size, own_f]) = (figure.numbers(), self.measured);
        let residuals = || {
            self.terms
                .iter()
                .map(|terms| terms[2] - terms[4] * (size / own_size - 1.0) - terms[3] * (f - own_f))
        };
        let mean = residuals().sum::<f64>() / self.terms.len() as f64;
        [mean, root_mean_square(residuals().map(|residual| residual - mean))]
    }

    /// How far a misfit may go. Rounding in single precision can put all the eastings off alike.
    fn allowed(&self) -> f64 {
        SLOPPINESS + 30.0 * self.noise.min(1e-6)
    }

    /// The named ellipsoids, and those that two constants make.
    fn spheroids(&self, constants: &Constants) -> Vec<Spheroid> {
        let mut all: Vec<_> =
            Ellipsoid::names().flat_map(Ellipsoid::from_name).map(Spheroid::of).collect();
        let f = self.measured[1];
        let near = |low: f64, high: f64| constants.between(low.min(high), low.max(high)).to_vec();
        let [low, high] = [f - 2e-5, f + 2e-5];
        for a in constants.lengths_between(6.33e6, 6.41e6) {
            let shapes = [
                ("inv_f", near(1.0 / low, 1.0 / high)),
                ("e2", near(low * (2.0 - low), high * (2.0 - high))),
                ("b", constants.lengths_between(a * (1.0 - high), a * (1.0 - low))),
                ("f", [near(low, high), vec![0.0]].concat()),
                (
                    "e2",
                    near((low * (2.0 - low)).sqrt(), (high * (2.0 - high)).sqrt())
                        .iter()
                        .map(|e| e * e)
                        .collect(),
                ),
            ];
            all.extend(shapes.iter().flat_map(|(key, numbers)| {
                numbers.iter().flat_map(|&number| Spheroid::new(a, (key, number)))
            }));
        }
        all
    }

    /// The likeliest figure. `scales` are central scales to try, besides the simple ones and the code's.
    pub fn figure(&self, constants: &Constants, scales: &[f64]) -> Option<Figure> {
        let ([size, f], allowed) = (self.measured, self.allowed());
        let with_scales = |spheroid: Spheroid| {
            let own = size / spheroid.ellipsoid.semi_major_axis();
            let simple = Some(simplest(own, allowed, 1.0, &[]))
                .filter(|&(_, digits)| digits <= 4.0)
                .map(|(scale, _)| scale);
            let all = [scales, simple.as_slice(), constants.between(own - allowed, own + allowed)]
                .concat();
            all.into_iter().map(move |central_scale| Figure { spheroid, central_scale })
        };
        let spheroids = self.spheroids(constants);
        let fitting = |figures: Vec<Figure>| {
            self.likeliest(
                figures.into_iter().filter(|&figure| self.misfit(figure) <= allowed).collect(),
                constants,
            )
        };
        let measured_scale = |spheroid: Spheroid| {
            let central_scale =
                simplest(size / spheroid.ellipsoid.semi_major_axis(), 4.0 * self.noise, 1.0, &[]).0;
            Some(Figure { spheroid, central_scale })
                .filter(|&figure| self.misfit(figure) <= 1e-7 + 5.0 * self.noise)
        };
        // A compiler may have left only a product of the scale and the axis, or no number of the ellipsoid's.
        let unfolded = |figure: Figure| {
            let (own, is_product) = (
                figure.spheroid.ellipsoid,
                figure.central_scale == 1.0 && figure.spheroid.name.is_none(),
            );
            let is_factor = |other: &&Spheroid| {
                let scale = own.semi_major_axis() / other.ellipsoid.semi_major_axis();
                is_product
                    && other.name.is_some()
                    && (other.ellipsoid.flattening() - own.flattening()).abs() < 1e-9
                    && (0.999..0.99999).contains(&scale)
            };
            let other = spheroids
                .iter()
                .filter(is_factor)
                .max_by_key(|other| constants.has_length(other.ellipsoid.semi_major_axis()));
            other.copied().and_then(measured_scale).unwrap_or(figure)
        };
        fitting(spheroids.iter().copied().flat_map(with_scales).collect())
            .map(unfolded)
            .or_else(|| fitting(spheroids.iter().copied().filter_map(measured_scale).collect()))
            .or_else(|| {
                let central_scale = if size < 6.3765e6 && f > 0.0 { 0.9996 } else { 1.0 };
                let [a, f] =
                    [(size / central_scale, 4.0 * self.noise * size), (f, 20.0 * self.noise)]
                        .map(|(own, reach)| simplest(own, reach, 1.0, &[]).0);
                Some(Figure { spheroid: Spheroid::new(a, ("f", f)).ok()?, central_scale })
                    .filter(|_| self.noise < 1e-9)
            })
    }

    /// How badly each figure does, against the best that the survey can tell.
    pub fn costs(&self, figures: &[Figure]) -> Vec<f64> {
        let floor = (2.0 * self.noise).max(NEGLIGIBLE);
        let least = figures
            .iter()
            .map(|&figure| self.equator(figure)[1])
            .fold(f64::INFINITY, f64::min)
            .max(0.5);
        figures
            .iter()
            .map(|&figure| {
                (self.misfit(figure) / floor).max(1.0) + (self.equator(figure)[1] / least).max(1.0)
            })
            .collect()
    }

    /// Of those whose axis the code has, or else whose shape, the one that fits. A name goes before odd numbers.
    fn likeliest(&self, mut figures: Vec<Figure>, constants: &Constants) -> Option<Figure> {
        let support = |figure: &Figure| {
            let has_axis = figure.evidence(constants) > 0;
            (has_axis, !has_axis && figure.has_shape(constants))
        };
        let best = figures.iter().map(support).max()?;
        figures.retain(|figure| support(figure) == best);
        let rank = |(figure, cost): &(Figure, f64)| {
            let discount = if figure.spheroid.name.is_some() { 0.6 } else { 1.0 }
                * 0.99_f64.powi(figure.evidence(constants).into());
            // Among equals, the shorter scale and the closer fit.
            let digits = simplest(figure.central_scale, 1e-15, 1.0, &[]).1;
            cost * discount * (1.0 + 0.02 * digits)
                + 1e-3 * (self.misfit(*figure) / (5.0 * self.noise)).clamp(1.0, 3.0)
        };
        let costs = self.costs(&figures);
        figures
            .into_iter()
            .zip(costs)
            .min_by(|first, second| rank(first).total_cmp(&rank(second)))
            .map(|(figure, _)| figure)
    }
}
