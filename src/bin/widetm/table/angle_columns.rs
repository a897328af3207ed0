//! Finds the minutes, seconds and signs that angles have in columns of their own.
//!
//! A name or the likeness of the two angles is proof. A column that could be such a part without either is asked about.

use super::coordinate::{Coordinate, unused};
use super::headed::{prefer, unit_of};
use super::hints::Part;
use super::names::Unit;
use super::sheet::{Sheet, is_whole};
use super::vocabulary::{BANDS, GRIDS, SIGNS, UNRELATED, ZONES};
use crate::notation::angles::{is_signed, lettered};
use crate::notation::role::Role;
use crate::notation::signs::Sign;

type Pair = [Coordinate; 2];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    /// Its cells fit.
    Possible,
    /// Its name fits too, but not that of the angle.
    Likely,
    Certain,
}

fn is_of_other_angle(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    Role::ALL
        .iter()
        .any(|&role| role != own.role && role.is_angle() && sheet[column].name.rank(role).is_some())
}

/// Of several, those of the angle's own point, and of them the nearest after it.
fn nearest(sheet: &Sheet, own: Coordinate, mut columns: Vec<usize>) -> Option<usize> {
    let family = sheet[own.column].name.family();
    prefer(&mut columns, |column| family.iter().all(|word| sheet[column].name.has(word)));
    columns.into_iter().min_by_key(|&column| (column.abs_diff(own.last()), column < own.last()))
}

fn find_number(
    sheet: &Sheet,
    pair: &Pair,
    own: Coordinate,
    unit: Unit,
) -> Option<(usize, Evidence)> {
    let could_be = |&column: &usize| {
        // A row may give a decimal number in place of its parts.
        let mut rows = sheet[own.last()]
            .cells
            .iter()
            .zip(&sheet[column].cells)
            .filter(|(_, part)| !part.is_empty());
        let follows_whole =
            2 * rows.clone().filter(|(before, _)| is_whole(before)).count() >= rows.clone().count();
        (rows.next().is_none() || follows_whole && sheet[column].is_under_sixty())
            && !sheet[column].name.is_about(own.role)
            && !is_of_other_angle(sheet, own, column)
    };
    let free: Vec<_> = unused(sheet.unnamed(), pair).into_iter().filter(could_be).collect();
    let has_unit = |column: usize| unit_of(sheet, own.role, column) == Some(unit);
    let named = free
        .iter()
        .copied()
        .filter(|&column| has_unit(column) && sheet[column].name.rank(own.role).is_some());
    let next = Some(own.last() + 1).filter(|next| free.contains(next) && !sheet[*next].is_empty());
    (nearest(sheet, own, named.collect()).map(|column| (column, Evidence::Certain))).or(next.map(
        |next| {
            // The m of `depth_m` is a metre.
            let is_likely =
                has_unit(next) && !sheet[next].name.is_foreign_to(&sheet[own.column].name);
            (next, if is_likely { Evidence::Likely } else { Evidence::Possible })
        },
    ))
}

/// A column that is named as a part of the angle, whatever its cells are.
fn named_number(sheet: &Sheet, pair: &Pair, own: Coordinate, unit: Unit) -> Option<usize> {
    unused(sheet.unnamed(), pair).into_iter().find(|&column| {
        let name = &sheet[column].name;
        unit_of(sheet, own.role, column) == Some(unit)
            && name.rank(own.role).is_some()
            && !name.is_about(own.role)
            && !name.is_foreign_to(&sheet[own.column].name)
            && !sheet[column].is_empty()
    })
}

