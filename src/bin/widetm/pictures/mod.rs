//! `compare` and `graticule`.

pub mod compare;
pub mod graticule;
pub mod svg;
