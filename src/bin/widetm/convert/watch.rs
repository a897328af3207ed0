//! Rows that convert, but hardly as their owner meant. They are counted, and told of in a few lines.

use widetm::utm::{Hemisphere, Zone};
use widetm::{Area, Grid};

use crate::convert::slips::{OF_ANGLES, OF_LENGTHS, Slip};
use crate::failure::tell;
use crate::notation::zones::side_word;

/// The slips are tried on this many rows.
const TRIED_ROWS: u64 = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    FarOutside,
    FarOutsideTarget,
    /// The row names another zone than this, the grid's.
    OtherZone(Zone),
    /// The flag's S may have been a band.
    BandS(i32),
    /// What the angles seem to be, and why.
    Packed(&'static str),
}

struct Tally {
    doubt: Doubt,
    rows: u64,
    first_line: u64,
    /// Of the first row's grid.
    area: String,
}

pub struct Watch {
    is_planar: bool,
    tallies: Vec<Tally>,
    merits: Vec<f64>,
}

fn area_text(grid: &Grid) -> String {
    let definition = grid.definition();
    let bounds = |Area { south, north, west, east }| {
        format!(" (latitude {south} to {north}, longitude {west} to {east})")
    };
    let name = if definition.name.is_empty() { "its grid" } else { definition.name };
    format!("{name}{}", definition.area.map(bounds).unwrap_or_default())
}

#[inline]
pub fn is_far(grid: &Grid, lat: f64, lon: f64) -> bool {
    grid.definition().area.is_some_and(|area| area.is_far_from(lat, lon))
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
            Self::Packed(why) => why.into(),
        }
    }
}

impl Watch {
    /// `is_planar` if the file has lengths.
    pub fn new(is_planar: bool) -> Self {
        Self {
            is_planar,
            tallies: Vec::new(),
            merits: vec![0.0; OF_ANGLES.len().max(OF_LENGTHS.len())],
        }
    }

    const fn slips(&self) -> &'static [Slip] {
        if self.is_planar { OF_LENGTHS } else { OF_ANGLES }
    }

    #[cold]
    pub fn note(&mut self, doubt: Doubt, line: u64, grid: &Grid, given: [f64; 2]) {
        let index =
            self.tallies.iter().position(|tally| tally.doubt == doubt).unwrap_or_else(|| {
                self.tallies.push(Tally {
                    doubt,
                    rows: 0,
                    first_line: line,
                    area: area_text(grid),
                });
                self.tallies.len() - 1
            });
        self.tallies[index].rows += 1;
        if doubt == Doubt::FarOutside && self.tallies[index].rows <= TRIED_ROWS {
            for (slip, merit) in self.slips().iter().zip(&mut self.merits) {
                *merit += slip.merit(grid, given, self.is_planar);
            }
        }
    }

    /// The first of the best slips, if it explains a good part of the rows.
    fn tell_slip(&self, rows: u64) {
        let best = self.merits.iter().copied().fold(0.25 * rows.min(TRIED_ROWS) as f64, f64::max);
        match self.slips().iter().zip(&self.merits).find(|&(_, &merit)| merit >= 0.95 * best) {
            Some((slip, _)) => tell(format_args!("the likely slip: {}", slip.0)),
            None => tell(
                "no usual slip explains that: is the grid the right one, and is each row a point?",
            ),
        }
    }

    pub fn finish(self) {
        for Tally { doubt, rows, first_line, area } in &self.tallies {
            let place = if *rows == 1 {
                format!("line {first_line}")
            } else {
                format!("{rows} rows, from line {first_line}")
            };
            let is_far = matches!(doubt, Doubt::FarOutside | Doubt::FarOutsideTarget);
            tell(format_args!(
                "warning: {place}: {}{}",
                doubt.text(),
                if is_far { format!(" of {area}") } else { String::new() }
            ));
            if *doubt == Doubt::FarOutside {
                self.tell_slip(*rows);
            }
        }
    }
}
