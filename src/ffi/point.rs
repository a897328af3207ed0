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

/// The arguments of one call.
struct Call<P, const N: usize> {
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
    let call = &Call { point, outputs, prepare };
    // SAFETY: by this function's contract.
    let quick = move || dispatch!(@plain Level::chosen(), simd => simd.vectorize(#[inline(always)] move || unsafe { call.quick::<_, D, C, REQUIRED>(simd) }));
    if attempt(quick) {
        set_last_status(0);
        return 0;
    }
    // SAFETY: by this function's contract.
    unsafe { call.in_full::<D, C, REQUIRED>() }
}

impl<P, const N: usize> Call<P, N> {
    #[inline(always)]
    fn wants_factors(&self) -> bool {
        self.outputs[2..].iter().any(|output| !output.is_null())
    }

    /// Returns whether all numbers were ordinary, if it has converted the point.
    ///
    /// # Safety
    /// As for [`deliver_point`].
    #[inline(always)]
    unsafe fn quick<S: Simd, D: Direction, C: Converter, const REQUIRED: usize>(
        &self,
        simd: S,
    ) -> Option<bool>
    where
        P: Fn(&mut [f64; 2], Effort) -> Result<C>,
    {
        if self.outputs[..REQUIRED].iter().any(|output| output.is_null()) {
            return None;
        }
        // One by one: a load of both at once would wait for the end of the call before. The second two keep the
        // test of their bits out of the vector units.
        // SAFETY: both are references, and any double's bits are a number.
        let (mut point, bits) = unsafe {
            let [north, east] = self.point.each_ref().map(std::ptr::from_ref);
            (
                [north, east].map(|value| value.read_volatile()),
                [north, east].map(|value| value.cast::<u64>().read_volatile()),
            )
        };
        let is_ordinary = bits.iter().all(|&bits| ordinary::is(f64::from_bits(bits)));
        let grid = (self.prepare)(&mut point, Effort::Recall).ok()?;
        let is_ordinary = is_ordinary & grid.is_ordinary();
        let values = grid.quick_point::<S, D>(simd, point, self.wants_factors())?;
        // SAFETY: by this function's contract.
        unsafe { store_all(self.outputs, std::array::from_fn(|index| values[index])) };
        Some(is_ordinary)
    }

    /// # Safety
    /// As for [`deliver_point`].
    #[inline(never)]
    unsafe fn in_full<D: Direction, C: Converter, const REQUIRED: usize>(&self) -> c_int
    where
        P: Fn(&mut [f64; 2], Effort) -> Result<C>,
    {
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
