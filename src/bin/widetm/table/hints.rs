//! What is known of a table before it is read: what its user has said, and what the job needs.

use std::path::PathBuf;

use widetm::mgrs::Anchor;

use crate::notation::numbers::Marks;
use crate::notation::role::Role;
use crate::notation::units::Angles;

/// What a column can give to a point.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Main(Role),
    Zone,
    /// A band or a hemisphere.
    Band,
}

pub struct Hints {
    /// Without one, standard input is read.
    pub path: Option<PathBuf>,
    pub encoding: Option<String>,
    pub skip: u64,
    pub delimiter: Option<u8>,
    pub marks: Option<Marks>,
    /// The names or numbers that the user has given.
    pub columns: Vec<(Part, String)>,
    pub angles: Angles,
    /// Whether a flag says how the angles are written.
    pub is_told_angles: bool,
}

impl Hints {
    pub fn column(&self, part: Part) -> Option<&str> {
        self.columns.iter().find(|(own, _)| *own == part).map(|(_, given)| given.as_str())
    }
}

#[derive(Clone, Copy)]
pub struct Wanted {
    pub roles: &'static [Role],
    /// In metres. Without one, the header may state any units.
    pub length_unit: Option<f64>,
    pub anchor: Anchor,
    /// Whether the job writes each row out again.
    pub prints_rows: bool,
}

impl Wanted {
    /// An old routine's inputs and results.
    pub const fn results(length_unit: Option<f64>) -> Self {
        Self { roles: &Role::ALL, length_unit, anchor: Anchor::Centre, prints_rows: false }
    }
}
