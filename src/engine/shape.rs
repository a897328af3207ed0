//! The coefficients that depend on the flattening alone. They take microseconds, so grids share them.
//!
//! They come as two lists, because most programs never leave the near tier.

use super::exact::Exact;
use super::polynomials::{MIDDLE, NEAR, Polynomials};
use super::series::{FAR, Series, Terms, WIDE};
use crate::ellipsoid::Ellipsoid;
use crate::error::Result;
use crate::frame::{Frame, Outline};
use crate::math::two_part::{HALF_PI, TwoPart};
use crate::sharing::{Held, Passing, Room, Shelf};

/// The flattening, A / a in two parts, a over A and over the quadrant, a gap that keeps pairs
/// aligned, and the near tier.
const NEAR_AT: usize = 6;
const NEAR_LEN: usize = NEAR_AT + Polynomials::<NEAR>::LEN;

/// The flattening, the branch point's easting, and the other tiers.
const MIDDLE_AT: usize = 2;
const WIDE_AT: usize = MIDDLE_AT + Polynomials::<MIDDLE>::LEN;
const FAR_AT: usize = WIDE_AT + WIDE.len();
const DISTANT_LEN: usize = FAR_AT + FAR.len();

static PASSING_NEAR: Passing<NEAR_LEN> = Passing::empty();
static NEAR_SHELF: Shelf<NEAR_LEN> = Shelf::new(&PASSING_NEAR, |numbers| {
    let ellipsoid = Ellipsoid::unchecked(1.0, numbers[0]);
    let ratio = ellipsoid.rectifying_ratio().shortened();
    let [over_radius, over_quadrant] =
        [ratio, ratio.times(HALF_PI.shortened())].map(|length| length.recip().value());
    numbers[1..5].copy_from_slice(&[ratio.hi, ratio.lo, over_radius, over_quadrant]);
    Polynomials::<NEAR>::compute(ellipsoid, &mut numbers[NEAR_AT..]);
});

static PASSING_DISTANT: Passing<DISTANT_LEN> = Passing::empty();
static DISTANT_SHELF: Shelf<DISTANT_LEN> = Shelf::new(&PASSING_DISTANT, |numbers| {
    let ellipsoid = Ellipsoid::unchecked(1.0, numbers[0]);
    numbers[1] = Exact::branch_easting(ellipsoid);
    Polynomials::<MIDDLE>::compute(ellipsoid, &mut numbers[MIDDLE_AT..WIDE_AT]);
    let (wide, far) = numbers[WIDE_AT..].split_at_mut(WIDE.len());
    Series::compute(ellipsoid, wide, far);
});

#[derive(Clone, Copy)]
pub struct Near<'a>(&'a [f64; NEAR_LEN]);

impl<'a> Near<'a> {
    /// If it can be had with no copy.
    #[inline(always)]
    pub fn kept(ellipsoid: Ellipsoid) -> Option<Self> {
        NEAR_SHELF.kept(ellipsoid.flattening()).map(Self)
    }

    #[inline]
    pub fn of(ellipsoid: Ellipsoid, room: &'a mut Room<NEAR_LEN>) -> Self {
        Self(NEAR_SHELF.get(ellipsoid.flattening(), room))
    }

    /// That of a grid with this flattening.
    #[inline]
    pub fn frame(self, outline: &Outline) -> Frame {
        let [_, hi, lo, over_radius, over_quadrant, ..] = *self.0;
        Frame::new(outline, TwoPart { hi, lo }, [over_radius, over_quadrant])
    }

    #[inline(always)]
    pub fn polynomials(self) -> &'a [f64] {
        &self.0[NEAR_AT..]
    }
}

#[derive(Clone, Copy)]
pub struct Distant<'a>(&'a [f64; DISTANT_LEN]);

impl<'a> Distant<'a> {
    #[inline(always)]
    pub fn kept(ellipsoid: Ellipsoid) -> Option<Self> {
        DISTANT_SHELF.kept(ellipsoid.flattening()).map(Self)
    }

    #[inline]
    pub fn of(ellipsoid: Ellipsoid, room: &'a mut Room<DISTANT_LEN>) -> Self {
        Self(DISTANT_SHELF.get(ellipsoid.flattening(), room))
    }

    #[inline(always)]
    pub fn polynomials(self) -> &'a [f64] {
        &self.0[MIDDLE_AT..]
    }

    #[inline(always)]
    pub fn series(self, frame: &'a Frame, terms: Terms) -> Series<'a> {
        Series::new(frame, terms, &self.0[if terms == WIDE { WIDE_AT } else { FAR_AT }..])
    }

    pub fn exact(self, frame: &Frame) -> Exact {
        Exact::new(frame.ellipsoid, self.0[1])
    }
}

/// Both lists, for as long as a grid lives.
#[derive(Clone)]
pub struct Shape {
    near: Held<NEAR_LEN>,
    distant: Held<DISTANT_LEN>,
}

impl Shape {
    pub fn new(ellipsoid: Ellipsoid) -> Result<Self> {
        let key = ellipsoid.flattening();
        Ok(Self { near: NEAR_SHELF.hold(key)?, distant: DISTANT_SHELF.hold(key)? })
    }

    #[inline(always)]
    pub fn near(&self) -> Near<'_> {
        Near(self.near.get())
    }

    #[inline(always)]
    pub fn distant(&self) -> Distant<'_> {
        Distant(self.distant.get())
    }
}
