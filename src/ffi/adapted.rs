//! The calls inside the routines that `widetm adapt` writes.

use std::ptr::null_mut;
use std::slice;

use fearless_simd::Simd;
use libc::{c_char, c_int, size_t};

use super::boundary::{deliver_some, store};
use super::point::{Quick, is_done_quickly};
use crate::engine::{Converter, Direction, Forward, Inverse};
use crate::error::{Error, ensure};
use crate::legacy::adapted::flags::*;
use crate::legacy::adapted::{self, Conventions, GRID_LEN, UTM_ORIGIN, is_conversion, zone_text};
use crate::math::rarely;

/// One by one: a load of two at once would wait for the caller's separate stores.
///
/// # Safety
/// `N` aligned elements from `start` are valid for reads.
#[inline(always)]
unsafe fn read<T: Copy, const N: usize>(array: *const T, start: usize) -> [T; N] {
    // SAFETY: by this function's contract.
    std::array::from_fn(|index| unsafe { array.add(start + index).read_volatile() })
}

/// Some of the grid's numbers. They are mostly compared by their bits, so they are loaded as such.
///
/// # Safety
/// As for [`read`].
#[inline(always)]
unsafe fn numbers<const N: usize>(grid: *const f64, start: usize) -> [f64; N] {
    // SAFETY: by this function's contract.
    unsafe { read(grid.cast::<u64>(), start) }.map(f64::from_bits)
}

#[inline(always)]
pub(super) const fn has_zone(how: c_int) -> bool {
    how & (WTM_ADAPTED_UTM | WTM_ADAPTED_STRIPS) != 0
}

/// With no factors and no rarer rules, a call's code fits the processor's registers.
/// cbindgen:ignore
const PLAIN_FLAGS: c_int = WTM_ADAPTED_INVERSE
    | WTM_ADAPTED_STANDARD_ZONES
    | WTM_ADAPTED_UNWRAPPED
    | WTM_ADAPTED_WEST
    | WTM_ADAPTED_MINOR_AXIS;

/// The arguments of [`wtm_adapted`].
struct Call {
    how: c_int,
    grid: *const f64,
    zone: *mut c_int,
    point: [f64; 2],
    results: *mut f64,
}

/// A conversion with all the pointers that it needs. Most are plain: UTM, with none but [`PLAIN_FLAGS`].
struct Usual<const IS_PLAIN: bool>(Call);

impl<const IS_PLAIN: bool> Quick for Usual<IS_PLAIN> {
    #[inline(always)]
    fn point(&self) -> &[f64; 2] {
        &self.0.point
    }

    #[inline(always)]
    unsafe fn convert<S: Simd, D: Direction>(&self, simd: S, point: [f64; 2]) -> Option<bool> {
        let (Self(call), room) = (self, &mut None);
        let how = if IS_PLAIN { call.how & PLAIN_FLAGS | WTM_ADAPTED_UTM } else { call.how };
        let (conventions, is_utm) = (Conventions::towards::<D>(how), how & WTM_ADAPTED_UTM != 0);
        let with_factors = how & WTM_ADAPTED_FACTORS != 0;
        // SAFETY: by this function's contract. The flags say how long the arrays are.
        unsafe {
            let (units, origin) =
                (numbers(call.grid, 0), if is_utm { UTM_ORIGIN } else { numbers(call.grid, 4) });
            let known = match IS_PLAIN {
                true => conventions.recalled(units, origin)?,
                false => conventions.known(units, origin, room).ok()?,
            };
            let (point, zone) = (known.in_own_units(point), call.zone.cast::<[c_int; 3]>());
            // If the point starts again with the zone that is written here, it gets the same.
            let grid = if is_utm {
                let mut used = read(call.zone, 0);
                conventions.is_usual_at(point).then_some(())?;
                let grid = conventions.utm(known, &mut used, point).ok()?;
                zone.write(used);
                grid
            } else if how & WTM_ADAPTED_STRIPS != 0 {
                let mut used = read(call.zone, 0);
                let grid =
                    conventions.strip(known, numbers(call.grid, 6), &mut used, point).ok()?;
                zone.write(used);
                grid
            } else {
                conventions.grid(known, numbers(call.grid, 6)).ok()?
            };
            let [north, east, scale, convergence] =
                grid.quick_point::<S, D>(simd, point, with_factors)?;
            // One by one, as the caller will load them.
            call.results.write_volatile(north);
            call.results.add(1).write_volatile(east);
            if with_factors {
                call.results.add(2).cast::<[f64; 2]>().write([scale, convergence]);
            }
            Some(grid.is_ordinary())
        }
    }
}

impl<const IS_PLAIN: bool> Usual<IS_PLAIN> {
    /// # Safety
    /// As for [`wtm_adapted`].
    #[inline(always)]
    unsafe fn deliver(&self) -> c_int {
        let (Self(call), north) = (self, self.0.point[0]);
        // SAFETY: by this function's contract.
        unsafe {
            let is_done = match call.how & WTM_ADAPTED_INVERSE != 0 {
                true => is_done_quickly::<Inverse>(self, north),
                false => is_done_quickly::<Forward>(self, north),
            };
            if is_done { 0 } else { convert_generally(call) }
        }
    }
}

