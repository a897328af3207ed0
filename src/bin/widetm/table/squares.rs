//! Finds British and Irish references: whole, or as a square's letters beside an easting and a northing.

use std::borrow::Cow;

use super::coordinate::{Coordinate, unused};
use super::hints::Part;
use super::sheet::{Column, Sheet, prefer};
use super::vocabulary::{SQUARES, UNRELATED};
use crate::notation::national::{Lettering, MOST_DIGITS, SIDE};
use crate::notation::role::Role;

#[derive(Clone, Copy)]
pub struct SquareColumn {
    pub column: usize,
    pub lettering: Lettering,
    /// The most that the table's eastings and northings have, or none if they are metres with decimals.
    pub digits: Option<usize>,
}

fn has_squares(sheet: &Sheet, lettering: Lettering, column: usize) -> bool {
    sheet[column].most(|cell| lettering.square(cell).is_some())
}

/// Whether a column's numbers could be within a square.
fn has_offsets(sheet: &Sheet, column: usize) -> bool {
    sheet.wanted.length_unit == Some(1.0)
        && sheet.holds(Role::Easting, column)
        && 2 * sheet.values(Role::Easting, column).filter(|&metres| metres >= SIDE).count()
            < sheet.rows()
}

/// Whether letters count the rows, or include A, whose square is open sea.
fn may_be_labels(column: &Column) -> bool {
    let is_next = |pair: &[Cow<str>]| matches!((pair[0].as_bytes(), pair[1].as_bytes()), ([this], [next]) if this + 1 == *next);
    column.any(|cell| cell.eq_ignore_ascii_case("a"))
        || column.cells.len() > 1 && column.cells.windows(2).all(is_next)
}

/// Without a header, the easting and then the northing follow the letters.
pub fn without_header(sheet: &Sheet) -> Option<Vec<Coordinate>> {
    let lettering = sheet.wanted.lettering()?;
    let is_start = |&column: &usize| {
        has_squares(sheet, lettering, column)
            && has_offsets(sheet, column + 1)
            && has_offsets(sheet, column + 2)
    };
    let start =
        sheet.given(Part::Square).ok()?.into_iter().chain(sheet.unnamed()).find(is_start)?;
    Some(vec![
        Coordinate::new(Role::Northing, start + 2),
        Coordinate::new(Role::Easting, start + 1),
    ])
}

pub fn search(sheet: &Sheet, coordinates: &[Coordinate]) -> Result<Option<SquareColumn>, String> {
    let [north, east] = coordinates else { return Ok(None) };
    let pair = [north.column, east.column];
    let mut columns = unused(sheet.unnamed(), coordinates);
    let before = pair[0].min(pair[1]).wrapping_sub(1);
    if !sheet.has_header
        && !north.role.is_angle()
        && sheet.wanted.lettering() != Some(Lettering::British)
        && columns.contains(&before)
        && sheet[before].all(|cell| Lettering::British.square(cell).is_some())
        && pair.iter().all(|&column| has_offsets(sheet, column))
    {
        return Err(format!(
            "the rows look like British references, whose grid is --epsg 27700; give --ignore {} if the letters are labels",
            sheet.choice(before)
        ));
    }
    let Some(lettering) = sheet.wanted.lettering() else { return Ok(None) };
    // One letter is a label as often as not.
    let is_label = |column: usize| {
        lettering == Lettering::Irish
            && sheet[column].name.has(UNRELATED)
            && !sheet[column].name.has(SQUARES)
    };
    columns.retain(|&column| has_squares(sheet, lettering, column) && !is_label(column));
    let is_proven = |column: usize| {
        let name = &sheet[column].name;
        name.has(SQUARES)
            || column == before
                && !name.is_foreign_to(&sheet[east.column].name)
                && !may_be_labels(&sheet[column])
    };
    prefer(&mut columns, is_proven);
    prefer(&mut columns, |column| sheet[column].name.has(SQUARES));
    let column = match (sheet.given(Part::Square)?, &columns[..]) {
        (Some(column), _) => column,
        _ if columns.is_empty() || !pair.iter().all(|&column| has_offsets(sheet, column)) => {
            return Ok(None);
        }
        (_, &[first, second, ..]) => return Err(sheet.rivalry(Part::Square, [first, second])),
        _ if is_proven(columns[0]) => columns[0],
        _ => return Err(sheet.question(Part::Square, columns[0])),
    };
    let cells = || pair.iter().flat_map(|&column| sheet[column].filled());
    let longest = cells().map(str::len).max().unwrap_or(MOST_DIGITS).min(MOST_DIGITS);
    let digits = Some(longest).filter(|_| !cells().any(|cell| cell.contains(['.', ','])));
    Ok(Some(SquareColumn { column, lettering, digits }))
}

