//! What a file can say of its own coordinates.

use super::datums::Datum;
use super::prose::{is_listed, tokens};

/// Words before a code.
pub const AUTHORITIES: &str = "epsg srid wkid crs srs";
const CHANGES: &str = "converted transformed shifted reprojected originally";
/// Only so many letters of a text are searched.
const LONGEST_TEXT: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Claim {
    /// EPSG's code of a grid, or of a datum's geographic system.
    Code(u32),
    /// A zone of UTM.
    Zone(i32),
}

fn code(token: &str) -> Option<u32> {
    token.parse().ok().filter(|code| (1024..32768).contains(code))
}

pub fn first_tokens(text: &str) -> Vec<String> {
    tokens(&text.chars().take(LONGEST_TEXT).collect::<String>())
}

impl Claim {
    fn among(tokens: &[String]) -> Option<Self> {
        let coded = tokens
            .windows(2)
            .find_map(|pair| code(&pair[1]).filter(|_| is_listed(AUTHORITIES, &pair[0])));
        coded.or_else(|| Some(Datum::mentioned(tokens)?.code)).map(Self::Code)
    }

    /// A code after its authority, or a datum's name with its year.
    pub fn in_text(text: &str) -> Option<Self> {
        Self::among(&first_tokens(text))
    }

    /// Of "converted from NAD27 to WGS 84", only the second counts.
    pub fn in_title(text: &str) -> Option<Self> {
        let tokens = first_tokens(text);
        let has = |list: &str, token: &String| is_listed(list, token);
        let is_history = tokens.iter().any(|token| has(CHANGES, token));
        let start = tokens.iter().position(|token| is_history && has("from originally", token));
        let (before, past) = tokens.split_at(start.unwrap_or(tokens.len()));
        let end = past.iter().position(|token| has("to into now", token));
        Self::among(&[before, &past[end.unwrap_or(past.len())..]].concat())
    }

    /// In a column of datums any name counts. A bare number may be a date, unless the column is one of codes.
    pub fn in_cell(cell: &str, is_of_codes: bool) -> Option<Self> {
        let (tokens, number) = (first_tokens(cell), code(cell.trim_end_matches(".0")));
        let code = number.filter(|&code| is_of_codes || Datum::by_code(code).is_some());
        let named =
            || Datum::by_name(&tokens).filter(|_| !tokens.is_empty()).map(|datum| datum.code);
        code.or_else(named).map(Self::Code).or_else(|| Self::among(&tokens))
    }

    /// Those of a coordinate's name, such as `lat_4267` or `x_utm32n_etrs89`.
    pub fn in_name(name: &str) -> impl Iterator<Item = Self> + use<> {
        let tokens = first_tokens(name);
        // A lower number would be a year, and 27 is NAD27's.
        let bare = tokens.iter().find_map(|token| code(token).filter(|&code| code > 2100));
        let zone =
            tokens.windows(2).filter(|pair| is_listed("utm zone mga", &pair[0])).find_map(|pair| {
                pair[1].parse().ok().filter(|number| (11..=60).contains(number) && *number != 27)
            });
        [Self::among(&tokens).or(bare.map(Self::Code)), zone.map(Self::Zone)].into_iter().flatten()
    }
}
