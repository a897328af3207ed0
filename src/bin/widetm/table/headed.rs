//! Finds the coordinates of a table by its header, and holds each name against its cells.

use super::coordinate::{Coordinate, unused};
use super::hints::Part;
use super::names::{Name, Unit};
use super::sheet::{Column, Sheet, column_number, prefer};
use crate::notation::decimals::plain;
use crate::notation::role::Role;
use crate::notation::signs::Sign;

/// In metres. Smaller numbers are more often offsets, errors or counts.
const LEAST_LENGTH: f64 = 1000.0;

/// The columns that the user, or else their names, offer for a coordinate.
fn offered(sheet: &Sheet, role: Role) -> Vec<usize> {
    match sheet.hints.column(Part::Main(role)) {
        Some(given) => {
            let is_name = |&column: &usize| {
                let name = &sheet[column].name.text;
                let has_many_digits =
                    2 * name.matches(char::is_numeric).count() > name.chars().count();
                column_number(given).is_none()
                    || !has_many_digits && !sheet.wanted.is_coordinate(name)
            };
            sheet.named(given).into_iter().filter(is_name).collect()
        }
        None => {
            let mut columns = sheet.unnamed();
            // References show in their cells, under any header that is no row itself.
            let is_name = |column: &Column| {
                !sheet.is_value(role, &column.name.text)
                    && !column.name.text.ends_with(char::is_numeric)
            };
            let by_cells = role == Role::Reference
                && sheet.wanted.lettering().is_some()
                && (sheet.columns.iter().all(is_name)
                    || sheet
                        .columns
                        .iter()
                        .any(|column| column.name.has("grid") && column.name.has("ref")));
            columns.retain(|&column| by_cells || sheet[column].name.rank(role).is_some());
            columns
        }
    }
}

/// Whether the names are those of a header. It needs no rows.
pub fn is_header(sheet: &Sheet) -> bool {
    sheet.wanted.roles.iter().all(|&role| !offered(sheet, role).is_empty())
}

/// Beside a maximum, "min" means no minutes.
pub fn unit_of(sheet: &Sheet, role: Role, column: usize) -> Option<Unit> {
    let has_maximum = || {
        let is_of_role = |name: &Name| name.rank(role).is_some();
        sheet.columns.iter().any(|other| {
            other.name.has("max") && is_of_role(&other.name) == is_of_role(&sheet[column].name)
        })
    };
    sheet[column]
        .name
        .unit()
        .filter(|_| role.is_angle() && !(sheet[column].name.has("min") && has_maximum()))
}

/// The best column, and why it is refused if it is.
fn choose(sheet: &Sheet, role: Role) -> (usize, Option<String>) {
    let mut columns = offered(sheet, role);
    let is_given = sheet.hints.column(Part::Main(role)).is_some();
    if !is_given {
        prefer(&mut columns, |column| !sheet[column].name.is_about(role));
        prefer(&mut columns, |column| {
            !sheet[column].all(|cell| Sign::parse(role, cell).is_some())
                || !sheet[column].name.has("sign")
        });
        prefer(&mut columns, |column| sheet[column].any(|cell| sheet.is_value(role, cell)));
        prefer(&mut columns, |column| unit_of(sheet, role, column).is_none());
        // Offsets and counts are called N and E too.
        prefer(&mut columns, |column| {
            role.is_angle() || sheet.largest(role, column) >= LEAST_LENGTH
        });
        let best = columns.iter().filter_map(|&column| sheet[column].name.rank(role)).min();
        columns.retain(|&column| sheet[column].name.rank(role) == best);
    }
    let doubt = match columns[..] {
        [first, ..] if !is_given && sheet[first].name.is_about(role) => {
            Some(unproven(sheet, role, first))
        }
        [first, second, ..] => Some(sheet.rivalry(Part::Main(role), [first, second])),
        _ => None,
    };
    (columns[0], doubt)
}

fn unproven(sheet: &Sheet, role: Role, column: usize) -> String {
    format!(
        "{} may not be the {} itself; name the columns with {}",
        sheet.title(column),
        role.name(),
        sheet.wanted.flags()
    )
}

/// Whether columns named x and y could hold the coordinates.
fn has_rivals(sheet: &Sheet, role: Role) -> bool {
    let sizes = if role.is_angle() { 0.0..=360.0 } else { LEAST_LENGTH..=f64::MAX };
    ["x", "y"].into_iter().all(|letter| {
        let is_rival = |&column: &usize| {
            sheet[column].name.has(letter)
                && Role::ALL.iter().all(|&role| sheet[column].name.rank(role).is_none())
                && (role.is_angle() || sheet[column].name.unknown_words().is_empty())
                && sheet.holds(role, column)
                && sizes.contains(&sheet.largest(role, column))
        };
        sheet.unnamed().iter().any(is_rival)
    })
}

