//! Identifiers: those of a description, and those that a replacement makes up.

use super::entries::{Checked, Entry};
use super::routine::{Language, Place, Routine, Shape};

const LONGEST: usize = 63;

const C_WORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept \
    const const_cast consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum \
    explicit export extern false float for friend goto if inline int linux long main mutable namespace new noexcept not \
    not_eq NULL nullptr offsetof operator or or_eq private protected ptrdiff_t public register reinterpret_cast requires \
    restrict return short signed size_t sizeof static static_assert static_cast std struct switch template this \
    thread_local throw true try typedef typeid typename typeof union unix unsigned using virtual void volatile wchar_t \
    while xor xor_eq";
/// Fortran reserves no word, but a replacement needs these for itself.
const FORTRAN_WORDS: &str = "c_char c_double c_float c_int c_int64_t c_short c_size_t char ichar int iso_c_binding kind len real";

fn is_reserved(name: &str, language: Language) -> bool {
    let words = if language == Language::Fortran { FORTRAN_WORDS } else { C_WORDS };
    words.split(' ').any(|word| are_same(word, name, language))
        || name.to_ascii_lowercase().starts_with("wtm_")
}

pub fn are_same(first: &str, second: &str, language: Language) -> bool {
    first == second || language == Language::Fortran && first.eq_ignore_ascii_case(second)
}

/// Whether a name can stand in source text as one word.
pub fn is_word(name: &str, language: Language) -> bool {
    name.starts_with(|first: char| {
        first.is_ascii_alphabetic() || first == '_' && language != Language::Fortran
    }) && name.len() <= LONGEST
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn is_free_word(name: &str, language: Language) -> bool {
    is_word(name, language) && !is_reserved(name, language)
}

/// The name of a member, which can clash with nothing.
pub fn word(entry: Entry, name: Option<&str>, language: Language) -> Checked<String> {
    name.filter(|name| is_word(name, language)).map(str::to_owned).ok_or_else(|| {
        entry.must_be(&format!(
            "an identifier: a letter, then up to {} letters, digits and underscores",
            LONGEST - 1
        ))
    })
}

pub fn identifier(entry: Entry, name: Option<&str>, language: Language) -> Checked<String> {
    let name = word(entry, name, language)?;
    match is_reserved(&name, language) {
        true => {
            Err(entry
                .fault(format!("{name} is a name that the language or widetm needs for itself")))
        }
        false => Ok(name),
    }
}

/// Such as `struct point` or `std::pair<double, double>`: nothing that could end a declaration.
pub fn is_type(name: &str, language: Language) -> bool {
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || "_:<>, ".contains(letter);
    match language {
        Language::Fortran => is_word(name, language),
        _ => (1..=4 * LONGEST).contains(&name.len()) && name.chars().all(is_allowed),
    }
}

/// A header's path, which can stand between quotes.
pub fn is_header(path: &str) -> bool {
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || "_./+-".contains(letter);
    (1..=4 * LONGEST).contains(&path.len()) && path.chars().all(is_allowed)
}

/// Hands out names that are not yet in use in one routine.
pub struct Names {
    language: Language,
    taken: Vec<String>,
}

impl Names {
    /// `others` are the names round the routine.
    pub fn new(language: Language, routine: &Routine, others: &[String]) -> Self {
        let mut taken = [std::slice::from_ref(&routine.name), others].concat();
        for holder in &routine.holders {
            taken.extend(holder.name.clone());
            match &holder.place {
                Place::Variable(Some(name)) | Place::Common(name) => taken.push(name.clone()),
                _ => {}
            }
            if let Shape::Structure(name, module) = &holder.shape {
                taken.extend(name.iter().chain(module).cloned());
            }
        }
        Self { language, taken }
    }

    /// The wish, or the wish with a number.
    pub fn fresh(&mut self, wish: &str) -> String {
        let is_free = |name: &String| {
            !is_reserved(name, self.language)
                && !self.taken.iter().any(|other| are_same(other, name, self.language))
        };
        let mut candidates =
            std::iter::once(wish.to_owned()).chain((2..).map(|number| format!("{wish}{number}")));
        let name = candidates.find(is_free).unwrap_or_default();
        self.taken.push(name.clone());
        name
    }
}
