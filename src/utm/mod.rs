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

mod columns;
mod origins;
mod zones;

pub use zones::{Hemisphere, Zone, ZoneChoice, band, regular_zone_number, zone_number};

pub(crate) use origins::{number_of, sign_of};

pub(crate) use origins::LATITUDES;
pub(crate) use zones::WholeDegrees;

use crate::ellipsoid::Ellipsoid;
use crate::engine::{Converter, Forward, Inverse};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::{Factors, Frame, Origin, Outline, Placement};
use crate::grid::{Definition, FactorArrays, GeoPoint, GridPoint, geodetic, planar};

pub(crate) const CENTRAL_SCALE: f64 = 0.9996;
pub(crate) const FALSE_EASTING: f64 = 500_000.0;

impl Definition {
    /// One zone of UTM.
    #[inline]
    pub fn utm(ellipsoid: Ellipsoid, zone: Zone) -> Self {
        Self { area: Some(zone.area()), ..Self::new(ellipsoid) }
            .with_origin(0.0, zone.central_meridian())
            .with_central_scale(CENTRAL_SCALE)
            .with_false_origin(zone.false_northing(), FALSE_EASTING)
    }
}

impl Zone {
    /// The [shared frame](Utm::recalled) at this zone's origin, which is ordinary and needs no check.
    #[inline(always)]
    pub(crate) fn on(self, frame: Frame) -> Frame {
        Frame { placement: Placement { origin: self.origin(), ..frame.placement }, ..frame }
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
        let (point, factors) =
            planar(self.outline(zone.origin()).frame().point::<Forward>([lat, lon], true)?);
        Ok((zone, point, factors))
    }

    /// The latitude, longitude and factors of a point of a zone, however far outside it.
    pub fn inverse(self, zone: Zone, northing: f64, easting: f64) -> Result<(GeoPoint, Factors)> {
        self.outline(zone.origin())
            .frame()
            .point::<Inverse>([northing, easting], true)
            .map(geodetic)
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
        let columns = &mut factors.beside([lat, lon], [northing, easting])?;
        self.forward_columns(columns, choice, hemisphere, |start, origins| {
            for (zone, (&meridian, &equator)) in
                zones[start..].iter_mut().zip(origins.meridian.iter().zip(origins.equator))
            {
                *zone = Zone::from_numbers([number_of(meridian), sign_of(equator)]).ok();
            }
        })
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
        let columns = &mut factors.beside(inputs, [lat, lon])?;
        self.inverse_columns(columns, |index| zones[index].map_or([0; 2], Zone::numbers))
    }

    /// The frame that all zones share, for the short way.
    #[inline(always)]
    pub(crate) fn recalled(a: f64, f: f64) -> Result<Frame> {
        Self::new(Ellipsoid::unchecked(a, f))
            .outline(Origin { meridian: 0.0, equator: 0.0 })
            .recalled()
    }

    #[inline(always)]
    pub(crate) fn outline(self, origin: Origin) -> Outline {
        Outline {
            ellipsoid: self.ellipsoid,
            central_scale: CENTRAL_SCALE,
            length_unit: 1.0,
            angle_unit: AngleUnit::Degrees,
            placement: Placement { origin, ..Placement::with_false_easting(FALSE_EASTING) },
        }
    }
}
