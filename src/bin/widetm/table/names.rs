//! What the name of a column says.

use super::vocabulary::{
    ABOUT, ABOUT_IF_LAST, ATTACHED, DEGREES, FILLERS, GRIDS, HARMLESS, HEMISPHERES, MINUTES,
    OTHER_MEASURES, SECONDS, SIGNS, TRANSLATIONS, ZONES, keywords, rarer_keywords,
};
use crate::notation::prose::{is_listed, tokens, words};
use crate::notation::role::Role;
use crate::notation::signs::{EAST, NORTH, SOUTH, WEST};

/// In bytes. A longer cell is a sentence, of which only the plain words count.
const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Minutes,
    Seconds,
}

#[derive(Default)]
pub struct Name {
    pub text: String,
    /// As they are written.
    words: Vec<String>,
    /// The same in English, with numbers and words that were written together apart.
    pieces: Vec<String>,
}

fn without_accents(words: Vec<String>) -> Vec<String> {
    let plain = |letter| {
        let accented =
            ["aáàâãä", "eéèê", "ií", "oóôõö", "uúü"].into_iter().find(|set| set.contains(letter));
        accented.and_then(|set| set.chars().next()).unwrap_or(letter)
    };
    words.iter().map(|word| word.chars().map(plain).collect()).collect()
}

fn is_keyword(role: Role, word: &str) -> bool {
    is_listed(keywords(role), word) || is_listed(rarer_keywords(role), word)
}

/// The word as up to `most` known ones.
fn parts(word: &str, most: usize) -> Option<Vec<&str>> {
    let lists = Role::ALL.into_iter().flat_map(|role| [keywords(role), rarer_keywords(role)]);
    // "est" would make coordinates of the latest and the longest.
    let known = lists
        .chain([GRIDS, ZONES, ATTACHED])
        .flat_map(str::split_whitespace)
        .filter(|&known| known != "est");
    let splits = known.filter(|known| most > 0 && word.starts_with(known)).filter_map(|known| {
        let (first, rest) = word.split_at(known.len());
        Some(
            [vec![first], if rest.is_empty() { Vec::new() } else { parts(rest, most - 1)? }]
                .concat(),
        )
    });
    splits.min_by_key(Vec::len)
}

/// A letter must stand by a grid's name, or follow as a part of an angle does. Else `mlat` and `late` would count.
fn split_up(word: &str) -> Vec<&str> {
    let is_sound = |parts: &Vec<&str>| {
        parts.iter().any(|part| is_listed(GRIDS, part))
            || parts
                .iter()
                .enumerate()
                .all(|(index, part)| part.len() > 1 || index > 0 && is_listed("d m s", part))
    };
    parts(word, 3).filter(is_sound).unwrap_or_else(|| vec![word])
}

/// The position of the first word that names a coordinate, and is more than a letter.
pub fn mention(role: Role, words: &[String]) -> Option<usize> {
    words.iter().position(|word| word.chars().count() > 1 && is_listed(keywords(role), word))
}

impl Name {
    pub fn new(text: String) -> Self {
        let words = without_accents(words(&text));
        if text.len() > LONGEST_NAME {
            return Self { pieces: words.clone(), words, text };
        }
        let mut english = text.clone();
        for (foreign, meaning) in
            TRANSLATIONS.into_iter().filter(|(foreign, _)| text.contains(foreign))
        {
            english = english.replace(foreign, &format!(" {meaning} "));
        }
        let tokens = without_accents(tokens(&english));
        let pieces = tokens.iter().flat_map(|token| split_up(token)).map(String::from).collect();
        Self { text, words, pieces }
    }

    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub fn pieces(&self) -> &[String] {
        &self.pieces
    }

    pub fn has(&self, list: &str) -> bool {
        self.pieces.iter().any(|piece| is_listed(list, piece))
    }

    /// The pieces that are in none of the lists, and are no coordinate's word.
    pub fn rest(&self, lists: &[&str]) -> Vec<&str> {
        let is_known = |piece: &&str| {
            lists.iter().any(|list| is_listed(list, piece))
                || Role::ALL.iter().any(|&role| is_keyword(role, piece))
        };
        self.pieces.iter().map(String::as_str).filter(|piece| !is_known(piece)).collect()
    }

