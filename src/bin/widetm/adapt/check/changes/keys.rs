//! Other values for a description's settings.

use super::Changes;
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::Role;
use crate::adapt::description::routine::{Direction, OtherValues, Passing};
use crate::adapt::description::settings::{self, Automatic, Hemisphere, Wrap};
use crate::adapt::draft::{Draft, Part};
use crate::adapt::original::slots::Owner;

impl Changes<'_> {
    fn differs_for(&self, topics: &[Topic]) -> bool {
        self.standing.kinds.iter().any(|(topic, _)| topics.contains(topic))
    }

    /// A draft with each fill value for which old and new differ.
    pub(super) fn fills(&mut self, draft: &Draft) {
        let fill = |(topic, _): &(Topic, bool)| {
            if let Topic::Fill(own) = *topic { Some(own) } else { None }
        };
        let mut fills: Vec<_> = self.standing.kinds.iter().filter_map(fill).collect();
        fills.dedup();
        for fill in fills {
            self.all.extend(settings::FILLS_IN.map(|(_, is_enough)| {
                draft.with(|Draft { routine, .. }| {
                    (routine.fill, routine.is_one_fill_enough) = (Some(fill), is_enough)
                })
            }));
        }
    }

    /// Once a draft chooses zones, a wrong rule for them would add more faults than that mends.
    fn zone_rules(&mut self, draft: Draft) {
        for (_, zones) in settings::ZONES {
            self.all.extend(settings::EDGES.map(|(_, edges)| {
                draft.with(|Draft { routine, .. }| (routine.zones, routine.edges) = (zones, edges))
            }));
        }
    }

    pub(super) fn settings(&mut self) {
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
        if self.differs_for(&[Topic::Edge]) {
            let [_, eastern] = routine.edges.go_west();
            let greenwich = routine.special_edges[0].or(Some(eastern));
            for (_, edges) in settings::EDGES {
                self.add(|draft| draft.routine.edges = edges);
                // The present rule may have been taken for Greenwich's sake.
                self.add(|Draft { routine, .. }| {
                    (routine.edges, routine.special_edges[0]) = (edges, greenwich)
                });
            }
        }
        for (index, topic) in
            [Topic::Greenwich, Topic::Antimeridian, Topic::Minus180].into_iter().enumerate()
        {
            if self.differs_for(&[topic]) {
                for is_west in [Some(true), Some(false)] {
                    self.add(|draft| draft.routine.special_edges[index] = is_west);
                }
            }
        }
        if Role::ZONES.iter().any(|&role| self.draft.has(role)) {
            settings::AUTOMATIC
                .into_iter()
                .for_each(|(_, own)| self.add(|draft| draft.routine.automatic = Some(own)));
        }
        self.fills(self.draft);
        let failed_zone = self.standing.failed_zone;
        if failed_zone != routine.failed_zone {
            self.add(|draft| draft.routine.failed_zone = failed_zone);
        }
        let open_zones = [
            (Automatic::Zero, &[Topic::ZoneZero][..]),
            (Automatic::Any, &[Topic::NegativeZone, Topic::NoZone]),
        ];
        for (automatic, topics) in open_zones {
            if self.differs_for(topics) {
                self.zone_rules(self.draft.with(|draft| draft.routine.automatic = Some(automatic)));
            }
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
                let draft = self.draft.with(|draft| draft.optional.push(Owner::Parameter(index)));
                let is_zone = |part: &Part| {
                    Role::ZONES.contains(&part.field.role)
                        && self.slot(part.slot).owner == Owner::Parameter(index)
                };
                let chooses = draft.parts.iter().any(is_zone);
                self.all.push(draft.clone());
                if chooses {
                    self.zone_rules(draft);
                }
            }
        }
    }
}
