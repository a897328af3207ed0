//! The near tier: within 4° of the central meridian on the Earth, where nearly all work is done.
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
//! Each P has its own table. The leading terms A φ and ξ are formed exactly, and the rest is below
//! a tenth of the radius, so the result is within a fraction of a nanometre before its last rounding.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_4};

use super::zone_tables as tables;
use crate::frame::{Factors, Folded, Frame, Offset};
use crate::math::elementary::sin_right_angles;
use crate::math::fourier::polynomial;
use crate::math::lanes::Lanes;
use crate::math::two_part::TwoPart;

/// The range of the tables.
const LARGEST_FLATTENING: f64 = 1.0 / 290.0;
const LARGEST_LONGITUDE_DEGREES: f64 = 4.0;
const LARGEST_SLANT: f64 = 0.0705;

/// A polynomial of two variables, for every ellipsoid in range.
pub struct Table<const N: usize> {
    /// For each power of the outer variable, the number of powers of c².
    pub rows: &'static [usize],
    /// The coefficients row by row, lowest powers first, each as a polynomial in n.
    pub terms: [&'static [f64]; N],
}

impl<const N: usize> Table<N> {
    /// The coefficients of `factor` · P for an outer variable that is `unit` times too small.
    fn at(&self, n: f64, factor: f64, unit: f64) -> [f64; N] {
        let mut coefficients = self.terms.map(|term| polynomial(term, n));
        let (mut start, mut factor) = (0, factor);
        for length in self.rows {
            for coefficient in &mut coefficients[start..start + length] {
                *coefficient *= factor;
            }
            (start, factor) = (start + length, factor * unit);
        }
        coefficients
    }

    #[inline(always)]
    fn evaluate<V: Lanes>(&self, coefficients: &[f64; N], outer: V, inner: V) -> V {
        let (mut sum, mut end) = (outer, N);
        for &length in self.rows.iter().rev() {
            let row = inner.polynomial(&coefficients[end - length..end]);
            sum = if end == N { row } else { sum.mul_add(outer, row) };
            end -= length;
        }
        sum
    }
}

macro_rules! coefficients_of {
    ($table:ident) => {
        [f64; tables::$table.terms.len()]
    };
}

/// The polynomials of one grid, in its units.
#[derive(Clone, Copy, Debug)]
pub struct ZonePolynomials {
    /// No point is within these if the ellipsoid is out of range.
    largest_longitude: f64,
    largest_easting: f64,
    northing: coefficients_of!(FORWARD_NORTH),
    easting: coefficients_of!(FORWARD_EAST),
    forward_scale: coefficients_of!(FORWARD_SCALE),
    forward_convergence: coefficients_of!(FORWARD_CONVERGENCE),
    lat: coefficients_of!(INVERSE_NORTH),
    lon: coefficients_of!(INVERSE_EAST),
    inverse_scale: coefficients_of!(INVERSE_SCALE),
    inverse_convergence: coefficients_of!(INVERSE_CONVERGENCE),
}

/// Sine and cosine of 0 to 1 right angles.
#[inline(always)]
fn sin_cos<V: Lanes>(part: V) -> (V, V) {
    (sin_right_angles(part), sin_right_angles(part.filled(1.0) - part))
}

impl ZonePolynomials {
    pub fn new(frame: &Frame) -> Self {
        let Frame { angles, semi_major_axis, central_scale, .. } = *frame;
        let n = frame.ellipsoid.third_flattening();
        let in_range = frame.ellipsoid.flattening() <= LARGEST_FLATTENING;
        let square = angles.to_radians * angles.to_radians;
        Self {
            largest_longitude: if in_range {
                angles.right_angle.hi / 90.0 * LARGEST_LONGITUDE_DEGREES
            } else {
                -1.0
            },
            // The bound in `holds_planar` overrates the cosine by up to 0.5%.
            largest_easting: if in_range { LARGEST_SLANT / 1.005 * frame.radius } else { 0.0 },
            northing: tables::FORWARD_NORTH.at(n, semi_major_axis, square),
            easting: tables::FORWARD_EAST.at(n, semi_major_axis * angles.to_radians, square),
            forward_scale: tables::FORWARD_SCALE.at(n, central_scale * square, square),
            forward_convergence: tables::FORWARD_CONVERGENCE.at(n, square, square),
            lat: tables::INVERSE_NORTH.at(n, angles.per_radian, 1.0),
            lon: tables::INVERSE_EAST.at(n, angles.per_radian, 1.0),
            inverse_scale: tables::INVERSE_SCALE.at(n, central_scale, 1.0),
            inverse_convergence: tables::INVERSE_CONVERGENCE.at(n, angles.per_radian, 1.0),
        }
    }

