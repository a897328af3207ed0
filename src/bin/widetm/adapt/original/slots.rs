//! Every number and text that a routine can be given, or can give back.

use std::fmt;

use super::signature::{Layout, Number, Parameter, Procedure, Variable};
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::{Passing, Step};

/// The elements watched behind a pointer, or in an array of no fixed length.
const OPEN_ELEMENTS: usize = 8;
/// The points that an array is given.
pub const POINTS: usize = 3;
const MOST_ELEMENTS: usize = 16;
pub const MOST_SLOTS: usize = 2000;
/// The length of a Fortran text that the caller decides.
pub const TEXT_LEN: usize = 12;

/// A text of up to 14 bytes, without its terminator or its blanks at the end.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Letters(pub [u8; 15]);

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    /// A logical is 0 or 1, and a single `char` its code.
    Number(f64),
    Text(Letters),
    /// The argument is left out, or is a null pointer.
    Absent,
    /// A variable that the call does not set.
    Untouched,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Owner {
    Parameter(usize),
    Result,
    /// The object of a member function.
    This,
    /// A parameter of the set-up routine.
    Setup(usize),
    Variable(usize),
}

#[derive(Clone, PartialEq)]
pub enum Storage {
    Number(Number),
    /// With its length, and whether blanks fill it, as in Fortran.
    Chars(usize, bool),
    String,
}

#[derive(Clone)]
pub struct Slot {
    pub owner: Owner,
    pub path: Vec<Step>,
    pub offset: usize,
    pub storage: Storage,
    /// Whether a caller can see a change to it.
    pub can_change: bool,
    /// It is in a structure that the set-up fills and the routine is then given.
    pub is_kept: bool,
    /// As the old source would write it.
    pub name: String,
    /// What it holds before any call.
    pub first: Value,
}

/// A routine, and all round it that takes part in a call.
#[derive(Clone)]
pub struct Target {
    pub procedure: Procedure,
    pub setup: Option<Procedure>,
    pub variables: Vec<Variable>,
    pub slots: Vec<Slot>,
}

impl Letters {
    pub fn new(bytes: &[u8]) -> Self {
        let (mut letters, len) = ([0; 15], bytes.len().min(14));
        letters[..len].copy_from_slice(&bytes[..len]);
        Self(letters)
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.split(|&byte| byte == 0).next().unwrap_or_default()
    }
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(Letters::new(text.as_bytes()))
    }

    /// Of a text, the code of its first letter.
    pub fn number(self) -> f64 {
        match self {
            Self::Number(number) => number,
            Self::Text(letters) => letters.0[0].into(),
            _ => f64::NAN,
        }
    }

    /// NaN is the same as NaN.
    pub fn is_same(self, other: Self) -> bool {
        self == other
            || matches!((self, other), (Self::Number(own), Self::Number(theirs)) if own.is_nan() && theirs.is_nan())
    }
}

impl Slot {
    pub fn kind(&self) -> Type {
        match &self.storage {
            Storage::Number(number) => number.kind,
            Storage::Chars(1, _) => Type::Letter,
            _ => Type::Text,
        }
    }

    pub fn is_single(&self) -> bool {
        matches!(self.storage, Storage::Number(Number { kind: Type::Real, size: 4, .. }))
    }

    pub const fn is_variable(&self) -> bool {
        self.is_kept || matches!(self.owner, Owner::This | Owner::Variable(_))
    }

    /// It is an element that only an array would have, and may well be memory that nobody owns.
    pub fn is_spare(&self) -> bool {
        matches!(self.path[..], [Step::Element(1..)]) && !self.is_variable()
    }

    /// A number as this slot would hold it. A text gets the letter of that code.
    pub fn holding(&self, number: f64) -> Value {
        let Storage::Number(Number { kind, size, is_signed, .. }) = self.storage else {
            return Value::Text(Letters::new(&[number as u8]));
        };
        let unused_bits = 64 - 8 * size.min(8) as u32;
        Value::Number(match kind {
            Type::Real if size == 4 => f64::from(number as f32),
            Type::Real => number,
            Type::Logical => f64::from(u8::from(number != 0.0)),
            _ if is_signed => ((number as i64) << unused_bits >> unused_bits) as f64,
            _ => (((number as i64) << unused_bits) as u64 >> unused_bits) as f64,
        })
    }

    /// A text as this slot would hold it.
    pub fn holding_text(&self, bytes: &[u8]) -> Value {
        match self.storage {
            Storage::Chars(len, true) => {
                Value::Text(Letters::new(bytes[..bytes.len().min(len)].trim_ascii_end()))
            }
            Storage::Chars(len, false) => Value::Text(Letters::new(&bytes[..bytes.len().min(len)])),
            Storage::String => Value::Text(Letters::new(bytes)),
            Storage::Number(_) => self.holding(bytes.first().copied().unwrap_or(0).into()),
        }
    }

    /// A value that no routine would store, and so shows that none has.
    pub fn mark(&self, variant: usize) -> Value {
        match self.kind() {
            Type::Real => self.holding(-7777.25),
            Type::Integer => self.holding(-77.0),
            Type::Logical => self.holding((variant % 2) as f64),
            Type::Letter | Type::Text => self.holding_text(b"???????"),
        }
    }

    /// A logical has no value to spare for a mark.
    pub fn is_mark(&self, value: Value) -> bool {
        self.kind() != Type::Logical && value == self.mark(0)
    }

