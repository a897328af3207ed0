//! The caller's arrays as slices: in place where that is sound, and through small buffers where
//! they overlap, have a stride or are misaligned.

use std::slice;

use libc::c_int;

use super::boundary::{boundary, element, set_last_status};
use crate::error::{Error, Result, ensure};
use crate::frame::Output;
use crate::frame::columns::{CHUNK, Columns};

/// The stride of a plain array.
pub const CONTIGUOUS: isize = size_of::<f64>() as isize;

/// The arrays of one call. Strides are in bytes. The last two outputs are optional.
pub struct Arrays {
    pub len: usize,
    pub inputs: [*const f64; 2],
    pub outputs: Output<*mut f64>,
    pub input_stride: isize,
    pub output_stride: isize,
}

impl Arrays {
    pub fn contiguous(len: usize, inputs: [*const f64; 2], outputs: Output<*mut f64>) -> Self {
        Self { len, inputs, outputs, input_stride: CONTIGUOUS, output_stride: CONTIGUOUS }
    }

    /// Whether the arrays can exist at all.
    #[inline(always)]
    pub fn check_extent(&self) -> Result<()> {
        let fits = |stride: isize| {
            let bytes = stride.unsigned_abs().checked_mul(self.len);
            stride.unsigned_abs() >= size_of::<f64>()
                && bytes.is_some_and(|bytes| bytes <= isize::MAX as usize / 2)
        };
        ensure(self.len == 0 || fits(self.input_stride) && fits(self.output_stride), Error::Stride)
    }

    /// Runs an array export. `prepare` checks the other arguments. `convert` gets its result, the
    /// index of a first point, and the columns from there. If the call as a whole fails, the
    /// outputs that exist are filled with NaN.
    ///
    /// # Safety
    /// Each pointer is NULL or valid for `len` doubles at its stride.
    #[inline(always)]
    pub unsafe fn run<T>(
        &self,
        prepare: impl FnOnce() -> Result<T>,
        mut convert: impl FnMut(&T, usize, &mut Columns) -> Result<()>,
    ) -> c_int {
        boundary(|| {
            self.check_extent()?;
            let present = !self.inputs.iter().any(|input| input.is_null())
                && !self.outputs[..2].iter().any(|output| output.is_null());
            match prepare().and_then(|prepared| {
                ensure(present || self.len == 0, Error::NullPointer).map(|()| prepared)
            }) {
                Ok(_) if self.len == 0 => Ok(()),
                // SAFETY: by this function's contract, and the pointers that must exist do.
                Ok(prepared) => unsafe {
                    match self.as_columns() {
                        Some(mut columns) => convert(&prepared, 0, &mut columns),
                        None => self.staged(&mut |start, part| convert(&prepared, start, part)),
                    }
                },
                Err(error) => {
                    for output in self.outputs.into_iter().filter(|output| !output.is_null()) {
                        // SAFETY: by this function's contract.
                        unsafe {
                            scatter(
                                output,
                                self.output_stride,
                                0,
                                std::iter::repeat_n(f64::NAN, self.len),
                            )
                        };
                    }
                    Err(error)
                }
            }
        })
    }

    /// Converts contiguous arrays by single calls, if they have fewer than `fewest` points and lack nothing. `single`
    /// gets a point's index, its coordinates and its outputs. Returns the status.
    ///
    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    pub unsafe fn one_by_one(
        &self,
        fewest: usize,
        single: impl Fn(usize, [f64; 2], Output<*mut f64>) -> c_int,
    ) -> Option<c_int> {
        if !(1..fewest).contains(&self.len) || self.inputs.iter().any(|input| input.is_null()) {
            return None;
        }
        let mut first_failure = 0;
        for index in 0..self.len {
            // SAFETY: by this function's contract.
            let point = self.inputs.map(|input| unsafe { input.add(index).read_unaligned() });
            let status = single(index, point, self.outputs.map(|output| element(output, index)));
            first_failure = if first_failure == 0 { status } else { first_failure };
        }
        set_last_status(first_failure);
        Some(first_failure)
    }

    /// Whether every array is a slice, and no output shares memory with another array.
    #[inline(always)]
    fn are_plain_slices(&self) -> bool {
        let [a, b] = self.inputs;
        let [c, d, e, f] = self.outputs.map(<*mut f64>::cast_const);
        let arrays = [a, b, c, d, e, f];
        let apart = |first: usize, second: usize| {
            arrays[first].is_null()
                || arrays[first].addr().abs_diff(arrays[second].addr())
                    >= self.len * size_of::<f64>()
        };
        [self.input_stride, self.output_stride] == [CONTIGUOUS; 2]
            && arrays.iter().all(|array| array.is_aligned())
            && (2..6).all(|output| {
                (0..output).all(|other| arrays[other].is_null() || apart(output, other))
            })
    }

