//! What `widetm.f90` calls for its pure procedures.
//!
//! A pure Fortran function may have no outputs but its result, and an optional array cannot be passed
//! to C before Fortran 2018. So these are subroutines, and a request says which arrays count. Compiled
//! programs hold the module's code, so the symbols and the request's layout never change.

use std::ptr::null_mut;

use libc::{c_char, c_int, ptrdiff_t, size_t};

use super::arrays::{wtm_forward_n, wtm_inverse_n, wtm_transfer_n};
use super::boundary::{boundary, set_last_status};
use super::ellipsoids::{wtm_latitude_of_arc, wtm_meridian_arc};
use super::grids::{grid_of, wtm_forward, wtm_grid, wtm_inverse};
use super::ups::{wtm_ups_forward_n, wtm_ups_inverse_n};
use super::utm::*;
use crate::AngleUnit;
use crate::error::Error;

/// The module's `request`, whose comments describe it.
#[repr(C)]
pub struct Request {
    task: c_int,
    settings: [c_int; 2],
    wants_factors: [c_int; 2],
    status: c_int,
    grids: [*const wtm_grid; 2],
    a: f64,
    f: f64,
}

const FORWARD: c_int = 1;
const INVERSE: c_int = 2;
const TRANSFER: c_int = 3;
const UTM_FORWARD: c_int = 4;
const UTM_INVERSE: c_int = 5;
const ZONE: c_int = 6;
const REGULAR_ZONE: c_int = 7;
const BAND: c_int = 8;
const ARC: c_int = 9;
const LATITUDE_OF_ARC: c_int = 10;
const UPS_FORWARD: c_int = 11;
const UPS_INVERSE: c_int = 12;

impl Request {
    /// # Safety
    /// The grids are NULL or live, and each array that the task uses holds `n` elements.
    unsafe fn run(
        &self,
        n: usize,
        [north, east]: [*const f64; 2],
        [first, second, scale, convergence]: [*mut f64; 4],
        [zones, sides]: [*mut c_int; 2],
    ) -> c_int {
        let Self { settings: [p, q], grids: [grid, target], a, f, .. } = *self;
        let k = if self.wants_factors[0] == 0 { null_mut() } else { scale };
        let c = if self.wants_factors[1] == 0 { null_mut() } else { convergence };
        // SAFETY: by this function's contract.
        unsafe {
            match (self.task, n) {
                (FORWARD, 1) => wtm_forward(grid, *north, *east, first, second, k, c),
                (INVERSE, 1) => wtm_inverse(grid, *north, *east, first, second, k, c),
                (UTM_FORWARD, 1) => {
                    wtm_utm_forward(a, f, p, q, *north, *east, zones, sides, first, second, k, c)
                }
                (UTM_INVERSE, 1) => {
                    wtm_utm_inverse(a, f, *zones, *sides, *north, *east, first, second, k, c)
                }
                (FORWARD, _) => wtm_forward_n(grid, n, north, east, first, second, k, c),
                (INVERSE, _) => wtm_inverse_n(grid, n, north, east, first, second, k, c),
                (TRANSFER, _) => wtm_transfer_n(grid, target, n, north, east, first, second),
                (UTM_FORWARD, _) => {
                    wtm_utm_forward_n(a, f, p, q, n, north, east, zones, sides, first, second, k, c)
                }
                (UTM_INVERSE, _) => {
                    wtm_utm_inverse_n(a, f, n, zones, sides, north, east, first, second, k, c)
                }
                (UPS_FORWARD, _) => {
                    wtm_ups_forward_n(a, f, n, north, east, sides, first, second, k, c)
                }
                (UPS_INVERSE, _) => {
                    wtm_ups_inverse_n(a, f, n, sides, north, east, first, second, k, c)
                }
                (ZONE, 1) => wtm_utm_zone(*north, *east, zones),
                (REGULAR_ZONE, 1) => wtm_utm_regular_zone(*north, *east, zones),
                (BAND, 1) => {
                    let mut letter: c_char = 0;
                    let status = wtm_utm_band(*north, &raw mut letter);
                    *zones = letter.into();
                    status
                }
                (ARC, 1) => wtm_meridian_arc(a, f, p, q, *north, first),
                (LATITUDE_OF_ARC, 1) => wtm_latitude_of_arc(a, f, p, q, *north, first),
                _ => Error::Options.status(),
            }
        }
    }

