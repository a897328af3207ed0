//! Finds the signs that angles have in columns of their own.
//!
//! A name or the likeness of the two angles is proof. A column that could hold signs without either is asked about.

use super::angle_columns::{Pair, is_of_other_angle, nearest};
use super::coordinate::{Coordinate, unused};
use super::hints::Part;
use super::sheet::{Sheet, prefer};
use super::vocabulary::{BANDS, GRIDS, PLAIN_HEMISPHERES, SIGNS, UNRELATED, ZONES};
use crate::notation::angles::{is_signed, lettered};
use crate::notation::role::Role;
use crate::notation::signs::Sign;

/// Whether a column of signs would change an angle that has no signs of its own.
fn would_turn(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    !sheet[own.column].any(is_signed)
        && sheet[column]
            .any(|cell| Sign::parse(own.role, cell).is_some_and(|sign| sign != Sign::Positive))
}

/// Whether a column's letters would part neighbours by twenty degrees or more, as those of yes and no would.
fn would_scatter(sheet: &Sheet, pair: &Pair, column: usize) -> bool {
    let [(least, lat_span), (_, lon_span)] = pair.map(|own| {
        let values = || sheet.values(own.role, own.column);
        let least = values().fold(f64::MAX, f64::min);
        (least, values().fold(f64::MIN, f64::max) - least)
    });
    let has = |sign| sheet[column].any(|cell| Sign::of_word(Role::Lat, cell) == Some(sign));
    has(Sign::Positive) && has(Sign::Negative) && least >= 10.0 && lat_span.max(lon_span) < 2.0
}

fn is_named_for_signs(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    let name = &sheet[column].name;
    name.is_of_hemispheres() && !name.is_foreign_to(&sheet[own.column].name)
        || name.rank(own.role).is_some() && name.has(SIGNS)
}

/// A column that is named for the angle's signs, and may have some after the rows that were judged.
fn blank_signs(sheet: &Sheet, free: &[usize], own: Coordinate) -> Option<usize> {
    let is_fitting = |&column: &usize| {
        sheet[column].is_empty()
            && is_named_for_signs(sheet, own, column)
            && match sheet[column].name.is_of_east_and_west() {
                true => own.role == Role::Lon,
                false => own.role == Role::Lat || column == own.last() + 1,
            }
    };
    nearest(sheet, own, free.iter().copied().filter(is_fitting).collect())
}

/// The column whose name says that it has the angle's signs.
fn named_signs(sheet: &Sheet, free: &[usize], own: Coordinate) -> Result<Option<usize>, String> {
    let is_own = |column: usize| sheet[column].name.rank(own.role).is_some();
    let says_so = |column: usize| is_named_for_signs(sheet, own, column);
    let is_fitting = |&column: &usize| {
        let cells = &sheet[column];
        // NS can be the number of satellites, which 1 would fit.
        let may_be_symbols = is_own(column) || cells.name.has(PLAIN_HEMISPHERES);
        (says_so(column) || is_own(column))
            && cells.most(|cell| Sign::of_word(own.role, cell).is_some())
            || says_so(column)
                && may_be_symbols
                && cells.all(|cell| Sign::parse(own.role, cell).is_some())
                && (is_own(column) || own.role == Role::Lat)
    };
    let is_damaged = |&column: &usize| {
        let is_sign =
            |cell: &str| Role::GEODETIC.iter().any(|&role| Sign::of_word(role, cell).is_some());
        says_so(column)
            && !sheet[own.column].any(is_signed)
            && sheet[column].most(|cell| {
                !is_sign(cell)
                    && (is_own(column) && cell.len() < 3 || !cell.contains(char::is_numeric))
            })
    };
    let found = nearest(sheet, own, free.iter().copied().filter(is_fitting).collect());
    match free.iter().copied().find(is_damaged).filter(|_| found.is_none()) {
        Some(column) => Err(format!(
            "{} seems to hold signs, but not as N, S, E and W; give --ignore {} if it does not",
            sheet.title(column),
            sheet.choice(column)
        )),
        None => Ok(found),
    }
}

