//! The methods of the five papers, each as its paper has it.

pub mod hehl;
pub mod klotz;
mod krueger;
mod krueger4;
mod krueger8;
mod lee;
pub mod meridian;
mod power_series;
mod redfearn;
mod schoedlbauer;

use crate::ellipsoid::Ellipsoid;
use crate::error::{Error, Result, ensure};
use crate::frame::solver::{Place, Solver};
use crate::math::complex::Complex;

/// How a grid computes. Each method but [`Auto`](Self::Auto) gives its paper's own answer,
/// truncation included, and [`Error::MethodDomain`] where that has no meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest and the most accurate, on the whole ellipsoid.
    #[default]
    Auto,
    /// Krüger's series to n⁴, with Lantmäteriet's latitude series.
    Krueger4,
    /// Krüger's series to n⁸: Deakin's Karney-Krueger equations.
    Krueger8,
    /// Klotz's complex meridian arc by Wallis integrals. Without an order, it sums to convergence.
    Klotz,
    /// Hehl's recursive series in the reduced latitude. Without an order, it takes 8.
    Hehl,
    /// Lee's closed form in Jacobi's functions, solved as Dozier does.
    Lee,
    /// Redfearn's power series in the longitude.
    Redfearn,
    /// The power series with its spherical terms summed exactly, after Schödlbauer.
    Schoedlbauer,
}

/// The largest order of the methods that have one.
const LARGEST_ORDER: u32 = 30;

/// A [`Method`] set up for one ellipsoid.
#[derive(Clone, Copy, Debug)]
pub enum Prepared {
    Krueger4(krueger::Krueger<krueger4::Lantmateriet>),
    Krueger8(krueger::Krueger<krueger8::Deakin>),
    Klotz(klotz::Klotz),
    Hehl(hehl::Hehl),
    Lee(lee::Lee),
    Redfearn(power_series::Iterated<redfearn::Redfearn>),
    Schoedlbauer(power_series::Iterated<schoedlbauer::Schoedlbauer>),
}

impl Prepared {
    /// `None` for the engine.
    pub fn new(method: Method, order: Option<u32>, ellipsoid: Ellipsoid) -> Result<Option<Self>> {
        let has_order = matches!(method, Method::Klotz | Method::Hehl);
        ensure(order.is_none_or(|order| has_order && order <= LARGEST_ORDER), Error::Order)?;
        Ok(Some(match method {
            Method::Auto => return Ok(None),
            Method::Krueger4 => Self::Krueger4(krueger::Krueger::new(ellipsoid)),
            Method::Krueger8 => Self::Krueger8(krueger::Krueger::new(ellipsoid)),
            Method::Klotz => Self::Klotz(klotz::Klotz { ellipsoid, order }),
            Method::Hehl => {
                Self::Hehl(hehl::Hehl { ellipsoid, order: order.unwrap_or(hehl::FULL_ORDER) })
            }
            Method::Lee => Self::Lee(lee::Lee::new(ellipsoid)),
            Method::Redfearn => Self::Redfearn(power_series::Iterated::new(ellipsoid)),
            Method::Schoedlbauer => Self::Schoedlbauer(power_series::Iterated::new(ellipsoid)),
        }))
    }

    pub fn solver(&self) -> &dyn Solver {
        match self {
            Self::Krueger4(solver) => solver,
            Self::Krueger8(solver) => solver,
            Self::Klotz(solver) => solver,
            Self::Hehl(solver) => solver,
            Self::Lee(solver) => solver,
            Self::Redfearn(solver) => solver,
            Self::Schoedlbauer(solver) => solver,
        }
    }
}

/// The strip in which a truncated series in the ellipsoid's shape still gains from each term.
/// It ends short of the branch point, 80.1° from the central meridian on the Earth.
#[derive(Clone, Copy, Debug)]
struct SeriesStrip(Ellipsoid);

impl SeriesStrip {
    fn width(self) -> f64 {
        self.0.branch_spherical_easting() - 0.29
    }

    fn admit_place(self, place: Place) -> Result<()> {
        let (sin, cos) = place.lat.sin_cos();
        let (sin_lon, cos_lon) = place.lon.sin_cos();
        let sinh_eta = sin_lon / self.0.conformal_tangent(sin / cos).hypot(cos_lon);
        ensure(sinh_eta <= self.width().sinh(), Error::MethodDomain)
    }

    /// The image of the strip is a little wider than the strip.
    fn admit_point(self, z: Complex) -> Result<()> {
        ensure(z.im <= self.width() + 0.1, Error::MethodDomain)
    }
}
