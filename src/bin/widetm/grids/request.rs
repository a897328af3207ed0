//! A grid as the flags ask for it.

use widetm::utm::{Hemisphere, Zone};
use widetm::{Definition, Ellipsoid, Grid, Method};

use super::system::System;
use crate::failure::Outcome;
use crate::notation::datums::Datum;
use crate::notation::units::in_unit;
use crate::notation::zones::{Side, ZoneName, side_word};

#[derive(Clone, Copy)]
pub enum Utm {
    One(ZoneName),
    /// Each row's own zone, and the hemisphere of those that leave it open.
    Auto(Option<Hemisphere>),
}

impl Utm {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let named = ZoneName::parse(text).filter(|name| name.number != 0 && !text.starts_with('-'));
        (named.map(Self::One))
            .or(text.eq_ignore_ascii_case("auto").then_some(Self::Auto(None)))
            .ok_or(
                "the UTM zone must be 1 to 60, then perhaps north, south or a band letter; or auto",
            )
    }
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// With the datum that its text names.
    One(Definition, Option<Datum>),
    /// A grid of UPS.
    Cap(Definition, Hemisphere),
    Utm(Ellipsoid, Utm),
}

#[derive(Clone, Copy)]
pub struct Request {
    pub kind: Kind,
    /// In metres, if not the system's own.
    pub unit: Option<f64>,
    pub method: Method,
    pub order: Option<u32>,
}

impl Request {
    pub const fn ellipsoid(&self) -> Ellipsoid {
        match self.kind {
            Kind::One(Definition { ellipsoid, .. }, _)
            | Kind::Cap(Definition { ellipsoid, .. }, _)
            | Kind::Utm(ellipsoid, _) => ellipsoid,
        }
    }

    pub const fn datum(&self) -> Option<Datum> {
        if let Kind::One(_, datum) = self.kind { datum } else { None }
    }

    pub const fn utm(&self) -> Option<Utm> {
        if let Kind::Utm(_, utm) = self.kind { Some(utm) } else { None }
    }

    /// With what `--hemisphere` says, which must settle something or agree with the grid.
    pub fn in_hemisphere(self, hemisphere: Option<Hemisphere>) -> Outcome<Self> {
        let Some(given) = hemisphere else { return Ok(self) };
        let utm = match self.utm() {
            Some(Utm::Auto(_)) => Utm::Auto(hemisphere),
            Some(Utm::One(name @ ZoneName { side: Side::Unsaid | Side::LetterS, .. })) => {
                Utm::One(ZoneName { side: Side::Known(given), ..name })
            }
            _ => {
                return match self.system()?.own_zone().map(Zone::hemisphere) {
                    Some(own) if own == given => Ok(self),
                    Some(own) => Err(format!(
                        "--hemisphere {} contradicts the grid, which is a zone of the {}",
                        side_word(given),
                        side_word(own)
                    )
                    .into()),
                    None => {
                        Err("--hemisphere would have no effect, since the grid is no zone of UTM"
                            .into())
                    }
                };
            }
        };
        Ok(Self { kind: Kind::Utm(self.ellipsoid(), utm), ..self })
    }

    /// In a transfer, the method is that of the other grid if this one is UPS.
    pub const fn beside(self, other: &Self) -> Self {
        match (self.kind, other.kind) {
            (Kind::Cap(..), Kind::One(..) | Kind::Utm(..)) => {
                Self { method: Method::Auto, order: None, ..self }
            }
            _ => self,
        }
    }

    /// The same with all zones in place of one.
    pub const fn by_row(&self) -> Self {
        Self { kind: Kind::Utm(self.ellipsoid(), Utm::Auto(None)), ..*self }
    }

    fn in_own_unit(&self, definition: Definition) -> Definition {
        in_unit(definition, self.unit.unwrap_or(definition.length_unit))
    }

    fn grid(&self, definition: Definition) -> widetm::Result<Grid> {
        let mut definition = self.in_own_unit(definition);
        (definition.method, definition.order) = (self.method, self.order);
        Grid::new(definition)
    }

    pub fn system(&self) -> Outcome<System> {
        let of_zone = |zone| self.grid(Definition::utm(self.ellipsoid(), zone));
        Ok(match self.kind {
            Kind::One(definition, _) => System::one(self.grid(definition)?),
            Kind::Cap(..) if self.method != Method::Auto || self.order.is_some() => {
                return Err("--method and --order would have no effect, since UPS is no transverse Mercator".into());
            }
            Kind::Cap(definition, hemisphere) => {
                System::cap(self.in_own_unit(definition), hemisphere)
            }
            Kind::Utm(_, Utm::Auto(_)) => System::all_zones(of_zone)?,
            Kind::Utm(_, Utm::One(ZoneName { number, side })) => {
                let is_south = side.may_be_south();
                let hemisphere = if is_south { Hemisphere::South } else { Hemisphere::North };
                System::one(of_zone(Zone::new(number, hemisphere)?)?)
            }
        })
    }
}
