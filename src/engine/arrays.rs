//! Arrays: each tier runs on full vectors, however its points are scattered.
//!
//! Vectors whose points are all near, middle or certain to fail are converted where they stand.
//! Other points wait in their tier's queue until they fill a batch. Where most points are wide, that tier runs over
//! all of them where they stand, and only the others are queued and overwritten. The wide tier hands on
//! what it cannot do to the far one, and that to the exact method.

use std::cell::Cell;

use fearless_simd::Simd;

use super::loops::{self, Progress, Sorted, Vector};
use super::polynomials::{MIDDLE, NEAR};
use super::queue::{BATCH, Buffers, LONGEST_RUN, Queue, set_bits};
use super::series::{FAR, WIDE};
use super::{Direction, Engine, few};
use crate::frame::columns::Columns;
use crate::math::lanes::Lanes;
use crate::math::level::{Level, dispatch};

/// The length of a [`Vector`] under AVX-512.
const MOST_LANES: usize = 24;
/// The queues after those of [`NEAR`] and [`MIDDLE`].
const WIDE_QUEUE: usize = 2;
const FAR_QUEUE: usize = 3;

impl Engine<'_> {
    /// Returns the first point that failed.
    #[inline(always)]
    pub fn array<D: Direction>(&self, columns: &mut Columns) -> Option<usize> {
        dispatch!(@plain Level::chosen(), simd => {
            if columns.len() < loops::width(simd) {
                self.short_array::<_, D>(simd, columns)
            } else {
                self.long_array::<_, D>(simd, columns)
            }
        })
    }

    #[inline(never)]
    fn short_array<S: Simd, D: Direction>(&self, simd: S, columns: &mut Columns) -> Option<usize> {
        let len = columns.len();
        let is_plain = len > 1 && columns.origins.is_none() && !columns.wants_factors();
        let is_done = |start: usize| {
            let part = start.min(len - 2)..len.min(start + few::most::<S>());
            let (inputs, [north, east]) = (columns.inputs, &mut columns.coordinates);
            let [north, east] = [(north, inputs[0]), (east, inputs[1])].map(|(output, input)| {
                output[part.clone()].copy_from_slice(&input[part.clone()]);
                Cell::from_mut(&mut output[part.clone()]).as_slice_of_cells()
            });
            self.few_at::<S, D>(simd, &[north, east, north, east]).is_some()
        };
        if is_plain && (0..len).step_by(few::most::<S>()).all(is_done) {
            return None;
        }
        self.padded_array::<S, D>(simd, columns)
    }

    #[inline(never)]
    fn padded_array<S: Simd, D: Direction>(&self, simd: S, columns: &mut Columns) -> Option<usize> {
        let indices: &[u16; MOST_LANES] = &std::array::from_fn(|index| index as u16);
        let indices = Some(&indices[..columns.len()]).filter(|indices| !indices.is_empty())?;
        let mut buffers = Buffers::<MOST_LANES>::EMPTY;
        buffers
            .run(columns, indices, Vector::<S>::LEN, |whole| self.long_array::<S, D>(simd, whole))
    }

    #[inline(never)]
    fn long_array<S: Simd, D: Direction>(&self, simd: S, columns: &mut Columns) -> Option<usize> {
        let mut progress = Progress::default();
        loops::stretch::<S, D>(simd, self, columns, &mut progress);
        while progress.next < columns.len() {
            let start = progress.next.min(columns.len() - Vector::<S>::LEN);
            progress.next = columns.len().min(start + LONGEST_RUN);
            if let Some(index) = self.mixed_array::<S, D>(simd, columns.part(start..progress.next))
            {
                progress.fail(start + index);
            }
        }
        progress.first_failure
    }

    #[inline(never)]
    fn mixed_array<S: Simd, D: Direction>(&self, simd: S, columns: Columns) -> Option<usize> {
        let (progress, queues) = (Progress::default(), [Queue::EMPTY; 4]);
        let run = &mut Run { simd, engine: self, columns, progress, queues };
        run.all::<D>(&mut { Buffers::EMPTY });
        run.progress.first_failure
    }
}

/// The work on up to [`LONGEST_RUN`] points of several tiers.
struct Run<'a, 'b, S> {
    simd: S,
    engine: &'a Engine<'a>,
    columns: Columns<'b>,
    progress: Progress,
    queues: [Queue; 4],
}

