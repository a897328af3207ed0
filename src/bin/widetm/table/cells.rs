//! Where the cells of a line lie.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::notation::references::Scheme;
use crate::notation::zones::ZoneName;

/// In the order in which they are preferred, since the later ones also occur inside cells. The last is never
/// detected, since angles and times have it.
pub const DELIMITERS: [(&str, u8); 6] = [
    ("tab", b'\t'),
    ("semicolon", b';'),
    ("bar", b'|'),
    ("comma", b','),
    ("space", b' '),
    ("colon", b':'),
];

/// A cell without the spaces and quotes around it.
#[inline]
pub fn content(cell: &str) -> Cow<'_, str> {
    match cell.as_bytes() {
        [b'#'..=b'~', .., b'#'..=b'~'] => Cow::Borrowed(cell),
        _ => unwrapped(cell),
    }
}

fn unwrapped(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim();
    match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        Some(quoted) => Cow::Owned(quoted.trim().replace("\"\"", "\"")),
        None => Cow::Borrowed(cell),
    }
}

pub struct Splitter {
    /// A space stands for any run of spaces and tabs.
    pub delimiter: u8,
    /// Quotes included.
    pub cells: Vec<Range<usize>>,
    /// The header's number of columns. A row with as many words has no cell of several.
    pub width: Option<usize>,
    /// The columns that may hold a zone of two words, as `55 south`.
    pub zones: Vec<usize>,
    /// Whether words such as `45 20.12 N` are one cell.
    pub joins_angles: bool,
    /// That of the grid references, which may be several words.
    pub references: Option<Scheme>,
    /// Made when first needed, because it builds a table.
    pub(super) csv: Option<Box<Reader>>,
}

