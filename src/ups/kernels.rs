//! The arithmetic of UPS, on lanes (NGA.SIG.0012, section 8).
//!
//! With T = tan(colatitude / 2), a point is 2aT(1 + δ) from the pole, where δ is small. So T is carried
//! in two parts, and δ in one.

use crate::ellipsoid::Ellipsoid;
use crate::frame::Output;
use crate::frame::angles::AngleUnit;
use crate::math::elementary::{Stepped, atan2, atanh};
use crate::math::lanes::{Lanes, Mask, polynomials};
use crate::math::minimax as fit;
use crate::math::two_part::TwoPart;

/// The scale at the pole, 0.994, less 1.
const SCALE_EXCESS: f64 = -0.006;
/// The pole's northing and easting.
pub const FALSE_ORIGIN: f64 = 2_000_000.0;
/// T is 1 on the equator. The allowance, 13 mm, keeps a rounded forward result valid.
const LARGEST_TANGENT: f64 = 1.0 + 1e-9;
/// Up to this eccentricity, the argument of atanh needs no reduction.
const SMALL_ECCENTRICITY: f64 = 0.1;
/// Newton's method takes four at a flattening of 0.1.
const MOST_STEPS: usize = 12;

/// The coefficients of even and of odd powers, which two chains evaluate in half the time of one.
const TANGENT: [[f64; 8]; 2] = {
    let (mut halves, mut index) = ([[0.0; 8]; 2], 0);
    while index < fit::TAN_OCTANT.len() {
        halves[index % 2][index / 2] = fit::TAN_OCTANT[index];
        index += 1;
    }
    halves
};

/// An ellipsoid's numbers.
#[derive(Clone, Copy)]
pub struct Cap {
    e: f64,
    e2: f64,
    /// δ at the pole.
    at_pole: f64,
    /// 2a, shortened.
    diameter: TwoPart,
}

/// The results, and the lanes that have any.
pub type Converted<V> = (Output<V>, <V as Lanes>::Mask);

#[inline(always)]
fn lanes<V: Lanes>(number: TwoPart, like: V) -> TwoPart<V> {
    TwoPart { hi: like.filled(number.hi), lo: like.filled(number.lo) }
}

/// Of up to 45°: the sine and the cosine, shortened.
#[inline(always)]
fn sin_cos<V: Lanes>(degrees: V) -> [TwoPart<V>; 2] {
    let angle = TwoPart::product(degrees, AngleUnit::Degrees.constants().radians_each);
    let (x, short) = (angle.total(), TwoPart::leading(angle.hi, angle.lo));
    let (square, parts) = (x * x, short.by(short));
    let [cos, sin] = polynomials([square; 2], [&fit::COS_OCTANT[1..], &fit::SIN_OCTANT]);
    let (fall, rest) = (parts.hi * -0.5, (square * square).mul_add(cos, parts.lo * -0.5));
    let leading = TwoPart::leading(x.filled(1.0), fall + rest).hi;
    let cos = TwoPart { hi: leading, lo: ((x.filled(1.0) - leading) + fall) + rest };
    [TwoPart::leading(x, (square * x).mul_add(sin, ((angle.hi - x) + angle.lo) * leading)), cos]
}

/// `FALSE_ORIGIN + offset`, with one rounding.
#[inline(always)]
fn coordinate<V: Lanes>(offset: TwoPart<V>) -> V {
    let sum = TwoPart::difference(offset.hi, offset.hi.filled(-FALSE_ORIGIN));
    sum.hi + (sum.lo + offset.lo)
}

/// `whole + factor * angle` in degrees, with one rounding. The steps are of 45°, and the factor is a power of two.
#[inline(always)]
fn plus_degrees<V: Lanes>(whole: f64, factor: f64, angle: Stepped<V>, correction: V) -> V {
    let degrees = AngleUnit::Degrees.constants();
    let rest = TwoPart::product(angle.rest, degrees.each_radian.scaled(factor));
    let sum = TwoPart::difference(rest.hi, angle.count.mul_add(-45.0 * factor, -whole));
    sum.hi + (sum.lo + correction.mul_add(factor * degrees.per_radian, rest.lo))
}

