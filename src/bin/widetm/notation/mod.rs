//! How people write coordinates.

pub mod fixed_point;
pub mod numbers;
pub mod packed;
pub mod prose;
pub mod role;
pub mod units;
pub mod zones;