    /// # Safety
    /// As for [`Self::run`], and the first four arrays are not NULL.
    #[inline(always)]
    unsafe fn as_columns<'a>(&self) -> Option<Columns<'a>> {
        let [north, east, scale, convergence] = self.outputs;
        // SAFETY: the arrays are valid by the contract, and are first found aligned and apart.
        self.are_plain_slices().then(|| unsafe {
            let slice = |output: *mut f64| slice::from_raw_parts_mut(output, self.len);
            let optional = |output: *mut f64| (!output.is_null()).then(|| slice(output));
            Columns {
                inputs: self.inputs.map(|input| slice::from_raw_parts(input, self.len)),
                origins: None,
                coordinates: [slice(north), slice(east)],
                factors: [optional(scale), optional(convergence)],
            }
        })
    }

    /// # Safety
    /// As for [`Self::as_columns`].
    #[inline(never)]
    unsafe fn staged(
        &self,
        convert: &mut dyn FnMut(usize, &mut Columns) -> Result<()>,
    ) -> Result<()> {
        let (mut inputs, mut outputs) = ([[0.0; CHUNK]; 2], [[0.0; CHUNK]; 4]);
        let mut outcome = Ok(());
        for start in (0..self.len).step_by(CHUNK) {
            let count = CHUNK.min(self.len - start);
            let [north, east] = inputs.each_mut().map(|buffer| &mut buffer[..count]);
            // SAFETY: these elements are among the first `len`.
            unsafe { gather(self.inputs, self.input_stride, start, [north, east]) };
            let [first, second, scale, convergence] =
                outputs.each_mut().map(|buffer| &mut buffer[..count]);
            let wanted = self.outputs.map(|output| !output.is_null());
            let factors = [wanted[2].then_some(scale), wanted[3].then_some(convergence)];
            let part = &mut Columns {
                inputs: [north, east],
                origins: None,
                coordinates: [first, second],
                factors,
            };
            outcome = outcome.and(convert(start, part));
            let [north, east, scale, convergence] = self.outputs;
            // SAFETY: these elements are among the first `len`.
            unsafe {
                scatter_pair(
                    [north, east],
                    self.output_stride,
                    start,
                    part.coordinates.each_ref().map(|values| &**values),
                );
                for (output, values) in [scale, convergence].into_iter().zip(&part.factors) {
                    scatter(
                        output,
                        self.output_stride,
                        start,
                        values.as_deref().unwrap_or_default().iter().copied(),
                    );
                }
            }
        }
        outcome
    }
}

/// The stride of records that hold a pair and nothing else.
const PAIRS: isize = 2 * CONTIGUOUS;

/// Runs a loop over a pair of arrays. The commonest layouts get a copy of it in which the compiler
/// knows them, and so moves whole vectors.
#[inline(always)]
fn for_layout(
    [north, east]: [*mut f64; 2],
    stride: isize,
    mut copy: impl FnMut(*mut f64, *mut f64, isize),
) {
    match stride {
        CONTIGUOUS => copy(north, east, CONTIGUOUS),
        PAIRS if east == north.wrapping_add(1) => copy(north, north.wrapping_add(1), PAIRS),
        PAIRS if north == east.wrapping_add(1) => copy(east.wrapping_add(1), east, PAIRS),
        _ => copy(north, east, stride),
    }
}

/// # Safety
/// The elements from `start` that fill the buffers are valid for reads.
#[inline(always)]
unsafe fn gather(
    arrays: [*const f64; 2],
    stride: isize,
    start: usize,
    [first, second]: [&mut [f64]; 2],
) {
    for_layout(
        arrays.map(<*const f64>::cast_mut),
        stride,
        #[inline(always)]
        |north, east, stride| {
            for (index, (first, second)) in first.iter_mut().zip(&mut *second).enumerate() {
                let offset = (start + index) as isize * stride;
                // SAFETY: by this function's contract.
                unsafe {
                    (*first, *second) = (
                        north.byte_offset(offset).read_unaligned(),
                        east.byte_offset(offset).read_unaligned(),
                    );
                }
            }
        },
    );
}

/// # Safety
/// The elements from `start`, one for each value, are valid for writes.
#[inline(always)]
unsafe fn scatter_pair(
    arrays: [*mut f64; 2],
    stride: isize,
    start: usize,
    [first, second]: [&[f64]; 2],
) {
    for_layout(
        arrays,
        stride,
        #[inline(always)]
        |north, east, stride| {
            for (index, (&first, &second)) in first.iter().zip(second).enumerate() {
                let offset = (start + index) as isize * stride;
                // SAFETY: by this function's contract.
                unsafe {
                    north.byte_offset(offset).write_unaligned(first);
                    east.byte_offset(offset).write_unaligned(second);
                }
            }
        },
    );
}

/// # Safety
/// The elements from `start`, one for each value, are valid for writes.
unsafe fn scatter(array: *mut f64, stride: isize, start: usize, values: impl Iterator<Item = f64>) {
    for (value, index) in values.zip(start as isize..) {
        // SAFETY: by this function's contract.
        unsafe { array.byte_offset(index * stride).write_unaligned(value) };
    }
}
