//! GCTP's routines under prefixed names. `libwidetm_gctp.a` gives them their own.

use libc::{c_int, c_long};

use super::boundary::boundary;
use super::point::{deliver_point, spell_pole};
use crate::engine::{Forward, Inverse};
use crate::error::Error;
use crate::legacy::gctp::{self, Slot};

static TM_FORWARD: Slot = Slot::empty();
static TM_INVERSE: Slot = Slot::empty();
static UTM_FORWARD: Slot = Slot::empty();
static UTM_INVERSE: Slot = Slot::empty();

/// GCTP's error numbers.
enum Failure {
    General = -1,
    IllegalZone = 11,
    ProjectsIntoInfinity = 93,
    NoConvergence = 95,
}

/// `of_point` is the routine's number for a point that it cannot convert.
fn gctp_status(status: c_int, of_point: Failure) -> c_long {
    match Error::from_status(status) {
        None => 0,
        Some(Error::UtmZone) => Failure::IllegalZone as c_long,
        Some(Error::NotSetUp | Error::NullPointer) => Failure::General as c_long,
        Some(_) => of_point as c_long,
    }
}

fn set_up_tm(slot: &Slot, arguments: [f64; 7]) -> c_long {
    gctp_status(boundary(|| slot.set_up(gctp::transverse_mercator(arguments))), Failure::General)
}

fn set_up_utm(slot: &Slot, r_maj: f64, r_min: f64, scale_fact: f64, zone: c_long) -> c_long {
    gctp_status(
        boundary(|| slot.set_up(gctp::utm(r_maj, r_min, scale_fact, zone))),
        Failure::General,
    )
}

/// # Safety
/// The header's rule for pointers.
unsafe fn forward(slot: &Slot, lon: f64, lat: f64, x: *mut f64, y: *mut f64) -> c_long {
    // SAFETY: by this function's contract.
    gctp_status(
        unsafe {
            deliver_point::<Forward, _, 2, 2>(
                [lat, lon],
                [y, x],
                #[inline(always)]
                move |[lat, _], way| {
                    spell_pole(lat, way);
                    slot.grid()
                },
            )
        },
        Failure::ProjectsIntoInfinity,
    )
}

/// # Safety
/// The header's rule for pointers.
unsafe fn inverse(slot: &Slot, x: f64, y: f64, lon: *mut f64, lat: *mut f64) -> c_long {
    // SAFETY: by this function's contract.
    gctp_status(
        unsafe {
            deliver_point::<Inverse, _, 2, 2>(
                [y, x],
                [lat, lon],
                #[inline(always)]
                move |_, _| slot.grid(),
            )
        },
        Failure::NoConvergence,
    )
}

/// GCTP's tmforint. widetm_gctp.h describes it and the seven routines below.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_gctp_tmforint(
    r_maj: f64,
    r_min: f64,
    scale_fact: f64,
    center_lon: f64,
    center_lat: f64,
    false_east: f64,
    false_north: f64,
) -> c_long {
    set_up_tm(
        &TM_FORWARD,
        [r_maj, r_min, scale_fact, center_lon, center_lat, false_east, false_north],
    )
}

/// GCTP's tmfor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gctp_tmfor(lon: f64, lat: f64, x: *mut f64, y: *mut f64) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { forward(&TM_FORWARD, lon, lat, x, y) }
}

/// GCTP's tminvint.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_gctp_tminvint(
    r_maj: f64,
    r_min: f64,
    scale_fact: f64,
    center_lon: f64,
    center_lat: f64,
    false_east: f64,
    false_north: f64,
) -> c_long {
    set_up_tm(
        &TM_INVERSE,
        [r_maj, r_min, scale_fact, center_lon, center_lat, false_east, false_north],
    )
}

/// GCTP's tminv.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gctp_tminv(x: f64, y: f64, lon: *mut f64, lat: *mut f64) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { inverse(&TM_INVERSE, x, y, lon, lat) }
}

/// GCTP's utmforint.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_gctp_utmforint(
    r_maj: f64,
    r_min: f64,
    scale_fact: f64,
    zone: c_long,
) -> c_long {
    set_up_utm(&UTM_FORWARD, r_maj, r_min, scale_fact, zone)
}

/// GCTP's utmfor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gctp_utmfor(lon: f64, lat: f64, x: *mut f64, y: *mut f64) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { forward(&UTM_FORWARD, lon, lat, x, y) }
}

/// GCTP's utminvint.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_gctp_utminvint(
    r_maj: f64,
    r_min: f64,
    scale_fact: f64,
    zone: c_long,
) -> c_long {
    set_up_utm(&UTM_INVERSE, r_maj, r_min, scale_fact, zone)
}

/// GCTP's utminv.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gctp_utminv(x: f64, y: f64, lon: *mut f64, lat: *mut f64) -> c_long {
    // SAFETY: by the header's rule for pointers.
    unsafe { inverse(&UTM_INVERSE, x, y, lon, lat) }
}
