//! Words: those of a file, and those of a message.

/// The words of a name in lower case. A capital after a small letter starts a word.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    spaced
        .to_lowercase()
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The runs of letters and of digits in a text, in lower case.
pub fn tokens(text: &str) -> Vec<String> {
    let split = |word: &String| {
        let runs =
            word.as_bytes().chunk_by(|first, next| first.is_ascii_digit() == next.is_ascii_digit());
        runs.flat_map(str::from_utf8).map(String::from).collect::<Vec<_>>()
    };
    words(text).iter().flat_map(split).collect()
}

/// Whether a word is among some that spaces part.
pub fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A file's text made safe and short for a message.
pub fn excerpt(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(60)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect();
    if text.chars().count() > 60 { shown + "…" } else { shown }
}

/// Metres to two digits, in the unit that suits them.
pub fn length_text(metres: f64) -> String {
    let units = [(1e3, "km"), (1.0, "m"), (1e-3, "mm"), (1e-6, "µm")];
    let (size, name) =
        units.into_iter().find(|&(size, _)| metres >= 0.9995 * size).unwrap_or((1e-9, "nm"));
    let value = metres / size;
    format!("{value:.decimals$} {name}", decimals = usize::from(value < 9.95))
}