/// Another column of references, or a northing and an easting, that place the same points more finely.
fn finer_rival(sheet: &Sheet, column: usize) -> Option<String> {
    let (scheme, others) = (sheet.wanted.scheme?, sheet.unnamed());
    let corners = |column: usize| {
        sheet[column].cells.iter().map(move |cell| scheme.read(cell).unwrap_or([f64::NAN; 2]))
    };
    let digits = |cell: &str| cell.matches(char::is_numeric).count() / 2;
    let side = SIDE / 10_f64.powi(sheet[column].filled().map(digits).max()? as i32);
    // Rounding may have put a reference in the next square.
    let refines = |axis: usize, values: &mut dyn Iterator<Item = f64>| {
        let gaps: Vec<_> = values
            .zip(corners(column))
            .map(|(value, corner)| (value - corner[axis]).abs())
            .collect();
        2 * gaps.iter().filter(|&&gap| gap < side).count() > gaps.len()
            && gaps.iter().any(|gap| (1.0..side).contains(gap))
    };
    let finer = others.iter().find(|&&other| {
        sheet.holds(Role::Reference, other)
            && (0..2).all(|axis| refines(axis, &mut corners(other).map(|corner| corner[axis])))
    });
    let numbers = |axis: usize| {
        let role = Role::PLANAR[axis];
        let is_finer = |&&other: &&usize| {
            sheet.holds(role, other) && refines(axis, &mut sheet.values(role, other))
        };
        others.iter().find(is_finer).map(|&other| sheet.choice(other))
    };
    match finer {
        Some(&other) => Some(format!("--reference {}", sheet.choice(other))),
        None => Some(format!("--northing {} --easting {}", numbers(0)?, numbers(1)?)),
    }
}

/// Labels and postcodes look like references too. Why a column may be such, or not the best, if the user has not named it.
pub fn doubt_of_references(sheet: &Sheet, column: usize) -> Option<String> {
    if sheet.hints.column(Part::Main(Role::Reference)).is_some()
        || sheet.wanted.lettering().is_none()
    {
        return None;
    } else if let Some(flags) = finer_rival(sheet, column) {
        return Some(format!(
            "{} is coarser than other columns; give {flags} for those, or --reference {}",
            sheet.title(column),
            sheet.choice(column)
        ));
    }
    let is_known = sheet[column].name.has("gridref grid ngr osgr");
    let is_short = sheet.width() > 1 && sheet[column].most(|cell| cell.len() < 5);
    let is_length = |&other: &usize| {
        sheet.holds(Role::Easting, other)
            && (0.1 * SIDE..13.0 * SIDE).contains(&sheet.largest(Role::Easting, other))
    };
    let has_lengths = sheet.unnamed().into_iter().filter(is_length).count() > 1;
    (!is_known && (is_short || has_lengths)).then(|| {
        format!(
            "{} may hold grid references or labels; give --reference {}, or name other columns with --northing and --easting",
            sheet.title(column),
            sheet.choice(column)
        )
    })
}
