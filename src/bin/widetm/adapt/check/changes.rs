//! The descriptions that are one step from a given one.

use super::case::Setting;
use super::search::Standing;
use super::topic::Topic;
use crate::adapt::description::Language;
use crate::adapt::description::grid::Kind;
use crate::adapt::description::roles::{Flow, Role, Type};
use crate::adapt::description::routine::{
    Direction, Flag, Only, OtherValues, Passing, Value as Constant,
};
use crate::adapt::description::settings::{self, Automatic, Hemisphere, Wrap};
use crate::adapt::draft::{Draft, Part};
use crate::adapt::original::signature::Layout;
use crate::adapt::original::slots::{Owner, Slot, Storage, Value};
use crate::adapt::subject::Subject;
use crate::units::{ANGLES, LENGTHS};

/// The derived constants that one argument can show by itself: the other shapes of the ellipsoid.
const PLAINLY_DERIVED: usize = 6;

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
    fn add(&mut self, change: impl FnOnce(&mut Draft)) {
        self.all.push(self.draft.with(change));
    }

    fn slot(&self, index: usize) -> &Slot {
        &self.subject.slots()[index]
    }

    fn differs_for(&self, topics: &[Topic]) -> bool {
        self.standing.kinds.iter().any(|(topic, _)| topics.contains(topic))
    }

    fn settings(&mut self) {
        let routine = &self.draft.routine;
        for hemisphere in
            [None, Some(Hemisphere::Latitude), Some(Hemisphere::North), Some(Hemisphere::South)]
        {
            if hemisphere != routine.hemisphere {
                self.add(|draft| draft.routine.hemisphere = hemisphere);
            }
        }
        for wrap in [Wrap::HalfTurn, Wrap::None, Wrap::WholeTurn]
            .into_iter()
            .filter(|&wrap| wrap != routine.wrap && routine.direction != Direction::Forward)
        {
            self.add(|draft| draft.routine.wrap = wrap);
        }
        if self.differs_for(&[Topic::Equator]) {
            self.add(|draft| draft.routine.is_equator_south ^= true);
        }
        if self.differs_for(&[Topic::ZeroAxis]) {
            self.add(|draft| draft.routine.has_default_axis ^= true);
        }
        if self.differs_for(&[Topic::ShapeForm]) {
            self.add(|draft| draft.routine.is_shape_by_size ^= true);
        }
        if self.differs_for(&[Topic::PolarCap]) {
            self.add(|draft| draft.routine.has_ups ^= true);
        }
        if self.differs_for(&[Topic::Norway, Topic::Svalbard]) {
            settings::ZONES
                .into_iter()
                .for_each(|(_, zones)| self.add(|draft| draft.routine.zones = zones));
        }
        if self.differs_for(&[Topic::Edge, Topic::Greenwich]) {
            settings::EDGES
                .into_iter()
                .for_each(|(_, edges)| self.add(|draft| draft.routine.edges = edges));
        }
        if Role::ZONES.iter().any(|&role| self.draft.has(role)) {
            settings::AUTOMATIC
                .into_iter()
                .for_each(|(_, own)| self.add(|draft| draft.routine.automatic = Some(own)));
        }
        if self.draft.has(Role::ZoneText) {
            settings::ZONE_STYLES
                .into_iter()
                .for_each(|(_, style)| self.add(|draft| draft.routine.zone_style = style));
        }
        if let (Direction::Both(values, _), true) =
            (routine.direction, self.differs_for(&[Topic::SwitchValue]))
        {
            for other in [OtherValues::Inverse, OtherValues::Forward, OtherValues::Beyond] {
                self.add(|draft| draft.routine.direction = Direction::Both(values, other));
            }
        }
        if self.differs_for(&[Topic::UnknownCode]) {
            routine.ellipsoids.iter().for_each(|&(_, other)| {
                self.add(|draft| draft.routine.other_ellipsoid = Some(other))
            });
        }
        for (index, parameter) in self.subject.target.procedure.parameters.iter().enumerate() {
            if parameter.passing == Passing::Pointer
                && self.differs_for(&[Topic::Without(parameter.name.clone())])
            {
                self.add(|draft| draft.optional.push(Owner::Parameter(index)));
            }
        }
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

    fn inputs(&mut self, slot: usize) {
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
            let [yes, no] = if role == Role::South { [83, 78] } else { [78, 83] };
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

    /// The real arguments besides a slot that have no role, and that the old routine does not set.
    fn free_reals(&self, slot: usize) -> Vec<usize> {
        let is_free = |&other: &usize| {
            other != slot
                && self.can_be(other, Type::Real)
                && !self.slot(other).is_variable()
                && !self.draft.is_taken(other)
                && !self.standing.wrong.contains(&other)
        };
        let mut all: Vec<_> = (0..self.subject.slots().len()).filter(is_free).collect();
        all.sort_by_key(|&other| self.slot(other).is_spare());
        all.truncate(12);
        all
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

    fn outputs(&mut self, slot: usize) {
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
            parts.extend(
                [(83, 78), (115, 110)]
                    .map(|(yes, no)| flag(slot, Role::SouthUsed, &[yes], no, Type::Letter)),
            );
        }
        parts.into_iter().for_each(|part| self.offer(&[part], true, |_| {}));
        if self.can_be(slot, Type::Text) {
            for (_, style) in settings::ZONE_STYLES {
                self.offer(&[part(Role::ZoneText)], true, |draft| draft.routine.zone_style = style);
            }
        }
        self.statuses(slot, &stored);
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
            self.add(|draft| {
                draft.parts.retain(|part| part.slot != slot);
                draft.parts.push(part);
                draft.routine.statuses = Some(values);
            });
        }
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
