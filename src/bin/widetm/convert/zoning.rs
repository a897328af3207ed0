//! The zone of each row, from what the flags and the row say.

use widetm::utm::{Hemisphere, Zone};

use super::conversion::Conversion;
use super::doubts::Doubt;
use super::options::Source;
use crate::failure::Outcome;
use crate::grids::request::Utm;
use crate::grids::system::System;
use crate::notation::zones::{AnyZone, NORTHINGS_OF_BAND_S, OUTSIDE_BAND, Side, ZoneName};
use crate::table::Table;
use crate::table::batch::Batch;

pub struct Zoning {
    unit: f64,
    is_planar: bool,
    is_by_row: bool,
    hemisphere: Option<Hemisphere>,
    /// The zone that the named grid is.
    own: Option<Zone>,
    /// The number of a zone that was named with an S, while that may have meant the band.
    lettered: Option<i32>,
    is_first_batch: bool,
}

impl Zoning {
    /// A zone that was named by its number alone becomes all zones, if the rows have hemispheres for it.
    pub fn new(source: &Source, conversion: &mut Conversion, table: &mut Table) -> Outcome<Self> {
        let mut zoning = Self {
            unit: conversion.length_unit(),
            is_planar: conversion.source.is_some(),
            is_by_row: false,
            hemisphere: None,
            own: conversion.named().and_then(System::own_zone),
            lettered: None,
            is_first_batch: true,
        };
        let Source::Grid(request) = source else { return Ok(zoning) };
        match request.utm() {
            Some(Utm::Auto(_)) if !table.has_zones() => {
                return Err("--utm auto needs a column of zones; name it with --zone, or give the one zone, as in --utm 17north".into());
            }
            Some(Utm::Auto(hemisphere)) => {
                (zoning.is_by_row, zoning.hemisphere) = (true, hemisphere)
            }
            Some(Utm::One(ZoneName { side: Side::Unsaid, .. })) if table.has_southern_zones() => {
                (zoning.is_by_row, conversion.source) = (true, Some(request.by_row().system()?));
            }
            Some(Utm::One(ZoneName { number, side: Side::LetterS })) => {
                zoning.lettered = Some(number)
            }
            _ => {}
        }
        Ok(zoning)
    }

    fn fits_band_s(&self, northing: f64) -> bool {
        NORTHINGS_OF_BAND_S.contains(&(northing * self.unit))
    }

    fn zone(&self, batch: &Batch, row: usize) -> Result<AnyZone, &'static str> {
        let name = batch.zones[row].ok_or(
            "the zone is none of the forms 55, -55, 55H and 55 south, or its parts disagree",
        )?;
        let name = ZoneName { number: self.own.map_or(name.number, Zone::number), ..name };
        name.resolve(batch.values[0][row] * self.unit, self.hemisphere)
    }

    /// Finds each row's own zone if the grid has many, and holds each northing against its band.
    pub fn resolve(&mut self, batch: &mut Batch, zones: &mut Vec<Option<AnyZone>>) {
        // A file that goes beyond band S is not of that band.
        if std::mem::take(&mut self.is_first_batch) {
            let beyond = batch.values[0]
                .iter()
                .filter(|&&north| north.is_finite() && !self.fits_band_s(north));
            self.lettered = self.lettered.filter(|_| 10 * beyond.count() <= batch.count());
        }
        zones.clear();
        if let Some(own) = self.own.filter(|_| self.is_planar && !self.is_by_row) {
            for row in 0..batch.zones.len() {
                let northing = batch.values[0][row] * self.unit;
                if batch.zones[row]
                    .is_some_and(|name| !name.contradicts(own) && !name.side.fits(northing))
                {
                    batch.reject(row, || OUTSIDE_BAND.into());
                }
            }
        }
        for row in (0..batch.count()).take_while(|_| self.is_by_row) {
            let zone = self.zone(batch, row);
            zones.push(zone.inspect_err(|&cause| batch.reject(row, || cause.into())).ok());
        }
    }

    pub fn doubt(&self, batch: &Batch, row: usize) -> Option<Doubt> {
        let name = batch.zones.get(row).copied().flatten();
        let contradicts = |own: Zone, name: ZoneName| {
            if self.is_by_row { name.number != own.number() } else { name.contradicts(own) }
        };
        let other = self.own.filter(|&own| name.is_some_and(|name| contradicts(own, name)));
        let is_open = || {
            self.fits_band_s(batch.values[0][row])
                && name.is_none_or(|name| name.side.hemisphere().is_none())
        };
        other
            .map(Doubt::OtherZone)
            .or_else(|| self.lettered.filter(|_| is_open()).map(Doubt::BandS))
    }
}
