//! The caller's arrays as slices: in place where that is sound, and through small buffers where
//! they overlap, have a stride or are misaligned.

use std::ffi::c_int;
use std::slice;

use super::boundary::boundary;
use crate::error::{Error, Result, ensure};
use crate::frame::Output;
use crate::frame::columns::CHUNK;

/// The stride of a plain array.
pub const CONTIGUOUS: isize = size_of::<f64>() as isize;

pub type Inputs<'a> = [&'a [f64]; 2];
pub type Outputs<'a> = Output<Option<&'a mut [f64]>>;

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
    pub fn check_extent(&self) -> Result<()> {
        let fits = |stride: isize| {
            let bytes = stride.unsigned_abs().checked_mul(self.len);
            stride.unsigned_abs() >= size_of::<f64>()
                && bytes.is_some_and(|bytes| bytes <= isize::MAX as usize / 2)
        };
        ensure(self.len == 0 || fits(self.input_stride) && fits(self.output_stride), Error::Stride)
    }

    /// Runs an array export. `prepare` checks the other arguments. `convert` gets its result, the
    /// index of a first point, and the slices from there. If the call as a whole fails, the
    /// outputs that exist are filled with NaN.
    ///
    /// # Safety
    /// Each pointer is NULL or valid for `len` doubles at its stride.
    pub unsafe fn run<T>(
        &self,
        prepare: impl FnOnce() -> Result<T>,
        mut convert: impl for<'a> FnMut(&T, usize, Inputs<'a>, Outputs<'a>) -> Result<()>,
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
                    self.convert(&mut |start, inputs, outputs| {
                        convert(&prepared, start, inputs, outputs)
                    })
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

    /// Whether every array is a slice, and no output shares memory with another array.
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
    /// As for [`Self::run`], and the inputs are not NULL.
    unsafe fn convert(
        &self,
        convert: &mut dyn for<'a> FnMut(usize, Inputs<'a>, Outputs<'a>) -> Result<()>,
    ) -> Result<()> {
        if self.are_plain_slices() {
            // SAFETY: the arrays are valid by the contract, and were just found aligned and apart.
            let (inputs, outputs) = unsafe {
                (
                    self.inputs.map(|input| slice::from_raw_parts(input, self.len)),
                    self.outputs.map(|output| {
                        (!output.is_null()).then(|| slice::from_raw_parts_mut(output, self.len))
                    }),
                )
            };
            return convert(0, inputs, outputs);
        }
        let (mut inputs, mut outputs) = ([[0.0; CHUNK]; 2], [[0.0; CHUNK]; 4]);
        let mut outcome = Ok(());
        for start in (0..self.len).step_by(CHUNK) {
            let count = CHUNK.min(self.len - start);
            for (buffer, input) in inputs.iter_mut().zip(self.inputs) {
                // SAFETY: these elements are among the first `len`.
                unsafe { gather(input, self.input_stride, start, &mut buffer[..count]) };
            }
            let mut wanted = self.outputs.iter().map(|output| !output.is_null());
            let buffers =
                outputs.each_mut().map(|buffer| wanted.next()?.then_some(&mut buffer[..count]));
            outcome = outcome.and(convert(
                start,
                inputs.each_ref().map(|buffer| &buffer[..count]),
                buffers,
            ));
            for (buffer, output) in
                outputs.iter().zip(self.outputs).filter(|(_, output)| !output.is_null())
            {
                // SAFETY: these elements are among the first `len`.
                unsafe {
                    scatter(output, self.output_stride, start, buffer[..count].iter().copied())
                };
            }
        }
        outcome
    }
}

/// # Safety
/// The elements from `start` that fill `buffer` are valid for reads.
unsafe fn gather(array: *const f64, stride: isize, start: usize, buffer: &mut [f64]) {
    for (value, index) in buffer.iter_mut().zip(start as isize..) {
        // SAFETY: by this function's contract.
        *value = unsafe { array.byte_offset(index * stride).read_unaligned() };
    }
}

/// # Safety
/// The elements from `start`, one for each value, are valid for writes.
unsafe fn scatter(array: *mut f64, stride: isize, start: usize, values: impl Iterator<Item = f64>) {
    for (value, index) in values.zip(start as isize..) {
        // SAFETY: by this function's contract.
        unsafe { array.byte_offset(index * stride).write_unaligned(value) };
    }
}
