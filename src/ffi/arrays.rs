//! Array calls on grids.

use std::cell::Cell;
use std::ptr::null_mut;
use std::slice;

use libc::{c_int, ptrdiff_t, size_t};

use super::boundary::set_last_status;
use super::environment::attempt;
use super::grids::{grid_of, wtm_forward, wtm_grid, wtm_inverse};
use super::staging::Arrays;
use crate::engine::{Direction, Forward, Inverse, MOST_IN_ONE_VECTOR};
use crate::frame::Output;

/// # Safety
/// The header's rule for pointers.
#[inline(never)]
unsafe fn convert<D: Direction>(grid: *const wtm_grid, arrays: &Arrays) -> c_int {
    // SAFETY: by this function's contract.
    unsafe { arrays.run(|| grid_of(grid), |grid, _, columns| grid.columns::<D>(columns)) }
}

/// Arrays of one point, or of so few that they fit a vector, go short ways.
///
/// # Safety
/// The header's rule for pointers.
#[inline(always)]
unsafe fn convert_contiguous<D: Direction>(
    grid: *const wtm_grid,
    n: usize,
    [north, east]: [*const f64; 2],
    outputs: Output<*mut f64>,
) -> c_int {
    let [first, second, scale, convergence] = outputs;
    let arrays = [north, east, first.cast_const(), second.cast_const()];
    let are_sound = arrays.iter().all(|array| !array.is_null() & array.is_aligned());
    // SAFETY: by this function's contract. Cells may overlap, and those of the inputs are only read.
    unsafe {
        if n == 1 && are_sound {
            let single = if D::IS_FORWARD { wtm_forward } else { wtm_inverse };
            return single(grid, *north, *east, first, second, scale, convergence);
        } else if (2..=MOST_IN_ONE_VECTOR).contains(&n)
            && are_sound
            && scale.is_null()
            && convergence.is_null()
        {
            let cells = &arrays.map(|array| slice::from_raw_parts(array.cast::<Cell<f64>>(), n));
            if attempt(move || grid_of(grid).ok()?.few::<D>(cells)) {
                set_last_status(0);
                return 0;
            }
        }
        convert::<D>(grid, &Arrays::contiguous(n, [north, east], outputs))
    }
}

/// wtm_forward on arrays of n points: the same bits, several times as fast.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_forward_n(
    grid: *const wtm_grid,
    n: size_t,
    lat: *const f64,
    lon: *const f64,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        convert_contiguous::<Forward>(grid, n, [lat, lon], [northing, easting, scale, convergence])
    }
}

/// wtm_inverse on arrays of n points: the same bits, several times as fast.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_inverse_n(
    grid: *const wtm_grid,
    n: size_t,
    northing: *const f64,
    easting: *const f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        convert_contiguous::<Inverse>(grid, n, [northing, easting], [lat, lon, scale, convergence])
    }
}

/// wtm_forward_n on the fields of records. A stride is the distance in bytes from one point to the
/// next, such as sizeof(struct station), and may be negative. One shorter than a double gives
/// WTM_ERR_STRIDE, and nothing is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_forward_strided(
    grid: *const wtm_grid,
    n: size_t,
    lat: *const f64,
    lon: *const f64,
    input_stride: ptrdiff_t,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
    output_stride: ptrdiff_t,
) -> c_int {
    let arrays = Arrays {
        len: n,
        inputs: [lat, lon],
        outputs: [northing, easting, scale, convergence],
        input_stride,
        output_stride,
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { convert::<Forward>(grid, &arrays) }
}

/// wtm_inverse_n on the fields of records, with strides as for wtm_forward_strided.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_inverse_strided(
    grid: *const wtm_grid,
    n: size_t,
    northing: *const f64,
    easting: *const f64,
    input_stride: ptrdiff_t,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
    output_stride: ptrdiff_t,
) -> c_int {
    let arrays = Arrays {
        len: n,
        inputs: [northing, easting],
        outputs: [lat, lon, scale, convergence],
        input_stride,
        output_stride,
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { convert::<Inverse>(grid, &arrays) }
}

/// Takes n points from one grid to another, each in its own unit of length.
/// Grids on different ellipsoids give WTM_ERR_ELLIPSOID_MISMATCH, and NaN for every point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_transfer_n(
    source: *const wtm_grid,
    target: *const wtm_grid,
    n: size_t,
    northing: *const f64,
    easting: *const f64,
    target_northing: *mut f64,
    target_easting: *mut f64,
) -> c_int {
    let arrays = Arrays::contiguous(
        n,
        [northing, easting],
        [target_northing, target_easting, null_mut(), null_mut()],
    );
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let grids = || {
            let (source, target) = (grid_of(source)?, grid_of(target)?);
            source.angle_factor_to(target).map(|_| (source, target))
        };
        arrays.run(grids, |(source, target), _, columns| source.transfer_columns(target, columns))
    }
}
