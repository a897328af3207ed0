//! The first rows of a table by columns, under one reading of its header and its delimiter.

use std::borrow::Cow;
use std::ops::Index;

use super::cells::{Splitter, content};
use super::comments::comment_text;
use super::hints::{Hints, Part, Wanted};
use super::names::Name;
use crate::notation::decimals::plain;
use crate::notation::numbers::loose_value;
use crate::notation::prose::{excerpt, is_listed};
use crate::notation::role::Role;

pub struct Column<'a> {
    /// Empty without a header.
    pub name: Name,
    pub cells: Vec<Cow<'a, str>>,
}

pub struct Sheet<'a> {
    pub hints: &'a Hints,
    pub wanted: Wanted,
    pub columns: Vec<Column<'a>>,
    pub has_header: bool,
    /// The lines above the header, or above the first row.
    pub titles: Vec<&'a str>,
}

pub fn column_number(given: &str) -> Option<usize> {
    given.parse::<usize>().ok()?.checked_sub(1)
}

/// Keeps the columns that pass a test, unless none does.
pub fn prefer(columns: &mut Vec<usize>, passes: impl Fn(usize) -> bool) {
    if columns.iter().any(|&column| passes(column)) {
        columns.retain(|&column| passes(column));
    }
}

fn is_missing(cell: &str) -> bool {
    cell.is_empty() || is_listed("NA N/A #N/A NaN nan NULL null None", cell)
}

impl Column<'_> {
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(AsRef::as_ref).filter(|cell| !is_missing(cell))
    }

    pub fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    pub fn any(&self, holds: impl Fn(&str) -> bool) -> bool {
        self.filled().any(holds)
    }

    /// An empty column has neither all nor most.
    pub fn all(&self, holds: impl Fn(&str) -> bool) -> bool {
        !self.is_empty() && self.filled().all(holds)
    }

    pub fn most(&self, holds: impl Fn(&str) -> bool) -> bool {
        !self.is_empty()
            && 2 * self.filled().filter(|cell| holds(cell)).count() >= self.filled().count()
    }

    /// The most digits that a cell has after its mark.
    pub fn decimals(&self) -> usize {
        let count = |cell: &str| {
            cell.rsplit_once(['.', ','])
                .map_or(0, |(_, end)| end.bytes().take_while(u8::is_ascii_digit).count())
        };
        self.filled().map(count).max().unwrap_or(0)
    }

    pub fn is_whole(&self) -> bool {
        self.most(is_whole)
    }

    /// Whether it could hold minutes or seconds.
    pub fn is_under_sixty(&self) -> bool {
        self.most(|cell| part_of_angle(cell).is_some_and(|value| value.abs() <= 60.0))
    }
}

/// The number of a cell such as `51`, `51'` or `30.2" S`.
fn part_of_angle(cell: &str) -> Option<f64> {
    plain(cell.trim_matches(|letter: char| "°º'´′’\"″” NSEWO".contains(letter)))
}

pub fn is_whole(cell: &str) -> bool {
    part_of_angle(cell).is_some_and(|value| value.fract() == 0.0)
}

impl<'a> Index<usize> for Sheet<'a> {
    type Output = Column<'a>;

    fn index(&self, column: usize) -> &Column<'a> {
        &self.columns[column]
    }
}

impl<'a> Sheet<'a> {
    /// With no rows yet.
    pub fn new(hints: &'a Hints, wanted: Wanted, names: Vec<String>) -> Self {
        let has_header = names.iter().any(|name| !name.is_empty());
        let columns =
            names.into_iter().map(|name| Column { name: Name::new(name), cells: Vec::new() });
        Self { hints, wanted, columns: columns.collect(), has_header, titles: Vec::new() }
    }

