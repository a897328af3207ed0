//! Arrays that fit one vector, if the near tier holds all their points.
//!
//! Half of the vector takes the first points, and half the last. Those that both take are done twice, which spares
//! masks and copies. All are read before any is written, so the outputs may be the inputs.

use std::cell::Cell;

use fearless_simd::{Simd, f64x4, f64x8};

use super::polynomials::{NEAR, Polynomials};
use super::shape::Near;
use super::{Direction, Engine};
use crate::frame::{Frame, Input, ordinary};
use crate::math::lanes::{Broad, Lanes, Mask, Pack};
use crate::math::level::{Level, dispatch};

/// From AVX2 up.
pub const MOST_IN_ONE_VECTOR: usize = 16;

/// The two inputs and the two outputs, of one length.
pub type Cells<'a> = [&'a [Cell<f64>]; 4];

/// The most points that a level takes so.
#[inline(always)]
pub const fn most<S: Simd>() -> usize {
    if Broad::<S, 1>::LEN >= 4 { MOST_IN_ONE_VECTOR } else { 4 }
}

impl Engine<'_> {
    /// Converts from two points up, or none. Returns whether they were all [ordinary].
    #[inline(always)]
    pub fn few<D: Direction>(&self, cells: &Cells) -> Option<bool> {
        dispatch!(@plain Level::known()?, simd => self.few_at::<_, D>(simd, cells))
    }

    #[inline(always)]
    pub(super) fn few_at<S: Simd, D: Direction>(&self, simd: S, cells: &Cells) -> Option<bool> {
        let (frame, near) = (self.frame, self.near);
        match cells[0].len() {
            2..=4 => in_vector::<Pack<S, f64x4<S>, 1>, D>(simd, frame, near, cells),
            5..=8 if const { most::<S>() >= 8 } => {
                in_vector::<Pack<S, f64x8<S>, 1>, D>(simd, frame, near, cells)
            }
            9..=16 if const { most::<S>() >= 16 } => {
                in_vector::<Pack<S, f64x8<S>, 2>, D>(simd, frame, near, cells)
            }
            _ => None,
        }
    }
}

/// The two halves of a vector in an array.
#[inline(always)]
fn ends<V: Lanes>(cells: &[Cell<f64>], len: usize) -> [&[Cell<f64>]; 2] {
    let (cells, half) = (&cells[..len], V::LEN / 2);
    [&cells[..half], &cells[len - half..]]
}

#[inline(always)]
fn load<V: Lanes>(simd: V::Level, ends: [&[Cell<f64>]; 2]) -> V {
    let mut values = [0.0; MOST_IN_ONE_VECTOR];
    for lane in 0..V::LEN / 2 {
        (values[lane], values[lane + V::LEN / 2]) = (ends[0][lane].get(), ends[1][lane].get());
    }
    V::load(simd, &values)
}

#[inline(always)]
fn store<V: Lanes>(vector: V, ends: [&[Cell<f64>]; 2]) {
    for (half, cells) in ends.into_iter().enumerate() {
        for (lane, cell) in cells[..V::LEN / 2].iter().enumerate() {
            cell.set(vector[half * V::LEN / 2 + lane]);
        }
    }
}

#[inline(never)]
fn in_vector<V: Lanes, D: Direction>(
    simd: V::Level,
    frame: &Frame,
    near: Near,
    cells: &Cells,
) -> Option<bool> {
    simd.vectorize(
        #[inline(always)]
        move || {
            let ([north, east, first, second], len) = (*cells, cells[0].len());
            let (north, east) =
                (load::<V>(simd, ends::<V>(north, len)), load::<V>(simd, ends::<V>(east, len)));
            let point =
                D::fold(frame, Input { north, east, origin: frame.placement.origin.splat(simd) });
            let tier = Polynomials::<NEAR>::new(frame, near.polynomials());
            if !D::holds(&tier, &point).all() {
                return None;
            }
            let is_ordinary = frame.is_ordinary & ordinary::are_all([north, east]);
            let output = D::by_polynomials(&tier, &point, false);
            store(output[0], ends::<V>(first, len));
            store(output[1], ends::<V>(second, len));
            Some(is_ordinary)
        },
    )
}
