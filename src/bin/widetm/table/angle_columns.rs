//! Finds the minutes and seconds that angles have in columns of their own.
//!
//! A name or the likeness of the two angles is proof. A column that could be such a part without either is asked about.

use super::coordinate::{Coordinate, unused};
use super::headed::unit_of;
use super::hints::Part;
use super::names::Unit;
use super::sheet::{Sheet, is_whole, prefer};
use super::vocabulary::DEGREES;
use crate::notation::role::Role;

pub type Pair = [Coordinate; 2];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    /// Its cells fit.
    Possible,
    /// Its name fits too, but not that of the angle.
    Likely,
    Certain,
}

pub fn is_of_other_angle(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    Role::ALL
        .iter()
        .any(|&role| role != own.role && role.is_angle() && sheet[column].name.rank(role).is_some())
}

/// Of several, those of the angle's own point, and of them the nearest after it.
pub fn nearest(sheet: &Sheet, own: Coordinate, mut columns: Vec<usize>) -> Option<usize> {
    let family = sheet[own.column].name.family();
    prefer(&mut columns, |column| family.iter().all(|word| sheet[column].name.has(word)));
    columns.into_iter().min_by_key(|&column| (column.abs_diff(own.last()), column < own.last()))
}

/// Whether `lat_min` may be a bound, as in `lat,lon,lat_min,lon_min`.
fn may_be_least(sheet: &Sheet, own: Coordinate, column: usize) -> bool {
    let (name, mut rows) = (
        &sheet[column].name,
        sheet.values(own.role, own.column).zip(sheet.values(own.role, column)),
    );
    name.has("min")
        && (column != own.column + 1 || name.pieces()[0] == "min")
        && !sheet[own.column].name.has(DEGREES)
        && !rows.any(|(angle, bound)| angle < bound)
        && sheet.rows() > 0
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
    let evidence = |column| {
        if may_be_least(sheet, own, column) { Evidence::Possible } else { Evidence::Certain }
    };
    (nearest(sheet, own, named.collect()).map(|column| (column, evidence(column)))).or(next.map(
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

pub fn attach(sheet: &Sheet, pair: &mut Pair) -> Result<(), String> {
    attach_numbers(sheet, pair, Unit::Minutes)?;
    attach_numbers(sheet, pair, Unit::Seconds)
}
