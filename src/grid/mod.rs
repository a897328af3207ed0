//! Grids: a definition made ready to convert points.

pub(crate) mod cache;
mod definition;
mod epsg;
mod points;
mod transfer;

pub use definition::{Axes, Definition};
pub use points::{FactorArrays, Factors, GeoPoint, GridPoint};
pub(crate) use points::{geodetic, planar};

use crate::engine::{Direction, Engine, Forward, Inverse};
use crate::error::Result;
use crate::frame::columns::Columns;
use crate::frame::{Frame, Input, Output};
use crate::methods::Prepared;

/// A transverse Mercator grid. It never changes, so any number of threads can share one.
///
/// ```
/// use widetm::{Definition, Ellipsoid, Grid};
///
/// let hayford = Ellipsoid::new(6_378_388.0, 1.0 / 297.0)?;
/// let grid = Grid::new(Definition::new(hayford))?;
/// let point = grid.forward(52.0, 30.0)?;
/// assert!((point.easting - 2_033_568.765_094_3).abs() < 1e-7);
/// # Ok::<(), widetm::Error>(())
/// ```
#[derive(Clone)]
pub struct Grid {
    definition: Definition,
    engine: Engine,
    method: Option<Prepared>,
}

impl std::fmt::Debug for Grid {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Grid").field(&self.definition).finish()
    }
}

impl Grid {
    /// Checks the definition and computes the grid's coefficients.
    pub fn new(definition: Definition) -> Result<Self> {
        definition.check()?;
        let Definition { ellipsoid, origin_latitude, .. } = definition;
        let method = Prepared::new(definition.method, definition.order, ellipsoid)?;
        let mut frame = Frame::new(
            ellipsoid,
            definition.central_scale,
            definition.length_unit,
            definition.angle_unit,
        );
        frame.axis_sign = if definition.axes == Axes::SouthWest { -0.0 } else { 0.0 };
        let mut engine = Engine::new(frame);
        let arc = match &method {
            Some(method) => frame.arc_by(method.solver(), origin_latitude)?,
            None => engine.meridian_arc(origin_latitude),
        };
        engine.frame.set_origin(
            definition.central_meridian,
            arc,
            definition.false_northing,
            definition.false_easting,
        );
        Ok(Self { definition, engine, method })
    }

    /// What the grid was made from.
    pub const fn definition(&self) -> &Definition {
        &self.definition
    }

    /// Northing and easting of a latitude and longitude.
    pub fn forward(&self, lat: f64, lon: f64) -> Result<GridPoint> {
        self.point::<Forward>(lat, lon, false).map(|output| planar(output).0)
    }

    /// The same with scale and convergence.
    pub fn forward_with_factors(&self, lat: f64, lon: f64) -> Result<(GridPoint, Factors)> {
        self.point::<Forward>(lat, lon, true).map(planar)
    }

    /// Latitude and longitude of a northing and easting.
    pub fn inverse(&self, northing: f64, easting: f64) -> Result<GeoPoint> {
        self.point::<Inverse>(northing, easting, false).map(|output| geodetic(output).0)
    }

    /// The same with scale and convergence.
    pub fn inverse_with_factors(&self, northing: f64, easting: f64) -> Result<(GeoPoint, Factors)> {
        self.point::<Inverse>(northing, easting, true).map(geodetic)
    }

    /// [`forward`](Self::forward) on arrays: the same bits, several times as fast, with no allocation.
    ///
    /// A point that fails gets NaN in every output. The others are converted all the same, and the
    /// error is that of the first to fail. If the lengths differ, nothing is written.
    pub fn forward_slices(
        &self,
        lat: &[f64],
        lon: &[f64],
        northing: &mut [f64],
        easting: &mut [f64],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        self.slices::<Forward>([lat, lon], factors.after(northing, easting))
    }

    /// [`inverse`](Self::inverse) on arrays, failing as [`forward_slices`](Self::forward_slices) does.
    pub fn inverse_slices(
        &self,
        northing: &[f64],
        easting: &[f64],
        lat: &mut [f64],
        lon: &mut [f64],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        self.slices::<Inverse>([northing, easting], factors.after(lat, lon))
    }

    pub(crate) const fn engine(&self) -> &Engine {
        &self.engine
    }

    #[inline]
    pub(crate) fn point<D: Direction>(
        &self,
        north: f64,
        east: f64,
        with_factors: bool,
    ) -> Result<Output> {
        let input = Input { north, east, zone: self.engine.frame.zone };
        match &self.method {
            None => self.engine.point::<D>(input, with_factors),
            Some(method) => D::solve(&self.engine.frame, method.solver(), input),
        }
    }

    pub(crate) fn slices<'a, D: Direction>(
        &self,
        inputs: [&'a [f64]; 2],
        outputs: Output<Option<&'a mut [f64]>>,
    ) -> Result<()> {
        let mut columns = Columns::new(inputs, self.engine.frame.zone, outputs)?;
        if self.method.is_none() {
            self.engine.array::<D>(&mut columns);
        } else {
            for (index, (&north, &east)) in inputs[0].iter().zip(inputs[1]).enumerate() {
                columns.record(index, self.point::<D>(north, east, true));
            }
        }
        columns.status()
    }
}
