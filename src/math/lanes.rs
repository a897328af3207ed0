//! Vectors of doubles, of any length, on the instruction set chosen at run time.
//!
//! Everything that takes lanes is `#[inline(always)]`: a function gets that instruction set only by
//! being inlined into the dispatched one. `mul_add` is fused on some levels and not on others, so
//! no formula may depend on which.

use std::hint::black_box;
use std::marker::PhantomData;
use std::ops::{Add, BitAnd, BitOr, Div, Index, Mul, Neg, Not, Sub};

use fearless_simd::f64x2;
use fearless_simd::prelude::*;

/// 1.5 · 2⁵². A sum with it has no bits left for a fraction.
pub const ROUNDER: f64 = 6755399441055744.0;
const EXPONENT_SHIFT: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;

/// `N` registers `R` that move in step.
#[derive(Clone, Copy)]
pub struct Pack<S, R, const N: usize>([R; N], PhantomData<S>);

/// For single calls: the shortest register, which does the same arithmetic as the others.
pub type Narrow<S> = Pack<S, f64x2<S>, 1>;
/// For arrays.
pub type Broad<S, const N: usize> = Pack<S, <S as Simd>::f64s, N>;

/// The result of comparing two [`Pack`]s.
#[derive(Clone, Copy)]
pub struct PackMask<S, M, const N: usize>([M; N], PhantomData<S>);

/// A vector, or a number that stands for a vector of itself.
pub trait Operand<V>: Copy {
    fn like(self, other: V) -> V;
}

impl<V: Lanes> Operand<V> for V {
    #[inline(always)]
    fn like(self, _: V) -> V {
        self
    }
}

impl<V: Lanes> Operand<V> for f64 {
    #[inline(always)]
    fn like(self, other: V) -> V {
        other.filled(self)
    }
}

/// One truth value for each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Bit i is lane i.
    fn bits(self) -> u64;
    fn all(self) -> bool;
    #[inline(always)]
    fn any(self) -> bool {
        !(!self).all()
    }
}

