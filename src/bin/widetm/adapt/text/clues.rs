//! What a routine's text suggests calling it with, and what in it the rest of its file needs.

use std::ops::Range;

use super::lines::lines;
use super::{Parts, Text};

fn is_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// The whole parts of the numbers in a statement.
fn whole_numbers(text: &str) -> impl Iterator<Item = f64> {
    let bytes = text.as_bytes();
    let is_start = |&index: &usize| {
        let is_fraction = matches!(bytes[..index], [.., b'0'..=b'9', b'.']);
        !bytes[..index].last().is_some_and(is_word) && !is_fraction
    };
    let number = |index: usize| {
        text.get(index..)?.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
    };
    (0..bytes.len()).filter(is_start).filter_map(number).collect::<Vec<_>>().into_iter()
}

impl Text {
    /// What stands between quotes in some bytes.
    pub fn quoted(&self, range: Range<usize>) -> Vec<Vec<u8>> {
        let bytes = &self.bytes[range];
        let of_line = |line: Range<usize>| {
            let parts: Vec<_> = bytes[line].split(|byte| b"'\"".contains(byte)).collect();
            parts[..parts.len() - 1]
                .iter()
                .skip(1)
                .step_by(2)
                .map(|part| part.to_vec())
                .collect::<Vec<_>>()
        };
        lines(bytes).flat_map(of_line).collect()
    }

    /// In order, the numbers that the conditions in some lines have.
    pub fn compared_numbers(&self, range: Range<usize>) -> Vec<f64> {
        let statements: Vec<String> = match &self.parts {
            Parts::Fortran(statements, _) => statements
                .iter()
                .filter(|own| range.contains(&own.lines.start))
                .map(|own| own.text.clone())
                .collect(),
            Parts::C(tokens) => {
                let own = tokens.iter().filter(|token| range.contains(&token.line));
                let text: String = own
                    .map(|token| String::from_utf8_lossy(&self.bytes[token.bytes.clone()]))
                    .collect();
                text.split([';', '{', '}']).map(str::to_owned).collect()
            }
        };
        let condition = |text: &'_ String| {
            let (rest, mut depth) = (text.split_once("if(")?.1, 1);
            let is_inside = |&letter: &char| {
                depth += i32::from(letter == '(') - i32::from(letter == ')');
                depth > 0
            };
            Some(rest.chars().take_while(is_inside).collect::<String>())
        };
        statements
            .iter()
            .filter_map(condition)
            .flat_map(|own| whole_numbers(&own).collect::<Vec<_>>())
            .collect()
    }

    /// The preprocessor's lines in some bytes, each as its first two words.
    pub(super) fn directives(&self, range: Range<usize>) -> Vec<[&[u8]; 2]> {
        let bytes = &self.bytes[range];
        let words = |line: Range<usize>| {
            let rest = bytes[line].trim_ascii_start().strip_prefix(b"#")?;
            let mut words = rest.split(|byte| !is_word(byte)).filter(|word| !word.is_empty());
            Some([words.next()?, words.next().unwrap_or_default()])
        };
        lines(bytes).filter_map(words).collect()
    }

    /// Whether a macro that some bytes define, or take back, is named after them.
    pub(super) fn defines_for_later(&self, range: Range<usize>) -> bool {
        let is_used = |name: &[u8]| {
            self.bytes[range.end..].split(|byte| !is_word(byte)).any(|word| word == name)
        };
        self.directives(range.clone())
            .into_iter()
            .any(|[word, name]| matches!(word, b"define" | b"undef") && is_used(name))
    }
}
