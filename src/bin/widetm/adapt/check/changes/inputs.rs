//! Roles for a slot that the old routine reads.

use super::{Changes, flag};
use crate::adapt::check::case::Setting;
use crate::adapt::description::grid::Kind;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, Only};
use crate::adapt::description::settings::Hemisphere;
use crate::adapt::draft::{Draft, Part};

/// The derived constants that one argument can show by itself: the other shapes of the ellipsoid.
const PLAINLY_DERIVED: usize = 6;

/// Turns UTM into the same grid with numbers that arguments may give.
fn with_free_numbers(draft: &mut Draft) {
    let routine = &mut draft.routine;
    if let (Kind::Utm, Some(zone)) = (routine.grid, routine.zone) {
        let utm = Setting::of(routine);
        let own = utm
            .definition
            .with_origin(0.0, utm.meridian(zone))
            .with_false_origin(0.0, 5e5 * routine.length.1);
        (routine.grid, routine.zone) = (Kind::Parameters(own, Default::default()), None);
    }
}

impl Changes<'_> {
    /// A part that says the hemisphere, with each rule for the latitude.
    fn offer_side(&mut self, part: Part) {
        for hemisphere in [None, Some(Hemisphere::Latitude)] {
            self.offer(std::slice::from_ref(&part), false, |draft| {
                draft.routine.hemisphere = hemisphere
            });
        }
    }

    fn offer_parameter(&mut self, part: Part) {
        let role = part.field.role;
        self.offer(&[part], false, |draft| {
            if Role::PARAMETERS.contains(&role) {
                with_free_numbers(draft);
            }
            if role == Role::SemiMajorAxis {
                draft.routine.ellipsoid.name = None;
            }
        });
    }

    pub(super) fn inputs(&mut self, slot: usize) {
        let part = |role| Part::new(slot, role);
        let (is_integer, is_real) =
            (self.can_be(slot, Type::Integer), self.can_be(slot, Type::Real));
        if self.draft.is_taken(slot) {
            self.add(|draft| draft.parts.retain(|part| part.slot != slot));
        }
        if is_integer || is_real {
            [Role::Zone, Role::AbsoluteZone].into_iter().for_each(|role| {
                self.offer(&[part(role)], false, |draft| draft.routine.zone = None)
            });
            if self.draft.has(Role::SignedZone) {
                self.offer(&[part(Role::Zone)], false, |draft| {
                    draft.routine.hemisphere = Some(Hemisphere::North)
                });
            }
            [Role::SignedZone, Role::Hemisphere]
                .into_iter()
                .for_each(|role| self.offer_side(part(role)));
            [Role::CentralMeridian, Role::ZoneWidth]
                .into_iter()
                .for_each(|role| self.offer_parameter(part(role)));
        }
        if self.can_be(slot, Type::Logical) {
            [Role::South, Role::North].into_iter().for_each(|role| self.offer_side(part(role)));
            self.offer(&[part(Role::Copy)], false, |_| {});
        }
        for role in [Role::South, Role::North] {
            for (yes, no) in [(1, 0), (0, 1), (2, 1), (1, 2), (-1, 1), (1, -1)]
                .into_iter()
                .filter(|_| is_integer)
            {
                self.offer_side(flag(slot, role, &[yes], no, Type::Integer));
            }
            let [yes, no] = if role == Role::South { b"SN" } else { b"NS" }.map(i32::from);
            for (yes, no) in [(vec![yes], no), (vec![yes, yes + 32], no), (vec![yes + 32], no + 32)]
                .into_iter()
                .filter(|_| self.can_be(slot, Type::Letter))
                .collect::<Vec<_>>()
            {
                self.offer_side(flag(slot, role, &yes, no, Type::Letter));
            }
        }
        for (role, kind) in [(Role::Band, Type::Letter), (Role::ZoneText, Type::Text)]
            .into_iter()
            .filter(|&(_, kind)| self.can_be(slot, kind))
            .collect::<Vec<_>>()
        {
            let only = (self.draft.routine.direction == Direction::Forward).then_some(Only::Input);
            let part = part(role).with(|field| (field.only, field.scalar.kind) = (only, kind));
            self.offer(&[part], false, |draft| draft.routine.hemisphere = None);
        }
        if is_real {
            self.real_inputs(slot);
        }
    }

    fn real_inputs(&mut self, slot: usize) {
        for role in [&Role::PARAMETERS[..], &[Role::SemiMajorAxis, Role::LengthUnit], &Role::SHAPES]
            .concat()
        {
            self.variants(Part::new(slot, role))
                .into_iter()
                .for_each(|part| self.offer_parameter(part));
        }
        if !self.draft.has(Role::SemiMajorAxis) {
            // The shape may have no effect until there is an axis.
            for (other, role) in self
                .free_reals(slot)
                .into_iter()
                .flat_map(|other| Role::SHAPES.map(|role| (other, role)))
            {
                self.offer(
                    &[Part::new(slot, Role::SemiMajorAxis), Part::new(other, role)],
                    false,
                    |_| {},
                );
            }
        }
        if self.draft.has(Role::SemiMajorAxis) && self.standing.unread.contains(&slot) {
            for derived in 0..PLAINLY_DERIVED {
                self.offer(
                    &[Part::new(slot, Role::Derived).with(|field| field.derived = Some(derived))],
                    false,
                    |_| {},
                );
            }
        }
    }
}
