//! Works out a table's header and delimiter from its first lines.
//!
//! Every plausible reading is tried, and the one under which most lines are rows wins. Its columns must then all be
//! accounted for. Where a wrong choice would give plausible numbers, the file is refused and the message names a flag.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::cells::{DELIMITERS, Splitter};
use super::claims::Claims;
use super::comments::{comment_text, is_blank, is_text};
use super::coordinate::Coordinate;
use super::hints::{HeaderLine, Hints, Part, Wanted};
use super::layout::Layout;
use super::sheet::{Sheet, column_number};
use super::zone_columns::ZoneColumns;
use super::{
    angle_columns, bare, headed, sign_columns, squares, stated_units, titles, zone_search,
};
use crate::notation::national::SIDE;
use crate::notation::numbers::Marks;
use crate::notation::prose::excerpt;
use crate::notation::role::Role;

/// A header or the first row must be among this many lines that are neither blank nor comments.
const PREAMBLE: usize = 50;
/// The rows from which a layout without a header may be taken.
const TRIED_ROWS: usize = 12;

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
    /// Its header names the coordinates, and so is no bad row.
    is_named: bool,
    /// The largest of the first two values of its rows.
    reach: f64,
}

pub struct Search<'a> {
    pub hints: &'a Hints,
    pub wanted: Wanted,
    /// The entries that ended in `END OF HEADER`.
    pub block: &'a [&'a str],
    pub lines: &'a [&'a str],
    /// The number of the first of them.
    pub first_line: u64,
}

/// Gives the coordinates the other columns that belong to them, or says why the table is refused.
fn account_for_columns(
    sheet: &Sheet,
    layout: &mut Layout,
    zones: Option<ZoneColumns>,
) -> Result<(), String> {
    if let Some((_, given)) = sheet
        .hints
        .columns
        .iter()
        .find(|(part, given)| *part == Part::Ignored && sheet.named(given).is_empty())
    {
        return Err(format!("the table has no column '{given}' for --ignore"));
    }
    if let Some(pair) =
        layout.coordinates.first_chunk_mut().filter(|[first, _]| first.role.is_angle())
    {
        angle_columns::attach(sheet, pair)?;
        sign_columns::attach(sheet, pair)?;
        layout.angles.is_o_west = sign_columns::is_o_west(sheet, pair[1]);
    }
    layout.coordinates.iter().try_for_each(|&own| stated_units::check(sheet, own))?;
    layout.zones = zone_search::search(sheet, &layout.coordinates, zones)?;
    layout.square = squares::search(sheet, &layout.coordinates)?;
    if let [Coordinate { role: Role::Reference, column, .. }] = layout.coordinates[..] {
        squares::doubt_of_references(sheet, column).map_or(Ok(()), Err)?;
    }
    layout.claims = Claims::new(sheet, &layout.coordinates);
    let parts = layout.parts();
    let shared = parts.iter().enumerate().find_map(|(index, &(part, column))| {
        Some((parts[..index].iter().find(|&&(_, other)| other == column)?.0, part, column))
    });
    let ignored = parts.iter().find(|&&(_, column)| sheet.ignored().contains(&column));
    match shared.or(ignored.map(|&(part, column)| (part, Part::Ignored, column))) {
        Some((first, second, column)) => Err(format!(
            "{} would serve for both {} and {}; give each its own",
            sheet.title(column),
            first.flag(),
            second.flag()
        )),
        None => Ok(()),
    }
}

