//! Lengths and angles as people write them. An error completes "the latitude '…' ".

use super::packed::unpack;
use super::role::Role;
use crate::notation::units::Angles;

pub type Parsed = Result<f64, &'static str>;

const NOT_A_NUMBER: &str = "is not a number";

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

/// A number without separators of thousands: either decimal mark, and Fortran's exponents.
fn plain(text: &str) -> Option<f64> {
    let value = text
        .parse()
        .ok()
        .or_else(|| text.replace(',', ".").replace(['D', 'd'], "e").replace('−', "-").parse().ok());
    value.filter(|value: &f64| value.is_finite())
}

/// A number whose whole part is in groups of three, with one separator throughout.
fn grouped(text: &str) -> Option<f64> {
    let digits = text.trim_start_matches(['-', '+', '−']);
    let separator = digits
        .chars()
        .find(|letter| !letter.is_ascii_digit())
        .filter(|letter| ".,'’ \u{a0}\u{202f}".contains(*letter))?;
    let whole =
        digits.split(|letter: char| letter != separator && !letter.is_ascii_digit()).next()?;
    let mut groups = whole.split(separator);
    let is_regular =
        (1..=3).contains(&groups.next()?.len()) && groups.all(|group| group.len() == 3);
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

/// The angle without its hemisphere's letter, and the sign of that.
fn hemisphere(text: &str, role: Role) -> Result<(&str, Option<f64>), &'static str> {
    for (letters, owner, sign) in [
        ("Nn", Role::Lat, 1.0),
        ("Ss", Role::Lat, -1.0),
        ("Ee", Role::Lon, 1.0),
        ("Ww", Role::Lon, -1.0),
    ] {
        let is_letter = |letter| letters.contains(letter);
        if let Some(rest) = text.strip_suffix(is_letter).or(text.strip_prefix(is_letter)) {
            if letters == "Ss" && text.ends_with('s') && rest.contains('m') {
                return Err("ends in an s that may mean seconds or south; write \" or S");
            }
            return if owner == role {
                Ok((rest.trim(), Some(sign)))
            } else {
                Err("has the letter of the other coordinate (columns swapped?)")
            };
        }
    }
    Ok((text, None))
}

/// Degrees, then perhaps minutes and seconds, each with its own symbol or with none.
fn sexagesimal(text: &str) -> Parsed {
    const SYMBOLS: [&[&str]; 3] = [
        &["°", "º", "˚", "d", "deg", ":"],
        &["'", "′", "’", "´", "m", ":"],
        &["\"", "″", "”", "''", "′′", "’’"],
    ];
    let is_numeric = |letter: char| letter.is_ascii_digit() || letter == '.' || letter == ',';
    let (mut rest, mut seconds) = (text, 0.0);
    for (symbols, weight) in SYMBOLS.into_iter().zip([3600.0, 60.0, 1.0]) {
        let (number, tail) =
            rest.split_at(rest.find(|letter| !is_numeric(letter)).unwrap_or(rest.len()));
        let (symbol, tail) = tail.split_at(tail.find(is_numeric).unwrap_or(tail.len()));
        let value = plain(number)
            .filter(|_| symbol.trim().is_empty() || symbols.contains(&symbol.trim()))
            .ok_or(NOT_A_NUMBER)?;
        if weight < 3600.0 && value >= 60.0 {
            return Err("has 60 or more minutes or seconds");
        }
        seconds += value * weight;
        if tail.is_empty() {
            return Ok(if weight == 3600.0 { value } else { seconds / 3600.0 });
        } else if number.contains(['.', ',']) {
            break;
        }
        rest = tail;
    }
    Err(NOT_A_NUMBER)
}

fn angle(text: &str, role: Role, angles: Angles) -> Parsed {
    let degrees = angles.degrees()[usize::from(role == Role::Lon)];
    if let Some(packing) = angles.packing {
        let (number, letter_sign) = hemisphere(text, role)?;
        return match (unpack(number, packing)?, letter_sign) {
            (size, Some(_)) if size.is_sign_negative() => {
                Err("has both a minus sign and a hemisphere")
            }
            (size, sign) => Ok(size * sign.unwrap_or(degrees)),
        };
    }
    // 45d30 would be Fortran's 4.5e31, which is no angle; 1.5D+01 and 4.5d1 are.
    let is_fortran = |_: &f64| {
        !text.contains('d') || text.contains(['.', '+']) && text.find('.') < text.find('d')
    };
    if let Some(value) = text
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .or_else(|| plain(text).filter(is_fortran))
    {
        return Ok(value * degrees);
    }
    let (text, letter_sign) = hemisphere(text, role)?;
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let is_negative = text.starts_with(['-', '−']);
    if is_negative && letter_sign.is_some() {
        return Err("has both a minus sign and a hemisphere");
    }
    let size = match angles.unit == Angles::USUAL.unit {
        true => sexagesimal(unsigned)?,
        false => plain(unsigned).ok_or(NOT_A_NUMBER)? * degrees.abs(),
    };
    Ok(size * letter_sign.unwrap_or(if is_negative { -1.0 } else { 1.0 } * degrees.signum()))
}

/// An angle comes out in degrees north or east.
pub fn parse(role: Role, text: &str, marks: Marks, angles: Angles) -> Parsed {
    match text {
        "" => Err("is empty"),
        _ if role.is_angle() => angle(text, role, angles),
        _ => length(text, marks).or_else(|fault| match lettered_length(text) {
            Some((number, own, _)) if own == role => length(number, marks),
            Some(_) => Err("has the letter of the other coordinate (columns swapped?)"),
            None => Err(fault),
        }),
    }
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