/// One point in an old routine's own conventions, with no set-up. `widetm adapt` writes the callers.
///
/// how is a sum of WTM_ADAPTED_ flags. If it is negative, the call fails with the status -how.
/// grid holds a, f, the routine's lengths in one unit of a, and the degrees in one of its angles. Unless
/// the grid is UTM, k0, lat0, lon0, the false northing and easting, and an arc to take off the northing
/// follow, all in the routine's units. With WTM_ADAPTED_STRIPS three more do: the zones' width in degrees
/// or 0 for none, what each zone's number adds to the easting, and what the south adds to the northing;
/// lon0 is then zone 1's. zone, which other grids may leave NULL, holds the number or 0 to choose it, the
/// hemisphere or 0 to go by the latitude or the band, and the band's letter. It gets those used, with 'Z'
/// for the band in the polar caps, or zeros on failure. Going back, the northing tells the two caps apart.
/// results holds 4 doubles: the coordinates,
/// and the scale and convergence if they are wanted.
/// A latitude up to 1e-7 radians past a pole is the pole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_adapted(
    how: c_int,
    grid: *const f64,
    zone: *mut c_int,
    north: f64,
    east: f64,
    results: *mut f64,
) -> c_int {
    // Made in each branch: a copy would wait for the stores.
    let call = || Call { how, grid, zone, point: [north, east], results };
    // SAFETY: by the header's rule for pointers.
    unsafe {
        if grid.is_null() || results.is_null() || !results.is_aligned() {
            rarely();
            convert_generally(&call())
        } else if how & !PLAIN_FLAGS == WTM_ADAPTED_UTM && !zone.is_null() {
            Usual::<true>(call()).deliver()
        } else if is_conversion(how) && !(has_zone(how) && zone.is_null()) {
            Usual::<false>(call()).deliver()
        } else {
            convert_generally(&call())
        }
    }
}

/// Copies, refusals, and points that are distant or on an edge.
///
/// # Safety
/// As for [`wtm_adapted`].
#[inline(never)]
unsafe fn convert_generally(&Call { how, grid, zone, point, results }: &Call) -> c_int {
    let has_zone = how < 0 || has_zone(how);
    let is_missing = grid.is_null() || results.is_null() || has_zone && zone.is_null();
    let zone = if has_zone { zone } else { null_mut() };
    let count = if how >= 0 && how & WTM_ADAPTED_FACTORS == 0 { 2 } else { 4 };
    let outputs = [0, 1, 2, 3].map(|index| {
        if index < count && !results.is_null() { results.wrapping_add(index) } else { null_mut() }
    });
    let mut used = [0; 3];
    // SAFETY: by this function's contract. The flags say how long the grid is.
    unsafe {
        let status = deliver_some(outputs, 0, || {
            let mut numbers = [0.0; GRID_LEN];
            if let len @ 1.. = adapted::grid_len(how) {
                ensure(!is_missing, Error::NullPointer)?;
                numbers[..len].copy_from_slice(slice::from_raw_parts(grid, len));
                used = if zone.is_null() { used } else { read(zone, 0) };
            }
            adapted::convert(how, &numbers, &mut used, point)
        });
        store(zone.cast(), if status == 0 { used } else { [0; 3] });
        status
    }
}

/// wtm_adapted for Fortran's pure procedures, whose functions may store nothing. status may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_adapted_pure(
    how: c_int,
    grid: *const f64,
    zone: *mut c_int,
    north: f64,
    east: f64,
    results: *mut f64,
    status: *mut c_int,
) {
    // SAFETY: by the header's rule for pointers.
    unsafe { store(status, wtm_adapted(how, grid, zone, north, east, results)) }
}

/// Reads a text such as "32U" or "4 Q" into the zone of wtm_adapted, which then refuses a bad one. The
/// text ends after size bytes or at a zero byte. The last status stays as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_adapted_read_zone(
    text: *const c_char,
    size: size_t,
    zone: *mut c_int,
) {
    if zone.is_null() {
        return;
    }
    // SAFETY: by the header's rule for pointers. No byte after the first zero is read.
    unsafe {
        let len = (0..size).take_while(|&index| !text.is_null() && *text.add(index) != 0).count();
        let bytes = if len == 0 { &[] } else { slice::from_raw_parts(text.cast(), len) };
        zone.cast::<[c_int; 3]>().write(zone_text::read(bytes));
    }
}

/// Writes the zone of wtm_adapted in the style of "4Q" (0), "04Q", "04 Q", "4 Q", " 4Q", " 4 Q", "4" or
/// "04" (7), and returns the length.
/// It writes no terminator, and nothing for a point that failed. If the text is longer than
/// size, it writes size asterisks. The last status stays as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_adapted_write_zone(
    zone: *const c_int,
    style: c_int,
    text: *mut c_char,
    size: size_t,
) -> c_int {
    if zone.is_null() || text.is_null() {
        return 0;
    }
    // SAFETY: by the header's rule for pointers. At most `size` bytes are written.
    unsafe {
        let (bytes, len) = zone_text::write(read(zone, 0), style);
        for (index, &byte) in bytes[..len.min(size)].iter().enumerate() {
            text.add(index).write(if len <= size { byte } else { b'*' } as c_char);
        }
        len.min(size) as c_int
    }
}
