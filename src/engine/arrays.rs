//! Arrays: each tier runs on full vectors, however its points are scattered.
//!
//! A vector of neighbours goes to the near kernel if all its points are near, and otherwise to the
//! wide kernel. The points that belong to another tier wait in that tier's queue until they fill
//! a vector, and their results then overwrite what the wide kernel stored.

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use super::{Direction, Engine};
use crate::frame::columns::Columns;
use crate::frame::{Input, Output, Zone};
use crate::math::lanes::Broad;

const LANES: usize = 8;
const ALL_LANES: u64 = (1 << LANES) - 1;

/// Indices of points that wait for one kernel.
struct Queue {
    indices: [usize; 2 * LANES],
    len: usize,
}

impl Queue {
    const EMPTY: Self = Self { indices: [0; 2 * LANES], len: 0 };

    #[inline(always)]
    fn push(&mut self, start: usize, lanes: u64) {
        for lane in SetLanes(lanes) {
            self.indices[self.len] = start + lane;
            self.len += 1;
        }
    }

    /// A vector's worth, if at least `least` wait. A short one is filled up by repeating a point.
    #[inline(always)]
    fn take(&mut self, least: usize) -> Option<[usize; LANES]> {
        if self.len < least {
            return None;
        }
        let taken = std::array::from_fn(|lane| self.indices[self.len.saturating_sub(lane + 1)]);
        self.len = self.len.saturating_sub(LANES);
        Some(taken)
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

#[inline(always)]
fn load<S: Simd>(simd: S, columns: &Columns, start: usize) -> Input<Broad<S>> {
    let range = start..start + LANES;
    let zone = match columns.zones {
        Some(zones) => Zone {
            meridian: Broad::from_slice(simd, &zones.meridian[range.clone()]),
            equator: Broad::from_slice(simd, &zones.equator[range.clone()]),
        },
        None => Zone { meridian: Broad::splat(simd, columns.zone.meridian), equator: Broad::splat(simd, columns.zone.equator) },
    };
    Input {
        north: Broad::from_slice(simd, &columns.north[range.clone()]),
        east: Broad::from_slice(simd, &columns.east[range]),
        zone,
    }
}

#[inline(always)]
fn store<S: Simd>(columns: &mut Columns, start: usize, values: Output<Broad<S>>, count: usize) {
    for (output, value) in columns.outputs.iter_mut().zip(values).take(count) {
        if let Some(output) = output {
            value.store_slice(&mut output[start..start + LANES]);
        }
    }
}

#[inline(always)]
fn gather<S: Simd>(simd: S, columns: &Columns, indices: [usize; LANES]) -> Input<Broad<S>> {
    let mut lanes = columns.input(indices[0]).splat::<Broad<S>>(simd);
    for (lane, index) in indices.into_iter().enumerate() {
        let input = columns.input(index);
        (lanes.north[lane], lanes.east[lane]) = (input.north, input.east);
        (lanes.zone.meridian[lane], lanes.zone.equator[lane]) = (input.zone.meridian, input.zone.equator);
    }
    lanes
}

#[inline(always)]
fn scatter<S: Simd>(columns: &mut Columns, indices: [usize; LANES], values: Output<Broad<S>>) {
    for (output, value) in columns.outputs.iter_mut().zip(values) {
        if let Some(output) = output {
            for (lane, index) in indices.into_iter().enumerate() {
                output[index] = value[lane];
            }
        }
    }
}

impl Engine {
    pub fn array<D: Direction>(&self, columns: &mut Columns) {
        let len = columns.north.len();
        let whole = len - len % LANES;
        let (mut near, mut far) = (Queue::EMPTY, Queue::EMPTY);
        let mut start = 0;
        while start < whole {
            start = self.run_near::<D>(columns, start, whole);
            start = self.run_wide::<D>(columns, start, whole, &mut near, &mut far);
        }
        self.drain::<D>(columns, &mut near, &mut far, 1);
        for index in whole..len {
            columns.record(index, self.point::<D>(columns.input(index), columns.wants_factors()));
        }
    }

    /// Converts vectors as long as all their points are near. Returns where it stopped.
    #[inline(never)]
    fn run_near<D: Direction>(&self, columns: &mut Columns, start: usize, end: usize) -> usize {
        if columns.wants_factors() {
            dispatch!(self.level, simd => self.run_near_at::<_, D>(simd, columns, start, end, true))
        } else {
            dispatch!(self.level, simd => self.run_near_at::<_, D>(simd, columns, start, end, false))
        }
    }

    #[inline(always)]
    fn run_near_at<S: Simd, D: Direction>(
        &self,
        simd: S,
        columns: &mut Columns,
        mut start: usize,
        end: usize,
        with_factors: bool,
    ) -> usize {
        while start < end {
            let point = D::fold(&self.frame, load(simd, columns, start));
            if !D::is_near(self, &point).all_true() {
                break;
            }
            store(columns, start, D::near(self, &point, with_factors), if with_factors { 4 } else { 2 });
            start += LANES;
        }
        start
    }

    /// Converts vectors until one has only near points. Returns where it stopped.
    #[inline(never)]
    fn run_wide<D: Direction>(
        &self,
        columns: &mut Columns,
        mut start: usize,
        end: usize,
        near_queue: &mut Queue,
        far_queue: &mut Queue,
    ) -> usize {
        let with_factors = columns.wants_factors();
        dispatch!(self.level, simd => while start < end {
            let point = D::fold(&self.frame, load(simd, columns, start));
            let near = D::is_near(self, &point).to_bitmask();
            if near == ALL_LANES {
                break;
            }
            let plausible = point.plausible.to_bitmask();
            let mut done = near;
            if plausible != near {
                let (output, exact) = D::general(self, &self.series.wide, &point, with_factors);
                store(columns, start, output, 4);
                done |= exact.to_bitmask();
            }
            near_queue.push(start, near);
            far_queue.push(start, plausible & !done);
            for lane in SetLanes(ALL_LANES & !plausible) {
                self.solve::<D>(columns, start + lane);
            }
            if near_queue.len.max(far_queue.len) >= LANES {
                self.drain::<D>(columns, near_queue, far_queue, LANES);
            }
            start += LANES;
        });
        start
    }

    /// Runs a vector from each queue in which at least `least` points wait.
    #[inline(never)]
    fn drain<D: Direction>(&self, columns: &mut Columns, near: &mut Queue, far: &mut Queue, least: usize) {
        let with_factors = columns.wants_factors();
        if let Some(indices) = near.take(least) {
            dispatch!(self.level, simd => {
                let point = D::fold(&self.frame, gather(simd, columns, indices));
                scatter(columns, indices, D::near(self, &point, with_factors));
            });
        }
        let distinct = (1 << far.len.min(LANES)) - 1;
        if let Some(indices) = far.take(least) {
            let exact = dispatch!(self.level, simd => {
                let point = D::fold(&self.frame, gather(simd, columns, indices));
                let (output, exact) = D::general(self, &self.series.far, &point, with_factors);
                scatter(columns, indices, output);
                exact.to_bitmask()
            });
            for lane in SetLanes(distinct & !exact) {
                self.solve::<D>(columns, indices[lane]);
            }
        }
    }

    #[inline(never)]
    fn solve<D: Direction>(&self, columns: &mut Columns, index: usize) {
        columns.record(index, D::solve(&self.frame, &self.exact, columns.input(index)));
    }
}
