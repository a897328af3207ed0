//! Finds what a table says of its datum or its grid: in its coordinates' names, in a column, or above its rows.

use std::collections::HashMap;

use super::coordinate::{Coordinate, unused};
use super::sheet::{Sheet, prefer};
use super::vocabulary::{DATUMS, FORMER, GRIDS, UNRELATED, VERTICAL};
use crate::notation::claims::{AUTHORITIES, Claim};
use crate::notation::datums::Datum;
use crate::notation::role::Role;

/// The most texts of a column whose meaning is remembered. Beyond them, a new one claims nothing.
const MOST_TEXTS: usize = 500;
/// The most lines above the rows that are searched.
const MOST_TITLES: usize = 100;

#[derive(Default)]
pub struct Claims {
    /// They hold for every row.
    pub general: Vec<Claim>,
    pub column: Option<usize>,
    is_of_codes: bool,
    /// The table has both angles and lengths, and a code could be that of the others.
    has_both_kinds: bool,
    is_planar: bool,
    known: HashMap<String, Option<Claim>>,
}

fn find_column(sheet: &Sheet, coordinates: &[Coordinate], has_both_kinds: bool) -> Option<usize> {
    let own = coordinates[0];
    let is_one = |&column: &usize| {
        let (name, mut cells) = (&sheet[column].name, sheet[column].filled().take(5));
        let is_of_others = has_both_kinds
            && if own.role.is_angle() { name.has(GRIDS) } else { name.has("geodetic lat latlon") };
        if name.has(VERTICAL)
            || is_of_others
            || name.has(FORMER) && !sheet[own.column].name.has(FORMER)
        {
            false
        } else if name.has(DATUMS) || name.has(AUTHORITIES) {
            sheet[column].is_empty()
                || cells.any(|cell| Claim::in_cell(cell, name.has(AUTHORITIES)).is_some())
        } else {
            !name.has(UNRELATED)
                && !sheet[column].is_empty()
                && cells.all(|cell| cell.len() < 30 && Claim::in_text(cell).is_some())
        }
    };
    let mut columns: Vec<_> =
        unused(sheet.unnamed(), coordinates).into_iter().filter(is_one).collect();
    prefer(&mut columns, |column| !sheet[column].is_empty());
    prefer(&mut columns, |column| {
        sheet[own.column].name.pieces().iter().any(|piece| sheet[column].name.has(piece))
    });
    columns.into_iter().min_by_key(|column| column.abs_diff(own.column))
}

impl Claims {
    pub fn new(sheet: &Sheet, coordinates: &[Coordinate]) -> Self {
        let is_planar = !coordinates[0].role.is_angle();
        let others = if is_planar { Role::GEODETIC } else { Role::PLANAR };
        // `check` reads both, and they must be of one datum.
        let has_both_kinds = coordinates.len() < 4
            && others.iter().all(|&role| {
                sheet.columns.iter().any(|column| {
                    column.name.rank(role).is_some() || !is_planar && column.name.has("x y")
                })
            });
        let mut general: Vec<_> = coordinates
            .iter()
            .flat_map(|own| Claim::in_name(&sheet[own.column].name.text))
            .collect();
        general.sort_unstable();
        general.dedup();
        let is_settled = general.iter().any(|claim| matches!(claim, Claim::Code(_)));
        let column = find_column(sheet, coordinates, has_both_kinds).filter(|_| !is_settled);
        let is_of_codes = column.is_some_and(|column| sheet[column].name.has(AUTHORITIES));
        Self { general, column, is_of_codes, has_both_kinds, is_planar, known: HashMap::new() }
    }

    /// They count if nothing nearer to the coordinates speaks, and if they agree.
    pub fn read_titles<'a>(&mut self, titles: impl Iterator<Item = &'a str>) {
        if self.general.is_empty() && self.column.is_none() && !self.has_both_kinds {
            let mut claims = titles.take(MOST_TITLES).filter_map(Claim::in_title);
            self.general.extend(claims.next().filter(|&first| claims.all(|other| other == first)));
        }
    }

    pub fn of_cell(&mut self, cell: &str) -> Option<Claim> {
        if let Some(&known) = self.known.get(cell) {
            return known;
        } else if self.known.len() >= MOST_TEXTS {
            return None;
        }
        let is_of_others = |claim: &Claim| {
            let is_number =
                cell.to_lowercase().contains("epsg") || cell.starts_with(char::is_numeric);
            matches!(*claim, Claim::Code(code) if self.has_both_kinds && is_number && Datum::by_code(code).is_some() == self.is_planar)
        };
        let claim = Claim::in_cell(cell, self.is_of_codes).filter(|claim| !is_of_others(claim));
        *self.known.entry(cell.to_owned()).or_insert(claim)
    }
}
