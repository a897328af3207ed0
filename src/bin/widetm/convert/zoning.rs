//! The zone of each row, from what the flags and the row say.

use widetm::utm::{Hemisphere, Zone};

use super::conversion::Conversion;
use super::doubts::Doubt;
use super::options::Source;
use crate::failure::Outcome;
use crate::grids::request::Utm;
use crate::grids::system::System;
use crate::notation::zones::{AnyZone, NORTHINGS_OF_BAND_S, Side, ZoneName};
use crate::table::Table;
use crate::table::batch::Batch;

pub struct Zoning {
    unit: f64,
    is_by_row: bool,
    hemisphere: Option<Hemisphere>,
    /// The zone that the named grid is.
    own: Option<Zone>,
    /// The number of a zone that was named with an S, while that may have meant the band.
    lettered: Option<i32>,
    is_first_batch: bool,
}

impl Zoning {
    pub fn new(source: &Source, conversion: &Conversion, table: &Table) -> Outcome<Self> {
        let utm = if let Source::Grid(request) = source { request.utm() } else { None };
        let (is_by_row, hemisphere, lettered) = match utm {
            Some(Utm::Auto(_)) if !table.has_zones() => {
                return Err("--utm auto needs a column of zones; name it with --zone".into());
            }
            Some(Utm::Auto(hemisphere)) => (true, hemisphere, None),
            Some(Utm::One(ZoneName { number, side: Side::LetterS })) => (false, None, Some(number)),
            _ => (false, None, None),
        };
        let (unit, own) = (conversion.length_unit(), conversion.named().and_then(System::own_zone));
        Ok(Self { unit, is_by_row, hemisphere, own, lettered, is_first_batch: true })
    }

    fn fits_band_s(&self, northing: f64) -> bool {
        NORTHINGS_OF_BAND_S.contains(&(northing * self.unit))
    }

    fn zone(&self, batch: &Batch, row: usize) -> Result<AnyZone, &'static str> {
        let name = batch.zones[row].ok_or(
            "the zone is none of the forms 55, -55, 55H and 55 south, or its parts disagree",
        )?;
        name.resolve(batch.values[0][row] * self.unit, self.hemisphere)
    }

    /// Finds each row's own zone, if the grid has many.
    pub fn resolve(&mut self, batch: &mut Batch, zones: &mut Vec<Option<AnyZone>>) {
        // A file that goes beyond band S is not of that band.
        if std::mem::take(&mut self.is_first_batch) {
            let beyond = batch.values[0]
                .iter()
                .filter(|&&north| north.is_finite() && !self.fits_band_s(north));
            self.lettered = self.lettered.filter(|_| 10 * beyond.count() <= batch.count());
        }
        zones.clear();
        for row in (0..batch.count()).take_while(|_| self.is_by_row) {
            let zone = self.zone(batch, row);
            zones.push(zone.inspect_err(|&cause| batch.reject(row, || cause.into())).ok());
        }
    }

    pub fn doubt(&self, batch: &Batch, row: usize) -> Option<Doubt> {
        let name = batch.zones.get(row).copied().flatten();
        let other = self.own.filter(|&own| name.is_some_and(|name| name.contradicts(own)));
        let is_open = || {
            self.fits_band_s(batch.values[0][row])
                && !matches!(name, Some(ZoneName { side: Side::Known(_), .. }))
        };
        other
            .map(Doubt::OtherZone)
            .or_else(|| self.lettered.filter(|_| is_open()).map(Doubt::BandS))
    }
}
