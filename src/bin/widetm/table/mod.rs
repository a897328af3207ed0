//! Tables of coordinates as people save them, streamed in batches.

pub mod batch;
mod cells;
mod detection;
pub mod hints;
mod layout;
mod lines;
mod names;
mod source;
mod zone_columns;

use std::collections::VecDeque;

use indicatif::ProgressBar;

pub use cells::DELIMITERS;
pub use lines::{LONGEST_LINE, short_text};

use crate::failure::{Failure, Outcome, Verdict, tell};
use crate::notation::{numbers::Mark, packed, prose::excerpt};
use batch::Batch;
use detection::{Detected, Header};
use hints::{Hints, Part, Wanted};
use layout::Layout;
use lines::Lines;
use zone_columns::ZoneHints;

/// A batch, and the sample that the layout is detected from, end at whichever limit comes first.
const MOST_ROWS: usize = 1000;
const MOST_BYTES: usize = 1 << 20;

pub struct Table {
    lines: Lines,
    /// Lines that were read for the detection, with their numbers.
    sample: VecDeque<(u64, String)>,
    layout: Layout,
    header: Option<Header>,
    progress: ProgressBar,
    bad_rows: u64,
    /// Whether a flag says how the angles are written.
    is_told_angles: bool,
    /// What ended the reading. It is raised once the rows before it have been handed out.
    failure: Option<Failure>,
}

fn search(hints: &Hints, wanted: Wanted) -> detection::Hints {
    let given = |part| hints.column(part).map(String::from);
    detection::Hints {
        columns: wanted.roles.iter().map(|&role| (role, given(Part::Main(role)))).collect(),
        delimiter: hints.delimiter,
        mark: hints.mark,
        angles: hints.angles,
        anchor: wanted.anchor,
        zones: ZoneHints { zone: given(Part::Zone), side: given(Part::Band) },
        length_unit: wanted.length_unit,
    }
}

/// NGA's files start with lines of `KEY: value`, up to `END OF HEADER`. Comments among them stay.
fn blank_out_header_block(sample: &mut VecDeque<(u64, String)>) {
    let is_text = |line: &str| !cells::is_blank(line) && cells::comment_text(line).is_none();
    let is_entry =
        |line: &str| line.trim_start().starts_with(char::is_alphabetic) && line.contains(':');
    let end = sample.iter().position(|(_, line)| is_text(line) && !is_entry(line));
    if let Some(end) =
        end.filter(|&end| sample[end].1.trim().to_uppercase().starts_with("END OF HEADER"))
    {
        sample
            .range_mut(..=end)
            .filter(|(_, line)| is_text(line))
            .for_each(|(_, line)| line.clear());
    }
}

impl Table {
    pub fn open(hints: &Hints, wanted: Wanted) -> Outcome<Self> {
        let (mut lines, progress) = source::open(hints, wanted.prints_rows)?;
        let (mut sample, mut bytes, mut line, mut rows) = (VecDeque::new(), 0, String::new(), 0);
        while rows < MOST_ROWS && bytes < MOST_BYTES && lines.append_to(&mut line)? {
            if lines.number > hints.skip {
                // Each line costs some memory, even an empty one.
                bytes += line.len() + 32;
                rows +=
                    usize::from(!cells::is_blank(&line) && cells::comment_text(&line).is_none());
                sample.push_back((lines.number, line.clone()));
            }
            line.clear();
        }
        blank_out_header_block(&mut sample);
        let texts: Vec<&str> = sample.iter().map(|(_, line)| line.as_str()).collect();
        let Detected { layout, header, first_row } = search(hints, wanted).detect(&texts)?;
        for (number, line) in
            sample.drain(..first_row).take(first_row - usize::from(header.is_some()))
        {
            if !cells::is_blank(&line) && cells::comment_text(&line).is_none() {
                progress.suspend(|| {
                    tell(format_args!(
                        "line {number} is taken for a title, and left out: {}",
                        excerpt(&line)
                    ))
                });
            }
        }
        Ok(Self {
            lines,
            sample,
            layout,
            header,
            progress,
            bad_rows: 0,
            is_told_angles: hints.is_told_angles,
            failure: None,
        })
    }

    pub fn header(&self) -> Option<&str> {
        self.header.as_ref().map(|header| header.text.as_str())
    }

    pub const fn has_zones(&self) -> bool {
        self.layout.zones.is_some()
    }

