//! The transverse Mercator projection (Gauss-Krüger, UTM), right to nanometres anywhere on the
//! ellipsoid, with vectorised array calls.
//!
//! A [`Definition`] describes a grid, and a [`Grid`] converts its points. [`utm`] picks a zone for
//! each point, [`ups`] covers the poles, and [`mgrs`] writes and reads grid references.
//! [`stuifbergen`] has the routines behind the Fortran 77 symbols.
//!
//! ```
//! use widetm::{Definition, FactorArrays, Grid};
//!
//! let grid = Grid::new(Definition::from_epsg(32631)?)?;
//! let point = grid.forward(52.0, 3.0)?;
//! assert_eq!(point.easting, 500_000.0);
//!
//! let (lat, lon) = ([48.8584, 51.5007], [2.2945, -0.1246]);
//! let (mut northing, mut easting) = ([0.0; 2], [0.0; 2]);
//! grid.forward_slices(&lat, &lon, &mut northing, &mut easting, FactorArrays::default())?;
//! # Ok::<(), widetm::Error>(())
//! ```
//!
//! # Conventions
//!
//! - North comes first: latitude before longitude, northing before easting.
//! - Longitudes within ±720° are accepted, and the inverse returns one within ±180°.
//! - Beyond 90° from the central meridian the map continues over the pole. Where the equator is a
//!   cut, the sign of the latitude picks the side, -0 included.
//! - widetm projects. It does not shift datums.

#![deny(unsafe_code)]
#![cfg_attr(
    any(test, feature = "no-c-abi"),
    allow(dead_code, unused_imports, reason = "only `ffi` uses these")
)]

mod ellipsoid;
mod engine;
mod error;
// Its exports would have the unit tests compile the whole engine again.
#[cfg(not(any(test, feature = "no-c-abi")))]
mod ffi;
mod frame;
mod grid;
mod legacy;
mod math;
mod methods;
pub mod mgrs;
mod sharing;
pub mod ups;
pub mod utm;

pub use ellipsoid::Ellipsoid;
pub use error::{Error, Result};
pub use frame::Factors;
pub use frame::angles::AngleUnit;
/// For the `widetm` command alone, and no part of the API.
#[cfg(any(feature = "cli", fuzzing))]
#[doc(hidden)]
pub use grid::text::polar;
pub use grid::{Area, Axes, Definition, FactorArrays, GeoPoint, Grid, GridPoint, TextError};
/// For the `widetm` command alone, and no part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use legacy::adapted;
pub use legacy::stuifbergen;
pub use math::level::simd_level;
pub use methods::Method;
pub use methods::meridian::{ArcMethod, latitude_of_arc, meridian_arc};
