//! The statements of Fortran, which are enough to find where a routine begins and ends.

use std::ops::Range;

use super::found::Found;
use super::lines::{BYTE_ORDER_MARK, lines};
use crate::adapt::description::routine::Form;
use crate::adapt::original::signature::Procedure;

const PREFIXES: [&str; 4] = ["recursive", "impure", "pure", "elemental"];

pub struct Statement {
    /// In lower case, with no blanks and nothing between its quotes.
    pub text: String,
    /// Its whole lines.
    pub bytes: Range<usize>,
    pub lines: Range<usize>,
    /// The name of the routine that it would begin.
    heading: Option<String>,
}

/// The part of a line that holds a statement, and whether it continues the one before.
fn fixed_part(line: &[u8], width: usize) -> Option<(&[u8], bool)> {
    let is_remark = line.trim_ascii_start().starts_with(b"!")
        && line.iter().position(|&byte| byte == b'!') != Some(5);
    if line.first().is_none_or(|first| b"cC*dD".contains(first)) || is_remark {
        return None;
    }
    let (start, is_continued) = match line.iter().take(6).position(|&byte| byte == b'\t') {
        Some(tab) if line.get(tab + 1).is_some_and(|mark| (b'1'..=b'9').contains(mark)) => {
            (tab + 2, true)
        }
        Some(tab) => (tab + 1, false),
        None => (6, line.get(5).is_some_and(|mark| !b" 0".contains(mark))),
    };
    let part = line.get(start..)?;
    Some((&part[..part.len().min(width.saturating_sub(6))], is_continued))
        .filter(|(part, _)| !part.trim_ascii().is_empty())
}

pub fn statements(bytes: &[u8], form: Form, width: usize) -> Vec<Statement> {
    let (mut all, mut quote, mut goes_on) = (Vec::<Statement>::new(), None, false);
    for (mut range, number) in lines(bytes).zip(1..) {
        range.start += if number == 1 && bytes.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        };
        let line = bytes[range.clone()].trim_ascii_end();
        let part = match (form, line.trim_ascii_start()) {
            _ if line.starts_with(b"#") => None,
            (Form::Fixed, _) => fixed_part(line, width),
            (Form::Free, [] | [b'!', ..]) => None,
            (Form::Free, part) => Some((part.strip_prefix(b"&").unwrap_or(part), goes_on)),
        };
        let Some((part, is_continued)) = part else { continue };
        let fresh = || Statement {
            text: String::new(),
            bytes: range.clone(),
            lines: number..number + 1,
            heading: None,
        };
        if !is_continued || all.is_empty() {
            quote = None;
            all.push(fresh());
        }
        goes_on = false;
        for &byte in part.iter().filter(|byte| !byte.is_ascii_whitespace()) {
            let last = all.len() - 1;
            match (quote, byte) {
                (None, b'!') => break,
                (None, b';') => all.push(fresh()),
                (None, b'\'' | b'"') => quote = Some(byte),
                (Some(own), _) if own == byte => quote = None,
                (Some(_), _) | (None, b'&') => {}
                (None, b'0'..=b'9') if all[last].text.is_empty() => {}
                (None, _) => all[last].text.push(if byte.is_ascii() {
                    byte.to_ascii_lowercase().into()
                } else {
                    '?'
                }),
            }
            goes_on = byte == b'&';
            (all[last].bytes.end, all[last].lines.end) = (range.end, number + 1);
        }
    }
    all.retain(|statement| !statement.text.is_empty());
    all.iter_mut().for_each(|own| own.heading = heading(&own.text).map(|(_, name)| name));
    all
}

fn is_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "_$".contains(letter)
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter| !is_word(letter)).filter(|word| !word.is_empty())
}

/// The text with nothing between its brackets.
fn outside_brackets(text: &str) -> String {
    let mut depth = 0;
    let is_outside = |&letter: &char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == i32::from(letter == '(')
    };
    text.chars().filter(is_outside).collect()
}

/// Whether it prints or stops.
pub fn complains(text: &str) -> bool {
    let bare = outside_brackets(text);
    let bare = bare.trim_start_matches("if()");
    !bare.contains('=')
        && ["print", "write", "stop", "errorstop"].iter().any(|own| bare.starts_with(own))
        || ["callflush", "callexit", "callabort"].contains(&bare.trim_end_matches("()"))
}