    /// Why the angles may be packed, by the header and the first rows. Ask before reading.
    pub fn packing_doubt(&mut self) -> Option<&'static str> {
        let columns =
            self.layout.columns.iter().filter(|(role, _)| role.is_angle() && !self.is_told_angles);
        let (columns, mut cells): (Vec<_>, _) =
            (columns.map(|&(_, column)| column).collect(), Vec::new());
        for (_, line) in &self.sample {
            if self.layout.holds(line) {
                cells.extend(
                    columns
                        .iter()
                        .filter_map(|&column| Some(self.layout.cell(line, column)?.into_owned())),
                );
            }
        }
        let names = self
            .header
            .iter()
            .flat_map(|header| columns.iter().map(|&column| header.names[column].as_str()));
        packed::doubt(&names.collect::<Vec<_>>(), &cells)
    }

    /// The name itself, or with a number if the header has it already.
    pub fn unused_name(&self, name: &str) -> String {
        let is_free = |name: &String| {
            !self
                .header
                .iter()
                .flat_map(|header| &header.names)
                .any(|used| used.eq_ignore_ascii_case(name))
        };
        std::iter::once(name.to_owned())
            .chain((2..).map(|number| format!("{name}_{number}")))
            .find(is_free)
            .unwrap_or_default()
    }

    pub fn separator(&self) -> u8 {
        self.layout.splitter.delimiter
    }

    /// The file's own, unless that would need quotes.
    pub fn decimal_mark(&self) -> u8 {
        if self.layout.mark == Mark::Comma && self.separator() != b',' { b',' } else { b'.' }
    }

    fn append_line(&mut self, text: &mut String) -> Outcome<Option<u64>> {
        if let Some((number, line)) = self.sample.pop_front() {
            text.push_str(&line);
            return Ok(Some(number));
        }
        Ok(self.lines.append_to(text)?.then_some(self.lines.number))
    }

    /// Appends the next row, which quotes may carry over several lines, and splits it.
    fn append_row(&mut self, text: &mut String) -> Outcome<Option<u64>> {
        let start = text.len();
        while let Some(number) = self.append_line(text)? {
            if self.layout.skips(&text[start..]) {
                text.truncate(start);
                continue;
            }
            while !self.layout.splitter.split(&text[start..]) {
                // Only a line with a quote can close the cell.
                let mut searched = text.len();
                while !text[searched..].contains('"') {
                    searched = text.len();
                    text.push('\n');
                    if text.len() - start > LONGEST_LINE || self.append_line(text)?.is_none() {
                        return Err(format!("line {number} opens a quote that is not closed within {LONGEST_LINE} bytes").into());
                    }
                }
            }
            return Ok(Some(number));
        }
        Ok(None)
    }

    /// Gives the row from `start` the header's number of cells, so that results land under their
    /// names. Returns where the cells end.
    fn even_out(&self, text: &mut String, start: usize) -> usize {
        let (cells, width) = (&self.layout.splitter.cells, self.layout.width);
        if self.separator() == b' ' {
            return start + cells.last().map_or(0, |last| last.end);
        }
        if cells.len() > width && self.layout.filled_cells(&text[start..]) <= width {
            text.truncate(start + cells[width - 1].end);
        }
        text.extend(std::iter::repeat_n(
            char::from(self.separator()),
            width.saturating_sub(cells.len()),
        ));
        text.len()
    }

    /// Replaces the batch by the next rows. Returns false when there are none.
    pub fn read(&mut self, batch: &mut Batch) -> Outcome<bool> {
        batch.clear();
        while self.failure.is_none()
            && batch.entries.len() < MOST_ROWS
            && batch.text.len() < MOST_BYTES
        {
            let start = batch.text.len();
            let row = self
                .append_row(&mut batch.text)
                .unwrap_or_else(|failure| self.failure.replace(failure).and(None));
            let Some(line) = row else { break };
            let values = self.layout.values(&batch.text[start..]);
            for (index, column) in batch.values.iter_mut().enumerate() {
                column.push(values.as_ref().map_or(f64::NAN, |values| values[index]));
            }
            if self.has_zones() {
                batch.zones.push(self.layout.zone(&batch.text[start..]));
            }
            let middle = self.even_out(&mut batch.text, start);
            let end = middle + batch.text[middle..].trim_end().len();
            batch.entries.push(batch::Entry {
                line,
                bounds: [start, middle, end],
                fault: values.err(),
            });
        }
        match self.failure.take_if(|_| batch.entries.is_empty()) {
            Some(failure) => Err(failure),
            None => Ok(!batch.entries.is_empty()),
        }
    }

    pub fn report_bad_rows(&mut self, batch: &Batch) {
        for entry in &batch.entries {
            let Some(fault) = &entry.fault else { continue };
            self.bad_rows += 1;
            self.progress.suspend(|| tell(format_args!("line {}: {fault}", entry.line)));
        }
    }

    pub fn finish(self) -> Verdict {
        self.progress.finish_and_clear();
        if self.bad_rows == 0 {
            return Verdict::Passed;
        }
        tell(format_args!(
            "{} bad {}",
            self.bad_rows,
            if self.bad_rows == 1 { "row" } else { "rows" }
        ));
        Verdict::Failed
    }
}
