//! What tells of the southern hemisphere in a table whose zones do not.

use super::coordinate::Coordinate;
use super::names::Name;
use super::sheet::Sheet;
use super::vocabulary::{GRIDS, SOUTHERN, ZONES};
use crate::notation::claims::first_tokens;
use crate::notation::prose::{excerpt, is_listed};
use crate::notation::role::Role;
use crate::notation::signs::SOUTH;
use crate::notation::zones::{Side, ZoneName};

const MOST_CLAUSES: usize = 20;
const SYSTEMS: &str = "datum crs srs projection";

pub struct Clues<'a> {
    pub sheet: &'a Sheet<'a>,
    pub coordinates: &'a [Coordinate],
    /// The columns that have no use so far.
    pub free: &'a [usize],
}

/// As `Este_18S` has.
fn has_southern_zone(name: &Name) -> bool {
    name.words().iter().any(|word| {
        word.starts_with(char::is_numeric)
            && ZoneName::parse(&word.to_uppercase()).is_some_and(|zone| zone.side == Side::LetterS)
    })
}

/// Whether a text names a system of the south, as "UTM zone 19 South" does and "UTM zone 14, South Dakota" does not.
fn names_southern_system(text: &str) -> bool {
    let is_system = |word: &str| is_listed(ZONES, word) || is_listed(GRIDS, word);
    let is_south = |word: &str| is_listed(SOUTH, word);
    let is_number = |word: &str| word.starts_with(char::is_numeric);
    let starts_so = |words: &[&str]| match *words {
        [system, number, side, ..] if is_system(system) && is_number(number) && is_south(side) => {
            true
        }
        [first, second, ..] => {
            first.starts_with("hemis") && is_south(second)
                || is_south(first) && second.starts_with("hemis")
                || first == "utm" && second.len() > 1 && is_south(second)
                || (is_listed(SOUTHERN, first) || first == "sirgas")
                    && (is_number(second) || is_system(second))
        }
        _ => false,
    };
    text.contains("+south")
        || text.split([',', ';']).take(MOST_CLAUSES).map(first_tokens).any(|tokens| {
            let words: Vec<_> = tokens.iter().map(String::as_str).collect();
            (0..words.len()).any(|start| starts_so(&words[start..]))
        })
}

impl Clues<'_> {
    /// Whether the coordinates' names, or the datums of all rows, are those of a southern land.
    pub fn are_australian(&self) -> Result<bool, String> {
        let is_southern = |cell: &str| Name::new(cell.to_owned()).has(SOUTHERN);
        let mut is_so = false;
        for (index, column) in self.sheet.columns.iter().enumerate() {
            let name = &column.name;
            if name.has(SYSTEMS) && column.any(is_southern) {
                if !column.all(is_southern) {
                    return Err(format!(
                        "{} names a southern datum in some rows only; give --hemisphere, or write each zone's after it",
                        self.sheet.title(index)
                    ));
                }
                is_so = true;
            }
            is_so |= name.has(SOUTHERN)
                && (!self.free.contains(&index)
                    || name.has(ZONES)
                    || Role::ALL.iter().any(|&role| name.rank(role).is_some()));
        }
        Ok(is_so)
    }

    /// A column that tells of the hemisphere in a way that is not read: as `Este_18S`, `is_south` or a grid's name.
    fn column(&self) -> Option<usize> {
        let tells = |cell: &str| {
            let name = Name::new(cell.to_owned());
            has_southern_zone(&name) || name.has("south sirgas")
        };
        let is_truth =
            |cell: &str| is_listed("true false t f yes no y n 0 1", &cell.to_lowercase());
        (0..self.sheet.width()).find(|index| {
            let column = &self.sheet[*index];
            if self.free.contains(index) {
                column.name.has(SYSTEMS) && column.any(tells)
                    || column.name.has("south southern north northern") && column.all(is_truth)
            } else {
                self.coordinates.iter().any(|own| own.column == *index)
                    && has_southern_zone(&column.name)
            }
        })
    }

    /// Whether the table has latitudes, and they are of the south.
    fn are_in_latitudes(&self) -> bool {
        let sheet = self.sheet;
        let is_southern = |&column: &usize| {
            let northings = sheet.values(Role::Northing, self.coordinates[0].column);
            let mut rows = sheet.values(Role::Lat, column).zip(northings);
            // A degree is about 111 km.
            sheet[column].name.rank(Role::Lat).is_some()
                && rows
                    .any(|(lat, northing)| lat < 0.0 && (1e7 + 111e3 * lat - northing).abs() < 2e5)
        };
        self.free.iter().any(is_southern)
    }

    pub fn refuse_any(&self) -> Result<(), String> {
        if self.are_in_latitudes() {
            return Err("the zones name no hemisphere, and the table's latitudes are southern; give --hemisphere south".into());
        }
        let title = self.sheet.titles.iter().find(|line| names_southern_system(line));
        let title = title.map(|line| format!("the line '{}'", excerpt(line)));
        match self.column().map(|column| self.sheet.title(column)).or(title) {
            Some(hint) => {
                Err(format!("the zones name no hemisphere, but {hint} may; give --hemisphere"))
            }
            None => Ok(()),
        }
    }
}
