//! Angles as people write them, in one cell or in several. They come out in degrees north or east.

use super::decimals::{NOT_A_NUMBER, Parsed, plain};
use super::packed::unpack;
use super::role::Role;
use super::signs::{Sign, UNCLEAR_O};
use super::units::Angles;

const LETTERS: [char; 10] = ['N', 'n', 'S', 's', 'E', 'e', 'W', 'w', 'O', 'o'];

/// The letter that stands before or after an angle, the coordinate that has such, and the rest.
pub fn lettered(text: &str) -> Option<(char, Role, &str)> {
    let (letter, rest) = LETTERS.into_iter().find_map(|letter| {
        Some((letter, text.strip_suffix(letter).or(text.strip_prefix(letter))?))
    })?;
    Some((letter, if "NnSs".contains(letter) { Role::Lat } else { Role::Lon }, rest.trim()))
}

fn factor(sign: Sign, angles: Angles) -> Parsed {
    let is_negative = match sign {
        Sign::LetterO => {
            angles.is_o_west.or(angles.is_west_positive.then_some(true)).ok_or(UNCLEAR_O)?
        }
        _ => sign == Sign::Negative,
    };
    Ok(if is_negative { -1.0 } else { 1.0 })
}

/// The angle without its hemisphere's letter, and the sign of that.
fn hemisphere(text: &str, role: Role, angles: Angles) -> Result<(&str, Option<f64>), &'static str> {
    let Some((letter, _, rest)) =
        lettered(text).filter(|(.., rest)| rest.contains(char::is_numeric))
    else {
        return Ok((text, None));
    };
    if text.ends_with('s') && rest.contains('m') {
        return Err("ends in an s that may mean seconds or south; write \" or S");
    }
    let sign = Sign::of_word(role, letter.encode_utf8(&mut [0; 4]))
        .ok_or("has the letter of the other coordinate (columns swapped?)")?;
    Ok((rest, Some(factor(sign, angles)?)))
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

pub fn parse(text: &str, role: Role, angles: Angles) -> Parsed {
    let degrees = angles.degrees()[usize::from(role == Role::Lon)];
    if let Some(packing) = angles.packing {
        let (number, letter_sign) = hemisphere(text, role, angles)?;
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
    // With no letter after it, 09-25 may be a date.
    if text.ends_with(LETTERS) && text.starts_with(char::is_numeric) && text.contains('-') {
        return parse(&text.replace('-', ":"), role, angles);
    }
    let (text, letter_sign) = hemisphere(text, role, angles)?;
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

/// One text for degrees, minutes and seconds from cells of their own. Any of them may have the minus.
pub fn joined(degrees: &str, minutes: &str, seconds: &str) -> Result<String, &'static str> {
    let is_whole = plain(degrees).is_none_or(|value| value.fract() == 0.0);
    if !is_whole
        && [minutes, seconds].iter().all(|part| part.is_empty() || plain(part) == Some(0.0))
    {
        return Ok(degrees.to_owned());
    } else if degrees.is_empty() || minutes.is_empty() {
        return Err("lacks its degrees or its minutes");
    }
    let (mut text, mut is_negative, mut is_zero) = (String::new(), false, true);
    for part in [degrees, minutes, seconds] {
        let unsigned = part.trim_start_matches(['-', '−']);
        if unsigned != part && !is_zero && !is_negative {
            return Err("has a minus sign in its minutes or seconds alone");
        }
        (is_negative, is_zero) =
            (is_negative || unsigned != part, is_zero && plain(unsigned) == Some(0.0));
        // Spreadsheets give whole numbers decimals too.
        text.extend([
            unsigned
                .split_once(['.', ','])
                .filter(|(_, rest)| rest.bytes().all(|byte| byte == b'0'))
                .map_or(unsigned, |(whole, _)| whole),
            " ",
        ]);
    }
    Ok(format!("{}{}", if is_negative { "-" } else { "" }, text.trim_end()))
}

/// Whether an angle's text says itself which way it goes.
pub fn is_signed(text: &str) -> bool {
    text.starts_with(['-', '−']) || lettered(text).is_some()
}

/// An angle with the sign that another cell gives it.
pub fn with_sign(text: &str, value: f64, sign: Sign, angles: Angles) -> Parsed {
    let signed = value.abs() * factor(sign, angles)?;
    if is_signed(text) && signed != value {
        Err("contradicts the sign in its row")
    } else {
        Ok(signed)
    }
}
