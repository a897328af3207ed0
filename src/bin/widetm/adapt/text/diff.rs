//! Changes to a file, and the unified diff that makes them.

use std::ops::Range;
use std::path::Path;

use similar::{Algorithm, DiffOp, capture_diff_slices, group_diff_ops};

const CONTEXT: usize = 3;

/// Some bytes, and what takes their place.
pub type Edit = (Range<usize>, Vec<u8>);

/// The edits are in order, and apart.
pub fn apply(bytes: &[u8], edits: &[Edit]) -> Vec<u8> {
    let (mut changed, mut done) = (Vec::new(), 0);
    for (range, text) in edits {
        changed.extend(bytes[done..range.start].iter().chain(text));
        done = range.end;
    }
    changed.extend(&bytes[done..]);
    changed
}

/// As `patch` counts them: only a line feed ends one.
fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

/// A name with odd bytes is quoted as in C, which `patch` reads.
fn name(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !b"\"\\".contains(byte);
    let escaped = |byte: &u8| {
        if is_plain(byte) || *byte == b' ' {
            char::from(*byte).to_string()
        } else {
            format!("\\{byte:03o}")
        }
    };
    let text: String = bytes.iter().map(escaped).collect();
    if bytes.iter().all(is_plain) { text } else { format!("\"{text}\"") }
}

pub fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let (old, new) = (lines(old), lines(new));
    let mut diff = format!("--- {0}\n+++ {0}\n", name(path)).into_bytes();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Patience, &old, &new), CONTEXT) {
        let first = hunk[0];
        let count = |range: fn(&DiffOp) -> Range<usize>| {
            hunk.iter().map(|change| range(change).len()).sum::<usize>()
        };
        let [old_start, new_start] = [first.old_range().start + 1, first.new_range().start + 1];
        diff.extend(
            format!(
                "@@ -{old_start},{} +{new_start},{} @@\n",
                count(DiffOp::old_range),
                count(DiffOp::new_range)
            )
            .bytes(),
        );
        for change in hunk.iter().flat_map(|change| change.iter_changes(&old, &new)) {
            diff.extend(change.tag().to_string().as_bytes().iter().chain(change.value()));
            diff.extend(
                if change.value().ends_with(b"\n") {
                    ""
                } else {
                    "\n\\ No newline at end of file\n"
                }
                .bytes(),
            );
        }
    }
    diff
}
