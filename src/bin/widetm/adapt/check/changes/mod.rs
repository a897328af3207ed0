//! The descriptions that are one step from a given one.

mod inputs;
mod keys;
mod outputs;

use crate::adapt::check::standing::Standing;
use crate::adapt::description::Language;
use crate::adapt::description::roles::{Flow, Role, Type};
use crate::adapt::description::routine::{Direction, Flag, Only};
use crate::adapt::description::settings::Automatic;
use crate::adapt::draft::{Draft, Part};
use crate::adapt::original::signature::Layout;
use crate::adapt::original::slots::{Owner, Slot, Storage};
use crate::adapt::subject::Subject;
use crate::notation::units::{ANGLES, LENGTHS};

struct Changes<'a> {
    subject: &'a Subject<'a>,
    draft: &'a Draft,
    standing: &'a Standing,
    all: Vec<Draft>,
}

/// The simplest come first.
pub fn all(subject: &Subject, draft: &Draft, standing: &Standing) -> Vec<Draft> {
    let mut changes = Changes { subject, draft, standing, all: Vec::new() };
    changes.settings();
    for slot in 0..subject.slots().len() {
        let role = draft.parts.iter().find(|part| part.slot == slot).map(|part| part.field.role);
        if role.is_some_and(|role| role.is_coordinate() || role == Role::Switch) {
            continue;
        }
        let is_written = !standing.stored[slot].is_empty()
            && ![Type::Real, Type::Logical].contains(&subject.slots()[slot].kind());
        if is_written && changes.can_be(slot, Type::Integer) {
            for automatic in [draft.routine.automatic, Some(Automatic::Any)] {
                changes.offer(&[Part::new(slot, Role::ZoneInOut)], false, |draft| {
                    (draft.routine.zone, draft.routine.automatic) = (None, automatic)
                });
            }
            changes.offer(
                &[Part::new(slot, Role::SignedZone), Part::new(slot, Role::SignedZoneUsed)],
                false,
                |draft| draft.routine.automatic = Some(Automatic::Zero),
            );
        } else if !is_written && (role.is_some() || standing.heeded.contains(&slot)) {
            changes.inputs(slot);
        }
        if subject.slots()[slot].can_change
            && (standing.wrong.contains(&slot) || standing.unread.contains(&slot))
        {
            changes.outputs(slot);
        }
    }
    changes.arrays();
    changes.all
}

fn flag(slot: usize, role: Role, yes: &[i32], no: i32, kind: Type) -> Part {
    Part::new(slot, role).with(|field| {
        (field.flag, field.scalar.kind) = (Some(Flag { yes: yes.to_vec(), no }), kind)
    })
}

