//! The declarations of a replacement in Fortran.

use widetm::adapted::BATCH;

use super::fortran::Fortran;
use super::page::Page;
use super::statements::Locals;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Holder, Integer, Passing, Place, Real, Scalar, Shape};

const C_KINDS: [&str; 7] =
    ["c_float", "c_long_double", "c_int8_t", "c_short", "c_int64_t", "c_char", "c_size_t"];

/// Adds a name to the list that has this key.
fn gather(lists: &mut Vec<(String, Vec<String>)>, key: String, name: String) {
    match lists.iter_mut().find(|(other, _)| *other == key) {
        Some((_, names)) if names.contains(&name) => {}
        Some((_, names)) => names.push(name),
        None => lists.push((key, vec![name])),
    }
}

impl Fortran<'_> {
    fn scalar_type(&self, scalar: &Scalar) -> String {
        let text = match (scalar.kind, scalar.real, scalar.integer) {
            _ if scalar.spelling.is_some() => return scalar.spelling.clone().unwrap_or_default(),
            (Type::Real, Real::Bytes(8), _) => return format!("real({})", self.dp),
            (Type::Real, Real::Bytes(4), _) => "real(c_float)",
            (Type::Real, Real::Bytes(_), _) => "real(c_long_double)",
            (Type::Real, Real::Default, _) => "real",
            (Type::Real, Real::Double, _) => "double precision",
            (Type::Integer, _, Integer::Int | Integer::Unsigned) => "integer",
            (Type::Integer, _, Integer::Four) => "integer(c_int)",
            (Type::Integer, _, Integer::Long) => "integer(c_int64_t)",
            (Type::Integer, _, Integer::Short) => "integer(c_short)",
            (Type::Integer, _, Integer::Byte) => "integer(c_int8_t)",
            (Type::Logical, ..) => "logical",
            (Type::Letter, ..) => "character",
            (Type::Text, ..) => "character(*)",
        };
        text.into()
    }

    fn type_and_attributes(&self, holder: &Holder) -> String {
        let mut text = match &holder.shape {
            Shape::Structure(Some(name), _) => format!("type({name})"),
            _ => self.scalar_type(&holder.scalar),
        };
        text.extend(holder.intent.iter().map(|intent| format!(", intent({intent})")));
        text.extend((holder.passing == Some(Passing::Value)).then_some(", value"));
        text.extend(holder.is_optional.then_some(", optional"));
        text + " ::"
    }

    fn declare_interfaces(&self, page: &mut Page, statements: &str) {
        let dp = &self.dp;
        if self.locals.batch.is_some() {
            page.block("pure subroutine wtm_adapted_n(n, h, g, z, p, s) bind(C)", |page| {
                page.line(&format!("import :: {dp}, c_int"));
                page.line("integer(c_int), value, intent(in) :: n");
                page.line("integer(c_int), intent(inout) :: h(*), z(*), s(*)");
                page.line(&format!("real({dp}), intent(inout) :: g(*), p(*)"));
            });
            return page.line("end subroutine");
        }
        let (first, last, rest) = match self.routine.is_pure() {
            true => (
                "pure subroutine wtm_adapted_pure(h, g, z, n, e, p, s) bind(C)",
                "end subroutine",
                ", intent(inout) :: z(*), s",
            ),
            false => (
                "function wtm_adapted(h, g, z, n, e, p) bind(C)",
                "end function",
                " :: z(*), wtm_adapted",
            ),
        };
        page.block(first, |page| {
            page.line(&format!("import :: {dp}, c_int"));
            // Fortran 2003 wants it of a pure procedure.
            let intent = if self.routine.is_pure() { ", intent(in)" } else { "" };
            page.line(&format!("integer(c_int), value{intent} :: h"));
            page.line(&format!("real({dp}), value{intent} :: n, e"));
            page.line(&format!("real({dp}), intent(inout) :: g(*), p(*)"));
            page.line(&format!("integer(c_int){rest}"));
        });
        page.line(last);
        for (unit, name, list) in [
            ("subroutine", "wtm_adapted_read_zone", "t, n, z"),
            ("function", "wtm_adapted_write_zone", "z, style, t, n"),
        ] {
            if statements.contains(name) {
                page.block(&format!("{unit} {name}({list}) bind(C)"), |page| {
                    page.line("import :: c_char, c_int, c_size_t");
                    page.line("integer(c_int) :: z(*)");
                    if unit == "function" {
                        page.line(&format!("integer(c_int) :: {name}"));
                        page.line("integer(c_int), value :: style");
                    }
                    page.line("character(kind=c_char) :: t(*)");
                    page.line("integer(c_size_t), value :: n");
                });
                page.line(&format!("end {unit}"));
            }
        }
    }

    /// `statements` is the text of the body, which shows what it needs.
    pub fn declare(&self, page: &mut Page, statements: &str) {
        let (mut uses, mut types, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (holder, name) in self.routine.holders.iter().zip(&self.names) {
            match (&holder.place, &holder.name) {
                (Place::Variable(Some(module)), Some(variable)) => {
                    gather(
                        &mut uses,
                        format!("use {module}, only:"),
                        format!("{name} => {variable}"),
                    );
                }
                (Place::Common(block), _) => {
                    gather(&mut blocks, format!("common /{block}/"), name.clone())
                }
                _ => {}
            }
            let bounds = match &holder.shape {
                _ if matches!(holder.place, Place::Variable(_)) => continue,
                Shape::Structure(Some(name), Some(module)) => {
                    gather(&mut uses, format!("use {module}, only:"), name.clone());
                    String::new()
                }
                Shape::Scalar | Shape::Structure(..) => String::new(),
                Shape::Elements(_, true) => "(:)".into(),
                Shape::Elements(len, false) => format!("({len})"),
                Shape::Counted => "(*)".into(),
                Shape::Shaped(rank) => format!("({})", vec![":"; *rank].join(", ")),
            };
            gather(&mut types, self.type_and_attributes(holder), format!("{name}{bounds}"));
        }
        let (
            dp,
            Locals { how, grid, utm, point, outcome, height, text: size, indices, extents, batch },
        ) = (&self.dp, &self.locals);
        let has_text = self.routine.has(Role::ZoneText);
        let is_needed = |kind: &&str| {
            types.iter().any(|(used, _)| used.contains(kind))
                || has_text && ["c_char", "c_size_t"].contains(kind)
                || !indices.is_empty() && *kind == "c_size_t"
        };
        let mut kinds = vec![format!("{dp} => c_double"), "c_int".into()];
        kinds.extend(C_KINDS.into_iter().filter(is_needed).map(String::from));
        page.list("use, intrinsic :: iso_c_binding, only:", &kinds);
        uses.iter().for_each(|(beginning, names)| page.list(beginning, names));
        page.line("implicit none");
        types.iter().chain(&blocks).for_each(|(beginning, names)| page.list(beginning, names));
        page.block("interface", |page| self.declare_interfaces(page, statements));
        page.line("end interface");
        let (each, column) = match batch {
            Some(_) => (format!("({BATCH})"), format!(", {BATCH}")),
            None => Default::default(),
        };
        let mut reals =
            vec![format!("{grid}({})", self.routine.grid_len()), format!("{point}(4{column})")];
        reals.extend(self.routine.has(Role::Height).then(|| format!("{height}{each}")));
        page.list(&format!("real({dp}) ::"), &reals);
        let zone = format!("{utm}({}{column})", self.routine.zone_len());
        let mut integers = vec![format!("{how}{each}"), zone, format!("{outcome}{each}")];
        integers.extend(batch.iter().map(|batch| batch.place.clone()));
        page.list("integer(c_int) ::", &integers);
        let mut sizes = indices.clone();
        sizes.extend((!indices.is_empty()).then(|| format!("{extents}({})", indices.len())));
        sizes.extend(batch.iter().map(|batch| batch.done.clone()));
        sizes.extend(has_text.then(|| size.clone()));
        page.list("integer(c_size_t) ::", &sizes);
    }
}
