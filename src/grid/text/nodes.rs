//! The syntax of WKT. A node is a piece of the text, which is searched anew for each of its parts.

use super::syntax::{Parsed, malformed, number};
use crate::error::Error;

const DEEPEST: usize = 32;
/// The second is ArcPy's.
const QUOTES: [char; 2] = ['"', '\''];

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub text: &'a str,
    pub keyword: &'a str,
    /// What is between the brackets.
    body: &'a str,
}

pub fn is_wkt(text: &str) -> bool {
    let after_keyword =
        text.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    after_keyword.trim_start().starts_with(['[', '('])
}

/// Whether two names have the same letters and digits.
pub fn are_alike(first: &str, second: &str) -> bool {
    let letters = |name| {
        str::bytes(name).filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase())
    };
    letters(first).eq(letters(second))
}

/// The brackets, commas and other bytes outside quotes, each with its position and the depth after it.
fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, u8, isize)> {
    let (mut open_quote, mut depth) = (None, 0);
    text.bytes().enumerate().filter_map(move |(index, byte)| {
        if QUOTES.contains(&char::from(byte)) && open_quote.is_none_or(|quote| quote == byte) {
            open_quote = open_quote.xor(Some(byte));
        }
        let is_quoted = open_quote.is_some();
        if !is_quoted {
            depth +=
                isize::from(matches!(byte, b'[' | b'(')) - isize::from(matches!(byte, b']' | b')'));
        }
        (!is_quoted).then_some((index, byte, depth))
    })
}

/// ArcPy ends its text with the domains and tolerances of a geodatabase, each after a semicolon.
fn without_tail(text: &str) -> &str {
    let is_known = |word: &str| {
        ["", "#", "IsHighPrecision", "IsLowPrecision"].contains(&word)
            || word.parse::<f64>().is_ok()
    };
    match outside_quotes(text).find(|&(_, byte, depth)| byte == b';' && depth == 0) {
        Some((start, ..)) if text[start..].split([';', ' ', ',']).all(is_known) => &text[..start],
        _ => text,
    }
}

impl<'a> Node<'a> {
    /// The node that starts the text, and what follows it.
    fn first_of(text: &'a str) -> Option<(Self, &'a str)> {
        let (open, ..) = outside_quotes(text)
            .find(|&(.., depth)| depth != 0)
            .filter(|&(.., depth)| depth == 1)?;
        let (close, ..) =
            outside_quotes(text).find(|&(index, _, depth)| index > open && depth == 0)?;
        let keyword = text[..open].trim();
        let is_word = !keyword.is_empty()
            && keyword.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        is_word.then(|| {
            (
                Self { text: &text[..=close], keyword, body: &text[open + 1..close] },
                text[close + 1..].trim(),
            )
        })
    }

    fn of(item: &'a str) -> Option<Self> {
        Self::first_of(item).filter(|(_, rest)| rest.is_empty()).map(|(node, _)| node)
    }

    /// Checks all of the syntax, so that a damaged parameter cannot pass for an absent one.
    pub fn root(text: &'a str) -> Parsed<Self> {
        if outside_quotes(text).any(|(.., depth)| depth > DEEPEST as isize) {
            return Err(Error::TextLimit.into());
        }
        let (root, rest) = Self::first_of(without_tail(text))
            .ok_or_else(|| malformed(text, "has a bracket or a quote that is not closed"))?;
        // Esri puts a vertical system after the horizontal one.
        let is_vertical =
            Self::of(rest.trim_start_matches(',')).is_some_and(|node| node.is(&["VERTCS"]));
        if !rest.is_empty() && !is_vertical {
            return Err(malformed(rest, "follows the end of the WKT"));
        }
        root.check().map(|()| root)
    }

    fn check(self) -> Parsed<()> {
        self.items().try_for_each(|item| match Self::of(item) {
            Some(node) => node.check(),
            None if item.starts_with(QUOTES)
                && outside_quotes(item).all(|(_, byte, _)| item.starts_with(char::from(byte))) =>
            {
                Ok(())
            }
            None if !item.is_empty()
                && item
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b"+-.:_".contains(&byte)) =>
            {
                Ok(())
            }
            None => {
                Err(malformed(if item.is_empty() { self.text } else { item }, "is not valid WKT"))
            }
        })
    }

    pub fn items(self) -> impl Iterator<Item = &'a str> {
        let commas =
            outside_quotes(self.body).filter(|&(_, byte, depth)| byte == b',' && depth == 0);
        let mut start = 0;
        (commas.map(|(index, ..)| index).chain([self.body.len()]))
            .map(move |end| self.body[std::mem::replace(&mut start, end + 1)..end].trim())
    }

    pub fn is(self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.items().filter_map(Self::of)
    }

    /// The child with one of these keywords, of which there may not be two.
    pub fn child(self, keywords: &[&str]) -> Parsed<Option<Self>> {
        let mut fitting = self.children().filter(|child| child.is(keywords));
        let first = fitting.next();
        fitting.next().map_or(Ok(first), |second| Err(malformed(second.text, "is given twice")))
    }

    pub fn required(self, keywords: &[&str]) -> Parsed<Self> {
        self.child(keywords)?.ok_or_else(|| malformed(keywords[0], "is missing"))
    }

    /// An item without its quotes, or nothing.
    pub fn word(self, index: usize) -> &'a str {
        self.items().nth(index).unwrap_or_default().trim_matches(QUOTES)
    }

    /// The `N` numbers after `start` other items. One more would be a decimal comma.
    pub fn numbers<const N: usize>(self, start: usize) -> Parsed<[f64; N]> {
        let mut values = self.items().skip(start).map(number);
        let numbers = [(); N].map(|()| values.next().flatten().unwrap_or(f64::NAN));
        let is_whole =
            numbers.iter().all(|number| number.is_finite()) && values.next().flatten().is_none();
        is_whole
            .then_some(numbers)
            .ok_or_else(|| malformed(self.text, "lacks a number, or has one too many"))
    }
}
