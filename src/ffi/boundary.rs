//! What every export goes through: the floating-point environment, panics, NULL and the status.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use libc::c_int;

use super::environment::with_default_environment;
use crate::error::{Error, Result, ensure};

thread_local! {
    static LAST_STATUS: Cell<c_int> = const { Cell::new(0) };
}

/// Until a call fails, every thread's last status is 0. Finding a thread's own would take a tenth of a single call.
static HAS_ANY_FAILED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub fn set_last_status(status: c_int) {
    if HAS_ANY_FAILED.load(Relaxed) {
        LAST_STATUS.set(status);
    } else if status != 0 {
        HAS_ANY_FAILED.store(true, Relaxed);
        LAST_STATUS.set(status);
    }
}

pub fn last_status() -> c_int {
    LAST_STATUS.get()
}

/// Runs the body of an export and returns its status. No arithmetic may be done outside the body.
#[inline(always)]
pub fn boundary<F: FnOnce() -> Result<()>>(body: F) -> c_int {
    let status = with_default_environment(|| match catch_unwind(AssertUnwindSafe(body)) {
        Ok(outcome) => outcome.map_or_else(Error::status, |()| 0),
        Err(_) => Error::Internal.status(),
    });
    set_last_status(status);
    status
}

/// Stores a value unless the pointer is NULL.
///
/// # Safety
/// `output` is NULL or valid for a write.
#[inline]
pub unsafe fn store<T>(output: *mut T, value: T) {
    if !output.is_null() {
        // SAFETY: by this function's contract. Old Fortran COMMON blocks misalign doubles.
        unsafe { output.write_unaligned(value) }
    }
}

/// The address of an array's element, or NULL if the array is.
#[inline]
pub fn element<T>(array: *mut T, index: usize) -> *mut T {
    if array.is_null() { array } else { array.wrapping_add(index) }
}

/// The value behind a pointer.
///
/// # Safety
/// `input` is NULL or valid for a read.
#[inline]
pub unsafe fn load<T>(input: *const T) -> Result<T> {
    ensure(!input.is_null(), Error::NullPointer)?;
    // SAFETY: by this function's contract.
    Ok(unsafe { input.read_unaligned() })
}

/// [`boundary`] for a body with real results. The first `required` outputs may not be NULL. On any
/// failure, those that exist get NaN.
///
/// # Safety
/// Each output is NULL or valid for a write.
#[inline(always)]
pub unsafe fn deliver_some<const N: usize>(
    outputs: [*mut f64; N],
    required: usize,
    body: impl FnOnce() -> Result<[f64; N]>,
) -> c_int {
    let status = boundary(|| {
        ensure(outputs[..required].iter().all(|output| !output.is_null()), Error::NullPointer)?;
        // SAFETY: by this function's contract.
        body().map(|values| unsafe { store_all(outputs, values) })
    });
    if status != 0 {
        // SAFETY: by this function's contract.
        unsafe { store_all(outputs, [f64::NAN; N]) };
    }
    status
}

/// # Safety
/// Each output is NULL or valid for a write.
#[inline(always)]
pub unsafe fn store_all<const N: usize>(outputs: [*mut f64; N], values: [f64; N]) {
    for (output, value) in outputs.into_iter().zip(values) {
        // SAFETY: by this function's contract.
        unsafe { store(output, value) };
    }
}

/// [`deliver_some`] with every output required.
///
/// # Safety
/// Each output is NULL or valid for a write.
#[inline]
pub unsafe fn deliver<const N: usize>(
    outputs: [*mut f64; N],
    body: impl FnOnce() -> Result<[f64; N]>,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { deliver_some(outputs, N, body) }
}

/// The result of a function that returns a double: NaN on failure.
pub fn real_result(body: impl FnOnce() -> Result<f64>) -> f64 {
    let mut value = f64::NAN;
    boundary(|| body().map(|result| value = result));
    value
}

/// [`boundary`] for a body with one result that has no NaN. On failure the output gets `failed`.
///
/// # Safety
/// `output` is NULL or valid for a write.
pub unsafe fn deliver_or<T>(output: *mut T, failed: T, body: impl FnOnce() -> Result<T>) -> c_int {
    let mut value = failed;
    let status = boundary(|| {
        ensure(!output.is_null(), Error::NullPointer)?;
        body().map(|result| value = result)
    });
    // SAFETY: by this function's contract.
    unsafe { store(output, value) };
    status
}
