//! Learning a routine's description by calling it.
//!
//! `foothold` finds values that make it a map, `zoning` and `measure` say which map, `codes` reads its
//! table of ellipsoids, and the search of `check` gives the other arguments their roles.

pub mod candidates;
mod chart;
mod codes;
mod foothold;
mod measure;
mod setup;
mod switch;
mod zoning;

use std::fmt;
use std::time::Duration;

use widetm::{Axes, Ellipsoid};

use super::check::area::Area;
use super::check::range;
use super::check::search;
use super::check::standing::{self, Limits};
use super::description::grid::{Kind, Spheroid, Strips};
use super::description::roles::{Role, Type};
use super::description::routine::{Direction, Only};
use super::description::settings::Hemisphere;
use super::description::{self, Routine};
use super::draft::{Draft, Part};
use super::original::harness::Ending;
use super::presets::PRESETS;
use super::subject::Subject;
use crate::failure::Outcome;
use crate::fitting::constants::Constants;
use chart::Chart;
use foothold::{Foothold, Search};
use measure::Measured;
use zoning::Zoning;

/// With more arguments than this, the orders are too many to try, and the presets' orders come first.
const MOST_ORDERED: usize = 14;

/// What stopped the learning.
pub enum Stuck {
    /// Every call ended so.
    NoReturn(Ending),
    NoMap,
    /// There were more values to try.
    OutOfTime,
    /// It converts coordinates, and this is what was found out.
    Map {
        learned: String,
        cause: String,
    },
}

impl fmt::Display for Stuck {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NO_MAP: &str =
            "no values were found for its arguments that make it a map of the Earth";
        match self {
            Self::NoReturn(ending) => {
                write!(formatter, "with all the values that were tried it {}", ending.text())
            }
            Self::NoMap => formatter.write_str(NO_MAP),
            Self::OutOfTime => write!(formatter, "{NO_MAP} before the time ran out"),
            Self::Map { learned, cause } => write!(formatter, "{learned}; {cause}"),
        }
    }
}

impl Chart {
    fn summary(&self, subject: &Subject) -> String {
        let [lat, lon, northing, easting] = self.slots.map(|slot| &subject.slots()[slot].name);
        let geodetic = format!("latitude {lat} and longitude {lon}, in {}s", self.angle.0);
        let planar = format!("northing {northing} and easting {easting}, in {}", self.length.0);
        if self.is_inverse {
            format!("it takes {planar}, to {geodetic}")
        } else {
            format!("it takes {geodetic}, to {planar}")
        }
    }
}

/// The settings for a measured grid and its zones.
fn set_grid(routine: &mut Routine, measured: &Measured, zoning: Zoning, has_parameters: bool) {
    let (mut own, mut strips, unit) = (measured.definition, Strips::default(), measured.length.1);
    let mut zone = None;
    if let Zoning::Zones { width, prefix, told } = zoning {
        let usual = if width == 6.0 && own.central_meridian.rem_euclid(6.0) == 3.0 {
            -177.0
        } else {
            (own.central_meridian - 1e-9).rem_euclid(width) + 1e-9
        };
        let number = match told {
            Some((_, number)) => number.into(),
            None if prefix != 0.0 => (own.false_easting / prefix).floor(),
            None => ((own.central_meridian - usual) / width).round() + 1.0,
        };
        let first = own.central_meridian - (number - 1.0) * width;
        own.central_meridian = if first < -180.0 { first + 360.0 } else { first };
        own.false_easting -= number * prefix;
        strips = Strips { width, prefix: prefix * unit };
    } else if own.central_meridian.rem_euclid(6.0) == 3.0 && matches!(zoning, Zoning::Fixed) {
        zone = Some((own.central_meridian + 183.0) as i32 / 6);
    }
    // The chart may be one with the south's false northing.
    let is_south = own.false_northing == 1e7 && own.origin_latitude == 0.0;
    own.false_northing -= if is_south { 1e7 } else { 0.0 };
    let has_utm_numbers =
        [own.central_scale, own.origin_latitude, own.false_northing, own.false_easting]
            == [0.9996, 0.0, 0.0, 5e5]
            && own.axes == Axes::NorthEast;
    let has_utm_zones = zone.is_some()
        || strips == Strips { width: 6.0, prefix: 0.0 } && own.central_meridian == -177.0;
    routine.hemisphere = is_south.then_some(Hemisphere::South);
    if has_utm_numbers && has_utm_zones && !has_parameters {
        (routine.grid, routine.zone) = (Kind::Utm, zone);
    } else {
        let in_unit = |metres: f64| format!("{:.14e}", metres * unit).parse().unwrap_or(f64::NAN);
        own = own.with_false_origin(in_unit(own.false_northing), in_unit(own.false_easting));
        own.ellipsoid = Ellipsoid::WGS84;
        routine.grid = Kind::Parameters(own, strips);
    }
    (routine.ellipsoid, routine.length) = (measured.figure.spheroid, measured.length);
}

