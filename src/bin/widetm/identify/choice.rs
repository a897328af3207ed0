//! Routines that pick each point's zone or hemisphere themselves.

use widetm::Definition;

use super::sample::Numbers;
use crate::adapt::description::grid::SOUTHERN_FALSE_NORTHING;
use crate::notation::units::Angles;

#[derive(Clone, Copy, PartialEq)]
pub struct Choice {
    /// Of the zones, in degrees, or 0 if there is one zone. The grid is that of zone 1.
    pub width: f64,
    /// What each zone's number adds to the easting, in metres.
    pub prefix: f64,
    /// South of the equator, 10,000 km are added.
    pub has_south: bool,
}

impl Choice {
    pub const NONE: Self = Self { width: 0.0, prefix: 0.0, has_south: false };

    /// The number of the zone that a longitude lies in.
    pub fn own_zone(self, grid: &Definition, lon: f64) -> f64 {
        ((lon - grid.central_meridian) / self.width + 0.5).floor().rem_euclid(360.0 / self.width)
            + 1.0
    }

    /// Of a row's own zone and its neighbours, the one that its easting is from.
    pub fn zone(self, grid: &Definition, angles: Angles, [lat, lon, _, easting]: Numbers) -> f64 {
        if self.width == 0.0 {
            return 1.0;
        }
        let [north, east] = angles.degrees();
        let miss = |zone: f64| {
            let turn = lon * east - grid.central_meridian - (zone - 1.0) * self.width;
            let metres = 111_400.0
                * (lat * north).to_radians().cos()
                * (turn - 360.0 * (turn / 360.0).round());
            ((easting - grid.false_easting) * grid.length_unit - zone * self.prefix - metres).abs()
        };
        let zones =
            [0.0, -1.0, 1.0].map(|steps| self.own_zone(grid, lon * east + steps * self.width));
        zones
            .into_iter()
            .min_by(|&first, &second| miss(first).total_cmp(&miss(second)))
            .unwrap_or(1.0)
    }

    /// A row as the grid itself would have it, with its angles in degrees east.
    pub fn fold(self, grid: &Definition, angles: Angles, row: Numbers) -> Numbers {
        let ([north, east], zone) = (angles.degrees(), self.zone(grid, angles, row));
        let southern = if self.has_south && row[0] < 0.0 { SOUTHERN_FALSE_NORTHING } else { 0.0 };
        [
            row[0] * north,
            row[1] * east - (zone - 1.0) * self.width,
            row[2] - southern / grid.length_unit,
            row[3] - zone * self.prefix / grid.length_unit,
        ]
    }
}
