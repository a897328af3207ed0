//! Routines and variables as the compiler has made them.

use std::path::PathBuf;

use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::{Memory, Passing};
use crate::adapt::description::{Language, MOST_ARGUMENTS};

/// What an opaque `FILE *` is called.
pub const FILE_POINTER: &str = "a file";

#[derive(Clone, PartialEq, Debug)]
pub struct Number {
    pub kind: Type,
    pub size: usize,
    pub is_signed: bool,
    /// In C and C++, the type's name with no typedef.
    pub spelling: String,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Structure {
    /// As its language would declare a variable with it.
    pub name: String,
    pub module: Option<String>,
    pub file: Option<PathBuf>,
    pub size: usize,
    /// Each with its offset.
    pub members: Vec<(String, usize, Layout)>,
    pub has_default_constructor: bool,
}

#[derive(Clone, PartialEq, Debug)]
pub enum Layout {
    Number(Number),
    /// Fortran's, with its length unless the caller gives that.
    Characters(Option<usize>),
    String,
    /// With its length if that is fixed, and its rank if it carries its shape with it.
    Array(Box<Layout>, Option<usize>, Option<usize>),
    Structure(Structure),
    /// Anything else, with its size and what to call it.
    Opaque(usize, String),
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    /// Of what a pointer or a reference leads to.
    pub layout: Layout,
    pub passing: Passing,
    pub is_const: bool,
}

#[derive(Clone)]
pub struct Procedure {
    pub name: String,
    /// Its Fortran module, or its namespaces.
    pub scope: Vec<String>,
    pub class: Option<Structure>,
    pub has_this: bool,
    /// It is inside another Fortran program unit.
    pub is_internal: bool,
    pub symbol: String,
    pub language: Language,
    pub unit: usize,
    pub file: PathBuf,
    pub line: usize,
    /// Its blocks of code, each by its offset and its line in `file`.
    pub blocks: Vec<(u64, usize)>,
    pub parameters: Vec<Parameter>,
    pub result: Option<Parameter>,
    /// If the result is a pointer: where the text takes the memory from, and for how many elements.
    pub memory: Option<(Memory, usize)>,
}

#[derive(Clone, PartialEq)]
pub enum Home {
    /// With its Fortran module or its namespaces.
    Global(Vec<String>),
    /// The block, and the symbol of the routine that declares it so.
    Common(String, String),
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub home: Home,
    pub symbol: String,
    pub offset: usize,
    pub layout: Layout,
    pub unit: usize,
    pub file: PathBuf,
    pub line: usize,
}

#[derive(Default)]
pub struct Contents {
    pub procedures: Vec<Procedure>,
    pub variables: Vec<Variable>,
}

impl Layout {
    pub fn size(&self) -> usize {
        match self {
            Self::Number(Number { size, .. })
            | Self::Structure(Structure { size, .. })
            | Self::Opaque(size, _) => *size,
            Self::Characters(len) => len.unwrap_or(0),
            Self::String => 0,
            Self::Array(element, len, _) => element.size().saturating_mul(len.unwrap_or(0)),
        }
    }

    /// Itself, or an array's element.
    pub fn element(&self) -> &Self {
        if let Self::Array(element, ..) = self { element.element() } else { self }
    }

    pub fn text(&self, language: Language) -> String {
        match self {
            Self::Number(number) if language != Language::Fortran => number.spelling.clone(),
            Self::Number(Number { kind: Type::Real, size, .. }) => format!("REAL*{size}"),
            Self::Number(Number { kind: Type::Logical, size, .. }) => format!("LOGICAL*{size}"),
            Self::Number(Number { size, .. }) => format!("INTEGER*{size}"),
            Self::Characters(_) => "CHARACTER".into(),
            Self::String => "std::string".into(),
            Self::Array(element, _, None) => format!("an array of {}", element.text(language)),
            Self::Array(element, _, Some(rank)) => {
                format!("an assumed-shape array of rank {rank} of {}", element.text(language))
            }
            Self::Structure(Structure { name, .. }) | Self::Opaque(_, name) => name.clone(),
        }
    }
}

impl Parameter {
    pub fn text(&self, language: Language) -> String {
        let name = self.layout.text(language);
        let constant = if self.is_const && language == Language::Cxx { "const " } else { "" };
        match (self.passing, language) {
            (Passing::Value, Language::Fortran) => format!("{name}, by value"),
            (Passing::Value, _) | (_, Language::Fortran) => name,
            (Passing::Pointer, _) => format!("{constant}{name} *"),
            (Passing::Reference, _) => format!("{constant}{name} &"),
        }
    }

