//! The calls that a routine is checked with. The ordinary ones are here, and the odd ones in the modules.

mod arguments;
mod forms;
mod hemispheres;
mod places;
mod values;
mod zones;

use widetm::Ellipsoid;

use crate::adapt::check::area::Area;
use crate::adapt::check::case::{Case, Probe, Setting, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::Routine;
use crate::adapt::description::grid::Kind;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::settings::Hemisphere;
use crate::adapt::draft::Built;
use crate::adapt::subject::Subject;
use crate::fitting::survey::offsets;

/// For the roles that give a grid's numbers: the ellipsoid, k0, lat0, lon0 as a share of the area's
/// longitudes, the false northing and easting, and the zones' width.
const SETTINGS: [(&str, [f64; 6]); 4] = [
    ("WGS 84", [0.9996, 0.0, 0.525, 0.0, 500_000.0, 6.0]),
    ("Clarke 1866", [0.9999, 31.0, 0.2, 0.0, 152_400.0, 3.0]),
    ("Bessel", [1.0, 49.0, 0.825, -100_000.0, 400_000.0, 6.0]),
    ("Hayford", [0.99995, -24.0, 0.9, 700_000.0, 0.0, 3.0]),
];

/// What a plan is for. The two have no point in common.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// Few calls, for comparing many descriptions.
    Search,
    Verdict,
}

struct Planner<'a> {
    subject: &'a Subject<'a>,
    built: &'a Built,
    /// As the direction sees it.
    routine: &'a Routine,
    is_inverse: bool,
    area: Area,
    purpose: Use,
    settings: Vec<Setting>,
    cases: Vec<Case>,
    step: u32,
}

/// One for each code, or else some for the roles of the grid's numbers.
fn settings(routine: &Routine, area: Area) -> Vec<Setting> {
    let is_varied = routine.has_any(
        &[
            &Role::PARAMETERS[..],
            &Role::SHAPES,
            &[Role::SemiMajorAxis, Role::ZoneWidth, Role::LengthUnit],
        ]
        .concat(),
    );
    let codes = if routine.has(Role::EllipsoidCode) { &routine.ellipsoids[..] } else { &[] };
    let setting = |index: usize| {
        let (mut setting, (name, [k0, lat0, share, false_northing, false_easting, width])) =
            (Setting::of(routine), SETTINGS[index % SETTINGS.len()]);
        let (own, named) =
            (&mut setting.definition, Ellipsoid::from_name(name).unwrap_or(Ellipsoid::WGS84));
        let take = |roles: &[Role], number: f64, usual: f64| {
            if routine.has_any(roles) { number } else { usual }
        };
        let a =
            take(&[Role::SemiMajorAxis], named.semi_major_axis(), own.ellipsoid.semi_major_axis());
        own.ellipsoid =
            Ellipsoid::new(a, take(&Role::SHAPES, named.flattening(), own.ellipsoid.flattening()))
                .unwrap_or(named);
        own.central_scale = take(&[Role::CentralScale], k0, own.central_scale);
        let lat0 = if lat0 == 0.0 { 0.0 } else { lat0.clamp(area.lat[0], area.lat[1]).round() };
        own.origin_latitude =
            take(&[Role::OriginLatitude, Role::OriginArc], lat0, own.origin_latitude);
        // The middle of a zone of 6° is one of 3° too, and suits a routine that rounds to either.
        let lon0 = area.lon[0] + share * (area.lon[1] - area.lon[0]);
        let lon0 = if area.lon[1] - area.lon[0] > 60.0 && index < 2 {
            (lon0 / 6.0).floor() * 6.0 + 3.0
        } else {
            lon0.round() + 1.0
        };
        let is_real = routine
            .find(Role::CentralMeridian)
            .is_some_and(|field| routine.fields[field].scalar.kind == Type::Real);
        own.central_meridian = take(
            &[Role::CentralMeridian],
            if is_real && index == 3 { lon0 - 0.25 } else { lon0 },
            own.central_meridian,
        );
        setting.unit = take(&[Role::LengthUnit], if index == 1 { 0.3048 } else { 1.0 }, 1.0);
        own.false_northing =
            take(&[Role::FalseNorthing], false_northing, own.false_northing * setting.unit);
        own.false_easting =
            take(&[Role::FalseEasting], false_easting, own.false_easting * setting.unit);
        setting.width = take(&[Role::ZoneWidth], width, setting.width);
        if let Some(&(code, spheroid)) = codes.get(index % codes.len().max(1)) {
            (setting.code, setting.definition.ellipsoid) = (code.into(), spheroid.ellipsoid);
        }
        setting
    };
    (0..codes.len().max(if is_varied { SETTINGS.len() } else { 1 })).map(setting).collect()
}

