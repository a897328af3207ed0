//! A table's rows as text: a sample of lines to look at first, and then each row, which may be several lines.

use std::collections::VecDeque;

use super::comments::is_text;
use super::layout::Layout;
use super::lines::{LONGEST_LINE, Lines};
use crate::failure::Outcome;

/// A batch, and the sample that the layout is detected from, end at whichever limit comes first.
pub const MOST_ROWS: usize = 1000;
pub const MOST_BYTES: usize = 1 << 20;

pub struct Records {
    lines: Lines,
    /// Lines that have been read ahead, with their numbers.
    pub ahead: VecDeque<(u64, String)>,
    /// No line before this one starts a cell of several lines.
    first_unchecked: u64,
    /// The last line whose quote was taken for stray, though the next line would close it.
    pub doubtful_quote: u64,
}

impl Records {
    /// Reads the sample, which starts after `skip` lines.
    pub fn new(mut lines: Lines, skip: u64) -> Outcome<Self> {
        let (mut ahead, mut bytes, mut line, mut rows) = (VecDeque::new(), 0, String::new(), 0);
        while rows < MOST_ROWS && bytes < MOST_BYTES && lines.append_to(&mut line)? {
            if lines.number > skip {
                // Each line costs some memory, even an empty one.
                bytes += line.len() + 32;
                rows += usize::from(is_text(&line));
                ahead.push_back((lines.number, line.clone()));
            }
            line.clear();
        }
        Ok(Self { lines, ahead, first_unchecked: 0, doubtful_quote: 0 })
    }

    /// NGA's files start with lines of `KEY: value`, up to `END OF HEADER`. They are made blank, and returned.
    pub fn take_header_block(&mut self) -> Vec<String> {
        let is_entry =
            |line: &str| line.trim_start().starts_with(char::is_alphabetic) && line.contains(':');
        let end = self.ahead.iter().position(|(_, line)| is_text(line) && !is_entry(line));
        let end =
            end.filter(|&end| self.ahead[end].1.trim().to_uppercase().starts_with("END OF HEADER"));
        let block = self.ahead.range_mut(..end.map_or(0, |end| end + 1));
        block.filter(|(_, line)| is_text(line)).map(|(_, line)| std::mem::take(line)).collect()
    }

    fn append_line(&mut self, text: &mut String) -> Outcome<Option<u64>> {
        if let Some((number, line)) = self.ahead.pop_front() {
            text.push_str(&line);
            return Ok(Some(number));
        }
        Ok(self.lines.append_to(text)?.then_some(self.lines.number))
    }

    /// Appends the next row, and splits it. Returns the number of its first line.
    pub fn append_row(&mut self, text: &mut String, layout: &mut Layout) -> Outcome<Option<u64>> {
        let start = text.len();
        while let Some(number) = self.append_line(text)? {
            if layout.skips(&text[start..]) {
                text.truncate(start);
                continue;
            } else if !layout.splitter.split(&text[start..]) && number >= self.first_unchecked {
                self.close_quote(text, start, number, layout)?;
            }
            return Ok(Some(number));
        }
        Ok(None)
    }

    /// Appends the other lines of a quoted cell. The quote is stray if they are rows themselves, or never close it.
    #[cold]
    fn close_quote(
        &mut self,
        text: &mut String,
        start: usize,
        number: u64,
        layout: &mut Layout,
    ) -> Outcome<()> {
        let (end, is_whole) = (text.len(), layout.holds(&text[start..]));
        let (mut taken, mut line) = (Vec::new(), String::new());
        while let Some(next) = self.append_line(&mut line)? {
            text.extend(["\n", &line]);
            let is_row = layout.holds(&line);
            let is_closed = line.contains('"') && layout.splitter.split(&text[start..]);
            taken.push((next, std::mem::take(&mut line)));
            let is_one_row =
                is_closed && (!is_whole && !is_row || layout.values(&text[start..]).is_ok());
            if is_one_row && !(is_whole && is_row) {
                return Ok(());
            } else if is_closed || is_row {
                if is_one_row && text.ends_with('"') {
                    self.doubtful_quote = number;
                }
                break;
            } else if text.len() - start > LONGEST_LINE {
                return Err(format!(
                    "line {number} opens a quote that is not closed within {LONGEST_LINE} bytes"
                )
                .into());
            }
        }
        self.first_unchecked = taken.last().map_or(0, |&(last, _)| last);
        taken.into_iter().rev().for_each(|line| self.ahead.push_front(line));
        text.truncate(end);
        layout.splitter.split(&text[start..]);
        Ok(())
    }
}
