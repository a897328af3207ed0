//! The default method: Krüger's series where it is exact to rounding, an exact method elsewhere.
//!
//! A point goes to the first of four tiers that is exact for it: near ([`zone`]), wide and far
//! ([`series`]), and [`exact`]. The choice rests on that point's input alone, and every lane does the same
//! arithmetic, so a point gets the same bits in a single call and anywhere in an array.

mod arrays;
mod exact;
mod forward;
mod inverse;
mod series;
#[rustfmt::skip]
mod tables;
mod zone;
#[rustfmt::skip]
mod zone_tables;

use fearless_simd::Simd;

pub use forward::Forward;
pub use inverse::Inverse;

use crate::error::Result;
use crate::frame::solver::Solver;
use crate::frame::{Folded, Frame, Input, Output};
use crate::math::lanes::{Lanes, Mask, Narrow};
use crate::math::level::{Level, dispatch};
use crate::math::two_part::TwoPart;
use exact::Exact;
use series::{Series, Tier};
use zone::ZonePolynomials;

#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub frame: Frame,
    near: ZonePolynomials,
    series: Series,
    exact: Exact,
    level: Level,
}

/// The steps of [`Forward`] or [`Inverse`]. Without `with_factors`, the last two outputs mean nothing.
pub trait Direction {
    fn fold<V: Lanes>(frame: &Frame, input: Input<V>) -> Folded<V>;
    fn is_near<V: Lanes>(engine: &Engine, point: &Folded<V>) -> V::Mask;
    fn near<V: Lanes>(engine: &Engine, point: &Folded<V>, with_factors: bool) -> Output<V>;
    /// The results of a tier, and the lanes that they are exact in.
    fn general<V: Lanes, const K: usize, const D: usize, const L: usize>(
        engine: &Engine,
        tier: &Tier<K, D, L>,
        point: &Folded<V>,
        with_factors: bool,
    ) -> (Output<V>, V::Mask);
    /// One point by a scalar method. This is also where bad input gets its error.
    fn solve(frame: &Frame, solver: &dyn Solver, input: Input) -> Result<Output>;
}

impl Engine {
    pub fn new(frame: Frame) -> Self {
        Self {
            frame,
            near: ZonePolynomials::new(&frame),
            series: Series::new(frame.ellipsoid),
            exact: Exact::new(frame.ellipsoid),
            level: Level::chosen(),
        }
    }

    #[inline]
    pub fn point<D: Direction>(&self, input: Input, with_factors: bool) -> Result<Output> {
        dispatch!(self.level, simd => self.point_at::<_, D>(simd, &input, with_factors))
    }

    #[inline(always)]
    fn point_at<S: Simd, D: Direction>(
        &self,
        simd: S,
        input: &Input,
        with_factors: bool,
    ) -> Result<Output> {
        let point: Folded<Narrow<S>> = D::fold(&self.frame, input.splat(simd));
        if D::is_near(self, &point).all() {
            return Ok(first_lane(D::near(self, &point, with_factors)));
        }
        self.distant_point::<S, D>(simd, input, with_factors)
    }

    /// Apart from the near tier, whose calls would otherwise pay for its large stack frame.
    #[inline(never)]
    fn distant_point<S: Simd, D: Direction>(
        &self,
        simd: S,
        input: &Input,
        with_factors: bool,
    ) -> Result<Output> {
        simd.vectorize(
            #[inline(always)]
            || {
                let point: Folded<Narrow<S>> = D::fold(&self.frame, input.splat(simd));
                let (output, exact) = D::general(self, &self.series.wide, &point, with_factors);
                if exact.all() {
                    return Ok(first_lane(output));
                }
                let (output, exact) = D::general(self, &self.series.far, &point, with_factors);
                if exact.all() {
                    return Ok(first_lane(output));
                }
                D::solve(&self.frame, &self.exact, *input)
            },
        )
    }

    /// The distance of a latitude from the equator, in the two parts that [`Forward`] gives it.
    pub fn meridian_arc(&self, lat: f64) -> TwoPart {
        dispatch!(self.level, simd => self.meridian_arc_at(simd, lat))
    }

    #[inline(always)]
    fn meridian_arc_at<S: Simd>(&self, simd: S, lat: f64) -> TwoPart {
        let input = Input { north: lat, east: self.frame.zone.meridian, zone: self.frame.zone };
        let point: Folded<Narrow<S>> = self.frame.fold_geodetic(input.splat(simd));
        let arc = if Forward::is_near(self, &point).all() {
            self.near.forward(&self.frame, &point, false).0
        } else {
            forward::distances(&self.frame, &self.series.far, &point, false).0
        };
        let arc = arc.flipped(point.north.sign);
        TwoPart { hi: arc.hi[0], lo: arc.lo[0] }
    }
}

#[inline(always)]
fn first_lane<V: Lanes>([north, east, scale, convergence]: Output<V>) -> Output {
    [north[0], east[0], scale[0], convergence[0]]
}