pub fn cases(subject: &Subject, built: &Built, area: Area, purpose: Use) -> Vec<Case> {
    planned(subject, built, area, purpose, |planner| {
        planner.ordinary();
        planner.anchors();
        if purpose == Use::Verdict {
            planner.surveys();
        }
        planner.variations();
        planner.odd();
    })
}

/// The part of a search's cases that comes first in each direction.
pub fn ordinary_cases(subject: &Subject, built: &Built, area: Area) -> Vec<Case> {
    planned(subject, built, area, Use::Search, |planner| planner.ordinary())
}

fn planned(
    subject: &Subject,
    built: &Built,
    area: Area,
    purpose: Use,
    plan: impl Fn(&mut Planner),
) -> Vec<Case> {
    let mut cases = Vec::new();
    for &is_inverse in built.routine.ways() {
        let routine = &built.routine.facing(is_inverse);
        let step = if purpose == Use::Search { 0 } else { 100_000 };
        let mut planner = Planner {
            subject,
            built,
            routine,
            is_inverse,
            area,
            purpose,
            settings: settings(routine, area),
            cases,
            step,
        };
        plan(&mut planner);
        cases = planner.cases;
    }
    cases
}

impl Planner<'_> {
    /// Three numbers from 0 to 1, which fill the cube evenly as the calls go on.
    fn shares(&mut self) -> [f64; 3] {
        self.step += 1;
        [0.819_172_513_396, 0.671_043_606_704, 0.549_700_477_902]
            .map(|stride| (0.5 + stride * f64::from(self.step)).fract())
    }

    /// Whether the routine can be told that a northing is the south's.
    fn can_be_south(&self) -> bool {
        let routine = self.routine;
        let has_letter = routine.input(Role::Band, true).is_some()
            || routine.has(Role::ZoneText) && routine.zone_style.0 < 6;
        routine.has_hemispheres()
            && routine.hemisphere != Some(Hemisphere::North)
            && (!self.is_inverse
                || routine.hemisphere == Some(Hemisphere::South)
                || routine.has_any(&Role::HEMISPHERES)
                || has_letter)
    }

    /// Where the grid is at home, within the area.
    fn latitudes(&self, setting: &Setting) -> [f64; 2] {
        let (own, routine) = (setting.definition, self.routine);
        let is_fixed =
            !routine.has_any(&[Role::OriginLatitude, Role::OriginArc, Role::FalseNorthing]);
        let northing = own.false_northing * setting.sense();
        let home = match (routine.grid, own.area) {
            (Kind::Epsg(..), Some(area)) => [area.south, area.north.max(area.south + 0.5)],
            _ if is_fixed && own.origin_latitude != 0.0 && own.origin_latitude.abs() < 80.0 => {
                [own.origin_latitude - 10.0, own.origin_latitude + 14.0]
            }
            _ if routine.hemisphere == Some(Hemisphere::South) || is_fixed && northing >= 5e6 => {
                [-80.0, 0.0]
            }
            _ if is_fixed && northing < 0.0
                || self.is_inverse && routine.has_hemispheres() && !self.can_be_south() =>
            {
                [0.0, 80.0]
            }
            _ => [-80.0, 80.0],
        };
        let [south, north] =
            routine.latitudes.filter(|_| !self.is_inverse).unwrap_or(Area::WHOLE.lat);
        let low = home[0].max(self.area.lat[0]).max(south).max(-79.9);
        let high = home[1].min(self.area.lat[1]).min(north).min(79.9);
        if low < high {
            [low, high]
        } else {
            [self.area.lat[0].max(-89.0), self.area.lat[1].min(89.0)]
        }
    }

    /// The zones that reach into the area.
    fn zones(&self, setting: &Setting) -> Vec<i32> {
        let reaches = |&zone: &i32| {
            (self.area.lon[0] - setting.width / 2.0 + 0.05
                ..self.area.lon[1] + setting.width / 2.0 - 0.05)
                .contains(&setting.meridian(zone))
        };
        let zones: Vec<_> = (1..=setting.zones()).filter(reaches).collect();
        match self.routine.zone {
            None if setting.width > 0.0 && !zones.is_empty() => zones,
            None if setting.width > 0.0 => vec![setting.zone_of(self.area.lon[0])],
            zone => vec![zone.unwrap_or(1)],
        }
    }

    /// A point at a place, in its own zone and hemisphere.
    fn at(
        &self,
        topic: Topic,
        weight: Weight,
        setting: Setting,
        zone: i32,
        [lat, lon]: [f64; 2],
    ) -> Case {
        let is_south =
            self.routine.hemisphere == Some(Hemisphere::South) || lat < 0.0 && self.can_be_south();
        let (roles, slots, shared) = Default::default();
        Case {
            topic,
            weight,
            probe: Probe::None,
            is_inverse: self.is_inverse,
            setting,
            lat,
            lon,
            zone,
            is_south,
            is_at_home: false,
            roles,
            slots,
            shared,
        }
    }

    /// The next point, in the south if that is asked for and the grid has one. Its digits are few.
    fn next(&mut self, topic: Topic, weight: Weight, setting: Setting, is_southern: bool) -> Case {
        let ([across, along, among], [mut low, mut high], zones) =
            (self.shares(), self.latitudes(&setting), self.zones(&setting));
        if low < -1.0 && high > 1.0 {
            *(if is_southern { &mut high } else { &mut low }) =
                if is_southern { -0.01 } else { 0.01 };
        }
        let zone = zones[(among * zones.len() as f64) as usize];
        let (meridian, reach) = (
            setting.meridian(zone),
            setting.reach() - if setting.width > 0.0 { 0.02 } else { 0.0 },
        );
        let [west, east] = [
            (meridian - reach).max(self.area.lon[0] + 0.02),
            (meridian + reach).min(self.area.lon[1] - 0.02),
        ];
        let [west, east] =
            if west < east { [west, east] } else { [meridian - reach, meridian + reach] };
        let short = |degrees: f64| {
            ((degrees * 256.0).floor() + if self.purpose == Use::Search { 0.5 } else { 0.0 })
                / 256.0
        };
        self.at(
            topic,
            weight,
            setting,
            zone,
            [
                short(low + 0.004 + along * (high - low - 0.004)),
                short(west + across * (east - west)),
            ],
        )
    }

    /// Adds a case unless it lies outside the area that the user has named.
    fn add(&mut self, mut case: Case) {
        let (setting, meridian) = (&case.setting, case.setting.meridian(case.zone));
        let [low, high] = self.latitudes(setting);
        let turn = case.lon - meridian;
        case.is_at_home = (low..=high).contains(&case.lat)
            && (turn - 360.0 * (turn / 360.0).round()).abs() <= setting.reach()
            && ![Topic::Norway, Topic::Svalbard].contains(&case.topic);
        let is_free = self.routine.has_zones() && self.routine.zone.is_none()
            || self.area.has(case.lat, meridian);
        if self.area.has(case.lat, if is_free { case.lon } else { self.area.lon[0] }) {
            self.cases.push(case);
        }
    }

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

    /// The calls that programs make now and then, and on which old routines differ most.
    fn odd(&mut self) {
        self.zone_numbers();
        self.hemispheres();
        self.hemisphere_values();
        self.bands();
        self.unwritten_letters();
        self.zone_choices();
        self.ranges();
        self.unnamed_values();
        if !self.routine.has(Role::Derived) {
            self.grid_numbers();
        }
        self.turns();
        self.fill_points();
        self.left_out();
        if self.purpose == Use::Verdict {
            self.flags_among_changed_reals();
            self.shared_variables();
            self.special_zones();
            self.northern_zones();
            self.fill_meridians();
            self.regions();
            self.other_forms();
        }
    }

    fn ordinary(&mut self) {
        let count = if self.purpose == Use::Search { 16 } else { 160 };
        for index in 0..count.max(2 * self.settings.len()) {
            let setting = self.settings[index / 2 % self.settings.len()];
            let mut case = self.next(Topic::North, Weight::Ordinary, setting, index % 2 == 1);
            case.topic = match (
                case.lat < 0.0,
                self.routine.has(Role::EllipsoidCode) && setting.code != self.settings[0].code,
            ) {
                (true, _) => Topic::South,
                (_, true) => Topic::Code(setting.code),
                _ => Topic::North,
            };
            self.cases.push(case);
        }
        if self.routine.has(Role::Copy) {
            let field = &self.routine.fields[self.routine.find(Role::Copy).unwrap_or_default()];
            let mut case = self.next(Topic::Copy, Weight::Ordinary, self.settings[0], false);
            case.roles.push((Role::Copy, field.flag.as_ref().map_or(1, |flag| flag.yes[0]).into()));
            self.cases.push(case);
        }
    }

    /// Each latitude is tried in some zone, and next to Greenwich, where longitudes are at their most exact.
    fn anchors(&mut self) {
        for index in 0..if self.purpose == Use::Search { 4 } else { 20 } {
            let setting = self.settings[index % self.settings.len()];
            let case = self.next(Topic::Meridian, Weight::Ordinary, setting, index % 4 == 3);
            let nearest = self
                .zones(&setting)
                .into_iter()
                .min_by_key(|&zone| setting.meridian(zone).abs() as i32);
            let lat = setting.definition.origin_latitude;
            let lat = lat + 1e-3_f64.copysign(case.lat - lat);
            for zone in nearest.filter(|&zone| zone != case.zone).into_iter().chain([case.zone]) {
                let lon = setting.meridian(zone);
                self.add(Case { probe: Probe::Meridian, zone, lon, ..case.clone() });
                let origin = self.at(Topic::Origin, Weight::Stray, setting, zone, [lat, lon]);
                self.add(Case { probe: Probe::Origin, ..origin });
            }
        }
    }

    fn surveys(&mut self) {
        let count =
            if self.routine.has(Role::EllipsoidCode) { self.routine.ellipsoids.len() } else { 1 };
        for (number, setting) in self.settings.clone().into_iter().take(count).enumerate() {
            let ([low, high], zones) = (self.latitudes(&setting), self.zones(&setting));
            let [low, high] =
                if low < -1.0 && high > 1.0 { [1.0, high.min(55.0)] } else { [low, high] };
            let is_inside = |&zone: &i32| {
                self.area.has(low, setting.meridian(zone) - 1.0)
                    && self.area.has(low, setting.meridian(zone) + 1.0)
            };
            let zone = zones
                .iter()
                .copied()
                .filter(is_inside)
                .min_by_key(|&zone| setting.meridian(zone).abs() as i32)
                .unwrap_or(zones[0]);
            for (step, index) in (0..2).flat_map(|step| (0..6).map(move |index| (step, index))) {
                let lat =
                    ((low + (high - low) * (index as f64 + 0.5) / 6.0) * 256.0).round() / 256.0;
                for offset in offsets(step, index) {
                    let place = [lat, setting.meridian(zone) + offset];
                    let case = self.at(Topic::NearMeridian, Weight::Stray, setting, zone, place);
                    self.cases.push(Case { probe: Probe::Survey(number, step), ..case });
                }
            }
        }
    }
}