    /// What tells its point from another in the same row, as `start` does in `start_lat_deg`.
    pub fn family(&self) -> Vec<&str> {
        self.rest(&[
            FILLERS,
            DEGREES,
            MINUTES,
            SECONDS,
            HEMISPHERES,
            ZONES,
            NORTH,
            SOUTH,
            EAST,
            WEST,
            "x y",
        ])
    }

    /// The same without what is known to do no harm.
    pub fn unknown_words(&self) -> Vec<&str> {
        let is_unknown = |word: &&str| {
            !is_listed(HARMLESS, word)
                && !is_listed(GRIDS, word)
                && !word.starts_with(char::is_numeric)
        };
        self.family().into_iter().filter(is_unknown).collect()
    }

    /// Whether it has a word that is not the other's and tells of no sign, as `twp_ns` has beside `lat`.
    pub fn is_foreign_to(&self, other: &Self) -> bool {
        self.unknown_words().iter().any(|word| !is_listed(SIGNS, word) && !other.has(word))
    }

    fn position_of(&self, role: Role) -> Option<usize> {
        self.pieces.iter().position(|piece| piece.chars().count() > 1 && is_keyword(role, piece))
    }

    /// From 0, for a usual name, to 3, for one that holds a rare one among other words.
    pub fn rank(&self, role: Role) -> Option<u8> {
        // Erratic capitals split a plain name into pieces.
        if is_listed(keywords(role), &self.words.concat()) {
            return Some(0);
        }
        // "Latitude (degrees north)" is no northing.
        if !role.is_angle() && Role::GEODETIC.iter().any(|&angle| self.position_of(angle).is_some())
        {
            return None;
        }
        let mut telling = self.words.iter().filter(|word| !is_listed(FILLERS, word));
        let is_usual = telling.next().is_some_and(|word| is_listed(keywords(role), word))
            && telling.next().is_none();
        let letters = match role {
            Role::Northing => "n y",
            Role::Easting => "e x",
            _ => "",
        };
        // In `x_utm32n` the n is the zone's.
        let letter = ["x", "y", "e", "n"].into_iter().find(|letter| self.has(letter));
        let has_letter = self.has(GRIDS)
            && Role::PLANAR.iter().all(|&role| self.position_of(role).is_none())
            && letter.is_some_and(|letter| is_listed(letters, letter));
        if is_usual || mention(role, &self.words).is_some() {
            Some(u8::from(!is_usual))
        } else {
            (self.position_of(role).is_some() || has_letter)
                .then(|| 2 + u8::from(!self.family().is_empty()))
        }
    }

    /// Whether its unknown words, if any, are a remark, as in `Lat (approx)` and `Latitude of sample`.
    pub fn is_plain_or_remarked(&self, role: Role) -> bool {
        let before = self.text.split(['(', '[']).next().unwrap_or_default();
        let before = Self::new(before.split(" of ").next().unwrap_or_default().to_owned());
        !self.has(OTHER_MEASURES)
            && before.rank(role).is_some()
            && before.unknown_words().is_empty()
    }

    /// Whether it tells of a coordinate, as `lat_err` does.
    pub fn is_about(&self, role: Role) -> bool {
        let after = self.position_of(role).map_or(&[][..], |position| &self.pieces[position..]);
        self.has(ABOUT)
            || self.pieces.first().is_some_and(|first| first == "delta")
            || after.iter().any(|piece| is_listed(ABOUT_IF_LAST, piece))
    }

    /// The part of an angle that it names, if it names one alone.
    pub fn unit(&self) -> Option<Unit> {
        // The s of "N/S" is no second.
        match [self.has(DEGREES), self.has(MINUTES), self.has(SECONDS) && !self.has("n")] {
            [false, true, false] => Some(Unit::Minutes),
            [false, false, true] => Some(Unit::Seconds),
            _ => None,
        }
    }

    pub fn is_of_hemispheres(&self) -> bool {
        self.has(HEMISPHERES)
            || self.has(NORTH) && self.has(SOUTH)
            || self.has(EAST) && (self.has(WEST) || self.has("o"))
    }

    /// Which hemispheres, for a name that [is of some](Self::is_of_hemispheres).
    pub fn is_of_east_and_west(&self) -> bool {
        self.has("ew we eo e") || self.has(WEST) || self.rank(Role::Lon).is_some()
    }
}
