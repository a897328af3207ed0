//! Statuses and facts about the library itself.

use libc::{c_char, c_int};

use super::boundary::{last_status, set_last_status};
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
    last_status()
}

/// Sets this thread's last status, for a routine of your own that is built on these calls.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_set_last_status(status: c_int) {
    set_last_status(status);
}

/// Runs as the library is loaded. fearless_simd makes a caller wait while another thread asks the
/// processor what it has, so that is done before there is any caller.
/// cbindgen:ignore
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(windows, unsafe(link_section = ".ctors"))]
#[cfg_attr(all(unix, not(target_vendor = "apple")), unsafe(link_section = ".init_array"))]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn ask_the_processor() {
        std::hint::black_box(fearless_simd::Level::new());
    }
    ask_the_processor
};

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
