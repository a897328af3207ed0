//! Arrays: each tier runs on full vectors, however its points are scattered.
//!
//! A vector of neighbours goes to the near kernel if all its points are near, and otherwise to the
//! wide kernel. The points that belong to another tier wait in that tier's queue until they fill
//! a vector, and their results then overwrite what the wide kernel stored.

use fearless_simd::Simd;

use super::{Direction, Engine};
use crate::frame::columns::Columns;
use crate::frame::{Input, Output, Zone};
use crate::math::lanes::{Broad, Lanes, Mask, align_frame};
use crate::math::level::dispatch;

type Vector<S> = Broad<S, REGISTERS>;
const REGISTERS: usize = 3;
/// The length of a [`Vector`] under AVX-512.
const MOST_LANES: usize = 8 * REGISTERS;

/// Indices of points that wait for one kernel.
struct Queue {
    indices: [usize; 2 * MOST_LANES],
    len: usize,
}

/// Up to a vector's worth of indices.
struct Batch<'a>(&'a [usize]);

impl Queue {
    const EMPTY: Self = Self { indices: [0; 2 * MOST_LANES], len: 0 };

    #[inline(always)]
    fn push(&mut self, start: usize, lanes: u64) {
        for lane in SetLanes(lanes) {
            self.indices[self.len] = start + lane;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn take<V: Lanes>(&mut self) -> Batch<'_> {
        let end = self.len;
        self.len = end.saturating_sub(V::LEN);
        Batch(&self.indices[self.len..end])
    }
}

impl Batch<'_> {
    /// Lanes beyond the batch hold zeros, which are harmless.
    #[inline(always)]
    fn gather_column<V: Lanes>(&self, simd: V::Level, column: &[f64]) -> V {
        let mut lanes = [0.0; MOST_LANES];
        for (lane, &index) in lanes.iter_mut().zip(self.0) {
            *lane = column[index];
        }
        V::load(simd, &lanes)
    }

    #[inline(always)]
    fn gather<V: Lanes>(&self, simd: V::Level, columns: &Columns) -> Input<V> {
        let zone = match columns.zones {
            Some(zones) => Zone {
                meridian: self.gather_column(simd, zones.meridian),
                equator: self.gather_column(simd, zones.equator),
            },
            None => columns.zone.splat(simd),
        };
        Input {
            north: self.gather_column(simd, columns.north),
            east: self.gather_column(simd, columns.east),
            zone,
        }
    }

    #[inline(always)]
    fn scatter<V: Lanes>(&self, columns: &mut Columns, values: Output<V>) {
        for (output, value) in columns.outputs.iter_mut().zip(&values) {
            if let Some(output) = output {
                for (lane, &index) in self.0.iter().enumerate() {
                    output[index] = value[lane];
                }
            }
        }
    }
}

/// The numbers of the bits set in a mask.
struct SetLanes(u64);

impl Iterator for SetLanes {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then_some(self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        lane
    }
}

const fn first_lanes(count: usize) -> u64 {
    (1 << count) - 1
}

#[inline(always)]
fn load<V: Lanes>(simd: V::Level, columns: &Columns, start: usize) -> Input<V> {
    let zone = match columns.zones {
        Some(zones) => Zone {
            meridian: V::load(simd, &zones.meridian[start..]),
            equator: V::load(simd, &zones.equator[start..]),
        },
        None => columns.zone.splat(simd),
    };
    Input {
        north: V::load(simd, &columns.north[start..]),
        east: V::load(simd, &columns.east[start..]),
        zone,
    }
}

#[inline(always)]
fn store<V: Lanes>(columns: &mut Columns, start: usize, values: Output<V>, with_factors: bool) {
    let count = if with_factors { 4 } else { 2 };
    for (output, value) in columns.outputs[..count].iter_mut().zip(&values) {
        if let Some(output) = output {
            value.store(&mut output[start..]);
        }
    }
}

/// The progress of one array call.
struct Run<'a, 'b> {
    engine: &'a Engine,
    columns: &'a mut Columns<'b>,
    /// The first point that has not been looked at.
    next: usize,
    near: Queue,
    far: Queue,
}

impl Engine {
    pub fn array<D: Direction>(&self, columns: &mut Columns) {
        let run =
            &mut Run { engine: self, columns, next: 0, near: Queue::EMPTY, far: Queue::EMPTY };
        dispatch!(self.level, simd => run.all::<_, D>(simd));
    }
}

