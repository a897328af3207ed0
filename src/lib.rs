//! x
#![deny(unsafe_code)]

mod ellipsoid;
mod engine;
mod error;
mod frame;
mod grid;
mod math;
mod methods;

pub use ellipsoid::Ellipsoid;
pub use error::{Error, Result};
pub use frame::angles::AngleUnit;
pub use grid::{Axes, Definition, FactorArrays, Factors, GeoPoint, Grid, GridPoint};
pub use math::level::simd_level;
pub use methods::Method;
pub use methods::meridian::{ArcMethod, latitude_of_arc, meridian_arc};
