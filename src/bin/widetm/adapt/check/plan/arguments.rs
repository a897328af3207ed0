//! Arguments that are left out or shared, and values that must have no effect.

use super::{Planner, Use};
use crate::adapt::check::case::{Case, Probe, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Field, Passing};
use crate::adapt::original::slots::{Owner, Value};

impl Planner<'_> {
    pub(super) fn absent(&self, owner: Owner) -> Vec<(usize, Value)> {
        let slots = self.subject.slots().iter().enumerate();
        slots.filter(|(_, own)| own.owner == owner).map(|(slot, _)| (slot, Value::Absent)).collect()
    }

    pub(super) fn left_out(&mut self) {
        let (target, slots) = (&self.subject.target, self.subject.slots());
        for (index, parameter) in target.procedure.parameters.iter().enumerate() {
            let is_kept =
                slots.iter().any(|slot| slot.is_kept && slot.owner == Owner::Parameter(index));
            if !is_kept
                && (parameter.passing == Passing::Pointer
                    || self.subject.found.optional.contains(&parameter.name))
            {
                let own = self.absent(Owner::Parameter(index));
                self.add_both(Topic::Without(parameter.name.clone()), Weight::Odd, |case| {
                    (case.probe, case.slots) = (Probe::Absent, own.clone())
                });
            }
        }
    }

    pub(super) fn shared_variables(&mut self) {
        let (routine, slots) = (self.routine, self.subject.slots());
        let place = |field: Option<usize>| {
            let own = &self.built.slots[field?];
            let Owner::Parameter(index) = slots[own[0]].owner else { return None };
            let is_shareable = self.subject.target.procedure.parameters[index].passing
                != Passing::Value
                && routine.fields[field?].path.is_empty();
            is_shareable.then_some((index, own))
        };
        let [inputs, outputs] = Role::coordinates(self.is_inverse);
        let zones = [(self.zone_role().unwrap_or(Role::Zone), Role::ZoneUsed)];
        let ways = [
            vec![(inputs[0], outputs[0]), (inputs[1], outputs[1])],
            vec![(inputs[0], outputs[1]), (inputs[1], outputs[0])],
            zones.into(),
        ];
        for pairs in ways {
            let mut case = self.away_from_the_ends(Topic::Shared, Weight::Odd, false);
            for (input, output) in pairs {
                if let Some(((from, read), (to, written))) =
                    place(routine.input(input, self.is_inverse))
                        .zip(place(routine.output(output, self.is_inverse)))
                    && from != to
                    && slots[read[0]].storage == slots[written[0]].storage
                {
                    case.shared.push((to, from));
                    case.slots.extend(
                        (0..slots.len())
                            .filter(|&slot| slots[slot].owner == Owner::Parameter(to))
                            .map(|slot| (slot, Value::Untouched)),
                    );
                }
            }
            if !case.shared.is_empty() {
                self.add(case);
            }
        }
    }

    /// The role that a slot has, if any.
    fn field_in(&self, slot: usize) -> Option<&Field> {
        let mut fields = self.built.routine.fields.iter().zip(&self.built.slots);
        fields.find(|(_, own)| own.contains(&slot)).map(|(field, _)| field)
    }

    /// Values of the slot's type, and some that would mean another zone or hemisphere than the base's.
    fn usual_values(&self, index: usize, base: &Case) -> Vec<Value> {
        let (slot, field) = (&self.subject.slots()[index], self.field_in(index));
        let (number, zone) = (slot.first.number(), base.zone % 59 + 1);
        let is_letter = field.is_some_and(|field| field.scalar.kind == Type::Letter);
        match if is_letter { Type::Letter } else { slot.kind() } {
            Type::Real => vec![slot.holding(number * 1.01 + 0.375), slot.holding(number + 1234.5)],
            Type::Integer => {
                [number + 1.0, -1.0, zone.into(), 0.0, 2.0].map(|own| slot.holding(own)).into()
            }
            Type::Logical => vec![slot.holding(0.0), slot.holding(1.0)],
            Type::Letter => {
                // An output keeps the rest of its mark.
                let rest: &[u8] = if field.is_some() { b"??????" } else { b"" };
                b"NSnsH".map(|letter| slot.holding_text(&[&[letter], rest].concat())).into()
            }
            Type::Text => {
                let other = Case { zone, is_south: !base.is_south, lat: -base.lat, ..base.clone() };
                [&other.zone_text(self.routine)[..], b"N", b"S", b"s"]
                    .map(|text| slot.holding_text(text))
                    .into()
            }
        }
    }

    /// The texts and whole numbers of the old source that a slot might be compared with.
    fn named_values(&self, index: usize) -> Vec<Value> {
        let (subject, slot) = (self.subject, &self.subject.slots()[index]);
        let can_be_set = !slot.is_variable() || subject.usages[index].is_assigned;
        match slot.kind() {
            Type::Letter | Type::Text if self.field_in(index).is_none() => {
                subject.texts.iter().map(|text| slot.holding_text(text)).collect()
            }
            Type::Integer if can_be_set && self.purpose == Use::Verdict => {
                let numbers = (3..10).chain(subject.literals.iter().copied());
                numbers.map(|number| slot.holding(number.into())).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What has no role, and what is an output, must have no effect.
    pub(super) fn variations(&mut self) {
        let (subject, built, is_inverse) = (self.subject, self.built, self.is_inverse);
        let is_read = |slot: usize| {
            let mut fields = built.routine.fields.iter().zip(&built.slots);
            fields.any(|(field, own)| own.contains(&slot) && field.is_read(is_inverse))
        };
        let [low, high] = self.latitudes(&self.settings[0]);
        let sides: &[bool] = if low < 0.0 && high > 0.0 { &[false, true] } else { &[false] };
        for &is_southern in sides {
            let base = self.away_from_the_ends(Topic::BothSides, Weight::Ordinary, is_southern);
            let first = self.cases.len();
            self.cases.push(Case { probe: Probe::Base, ..base.clone() });
            for (index, slot) in subject.slots().iter().enumerate() {
                if is_read(index) || slot.owner == Owner::Result || subject.held == Some(index) {
                    continue;
                }
                let mut values = self.usual_values(index, &base);
                if slot.is_spare() || subject.is_constant(index) {
                    values.truncate(usize::from(!is_southern));
                } else if !is_southern {
                    values.extend(self.named_values(index));
                }
                self.add_varied(&base, first, index, values);
            }
        }
    }

    /// A flag may do no more than bring other variables into play, so each is tried again with those changed.
    pub(super) fn flags_among_changed_reals(&mut self) {
        let subject = self.subject;
        let is_free = |&index: &usize| {
            let slot = &subject.slots()[index];
            let is_fixed = subject.is_constant(index) && subject.usages[index].is_private;
            self.field_in(index).is_none()
                && slot.owner != Owner::Result
                && !slot.is_spare()
                && !is_fixed
        };
        let free = (0..subject.slots().len()).filter(is_free);
        let (reals, flags): (Vec<_>, Vec<_>) =
            free.partition(|&index| subject.slots()[index].kind() == Type::Real);
        if reals.is_empty() || flags.is_empty() {
            return;
        }
        let mut base = self.plain_point();
        base.slots.extend(
            reals
                .into_iter()
                .map(|index| (index, self.usual_values(index, &base)[0]))
                .collect::<Vec<_>>(),
        );
        let first = self.cases.len();
        self.cases.push(Case { probe: Probe::Reference, ..base.clone() });
        for index in flags {
            let values = [self.usual_values(index, &base), self.named_values(index)].concat();
            self.add_varied(&base, first, index, values);
        }
    }

    /// `first` is the index of the base.
    fn add_varied(&mut self, base: &Case, first: usize, slot: usize, values: Vec<Value>) {
        self.cases.extend(values.into_iter().map(|value| Case {
            topic: Topic::ValueOf(self.subject.slots()[slot].name.clone()),
            probe: Probe::Varied(slot, first),
            slots: [&base.slots[..], &[(slot, value)]].concat(),
            ..base.clone()
        }));
    }
}
