//! The Universal Transverse Mercator, with a zone for each point. Angles are degrees.
//!
//! For one fixed zone, [`Definition::utm`] gives an ordinary grid with the same results.
//!
//! ```
//! use widetm::Ellipsoid;
//! use widetm::utm::{Utm, ZoneChoice};
//!
//! let utm = Utm::new(Ellipsoid::WGS84);
//! let (zone, point, _) = utm.forward(0.0, 180.0, ZoneChoice::Automatic, None)?;
//! assert_eq!((zone.number(), point.easting.round()), (1, 166_021.0));
//! # Ok::<(), widetm::Error>(())
//! ```

mod zones;

pub use zones::{Hemisphere, Zone, ZoneChoice, band, regular_zone_number, zone_number};

use crate::ellipsoid::Ellipsoid;
use crate::engine::{Direction, Engine, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::columns::{CHUNK, Columns};
use crate::frame::{self, Input, Output};
use crate::grid::cache::{Kind, with_grid};
use crate::grid::{Definition, FactorArrays, Factors, GeoPoint, GridPoint, geodetic, planar};

impl Definition {
    /// One zone of UTM.
    pub fn utm(ellipsoid: Ellipsoid, zone: Zone) -> Self {
        let central_meridian = zone.central_meridian();
        Self {
            central_meridian,
            false_northing: zone.false_northing(),
            ..Self::any_utm_zone(ellipsoid)
        }
    }

    pub(crate) const fn any_utm_zone(ellipsoid: Ellipsoid) -> Self {
        Self::new(ellipsoid).with_central_scale(0.9996).with_false_origin(0.0, 500_000.0)
    }
}

impl From<Zone> for frame::Zone {
    fn from(zone: Zone) -> Self {
        Self { meridian: zone.central_meridian(), equator: zone.false_northing() }
    }
}

/// All zones of UTM on one ellipsoid. It costs nothing to make.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Utm {
    ellipsoid: Ellipsoid,
}

impl Utm {
    /// UTM on this ellipsoid.
    pub const fn new(ellipsoid: Ellipsoid) -> Self {
        Self { ellipsoid }
    }

    /// The zone, coordinates and factors of a point. Without a hemisphere, the latitude decides.
    pub fn forward(
        self,
        lat: f64,
        lon: f64,
        choice: ZoneChoice,
        hemisphere: Option<Hemisphere>,
    ) -> Result<(Zone, GridPoint, Factors)> {
        let zone = choice.zone_of(hemisphere, lat, lon)?;
        let (point, factors) = planar(self.point::<Forward>(zone, lat, lon, true)?);
        Ok((zone, point, factors))
    }

    /// The latitude, longitude and factors of a point of a zone, however far outside it.
    pub fn inverse(self, zone: Zone, northing: f64, easting: f64) -> Result<(GeoPoint, Factors)> {
        self.point::<Inverse>(zone, northing, easting, true).map(geodetic)
    }

    /// [`forward`](Self::forward) on arrays, from `[lat, lon]` to `[northing, easting]`.
    ///
    /// It fails as [`Grid::forward_slices`](crate::Grid::forward_slices) does, and a point that
    /// fails has no zone.
    pub fn forward_slices(
        self,
        [lat, lon]: [&[f64]; 2],
        choice: ZoneChoice,
        hemisphere: Option<Hemisphere>,
        zones: &mut [Option<Zone>],
        [northing, easting]: [&mut [f64]; 2],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        ensure(zones.len() == lat.len(), Error::LengthMismatch)?;
        self.choosing_zones(
            [lat, lon],
            choice,
            hemisphere,
            factors.after(northing, easting),
            |index, zone| zones[index] = zone,
        )
    }

    /// [`inverse`](Self::inverse) on arrays, from `[northing, easting]` to `[lat, lon]`.
    ///
    /// It fails as [`Grid::forward_slices`](crate::Grid::forward_slices) does, and a point without
    /// a zone fails with [`Error::UtmZone`].
    pub fn inverse_slices(
        self,
        zones: &[Option<Zone>],
        inputs: [&[f64]; 2],
        [lat, lon]: [&mut [f64]; 2],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        ensure(zones.len() == lat.len(), Error::LengthMismatch)?;
        self.slices::<Inverse>(
            inputs,
            factors.after(lat, lon),
            |index| zones[index].ok_or(Error::UtmZone),
            |_, _| (),
        )
    }

    fn with_engine<T>(self, work: impl FnOnce(&Engine) -> Result<T>) -> Result<T> {
        with_grid(
            self.ellipsoid.semi_major_axis(),
            self.ellipsoid.flattening(),
            Kind::Utm,
            |grid| work(grid.engine()),
        )
    }

    pub(crate) fn point<D: Direction>(
        self,
        zone: Zone,
        north: f64,
        east: f64,
        with_factors: bool,
    ) -> Result<Output> {
        self.with_engine(|engine| {
            engine.point::<D>(Input { north, east, zone: zone.into() }, with_factors)
        })
    }

    pub(crate) fn choosing_zones<'a>(
        self,
        [lat, lon]: [&'a [f64]; 2],
        choice: ZoneChoice,
        hemisphere: Option<Hemisphere>,
        outputs: Output<Option<&'a mut [f64]>>,
        report: impl FnMut(usize, Option<Zone>),
    ) -> Result<()> {
        self.slices::<Forward>(
            [lat, lon],
            outputs,
            |index| choice.zone_of(hemisphere, lat[index], lon[index]),
            report,
        )
    }

    /// Asks `zone_of` for each point's zone, and tells `report` the zone of each result.
    pub(crate) fn slices<'a, D: Direction>(
        self,
        inputs: [&'a [f64]; 2],
        outputs: Output<Option<&'a mut [f64]>>,
        zone_of: impl Fn(usize) -> Result<Zone>,
        mut report: impl FnMut(usize, Option<Zone>),
    ) -> Result<()> {
        self.with_engine(|engine| {
            Columns::new(inputs, engine.frame.zone, outputs)?.in_chunks(|start, chunk| {
                let len = chunk.north.len();
                let (mut zones, mut meridian, mut equator) =
                    ([Err(Error::UtmZone); CHUNK], [0.0; CHUNK], [0.0; CHUNK]);
                for index in 0..len {
                    zones[index] = zone_of(start + index);
                    if let Ok(zone) = zones[index] {
                        (meridian[index], equator[index]) =
                            (zone.central_meridian(), zone.false_northing());
                    }
                }
                let mut chunk = chunk;
                chunk.zones = Some(frame::Zone { meridian: &meridian, equator: &equator });
                engine.array::<D>(&mut chunk);
                for (index, zone) in zones[..len].iter().enumerate() {
                    if let Err(error) = zone {
                        chunk.record(index, Err(*error));
                    }
                    report(start + index, zone.ok().filter(|_| !chunk.has_failed(index)));
                }
                chunk.status()
            })
        })
    }
}
