//! Latitude and longitude to the grid, by Krüger's series (Deakin 2014, eq. 6-22).
//!
//! | Paper | Here |
//! |---|---|
//! | φ, ω | `lat`, `lon` |
//! | φ' | χ, the conformal latitude |
//! | ξ' + iη' | ζ', the projection of the conformal sphere |
//! | p + iq | `slope` |

use fearless_simd::prelude::*;

use super::series::{DoubleAngle, Tier};
use super::{Direction, Engine};
use crate::error::Result;
use crate::frame::solver::Solver;
use crate::frame::{Factors, Folded, Frame, Input, Output};
use crate::math::elementary::{
    atan_small, atan_tiny, atan2, atanh, atanh_small, cos_m1_small, sin_cos, sin_right_angle, sin_small,
};
use crate::math::lanes::{ComplexLanes, Lanes};
use crate::math::two_part::TwoPart;

/// From latitude and longitude to northing and easting.
pub struct Forward;

/// A point of the conformal sphere, as a unit vector.
#[derive(Clone, Copy)]
struct OnSphere<V> {
    /// sin χ = sin ξ' sech η'.
    up: V,
    /// cos χ cos ω = cos ξ' sech η'.
    front: V,
    /// cos χ sin ω = tanh η'.
    side: V,
    cosh_squared: V,
}

impl<V: Lanes> OnSphere<V> {
    #[inline(always)]
    fn double_angle(self, n: f64) -> DoubleAngle<V> {
        let (up, front) = (self.up * self.cosh_squared, self.front * self.cosh_squared);
        let sin = ComplexLanes { re: up, im: front * self.side };
        DoubleAngle::new(sin, ComplexLanes { re: front, im: -(up * self.side) }, n)
    }
}

/// What the kernels know of a point when they come to its scale and convergence.
struct Local<V> {
    sin_lat: V,
    /// cos χ / cos φ - 1.
    cosine_ratio: V,
    sin_lon: V,
    cos_lon: V,
    sphere: OnSphere<V>,
    slope: ComplexLanes<V>,
}

impl<V: Lanes> Local<V> {
    /// Eq. 21, with cos φ cancelled so that it holds at the pole.
    #[inline(always)]
    fn scale(&self, frame: &Frame) -> V {
        let w_squared = (self.sin_lat * self.sin_lat).mul_add(-frame.ellipsoid.e2(), 1.0);
        let on_sphere = self.cosine_ratio.mul_add(frame.radius_scale, frame.radius_scale);
        let scale = on_sphere * (self.slope.norm_squared() * (w_squared * self.sphere.cosh_squared)).sqrt();
        // On the central meridian the definition gives the scale, free of rounding.
        self.sphere.side.simd_eq(0.0).select(scale.filled(frame.central_scale), scale)
    }

    /// A number whose argument is the convergence: the two angles of eq. 22 as one, with signs.
    #[inline(always)]
    fn bearing(&self) -> ComplexLanes<V> {
        ComplexLanes { re: self.cos_lon, im: self.sphere.up * self.sin_lon }.times(self.slope.conjugate())
    }
}

