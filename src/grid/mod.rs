//! Grids: a definition made ready to convert points.

mod area;
mod definition;
mod epsg;
mod points;
pub(crate) mod text;
mod transfer;

pub use area::Area;
pub use definition::{Axes, Definition};
pub use points::{FactorArrays, GeoPoint, GridPoint};
pub(crate) use points::{geodetic, planar};
pub use text::TextError;

use fearless_simd::Simd;

use crate::engine::{Cells, Converter, Direction, Engine, Forward, Inverse, Shape, meridian_arc};
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::columns::Columns;
use crate::frame::{Factors, Frame, Input, Output};
use crate::methods::Prepared;

/// So many points are done sooner one by one than as a vector.
const FEW: usize = 2;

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
    frame: Frame,
    shape: Shape,
    method: Option<Prepared>,
    /// With no other method, and no area to check.
    is_plain: bool,
}

impl std::fmt::Debug for Grid {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Grid").field(&self.definition).finish()
    }
}

impl Grid {
    /// Checks the definition and makes its grid. Grids of one flattening share their coefficients.
    pub fn new(definition: Definition) -> Result<Self> {
        definition.check()?;
        match Prepared::new(definition.method, definition.order, definition.ellipsoid) {
            // Apart, since copying the room of an absent method would take a fifth of the time.
            Ok(None) => Self::with_method(definition, None),
            method => Self::with_method(definition, method?),
        }
    }

    #[inline(always)]
    fn with_method(definition: Definition, method: Option<Prepared>) -> Result<Self> {
        let Definition { ellipsoid, origin_latitude, .. } = definition;
        let shape = Shape::new(ellipsoid)?;
        let mut frame = shape.near().frame(&definition.outline());
        let mut arc = match &method {
            Some(method) => frame.arc_by(method.solver(), origin_latitude)?,
            None => meridian_arc(&frame, origin_latitude),
        };
        if definition.axes == Axes::SouthWest {
            (frame.axis_sign, arc) = (-0.0, arc.scaled(-1.0));
        }
        let is_plain = method.is_none() && !definition.checks_area;
        Ok(Self {
            definition,
            frame: frame.placed(definition.placement(arc)),
            shape,
            method,
            is_plain,
        })
    }

    /// What the grid was made from.
    pub const fn definition(&self) -> &Definition {
        &self.definition
    }

    /// Northing and easting of a latitude and longitude.
    pub fn forward(&self, lat: f64, lon: f64) -> Result<GridPoint> {
        self.point::<Forward>([lat, lon], false).map(|output| planar(output).0)
    }

    /// The same with scale and convergence.
    pub fn forward_with_factors(&self, lat: f64, lon: f64) -> Result<(GridPoint, Factors)> {
        self.point::<Forward>([lat, lon], true).map(planar)
    }

    /// Latitude and longitude of a northing and easting.
    pub fn inverse(&self, northing: f64, easting: f64) -> Result<GeoPoint> {
        self.point::<Inverse>([northing, easting], false).map(|output| geodetic(output).0)
    }

    /// The same with scale and convergence.
    pub fn inverse_with_factors(&self, northing: f64, easting: f64) -> Result<(GeoPoint, Factors)> {
        self.point::<Inverse>([northing, easting], true).map(geodetic)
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
        self.columns::<Forward>(&mut factors.beside([lat, lon], [northing, easting])?)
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
        self.columns::<Inverse>(&mut factors.beside([northing, easting], [lat, lon])?)
    }

    #[inline]
    pub(crate) fn columns<D: Direction>(&self, columns: &mut Columns) -> Result<()> {
        let failure = self.first_failure::<D>(columns);
        columns.explain(failure, |_, north, east| self.point::<D>([north, east], true))
    }

    #[inline(always)]
    fn engine(&self) -> Engine<'_> {
        Engine::new(&self.frame, &self.shape)
    }

    /// As [`Engine::few`].
    #[inline(always)]
    pub(crate) fn few<D: Direction>(&self, cells: &Cells) -> Option<bool> {
        self.is_plain.then_some(())?;
        self.engine().few::<D>(cells)
    }

    /// Converts the columns.
    #[inline]
    fn first_failure<D: Direction>(&self, columns: &mut Columns) -> Option<usize> {
        if self.method.is_none() && columns.len() > FEW {
            let failure = self.engine().array::<D>(columns);
            return if self.is_plain {
                failure
            } else {
                failure.into_iter().chain(self.refuse_far::<D>(columns)).min()
            };
        }
        let (mut first_failure, [north, east]) = (None, columns.inputs);
        for (index, (&north, &east)) in north.iter().zip(east).enumerate() {
            let result = self.point::<D>([north, east], columns.wants_factors());
            if columns.set(index, result).is_err() {
                first_failure = first_failure.or(Some(index));
            }
        }
        first_failure
    }

    fn is_far<D: Direction>(&self, input: [f64; 2], output: [f64; 2]) -> bool {
        let Definition { area, checks_area, angle_unit, .. } = &self.definition;
        let degrees = || {
            if D::IS_FORWARD { input } else { output }
                .map(|angle| angle * angle_unit.factor_to(AngleUnit::Degrees))
        };
        *checks_area && area.is_some_and(|area| area.is_far_from(degrees()[0], degrees()[1]))
    }

    /// Fails the converted points that are far outside the area, and returns the first.
    #[inline(never)]
    fn refuse_far<D: Direction>(&self, columns: &mut Columns) -> Option<usize> {
        let mut first = None;
        for index in 0..columns.len() {
            let output = columns.coordinates.each_ref().map(|column| column[index]);
            if self.is_far::<D>(columns.inputs.map(|column| column[index]), output) {
                let _ = columns.set(index, Err(Error::OutsideArea));
                first = first.or(Some(index));
            }
        }
        first
    }
}

impl Converter for &Grid {
    #[inline(always)]
    fn quick_point<S: Simd, D: Direction>(
        self,
        simd: S,
        point: [f64; 2],
        with_factors: bool,
    ) -> Option<Output> {
        if !self.is_plain {
            return None;
        }
        self.engine().quick_point::<S, D>(simd, point, with_factors)
    }

    fn point<D: Direction>(self, [north, east]: [f64; 2], with_factors: bool) -> Result<Output> {
        let frame = &self.frame;
        let output = match &self.method {
            Some(method) => D::solve(
                frame,
                method.solver(),
                Input { north, east, origin: frame.placement.origin },
            ),
            None => self.engine().point::<D>([north, east], with_factors),
        }?;
        ensure(!self.is_far::<D>([north, east], [output[0], output[1]]), Error::OutsideArea)
            .map(|()| output)
    }

    #[inline(always)]
    fn is_ordinary(&self) -> bool {
        self.frame.is_ordinary
    }
}
