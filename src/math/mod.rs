//! Arithmetic that knows nothing of maps.

pub mod complex;
pub mod complex_lanes;
pub mod elementary;
pub mod elliptic;
pub mod fourier;
pub mod jacobi;
pub mod lanes;
pub mod level;
#[rustfmt::skip]
pub mod minimax;
pub mod newton;
pub mod two_part;

/// Tells the compiler to keep a branch out of the way.
#[cold]
pub const fn rarely() {}
