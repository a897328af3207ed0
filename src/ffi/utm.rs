//! UTM with a zone for each point.

use std::cell::Cell;

use libc::{c_char, c_int, size_t};

use super::boundary::{deliver_or, element, store};
use super::constants::with_options_on_own_axes;
use super::grids::{make, wtm_grid};
use super::point::deliver_point;
use super::staging::Arrays;
use crate::engine::{Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::{Origin, Output};
use crate::utm::{self, Hemisphere, Utm, Zone, ZoneChoice, number_of, sign_of};
use crate::{Definition, Ellipsoid};

/// UTM hemisphere: the equator has the northing 0.
pub const WTM_NORTH: c_int = 1;
/// UTM hemisphere: the equator has the northing 10,000 km.
pub const WTM_SOUTH: c_int = -1;
/// UTM hemisphere: by the sign of each latitude. -0 is north.
pub const WTM_HEMISPHERE_AUTO: c_int = 0;
/// UTM zone: that of each point, by wtm_utm_zone.
pub const WTM_ZONE_AUTO: c_int = 0;
/// UTM zone: that of each point, by wtm_utm_regular_zone.
pub const WTM_ZONE_REGULAR: c_int = 100;

const _: () = assert!(matches!(
    [Hemisphere::from_sign(WTM_NORTH), Hemisphere::from_sign(WTM_SOUTH)],
    [Ok(Hemisphere::North), Ok(Hemisphere::South)]
));

/// Fewer points are quicker one by one.
/// cbindgen:ignore
const FEWEST: usize = 9;

/// How a forward call is to choose each point's zone and hemisphere.
#[inline(always)]
fn rules(zone: c_int, hemisphere: c_int) -> Result<(ZoneChoice, Option<Hemisphere>)> {
    let choice = match zone {
        WTM_ZONE_AUTO => ZoneChoice::Automatic,
        WTM_ZONE_REGULAR => ZoneChoice::Regular,
        number => ZoneChoice::Forced(Zone::new(number, Hemisphere::North)?.number()),
    };
    match hemisphere {
        WTM_HEMISPHERE_AUTO => Ok((choice, None)),
        sign => Ok((choice, Some(Hemisphere::from_sign(sign)?))),
    }
}

/// Stores the zones and hemispheres of some origins, from `start` on, in the arrays that are not NULL.
///
/// # Safety
/// Each array is NULL or valid at those places.
#[inline(always)]
unsafe fn store_zones(
    [zones, hemispheres]: [*mut c_int; 2],
    start: usize,
    origins: Origin<&[f64]>,
) {
    let store = |array: *mut c_int, values: &[f64], number: fn(f64) -> c_int| {
        if !array.is_null() {
            for (index, &value) in values.iter().enumerate() {
                // SAFETY: by this function's contract.
                unsafe { array.add(start + index).write_unaligned(number(value)) };
            }
        }
    };
    store(zones, origins.meridian, number_of);
    store(hemispheres, origins.equator, sign_of);
}

/// That of a point that failed.
/// cbindgen:ignore
const NO_ORIGIN: Origin<&[f64]> = Origin { meridian: &[f64::NAN], equator: &[f64::NAN] };

/// The UTM zone of a point in degrees, with the wider zones of Norway and Svalbard. Lower edges
/// belong to a zone and upper ones do not, so 180 is in zone 1. Latitudes below -80, or from 84 up,
/// give WTM_ERR_UTM_LATITUDE. On failure *zone is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_zone(lat: f64, lon: f64, zone: *mut c_int) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_or(zone, 0, || utm::zone_number(lat, lon)) }
}

/// wtm_utm_zone with every zone 6 degrees wide.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_regular_zone(lat: f64, lon: f64, zone: *mut c_int) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_or(zone, 0, || utm::regular_zone_number(lat, lon)) }
}

/// The letter, 'C' to 'X', of the band of a latitude in degrees. It fails as wtm_utm_zone does,
/// and *band is then 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_band(lat: f64, band: *mut c_char) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_or(band, 0, || utm::band(lat).map(|letter| letter as c_char)) }
}

