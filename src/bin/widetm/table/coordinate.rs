//! The columns of one coordinate.

use super::hints::Part;
use crate::notation::role::Role;

#[derive(Clone, Copy)]
pub struct Coordinate {
    pub role: Role,
    pub column: usize,
    pub minutes: Option<usize>,
    pub seconds: Option<usize>,
    pub sign: Option<usize>,
    /// An empty cell in the column of signs leaves the angle as it is, since the column changes no other.
    pub may_lack_sign: bool,
}

impl Coordinate {
    pub const fn new(role: Role, column: usize) -> Self {
        Self { role, column, minutes: None, seconds: None, sign: None, may_lack_sign: false }
    }

    pub fn parts(&self) -> impl Iterator<Item = (Part, usize)> + use<> {
        let parts = [
            (Part::Main(self.role), Some(self.column)),
            (Part::Minutes(self.role), self.minutes),
            (Part::Seconds(self.role), self.seconds),
            (Part::Sign(self.role), self.sign),
        ];
        parts.into_iter().filter_map(|(part, column)| Some((part, column?)))
    }

    /// The column of its last number.
    pub fn last(&self) -> usize {
        self.seconds.or(self.minutes).unwrap_or(self.column)
    }
}

/// Those of some columns that no coordinate has.
pub fn unused(mut columns: Vec<usize>, coordinates: &[Coordinate]) -> Vec<usize> {
    columns.retain(|&column| {
        coordinates.iter().flat_map(Coordinate::parts).all(|(_, used)| used != column)
    });
    columns
}