pub fn attach(sheet: &Sheet, pair: &mut Pair) -> Result<(), String> {
    // Letters for both angles, each after its own or under its name, are signs whatever else their names say.
    let twins = pair.map(|own| {
        (0..sheet.width()).find(|&column| {
            (column == own.last() + 1 || sheet[column].name.rank(own.role).is_some())
                && sheet[column].all(|cell| Sign::of_word(own.role, cell).is_some())
        })
    });
    let is_twin = |column: usize| twins.contains(&Some(column)) && !twins.contains(&None);
    // A band's S is in the north.
    let is_of_grid = |column: usize| {
        !is_twin(column) && [BANDS, ZONES].iter().any(|list| sheet[column].name.has(list))
    };
    // Who writes one angle with a minus hardly gives the other's sign elsewhere.
    let has_minus = pair.iter().any(|own| sheet[own.column].any(|cell| cell.starts_with('-')));
    let free_for = |pair: &Pair, own: Coordinate| {
        let mut free = unused(sheet.unnamed(), pair);
        free.retain(|&column| !is_of_grid(column) && !is_of_other_angle(sheet, own, column));
        free
    };
    let mut possible = [Vec::new(), Vec::new()];
    for index in 0..2 {
        let own = pair[index];
        let mut free = free_for(pair, own);
        pair[index].sign = match sheet.given(Part::Sign(own.role))?.or(own.sign) {
            None => named_signs(sheet, &free, own)?,
            known => known,
        };
        free.retain(|&column| {
            let is_beside = column == own.last() + 1 || column + 1 == own.column;
            let name = &sheet[column].name;
            let is_sign = |cell: &str| Sign::of_word(own.role, cell).is_some();
            (sheet[column].all(is_sign) || is_beside && sheet[column].most(is_sign))
                && (is_twin(column) || !name.has(UNRELATED) && !would_scatter(sheet, pair, column))
                && !name.has(GRIDS)
                && (is_beside || !name.has("dir direction orientation"))
        });
        prefer(&mut free, |column| sheet[column].name.has(SIGNS));
        possible[index] = pair[index].sign.map_or(free, |column| vec![column]);
    }
    let is_alike = |lat: usize, lon: usize| {
        lat + pair[1].last() == lon + pair[0].last()
            || lat + pair[1].column == lon + pair[0].column
            || lat.abs_diff(lon) == 1
    };
    let both = possible[0].iter().flat_map(|&lat| possible[1].iter().map(move |&lon| [lat, lon]));
    let alike: Vec<_> = both.filter(|&[lat, lon]| is_alike(lat, lon)).collect();
    let alike = alike.first().filter(|_| alike.len() == 1 && !has_minus);
    for index in 0..2 {
        let own = pair[index];
        let has_own_signs = sheet[own.column].any(is_signed);
        let sign = own.sign.or(alike.map(|columns| columns[index]).filter(|_| !has_own_signs));
        let doubt = possible[index].iter().find(|&&column| would_turn(sheet, own, column));
        if let (None, Some(&column)) = (sign, doubt) {
            return Err(sheet.question(Part::Sign(own.role), column));
        }
        let sign = sign.or_else(|| blank_signs(sheet, &free_for(pair, own), own));
        let may_lack_sign = sign.is_some_and(|column| !would_turn(sheet, own, column));
        pair[index] = Coordinate { sign, may_lack_sign, ..own };
    }
    Ok(())
}

/// Whether the letter O means west, by the language of the header or by the other letter that is used.
pub fn is_o_west(sheet: &Sheet, lon: Coordinate) -> Option<bool> {
    let columns = || lon.parts().map(|(_, column)| &sheet[column]);
    let shows = |names: &str, letter: char| {
        let has_letter = |cell: &str| lettered(cell).is_some_and(|(own, ..)| own == letter);
        columns().any(|column| column.name.has(names) || column.any(has_letter))
    };
    match (
        shows("longitud longitudine oeste ouest eo e", 'E'),
        shows("lange laenge langengrad w", 'W'),
    ) {
        (true, false) => Some(true),
        (false, true) => Some(false),
        _ => None,
    }
}
