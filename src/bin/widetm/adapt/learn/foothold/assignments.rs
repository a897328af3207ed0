//! The ways to give a routine's other real inputs an ellipsoid and a scale.

use crate::adapt::description::roles::Role;

const FEW_SLOTS: usize = 4;

/// Slots, each with a role.
pub type Assignment = Vec<(usize, Role)>;

fn has(assignment: &Assignment, role: Role) -> bool {
    assignment.iter().any(|&(_, own)| own == role)
}

fn takes(assignment: &Assignment, slot: usize) -> bool {
    assignment.iter().any(|&(own, _)| own == slot)
}

/// Each as it is, and if it `can_grow` also with one of the roles in each slot that it leaves free.
fn grown(
    all: Vec<Assignment>,
    slots: &[usize],
    roles: &[Role],
    can_grow: impl Fn(&Assignment) -> bool,
) -> Vec<Assignment> {
    let mut longer = Vec::new();
    for own in all {
        longer.push(own.clone());
        for &slot in slots.iter().filter(|&&slot| can_grow(&own) && !takes(&own, slot)) {
            longer.extend(roles.iter().map(|&role| [&own[..], &[(slot, role)]].concat()));
        }
    }
    longer
}

/// From the shortest. The slots left at 0 are an origin's, or a sphere's shape. `factors` cannot be 0.
pub fn all(slots: &[usize], factors: &[usize]) -> Vec<Assignment> {
    let free_factors: Vec<_> =
        factors.iter().copied().filter(|slot| slots.contains(slot)).collect();
    let mut all = grown(vec![Vec::new()], slots, &[Role::SemiMajorAxis, Role::ZoneWidth], |_| true);
    all = grown(all, slots, &[Role::InverseFlattening, Role::SemiMinorAxis], |own| {
        has(own, Role::SemiMajorAxis)
    });
    // A routine that divides by the flattening has no sphere.
    let divisors = if slots.len() <= FEW_SLOTS { slots } else { &free_factors };
    all = grown(all, divisors, &[Role::Flattening], |own| {
        matches!(own[..], [(_, Role::SemiMajorAxis)])
    });
    all = grown(all, slots, &[Role::CentralScale], |_| true);
    all = grown(all, &free_factors, &[Role::LengthUnit], |own| {
        factors.len() > 2 && has(own, Role::SemiMajorAxis) && has(own, Role::CentralScale)
    });
    all.retain(|own| {
        (1..=2).contains(&own.len())
            || own.len() > 2 && factors.iter().all(|&slot| takes(own, slot))
    });
    all.sort_by_key(Vec::len);
    all
}
