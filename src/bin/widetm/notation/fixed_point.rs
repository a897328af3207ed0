//! Numbers with a fixed count of decimals, several times as fast as `write!`.

use std::io::Write;

/// Below this, a scaled value has enough bits left to tell which way it rounds.
const EXACT_RANGE: f64 = 1e14;

/// The two digits of each number under 100.
const PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut number) = ([[0; 2]; 100], 0);
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

#[inline]
pub fn push(text: &mut Vec<u8>, value: f64, decimals: usize, mark: u8) {
    let scaled = value.abs() * 10_u64.pow(decimals as u32) as f64;
    let mut units = (scaled + 0.5) as u64;
    // Close to a tie, the product's own rounding could decide. NaN goes this way too.
    let is_clear = scaled < EXACT_RANGE && (scaled - units as f64).abs() < 0.48;
    if !is_clear {
        let start = text.len();
        write!(text, "{value:.decimals$}").expect("a Vec takes any text");
        text[start..].iter_mut().filter(|byte| **byte == b'.').for_each(|byte| *byte = mark);
        return;
    }
    if value < 0.0 && units > 0 {
        text.push(b'-');
    }
    let mut digits = [b'0'; 24];
    let mut start = digits.len();
    while units > 0 {
        start -= 2;
        digits[start..start + 2].copy_from_slice(&PAIRS[(units % 100) as usize]);
        units /= 100;
    }
    let point = digits.len() - decimals;
    start = (start + usize::from(digits.get(start) == Some(&b'0'))).min(point - 1);
    text.extend_from_slice(&digits[start..point]);
    if decimals > 0 {
        text.push(mark);
        text.extend_from_slice(&digits[point..]);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_library() {
        for step in 1..200_000 {
            let value = (f64::from(step) * 0.731).sin() * 10_f64.powi(step % 9)
                + 0.000_05 * f64::from(step % 3);
            let decimals = step as usize % 19;
            let mut text = Vec::new();
            super::push(&mut text, value, decimals, b'.');
            let expected = format!("{value:.decimals$}");
            let is_zero = expected.parse() == Ok(0.0);
            let text = String::from_utf8(text).unwrap();
            assert!(
                text == expected || is_zero && text == expected.trim_start_matches('-'),
                "{text} for {expected}"
            );
        }
    }
}
