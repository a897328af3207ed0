//! The routines of Stuifbergen (2009), appendix B, under their own names. Angles are radians.
//!
//! `ae` is the semi-major axis, `fl` the flattening and `e` the eccentricity. The projection has its
//! origin at (0, 0) and a central scale of 1. Results come in the order of the Fortran arguments.
//!
//! ```
//! use widetm::stuifbergen::gp2gksc;
//!
//! let (point, factors) = gp2gksc(6_378_388.0, 1.0 / 297.0, 52_f64.to_radians(), 30_f64.to_radians())?;
//! assert!((point.northing - 6_200_529.355_136).abs() < 1e-7);
//! assert!((factors.scale - 1.051_129_699_846_838).abs() < 1e-14);
//! # Ok::<(), widetm::Error>(())
//! ```

use std::f64::consts::PI;

pub use num_complex::Complex64;

use super::spelt_pole;
use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Factors, Outline};
use crate::grid::{Definition, GeoPoint, GridPoint, geodetic, planar};
use crate::math::complex;
use crate::methods::klotz::{self, WithSlope};
use crate::methods::meridian::ArcMethod;

#[inline(always)]
pub(crate) fn outline(ellipsoid: Ellipsoid) -> Outline {
    Definition::new(ellipsoid).with_angle_unit(AngleUnit::Radians).outline()
}

/// Geodetic to Gauss-Krüger, with scale and convergence.
pub fn gp2gksc(ae: f64, fl: f64, phi: f64, dlon: f64) -> Result<(GridPoint, Factors)> {
    outline(Ellipsoid::new(ae, fl)?)
        .frame()
        .point::<Forward>([spelt_pole(phi), dlon], true)
        .map(planar)
}

/// Geodetic to Gauss-Krüger, with `Grad`: d(Xn + i Ye)/dφ over `ae`.
pub fn gp2gk(ae: f64, fl: f64, phi: f64, dlon: f64) -> Result<(GridPoint, Complex64)> {
    let (point, factors) = gp2gksc(ae, fl, phi, dlon)?;
    let (meridian, _) = radii(1.0, fl, phi)?;
    Ok((point, Complex64::from_polar(meridian * factors.scale, -factors.convergence)))
}

/// Gauss-Krüger to geodetic.
pub fn gk2gp(ae: f64, fl: f64, xn: f64, ye: f64) -> Result<GeoPoint> {
    outline(Ellipsoid::new(ae, fl)?)
        .frame()
        .point::<Inverse>([xn, ye], false)
        .map(|output| geodetic(output).0)
}

/// Gauss-Krüger to geodetic, with scale and convergence: the limit of the iteration in A.4.5.
pub fn gk2gpiter(ae: f64, fl: f64, xn: f64, ye: f64) -> Result<(GeoPoint, Factors)> {
    outline(Ellipsoid::new(ae, fl)?).frame().point::<Inverse>([xn, ye], true).map(geodetic)
}

/// [`gp2gksc`] on a sphere of radius `r`.
pub fn sp2gk(r: f64, phi: f64, dlon: f64) -> Result<(GridPoint, Factors)> {
    gp2gksc(r, 0.0, phi, dlon)
}

/// [`gk2gp`] on a sphere of radius `r`.
pub fn gk2sp(r: f64, xn: f64, ye: f64) -> Result<GeoPoint> {
    gk2gp(r, 0.0, xn, ye)
}

/// The radii of curvature at any angle: in the meridian, and normal to it.
pub fn radii(ae: f64, fl: f64, phi: f64) -> Result<(f64, f64)> {
    let ellipsoid = Ellipsoid::new(ae, fl)?;
    ensure(phi.is_finite(), Error::NotFinite)?;
    let (meridian, normal) = ellipsoid.curvature_radii(spelt_pole(phi).sin());
    Ok((ae * meridian, ae * normal))
}

/// The meridian arc by Wallis integrals. Past a pole it goes on round the ellipse.
pub fn merdisl(ae: f64, fl: f64, phi: f64) -> Result<f64> {
    arc_at_any_angle(ArcMethod::Wallis, ae, fl, phi)
}

/// The same by the trigonometric series to e⁸.
pub fn merdist(ae: f64, fl: f64, phi: f64) -> Result<f64> {
    arc_at_any_angle(ArcMethod::Trigonometric(8), ae, fl, phi)
}

