//! Complex functions that keep their accuracy near zero, near branch points and for huge arguments.
//!
//! num-complex's own inverse functions go through logarithms that cancel.

use std::f64::consts::{FRAC_PI_2, LN_2};

pub use num_complex::Complex64 as Complex;

/// Beyond this, 1 is lost against the square of the argument.
const HUGE: f64 = 1e100;
/// Beyond this, exp(-x) is lost against exp(x).
const FLAT: f64 = 40.0;

/// The principal root, without num-complex's detour through polar form.
pub fn sqrt(z: Complex) -> Complex {
    let larger = (0.5 * (z.norm() + z.re.abs())).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { 0.5 * z.im.abs() / larger };
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex::new(re, im.copysign(z.im))
}

/// Real and imaginary parts exchanged: i times the conjugate. It keeps the signs of zeros.
fn swapped(z: Complex) -> Complex {
    Complex::new(z.im, z.re)
}

/// The real asinh. The standard library's overflows early and is a few places off.
pub fn real_asinh(x: f64) -> f64 {
    let size = x.abs();
    let value = if size > HUGE {
        size.ln() + LN_2
    } else {
        (size + size * size / (1.0 + (1.0 + size * size).sqrt())).ln_1p()
    };
    value.copysign(x)
}

/// The real atanh, exactly odd.
pub fn real_atanh(x: f64) -> f64 {
    (0.5 * (2.0 * x.abs() / (1.0 - x.abs())).ln_1p()).copysign(x)
}

/// The principal arc sine, from the roots of 1 - z and 1 + z.
pub fn asin(z: Complex) -> Complex {
    if z.l1_norm() > HUGE {
        let log_size = (0.5 * z).norm().ln() + 2.0 * LN_2;
        return Complex::new(z.re.atan2(z.im.abs()), log_size.copysign(z.im));
    }
    let below = sqrt(Complex::new(1.0 - z.re, -z.im));
    let above = sqrt(Complex::new(1.0 + z.re, z.im));
    Complex::new(z.re.atan2((below * above).re), real_asinh((below.conj() * above).im))
}

pub fn asinh(z: Complex) -> Complex {
    swapped(asin(swapped(z)))
}

/// The principal inverse hyperbolic tangent. Infinite at ±1.
pub fn atanh(z: Complex) -> Complex {
    let (x, y) = (z.re.abs(), z.im);
    if z.l1_norm() > HUGE {
        let half_size = (0.5 * z).norm();
        return Complex::new(0.25 * z.re / half_size / half_size, FRAC_PI_2.copysign(y));
    }
    let re = if x == 1.0 && y.abs() < 1.0 / HUGE {
        0.5 * (LN_2 - y.abs().ln())
    } else {
        0.25 * (4.0 * x / ((1.0 - x) * (1.0 - x) + y * y)).ln_1p()
    };
    Complex::new(re.copysign(z.re), 0.5 * (2.0 * y).atan2((1.0 - x) * (1.0 + x) - y * y))
}

pub fn atan(z: Complex) -> Complex {
    swapped(atanh(swapped(z)))
}

/// The hyperbolic tangent, over a denominator that is a sum of squares and cannot cancel.
pub fn tanh(z: Complex) -> Complex {
    let (sin, cos) = z.im.sin_cos();
    if z.re.abs() > FLAT {
        return Complex::new(z.re.signum(), 4.0 * sin * cos * (-2.0 * z.re.abs()).exp());
    }
    let sinh = z.re.sinh();
    Complex::new(sinh * z.re.cosh(), sin * cos) / (sinh * sinh + cos * cos)
}

/// The Gudermannian asin(tanh ψ), continued over the pole: the transverse Mercator of a sphere.
pub fn gudermannian(psi: Complex) -> Complex {
    let (sinh, (sin, cos)) = (psi.re.sinh(), psi.im.sin_cos());
    Complex::new(sinh.atan2(cos), real_asinh(sin / sinh.hypot(cos)))
}

/// The Lambertian atanh(sin w), the inverse of [`gudermannian`].
pub fn lambertian(w: Complex) -> Complex {
    swapped(gudermannian(swapped(w)))
}

/// 1 / cosh z, which is cos(gd z) with its digits intact near the pole.
pub fn sech(z: Complex) -> Complex {
    if z.re.abs() > FLAT {
        return 2.0 * (-z.re.signum() * z).exp();
    }
    z.cosh().inv()
}
