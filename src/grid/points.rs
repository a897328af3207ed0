//! The results of a conversion.

use crate::frame::Output;

/// A point of a grid. With [`Axes::SouthWest`](crate::Axes::SouthWest), southing and westing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridPoint {
    /// In the grid's unit of length.
    pub northing: f64,
    /// In the grid's unit of length.
    pub easting: f64,
}

/// A point of the ellipsoid, in the grid's unit of angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GeoPoint {
    /// Positive north.
    pub lat: f64,
    /// Positive east, within half a turn of zero.
    pub lon: f64,
}

/// How the map stretches and turns the ground at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    /// Grid distance over ground distance. It includes the central scale.
    pub scale: f64,
    /// The bearing of grid north, clockwise from true north, in the grid's unit of angle.
    pub convergence: f64,
}

/// Where an array call stores scale and convergence. The default stores neither, at no cost.
#[derive(Debug, Default)]
pub struct FactorArrays<'a> {
    /// One [`Factors::scale`] for each point.
    pub scale: Option<&'a mut [f64]>,
    /// One [`Factors::convergence`] for each point.
    pub convergence: Option<&'a mut [f64]>,
}

impl<'a> FactorArrays<'a> {
    pub(crate) fn after(
        self,
        north: &'a mut [f64],
        east: &'a mut [f64],
    ) -> Output<Option<&'a mut [f64]>> {
        [Some(north), Some(east), self.scale, self.convergence]
    }
}

pub(crate) fn planar([northing, easting, scale, convergence]: Output) -> (GridPoint, Factors) {
    (GridPoint { northing, easting }, Factors { scale, convergence })
}

pub(crate) fn geodetic([lat, lon, scale, convergence]: Output) -> (GeoPoint, Factors) {
    (GeoPoint { lat, lon }, Factors { scale, convergence })
}