/// Whether it merely begins or ends an IF.
pub fn is_frame(text: &str) -> bool {
    ["if()then", "endif"].contains(&outside_brackets(text).as_str())
}

pub fn assigns(text: &str, name: &str) -> bool {
    if !text.contains(name) {
        return false;
    }
    let bare = outside_brackets(text);
    let bare = bare.trim_start_matches("if()");
    let is_target = bare
        .strip_prefix(name)
        .is_some_and(|rest| rest.starts_with(['=', '(', '%']) && rest.contains('='));
    let is_handed_over = bare.starts_with("call")
        && text.split(['(', ',', ')', '=']).skip(1).any(|word| word == name);
    is_target && !bare.contains("::")
        || is_handed_over
        || (bare.starts_with("read") || bare.starts_with("namelist"))
            && words(bare).any(|word| word == name)
}

/// What stands before the keyword of a routine's first statement, and its name.
fn heading(text: &str) -> Option<(String, String)> {
    let bare = outside_brackets(text);
    let (before, rest) = bare.split_once("subroutine").or(bare.split_once("function"))?;
    let name: String = rest.chars().take_while(|&letter| is_word(letter)).collect();
    let starts =
        ["real", "double", "integer", "logical", "character", "complex", "type", "class", "module"];
    let is_prefix =
        before.is_empty() || PREFIXES.iter().chain(&starts).any(|start| before.starts_with(start));
    (is_prefix && !name.is_empty() && !bare.contains(['=', ':'])).then(|| (before.to_owned(), name))
}

fn is_end(text: &str) -> bool {
    let units =
        ["subroutine", "function", "program", "module", "submodule", "blockdata", "procedure"];
    let is_unit = |rest: &str| rest.is_empty() || units.iter().any(|unit| rest.starts_with(unit));
    text.strip_prefix("end").is_some_and(|rest| is_unit(rest) && rest.chars().all(is_word))
}

#[derive(PartialEq)]
enum Open {
    /// With its name, its first statement, and whether routines may begin in it now.
    Unit(String, usize, bool),
    Interface,
}

pub fn find(statements: &[Statement], procedure: &Procedure) -> Option<Found> {
    let mut open = Vec::new();
    for (index, Statement { text, heading, .. }) in statements.iter().enumerate() {
        let takes_routines = !matches!(open.last(), Some(Open::Unit(.., false)));
        if let Some(name) = heading.clone().filter(|_| {
            takes_routines
                && !(open.is_empty() && text.starts_with("module") && !text.contains('('))
        }) {
            open.push(Open::Unit(name, index, false));
        } else if text.starts_with("endinterface") {
            open.pop();
        } else if is_end(text) {
            let Some(Open::Unit(name, first, _)) = open.pop() else { continue };
            let is_in_scope = match (open.first(), procedure.scope.first()) {
                (Some(Open::Unit(outer, ..)), Some(module)) => {
                    outer.strip_prefix("module") == Some(module) || outer.starts_with("submodule")
                }
                (outer, _) => outer.is_some() == procedure.is_internal,
            };
            if name == procedure.name
                && is_in_scope
                && !open.contains(&Open::Interface)
                && statements[first].heading.is_some()
            {
                return Some(describe(statements, first..index + 1, procedure));
            }
        } else if open.is_empty() && !text.starts_with("include") {
            open.push(Open::Unit(text.clone(), index, false));
        }
        if (text.starts_with("interface") || text == "abstractinterface")
            && !outside_brackets(text).contains('=')
        {
            open.push(Open::Interface);
        } else if let Some(Open::Unit(.., takes_routines)) = open.last_mut() {
            // A derived type has a `contains` too.
            *takes_routines = text == "contains" || *takes_routines && !text.starts_with("endtype");
        }
    }
    None
}

