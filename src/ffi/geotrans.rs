//! GEOTRANS's routines under prefixed names. `libwidetm_geotrans.a` gives them their own.

use std::ptr::null_mut;

use libc::{c_char, c_long};

use super::boundary::{boundary, store, store_all};
use super::environment::with_default_environment;
use super::text::{bytes_of, write_bytes};
use crate::error::{Error, ensure};
use crate::legacy::geotrans::mgrs::Rest;
use crate::legacy::geotrans::utm::Place;
use crate::legacy::geotrans::{Answer, Bits, mgrs, tranmerc, ups, utm};
use crate::mgrs::Reference;
use crate::mgrs::text::LONGEST_TEXT;

/// Runs a routine, and gives its results and its bits. Any bit but the warning sets the last status.
#[inline(always)]
fn answer<T>(warning: Bits, routine: impl FnOnce() -> Answer<T>) -> (Option<T>, c_long) {
    // After a panic, every bit is set.
    let mut outcome = Err(-1);
    boundary(|| {
        outcome = routine();
        ensure(matches!(outcome, Ok((_, bits)) if bits & !warning == 0), Error::Geotrans)
    });
    outcome.map_or_else(|bits| (None, bits.into()), |(results, bits)| (Some(results), bits.into()))
}

/// # Safety
/// Each output is NULL or valid for a write.
#[inline(always)]
unsafe fn give_pair(
    outputs: [*mut f64; 2],
    warning: Bits,
    routine: impl FnOnce() -> Answer<[f64; 2]>,
) -> c_long {
    let (results, bits) = answer(warning, routine);
    // SAFETY: by this function's contract.
    unsafe { store_all(outputs, results.unwrap_or([f64::NAN; 2])) };
    bits
}

/// # Safety
/// Each output is NULL or valid for a write.
#[inline(always)]
unsafe fn give_place(
    zone: *mut c_long,
    hemisphere: *mut c_char,
    outputs: [*mut f64; 2],
    warning: Bits,
    routine: impl FnOnce() -> Answer<Place>,
) -> c_long {
    let (place, bits) = answer(warning, routine);
    let place = place.unwrap_or(Place { zone: 0, hemisphere: 0, coordinates: [f64::NAN; 2] });
    // SAFETY: by this function's contract.
    unsafe {
        store(zone, place.zone);
        store(hemisphere, place.hemisphere as c_char);
        store_all(outputs, place.coordinates);
    }
    bits
}

/// # Safety
/// `text` is NULL, or has room for the reference and a terminator.
pub(super) unsafe fn give_text(
    text: *mut c_char,
    routine: impl FnOnce() -> Answer<Reference>,
) -> c_long {
    let (reference, bits) = answer(0, routine);
    let bytes = reference.as_deref().unwrap_or_default().as_bytes();
    // SAFETY: by this function's contract.
    unsafe { write_bytes(text, bytes.len() + 1, bytes) };
    bits
}

/// # Safety
/// `text` is NULL or a terminated string.
unsafe fn reference<'a>(text: *const c_char) -> Result<&'a [u8], Bits> {
    // SAFETY: by this function's contract.
    unsafe { bytes_of(text, LONGEST_TEXT + 1) }.or(Err(mgrs::STRING_ERROR))
}

