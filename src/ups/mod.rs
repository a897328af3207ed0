//! Universal Polar Stereographic (NGA.SIG.0012). Angles are degrees, and lengths metres.

mod kernels;

pub(crate) use kernels::FALSE_ORIGIN;

use fearless_simd::Simd;

use crate::ellipsoid::Ellipsoid;
use crate::error::{Error, Result, ensure};
use crate::frame::angles::AngleUnit;
use crate::frame::columns::{CHUNK, Columns};
use crate::frame::{Factors, Output};
use crate::grid::{FactorArrays, GeoPoint, GridPoint, geodetic, planar};
use crate::math::lanes::{Broad, Lanes, Mask, Narrow, align_frame};
use crate::math::level::{Level, dispatch};
use crate::utm::Hemisphere;
use kernels::{Cap, Converted};

/// Both polar grids of one ellipsoid. Each reaches to the equator.
///
/// ```
/// use widetm::{Ellipsoid, ups::Ups};
///
/// let (_, point, _) = Ups::new(Ellipsoid::WGS84).forward(84.0, 0.0)?;
/// assert!((point.northing - 1_333_272.296).abs() < 1e-3);
/// # Ok::<(), widetm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ups {
    ellipsoid: Ellipsoid,
}

impl Ups {
    /// UPS on this ellipsoid.
    pub const fn new(ellipsoid: Ellipsoid) -> Self {
        Self { ellipsoid }
    }

    #[inline]
    pub(crate) fn project(
        self,
        lat: f64,
        lon: f64,
        with_factors: bool,
    ) -> Result<(Hemisphere, Output)> {
        AngleUnit::Degrees.constants().check(lat, lon)?;
        let output = self.point::<true>([lat, lon, 1.0], with_factors).ok_or(Error::Internal)?;
        Ok((Hemisphere::of(lat), output))
    }

    #[inline]
    pub(crate) fn unproject(
        self,
        hemisphere: Hemisphere,
        northing: f64,
        easting: f64,
        with_factors: bool,
    ) -> Result<Output> {
        ensure(northing.is_finite() && easting.is_finite(), Error::NotFinite)?;
        self.point::<false>([northing, easting, hemisphere.sign().into()], with_factors)
            .ok_or(Error::OffEllipsoid)
    }

    /// The third input is the pole's sign, for the inverse.
    #[inline(never)]
    fn point<const IS_FORWARD: bool>(
        self,
        [north, east, side]: [f64; 3],
        with_factors: bool,
    ) -> Option<Output> {
        dispatch!(Level::chosen(), simd => {
            let inputs = [Narrow::splat(simd, north), Narrow::splat(simd, east), Narrow::splat(simd, side)];
            let ([north, east, scale, convergence], holds) = convert::<_, IS_FORWARD>(&Cap::new(self.ellipsoid), inputs, with_factors);
            holds.all().then_some([north[0], east[0], scale[0], convergence[0]])
        })
    }

    /// The latitude's sign picks the pole; -0 is north.
    pub fn forward(self, lat: f64, lon: f64) -> Result<(Hemisphere, GridPoint, Factors)> {
        let (hemisphere, output) = self.project(lat, lon, true)?;
        let (point, factors) = planar(output);
        Ok((hemisphere, point, factors))
    }

    /// A point beyond the equator fails. The pole has the longitude 0.
    pub fn inverse(
        self,
        hemisphere: Hemisphere,
        northing: f64,
        easting: f64,
    ) -> Result<(GeoPoint, Factors)> {
        self.unproject(hemisphere, northing, easting, true).map(geodetic)
    }

    /// [`forward`](Self::forward) on arrays, from `[lat, lon]` to `[northing, easting]`.
    ///
    /// It fails as [`Grid::forward_slices`](crate::Grid::forward_slices) does, and a point that fails has
    /// no hemisphere.
    pub fn forward_slices(
        self,
        angles: [&[f64]; 2],
        hemispheres: &mut [Option<Hemisphere>],
        coordinates: [&mut [f64]; 2],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        ensure(hemispheres.len() == angles[0].len(), Error::LengthMismatch)?;
        self.forward_columns(&mut factors.beside(angles, coordinates)?, |index, found| {
            hemispheres[index] = found
        })
    }