    pub fn shown(&self, value: Value) -> impl fmt::Display {
        let kind = self.kind();
        let is_single = self.is_single();
        fmt::from_fn(move |formatter| match (value, kind) {
            (Value::Text(letters), _) => write!(formatter, "'{}'", letters.bytes().escape_ascii()),
            (Value::Number(code), Type::Letter) => {
                write!(formatter, "'{}'", [code as u8].escape_ascii())
            }
            (Value::Number(truth), Type::Logical) => write!(formatter, "{}", truth != 0.0),
            (Value::Number(number), _)
                if number != 0.0 && !(1e-5..1e12).contains(&number.abs()) =>
            {
                write!(formatter, "{number:.3e}")
            }
            (Value::Number(number), _) if is_single => write!(formatter, "{}", number as f32),
            (Value::Number(number), _) => {
                write!(formatter, "{}", format!("{number:.10e}").parse().unwrap_or(number))
            }
            _ => formatter.write_str("none"),
        })
    }
}

struct Flattening<'a> {
    slots: &'a mut Vec<Slot>,
    language: Language,
    owner: Owner,
    can_change: bool,
}

impl Flattening<'_> {
    fn add(&mut self, layout: &Layout, path: Vec<Step>, offset: usize, name: String) {
        let is_fortran = self.language == Language::Fortran;
        let storage = match layout {
            _ if self.slots.len() >= MOST_SLOTS => return,
            Layout::Number(number) => Storage::Number(number.clone()),
            Layout::Characters(len) => Storage::Chars(len.unwrap_or(TEXT_LEN), true),
            Layout::String => Storage::String,
            Layout::Array(element, len, _)
                if matches!(**element, Layout::Number(Number { kind: Type::Letter, .. })) =>
            {
                Storage::Chars(len.unwrap_or(64), false)
            }
            Layout::Array(element, len, rank) => {
                let most = if matches!(**element, Layout::Number(_)) { MOST_ELEMENTS } else { 2 };
                // An array of length 1 is how Fortran 66 wrote one of any length.
                let len = len.filter(|&len| len > 1 || !matches!(self.owner, Owner::Parameter(_)));
                for index in
                    0..len.unwrap_or(if rank.is_some() { POINTS } else { OPEN_ELEMENTS }).min(most)
                {
                    let name = match (is_fortran, index) {
                        (true, _) => format!("{name}({})", index + 1),
                        (false, 0) if len.is_none() => name.clone(),
                        (false, _) => format!("{name}[{index}]"),
                    };
                    self.add(
                        element,
                        [&path[..], &[Step::Element(index)]].concat(),
                        offset + index * element.size(),
                        name,
                    );
                }
                return;
            }
            Layout::Structure(structure) => {
                for (member, inner, layout) in &structure.members {
                    let name = if name.is_empty() {
                        member.clone()
                    } else {
                        format!("{name}{}{member}", if is_fortran { '%' } else { '.' })
                    };
                    self.add(
                        layout,
                        [&path[..], &[Step::Member(member.clone())]].concat(),
                        offset + inner,
                        name,
                    );
                }
                return;
            }
            Layout::Opaque(..) => return,
        };
        let first = if matches!(storage, Storage::Number(_)) {
            Value::Number(0.0)
        } else {
            Value::text("")
        };
        self.slots.push(Slot {
            owner: self.owner,
            path,
            offset,
            storage,
            can_change: self.can_change,
            is_kept: false,
            name,
            first,
        });
    }
}

impl Target {
    pub fn new(procedure: Procedure, setup: Option<Procedure>, variables: Vec<Variable>) -> Self {
        let mut slots = Vec::new();
        let mut add =
            |owner, layout: &Layout, can_change, name: &str| {
                Flattening { slots: &mut slots, language: procedure.language, owner, can_change }
                    .add(layout, Vec::new(), 0, name.to_owned());
            };
        let mut add_all = |parameters: &[Parameter], owner: fn(usize) -> Owner| {
            for (index, Parameter { name, layout, passing, is_const }) in
                parameters.iter().enumerate()
            {
                let layout = match (layout, passing) {
                    (Layout::Number(_), Passing::Pointer) => {
                        &Layout::Array(Box::new(layout.clone()), None, None)
                    }
                    _ => layout,
                };
                add(owner(index), layout, *passing != Passing::Value && !is_const, name);
            }
        };
        add_all(&procedure.parameters, Owner::Parameter);
        add_all(setup.as_ref().map_or(&[], |setup| &setup.parameters), Owner::Setup);
        procedure.result_layout().inspect(|layout| add(Owner::Result, layout, true, "result"));
        if let Some(class) = procedure.class.clone().filter(|_| procedure.has_this) {
            add(Owner::This, &Layout::Structure(class), true, "");
        }
        for (index, variable) in variables.iter().enumerate() {
            add(Owner::Variable(index), &variable.layout, true, &variable.name);
        }
        if let Some([own, of_setup]) =
            setup.as_ref().and_then(|setup| procedure.shared_structure(setup))
        {
            slots.retain(|slot| slot.owner != Owner::Setup(of_setup));
            slots.iter_mut().for_each(|slot| slot.is_kept = slot.owner == Owner::Parameter(own));
        }
        Self { procedure, setup, variables, slots }
    }

    pub fn parameter(&self, owner: Owner) -> Option<&Parameter> {
        match owner {
            Owner::Parameter(index) => self.procedure.parameters.get(index),
            Owner::Setup(index) => self.setup.as_ref()?.parameters.get(index),
            Owner::Result => self.procedure.result.as_ref(),
            _ => None,
        }
    }
}
