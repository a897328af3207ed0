//! The calls that programs make now and then, and on which old routines differ most.

use super::case::{Case, Probe, Weight};
use super::plan::{Planner, Use};
use super::topic::Topic;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::routine::{Direction, Passing, Value as Constant};
use crate::adapt::description::settings::{Automatic, Hemisphere};
use crate::adapt::original::slots::{Owner, Value};

/// Codes and switches that mean nothing in particular to any routine.
const MEANINGLESS: [i32; 2] = [97, -97];

impl Planner<'_> {
    /// A case in each hemisphere, changed.
    fn add_both(&mut self, topic: Topic, weight: Weight, change: impl Fn(&mut Case)) {
        for is_southern in [false, true] {
            let mut case = self.away_from_the_ends(topic.clone(), weight, is_southern);
            change(&mut case);
            self.add(case);
        }
    }

    /// Next to 180°, a zone of 0 or 61 would be as good as the right one, and so would -19 be for 41.
    fn away_from_the_ends(&mut self, topic: Topic, weight: Weight, is_southern: bool) -> Case {
        let is_plain =
            |case: &Case| (15.0..160.0).contains(&case.lon.abs()) && case.lat.abs() < 55.0;
        let mut case = self.next(topic, weight, self.settings[0], is_southern);
        for _ in 0..8 {
            if !is_plain(&case) {
                case = self.next(case.topic, weight, self.settings[0], is_southern);
            }
        }
        case
    }

    /// A place and a zone to make other cases from.
    fn plain_point(&mut self) -> Case {
        self.away_from_the_ends(Topic::North, Weight::Odd, false)
    }

    fn zone_role(&self) -> Option<Role> {
        self.routine.zone_field().map(|field| self.routine.fields[field].role)
    }

    /// The same case with its zone left to the routine, and whether the routine can choose at all.
    fn chosen(&self, mut case: Case) -> Option<Case> {
        case.roles.extend(self.zone_role().map(|role| (role, 0.0)));
        let is_told =
            self.routine.zone.is_some() || self.routine.input(Role::ZoneText, false).is_some();
        // A routine that takes 0 for a zone like any other is right next to that zone's meridian.
        let is_telling = self.routine.automatic() != Automatic::Never
            && (case.lon - case.setting.meridian(0)).to_radians().cos() < 0.94;
        (!self.is_inverse
            && self.routine.has_zones()
            && !is_told
            && (is_telling || self.zone_role().is_none()))
        .then_some(case)
    }

    fn add_chosen(&mut self, topic: Topic, weight: Weight, place: [f64; 2]) {
        let setting = self.settings[0];
        if let Some(case) =
            self.chosen(self.at(topic, weight, setting, setting.zone_of(place[1]), place))
        {
            self.add(case);
        }
    }

    pub fn odd(&mut self) {
        self.zone_numbers();
        self.hemispheres();
        self.zone_choices();
        self.ranges();
        self.unnamed_values();
        if !self.routine.has(Role::Derived) {
            self.grid_numbers();
        }
        self.turns();
        self.left_out();
        if self.purpose == Use::Verdict {
            self.shared_variables();
            self.special_zones();
            self.regions();
        }
    }

    fn hemispheres(&mut self) {
        let (routine, setting) = (self.routine, self.settings[0]);
        if routine.has_any(&Role::HEMISPHERES) {
            self.add_both(Topic::OtherHemisphere, Weight::Odd, |case| case.is_south ^= true);
        }
        // One after the other, these show a routine that keeps a zone's first hemisphere.
        let north = self.away_from_the_ends(Topic::BothHemispheres, Weight::Odd, false);
        let south = self.at(
            Topic::BothHemispheres,
            Weight::Odd,
            setting,
            north.zone,
            [-north.lat, north.lon],
        );
        let unsigned =
            routine.has(Role::SignedZone).then(|| Case { is_south: false, ..south.clone() });
        [north.clone()]
            .into_iter()
            .chain(unsigned)
            .chain([south, north])
            .for_each(|case| self.add(case));
        let [low, high] = self.latitudes(&setting);
        for lat in [-33.5, 33.5].into_iter().filter(|lat| !(low..=high).contains(lat)) {
            let case = self.plain_point();
            self.add(self.at(Topic::FarFromHome, Weight::Odd, setting, case.zone, [lat, case.lon]));
        }
        let case = self.plain_point();
        let weight = if routine.hemisphere == Some(Hemisphere::South) {
            Weight::Stray
        } else {
            Weight::Lenient
        };
        self.add(self.at(Topic::Equator, weight, setting, case.zone, [0.0, case.lon]));
        if self.zone_role().is_some() {
            self.add_chosen(Topic::Equator, weight, [0.0, case.lon]);
        }
        for field in
            routine.fields.iter().filter(|field| Role::HEMISPHERES[1..].contains(&field.role))
        {
            let values = match field.scalar.kind {
                Type::Letter => b"NSnsMX".map(f64::from).to_vec(),
                Type::Logical => Vec::new(),
                _ => vec![0.0, 1.0, 2.0, -1.0],
            };
            for (value, is_south) in
                values.into_iter().flat_map(|value| [(value, false), (value, true)])
            {
                let mut case =
                    self.away_from_the_ends(Topic::HemisphereValue, Weight::Stray, is_south);
                case.roles.push((field.role, value));
                self.add(case);
            }
        }
        if routine
            .input(Role::Band, self.is_inverse)
            .or(routine.input(Role::ZoneText, self.is_inverse))
            .is_some()
        {
            if !self.is_inverse {
                self.add_both(Topic::OtherBand, Weight::Odd, |case| {
                    case.roles.push((
                        Role::Band,
                        if case.lat < 0.0 {
                            b'N'
                        } else if routine.zone_style.1 {
                            b'S'
                        } else {
                            b'H'
                        }
                        .into(),
                    ))
                });
            }
            for lat in [36.0, -4.0, 4.0] {
                let mut case =
                    self.at(Topic::TellingBands, Weight::Odd, setting, case.zone, [lat, case.lon]);
                self.add(case.clone());
                let letter = if routine.zone_style.1 {
                    [b'n', b's'][usize::from(case.is_south)]
                } else {
                    widetm::utm::band(lat).map_or(0, |band| band as u8 + 32)
                };
                (case.topic, case.weight) = (Topic::LowerCase, Weight::Stray);
                case.roles.push((Role::Band, letter.into()));
                self.add(case);
            }
        }
    }

    fn zone_numbers(&mut self) {
        let setting = self.settings[0];
        let is_told = self.zone_role().is_some()
            || self.routine.input(Role::ZoneText, self.is_inverse).is_some();
        if is_told || self.routine.zone.is_some() || !self.routine.has_zones() {
            let reach = if setting.width > 0.0 { setting.width / 2.0 } else { 3.0 } + 0.75;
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
                case.lon = if is_forced {
                    setting.meridian(case.zone) + setting.width / 2.0 + 0.75
                } else {
                    case.lon
                };
                case.roles.push((role, (-case.zone).into()));
            });
        }
        self.add_both(Topic::ZonePastLast, Weight::Odd, |case| {
            case.roles.push((role, (case.zone + setting.zones() * 3 / 2).into()))
        });
        // One such as -999 may mean "choose it".
        let large = self.subject.literals.iter().filter(|&&own| {
            own > setting.zones() && own.to_string().bytes().all(|digit| digit == b'9')
        });
        for zone in large.flat_map(|&own| [own, -own]) {
            let mut case = self.away_from_the_ends(Topic::NoZone, Weight::Odd, false);
            case.roles.push((role, zone.into()));
            self.add(case);
        }
    }

    fn zone_choices(&mut self) {
        let setting = self.settings[0];
        if !self.routine.has_zones() {
            return;
        }
        // Only in degrees is an edge exact.
        let is_exact = self
            .routine
            .input(Role::Lon, false)
            .is_some_and(|field| self.routine.unit_of(&self.routine.fields[field]).abs() == 1.0);
        let (zones, [low, high]) = (self.zones(&setting), self.latitudes(&setting));
        let lat = ((low + 3.0 * high) / 4.0).round().min(41.0).max(low) + 0.5;
        let edges = zones.iter().skip(1).map(|&zone| setting.meridian(zone) - setting.width / 2.0);
        for edge in edges
            .step_by(zones.len().div_ceil(if self.purpose == Use::Search { 4 } else { 20 }))
            .collect::<Vec<_>>()
        {
            self.add_chosen(
                Topic::Edge,
                if is_exact && edge != 0.0 { Weight::Odd } else { Weight::Stray },
                [lat, edge],
            );
            for side in [-1.0, 1.0] {
                self.add_chosen(Topic::NearEdge, Weight::Odd, [lat, edge + side / 256.0]);
            }
        }
        self.add_chosen(Topic::Greenwich, Weight::Stray, [lat, 0.0]);
        self.add(self.at(Topic::Zeros, Weight::Stray, setting, setting.zone_of(0.0), [0.0, 0.0]));
        self.add_chosen(Topic::Antimeridian, Weight::Stray, [lat, 180.0]);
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

    fn ranges(&mut self) {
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
            self.chosen(case.clone())
                .filter(|_| self.zone_role().is_some())
                .into_iter()
                .chain([case.clone()])
                .for_each(|case| self.add(case));
            if self.is_inverse && self.zone_role().is_some() && lat != 82.5 {
                self.add(Case { zone: 0, is_south: lat < 0.0, ..case });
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
                self.chosen(case.clone())
                    .filter(|_| self.zone_role().is_some())
                    .into_iter()
                    .chain([case])
                    .for_each(|case| self.add(case));
            }
        }
    }

    fn unnamed_values(&mut self) {
        let routine = self.routine;
        let switch = match routine.direction {
            Direction::Both([Constant::Whole(forward), Constant::Whole(inverse)], _) => {
                Some(vec![forward, inverse])
            }
            _ => None,
        };
        let codes = routine
            .has(Role::EllipsoidCode)
            .then(|| routine.ellipsoids.iter().map(|&(code, _)| code.into()).collect());
        for (role, topic, named) in [
            (Role::Switch, Topic::SwitchValue, switch),
            (Role::EllipsoidCode, Topic::UnknownCode, codes),
        ] {
            let Some(named): Option<Vec<i32>> = named else { continue };
            let near = named.iter().flat_map(|value| [value - 1, value + 1]);
            let mut values: Vec<_> = near.chain(-1..=3).collect();
            values.extend(
                (4..=30)
                    .chain(self.subject.literals.iter().copied())
                    .filter(|_| self.purpose == Use::Verdict),
            );
            values.sort_unstable();
            values.dedup();
            let (base, first) =
                (self.away_from_the_ends(topic, Weight::Odd, false), self.cases.len());
            for value in
                MEANINGLESS.into_iter().chain(values).filter(|value| !named.contains(value))
            {
                self.cases.push(Case {
                    probe: Probe::Unnamed(role, first),
                    roles: vec![(role, value.into())],
                    ..base.clone()
                });
            }
        }
    }

    /// Some routines take 0 for "the usual", and some tell an ellipsoid's numbers apart by their size.
    fn grid_numbers(&mut self) {
        let (routine, setting) = (self.routine, self.settings[0]);
        let mut changes = Vec::new();
        if let Some(own) = Role::SHAPES.into_iter().find(|&role| routine.has(role)) {
            let forms = Role::SHAPES.into_iter().filter(|&form| form != own);
            changes.extend(
                forms.map(|form| {
                    (Topic::ShapeForm, vec![(own, form.shape_of(setting.ellipsoid()))])
                }),
            );
        }
        if routine.has(Role::CentralScale) {
            changes.push((Topic::ZeroScale, vec![(Role::CentralScale, 0.0)]));
        }
        for (topic, roles) in changes {
            let case = self.away_from_the_ends(topic, Weight::Odd, false);
            self.add(Case { roles, ..case });
        }
        if routine.has(Role::SemiMajorAxis) {
            let mut case = self.away_from_the_ends(Topic::ZeroAxis, Weight::Odd, false);
            case.setting.definition.ellipsoid = routine.ellipsoid.ellipsoid;
            case.roles.extend(
                [Role::SemiMajorAxis].into_iter().chain(Role::SHAPES).map(|role| (role, 0.0)),
            );
            self.add(case);
        }
    }

    /// Longitudes past 180°, on a grid with no zones.
    fn turns(&mut self) {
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

    /// A number past the last zone may stand for another grid. Its neighbours show what the formula would give.
    fn special_zones(&mut self) {
        let (Some(role), last) = (self.zone_role(), self.settings[0].zones()) else { return };
        let base = self.away_from_the_ends(Topic::NoZone, Weight::Stray, false);
        for zone in
            self.subject.literals.iter().filter(|&&own| (last + 2..1_000_000).contains(&own))
        {
            // Where a formula that goes round the Earth would be at home.
            let (first, lon) =
                (self.cases.len(), base.setting.meridian((zone - 1) % last + 1) + 0.5);
            let case = |step: i32| Case {
                probe: Probe::Between(first),
                lon,
                zone: (zone - 1) % last + 1,
                roles: vec![(role, (zone + step).into())],
                ..base.clone()
            };
            self.cases.extend([0, -1, 1].map(case));
        }
    }

    /// The places that the old routine's conditions may single out.
    fn regions(&mut self) {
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

    fn left_out(&mut self) {
        let (target, slots) = (&self.subject.target, self.subject.slots());
        for (index, parameter) in target.procedure.parameters.iter().enumerate() {
            let is_kept =
                slots.iter().any(|slot| slot.is_kept && slot.owner == Owner::Parameter(index));
            if !is_kept
                && (parameter.passing == Passing::Pointer
                    || self.subject.found.optional.contains(&parameter.name))
            {
                let own: Vec<_> = (0..slots.len())
                    .filter(|&slot| slots[slot].owner == Owner::Parameter(index))
                    .map(|slot| (slot, Value::Absent))
                    .collect();
                self.add_both(Topic::Without(parameter.name.clone()), Weight::Odd, |case| {
                    (case.probe, case.slots) = (Probe::Absent, own.clone())
                });
            }
        }
    }

    fn shared_variables(&mut self) {
        let (routine, slots) = (self.routine, self.subject.slots());
        let place = |field: Option<usize>| {
            let own = &self.built.slots[field?];
            let Owner::Parameter(index) = slots[own[0]].owner else { return None };
            let is_shareable = self.subject.target.procedure.parameters[index].passing
                != Passing::Value
                && routine.fields[field?].path.is_empty();
            is_shareable.then_some((index, own))
        };
        let [inputs, outputs] = Role::coordinates(self.is_inverse);
        let zones = [(self.zone_role().unwrap_or(Role::Zone), Role::ZoneUsed)];
        let ways = [
            vec![(inputs[0], outputs[0]), (inputs[1], outputs[1])],
            vec![(inputs[0], outputs[1]), (inputs[1], outputs[0])],
            zones.into(),
        ];
        for pairs in ways {
            let mut case = self.away_from_the_ends(Topic::Shared, Weight::Odd, false);
            for (input, output) in pairs {
                if let Some(((from, read), (to, written))) =
                    place(routine.input(input, self.is_inverse))
                        .zip(place(routine.output(output, self.is_inverse)))
                    && from != to
                    && slots[read[0]].storage == slots[written[0]].storage
                {
                    case.shared.push((to, from));
                    case.slots.extend(
                        (0..slots.len())
                            .filter(|&slot| slots[slot].owner == Owner::Parameter(to))
                            .map(|slot| (slot, Value::Untouched)),
                    );
                }
            }
            if !case.shared.is_empty() {
                self.add(case);
            }
        }
    }

    /// What has no role, and what is an output, must have no effect.
    pub fn variations(&mut self) {
        let (subject, built, is_inverse) = (self.subject, self.built, self.is_inverse);
        let is_read = |slot: usize| {
            built
                .routine
                .fields
                .iter()
                .zip(&built.slots)
                .any(|(field, own)| own.contains(&slot) && field.is_read(is_inverse))
        };
        let [low, high] = self.latitudes(&self.settings[0]);
        for is_southern in
            [false, true].into_iter().filter(|&is_southern| !is_southern || low < 0.0 && high > 0.0)
        {
            let (base, first) = (
                self.away_from_the_ends(Topic::BothSides, Weight::Ordinary, is_southern),
                self.cases.len(),
            );
            self.cases.push(Case { probe: Probe::Varied(usize::MAX, first), ..base.clone() });
            for (index, slot) in subject.slots().iter().enumerate().filter(|&(index, slot)| {
                !is_read(index) && slot.owner != Owner::Result && subject.held != Some(index)
            }) {
                let number = slot.first.number();
                let neighbour = Case {
                    zone: base.zone % 59 + 1,
                    is_south: !base.is_south,
                    lat: -base.lat,
                    ..base.clone()
                };
                let field = built
                    .routine
                    .fields
                    .iter()
                    .zip(&built.slots)
                    .find(|(_, own)| own.contains(&index));
                let mut values = match field
                    .map(|(field, _)| field.scalar.kind)
                    .filter(|&kind| kind == Type::Letter)
                    .unwrap_or(slot.kind())
                {
                    Type::Real => {
                        vec![slot.holding(number * 1.01 + 0.375), slot.holding(number + 1234.5)]
                    }
                    Type::Integer => [number + 1.0, -1.0, neighbour.zone.into(), 0.0, 2.0]
                        .map(|own| slot.holding(own))
                        .to_vec(),
                    Type::Logical => vec![slot.holding(0.0), slot.holding(1.0)],
                    Type::Letter => b"NSnsH"
                        .map(|letter| {
                            slot.holding_text(
                                &[letter, b'?', b'?', b'?', b'?', b'?', b'?']
                                    [..if field.is_some() { 7 } else { 1 }],
                            )
                        })
                        .to_vec(),
                    Type::Text => [&neighbour.zone_text(self.routine)[..], b"N", b"S", b"s"]
                        .map(|text| slot.holding_text(text))
                        .to_vec(),
                };
                if [Type::Letter, Type::Text].contains(&slot.kind())
                    && field.is_none()
                    && !is_southern
                {
                    values.extend(subject.texts.iter().map(|text| slot.holding_text(text)));
                }
                if slot.kind() == Type::Integer
                    && (!slot.is_variable() || subject.standings[index].is_assigned)
                    && !slot.is_spare()
                    && !is_southern
                    && self.purpose == Use::Verdict
                {
                    values.extend(
                        (3..10)
                            .chain(subject.literals.iter().copied())
                            .map(|literal| slot.holding(literal.into())),
                    );
                }
                let count = if slot.is_spare() || subject.is_constant(index) {
                    usize::from(!is_southern)
                } else {
                    values.len()
                };
                for value in values.into_iter().take(count) {
                    let topic = Topic::ValueOf(slot.name.clone());
                    self.cases.push(Case {
                        topic,
                        probe: Probe::Varied(index, first),
                        slots: vec![(index, value)],
                        ..base.clone()
                    });
                }
            }
        }
    }
}
