//! Odd calls of zones: numbers that are none, and the places where a routine's choice shows its rule.

use super::{Planner, Use};
use crate::adapt::check::case::{Case, Probe, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::Role;
use crate::adapt::description::settings::Automatic;

impl Planner<'_> {
    pub(super) fn zone_role(&self) -> Option<Role> {
        self.routine.zone_field().map(|field| self.routine.fields[field].role)
    }

    /// The numbers such as 999 and -999 in the routine's code.
    fn nines(&self) -> Vec<i32> {
        let large = self.subject.literals.iter().filter(|&&own| {
            own > self.settings[0].zones() && own.to_string().bytes().all(|digit| digit == b'9')
        });
        large.flat_map(|&own| [own, -own]).collect()
    }

    /// The same case with its zone left to the routine, in each way that it can be.
    pub(super) fn chosen(&self, case: Case) -> Vec<Case> {
        let routine = self.routine;
        let is_told = routine.zone.is_some() || routine.input(Role::ZoneText, false).is_some();
        if self.is_inverse || !routine.has_zones() || is_told {
            return Vec::new();
        }
        let Some(field) = routine.zone_field() else { return vec![case] };
        let role = routine.fields[field].role;
        let zones = match routine.automatic() {
            Automatic::Never => Vec::new(),
            Automatic::Any if role == Role::Zone || role == Role::ZoneInOut => {
                [vec![0, -1], self.nines()].concat()
            }
            _ => vec![0],
        };
        // A routine that takes it for a zone like any other is right next to that zone's meridian, but names no zone.
        let is_far = |zone| (case.lon - case.setting.meridian(zone)).to_radians().cos() < 0.94;
        let names_zone = routine.has_any(&[Role::ZoneUsed, Role::SignedZoneUsed, Role::ZoneInOut]);
        let is_telling = |&zone: &i32| is_far(zone) && is_far(-zone) || zone == 0 && names_zone;
        let given = |zone: i32| Case {
            roles: [&case.roles[..], &[(role, zone.into())]].concat(),
            ..case.clone()
        };
        let absent =
            (routine.is_optional(field) && routine.fields[field].path.is_empty()).then(|| {
                let owner = self.subject.slots()[self.built.slots[field][0]].owner;
                Case { probe: Probe::Absent, slots: self.absent(owner), ..case.clone() }
            });
        zones.into_iter().filter(is_telling).map(given).chain(absent).collect()
    }

    pub(super) fn add_chosen(&mut self, topic: Topic, weight: Weight, place: [f64; 2]) {
        let setting = self.settings[0];
        let case = self.at(topic, weight, setting, setting.zone_of(place[1]), place);
        self.chosen(case).into_iter().for_each(|case| self.add(case));
    }

    pub(super) fn zone_numbers(&mut self) {
        let setting = self.settings[0];
        let is_told = self.zone_role().is_some()
            || self.routine.input(Role::ZoneText, self.is_inverse).is_some();
        if is_told || self.routine.zone.is_some() || !self.routine.has_zones() {
            let reach = setting.reach() + 0.75;
            self.add_both(Topic::BeyondEdge, Weight::Odd, |case| {
                case.lon = setting.meridian(case.zone) + reach.copysign(case.lat);
            });
            self.add_both(Topic::FarFromMeridian, Weight::Stray, |case| {
                case.lon = setting.meridian(case.zone) + 9.0
            });
        }
        let Some(role) = self.zone_role() else { return };
        self.add_both(Topic::ZoneZero, Weight::Odd, |case| case.roles.push((role, 0.0)));
        for (is_turned, is_forced) in [(false, false), (true, false), (false, true)] {
            self.add_both(Topic::NegativeZone, Weight::Odd, |case| {
                case.is_south ^= is_turned;
                if role == Role::SignedZone && (case.lat > 0.0 || is_turned) {
                    case.topic = Topic::OtherHemisphere;
                }
                case.lon = if is_forced {
                    setting.meridian(case.zone) + setting.width / 2.0 + 0.75
                } else {
                    case.lon
                };
                case.roles.push((role, (-case.zone).into()));
            });
        }
        // The description may keep to the north, and the routine refuse a northing past 10,000 km.
        if self.is_inverse && self.routine.has_hemispheres() && !self.can_be_south() {
            let north = self.away_from_the_ends(Topic::NegativeZone, Weight::Odd, false);
            let roles = vec![(role, (-north.zone).into())];
            self.add(Case { lat: -north.lat, is_south: true, roles, ..north });
        }
        self.add_both(Topic::ZonePastLast, Weight::Odd, |case| {
            case.roles.push((role, (case.zone + setting.zones() * 3 / 2).into()))
        });
        // One such as -999 may mean "choose it".
        for zone in self.nines() {
            // To a formula, -999 is zone 21, and to one that drops the sign it is zone 39.
            let is_elsewhere = |case: &Case| {
                [zone, -zone]
                    .iter()
                    .all(|own| (own - case.zone + 1).rem_euclid(setting.zones()) > 2)
            };
            let cases =
                [(); 3].map(|()| self.away_from_the_ends(Topic::NoZone, Weight::Odd, false));
            let doubtful = Case { weight: Weight::Stray, ..cases[0].clone() };
            let case = cases.into_iter().find(is_elsewhere).unwrap_or(doubtful);
            self.add(Case { roles: vec![(role, zone.into())], ..case });
        }
    }

    pub(super) fn zone_choices(&mut self) {
        let setting = self.settings[0];
        if !self.routine.has_zones() {
            return;
        }
        // Only in degrees is an edge exact.
        let is_exact = self
            .routine
            .input(Role::Lon, false)
            .is_some_and(|field| self.routine.unit_of(&self.routine.fields[field]).abs() == 1.0);
        let on_edge = if is_exact { Weight::Odd } else { Weight::Stray };
        let (zones, [low, high]) = (self.zones(&setting), self.latitudes(&setting));
        let lat = ((low + 3.0 * high) / 4.0).round().min(41.0).max(low) + 0.5;
        let edges = zones.iter().skip(1).map(|&zone| setting.meridian(zone) - setting.width / 2.0);
        for edge in edges
            .step_by(zones.len().div_ceil(if self.purpose == Use::Search { 4 } else { 20 }))
            .collect::<Vec<_>>()
        {
            if edge != 0.0 {
                self.add_chosen(Topic::Edge, on_edge, [lat, edge]);
            }
            for side in [-1.0, 1.0] {
                self.add_chosen(Topic::NearEdge, Weight::Odd, [lat, edge + side / 256.0]);
            }
        }
        self.add_chosen(Topic::Greenwich, Weight::Odd, [lat, 0.0]);
        self.add(self.at(Topic::Zeros, Weight::Stray, setting, setting.zone_of(0.0), [0.0, 0.0]));
        self.add_chosen(Topic::Antimeridian, on_edge, [lat, 180.0]);
        self.add_chosen(Topic::Minus180, on_edge, [lat, -180.0]);
        let norway = [
            [60.5, 4.5],
            [56.25, 3.25],
            [63.75, 5.75],
            [55.75, 4.5],
            [64.25, 4.5],
            [60.5, 2.75],
            [60.5, 11.75],
        ];
        let svalbard = [
            [78.5, 7.5],
            [78.5, 10.5],
            [72.25, 19.5],
            [78.5, 22.5],
            [78.5, 31.5],
            [78.5, 34.5],
            [71.75, 7.5],
            [78.5, 42.5],
        ];
        for (topic, places) in [(Topic::Norway, &norway[..]), (Topic::Svalbard, &svalbard)]
            .into_iter()
            .filter(|_| setting.width == 6.0)
        {
            places.iter().for_each(|&place| self.add_chosen(topic.clone(), Weight::Odd, place));
        }
        if setting.meridian(setting.zones()) > 180.0 {
            self.add_chosen(Topic::WesternLongitude, Weight::Stray, [lat, -70.25]);
        }
    }

    /// A number past the last zone may stand for another grid. Other numbers show what a formula would give.
    pub(super) fn special_zones(&mut self) {
        let (Some(role), last) = (self.zone_role(), self.settings[0].zones()) else { return };
        let base = self.away_from_the_ends(Topic::NoZone, Weight::Stray, false);
        let case = |zone: i32, given: i32, probe| {
            // Where a formula that goes round the Earth would be at home.
            let zone = (zone - 1) % last + 1;
            let lon = base.setting.meridian(zone) + 0.5;
            Case { probe, lon, zone, roles: vec![(role, given.into())], ..base.clone() }
        };
        // An easting with another zone's prefix is no place at all.
        let has_prefix = self.is_inverse && base.setting.prefix != 0.0;
        for zone in (last + 1..=last + 3).filter(|_| !has_prefix) {
            self.cases.extend([
                case(zone, zone, Probe::PastLast),
                case(zone, zone + 2 * last, Probe::Reference),
            ]);
        }
        // As in EPSG's codes, the hundreds may say something else. 32700 is whole turns of the Earth.
        for hundreds in [100, 32600] {
            let roles = vec![(role, (hundreds + base.zone).into())];
            self.cases.push(Case { probe: Probe::Unlikely, roles, ..base.clone() });
        }
        for &zone in
            self.subject.literals.iter().filter(|&&own| (last + 4..1_000_000).contains(&own))
        {
            let probe = Probe::Between(self.cases.len());
            self.cases.extend([0, -1, 1].map(|step| case(zone, zone + step, probe)));
        }
    }

    /// Going back, a routine may give the zones of Norway and Svalbard other meridians.
    pub(super) fn northern_zones(&mut self) {
        let (setting, [low, high]) = (self.settings[0], self.latitudes(&self.settings[0]));
        let places =
            [(Topic::Norway, 60.5, &[31, 32][..]), (Topic::Svalbard, 78.5, &[31, 33, 35, 37])];
        for (topic, lat, zones) in
            places.into_iter().filter(|(_, lat, _)| (low..high).contains(lat))
        {
            for &zone in zones {
                if self.is_inverse
                    && self.routine.grid.is_utm()
                    && self.zones(&setting).contains(&zone)
                {
                    self.add(self.at(
                        topic.clone(),
                        Weight::Ordinary,
                        setting,
                        zone,
                        [lat, setting.meridian(zone) - 0.5],
                    ));
                }
            }
        }
    }
}
