//! From a draft to a routine with the old one's names and types.

use super::{Built, Draft, Part, Purpose};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Field, Holder, Passing, Place, Shape, Step};
use crate::adapt::description::{Language, Routine, names};
use crate::adapt::original::signature::{Home, Layout, Number, Variable};
use crate::adapt::original::slots::{Owner, POINTS, Slot, Storage};
use crate::adapt::subject::Subject;

struct Builder<'a> {
    draft: &'a Draft,
    subject: &'a Subject<'a>,
    built: Built,
}

impl Builder<'_> {
    /// `depth` is how much of each slot's path the holder itself is.
    fn add(
        &mut self,
        owner: Owner,
        mut holder: Holder,
        layout: &Layout,
        parts: &[&Part],
        depth: usize,
    ) {
        let (subject, slots, routine) =
            (self.subject, self.subject.slots(), &mut self.built.routine);
        let paths = || parts.iter().map(|part| &slots[part.slot].path[depth..]);
        let last = paths()
            .filter_map(
                |path| if let [Step::Element(index), ..] = path { Some(index + 1) } else { None },
            )
            .max();
        let is_fortran = subject.language() == Language::Fortran;
        holder.shape = match layout {
            Layout::Array(_, _, Some(rank)) if self.draft.points.contains(&owner) => {
                Shape::Shaped(*rank)
            }
            _ if self.draft.points.contains(&owner) => Shape::Counted,
            Layout::Structure(structure) => {
                let is_named = holder.place == Place::Argument || holder.place == Place::Result;
                Shape::Structure(
                    is_named.then(|| structure.name.clone()),
                    subject.foreign(structure.module.as_ref()).filter(|_| is_named),
                )
            }
            Layout::Array(..) if !is_fortran && last.is_none() => Shape::Scalar,
            Layout::Array(_, len, rank) => Shape::Elements(
                len.or(last).unwrap_or(1).max(last.unwrap_or(0)),
                rank.is_some() && holder.place == Place::Argument,
            ),
            _ => last
                .filter(|&last| last > 1)
                .map_or(Shape::Scalar, |last| Shape::Elements(last, false)),
        };
        holder.is_optional = self.draft.optional.contains(&owner);
        for (part, path) in parts.iter().zip(paths()) {
            let is_element = holder.has_points() || holder.shape == Shape::Scalar;
            let mut path =
                path[usize::from(is_element && matches!(path, [Step::Element(_), ..]))..].to_vec();
            let scalar = subject.field_type(part, &holder);
            let is_array = matches!(slots[part.slot].storage, Storage::Chars(_, false))
                && (!path.is_empty() || holder.is_variable());
            path.extend((is_array && scalar.kind != Type::Text).then_some(Step::Element(0)));
            if path.is_empty() {
                holder.scalar = scalar.clone();
            }
            routine.fields.push(Field {
                holder: routine.holders.len(),
                path,
                scalar,
                ..part.field.clone()
            });
            self.built.slots.push(
                (part.slot..part.slot + if holder.has_points() { POINTS } else { 1 }).collect(),
            );
        }
        routine.holders.push(holder);
        self.built.owners.push(owner);
    }

    fn parts_of<'p>(&self, owner: Owner, parts: &[&'p Part]) -> Vec<&'p Part> {
        parts
            .iter()
            .copied()
            .filter(|part| self.subject.slots()[part.slot].owner == owner)
            .collect()
    }

    fn add_parameters(&mut self, owners: impl Iterator<Item = Owner>, parts: &[&Part]) {
        let (subject, language) = (self.subject, self.subject.language());
        for (owner, parameter) in
            owners.map_while(|owner| Some((owner, subject.target.parameter(owner)?)))
        {
            let place = if owner == Owner::Result { Place::Result } else { Place::Argument };
            let mut holder = Holder::new(place, subject.type_of(&parameter.layout));
            if owner != Owner::Result {
                let is_usable =
                    language != Language::Fortran || names::is_free_word(&parameter.name, language);
                holder.name = is_usable.then(|| parameter.name.clone());
                holder.passing = Some(parameter.passing);
                holder.is_const = (language == Language::Cxx
                    && parameter.passing != Passing::Value)
                    .then_some(parameter.is_const);
                holder.intent = subject
                    .found
                    .intents
                    .iter()
                    .find(|(name, _)| *name == parameter.name)
                    .map(|(_, intent)| intent.clone());
            }
            let (procedure, mut layout) = (&subject.target.procedure, parameter.layout.clone());
            if let (Owner::Result, Some((memory, _))) = (owner, procedure.memory) {
                (holder.memory, layout) =
                    (Some(memory), procedure.result_layout().unwrap_or(layout));
                holder.is_const = parameter.is_const.then_some(true);
            }
            let own = self.parts_of(owner, parts);
            self.add(owner, holder, &layout, &own, 0);
        }
    }

    fn add_variables(&mut self, parts: &[&Part]) {
        let (subject, target) = (self.subject, &self.subject.target);
        for (name, _, layout) in target.procedure.class.iter().flat_map(|class| &class.members) {
            let is_own = |slot: &Slot| {
                slot.owner == Owner::This && slot.path.first() == Some(&Step::Member(name.clone()))
            };
            let own: Vec<_> =
                parts.iter().copied().filter(|part| is_own(&subject.slots()[part.slot])).collect();
            if !own.is_empty() {
                let holder = Holder {
                    name: Some(name.clone()),
                    ..Holder::new(Place::Variable(None), subject.type_of(layout))
                };
                self.add(Owner::This, holder, layout, &own, 1);
            }
        }
        let is_used = |index: usize| !self.parts_of(Owner::Variable(index), parts).is_empty();
        // A COMMON block is declared whole.
        let is_needed = |&(index, variable): &(usize, &Variable)| match variable.home {
            Home::Common(..) => target
                .variables
                .iter()
                .enumerate()
                .any(|(other, own)| own.symbol == variable.symbol && is_used(other)),
            Home::Global(_) => is_used(index),
        };
        for (index, variable) in
            target.variables.iter().enumerate().filter(is_needed).collect::<Vec<_>>()
        {
            let own = self.parts_of(Owner::Variable(index), parts);
            let place = match &variable.home {
                Home::Common(block, _) => Place::Common(block.clone()),
                Home::Global(scope) => Place::Variable(subject.foreign(scope.first())),
            };
            let bytes = Layout::Array(
                Box::new(Layout::Characters(Some(1))),
                Some(variable.layout.size()),
                None,
            );
            let is_plain = !own.is_empty()
                || matches!(
                    variable.layout.element(),
                    Layout::Number(Number { kind: Type::Real | Type::Integer, .. })
                );
            let layout = if is_plain { &variable.layout } else { &bytes };
            let is_free = names::is_free_word(&variable.name, subject.language())
                && self
                    .built
                    .routine
                    .holders
                    .iter()
                    .all(|other| other.name.as_ref() != Some(&variable.name));
            let name = if is_free || !matches!(place, Place::Common(_)) {
                variable.name.clone()
            } else {
                format!("{}_{index}", variable.name)
            };
            self.add(
                Owner::Variable(index),
                Holder { name: Some(name), ..Holder::new(place, subject.type_of(layout)) },
                layout,
                &own,
                0,
            );
        }
    }
}

