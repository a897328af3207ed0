//! From a description's routine to the old routine and the slots that it means.

use super::description::roles::Type;
use super::description::routine::{Field, Holder, Passing, Place, Real, Shape, Step};
use super::description::settings::word_for;
use super::description::{Description, Language, MEMORIES, Routine, names};
use super::draft::{Draft, Part};
use super::original::program::Program;
use super::original::signature::{Home, Layout, Procedure, Variable};
use super::original::slots::{Owner, POINTS, Slot, Storage};
use super::subject::Subject;

/// How an old routine differs from its description, or from its replacement.
#[derive(Clone)]
pub struct Mismatch {
    pub cause: String,
    /// The line of the description that would put it right.
    pub mend: Option<String>,
}

impl<T: Into<String>> From<T> for Mismatch {
    fn from(cause: T) -> Self {
        Self { cause: cause.into(), mend: None }
    }
}

impl Mismatch {
    fn with_mend(cause: impl Into<String>, mend: String) -> Self {
        Self { cause: cause.into(), mend: Some(mend) }
    }
}

/// The old routine of that name whose arguments are most like the described ones.
pub fn procedure<'a>(
    program: &'a Program,
    description: &Description,
    routine: &Routine,
) -> Option<&'a Procedure> {
    let likeness = |procedure: &&Procedure| {
        let is_alike = |(index, holder): (usize, &Holder)| {
            let Some(parameter) =
                procedure.parameters.get(index).filter(|_| holder.place == Place::Argument)
            else {
                return 0;
            };
            let has_type = match (&parameter.layout, &holder.shape) {
                (Layout::Structure(own), Shape::Structure(Some(name), _)) => {
                    own.name.ends_with(name)
                }
                (Layout::Number(own), _) if own.kind == Type::Real => {
                    holder.scalar.kind == Type::Real
                        && holder.scalar.real == Real::Bytes(own.size as u8)
                }
                (Layout::Number(own), _) => {
                    own.kind == holder.scalar.kind
                        || own.kind == Type::Letter && !holder.scalar.is_string
                }
                (layout, _) => *layout == Layout::String && holder.scalar.is_string,
            };
            2 * usize::from(has_type) + usize::from(parameter.passing == routine.passing_of(index))
        };
        (
            procedure.class_name() == routine.class.as_deref(),
            procedure.parameters.len() == routine.arity(),
            procedure.scope == description.scope,
            routine.holders.iter().enumerate().map(is_alike).sum::<usize>(),
        )
    };
    program
        .procedures
        .iter()
        .filter(|procedure| procedure.is_called(&routine.name))
        .rev()
        .max_by_key(likeness)
}

fn is_same_path(own: &[Step], other: &[Step], language: Language) -> bool {
    let is_same = |steps: (&Step, &Step)| match steps {
        (Step::Member(own), Step::Member(other)) => names::are_same(own, other, language),
        (own, other) => own == other,
    };
    own.len() == other.len() && own.iter().zip(other).all(is_same)
}

fn can_hold(slot: &Slot, field: &Field, language: Language) -> bool {
    match (&slot.storage, field.scalar.kind) {
        (Storage::Number(number), Type::Real) => {
            number.kind == Type::Real
                && !matches!(field.scalar.real, Real::Bytes(size) if usize::from(size) != number.size)
        }
        (Storage::Number(number), kind) => {
            number.kind == kind
                || language != Language::Fortran && number.kind != Type::Real && kind != Type::Text
        }
        (Storage::Chars(..), kind) => kind == Type::Text || kind == Type::Letter,
        (Storage::String, kind) => kind == Type::Text,
    }
}