/// The module whose text defines a derived type.
pub fn module_of_type(statements: &[Statement], name: &str) -> Option<String> {
    let is_definition = |own: &Statement| {
        let bare = outside_brackets(&own.text);
        bare.strip_prefix("type")
            .is_some_and(|rest| !rest.starts_with('(') && rest.rsplit("::").next() == Some(name))
    };
    let before = &statements[..statements.iter().position(is_definition)?];
    let last = before.iter().rfind(|own| {
        own.text.starts_with("endmodule")
            || own.text.starts_with("module") && !own.text.starts_with("moduleprocedure")
    })?;
    last.text.strip_prefix("module").filter(|name| name.chars().all(is_word)).map(str::to_owned)
}

/// The module of a routine's only USE.
pub fn only_module(statements: &[Statement], lines: Range<usize>) -> Option<String> {
    let own = statements.iter().filter(|own| lines.contains(&own.lines.start));
    let mut modules = own.filter_map(|own| {
        own.text
            .strip_prefix("use")?
            .split(',')
            .next()
            .filter(|name| !name.is_empty() && name.chars().all(is_word))
    });
    modules.next().filter(|_| modules.next().is_none()).map(str::to_owned)
}

fn has_common_data(statements: &[Statement]) -> bool {
    let names = |keyword: &'static str| {
        let own = statements
            .iter()
            .filter_map(move |own| own.text.strip_prefix(keyword))
            .filter(|rest| !outside_brackets(rest).contains('='));
        own.flat_map(words).filter(|word| word.starts_with(char::is_alphabetic))
    };
    names("data").any(|name| names("common").any(|other| other == name))
}

fn describe(all: &[Statement], range: Range<usize>, procedure: &Procedure) -> Found {
    let (first, last) = (&all[range.start], &all[range.end - 1]);
    let mut found = Found {
        bytes: first.bytes.start..last.bytes.end,
        lines: first.lines.start..last.lines.end,
        has_default_reals: true,
        ..Found::default()
    };
    let mut before = heading(&first.text).unwrap_or_default().0;
    for prefix in PREFIXES {
        found.attributes.prefixes.extend(before.contains(prefix).then_some(prefix));
        before = before.replace(prefix, "");
    }
    found.attributes.binding = first.text.contains(")bind(c").then(|| procedure.symbol.clone());
    for Statement { text, .. } in all[range.clone()].iter().take_while(|own| own.text != "contains")
    {
        let bare = outside_brackets(text);
        // With no blanks, the first name runs on from the type.
        let is_argument = |word: &str| {
            procedure.parameters.iter().any(|own| {
                word.trim_start_matches(char::is_numeric).trim_start_matches("doubleprecision")
                    == own.name
            })
        };
        let is_sized =
            ["real*", "real(", "doubleprecision"].iter().any(|sized| text.starts_with(sized))
                && words(&bare).any(is_argument);
        found.has_default_reals &= !is_sized
            && !["implicitreal*", "implicitdouble"].iter().any(|sized| text.starts_with(sized));
        let split = bare.split_once("::").or_else(|| {
            Some(("", bare.strip_prefix("optional").or(bare.strip_prefix("intent()"))?))
        });
        let Some((_, list)) = split.filter(|(before, _)| !before.is_empty() || !bare.contains('='))
        else {
            continue;
        };
        let attributes = text.split("::").next().unwrap_or_default();
        let intent = attributes.split_once("intent(").and_then(|(_, rest)| rest.split(')').next());
        for name in list.split(',').filter_map(|entity| words(entity).next()) {
            found.intents.extend(intent.map(|intent| (name.to_owned(), intent.to_owned())));
            found.optional.extend(
                (attributes.starts_with("optional") || attributes.contains(",optional"))
                    .then(|| name.to_owned()),
            );
        }
    }
    let shares_line = |other: Option<&Statement>| {
        other.is_some_and(|other| {
            other.lines.start < found.lines.end && other.lines.end > found.lines.start
        })
    };
    if all[range.clone()]
        .iter()
        .any(|own| own.text.starts_with("entry") && !outside_brackets(&own.text).contains('='))
    {
        found.obstacle = Some("it has an ENTRY, which would go with it");
    } else if has_common_data(&all[range.clone()]) {
        found.obstacle = Some("its DATA gives a COMMON block first values, which would go with it");
    } else if shares_line(all.get(range.start.wrapping_sub(1))) || shares_line(all.get(range.end)) {
        found.obstacle = Some("it shares a line with another statement");
    }
    found
}
