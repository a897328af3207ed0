//! Odd calls at the ends of the coordinates' ranges, and in regions that a routine singles out.

use super::Planner;
use crate::adapt::check::case::{Case, Weight};
use crate::adapt::check::range::HAIR;
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::Role;

impl Planner<'_> {
    fn add_also_chosen(&mut self, case: Case) {
        let chosen = self.zone_role().map_or(Vec::new(), |_| self.chosen(case.clone()));
        chosen.into_iter().chain([case]).for_each(|case| self.add(case));
    }

    pub(super) fn ranges(&mut self) {
        let (routine, setting) = (self.routine, self.settings[0]);
        let case = self.plain_point();
        let at = |planner: &Self, topic, weight, lat| {
            planner.at(topic, weight, setting, case.zone, [lat, case.lon])
        };
        for lat in [82.5, 85.5, -81.0, -85.5] {
            let case = at(
                self,
                if lat == 82.5 { Topic::FarNorth } else { Topic::PolarCap },
                Weight::Lenient,
                lat,
            );
            self.add_also_chosen(case.clone());
            if self.is_inverse && self.zone_role().is_some() && lat != 82.5 {
                self.add(Case { zone: 0, is_south: lat < 0.0, ..case });
            } else if let Some(text) = routine.input(Role::ZoneText, true)
                && self.is_inverse
                && lat != 82.5
            {
                // UPS has a letter and no number.
                let (slot, letters) =
                    (self.built.slots[text][0], if lat < 0.0 { b"AB" } else { b"YZ" });
                let letter = self.subject.slots()[slot]
                    .holding_text(&[letters[usize::from(case.lon >= 0.0)]]);
                self.add(Case {
                    zone: 0,
                    is_south: lat < 0.0,
                    slots: vec![(slot, letter)],
                    ..case
                });
            }
        }
        if self.is_inverse {
            if self.zones(&setting).contains(&setting.zone_of(179.0))
                && routine.has_zones()
                && setting.meridian(setting.zone_of(179.0)) <= 180.0
            {
                self.add(self.at(
                    Topic::PastAntimeridian,
                    Weight::Stray,
                    setting,
                    setting.zone_of(179.0),
                    [case.lat, 180.5],
                ));
            }
            return;
        }
        for limit in routine.latitudes.into_iter().flatten().filter(|limit| limit.abs() < 90.0) {
            for lat in [limit - HAIR, limit, limit + HAIR] {
                self.add(at(self, Topic::Limit, Weight::Lenient, lat));
            }
        }
        self.add(at(self, Topic::PastPole, Weight::Stray, 95.0));
        if routine.has_any(&[Role::Band, Role::ZoneText]) {
            [-80.0, -8.0, 40.0, 72.0, 84.0]
                .into_iter()
                .for_each(|lat| self.add(at(self, Topic::BandEdge, Weight::Stray, lat)));
        }
        for _ in 0..6 {
            let mut case = self.away_from_the_ends(Topic::WholeTurn, Weight::Odd, false);
            if (case.lon < 0.0) != routine.is_west_positive {
                case.lon -= 360_f64.copysign(case.lon);
                self.add_also_chosen(case);
            }
        }
    }

    /// Longitudes past 180°, on a grid with no zones.
    pub(super) fn turns(&mut self) {
        let (routine, mut setting) = (self.routine, self.settings[0]);
        let lat = self.plain_point().lat;
        if routine.has(Role::CentralMeridian) {
            let side = if routine.is_west_positive { -1.0 } else { 1.0 };
            for (topic, weight, meridian, lon) in [
                (Topic::TurnedMeridian, Weight::Odd, 255.0, 256.25),
                (Topic::PastAntimeridian, Weight::Stray, 177.0, 180.5),
            ] {
                setting.definition.central_meridian = side * meridian;
                self.add(self.at(topic, weight, setting, 1, [lat, side * lon]));
            }
        } else if !routine.has_zones() && setting.meridian(1).abs() > 165.0 {
            self.add(self.at(
                Topic::PastAntimeridian,
                Weight::Stray,
                setting,
                1,
                [lat, 180.5_f64.copysign(setting.meridian(1))],
            ));
        }
    }

    /// The places that the old routine's conditions may single out.
    pub(super) fn regions(&mut self) {
        let (setting, routine) = (self.settings[0], self.routine);
        let [low, high] = self.latitudes(&setting);
        let orders = self
            .subject
            .regions
            .iter()
            .flat_map(|&[first, second]| [[first, second], [second, first]]);
        let signs = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]];
        // A middle may be an edge of zones or bands.
        for [lat, lon] in orders.flat_map(|[lat, lon]| {
            signs.map(|[north, east]| [north * lat + 0.125, east * lon + 0.125])
        }) {
            let lon = lon - 360.0 * (lon / 360.0).round();
            let zone = if routine.has_zones() { setting.zone_of(lon) } else { 1 };
            if (low..high).contains(&lat)
                && self.zones(&setting).contains(&zone)
                && (lon - setting.meridian(zone)).abs() < 3.0
            {
                self.add(self.at(Topic::Region, Weight::Ordinary, setting, zone, [lat, lon]));
            }
        }
    }
}
