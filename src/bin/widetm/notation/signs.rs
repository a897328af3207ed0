//! The letters and words for the four directions.

use super::prose::is_listed;
use super::role::Role;

pub const NORTH: &str = "n north northern norte nord 北 北纬 北緯";
pub const SOUTH: &str = "s south southern sur sul sud süd 南 南纬 南緯";
pub const EAST: &str = "e east eastern este leste est ost 东 東 东经 東經";
pub const WEST: &str = "w west western oeste ouest ovest 西 西经 西經";

pub const UNCLEAR_O: &str =
    "has an O, which is east in German and west in Spanish; --west-positive makes it west";

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    /// North or east.
    Positive,
    Negative,
    /// Ost or Oeste.
    LetterO,
}

impl Sign {
    /// Of a cell such as `S`, `West` or `Southern Hemisphere`, if it suits this angle.
    pub fn of_word(role: Role, text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let word = text.trim_end_matches("hemisphere").trim_matches([' ', '°', '.', '\'']);
        let [positive, negative] = if role == Role::Lon { [EAST, WEST] } else { [NORTH, SOUTH] };
        let signs = [(positive, Self::Positive), (negative, Self::Negative)];
        let listed =
            signs.into_iter().find(|(words, _)| is_listed(words, word)).map(|(_, sign)| sign);
        listed.or((role == Role::Lon && word == "o").then_some(Self::LetterO))
    }

    /// The same, or of `+`, `-`, `1` or `-1`.
    pub fn parse(role: Role, text: &str) -> Option<Self> {
        match text {
            "+" | "1" | "+1" => Some(Self::Positive),
            "-" | "−" | "-1" => Some(Self::Negative),
            _ => Self::of_word(role, text),
        }
    }
}