    /// Takes the lines that could be rows.
    pub fn fill(&mut self, lines: &[&'a str], splitter: &mut Splitter) {
        let is_remark = |line: &str| {
            comment_text(line).is_some_and(|text| text.starts_with(char::is_whitespace))
        };
        for line in lines.iter().filter(|line| line.contains(char::is_numeric) && !is_remark(line))
        {
            splitter.split(line);
            // Rows that are mostly left out would only cost memory.
            if splitter.fits(line, self.width()) && 4 * splitter.cells.len() >= self.width() {
                for (index, column) in self.columns.iter_mut().enumerate() {
                    column.cells.push(
                        splitter
                            .cells
                            .get(index)
                            .map(|cell| content(&line[cell.clone()]))
                            .unwrap_or_default(),
                    );
                }
            }
        }
    }

    /// Drops the rows without these coordinates, such as one of units, so that they prove nothing.
    pub fn keep_rows_with(&mut self, coordinates: impl Iterator<Item = (Role, usize)> + Clone) {
        let is_kept = |row: usize| {
            coordinates.clone().all(|(role, column)| self.is_value(role, &self[column].cells[row]))
        };
        let kept: Vec<bool> = (0..self.rows()).map(is_kept).collect();
        for column in &mut self.columns {
            let mut kept = kept.iter();
            column.cells.retain(|_| kept.next() == Some(&true));
        }
    }

    pub const fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub fn is_value(&self, role: Role, cell: &str) -> bool {
        self.wanted.is_value(role, cell)
    }

    /// Whether most of a column reads as this coordinate.
    pub fn holds(&self, role: Role, column: usize) -> bool {
        self.columns.get(column).is_some_and(|column| column.most(|cell| self.is_value(role, cell)))
    }

    /// Each row's value in degrees or metres, or NaN.
    pub fn values(&self, role: Role, column: usize) -> impl Iterator<Item = f64> {
        let unit = if role.is_angle() {
            self.hints.angles.unit.1
        } else {
            self.wanted.length_unit.unwrap_or(1.0)
        };
        self[column]
            .cells
            .iter()
            .map(move |cell| loose_value(role, cell).map_or(f64::NAN, |value| value * unit))
    }

    pub fn largest(&self, role: Role, column: usize) -> f64 {
        self.values(role, column).fold(0.0, |largest, value| largest.max(value.abs()))
    }

    /// The columns that a flag's value stands for.
    pub fn named(&self, given: &str) -> Vec<usize> {
        let is_it = |&column: &usize| match column_number(given) {
            Some(number) => number == column,
            None => {
                self.has_header
                    && self[column].name.text.to_lowercase() == given.trim().to_lowercase()
            }
        };
        (0..self.width()).filter(is_it).collect()
    }

    /// The column that the user has named for a part.
    pub fn given(&self, part: Part) -> Result<Option<usize>, String> {
        let Some(given) = self.hints.column(part) else { return Ok(None) };
        match self.named(given)[..] {
            [column] => Ok(Some(column)),
            [] => Err(format!("the table has no column '{given}' for {}", part.flag())),
            [first, second, ..] => Err(self.rivalry(part, [first, second])),
        }
    }

    pub fn ignored(&self) -> Vec<usize> {
        let given = self.hints.columns.iter().filter(|(part, _)| *part == Part::Ignored);
        given.flat_map(|(_, given)| self.named(given)).collect()
    }

    /// The columns that the user has said nothing of.
    pub fn unnamed(&self) -> Vec<usize> {
        let named: Vec<_> =
            self.hints.columns.iter().flat_map(|(_, given)| self.named(given)).collect();
        (0..self.width()).filter(|column| !named.contains(column)).collect()
    }

    /// A column as a flag's value: its name if no shell would mind that, or else its number.
    pub fn choice(&self, column: usize) -> String {
        let name = &self[column].name.text;
        let is_plain = name.starts_with(char::is_alphabetic)
            && name.chars().all(|letter| letter.is_alphanumeric() || "_-./".contains(letter));
        if is_plain && self.named(name) == [column] {
            name.clone()
        } else {
            (column + 1).to_string()
        }
    }

    /// A column in a message.
    pub fn title(&self, column: usize) -> String {
        match excerpt(&self[column].name.text) {
            name if name.is_empty() => format!("column {}", column + 1),
            name => format!("'{name}'"),
        }
    }

    pub fn rivalry(&self, part: Part, columns: [usize; 2]) -> String {
        let [first, second] = columns.map(|column| self.title(column));
        format!(
            "both {first} and {second} could be the {}; choose with {}",
            part.name(),
            part.flag()
        )
    }

    /// The refusal for a column that could be a part, and may be something else.
    pub fn question(&self, part: Part, column: usize) -> String {
        let choice = self.choice(column);
        format!(
            "{} could be the {}; give {} {choice} if it is, or --ignore {choice} if not",
            self.title(column),
            part.name(),
            part.flag()
        )
    }
}
