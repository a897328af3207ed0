//! The Fortran 77 symbols: everything by reference, and no status but `wtm_last_status`.
//!
//! `make` weakens them in the archive, so that a program may keep its own. Nothing calls them.

use super::boundary::{last_status, load, set_last_status};
use super::stuifbergen::*;
use crate::error::Error;
use crate::math::rarely;

const NAN_COMPLEX: wtm_complex = wtm_complex { re: f64::NAN, im: f64::NAN };

/// Calls a C twin with the real inputs read. One that is NULL is passed as NaN, so that the twin
/// fails and fills the outputs, and the status is then put right.
macro_rules! call_twin {
    ($twin:ident($($real:ident),*; $($pointer:expr),*)) => {
        // SAFETY: by the header's rule for pointers.
        unsafe {
            if false $(|| $real.is_null())* {
                rarely();
                $twin($(load($real).unwrap_or(f64::NAN),)* $($pointer),*);
                set_last_status(Error::NullPointer.status());
            } else {
                $twin($($real.read_unaligned(),)* $($pointer),*);
            }
        }
    };
}

macro_rules! subroutines {
    ($($symbol:ident = $twin:ident($($real:ident),*; $($pointer:ident: $type:ty),*);)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $symbol($($real: *const f64,)* $($pointer: $type),*) {
            call_twin!($twin($($real),*; $($pointer),*));
        }
    )*};
}

/// A complex result comes back in registers, as gfortran and flang expect.
macro_rules! functions {
    ($($symbol:ident = $twin:ident($($real:ident),*; $($complex:ident)?) -> $type:ty = $failed:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $symbol($($real: *const f64,)* $($complex: *const wtm_complex)?) -> $type {
            let mut result = $failed;
            call_twin!($twin($($real),*; $($complex,)? &raw mut result));
            result
        }
    )*};
}

type Real = *mut f64;
type ComplexIn = *const wtm_complex;
type ComplexOut = *mut wtm_complex;

subroutines! {
    gp2gksc_ = wtm_gp2gksc(ae, fl, phi, dlon; xn: Real, ye: Real, psf: Real, conv: Real);
    gp2gk_ = wtm_gp2gk(ae, fl, phi, dlon; xn: Real, ye: Real, grad: ComplexOut);
    gk2gp_ = wtm_gk2gp(ae, fl, xn, ye; phi: Real, dlon: Real);
    gk2gpiter_ = wtm_gk2gpiter(ae, fl, xn, ye; phi: Real, dlon: Real, psf: Real, conv: Real);
    elam_ = wtm_elam(e; phi: ComplexIn, psi: ComplexOut, dpsi: ComplexOut);
    egud_ = wtm_egud(e; psi: ComplexIn, phi: ComplexOut, dphi: ComplexOut);
    eint3m_ = wtm_eint3m(e; w: ComplexIn, dzw: ComplexOut, z: ComplexOut);
    inveint3m_ = wtm_inveint3m(e; z: ComplexIn, w: ComplexOut, dzw: ComplexOut);
    sp2gk_ = wtm_sp2gk(r, phi, dlon; xn: Real, ye: Real, psf: Real, conv: Real);
    gk2sp_ = wtm_gk2sp(r, xn, ye; phi: Real, dlon: Real);
    radii_ = wtm_radii(ae, fl, phi; rm: Real, rn: Real);
    merdisl_ = wtm_merdisl(ae, fl, phi; arcs: Real);
    merdist_ = wtm_merdist(ae, fl, phi; arcs: Real);
}

functions! {
    atanh_ = wtm_atanh(x;) -> f64 = f64::NAN;
    qatnf_ = wtm_qatnf(y, x;) -> f64 = f64::NAN;
    cdasin_ = wtm_cdasin(; z) -> wtm_complex = NAN_COMPLEX;
    cdatan_ = wtm_cdatan(; z) -> wtm_complex = NAN_COMPLEX;
    cdtanh_ = wtm_cdtanh(; z) -> wtm_complex = NAN_COMPLEX;
    cdatanh_ = wtm_cdatanh(; z) -> wtm_complex = NAN_COMPLEX;
}

/// `INTEGER FUNCTION WTM_LAST_STATUS()`, for callers without the module. The result fills its
/// register, so it is right for an INTEGER of four bytes or of eight.
#[unsafe(no_mangle)]
pub extern "C" fn wtm_last_status_() -> i64 {
    last_status().into()
}