/// Each kernel is inlined into a function of its own, which `vectorize` compiles for the level.
impl Run<'_, '_> {
    #[inline(always)]
    fn all<S: Simd, D: Direction>(&mut self, simd: S) {
        let with_factors = self.columns.wants_factors();
        let len = self.columns.north.len();
        while len >= Vector::<S>::LEN && self.next < len {
            // The last vector steps back to end with the array. Its first points are done twice.
            self.next = self.next.min(len - Vector::<S>::LEN);
            if with_factors {
                self.near_stretch::<S, D, true>(simd);
            } else {
                self.near_stretch::<S, D, false>(simd);
            }
            self.wide_stretch::<S, D>(simd);
        }
        if self.near.len > 0 {
            self.near_batch::<S, D>(simd);
        }
        if self.far.len > 0 {
            self.far_batch::<S, D>(simd);
        }
        for index in self.next..len {
            self.columns
                .record(index, self.engine.point::<D>(self.columns.input(index), with_factors));
        }
    }

    #[inline(always)]
    fn has_vector<S: Simd>(&self) -> bool {
        self.next + Vector::<S>::LEN <= self.columns.north.len()
    }

    /// Converts vectors as long as all their points are near.
    #[inline(never)]
    fn near_stretch<S: Simd, D: Direction, const WITH_FACTORS: bool>(&mut self, simd: S) {
        simd.vectorize(
            #[inline(always)]
            || {
                align_frame();
                while self.has_vector::<S>() {
                    let point = D::fold(
                        &self.engine.frame,
                        load::<Vector<S>>(simd, self.columns, self.next),
                    );
                    if !D::is_near(self.engine, &point).all() {
                        break;
                    }
                    store(
                        self.columns,
                        self.next,
                        D::near(self.engine, &point, WITH_FACTORS),
                        WITH_FACTORS,
                    );
                    self.next += Vector::<S>::LEN;
                }
            },
        );
    }

    /// Converts vectors until one has only near points.
    #[inline(never)]
    fn wide_stretch<S: Simd, D: Direction>(&mut self, simd: S) {
        let (engine, with_factors) = (self.engine, self.columns.wants_factors());
        let every_lane = first_lanes(Vector::<S>::LEN);
        simd.vectorize(
            #[inline(always)]
            || {
                align_frame();
                while self.has_vector::<S>() {
                    let point =
                        D::fold(&engine.frame, load::<Vector<S>>(simd, self.columns, self.next));
                    let (near, plausible) =
                        (D::is_near(engine, &point).bits(), point.plausible.bits());
                    if near == every_lane {
                        break;
                    }
                    let mut placed = near;
                    if plausible != near {
                        let (output, exact) =
                            D::general(engine, &engine.series.wide, &point, with_factors);
                        store(self.columns, self.next, output, with_factors);
                        placed |= exact.bits();
                    }
                    self.near.push(self.next, near);
                    self.far.push(self.next, plausible & !placed);
                    for lane in SetLanes(every_lane & !plausible) {
                        solve::<D>(engine, self.columns, self.next + lane);
                    }
                    if self.near.len >= Vector::<S>::LEN {
                        self.near_batch::<S, D>(simd);
                    }
                    if self.far.len >= Vector::<S>::LEN {
                        self.far_batch::<S, D>(simd);
                    }
                    self.next += Vector::<S>::LEN;
                }
            },
        );
    }

    #[inline(never)]
    fn near_batch<S: Simd, D: Direction>(&mut self, simd: S) {
        simd.vectorize(
            #[inline(always)]
            || {
                align_frame();
                let batch = self.near.take::<Vector<S>>();
                let point =
                    D::fold(&self.engine.frame, batch.gather::<Vector<S>>(simd, self.columns));
                batch.scatter(
                    self.columns,
                    D::near(self.engine, &point, self.columns.wants_factors()),
                );
            },
        );
    }

    #[inline(never)]
    fn far_batch<S: Simd, D: Direction>(&mut self, simd: S) {
        let engine = self.engine;
        simd.vectorize(
            #[inline(always)]
            || {
                align_frame();
                let batch = self.far.take::<Vector<S>>();
                let point = D::fold(&engine.frame, batch.gather::<Vector<S>>(simd, self.columns));
                let (output, exact) =
                    D::general(engine, &engine.series.far, &point, self.columns.wants_factors());
                batch.scatter(self.columns, output);
                for lane in SetLanes(first_lanes(batch.0.len()) & !exact.bits()) {
                    solve::<D>(engine, self.columns, batch.0[lane]);
                }
            },
        );
    }
}

#[inline(never)]
fn solve<D: Direction>(engine: &Engine, columns: &mut Columns, index: usize) {
    columns.record(index, D::solve(&engine.frame, &engine.exact, columns.input(index)));
}
