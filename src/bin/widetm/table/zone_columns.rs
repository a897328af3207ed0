//! The columns that hold a row's UTM zone.

use crate::notation::zones::{Side, ZoneName};

#[derive(Clone, Copy)]
pub struct ZoneColumns {
    pub zone: Option<usize>,
    /// The column of the band or hemisphere.
    pub side: Option<usize>,
    /// A row may end before that column, since it is empty in the rows that were judged.
    pub may_lack_side: bool,
    /// The zone of a table that has only sides.
    pub number: i32,
    /// What the table means by an S.
    pub letter_s: Side,
    /// What it means by no letter.
    pub unsaid: Side,
}

impl ZoneColumns {
    pub const fn new(zone: Option<usize>, side: Option<usize>) -> Self {
        Self {
            zone,
            side,
            may_lack_side: false,
            number: 0,
            letter_s: Side::LetterS,
            unsaid: Side::Unsaid,
        }
    }

    pub fn has(&self, column: usize) -> bool {
        [self.zone, self.side].contains(&Some(column))
    }

    pub fn read<T: AsRef<str>>(&self, cell: impl Fn(usize) -> Option<T>) -> Option<ZoneName> {
        let mut name = match self.zone {
            Some(column) => ZoneName::parse(cell(column)?.as_ref())?,
            None => ZoneName { number: self.number, side: Side::Unsaid },
        };
        let meant = |side| if side == Side::LetterS { self.letter_s } else { side };
        match self.side.map(cell) {
            Some(Some(text)) => name = name.with_side(meant(Side::parse(text.as_ref())?))?,
            Some(None) if !self.may_lack_side => return None,
            _ => {}
        }
        Some(ZoneName {
            side: if name.side == Side::Unsaid { self.unsaid } else { meant(name.side) },
            ..name
        })
    }
}
