//! What a user asks of `forward`, `inverse` or `transfer`.

use widetm::mgrs::Anchor;

use crate::grids::request::Request;
use crate::notation::units::Angles;
use crate::table::hints::Hints;

/// What the table holds.
pub enum Source {
    Angles,
    Grid(Box<Request>),
    Mgrs(Anchor),
}

/// What is appended to it.
pub enum Target {
    Angles,
    Grid(Box<Request>, Option<Extra>),
    Mgrs { digits: u32 },
}

/// What a grid's coordinates can have after them.
#[derive(Clone, Copy)]
pub enum Extra {
    Bands,
    /// British or Irish ones.
    References {
        digits: u32,
    },
}

pub struct Output {
    /// Of a length, if the user has said.
    pub decimals: Option<usize>,
    pub angles: Angles,
    pub has_scale: bool,
    pub has_convergence: bool,
    /// A row that gets a warning is bad.
    pub is_strict: bool,
}

pub struct Options {
    pub source: Source,
    pub target: Target,
    pub file: Hints,
    pub output: Output,
}
