//! Looks for doubtful rows. They are counted, and told of in a few lines.

use widetm::{Area, Definition, utm};

use super::claims::Judge;
use super::conversion::{Conversion, Work};
use super::doubts::Doubt;
use super::slips::{OF_ANGLES, OF_LENGTHS, Slip};
use super::zoning::Zoning;
use crate::failure::tell;
use crate::grids::system::System;
use crate::notation::claims::Claim;
use crate::notation::zones::AnyZone;
use crate::table::Table;
use crate::table::batch::{Batch, Oddity};

/// The slips are tried on this many rows.
const TRIED_ROWS: u64 = 200;
const MOST_WARNINGS: usize = 8;

struct Tally {
    doubt: Doubt,
    rows: u64,
    first_line: u64,
    /// Of the first row's grid.
    area: String,
}

pub struct Watch<'a> {
    conversion: &'a Conversion,
    is_strict: bool,
    /// A grid is chosen for each point, so no area of use shows that the columns are swapped.
    doubts_caps: bool,
    /// It holds for every row, and explains the bad ones.
    of_packing: Option<Doubt>,
    claims: Vec<Claim>,
    judge: Judge<'a>,
    tallies: Vec<Tally>,
    merits: Vec<f64>,
}

/// The grid that a point is far from.
type Place<'a> = (&'a System, Option<AnyZone>);

fn area_text(definition: &Definition) -> String {
    let bounds = |Area { south, north, west, east }| {
        format!(" (latitude {south} to {north}, longitude {west} to {east})")
    };
    let name = if definition.name.is_empty() { "its grid" } else { definition.name };
    format!(" of {name}{}", definition.area.map(bounds).unwrap_or_default())
}

/// Whether a point is in a polar cap, and would be in a zone of UTM with its angles swapped.
fn may_be_swapped([lat, lon]: [f64; 2]) -> bool {
    utm::band(lat).is_err() && utm::band(lon).is_ok()
}

impl<'a> Watch<'a> {
    pub fn new(conversion: &'a Conversion, table: &mut Table, is_strict: bool) -> Self {
        Self {
            conversion,
            is_strict,
            doubts_caps: table.is_order_assumed
                && conversion.named().is_some_and(System::has_zones),
            of_packing: table.packing_doubt().map(Doubt::Packed),
            claims: table.claims().into(),
            judge: Judge::new(conversion.named(), conversion.datum, conversion.source.is_some()),
            tallies: Vec::new(),
            merits: vec![0.0; OF_ANGLES.len().max(OF_LENGTHS.len())],
        }
    }

    const fn is_planar(&self) -> bool {
        self.conversion.source.is_some()
    }

    const fn slips(&self) -> &'static [Slip] {
        if self.is_planar() { OF_LENGTHS } else { OF_ANGLES }
    }

    fn doubt_claims(&mut self, batch: &mut Batch, work: &Work) {
        for row in 0..batch.count() {
            let zone = work.source_zones.get(row).copied().flatten();
            let mut claims =
                self.claims.iter().copied().chain(batch.claims.get(row).copied().flatten());
            if let Some(doubt) = claims
                .find_map(|claim| self.judge.doubt(claim, zone))
                .filter(|_| !batch.is_bad(row))
            {
                self.note(doubt, batch, row, None);
            }
        }
    }

    /// Notes each row's first doubt of its place, and of what the file claims for it.
    pub fn doubt(&mut self, batch: &mut Batch, work: &Work, zoning: &Zoning) {
        let named = self.conversion.named();
        self.doubts_caps = self.doubts_caps && !batch.values[1].iter().any(|lon| lon.abs() > 90.0);
        let target = self.conversion.target.as_ref().filter(|_| self.is_planar());
        for row in 0..batch.count() {
            // A zone that was chosen for the point is never far from it.
            let far = |system: Option<&'a System>, zone, doubt| {
                let area = system?.definition_in(zone)?.area?;
                area.is_far_from(work.geodetic[0][row], work.geodetic[1][row])
                    .then_some((doubt, Some((system?, zone))))
            };
            let found = match (self.of_packing, batch.oddity(row)) {
                (Some(doubt), _) => Some((doubt, None)),
                _ if batch.is_bad(row) => None,
                (_, Some(Oddity::Commented)) => Some((Doubt::Commented, None)),
                (_, Some(Oddity::OpenQuote)) => Some((Doubt::StrayQuote, None)),
                _ if self.doubts_caps && may_be_swapped(batch.pair(row)) => {
                    Some((Doubt::InCap, None))
                }
                _ => (zoning.doubt(batch, row).map(|doubt| (doubt, None)))
                    .or_else(|| {
                        far(named, work.source_zones.get(row).copied().flatten(), Doubt::FarOutside)
                    })
                    .or_else(|| far(target, None, Doubt::FarOutsideTarget)),
            };
            if let Some((doubt, place)) = found {
                self.note(doubt, batch, row, place);
            }
        }
        if !self.claims.is_empty() || !batch.claims.is_empty() {
            self.doubt_claims(batch, work);
        }
    }

    #[cold]
    fn note(&mut self, doubt: Doubt, batch: &mut Batch, row: usize, place: Option<Place>) {
        let (line, given) = (batch.line(row), batch.pair(row));
        if self.is_strict {
            batch.reject(row, || doubt.text());
        }
        let index =
            self.tallies.iter().position(|tally| tally.doubt == doubt).unwrap_or_else(|| {
                self.tallies.push(Tally {
                    doubt,
                    rows: 0,
                    first_line: line,
                    area: place
                        .and_then(|(system, zone)| system.definition_in(zone))
                        .map(area_text)
                        .unwrap_or_default(),
                });
                self.tallies.len() - 1
            });
        self.tallies[index].rows += 1;
        let is_planar = self.is_planar();
        if let Some((system, zone)) =
            place.filter(|_| doubt == Doubt::FarOutside && self.tallies[index].rows <= TRIED_ROWS)
        {
            for (slip, merit) in self.slips().iter().zip(&mut self.merits) {
                *merit += slip.merit(system, zone, given, is_planar);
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
        for Tally { doubt, rows, first_line, area } in self.tallies.iter().take(MOST_WARNINGS) {
            let place = if *rows == 1 {
                format!("line {first_line}")
            } else {
                format!("{rows} rows, from line {first_line}")
            };
            tell(format_args!("warning: {place}: {}{area}", doubt.text()));
            if *doubt == Doubt::FarOutside {
                self.tell_slip(*rows);
            }
        }
        if self.tallies.len() > MOST_WARNINGS {
            tell(format_args!("and {} more warnings", self.tallies.len() - MOST_WARNINGS));
        }
    }
}
