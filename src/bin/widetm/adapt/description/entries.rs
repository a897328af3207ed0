//! The values of a description, each of which can say what is wrong with it and where.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::notation::prose::excerpt;

/// The error begins with the line.
pub type Checked<T> = Result<T, String>;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    source: &'a str,
    /// What messages call it.
    pub key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

fn at(source: &str, offset: usize, cause: impl AsRef<str>) -> String {
    let line = 1 + source.bytes().take(offset).filter(|&byte| byte == b'\n').count();
    format!("line {line}: {}", cause.as_ref())
}

pub fn parse(source: &str) -> Checked<Spanned<DeValue<'_>>> {
    match DeTable::parse(source) {
        Ok(table) => Ok(Spanned::new(0..0, DeValue::Table(table.into_inner()))),
        Err(error) => Err(at(
            source,
            error.span().map_or(0, |span| span.start),
            format!("this is not TOML: {}", error.message()),
        )),
    }
}

pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().collect::<Vec<_>>().join(", ")
}

impl<'a> Entry<'a> {
    pub fn root(source: &'a str, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self { source, key: "the description", value }
    }

    pub const fn called(self, key: &'a str) -> Self {
        Self { key, ..self }
    }

    pub fn fault(self, cause: impl AsRef<str>) -> String {
        at(self.source, self.value.span().start, cause)
    }

    pub fn must_be(self, what: &str) -> String {
        let given = self.source.get(self.value.span()).unwrap_or_default();
        self.fault(format!("{} must be {what}, not {}", self.key, excerpt(given)))
    }

    pub fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    /// This entry, if the description's language is one that has it.
    pub fn only_in(self, applies: bool, language: &str) -> Checked<Self> {
        match applies {
            true => Ok(self),
            false => Err(self.fault(format!("{} as given here is for {language} alone", self.key))),
        }
    }

    /// The entries of a table, in the order of the text.
    pub fn members(self) -> Checked<Vec<Self>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.must_be("a table"))?;
        let mut members: Vec<_> =
            table.iter().map(|(key, value)| Self { key: key.get_ref(), value, ..self }).collect();
        members.sort_by_key(|member| member.value.span().start);
        Ok(members)
    }

    /// Checks that this is a table with no other keys.
    pub fn with_keys(self, allowed: &[&str]) -> Checked<Self> {
        match self.members()?.into_iter().find(|member| !allowed.contains(&member.key)) {
            Some(member) => Err(member.fault(format!(
                "unknown key '{}' in {}; the keys are {}",
                excerpt(member.key),
                self.key,
                listed(allowed.iter().copied())
            ))),
            None => Ok(self),
        }
    }

    pub fn get(self, key: &'a str) -> Option<Self> {
        self.value.get_ref().get(key).map(|value| Self { key, value, ..self })
    }

    pub fn required(self, key: &'a str, allowed: &str) -> Checked<Self> {
        self.get(key)
            .ok_or_else(|| self.fault(format!("{} lacks the key {key}: {allowed}", self.key)))
    }

    pub fn items(self, key: &'a str) -> Checked<Vec<Self>> {
        let array = self.value.get_ref().as_array().ok_or_else(|| self.must_be("a list"))?;
        Ok(array.iter().map(|value| Self { key, value, ..self }).collect())
    }

    pub fn text(self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    pub fn truth(self) -> Checked<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.must_be("true or false"))
    }

    pub fn whole(self) -> Checked<i32> {
        let integer = self.value.get_ref().as_integer();
        let whole =
            integer.and_then(|integer| i32::from_str_radix(integer.as_str(), integer.radix()).ok());
        whole
            .filter(|whole| whole.unsigned_abs() <= 32767)
            .ok_or_else(|| self.must_be("a whole number within ±32767"))
    }

    pub fn number(self) -> Checked<f64> {
        let digits = match self.value.get_ref() {
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => "",
        };
        digits
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .ok_or_else(|| self.must_be("a number"))
    }

    pub fn choice<T: Copy>(self, choices: &[(&'static str, T)]) -> Checked<(&'static str, T)> {
        let found = choices
            .iter()
            .find(|(name, _)| self.text().is_some_and(|text| text.eq_ignore_ascii_case(name)));
        found.copied().ok_or_else(|| {
            self.must_be(&format!("one of {}", listed(choices.iter().map(|(name, _)| *name))))
        })
    }
}
