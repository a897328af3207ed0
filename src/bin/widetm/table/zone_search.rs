//! Finds the columns of zones, and of their bands or hemispheres, by their names and their cells.

use widetm::utm::Hemisphere;

use super::coordinate::{Coordinate, unused};
use super::hints::{Part, Zones};
use super::names::Name;
use super::sheet::{Column, Sheet, prefer};
use super::southern::Clues;
use super::vocabulary::{BANDS, GRIDS, PLAIN_HEMISPHERES, UNRELATED, ZONE_FILLERS, ZONES};
use super::zone_columns::ZoneColumns;
use crate::notation::role::Role;
use crate::notation::zones::{NORTHINGS_OF_BAND_S, Side, ZoneName};

const SOUTH: Side = Side::Known(Hemisphere::South);

fn is_side(cell: &str) -> bool {
    Side::parse(cell).is_some()
}

/// With no header to go by, "Nord" is more likely a place.
fn is_plain_side(cell: &str) -> bool {
    cell != "m" && is_side(cell) && (cell.len() == 1 || cell.to_lowercase().ends_with("th"))
}

/// A zone with a letter or a word. A small m is a height's unit.
fn is_lettered(cell: &str) -> bool {
    cell.ends_with(char::is_alphabetic)
        && !cell.contains(['.', 'm'])
        && ZoneName::parse(cell).is_some()
}

/// Whether a name has a word of the list, and nothing that makes another thing of it.
fn is_named(name: &Name, list: &str) -> bool {
    name.has(list) && (name.has(GRIDS) || name.rest(&[ZONES, BANDS, ZONE_FILLERS]).is_empty())
}

/// Whether a column of this name may hold zones, which is needed before its cells can be split.
pub fn names_zones(name: &Name) -> bool {
    name.has(ZONES) || name.pieces() == ["utm"]
}

/// Without a header, a bare number could be anything. A label may look like a zone, but not in nearly every row.
pub fn without_header(sheet: &Sheet) -> Option<ZoneColumns> {
    if matches!(sheet.wanted.zones, Zones::Nothing) {
        return None;
    }
    let is_steady = |column: &Column, holds: fn(&str) -> bool| {
        !column.is_empty()
            && 3 * column.filled().filter(|cell| holds(cell)).count() >= 2 * column.cells.len()
    };
    let free = sheet.unnamed();
    let side_after = |zone: usize| {
        let has_sides =
            |next: &usize| free.contains(next) && is_steady(&sheet[*next], is_plain_side);
        Some(zone + 1).filter(|_| !sheet[zone].most(is_lettered)).filter(has_sides)
    };
    let side = sheet.given(Part::Band).ok()?;
    let is_zone = |&column: &usize| {
        is_steady(&sheet[column], is_lettered)
            || sheet[column].most(is_lettered)
                && sheet[column].all(|cell| ZoneName::parse(cell).is_some())
            || (side_after(column).is_some() || side == Some(column + 1))
                && is_steady(&sheet[column], |cell| {
                    !cell.contains('.') && ZoneName::parse(cell).is_some()
                })
    };
    let zone = sheet.given(Part::Zone).ok()?.or(free.iter().copied().find(is_zone))?;
    Some(ZoneColumns::new(Some(zone), side.or(side_after(zone))))
}

struct Search<'a> {
    sheet: &'a Sheet<'a>,
    coordinates: &'a [Coordinate],
    free: Vec<usize>,
}

