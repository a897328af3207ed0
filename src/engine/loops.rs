//! The loops over vectors. Each kernel is inlined into one function, which `vectorize` compiles for
//! the level.

use fearless_simd::Simd;

use super::polynomials::{Either, MIDDLE, NEAR};
use super::queue::{BATCH, Queue};
use super::series::Terms;
use super::{Direction, Engine};
use crate::frame::columns::Columns;
use crate::frame::{Folded, Frame, Input, Origin};
use crate::math::lanes::{Broad, Lanes, Mask, align_frame};

/// Independent registers hide the latency of the kernels' chains. A fourth only adds spills.
pub type Vector<S> = Broad<S, 3>;

#[inline(always)]
pub fn width<S: Simd>(_: S) -> usize {
    Vector::<S>::LEN
}

#[derive(Default)]
pub struct Progress {
    /// The first point that has not been looked at.
    pub next: usize,
    pub first_failure: Option<usize>,
}

impl Progress {
    #[inline(always)]
    pub fn fail(&mut self, index: usize) {
        self.first_failure = Some(self.first_failure.map_or(index, |first| first.min(index)));
    }
}

/// A bit for each point.
#[derive(Default)]
pub struct Sorted {
    /// Certain to fail.
    pub holes: u128,
    pub near: u128,
    pub near_or_middle: u128,
    pub exact: u128,
}

/// Converts vectors as long as the polynomials hold all their viable points.
#[inline(always)]
pub fn stretch<S: Simd, D: Direction>(
    simd: S,
    engine: &Engine,
    columns: &mut Columns,
    progress: &mut Progress,
) {
    if columns.wants_factors() {
        near_then_either::<S, D, true>(simd, engine, columns, progress);
    } else {
        near_then_either::<S, D, false>(simd, engine, columns, progress);
    }
}

/// The loop that knows the near tier alone is a tenth faster.
#[inline(always)]
fn near_then_either<S: Simd, D: Direction, const WITH_FACTORS: bool>(
    simd: S,
    engine: &Engine,
    columns: &mut Columns,
    progress: &mut Progress,
) {
    polynomial_loop::<Vector<S>, D, WITH_FACTORS, false>(simd, engine, columns, progress);
    if progress.next < columns.len() {
        polynomial_loop::<Vector<S>, D, WITH_FACTORS, true>(simd, engine, columns, progress);
    }
}

#[inline(never)]
fn polynomial_loop<V: Lanes, D: Direction, const WITH_FACTORS: bool, const WITH_MIDDLE: bool>(
    simd: V::Level,
    engine: &Engine,
    columns: &mut Columns,
    progress: &mut Progress,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            align_frame();
            let (frame, len) = (engine.frame, columns.len());
            let (near, middle) = (&engine.polynomials::<NEAR>(), &engine.polynomials::<MIDDLE>());
            let mut next = progress.next;
            while next < len {
                // The last vector steps back to end with the array. Its first points are done twice.
                let start = next.min(len - V::LEN);
                let point = D::fold(frame, load::<V>(simd, frame, columns, start));
                let is_near = D::holds(near, &point);
                let (mut is_mixed, mut holes) = (false, None);
                if !is_near.all() {
                    let viable = is_viable(&point);
                    is_mixed = (viable & !is_near).any();
                    if is_mixed && (!WITH_MIDDLE || (viable & !D::holds(middle, &point)).any()) {
                        break;
                    }
                    holes = (!viable.all()).then_some(!viable);
                }
                let pairs = Either { near, is_near, middle: is_mixed.then_some(middle) };
                let mut output = D::by_polynomials(&pairs, &point, WITH_FACTORS);
                if let Some(holes) = holes {
                    for values in &mut output {
                        *values = values.unless(holes, f64::NAN);
                    }
                    if progress.first_failure.is_none() {
                        progress.fail(start + holes.bits().trailing_zeros() as usize);
                    }
                }
                columns.store(start, output, WITH_FACTORS);
                next = start + V::LEN;
            }
            progress.next = next;
        },
    );
}

