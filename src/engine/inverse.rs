//! The grid to latitude and longitude, by Krüger's series (Deakin 2014, eq. 25-39).
//!
//! | Paper | Here |
//! |---|---|
//! | ξ + iη | ζ, the grid point over the rectifying radius |
//! | ξ' + iη' | ζ', the projection of the conformal sphere |
//! | φ' | χ, the conformal latitude |
//! | φ, ω | `lat`, `lon` |

use std::f64::consts::{FRAC_2_PI, LOG2_E};

use super::Direction;
use super::polynomials::{self, Pairs, Polynomials};
use super::series::Series;
use crate::error::{Error, Result};
use crate::frame::solver::Solver;
use crate::frame::{FactorLanes, Folded, Frame, Input, Offset, Output};
use crate::math::complex_lanes::ComplexLanes;
use crate::math::elementary::{
    Stepped, atan2, shifted_sin_cos, shifted_sinh_cosh, sin_cos, sinh_cosh,
};
use crate::math::lanes::Lanes;

/// From northing and easting to latitude and longitude.
pub struct Inverse;

impl Direction for Inverse {
    const IS_FORWARD: bool = false;

    #[inline(always)]
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V> {
        frame.fold_planar(input)
    }

    #[inline(always)]
    fn holds<V: Lanes, const T: usize>(tier: &Polynomials<T>, point: &Folded<V>) -> V::Mask {
        tier.holds_planar(point)
    }

    #[inline(always)]
    fn by_polynomials<V: Lanes>(
        pairs: &impl Pairs<V>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> Output<V> {
        let (lat, lon, factors) = polynomials::inverse(pairs, point, with_factors);
        pairs.frame().unfold_geodetic(point, lat, lon, factors)
    }

    #[inline(always)]
    fn by_series<V: Lanes>(
        tier: &Series,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask) {
        let (frame, angles) = (tier.frame, tier.frame.angles);
        // Whole steps come off while the coordinates are still exact lengths.
        let count = point.north.rounded.round_product(FRAC_2_PI * tier.per_radius);
        let xi = Stepped {
            count,
            rest: point.north.parts.less_steps(count + count, tier.octant).total()
                * tier.per_radius,
        };
        let count = point.east.rounded.round_product(LOG2_E * tier.per_radius);
        let rest =
            point.east.parts.less_steps(count + count, tier.log_step).total() * tier.per_radius;
        let eta = Stepped { count, rest };

        // Eq. 28. After it, the sines and cosines are those of ξ' and η'.
        let ((sin, cos), (sinh, cosh)) = (sin_cos(xi), sinh_cosh(eta));
        let sin_zeta = ComplexLanes { re: sin * cosh, im: cos * sinh };
        let double =
            tier.double_angle(sin_zeta, ComplexLanes { re: cos * cosh, im: -(sin * sinh) });
        let shift = tier.inverse.shift(double);
        let (sin, cos) = shifted_sin_cos((sin, cos), shift.re);
        let (sinh, cosh) = shifted_sinh_cosh((sinh, cosh), shift.im);
        // A northing rounded past the far side's equator is on it.
        let sin = sin.max(0.0);

        // Eq. 32 and 39, and a series in place of Newton's method for the latitude.
        let level = sinh.mul_add(sinh, cos * cos).sqrt();
        let sech = cosh.recip();
        let sin_chi = sin * sech;
        let x = tier.latitude_variable(sin_chi * sin_chi);
        let (chi, lon) = atan2(sin, level).finish_with(atan2(sinh, cos));
        let rest = (sin_chi * (level * sech)).mul_add(x.polynomial(tier.geodetic), chi.rest);
        let lat = angles.of_octants(Stepped { rest, ..chi }).total();
        let lon = Offset::Large(angles.of_octants(lon));

        let mut factors = FactorLanes::unwanted(sin);
        if with_factors {
            let slope = tier.inverse.slope(double);
            let bearing = ComplexLanes { re: cos, im: sin_chi * sinh }.times(slope);
            // The scale is 1 on the central meridian, so the factor between the ellipsoid and the
            // conformal sphere is dχ/dμ. That spares the sine of the latitude in eq. 21.
            let shrinkage =
                x.polynomial(tier.meridian_slope).mul_add(sech, sech) * slope.norm_squared().sqrt();
            let central = x.filled(frame.central_scale);
            factors.scale = (central / shrinkage).unless(point.east.rounded.equal(0.0), central);
            factors.convergence = angles.of_octants(atan2(bearing.im, bearing.re).finish()).total();
        }
        let exact =
            point.plausible & point.east.rounded.at_most(tier.largest_easting * tier.radius);
        (frame.unfold_geodetic(point, lat, lon, factors), exact)
    }

    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output> {
        frame.inverse_by(solver, input)
    }

    fn refusal(_: &Frame, input: &Input) -> Error {
        let is_finite = input.north.is_finite() && input.east.is_finite();
        if is_finite { Error::OffEllipsoid } else { Error::NotFinite }
    }
}