impl Search<'_> {
    fn zone(&self) -> Result<Option<usize>, String> {
        let sheet = self.sheet;
        let is_needed = matches!(sheet.wanted.zones, Zones::Whole(_));
        let has_zones = |column: usize| sheet[column].most(|cell| ZoneName::parse(cell).is_some());
        let pick = |passes: &dyn Fn(usize) -> bool| {
            self.free.iter().copied().filter(|&column| passes(column)).collect::<Vec<_>>()
        };
        let mut columns = pick(&|column| {
            let name = &sheet[column].name;
            let is_plain = is_named(name, ZONES) && (has_zones(column) || !name.has(BANDS));
            let is_lettered = name.has(ZONES) && sheet[column].all(is_lettered);
            is_plain || is_needed && (is_lettered || name.pieces() == ["utm"] && has_zones(column))
        });
        if columns.is_empty() && is_needed {
            columns = pick(&|column| {
                sheet[column].all(is_lettered) && !sheet[column].name.has(UNRELATED)
            });
        }
        // A second point in the row has a second zone.
        let own = self.coordinates[0];
        let is_of_other_point = |column: usize| {
            let is_other = |other: &Column| {
                other.name.rank(own.role).is_some()
                    && other.name.family() != sheet[own.column].name.family()
            };
            sheet
                .columns
                .iter()
                .any(|other| is_other(other) && other.name.family() == sheet[column].name.family())
        };
        prefer(&mut columns, has_zones);
        prefer(&mut columns, |column| !is_of_other_point(column));
        prefer(&mut columns, |column| sheet[column].name.has(GRIDS));
        let numbers = |column: usize| {
            sheet[column].cells.iter().map(|cell| ZoneName::parse(cell).map(|name| name.number))
        };
        if let Some(&other) =
            columns.iter().find(|&&other| is_needed && numbers(other).ne(numbers(columns[0])))
        {
            return Err(sheet.rivalry(Part::Zone, [columns[0], other]));
        }
        prefer(&mut columns, |column| sheet[column].most(is_lettered));
        Ok(columns.first().copied())
    }

    fn northings(&self) -> impl Iterator<Item = f64> {
        self.sheet.values(Role::Northing, self.coordinates[0].column)
    }

    /// Each row's side by these columns, and its northing.
    fn sides(&self, columns: ZoneColumns) -> impl Iterator<Item = (Side, f64)> {
        let side =
            move |row: usize| Some(columns.read(|column| self.sheet[column].cells.get(row))?.side);
        self.northings().enumerate().filter_map(move |(row, northing)| Some((side(row)?, northing)))
    }

    fn is_foreign(&self, name: &Name) -> bool {
        name.is_foreign_to(&self.sheet[self.coordinates[0].column].name)
    }

    fn is_named_for_hemispheres(&self, name: &Name) -> bool {
        name.is_of_hemispheres()
            && !name.is_of_east_and_west()
            && (name.has(PLAIN_HEMISPHERES) || !self.is_foreign(name))
    }

    fn named_side(&self, zone: Option<usize>) -> Option<usize> {
        let sheet = self.sheet;
        let find = |passes: &dyn Fn(&Column) -> bool| {
            self.free.iter().copied().find(|&column| Some(column) != zone && passes(&sheet[column]))
        };
        find(&|column| {
            // Alone, NS may be a count.
            let is_plain = zone.is_some() && column.name.has(PLAIN_HEMISPHERES);
            self.is_named_for_hemispheres(&column.name)
                && !column.all(|cell| cell == "E" || cell == "W")
                && (is_plain || column.most(is_side))
        })
        .or_else(|| {
            find(&|column| zone.is_some() && is_named(&column.name, BANDS) && column.any(is_side))
        })
    }

    /// A column that is named for sides, and may have some after the rows that were judged.
    fn blank_side(&self, zone: Option<usize>) -> Option<usize> {
        self.free.iter().copied().filter(|&column| Some(column) != zone).find(|&column| {
            let name = &self.sheet[column].name;
            self.sheet[column].is_empty()
                && (self.is_named_for_hemispheres(name) || is_named(name, BANDS))
        })
    }

    /// A column of letters under any name. Its place or its letters must prove it, or the user is asked.
    fn unnamed_side(&self, zone: Option<usize>) -> Result<Option<usize>, String> {
        let sheet = self.sheet;
        for column in self.free.iter().copied().filter(|&column| Some(column) != zone) {
            let (name, is_beside) =
                (&sheet[column].name, zone.is_some_and(|zone| column == zone + 1));
            let is_of_grid = [GRIDS, ZONES].iter().any(|list| name.has(list));
            let has_sides = sheet[column].all(is_side)
                || (is_beside || is_of_grid) && sheet[column].most(is_side);
            if !has_sides || name.has(UNRELATED) && !is_of_grid {
                continue;
            }
            let sides: Vec<_> = self.sides(ZoneColumns::new(None, Some(column))).collect();
            let do_fit = 2 * sides.iter().filter(|(side, northing)| side.fits(*northing)).count()
                > sides.len();
            let mut bands =
                sides.iter().map(|&(side, _)| side).filter(|side| matches!(side, Side::Band(_)));
            let has_several_bands =
                bands.next().is_some_and(|first| bands.any(|other| other != first));
            let are_bands = sides.iter().any(|(side, _)| matches!(side, Side::Band(_)));
            let is_proven = is_beside && (are_bands || !self.is_foreign(name))
                || name.has(BANDS)
                || has_several_bands && sides.iter().all(|(side, northing)| side.fits(*northing));
            if is_of_grid || do_fit && is_proven {
                return Ok(Some(column));
            } else if (do_fit || is_beside) && sides.iter().any(|&(side, _)| side.may_be_south()) {
                return Err(sheet.question(Part::Band, column));
            }
        }
        Ok(None)
    }

    /// By the column's name, by the other letters, or by the northings.
    fn letter_s(&self, columns: ZoneColumns, is_told: bool) -> Side {
        let name = columns.side.or(columns.zone).map(|column| &self.sheet[column].name);
        let sides: Vec<_> = self.sides(columns).collect();
        let has_bands = sides.iter().any(|(side, _)| matches!(side, Side::Band(_)));
        let northings = || {
            sides.iter().filter(|(side, _)| *side == Side::LetterS).map(|(_, northing)| northing)
        };
        let do_all_fit = northings().all(|northing| NORTHINGS_OF_BAND_S.contains(northing));
        let has_hemisphere_n = sides.iter().any(|&(side, northing)| {
            side == Side::Known(Hemisphere::North) && !Side::Band(b'N').fits(northing)
        });
        let is_named_band = name.is_some_and(|name| name.has(BANDS));
        match columns.side {
            Some(_) if name.is_some_and(Name::is_of_hemispheres) => SOUTH,
            _ if is_told => Side::LetterS,
            Some(_) if has_bands => Side::Band(b'S'),
            _ if (has_bands || is_named_band) && do_all_fit => Side::Band(b'S'),
            Some(_) if (!do_all_fit || has_hemisphere_n) && !is_named_band => SOUTH,
            _ => Side::LetterS,
        }
    }
}