/// Whether no two other columns have numbers, apart from small counts.
fn stands_alone(sheet: &Sheet, pair: [Coordinate; 2]) -> bool {
    let has_numbers = |&column: &usize| {
        sheet.holds(Role::Lon, column)
            && (!sheet[column].is_whole() || sheet.largest(Role::Lon, column) >= LEAST_LENGTH)
    };
    unused(sheet.unnamed(), &pair).into_iter().filter(has_numbers).count() < 2
}

/// Whether a pair whose names say more than we know has the numbers of places, and not of errors or counts.
fn are_places(sheet: &Sheet, pair: [Coordinate; 2]) -> bool {
    let largest = pair.iter().map(|own| sheet.largest(own.role, own.column)).fold(0.0, f64::max);
    if !pair[0].role.is_angle() {
        return largest >= LEAST_LENGTH;
    }
    let is_fine = pair.iter().all(|own| {
        let has_minutes =
            sheet.columns.get(own.column + 1).is_some_and(|next| next.name.unit().is_some());
        has_minutes
            || sheet[own.column].decimals() >= 3
            || sheet[own.column].most(|cell| plain(cell).is_none())
    });
    if has_rivals(sheet, Role::Lon) {
        is_fine && largest >= 10.0
    } else {
        largest >= if is_fine || stands_alone(sheet, pair) { 1.5 } else { 10.0 }
    }
}

/// Why a pair that was found by its names alone is refused, if it is.
fn doubt_of_pair(sheet: &Sheet, pair @ [north, east]: [Coordinate; 2]) -> Option<String> {
    let [first, second] = pair.map(|own| sheet[own.column].name.unknown_words());
    let is_rare =
        |own: &Coordinate| !own.role.is_angle() && sheet[own.column].name.rank(own.role) > Some(1);
    let needs_proof = !(first.is_empty() && second.is_empty())
        || pair.iter().any(is_rare)
        || !north.role.is_angle() && has_rivals(sheet, north.role);
    let are_of_one_point = first == second
        || (first.is_empty() || second.is_empty())
            && north.column.abs_diff(east.column) == 1
            && pair.iter().all(|own| sheet[own.column].name.is_plain_or_remarked(own.role));
    let can_judge = sheet.wanted.length_unit.is_some() && sheet.holds(north.role, north.column);
    let are_parts = pair.iter().all(|own| {
        unit_of(sheet, own.role, own.column).is_some()
            && sheet[own.column]
                .all(|cell| plain(cell).is_some_and(|value| (0.0..60.0).contains(&value)))
    });
    // Some surveyors' x is north even in UTM.
    let is_x_north = is_rare(&east)
        && sheet[east.column].name.has("x")
        && sheet.largest(east.role, east.column) > 1e6
        && sheet.largest(north.role, north.column) < 1e6;
    let odd = if second.len() > first.len() { east } else { north };
    (!are_of_one_point
        || are_parts
        || is_x_north
        || needs_proof && can_judge && !are_places(sheet, pair))
    .then(|| unproven(sheet, odd.role, odd.column))
}

/// A remark in brackets that the delimiter has cut up moves the later names away from their cells.
fn doubt_of_parting(sheet: &Sheet, last: usize) -> Option<String> {
    let has = |column: usize, brackets: [char; 2]| sheet[column].name.text.contains(brackets);
    let start = (0..last).find(|&column| has(column, ['(', '[']) && !has(column, [')', ']']))?;
    (start + 1..last).any(|column| has(column, [')', ']'])).then(|| {
        format!(
            "the header's names may not stand above their cells, since a remark is cut up at {}; give the columns' numbers with {}",
            sheet.title(start),
            sheet.wanted.flags()
        )
    })
}

/// The coordinates under a header, and why they are refused if they are.
pub fn coordinates(sheet: &Sheet) -> (Vec<Coordinate>, Option<String>) {
    let (coordinates, doubts): (Vec<_>, Vec<_>) = (sheet.wanted.roles.iter())
        .map(|&role| {
            let (column, doubt) = choose(sheet, role);
            (Coordinate::new(role, column), doubt)
        })
        .unzip();
    let is_found = |own: &Coordinate| sheet.hints.column(Part::Main(own.role)).is_none();
    let mut pairs = coordinates.as_chunks().0.iter().filter(|pair| pair.iter().all(is_found));
    let doubt = doubts
        .into_iter()
        .flatten()
        .next()
        .or_else(|| pairs.find_map(|&pair| doubt_of_pair(sheet, pair)))
        .or_else(|| {
            doubt_of_parting(
                sheet,
                coordinates.iter().filter(|own| is_found(own)).map(|own| own.column).max()?,
            )
        });
    (coordinates, doubt)
}
