//! Making grids, reading them back, and converting single points.

use std::alloc::{Layout, alloc};
use std::ptr;

use libc::{c_char, c_int};

use super::boundary::{deliver, deliver_or};
use super::constants::{options_of, with_options, with_options_on_own_axes};
use super::point::deliver_point;
use crate::engine::{Direction, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::Output;
use crate::{Definition, Ellipsoid, Grid};

/// A grid. It never changes, so any number of threads can share one.
pub struct wtm_grid {
    grid: Grid,
    /// Terminated. EPSG's names have at most 80 characters.
    name: [u8; 128],
}

/// What a grid was made from. Angles and the false origin are in the grid's units.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct wtm_parameters {
    /// The semi-major axis; in metres for an EPSG system.
    pub a: f64,
    pub f: f64,
    pub lat0: f64,
    pub lon0: f64,
    pub k0: f64,
    pub false_northing: f64,
    pub false_easting: f64,
    /// The grid's unit of length in that of a: 0.3048 for a system in feet.
    pub length_unit: f64,
    pub options: c_int,
    /// As given to wtm_grid_with_order, or -1.
    pub order: c_int,
}

/// # Safety
/// `grid` is NULL or a grid that has not been freed.
#[inline(always)]
pub(super) unsafe fn grid_of<'a>(grid: *const wtm_grid) -> Result<&'a Grid> {
    // SAFETY: by this function's contract.
    unsafe { grid.as_ref() }.map(|handle| &handle.grid).ok_or(Error::NullPointer)
}

/// Makes a grid for the caller, who gets NULL on failure.
///
/// # Safety
/// `output` is NULL or valid for a write.
pub(super) unsafe fn make(
    output: *mut *mut wtm_grid,
    definition: impl FnOnce() -> Result<Definition>,
) -> c_int {
    let allocate = || {
        let mut handle = wtm_grid { grid: Grid::new(definition()?)?, name: [0; 128] };
        let name = handle.grid.definition().name.bytes();
        handle.name[..127].iter_mut().zip(name).for_each(|(slot, byte)| *slot = byte);
        // SAFETY: the layout is not empty. `Box::new` would abort where this gives NULL.
        let memory = unsafe { alloc(Layout::new::<wtm_grid>()) }.cast::<wtm_grid>();
        ensure(!memory.is_null(), Error::OutOfMemory)?;
        // SAFETY: the memory was just allocated for this type.
        unsafe { memory.write(handle) };
        Ok(memory)
    };
    // SAFETY: by this function's contract.
    unsafe { deliver_or(output, ptr::null_mut(), allocate) }
}

/// Makes a grid on the ellipsoid with semi-major axis a and flattening f (0 to 0.1; not 1/f).
/// The point (lat0, lon0) gets the false northing and easting, which are in the unit of a, and
/// lon0 is the central meridian, with scale k0. options is 0, or one method ORed with flags.
/// On failure *grid is NULL and the status names the argument. Free the grid with wtm_grid_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_new(
    a: f64,
    f: f64,
    lat0: f64,
    lon0: f64,
    k0: f64,
    false_northing: f64,
    false_easting: f64,
    options: c_int,
    grid: *mut *mut wtm_grid,
) -> c_int {
    let definition = || {
        let plain = with_options(Definition::new(Ellipsoid::new(a, f)?), options)?;
        Ok(plain
            .with_origin(lat0, lon0)
            .with_central_scale(k0)
            .with_false_origin(false_northing, false_easting))
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { make(grid, definition) }
}

/// Makes the grid of an EPSG transverse Mercator system. Coordinates are in the system's own unit
/// of length and directions, north (or south) first. Angles are from Greenwich, on the system's own
/// datum: widetm does not shift datums. options is a method, ORed with WTM_RADIANS or WTM_CHECK_AREA.
/// On failure *grid is NULL, and the status tells an unknown code from one of another projection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_from_epsg(
    code: c_int,
    options: c_int,
    grid: *mut *mut wtm_grid,
) -> c_int {
    let definition = || {
        with_options_on_own_axes(
            Definition::from_epsg(code.try_into().or(Err(Error::UnknownEpsg))?)?,
            options,
        )
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { make(grid, definition) }
}

/// Makes a copy of a WTM_KLOTZ or WTM_HEHL grid whose series is cut at an order from 0 to 30.
/// On failure *copy is NULL; any other method or order gives WTM_ERR_ORDER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_with_order(
    grid: *const wtm_grid,
    order: c_int,
    copy: *mut *mut wtm_grid,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        make(copy, || {
            Ok(grid_of(grid)?.definition().with_order(order.try_into().or(Err(Error::Order))?))
        })
    }
}

