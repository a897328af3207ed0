//! Plain numbers.

/// The error completes "the latitude '…' ".
pub type Parsed = Result<f64, &'static str>;

pub const NOT_A_NUMBER: &str = "is not a number";

/// A number without separators of thousands: either decimal mark, and Fortran's exponents.
pub fn plain(text: &str) -> Option<f64> {
    let value = text
        .parse()
        .ok()
        .or_else(|| text.replace(',', ".").replace(['D', 'd'], "e").replace('−', "-").parse().ok());
    value.filter(|value: &f64| value.is_finite())
}