impl Forward {
    /// The distances of a folded point of the near tier from the two axes.
    ///
    /// The northing is A φ, formed exactly, plus corrections below 0.01 A. The errors of the sines
    /// therefore hardly reach it, and they need no range reduction.
    #[inline(always)]
    pub(super) fn near_distances<V: Lanes>(
        engine: &Engine,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (TwoPart<V>, TwoPart<V>, Factors<V>) {
        let Engine { frame, series, .. } = engine;
        let (angles, tier) = (&frame.angles, &series.near);
        let (lat, lon) = (point.north.rounded, point.east.rounded * angles.to_radians);
        let sin_lat = sin_right_angle(lat * angles.to_radians);
        let cos_lat = sin_right_angle((lat.filled(angles.right_angle.hi) - lat) * angles.to_radians);
        let (sin_lon, cos_lon_m1) = (sin_small(lon), cos_m1_small(lon));

        let sin_squared = sin_lat * sin_lat;
        let x = series.variable(sin_squared);
        let tangent_ratio = x.polynomial(&tier.latitudes.tangent_ratio);
        let cosine_ratio = x.polynomial(&tier.latitudes.cosine_ratio);
        let cos_chi = cos_lat.mul_add(cosine_ratio, cos_lat);
        let raised = sin_lat.mul_add(tangent_ratio, sin_lat);
        let side = cos_chi * sin_lon;
        let sphere = OnSphere {
            up: raised.mul_add(cosine_ratio, raised),
            front: cos_chi.mul_add(cos_lon_m1, cos_chi),
            side,
            cosh_squared: (-side).mul_add(side, 1.0).recip(),
        };

        // ξ' - φ, by the subtraction theorem of the tangent on eq. 9.
        let gap = tangent_ratio - cos_lon_m1;
        let tilt = atan_tiny(sin_lat * cos_lat * gap / sin_squared.mul_add(gap, cos_lon_m1 + 1.0));
        let double = sphere.double_angle(series.n);
        let shift = tier.forward.shift(double);
        let north = TwoPart::product(lat, frame.length_per_angle, (tilt + shift.re) * frame.radius);
        let east = TwoPart { hi: lat.filled(0.0), lo: (atanh_small(side) + shift.im) * frame.radius };

        let mut factors = Factors::unwanted(lat);
        if with_factors {
            let slope = tier.forward.slope(double);
            let local = Local { sin_lat, cosine_ratio, sin_lon, cos_lon: cos_lon_m1 + 1.0, sphere, slope };
            let bearing = local.bearing();
            let convergence = atan_small(bearing.im / bearing.re) * angles.per_radian;
            factors.scale = local.scale(frame);
            factors.convergence = cos_lat.simd_eq(0.0).select(point.east.rounded, convergence);
        }
        (north, east, factors)
    }

    /// The same for any folded point, with the lanes that the tier is exact for.
    #[inline(always)]
    pub(super) fn distances<V: Lanes, const K: usize, const D: usize, const L: usize>(
        engine: &Engine,
        tier: &Tier<K, D, L>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (TwoPart<V>, TwoPart<V>, Factors<V>, V::Mask) {
        let Engine { frame, series, .. } = engine;
        let angles = &frame.angles;
        let (sin_lat, cos_lat) = sin_cos(angles.reduce(point.north.parts));
        let (sin_lon, cos_lon) = sin_cos(angles.reduce(point.east.parts));

        let x = series.variable(sin_lat * sin_lat);
        let tangent_ratio = x.polynomial(&tier.latitudes.tangent_ratio);
        let cosine_ratio = x.polynomial(&tier.latitudes.cosine_ratio);
        let cos_chi = cos_lat.mul_add(cosine_ratio, cos_lat);
        let up = sin_lat.mul_add(tangent_ratio.mul_add(cosine_ratio, tangent_ratio + cosine_ratio), sin_lat);
        let (front, side) = (cos_chi * cos_lon, cos_chi * sin_lon);
        let sech_squared = up.mul_add(up, front * front);
        let sphere = OnSphere { up, front, side, cosh_squared: sech_squared.recip() };

        // Eq. 9. Far out, atanh magnifies the rounding of `side`. The amount by which the vector
        // misses unit length corrects that, and gives the accuracy of the paper's asinh.
        let xi = atan2(up, front);
        let eta = atanh(side, (side + 1.0) * (side + 1.0) * sphere.cosh_squared);
        let shortfall = (side + 1.0).mul_sub(-side + 1.0, sech_squared);
        let correction = shortfall * (side * sphere.cosh_squared * 0.5);

        let double = sphere.double_angle(series.n);
        let shift = tier.forward.shift(double);
        let north = TwoPart::steps(xi.count, frame.octant, (xi.rest + shift.re) * frame.radius);
        let east = TwoPart::steps(eta.count, frame.log_step, (eta.rest + (shift.im + correction)) * frame.radius);

        let mut factors = Factors::unwanted(up);
        if with_factors {
            let local = Local { sin_lat, cosine_ratio, sin_lon, cos_lon, sphere, slope: tier.forward.slope(double) };
            let bearing = local.bearing();
            let convergence = angles.of_octants(atan2(bearing.im, bearing.re)).total();
            factors.scale = local.scale(frame);
            factors.convergence = cos_lat.simd_eq(0.0).select(point.east.rounded, convergence);
        }
        (north, east, factors, point.plausible & sech_squared.simd_ge(tier.least_sech_squared))
    }
}

impl Direction for Forward {
    #[inline(always)]
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V> {
        frame.fold_geodetic(input)
    }

    #[inline(always)]
    fn is_near<V: Lanes>(engine: &Engine, point: &Folded<V>) -> V::Mask {
        let lon = point.east.rounded * engine.frame.angles.to_radians;
        point.plausible & lon.simd_le(engine.series.near_longitude)
    }

    #[inline(always)]
    fn near<V: Lanes>(engine: &Engine, point: &Folded<V>, with_factors: bool) -> Output<V> {
        let (north, east, factors) = Self::near_distances(engine, point, with_factors);
        engine.frame.unfold_planar(point, north, east, factors)
    }

    #[inline(always)]
    fn general<V: Lanes, const K: usize, const D: usize, const L: usize>(
        engine: &Engine,
        tier: &Tier<K, D, L>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask) {
        let (north, east, factors, exact) = Self::distances(engine, tier, point, with_factors);
        (engine.frame.unfold_planar(point, north, east, factors), exact)
    }

    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output> {
        frame.forward_by(solver, input)
    }
}
