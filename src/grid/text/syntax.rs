//! What the parsers share: their error, and the smallest parts of a text.

use std::fmt;

use crate::error::Error;
use crate::grid::{Axes, Definition};

pub const OTHER_ELLIPSOID: &str =
    "is on another ellipsoid than the one given; leave out one of the two";
const LONGEST_CULPRIT: usize = 60;

/// Why a text gives no grid. It displays the cause, and the part of the text that is to blame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextError {
    error: Error,
    cause: &'static str,
    culprit: [u8; LONGEST_CULPRIT],
}

pub type Parsed<T> = Result<T, TextError>;

impl TextError {
    /// `cause` completes a sentence that begins with the culprit.
    pub(super) fn new(error: Error, text: &str, cause: &'static str) -> Self {
        let mut culprit = [0; LONGEST_CULPRIT];
        let letters =
            text.split_whitespace().flat_map(|word| [' '].into_iter().chain(word.chars()));
        for (slot, letter) in culprit.iter_mut().zip(letters.skip(1)) {
            *slot = if (' '..='~').contains(&letter) { letter as u8 } else { b'?' };
        }
        Self { error, cause, culprit }
    }

    /// The kind of fault, whose status C and Fortran callers see.
    pub const fn error(&self) -> Error {
        self.error
    }
}

pub fn malformed(text: &str, cause: &'static str) -> TextError {
    TextError::new(Error::TextSyntax, text, cause)
}

pub fn unsupported(text: &str, cause: &'static str) -> TextError {
    TextError::new(Error::TextParameter, text, cause)
}

pub fn unknown_parameter(text: &str) -> TextError {
    unsupported(text, "is an unknown parameter, which could change the numbers")
}

pub fn other_projection(name: &str) -> TextError {
    TextError::new(Error::NotTransverseMercator, name, "is not a transverse Mercator grid")
}

impl From<Error> for TextError {
    fn from(error: Error) -> Self {
        Self::new(error, "", "")
    }
}

impl From<TextError> for Error {
    fn from(fault: TextError) -> Self {
        fault.error
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let culprit = str::from_utf8(&self.culprit).unwrap_or_default().trim_end_matches('\0');
        match self.cause {
            "" => self.error.fmt(formatter),
            cause => write!(formatter, "'{culprit}' {cause}"),
        }
    }
}

impl std::error::Error for TextError {}

pub fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

pub fn without_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
        .map(|(_, rest)| rest)
}

/// A negative scale turns both axes round, and leaves the false origin as it is.
pub fn with_signed_scale(definition: Definition, scale: f64) -> Definition {
    let axes = if scale < 0.0 { Axes::SouthWest } else { Axes::NorthEast };
    definition.with_central_scale(scale.abs()).with_axes(axes)
}

/// A grid whose false origin is in metres, in a unit of so many metres.
pub fn in_unit(grid: Definition, metres: f64) -> Definition {
    let moved = grid.with_false_origin(grid.false_northing / metres, grid.false_easting / metres);
    Definition { length_unit: metres, ..moved }
}