impl Search<'_> {
    fn given(&self) -> impl Iterator<Item = Option<&str>> {
        self.wanted.roles.iter().map(|&role| self.hints.column(Part::Main(role)))
    }

    fn splitter(&self, delimiter: u8) -> Splitter {
        let mut splitter = Splitter::new(delimiter);
        splitter.references = self.wanted.scheme.filter(|_| self.wanted.roles == [Role::Reference]);
        // One who names the parts of an angle counts each word as a column.
        let is_part = |(part, _): &(Part, String)| {
            matches!(part, Part::Minutes(_) | Part::Seconds(_) | Part::Sign(_))
        };
        splitter.joins_angles =
            self.wanted.roles[0].is_angle() && !self.hints.columns.iter().any(is_part);
        splitter
    }

    fn delimiters(&self) -> impl Iterator<Item = u8> {
        DELIMITERS
            .into_iter()
            .map(|(_, byte)| byte)
            .filter(|&byte| self.hints.delimiter.map_or(byte != b':', |given| given == byte))
    }

    /// Completes a reading, and counts the rows that it holds.
    fn weigh(
        &self,
        (mut sheet, splitter): (Sheet, Splitter),
        (coordinates, doubt): (Vec<Coordinate>, Option<String>),
        zones: Option<ZoneColumns>,
        header: Option<(usize, String)>,
    ) -> Candidate {
        sheet.keep_rows_with(coordinates.iter().map(|own| (own.role, own.column)));
        let (wanted, angles, width) = (self.wanted, self.hints.angles, sheet.width());
        let mut layout = Layout {
            splitter,
            wanted,
            coordinates,
            width,
            marks: Marks::default(),
            angles,
            zones: None,
            square: None,
            claims: Claims::default(),
        };
        let doubt = doubt.or_else(|| account_for_columns(&sheet, &mut layout, zones).err());
        let first_row = header.as_ref().map_or(0, |(index, _)| index + 1);
        let rows = &self.lines[first_row..];
        layout.marks = self.hints.marks.unwrap_or_else(|| layout.shown_marks(rows));
        let points = rows.iter().filter_map(|row| layout.read(row).ok());
        let (score, reach) = points.fold((0, 0.0_f64), |(count, reach), [north, east, ..]| {
            (count + 1, reach.max(north).max(east))
        });
        let is_named =
            layout.coordinates.iter().all(|own| sheet[own.column].name.rank(own.role).is_some());
        let names = sheet.columns.into_iter().map(|column| column.name.text);
        let header = header.map(|(_, text)| Header { text, names: names.collect() });
        Candidate {
            detected: Detected { layout, header, first_row },
            doubt,
            score,
            is_named,
            reach,
        }
    }

    /// The reading in which a line is the header.
    fn with_header(&self, index: usize, delimiter: u8) -> Option<Candidate> {
        let whole = self.lines[index];
        let line = comment_text(whole)
            .filter(|text| !text.starts_with(char::from(delimiter)) || delimiter == b' ')
            .unwrap_or(whole);
        let mut splitter = self.splitter(delimiter);
        let mut sheet = Sheet::new(self.hints, self.wanted, splitter.contents(line));
        if sheet.width() < self.wanted.roles.len() || !headed::is_header(&sheet) {
            return None;
        }
        let text =
            whole[..whole.len() - line.len() + splitter.cells[sheet.width() - 1].end].to_owned();
        splitter.width = Some(sheet.width());
        splitter.zones = (0..sheet.width())
            .filter(|&column| zone_search::names_zones(&sheet[column].name))
            .collect();
        splitter.zones.extend(sheet.given(Part::Zone).unwrap_or(None));
        sheet.titles = [self.block, &self.lines[..index]].concat();
        sheet.fill(&self.lines[index + 1..], &mut splitter);
        let found = headed::coordinates(&sheet);
        Some(self.weigh((sheet, splitter), found, None, Some((index, text))))
    }

    /// The reading in which there is none, and the rows have so many cells.
    fn without_header(&self, mut splitter: Splitter, width: usize) -> Option<Candidate> {
        let mut sheet = Sheet::new(self.hints, self.wanted, vec![String::new(); width]);
        let is_row = |line: &&str| {
            let is_coordinate = |cell: &&String| cell.len() > 4 && self.wanted.is_coordinate(cell);
            is_text(line) && splitter.contents(line).iter().filter(is_coordinate).count() > 1
        };
        let first_row = self.lines.iter().take(PREAMBLE).position(is_row);
        sheet.titles = [self.block, &self.lines[..first_row.unwrap_or(0)]].concat();
        sheet.fill(self.lines, &mut splitter);
        let zones = self.wanted.is_planar().then(|| zone_search::without_header(&sheet)).flatten();
        let found = bare::coordinates(&sheet, zones.as_ref())?;
        Some(self.weigh((sheet, splitter), found, zones, None))
    }

    /// Of equals, the header nearest the rows wins, and then the delimiter first in the list.
    fn best(candidates: impl Iterator<Item = Candidate>) -> Option<Candidate> {
        candidates.max_by_key(|Candidate { detected, score, is_named, .. }| {
            let preference = DELIMITERS
                .iter()
                .rev()
                .position(|&(_, byte)| byte == detected.layout.splitter.delimiter);
            (*score, *is_named, detected.first_row, preference)
        })
    }

    fn best_with_header(&self, texts: &[usize]) -> Option<Candidate> {
        // A header may be written as the last comment before the rows, or in any if the user has named its columns.
        let is_by_name =
            self.given().all(|given| given.is_some_and(|given| column_number(given).is_none()));
        let comments = (0..texts[0]).rev().filter(|&index| !is_blank(self.lines[index]));
        let indices =
            comments.take(if is_by_name { PREAMBLE } else { 1 }).chain(texts.iter().copied());
        Self::best(indices.flat_map(|index| {
            self.delimiters().filter_map(move |delimiter| self.with_header(index, delimiter))
        }))
    }

    fn best_without_header(&self, texts: &[usize]) -> Option<Candidate> {
        let rows = texts
            .iter()
            .map(|&index| self.lines[index])
            .filter(|line| line.contains(|letter: char| letter.is_ascii_digit()));
        let splitter =
            |delimiter, joins_angles| Splitter { joins_angles, ..self.splitter(delimiter) };
        // Words are joined row by row, so a column's other rows may show more.
        let ways = self.delimiters().flat_map(|delimiter| {
            [false, delimiter == b' ' && self.splitter(delimiter).joins_angles]
                .map(|joins| (delimiter, joins))
        });
        let ways: BTreeSet<_> = ways.collect();
        let shapes = rows.take(TRIED_ROWS).flat_map(|line| {
            ways.iter().filter_map(move |&(delimiter, joins)| {
                let cells = splitter(delimiter, joins).contents(line);
                let count = cells.iter().filter(|cell| self.wanted.is_coordinate(cell)).count();
                (count >= self.wanted.roles.len()).then_some((
                    delimiter,
                    joins,
                    Reverse(cells.len()),
                ))
            })
        });
        // Of equals the last wins: the one that joins, and then the narrowest.
        let shapes = shapes.collect::<BTreeSet<_>>().into_iter();
        Self::best(shapes.filter_map(|(delimiter, joins, Reverse(width))| {
            self.without_header(splitter(delimiter, joins), width)
        }))
    }

    fn reading(&self, texts: &[usize]) -> Option<Candidate> {
        // A sentence that names the coordinates is no header if no row fits it.
        let is_header = |found: &Candidate| {
            found.score > 0
                || found.detected.layout.splitter.delimiter != b' '
                    && found.detected.first_row > texts[0]
        };
        match self.hints.header {
            Some(HeaderLine::Absent) => return self.best_without_header(texts),
            Some(HeaderLine::At(line)) => {
                let index = usize::try_from(line.checked_sub(self.first_line)?)
                    .ok()
                    .filter(|&index| index < self.lines.len())?;
                return Self::best(
                    self.delimiters().filter_map(|delimiter| self.with_header(index, delimiter)),
                );
            }
            None => {}
        }
        match self.best_with_header(texts) {
            Some(found) if is_header(&found) => Some(found),
            headed => self.best_without_header(texts).or(headed),
        }
    }

    /// On the British and Irish grids, references may stand for the northing and the easting.
    fn reading_or_references(&self, texts: &[usize]) -> Option<Candidate> {
        let is_given = |part| self.hints.column(part).is_some();
        let of_references =
            Search { wanted: Wanted { roles: &[Role::Reference], ..self.wanted }, ..*self };
        if is_given(Part::Main(Role::Reference)) {
            return of_references.reading(texts);
        } else if self.wanted.lettering().is_none()
            || self.given().any(|given| given.is_some())
            || is_given(Part::Square)
        {
            return self.reading(texts);
        }
        let (own, other) =
            (self.reading(texts), of_references.reading(texts).filter(|found| found.score > 0));
        let Some(other) = other else { return own };
        // Numbers that stay within the first square are more likely offsets in the references' squares, or heights.
        let is_better = |own: &Candidate| match own.detected.layout.square {
            Some(_) => own.score >= other.score,
            None => {
                let [reach, other_reach] = [own.reach, other.reach]
                    .map(|reach| reach * self.wanted.length_unit.unwrap_or(1.0));
                (SIDE..13.0 * SIDE).contains(&reach)
                    || own.score > 0 && own.detected.header.is_some() && other_reach < SIDE
            }
        };
        own.filter(is_better).or(Some(other))
    }

    pub fn detect(&self) -> Result<Detected, String> {
        let lines = self.lines;
        let texts: Vec<usize> =
            (0..lines.len()).filter(|&index| is_text(lines[index])).take(PREAMBLE).collect();
        let first_text = *texts.first().ok_or("the input has no rows")?;
        let or_geometry = |why| titles::of_geometry(self.wanted, lines).unwrap_or(why);
        let refusal = || match self.hints.header {
            Some(HeaderLine::At(line)) => {
                let text =
                    line.checked_sub(self.first_line).and_then(|index| lines.get(index as usize));
                text.map_or(
                    format!("line {line} is skipped or past the end, and cannot be the header"),
                    |text| titles::unknown_header(self.wanted, text, true),
                )
            }
            _ if self.given().all(|given| given.and_then(column_number).is_some()) => format!(
                "no row has coordinates in the columns that {} name; the first line is '{}'",
                self.wanted.flags(),
                excerpt(lines[first_text])
            ),
            _ => titles::unknown_header(self.wanted, lines[first_text], true),
        };
        let Candidate { mut detected, doubt, .. } =
            self.reading_or_references(&texts).ok_or_else(|| or_geometry(refusal()))?;
        if detected.header.is_none() {
            detected.first_row =
                titles::count(self.hints, &mut detected.layout, lines).map_err(or_geometry)?;
        } else if let Some(row) = lines[..detected.first_row].iter().find(|line| {
            self.hints.header.is_none() && is_text(line) && detected.layout.holds(line)
        }) {
            return Err(format!("the row '{}' stands above the header", excerpt(row)));
        }
        doubt.map_or(Ok(detected), Err)
    }
}
