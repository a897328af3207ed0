//! The three routines in which GEOTRANS 2.4.2 differs from its fork: they round a reference.

use libc::{c_char, c_long};

use super::geotrans::give_text;
use crate::legacy::geotrans::mgrs::{self, Rest};
use crate::legacy::geotrans::utm::Place;

/// widetm_geotrans2.h describes this routine and the two below.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans2_Convert_Geodetic_To_MGRS(
    lat: f64,
    lon: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_text(text, || mgrs::of_geodetic(lat, lon, precision, Rest::Rounded)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans2_Convert_UTM_To_MGRS(
    zone: c_long,
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    let place = Place { zone, hemisphere: hemisphere as u8, coordinates: [easting, northing] };
    // SAFETY: by the header's rule for pointers.
    unsafe { give_text(text, || mgrs::of_utm(place, precision, Rest::Rounded)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans2_Convert_UPS_To_MGRS(
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    let place = Place { zone: 0, hemisphere: hemisphere as u8, coordinates: [easting, northing] };
    // SAFETY: by the header's rule for pointers.
    unsafe { give_text(text, || mgrs::of_ups(place, precision, Rest::Rounded)) }
}
