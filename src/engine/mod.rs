//! The default method: Krüger's series where it is exact to rounding, an exact method elsewhere.
//!
//! A point goes to the first of five tiers that is exact for it: near and middle ([`polynomials`]),
//! wide and far ([`series`]), and [`exact`]. The choice rests on that point's input alone, and every
//! lane does the same arithmetic, so a point gets the same bits in a single call and anywhere in an
//! array.

mod arrays;
mod exact;
mod few;
mod forward;
mod frames;
mod inverse;
mod loops;
#[rustfmt::skip]
mod polynomial_tables;
mod polynomials;
mod queue;
mod series;
#[rustfmt::skip]
mod series_tables;
mod shape;
mod single;
mod table;

pub use few::{Cells, MOST_IN_ONE_VECTOR};
pub use forward::Forward;
pub use inverse::Inverse;
pub use shape::{Near, Shape};
pub use single::{Converter, meridian_arc};

use crate::error::{Error, Result};
use crate::frame::solver::Solver;
use crate::frame::{Folded, Frame, Input, Output};
use crate::math::lanes::Lanes;
use polynomials::{NEAR, Pairs, Polynomials};
use series::Series;
use shape::Distant;

/// A grid's own numbers, and the coefficients of its flattening.
#[derive(Clone, Copy)]
pub struct Engine<'a> {
    frame: &'a Frame,
    near: Near<'a>,
    distant: Distant<'a>,
}

/// The steps of [`Forward`] or [`Inverse`]. Without `with_factors`, the last two outputs mean nothing.
pub trait Direction {
    const IS_FORWARD: bool;
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V>;
    fn holds<V: Lanes, const T: usize>(tier: &Polynomials<T>, point: &Folded<V>) -> V::Mask;
    fn by_polynomials<V: Lanes>(
        pairs: &impl Pairs<V>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> Output<V>;
    /// The results, and the lanes that they are exact in.
    fn by_series<V: Lanes>(
        tier: &Series,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask);
    /// One point by a scalar method.
    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output>;
    /// Why a point is not [plausible](Folded::plausible).
    fn refusal(frame: &Frame, input: &Input) -> Error;
}

impl<'a> Engine<'a> {
    #[inline(always)]
    pub fn new(frame: &'a Frame, shape: &'a Shape) -> Self {
        Self { frame, near: shape.near(), distant: shape.distant() }
    }

    /// Does some work on a grid that keeps no [`Shape`].
    #[inline]
    pub fn with_frame<T>(frame: &Frame, work: impl FnOnce(Engine) -> T) -> T {
        let (mut near_room, mut distant_room) = (None, None);
        let near = Near::of(frame.ellipsoid, &mut near_room);
        work(Engine { frame, near, distant: Distant::of(frame.ellipsoid, &mut distant_room) })
    }

    #[inline(always)]
    fn polynomials<const T: usize>(&self) -> Polynomials<'a, T> {
        Polynomials::new(
            self.frame,
            if T == NEAR { self.near.polynomials() } else { self.distant.polynomials() },
        )
    }
}