/// widetm_geotrans.h describes this routine and the nineteen below.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_geotrans_Set_Transverse_Mercator_Parameters(
    a: f64,
    f: f64,
    lat0: f64,
    lon0: f64,
    false_easting: f64,
    false_northing: f64,
    scale: f64,
) -> c_long {
    answer(0, || tranmerc::set([a, f, lat0, lon0, false_easting, false_northing, scale])).1
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Get_Transverse_Mercator_Parameters(
    a: *mut f64,
    f: *mut f64,
    lat0: *mut f64,
    lon0: *mut f64,
    false_easting: *mut f64,
    false_northing: *mut f64,
    scale: *mut f64,
) {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        store_all([a, f, lat0, lon0, false_easting, false_northing, scale], tranmerc::SET_UP.get())
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_Geodetic_To_Transverse_Mercator(
    lat: f64,
    lon: f64,
    easting: *mut f64,
    northing: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_pair([easting, northing], tranmerc::LON_WARNING, || tranmerc::forward(lat, lon)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_Transverse_Mercator_To_Geodetic(
    easting: f64,
    northing: f64,
    lat: *mut f64,
    lon: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_pair([lat, lon], tranmerc::LON_WARNING, || tranmerc::inverse(easting, northing)) }
}

#[unsafe(no_mangle)]
pub extern "C" fn wtm_geotrans_Set_UTM_Parameters(a: f64, f: f64, forced_zone: c_long) -> c_long {
    answer(0, || utm::set(a, f, forced_zone)).1
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Get_UTM_Parameters(
    a: *mut f64,
    f: *mut f64,
    forced_zone: *mut c_long,
) {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let (numbers, zone) = with_default_environment(|| {
            let [a, f, zone] = utm::SET_UP.get();
            ([a, f], zone as c_long)
        });
        store_all([a, f], numbers);
        store(forced_zone, zone)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_Geodetic_To_UTM(
    lat: f64,
    lon: f64,
    zone: *mut c_long,
    hemisphere: *mut c_char,
    easting: *mut f64,
    northing: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_place(zone, hemisphere, [easting, northing], 0, || utm::forward(lat, lon)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_UTM_To_Geodetic(
    zone: c_long,
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    lat: *mut f64,
    lon: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_pair([lat, lon], 0, || {
            utm::inverse(Place {
                zone,
                hemisphere: hemisphere as u8,
                coordinates: [easting, northing],
            })
        })
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn wtm_geotrans_Set_UPS_Parameters(a: f64, f: f64) -> c_long {
    answer(0, || ups::set(a, f)).1
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Get_UPS_Parameters(a: *mut f64, f: *mut f64) {
    // SAFETY: by the header's rule for pointers.
    unsafe { store_all([a, f], ups::SET_UP.get()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_Geodetic_To_UPS(
    lat: f64,
    lon: f64,
    hemisphere: *mut c_char,
    easting: *mut f64,
    northing: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_place(null_mut(), hemisphere, [easting, northing], 0, || ups::forward(lat, lon)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_UPS_To_Geodetic(
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    lat: *mut f64,
    lon: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_pair([lat, lon], 0, || {
            ups::inverse(Place {
                zone: 0,
                hemisphere: hemisphere as u8,
                coordinates: [easting, northing],
            })
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Set_MGRS_Parameters(
    a: f64,
    f: f64,
    code: *mut c_char,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { answer(0, || mgrs::set(a, f, bytes_of(code, 3).or(Err(mgrs::STRING_ERROR))?)).1 }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Get_MGRS_Parameters(
    a: *mut f64,
    f: *mut f64,
    code: *mut c_char,
) {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        let (numbers, letters) = with_default_environment(|| {
            let [a, f, first, second, _] = mgrs::SET_UP.get();
            ([a, f], [first as u8, second as u8])
        });
        store_all([a, f], numbers);
        write_bytes(code, 3, &letters[..letters.iter().take_while(|&&letter| letter != 0).count()])
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_Geodetic_To_MGRS(
    lat: f64,
    lon: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_text(text, || mgrs::of_geodetic(lat, lon, precision, Rest::Truncated)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_UTM_To_MGRS(
    zone: c_long,
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_text(text, || {
            mgrs::of_utm(
                Place { zone, hemisphere: hemisphere as u8, coordinates: [easting, northing] },
                precision,
                Rest::Truncated,
            )
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_UPS_To_MGRS(
    hemisphere: c_char,
    easting: f64,
    northing: f64,
    precision: c_long,
    text: *mut c_char,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_text(text, || {
            mgrs::of_ups(
                Place { zone: 0, hemisphere: hemisphere as u8, coordinates: [easting, northing] },
                precision,
                Rest::Truncated,
            )
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_MGRS_To_Geodetic(
    text: *mut c_char,
    lat: *mut f64,
    lon: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { give_pair([lat, lon], mgrs::LAT_WARNING, || mgrs::to_geodetic(reference(text)?)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_MGRS_To_UTM(
    text: *mut c_char,
    zone: *mut c_long,
    hemisphere: *mut c_char,
    easting: *mut f64,
    northing: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_place(zone, hemisphere, [easting, northing], mgrs::LAT_WARNING, || {
            mgrs::to_utm(reference(text)?)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_geotrans_Convert_MGRS_To_UPS(
    text: *mut c_char,
    hemisphere: *mut c_char,
    easting: *mut f64,
    northing: *mut f64,
) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe {
        give_place(null_mut(), hemisphere, [easting, northing], 0, || {
            mgrs::to_ups(reference(text)?)
        })
    }
}
