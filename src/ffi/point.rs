//! The short way through the boundary for one point, which is where old programs spend their time.
//!
//! A point within 12° of the meridian goes from the export through a single function, compiled for the processor, that
//! checks the arguments, converts and stores. Any other point starts again by the full way.

use std::ptr::from_ref;

use fearless_simd::Simd;
use libc::c_int;

use super::boundary::{deliver_some, set_last_status};
use super::environment::attempt;
use crate::engine::{Converter, Direction};
use crate::error::Result;
use crate::frame::ordinary;
use crate::legacy::spelt_pole;
use crate::math::level::{Level, dispatch};

/// The arguments of a call that may go the short way.
pub trait Quick {
    fn point(&self) -> &[f64; 2];

    /// Converts and stores, unless it gives up. Returns whether the grid is [ordinary].
    ///
    /// # Safety
    /// The header's rule for pointers, and the outputs that are required are not NULL.
    unsafe fn convert<S: Simd, D: Direction>(&self, simd: S, point: [f64; 2]) -> Option<bool>;
}

/// Returns whether the call is done, with the status 0.
///
/// # Safety
/// As for [`Quick::convert`].
#[inline(always)]
pub unsafe fn is_done_quickly<D: Direction>(call: &impl Quick, north: f64) -> bool {
    let is_done = attempt(move || {
        // SAFETY: by this function's contract.
        unsafe { dispatch!(@plain Level::known()?, simd => at_level::<_, D>(simd, call, north)) }
    });
    if is_done {
        set_last_status(0);
    }
    is_done
}

/// The longest chain of steps starts from `north`, so that comes in a register too.
///
/// # Safety
/// As for [`Quick::convert`].
#[inline(never)]
unsafe fn at_level<S: Simd, D: Direction>(simd: S, call: &impl Quick, north: f64) -> Option<bool> {
    simd.vectorize(
        #[inline(always)]
        move || {
            let [kept_north, east] = call.point().each_ref().map(from_ref);
            // SAFETY: by this function's contract. The two pointers are references, and any double's bits are a number.
            unsafe {
                // Alone: a load of two numbers at once would wait for their separate stores.
                let is_grid_ordinary = call.convert::<S, D>(simd, [north, east.read_volatile()])?;
                // Afresh, and as whole numbers, so that they take no register from the conversion.
                let is_ordinary = |value: *const f64| {
                    ordinary::is(f64::from_bits(value.cast::<u64>().read_volatile()))
                };
                Some(is_grid_ordinary && is_ordinary(kept_north) && is_ordinary(east))
            }
        },
    )
}

/// Those of a call whose outputs are apart.
struct Call<P, const N: usize, const REQUIRED: usize> {
    point: [f64; 2],
    outputs: [*mut f64; N],
    prepare: P,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Short,
    Full,
}

/// Mends an old routine's latitude in radians. The short way gives up on any that would change a result.
#[inline(always)]
pub fn spell_pole(lat: &mut f64, way: Way) {
    if way == Way::Full {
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
    prepare: impl Fn(&mut [f64; 2], Way) -> Result<C>,
) -> c_int {
    let call = &Call::<_, N, REQUIRED> { point, outputs, prepare };
    let has_outputs = !outputs[..REQUIRED].iter().any(|output| output.is_null());
    // SAFETY: by this function's contract.
    unsafe {
        if has_outputs && is_done_quickly::<D>(call, point[0]) { 0 } else { call.in_full::<D>() }
    }
}

impl<C: Converter, P: Fn(&mut [f64; 2], Way) -> Result<C>, const N: usize, const REQUIRED: usize>
    Quick for Call<P, N, REQUIRED>
{
    #[inline(always)]
    fn point(&self) -> &[f64; 2] {
        &self.point
    }

    #[inline(always)]
    unsafe fn convert<S: Simd, D: Direction>(&self, simd: S, mut point: [f64; 2]) -> Option<bool> {
        let grid = (self.prepare)(&mut point, Way::Short).ok()?;
        let values = grid.quick_point::<S, D>(simd, point, self.wants_factors())?;
        for (index, (output, value)) in self.outputs.into_iter().zip(values).enumerate() {
            if index < REQUIRED || !output.is_null() {
                // SAFETY: by this function's contract.
                unsafe { output.write_unaligned(value) };
            }
        }
        Some(grid.is_ordinary())
    }
}

impl<C: Converter, P: Fn(&mut [f64; 2], Way) -> Result<C>, const N: usize, const REQUIRED: usize>
    Call<P, N, REQUIRED>
{
    #[inline(always)]
    fn wants_factors(&self) -> bool {
        REQUIRED > 2 || self.outputs[2..].iter().any(|output| !output.is_null())
    }

    /// # Safety
    /// As for [`deliver_point`].
    #[inline(never)]
    unsafe fn in_full<D: Direction>(&self) -> c_int {
        let body = || {
            let mut point = self.point;
            let values =
                (self.prepare)(&mut point, Way::Full)?.point::<D>(point, self.wants_factors())?;
            Ok(std::array::from_fn(|index| values[index]))
        };
        // SAFETY: by this function's contract.
        unsafe { deliver_some(self.outputs, REQUIRED, body) }
    }
}
