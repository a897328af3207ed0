//! Roles for a slot that the old routine sets.

use super::{Changes, flag};
use crate::adapt::description::Language;
use crate::adapt::description::grid::Kind;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::Value as Constant;
use crate::adapt::description::settings::{self};
use crate::adapt::draft::Part;
use crate::adapt::original::signature::{Home, Variable};
use crate::adapt::original::slots::Value;

impl Changes<'_> {
    pub(super) fn outputs(&mut self, slot: usize) {
        let (own, lines) = (&self.subject.target.procedure, &self.subject.found.lines);
        let is_local = |variable: &Variable| {
            matches!(variable.home, Home::Global(_))
                && variable.file == own.file
                && lines.contains(&variable.line)
        };
        // What it keeps for itself goes with it.
        if own.language == Language::Fortran && self.subject.variable_of(slot).is_some_and(is_local)
        {
            return;
        }
        let part = |role| Part::new(slot, role);
        let (is_integer, is_real) =
            (self.can_be(slot, Type::Integer), self.can_be(slot, Type::Real));
        let mut parts = Vec::new();
        if is_integer || is_real {
            for role in [Role::ZoneUsed, Role::SignedZoneUsed] {
                self.offer(&[part(role)], true, |_| {});
                // Zones may be numbered from Greenwich, and not from 180°.
                if let Kind::Parameters(own, strips) = self.draft.routine.grid
                    && strips.width > 0.0
                    && own.central_meridian < 0.0
                {
                    let own = own.with_origin(own.origin_latitude, own.central_meridian + 180.0);
                    self.offer(&[part(role)], true, |draft| {
                        draft.routine.grid = Kind::Parameters(own, strips)
                    });
                }
            }
            parts.push(part(Role::OwnZone));
            parts.extend(self.variants(part(Role::MeridianUsed)));
        }
        if is_real {
            parts.extend(
                [part(Role::Scale)].into_iter().chain(self.variants(part(Role::Convergence))),
            );
            for other in self.free_reals(slot) {
                self.offer(&[part(Role::HeightCopy), Part::new(other, Role::Height)], true, |_| {});
            }
        }
        let stored: Vec<_> =
            self.standing.stored[slot].iter().map(|value| value.number() as i32).collect();
        // Where no point is in the south, a status looks like a flag of the hemisphere. It is the likelier.
        self.statuses(slot, &stored);
        let pairs = || {
            stored.iter().flat_map(|&yes| {
                stored.iter().filter(move |&&no| no != yes).map(move |&no| (yes, no))
            })
        };
        if self.slot(slot).kind() == Type::Logical {
            parts.extend([part(Role::SouthUsed), part(Role::NorthUsed)]);
        } else if is_integer && stored.len() <= 3 {
            parts.extend(
                pairs().map(|(yes, no)| flag(slot, Role::SouthUsed, &[yes], no, Type::Integer)),
            );
        }
        if self.can_be(slot, Type::Letter) {
            parts.push(part(Role::Band));
            parts.extend([b"SN", b"sn"].map(|&[yes, no]| {
                flag(slot, Role::SouthUsed, &[yes.into()], no.into(), Type::Letter)
            }));
        }
        parts.into_iter().for_each(|part| self.offer(&[part], true, |_| {}));
        if self.can_be(slot, Type::Text) {
            for (_, style) in settings::ZONE_STYLES {
                self.offer(&[part(Role::ZoneText)], true, |draft| draft.routine.zone_style = style);
            }
        }
    }

    fn statuses(&mut self, slot: usize, stored: &[i32]) {
        let values: Vec<[Constant; 2]> =
            match (self.slot(slot).kind(), self.standing.stored[slot].first()) {
                (Type::Logical, _) => {
                    vec![[true, false].map(Constant::Truth), [false, true].map(Constant::Truth)]
                }
                (Type::Integer, Some(Value::Number(_))) => {
                    let failures = stored[1..].iter().copied().chain([i32::from(stored[0] == 0)]);
                    failures
                        .filter(|failure| failure.abs().max(stored[0].abs()) < 32768)
                        .map(|failure| [stored[0], failure].map(Constant::Whole))
                        .collect()
                }
                _ => Vec::new(),
            };
        for values in values {
            let part =
                Part::new(slot, Role::Status).with(|field| field.scalar.kind = values[0].kind());
            let with_status = self.draft.with(|draft| {
                draft.parts.retain(|part| part.slot != slot);
                draft.parts.push(part);
                draft.routine.statuses = Some(values);
            });
            self.all.push(with_status.clone());
            // If a fill value is all that it fails for, neither change helps alone.
            self.fills(&with_status);
        }
    }
}
