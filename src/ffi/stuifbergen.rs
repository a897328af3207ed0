//! Stuifbergen's routines for C.

use libc::c_int;

use super::boundary::{deliver, load};
use super::point::{deliver_point, spell_pole};
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Forward, Inverse};
use crate::error::Result;
use crate::stuifbergen::{self, Complex64, outline};

/// Laid out as Fortran's COMPLEX*16 and C99's double complex.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct wtm_complex {
    pub re: f64,
    pub im: f64,
}

/// The two doubles of a complex output, both NULL if it is.
fn halves(output: *mut wtm_complex) -> [*mut f64; 2] {
    let re = output.cast::<f64>();
    [re, if re.is_null() { re } else { re.wrapping_add(1) }]
}

/// # Safety
/// The header's rule for pointers.
#[inline(always)]
unsafe fn forward(ae: f64, fl: f64, phi: f64, dlon: f64, outputs: [*mut f64; 4]) -> c_int {
    // SAFETY: by this function's contract.
    unsafe {
        deliver_point::<Forward, _, 4, 4>(
            [phi, dlon],
            outputs,
            #[inline(always)]
            move |[phi, _], way| {
                spell_pole(phi, way);
                outline(Ellipsoid::unchecked(ae, fl)).recalled()
            },
        )
    }
}

/// # Safety
/// The header's rule for pointers.
#[inline(always)]
unsafe fn inverse<const N: usize>(
    ae: f64,
    fl: f64,
    xn: f64,
    ye: f64,
    outputs: [*mut f64; N],
) -> c_int {
    // SAFETY: by this function's contract.
    unsafe {
        deliver_point::<Inverse, _, N, N>(
            [xn, ye],
            outputs,
            #[inline(always)]
            move |_, _| outline(Ellipsoid::unchecked(ae, fl)).recalled(),
        )
    }
}

type KlotzStep = fn(f64, Complex64) -> Result<(Complex64, Complex64)>;

/// # Safety
/// The header's rule for pointers.
unsafe fn klotz_step(
    step: KlotzStep,
    e: f64,
    input: *const wtm_complex,
    outputs: [*mut wtm_complex; 2],
) -> c_int {
    let [[a, b], [c, d]] = outputs.map(halves);
    // SAFETY: by this function's contract. Complex64 has the same layout.
    unsafe {
        deliver([a, b, c, d], || {
            step(e, load(input.cast())?)
                .map(|(first, second)| [first.re, first.im, second.re, second.im])
        })
    }
}

/// # Safety
/// The header's rule for pointers.
unsafe fn complex_function(
    function: fn(Complex64) -> Result<Complex64>,
    z: *const wtm_complex,
    result: *mut wtm_complex,
) -> c_int {
    // SAFETY: by this function's contract. Complex64 has the same layout.
    unsafe {
        deliver(halves(result), || function(load(z.cast())?).map(|value| [value.re, value.im]))
    }
}

/// Latitude phi and longitude dlon from the central meridian to northing xn, easting ye, scale psf
/// and convergence conv. Here and in the routines below, which are Stuifbergen's, angles are radians,
/// ae is the semi-major axis and fl the flattening, and no output may be NULL. A latitude up to 1e-7
/// past a pole is the pole. Fails as wtm_forward does, or for a bad ellipsoid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gp2gksc(
    ae: f64,
    fl: f64,
    phi: f64,
    dlon: f64,
    xn: *mut f64,
    ye: *mut f64,
    psf: *mut f64,
    conv: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { forward(ae, fl, phi, dlon, [xn, ye, psf, conv]) }
}

/// wtm_gp2gksc with grad, the derivative of xn + i ye by phi, over ae.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gp2gk(
    ae: f64,
    fl: f64,
    phi: f64,
    dlon: f64,
    xn: *mut f64,
    ye: *mut f64,
    grad: *mut wtm_complex,
) -> c_int {
    let [re, im] = halves(grad);
    // SAFETY: by the header's rule for pointers.
    unsafe {
        deliver([xn, ye, re, im], || {
            stuifbergen::gp2gk(ae, fl, phi, dlon)
                .map(|(point, grad)| [point.northing, point.easting, grad.re, grad.im])
        })
    }
}

/// Northing and easting to radians. Fails as wtm_inverse does, or for a bad ellipsoid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gk2gp(
    ae: f64,
    fl: f64,
    xn: f64,
    ye: f64,
    phi: *mut f64,
    dlon: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { inverse(ae, fl, xn, ye, [phi, dlon]) }
}