/// The length of a vector, with its rounding error.
#[inline(always)]
fn hypot<V: Lanes>(x: V, y: V) -> TwoPart<V> {
    let (x, y) = (x.abs(), y.abs());
    let hi = x.mul_add(x, y * y).sqrt();
    let [long, short, whole] = [x.unless(x.below(y), y), y.unless(x.below(y), x), hi];
    let zero = x.filled(0.0);
    let (long, short, whole) = (
        TwoPart::leading(long, zero),
        TwoPart::leading(short, zero),
        TwoPart::leading(whole, zero),
    );
    let (long, short, whole) = (long.by(long), short.by(short), whole.by(whole));
    let excess = ((long.hi - whole.hi) + short.hi) + ((long.lo - whole.lo) + short.lo);
    TwoPart { hi, lo: excess / (hi + hi).max(f64::MIN_POSITIVE) }
}

impl Cap {
    #[inline(always)]
    pub fn new(ellipsoid: Ellipsoid) -> Self {
        let f = ellipsoid.flattening();
        Self {
            e: ellipsoid.eccentricity(),
            e2: ellipsoid.e2(),
            at_pole: (SCALE_EXCESS + f) / (1.0 - f),
            diameter: TwoPart::split(2.0 * ellipsoid.semi_major_axis()),
        }
    }

    /// δ, from exp(e atanh(e sin φ) - e atanh e).
    #[inline(always)]
    fn excess<V: Lanes>(&self, tangent: V) -> V {
        let square = tangent * tangent;
        let x = square * (2.0 * self.e) / square.mul_add(1.0 + self.e2, 1.0 - self.e2);
        let y = if self.e <= SMALL_ECCENTRICITY {
            (x * x).polynomial(&fit::ATANH_REDUCED).mul_add(x * (x * x), x)
        } else {
            let Stepped { count, rest } = atanh(x, (x + 1.0) / (-x + 1.0)).finish();
            count.mul_add(0.5 * std::f64::consts::LN_2, rest)
        } * -self.e;
        let [even, odd] = polynomials([y * y; 2], [&fit::COSH_REDUCED, &fit::SINH_REDUCED]);
        (y * y).mul_add(odd.mul_add(y, even), y).mul_add(1.0 + self.at_pole, self.at_pole)
    }

    /// 1 - e² sin² φ.
    #[inline(always)]
    fn w_squared<V: Lanes>(&self, tangent: V) -> V {
        let sin = tangent.mul_add(-tangent, 1.0) / tangent.mul_add(tangent, 1.0);
        (sin * sin).mul_add(-self.e2, 1.0)
    }

    #[inline(always)]
    fn scale<V: Lanes>(&self, tangent: V, excess: V) -> V {
        tangent.mul_add(tangent, 1.0) * (excess + 1.0) * self.w_squared(tangent).sqrt()
    }

