//! Numbers held as the sum of two doubles, so that only the last addition rounds.

use std::f64::consts;

use super::lanes::Lanes;

/// `hi + lo`. The low part need not be below the high part's last place.
#[derive(Clone, Copy, Debug)]
pub struct TwoPart<T = f64> {
    pub hi: T,
    pub lo: T,
}

pub const HALF_PI: TwoPart = TwoPart { hi: consts::FRAC_PI_2, lo: 6.123233995736766e-17 };
pub const LN_2: TwoPart = TwoPart { hi: consts::LN_2, lo: 2.3190468138462996e-17 };

impl TwoPart {
    pub const fn exact(value: f64) -> Self {
        Self { hi: value, lo: 0.0 }
    }

    /// `a + b` with its rounding error (Knuth's two-sum).
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        let from_b = hi - a;
        Self { hi, lo: (a - (hi - from_b)) + (b - from_b) }
    }

    #[inline(always)]
    pub const fn value(self) -> f64 {
        self.hi + self.lo
    }

    /// The same number with 26 bits in the high part, whose product with another such is exact.
    #[inline(always)]
    pub const fn shortened(self) -> Self {
        let hi = f64::from_bits(self.hi.to_bits() & LEADING_BITS);
        Self { hi, lo: (self.hi - hi) + self.lo }
    }

    /// Times a power of two, or its negative.
    #[inline(always)]
    pub const fn scaled(self, power: f64) -> Self {
        Self { hi: power * self.hi, lo: power * self.lo }
    }

    /// A double, [shortened](Self::shortened).
    #[inline(always)]
    pub const fn split(value: f64) -> Self {
        // Adding -0 changes nothing, and the compiler knows it.
        Self { hi: value, lo: -0.0 }.shortened()
    }

    /// The shortened product of two shortened numbers, good to 22 digits.
    #[inline(always)]
    pub const fn times(self, other: Self) -> Self {
        let lo = self.hi * other.lo + self.lo * other.value();
        Self { hi: self.hi * other.hi, lo }.shortened()
    }

    /// The same, at no cost for a factor that is known to be 1.
    #[inline(always)]
    pub const fn times_unless_one(self, other: Self) -> Self {
        if other.hi == 1.0 && other.lo == 0.0 { self } else { self.times(other) }
    }

    /// The shortened reciprocal of a shortened number, as good.
    #[inline(always)]
    pub const fn recip(self) -> Self {
        let rounded = 1.0 / self.value();
        let hi = Self::split(rounded).hi;
        Self { hi, lo: ((1.0 - hi * self.hi) - hi * self.lo) * rounded }
    }
}

const LEADING_BITS: u64 = u64::MAX << 27;

impl<V: Lanes> TwoPart<V> {
    /// `a - b` with its rounding error.
    #[inline(always)]
    pub fn difference(a: V, b: V) -> Self {
        let hi = a - b;
        let from_b = a - hi;
        Self { hi, lo: (a - (hi + from_b)) + (from_b - b) }
    }

    /// `value * factor`, for a [shortened](TwoPart::shortened) factor.
    #[inline(always)]
    pub fn product(value: V, factor: TwoPart) -> Self {
        let leading = value.masked(LEADING_BITS);
        let lo = (value - leading).mul_add(factor.hi, value * factor.lo);
        Self { hi: leading * factor.hi, lo }
    }

    /// `hi + lo` [shortened](TwoPart::shortened), where `lo` may be up to a third of `hi`.
    #[inline(always)]
    pub fn leading(hi: V, lo: V) -> Self {
        let leading = (hi + lo).masked(LEADING_BITS);
        Self { hi: leading, lo: (hi - leading) + lo }
    }

    /// The product of two shortened numbers. The high part is exact.
    #[inline(always)]
    pub fn by(self, other: Self) -> Self {
        Self { hi: self.hi * other.hi, lo: self.hi.mul_add(other.lo, self.lo * other.total()) }
    }

    /// `count * step + rest`, for a small whole count and a step whose high part has bits to spare.
    #[inline(always)]
    pub fn steps(count: V, step: TwoPart, rest: V) -> Self {
        Self { hi: count * step.hi, lo: count.mul_add(step.lo, rest) }
    }

    /// `self - count * step`, under the same conditions as [`Self::steps`].
    #[inline(always)]
    pub fn less_steps(self, count: V, step: TwoPart) -> Self {
        Self { hi: count.mul_add(-step.hi, self.hi), lo: count.mul_add(-step.lo, self.lo) }
    }

    #[inline(always)]
    pub fn flipped(self, sign: V) -> Self {
        Self { hi: self.hi.flipped(sign), lo: self.lo.flipped(sign) }
    }

    #[inline(always)]
    pub fn total(self) -> V {
        self.hi + self.lo
    }
}
