//! A routine that converts both ways. Each way is learned by itself, and the two are then joined.

use super::foothold::{Foothold, discrete};
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, Only, OtherValues, Value};
use crate::adapt::description::settings::Hemisphere;
use crate::adapt::draft::{Draft, Part};
use crate::adapt::subject::Subject;
use crate::failure::Outcome;

/// The slot that chooses between two footholds.
pub fn find(subject: &Subject, footholds: &[Foothold]) -> Outcome<Option<usize>> {
    let [Foothold { chart: forward, .. }, Foothold { chart: inverse, .. }] = footholds else {
        return Ok(None);
    };
    let is_number =
        |slot: usize| [Type::Integer, Type::Logical].contains(&subject.slots()[slot].kind());
    for slot in discrete(subject)
        .into_iter()
        .filter(|&slot| is_number(slot) && forward.base[slot] != inverse.base[slot])
    {
        // Each way's value must end the other way.
        if forward.with(subject, slot, inverse.base[slot])?.is_none()
            && inverse.with(subject, slot, forward.base[slot])?.is_none()
        {
            return Ok(Some(slot));
        }
    }
    Ok(None)
}

pub fn join(subject: &Subject, slot: usize, footholds: &[Foothold], drafts: &[Draft]) -> Draft {
    let (forward, inverse, kind) = (&drafts[0], &drafts[1], subject.slots()[slot].kind());
    let values = [0, 1].map(|way| footholds[way].chart.base[slot].number() as i32);
    let values = values
        .map(|own| if kind == Type::Logical { Value::Truth(own != 0) } else { Value::Whole(own) });
    let mut joined = forward.clone();
    let limited = |own: &Draft, other: &Draft, only| {
        let limit = |part: &Part| {
            part.clone().with(|field| {
                field.only = field.only.or((!other.parts.contains(part)).then_some(only))
            })
        };
        own.parts.iter().map(limit).collect::<Vec<_>>()
    };
    joined.parts = limited(forward, inverse, Only::Forward);
    joined.parts.extend(
        limited(inverse, forward, Only::Inverse)
            .into_iter()
            .filter(|part| part.field.only.is_some()),
    );
    // A slot's roles are all for both ways, or each for one.
    for part in joined.parts.clone() {
        if part.field.only.is_none()
            && joined
                .parts
                .iter()
                .any(|other| other.slot == part.slot && other.field.only.is_some())
        {
            joined.parts.retain(|other| *other != part);
            joined.parts.extend(
                [Only::Forward, Only::Inverse]
                    .map(|only| part.clone().with(|field| field.only = Some(only))),
            );
        }
    }
    joined.parts.push(Part::new(slot, Role::Switch).with(|field| field.scalar.kind = kind));
    joined.points.extend(&inverse.points);
    joined.optional.extend(&inverse.optional);
    let is_told = Role::HEMISPHERES.iter().any(|&role| joined.has(role));
    let routine = &mut joined.routine;
    routine.hemisphere = routine.hemisphere.filter(|&own| own == Hemisphere::Latitude || !is_told);
    (routine.direction, routine.wrap) =
        (Direction::Both(values, OtherValues::Refused), inverse.routine.wrap);
    routine.fill = routine.fill.or(inverse.routine.fill);
    routine.is_one_fill_enough |= inverse.routine.is_one_fill_enough;
    routine.failed_zone = routine.failed_zone.or(inverse.routine.failed_zone);
    routine.statuses = routine.statuses.or(inverse.routine.statuses);
    if !forward.has(Role::ZoneText) {
        routine.zone_style = inverse.routine.zone_style;
    }
    joined
}
