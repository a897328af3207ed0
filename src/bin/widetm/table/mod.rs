//! Tables of coordinates as people save them, streamed in batches.

mod angle_columns;
mod bare;
mod bare_angles;
mod bare_lengths;
pub mod batch;
mod cells;
mod claims;
mod comments;
mod coordinate;
mod detection;
mod explanation;
mod headed;
pub mod hints;
mod layout;
mod lines;
mod names;
mod records;
mod sheet;
mod sign_columns;
mod source;
mod southern;
mod squares;
mod stated_units;
mod titles;
mod vocabulary;
mod zone_columns;
mod zone_search;

use std::io::{self, IsTerminal, Write};

use indicatif::ProgressBar;

pub use cells::DELIMITERS;
pub use lines::{LONGEST_LINE, short_text};

use crate::failure::{Failure, Outcome, Verdict, tell};
use crate::notation::angles::lettered;
use crate::notation::claims::Claim;
use crate::notation::role::Role;
use crate::notation::zones::Side;
use crate::notation::{packed, prose::excerpt};
use batch::{Batch, Oddity};
use comments::PlainRows;
use coordinate::Coordinate;
use detection::{Detected, Header, Search};
use hints::{HeaderLine, Hints, Part, Wanted};
use layout::Layout;
use records::{MOST_BYTES, MOST_ROWS, Records};

pub struct Table {
    records: Records,
    layout: Layout,
    plain_rows: PlainRows,
    header: Option<Header>,
    progress: ProgressBar,
    bad_rows: u64,
    /// Whether a flag says how the angles are written.
    is_told_angles: bool,
    /// Neither a header nor a flag says which angle is first.
    pub is_order_assumed: bool,
    /// What ended the reading. It is raised once the rows before it have been handed out.
    failure: Option<Failure>,
}