impl Changes<'_> {
    fn add(&mut self, change: impl FnOnce(&mut Draft)) {
        self.all.push(self.draft.with(change));
    }

    fn slot(&self, index: usize) -> &Slot {
        &self.subject.slots()[index]
    }

    /// The parts in a slot, in place of those that it has, or of those that go the same way.
    fn offer(&mut self, parts: &[Part], is_output: bool, more: impl Fn(&mut Draft)) {
        let ways: &[Option<Only>] = match self.draft.routine.direction {
            Direction::Both(..) => &[None, Some(Only::Forward), Some(Only::Inverse)],
            _ => &[None],
        };
        let slot = parts[0].slot;
        for (&only, keeps_inputs) in ways.iter().flat_map(|only| [(only, false), (only, true)]) {
            let stays = |part: &Part| {
                let is_other_way = only.is_some()
                    && part.field.only.is_some_and(|own| own != Only::Input)
                    && part.field.only != only;
                part.slot != slot
                    || is_other_way
                    || keeps_inputs && part.field.role.flow() == Flow::In
            };
            let is_repeated = keeps_inputs
                && !(is_output
                    && Role::ZONES.iter().any(|&role| {
                        self.draft
                            .parts
                            .iter()
                            .any(|part| part.slot == slot && part.field.role == role)
                    }));
            if is_repeated || only.is_some() && parts[0].field.only.is_some() {
                continue;
            }
            self.add(|draft| {
                draft.parts.retain(stays);
                draft.parts.extend(
                    parts
                        .iter()
                        .map(|part| part.clone().with(|field| field.only = field.only.or(only))),
                );
                more(draft);
            });
        }
    }

    /// The kinds that a slot can stand for. C has integers for everything.
    fn can_be(&self, slot: usize, kind: Type) -> bool {
        let (own, is_c) =
            (self.slot(slot), self.subject.target.procedure.language != Language::Fortran);
        match (&own.storage, kind) {
            (Storage::Number(number), Type::Logical) if number.kind == Type::Integer => {
                self.subject.target.procedure.language == Language::C && number.size == 4
            }
            (Storage::Number(number), Type::Integer | Type::Letter) if number.size == 1 && is_c => {
                number.kind != Type::Logical
            }
            (Storage::Chars(..), Type::Letter) => true,
            _ => own.kind() == kind,
        }
    }

    /// The real arguments besides a slot that have no role, and that the old routine does not set.
    fn free_reals(&self, slot: usize) -> Vec<usize> {
        let is_free = |&other: &usize| {
            other != slot
                && self.can_be(other, Type::Real)
                && (!self.slot(other).is_variable() || self.slot(slot).is_variable())
                && !self.draft.is_taken(other)
                && !self.standing.wrong.contains(&other)
        };
        let mut all: Vec<_> = (0..self.subject.slots().len()).filter(is_free).collect();
        all.sort_by_key(|&other| self.slot(other).is_spare());
        all.truncate(12);
        all
    }

    /// The part in the routine's unit, and in the others that it might have.
    fn variants(&self, part: Part) -> Vec<Part> {
        let (role, routine) = (part.field.role, &self.draft.routine);
        let (units, usual) = match role {
            Role::Convergence => (&ANGLES[..], routine.angle),
            _ if role.is_angle() => (&ANGLES[..2], routine.angle),
            _ if role.is_length() => (&LENGTHS[..1], routine.length),
            _ => return vec![part],
        };
        let units = [None]
            .into_iter()
            .chain(units.iter().filter(|&&unit| unit != usual).copied().map(Some));
        let all = units.flat_map(|unit| [(unit, false), (unit, true)]);
        all.map(|(unit, is_negated)| {
            part.clone().with(|field| (field.unit, field.is_negated) = (unit, is_negated))
        })
        .collect()
    }

    /// Arrays of points, and the arguments that count them.
    fn arrays(&mut self) {
        let (slots, target) = (self.subject.slots(), &self.subject.target);
        let has_room = |part: &&Part| {
            !slots[part.slot].is_spare()
                && slots
                    .get(part.slot + 2)
                    .is_some_and(|last| last.owner == slots[part.slot].owner && last.is_spare())
        };
        let arrays: Vec<_> = self
            .draft
            .parts
            .iter()
            .filter(has_room)
            .map(|part| (slots[part.slot].owner, part.field.role))
            .collect();
        let coordinates: Vec<_> = arrays
            .iter()
            .filter(|(_, role)| role.is_coordinate())
            .map(|&(owner, _)| owner)
            .collect();
        if coordinates.len()
            < self.draft.parts.iter().filter(|part| part.field.role.is_coordinate()).count()
        {
            return;
        }
        let is_shaped = |owner: &Owner| {
            target
                .parameter(*owner)
                .is_some_and(|own| matches!(own.layout, Layout::Array(.., Some(_))))
        };
        if coordinates.iter().all(is_shaped) {
            self.add(|draft| draft.points.extend(&coordinates));
        }
        for slot in
            self.standing.unread.iter().copied().filter(|&slot| slots[slot].kind() == Type::Integer)
        {
            self.offer(&[Part::new(slot, Role::Count)], false, |draft| {
                draft.points.extend(&coordinates)
            });
        }
        for (owner, _) in arrays.into_iter().filter(|(owner, _)| {
            !self.draft.points.is_empty() && !self.draft.points.contains(owner)
        }) {
            self.add(|draft| draft.points.push(owner));
        }
    }
}