impl Draft {
    pub fn build(&self, subject: &Subject, purpose: Purpose) -> Built {
        let (slots, target) = (subject.slots(), &subject.target);
        let builder = |name: &str| {
            let routine = Routine {
                name: name.to_owned(),
                holders: Vec::new(),
                fields: Vec::new(),
                setup: None,
                ..self.routine.clone()
            };
            Builder {
                draft: self,
                subject,
                built: Built { routine, slots: Vec::new(), owners: Vec::new() },
            }
        };
        let is_set_up = |role: Role| {
            let is_same = |other: Role| {
                other == role || Role::SHAPES.contains(&other) && Role::SHAPES.contains(&role)
            };
            self.parts.iter().any(|part| {
                matches!(slots[part.slot].owner, Owner::Setup(_)) && is_same(part.field.role)
            })
        };
        let is_kept = |part: &&Part| {
            purpose == Purpose::Source
                || !slots[part.slot].is_variable()
                || !is_set_up(part.field.role)
        };
        let (parts, mut own): (Vec<_>, _) =
            (self.parts.iter().filter(is_kept).collect(), builder(&self.routine.name));
        own.add_parameters((0..).map(Owner::Parameter), &parts);
        match (&target.setup, purpose) {
            (Some(setup), Purpose::Source) => {
                let mut other = builder(&setup.name);
                other.add_parameters((0..).map(Owner::Setup), &parts);
                own.built.routine.setup = Some(Box::new(other.built.routine));
            }
            _ => own.add_parameters((0..).map(Owner::Setup), &parts),
        }
        own.add_parameters([Owner::Result].into_iter(), &parts);
        own.add_variables(&parts);
        own.built.routine.class = target.procedure.class_name().map(str::to_owned);
        own.built.routine.attributes = subject.found.attributes.clone();
        own.built
    }

    /// The routine as a description would have it: without what goes without saying, or cannot be said.
    pub fn described(&self, subject: &Subject) -> Routine {
        let mut routine = self.build(subject, Purpose::Source).routine;
        plain(&mut routine, subject.language());
        routine.setup.iter_mut().for_each(|setup| plain(setup, subject.language()));
        routine
    }
}

fn plain(routine: &mut Routine, language: Language) {
    for is_output in [false, true].into_iter().filter(|_| language != Language::Fortran) {
        let is_own = |&index: &usize| {
            routine.writes(index) == is_output && routine.holders[index].scalar.kind == Type::Real
        };
        let passing =
            (0..routine.arity()).filter(is_own).find_map(|index| routine.holders[index].passing);
        routine.passing[usize::from(is_output)] =
            passing.unwrap_or(routine.passing[usize::from(is_output)]);
    }
    for index in 0..routine.arity() {
        let holder = &mut routine.holders[index];
        let (passing, is_const) = (holder.passing.take(), holder.is_const);
        holder.name = None;
        let usual = if language == Language::Fortran {
            Passing::Reference
        } else {
            routine.passing_of(index)
        };
        routine.holders[index].passing = passing.filter(|&passing| passing != usual);
        routine.holders[index].is_const =
            is_const.filter(|&is_const| is_const == routine.writes(index));
    }
}
