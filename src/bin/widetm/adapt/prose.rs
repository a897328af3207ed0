//! Lists and lines for reports.

const WIDTH: usize = 100;
const MOST_NAMES: usize = 6;

pub fn some_of(names: impl IntoIterator<Item = impl ToString>) -> String {
    let names: Vec<_> = names.into_iter().map(|name| name.to_string()).collect();
    let rest = if names.len() > MOST_NAMES {
        format!(", and {} more", names.len() - MOST_NAMES)
    } else {
        String::new()
    };
    names[..names.len().min(MOST_NAMES)].join(", ") + &rest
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
