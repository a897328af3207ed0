//! What a user asks of `adapt`, and the limits of that.

use std::path::PathBuf;

pub use super::check::area::Area;
pub use super::check::standing::{LONGEST_SEARCH, Limits};
pub use super::check::trial::USUAL_TOLERANCE;
pub use super::original::program::{LARGEST_SOURCE, MOST_SOURCES};
pub use super::presets::PRESETS;

pub const LONGEST_DESCRIPTION: usize = 65536;

/// Where the description comes from.
pub enum Origin {
    List,
    File(PathBuf),
    /// The name and the text.
    Preset(&'static str, &'static str),
    Sources,
}

pub struct Options {
    pub origin: Origin,
    /// The old sources.
    pub files: Vec<PathBuf>,
    pub routines: Vec<String>,
    pub flags: String,
    pub limits: Limits,
    pub is_patch: bool,
    pub is_bare: bool,
    pub prints_description: bool,
}
