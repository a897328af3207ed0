//! Finds the angles of a table that has no header. A label, a time or a height is never taken for one.

use super::coordinate::Coordinate;
use super::sheet::{Column, Sheet, is_whole};
use crate::notation::angles::lettered;
use crate::notation::decimals::plain;
use crate::notation::role::Role;
use crate::notation::signs::Sign;

/// The angle whose letter most cells have.
fn letter_role(sheet: &Sheet, column: usize) -> Option<Role> {
    let has = |role, cell: &str| {
        lettered(cell).is_some_and(|(_, own, _)| own == role) && sheet.is_value(role, cell)
    };
    Role::GEODETIC
        .into_iter()
        .find(|&role| sheet.columns.get(column).is_some_and(|own| own.most(|cell| has(role, cell))))
}

fn are_lettered(sheet: &Sheet, first: usize) -> bool {
    letter_role(sheet, first)
        .zip(letter_role(sheet, first + 1))
        .is_some_and(|(first, second)| first != second)
}

/// Like `S1` or `12N`.
fn is_tag(column: &Column) -> bool {
    column.most(|cell| {
        lettered(cell).is_some_and(|(.., rest)| {
            rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-')
        })
    })
}

/// Like `12:30` or `12:30:00.5`.
fn is_clock(column: &Column) -> bool {
    column.most(|cell| {
        let hours = cell.split_once(':').and_then(|(hours, _)| hours.parse::<u8>().ok());
        hours.is_some_and(|hours| hours <= 24)
            && cell.bytes().all(|byte| byte.is_ascii_digit() || b":.,".contains(&byte))
    })
}

pub fn is_angle(sheet: &Sheet, column: usize) -> bool {
    Role::GEODETIC.iter().any(|&role| sheet.holds(role, column))
}

/// Whether a column reads as an angle, but is a label or a time.
pub fn is_decoy(sheet: &Sheet, column: usize) -> bool {
    let beside =
        || [column.wrapping_sub(1), column + 1].into_iter().filter(|&other| is_angle(sheet, other));
    let has_spare = || (0..sheet.width()).filter(|&other| is_angle(sheet, other)).nth(2).is_some();
    if is_tag(&sheet[column]) {
        let is_paired =
            are_lettered(sheet, column) || column > 0 && are_lettered(sheet, column - 1);
        return !is_paired
            && (has_spare() || sheet[column].most(|cell| cell.starts_with(char::is_alphabetic)));
    }
    is_clock(&sheet[column]) && !beside().any(|other| sheet[other].most(|cell| cell.contains(':')))
}

/// Whether the letters say that the longitude comes first.
pub fn is_east_first(sheet: &Sheet, first: usize) -> bool {
    are_lettered(sheet, first) && letter_role(sheet, first) == Some(Role::Lon)
}

/// Whether the pair from `other` looks more like a place than the pair from `first`.
pub fn is_rival(sheet: &Sheet, first: usize, other: usize) -> bool {
    let pair = |start: usize| [&sheet[start], &sheet[start + 1]];
    let is_marked =
        |start| pair(start).iter().all(|column| column.most(|cell| plain(cell).is_none()));
    let decimals = |start| pair(start).map(Column::decimals).into_iter().min().unwrap_or(0);
    // Times have no more than minutes, or stand beside numbers that are as fine as a place's.
    let are_times = pair(other).into_iter().all(|column| {
        is_clock(column) && (decimals(first) >= 2 || column.all(|cell| cell.len() <= "12:30".len()))
    });
    if is_marked(other) {
        return !is_marked(first) && !are_times
            || is_clock(&sheet[first])
            || is_tag(&sheet[first]) && !is_tag(&sheet[other + 1]);
    } else if is_marked(first) {
        return other > first + 1
            && [is_clock, is_tag].into_iter().any(|is_so| pair(first).into_iter().all(is_so));
    }
    let largest = [other, other + 1].map(|column| sheet.largest(Role::Lon, column));
    let [smaller, larger] = [largest[0].min(largest[1]), largest[0].max(largest[1])];
    let least = if other == first + 1 { 0.0 } else { 10.0 };
    // The two angles of a place are written alike, and errors are more common than places by (0, 0).
    let is_tiny = [first, first + 1].iter().all(|&column| sheet.largest(Role::Lon, column) < 1.0);
    let lead = if is_tiny
        || other == first + 1 && sheet[other].decimals() == sheet[other + 1].decimals()
    {
        1
    } else {
        2
    };
    decimals(other) >= (decimals(first) + lead).max(4)
        && smaller <= 90.0
        && (least..=360.0).contains(&larger)
}

