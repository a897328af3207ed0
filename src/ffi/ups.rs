//! The polar grids.

use libc::{c_int, size_t};

use super::boundary::{deliver_some, store};
use super::staging::Arrays;
use crate::Ellipsoid;
use crate::error::{Error, ensure};
use crate::ups::Ups;
use crate::utm::Hemisphere;

/// Degrees to Universal Polar Stereographic, with a in metres, at any latitude. Its sign picks the pole,
/// and -0 is north. hemisphere, which may be NULL, gets WTM_NORTH or WTM_SOUTH, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_ups_forward(
    a: f64,
    f: f64,
    lat: f64,
    lon: f64,
    hemisphere: *mut c_int,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let (mut sign, with_factors) = (0, !scale.is_null() || !convergence.is_null());
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let status = deliver_some([northing, easting, scale, convergence], 2, || {
            let (found, output) =
                Ups::new(Ellipsoid::new(a, f)?).project(lat, lon, with_factors)?;
            sign = found.sign();
            Ok(output)
        });
        store(hemisphere, sign);
        status
    }
}

/// UPS to degrees, about the pole of WTM_NORTH or WTM_SOUTH. A point beyond the equator fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_ups_inverse(
    a: f64,
    f: f64,
    hemisphere: c_int,
    northing: f64,
    easting: f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let with_factors = !scale.is_null() || !convergence.is_null();
    let body = || {
        Ups::new(Ellipsoid::new(a, f)?).unproject(
            Hemisphere::from_sign(hemisphere)?,
            northing,
            easting,
            with_factors,
        )
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_some([lat, lon, scale, convergence], 2, body) }
}

/// wtm_ups_forward on arrays of n points. hemispheres is an array too, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_ups_forward_n(
    a: f64,
    f: f64,
    n: size_t,
    lat: *const f64,
    lon: *const f64,
    hemispheres: *mut c_int,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let (arrays, mut converted) =
        (Arrays::contiguous(n, [lat, lon], [northing, easting, scale, convergence]), false);
    // SAFETY: by the header's rule for pointers. Every index is below n.
    unsafe {
        let store_at = |index, found: Option<Hemisphere>| {
            if !hemispheres.is_null() {
                store(hemispheres.add(index), found.map_or(0, Hemisphere::sign));
            }
        };
        let status = arrays.run(
            || Ellipsoid::new(a, f).map(Ups::new),
            |ups, start, columns| {
                converted = true;
                ups.forward_columns(columns, |index, found| store_at(start + index, found))
            },
        );
        if !converted && arrays.check_extent().is_ok() {
            (0..n).for_each(|index| store_at(index, None));
        }
        status
    }
}

/// wtm_ups_inverse on arrays of n points, each with its own hemisphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_ups_inverse_n(
    a: f64,
    f: f64,
    n: size_t,
    hemispheres: *const c_int,
    northing: *const f64,
    easting: *const f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let prepare = || {
        ensure(n == 0 || !hemispheres.is_null(), Error::NullPointer)?;
        Ellipsoid::new(a, f).map(Ups::new)
    };
    // SAFETY: by the header's rule for pointers. Every index is below n.
    unsafe {
        Arrays::contiguous(n, [northing, easting], [lat, lon, scale, convergence]).run(
            prepare,
            |ups, start, columns| {
                ups.inverse_columns(columns, |index| {
                    Hemisphere::from_sign(hemispheres.add(start + index).read_unaligned())
                })
            },
        )
    }
}