/// `found` is what was found before the coordinates, in a table without a header.
pub fn search(
    sheet: &Sheet,
    coordinates: &[Coordinate],
    found: Option<ZoneColumns>,
) -> Result<Option<ZoneColumns>, String> {
    let (zone, side) = (sheet.given(Part::Zone)?, sheet.given(Part::Band)?);
    let (number, is_open) = match sheet.wanted.zones {
        Zones::Nothing if zone.or(side).is_some() => {
            return Err(
                "--zone and --band would have no effect, since the grid is no zone of UTM; --square names British or Irish letters".into()
            );
        }
        Zones::Nothing => return Ok(None),
        Zones::Agreement(number) => (number, false),
        Zones::Side(number) => (number, true),
        Zones::Whole(hemisphere) => (0, hemisphere.is_none()),
    };
    let search = Search { sheet, coordinates, free: unused(sheet.unnamed(), coordinates) };
    let zone = match zone.or(found.and_then(|found| found.zone)) {
        None if sheet.has_header => search.zone()?,
        known => known,
    };
    if !sheet.wanted.is_planar() || zone.is_none() && number == 0 {
        return Ok(zone.map(|zone| ZoneColumns::new(Some(zone), None)));
    }
    let mut columns = ZoneColumns {
        number,
        ..ZoneColumns::new(zone, side.or(found.and_then(|found| found.side)))
    };
    columns.side = columns.side.or_else(|| search.named_side(zone));
    let lacks_sides =
        |columns| is_open && search.sides(columns).any(|(side, _)| side == Side::Unsaid);
    if columns.side.is_none() && lacks_sides(columns) {
        columns.side = search.unnamed_side(zone)?;
    }
    let is_told = matches!(sheet.wanted.zones, Zones::Whole(Some(_)));
    columns.letter_s = search.letter_s(columns, is_told);
    let leaves_sides_open = lacks_sides(columns)
        || is_open
            && (sheet.rows() == 0 || search.sides(columns).any(|(side, _)| side.may_be_south()));
    let clues = Clues { sheet, coordinates, free: &search.free };
    if leaves_sides_open && clues.are_australian()? {
        (columns.unsaid, columns.letter_s) = (SOUTH, SOUTH);
    } else if lacks_sides(columns) {
        clues.refuse_any()?;
        // Beside -55, a plain 55 is of the north.
        let are_signed = zone.is_some_and(|zone| sheet[zone].any(|cell| cell.starts_with('-')));
        if !are_signed && search.sides(columns).any(|(side, _)| side.may_be_south()) {
            return Err("some zones are southern, and others name no hemisphere; give --hemisphere for those".into());
        }
    }
    if columns.side.is_none() && search.sides(columns).any(|(side, _)| side == Side::Unsaid) {
        columns.side = search.blank_side(zone);
        columns.letter_s = search.letter_s(columns, is_told);
    }
    columns.may_lack_side = columns.side.is_some_and(|side| sheet[side].is_empty());
    Ok(Some(columns).filter(|_| zone.or(columns.side).is_some() || columns.unsaid == SOUTH))
}