    /// Keeps the first failure of all the parts of one Fortran call.
    fn record(&mut self, status: c_int) {
        if self.status == 0 {
            self.status = status;
        }
        set_last_status(self.status);
    }
}

/// Does a request's task on `n` points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_module_double(
    request: &mut Request,
    n: size_t,
    north: *const f64,
    east: *const f64,
    first: *mut f64,
    second: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
    zones: *mut c_int,
    hemispheres: *mut c_int,
) {
    let outputs = [first, second, scale, convergence];
    // SAFETY: the module passes arrays of n elements wherever the task uses them.
    request.record(unsafe { request.run(n, [north, east], outputs, [zones, hemispheres]) });
}

/// The same in REAL*4, for the conversions. Widening and rounding are done here, where they
/// spring no trap and follow no rounding mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_module_single(
    request: &mut Request,
    n: size_t,
    north: *const f32,
    east: *const f32,
    first: *mut f32,
    second: *mut f32,
    scale: *mut f32,
    convergence: *mut f32,
    zones: *mut c_int,
    hemispheres: *mut c_int,
) {
    let (inputs, outputs) = ([north, east], [first, second, scale, convergence]);
    let zones = [zones, hemispheres];
    // SAFETY: the module passes arrays of n elements wherever the task uses them.
    let status = boundary(|| unsafe {
        let convert = if n == 1 { widened::<1> } else { widened::<120> };
        Error::from_status(convert(request, n, inputs, outputs, zones)).map_or(Ok(()), Err)
    });
    request.record(status);
}

/// Runs a request through buffers of `N` doubles.
///
/// # Safety
/// As for [`Request::run`].
unsafe fn widened<const N: usize>(
    request: &Request,
    n: usize,
    inputs: [*const f32; 2],
    outputs: [*mut f32; 4],
    zones: [*mut c_int; 2],
) -> c_int {
    use std::f64::consts::FRAC_PI_2;
    // SAFETY: by this function's contract.
    let unit = unsafe { grid_of(request.grids[0]) }.map(|grid| grid.definition().angle_unit);
    let has_rounded_poles = request.task == FORWARD && unit == Ok(AngleUnit::Radians);
    let (mut given, mut found, mut status) = ([[0.0; N]; 2], [[0.0; N]; 4], 0);
    for start in (0..n.max(1)).step_by(N) {
        let count = N.min(n - start);
        for (buffer, input) in given.iter_mut().zip(inputs) {
            for (index, value) in buffer[..count].iter_mut().enumerate() {
                // SAFETY: this element is among the first n.
                *value = unsafe { input.add(start + index).read_unaligned() }.into();
            }
        }
        if has_rounded_poles {
            let is_pole = |lat: &&mut f64| lat.abs() == f64::from(FRAC_PI_2 as f32);
            given[0].iter_mut().filter(is_pole).for_each(|lat| *lat = FRAC_PI_2.copysign(*lat));
        }
        let (given, buffers) = (
            given.each_ref().map(|buffer| buffer.as_ptr()),
            found.each_mut().map(|buffer| buffer.as_mut_ptr()),
        );
        // SAFETY: the buffers hold `count` elements, and so do the zones from `start` if they are used.
        let part = unsafe {
            request.run(count, given, buffers, zones.map(|zones| zones.wrapping_add(start)))
        };
        status = if status == 0 { part } else { status };
        let wanted = [1, 1, request.wants_factors[0], request.wants_factors[1]];
        for column in (0..4).filter(|&column| wanted[column] != 0) {
            for (index, &value) in found[column][..count].iter().enumerate() {
                // SAFETY: this element is among the first n.
                unsafe { outputs[column].add(start + index).write_unaligned(value as f32) };
            }
        }
    }
    status
}

/// The bytes from one element to another. It tells the module whether an array is contiguous, since
/// gfortran has no `is_contiguous` before version 9.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_module_double_gap(from: *const f64, to: *const f64) -> ptrdiff_t {
    to.addr().wrapping_sub(from.addr()).cast_signed()
}

/// The same for REAL*4.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_module_single_gap(from: *const f32, to: *const f32) -> ptrdiff_t {
    wtm_module_double_gap(from.cast(), to.cast())
}
