//! Works out a table's layout from its first lines.
//!
//! Every plausible reading is tried, and the one under which most lines are rows wins. Where a
//! wrong choice would give plausible numbers, the file is refused and the message names a flag.

use widetm::mgrs::{self, Anchor};

use super::cells::{DELIMITERS, Splitter, content};
use super::comments::{comment_text, is_blank, is_text};
use super::layout::Layout;
use super::names::column_number;
use super::zone_columns::{ZoneColumns, ZoneHints};
use crate::notation::numbers::{self, Marks};
use crate::notation::prose::{excerpt, words};
use crate::notation::role::Role;
use crate::notation::units::Angles;

/// A header or the first row must be among this many lines that are neither blank nor comments.
const PREAMBLE: usize = 50;
/// The rows from which a layout without a header may be taken.
const TRIED_ROWS: usize = 12;

/// What the user has said about the file.
pub struct Hints {
    /// Each coordinate, with the name or number of its column if that was given.
    pub columns: Vec<(Role, Option<String>)>,
    pub delimiter: Option<u8>,
    pub mark: Option<Marks>,
    pub angles: Angles,
    pub anchor: Anchor,
    pub zones: ZoneHints,
    pub length_unit: Option<f64>,
}

pub struct Header {
    pub text: String,
    pub names: Vec<String>,
}

pub struct Detected {
    pub layout: Layout,
    pub header: Option<Header>,
    /// The lines before this one are the title and the header.
    pub first_row: usize,
}

/// A reading, and why it is refused should it be the best.
struct Candidate {
    detected: Detected,
    doubt: Option<String>,
    score: usize,
}

impl Hints {
    fn has_references(&self) -> bool {
        self.columns[0].0 == Role::Reference
    }

    fn is_coordinate(&self, cell: &str) -> bool {
        if self.has_references() {
            return mgrs::inverse(cell, self.anchor).is_ok();
        }
        Role::ALL
            .iter()
            .any(|&role| numbers::parse(role, cell, Marks::told('.'), Angles::USUAL).is_ok())
    }