    #[inline(always)]
    pub fn holds_geodetic<V: Lanes>(&self, point: &Folded<V>) -> V::Mask {
        point.plausible & point.east.rounded.at_most(self.largest_longitude)
    }

    #[inline(always)]
    pub fn holds_planar<V: Lanes>(&self, frame: &Frame, point: &Folded<V>) -> V::Mask {
        let part = point.north.rounded * (FRAC_2_PI * frame.per_radius);
        // Close to cos ξ and zero a little short of the pole, where c has few digits left. Past the
        // pole it stays negative, because the square is capped.
        let (square, width) = ((part * part).min(1.0), self.largest_easting);
        let cos = square.polynomial(&[
            0.9999 * width,
            (FRAC_PI_4 - 2.0) * width,
            (1.0 - FRAC_PI_4) * width,
        ]);
        point.east.rounded.below(cos)
    }

    /// Northing, easting and factors of a folded point.
    #[inline(always)]
    pub fn forward<V: Lanes>(
        &self,
        frame: &Frame,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (TwoPart<V>, Offset<V>, Factors<V>) {
        let (lat, lon) = (point.north.rounded, point.east.rounded);
        let (sin, cos) = sin_cos(lat * frame.angles.to_right_angles);
        let (outer, inner, across) = (lon * lon, cos * cos, lon * cos);
        let rest = sin * cos * tables::FORWARD_NORTH.evaluate(&self.northing, outer, inner);
        let east = across * tables::FORWARD_EAST.evaluate(&self.easting, outer, inner);
        let mut factors = Factors::unwanted(lat);
        if with_factors {
            let (square, turn) = (across * across, lon * sin.unless(cos.equal(0.0), 1.0));
            factors.scale = tables::FORWARD_SCALE
                .evaluate(&self.forward_scale, outer, inner)
                .mul_add(square, frame.central_scale);
            factors.convergence = tables::FORWARD_CONVERGENCE
                .evaluate(&self.forward_convergence, outer, inner)
                .mul_add(square * turn, turn);
        }
        (TwoPart::product(lat, frame.length_per_angle, rest), Offset::Small(east), factors)
    }

    /// Latitude, longitude and factors of a folded point.
    #[inline(always)]
    pub fn inverse<V: Lanes>(
        &self,
        frame: &Frame,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (V, Offset<V>, Factors<V>) {
        let (north, eta) = (point.north.parts, point.east.rounded * frame.per_radius);
        let (sin, cos) = sin_cos(point.north.rounded * (FRAC_2_PI * frame.per_radius));
        let slant = eta / cos;
        let (outer, inner) = (slant * slant, cos * cos);
        let rest = (sin * cos).mul_add(
            tables::INVERSE_NORTH.evaluate(&self.lat, outer, inner),
            north.lo * frame.angle_per_length.value(),
        );
        let lon = slant * tables::INVERSE_EAST.evaluate(&self.lon, outer, inner);
        let mut factors = Factors::unwanted(eta);
        if with_factors {
            factors.scale = tables::INVERSE_SCALE
                .evaluate(&self.inverse_scale, outer, inner)
                .mul_add(eta * eta, frame.central_scale);
            factors.convergence = slant
                * sin
                * tables::INVERSE_CONVERGENCE.evaluate(&self.inverse_convergence, outer, inner);
        }
        (
            TwoPart::product(north.hi, frame.angle_per_length, rest).total(),
            Offset::Small(lon),
            factors,
        )
    }
}
