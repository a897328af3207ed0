//! The lines of a source text.

use std::ops::Range;

/// The lines, each with its end, which may be a lone carriage return.
pub fn lines(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_end = |index: usize| {
        bytes[index] == b'\n' || bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n')
    };
    let mut start = 0;
    std::iter::from_fn(move || {
        let end = (start..bytes.len())
            .find(|&index| is_end(index))
            .map_or(bytes.len(), |index| index + 1);
        (start < end).then(|| std::mem::replace(&mut start, end)..end)
    })
}

pub const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