/// Frees a grid. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_free(grid: *mut wtm_grid) {
    if !grid.is_null() {
        // SAFETY: `make` allocated it as a Box would, and the caller frees it once.
        drop(unsafe { Box::from_raw(grid) });
    }
}

/// Reads a grid's parameters back. If grid is NULL, they are NaN and -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_parameters(
    grid: *const wtm_grid,
    parameters: *mut wtm_parameters,
) -> c_int {
    let [a, f, lat0, lon0, k0, false_northing, false_easting, length_unit] = [f64::NAN; 8];
    let failed = wtm_parameters {
        a,
        f,
        lat0,
        lon0,
        k0,
        false_northing,
        false_easting,
        length_unit,
        options: -1,
        order: -1,
    };
    let read = |definition: &Definition| wtm_parameters {
        a: definition.ellipsoid.semi_major_axis(),
        f: definition.ellipsoid.flattening(),
        lat0: definition.origin_latitude,
        lon0: definition.central_meridian,
        k0: definition.central_scale,
        false_northing: definition.false_northing,
        false_easting: definition.false_easting,
        length_unit: definition.length_unit,
        options: options_of(definition),
        order: definition.order.map_or(-1, |order| order as c_int),
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_or(parameters, failed, || Ok(read(grid_of(grid)?.definition()))) }
}

/// The area of use of an EPSG system or a UTM zone, in degrees whatever the grid's unit. If it crosses
/// 180 degrees, west is greater than east. Any other grid gives WTM_ERR_NO_AREA.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_area(
    grid: *const wtm_grid,
    south: *mut f64,
    north: *mut f64,
    west: *mut f64,
    east: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        deliver([south, north, west, east], || {
            let area = grid_of(grid)?.definition().area.ok_or(Error::NoArea)?;
            Ok([area.south, area.north, area.west, area.east])
        })
    }
}

/// The name of an EPSG grid, valid until the grid is freed. "" for any other grid, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_name(grid: *const wtm_grid) -> *const c_char {
    // SAFETY: by the header's rule for pointers.
    unsafe { grid.as_ref() }.map_or(c"".as_ptr(), |handle| handle.name.as_ptr().cast())
}

/// # Safety
/// The header's rule for pointers.
#[inline(always)]
unsafe fn point<D: Direction>(
    grid: *const wtm_grid,
    north: f64,
    east: f64,
    outputs: Output<*mut f64>,
) -> c_int {
    // SAFETY: by this function's contract.
    unsafe {
        deliver_point::<D, _, 4, 2>(
            [north, east],
            outputs,
            #[inline(always)]
            move |_, _| grid_of(grid),
        )
    }
}

/// Latitude and longitude to northing and easting, in the grid's units.
/// Fails for NaN or infinity, a latitude past a pole, or a longitude beyond 720 degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_forward(
    grid: *const wtm_grid,
    lat: f64,
    lon: f64,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { point::<Forward>(grid, lat, lon, [northing, easting, scale, convergence]) }
}

/// Northing and easting to latitude and a longitude within 180 degrees of 0, in the grid's units.
/// Fails for NaN or infinity, or a grid point that is no place on the ellipsoid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_inverse(
    grid: *const wtm_grid,
    northing: f64,
    easting: f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { point::<Inverse>(grid, northing, easting, [lat, lon, scale, convergence]) }
}
