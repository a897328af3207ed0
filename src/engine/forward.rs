//! Latitude and longitude to the grid, by Krüger's series (Deakin 2014, eq. 6-22).
//!
//! | Paper | Here |
//! |---|---|
//! | φ, ω | `lat`, `lon` |
//! | φ' | χ, the conformal latitude |
//! | ξ' + iη' | ζ', the projection of the conformal sphere |
//! | p + iq | `slope` |

use super::Direction;
use super::polynomials::{self, Pairs, Polynomials};
use super::series::Series;
use crate::error::{Error, Result};
use crate::frame::solver::Solver;
use crate::frame::{FactorLanes, Folded, Frame, Input, Offset, Output};
use crate::math::complex_lanes::ComplexLanes;
use crate::math::elementary::{atan2, atanh, sin_cos};
use crate::math::lanes::{Lanes, polynomials};
use crate::math::two_part::TwoPart;

/// From latitude and longitude to northing and easting.
pub struct Forward;

/// The distances of a folded point from the two axes, its factors, and the lanes that the tier is
/// exact for.
#[inline(always)]
pub fn distances<V: Lanes>(
    tier: &Series,
    point: &Folded<V>,
    with_factors: bool,
) -> (TwoPart<V>, Offset<V>, FactorLanes<V>, V::Mask) {
    let frame = tier.frame;
    let (sin_lat, cos_lat) = sin_cos(frame.angles.reduce(point.north.parts));
    let (sin_lon, cos_lon) = sin_cos(frame.angles.reduce(point.east.parts));

    // The point of the conformal sphere as a unit vector: sin ξ' sech η', cos ξ' sech η', tanh η'.
    let sin_squared = sin_lat * sin_lat;
    let x = tier.latitude_variable(sin_squared);
    let [tangent_ratio, cosine_ratio] =
        polynomials([x; 2], [tier.tangent_ratio, tier.cosine_ratio]);
    let cos_chi = cos_lat.mul_add(cosine_ratio, cos_lat);
    let up =
        sin_lat.mul_add(tangent_ratio.mul_add(cosine_ratio, tangent_ratio + cosine_ratio), sin_lat);
    let (front, side) = (cos_chi * cos_lon, cos_chi * sin_lon);
    let sech_squared = up.mul_add(up, front * front);
    let cosh_squared = sech_squared.recip();

    // Eq. 9. Far out, atanh magnifies the rounding of `side`. The amount by which the vector misses
    // unit length corrects that, and gives the accuracy of the paper's asinh.
    let (xi, eta) =
        atan2(up, front).finish_with(atanh(side, (side + 1.0) * (side + 1.0) * cosh_squared));
    let shortfall = (side + 1.0).mul_sub(side.filled(1.0) - side, sech_squared);
    let correction = shortfall * (side * cosh_squared * 0.5);

    // Eq. 11, 15 and 16. The sine and cosine of ζ' follow from the vector by algebra.
    let (sin, cos) = (up * cosh_squared, front * cosh_squared);
    let double = tier.double_angle(
        ComplexLanes { re: sin, im: cos * side },
        ComplexLanes { re: cos, im: -(sin * side) },
    );
    let shift = tier.forward.shift(double);
    let north = TwoPart::steps(xi.count, tier.octant, (xi.rest + shift.re) * tier.radius);
    let east = TwoPart::steps(
        eta.count,
        tier.log_step,
        (eta.rest + (shift.im + correction)) * tier.radius,
    );

    let mut factors = FactorLanes::unwanted(up);
    if with_factors {
        // Eq. 21, with cos φ cancelled so that it holds at the pole.
        let slope = tier.forward.slope(double);
        let w_squared = sin_squared.mul_add(-frame.ellipsoid.e2(), 1.0);
        let on_sphere = cosine_ratio.mul_add(tier.radius_scale, tier.radius_scale);
        let scale = on_sphere * (slope.norm_squared() * (w_squared * cosh_squared)).sqrt();
        // The two angles of eq. 22 as one, which keeps their signs.
        let bearing = ComplexLanes { re: cos_lon, im: up * sin_lon }.times(slope.conjugate());
        let convergence = frame.angles.of_octants(atan2(bearing.im, bearing.re).finish()).total();
        // On the central meridian and at the pole the definitions give them, free of rounding.
        factors.scale = scale.unless(side.equal(0.0), frame.central_scale);
        factors.convergence = convergence.unless(cos_lat.equal(0.0), point.east.rounded);
    }
    (
        north,
        Offset::Large(east),
        factors,
        point.plausible & sech_squared.at_least(tier.least_sech_squared),
    )
}

impl Direction for Forward {
    const IS_FORWARD: bool = true;

    #[inline(always)]
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V> {
        frame.fold_geodetic(input)
    }

    #[inline(always)]
    fn holds<V: Lanes, const T: usize>(tier: &Polynomials<T>, point: &Folded<V>) -> V::Mask {
        tier.holds_geodetic(point)
    }

    #[inline(always)]
    fn by_polynomials<V: Lanes>(
        pairs: &impl Pairs<V>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> Output<V> {
        let (north, east, factors) = polynomials::forward(pairs, point, with_factors);
        pairs.frame().unfold_planar(point, north, east, factors)
    }

    #[inline(always)]
    fn by_series<V: Lanes>(
        tier: &Series,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask) {
        let (north, east, factors, exact) = distances(tier, point, with_factors);
        (tier.frame.unfold_planar(point, north, east, factors), exact)
    }

    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output> {
        frame.forward_by(solver, input)
    }

    fn refusal(frame: &Frame, input: &Input) -> Error {
        frame.angles.check(input.north, input.east).err().unwrap_or(Error::Internal)
    }
}
