//! One point at a time.
//!
//! A point that the polynomials hold runs through one small function. All else is kept out of it,
//! since every call would pay for the larger stack frame.

use fearless_simd::Simd;

use super::polynomials::{self, MIDDLE, NEAR, Polynomials};
use super::series::{FAR, Series, WIDE};
use super::shape::{Distant, Near};
use super::{Direction, Engine, Forward, forward};
use crate::error::Result;
use crate::frame::{Folded, Frame, Input, Origin, Output};
use crate::math::lanes::{Lanes, Mask, Narrow};
use crate::math::level::{Level, dispatch};
use crate::math::rarely;
use crate::math::two_part::TwoPart;

/// Converts single points: on a grid that is kept, or on a [`Frame`] alone.
pub trait Converter: Copy {
    /// The result of a point that the polynomials hold, if it can be had at once. This must be
    /// inlined into a function that is compiled for `simd`.
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output>;

    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output>;

    /// Whether its numbers are [ordinary](crate::frame::ordinary).
    fn is_ordinary(&self) -> bool;
}

impl Converter for Engine<'_> {
    #[inline(always)]
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        quick_point::<S, D>(
            simd,
            self.frame,
            self.near,
            #[inline(always)]
            || Some(self.distant),
            point,
            with_factors,
        )
    }

    #[inline]
    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output> {
        match dispatched_point::<D>(self.frame, self.near, Some(self.distant), point, with_factors)
        {
            Some(output) => Ok(output),
            None => distant_point::<D>(self.frame, self.distant, point, with_factors),
        }
    }

    #[inline(always)]
    fn is_ordinary(&self) -> bool {
        self.frame.is_ordinary
    }
}

impl Near<'_> {
    /// [`Converter::quick_point`] on a frame of this flattening.
    #[inline(always)]
    pub fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        frame: &Frame,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        quick_point::<S, D>(
            simd,
            frame,
            self,
            #[inline(always)]
            || Distant::kept(frame.ellipsoid),
            point,
            with_factors,
        )
    }
}

impl Converter for Frame {
    #[inline(always)]
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        Near::kept(self.ellipsoid)?.quick_point::<S, D>(simd, &self, point, with_factors)
    }

    /// The distant coefficients are not computed or copied for a near point.
    #[inline(never)]
    fn point<D: Direction>(self, point: [f64; 2], with_factors: bool) -> Result<Output> {
        let (mut near_room, mut distant_room) = (None, None);
        let (near, kept) =
            (Near::of(self.ellipsoid, &mut near_room), Distant::kept(self.ellipsoid));
        if kept.is_none()
            && let Some(output) = dispatched_point::<D>(&self, near, None, point, with_factors)
        {
            return Ok(output);
        }
        let distant = kept.unwrap_or_else(|| Distant::of(self.ellipsoid, &mut distant_room));
        Engine { frame: &self, near, distant }.point::<D>(point, with_factors)
    }

    #[inline(always)]
    fn is_ordinary(&self) -> bool {
        self.is_ordinary
    }
}

#[inline(never)]
fn dispatched_point<D: Direction>(
    frame: &Frame,
    near: Near,
    distant: Option<Distant>,
    point: [f64; 2],
    with_factors: bool,
) -> Option<Output> {
    dispatch!(Level::chosen(), simd => quick_point::<_, D>(simd, frame, near, || distant, point, with_factors))
}

#[inline(always)]
fn quick_point<'a, S: Simd, D: Direction>(
    simd: S,
    frame: &Frame,
    near: Near,
    distant: impl FnOnce() -> Option<Distant<'a>>,
    [north, east]: [f64; 2],
    with_factors: bool,
) -> Option<Output> {
    let input = Input { north, east, origin: frame.placement.origin };
    let point: Folded<Narrow<S>> = D::fold(frame, input.splat(simd));
    let near = &Polynomials::<NEAR>::new(frame, near.polynomials());
    if D::holds(near, &point).all() {
        return Some(first_lane(D::by_polynomials(near, &point, with_factors)));
    }
    rarely();
    let middle = &Polynomials::<MIDDLE>::new(frame, distant()?.polynomials());
    if !D::holds(middle, &point).all() {
        return None;
    }
    Some(first_lane(D::by_polynomials(middle, &point, with_factors)))
}

/// A point that the polynomials do not hold.
#[inline(never)]
fn distant_point<D: Direction>(
    frame: &Frame,
    distant: Distant,
    [north, east]: [f64; 2],
    with_factors: bool,
) -> Result<Output> {
    let input = Input { north, east, origin: frame.placement.origin };
    dispatch!(Level::chosen(), simd => {
        let point: Folded<Narrow<_>> = D::fold(frame, input.splat(simd));
        if !point.plausible.all() {
            return Err(D::refusal(frame, &input));
        }
        if let Some(output) = by_series::<_, D>(&distant.series(frame, WIDE), &point, with_factors) {
            return Ok(output);
        }
        by_series::<_, D>(&distant.series(frame, FAR), &point, with_factors)
            .map_or_else(|| D::solve(frame, &distant.exact(frame), input), Ok)
    })
}

#[inline(always)]
fn by_series<V: Lanes, D: Direction>(
    tier: &Series,
    point: &Folded<V>,
    with_factors: bool,
) -> Option<Output> {
    let (output, exact) = D::by_series(tier, point, with_factors);
    exact.all().then_some(first_lane(output))
}

/// The distance of a latitude from the equator, in the two parts that [`Forward`] gives it.
#[inline]
pub fn meridian_arc(frame: &Frame, lat: f64) -> TwoPart {
    if lat == 0.0 { TwoPart::exact(0.0) } else { arc_off_the_equator(frame, lat) }
}

#[inline(never)]
fn arc_off_the_equator(frame: &Frame, lat: f64) -> TwoPart {
    let mut room = None;
    let near = Near::of(frame.ellipsoid, &mut room);
    let input = Input { north: lat, east: 0.0, origin: Origin { meridian: 0.0, equator: 0.0 } };
    dispatch!(Level::chosen(), simd => {
        let point: Folded<Narrow<_>> = frame.fold_geodetic(input.splat(simd));
        let tier = Polynomials::<NEAR>::new(frame, near.polynomials());
        let mut arc = polynomials::forward(&tier, &point, false).0;
        if !Forward::holds(&tier, &point).all() {
            let mut room = None;
            let distant = Distant::of(frame.ellipsoid, &mut room);
            for terms in [WIDE, FAR] {
                let exact;
                (arc, _, _, exact) = forward::distances(&distant.series(frame, terms), &point, false);
                if exact.all() {
                    break;
                }
            }
        }
        let arc = arc.flipped(point.north.sign);
        TwoPart { hi: arc.hi[0], lo: arc.lo[0] }
    })
}

#[inline(always)]
fn first_lane<V: Lanes>([north, east, scale, convergence]: Output<V>) -> Output {
    [north[0], east[0], scale[0], convergence[0]]
}
