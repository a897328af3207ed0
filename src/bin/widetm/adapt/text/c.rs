//! The tokens of C and C++, which are enough to find the braces of a function.

use std::ops::Range;

use super::found::Found;
use super::lines::{BYTE_ORDER_MARK, lines};
use crate::adapt::description::routine::Memory;
use crate::adapt::original::signature::Procedure;

pub struct Token {
    pub bytes: Range<usize>,
    pub line: usize,
    /// It is a whole line of the preprocessor's.
    pub is_directive: bool,
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

/// The length of the comment that the bytes begin with.
fn comment(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'/', b'*', rest @ ..] => {
            Some(rest.windows(2).position(|pair| pair == b"*/").map_or(bytes.len(), |end| end + 4))
        }
        [b'/', b'/', ..] => Some(until(bytes, 2, b'\n', false)),
        _ => None,
    }
}

/// The length up to a closing quote or the line's end, whichever is first. A backslash escapes either.
fn until(bytes: &[u8], mut len: usize, closing: u8, skips_comments: bool) -> usize {
    while let Some(&byte) = bytes.get(len) {
        len += match byte {
            b'\n' | b'\r' => break,
            _ if byte == closing => return len + 1,
            b'\\' if bytes[len..].starts_with(b"\\\r\n") => 3,
            b'\\' => 2,
            b'/' if skips_comments => comment(&bytes[len..]).unwrap_or(1),
            _ => 1,
        };
    }
    len.min(bytes.len())
}

pub fn tokens(bytes: &[u8]) -> Vec<Token> {
    let starts: Vec<_> = lines(bytes).map(|line| line.start).collect();
    let (mut tokens, mut start) =
        (Vec::new(), if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 });
    while let Some(&first) = bytes.get(start) {
        let rest = &bytes[start..];
        if let Some(len) = comment(rest).or(first.is_ascii_whitespace().then_some(1)) {
            start += len;
            continue;
        }
        let len = match first {
            b'#' => until(rest, 1, b'\n', true),
            b'"' | b'\'' => until(rest, 1, first, false),
            b'0'..=b'9' => {
                rest.iter().take_while(|&&byte| is_word(byte) || b".'".contains(&byte)).count()
            }
            _ if is_word(first) => rest.iter().take_while(|&&byte| is_word(byte)).count(),
            _ if rest.get(1) == Some(&b'=') && b"=!<>+-*/".contains(&first)
                || rest.starts_with(b"->") =>
            {
                2
            }
            _ => 1,
        };
        tokens.push(Token {
            bytes: start..start + len,
            line: starts.partition_point(|&line| line <= start),
            is_directive: first == b'#',
        });
        start += len;
    }
    tokens
}

pub fn words<'a>(bytes: &[u8], tokens: impl Iterator<Item = &'a Token>) -> Vec<String> {
    let parts = tokens.filter(|token| !b"\"'".contains(&bytes[token.bytes.start]));
    let words = parts
        .flat_map(|token| bytes[token.bytes.clone()].split(|&byte| !is_word(byte) && byte != b'.'));
    words
        .filter(|word| !word.is_empty())
        .map(|word| String::from_utf8_lossy(word).into_owned())
        .collect()
}

/// Whether they print or stop, and neither assign nor leave.
pub fn complains<'a>(bytes: &[u8], tokens: impl Iterator<Item = &'a Token>) -> bool {
    let words: Vec<_> = tokens.map(|token| &bytes[token.bytes.clone()]).collect();
    let has_any = |others: &str| others.split(' ').any(|other| words.contains(&other.as_bytes()));
    has_any("printf fprintf puts fputs perror fflush cout cerr abort exit assert")
        && !has_any("= += -= *= /= return goto")
}

/// The line in which a line's first round bracket is closed.
pub fn end_of_brackets(bytes: &[u8], tokens: &[Token], line: usize) -> Option<usize> {
    let opening =
        tokens.iter().position(|own| own.line == line && bytes[own.bytes.start] == b'(')?;
    Some(tokens[closing(bytes, tokens, opening)?].line)
}

/// The word after a directive's `#`.
fn directive<'a>(bytes: &'a [u8], token: &Token) -> &'a [u8] {
    let rest =
        if token.is_directive { bytes[token.bytes.clone()][1..].trim_ascii_start() } else { &[] };
    rest.split(|&byte| !is_word(byte)).next().unwrap_or_default()
}

/// The index of the token that closes the bracket at `opening`. Of a conditional, the first branch counts.
fn closing(bytes: &[u8], tokens: &[Token], opening: usize) -> Option<usize> {
    let (mut depth, mut skipped) = (0, 0);
    for (index, token) in tokens.iter().enumerate().skip(opening) {
        match (directive(bytes, token), &bytes[token.bytes.clone()]) {
            (b"else" | b"elif", _) => skipped = skipped.max(1),
            (b"if" | b"ifdef" | b"ifndef", _) if skipped > 0 => skipped += 1,
            (b"endif", _) if skipped > 0 => skipped -= 1,
            (_, b"(" | b"[" | b"{") if skipped == 0 => depth += 1,
            (_, b")" | b"]" | b"}") if skipped == 0 => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(index);
        }
    }
    None
}