impl Splitter {
    pub const fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            cells: Vec::new(),
            width: None,
            zones: Vec::new(),
            joins_angles: false,
            references: None,
            csv: None,
        }
    }

    /// Finds the cells. Returns false if the line ends inside quotes; the last quote is then a letter like any other.
    pub fn split(&mut self, line: &str) -> bool {
        self.cells.clear();
        if self.delimiter == b' ' {
            self.split_words(line);
            return true;
        }
        let mut start = 0;
        for (index, byte) in line.bytes().enumerate() {
            if byte == b'"' {
                return self.split_quoted(line);
            } else if byte == self.delimiter {
                self.cells.push(start..index);
                start = index + 1;
            }
        }
        self.cells.push(start..line.len());
        true
    }

    /// The number of cells of the line last split, without the empty ones at its end.
    pub fn filled_cells(&self, line: &str) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !content(&line[cell.clone()]).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Splits a line, and gives its cells up to the last that is filled.
    pub fn contents(&mut self, line: &str) -> Vec<String> {
        self.split(line);
        self.cells[..self.filled_cells(line)]
            .iter()
            .map(|cell| content(&line[cell.clone()]).into_owned())
            .collect()
    }

    /// Whether that line suits a table so wide. Between spaces, a missing cell moves all that follow it.
    #[inline]
    pub fn fits(&self, line: &str, width: usize) -> bool {
        match self.cells.len().cmp(&width) {
            Ordering::Less => self.delimiter != b' ',
            Ordering::Equal => true,
            Ordering::Greater => self.filled_cells(line) <= width,
        }
    }

    fn split_quoted(&mut self, line: &str) -> bool {
        let csv = self.csv.get_or_insert_with(|| {
            Box::new(ReaderBuilder::new().delimiter(self.delimiter).build())
        });
        csv.reset();
        self.cells.clear();
        let (mut start, mut position, mut unused) = (0, 0, [0; 256]);
        while position <= line.len() {
            // Spaces after a delimiter would hide a quote from the reader.
            if position == start && line[position..].trim_start_matches(' ').starts_with('"') {
                start = line.len() - line[position..].trim_start_matches(' ').len();
                position = start;
            }
            let input = if position < line.len() { &line.as_bytes()[position..] } else { b"\n" };
            let (result, read, _) = csv.read_field(input, &mut unused);
            position += read;
            if let ReadFieldResult::Field { record_end } = result {
                self.cells.push(start..position - 1);
                start = position;
                if record_end {
                    return true;
                }
            }
        }
        for cell in line[start..].split(char::from(self.delimiter)) {
            self.cells.push(start..start + cell.len());
            start += cell.len() + 1;
        }
        false
    }

    /// Stops at a comment that follows the first word.
    fn split_words(&mut self, line: &str) {
        let is_space = |byte: &u8| matches!(byte, b' ' | b'\t');
        let (bytes, mut start) = (line.as_bytes(), 0);
        while let Some(gap) = bytes[start..].iter().position(|byte| !is_space(byte)) {
            start += gap;
            if matches!(bytes[start], b'#' | b'!') && !self.cells.is_empty() {
                break;
            }
            let quoted = line[start..]
                .strip_prefix('"')
                .and_then(|rest| rest.find('"'))
                .map_or(0, |length| length + 1);
            let end = bytes[start + quoted..]
                .iter()
                .position(is_space)
                .map_or(bytes.len(), |length| start + quoted + length);
            let word = &line[start..end];
            match self.cells.last_mut() {
                Some(last) if continues(&line[last.clone()], word) => last.end = end,
                _ => self.cells.push(start..end),
            }
            start = end;
        }
        let has_own_cells = self.width == Some(self.cells.len());
        if let Some(scheme) = self.references {
            // Under a header, a part of MGRS is never taken for the whole.
            if !has_own_cells || matches!(scheme, Scheme::Mgrs(_)) {
                self.join_reference(line, scheme);
            }
        } else if self.joins_angles && self.cells.len() > 2 && !has_own_cells {
            self.join_lettered_angles(line);
        }
        if self.width.is_some_and(|width| self.cells.len() == width + 1) {
            let joined = |column: usize| self.cells[column].start..self.cells[column + 1].end;
            if let Some(&column) =
                self.zones.iter().find(|&&column| ZoneName::parse(&line[joined(column)]).is_some())
            {
                self.cells.splice(column..column + 2, [joined(column)]);
            }
        }
    }

    /// Makes one cell of `31U DQ 482 119`. Digits that could belong to a reference are never left behind,
    /// since the rest would read as a larger square.
    fn join_reference(&mut self, line: &str, scheme: Scheme) {
        let text = |first: usize, last: usize| &line[self.cells[first].start..self.cells[last].end];
        let digits = |index: usize| {
            (index < self.cells.len())
                .then(|| text(index, index))
                .filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let square = |first: usize, last: usize| {
            text(first, last).trim_end_matches(|last: char| last.is_ascii_digit())
        };
        let mut runs = (0..self.cells.len()).flat_map(|first| {
            (first..self.cells.len().min(first + 4)).map(move |last| (first, last))
        });
        // A lone Irish letter is more often a label.
        let has_digits = |first: usize, last: usize| {
            matches!(scheme, Scheme::Mgrs(_))
                || text(first, last) != square(first, last)
                || digits(last + 1).is_some()
        };
        let Some((first, mut last)) = runs.find(|&(first, last)| {
            scheme.is_square(square(first, last)) && has_digits(first, last)
        }) else {
            return;
        };
        last += match text(first, last).len() - square(first, last).len() {
            0 => (last + 1..last + 3).take_while(|&index| digits(index).is_some()).count(),
            attached => usize::from(digits(last + 1).is_some_and(|word| word.len() == attached)),
        };
        let joined = self.cells[first].start..self.cells[last].end;
        self.cells.splice(first..=last, [joined]);
    }

    /// Makes two cells of `45 20.12 N 63 32.15 W` or `N 45 20.12 W 63 32.15`. The words from one
    /// letter to the other tell how many each angle has.
    fn join_lettered_angles(&mut self, line: &str) {
        let word = |index: usize| &line[self.cells[index].clone()];
        let is_number = |text: &str| {
            text.starts_with(|first: char| first.is_ascii_digit())
                && !text.contains(char::is_alphabetic)
        };
        let letters = ['N', 'S', 'E', 'W', 'n', 's', 'e', 'w'];
        let is_lettered = |index: &usize| {
            let rest = word(*index).strip_suffix(letters).or(word(*index).strip_prefix(letters));
            rest.is_some_and(|rest| rest.is_empty() || is_number(rest))
        };
        let mut lettered = (0..self.cells.len()).rev().filter(is_lettered);
        let Some((second, first)) = lettered.next().zip(lettered.next()) else { return };
        let count = second - first;
        let all_numbers =
            |words: Range<usize>| words.end <= self.cells.len() && words.map(word).all(is_number);
        let is_of_latitude = |index: usize| word(index).contains(['N', 'S', 'n', 's']);
        if !(2..=4).contains(&count)
            || is_of_latitude(first) == is_of_latitude(second)
            || !all_numbers(first + 1..second)
        {
            return;
        }
        let letter_last = first + 1 >= count
            && all_numbers(first + 1 - count..first)
            && word(first).ends_with(letters);
        let letter_first =
            all_numbers(second + 1..second + count) && word(first).starts_with(letters);
        let start = match (letter_last, letter_first) {
            (true, false) => first + 1 - count,
            (false, true) => first,
            _ => return,
        };
        let joined = [start, start + count]
            .map(|index| self.cells[index].start..self.cells[index + count - 1].end);
        self.cells.splice(start..start + 2 * count, joined);
    }
}

/// Whether a word belongs to the cell before it: a unit after a name, or minutes or seconds after
/// a number with its symbol.
fn continues(cell: &str, word: &str) -> bool {
    let is_part = || {
        word.trim_end_matches(char::is_alphabetic).ends_with(['\'', '"', '′', '″', '’', '”'])
            && !word.contains(['°', 'º'])
    };
    matches!(word, "mE" | "mN") && cell.ends_with(|last: char| last.is_ascii_digit())
        || word.starts_with(['(', '[']) && word.ends_with([')', ']'])
        || cell.ends_with(['°', 'º', '\'', '′', '’']) && is_part()
}
