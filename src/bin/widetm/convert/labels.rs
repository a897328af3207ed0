//! The one column of text that a conversion can append.

use std::fmt::Write;

use widetm::mgrs;
use widetm::utm::{self, Hemisphere, Zone};

use super::options::Extra;
use crate::failure::Outcome;
use crate::grids::system::System;
use crate::notation::national::{Lettering, MOST_DIGITS};
use crate::notation::zones::AnyZone;

#[derive(Clone, Copy)]
pub enum Label {
    Zone,
    /// The zone with its band's letter. That of the grid, if it is a single one.
    Band(Option<Zone>),
    Mgrs {
        digits: u32,
    },
    /// The unit is in metres.
    National {
        lettering: Lettering,
        digits: usize,
        unit: f64,
    },
}

/// A point that has been converted.
pub struct Point {
    pub angles: [f64; 2],
    pub lengths: [f64; 2],
    pub zone: Option<AnyZone>,
}

impl Label {
    pub fn of_grid(system: &System, extra: Option<Extra>) -> Outcome<Option<Self>> {
        Ok(match extra {
            None => system.has_zones().then_some(Self::Zone),
            Some(Extra::Bands) if system.has_zones() => Some(Self::Band(None)),
            Some(Extra::Bands) => {
                Some(Self::Band(Some(system.own_zone().ok_or("--bands needs UTM")?)))
            }
            Some(Extra::References { digits }) => {
                let lettering = Lettering::of(&system.definition).ok_or(
                    "--gridref needs the British or the Irish grid, such as --epsg 27700 or 29903",
                )?;
                let digits = Some(digits as usize)
                    .filter(|digits| (1..=MOST_DIGITS).contains(digits))
                    .ok_or("--gridref takes 1 to 5 digits")?;
                Some(Self::National { lettering, digits, unit: system.definition.length_unit })
            }
        })
    }

    /// A reader takes an S for the band in a column of that name.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Zone => "zone",
            Self::Band(_) => "zone_band",
            Self::Mgrs { .. } => "mgrs",
            Self::National { .. } => "gridref",
        }
    }

    /// Appends a point's label, or says why it has none.
    pub fn write(
        self,
        text: &mut String,
        Point { angles: [lat, lon], lengths, zone }: Point,
    ) -> Result<(), String> {
        let written = match (self, zone) {
            (Self::Band(Some(zone)), _) | (Self::Band(_), Some(AnyZone::Utm(zone))) => {
                let is_own_side = (lat < 0.0) == (zone.hemisphere() == Hemisphere::South);
                let band = utm::band(lat)
                    .ok()
                    .filter(|_| is_own_side)
                    .ok_or("the point is in no band of the zone's hemisphere")?;
                write!(text, "{}{band}", zone.number())
            }
            (Self::Zone | Self::Band(_), zone) => {
                write!(text, "{}", zone.ok_or("the point has no zone")?)
            }
            (Self::Mgrs { digits }, _) => {
                text.write_str(&mgrs::forward(lat, lon, digits).map_err(|error| error.to_string())?)
            }
            (Self::National { lettering, digits, unit }, _) => {
                return Ok(lettering.write(text, lengths.map(|length| length * unit), digits)?);
            }
        };
        written.map_err(|error| error.to_string())
    }
}
