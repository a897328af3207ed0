//! How people write coordinates.

pub mod angles;
pub mod claims;
pub mod datums;
pub mod decimals;
pub mod fixed_point;
pub mod national;
pub mod numbers;
pub mod packed;
pub mod prose;
pub mod references;
pub mod role;
pub mod signs;
pub mod units;
pub mod zones;
