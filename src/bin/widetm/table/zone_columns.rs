//! The columns that hold a row's UTM zone.

use widetm::utm::Hemisphere;

use super::names::column_number;
use crate::notation::prose::words;
use crate::notation::zones::{Side, ZoneName};

#[derive(Clone, Copy)]
pub struct ZoneColumns {
    pub zone: usize,
    /// The column of the band or hemisphere, and what an S means there.
    pub side: Option<(usize, Side)>,
}

/// The names or numbers that the user has given.
pub struct ZoneHints {
    pub zone: Option<String>,
    pub side: Option<String>,
}

fn is_named(name: &str, keywords: &[&str]) -> bool {
    const FILLERS: [&str; 9] =
        ["utm", "grid", "lat", "latitude", "number", "no", "nr", "num", "id"];
    let mut words = words(name);
    words.retain(|word| !FILLERS.contains(&word.as_str()));
    keywords.contains(&words.concat().trim_start_matches("utm"))
}

fn meaning_of_s(name: &str) -> Option<Side> {
    if is_named(name, &["band", "zoneband", "letter", "zoneletter"]) {
        return Some(Side::Known(Hemisphere::North));
    }
    is_named(name, &["hemisphere", "hemi", "hem", "ns"]).then_some(Side::Known(Hemisphere::South))
}

impl ZoneHints {
    pub fn in_header(&self, names: &[String]) -> Result<Option<ZoneColumns>, String> {
        let find = |given: &Option<String>, flag: &str, fits: &dyn Fn(&str) -> bool| match given {
            Some(given) => (column_number(given)
                .or(names.iter().position(|name| name.eq_ignore_ascii_case(given))))
            .filter(|&column| column < names.len())
            .map(Some)
            .ok_or(format!("the header has no column '{given}' for --{flag}")),
            None => Ok(names.iter().position(|name| fits(name))),
        };
        let zone = find(&self.zone, "zone", &|name| {
            is_named(name, &["zone", "zona", "fuseau", "huso", "gzd"])
        })?;
        let side = find(&self.side, "band", &|name| meaning_of_s(name).is_some())?;
        let side =
            side.map(|column| (column, meaning_of_s(&names[column]).unwrap_or(Side::LetterS)));
        Ok(zone.map(|zone| ZoneColumns { zone, side }))
    }

    /// A bare number could be anything, so without a flag the zone must have a letter or a word. A
    /// small m is a height's unit.
    pub fn in_row(&self, cells: &[String]) -> Option<ZoneColumns> {
        let has_side = |column: usize| {
            cells
                .get(column)
                .and_then(|cell| Side::parse(cell))
                .is_some_and(|side| side != Side::Unsaid)
        };
        let is_whole = |column: usize| cells[column].ends_with(char::is_alphabetic);
        let is_zone = |&column: &usize| {
            ZoneName::parse(&cells[column]).is_some()
                && !cells[column].contains(['.', 'm'])
                && cells.get(column + 1).is_none_or(|next| next != "m")
                && (is_whole(column) || has_side(column + 1))
        };
        let zone = self
            .zone
            .as_deref()
            .map_or_else(|| (0..cells.len()).find(is_zone), column_number)
            .filter(|&zone| zone < cells.len())?;
        let next = Some(zone + 1).filter(|&next| !is_whole(zone) && has_side(next));
        Some(ZoneColumns {
            zone,
            side: self
                .side
                .as_deref()
                .map_or(next, column_number)
                .map(|column| (column, Side::LetterS)),
        })
    }
}

impl ZoneColumns {
    pub fn has(self, column: usize) -> bool {
        self.zone == column || self.side.is_some_and(|(side, _)| side == column)
    }

    pub fn read<T: AsRef<str>>(self, cell: impl Fn(usize) -> Option<T>) -> Option<ZoneName> {
        let name = ZoneName::parse(cell(self.zone)?.as_ref())?;
        let Some((column, meaning_of_s)) = self.side else { return Some(name) };
        let side = Side::parse(cell(column)?.as_ref())?;
        name.with_side(if side == Side::LetterS { meaning_of_s } else { side })
    }
}
