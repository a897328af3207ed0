//! The tiers where nearly all work is done: near, within 4° of the central meridian, and middle,
//! within 12°.
//!
//! Here Krüger's series and the conformal latitude are multiplied out into polynomials of two
//! variables, cut to the terms that count. With s and c the sine and cosine of the latitude φ:
//!
//! ```text
//! northing = A φ + s c P(λ², c²)      scale       = 1 + (λc)² P(λ², c²)
//! easting  = λ c P(λ², c²)            convergence = λ s (1 + (λc)² P(λ², c²))
//! ```
//!
//! and with ξ + iη the grid point over A, s and c those of ξ, and the slant t = η / c:
//!
//! ```text
//! φ = ξ + s c P(t², c²)               scale       = 1 + η² P(t², c²)
//! λ = t P(t², c²)                     convergence = t s P(t², c²)
//! ```
//!
//! Each P has its own coefficients, for a = 1. The leading terms A φ and ξ are formed exactly, and the
//! rest is below a quarter of the radius, so the result is within a nanometre before its last rounding.

use std::f64::consts::FRAC_PI_4;

use super::polynomial_tables;
use super::table::Tables;
use crate::ellipsoid::Ellipsoid;
use crate::frame::{FactorLanes, Folded, Frame, Offset};
use crate::math::elementary::sin_cos_of_right_angles;
use crate::math::lanes::{Lanes, Mask};
use crate::math::two_part::TwoPart;

pub const NEAR: usize = 0;
pub const MIDDLE: usize = 1;
const TIERS: [Tables; 2] = [polynomial_tables::NEAR, polynomial_tables::MIDDLE];

/// The range of the tables.
const LARGEST_FLATTENING: f64 = 1.0 / 290.0;
/// The numbers before the coefficients: the largest longitude in right angles, and the largest slant.
const LIMITS: usize = 2;

/// The tier `T` of one grid.
pub struct Polynomials<'a, const T: usize> {
    pub frame: &'a Frame,
    coefficients: &'a [f64],
    largest_longitude: f64,
    largest_easting: f64,
}

impl<'a, const T: usize> Polynomials<'a, T> {
    /// How many numbers depend on the flattening.
    pub const LEN: usize = LIMITS + TIERS[T].len_of(4);

    pub fn compute(ellipsoid: Ellipsoid, numbers: &mut [f64]) {
        let (tables, (limits, coefficients)) = (&TIERS[T], numbers.split_at_mut(LIMITS));
        if ellipsoid.flattening() > LARGEST_FLATTENING {
            // No point is within these.
            return limits.copy_from_slice(&[-1.0, 0.0]);
        }
        // The bound in `holds_planar` overrates the cosine by up to 0.5%.
        limits.copy_from_slice(&[tables.largest_degrees / 90.0, tables.largest_slant / 1.005]);
        tables.fill(ellipsoid.third_flattening(), coefficients);
    }

    #[inline(always)]
    pub fn new(frame: &'a Frame, numbers: &'a [f64]) -> Self {
        Self {
            frame,
            coefficients: &numbers[LIMITS..Self::LEN],
            largest_longitude: numbers[0] * frame.angles.right_angle.hi,
            largest_easting: numbers[1] * frame.radius.value(),
        }
    }

    #[inline(always)]
    pub fn holds_geodetic<V: Lanes>(&self, point: &Folded<V>) -> V::Mask {
        point.plausible & point.east.rounded.at_most(self.largest_longitude)
    }

    #[inline(always)]
    pub fn holds_planar<V: Lanes>(&self, point: &Folded<V>) -> V::Mask {
        let part = point.north.rounded * self.frame.per_quadrant;
        // Close to cos ξ, and zero a little short of the pole, where c has few digits left.
        let (square, width) = (part * part, self.largest_easting);
        let cos = square
            .mul_add((1.0 - FRAC_PI_4) * width, (FRAC_PI_4 - 2.0) * width)
            .mul_add(square, 0.9999 * width);
        point.east.rounded.below(cos) & part.at_most(1.0)
    }
}

/// The polynomials for each lane of a vector.
pub trait Pairs<V> {
    fn frame(&self) -> &Frame;
    /// Those of one table, which `INDEX` counts as [`Tables::pairs`] does.
    fn evaluate<const INDEX: usize>(&self, outer: V, inner: V) -> [V; 2];
}

