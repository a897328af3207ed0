//! The grids that a user can ask for.

pub mod system;
