//! Finds the northing and the easting of a table that has no header.

use std::ops::RangeInclusive;

use super::sheet::Sheet;
use super::zone_columns::ZoneColumns;
use crate::notation::numbers::lettered_length;
use crate::notation::role::Role;

/// In metres. No height reaches it.
const TALLEST: f64 = 9000.0;
/// Those of UTM, in metres.
const EASTINGS: RangeInclusive<f64> = 100_000.0..=900_000.0;
const NORTHINGS: RangeInclusive<f64> = 0.0..=10_000_000.0;

fn letter_role(sheet: &Sheet, column: usize) -> Option<Role> {
    let has = |role, cell: &str| lettered_length(cell).is_some_and(|(_, own, _)| own == role);
    Role::PLANAR
        .into_iter()
        .find(|&role| sheet.columns.get(column).is_some_and(|own| own.most(|cell| has(role, cell))))
}

pub fn is_length(sheet: &Sheet, column: usize) -> bool {
    Role::PLANAR.iter().any(|&role| sheet.holds(role, column))
}

/// Whether a column reads as a length, but is a label such as `N123456`.
pub fn is_decoy(sheet: &Sheet, column: usize) -> bool {
    let is_plain = |other: usize| is_length(sheet, other) && letter_role(sheet, other).is_none();
    letter_role(sheet, column).is_some()
        && is_plain(column + 1)
        && is_plain(column + 2)
        && sheet.largest(Role::Easting, column + 2) > TALLEST
}

/// Whether the letters say that the easting comes first.
pub fn is_east_first(sheet: &Sheet, first: usize) -> bool {
    (letter_role(sheet, first), letter_role(sheet, first + 1))
        == (Some(Role::Easting), Some(Role::Northing))
}

pub fn is_lettered(sheet: &Sheet, first: usize) -> bool {
    letter_role(sheet, first).is_some() && letter_role(sheet, first + 1).is_some()
}

/// Whether both columns from one are larger than any height.
pub fn are_large(sheet: &Sheet, first: usize) -> bool {
    [first, first + 1]
        .iter()
        .all(|&column| Role::PLANAR.iter().any(|&role| sheet.largest(role, column) > TALLEST))
}

/// Whether most rows have a northing and an easting of their zones in these columns.
pub fn fit_zones(sheet: &Sheet, zones: &ZoneColumns, [north, east]: [usize; 2]) -> bool {
    let points = sheet.values(Role::Northing, north).zip(sheet.values(Role::Easting, east));
    let fits = |(row, (north, east)): (usize, (f64, f64))| {
        let zone = zones
            .read(|column| sheet[column].cells.get(row))
            .filter(|_| !(north + east).is_nan())?;
        let is_on_grid = if zone.number == 0 {
            east > TALLEST
        } else {
            EASTINGS.contains(&east) && zone.side.fits(north)
        };
        Some(is_on_grid && NORTHINGS.contains(&north))
    };
    let verdicts: Vec<bool> = points.enumerate().filter_map(fits).collect();
    2 * verdicts.iter().filter(|&&fits| fits).count() > verdicts.len()
}
