//! Angles as surveyors pack them: 37°57'03.72" as 37.570372, as 375703.72, or as 3757.062.

use std::collections::HashSet;

use super::prose::words;
use crate::notation::units::Packing;

/// Each tens digit of minutes or seconds is under 6 by chance six times in ten. This many in a row
/// are so once in ten million files.
const TELLING_DIGITS: usize = 32;

/// The sign, and the digits before and after the decimal mark.
fn parts(text: &str) -> Option<(f64, &str, &str)> {
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
    let is_plain = !whole.is_empty()
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    is_plain.then_some((if text.starts_with(['-', '−']) { -1.0 } else { 1.0 }, whole, fraction))
}

/// In degrees. The digits are parted as text, since 0.57 is not 57 hundredths in binary.
pub fn unpack(text: &str, packing: Packing) -> Result<f64, &'static str> {
    let (sign, whole, fraction) = parts(text).ok_or("is not a packed angle")?;
    let (digits, end) = match packing {
        Packing::AfterPoint => (format!("{whole}{fraction:0<4}"), whole.len()),
        Packing::BeforePoint => (format!("{whole:0>5}{fraction}"), whole.len().max(5) - 4),
        Packing::DecimalMinutes => (format!("{whole:0>3}00"), whole.len().max(3) - 2),
    };
    let seconds = format!("{}.{}", &digits[end + 2..end + 4], &digits[end + 4..]);
    let [degrees, minutes, seconds] = [&digits[..end], &digits[end..end + 2], &seconds]
        .map(|part| part.parse().unwrap_or(f64::NAN));
    if minutes >= 60.0 || seconds >= 60.0 {
        return Err("has 60 or more minutes or seconds");
    }
    let fraction = Some(fraction).filter(|_| packing == Packing::DecimalMinutes);
    let minutes =
        minutes + fraction.map_or(0.0, |digits| format!("0.{digits}").parse().unwrap_or(f64::NAN));
    Ok(sign * (3600.0 * degrees + 60.0 * minutes + seconds) / 3600.0)
}

/// Why angles that are read as decimal degrees may be packed, given their columns' names and some cells.
pub fn doubt(names: &[&str], cells: &[&str]) -> Option<&'static str> {
    let plain: Vec<_> = cells.iter().filter_map(|cell| Some((cell, parts(cell)?))).collect();
    let all_fit =
        |packing| !plain.is_empty() && plain.iter().all(|(cell, _)| unpack(cell, packing).is_ok());
    if all_fit(Packing::BeforePoint)
        && plain.iter().all(|(_, (_, whole, _))| (5..=7).contains(&whole.len()))
    {
        return Some("the angles look packed as DDMMSS.ss; give --packed ddmmss");
    } else if all_fit(Packing::DecimalMinutes)
        && plain.iter().all(|(_, (_, whole, _))| (4..=5).contains(&whole.len()))
    {
        return Some("the angles look packed as DDMM.mm, as in NMEA; give --packed ddmm");
    }
    let says_so =
        |word: &String| ["dms", "hp", "packed"].contains(&word.as_str()) || word.contains("mmss");
    let is_named = names
        .iter()
        .any(|name| words(&name.to_lowercase()).iter().chain(&words(name)).any(says_so));
    if is_named && !plain.is_empty() {
        return Some(
            "the header says that the angles are packed, but they are read as decimal degrees; give --packed dd.mmss, or --angle degree",
        );
    }
    // Neighbours share their first digits, and round numbers have few, so only new long ones count.
    let long = || {
        plain
            .iter()
            .map(|(_, (_, whole, fraction))| (*whole, fraction.trim_end_matches('0')))
            .filter(|(_, fraction)| fraction.len() >= 4)
    };
    let starts: HashSet<_> = long()
        .flat_map(|(whole, fraction)| [(whole, &fraction[..1]), (whole, &fraction[..3])])
        .collect();
    let tens_of_seconds: HashSet<_> = long().map(|(_, fraction)| &fraction[2..3]).collect();
    (all_fit(Packing::AfterPoint) && starts.len() >= TELLING_DIGITS && tens_of_seconds.len() > 3).then_some(
        "no angle has 60 or more minutes or seconds if taken as packed, which is no chance; give --packed dd.mmss, or --angle degree",
    )
}
