//! The values that flags take.

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or("not a finite number")
}

/// One of some words, and what it stands for.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    table: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.map(|(word, _)| word)).try_map(move |given: String| {
        let entry = table.iter().find(|(word, _)| word.eq_ignore_ascii_case(&given));
        entry.map(|&(_, value)| value).ok_or("not one of the possible values")
    })
}
