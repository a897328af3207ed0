//! The grid to latitude and longitude, by Krüger's series (Deakin 2014, eq. 25-39).
//!
//! | Paper | Here |
//! |---|---|
//! | ξ + iη | ζ, the grid point over the rectifying radius |
//! | ξ' + iη' | ζ', the projection of the conformal sphere |
//! | φ' | χ, the conformal latitude |
//! | φ, ω | `lat`, `lon` |

use std::f64::consts::{FRAC_2_PI, LOG2_E};

use fearless_simd::prelude::*;

use super::series::{DoubleAngle, Latitudes, Tier};
use super::{Direction, Engine};
use crate::error::Result;
use crate::frame::solver::Solver;
use crate::frame::{Factors, Folded, Frame, Input, Output};
use crate::math::elementary::{
    Stepped, asin_tiny, atan_small, atan2, cosh_m1_small, secant_m1_small, sech_m1_small, sin_cos,
    sin_right_angle, sinh_cosh, sinh_small,
};
use crate::math::lanes::{ComplexLanes, Lanes};
use crate::math::two_part::{HALF_PI, TwoPart};

/// From northing and easting to latitude and longitude.
pub struct Inverse;

/// The near tier's largest η on the equator. It shrinks to the pole as 1 - (2ξ/π)², which keeps
/// tan ω below 0.11.
const NEAR_EASTING: f64 = 0.085;

/// From the sine and cosine of ξ, and the hyperbolic ones of η.
#[inline(always)]
fn double_angle<V: Lanes>((sin, cos): (V, V), (sinh, cosh): (V, V), n: f64) -> DoubleAngle<V> {
    let sin_zeta = ComplexLanes { re: sin * cosh, im: cos * sinh };
    DoubleAngle::new(sin_zeta, ComplexLanes { re: cos * cosh, im: -(sin * sinh) }, n)
}

/// The scale is 1 on the central meridian, so the factor between the ellipsoid and the conformal
/// sphere is dχ/dμ. That spares the sine of the latitude which eq. 21 would need.
#[inline(always)]
fn scale<V: Lanes, const L: usize>(
    frame: &Frame,
    latitudes: &Latitudes<L>,
    point: &Folded<V>,
    x: V,
    sech_eta: V,
    slope: ComplexLanes<V>,
) -> V {
    let shrinkage = x.polynomial(&latitudes.meridian_slope).mul_add(sech_eta, sech_eta) * slope.norm_squared().sqrt();
    let central = x.filled(frame.central_scale);
    point.east.rounded.simd_eq(0.0).select(central, central / shrinkage)
}

impl Direction for Inverse {
    #[inline(always)]
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V> {
        frame.fold_planar(input)
    }

    #[inline(always)]
    fn is_near<V: Lanes>(engine: &Engine, point: &Folded<V>) -> V::Mask {
        let Engine { frame, series, .. } = engine;
        let widest = if series.near_longitude > 0.0 { NEAR_EASTING * frame.radius } else { 0.0 };
        let part = point.north.rounded * (FRAC_2_PI * frame.per_radius);
        // The last hundred metres before the pole are left to the tier that measures from it.
        point.east.rounded.simd_lt((part * part).mul_add(-widest, 0.99998 * widest))
    }

