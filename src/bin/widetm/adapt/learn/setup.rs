//! A grid that a set-up routine is given. The set-up stays, and the replacement reads what it has stored.

use crate::adapt::check::case::{self, Weight};
use crate::adapt::check::plan::{self, Use};
use crate::adapt::check::standing::Limits;
use crate::adapt::description::roles::Role;
use crate::adapt::draft::{Draft, Part, Purpose};
use crate::adapt::original::slots::Owner;
use crate::adapt::subject::Subject;
use crate::failure::Outcome;
use crate::notation::units::ANGLES;

/// Adds a variable for each role of the set-up's arguments.
pub fn find_variables(
    subject: &Subject,
    mut draft: Draft,
    limits: Limits,
) -> Outcome<Result<Draft, String>> {
    let (slots, told) = (subject.slots(), draft.clone());
    let is_told = |part: &&Part| {
        matches!(slots[part.slot].owner, Owner::Setup(_)) && part.field.role != Role::Derived
    };
    let built = &told.build(subject, Purpose::Calls);
    for part in told.parts.iter().filter(is_told).filter(|_| built.routine.check().is_ok()) {
        let mut cases = plan::cases(subject, built, limits.area, Use::Search);
        cases.retain(|case| case.weight == Weight::Ordinary && case.slots.is_empty());
        let answers = subject.recall(&case::calls(&cases, built, slots))?;
        let roles = if Role::SHAPES.contains(&part.field.role) {
            [&[part.field.role], &Role::SHAPES[..]].concat()
        } else {
            vec![part.field.role]
        };
        let units = if part.field.role.is_angle() {
            vec![None, Some(ANGLES[0]), Some(ANGLES[1])]
        } else {
            vec![None]
        };
        let variables =
            (0..slots.len()).filter(|&slot| slots[slot].is_variable() && !draft.is_taken(slot));
        let forms: Vec<_> = roles
            .iter()
            .flat_map(|&role| {
                units.iter().map(move |&unit| {
                    part.clone().with(|field| (field.role, field.unit) = (role, unit))
                })
            })
            .collect();
        let holds = |stored: &Part| {
            let moved = told.with(|draft| {
                draft
                    .parts
                    .iter_mut()
                    .filter(|own| *own == part)
                    .for_each(|own| *own = stored.clone())
            });
            case::calls(&cases, &moved.build(subject, Purpose::Calls), slots)
                .iter()
                .zip(&answers)
                .all(|(call, answer)| {
                    let [own, other] = [call.values[stored.slot], answer.values[stored.slot]];
                    own == other
                        || (own.number() - other.number()).abs() <= 2e-7 * own.number().abs()
                })
        };
        // The routine itself may keep the same in another unit, so the set-up's own form goes first.
        match forms
            .iter()
            .flat_map(|form| variables.clone().map(|slot| Part { slot, ..form.clone() }))
            .find(holds)
        {
            Some(stored) => draft.parts.push(stored),
            None => {
                return Ok(Err(format!(
                    "its set-up keeps the {} in no variable, where a replacement could read it",
                    part.field.role.name()
                )));
            }
        }
    }
    Ok(Ok(draft))
}
