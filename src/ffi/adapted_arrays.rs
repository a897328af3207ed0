//! The call inside the replacements of routines that take arrays.

use std::slice;

use libc::c_int;

use super::adapted::{has_zone, wtm_adapted};
use super::boundary::{boundary, element, load, set_last_status, store};
use crate::engine::{Forward, Inverse};
use crate::error::Error;
use crate::legacy::adapted::flags::{WTM_ADAPTED_INVERSE, WTM_ADAPTED_UTM};
use crate::legacy::adapted::{BATCH, GRID_LEN, convert_batch, grid_len, is_conversion};

/// Fewer points are quicker one by one.
/// cbindgen:ignore
const FEWEST: usize = 12;

/// Converts what it can, and returns for each point whether it is done.
///
/// # Safety
/// Each array is NULL, or valid for `len` points and apart from the others. The grid is as long as each call needs.
unsafe fn in_vectors(
    len: usize,
    how: *const c_int,
    grid: *const f64,
    zones: *mut [c_int; 3],
    points: *mut [f64; 4],
) -> Option<[bool; BATCH]> {
    let are_aligned =
        how.is_aligned() && grid.is_aligned() && zones.is_aligned() && points.is_aligned();
    if len < FEWEST || how.is_null() || grid.is_null() || points.is_null() || !are_aligned {
        return None;
    }
    let is_utm = |how: c_int| how & WTM_ADAPTED_UTM != 0;
    // Strips may differ in their false eastings, which the points of an array share.
    let is_served =
        |&how: &c_int| is_conversion(how) && (!has_zone(how) || is_utm(how) && !zones.is_null());
    // SAFETY: by this function's contract, and the arrays that are read were found aligned and not NULL.
    unsafe {
        let (hows, points) =
            (slice::from_raw_parts(how, len), slice::from_raw_parts_mut(points, len));
        let how = hows.iter().copied().find(is_served)?;
        let zones = is_utm(how).then(|| slice::from_raw_parts_mut(zones, len));
        let (mut numbers, mut are_done) = ([0.0; GRID_LEN], None);
        numbers[..grid_len(how)].copy_from_slice(slice::from_raw_parts(grid, grid_len(how)));
        let convert = if how & WTM_ADAPTED_INVERSE != 0 {
            convert_batch::<Inverse>
        } else {
            convert_batch::<Forward>
        };
        boundary(|| {
            are_done = convert(how, &numbers, hows, zones, points);
            Ok(())
        });
        are_done
    }
}

/// n calls of wtm_adapted on one grid: the same bits, and faster from a dozen points on. Each point has 1 element of how and of statuses,
/// 3 of zones and 4 of points, whose first two are the inputs. No two arrays may overlap. statuses may be NULL, and
/// the last status is that of the last point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_adapted_n(
    n: c_int,
    how: *const c_int,
    grid: *const f64,
    zones: *mut c_int,
    points: *mut f64,
    statuses: *mut c_int,
) {
    let (how, zones, points) =
        (how.cast_mut(), zones.cast::<[c_int; 3]>(), points.cast::<[f64; 4]>());
    let (len, mut status) = (usize::try_from(n).unwrap_or(0), 0);
    for start in (0..len).step_by(BATCH) {
        let count = BATCH.min(len - start);
        // SAFETY: by the header's rule for pointers. Every index is below n.
        unsafe {
            let are_done = in_vectors(
                count,
                element(how, start),
                grid,
                element(zones, start),
                element(points, start),
            );
            for (index, &is_done) in (start..).zip(&are_done.unwrap_or([false; BATCH])[..count]) {
                status = 0;
                if !is_done {
                    let (how, point) = (
                        load(element(how, index)).unwrap_or(-Error::NullPointer.status()),
                        element(points, index),
                    );
                    let [north, east] = load(point.cast()).unwrap_or([f64::NAN; 2]);
                    status = wtm_adapted(
                        how,
                        grid,
                        element(zones, index).cast(),
                        north,
                        east,
                        point.cast(),
                    );
                }
                store(element(statuses, index), status);
            }
        }
    }
    set_last_status(status);
}
