//! Finds the coordinates of a table that has no header: after any labels, north first, unless the cells say otherwise.

use super::coordinate::Coordinate;
use super::hints::Part;
use super::sheet::{Sheet, column_number};
use super::zone_columns::ZoneColumns;
use super::{bare_angles, bare_lengths, squares};
use crate::notation::prose::excerpt;
use crate::notation::role::Role;

/// The coordinates, and why they are refused if they are.
type Found = (Vec<Coordinate>, Option<String>);

struct Bare<'a> {
    sheet: &'a Sheet<'a>,
    /// The columns that could be coordinates.
    numbers: Vec<usize>,
}

impl Bare<'_> {
    fn refusal(&self, why: &str) -> String {
        format!(
            "the file has no header, and {why}; give the columns' numbers with {}",
            self.sheet.wanted.flags()
        )
    }

    /// The first columns of all neighbours.
    fn pairs(&self) -> impl Iterator<Item = usize> {
        self.numbers.iter().copied().filter(|first| self.numbers.contains(&(first + 1)))
    }

    fn pair([north, east]: [usize; 2]) -> Vec<Coordinate> {
        vec![Coordinate::new(Role::Northing, north), Coordinate::new(Role::Easting, east)]
    }

    /// The pair and the order that suit each row's zone and band, if they settle that.
    fn by_zones(&self, zones: &ZoneColumns) -> Option<Found> {
        let (sheet, zone) = (self.sheet, zones.zone?);
        let orders = self.pairs().flat_map(|first| [[first, first + 1], [first + 1, first]]);
        let mut fitting: Vec<_> =
            orders.filter(|&pair| bare_lengths::fit_zones(sheet, zones, pair)).collect();
        // What this command appends ends in the northing, the easting and the zone.
        let appended = [zone.wrapping_sub(2), zone.wrapping_sub(1)];
        if fitting.contains(&appended) {
            return Some((Self::pair(appended), None));
        }
        // A height is a northing near the equator, so it counts only where nothing else fits.
        let is_large = |pair: &[usize; 2]| bare_lengths::are_large(sheet, pair[0].min(pair[1]));
        if fitting.iter().any(is_large) {
            fitting.retain(is_large);
        }
        match fitting[..] {
            [pair] => Some((Self::pair(pair), None)),
            [pair, other] if pair == [other[1], other[0]] && zone < pair[0] => Some((
                Self::pair(pair),
                Some(self.refusal("its numbers fit their zone in either order")),
            )),
            _ => None,
        }
    }

    /// Why the numbers from the first may be something else.
    fn doubt(&self, first: usize) -> Option<String> {
        let (sheet, roles) = (self.sheet, self.sheet.wanted.roles);
        if let Some(cell) = bare_angles::label_with_angle(sheet, first) {
            return Some(format!(
                "a label has run into an angle in '{}'. widetm reads no columns of fixed width: put a delimiter between them",
                excerpt(cell)
            ));
        } else if self.numbers.len() <= roles.len() {
            return None;
        }
        let is_integer =
            |cell: &str| cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let is_rival = |other: usize| match roles[0] {
            Role::Lat => bare_angles::is_rival(sheet, first, other),
            _ => !bare_lengths::are_large(sheet, first) && bare_lengths::are_large(sheet, other),
        };
        let cell = excerpt(sheet[first].filled().next().unwrap_or_default());
        if let Some(label) =
            bare_angles::label_of_some(sheet, first).filter(|_| roles[0].is_angle())
        {
            Some(format!("only some rows start with a label or a time, such as {}", excerpt(label)))
        } else if sheet[first].all(is_integer) {
            Some(format!(
                "its first number, {cell}, may be a point's number or part of a coordinate"
            ))
        } else {
            let has_rival = match roles {
                [Role::Reference] => sheet.wanted.lettering().is_some(),
                [Role::Lat, Role::Lon]
                    if self.numbers[2..]
                        .iter()
                        .any(|&later| bare_angles::is_outshone(sheet, first, later)) =>
                {
                    true
                }
                _ => self.pairs().any(|other| other > first && is_rival(other)),
            };
            has_rival
                .then(|| format!("its first number, {cell}, may be a label, a time or a height"))
        }
        .map(|why| self.refusal(&why))
    }

    /// In the usual order from the first number, but for those that the user has given.
    fn in_order(&self) -> Option<Found> {
        let (sheet, roles) = (self.sheet, self.sheet.wanted.roles);
        let given = |role| sheet.hints.column(Part::Main(role));
        let first = self.numbers.first().copied();
        let is_east_first = first.is_some_and(|first| match roles {
            [Role::Lat, Role::Lon] => bare_angles::is_east_first(sheet, first),
            _ => sheet.wanted.is_planar() && bare_lengths::is_east_first(sheet, first),
        });
        let coordinate = |(index, &role): (usize, &Role)| {
            let column = match given(role) {
                Some(given) => column_number(given).filter(|&column| {
                    column < sheet.width()
                        && sheet[column].any(|cell| sheet.wanted.is_coordinate(cell))
                }),
                None => Some(first? + (index ^ usize::from(is_east_first)))
                    .filter(|column| self.numbers.contains(column)),
            };
            Some(Coordinate::new(role, column?))
        };
        let coordinates = roles.iter().enumerate().map(coordinate).collect::<Option<_>>()?;
        let is_open = roles.iter().any(|&role| given(role).is_none());
        Some((coordinates, first.filter(|_| is_open).and_then(|first| self.doubt(first))))
    }
}

pub fn coordinates(sheet: &Sheet, zones: Option<&ZoneColumns>) -> Option<Found> {
    let roles = sheet.wanted.roles;
    let is_main =
        |column: usize| roles.iter().any(|&role| sheet.given(Part::Main(role)) == Ok(Some(column)));
    let mut free = sheet.unnamed();
    free.extend((0..sheet.width()).filter(|&column| is_main(column)));
    free.retain(|&column| !zones.is_some_and(|zones| zones.has(column)));
    free.sort_unstable();
    let is_number = |&column: &usize| match roles {
        [Role::Reference] => sheet.holds(Role::Reference, column),
        [Role::Northing, _] => {
            bare_lengths::is_length(sheet, column) && !bare_lengths::is_decoy(sheet, column)
        }
        _ => {
            (bare_angles::is_angle(sheet, column)
                || roles.len() > 2 && bare_lengths::is_length(sheet, column))
                && !bare_angles::is_decoy(sheet, column)
        }
    };
    let bare = Bare { sheet, numbers: free.iter().copied().filter(is_number).collect() };
    let is_open = roles.iter().all(|&role| sheet.hints.column(Part::Main(role)).is_none());
    let is_lettered =
        bare.numbers.first().is_some_and(|&first| bare_lengths::is_lettered(sheet, first));
    let found = match (roles, zones) {
        _ if !is_open => None,
        ([Role::Lat, Role::Lon], _) => {
            bare_angles::between_letters(sheet, &free).map(|(pair, is_clear)| {
                (
                    pair.into(),
                    (!is_clear).then(|| {
                        bare.refusal("its letters may stand before or after their angles")
                    }),
                )
            })
        }
        ([Role::Northing, _], _) if sheet.wanted.lettering().is_some() => {
            squares::without_header(sheet).map(|pair| (pair, None))
        }
        (_, Some(zones)) if !is_lettered => bare.by_zones(zones),
        _ => None,
    };
    found.or_else(|| bare.in_order())
}
