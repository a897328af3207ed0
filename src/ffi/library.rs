//! Statuses and facts about the library itself.

use std::ffi::{c_char, c_int};

use super::boundary::LAST_STATUS;
use crate::error::Error;
use crate::math::level::Level;

/// The cause of a status and the likely slip, as a constant string. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_status_message(status: c_int) -> *const c_char {
    let fallback = if status == 0 { c"success" } else { c"this is no status of widetm" };
    Error::from_status(status).map_or(fallback, Error::message).as_ptr()
}

/// The status of this thread's last call that could fail: 0 if it succeeded.
/// It is how the Fortran 77 symbols and the drop-in routines say why a result is NaN.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_last_status() -> c_int {
    LAST_STATUS.get()
}

/// The library's version, such as "1.0.0", as a constant string.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The vector instructions in use, as a constant string: "avx512", "avx2", "sse2", "neon" or
/// "portable". The environment variable WIDETM_SIMD selects any of them that the processor has.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_simd_level() -> *const c_char {
    Level::chosen().name().as_ptr()
}
