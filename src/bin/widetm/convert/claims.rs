//! Holds what a file says of its datum or its grid against the grid that the flags name.

use std::collections::HashMap;

use widetm::utm::Zone;
use widetm::{Definition, Ellipsoid, Error};

use super::doubts::Doubt;
use crate::grids::names::ellipsoid_name;
use crate::grids::system::{System, have_same_numbers};
use crate::notation::claims::Claim;
use crate::notation::datums::Datum;
use crate::notation::zones::AnyZone;

pub struct Judge<'a> {
    /// There is none for MGRS, which is on WGS 84.
    system: Option<&'a System>,
    datum: Option<Datum>,
    is_planar: bool,
    verdicts: HashMap<(Claim, Option<Zone>), Option<Doubt>>,
}

impl<'a> Judge<'a> {
    pub fn new(system: Option<&'a System>, datum: Option<Datum>, is_planar: bool) -> Self {
        Self { system, datum, is_planar, verdicts: HashMap::new() }
    }

    fn of_datum(&self, stated: Datum) -> Option<Doubt> {
        let ellipsoid = self.system.map_or(Ellipsoid::WGS84, |system| system.definition.ellipsoid);
        let own = self.datum.or_else(|| Datum::of_system(self.system?.definition.name));
        let own = own.or_else(|| Datum::by_code(4326).filter(|_| ellipsoid == Ellipsoid::WGS84));
        let agrees = stated.is_on(ellipsoid) && own.is_none_or(|own| own.is_like(stated));
        let own =
            own.map(|own| own.name).or(ellipsoid_name(ellipsoid)).unwrap_or("another ellipsoid");
        (!agrees).then_some(Doubt::OtherDatum { stated: stated.name, own })
    }

    fn judge(&self, claim: Claim, zone: Option<Zone>) -> Option<Doubt> {
        let system = self.system.filter(|_| self.is_planar);
        let code = match claim {
            Claim::Zone(number) => {
                return (zone.or(system?.own_zone())?.number() != number)
                    .then_some(Doubt::StatedZone(number));
            }
            Claim::Code(code) => code,
        };
        let grid = system.and_then(|system| system.definition_in(zone.map(AnyZone::Utm)));
        let cap =
            widetm::polar::from_text(&format!("EPSG:{code}")).unwrap_or(None).map(|(cap, _)| cap);
        match (Datum::by_code(code), cap.map_or_else(|| Definition::from_epsg(code), Ok)) {
            (Some(datum), _) => self.of_datum(datum),
            (_, Ok(stated)) => {
                let is_it = |grid: &Definition| {
                    have_same_numbers(grid, &stated)
                        && (grid.length_unit / stated.length_unit - 1.0).abs() < 1e-9
                };
                match grid.filter(|grid| !is_it(grid)) {
                    Some(grid) => {
                        Some(Doubt::OtherSystem { code, stated: stated.name, own: grid.name })
                    }
                    None => self.of_datum(Datum::of_system(stated.name)?),
                }
            }
            (_, Err(Error::NotTransverseMercator)) => {
                Some(Doubt::OtherSystem { code, stated: "no transverse Mercator", own: grid?.name })
            }
            _ => None,
        }
    }

    /// The claims of a file are few, so each verdict is kept.
    pub fn doubt(&mut self, claim: Claim, zone: Option<AnyZone>) -> Option<Doubt> {
        let key = (claim, if let Some(AnyZone::Utm(zone)) = zone { Some(zone) } else { None });
        if let Some(&verdict) = self.verdicts.get(&key) {
            return verdict;
        }
        let verdict = self.judge(key.0, key.1);
        *self.verdicts.entry(key).or_insert(verdict)
    }
}