impl Subject<'_> {
    /// A variable's owner, and the path to it from there.
    fn variable(&self, routine: &Routine, index: usize) -> Result<(Owner, Vec<Step>), String> {
        let (holder, language) = (&routine.holders[index], self.target.procedure.language);
        let (name, variables) =
            (holder.name.clone().unwrap_or_default(), self.target.variables.iter().enumerate());
        let is_same = |own: &str, other: &str| names::are_same(own, other, language);
        if self
            .slots()
            .iter()
            .any(|slot| slot.owner == Owner::This && slot.path[0] == Step::Member(name.clone()))
        {
            return Ok((Owner::This, vec![Step::Member(name)]));
        }
        let is_at_home = |(_, variable): &(usize, &Variable)| match (&variable.home, &holder.place)
        {
            (Home::Common(own, _), Place::Common(block)) => is_same(own, block),
            (Home::Global(scope), Place::Variable(module)) => {
                module.as_ref().is_none_or(|module| scope.iter().any(|own| is_same(own, module)))
            }
            _ => false,
        };
        let mut at_home = variables.filter(is_at_home);
        // A COMMON block goes by position, and its names are free.
        let position =
            routine.holders[..index].iter().filter(|other| other.place == holder.place).count();
        let found = at_home.clone().find(|(_, variable)| is_same(&variable.name, &name));
        let found = found
            .or_else(|| at_home.nth(position).filter(|_| matches!(holder.place, Place::Common(_))));
        found.map(|(index, _)| (Owner::Variable(index), Vec::new())).ok_or_else(|| {
            format!("it uses no variable {name} of the files that were named, as the description says that it does")
        })
    }

    fn slot_of(
        &self,
        routine: &Routine,
        field: &Field,
        owner: Owner,
        start: &[Step],
    ) -> Result<usize, Mismatch> {
        let (holder, language) = (&routine.holders[field.holder], self.target.procedure.language);
        let (path, first) = ([start, &field.path].concat(), [Step::Element(0)]);
        let is_it = |slot: &Slot| {
            let is_letter = matches!(slot.storage, Storage::Chars(..))
                && is_same_path(&[&slot.path[..], &first].concat(), &path, language);
            let paths = [path.clone(), [&path[..], &first].concat()];
            slot.owner == owner
                && (is_letter
                    || paths[holder.has_points().into()..]
                        .iter()
                        .any(|path| is_same_path(&slot.path, path, language)))
        };
        let (name, parameter) = (field.role.name(), self.target.parameter(owner));
        let what = match (owner, parameter) {
            (Owner::Result, Some(result)) => format!("its result is {}", result.text(language)),
            (_, Some(parameter)) => {
                format!("its argument {} is {}", parameter.name, parameter.text(language))
            }
            _ => format!(
                "its variable {} has another type",
                holder.name.as_deref().unwrap_or_default()
            ),
        };
        let index = self.slots().iter().position(is_it).ok_or_else(|| {
            format!("{what}, which has no such place for {name} as the description says")
        })?;
        let slot = &self.slots()[index];
        let is_written = routine.ways().iter().any(|&way| field.is_written(way));
        match &slot.storage {
            _ if holder.has_points()
                && self.slots().get(index + POINTS - 1).is_none_or(|last| last.owner != owner) =>
            {
                Err(format!("{what}, and no array of points").into())
            }
            _ if is_written && !slot.can_change => {
                Err(format!("{what}, and so cannot be the output {name}").into())
            }
            _ if can_hold(slot, field, language) => Ok(index),
            Storage::Number(number)
                if number.kind == Type::Real && field.scalar.kind == Type::Real =>
            {
                let is_default = language == Language::Fortran && self.found.has_default_reals;
                let real = if is_default { Real::Default } else { Real::Bytes(number.size as u8) };
                let cause = format!("{what}, and the description's {name} has another size");
                Err(Mismatch::with_mend(cause, format!("real = {}", real.text())))
            }
            _ => Err(format!("{what}, which is not the type of the role {name}").into()),
        }
    }

    fn add_parts(
        &self,
        draft: &mut Draft,
        routine: &Routine,
        parameter: fn(usize) -> Owner,
    ) -> Result<(), Mismatch> {
        for (index, holder) in routine.holders.iter().enumerate() {
            let (owner, start) = match holder.place {
                Place::Argument => (parameter(index), Vec::new()),
                Place::Result => (Owner::Result, Vec::new()),
                _ if routine.fields_of(index).next().is_none() => continue,
                _ => self.variable(routine, index)?,
            };
            draft.points.extend(holder.has_points().then_some(owner));
            draft.optional.extend(holder.is_optional.then_some(owner));
            for field in routine.fields_of(index) {
                draft.parts.push(Part {
                    slot: self.slot_of(routine, field, owner, &start)?,
                    field: field.clone(),
                });
            }
        }
        Ok(())
    }

    pub fn draft_of(&self, routine: &Routine) -> Result<Draft, Mismatch> {
        let (procedure, mut draft) = (&self.target.procedure, Draft::new(routine.clone()));
        let pairs = [(procedure, routine)]
            .into_iter()
            .chain(self.target.setup.iter().zip(routine.setup.as_deref()));
        for (old, described) in pairs {
            if old.parameters.len() != described.arity() {
                return Err(format!(
                    "{} has {} arguments, and the description {}",
                    old.heading(),
                    old.parameters.len(),
                    described.arity()
                )
                .into());
            }
        }
        match (&procedure.result, routine.result()) {
            (Some(result), None) if !self.found.returns_nothing => {
                return Err(format!(
                    "it returns {}, and the description has no key returns",
                    result.text(procedure.language)
                )
                .into());
            }
            (None, Some(_)) => {
                return Err("it returns nothing, and the description has the key returns".into());
            }
            (Some(_), Some(result)) => {
                if let Some((own, _)) =
                    procedure.memory.filter(|&(own, _)| Some(own) != routine.holders[result].memory)
                {
                    let mend = format!("memory = \"{}\"", word_for(&MEMORIES, &own));
                    return Err(Mismatch::with_mend("its result points to other memory", mend));
                }
            }
            _ => {}
        }
        self.add_parts(&mut draft, routine, Owner::Parameter)?;
        routine
            .setup
            .iter()
            .try_for_each(|setup| self.add_parts(&mut draft, setup, Owner::Setup))?;
        Ok(draft)
    }

    /// Fortran's optional arguments must stay so, or their callers would not compile.
    pub fn keep_optional(&self, draft: &mut Draft) {
        let parameters = self.target.procedure.parameters.iter().enumerate();
        let optional =
            parameters.filter(|(_, parameter)| self.found.optional.contains(&parameter.name));
        draft.optional.extend(optional.map(|(index, _)| Owner::Parameter(index)));
    }

    /// What only the old Fortran's text says, and its callers may rely on.
    pub fn lend_declarations(&self, routine: &mut Routine) {
        let procedure = &self.target.procedure;
        routine.attributes = self.found.attributes.clone();
        for (index, parameter) in procedure
            .parameters
            .iter()
            .enumerate()
            .filter(|_| procedure.language == Language::Fortran)
        {
            let is_taken = routine.holders.iter().any(|holder| {
                holder.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&parameter.name))
            });
            let holder = &mut routine.holders[index];
            holder.intent = self
                .found
                .intents
                .iter()
                .find(|(name, _)| *name == parameter.name)
                .map(|(_, intent)| intent.clone());
            holder.is_optional |= self.found.optional.contains(&parameter.name);
            if !is_taken
                && !procedure.scope.is_empty()
                && names::is_free_word(&parameter.name, Language::Fortran)
            {
                holder.name = Some(parameter.name.clone());
            }
        }
    }

    /// How a replacement, as compiled, would not suit the old routine's callers.
    pub fn mismatch(&self, new: &Procedure) -> Option<Mismatch> {
        let (old, language) = (&self.target.procedure, self.target.procedure.language);
        if old.language != new.language && old.symbol != new.symbol {
            return Some(
                "the description's language, or its linkage, is not the old routine's".into(),
            );
        }
        let is_bare = language == Language::Fortran && new.scope.is_empty();
        if old.scope != new.scope && !is_bare {
            let (key, scope) = (
                if language == Language::Fortran { "module" } else { "namespace" },
                old.scope.join("::"),
            );
            let mend = if scope.is_empty() {
                format!("leave out {key}")
            } else {
                format!("{key} = \"{scope}\"")
            };
            return Some(Mismatch::with_mend(
                format!("it is not in the description's {key}"),
                mend,
            ));
        } else if language == Language::Cxx
            && old.symbol.starts_with("_Z") != new.symbol.starts_with("_Z")
        {
            let linkage = if old.symbol.starts_with("_Z") { "c++" } else { "c" };
            return Some(Mismatch::with_mend(
                "it has another linkage",
                format!("linkage = \"{linkage}\""),
            ));
        }
        let results = old.result.iter().zip(&new.result);
        let (own, other) =
            old.parameters.iter().zip(&new.parameters).chain(results).find(|(own, other)| {
                let is_explicit = |layout: &Layout| {
                    matches!(layout, Layout::Array(.., None)) && language == Language::Fortran
                };
                let is_sequence = is_explicit(&own.layout) != is_explicit(&other.layout)
                    && own.layout.element() == other.layout.element();
                let is_address = own.passing != Passing::Value
                    && !matches!(own.layout, Layout::Array(.., Some(_)));
                !(own.is_like(other, language) || is_sequence && is_address)
            })?;
        let [first, second] = [own, other].map(|parameter| parameter.text(language));
        let mend = match (own.layout.element(), own.passing == other.passing) {
            (Layout::Number(number), true)
                if number.kind == Type::Real && language == Language::Fortran =>
            {
                Some(format!("real = {}", Real::Bytes(number.size as u8).text()))
            }
            _ => None,
        };
        let cause =
            format!("{} is {first} in the old routine, and {second} in the replacement", own.name);
        Some(Mismatch { cause, mend })
    }
}