/// A first cell with no decimals, in a row that has one number more than others.
pub fn label_of_some<'a>(sheet: &'a Sheet, first: usize) -> Option<&'a str> {
    let third = sheet
        .columns
        .get(first + 2)
        .filter(|third| third.cells.iter().any(|cell| cell.is_empty()))?;
    let has_decimals = |cell: &str| plain(cell).is_some() && cell.contains(['.', ',']);
    let is_shifted = |&row: &usize| {
        !has_decimals(&sheet[first].cells[row])
            && has_decimals(&sheet[first + 1].cells[row])
            && has_decimals(&third.cells[row])
    };
    let row = (0..sheet.rows()).find(is_shifted).filter(|_| sheet[first].any(has_decimals))?;
    Some(&sheet[first].cells[row])
}

/// A cell before the angles such as `ABKT3755.82N`, where columns of fixed width have run together.
pub fn label_with_angle<'a>(sheet: &'a Sheet, first: usize) -> Option<&'a str> {
    let is_joined = |cell: &&str| {
        let number = cell.strip_suffix(['N', 'S', 'E', 'W']).unwrap_or_default();
        let label =
            number.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
        label.contains(char::is_alphabetic)
            && number[label.len()..]
                .split_once('.')
                .is_some_and(|(whole, rest)| whole.len() > 2 && !rest.is_empty())
    };
    let has_letters =
        [first, first + 1].into_iter().any(|column| letter_role(sheet, column).is_some());
    sheet.columns[..first].last().filter(|_| has_letters)?.filled().find(is_joined)
}

/// Whether two angles in degrees and minutes, or with seconds too, could start in a column.
fn starts_parted_angles(sheet: &Sheet, start: usize) -> bool {
    let fits = |count: usize, index: usize| {
        sheet.columns.get(start + index).is_some_and(|column| {
            let part = index % count;
            (part == 0 || column.is_under_sixty()) && column.all(is_whole) == (part + 1 < count)
        })
    };
    [2, 3].into_iter().any(|count| (0..2 * count).all(|index| fits(count, index)))
}

/// Whether the angles from `first` may be other numbers, since a later column is plainly an angle or a part of one.
pub fn is_outshone(sheet: &Sheet, first: usize, later: usize) -> bool {
    let is_lettered = |column| letter_role(sheet, column).is_some() && !is_tag(&sheet[column]);
    let is_split = sheet[first + 1].all(is_whole) && !sheet[first].is_whole() && later == first + 2;
    let is_coarse = sheet[first].decimals().min(sheet[first + 1].decimals()) < 4;
    !is_lettered(first)
        && !is_lettered(first + 1)
        && (is_lettered(later) || is_coarse && starts_parted_angles(sheet, later))
        || is_split && (sheet.rows() > 1 && sheet[later].is_whole() || is_angle(sheet, later + 1))
}

/// The angles of rows like `33.45,S,70.66,W` or `S,33,27,W,70,39`, whose letters show how many numbers each has,
/// and whether it is clear on which side those are.
pub fn between_letters(sheet: &Sheet, free: &[usize]) -> Option<([Coordinate; 2], bool)> {
    let letters = |role| {
        free.iter()
            .copied()
            .filter(move |&column| sheet[column].all(|cell| Sign::of_word(role, cell).is_some()))
    };
    let is_number = |column: usize| free.contains(&column) && is_angle(sheet, column);
    let (lat, lon) = letters(Role::Lat)
        .flat_map(|lat| letters(Role::Lon).map(move |lon| (lat, lon)))
        .find(|&(lat, lon)| {
            (2..=4).contains(&lat.abs_diff(lon)) && (lat.min(lon) + 1..lat.max(lon)).all(is_number)
        })?;
    let (low, count) = (lat.min(lon), lat.abs_diff(lon) - 1);
    let decimals = |start: usize| sheet[start + count - 1].decimals();
    let is_plain = |column: usize| sheet[column].most(|cell| plain(cell).is_some());
    let could_start = |start: usize| {
        (start..start.saturating_add(count)).all(is_number)
            && start < sheet.width()
            && is_plain(start) == is_plain(low + 1)
            && (start..start + count - 1)
                .all(|column| sheet[column].is_whole() && sheet[column + 1].is_under_sixty())
    };
    let (before, after) = (low.wrapping_sub(count), low + count + 2);
    let (are_letters_last, is_clear) = match (could_start(before), could_start(after)) {
        (false, false) => return None,
        (true, true) => {
            let [before, after] =
                [before, after].map(|start| decimals(start).abs_diff(decimals(low + 1)));
            (before <= after, before.abs_diff(after) >= 2 || before == 0 && after > 0)
        }
        (is_before, _) => (is_before, true),
    };
    let pair = [(Role::Lat, lat), (Role::Lon, lon)].map(|(role, sign)| {
        let start = if are_letters_last { sign - count } else { sign + 1 };
        let part = |index| (index < count).then_some(start + index);
        Coordinate {
            minutes: part(1),
            seconds: part(2),
            sign: Some(sign),
            ..Coordinate::new(role, start)
        }
    });
    Some((pair, is_clear))
}
