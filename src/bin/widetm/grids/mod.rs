//! The grids that a user can ask for.

pub mod names;
pub mod request;
pub mod system;
