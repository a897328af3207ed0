//! The arrays of one call.

use super::{Input, Output, Zone};
use crate::error::{Error, Result, ensure};

/// The points in one piece of a call that needs buffers: whole vectors at every level, and few enough
/// for the stack.
pub const CHUNK: usize = 240;

/// Inputs and outputs of equal length, and the first failure among them.
pub struct Columns<'a> {
    pub north: &'a [f64],
    pub east: &'a [f64],
    /// Each point's own zone, in place of `zone`.
    pub zones: Option<Zone<&'a [f64]>>,
    pub zone: Zone,
    pub outputs: Output<Option<&'a mut [f64]>>,
    first_failure: Option<(usize, Error)>,
}

impl<'a> Columns<'a> {
    pub fn new(
        [north, east]: [&'a [f64]; 2],
        zone: Zone,
        outputs: Output<Option<&'a mut [f64]>>,
    ) -> Result<Self> {
        let same_length = outputs.iter().flatten().all(|output| output.len() == north.len());
        ensure(same_length && east.len() == north.len(), Error::LengthMismatch)?;
        Ok(Self { north, east, zones: None, zone, outputs, first_failure: None })
    }

    #[inline(always)]
    pub fn wants_factors(&self) -> bool {
        self.outputs[2].is_some() || self.outputs[3].is_some()
    }

    #[inline(always)]
    pub fn input(&self, index: usize) -> Input {
        let own = |zones: Zone<&[f64]>| Zone {
            meridian: zones.meridian[index],
            equator: zones.equator[index],
        };
        Input {
            north: self.north[index],
            east: self.east[index],
            zone: self.zones.map_or(self.zone, own),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, values: Output) {
        for (output, value) in self.outputs.iter_mut().zip(values) {
            if let Some(output) = output {
                output[index] = value;
            }
        }
    }

    /// Stores a point's result, or NaN. Points may come in any order, and the last word on one counts.
    pub fn record(&mut self, index: usize, result: Result<Output>) {
        self.set(index, result.unwrap_or([f64::NAN; 4]));
        if let Err(error) = result
            && self.first_failure.is_none_or(|(first, _)| index <= first)
        {
            self.first_failure = Some((index, error));
        }
    }

    pub fn has_failed(&self, index: usize) -> bool {
        self.outputs[0].as_ref().is_some_and(|output| output[index].is_nan())
    }

    /// Does the work [`CHUNK`] points at a time, given the index of the first. Returns the first failure.
    pub fn in_chunks(
        mut self,
        mut work: impl FnMut(usize, Columns<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut outcome = Ok(());
        for start in (0..self.north.len()).step_by(CHUNK) {
            let range = start..self.north.len().min(start + CHUNK);
            let outputs = self
                .outputs
                .each_mut()
                .map(|output| output.as_mut().map(|output| &mut output[range.clone()]));
            let chunk =
                Columns::new([&self.north[range.clone()], &self.east[range]], self.zone, outputs)?;
            outcome = outcome.and(work(start, chunk));
        }
        outcome
    }

    /// The failure with the lowest index.
    pub fn status(&self) -> Result<()> {
        self.first_failure.map_or(Ok(()), |(_, error)| Err(error))
    }
}
