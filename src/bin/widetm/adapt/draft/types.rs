//! The compiler's types, as a description has them.

use super::Part;
use crate::adapt::description::Language;
use crate::adapt::description::roles::Type;
use crate::adapt::description::routine::{Holder, Integer, Real, Scalar, Shape};
use crate::adapt::original::signature::{Layout, Number};
use crate::adapt::original::slots::Storage;
use crate::adapt::subject::Subject;

impl Subject<'_> {
    pub(super) fn language(&self) -> Language {
        self.target.procedure.language
    }

    /// The type of a number, with a spelling if no key of a description says it.
    fn number_type(&self, number: &Number) -> Scalar {
        let (mut scalar, is_fortran) =
            (Scalar::new(number.kind), self.language() == Language::Fortran);
        let [default_real, default_integer] = self.default_sizes;
        let is_default_real =
            is_fortran && self.found.has_default_reals && number.size == default_real;
        scalar.real = if is_default_real { Real::Default } else { Real::Bytes(number.size as u8) };
        scalar.integer = match number.size {
            size if is_fortran && size == default_integer => Integer::Int,
            1 => Integer::Byte,
            2 => Integer::Short,
            4 if is_fortran => Integer::Four,
            4 if !number.is_signed => Integer::Unsigned,
            4 => Integer::Int,
            _ => Integer::Long,
        };
        scalar.spelling = match number.kind {
            _ if !is_fortran => {
                Some(number.spelling.replace("long int", "long").replace("short int", "short"))
            }
            Type::Logical if number.size != default_integer => {
                Some(format!("logical({})", number.size))
            }
            _ => None,
        };
        scalar
    }

    pub(super) fn type_of(&self, layout: &Layout) -> Scalar {
        match layout.element() {
            Layout::Number(number) => self.number_type(number),
            Layout::Characters(len) => {
                let len = len.map_or("*".into(), |len| len.to_string());
                Scalar { spelling: Some(format!("character({len})")), ..Scalar::new(Type::Letter) }
            }
            Layout::String => Scalar { is_string: true, ..Scalar::new(Type::Text) },
            _ => Scalar::new(Type::Letter),
        }
    }

    /// The type that a role has in a slot. C has integers for logicals, and Fortran texts for letters.
    pub(super) fn field_type(&self, Part { slot, field }: &Part, holder: &Holder) -> Scalar {
        let mut scalar = match &self.slots()[*slot].storage {
            Storage::Number(number) => self.number_type(number),
            Storage::String => Scalar { is_string: true, ..Scalar::new(Type::Text) },
            Storage::Chars(..) => Scalar {
                spelling: holder.scalar.spelling.clone().filter(|_| holder.shape == Shape::Scalar),
                ..Scalar::new(Type::Text)
            },
        };
        if scalar.kind != Type::Real && field.scalar.kind != Type::Real
            || scalar.kind == Type::Letter
        {
            scalar.kind =
                if field.scalar.kind == Type::Real { Type::Integer } else { field.scalar.kind };
        }
        scalar
    }

    /// The module that the routine must name to see a type or a variable.
    pub(super) fn foreign(&self, module: Option<&String>) -> Option<String> {
        module
            .filter(|&module| {
                self.language() == Language::Fortran
                    && !self.target.procedure.scope.contains(module)
            })
            .cloned()
    }
}