/// Below this share of wide points, gathering them costs less than converting the others twice.
const fn are_mostly_wide(wide: usize, all: usize) -> bool {
    3 * wide >= 2 * all
}

impl<S: Simd> Run<'_, '_, S> {
    fn all<D: Direction>(&mut self, buffers: &mut Buffers<BATCH>) {
        let (simd, engine, len) = (self.simd, self.engine, self.columns.len());
        while self.progress.next < len {
            let (start, waiting) = (self.progress.next, self.queues[WIDE_QUEUE].len());
            let is_held = loops::sort::<S, D>(
                simd,
                engine,
                &self.columns,
                &mut self.progress,
                &mut self.queues,
            );
            let wide = self.queues[WIDE_QUEUE].len() - waiting;
            if is_held {
                loops::stretch::<S, D>(simd, engine, &mut self.columns, &mut self.progress);
            } else if are_mostly_wide(wide, self.progress.next - start) {
                // This keeps the far queue in order.
                self.serve::<D>(buffers, [BATCH, BATCH, 1, BATCH]);
                while self.progress.next + BATCH <= len && self.wide_batch_in_place::<D>() {
                    self.serve::<D>(buffers, [BATCH; 4]);
                }
            }
            self.serve::<D>(buffers, [BATCH; 4]);
        }
        self.serve::<D>(buffers, [1; 4]);
    }

    /// Returns whether most of its points were wide.
    fn wide_batch_in_place<D: Direction>(&mut self) -> bool {
        let start = self.progress.next;
        self.progress.next += BATCH;
        let batch = &mut self.columns.part(start..start + BATCH);
        let Sorted { holes, near, near_or_middle, exact } =
            loops::series::<S, D>(self.simd, self.engine, WIDE, batch);
        if let Some(place) = set_bits(holes, BATCH).next() {
            self.progress.fail(start + place);
        }
        let (queues, far) = (&mut self.queues, !(near_or_middle | holes | exact));
        self.simd.vectorize(
            #[inline(always)]
            || {
                queues[NEAR].push(start, near | holes, BATCH);
                queues[MIDDLE].push(start, near_or_middle & !near, BATCH);
                queues[FAR_QUEUE].push(start, far, BATCH);
            },
        );
        are_mostly_wide(BATCH - (near_or_middle | holes).count_ones() as usize, BATCH)
    }

    /// Serves each queue as long as it holds at least so many points.
    #[inline]
    fn serve<D: Direction>(&mut self, buffers: &mut Buffers<BATCH>, least: [usize; 4]) {
        for (tier, least) in least.into_iter().enumerate() {
            while self.queues[tier].len() >= least {
                self.serve_front::<D>(buffers, tier);
            }
        }
    }

    #[inline(never)]
    fn serve_front<D: Direction>(&mut self, buffers: &mut Buffers<BATCH>, tier: usize) {
        let (simd, engine) = (self.simd, self.engine);
        let indices = self.queues[tier].front();
        if tier < WIDE_QUEUE {
            // The failures were noted when the points were queued.
            let unused = &mut Progress::default();
            buffers.run(&mut self.columns, indices, Vector::<S>::LEN, |batch| {
                loops::stretch::<S, D>(simd, engine, batch, unused)
            });
            return self.queues[tier].drop_front();
        }
        let terms = if tier == WIDE_QUEUE { WIDE } else { FAR };
        let exact = buffers.run(&mut self.columns, indices, Vector::<S>::LEN, |batch| {
            loops::series::<S, D>(simd, engine, terms, batch).exact
        });
        for place in set_bits(!exact, indices.len()) {
            let index = usize::from(self.queues[tier].front()[place]);
            if tier == FAR_QUEUE {
                self.solve::<D>(index);
                continue;
            }
            self.queues[FAR_QUEUE].push(index, 1, 1);
            if self.queues[FAR_QUEUE].len() >= BATCH {
                self.serve_front::<D>(buffers, FAR_QUEUE);
            }
        }
        self.queues[tier].drop_front();
    }

    fn solve<D: Direction>(&mut self, index: usize) {
        let Engine { frame, distant, .. } = *self.engine;
        let input = self.columns.input(index, frame.placement.origin);
        if self.columns.set(index, D::solve(frame, &distant.exact(frame), input)).is_err() {
            self.progress.fail(index);
        }
    }
}
