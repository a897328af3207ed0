//! The usual mistakes behind a point that is far outside its grid's area, each with its remedy.

use crate::grids::system::System;
use crate::notation::zones::AnyZone;

const FOOT: f64 = 0.3048;

/// What is wrong, and the coordinates as they were meant, given the grid's false easting. Lengths are
/// in metres. Of slips that explain a file equally well, the earlier is the likelier.
pub struct Slip(pub &'static str, fn([f64; 2], f64) -> [f64; 2]);

pub const OF_ANGLES: &[Slip] = &[
    Slip(
        "latitude and longitude are swapped; name their columns with --lat and --lon",
        |[lat, lon], _| [lon, lat],
    ),
    Slip(
        "the longitude has the wrong sign; if west counts as positive, give --west-positive",
        |[lat, lon], _| [lat, -lon],
    ),
    Slip(
        "the latitude has the wrong sign, or the grid is of the other hemisphere; if south counts as positive, give --south-positive",
        |[lat, lon], _| [-lat, lon],
    ),
    Slip("both angles have the wrong sign, as by lost minus signs", |[lat, lon], _| [-lat, -lon]),
    Slip("the unit of the angles is the radian; give --angle radian", |angles, _| {
        angles.map(f64::to_degrees)
    }),
    Slip("the columns are swapped, and the longitude has the wrong sign", |[lat, lon], _| {
        [lon, -lat]
    }),
];

pub const OF_LENGTHS: &[Slip] = &[
    Slip(
        "northing and easting are swapped; name their columns with --northing and --easting",
        |[north, east], _| [east, north],
    ),
    Slip(
        "the easting has another zone's or strip's number in front, or lacks its own",
        |[north, east], false_easting| [north, east % 1e6 + (false_easting / 1e6).trunc() * 1e6],
    ),
    Slip("the northings are of the northern hemisphere", |[north, east], _| [north + 1e7, east]),
    Slip("the northings are of the southern hemisphere", |[north, east], _| [north - 1e7, east]),
    Slip("the unit of length is the foot; give --length ft or us-ft", |lengths, _| {
        lengths.map(|length| length * FOOT)
    }),
    Slip("the unit of length is the metre; give --length m", |lengths, _| {
        lengths.map(|length| length / FOOT)
    }),
    Slip("the unit of length is the kilometre; give --length km", |lengths, _| {
        lengths.map(|length| length * 1e3)
    }),
    Slip("the unit of length is a thousandth of the grid's", |lengths, _| {
        lengths.map(|length| length / 1e3)
    }),
    Slip("the northing has the wrong sign", |[north, east], _| [-north, east]),
    Slip("both lengths have the wrong sign", |[north, east], _| [-north, -east]),
];

impl Slip {
    /// 1 if the remedy brings the point into the area, less if near it, and otherwise 0.
    pub fn merit(
        &self,
        system: &System,
        zone: Option<AnyZone>,
        given: [f64; 2],
        is_planar: bool,
    ) -> f64 {
        let Some(definition) = system.definition_in(zone) else { return 0.0 };
        let unit = definition.length_unit;
        let [lat, lon] = if is_planar {
            let [north, east] =
                self.1(given.map(|length| length * unit), definition.false_easting * unit);
            system
                .inverse_point([north / unit, east / unit], zone)
                .map_or([f64::NAN; 2], |[lat, lon, ..]| [lat, lon])
        } else {
            self.1(given, 0.0)
        };
        let distance =
            definition.area.filter(|_| lat.abs() <= 90.0).map(|area| area.distance(lat, lon));
        distance.map_or(0.0, |distance| (1.0 - distance / widetm::Area::MARGIN).max(0.0))
    }
}
