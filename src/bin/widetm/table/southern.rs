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

const SYSTEMS: &str = "datum crs srs projection";

pub struct Signs<'a> {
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

/// Like "UTM zone 19 South", and unlike "Wells of South Dakota".
fn is_southern_title(line: &str) -> bool {
    let tokens = first_tokens(line);
    let has = |list: &str| tokens.iter().any(|token| is_listed(list, token));
    let is_zone = |token: &str| token.parse().is_ok_and(|number: u8| (1..=60).contains(&number));
    let tells = |first: &str, second: &str| {
        is_zone(first) && is_listed(SOUTH, second) && (has(ZONES) || has(GRIDS))
            || first.starts_with("hemis") && is_listed(SOUTH, second)
            || is_listed(SOUTH, first) && second.starts_with("hemis")
    };
    has(SOUTHERN) || tokens.windows(2).any(|pair| tells(&pair[0], &pair[1]))
}

impl Signs<'_> {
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
        let title = self.sheet.titles.iter().find(|line| is_southern_title(line));
        let title = title.map(|line| format!("the line '{}'", excerpt(line)));
        match self.column().map(|column| self.sheet.title(column)).or(title) {
            Some(hint) => {
                Err(format!("the zones name no hemisphere, but {hint} may; give --hemisphere"))
            }
            None => Ok(()),
        }
    }
}