    /// Whether a caller that was compiled for one can call the other. C's symbols hold no types.
    pub fn is_like(&self, other: &Self, language: Language) -> bool {
        let is_whole = |number: &Number| number.kind != Type::Real;
        match (&self.layout, &other.layout) {
            (Layout::Number(own), Layout::Number(theirs)) if language == Language::C => {
                self.passing == other.passing
                    && own.size == theirs.size
                    && is_whole(own) == is_whole(theirs)
            }
            _ => self.text(language) == other.text(language),
        }
    }
}

impl Procedure {
    pub fn is_called(&self, name: &str) -> bool {
        let is_same = |own: &str| {
            own == name || self.language == Language::Fortran && own.eq_ignore_ascii_case(name)
        };
        is_same(&self.name)
            || is_same(&self.full_name())
            || self.full_name().ends_with(&format!("::{name}"))
    }

    /// The class's name with no namespace.
    pub fn class_name(&self) -> Option<&str> {
        self.class.as_ref().and_then(|class| class.name.rsplit("::").next())
    }

    pub fn is_constructor(&self) -> bool {
        self.class_name() == Some(&self.name)
    }

    pub fn full_name(&self) -> String {
        match (&self.class, self.language) {
            (Some(class), _) => format!("{}::{}", class.name, self.name),
            (None, Language::Cxx) => {
                [&self.scope[..], std::slice::from_ref(&self.name)].concat().join("::")
            }
            _ => self.name.clone(),
        }
    }

    /// What its result holds, or points to.
    pub fn result_layout(&self) -> Option<Layout> {
        Some(match (self.result.as_ref()?.layout.clone(), self.memory) {
            (number @ Layout::Number(_), Some((_, len))) => {
                Layout::Array(Box::new(number), Some(len), None)
            }
            (layout, _) => layout,
        })
    }

    /// The indices of its parameter and of a set-up's, if that can fill the structure that this is given.
    pub fn shared_structure(&self, setup: &Self) -> Option<[usize; 2]> {
        setup.parameters.iter().enumerate().find_map(|(of_setup, filled)| {
            let can_fill = matches!(filled.layout, Layout::Structure(_))
                && filled.passing != Passing::Value
                && !filled.is_const;
            let own =
                self.parameters.iter().position(|own| can_fill && own.layout == filled.layout)?;
            Some([own, of_setup])
        })
    }

    pub fn heading(&self) -> String {
        let names: Vec<_> =
            self.parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        format!("{}({})", self.full_name(), names.join(", "))
    }

    /// What keeps it from being called.
    pub fn obstacle(&self) -> Option<String> {
        let of_parameter = |parameter: &Parameter| match parameter.layout.element() {
            Layout::Opaque(_, name) => Some(name.clone()),
            Layout::Structure(_) | Layout::Characters(_)
                if matches!(parameter.layout, Layout::Array(..)) =>
            {
                Some(parameter.layout.text(self.language))
            }
            _ => None,
        };
        let of_result =
            self.result.as_ref().and_then(|result| match (&result.layout, result.passing) {
                (Layout::Number(Number { kind: Type::Real, .. }) | Layout::Structure(_), _)
                    if self.memory.is_some() =>
                {
                    None
                }
                (Layout::Characters(_), _) | (_, Passing::Pointer | Passing::Reference) => {
                    Some(result.text(self.language))
                }
                _ => of_parameter(result),
            });
        if self.parameters.len() > MOST_ARGUMENTS {
            return Some(format!("it has more than {MOST_ARGUMENTS} arguments"));
        } else if self.name.contains('<')
            || self.class.as_ref().is_some_and(|class| class.name.contains('<'))
        {
            return Some("it is a template".into());
        }
        let argument = self
            .parameters
            .iter()
            .find_map(|own| Some(format!("its argument {} is {}", own.name, of_parameter(own)?)));
        let cause = argument.or(of_result.map(|name| format!("its result is {name}")))?;
        Some(format!("{cause}, which a description cannot express"))
    }
}