    /// The splitter after a line, and the line's cells up to the last that is filled.
    fn cells_of(&self, line: &str, delimiter: u8) -> (Splitter, Vec<String>) {
        let mut splitter = Splitter::new(delimiter);
        splitter.has_references = self.has_references();
        splitter.split(line);
        let mut cells: Vec<String> =
            splitter.cells.iter().map(|cell| content(&line[cell.clone()]).into_owned()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        (splitter, cells)
    }

    fn flags(&self) -> String {
        self.columns
            .iter()
            .map(|(role, _)| format!("--{}", role.flag()))
            .collect::<Vec<_>>()
            .join(" and ")
    }

    fn delimiters(&self) -> impl Iterator<Item = u8> {
        DELIMITERS
            .into_iter()
            .map(|(_, byte)| byte)
            .filter(|&byte| self.delimiter.is_none_or(|given| given == byte))
    }

    fn layout(
        &self,
        splitter: Splitter,
        columns: Vec<(Role, usize)>,
        width: usize,
        zones: Option<ZoneColumns>,
    ) -> Layout {
        let is_metric = self.length_unit.is_none_or(|unit| unit == 1.0);
        Layout {
            splitter,
            columns,
            width,
            marks: Marks::default(),
            angles: self.angles,
            anchor: self.anchor,
            zones,
            is_metric,
        }
    }

    /// Fixes the decimal mark from the rows, and counts those that then read.
    fn weigh(&self, mut detected: Detected, doubt: Option<String>, lines: &[&str]) -> Candidate {
        let (layout, rows) = (&mut detected.layout, &lines[detected.first_row..]);
        layout.marks = self.mark.unwrap_or_else(|| layout.shown_marks(rows));
        let score = rows.iter().filter(|row| layout.holds(row)).count();
        let columns: Vec<_> = layout.columns.iter().map(|&(_, column)| column).collect();
        let is_shared = (1..columns.len()).any(|index| columns[..index].contains(&columns[index]));
        let shared = is_shared.then(|| {
            format!("one column would serve for two coordinates; name them with {}", self.flags())
        });
        Candidate { detected, doubt: doubt.or(shared), score }
    }

    /// The reading in which a line is the header.
    fn with_header(&self, lines: &[&str], index: usize, delimiter: u8) -> Option<Candidate> {
        let line = comment_text(lines[index])
            .filter(|text| !text.starts_with(char::from(delimiter)) || delimiter == b' ')
            .unwrap_or(lines[index]);
        let (splitter, names) = self.cells_of(line, delimiter);
        if names.len() < self.columns.len() {
            return None;
        }
        let (mut columns, mut doubt) = (Vec::new(), None);
        for (role, given) in &self.columns {
            let fitting: Vec<_> = match given.as_deref().map(|given| (given, column_number(given)))
            {
                Some((_, Some(column))) => names
                    .get(column)
                    .filter(|name| !self.is_coordinate(name))
                    .map(|_| column)
                    .into_iter()
                    .collect(),
                Some((given, None)) => (0..names.len())
                    .filter(|&column| names[column].to_lowercase() == given.trim().to_lowercase())
                    .collect(),
                None => role.columns(&names),
            };
            let column = *fitting.first()?;
            if let Some(&other) = fitting.get(1) {
                let (first, second) = (excerpt(&names[column]), excerpt(&names[other]));
                doubt = Some(format!(
                    "both '{first}' and '{second}' could be the {}; choose with --{}",
                    role.name(),
                    role.flag()
                ));
            }
            doubt = doubt.or(self.length_unit.and_then(|unit| {
                role.check_unit(&excerpt(&names[column]), unit, self.angles).err()
            }));
            columns.push((*role, column));
        }
        let text = lines[index]
            [..lines[index].len() - line.len() + splitter.cells[names.len() - 1].end]
            .to_owned();
        let zones =
            self.zones.in_header(&names).unwrap_or_else(|missing| doubt.replace(missing).and(None));
        let mut layout = self.layout(splitter, columns, names.len(), zones);
        layout.splitter.zone_of_words = zones.map(|zones| (zones.zone, names.len()));
        Some(self.weigh(
            Detected { layout, header: Some(Header { text, names }), first_row: index + 1 },
            doubt,
            lines,
        ))
    }

    /// The reading in which a line is a row: labels, then the coordinates, north first.
    fn without_header(&self, lines: &[&str], index: usize, delimiter: u8) -> Option<Candidate> {
        let (splitter, cells) = self.cells_of(lines[index], delimiter);
        let is_planar = self.columns.iter().all(|(role, _)| Role::PLANAR.contains(role));
        // A label may look like a zone, but not in nearly every row.
        let is_steady = |zones: &ZoneColumns| {
            let rows = || lines[index..].iter().filter(|line| is_text(line)).take(TRIED_ROWS);
            let has_zone = |line: &&&str| {
                let (_, cells) = self.cells_of(line, delimiter);
                zones.read(|column| cells.get(column)).is_some()
            };
            self.zones.zone.is_some() || 3 * rows().filter(has_zone).count() >= 2 * rows().count()
        };
        let zones = self.zones.in_row(&cells).filter(|zones| is_planar && is_steady(zones));
        let is_free = |column: &usize| {
            self.is_coordinate(&cells[*column]) && !zones.is_some_and(|zones| zones.has(*column))
        };
        // What `forward --utm auto` writes ends in the northing, the easting and the zone in words.
        let is_appended = |zones: &ZoneColumns| zones.zone > 3 && cells[zones.zone].ends_with("th");
        let first = zones
            .filter(is_appended)
            .map(|zones| zones.zone - 2)
            .or_else(|| (0..cells.len()).find(is_free))?;
        let letter = |column| {
            cells
                .get(column)
                .and_then(|cell: &String| numbers::lettered_length(cell))
                .map(|(_, role, _)| role)
        };
        let is_east_first = is_planar
            && (letter(first), letter(first + 1)) == (Some(Role::Easting), Some(Role::Northing));
        let order = (0..).map(|index| first + if is_east_first { index ^ 1 } else { index });
        let column = |((role, given), next): (&(Role, Option<String>), usize)| {
            Some((*role, given.as_deref().map_or(Some(next), column_number)?))
        };
        let columns: Vec<_> = self.columns.iter().zip(order).map(column).collect::<Option<_>>()?;
        columns
            .iter()
            .all(|&(_, column)| cells.get(column).is_some_and(|cell| self.is_coordinate(cell)))
            .then_some(())?;
        let may_be_label =
            cells[first].trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let has_spare = (first..cells.len()).filter(is_free).count() > columns.len();
        let doubt = (may_be_label && has_spare && self.columns.iter().any(|(_, given)| given.is_none())).then(|| {
            format!(
                "the file has no header, and its first number, {}, may be a point's number or part of a coordinate; give the columns' numbers with {}",
                excerpt(&cells[first]),
                self.flags()
            )
        });
        let layout = self.layout(splitter, columns, cells.len(), zones);
        Some(self.weigh(Detected { layout, header: None, first_row: 0 }, doubt, lines))
    }

    fn unknown_header(&self, line: &str, fits_rows: bool) -> String {
        let why = if words(line).iter().any(|word| word == "x") {
            " (x is the northing to some and the easting to others)"
        } else if fits_rows {
            ""
        } else {
            " (the rows have another number of cells)"
        };
        format!(
            "cannot tell the columns from '{}'{why}; name them with {}, or pass over a title with --skip",
            excerpt(line),
            self.flags()
        )
    }

    /// Tells the title from a bad row, and from a header that was not understood.
    fn skip_title(&self, detected: &mut Detected, lines: &[&str]) -> Result<(), String> {
        let layout = &mut detected.layout;
        let is_numbered = self.columns.iter().all(|(_, given)| given.is_some());
        for line in lines {
            let (_, cells) = self.cells_of(line, layout.splitter.delimiter);
            let has_coordinate = layout
                .columns
                .iter()
                .any(|&(_, column)| cells.get(column).is_some_and(|cell| self.is_coordinate(cell)));
            let is_sentence = layout.splitter.delimiter == b' '
                && cells.len() > layout.width
                && !self.is_coordinate(&cells[0]);
            if is_text(line) && has_coordinate && !is_sentence || layout.holds(line) {
                break;
            }
            let words = words(line);
            let mention =
                |roles: [Role; 2]| roles.iter().filter_map(|role| role.mention(&words)).min();
            let (north, east) =
                (mention([Role::Lat, Role::Northing]), mention([Role::Lon, Role::Easting]));
            let has_x_and_y = words.windows(2).any(|pair| pair == ["x", "y"] || pair == ["y", "x"]);
            let is_east_first = north.zip(east).is_some_and(|(north, east)| east < north);
            let names_columns =
                is_text(line) && (cells.len() == layout.width || north.or(east).is_some());
            if !is_numbered && (is_east_first || has_x_and_y || names_columns) {
                return Err(self.unknown_header(line, cells.len() == layout.width));
            }
            detected.first_row += 1;
        }
        Ok(())
    }

    pub fn detect(&self, lines: &[&str]) -> Result<Detected, String> {
        let texts: Vec<usize> = (0..lines.len()).filter(|&index| is_text(lines[index])).collect();
        let first_text = *texts.first().ok_or("the input has no rows")?;
        // A header may be written as the last comment before the rows, or in any if the user has named its columns.
        let is_by_name = self
            .columns
            .iter()
            .all(|(_, given)| given.as_deref().is_some_and(|given| column_number(given).is_none()));
        let comment = (0..first_text)
            .rev()
            .filter(|&index| !is_blank(lines[index]))
            .take(if is_by_name { PREAMBLE } else { 1 });
        let starts = |indices: Vec<usize>| {
            indices
                .into_iter()
                .flat_map(|index| self.delimiters().map(move |delimiter| (index, delimiter)))
        };
        // Of equals, the last wins: the header nearest the rows, and the delimiter first in the list.
        let best = |candidates: Vec<Candidate>| {
            let preference =
                |delimiter| DELIMITERS.iter().rev().position(|&(_, byte)| byte == delimiter);
            candidates.into_iter().max_by_key(|found| {
                let has_header = found.detected.header.is_some();
                (
                    found.score,
                    found.detected.first_row,
                    has_header || found.doubt.is_none(),
                    preference(found.detected.layout.splitter.delimiter),
                )
            })
        };
        let headed = starts(comment.chain(texts.iter().copied().take(PREAMBLE)).collect());
        let headed = best(
            headed
                .filter_map(|(index, delimiter)| self.with_header(lines, index, delimiter))
                .collect(),
        );
        let bare = || {
            let rows = texts
                .iter()
                .copied()
                .take(PREAMBLE)
                .filter(|&index| lines[index].contains(|letter: char| letter.is_ascii_digit()));
            best(
                starts(rows.take(TRIED_ROWS).collect())
                    .filter_map(|(index, delimiter)| self.without_header(lines, index, delimiter))
                    .collect(),
            )
        };
        // A sentence that names the coordinates is no header if no row fits it.
        let is_header = |found: &Candidate| {
            found.score > 0
                || found.detected.layout.splitter.delimiter != b' '
                    && found.detected.first_row > first_text
        };
        let found = match headed {
            Some(found) if is_header(&found) => Some(found),
            headed => bare().or(headed),
        };
        let Candidate { mut detected, doubt, .. } =
            found.ok_or_else(|| self.unknown_header(lines[first_text], true))?;
        if detected.header.is_none() {
            self.skip_title(&mut detected, lines)?;
        } else if let Some(row) = lines[..detected.first_row]
            .iter()
            .find(|line| is_text(line) && detected.layout.holds(line))
        {
            return Err(format!("the row '{}' stands above the header", excerpt(row)));
        }
        doubt.map_or(Ok(detected), Err)
    }
}
