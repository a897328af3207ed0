//! Source text: where a routine stands in it, and a patch that changes it. It is bytes in any encoding.

mod c;
mod clues;
pub mod diff;
mod fortran;
mod found;
mod lines;

use std::ops::Range;

use super::description::routine::Form;
use super::original::signature::Procedure;
pub use found::Found;
use lines::{BYTE_ORDER_MARK, lines};

pub struct Text {
    pub bytes: Vec<u8>,
    parts: Parts,
}

enum Parts {
    Fortran(Vec<fortran::Statement>, Form),
    C(Vec<c::Token>),
}

impl Text {
    pub fn fortran(bytes: Vec<u8>, (form, width): (Form, usize)) -> Self {
        Self { parts: Parts::Fortran(fortran::statements(&bytes, form, width), form), bytes }
    }

    pub fn c(bytes: Vec<u8>) -> Self {
        Self { parts: Parts::C(c::tokens(&bytes)), bytes }
    }

    pub const fn form(&self) -> Option<Form> {
        if let Parts::Fortran(_, form) = self.parts { Some(form) } else { None }
    }

    /// The error completes "cannot be patched:".
    pub fn find(&self, procedure: &Procedure) -> Result<Found, &'static str> {
        let found = match &self.parts {
            Parts::Fortran(statements, _) => fortran::find(statements, procedure),
            Parts::C(tokens) => c::find(&self.bytes, tokens, procedure),
        };
        let mut found = found.ok_or("its text was not found, as happens when a macro, an ENTRY or an included file makes it")?;
        let directives = self.directives(found.bytes.clone());
        let count =
            |start: &[u8]| directives.iter().filter(|[word, _]| word.starts_with(start)).count();
        found.has_conditionals = count(b"if") > 0;
        if count(b"if") != count(b"endif") {
            found.obstacle = Some("an #if begins or ends inside it");
        } else if found.definitions.is_empty() && self.defines_for_later(found.bytes.clone()) {
            found.obstacle = Some("it defines a macro that later lines use");
        } else if directives.contains(&[b"pragma", b"pack"]) {
            found.obstacle = Some("it has a #pragma pack, which holds for later lines too");
        }
        Ok(found)
    }

    /// The names and numbers in some lines, outside comments and quotes.
    pub fn words(&self, lines: Range<usize>) -> Vec<String> {
        match &self.parts {
            Parts::Fortran(statements, _) => {
                let own =
                    statements.iter().filter(|statement| lines.contains(&statement.lines.start));
                own.flat_map(|statement| fortran::words(&statement.text))
                    .map(str::to_owned)
                    .collect()
            }
            Parts::C(tokens) => {
                c::words(&self.bytes, tokens.iter().filter(|token| lines.contains(&token.line)))
            }
        }
    }

    /// The first line of the statement that a line is part of.
    pub fn first_line_of(&self, line: usize) -> usize {
        let Parts::Fortran(statements, _) = &self.parts else { return line };
        statements.iter().find(|own| own.lines.contains(&line)).map_or(line, |own| own.lines.start)
    }

    /// The last line of a condition that begins in a line. In Fortran the first has all its words.
    pub fn end_of_condition(&self, line: usize) -> usize {
        let Parts::C(tokens) = &self.parts else { return line };
        c::end_of_brackets(&self.bytes, tokens, line).unwrap_or(line)
    }

    /// Whether all that a line does is print or stop.
    pub fn only_complains(&self, line: usize) -> bool {
        match &self.parts {
            Parts::Fortran(statements, _) => {
                let mut own = statements.iter().filter(|own| own.lines.start == line);
                own.clone().any(|own| fortran::complains(&own.text))
                    && own.all(|own| fortran::complains(&own.text) || fortran::is_frame(&own.text))
            }
            Parts::C(tokens) => {
                c::complains(&self.bytes, tokens.iter().filter(|own| own.line == line))
            }
        }
    }

    /// Whether a part of a line may run or not, as its writer meant.
    pub fn branches(&self, line: usize) -> bool {
        let is_choice =
            |token: &c::Token| token.line == line && &self.bytes[token.bytes.clone()] == b"?";
        let keywords = ["if", "elseif", "while", "dowhile", "for", "case", "where"];
        self.words(line..line + 1).iter().any(|word| keywords.contains(&word.as_str()))
            || matches!(&self.parts, Parts::C(tokens) if tokens.iter().any(is_choice))
    }

    /// The lines that may give a variable a value. `takers` are the functions that can change an argument.
    pub fn assignments(&self, name: &str, takers: &[&str]) -> Vec<usize> {
        match &self.parts {
            Parts::Fortran(statements, _) => statements
                .iter()
                .filter(|own| fortran::assigns(&own.text, name))
                .map(|own| own.lines.start)
                .collect(),
            Parts::C(tokens) => c::assignments(&self.bytes, tokens, name, takers),
        }
    }

    pub fn module_of_type(&self, name: &str) -> Option<String> {
        let Parts::Fortran(statements, _) = &self.parts else { return None };
        fortran::module_of_type(statements, name)
    }

    pub fn only_module(&self, procedure: &Procedure) -> Option<String> {
        let Parts::Fortran(statements, _) = &self.parts else { return None };
        fortran::only_module(statements, self.find(procedure).ok()?.lines)
    }

    fn has_word(&self, words: &[&str]) -> bool {
        matches!(&self.parts, Parts::C(tokens) if tokens.iter().any(|token| words.iter().any(|word| word.as_bytes() == &self.bytes[token.bytes.clone()])))
    }

    pub fn has_inline_routines(&self) -> bool {
        self.has_word(&["inline", "__inline", "__inline__", "class", "struct", "constexpr"])
    }

    pub fn looks_like_cxx(&self) -> bool {
        self.has_word(&["namespace", "template", "std", "public"])
    }

    /// Whether it has an `#include` of a file with this name.
    pub fn includes(&self, name: &str) -> bool {
        let Parts::C(tokens) = &self.parts else { return false };
        let is_it = |line: &str| {
            line.contains("include") && line.split(['"', '<', '>', '/']).any(|part| part == name)
        };
        tokens
            .iter()
            .filter(|token| token.is_directive)
            .any(|token| is_it(&String::from_utf8_lossy(&self.bytes[token.bytes.clone()])))
    }

    /// Where declarations can go in C: before all but the first comments.
    pub fn top(&self) -> usize {
        let start = if self.bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let Parts::C(tokens) = &self.parts else { return start };
        let first = tokens.first().map_or(start, |token| token.bytes.start);
        let line = lines(&self.bytes)
            .find(|line| line.contains(&first))
            .map_or(start, |line| line.start.max(start));
        if self.bytes[line..first].trim_ascii().is_empty() { line } else { start }
    }

    /// How the line with this byte ends, or else the one before.
    pub fn line_end(&self, place: usize) -> &'static str {
        let ended =
            lines(&self.bytes).filter(|line| matches!(self.bytes[line.end - 1], b'\n' | b'\r'));
        match ended.take_while(|line| line.start <= place).last().map(|line| &self.bytes[line]) {
            Some([.., b'\r', b'\n']) => "\r\n",
            Some([.., b'\r']) => "\r",
            _ => "\n",
        }
    }
}
