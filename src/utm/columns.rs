//! Arrays in which each point has a zone of its own.

use fearless_simd::Simd;

use super::origins::SOUTHERN_FALSE_NORTHING;
use super::{Hemisphere, Utm, Zone, ZoneChoice};
use crate::engine::{Engine, Forward, Inverse};
use crate::error::Result;
use crate::frame::Origin;
use crate::frame::columns::{CHUNK, Columns};
use crate::math::lanes::{Broad, Lanes};
use crate::math::level::{Level, dispatch};

/// Twice the usual chunk, since only two buffers are needed.
const LEN: usize = 2 * CHUNK;
/// The meridians and equators of a chunk.
type Origins = [[f64; LEN]; 2];

impl Utm {
    /// Gives `report` the origins of the points from an index on, as NaN for those that failed.
    pub(crate) fn forward_columns(
        self,
        columns: &mut Columns,
        choice: ZoneChoice,
        hemisphere: Option<Hemisphere>,
        mut report: impl FnMut(usize, Origin<&[f64]>),
    ) -> Result<()> {
        let failure = self.in_chunks(columns, |engine, start, mut chunk, origins| {
            let len = chunk.len();
            dispatch!(Level::chosen(), simd => choose_zones(simd, choice, hemisphere, chunk.inputs, origins));
            let failure = engine.array::<Forward>(&mut chunk.with_origins(first(origins, len)));
            if failure.is_some() {
                for buffer in &mut *origins {
                    for (value, northing) in buffer.iter_mut().zip(&*chunk.coordinates[0]) {
                        *value = if northing.is_nan() { f64::NAN } else { *value };
                    }
                }
            }
            dispatch!(Level::chosen(), _simd => report(start, first(origins, len)));
            failure
        });
        columns.explain(failure, |_, lat, lon| self.forward(lat, lon, choice, hemisphere))
    }

    /// Asks `zone_at` for the [numbers](Zone::numbers) of each point's zone.
    pub(crate) fn inverse_columns(
        self,
        columns: &mut Columns,
        zone_at: impl Fn(usize) -> [i32; 2] + Copy,
    ) -> Result<()> {
        let failure = self.in_chunks(columns, move |engine, start, mut chunk, origins| {
            let len = chunk.len();
            dispatch!(Level::chosen(), _simd => read_zones(move |index| zone_at(start + index), len, origins));
            engine.array::<Inverse>(&mut chunk.with_origins(first(origins, len)))
        });
        columns.explain(failure, |index, northing, easting| {
            self.inverse(Zone::from_numbers(zone_at(index))?, northing, easting)
        })
    }

    fn in_chunks(
        self,
        columns: &mut Columns,
        mut work: impl FnMut(&Engine, usize, Columns, &mut Origins) -> Option<usize>,
    ) -> Option<usize> {
        let origins = &mut [[0.0; LEN]; 2];
        Engine::with_frame(
            &self.outline(Origin { meridian: 0.0, equator: 0.0 }).frame(),
            |engine| columns.in_chunks(LEN, |start, chunk| work(&engine, start, chunk, origins)),
        )
    }
}

fn first([meridian, equator]: &Origins, len: usize) -> Origin<&[f64]> {
    Origin { meridian: &meridian[..len], equator: &equator[..len] }
}

#[inline(always)]
fn choose_zones<S: Simd>(
    simd: S,
    choice: ZoneChoice,
    hemisphere: Option<Hemisphere>,
    [lat, lon]: [&[f64]; 2],
    [meridian, equator]: &mut Origins,
) {
    type Vector<S> = Broad<S, 2>;
    let whole = lat.len() / Vector::<S>::LEN * Vector::<S>::LEN;
    for start in (0..whole).step_by(Vector::<S>::LEN) {
        let (lat, lon) =
            (Vector::<S>::load(simd, &lat[start..]), Vector::<S>::load(simd, &lon[start..]));
        let origin = choice.origins_of(hemisphere, lat, lon);
        origin.meridian.store(&mut meridian[start..]);
        origin.equator.store(&mut equator[start..]);
    }
    for index in whole..lat.len() {
        let origin =
            choice.zone_of(hemisphere, lat[index], lon[index]).map_or(NO_ZONE, Zone::origin);
        (meridian[index], equator[index]) = (origin.meridian, origin.equator);
    }
}

const NO_ZONE: Origin = Origin { meridian: f64::NAN, equator: f64::NAN };

#[inline(always)]
fn read_zones(
    zone_at: impl Fn(usize) -> [i32; 2],
    len: usize,
    [meridians, equators]: &mut Origins,
) {
    // With no branch, so that the compiler runs it on vectors. The rare bad zone is mended below.
    let (mut largest_offset, mut sign_bits) = (0, 0);
    for (index, (meridian, equator)) in meridians[..len].iter_mut().zip(&mut *equators).enumerate()
    {
        let [number, sign] = zone_at(index);
        largest_offset = number.wrapping_sub(1).cast_unsigned().max(largest_offset);
        sign_bits |= sign.wrapping_add(1);
        *meridian = 6.0 * f64::from(number) - 183.0;
        *equator = 0.5 * SOUTHERN_FALSE_NORTHING * (1.0 - f64::from(sign));
    }
    if largest_offset >= 60 || sign_bits & !2 != 0 {
        for index in (0..len).filter(|&index| Zone::from_numbers(zone_at(index)).is_err()) {
            (meridians[index], equators[index]) = (NO_ZONE.meridian, NO_ZONE.equator);
        }
    }
}
