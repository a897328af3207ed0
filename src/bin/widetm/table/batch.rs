//! Some rows of a table, on their way through a job.

use crate::notation::claims::Claim;
use crate::notation::zones::ZoneName;

/// Rows in the file's order. The values of a row that could not be read are NaN.
#[derive(Default)]
pub struct Batch {
    pub values: [Vec<f64>; 4],
    /// Empty if the file has no zones. One that cannot be read is `None`.
    pub zones: Vec<Option<ZoneName>>,
    /// Empty if the file has no column of datums or codes.
    pub claims: Vec<Option<Claim>>,
    pub(super) text: String,
    pub(super) entries: Vec<Entry>,
}

pub(super) struct Entry {
    pub line: u64,
    /// Where its cells start, where they end, and where its comment ends.
    pub bounds: [usize; 3],
    pub fault: Option<String>,
    pub oddity: Option<Oddity>,
}

/// Why a line that reads as a row may be none.
#[derive(Clone, Copy)]
pub enum Oddity {
    /// It starts as a comment does, and nothing shows that to be part of its label.
    Commented,
    /// It opens a quote, and the next row could be the rest of that cell.
    OpenQuote,
}

impl Batch {
    pub const fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn line(&self, row: usize) -> u64 {
        self.entries[row].line
    }

    /// Its first two values.
    #[inline]
    pub fn pair(&self, row: usize) -> [f64; 2] {
        [self.values[0][row], self.values[1][row]]
    }

    /// The cells as in the file, as many as the header has unless they are more, and the comment after them.
    #[inline]
    pub fn text(&self, row: usize) -> [&str; 2] {
        let [start, middle, end] = self.entries[row].bounds;
        [&self.text[start..middle], &self.text[middle..end]]
    }

    #[inline]
    pub fn is_bad(&self, row: usize) -> bool {
        self.entries[row].fault.is_some()
    }

    #[inline]
    pub fn oddity(&self, row: usize) -> Option<Oddity> {
        self.entries[row].oddity
    }

    /// Makes a row bad. The first cause is the one that is reported.
    #[cold]
    pub fn reject(&mut self, row: usize, cause: impl FnOnce() -> String) {
        self.entries[row].fault.get_or_insert_with(cause);
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.entries.clear();
        self.zones.clear();
        self.claims.clear();
        self.values.iter_mut().for_each(Vec::clear);
    }
}