impl Table {
    pub fn open(hints: &Hints, wanted: Wanted) -> Outcome<Self> {
        let is_given = |part| hints.column(part).is_some();
        if wanted.scheme.is_none()
            && (is_given(Part::Main(Role::Reference)) || is_given(Part::Square))
        {
            return Err("--reference needs --mgrs or the British or Irish grid, and --square one of those grids".into());
        }
        let (lines, progress) = source::open(hints, wanted.prints_rows)?;
        // A header that the user has named must be in the sample.
        let skip = match hints.header {
            Some(HeaderLine::At(line)) => hints.skip.max(line.saturating_sub(MOST_ROWS as u64 / 2)),
            _ => hints.skip,
        };
        let mut records = Records::new(lines, skip)?;
        let block = records.take_header_block();
        let block: Vec<&str> = block.iter().map(String::as_str).collect();
        let sample = &mut records.ahead;
        let texts: Vec<&str> = sample.iter().map(|(_, line)| line.as_str()).collect();
        let Detected { mut layout, header, first_row } = Search {
            hints,
            wanted,
            block: &block,
            lines: &texts,
            first_line: skip.saturating_add(1),
        }
        .detect()?;
        let header_line =
            header.as_ref().map(|header| (skip + first_row as u64, &header.names[..]));
        let mut flags = || explanation::flags(hints, &mut layout, header_line, &texts[first_row..]);
        if hints.explains {
            progress.finish_and_clear();
            writeln!(io::stdout(), "{}", flags())?;
            let is_wider = |line: &&&str| {
                comments::is_text(line) && layout.splitter.contents(line).len() > layout.width
            };
            if let Some(line) =
                texts[first_row..].iter().find(is_wider).filter(|_| header.is_none())
            {
                tell(format_args!(
                    "warning: with these flags, a longer row such as '{}' may be read too",
                    excerpt(line)
                ));
            }
            return Err(Failure::Finished);
        } else if io::stderr().is_terminal() {
            progress.suspend(|| tell(format_args!("read as {}", flags())));
        }
        let titles = &texts[..first_row - usize::from(header.is_some())];
        layout.claims.read_titles(block.iter().chain(titles).copied());
        for (number, line) in
            sample.drain(..first_row).take(first_row - usize::from(header.is_some()))
        {
            if comments::is_text(&line) {
                progress.suspend(|| {
                    tell(format_args!(
                        "line {number} is taken for a title, and left out: {}",
                        excerpt(&line)
                    ))
                });
            }
        }
        Ok(Self {
            plain_rows: PlainRows::new(records.ahead.iter().map(|(_, line)| line.as_str())),
            is_order_assumed: header.is_none()
                && !is_given(Part::Main(Role::Lat))
                && layout.coordinates[0].role.is_angle()
                && layout.coordinates[0].sign.is_none(),
            records,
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

    /// What it says of the datum or the grid of all its rows.
    pub fn claims(&self) -> &[Claim] {
        &self.layout.claims.general
    }

    /// Whether the first rows say that their zones are of the south, or may be.
    pub fn has_southern_zones(&mut self) -> bool {
        let Self { records, layout, .. } = self;
        records.ahead.iter().any(|(_, line)| {
            let side =
                layout.holds(line).then(|| layout.zone(line)).flatten().map(|zone| zone.side);
            side.is_some_and(Side::may_be_south)
        })
    }

    /// Why the angles may be packed, by the header and the first rows. Ask before reading.
    pub fn packing_doubt(&mut self) -> Option<&'static str> {
        let is_open = |own: &&Coordinate| {
            own.role.is_angle() && own.minutes.is_none() && !self.is_told_angles
        };
        let columns: Vec<_> =
            self.layout.coordinates.iter().filter(is_open).map(|own| own.column).collect();
        let mut cells = Vec::new();
        for (_, line) in &self.records.ahead {
            if self.layout.holds(line) {
                cells.extend(
                    columns
                        .iter()
                        .filter_map(|&column| Some(self.layout.cell(line, column)?.into_owned())),
                );
            }
        }
        // A hemisphere's letter is no digit.
        let cells: Vec<_> = cells
            .iter()
            .map(|cell| lettered(cell).map_or(&**cell, |(.., number)| number))
            .collect();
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
        if self.layout.marks.decimal == Some(',') && self.separator() != b',' { b',' } else { b'.' }
    }

    /// Gives the row from `start` the header's number of cells, so that results land under their
    /// names. Returns where the cells end.
    fn even_out(&self, text: &mut String, start: usize) -> usize {
        let (cells, width) = (&self.layout.splitter.cells, self.layout.width);
        if self.separator() == b' ' {
            return start + cells.last().map_or(0, |last| last.end);
        }
        if cells.len() > width && self.layout.splitter.filled_cells(&text[start..]) <= width {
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
                .records
                .append_row(&mut batch.text, &mut self.layout)
                .unwrap_or_else(|failure| self.failure.replace(failure).and(None));
            let Some(line) = row else { break };
            let values = self.layout.values(&batch.text[start..]);
            for (index, column) in batch.values.iter_mut().enumerate() {
                column.push(values.as_ref().map_or(f64::NAN, |values| values[index]));
            }
            if self.has_zones() {
                batch.zones.push(self.layout.zone(&batch.text[start..]));
            }
            if let Some(column) = self.layout.claims.column {
                let cell = self.layout.cell(&batch.text[start..], column);
                batch.claims.push(cell.and_then(|cell| self.layout.claims.of_cell(&cell)));
            }
            let oddity =
                (self.plain_rows.set_apart(&batch.text[start..]).then_some(Oddity::Commented))
                    .or((self.records.doubtful_quote == line).then_some(Oddity::OpenQuote));
            let middle = self.even_out(&mut batch.text, start);
            let end = middle + batch.text[middle..].trim_ascii_end().len();
            batch.entries.push(batch::Entry {
                line,
                bounds: [start, middle, end],
                fault: values.err(),
                oddity,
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