/// Makes the grid of one UTM zone, 1 to 60, in WTM_NORTH or WTM_SOUTH. options is a method, ORed
/// with WTM_RADIANS if wanted. On failure *grid is NULL and the status names the argument.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_grid_from_utm(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
    options: c_int,
    grid: *mut *mut wtm_grid,
) -> c_int {
    let definition = || {
        with_options_on_own_axes(
            Definition::utm(Ellipsoid::new(a, f)?, Zone::from_numbers([zone, hemisphere])?),
            options,
        )
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { make(grid, definition) }
}

/// Degrees to UTM, with a in metres. zone is WTM_ZONE_AUTO, WTM_ZONE_REGULAR, or 1 to 60 to force
/// that zone at any distance. hemisphere is WTM_HEMISPHERE_AUTO, or WTM_NORTH or WTM_SOUTH to force
/// one. zone_used and hemisphere_used, which may be NULL, get those of the result, or 0 on failure.
/// Fails as wtm_forward does and, unless the zone is forced, as wtm_utm_zone does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_forward(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
    lat: f64,
    lon: f64,
    zone_used: *mut c_int,
    hemisphere_used: *mut c_int,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let (outputs, used) = ([northing, easting, scale, convergence], &Cell::new([0; 2]));
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let status = deliver_point::<Forward, _, 4, 2>(
            [lat, lon],
            outputs,
            #[inline(always)]
            move |&mut [lat, lon], _| {
                let frame = Utm::recalled(a, f)?;
                let zone = if zone == WTM_ZONE_AUTO && hemisphere == WTM_HEMISPHERE_AUTO {
                    ZoneChoice::Automatic.zone_of(None, lat, lon)?
                } else {
                    let (choice, hemisphere) = rules(zone, hemisphere)?;
                    choice.zone_of(hemisphere, lat, lon)?
                };
                used.set(zone.numbers());
                Ok(zone.on(frame))
            },
        );
        let [number, sign] = if status == 0 { used.get() } else { [0; 2] };
        store(zone_used, number);
        store(hemisphere_used, sign);
        status
    }
}

/// UTM to degrees, for a point of zone 1 to 60 in WTM_NORTH or WTM_SOUTH, however far outside it.
/// Fails as wtm_inverse does, or with WTM_ERR_UTM_ZONE or WTM_ERR_HEMISPHERE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_inverse(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
    northing: f64,
    easting: f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        deliver_point::<Inverse, _, 4, 2>(
            [northing, easting],
            [lat, lon, scale, convergence],
            #[inline(always)]
            move |_, _| {
                let frame = Utm::recalled(a, f)?;
                Ok(Zone::from_numbers([zone, hemisphere])?.on(frame))
            },
        )
    }
}

/// wtm_utm_forward on arrays of n points. zones_used and hemispheres_used are arrays too, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_forward_n(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
    n: size_t,
    lat: *const f64,
    lon: *const f64,
    zones_used: *mut c_int,
    hemispheres_used: *mut c_int,
    northing: *mut f64,
    easting: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let arrays = Arrays::contiguous(n, [lat, lon], [northing, easting, scale, convergence]);
    let used = [zones_used, hemispheres_used];
    let mut converted = false;
    // SAFETY: by the header's rule for pointers. Every index is below n.
    unsafe {
        let single =
            |index, [lat, lon]: [f64; 2], [north, east, scale, convergence]: Output<*mut f64>| {
                let [number, sign] = used.map(|array| element(array, index));
                wtm_utm_forward(
                    a,
                    f,
                    zone,
                    hemisphere,
                    lat,
                    lon,
                    number,
                    sign,
                    north,
                    east,
                    scale,
                    convergence,
                )
            };
        if let Some(status) = arrays.one_by_one(FEWEST, single) {
            return status;
        }
        let prepare = || Ok((Utm::new(Ellipsoid::new(a, f)?), rules(zone, hemisphere)?));
        let status = arrays.run(prepare, |&(utm, (choice, hemisphere)), start, columns| {
            converted = true;
            utm.forward_columns(columns, choice, hemisphere, move |index, origins| {
                store_zones(used, start + index, origins)
            })
        });
        if !converted && arrays.check_extent().is_ok() {
            (0..n).for_each(|index| store_zones(used, index, NO_ORIGIN));
        }
        status
    }
}

/// wtm_utm_inverse on arrays of n points, each with its own zone and hemisphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_inverse_n(
    a: f64,
    f: f64,
    n: size_t,
    zones: *const c_int,
    hemispheres: *const c_int,
    northing: *const f64,
    easting: *const f64,
    lat: *mut f64,
    lon: *mut f64,
    scale: *mut f64,
    convergence: *mut f64,
) -> c_int {
    let prepare = || {
        ensure(n == 0 || !zones.is_null() && !hemispheres.is_null(), Error::NullPointer)?;
        Ellipsoid::new(a, f).map(Utm::new)
    };
    // SAFETY: by the header's rule for pointers. Every index is below n.
    unsafe {
        let zone_at = move |index| {
            [zones.add(index).read_unaligned(), hemispheres.add(index).read_unaligned()]
        };
        let single =
            |index, [north, east]: [f64; 2], [lat, lon, scale, convergence]: Output<*mut f64>| {
                let [zone, hemisphere] = zone_at(index);
                wtm_utm_inverse(a, f, zone, hemisphere, north, east, lat, lon, scale, convergence)
            };
        let arrays = Arrays::contiguous(n, [northing, easting], [lat, lon, scale, convergence]);
        let has_zones = !zones.is_null() && !hemispheres.is_null();
        if has_zones && let Some(status) = arrays.one_by_one(FEWEST, single) {
            return status;
        }
        arrays.run(prepare, |utm, start, columns| {
            utm.inverse_columns(columns, move |index| zone_at(start + index))
        })
    }
}
