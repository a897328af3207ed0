//! The arrays of one call.

use std::ops::Range;

use super::{Input, Origin, Output};
use crate::error::{Error, Result, ensure};
use crate::math::lanes::Lanes;

/// The points in one piece of a call that needs buffers: whole vectors at every level, and few enough
/// for the stack.
pub const CHUNK: usize = 240;

/// Inputs and outputs of equal length.
pub struct Columns<'a> {
    pub inputs: [&'a [f64]; 2],
    /// Each point's own origin, in place of the grid's. A point fails if its origin is NaN.
    pub origins: Option<Origin<&'a [f64]>>,
    pub coordinates: [&'a mut [f64]; 2],
    /// Scale and convergence.
    pub factors: [Option<&'a mut [f64]>; 2],
}

impl<'a> Columns<'a> {
    #[inline]
    pub fn new(
        inputs: [&'a [f64]; 2],
        coordinates: [&'a mut [f64]; 2],
        factors: [Option<&'a mut [f64]>; 2],
    ) -> Result<Self> {
        let len = inputs[0].len();
        let mut outputs = coordinates.iter().chain(factors.iter().flatten());
        let is_even = inputs[1].len() == len && outputs.all(|output| output.len() == len);
        ensure(is_even, Error::LengthMismatch)?;
        Ok(Self { inputs, origins: None, coordinates, factors })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.inputs[0].len()
    }

    #[inline(always)]
    pub fn wants_factors(&self) -> bool {
        self.factors[0].is_some() || self.factors[1].is_some()
    }

    #[inline(always)]
    pub fn outputs(&mut self) -> Output<Option<&mut [f64]>> {
        let ([north, east], [scale, convergence]) = (&mut self.coordinates, &mut self.factors);
        [Some(north), Some(east), scale.as_deref_mut(), convergence.as_deref_mut()]
    }

    /// `origin` is the grid's.
    pub fn input(&self, index: usize, origin: Origin) -> Input {
        let own = |all: Origin<&[f64]>| Origin {
            meridian: all.meridian[index],
            equator: all.equator[index],
        };
        let [north, east] = self.inputs.map(|column| column[index]);
        Input { north, east, origin: self.origins.map_or(origin, own) }
    }

    /// Stores a point's result, or NaN.
    #[inline]
    pub fn set(&mut self, index: usize, result: Result<Output>) -> Result<()> {
        for (output, value) in self.outputs().into_iter().zip(result.unwrap_or([f64::NAN; 4])) {
            if let Some(output) = output {
                output[index] = value;
            }
        }
        result.map(drop)
    }

    /// Stores a vector's results.
    #[inline(always)]
    pub fn store<V: Lanes>(&mut self, start: usize, values: Output<V>, with_factors: bool) {
        let count = if with_factors { 4 } else { 2 };
        for (output, value) in self.outputs().into_iter().zip(&values[..count]) {
            if let Some(output) = output {
                value.store(&mut output[start..]);
            }
        }
    }

    /// The error of a point that failed, from converting it alone.
    #[inline]
    pub fn explain<T>(
        &self,
        failure: Option<usize>,
        convert: impl FnOnce(usize, f64, f64) -> Result<T>,
    ) -> Result<()> {
        let Some(index) = failure else { return Ok(()) };
        convert(index, self.inputs[0][index], self.inputs[1][index]).and(Err(Error::Internal))
    }

    #[inline(always)]
    pub fn part(&mut self, range: Range<usize>) -> Columns<'_> {
        let of = |column: &'a [f64]| &column[range.clone()];
        let ([north, east], [scale, convergence]) = (&mut self.coordinates, &mut self.factors);
        Columns {
            inputs: self.inputs.map(of),
            origins: self
                .origins
                .map(|all| Origin { meridian: of(all.meridian), equator: of(all.equator) }),
            coordinates: [&mut north[range.clone()], &mut east[range.clone()]],
            factors: [scale, convergence].map(|factor| Some(&mut factor.as_mut()?[range.clone()])),
        }
    }

    #[inline]
    pub fn with_origins<'b>(&'b mut self, origins: Origin<&'b [f64]>) -> Columns<'b> {
        Columns { origins: Some(origins), ..self.part(0..self.len()) }
    }

    /// Does the work `size` points at a time, given the index of the first. The work returns the
    /// first point of its chunk that failed, and this the first of all.
    #[inline]
    pub fn in_chunks(
        &mut self,
        size: usize,
        mut work: impl FnMut(usize, Columns) -> Option<usize>,
    ) -> Option<usize> {
        let mut first_failure = None;
        for start in (0..self.len()).step_by(size) {
            let failure = work(start, self.part(start..self.len().min(start + size)));
            first_failure = first_failure.or(failure.map(|index| start + index));
        }
        first_failure
    }
}