/// Queues points until a queue has a batch, or the polynomials hold a whole vector. Returns whether they do.
#[inline(never)]
pub fn sort<S: Simd, D: Direction>(
    simd: S,
    engine: &Engine,
    columns: &Columns,
    progress: &mut Progress,
    [near_queue, middle_queue, wide_queue, _]: &mut [Queue; 4],
) -> bool {
    simd.vectorize(
        #[inline(always)]
        move || {
            let (frame, len, width) = (engine.frame, columns.len(), Vector::<S>::LEN);
            let (near, middle) = (engine.polynomials::<NEAR>(), engine.polynomials::<MIDDLE>());
            let mut next = progress.next;
            let is_held = loop {
                let start = next.min(len - width);
                let point = D::fold(frame, load::<Vector<S>>(simd, frame, columns, start));
                let viable = is_viable(&point).bits();
                let beyond_near = viable & !D::holds(&near, &point).bits();
                let beyond_middle = beyond_near & !D::holds(&middle, &point).bits();
                if beyond_middle == 0 {
                    break true;
                }
                // The last vector steps back over points that have been seen.
                let new = (1 << width) - (1 << (next - start));
                if new & !viable != 0 {
                    progress.fail(start + (new & !viable).trailing_zeros() as usize);
                }
                near_queue.push(start, (new & !beyond_near).into(), width);
                middle_queue.push(start, (new & beyond_near & !beyond_middle).into(), width);
                wide_queue.push(start, (new & beyond_middle).into(), width);
                next = start + width;
                if next == len
                    || near_queue.len().max(middle_queue.len()).max(wide_queue.len()) >= BATCH
                {
                    break false;
                }
            };
            progress.next = next;
            is_held
        },
    )
}

/// Converts up to a batch of whole vectors by a series, whatever their points are, and says what they
/// are.
#[inline(never)]
pub fn series<S: Simd, D: Direction>(
    simd: S,
    engine: &Engine,
    terms: Terms,
    batch: &mut Columns,
) -> Sorted {
    simd.vectorize(
        #[inline(always)]
        move || {
            align_frame();
            // With a copy, the compiler knows that the stores leave it alone.
            let frame = &{ *engine.frame };
            let series = &engine.distant.series(frame, terms);
            let (with_factors, mut sorted) = (batch.wants_factors(), Sorted::default());
            let (near, middle) = (engine.polynomials::<NEAR>(), engine.polynomials::<MIDDLE>());
            for start in (0..batch.len()).step_by(Vector::<S>::LEN) {
                let point = D::fold(frame, load::<Vector<S>>(simd, frame, batch, start));
                let viable = is_viable(&point);
                if !viable.all() {
                    sorted.holes |= u128::from((!viable).bits()) << start;
                }
                sorted.near |= u128::from(D::holds(&near, &point).bits()) << start;
                sorted.near_or_middle |= u128::from(D::holds(&middle, &point).bits()) << start;
                let (output, exact) = D::by_series(series, &point, with_factors);
                batch.store(start, output, with_factors);
                sorted.exact |= u128::from(exact.bits()) << start;
            }
            sorted
        },
    )
}

/// Clear in the lanes that are certain to fail.
#[inline(always)]
fn is_viable<V: Lanes>(point: &Folded<V>) -> V::Mask {
    point.plausible & point.origin.meridian.equal(point.origin.meridian)
}

#[inline(always)]
fn load<V: Lanes>(simd: V::Level, frame: &Frame, columns: &Columns, start: usize) -> Input<V> {
    let origin = match columns.origins {
        Some(origins) => Origin {
            meridian: V::load(simd, &origins.meridian[start..]),
            equator: V::load(simd, &origins.equator[start..]),
        },
        None => frame.placement.origin.splat(simd),
    };
    let [north, east] = columns.inputs;
    Input { north: V::load(simd, &north[start..]), east: V::load(simd, &east[start..]), origin }
}
