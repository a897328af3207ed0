//! UTM with a zone for each point.

use std::ffi::{c_char, c_int};

use super::boundary::{deliver_or, deliver_some, load, store};
use super::constants::with_options_on_own_axes;
use super::grids::{make, wants_factors, wtm_grid};
use super::staging::Arrays;
use crate::engine::{Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::utm::{self, Hemisphere, Utm, Zone, ZoneChoice};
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

fn hemisphere_of(number: c_int) -> Result<Hemisphere> {
    match number {
        WTM_NORTH => Ok(Hemisphere::North),
        WTM_SOUTH => Ok(Hemisphere::South),
        _ => Err(Error::Hemisphere),
    }
}

fn zone_of(number: c_int, hemisphere: c_int) -> Result<Zone> {
    // The zone is checked first: a point that failed before has 0 for both.
    Zone::new(number, Hemisphere::North)?;
    Zone::new(number, hemisphere_of(hemisphere)?)
}

/// The arguments of a forward call that are the same for all points.
fn forward_rules(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
) -> Result<(Utm, ZoneChoice, Option<Hemisphere>)> {
    let utm = Utm::new(Ellipsoid::new(a, f)?);
    let choice = match zone {
        WTM_ZONE_AUTO => ZoneChoice::Automatic,
        WTM_ZONE_REGULAR => ZoneChoice::Regular,
        number => ZoneChoice::Forced(Zone::new(number, Hemisphere::North)?.number()),
    };
    Ok((
        utm,
        choice,
        (hemisphere != WTM_HEMISPHERE_AUTO).then(|| hemisphere_of(hemisphere)).transpose()?,
    ))
}

/// Stores a zone, or 0 and 0, at `index` of the arrays that are not NULL.
///
/// # Safety
/// Each array is NULL or valid at that index.
unsafe fn store_zone(arrays: [*mut c_int; 2], index: usize, zone: Option<Zone>) {
    let sign =
        |zone: Zone| if zone.hemisphere() == Hemisphere::North { WTM_NORTH } else { WTM_SOUTH };
    for (array, value) in
        arrays.into_iter().zip(zone.map_or([0; 2], |zone| [zone.number(), sign(zone)]))
    {
        if !array.is_null() {
            // SAFETY: by this function's contract.
            unsafe { store(array.add(index), value) };
        }
    }
}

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
            Definition::utm(Ellipsoid::new(a, f)?, zone_of(zone, hemisphere)?),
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
    let (outputs, mut used) = ([northing, easting, scale, convergence], None);
    let body = || {
        let (utm, choice, hemisphere) = forward_rules(a, f, zone, hemisphere)?;
        let zone = choice.zone_of(hemisphere, lat, lon)?;
        utm.point::<Forward>(zone, lat, lon, wants_factors(outputs)).inspect(|_| used = Some(zone))
    };
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let status = deliver_some(outputs, 2, body);
        store_zone([zone_used, hemisphere_used], 0, used);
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
    let outputs = [lat, lon, scale, convergence];
    let body = || {
        Utm::new(Ellipsoid::new(a, f)?).point::<Inverse>(
            zone_of(zone, hemisphere)?,
            northing,
            easting,
            wants_factors(outputs),
        )
    };
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver_some(outputs, 2, body) }
}

/// wtm_utm_forward on arrays of n points. zones_used and hemispheres_used are arrays too, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_forward_n(
    a: f64,
    f: f64,
    zone: c_int,
    hemisphere: c_int,
    n: usize,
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
        let rules = || forward_rules(a, f, zone, hemisphere);
        let status = arrays.run(rules, |&(utm, choice, hemisphere), start, inputs, outputs| {
            converted = true;
            utm.choosing_zones(inputs, choice, hemisphere, outputs, |index, zone| {
                store_zone(used, start + index, zone)
            })
        });
        if !converted && arrays.check_extent().is_ok() {
            (0..n).for_each(|index| store_zone(used, index, None));
        }
        status
    }
}

/// wtm_utm_inverse on arrays of n points, each with its own zone and hemisphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_utm_inverse_n(
    a: f64,
    f: f64,
    n: usize,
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
        let zone_at = |index| zone_of(load(zones.add(index))?, load(hemispheres.add(index))?);
        Arrays::contiguous(n, [northing, easting], [lat, lon, scale, convergence]).run(
            prepare,
            |utm, start, inputs, outputs| {
                utm.slices::<Inverse>(inputs, outputs, |index| zone_at(start + index), |_, _| ())
            },
        )
    }
}
