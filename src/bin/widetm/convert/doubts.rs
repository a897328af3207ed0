//! Why a row that converts may not be what its owner meant.

use widetm::utm::{Hemisphere, Zone};

use crate::notation::zones::side_word;

#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    FarOutside,
    FarOutsideTarget,
    /// The row names another zone than this, the grid's.
    OtherZone(Zone),
    /// The flag's S may have been a band.
    BandS(i32),
    Commented,
    StrayQuote,
    InCap,
    OtherDatum {
        stated: &'static str,
        own: &'static str,
    },
    /// The names are those of EPSG, and the grid's may be empty.
    OtherSystem {
        code: u32,
        stated: &'static str,
        own: &'static str,
    },
    StatedZone(i32),
    /// What the angles seem to be, and why.
    Packed(&'static str),
}

impl Doubt {
    pub fn text(self) -> String {
        match self {
            Self::FarOutside => "the point is far outside the area of use".into(),
            Self::FarOutsideTarget => "the point is far outside the target's area of use".into(),
            Self::OtherZone(zone) => format!(
                "the zone column contradicts the grid, which is zone {} {}; --utm auto takes each row's own",
                zone.number(),
                side_word(zone.hemisphere())
            ),
            Self::BandS(number) => format!(
                "{number}S is read as the southern hemisphere, but the northing also fits band S, in the north; say {number}{} or {number}{}",
                side_word(Hemisphere::South),
                side_word(Hemisphere::North)
            ),
            Self::Commented => "the row starts as a comment does, but reads as a point; put a space after the mark to leave it out, or quote the cell".into(),
            Self::StrayQuote => "the quote is taken for a stray one, since the line that would close it reads as a point too".into(),
            Self::InCap => "the point is near a pole, unless the longitude comes first; say which with --lat and --lon".into(),
            Self::OtherDatum { stated, own } => format!(
                "the file says {stated}, and the grid is on {own}. widetm shifts no datums: name a grid on the file's, or shift the points with PROJ's cs2cs"
            ),
            Self::OtherSystem { code, stated, own } => format!(
                "the file says EPSG:{code} ({stated}), which is not {}; PROJ's cs2cs converts between any two systems",
                if own.is_empty() { "the grid of the flags" } else { own }
            ),
            Self::StatedZone(number) => format!("the header says zone {number}, which is not the grid"),
            Self::Packed(why) => why.into(),
        }
    }
}