fn arc_at_any_angle(method: ArcMethod, ae: f64, fl: f64, phi: f64) -> Result<f64> {
    let ellipsoid = Ellipsoid::new(ae, fl)?;
    ensure(phi.is_finite(), Error::NotFinite)?;
    let arc = ae * method.arc(ellipsoid, spelt_pole(phi).abs())?.0;
    ensure(arc.is_finite(), Error::Singular)?;
    Ok(arc.copysign(phi))
}

/// The complex isometric latitude ψ of a complex latitude, and dψ/dφ.
///
/// A complex latitude may continue over the pole, as that of a point beyond 90° does. A real one
/// past the pole is a mistake. At the double nearest to ±π/2, ψ is finite, near ±38.
pub fn elam(e: f64, phi: Complex64) -> Result<(Complex64, Complex64)> {
    klotz_step(e, phi, || {
        let re = if phi.im == 0.0 {
            AngleUnit::Radians.latitude_in_radians(spelt_pole(phi.re))?
        } else {
            phi.re
        };
        Ok(klotz::lambertian(e, Complex64::new(re, phi.im)))
    })
}

/// The complex latitude φ of a complex isometric latitude, and dφ/dψ.
pub fn egud(e: f64, psi: Complex64) -> Result<(Complex64, Complex64)> {
    klotz_step(e, psi, || {
        AngleUnit::Radians.constants().check(0.0, psi.im)?;
        klotz::gudermannian(e, psi)
    })
}

/// dZ/dW, and the integral Z = E₃(W), for any real part of W.
pub fn eint3m(e: f64, w: Complex64) -> Result<(Complex64, Complex64)> {
    klotz_step(e, w, || {
        let re = if w.im == 0.0 { spelt_pole(w.re) } else { w.re };
        klotz::integral(e * e, Complex64::new(re, w.im), None).map(|(z, slope)| (slope, z))
    })
}

/// The W at which E₃ is `z`, and dZ/dW.
pub fn inveint3m(e: f64, z: Complex64) -> Result<(Complex64, Complex64)> {
    klotz_step(e, z, || {
        // Each half turn of W adds the same to Z.
        let (period, _) = klotz::integral(e * e, PI, None)?;
        let rest = z.re % period;
        let periods = ((z.re - rest) / period).round().copysign(z.re);
        let (w, slope) = klotz::inverse_integral(e * e, Complex64::new(rest, z.im), None)?;
        Ok((w + periods * PI, slope))
    })
}

fn klotz_step(
    e: f64,
    argument: Complex64,
    step: impl FnOnce() -> Result<WithSlope>,
) -> Result<WithSlope> {
    // The formulas are even in e.
    Ellipsoid::from_eccentricity(1.0, e.abs())?;
    ensure(argument.is_finite(), Error::NotFinite)?;
    let (first, second) = step()?;
    ensure(first.is_finite() && second.is_finite(), Error::Singular)?;
    Ok((first, second))
}

/// The real inverse hyperbolic tangent.
pub fn atanh(x: f64) -> Result<f64> {
    ensure(x.is_finite(), Error::NotFinite)?;
    ensure(x.abs() <= 1.0, Error::FunctionDomain)?;
    ensure(x.abs() < 1.0, Error::Singular)?;
    Ok(complex::real_atanh(x))
}

/// The arc tangent of `y / x` over the full circle.
pub fn qatnf(y: f64, x: f64) -> Result<f64> {
    ensure(y.is_finite() && x.is_finite(), Error::NotFinite)?;
    Ok(y.atan2(x))
}

fn checked(function: fn(Complex64) -> Complex64, z: Complex64) -> Result<Complex64> {
    ensure(z.is_finite(), Error::NotFinite)?;
    Some(function(z)).filter(|value| value.is_finite()).ok_or(Error::Singular)
}

/// The principal arc sine.
pub fn cdasin(z: Complex64) -> Result<Complex64> {
    checked(complex::asin, z)
}

/// The principal arc tangent.
pub fn cdatan(z: Complex64) -> Result<Complex64> {
    checked(complex::atan, z)
}

/// The hyperbolic tangent.
pub fn cdtanh(z: Complex64) -> Result<Complex64> {
    checked(complex::tanh, z)
}

/// The principal inverse hyperbolic tangent.
pub fn cdatanh(z: Complex64) -> Result<Complex64> {
    checked(complex::atanh, z)
}
