//! Lists and lines for reports.

const WIDTH: usize = 100;
const MOST_NAMES: usize = 6;

pub fn all_of(names: impl IntoIterator<Item = impl ToString>) -> String {
    names.into_iter().map(|name| name.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn some_of(names: impl IntoIterator<Item = impl ToString>) -> String {
    up_to(MOST_NAMES, names)
}

pub fn up_to(most: usize, names: impl IntoIterator<Item = impl ToString>) -> String {
    let mut names = names.into_iter();
    let first = all_of(names.by_ref().take(most));
    match names.count() {
        0 => first,
        rest => format!("{first}, and {rest} more"),
    }
}

/// Breaks a text at its spaces. Later lines are indented by `hanging` more.
pub fn wrapped(indent: usize, hanging: usize, text: &str) -> String {
    let (mut lines, mut len) = (" ".repeat(indent), indent);
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 && len + 1 + word.len() > WIDTH {
            lines += &format!("\n{:1$}", "", indent + hanging);
            len = indent + hanging;
        } else if index > 0 {
            lines.push(' ');
        }
        lines += word;
        len += word.len() + 1;
    }
    lines + "\n"
}

pub fn paragraph(text: &str) -> String {
    wrapped(0, 2, text)
}