/// The operations that the kernels are written in.
pub trait Lanes:
    Copy
    + Index<usize, Output = f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    type Level: Simd;
    type Mask: Mask;
    const LEN: usize;
    const REGISTERS: usize;
    /// Whether this is [`Narrow`], whose two lanes hold one point.
    const IS_ONE_POINT: bool = Self::LEN == 2;

    fn splat(simd: Self::Level, value: f64) -> Self;
    /// From the start of `values`.
    fn load(simd: Self::Level, values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);
    fn level(self) -> Self::Level;
    /// A vector of the same kind with `value` in every lane.
    #[inline(always)]
    fn filled(self, value: f64) -> Self {
        Self::splat(self.level(), value)
    }
    fn mul_add(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self;
    fn mul_sub(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn min(self, bound: f64) -> Self;
    fn max(self, bound: f64) -> Self;
    /// The sign bit alone: ±0.
    #[inline(always)]
    fn sign(self) -> Self {
        self.masked(1 << 63)
    }
    /// Negated in the lanes where `sign`, which must be ±0, is negative.
    fn flipped(self, sign: impl Operand<Self>) -> Self;
    /// Clears the bits that are clear in `pattern`.
    fn masked(self, pattern: u64) -> Self;
    /// 2^self, for whole numbers within ±1022.
    fn exp2_whole(self) -> Self;
    /// ⌊log₂ self⌋, for positive normal numbers.
    fn log2_whole(self) -> Self;
    fn equal(self, other: impl Operand<Self>) -> Self::Mask;
    fn below(self, other: impl Operand<Self>) -> Self::Mask;
    fn at_most(self, other: impl Operand<Self>) -> Self::Mask;
    /// `other` in the lanes of the mask.
    fn unless(self, mask: Self::Mask, other: impl Operand<Self>) -> Self;

    #[inline(always)]
    fn at_least(self, other: impl Operand<Self>) -> Self::Mask {
        other.like(self).at_most(self)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.filled(1.0) / self
    }

    /// The whole number nearest to `self * factor`, never -0.
    #[inline(always)]
    fn round_product(self, factor: f64) -> Self {
        self.mul_add(factor, ROUNDER) - ROUNDER
    }

    /// `-self`, except that 0 stays 0. Subtracting it adds `self` and keeps the sign of a zero.
    #[inline(always)]
    fn opposite(self) -> Self {
        self.filled(0.0) - self
    }

    /// The polynomial with these coefficients, lowest power first.
    #[inline(always)]
    fn polynomial(self, coefficients: &[f64]) -> Self {
        let [lower @ .., second, highest] = coefficients else {
            return self.filled(coefficients[0]);
        };
        let mut sum = self.mul_add(*highest, *second);
        for coefficient in descending::<Self, _>(lower) {
            sum = sum.mul_add(self, coefficient);
        }
        sum
    }
}

/// Two [polynomials](Lanes::polynomial) in step, so that neither waits out its own latency. The first
/// has at least as many terms as the second.
#[inline(always)]
pub fn polynomials<V: Lanes>([x, y]: [V; 2], [first, second]: [&[f64]; 2]) -> [V; 2] {
    let lower = second.len() - 1;
    let mut sums = [x.polynomial(&first[lower..]), y.filled(second[lower])];
    let (first, second) = (&first[..lower], &second[..lower]);
    let (mut index, stride) = (lower.wrapping_sub(1), stride::<V>(lower));
    while index < lower {
        sums = [sums[0].mul_add(x, first[index]), sums[1].mul_add(y, second[index])];
        index = index.wrapping_sub(stride);
    }
    sums
}

/// 1, for a loop of so many dependent steps on `V`.
///
/// On several registers it is hidden from the compiler, so that the loop stays a loop. Unrolled, the
/// registers' chains get run one after the other, each waiting out its own latency.
#[inline(always)]
fn stride<V: Lanes>(steps: usize) -> usize {
    if V::REGISTERS > 1 && steps > 1 { black_box(1) } else { 1 }
}

/// Coefficients from the last to the first, for a chain of dependent steps on `V`.
#[inline(always)]
pub fn descending<V: Lanes, T: Copy>(coefficients: &[T]) -> impl Iterator<Item = T> {
    let stride = stride::<V>(coefficients.len());
    let mut index = coefficients.len().wrapping_sub(1);
    std::iter::from_fn(move || {
        let coefficient = *coefficients.get(index)?;
        index = index.wrapping_sub(stride);
        Some(coefficient)
    })
}

/// Aligns the stack frame of the function that this is inlined into. Otherwise the compiler spills
/// registers across cache lines.
#[inline(always)]
pub fn align_frame() {
    #[repr(align(64))]
    struct CacheLine(#[expect(dead_code, reason = "it only takes up room")] u8);
    black_box(CacheLine(0));
}

/// An array with one value for each register. A closure might not be inlined.
macro_rules! each {
    ($index:ident => $value:expr) => {{
        let $index = 0;
        let mut values = [$value; N];
        for (value, $index) in values[1..].iter_mut().zip(1..) {
            *value = $value;
        }
        values
    }};
}

macro_rules! arithmetic {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd, R: SimdFloat<S, Element = f64>, const N: usize, T: Operand<Self>> $name<T> for Pack<S, R, N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                let other = other.like(self);
                Self(each!(i => $name::<R>::$method(self.0[i], other.0[i])), PhantomData)
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd, R: SimdFloat<S, Element = f64>, const N: usize> Neg for Pack<S, R, N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(each!(i => -self.0[i]), PhantomData)
    }
}

impl<S: Simd, R: SimdFloat<S, Element = f64>, const N: usize> Index<usize> for Pack<S, R, N> {
    type Output = f64;

    #[inline(always)]
    fn index(&self, lane: usize) -> &f64 {
        &self.0[lane / R::LEN][lane % R::LEN]
    }
}

macro_rules! logic {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd, M: SimdMask<S>, const N: usize> $name for PackMask<S, M, N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each!(i => $name::$method(self.0[i], other.0[i])), PhantomData)
            }
        }
    )*};
}

