//! Odd calls of hemispheres and bands.

use widetm::adapted::zone_text;

use super::{Planner, Use};
use crate::adapt::check::case::{Case, Probe, Weight};
use crate::adapt::check::topic::Topic;
use crate::adapt::description::roles::{Role, Type};
use crate::adapt::description::settings::Hemisphere;

impl Planner<'_> {
    pub(super) fn hemispheres(&mut self) {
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
    }

    pub(super) fn hemisphere_values(&mut self) {
        let routine = self.routine;
        let fields = routine.fields.iter().zip(&self.built.slots);
        for (field, slots) in fields.filter(|(own, _)| Role::HEMISPHERES[1..].contains(&own.role)) {
            let is_letter = field.scalar.kind == Type::Letter;
            // The learning heeds -1, but a description that names the flag's values may leave it out.
            let is_trusted = field.flag.is_some() && self.purpose == Use::Verdict;
            let values = match (field.scalar.kind, self.subject.slots()[slots[0]].kind()) {
                (Type::Letter, _) => b"NSnsMX".map(f64::from).to_vec(),
                // C takes it for true, but a routine that tests for 1 may be told of the north so.
                (Type::Logical, Type::Integer) => vec![-1.0],
                (Type::Logical, _) => continue,
                _ => vec![0.0, 1.0, 2.0, -1.0],
            };
            for (value, is_south) in
                values.into_iter().flat_map(|value| [(value, false), (value, true)])
            {
                let is_stray = is_letter || value == 2.0 || value == -1.0 && is_trusted;
                let weight = if is_stray { Weight::Stray } else { Weight::Odd };
                let mut case = self.away_from_the_ends(Topic::HemisphereValue, weight, is_south);
                case.roles.push((field.role, value));
                self.add(case);
            }
        }
    }

    /// A text that is described with no letter must be read with none.
    pub(super) fn unwritten_letters(&mut self) {
        let Some(field) = self.routine.input(Role::ZoneText, self.is_inverse) else { return };
        if zone_text::STYLES[self.routine.zone_style.0].ends_with('Q') {
            return;
        }
        let (base, slot) = (self.plain_point(), self.built.slots[field][0]);
        for letter in ["S", "H", " S", " H"] {
            let text = [&base.zone_text(self.routine), letter.as_bytes()].concat();
            let slots = vec![(slot, self.subject.slots()[slot].holding_text(&text))];
            let (topic, probe) = (Topic::Letter, Probe::Unlikely);
            self.add(Case { topic, probe, lat: -base.lat, is_south: true, slots, ..base.clone() });
        }
    }

    pub(super) fn bands(&mut self) {
        let (routine, setting) = (self.routine, self.settings[0]);
        if ![Role::Band, Role::ZoneText]
            .iter()
            .any(|&role| routine.input(role, self.is_inverse).is_some())
        {
            return;
        }
        let names_side = routine.zone_style.1;
        if !self.is_inverse {
            let southern = if names_side { b'S' } else { b'H' };
            self.add_both(Topic::OtherBand, Weight::Odd, |case| {
                let letter = if case.lat < 0.0 { b'N' } else { southern };
                case.roles.push((Role::Band, letter.into()))
            });
        }
        let Case { zone, lon, .. } = self.plain_point();
        let strays = [(b'A', 36.0), (b' ', 36.0), (b'*', 36.0), (b'*', -36.0)];
        for &(letter, lat) in if self.purpose == Use::Verdict { &strays[..] } else { &[] } {
            let case = self.at(Topic::NoBand, Weight::Stray, setting, zone, [lat, lon]);
            self.add(Case { roles: vec![(Role::Band, letter.into())], ..case });
        }
        for lat in [36.0, -4.0, 4.0] {
            let mut case = self.at(Topic::TellingBands, Weight::Odd, setting, zone, [lat, lon]);
            self.add(case.clone());
            let letter = if names_side {
                [b'n', b's'][usize::from(case.is_south)]
            } else {
                widetm::utm::band(lat).map_or(0, |band| band.to_ascii_lowercase() as u8)
            };
            (case.topic, case.weight) = (Topic::LowerCase, Weight::Stray);
            case.roles.push((Role::Band, letter.into()));
            self.add(case);
        }
    }
}
