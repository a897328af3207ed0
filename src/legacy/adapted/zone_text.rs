//! Zones as old routines write them.

/// The number and the band's letter of a text such as `32U`, `4 Q` or `04q`. What is missing is one that
/// gets refused.
pub fn read(text: &[u8]) -> [i32; 3] {
    let text = text.trim_ascii();
    let (digits, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let number = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()).unwrap_or(-1);
    [number, 0, if let [letter] = rest.trim_ascii() { (*letter).into() } else { 0 }]
}

/// How zone 4, band Q is written in each style.
pub const STYLES: [&str; 8] = ["4Q", "04Q", "04 Q", "4 Q", " 4Q", " 4 Q", "4", "04"];

/// A zone's text, and its length, which is 0 for no zone. An unknown style is taken for the nearest.
pub fn write([number, _, letter]: [i32; 3], style: i32) -> ([u8; 4], usize) {
    let (mut text, mut len) = ([b' '; 4], 0);
    if (1..=60).contains(&number) {
        let model = STYLES[style.clamp(0, STYLES.len() as i32 - 1) as usize];
        let (padding, rest) = model.split_once('4').unwrap_or_default();
        let tens = if number > 9 { Some(b'0' + number as u8 / 10) } else { padding.bytes().next() };
        let rest = rest.bytes().map(|byte| if byte == b'Q' { letter as u8 } else { byte });
        for byte in tens.into_iter().chain([b'0' + number as u8 % 10]).chain(rest) {
            text[len] = byte;
            len += 1;
        }
    }
    (text, len)
}