/// Looks at the statement that declares or allocates the one variable that is returned.
fn memory(bytes: &[u8], body: &[Token]) -> Option<(Memory, usize)> {
    let words: Vec<_> = body.iter().map(|token| &bytes[token.bytes.clone()]).collect();
    let statements = || words.split(|word| [&b";"[..], b"{", b"}"].contains(word));
    let returned = statements().filter_map(|own| own.split(|word| *word == b"return").nth(1));
    let mut names =
        returned.filter_map(|own| own.iter().find(|word| word[0].is_ascii_alphabetic()));
    let name = names.rfind(|name| ![&b"NULL"[..], b"nullptr"].contains(name))?;
    let keywords = [
        (&b"new"[..], Memory::New),
        (b"malloc", Memory::Malloc),
        (b"calloc", Memory::Malloc),
        (b"static", Memory::Static),
    ];
    statements().find_map(|own| {
        let (_, memory) = keywords.into_iter().find(|(word, _)| own.contains(word))?;
        let mut rest = own.iter().skip_while(|word| *word != name).peekable();
        rest.peek()?;
        let len = rest.find_map(|word| str::from_utf8(word).ok()?.parse().ok());
        Some((memory, len.filter(|len| (2..=16).contains(len)).unwrap_or(2)))
    })
}

pub fn find(bytes: &[u8], tokens: &[Token], procedure: &Procedure) -> Option<Found> {
    let is = |index: usize, text: &str| {
        tokens.get(index).is_some_and(|token| &bytes[token.bytes.clone()] == text.as_bytes())
    };
    let on_line = tokens.partition_point(|token| token.line < procedure.line)
        ..tokens.partition_point(|token| token.line <= procedure.line + 1);
    let list_end = on_line
        .filter(|&index| is(index, &procedure.name) && is(index + 1, "("))
        .find_map(|name| closing(bytes, tokens, name + 1).filter(|&end| !is(end + 1, ";")))?;
    let opening = (list_end..tokens.len()).find(|&index| is(index, "{"))?;
    let last = closing(bytes, tokens, opening)?;
    let inside = &tokens[opening..last];
    let count = |words: &[&[u8]]| {
        inside.iter().filter(|token| words.contains(&directive(bytes, token))).count()
    };
    let conditionals = count(&[b"if", b"ifdef", b"ifndef"]);
    let definitions = inside.iter().filter(|token| {
        conditionals == 0 && [&b"define"[..], b"undef"].contains(&directive(bytes, token))
    });
    Some(Found {
        bytes: tokens[opening].bytes.end..tokens[last].bytes.start,
        lines: procedure.line..tokens[last].line + 1,
        returns_nothing: !(opening..last).any(|index| is(index, "return") && !is(index + 1, ";")),
        memory: memory(bytes, inside),
        definitions: definitions.map(|token| token.bytes.clone()).collect(),
        ..Found::default()
    })
}

pub fn assignments(bytes: &[u8], tokens: &[Token], name: &str, takers: &[&str]) -> Vec<usize> {
    let text =
        |index: usize| tokens.get(index).map_or(&[][..], |token| &bytes[token.bytes.clone()]);
    let is_assigned = |&index: &usize| {
        let mut next = index + 1;
        loop {
            next = match text(next) {
                b"[" => closing(bytes, tokens, next).unwrap_or(next) + 1,
                b"." | b"->" => next + 2,
                _ => break,
            };
        }
        let before = [1, 2].map(|back| text(index.wrapping_sub(back)));
        // After a type's name it is declared, and so is another variable or gets its first value.
        let is_declared =
            before[0].first().is_some_and(|&byte| is_word(byte)) && before[0] != b"else";
        let is_address = before[0] == b"&"
            && matches!(before[1], b"(" | b"," | b"=" | b"{" | b")" | b"?" | b":" | b"return");
        let is_argument =
            matches!(before[0], b"(" | b",") && matches!(text(index + 1), b"," | b")");
        let mut statement =
            (0..index).rev().map(text).take_while(|word| !matches!(*word, b";" | b"{" | b"}"));
        let is_handed_out = is_address
            || before == [b">"; 2]
            || is_argument && statement.any(|word| takers.iter().any(|own| own.as_bytes() == word));
        is_handed_out
            || !is_declared && [&b"="[..], b"+=", b"-=", b"*=", b"/="].contains(&text(next))
    };
    (0..tokens.len())
        .filter(|&index| text(index) == name.as_bytes())
        .filter(is_assigned)
        .map(|index| tokens[index].line)
        .collect()
}
