//! Coordinates as people write them.

use super::angles;
use super::decimals::{NOT_A_NUMBER, Parsed, plain};
use super::role::Role;
use super::units::Angles;

/// What a file is known to mean by a length such as 1,234 or 1.234.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Marks {
    pub decimal: Option<char>,
    /// The other mark parts thousands.
    pub has_thousands: bool,
}

impl Marks {
    pub const NAMED: [(&str, Self); 2] = [("point", Self::told('.')), ("comma", Self::told(','))];

    pub const fn told(decimal: char) -> Self {
        Self { decimal: Some(decimal), has_thousands: true }
    }

    /// What a number shows of its file.
    pub fn shown(role: Role, text: &str) -> Option<Self> {
        let last = char::from(text.as_bytes()[text.rfind(['.', ','])?]);
        let other = if last == '.' { ',' } else { '.' };
        match text.matches(last).count() {
            1 if role.is_angle() || !is_ambiguous(text) => {
                Some(Self { decimal: Some(last), has_thousands: text.contains(other) })
            }
            1 => None,
            _ => Some(Self::told(other)),
        }
    }
}

/// Up to three digits, a mark and three more: thousands, or three decimals.
fn is_ambiguous(text: &str) -> bool {
    let bytes = text.trim_start_matches(['-', '+', '−']).as_bytes();
    let [whole @ .., b'.' | b',', a, b, c] = bytes else { return false };
    matches!(whole, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && whole.iter().chain([a, b, c]).all(u8::is_ascii_digit)
}

/// A number whose whole part is in groups of three, with one separator throughout, or as `52 63 490` is on maps.
fn grouped(text: &str) -> Option<f64> {
    let digits = text.trim_start_matches(['-', '+', '−']);
    let separator = digits
        .chars()
        .find(|letter| !letter.is_ascii_digit())
        .filter(|letter| ".,'’ \u{a0}\u{202f}".contains(*letter))?;
    let whole =
        digits.split(|letter: char| letter != separator && !letter.is_ascii_digit()).next()?;
    let mut groups = whole.split(separator);
    let is_as_on_maps = separator == ' '
        && matches!(Vec::from_iter(groups.clone().map(str::len))[..], [1 | 2, 2, 3]);
    let is_regular = is_as_on_maps
        || (1..=3).contains(&groups.next()?.len()) && groups.all(|group| group.len() == 3);
    (is_regular && !digits[whole.len()..].contains(separator))
        .then(|| plain(&text.replace(separator, "")))?
}

fn length(text: &str, marks: Marks) -> Parsed {
    if is_ambiguous(text) && !marks.decimal.is_some_and(|mark| text.contains(mark)) {
        return grouped(text).filter(|_| marks.has_thousands).ok_or(
            "may have a separator of thousands or a decimal mark; --decimal says which mark is decimal",
        );
    }
    plain(text).or_else(|| grouped(text)).ok_or(NOT_A_NUMBER)
}

/// The number of `468000E`, `E 468000` or `468000 mE`, its coordinate, and whether it says metres.
pub fn lettered_length(text: &str) -> Option<(&str, Role, bool)> {
    [(['N', 'n'], Role::Northing), (['E', 'e'], Role::Easting)].into_iter().find_map(
        |(letters, role)| {
            let rest = text.strip_suffix(letters).or(text.strip_prefix(letters[0]))?.trim();
            let number = rest.strip_suffix('m').unwrap_or(rest).trim();
            // A label such as E12 is no length.
            let is_length = number.ends_with(|last: char| last.is_ascii_digit())
                && (text.ends_with(letters) || number.len() > 5);
            is_length.then_some((number, role, number != rest))
        },
    )
}

/// An angle comes out in degrees north or east.
pub fn parse(role: Role, text: &str, marks: Marks, angles: Angles) -> Parsed {
    match text {
        "" => Err("is empty"),
        _ if role.is_angle() => angles::parse(text, role, angles),
        _ => length(text, marks).or_else(|fault| match lettered_length(text) {
            Some((number, own, _)) if own == role => length(number, marks),
            Some(_) => Err("has the letter of the other coordinate (columns swapped?)"),
            None => Err(fault),
        }),
    }
}

/// A cell's coordinate, with no regard to what its file shows of marks and letters.
pub fn loose_value(role: Role, cell: &str) -> Option<f64> {
    let angles = Angles { is_o_west: Some(true), ..Angles::USUAL };
    parse(role, cell, Marks::told('.'), angles).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(role: Role, text: &str, decimal: Option<char>) -> Parsed {
        super::parse(role, text, Marks { decimal, has_thousands: false }, Angles::USUAL)
    }

    #[test]
    fn angles_are_read_in_every_form() {
        for text in [
            "-45.5",
            "-45,5",
            "−45.5",
            "-0.455D+02",
            "-4.55d1",
            "45.5S",
            "s 45.5°",
            "45 30 S",
            "-45:30:00",
            "45°30'S",
            "45° 30′ 0″ S",
            "45d30'00''S",
            "-45d30",
            "45-30-00S",
        ] {
            assert_eq!(parse(Role::Lat, text, None), Ok(-45.5), "{text}");
        }
        assert_eq!(parse(Role::Lon, "-0 30", Some('.')), Ok(-0.5));
    }

    #[test]
    fn doubtful_angles_are_refused() {
        for text in [
            "",
            "nan",
            "inf",
            "45 E",
            "-45 S",
            "45 60 N",
            "45.5 30",
            "45'30°",
            "45°30\"",
            "1 2 3 4",
            "45d30m15s",
            "4.5.6",
            "N",
            "45-30",
            "1e999",
        ] {
            assert!(parse(Role::Lat, text, Some('.')).is_err(), "{text}");
        }
    }

    #[test]
    fn lengths_are_read_with_any_grouping() {
        for text in [
            "1500000.5",
            "1500000,5",
            "1.5000005D+06",
            "1,500,000.5",
            "1.500.000,5",
            "1 500 000,5",
            "15 00 000.5",
            "1'500'000.5",
        ] {
            assert_eq!(parse(Role::Northing, text, None), Ok(1_500_000.5), "{text}");
        }
        for text in ["15,00,000.5", "1.500.0", "1,500,000,5", "12 m", "5 6"] {
            assert!(parse(Role::Northing, text, Some('.')).is_err(), "{text}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_need_the_files_mark() {
        assert_eq!(parse(Role::Easting, "500,125", Some(',')), Ok(500.125));
        assert_eq!(parse(Role::Easting, "500.125", Some('.')), Ok(500.125));
        for (text, mark) in [("500,125", Some('.')), ("500.125", Some(',')), ("500.125", None)] {
            assert!(parse(Role::Easting, text, mark).is_err(), "{text}");
        }
    }
}
