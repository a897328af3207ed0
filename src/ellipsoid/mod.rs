//! The ellipsoid of revolution, and the quantities on it that every method needs.

mod named;

pub use named::DOZIER;

use crate::error::{Error, Result, ensure};
use crate::math::complex::{real_asinh, real_atanh};
use crate::math::two_part::TwoPart;

/// An oblate ellipsoid or a sphere, with a flattening from 0 to 0.1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipsoid {
    a: f64,
    f: f64,
}

const LARGEST_FLATTENING: f64 = 0.1;

impl Ellipsoid {
    /// The ellipsoid of GPS.
    pub const WGS84: Self = Self { a: 6378137.0, f: 1.0 / 298.257223563 };

    /// From the semi-major axis and the flattening (not its reciprocal).
    #[inline]
    pub fn new(a: f64, f: f64) -> Result<Self> {
        ensure((1e-100..=1e100).contains(&a), Error::SemiMajorAxis)?;
        ensure((0.0..=LARGEST_FLATTENING).contains(&f), Error::Flattening)?;
        Ok(Self { a, f: f.abs() })
    }

    /// From numbers that an ellipsoid gave, or that are checked later.
    #[inline(always)]
    pub(crate) const fn unchecked(a: f64, f: f64) -> Self {
        Self { a, f }
    }

    /// From the semi-major axis and the eccentricity.
    pub fn from_eccentricity(a: f64, e: f64) -> Result<Self> {
        let f = e * e / (1.0 + (1.0 - e * e).sqrt());
        // The eccentricity of the flattest ellipsoid may come back a rounding error too large.
        ensure(e >= 0.0 && f <= LARGEST_FLATTENING + 1e-15, Error::Eccentricity)?;
        Self::new(a, f.min(LARGEST_FLATTENING))
    }

    /// a, the equatorial radius.
    pub const fn semi_major_axis(self) -> f64 {
        self.a
    }

    /// b, the polar radius.
    pub const fn semi_minor_axis(self) -> f64 {
        self.a - self.a * self.f
    }

    /// f = (a - b) / a.
    pub const fn flattening(self) -> f64 {
        self.f
    }

    /// e = √(a² - b²) / a.
    pub fn eccentricity(self) -> f64 {
        self.e2().sqrt()
    }

    pub(crate) const fn e2(self) -> f64 {
        self.f * (2.0 - self.f)
    }

    /// n = (a - b) / (a + b).
    pub(crate) const fn third_flattening(self) -> f64 {
        self.f / (2.0 - self.f)
    }

    /// Whether even a · e, the size of the region around the branch point, is far below rounding.
    pub(crate) const fn is_round(self) -> bool {
        self.f < 1e-40
    }

    /// W = √(1 - e² sin²φ) (Stuifbergen 2009, 1.3.2).
    pub(crate) fn w(self, sin_lat: f64) -> f64 {
        (1.0 - self.e2() * sin_lat * sin_lat).sqrt()
    }

    /// The radii of curvature over a: in the meridian, and normal to it.
    pub(crate) fn curvature_radii(self, sin_lat: f64) -> (f64, f64) {
        let w = self.w(sin_lat);
        ((1.0 - self.e2()) / (w * w * w), 1.0 / w)
    }

    /// A / a, where 2πA is the length of a meridian (Deakin 2014, eq. 2, carried to n¹⁴).
    pub(crate) fn rectifying_ratio(self) -> TwoPart {
        let n = self.third_flattening();
        let (mut root, mut excess) = (0.5 * n, 0.0);
        for k in 1..=7 {
            excess += root * root;
            root *= n * f64::from(2 * k - 1) / f64::from(2 * k + 2);
        }
        // 1 / (1 + n) = 1 - f/2.
        let leading = TwoPart::sum(1.0, -0.5 * self.f);
        TwoPart::sum(leading.hi, leading.lo + leading.hi * excess)
    }

    /// η' = atanh(sin λ) at the branch point (0, 90(1 - e)°), past which Krüger's series diverge.
    pub(crate) fn branch_spherical_easting(self) -> f64 {
        -(std::f64::consts::FRAC_PI_4 * self.eccentricity()).tan().ln()
    }

    /// q = atanh(sin φ) - e atanh(e sin φ), from tan φ to keep its digits near the pole.
    pub(crate) fn isometric_latitude(self, sin_lat: f64, cos_lat: f64) -> f64 {
        let e = self.eccentricity();
        real_asinh(sin_lat / cos_lat) - e * real_atanh(e * sin_lat)
    }

    /// tan χ of the conformal latitude from tan φ (Deakin 2014, eq. 6 and 7).
    pub(crate) fn conformal_tangent(self, tangent: f64) -> f64 {
        let (e, secant) = (self.eccentricity(), tangent.hypot(1.0));
        let sigma = (e * real_atanh(e * tangent / secant)).sinh();
        // √(1 + σ²) is split into 1 and the rest, so that only the last sum rounds.
        tangent + (tangent * sigma * sigma / (1.0 + sigma.hypot(1.0)) - sigma * secant)
    }

    /// tan φ from tan χ, by Newton's method (Deakin 2014, eq. 35-37).
    pub(crate) fn geodetic_tangent(self, conformal: f64) -> f64 {
        let polar = 1.0 - self.e2();
        // Beyond this the latitude rounds to the pole's, and the squares below could overflow.
        let conformal = conformal.clamp(-1e100, 1e100);
        let mut tangent = conformal / polar;
        for _ in 0..8 {
            let reached = self.conformal_tangent(tangent);
            let slope =
                polar * reached.hypot(1.0) * tangent.hypot(1.0) / (1.0 + polar * tangent * tangent);
            let step = (reached - conformal) / slope;
            tangent -= step;
            if step.abs() <= 1e-9 * tangent.abs() {
                break;
            }
        }
        tangent
    }
}
