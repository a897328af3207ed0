//! Reading one row, once it is known how the table is laid out.

use std::borrow::Cow;

use widetm::mgrs::{self, Anchor};

use super::cells::{Splitter, content};
use super::comments::{comment_text, is_blank};
use super::zone_columns::ZoneColumns;
use crate::notation::numbers::{self, Marks};
use crate::notation::prose::excerpt;
use crate::notation::role::Role;
use crate::notation::units::Angles;
use crate::notation::zones::ZoneName;

pub struct Layout {
    pub splitter: Splitter,
    /// Each coordinate and its column.
    pub columns: Vec<(Role, usize)>,
    /// The number of columns.
    pub width: usize,
    pub marks: Marks,
    pub angles: Angles,
    pub anchor: Anchor,
    pub zones: Option<ZoneColumns>,
    /// Whether a length may say that it is in metres.
    pub is_metric: bool,
}

impl Layout {
    /// Whether a line is no row. One like `#12,52.1,3.2` is a row with a label, if it reads as one.
    pub fn skips(&mut self, line: &str) -> bool {
        match comment_text(line) {
            Some(text) => text.starts_with(char::is_whitespace) || !self.holds(line),
            None => is_blank(line),
        }
    }

    pub fn holds(&mut self, line: &str) -> bool {
        self.splitter.split(line);
        self.values(line).is_ok()
    }

    /// The number of cells of the line last split, without the empty ones at its end.
    pub fn filled_cells(&self, line: &str) -> usize {
        self.splitter
            .cells
            .iter()
            .rposition(|cell| !content(&line[cell.clone()]).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The coordinates in the line last split.
    pub fn values(&self, line: &str) -> Result<[f64; 4], String> {
        let count = self.splitter.cells.len();
        // Between spaces, a missing cell moves all that follow it.
        if count > self.width && self.filled_cells(line) > self.width
            || count < self.width && self.splitter.delimiter == b' '
        {
            return Err(format!(
                "the row has {count} cells where the table has {} (a delimiter inside a cell?)",
                self.width
            ));
        }
        let mut values = [f64::NAN; 4];
        for (value, &(role, column)) in values.iter_mut().zip(&self.columns) {
            let cell = self
                .splitter
                .cells
                .get(column)
                .ok_or_else(|| format!("the {} is missing", role.name()))?;
            let text = content(&line[cell.clone()]);
            if role == Role::Reference {
                let (point, _) = mgrs::inverse(&text, self.anchor)
                    .map_err(|error| format!("'{}': {error}", excerpt(&text)))?;
                return Ok([point.lat, point.lon, f64::NAN, f64::NAN]);
            }
            *value = numbers::parse(role, &text, self.marks, self.angles)
                .map_err(|fault| format!("the {} '{}' {fault}", role.name(), excerpt(&text)))?;
            if !self.is_metric
                && !role.is_angle()
                && numbers::lettered_length(&text).is_some_and(|(.., says_metres)| says_metres)
            {
                return Err(format!(
                    "the {} '{}' is in metres, and the grid is not; give --length m",
                    role.name(),
                    excerpt(&text)
                ));
            }
        }
        Ok(values)
    }

    /// A cell of the line last split.
    pub fn cell<'a>(&self, line: &'a str, column: usize) -> Option<Cow<'a, str>> {
        Some(content(&line[self.splitter.cells.get(column)?.clone()]))
    }

    pub fn zone(&self, line: &str) -> Option<ZoneName> {
        self.zones?.read(|column| self.cell(line, column))
    }

    /// The marks that the coordinates of some lines show. Between semicolons, a point is not taken for granted.
    pub fn shown_marks(&mut self, lines: &[&str]) -> Marks {
        let (mut has_point, mut has_comma, mut has_thousands) = (false, false, false);
        for line in lines {
            self.splitter.split(line);
            for &(role, column) in &self.columns {
                let text = self.cell(line, column).unwrap_or_default();
                let is_number = numbers::parse(role, &text, Marks::default(), self.angles).is_ok();
                let Some(shown) = Marks::shown(role, &text).filter(|_| is_number) else { continue };
                *(if shown.decimal == Some('.') { &mut has_point } else { &mut has_comma }) = true;
                has_thousands |= shown.has_thousands;
            }
        }
        match (has_point, has_comma) {
            (true, true) => Marks::default(),
            (false, false) if self.splitter.delimiter == b';' => Marks::default(),
            _ => Marks { decimal: Some(if has_comma { ',' } else { '.' }), has_thousands },
        }
    }
}
