//! The coefficients of one ellipsoid, as polynomials in x = n cos 2ζ.

use super::tables;
use crate::ellipsoid::Ellipsoid;
use crate::math::complex_lanes::ComplexLanes;
use crate::math::fourier::{cosine_polynomial, polynomial, sine_polynomial, slope_polynomial};
use crate::math::lanes::Lanes;

/// Krüger's series in one direction, to `K` terms. `D` is `K + 1`.
#[derive(Clone, Copy, Debug)]
pub struct Krueger<const K: usize, const D: usize> {
    shift: [f64; K],
    slope: [f64; D],
}

/// sin ζ cos ζ and n cos 2ζ: all that the series need of a point.
#[derive(Clone, Copy)]
pub struct DoubleAngle<V> {
    half_sine: ComplexLanes<V>,
    x: ComplexLanes<V>,
}

impl<const K: usize, const D: usize> Krueger<K, D> {
    fn new(coefficients: &[f64], n: f64) -> Self {
        const { assert!(D == K + 1) };
        let shift = sine_polynomial(coefficients, n);
        Self { shift, slope: slope_polynomial(&shift, n) }
    }

    /// Σ cₖ sin 2kζ (Deakin 2014, eq. 11 and 28).
    #[inline(always)]
    pub fn shift<V: Lanes>(&self, at: DoubleAngle<V>) -> ComplexLanes<V> {
        at.half_sine.times(at.x.polynomial(&self.shift))
    }

    /// 1 + Σ 2k cₖ cos 2kζ (eq. 18).
    #[inline(always)]
    pub fn slope<V: Lanes>(&self, at: DoubleAngle<V>) -> ComplexLanes<V> {
        let sum = at.x.polynomial(&self.slope);
        ComplexLanes { re: sum.re + 1.0, im: sum.im }
    }
}

/// Series of one length, and how far from the central meridian they are exact to rounding.
/// Those between the latitudes φ and χ have `L` terms.
#[derive(Clone, Copy, Debug)]
pub struct Tier<const K: usize, const D: usize, const L: usize> {
    n: f64,
    pub forward: Krueger<K, D>,
    pub inverse: Krueger<K, D>,
    /// tan χ / tan φ - 1, in n cos 2φ.
    pub tangent_ratio: [f64; L],
    /// cos χ / cos φ - 1, in n cos 2φ.
    pub cosine_ratio: [f64; L],
    /// (φ - χ) / (sin χ cos χ), in n cos 2χ.
    pub geodetic: [f64; L],
    /// dμ/dχ - 1 for the rectifying latitude μ, in n cos 2χ.
    pub meridian_slope: [f64; L],
    /// The least sech²η' that the forward series takes.
    pub least_sech_squared: f64,
    /// The largest η that the inverse series takes.
    pub largest_easting: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Series {
    /// Out to 67° on the Earth.
    pub wide: Tier<12, 13, 7>,
    /// Out to 80° on the Earth.
    pub far: Tier<48, 49, 19>,
}

/// Above this the wide tier's latitude series are too short, and the far tier does its work.
const SHORT_SERIES_FLATTENING: f64 = 1.0 / 149.0;
/// At a distance d in η' from the branch point, each term is exp(-2d) times the one before.
const WIDE_MARGIN: f64 = 1.15;
const FAR_MARGIN: f64 = 0.3;
/// The branch point's η exceeds its η' by this much at least.
const BRANCH_GAIN: f64 = 0.13;
/// Beyond this η' (reached on near-spheres only), tanh η' is too close to 1 to carry the easting.
const LARGEST_EASTING: f64 = 7.0;

/// cₖ / nᵏ of every table.
struct Coefficients {
    alpha: [f64; 48],
    beta: [f64; 48],
    geodetic: [f64; 19],
    tangent_ratio: [f64; 19],
    cosine_ratio: [f64; 19],
}

impl<const K: usize, const D: usize, const L: usize> Tier<K, D, L> {
    /// `reach` is the largest η'.
    fn new(of: &Coefficients, n: f64, reach: Option<f64>) -> Self {
        let reach = reach.map(|reach| reach.min(LARGEST_EASTING));
        let mut meridian_slope = [0.0; L];
        for (k, slope) in meridian_slope.iter_mut().enumerate().skip(1) {
            *slope = 2.0 * k as f64 * of.alpha[k - 1];
        }
        Self {
            n,
            forward: Krueger::new(&of.alpha, n),
            inverse: Krueger::new(&of.beta, n),
            tangent_ratio: cosine_polynomial(&of.tangent_ratio, n),
            cosine_ratio: cosine_polynomial(&of.cosine_ratio, n),
            geodetic: sine_polynomial(&of.geodetic, n),
            meridian_slope: cosine_polynomial(&meridian_slope, n),
            least_sech_squared: reach.map_or(f64::INFINITY, |reach| reach.cosh().powi(-2)),
            largest_easting: reach.map_or(-1.0, |reach| reach + BRANCH_GAIN),
        }
    }

    /// n cos 2θ from sin²θ.
    #[inline(always)]
    pub fn latitude_variable<V: Lanes>(&self, sin_squared: V) -> V {
        sin_squared.mul_add(-2.0 * self.n, self.n)
    }

    /// From sin ζ and cos ζ.
    #[inline(always)]
    pub fn double_angle<V: Lanes>(
        &self,
        sin: ComplexLanes<V>,
        cos: ComplexLanes<V>,
    ) -> DoubleAngle<V> {
        let re = self.latitude_variable(sin.re.mul_sub(sin.re, sin.im * sin.im));
        DoubleAngle {
            half_sine: sin.times(cos),
            x: ComplexLanes { re, im: sin.re * sin.im * (-4.0 * self.n) },
        }
    }
}

impl Series {
    pub fn new(ellipsoid: Ellipsoid) -> Self {
        // A smaller n changes no result, and its powers would underflow.
        let n = if ellipsoid.is_round() { 0.0 } else { ellipsoid.third_flattening() };
        let at_n = |row| polynomial(row, n);
        let coefficients = Coefficients {
            alpha: tables::ALPHA.map(at_n),
            beta: tables::BETA.map(at_n),
            geodetic: tables::GEODETIC_LATITUDE.map(at_n),
            tangent_ratio: tables::TANGENT_RATIO.map(at_n),
            cosine_ratio: tables::COSINE_RATIO.map(at_n),
        };
        let branch = ellipsoid.branch_spherical_easting();
        let short = ellipsoid.flattening() <= SHORT_SERIES_FLATTENING;
        Self {
            wide: Tier::new(&coefficients, n, short.then_some(branch - WIDE_MARGIN)),
            far: Tier::new(&coefficients, n, Some(branch - FAR_MARGIN)),
        }
    }
}