    /// The latitude is ξ, formed exactly, plus corrections below 0.01. The errors of the sines
    /// therefore hardly reach it, and they need no range reduction.
    #[inline(always)]
    fn near<V: Lanes>(engine: &Engine, point: &Folded<V>, with_factors: bool) -> Output<V> {
        let Engine { frame, series, .. } = engine;
        let (angles, tier) = (&frame.angles, &series.near);
        let xi = point.north.rounded * frame.per_radius;
        let eta = point.east.rounded * frame.per_radius;
        let (sin, cos) = (sin_right_angle(xi), sin_right_angle(xi.filled(HALF_PI.hi) - xi));
        let double = double_angle((sin, cos), (sinh_small(eta), cosh_m1_small(eta) + 1.0), series.n);
        let shift = tier.inverse.shift(double);

        // From here on ζ' takes the place of ζ. The shift is below 0.002, so two terms turn by it.
        let square = shift.re * shift.re;
        let turn_sin = (square * (-1.0 / 6.0)).mul_add(shift.re, shift.re);
        let turn_cos = square.polynomial(&[1.0, -0.5, 1.0 / 24.0]);
        let (sin, cos) = (sin.mul_add(turn_cos, cos * turn_sin), cos.mul_sub(turn_cos, sin * turn_sin));
        let eta = eta + shift.im;
        let (tan_lon, sech) = (sinh_small(eta) / cos, sech_m1_small(eta) + 1.0);

        // Eq. 32 and 39 give sin(ξ' - χ) = sin χ cos ξ' (sec ω - 1).
        let secant_m1 = secant_m1_small(tan_lon);
        let sin_chi = sin * sech;
        let sin_chi_cos = sin_chi * cos;
        let sag = sin_chi_cos * secant_m1;
        let x = series.variable(sin_chi * sin_chi);
        let rest = ((sin_chi_cos + sag) * sech).mul_add(x.polynomial(&tier.latitudes.geodetic), shift.re - asin_tiny(sag));
        let rest = point.north.parts.lo.mul_add(frame.per_radius, rest) * angles.per_radian;
        let lat = TwoPart::product(point.north.parts.hi, frame.angle_per_length, rest).total();
        let lon = TwoPart { hi: xi.filled(0.0), lo: atan_small(tan_lon) * angles.per_radian };

        let mut factors = Factors::unwanted(xi);
        if with_factors {
            let slope = tier.inverse.slope(double);
            let rise = sin_chi * tan_lon;
            let tangent = rise.mul_add(slope.re, slope.im) / (-rise).mul_add(slope.im, slope.re);
            factors.scale = scale(frame, &tier.latitudes, point, x, sech, slope);
            factors.convergence = atan_small(tangent) * angles.per_radian;
        }
        frame.unfold_geodetic(point, lat, lon, factors)
    }

    #[inline(always)]
    fn general<V: Lanes, const K: usize, const D: usize, const L: usize>(
        engine: &Engine,
        tier: &Tier<K, D, L>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask) {
        let Engine { frame, series, .. } = engine;
        let angles = &frame.angles;
        // Whole steps come off while the coordinates are still exact lengths.
        let count = point.north.rounded.round_product(FRAC_2_PI * frame.per_radius);
        let xi = Stepped { count, rest: point.north.parts.less_steps(count, frame.quadrant()).total() * frame.per_radius };
        let count = point.east.rounded.round_product(LOG2_E * frame.per_radius);
        let rest = point.east.parts.less_steps(count + count, frame.log_step).total() * frame.per_radius;
        let eta = Stepped { count, rest };

        let double = double_angle(sin_cos(xi), sinh_cosh(eta), series.n);
        let shift = tier.inverse.shift(double);
        let (sin, cos) = sin_cos(xi.plus_angle(shift.re));
        let (sinh, cosh) = sinh_cosh(eta.plus_logarithm(shift.im));
        // A northing rounded past the far side's equator is on it.
        let sin = sin.max(0.0);

        let level = sinh.mul_add(sinh, cos * cos).sqrt();
        let sech = cosh.recip();
        let sin_chi = sin * sech;
        let x = series.variable(sin_chi * sin_chi);
        let chi = atan2(sin, level);
        let rest = (sin_chi * (level * sech)).mul_add(x.polynomial(&tier.latitudes.geodetic), chi.rest);
        let lat = angles.of_octants(Stepped { rest, ..chi }).total();
        let lon = angles.of_octants(atan2(sinh, cos));

        let mut factors = Factors::unwanted(sin);
        if with_factors {
            let slope = tier.inverse.slope(double);
            let bearing = ComplexLanes { re: cos, im: sin_chi * sinh }.times(slope);
            factors.scale = scale(frame, &tier.latitudes, point, x, sech, slope);
            factors.convergence = angles.of_octants(atan2(bearing.im, bearing.re)).total();
        }
        let exact = point.plausible & point.east.rounded.simd_le(tier.largest_easting * frame.radius);
        (frame.unfold_geodetic(point, lat, lon, factors), exact)
    }

    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output> {
        frame.inverse_by(solver, input)
    }
}