    /// [`inverse`](Self::inverse) on arrays, from `[northing, easting]` to `[lat, lon]`. A point without a
    /// hemisphere fails with [`Error::Hemisphere`].
    pub fn inverse_slices(
        self,
        hemispheres: &[Option<Hemisphere>],
        coordinates: [&[f64]; 2],
        angles: [&mut [f64]; 2],
        factors: FactorArrays<'_>,
    ) -> Result<()> {
        ensure(hemispheres.len() == coordinates[0].len(), Error::LengthMismatch)?;
        self.inverse_columns(&mut factors.beside(coordinates, angles)?, |index| {
            hemispheres[index].ok_or(Error::Hemisphere)
        })
    }

    pub(crate) fn forward_columns(
        self,
        columns: &mut Columns,
        mut store: impl FnMut(usize, Option<Hemisphere>),
    ) -> Result<()> {
        let failure = self.array::<true>(columns, &[]);
        for (index, (&lat, northing)) in
            columns.inputs[0].iter().zip(&*columns.coordinates[0]).enumerate()
        {
            store(index, (!northing.is_nan()).then(|| Hemisphere::of(lat)));
        }
        columns.explain(failure, |_, lat, lon| self.project(lat, lon, false))
    }

    pub(crate) fn inverse_columns(
        self,
        columns: &mut Columns,
        hemisphere: impl Fn(usize) -> Result<Hemisphere>,
    ) -> Result<()> {
        let failure = columns.in_chunks(CHUNK, |start, mut chunk| {
            let mut sides = [0.0; CHUNK];
            for (index, side) in sides[..chunk.len()].iter_mut().enumerate() {
                *side = hemisphere(start + index)
                    .map_or(f64::NAN, |hemisphere| hemisphere.sign().into());
            }
            self.array::<false>(&mut chunk, &sides)
        });
        columns.explain(failure, |index, northing, easting| {
            self.unproject(hemisphere(index)?, northing, easting, false)
        })
    }

    /// Converts every point, and returns the first that failed. Only the inverse has `sides`.
    #[inline(never)]
    fn array<const IS_FORWARD: bool>(self, columns: &mut Columns, sides: &[f64]) -> Option<usize> {
        let (cap, mut failure) = (&Cap::new(self.ellipsoid), None);
        let done = dispatch!(Level::chosen(), simd => vectors::<_, IS_FORWARD>(simd, cap, columns, sides, &mut failure));
        for index in done..columns.len() {
            let inputs = [
                columns.inputs[0][index],
                columns.inputs[1][index],
                sides.get(index).copied().unwrap_or(1.0),
            ];
            let output = self.point::<IS_FORWARD>(inputs, columns.wants_factors());
            if columns.set(index, output.ok_or(Error::Internal)).is_err() {
                failure = failure.or(Some(index));
            }
        }
        failure
    }
}

#[inline(always)]
fn convert<V: Lanes, const IS_FORWARD: bool>(
    cap: &Cap,
    [north, east, side]: [V; 3],
    with_factors: bool,
) -> Converted<V> {
    if IS_FORWARD {
        cap.forward(north, east, with_factors)
    } else {
        cap.inverse(side, north, east, with_factors)
    }
}

/// Returns how many points it has converted: all, or none if they do not fill a vector.
#[inline(always)]
fn vectors<S: Simd, const IS_FORWARD: bool>(
    simd: S,
    cap: &Cap,
    columns: &mut Columns,
    sides: &[f64],
    failure: &mut Option<usize>,
) -> usize {
    type Vector<S> = Broad<S, 3>;
    align_frame();
    let (len, with_factors) = (columns.len(), columns.wants_factors());
    let Some(last) = len.checked_sub(Vector::<S>::LEN) else { return 0 };
    // The last vector steps back to end with the array.
    for start in (0..len).step_by(Vector::<S>::LEN).map(|start| start.min(last)) {
        let north = Vector::<S>::load(simd, &columns.inputs[0][start..]);
        let east = Vector::<S>::load(simd, &columns.inputs[1][start..]);
        let side = if IS_FORWARD { north } else { Vector::<S>::load(simd, &sides[start..]) };
        let (mut output, holds) = convert::<_, IS_FORWARD>(cap, [north, east, side], with_factors);
        if !holds.all() {
            for values in &mut output {
                *values = values.unless(!holds, f64::NAN);
            }
            failure.get_or_insert(start + (!holds).bits().trailing_zeros() as usize);
        }
        columns.store(start, output, with_factors);
    }
    len
}