/// wtm_gk2gp with scale and convergence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gk2gpiter(
    ae: f64,
    fl: f64,
    xn: f64,
    ye: f64,
    phi: *mut f64,
    dlon: *mut f64,
    psf: *mut f64,
    conv: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { inverse(ae, fl, xn, ye, [phi, dlon, psf, conv]) }
}

/// wtm_gp2gksc on a sphere of radius r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_sp2gk(
    r: f64,
    phi: f64,
    dlon: f64,
    xn: *mut f64,
    ye: *mut f64,
    psf: *mut f64,
    conv: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { forward(r, 0.0, phi, dlon, [xn, ye, psf, conv]) }
}

/// wtm_gk2gp on a sphere of radius r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_gk2sp(
    r: f64,
    xn: f64,
    ye: f64,
    phi: *mut f64,
    dlon: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { inverse(r, 0.0, xn, ye, [phi, dlon]) }
}

/// The radii of curvature in the meridian and normal to it, in the unit of ae, at any angle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_radii(
    ae: f64,
    fl: f64,
    phi: f64,
    rm: *mut f64,
    rn: *mut f64,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver([rm, rn], || stuifbergen::radii(ae, fl, phi).map(Into::into)) }
}

/// The meridian arc by Wallis integrals, in the unit of ae, to any angle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_merdisl(ae: f64, fl: f64, phi: f64, arcs: *mut f64) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver([arcs], || Ok([stuifbergen::merdisl(ae, fl, phi)?])) }
}

/// The meridian arc by the trigonometric series to e^8, in the unit of ae, to any angle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_merdist(ae: f64, fl: f64, phi: f64, arcs: *mut f64) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver([arcs], || Ok([stuifbergen::merdist(ae, fl, phi)?])) }
}

/// The complex isometric latitude psi and its derivative, for the eccentricity e. Finite at the
/// poles. Fails for a real phi past a pole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_elam(
    e: f64,
    phi: *const wtm_complex,
    psi: *mut wtm_complex,
    dpsi: *mut wtm_complex,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { klotz_step(stuifbergen::elam, e, phi, [psi, dpsi]) }
}

/// The complex latitude phi and its derivative. Gives WTM_ERR_METHOD_DOMAIN where Klotz's iteration
/// fails: near the equator, beyond about 81 degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_egud(
    e: f64,
    psi: *const wtm_complex,
    phi: *mut wtm_complex,
    dphi: *mut wtm_complex,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { klotz_step(stuifbergen::egud, e, psi, [phi, dphi]) }
}

/// The meridian arc z of the complex latitude w, over ae (1 - e^2), and its derivative dzw. Gives
/// WTM_ERR_METHOD_DOMAIN where the series diverges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_eint3m(
    e: f64,
    w: *const wtm_complex,
    dzw: *mut wtm_complex,
    z: *mut wtm_complex,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { klotz_step(stuifbergen::eint3m, e, w, [dzw, z]) }
}

/// The inverse of wtm_eint3m, which fails where that does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_inveint3m(
    e: f64,
    z: *const wtm_complex,
    w: *mut wtm_complex,
    dzw: *mut wtm_complex,
) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { klotz_step(stuifbergen::inveint3m, e, z, [w, dzw]) }
}

/// The inverse hyperbolic tangent. Fails unless x is strictly between -1 and 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_atanh(x: f64, result: *mut f64) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver([result], || Ok([stuifbergen::atanh(x)?])) }
}

/// atan2(y, x), in radians. Fails for NaN or infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_qatnf(y: f64, x: f64, result: *mut f64) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { deliver([result], || Ok([stuifbergen::qatnf(y, x)?])) }
}

/// The principal arc sine. Fails for NaN or infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_cdasin(z: *const wtm_complex, result: *mut wtm_complex) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { complex_function(stuifbergen::cdasin, z, result) }
}

/// The principal arc tangent. Fails for NaN or infinity, and at i and -i.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_cdatan(z: *const wtm_complex, result: *mut wtm_complex) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { complex_function(stuifbergen::cdatan, z, result) }
}

/// The hyperbolic tangent. Fails for NaN or infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_cdtanh(z: *const wtm_complex, result: *mut wtm_complex) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { complex_function(stuifbergen::cdtanh, z, result) }
}

/// The principal inverse hyperbolic tangent. Fails for NaN or infinity, and at 1 and -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wtm_cdatanh(z: *const wtm_complex, result: *mut wtm_complex) -> c_int {
    // SAFETY: by the header's rule for pointers.
    unsafe { complex_function(stuifbergen::cdatanh, z, result) }
}