fn attach_numbers(sheet: &Sheet, pair: &mut Pair, unit: Unit) -> Result<(), String> {
    let part = |role| if unit == Unit::Minutes { Part::Minutes(role) } else { Part::Seconds(role) };
    let mut found = [None; 2];
    for (found, &own) in found.iter_mut().zip(&*pair) {
        let known = sheet.given(part(own.role))?.or(if unit == Unit::Minutes {
            own.minutes
        } else {
            own.seconds
        });
        let is_open =
            sheet.hints.angles.are_degrees() && (unit == Unit::Minutes || own.minutes.is_some());
        if known.is_some() && !is_open {
            return Err(format!(
                "{} needs degrees and minutes, and no other unit",
                part(own.role).flag()
            ));
        }
        *found = (known.map(|column| (column, Evidence::Certain)))
            .or_else(|| find_number(sheet, pair, own, unit).filter(|_| is_open));
    }
    for (own, _) in pair.iter().zip(found).filter(|(_, found)| found.is_none()) {
        let is_expected = (unit == Unit::Minutes || own.minutes.is_some())
            && (sheet[own.last()].is_whole() || found.iter().any(Option::is_some));
        if let Some(column) = named_number(sheet, pair, *own, unit).filter(|_| is_expected) {
            return Err(sheet.question(part(own.role), column));
        }
    }
    for (index, own) in pair.iter_mut().enumerate() {
        let Some((column, evidence)) = found[index] else { continue };
        let of_other = found[1 - index].map(|(_, evidence)| evidence);
        match evidence {
            Evidence::Possible if of_other.is_none() => continue,
            Evidence::Certain => {}
            Evidence::Likely if of_other >= Some(Evidence::Likely) => {}
            _ => return Err(sheet.question(part(own.role), column)),
        }
        *(if unit == Unit::Minutes { &mut own.minutes } else { &mut own.seconds }) = Some(column);
    }
    Ok(())
}

/// Whether a column of signs would change an angle that has no signs of its own.
fn would_turn(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    !sheet[own.column].any(is_signed)
        && sheet[column]
            .any(|cell| Sign::parse(own.role, cell).is_some_and(|sign| sign != Sign::Positive))
}

/// The column whose name says that it has the angle's signs.
fn named_signs(sheet: &Sheet, free: &[usize], own: Coordinate) -> Result<Option<usize>, String> {
    let is_own = |column: usize| sheet[column].name.rank(own.role).is_some();
    let says_so = |column: usize| {
        let name = &sheet[column].name;
        name.is_of_hemispheres() && !name.is_foreign_to(&sheet[own.column].name)
            || is_own(column) && name.has(SIGNS)
    };
    let is_fitting = |&column: &usize| {
        let cells = &sheet[column];
        // NS can be the number of satellites, which 1 would fit.
        let may_be_symbols = is_own(column) || cells.name.has("hemisphere hemi hem");
        (says_so(column) || is_own(column))
            && cells.most(|cell| Sign::of_word(own.role, cell).is_some())
            || says_so(column)
                && may_be_symbols
                && cells.all(|cell| Sign::parse(own.role, cell).is_some())
                && (is_own(column) || own.role == Role::Lat)
            || says_so(column) && sheet.rows() == 0 && column == own.last() + 1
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

fn attach_signs(sheet: &Sheet, pair: &mut Pair) -> Result<(), String> {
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
    let mut possible = [Vec::new(), Vec::new()];
    for index in 0..2 {
        let own = pair[index];
        let mut free = unused(sheet.unnamed(), pair);
        free.retain(|&column| !is_of_grid(column) && !is_of_other_angle(sheet, own, column));
        pair[index].sign = match sheet.given(Part::Sign(own.role))?.or(own.sign) {
            None => named_signs(sheet, &free, own)?,
            known => known,
        };
        free.retain(|&column| {
            let is_beside = column == own.last() + 1 || column + 1 == own.column;
            let name = &sheet[column].name;
            let is_sign = |cell: &str| Sign::of_word(own.role, cell).is_some();
            (sheet[column].all(is_sign) || is_beside && sheet[column].most(is_sign))
                && (is_twin(column) || !name.has(UNRELATED))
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
    for (index, own) in pair.iter_mut().enumerate() {
        let has_own_signs = sheet[own.column].any(is_signed);
        own.sign = own.sign.or(alike.map(|columns| columns[index]).filter(|_| !has_own_signs));
        match (own.sign, possible[index].iter().find(|&&column| would_turn(sheet, *own, column))) {
            (None, Some(&column)) => return Err(sheet.question(Part::Sign(own.role), column)),
            (sign, _) => {
                own.may_lack_sign = sign.is_some_and(|column| !would_turn(sheet, *own, column))
            }
        }
    }
    Ok(())
}

pub fn attach(sheet: &Sheet, pair: &mut Pair) -> Result<(), String> {
    attach_numbers(sheet, pair, Unit::Minutes)?;
    attach_numbers(sheet, pair, Unit::Seconds)?;
    attach_signs(sheet, pair)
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
