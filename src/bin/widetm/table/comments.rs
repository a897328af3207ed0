//! Tells rows from comments and blank lines.

/// Whether a line is certainly neither blank nor a comment, as nearly all are.
#[inline]
pub fn starts_plainly(line: &str) -> bool {
    line.as_bytes().first().is_some_and(|first| first.is_ascii_alphanumeric() || *first == b'-')
}

/// What is left of a comment line after its marker.
pub fn comment_text(line: &str) -> Option<&str> {
    const SPREADSHEET_ERRORS: [&str; 7] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];
    let line = line.trim_start();
    if line.starts_with('#') && SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error)) {
        return None;
    }
    line.starts_with(['#', '!', '%'])
        .then(|| line.trim_start_matches(['#', '!', '%']))
        .or_else(|| line.strip_prefix("//"))
}

/// Nothing but delimiters, as spreadsheets save an empty row.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|letter| letter.is_whitespace() || ",;|\"".contains(letter))
}

pub fn is_text(line: &str) -> bool {
    !is_blank(line) && comment_text(line).is_none()
}

/// What the first rows that are no comments are like.
pub struct PlainRows {
    exist: bool,
    are_numbered: bool,
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}

impl PlainRows {
    pub fn new<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Self {
        let mut rows = lines.filter(|line| is_text(line));
        Self { exist: rows.clone().next().is_some(), are_numbered: rows.any(starts_with_digit) }
    }

    /// Whether a row may have been commented out. `#12` is a label, unless the other rows start like `11`.
    #[inline]
    pub fn set_apart(&self, row: &str) -> bool {
        !starts_plainly(row)
            && comment_text(row)
                .is_some_and(|text| self.exist && (self.are_numbered || !starts_with_digit(text)))
    }
}
