//! The short way through the boundary for one point, which is where old programs spend their time.
//!
//! A point within 12° of the meridian goes from the export through a single function, compiled for the processor, that
//! checks the arguments, converts and stores. Any other point starts again by the full way.

use fearless_simd::Simd;
use libc::c_int;

use super::boundary::{deliver_some, set_last_status, store_all};
use super::environment::attempt;
use crate::engine::{Converter, Direction};
use crate::error::Result;
use crate::frame::ordinary;
use crate::legacy::spelt_pole;
use crate::math::level::{Level, dispatch};
use crate::sharing::Effort;

/// The arguments of a call that may go the short way.
pub trait Quick {
    /// Converts and stores, or leaves all as it was. Returns whether all numbers were [ordinary].
    ///
    /// # Safety
    /// The header's rule for pointers.
    unsafe fn convert<S: Simd, D: Direction>(&self, simd: S) -> Option<bool>;
}

/// Returns whether the call is done, with the status 0.
///
/// # Safety
/// The header's rule for pointers.
#[inline(always)]
pub unsafe fn is_done_quickly<D: Direction>(call: &impl Quick) -> bool {
    // SAFETY: by this function's contract.
    let quick = move || dispatch!(@plain Level::chosen(), simd => simd.vectorize(#[inline(always)] move || unsafe { call.convert::<_, D>(simd) }));
    let is_done = attempt(quick);
    if is_done {
        set_last_status(0);
    }
    is_done
}

/// A call's point, and whether it is [ordinary].
#[inline(always)]
pub fn read_point(point: &[f64; 2]) -> ([f64; 2], bool) {
    // One by one: a load of both at once would wait for the end of the call before. The second two keep the
    // test of their bits out of the vector units.
    // SAFETY: both are references, and any double's bits are a number.
    let (point, bits) = unsafe {
        let [north, east] = point.each_ref().map(std::ptr::from_ref);
        (
            [north, east].map(|value| value.read_volatile()),
            [north, east].map(|value| value.cast::<u64>().read_volatile()),
        )
    };
    (point, bits.iter().all(|&bits| ordinary::is(f64::from_bits(bits))))
}

/// Those of a call whose outputs are apart.
struct Call<P, const N: usize, const REQUIRED: usize> {
    point: [f64; 2],
    outputs: [*mut f64; N],
    prepare: P,
}

/// Mends an old routine's latitude in radians. One past a pole goes the full way in any case.
#[inline(always)]
pub fn spell_pole(lat: &mut f64, effort: Effort) {
    if effort == Effort::Make {
        *lat = spelt_pole(*lat);
    }
}

/// Converts a point on the grid that `prepare` gives, which may also mend the point. The outputs are
/// two coordinates and, if `N` is 4, the factors. The first `REQUIRED` may not be NULL. Mark `prepare`
/// `#[inline(always)]`.
///
/// # Safety
/// Each output is NULL or valid for a write.
#[inline(always)]
pub unsafe fn deliver_point<D: Direction, C: Converter, const N: usize, const REQUIRED: usize>(
    point: [f64; 2],
    outputs: [*mut f64; N],
    prepare: impl Fn(&mut [f64; 2], Effort) -> Result<C>,
) -> c_int {
    let call = &Call::<_, N, REQUIRED> { point, outputs, prepare };
    // SAFETY: by this function's contract.
    unsafe { if is_done_quickly::<D>(call) { 0 } else { call.in_full::<D>() } }
}

impl<C: Converter, P: Fn(&mut [f64; 2], Effort) -> Result<C>, const N: usize, const REQUIRED: usize>
    Quick for Call<P, N, REQUIRED>
{
    #[inline(always)]
    unsafe fn convert<S: Simd, D: Direction>(&self, simd: S) -> Option<bool> {
        if self.outputs[..REQUIRED].iter().any(|output| output.is_null()) {
            return None;
        }
        let (mut point, is_ordinary) = read_point(&self.point);
        let grid = (self.prepare)(&mut point, Effort::Recall).ok()?;
        let is_ordinary = is_ordinary & grid.is_ordinary();
        let values = grid.quick_point::<S, D>(simd, point, self.wants_factors())?;
        // SAFETY: by this function's contract.
        unsafe { store_all(self.outputs, std::array::from_fn(|index| values[index])) };
        Some(is_ordinary)
    }
}

impl<C: Converter, P: Fn(&mut [f64; 2], Effort) -> Result<C>, const N: usize, const REQUIRED: usize>
    Call<P, N, REQUIRED>
{
    #[inline(always)]
    fn wants_factors(&self) -> bool {
        self.outputs[2..].iter().any(|output| !output.is_null())
    }

    /// # Safety
    /// As for [`deliver_point`].
    #[inline(never)]
    unsafe fn in_full<D: Direction>(&self) -> c_int {
        let body = || {
            let mut point = self.point;
            let values = (self.prepare)(&mut point, Effort::Make)?
                .point::<D>(point, self.wants_factors())?;
            Ok(std::array::from_fn(|index| values[index]))
        };
        // SAFETY: by this function's contract.
        unsafe { deliver_some(self.outputs, REQUIRED, body) }
    }
}
