//! Reading one row, once it is known how the table is laid out.

use std::borrow::Cow;

use super::cells::{Splitter, content};
use super::claims::Claims;
use super::comments::{comment_text, is_blank, starts_plainly};
use super::coordinate::Coordinate;
use super::hints::{Part, Wanted};
use super::squares::SquareColumn;
use super::zone_columns::ZoneColumns;
use crate::notation::angles;
use crate::notation::national;
use crate::notation::numbers::{self, Marks};
use crate::notation::prose::excerpt;
use crate::notation::role::Role;
use crate::notation::signs::Sign;
use crate::notation::units::Angles;
use crate::notation::zones::ZoneName;

pub struct Layout {
    pub splitter: Splitter,
    pub wanted: Wanted,
    pub coordinates: Vec<Coordinate>,
    /// The number of columns.
    pub width: usize,
    pub marks: Marks,
    pub angles: Angles,
    pub zones: Option<ZoneColumns>,
    pub square: Option<SquareColumn>,
    pub claims: Claims,
}

#[cold]
fn fault(role: Role, text: &str, cause: &str) -> String {
    format!("the {} '{}' {cause}", role.name(), excerpt(text))
}

impl Layout {
    /// Each column that is read, and what it gives.
    pub fn parts(&self) -> Vec<(Part, usize)> {
        let zones = self
            .zones
            .iter()
            .flat_map(|zones| [(Part::Zone, zones.zone), (Part::Band, zones.side)]);
        let others = zones.filter_map(|(part, column)| Some((part, column?)));
        self.coordinates
            .iter()
            .flat_map(Coordinate::parts)
            .chain(others)
            .chain(self.square.map(|square| (Part::Square, square.column)))
            .collect()
    }

    /// Whether a line is no row. One like `#12,52.1,3.2` is a row with a label, if it reads as one.
    #[inline]
    pub fn skips(&mut self, line: &str) -> bool {
        if starts_plainly(line) {
            return false;
        }
        match comment_text(line) {
            Some(text) => text.starts_with(char::is_whitespace) || !self.holds(line),
            None => is_blank(line),
        }
    }

    pub fn read(&mut self, line: &str) -> Result<[f64; 4], String> {
        self.splitter.split(line);
        self.values(line)
    }

    pub fn holds(&mut self, line: &str) -> bool {
        self.read(line).is_ok()
    }

    /// An angle whose parts are in several cells.
    fn parted_angle(&self, line: &str, own: &Coordinate, degrees: &str) -> Result<f64, String> {
        let cell = |column: Option<usize>| {
            column.and_then(|column| self.cell(line, column)).unwrap_or_default()
        };
        let text = match own.minutes {
            Some(_) => angles::joined(degrees, &cell(own.minutes), &cell(own.seconds))
                .map_err(|cause| fault(own.role, degrees, cause))?
                .into(),
            None => Cow::Borrowed(degrees),
        };
        let value = numbers::parse(own.role, &text, self.marks, self.angles);
        let sign = cell(own.sign);
        let signed = match Sign::parse(own.role, &sign) {
            Some(sign) => {
                value.and_then(|value| angles::with_sign(&text, value, sign, self.angles))
            }
            None if sign.is_empty()
                && (own.sign.is_none() || own.may_lack_sign || angles::is_signed(&text)) =>
            {
                value
            }
            None => value.and(Err("has no hemisphere of its kind in the column of signs")),
        };
        signed.map_err(|cause| fault(own.role, &text, cause))
    }

    /// A reference whose letters, easting and northing have cells of their own.
    fn parted_reference(&self, line: &str, square: SquareColumn) -> Result<[f64; 2], String> {
        let columns = [square.column, self.coordinates[0].column, self.coordinates[1].column];
        let [letters, north, east] =
            columns.map(|column| self.cell(line, column).unwrap_or_default());
        let corner = (square.lettering.square(&letters))
            .ok_or_else(|| format!("'{}' is no square of the grid", excerpt(&letters)))?;
        // No spreadsheet writes its cells between spaces.
        let is_typed = self.splitter.delimiter == b' ' && square.digits.is_some();
        let text = || format!("{letters} {east} {north}");
        let inside = match is_typed {
            true => square
                .lettering
                .read(&text())
                .map(|point| point.map(|metres| metres % national::SIDE)),
            false => national::offsets([&north, &east], square.digits),
        };
        let inside = inside.map_err(|cause| format!("'{}': {cause}", excerpt(&text())))?;
        Ok([0, 1].map(|axis| corner[axis] + inside[axis]))
    }

    fn of_reference(&self, [first, second]: [f64; 2]) -> [f64; 4] {
        [first, second, f64::NAN, f64::NAN]
            .map(|value| value / self.wanted.length_unit.unwrap_or(1.0))
    }

    /// The coordinates in the line last split.
    pub fn values(&self, line: &str) -> Result<[f64; 4], String> {
        if !self.splitter.fits(line, self.width) {
            let (count, width) = (self.splitter.cells.len(), self.width);
            return Err(format!(
                "the row has {count} cells where the table has {width} (a delimiter inside a cell?)"
            ));
        }
        if let Some(square) = self.square {
            return self.parted_reference(line, square).map(|point| self.of_reference(point));
        }
        let mut values = [f64::NAN; 4];
        for (value, own @ &Coordinate { role, .. }) in values.iter_mut().zip(&self.coordinates) {
            let text = self
                .cell(line, own.column)
                .ok_or_else(|| format!("the {} is missing", role.name()))?;
            if let Some(scheme) = self.wanted.scheme.filter(|_| role == Role::Reference) {
                return Ok(self.of_reference(
                    scheme.read(&text).map_err(|cause| format!("'{}': {cause}", excerpt(&text)))?,
                ));
            } else if own.minutes.or(own.sign).is_some() {
                *value = self.parted_angle(line, own, &text)?;
                continue;
            }
            *value = numbers::parse(role, &text, self.marks, self.angles)
                .map_err(|cause| fault(role, &text, cause))?;
            if !role.is_angle()
                && self.wanted.length_unit.is_some_and(|unit| unit != 1.0)
                && numbers::lettered_length(&text).is_some_and(|(.., says_metres)| says_metres)
            {
                return Err(fault(
                    role,
                    &text,
                    "is in metres, and the grid is not; give --length m",
                ));
            }
        }
        Ok(values)
    }

    /// A cell of the line last split.
    #[inline]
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
            for (role, column) in self.coordinates.iter().map(|own| (own.role, own.last())) {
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