/// One direction's description. `held` is the switch, if there is one.
fn learn_direction(
    subject: &mut Subject,
    foothold: &Foothold,
    held: Option<usize>,
    limits: Limits,
) -> Outcome<Result<Draft, String>> {
    let mut taken: Vec<_> = foothold.roles.iter().map(|&(slot, _)| slot).chain(held).collect();
    let (mut chart, zoning) = zoning::find(subject, &foothold.chart, &taken)?;
    let given = foothold.roles.iter().map(|&(slot, _)| chart.base[slot].number());
    let constants =
        &Constants::new(subject.constants.between(0.0, f64::INFINITY).iter().copied().chain(given));
    let (mut measured, mut home) = (chart.measure(subject, constants)?, Area::WHOLE);
    if measured.is_err()
        && let Some(moved) = zoning::off_greenwich(subject, &chart)?
    {
        (measured, chart) = (moved.measure(subject, constants)?, moved);
        home = if chart.is_west_positive { Area::WEST } else { Area::EAST };
    }
    let measured = match measured {
        Ok(measured) => measured,
        Err(cause) => return Ok(Err(cause)),
    };
    let direction = if chart.is_inverse { Direction::Inverse } else { Direction::Forward };
    let mut draft = Draft::new(Routine::new(subject.target.procedure.name.clone(), direction));
    (draft.routine.angle, draft.routine.is_west_positive) = (chart.angle, chart.is_west_positive);
    set_grid(
        &mut draft.routine,
        &measured,
        zoning,
        foothold.roles.iter().any(|(_, role)| {
            [Role::CentralScale, Role::ZoneWidth, Role::LengthUnit].contains(role)
        }),
    );
    let mut roles: Vec<_> = chart.roles().chain(foothold.roles.iter().copied()).collect();
    match zoning {
        Zoning::Meridian(slot) => roles.push((slot, Role::CentralMeridian)),
        Zoning::Zones { told: Some((slot, _)), .. }
            if subject.slots()[slot].kind() == Type::Text =>
        {
            roles.push((slot, Role::ZoneText))
        }
        Zoning::Zones { told: Some((slot, _)), .. } => roles.push((slot, Role::Zone)),
        _ => {}
    }
    taken.extend(roles.iter().map(|&(slot, _)| slot));
    match codes::find(subject, &chart, &measured, constants, &taken)? {
        Ok(Some(codes)) => {
            (draft.routine.ellipsoids, draft.routine.other_ellipsoid) = (codes.table, codes.other);
            roles.push((codes.slot, Role::EllipsoidCode));
        }
        Ok(None) => {}
        Err(cause) => return Ok(Err(cause)),
    }
    let is_input = |role| role == Role::ZoneText && !chart.is_inverse;
    draft.parts = roles
        .into_iter()
        .map(|(slot, role)| {
            Part::new(slot, role).with(|field| field.only = is_input(role).then_some(Only::Input))
        })
        .collect();
    if draft.has(Role::SemiMajorAxis) {
        draft.routine.ellipsoid = Spheroid { name: None, ..draft.routine.ellipsoid };
    }
    subject.keep_optional(&mut draft);
    draft.home =
        zoning::home(subject, &chart, zoning, measured.definition.central_meridian)?.within(home);
    let limits = Limits {
        area: Some(limits.area.within(draft.home))
            .filter(|area| area.lon[0] < area.lon[1])
            .unwrap_or(limits.area),
        ..limits
    };
    // Until it has a role, each argument keeps the value with which the routine worked.
    subject.with_firsts(&chart.base, held, |subject| {
        let mut draft = search::best(subject, draft, limits)?;
        draft.routine.latitudes = range::latitudes(subject, &draft, limits)?;
        Ok(Ok(if draft.routine.latitudes.is_some() {
            search::best(subject, draft, limits)?
        } else {
            draft
        }))
    })
}

fn from_presets(subject: &Subject, limits: Limits) -> Outcome<Option<Draft>> {
    for routine in PRESETS
        .iter()
        .flat_map(|(_, text)| description::parse(text))
        .flat_map(|description| description.routines)
    {
        let Ok(mut draft) = subject.draft_of(&routine) else { continue };
        draft.routine.name = subject.target.procedure.name.clone();
        if standing::standing(subject, &draft, limits)?
            .is_some_and(|standing| !standing.has_faults())
        {
            return Ok(Some(draft));
        }
    }
    Ok(None)
}

/// The best description that was found, which a check may still fail. `patience` is for the first step.
pub fn learn(
    subject: &mut Subject,
    limits: Limits,
    patience: Duration,
) -> Outcome<Result<Draft, Stuck>> {
    if subject.target.procedure.parameters.len() > MOST_ORDERED
        && let Some(draft) = from_presets(subject, limits)?
    {
        return Ok(Ok(draft));
    }
    let mut search = Search::new(subject, patience);
    let footholds = search.footholds()?;
    let Some(first) = footholds.first() else {
        return Ok(Err(match search.failure {
            Some(ending) if !search.has_returned => Stuck::NoReturn(ending),
            _ if search.was_cut_short => Stuck::OutOfTime,
            _ => Stuck::NoMap,
        }));
    };
    let learned = first.chart.summary(subject);
    let stuck = |cause: String| Ok(Err(Stuck::Map { learned: learned.clone(), cause }));
    if first.chart.slots.iter().any(|&slot| subject.slots()[slot].kind() != Type::Real) {
        return stuck(
            "its coordinates are whole numbers, which a description cannot express".into(),
        );
    }
    let held = match switch::find(subject, &footholds)? {
        None if footholds.len() > 1 => {
            return stuck("it converts both ways, but no one argument chooses the way".into());
        }
        held => held,
    };
    let mut drafts = Vec::new();
    for foothold in &footholds {
        match learn_direction(subject, foothold, held, limits)? {
            Ok(draft) => drafts.push(draft),
            Err(cause) => return stuck(cause),
        }
    }
    let draft = match held {
        Some(slot) => {
            let joined = switch::join(subject, slot, &footholds, &drafts);
            search::best(subject, joined, limits)?
        }
        None => drafts.swap_remove(0),
    };
    match setup::find_variables(subject, draft, limits)? {
        Ok(draft) => Ok(Ok(draft)),
        Err(cause) => stuck(cause),
    }
}