impl<V: Lanes, const T: usize> Pairs<V> for Polynomials<'_, T> {
    #[inline(always)]
    fn frame(&self) -> &Frame {
        self.frame
    }

    #[inline(always)]
    fn evaluate<const INDEX: usize>(&self, outer: V, inner: V) -> [V; 2] {
        let (table, start) = const { (&TIERS[T].pairs[INDEX], TIERS[T].len_of(INDEX)) };
        table.evaluate(&self.coefficients[start..], outer, inner)
    }
}

/// The near tier in some lanes, and the middle one in the others. A tier that no lane needs costs nothing.
pub struct Either<'a, V: Lanes> {
    pub near: &'a Polynomials<'a, NEAR>,
    pub is_near: V::Mask,
    pub middle: Option<&'a Polynomials<'a, MIDDLE>>,
}

impl<V: Lanes> Pairs<V> for Either<'_, V> {
    #[inline(always)]
    fn frame(&self) -> &Frame {
        self.near.frame
    }

    #[inline(always)]
    fn evaluate<const INDEX: usize>(&self, outer: V, inner: V) -> [V; 2] {
        let mut pair = [outer; 2];
        if self.middle.is_none() || self.is_near.any() {
            pair = self.near.evaluate::<INDEX>(outer, inner);
        }
        let Some(middle) = self.middle else { return pair };
        let [first, second] = middle.evaluate::<INDEX>(outer, inner);
        [first.unless(self.is_near, pair[0]), second.unless(self.is_near, pair[1])]
    }
}

/// Northing, easting and factors of a folded point.
#[inline(always)]
pub fn forward<V: Lanes>(
    pairs: &impl Pairs<V>,
    point: &Folded<V>,
    with_factors: bool,
) -> (TwoPart<V>, Offset<V>, FactorLanes<V>) {
    let frame = pairs.frame();
    let Frame { angles, semi_major_axis, central_scale, .. } = *frame;
    let (lat, lon) = (point.north.rounded, point.east.rounded);
    let (sin, cos) = sin_cos_of_right_angles(lat * angles.to_right_angles);
    let radians = lon * angles.to_radians;
    let (outer, inner, scaled_cos) = (radians * radians, cos * cos, cos * semi_major_axis);
    let [north, east] = pairs.evaluate::<0>(outer, inner);
    let mut factors = FactorLanes::unwanted(lat);
    if with_factors {
        let [scale, convergence] = pairs.evaluate::<1>(outer, inner);
        let (square, turn) = (outer * inner, lon * sin.unless(cos.equal(0.0), 1.0));
        factors.scale = scale.mul_add(square * central_scale, central_scale);
        factors.convergence = convergence.mul_add(square * turn, turn);
    }
    let leading = TwoPart::product(lat, frame.length_per_angle);
    let north = TwoPart { lo: (sin * scaled_cos).mul_add(north, leading.lo), ..leading };
    (north, Offset::Small(radians * scaled_cos * east), factors)
}

/// Latitude, longitude and factors of a folded point.
#[inline(always)]
pub fn inverse<V: Lanes>(
    pairs: &impl Pairs<V>,
    point: &Folded<V>,
    with_factors: bool,
) -> (V, Offset<V>, FactorLanes<V>) {
    let frame = pairs.frame();
    let Frame { angles, central_scale, .. } = *frame;
    let (north, eta) = (point.north.parts, point.east.rounded * frame.per_radius);
    let part = point.north.rounded * frame.per_quadrant;
    let (sin, cos) = sin_cos_of_right_angles(part);
    let slant = eta / cos;
    let (outer, inner, angle) = (slant * slant, cos * cos, slant * angles.per_radian);
    let [lat, lon] = pairs.evaluate::<2>(outer, inner);
    let mut factors = FactorLanes::unwanted(eta);
    if with_factors {
        let [scale, convergence] = pairs.evaluate::<3>(outer, inner);
        factors.scale = scale.mul_add(eta * eta * central_scale, central_scale);
        factors.convergence = angle * sin * convergence;
    }
    let mut leading = TwoPart::product(north.hi, frame.angle_per_length);
    leading.lo = north.lo.mul_add(frame.angle_per_length.value(), leading.lo);
    let rest = (sin * cos * angles.per_radian).mul_add(lat, leading.lo);
    (leading.hi + rest, Offset::Small(angle * lon), factors)
}