    /// The latitude's sign picks the pole.
    #[inline(always)]
    pub fn forward<V: Lanes>(&self, lat: V, lon: V, with_factors: bool) -> Converted<V> {
        let degrees = AngleUnit::Degrees.constants();
        let (size, side) = (lat.abs(), (lat + 0.0).sign());
        let colatitude = lat.filled(90.0) - size;
        let mut half = TwoPart::product(colatitude, degrees.radians_each.scaled(0.5));
        half.lo =
            ((lat.filled(90.0) - colatitude) - size).mul_add(0.5 * degrees.to_radians, half.lo);
        let x = half.total();
        let square = x * x;
        let [even, odd] = polynomials([square * square; 2], [&TANGENT[0][1..], &TANGENT[1][..7]]);
        let rest = even.mul_add(square, odd).mul_add(square, TANGENT[0][0]) * (square * x);
        let (tangent, rounding) = (x + rest, (half.hi - x) + half.lo);
        let excess = self.excess(tangent);
        let small = tangent.mul_add(excess, rounding * tangent.mul_add(tangent, 1.0));
        let mut reduced = TwoPart::leading(x, rest + small);
        reduced.lo = ((x - reduced.hi) + rest) + small;
        let radius = reduced.by(lanes(self.diameter, x));
        let radius = TwoPart::leading(radius.hi, radius.lo);

        let quadrants = lon.round_product(1.0 / 90.0);
        let [sin, cos] = sin_cos(quadrants.mul_add(-90.0, lon));
        let (sin, cos) = (radius.by(sin), radius.by(cos));
        // Both weights are 0 or ±1, so this rotation is exact.
        let steps = quadrants.round_product(0.25).mul_add(-4.0, quadrants);
        let (cos_steps, sin_steps) = (-steps.abs() + 1.0, steps * (-steps.abs() + 2.0));
        let east = TwoPart {
            hi: sin.hi.mul_add(cos_steps, cos.hi * sin_steps),
            lo: sin.lo.mul_add(cos_steps, cos.lo * sin_steps),
        };
        let north = TwoPart {
            hi: sin.hi.mul_sub(sin_steps, cos.hi * cos_steps),
            lo: sin.lo.mul_sub(sin_steps, cos.lo * cos_steps),
        };

        let mut output = [coordinate(north.flipped(side)), coordinate(east), x, x];
        if with_factors {
            let wrapped = lon.round_product(1.0 / 360.0).mul_add(-360.0, lon);
            let convergence = wrapped.unless(lon.abs().at_most(180.0), lon).flipped(side);
            (output[2], output[3]) = (self.scale(tangent, excess), convergence);
        }
        (
            output,
            size.at_most(degrees.largest_latitude) & lon.abs().at_most(degrees.largest_longitude),
        )
    }

    /// `side` is 1 for the north pole and -1 for the south.
    #[inline(always)]
    pub fn inverse<V: Lanes>(
        &self,
        side: V,
        northing: V,
        easting: V,
        with_factors: bool,
    ) -> Converted<V> {
        let (along, across) = (side * (-northing + FALSE_ORIGIN), easting - FALSE_ORIGIN);
        let (radius, per_diameter) = (hypot(along, across), self.diameter.recip());
        let reduced = TwoPart::product(radius.hi, per_diameter);
        let is_plausible = reduced.hi.below(1.2);
        let hi = reduced.hi.unless(!is_plausible, 0.0);
        let lo = radius.lo.mul_add(per_diameter.value(), reduced.lo).unless(!is_plausible, 0.0);

        // Newton's method, from the first term of δ. A lane that has arrived stays, and its last step is its low part.
        let first =
            (radius.hi * (per_diameter.value() / (1.0 + self.at_pole))).unless(!is_plausible, 0.0);
        let versine = (first * first) / first.mul_add(first, 1.0);
        let mut tangent = (first * versine).mul_add(2.0 * self.e2 / (1.0 - self.e2), first);
        let mut step = tangent;
        for _ in 0..MOST_STEPS {
            let excess = self.excess(tangent);
            let shortfall = (hi - tangent) + tangent.mul_add(-excess, lo);
            step =
                shortfall * self.w_squared(tangent) / excess.mul_add(1.0 - self.e2, 1.0 - self.e2);
            let has_arrived = (step * step * tangent).at_most(1e-18);
            if has_arrived.all() {
                break;
            }
            tangent = (tangent + step).unless(has_arrived, tangent);
        }
        let (half, lon) =
            atan2(tangent, tangent.filled(1.0)).finish_with(atan2(across.abs(), along));
        let lat = plus_degrees(90.0, -2.0, half, step / tangent.mul_add(tangent, 1.0));
        let lon = plus_degrees(0.0, 1.0, lon, side.filled(0.0)).flipped(across.sign());
        let last = tangent + step;
        let scale = if with_factors { self.scale(last, self.excess(last)) } else { last };
        ([side * lat, lon, scale, side * lon], is_plausible & last.at_most(LARGEST_TANGENT))
    }
}