logic!(BitAnd bitand, BitOr bitor);

impl<S: Simd, M: SimdMask<S>, const N: usize> Not for PackMask<S, M, N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(each!(i => !self.0[i]), PhantomData)
    }
}

impl<S: Simd, M: SimdMask<S>, const N: usize> Mask for PackMask<S, M, N> {
    #[inline(always)]
    fn bits(self) -> u64 {
        each!(i => self.0[i].to_bitmask() << (i * M::LEN)).iter().fold(0, |all, bits| all | bits)
    }

    #[inline(always)]
    fn all(self) -> bool {
        let mut all = self.0[0];
        for &mask in &self.0[1..] {
            all &= mask;
        }
        all.all_true()
    }
}

macro_rules! comparisons {
    ($($name:ident $method:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: impl Operand<Self>) -> Self::Mask {
            let other = other.like(self);
            PackMask(each!(i => self.0[i].$method(other.0[i])), PhantomData)
        }
    )*};
}

macro_rules! fused {
    ($($name:ident),*) => {$(
        #[inline(always)]
        fn $name(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self {
            let (factor, term) = (factor.like(self), term.like(self));
            Self(each!(i => self.0[i].$name(factor.0[i], term.0[i])), PhantomData)
        }
    )*};
}

macro_rules! unary {
    ($($name:ident($x:ident $(, $argument:ident: $type:ty)?) = $value:expr;)*) => {$(
        #[inline(always)]
        fn $name(self $(, $argument: $type)?) -> Self {
            Self(each!(i => { let $x = self.0[i]; $value }), PhantomData)
        }
    )*};
}

impl<S: Simd, R: SimdFloat<S, Element = f64>, const N: usize> Lanes for Pack<S, R, N> {
    type Level = S;
    type Mask = PackMask<S, R::Mask, N>;
    const LEN: usize = N * R::LEN;
    const REGISTERS: usize = N;

    #[inline(always)]
    fn splat(simd: S, value: f64) -> Self {
        Self([R::splat(simd, value); N], PhantomData)
    }

    #[inline(always)]
    fn load(simd: S, values: &[f64]) -> Self {
        let values = &values[..Self::LEN];
        Self(each!(i => R::from_slice(simd, &values[i * R::LEN..][..R::LEN])), PhantomData)
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        for (register, values) in self.0.iter().zip(values[..Self::LEN].chunks_exact_mut(R::LEN)) {
            register.store_slice(values);
        }
    }

    #[inline(always)]
    fn level(self) -> S {
        self.0[0].token()
    }

    #[inline(always)]
    fn unless(self, mask: Self::Mask, other: impl Operand<Self>) -> Self {
        let other = other.like(self);
        Self(each!(i => mask.0[i].select(other.0[i], self.0[i])), PhantomData)
    }

    #[inline(always)]
    fn flipped(self, sign: impl Operand<Self>) -> Self {
        let sign = sign.like(self);
        Self(each!(i => R::from_bits(self.0[i].to_bits() ^ sign.0[i].to_bits())), PhantomData)
    }

    comparisons!(equal simd_eq, below simd_lt, at_most simd_le);
    fused!(mul_add, mul_sub);
    unary! {
        abs(x) = x.abs();
        sqrt(x) = x.sqrt();
        min(x, bound: f64) = x.min(bound);
        max(x, bound: f64) = x.max(bound);
        masked(x, pattern: u64) = R::from_bits(x.to_bits() & R::splat(x.token(), f64::from_bits(pattern)).to_bits());
        exp2_whole(x) = R::from_bits((x + (ROUNDER + EXPONENT_BIAS)).to_bits() << EXPONENT_SHIFT);
        log2_whole(x) = R::from_bits(x.to_bits() >> EXPONENT_SHIFT | R::splat(x.token(), ROUNDER).to_bits())
            - (ROUNDER + EXPONENT_BIAS);
    }
}
